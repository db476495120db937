/* All that a generated source file needs. */
#ifndef PADS_RUNTIME_PARSER_H
#define PADS_RUNTIME_PARSER_H

#include <pads/runtime/eval.h>
#include <pads/runtime/take_binary.h>
#include <pads/runtime/take_number.h>

/* What these would warn of comes from the description, which may ignore a variable or state the obvious. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#ifdef __clang__
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wparentheses-equality"
#else
#pragma GCC diagnostic ignored "-Wbool-compare"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"

#define PADS_COLD static __attribute__((cold))
#define PADS_PORTABLE static __attribute__((noinline))
#define PADS_VECTOR static __attribute__((noinline, flatten)) PADS_VECTOR_TARGET

#define PADS_SPELLED(token) #token
#define PADS_EXPANDED(macro) PADS_SPELLED(macro)
#define PADS_LINKED_AS(name) __asm__(PADS_EXPANDED(__USER_LABEL_PREFIX__) name)

/* A cursor for looking ahead. */
#define PADS_AHEAD(at) ((pads_cursor[]){*(at)})

PADS_INLINE pads_cursor pads_twin_cursor(const pads_cursor *at, bool vector) {
    return (pads_cursor){at->byte, at->mark, at->bit, vector};
}

/* Goes back to `start`. False if the parse must stop, having read too much twice. */
PADS_INLINE bool pads_retreat(pads_input *in, pads_cursor *at, pads_cursor start) {
    const char *reached = at->byte;
    *at = start;
    return pads_spend(in, reached, (size_t)(reached - start.byte) + 1);
}

/* One step of Pscan. */
PADS_INLINE bool pads_skip_byte(pads_input *in, pads_cursor *at) {
    if (pads_at_end(in, at->byte) || (in->in_line && pads_line_end_length(in, at->byte)))
        return false;
    at->byte++;
    return true;
}

/* A list that is being parsed. */
typedef struct pads_growing {
    void *items;
    size_t length, capacity;
} pads_growing;

/* Makes room for one more element, which counts once `length` is raised. */
PADS_INLINE bool pads_make_room(pads_input *in, pads_growing *list, size_t size, size_t first_capacity) {
    if (list->length == list->capacity) {
        size_t capacity = list->capacity ? 2 * list->capacity : first_capacity;
        list->items = list->capacity ? pads_input_extend(in, list->items, list->length * size, capacity * size)
                                     : pads_input_allocate(in, capacity * size);
        list->capacity = capacity;
        if (PADS_UNLIKELY(!list->items))
            return false;
    }
    return true;
}

PADS_INLINE void *pads_finish_list(pads_input *in, const pads_growing *list, size_t size) {
    if (list->items)
        pads_arena_trim(in->arena, list->items, list->capacity * size, list->length * size);
    return list->items;
}

/* What Psized and Pin_cell return to. */
typedef struct pads_frame {
    pads_window outer;
    const char *after;
} pads_frame;

PADS_INLINE bool pads_enter_sized(pads_input *in, const pads_cursor *at, int64_t size, pads_frame *frame) {
    if (size < 0 || !pads_has(in, at->byte, (uint64_t)size))
        return false;
    *frame = (pads_frame){pads_narrow(in, at->byte + size), at->byte + size};
    return true;
}

/* The content of a cell with doubled quotes is a copy, which the delimiter index does not cover. */
PADS_INLINE bool pads_enter_cell(pads_input *in, pads_cursor *at, pads_string separator, pads_frame *frame) {
    pads_cell cell;
    const char *after = pads_find_cell(in, at->byte, separator, &cell);
    if (!after || cell.escaped) {
        in->trouble |= after ? PADS_GAVE_UP : 0;
        return false;
    }
    at->byte = cell.content.data;
    *frame = (pads_frame){pads_narrow(in, cell.content.data + cell.content.length), after};
    return true;
}

PADS_INLINE bool pads_enter_delimited_cell(pads_input *in, pads_cursor *at, char separator, pads_frame *frame) {
    size_t length = pads_field_length(at);
    const char *end = at->byte + length;
    if (PADS_UNLIKELY(end >= in->end || !pads_ends_field(in, end, separator) || *at->byte <= '"' || end[-1] <= ' '))
        return pads_enter_cell(in, at, (pads_string){(const char[]){separator}, 1}, frame);
    *frame = (pads_frame){pads_narrow(in, end), end};
    return true;
}

/* Leaves a window, and says whether its content `parsed` and filled it. */
PADS_INLINE bool pads_leave(pads_input *in, pads_cursor *at, bool parsed, const pads_frame *frame) {
    bool filled = parsed && at->byte == in->end;
    pads_widen(in, frame->outer);
    at->byte = frame->after;
    return filled;
}

#endif
