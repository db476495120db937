/* Reading on the caller's thread. */
#include "source/engine.h"

/* The head and the tail change the spine, so they are parsed only here, while no other thread reads it. */
static void parse_root(pads_reader *reader) {
    pads_relay *relay = &reader->relay;
    pads_chunk *chunk = &reader->chunk;
    pads_parser_allow_stack(&chunk->parser, reader->options.max_stack);
    if (relay->phase == PADS_IN_TAIL)
        pads_relay_take_tail(reader, &chunk->parser);
    else if (chunk->ripe)
        pads_relay_take_head(reader, &chunk->parser);
    if (relay->phase == PADS_IN_HEAD && relay->flow == PADS_FLOW_BROKEN)
        pads_relay_fail(relay, &chunk->failure);
}

bool pads_reader_advance(pads_reader *reader) {
    pads_relay *relay = &reader->relay;
    pads_chunk *chunk = &reader->chunk;
    bool is_fed = reader->source.origin.kind == PADS_FROM_CALLER;
    bool in_root = relay->phase == PADS_IN_HEAD || relay->phase == PADS_IN_TAIL;
    bool due = relay->due;
    bool was_ready = reader->source.stage == PADS_SOURCE_READY;
    pads_chunk_fill(chunk, PADS_BLOCK_SIZE, !is_fed && !due);
    bool has_news = due || pads_span_length(&chunk->block) || chunk->flow != PADS_FLOW_OPEN;
    if (reader->source.stage != PADS_SOURCE_READY)
        relay->due = false;
    else if (!was_ready)
        relay->due = has_news = true;
    pads_chunk_join(chunk);
    if (in_root && relay->phase != PADS_FINISHED)
        parse_root(reader);
    return has_news || !is_fed;
}

const pads_batch *pads_reader_batch_at_hand(pads_reader *reader) {
    pads_chunk *chunk = &reader->chunk;
    pads_batch *batch = &chunk->batch;
    if (reader->next != reader->last) {
        size_t taken = (size_t)(reader->next - batch->records);
        const char *end = batch->text.data + batch->text.length;
        pads_batch_narrow(batch, taken, batch->count - taken, reader->next[-1].next, end);
        batch->first += taken;
        reader->next = reader->last;
        return batch;
    }
    pads_parser_allow_stack(&chunk->parser, reader->options.max_stack);
    while (!chunk->spent && reader->relay.phase != PADS_FINISHED)
        if (pads_chunk_step(chunk))
            return batch;
    return NULL;
}

const pads_batch *pads_next_batch(pads_reader *reader) {
    const pads_batch *batch = pads_reader_batch_at_hand(reader);
    while (!batch && reader->relay.phase != PADS_FINISHED && pads_reader_advance(reader))
        batch = pads_reader_batch_at_hand(reader);
    return batch;
}

static __attribute__((noinline)) bool load_records(pads_reader *reader) {
    const pads_batch *batch = pads_next_batch(reader);
    while (batch && !batch->count)
        batch = pads_next_batch(reader);
    if (!batch)
        return false;
    reader->next = batch->records;
    reader->last = batch->records + batch->count;
    return true;
}

const pads_record *pads_next_record(pads_reader *reader) {
    return PADS_LIKELY(reader->next != reader->last) || load_records(reader) ? reader->next++ : NULL;
}

bool pads_next(pads_reader *reader, void *value, pads_pd *pd) {
    const pads_record *record = pads_next_record(reader);
    if (record)
        pads_record_store(record, value, reader->description->record->size, pd);
    return record != NULL;
}

const pads_root *pads_reader_root(pads_reader *reader) {
    while (reader->relay.phase == PADS_IN_HEAD && pads_reader_advance(reader))
        continue;
    return reader->has_head && !pads_relay_has_failed(&reader->relay) ? &reader->spine.root : NULL;
}

bool pads_reader_owns_head(const pads_reader *reader) { return reader->options.split <= 1; }

bool pads_reader_owns_tail(const pads_reader *reader) { return reader->options.split == reader->options.splits; }

const pads_form *pads_reader_form(const pads_reader *reader) { return &reader->source.form; }

pads_position pads_batch_locate(const pads_batch *batch, const char *at) {
    return pads_locator_find(batch->locator, at);
}

pads_position pads_locate(pads_reader *reader, const char *at) {
    if (pads_locator_covers(&reader->head.locator, at))
        return pads_locator_find(&reader->head.locator, at);
    if (pads_locator_covers(&reader->tail.locator, at))
        return pads_locator_find(&reader->tail.locator, at);
    return pads_locator_find(&reader->chunk.locator, at);
}

typedef struct {
    pads_record_visitor *visit;
    void *context;
} visitor;

static bool visit_batch(void *context, size_t thread, const pads_batch *batch) {
    const visitor *each = context;
    for (const pads_record *record = batch->records; record < batch->records + batch->count; record++)
        if (!each->visit(each->context, thread, record->value, record->pd))
            return false;
    return true;
}

bool pads_for_each(pads_reader *reader, size_t threads, pads_record_visitor *visit, void *context) {
    return pads_run(reader, &(pads_job){&(visitor){visit, context}, threads, visit_batch, NULL, NULL});
}
