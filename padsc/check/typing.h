/* The types of expressions. */
#ifndef PADSC_CHECK_TYPING_H
#define PADSC_CHECK_TYPING_H

#include "check/conversions.h"

/* Returns the expression with a shape on every part, and conversions where they are needed. `hint`, which may be
 * NULL, settles what has no type by itself: `[]`, `Nothing`, a constructor, a real that should be a decimal. */
Expr *check_value(Program *program, Expr *expr, Shape *hint);
Expr *check_value_as(Program *program, Expr *expr, Shape *wanted);

/* The checked shape of an operand, behind any aliases. */
Shape *check_operand(Program *program, Expr *expr, size_t index, Shape *hint);
void check_operand_as(Program *program, Expr *expr, size_t index, Shape *wanted);

/* Reports that `culprit` is not `wanted`, unless it has an error already. Returns the invalid shape. */
Shape *mismatch(Program *program, const Expr *culprit, const char *wanted);

/* Whether an expression is better checked after its neighbours, with their shape as its hint. */
bool wants_hint(const Expr *expr);

/* The shape of an EXPR_RECORD, whose operands it checks and puts in order. */
Shape *check_record(Program *program, Expr *expr, Shape *hint);

/* The shape of a call of a predefined function, whose operands it checks. */
Shape *check_function(Program *program, Expr *call);

#endif
