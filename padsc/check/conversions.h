/* Which shapes can stand for which. */
#ifndef PADSC_CHECK_CONVERSIONS_H
#define PADSC_CHECK_CONVERSIONS_H

#include "check/shapes.h"

/* A checked expression in the shape `wanted`; or as it is, after an error. Integers widen to decimals and floats,
 * characters to strings, and both ways between strings and bytes. Narrowing is checked when it runs. */
Expr *convert(Program *program, Expr *expr, Shape *wanted);

bool converts(Program *program, Shape *from, Shape *to);

/* The shape that both convert to, or NULL. */
Shape *common_shape(Program *program, Shape *a, Shape *b);

/* The shape that computing with a value of `shape` gives: any integer becomes an `int`, and so on. */
Shape *widened(Program *program, Shape *shape);

static inline bool is_number(const Shape *shape) {
    pads_kind class = shape_class(shape);
    return class == PADS_INT || class == PADS_FLOAT || class == PADS_DECIMAL;
}

#endif
