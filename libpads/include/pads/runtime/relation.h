/* For generated code: the comparisons of the expressions in a grammar's tables. They can be logged, which is how the
 * generator learns what an expression wants. The optimistic parser compares in plain C. */
#ifndef PADS_RUNTIME_RELATION_H
#define PADS_RUNTIME_RELATION_H

#include <pads/runtime/input.h>

PADS_BEGIN_API

/* A relation is the set of the orders in which it holds. */
typedef enum pads_relation {
    PADS_BELOW = 1,
    PADS_SAME = 2,
    PADS_ABOVE = 4,
    PADS_AT_MOST = PADS_BELOW | PADS_SAME,
    PADS_AT_LEAST = PADS_ABOVE | PADS_SAME,
    PADS_OTHER_THAN = PADS_BELOW | PADS_ABOVE,
} pads_relation;

bool pads_relate_ints(pads_input *in, pads_int left, pads_relation relation, pads_int right);
bool pads_relate_floats(pads_input *in, double left, pads_relation relation, double right);
bool pads_relate_decimals(pads_input *in, pads_decimal left, pads_relation relation, pads_decimal right);
bool pads_relate_strings(pads_input *in, pads_string left, pads_relation relation, pads_string right);

PADS_END_API
#endif
