/* The entries of an input's log of comparisons. */
#ifndef PADS_EVAL_RELATION_H
#define PADS_EVAL_RELATION_H

#include <pads/runtime/relation.h>
#include <pads/type.h>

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

/* Any scalar but a unit or a string; a time in whole seconds. */
pads_real pads_real_load(const pads_type *type, const void *value);

/* The input must have a log. */
void pads_log_numbers(pads_input *in, pads_real left, pads_relation relation, pads_real right, bool held);

#endif
