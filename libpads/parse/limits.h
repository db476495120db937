/* Starting the parse of a head, a record or a tail within the limits, and wording those that were passed. */
#ifndef PADS_PARSE_LIMITS_H
#define PADS_PARSE_LIMITS_H

#include "parse/careful.h"
#include "parse/records.h"

/* Forgets the last parse. */
static inline void pads_restart(pads_input *in, const char *at) {
    in->trouble = 0;
    in->bit = 0;
    in->depth = in->steps = 0;
    in->record = in->furthest = at;
}

/* Lets the arena grow by so much from now on. */
static inline void pads_allow_memory(pads_input *in, size_t size) {
    if (__builtin_add_overflow(pads_arena_size(in->arena), size, &in->arena_ceiling))
        in->arena_ceiling = 0;
}

void pads_careful_begin(pads_careful *careful, pads_parser *parser, const pads_slot *slots, const char *at);

/* Hides the bytes that are further from `begin` than a record and a line end may reach. Says whether there are any. */
static inline bool pads_clip(pads_parser *parser, const char *begin, pads_window whole) {
    bool is_clipped = (size_t)(whole.end - begin) > parser->max_record + 2;
    pads_widen(&parser->in, is_clipped ? (pads_window){begin + parser->max_record + 2, true} : whole);
    return is_clipped;
}

/* The error for a parse that ended in `trouble`; starving means that it was too long. */
pads_fault pads_limit_fault(const pads_parser *parser, unsigned trouble, const char *begin);

/* The end of the line at `at` if it holds nothing but blanks, or NULL. The end of the input is no line. */
const char *pads_blank_line_end(pads_input *in, const char *at);
const char *pads_skip_blank_lines(pads_input *in, const char *at);

/* The start of the line after the one that holds `at`, or the end. */
const char *pads_next_line(pads_input *in, const char *at);

#endif
