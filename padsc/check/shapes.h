/* The shapes of nodes and variables. They are found on demand, since a type may mention itself in an expression. */
#ifndef PADSC_CHECK_SHAPES_H
#define PADSC_CHECK_SHAPES_H

#include "lower/core.h"

bool node_has_value(Node *node);
Shape *node_shape(Program *program, Node *node);
Shape *variable_shape(Program *program, Variable *variable);

/* These two look behind aliases. */
Shape *shape_resolve(Program *program, Shape *shape);
Shape *member_shape(Program *program, const Shape *owner, size_t index);

Shape *shape_of_kind(Program *program, pads_kind kind);
Shape *shape_invalid(Program *program);
/* A list or an option of `member`. */
Shape *shape_holding(Program *program, pads_kind kind, Shape *member);
void shape_add_part(Program *program, Shape *tuple, Shape *part);

/* Whether values of the two are stored alike and mean the same, whatever the types are called. */
bool shapes_equal(Program *program, Shape *a, Shape *b);

/* The kind that expressions see: every integer, unscaled decimal and time is an INT. Resolve the shape first. */
pads_kind shape_class(const Shape *shape);

/* As a signature would write it. */
const char *shape_in_words(Program *program, Shape *shape);

#endif
