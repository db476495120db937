/* Bytes at hand, padded as parsers need them, and their delimiter index. Both can grow at the front. */
#ifndef PADS_SOURCE_SPAN_H
#define PADS_SOURCE_SPAN_H

#include "scan/scanner.h"

#include <pads/value.h>

/* A zeroed span has no memory, and may only be reset or released. */
typedef struct pads_span {
    char *begin, *end;
    char *memory;
    size_t capacity;
} pads_span;

static inline size_t pads_span_length(const pads_span *span) { return (size_t)(span->end - span->begin); }

static inline pads_string pads_span_string(const pads_span *span) {
    return (pads_string){span->begin, pads_span_length(span)};
}

/* Empties it, with room for `before` bytes to be prepended and `after` to be written at its end. */
bool pads_span_reset(pads_span *span, const pads_allocator *allocator, size_t before, size_t after);
/* Takes in `size` bytes that were written at its end. */
void pads_span_extend(pads_span *span, size_t size);
/* The room must be there. */
void pads_span_prepend(pads_span *span, pads_string bytes);
bool pads_span_append(pads_span *span, const pads_allocator *allocator, pads_string bytes);
void pads_span_release(pads_span *span, const pads_allocator *allocator);

/* A zeroed index is ready to be built. */
typedef struct pads_index {
    uint32_t *first; /* as at pads_cursor */
    uint32_t *memory;
    size_t capacity;
    uint64_t lines; /* the LFs in the bytes, if the scanner has delimiters */
} pads_index;

/* Indexes a span, with room for the entries of `before` bytes that may be prepended to it. */
bool pads_index_build(pads_index *index, const pads_scanner *scanner, const pads_span *span, size_t before,
                      const pads_allocator *allocator);
/* Adds the first `size` bytes of the span, which were prepended after the index was built. */
void pads_index_prepend(pads_index *index, const pads_scanner *scanner, const pads_span *span, size_t size);
void pads_index_release(pads_index *index, const pads_allocator *allocator);

#endif
