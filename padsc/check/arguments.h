/* The arguments of base types, and of the constructors that take theirs the same way. */
#ifndef PADSC_CHECK_ARGUMENTS_H
#define PADSC_CHECK_ARGUMENTS_H

#include "lower/core.h"

/* Also chooses the node's run-time functions, which constant arguments may decide. */
Shape *base_shape(Program *program, Node *node);

/* Leaves each argument as an int64_t, a bool, a string or a constant regex. */
void check_arguments(Program *program, Node *node);

#endif
