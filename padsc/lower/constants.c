/* Computing now what does not depend on the data. What would fail or is ill-typed is left for later. */
#include "lower/meaning.h"

enum { LONGEST_FOLDED_TEXT = 1 << 16 };

static Expr *truth(Pool *pool, Span span, bool value) {
    return expr_constant(pool, span, (Constant){.kind = CONSTANT_BOOL, .number = value});
}

static bool holds(Operator op, int order) {
    switch (op) {
    case OP_EQUAL:
        return order == 0;
    case OP_UNEQUAL:
        return order != 0;
    case OP_LESS:
        return order < 0;
    case OP_LESS_EQUAL:
        return order <= 0;
    case OP_GREATER:
        return order > 0;
    default:
        return order >= 0;
    }
}

/* Operands of 64 bits cannot overflow a result of 128. */
static bool compute(Operator op, pads_int a, pads_int b, pads_int *result) {
    if (((op == OP_DIVIDE || op == OP_MODULO) && b == 0) || (op >= OP_SHIFT_LEFT && (b < 0 || b >= 64 || a < 0)))
        return false;
    *result = op == OP_ADD          ? a + b
              : op == OP_SUBTRACT   ? a - b
              : op == OP_MULTIPLY   ? a * b
              : op == OP_DIVIDE     ? a / b
              : op == OP_MODULO     ? a % b
              : op == OP_BIT_AND    ? a & b
              : op == OP_BIT_OR     ? a | b
              : op == OP_BIT_XOR    ? a ^ b
              : op == OP_SHIFT_LEFT ? a << b
                                    : a >> b;
    return true;
}

static pads_string joined(Pool *pool, pads_string a, pads_string b) {
    pads_buffer text = pool_buffer(pool);
    pads_buffer_put_string(&text, a);
    pads_buffer_put_string(&text, b);
    return (pads_string){pads_buffer_c_string(&text), text.length};
}

static Expr *fold_unary(Pool *pool, Operator op, Span span, Constant value) {
    if (op == OP_NOT && value.kind == CONSTANT_BOOL)
        return truth(pool, span, !value.number);
    return op == OP_NEGATE && value.kind == CONSTANT_INT ? expr_integer(pool, span, -value.number) : NULL;
}

static Expr *fold_binary(Pool *pool, Operator op, Span span, const Expr *left, const Expr *right) {
    Constant a = left->constant;
    Constant b = right->constant;
    pads_string first;
    pads_string second;
    bool texts = constant_text(left, &first) && constant_text(right, &second);
    if (op == OP_CONCATENATE && texts && first.length + second.length <= LONGEST_FOLDED_TEXT)
        return expr_constant(
            pool, span,
            (Constant){CONSTANT_STRING, 0, joined(pool, first, second), joined(pool, a.pattern, b.pattern)});
    if (a.kind != b.kind || a.kind == CONSTANT_REAL)
        return NULL;
    if (op >= OP_EQUAL && op <= OP_GREATER_EQUAL) {
        int order = a.kind == CONSTANT_STRING ? pads_string_compare(a.text, b.text)
                                              : (a.number > b.number) - (a.number < b.number);
        return truth(pool, span, holds(op, order));
    }
    if (a.kind == CONSTANT_BOOL && op <= OP_AND)
        return truth(pool, span, op == OP_AND ? a.number && b.number : a.number || b.number);
    pads_int result = 0;
    bool small = a.kind == CONSTANT_INT && a.number == (int64_t)a.number && b.number == (int64_t)b.number;
    return small && op >= OP_ADD && compute(op, a.number, b.number, &result) ? expr_integer(pool, span, result) : NULL;
}

Expr *fold_operator(Lowering *lowering, Operator op, Span span, Expr *left, Expr *right) {
    Expr *folded = NULL;
    if (left->kind == EXPR_CONSTANT && !right)
        folded = fold_unary(lowering->pool, op, span, left->constant);
    else if (left->kind == EXPR_CONSTANT && right->kind == EXPR_CONSTANT)
        folded = fold_binary(lowering->pool, op, span, left, right);
    if (folded)
        return folded;
    Expr *expr = expr_of(lowering->pool, EXPR_OPERATOR, span, left, right);
    expr->op = op;
    return expr;
}

/* Only a choice between constants of one kind is made now: any other branch has yet to be checked. */
Expr *fold_if(Pool *pool, Span span, Expr *condition, Expr *then, Expr *otherwise) {
    if (expr_is_constant(condition, CONSTANT_BOOL) && then->kind == EXPR_CONSTANT &&
        expr_is_constant(otherwise, then->constant.kind))
        return condition->constant.number ? then : otherwise;
    Expr *expr = expr_of(pool, EXPR_IF, span, condition, then);
    PUSH(pool, expr->operands, otherwise);
    return expr;
}
