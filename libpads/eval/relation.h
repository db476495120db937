/* The entries of an input's log of comparisons. */
#ifndef PADS_EVAL_RELATION_H
#define PADS_EVAL_RELATION_H

#include <pads/runtime/relation.h>

/* Any number, near enough to steer by. It is exact for integers of 64 bits. */
typedef long double pads_real;

typedef struct pads_comparison {
    pads_relation relation;
    bool held;
    bool is_text;
    pads_real numbers[2]; /* left and right */
    pads_string texts[2];
} pads_comparison;

/* number * 10^exponent */
pads_real pads_real_shift(pads_real number, int exponent);

static inline pads_real pads_real_of_decimal(pads_decimal decimal) {
    return pads_real_shift((pads_real)decimal.units, -decimal.scale);
}

#endif
