/* The buffers of a column while it grows. */
#ifndef TOOLS_ARROW_ARRAY_H
#define TOOLS_ARROW_ARRAY_H

#include "plan.h"

/* A buffer may lag behind the length: bits that are not there are 0, and offsets repeat the last. So a column in which
 * nothing happens costs nothing. A zeroed array is empty. */
typedef struct {
    size_t length;
    pads_buffer marks;   /* a bit for each null; in `_error` and `_raw`, for each value that is not */
    pads_buffer offsets; /* uint32_t: 0, and then where each value ends */
    pads_buffer values;
} array;

/* Makes room for `count` bits, and a byte to spare. NULL if memory ran out, as for the next two. */
uint8_t *pads_arrow_extend_bits(pads_buffer *bits, size_t count);

/* Brings the offsets up to `length` values, and returns the last. */
uint32_t *pads_arrow_extend_offsets(array *into, size_t length);

/* Adds offsets for `count` more values, which the caller sets from index 1 on. Index 0 has the last one so far. */
uint32_t *pads_arrow_add_offsets(array *into, size_t count);

/* Sets those of the eight bits from `index` on that are set in `byte`. */
static inline void set_bits(uint8_t *bits, size_t index, unsigned byte) {
    bits[index / 8] |= (uint8_t)(byte << index % 8);
    bits[index / 8 + 1] |= (uint8_t)(byte << index % 8 >> 8);
}

bool pads_arrow_mark(array *into, size_t index);

/* The functions below take an array for each column of the plan. */

/* The bytes in use. */
size_t pads_arrow_size(const column_plan *plan, const array *arrays);
/* Moves the rows of `piece` to the end of `batch`. After a failure, the batch is fit only to be freed. */
bool pads_arrow_append(const column_plan *plan, array *batch, array *piece, pads_error *error);
/* Also frees `arrays`, which may be NULL. */
void pads_arrow_free_arrays(const column_plan *plan, array *arrays);

#endif
