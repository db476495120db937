/* The exact sum of up to 2^64 decimals, whatever their scales. */
#ifndef ACCUM_SUM_H
#define ACCUM_SUM_H

#include <pads/buffer.h>

/* The units that came at one scale, as a 192-bit integer in two's complement. */
typedef struct pads_term {
    pads_uint low;
    uint64_t high;
    int32_t scale;
} pads_term;

/* A zeroed sum is 0. */
typedef struct pads_sum {
    pads_term *terms;
    size_t length;
} pads_sum;

/* False if memory ran out. */
bool pads_sum_add_term(pads_sum *sum, pads_term term);
bool pads_sum_add(pads_sum *sum, pads_decimal value, uint64_t times);

/* Appends all its digits, as pads_put_decimal would at the largest scale that was added. */
void pads_put_sum(pads_buffer *out, const pads_sum *sum);
/* The same whatever the order of the additions. False if memory ran out. */
bool pads_sum_to_double(const pads_sum *sum, double *result);

void pads_sum_release(pads_sum *sum);

#endif
