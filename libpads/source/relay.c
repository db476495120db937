/* The carry between chunks, and the head and the tail, which are parsed from it. */
#include "source/engine.h"

enum {
    SHORT_CARRY = 16 << 10,
    BEYOND_MAX_RECORD = 64, /* enough to show that a record is too long */
};

void pads_relay_fail(pads_relay *relay, const pads_error *failure) {
    relay->phase = PADS_FINISHED;
    if (pads_relay_has_failed(relay))
        return;
    if (failure)
        relay->failure = *failure;
    else
        pads_fail_memory(&relay->failure);
}

void pads_relay_carry(pads_reader *reader, pads_string bytes, bool due) {
    pads_relay *relay = &reader->relay;
    const pads_allocator *allocator = reader->options.allocator;
    if (!pads_span_reset(&relay->carry, allocator, 0, 0) || !pads_span_append(&relay->carry, allocator, bytes))
        pads_relay_fail(relay, NULL);
    relay->tried = bytes.length;
    relay->due = due;
}

static bool may_complete_a_line(const pads_reader *reader, const pads_chunk *chunk) {
    return reader->relay.phase == PADS_IN_RECORDS && reader->description->grammar->framing == PADS_FRAMED_BY_LINES &&
           memchr(chunk->block.begin, '\n', pads_span_length(&chunk->block));
}

bool pads_relay_is_ripe(const pads_reader *reader, const pads_chunk *chunk) {
    const pads_relay *relay = &reader->relay;
    size_t length = pads_span_length(&relay->carry) + pads_span_length(&chunk->block);
    size_t too_long = reader->options.max_record + BEYOND_MAX_RECORD;
    if (relay->due || relay->flow != PADS_FLOW_OPEN)
        return true;
    if (length == relay->tried)
        return false;
    return relay->tried <= SHORT_CARRY || length >= 2 * relay->tried || chunk->stalled ||
           (relay->tried < too_long && length >= too_long) || may_complete_a_line(reader, chunk);
}

/* The carry becomes the home of a part of the root, and its bytes after the first `length` the new carry. */
static void keep(pads_reader *reader, pads_kept *kept, size_t length) {
    pads_relay *relay = &reader->relay;
    kept->span = relay->carry;
    kept->locator = pads_locator_of(&reader->ruler, pads_span_string(&kept->span), relay->point);
    relay->carry = (pads_span){0};
    relay->point = pads_point_after(&reader->ruler, relay->point, (pads_string){kept->span.begin, length});
    pads_relay_carry(reader, (pads_string){kept->span.begin + length, pads_span_length(&kept->span) - length}, true);
}

static void seek_to_split(pads_reader *reader) {
    pads_relay *relay = &reader->relay;
    uint64_t offset = relay->point.offset;
    pads_error failure;
    if (!pads_split_seek(&relay->split, reader->description, &reader->source, &offset, &failure)) {
        pads_relay_fail(relay, &failure);
        return;
    }
    reader->ruler.in_gap = relay->point;
    reader->ruler.gap_end = offset;
    relay->point = (pads_point){.offset = offset};
    pads_relay_carry(reader, (pads_string){"", 0}, true);
}

static void start_list(pads_reader *reader) {
    pads_relay *relay = &reader->relay;
    relay->phase = reader->spine.lost ? PADS_IN_TAIL : PADS_IN_RECORDS;
    keep(reader, &reader->head, reader->spine.root.head.length);
    reader->has_head = true;
    reader->records_offset = relay->point.offset;
    if (relay->phase == PADS_IN_RECORDS && relay->split.seeks)
        seek_to_split(reader);
}

void pads_relay_take_head(pads_reader *reader, pads_parser *parser) {
    pads_relay *relay = &reader->relay;
    const pads_source *source = &reader->source;
    if (source->stage != PADS_SOURCE_READY)
        return;
    relay->point = (pads_point){.offset = source->title.length, .lines = source->title_lines};
    relay->tried = pads_span_length(&relay->carry);
    parser->in.end = relay->carry.end;
    parser->in.open = relay->flow != PADS_FLOW_ENDED;
    pads_outcome outcome = pads_parse_head(parser, &reader->spine, relay->carry.begin);
    if (outcome == PADS_OUT_OF_MEMORY)
        pads_relay_fail(relay, NULL);
    else if (outcome != PADS_NEEDS_BYTES)
        start_list(reader);
}

void pads_relay_take_tail(pads_reader *reader, pads_parser *parser) {
    pads_relay *relay = &reader->relay;
    size_t length = pads_span_length(&relay->carry);
    bool too_long = length > reader->options.max_record;
    if (!relay->split.is_last)
        relay->phase = PADS_FINISHED;
    if (!relay->split.is_last || (!too_long && relay->flow != PADS_FLOW_ENDED))
        return;
    length = too_long ? reader->options.max_record : length;
    parser->in.end = relay->carry.begin + length;
    parser->in.open = too_long;
    if (pads_parse_tail(parser, &reader->spine, relay->carry.begin, relay->listed) == PADS_OUT_OF_MEMORY) {
        pads_relay_fail(relay, NULL);
        return;
    }
    relay->phase = too_long ? PADS_IN_LONG_TAIL : PADS_FINISHED;
    keep(reader, &reader->tail, length);
}
