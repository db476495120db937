/* Parsing a source from bytes in memory: its head, its records and its tail. The reader supplies the bytes. */
#ifndef PADS_PARSE_RECORDS_H
#define PADS_PARSE_RECORDS_H

#include <pads/runtime/grammar.h>

/* The root of one source, parsed around its records. Threads may share it between its head and its tail. */
typedef struct pads_spine {
    const pads_description *description;
    pads_root root;
    pads_arena arena;
    struct pads_spine_level *levels;
    const pads_slot *slots; /* the variables that the records see */
    size_t slot_count;
    bool sound;       /* those that they read have parsed */
    bool lost;        /* the head failed so that no record can be found: all the rest is the tail */
    bool has_tail;    /* something is described after the records */
    unsigned trouble; /* the limit that the head passed, if any */
} pads_spine;

/* What one thread parses with. The caller sets `in.end` and `in.open` before each call, and `in.arena`, which gets
 * the records' values and descriptors. */
typedef struct pads_parser {
    pads_input in;
    pads_optimistic_parser *optimistic;
    size_t max_record, max_memory, max_work;
    bool descriptors, trace;
} pads_parser;

typedef enum pads_outcome {
    PADS_PARSED,      /* all that was asked for */
    PADS_NEEDS_BYTES, /* what comes next cannot be settled before more bytes arrive */
    PADS_LIST_ENDED,  /* there are no more records, and the tail starts at the cursor */
    PADS_OVERFLOWED,  /* the last record is bad because it passed `max_record`, and its end is still to come: the
                       * reader passes over the rest of its line or, in binary data, of the input */
    PADS_OUT_OF_MEMORY,
} pads_outcome;

/* Fills in the defaults. False if the options or the description cannot be used. */
bool pads_settle_options(const pads_description *description, const pads_options *given, pads_options *options,
                         pads_error *error);

/* `options` has its defaults filled in. `code_page` is as in pads_input. */
void pads_parser_init(pads_parser *parser, const pads_description *description, const pads_options *options,
                      bool cr_ends_line, const pads_char *code_page);

/* Lets the calls that follow, on this thread, use `size` bytes of stack below the caller's frame. */
void pads_parser_allow_stack(pads_parser *parser, size_t size);

bool pads_grammar_has_tail(const pads_grammar *grammar);
void pads_spine_init(pads_spine *spine, const pads_description *description, const pads_allocator *allocator);
void pads_spine_release(pads_spine *spine);

/* Parses what comes before the records; they start at the end of `spine->root.head`. The bytes at hand must stay
 * in place as long as the spine. After PADS_NEEDS_BYTES, call it again with more. It never asks for more than
 * `max_record` and a few bytes. */
pads_outcome pads_parse_head(pads_parser *parser, pads_spine *spine, const char *begin);

/* Parses what comes after `count` records, once. The bytes at hand, which must stay in place as long as the spine,
 * are all that is left or, if `in.open`, the first `max_record` of it. */
pads_outcome pads_parse_tail(pads_parser *parser, pads_spine *spine, const char *begin, uint64_t count);

/* Moves a cursor on to `byte`, and its mark to the first delimiter from there. The careful parser alone needs no
 * index, and then the mark may be NULL. */
static inline void pads_cursor_move(pads_cursor *cursor, const char *byte) {
    cursor->byte = byte;
    while (cursor->mark && (int32_t)(*cursor->mark - (uint32_t)(uintptr_t)byte) < 0)
        cursor->mark++;
}

/* Room for records, and how much of it is used. */
typedef struct pads_record_run {
    pads_record *records;
    size_t count, capacity;
    size_t bad_count;
    size_t arena_limit; /* no record is begun once one that is not plainly good has left the arena larger than this */
} pads_record_run;

/* Appends the records that begin before `until`, while there is room, and moves the cursor past them, their
 * separators and skipped blank lines. With `until` NULL there is no such bound. The cursor's position is all the
 * state there is: the same position gives the same records, whichever thread starts there. Without a list it gives
 * the one record, once all the input is at hand, and PADS_LIST_ENDED with it. */
pads_outcome pads_parse_records(pads_parser *parser, const pads_spine *spine, pads_cursor *at, const char *until,
                                pads_record_run *run);

/* Whether a good record stands at the cursor, by the optimistic parser alone; if so, moves past its separator.
 * For guessing where records begin. It leaves the arena as it was. */
bool pads_probe_record(pads_parser *parser, const pads_spine *spine, pads_cursor *at);

/* The variables of an exported named type, with its parameters bound. NULL if memory ran out. */
pads_slot *pads_bind_arguments(pads_input *in, const pads_rule *named, const void *const *arguments);
/* Parses all of `text` carefully, as one value. False if memory ran out. */
bool pads_parse_alone(pads_parser *parser, const pads_rule *rule, const pads_slot *slots, pads_string text, void *value,
                      pads_pd *pd);

#endif
