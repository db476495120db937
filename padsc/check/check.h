/* The checks of the core form. Once they pass, the C that is generated from it compiles. */
#ifndef PADSC_CHECK_CHECK_H
#define PADSC_CHECK_CHECK_H

#include "lower/core.h"

/* Gives every node, variable and expression its shape. */
void check_shapes(Program *program);

/* The part of that which is for the expressions of filestore specs. */
void check_forest(Program *program);

/* Warns of each delay of a part that is loaded anyway, because another needs it. */
void check_delays(Program *program);

/* Rejects an expression whose C would nest too deeply. */
void check_block_depth(Program *program, const Expr *expr);

/* Rejects a transformer that puts streams in sequence unless they arrive so, and warns where one may buffer without
 * bound. */
void check_order(Program *program);

/* Rejects a rule that can call itself before it has consumed anything. */
void check_left_recursion(Program *program);

/* Rejects runs of Pbits that do not total whole bytes. */
void check_bits(Program *program);

#endif
