/* One chunk's way from reading, through its turn, to handing on the relay. */
#include "source/engine.h"

#include "base/scan.h"

bool pads_chunk_init(pads_chunk *chunk, pads_reader *reader, size_t capacity, size_t arena_limit) {
    const pads_allocator *allocator = reader->options.allocator;
    *chunk = (pads_chunk){
        .reader = reader,
        .arena.allocator = allocator,
        .run = {pads_resize(allocator, NULL, capacity * sizeof(pads_record)), 0, capacity, 0, arena_limit},
        .spent = true,
    };
    pads_parser_init(&chunk->parser, reader->description, &reader->options, reader->source.cr_ends_line,
                     reader->code_page);
    chunk->parser.in.arena = &chunk->arena;
    return chunk->run.records && pads_span_reset(&chunk->block, allocator, PADS_HEADROOM, PADS_BLOCK_SIZE);
}

void pads_chunk_release(pads_chunk *chunk) {
    const pads_allocator *allocator = chunk->arena.allocator;
    pads_span_release(&chunk->block, allocator);
    pads_span_release(&chunk->large, allocator);
    pads_index_release(&chunk->index, allocator);
    pads_arena_release(&chunk->arena);
    pads_free(allocator, chunk->run.records);
}

/* Forgets the last block, and frees what a long record made it take. */
static void clear(pads_chunk *chunk) {
    const pads_allocator *allocator = chunk->arena.allocator;
    pads_arena_reset(&chunk->arena);
    if (chunk->large.memory) {
        pads_span_release(&chunk->large, allocator);
        pads_index_release(&chunk->index, allocator);
    }
    pads_span_reset(&chunk->block, allocator, PADS_HEADROOM, PADS_BLOCK_SIZE);
    chunk->locator = (pads_locator){0};
    chunk->guess.run.count = 0;
    chunk->offset = chunk->reader->source.offset;
    chunk->flow = PADS_FLOW_OPEN;
    chunk->stalled = false;
}

static void read_block(pads_chunk *chunk, size_t size, bool wait) {
    pads_source *source = &chunk->reader->source;
    size_t got = pads_source_read(source, chunk->block.end, size);
    if (!got && wait && pads_source_flow(source) == PADS_FLOW_OPEN) {
        bool woken = pads_origin_wait(&source->origin);
        got = pads_source_read(source, chunk->block.end, size);
        chunk->stalled = !got && !woken;
    }
    pads_span_extend(&chunk->block, got);
    chunk->flow = pads_source_flow(source);
    if (chunk->flow == PADS_FLOW_BROKEN)
        chunk->failure = source->error;
}

void pads_chunk_fill(pads_chunk *chunk, size_t size, bool wait) {
    clear(chunk);
    read_block(chunk, size, wait);
    chunk->parser.in.cr_ends_line = chunk->reader->source.cr_ends_line;
}

void pads_chunk_claim(pads_chunk *chunk, size_t size) {
    clear(chunk);
    chunk->claimed = pads_source_claim(&chunk->reader->source, size) ? size : 0;
    if (!chunk->claimed)
        read_block(chunk, size, true);
}

void pads_chunk_fetch(pads_chunk *chunk) {
    if (!chunk->claimed)
        return;
    if (pads_source_read_at(&chunk->reader->source, chunk->offset, chunk->block.end, chunk->claimed, &chunk->failure)) {
        pads_span_extend(&chunk->block, chunk->claimed);
    } else {
        pads_span_extend(&chunk->block, 0);
        chunk->flow = PADS_FLOW_BROKEN;
    }
}

static pads_span *bytes_of(pads_chunk *chunk) { return chunk->large.memory ? &chunk->large : &chunk->block; }

/* Makes one indexed span of the carry and the block. */
static bool unite(pads_chunk *chunk) {
    pads_reader *reader = chunk->reader;
    pads_span *carry = &reader->relay.carry;
    const pads_allocator *allocator = reader->options.allocator;
    if (pads_span_length(carry) > PADS_HEADROOM) {
        chunk->guess.run.count = 0;
        chunk->large = *carry;
        *carry = (pads_span){0};
        return pads_span_append(&chunk->large, allocator, pads_span_string(&chunk->block)) &&
               pads_index_build(&chunk->index, &reader->scanner, &chunk->large, 0, allocator);
    }
    pads_span_prepend(&chunk->block, pads_span_string(carry));
    if (!chunk->guess.run.count)
        return pads_index_build(&chunk->index, &reader->scanner, &chunk->block, 0, allocator);
    pads_index_prepend(&chunk->index, &reader->scanner, &chunk->block, pads_span_length(carry));
    return true;
}

static void begin_parsing(pads_chunk *chunk) {
    pads_reader *reader = chunk->reader;
    if (!unite(chunk)) {
        pads_relay_fail(&reader->relay, NULL);
        return;
    }
    const pads_span *bytes = bytes_of(chunk);
    chunk->cursor = (pads_cursor){.byte = bytes->begin, .mark = chunk->index.first};
    chunk->locator = pads_locator_of(&reader->ruler, pads_span_string(bytes), reader->relay.point);
    chunk->parser.in.end = bytes->end;
    chunk->parser.in.open = reader->relay.flow != PADS_FLOW_ENDED;
    chunk->spent = false;
}

void pads_chunk_join(pads_chunk *chunk) {
    pads_reader *reader = chunk->reader;
    pads_relay *relay = &reader->relay;
    if (relay->phase == PADS_FINISHED)
        return;
    relay->flow = chunk->flow;
    bool gives_batches = pads_relay_is_in_list(relay) || relay->phase == PADS_IN_LONG_TAIL;
    chunk->ripe = pads_relay_is_ripe(reader, chunk);
    relay->due = false;
    if (gives_batches && chunk->ripe)
        begin_parsing(chunk);
    else if (!pads_span_append(&relay->carry, reader->options.allocator, pads_span_string(&chunk->block)))
        pads_relay_fail(relay, NULL);
    else if (relay->flow == PADS_FLOW_BROKEN && relay->phase == PADS_IN_TAIL)
        pads_relay_fail(relay, &chunk->failure);
}

/* Leaves the bytes from the cursor on as the carry. */
static void hand_on(pads_chunk *chunk) {
    pads_reader *reader = chunk->reader;
    pads_relay *relay = &reader->relay;
    pads_span *bytes = bytes_of(chunk);
    pads_string used = {bytes->begin, (size_t)(chunk->cursor.byte - bytes->begin)};
    pads_string left = {chunk->cursor.byte, (size_t)(bytes->end - chunk->cursor.byte)};
    chunk->spent = true;
    if (relay->phase == PADS_FINISHED)
        return;
    if (reader->scanner.has_delimiters) {
        uint64_t lines = chunk->index.lines - reader->scanner.kernels->count_lines(left.data, bytes->end);
        relay->point = pads_point_after_counted(&reader->ruler, relay->point, used, lines);
    } else {
        relay->point = pads_point_after(&reader->ruler, relay->point, used);
    }
    if (chunk->large.memory && !used.length && !chunk->batch.count) {
        relay->carry = chunk->large;
        relay->tried = left.length;
        relay->due = relay->phase == PADS_IN_TAIL;
        chunk->large = (pads_span){0};
    } else {
        pads_relay_carry(reader, left, relay->phase == PADS_IN_TAIL);
    }
    if (relay->flow == PADS_FLOW_BROKEN)
        pads_relay_fail(relay, &chunk->failure);
}

/* Each of the next three moves the cursor, and returns whether there may be more to do with the bytes at hand. */

static bool parse_records(pads_chunk *chunk) {
    pads_relay *relay = &chunk->reader->relay;
    pads_record_run run = chunk->run;
    pads_outcome outcome = PADS_PARSED;
    if (!chunk->guess.run.count)
        pads_arena_reset(&chunk->arena);
    if (!chunk->guess.run.count || !pads_guess_adopt(chunk, &run, &outcome))
        outcome = pads_parse_records(&chunk->parser, &chunk->reader->spine, &chunk->cursor, NULL, &run);
    chunk->batch = (pads_batch){.records = run.records, .count = run.count, .bad_count = run.bad_count};
    relay->listed += run.count;
    if (outcome == PADS_LIST_ENDED)
        relay->phase = PADS_IN_TAIL;
    else if (outcome == PADS_OVERFLOWED)
        relay->phase = PADS_IN_LONG_RECORD;
    else if (outcome == PADS_OUT_OF_MEMORY)
        pads_relay_fail(relay, NULL);
    return outcome != PADS_NEEDS_BYTES && pads_relay_is_in_list(relay);
}

/* Its end is that of its line or, where there are no lines to go by, of the input. */
static bool pass_long_record(pads_chunk *chunk) {
    const pads_description *description = chunk->reader->description;
    pads_input *in = &chunk->parser.in;
    const char *at = description->binary || !description->has_list ? in->end : chunk->cursor.byte;
    at = pads_find_any(at, in->end, '\n', '\n', in->cr_ends_line ? '\r' : '\n');
    in->trouble = 0;
    size_t line_end = pads_line_end_length(in, at);
    bool ended = !in->trouble;
    chunk->guess.run.count = 0;
    chunk->cursor.byte = ended ? at + line_end : at;
    chunk->batch = (pads_batch){.overflow = true};
    if (ended)
        chunk->reader->relay.phase = description->has_list ? PADS_IN_RECORDS : PADS_IN_TAIL;
    return ended && description->has_list;
}

static bool pass_long_tail(pads_chunk *chunk) {
    chunk->cursor.byte = chunk->parser.in.end;
    chunk->batch = (pads_batch){.overflow = true};
    if (!chunk->parser.in.open)
        chunk->reader->relay.phase = PADS_FINISHED;
    return false;
}

static void stop_at_first_error(pads_batch *batch) {
    size_t good = 0;
    while (pads_pd_is_good(batch->records[good].pd))
        good++;
    pads_batch_narrow(batch, 0, good + 1, batch->text.data, batch->records[good].next);
}

/* Takes out of the batch the records that the options do not ask for. */
static void select_records(pads_chunk *chunk) {
    pads_relay *relay = &chunk->reader->relay;
    pads_batch *batch = &chunk->batch;
    uint64_t offset = relay->point.offset + (uint64_t)(batch->text.data - bytes_of(chunk)->begin);
    pads_split_trim(&relay->split, batch, offset);
    bool stops = chunk->reader->options.stop_at_error && batch->bad_count;
    if (stops)
        stop_at_first_error(batch);
    if (stops || relay->split.progress == PADS_AFTER_SPLIT)
        relay->phase = PADS_FINISHED;
}

const pads_batch *pads_chunk_step(pads_chunk *chunk) {
    pads_relay *relay = &chunk->reader->relay;
    pads_batch *batch = &chunk->batch;
    const char *begin = chunk->cursor.byte;
    pads_phase phase = relay->phase;
    bool more = false;
    if (phase == PADS_IN_RECORDS)
        more = parse_records(chunk);
    else
        more = phase == PADS_IN_LONG_RECORD ? pass_long_record(chunk) : pass_long_tail(chunk);
    batch->text = (pads_string){begin, (size_t)(chunk->cursor.byte - begin)};
    batch->locator = &chunk->locator;
    batch->first = relay->given;
    if (phase != PADS_IN_LONG_TAIL)
        select_records(chunk);
    relay->given += batch->count;
    bool out_of_memory = relay->failure.status == PADS_ERROR_MEMORY;
    if (!more || relay->phase == PADS_FINISHED)
        hand_on(chunk);
    return !out_of_memory && (batch->count || batch->text.length) ? batch : NULL;
}
