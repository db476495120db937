/* For generated code and base types: the bytes being parsed, and what a parser may ask about them.
 *
 * A result must never depend on how the bytes arrive. So whoever finds that the answer lies at or past `end` says
 * so, through the functions here; if more may follow, the record is then parsed again with more. */
#ifndef PADS_RUNTIME_INPUT_H
#define PADS_RUNTIME_INPUT_H

#include <pads/arena.h>
#include <pads/descriptor.h>

PADS_BEGIN_API

/* Why a parse cannot stand, whatever it returned. */
enum {
    PADS_STARVED = 1, /* it needed bytes that have not arrived */
    PADS_GAVE_UP = 2, /* the optimistic parser met something that it leaves to the careful one */
    PADS_NO_MEMORY = 4,
    PADS_TOO_DEEP = 8,
    PADS_OVERWORKED = 16,
    PADS_TOO_BIG = 32, /* it passed `arena_ceiling` */
};

typedef struct pads_input {
    const char *end; /* of the bytes at hand, or of the innermost window */
    bool open;       /* more bytes may follow `end` */
    bool binary;
    bool cr_ends_line; /* a lone CR ends a line */
    bool in_line;      /* this is a record of a list that is separated by line ends */
    unsigned trouble;
    pads_arena *arena;
    size_t arena_ceiling;       /* the size to which the arena may grow; 0 for any */
    const pads_char *code_page; /* the 256 characters of Pebcdic; NULL for code page 037 */
    unsigned bit;               /* how many bits of the current byte Pbits has taken */

    /* The last failure, and where a value that failed is known to end; NULL if that is not known. */
    pads_fault fault;
    const char *resume;
    bool truncated; /* it failed because the line, the window or the input ended too soon for a known width */

    size_t max_quoted;
    pads_string crossing; /* the last quoted value that crossed a line, with its quotes */
    const char *confined; /* unless NULL, a quote that opens here or later must close on its own line */

    const char *record;   /* where the record began */
    const char *furthest; /* how far into it a step was counted */
    size_t depth, max_depth;
    size_t steps, max_work; /* a `max_work` of 0 allows any */
    uintptr_t stack_floor;

    pads_buffer *comparisons; /* unless NULL, the log of relation.h */
} pads_input;

/* Notes that the answer depends on what follows `end`. */
PADS_INLINE void pads_touch_end(pads_input *in) { in->trouble |= in->open ? PADS_STARVED : 0; }

PADS_INLINE bool pads_at_end(pads_input *in, const char *at) {
    if (PADS_LIKELY(at < in->end))
        return false;
    pads_touch_end(in);
    return true;
}

/* The byte at `at`, or -1 at the end. */
PADS_INLINE int pads_peek(pads_input *in, const char *at) { return pads_at_end(in, at) ? -1 : (unsigned char)*at; }

/* Whether `count` bytes stand at `at`. */
PADS_INLINE bool pads_has(pads_input *in, const char *at, uint64_t count) {
    if (PADS_LIKELY(count <= (uint64_t)(in->end - at)))
        return true;
    pads_touch_end(in);
    return false;
}

/* The length of the line end at `at`, or 0. In binary data only LF is one. */
static inline size_t pads_line_end_length(pads_input *in, const char *at) {
    int byte = pads_peek(in, at);
    if (byte != '\r' || in->binary)
        return byte == '\n';
    return pads_peek(in, at + 1) == '\n' ? 2 : in->cr_ends_line;
}

/* The first line end at or after `at`, or the end. */
const char *pads_find_line_end(pads_input *in, const char *at);

/* Notes a failure at `at`, with no details and no known end, which the caller may then add. Returns NULL. */
static inline const char *pads_reject(pads_input *in, const char *at, const char *message) {
    pads_fault fault = {message, {NULL, 0}, 0, at, in->end, NULL, in->binary};
    in->fault = fault;
    in->resume = NULL;
    in->truncated = false;
    return NULL;
}

void *pads_input_allocate_block(pads_input *in, size_t size);

/* Memory that lasts as long as the record. NULL if there is none, which has then been noted. */
PADS_INLINE void *pads_input_allocate(pads_input *in, size_t size) {
    return PADS_LIKELY(pads_arena_has_room(in->arena, size)) ? pads_arena_allocate(in->arena, size)
                                                             : pads_input_allocate_block(in, size);
}

/* The same for pads_arena_extend. */
void *pads_input_extend(pads_input *in, void *memory, size_t size, size_t new_size);

/* So many steps are allowed whatever the limit, and need no closer look. */
#define PADS_FREE_STEPS 1000

bool pads_check_work(pads_input *in, const char *at);

/* Counts work that may be repeated, having got as far as `at`. False if the parse must stop. */
PADS_INLINE bool pads_spend(pads_input *in, const char *at, size_t steps) {
    in->steps += steps;
    return PADS_LIKELY(in->steps <= PADS_FREE_STEPS) || pads_check_work(in, at);
}

/* Enters a level of a recursive type, which `in->depth--` leaves. False if the parse must stop. */
static inline bool pads_descend(pads_input *in, const char *at) {
    if (PADS_UNLIKELY(in->depth >= in->max_depth || (uintptr_t)__builtin_frame_address(0) < in->stack_floor)) {
        in->trouble |= PADS_TOO_DEEP;
        in->steps += PADS_FREE_STEPS;
    }
    if (!pads_spend(in, at, 1))
        return false;
    in->depth++;
    return true;
}

/* The bounds outside a window, to return to. */
typedef struct pads_window {
    const char *end;
    bool open;
} pads_window;

/* Makes `end`, which is not past the present one, the end of the input. */
PADS_INLINE pads_window pads_narrow(pads_input *in, const char *end) {
    pads_window outer = {in->end, in->open};
    in->end = end;
    in->open = false;
    return outer;
}

PADS_INLINE void pads_widen(pads_input *in, pads_window outer) {
    in->end = outer.end;
    in->open = outer.open;
}

PADS_END_API
#endif
