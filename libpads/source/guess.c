/* Parsing a chunk before it is known where its first record starts. */
#include "source/engine.h"

enum {
    MOST_PROBES = 4096,
    RECORDS_TO_CONVINCE = 3,
    MOST_MISSES = 10, /* n misses in a row make 2^(n-1) - 1 chunks rest */
};

static const char *next_line(const pads_input *in, const char *at) {
    const char *end = memchr(at, in->cr_ends_line ? '\r' : '\n', (size_t)(in->end - at));
    return end ? end + 1 + (*end == '\r' && end + 1 < in->end && end[1] == '\n') : NULL;
}

/* One record is enough if it is too long for more of its kind to follow in the block. */
static bool looks_like_records(pads_chunk *chunk, pads_cursor at) {
    const char *begin = at.byte;
    for (int count = 0; count < RECORDS_TO_CONVINCE; count++)
        if (!pads_probe_record(&chunk->parser, &chunk->reader->spine, &at))
            return at.byte - begin > chunk->block.end - at.byte;
    return true;
}

/* Tries the starts of lines, or every offset where there are no lines. */
static bool probe(pads_chunk *chunk, pads_cursor *cursor) {
    const pads_input *in = &chunk->parser.in;
    bool by_lines = !in->binary && next_line(in, cursor->byte);
    for (int tries = 0; tries < MOST_PROBES && cursor->byte < in->end; tries++) {
        const char *at = by_lines ? next_line(in, cursor->byte) : cursor->byte + 1;
        if (!at)
            return false;
        pads_cursor_move(cursor, at);
        if (looks_like_records(chunk, *cursor))
            return true;
    }
    return false;
}

static bool find_first_record(pads_chunk *chunk, pads_cursor *cursor) {
    const pads_grammar *grammar = chunk->reader->description->grammar;
    const char *at = NULL;
    if (grammar->framing == PADS_FRAMED_FREELY)
        return probe(chunk, cursor);
    if (grammar->framing != PADS_FRAMED_BY_SIZE) {
        at = next_line(&chunk->parser.in, cursor->byte);
    } else if (grammar->record_size) {
        size_t size = grammar->record_size;
        size_t rest = (size - (chunk->offset - chunk->reader->records_offset) % size) % size;
        at = rest < pads_span_length(&chunk->block) ? cursor->byte + rest : NULL;
    }
    if (at)
        pads_cursor_move(cursor, at);
    return at != NULL;
}

/* Guesses that keep failing would waste more time than they could save. */
static void note_miss(pads_guess *guess) {
    guess->rest = (1U << guess->misses) - 1;
    guess->misses += guess->misses < MOST_MISSES;
}

void pads_guess_records(pads_chunk *chunk) {
    const pads_reader *reader = chunk->reader;
    pads_guess *guess = &chunk->guess;
    if (!pads_span_length(&chunk->block))
        return;
    if (guess->rest) {
        guess->rest--;
        return;
    }
    if (!pads_index_build(&chunk->index, &reader->scanner, &chunk->block, PADS_HEADROOM, reader->options.allocator))
        return; /* the turn will try again */
    chunk->parser.in.end = chunk->block.end;
    chunk->parser.in.open = chunk->flow != PADS_FLOW_ENDED;
    guess->end = (pads_cursor){.byte = chunk->block.begin, .mark = chunk->index.first};
    guess->run = chunk->run;
    guess->run.records += PADS_SEAM_RECORDS;
    guess->run.capacity -= PADS_SEAM_RECORDS;
    if (find_first_record(chunk, &guess->end))
        guess->outcome = pads_parse_records(&chunk->parser, &reader->spine, &guess->end, NULL, &guess->run);
    if (!guess->run.count)
        note_miss(guess);
}

/* Parses the seam. Returns the first guessed record that it meets, after taking those before it out of the guess. */
static pads_record *meet(pads_chunk *chunk, pads_record_run *seam, pads_outcome *outcome) {
    pads_record_run *guessed = &chunk->guess.run;
    for (size_t i = 0; i < guessed->count; i++) {
        pads_record *record = &guessed->records[i];
        if (chunk->cursor.byte < record->begin)
            *outcome = pads_parse_records(&chunk->parser, &chunk->reader->spine, &chunk->cursor, record->begin, seam);
        if (*outcome != PADS_PARSED || chunk->cursor.byte < record->begin)
            return NULL;
        if (chunk->cursor.byte == record->begin)
            return record;
        guessed->bad_count -= !pads_pd_is_good(record->pd);
    }
    return NULL;
}

bool pads_guess_adopt(pads_chunk *chunk, pads_record_run *run, pads_outcome *outcome) {
    pads_guess *guess = &chunk->guess;
    const pads_record *end = guess->run.records + guess->run.count;
    run->arena_limit += pads_arena_size(&chunk->arena);
    pads_record_run seam = {run->records, 0, PADS_SEAM_RECORDS, 0, run->arena_limit};
    pads_record *met = meet(chunk, &seam, outcome);
    guess->run.count = 0;
    run->count = seam.count;
    run->bad_count = seam.bad_count;
    if (!met) {
        note_miss(guess);
        return *outcome != PADS_PARSED;
    }
    run->records = memmove(met - seam.count, seam.records, seam.count * sizeof *met);
    run->count += (size_t)(end - met);
    run->bad_count += guess->run.bad_count;
    chunk->cursor = guess->end;
    *outcome = guess->outcome;
    guess->misses = 0;
    return true;
}
