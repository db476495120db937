#include "check/conversions.h"

/* Recursive lists and options convert only to what they equal. */
enum { DEEPEST_CONVERSION = 16 };

static bool is_text(const Shape *shape) { return shape->kind == PADS_STRING || shape->kind == PADS_BYTES; }

static bool are_alike(const Shape *a, const Shape *b, int depth) {
    return a->kind == b->kind && !a->origin && a->members.count > 0 && a->members.count == b->members.count &&
           a->form == b->form && depth < DEEPEST_CONVERSION;
}

static bool is_convertible(Program *program, Shape *from, Shape *to, int depth) {
    if (shapes_equal(program, from, to))
        return true;
    if (shape_class(from) == PADS_INT)
        return is_number(to);
    if (is_number(from))
        return to->kind == PADS_FLOAT || to->kind == from->kind;
    if (from->kind == PADS_CHAR || is_text(from))
        return is_text(to);
    if (!are_alike(from, to, depth))
        return false;
    for (size_t i = 0; i < from->members.count; i++)
        if (!is_convertible(program, member_shape(program, from, i), member_shape(program, to, i), depth + 1))
            return false;
    return true;
}

bool converts(Program *program, Shape *from, Shape *to) {
    return is_convertible(program, shape_resolve(program, from), shape_resolve(program, to), 0);
}

Expr *convert(Program *program, Expr *expr, Shape *wanted) {
    Shape *from = shape_resolve(program, expr->shape);
    Shape *to = shape_resolve(program, wanted);
    if (shapes_equal(program, from, to))
        return expr;
    if (!is_convertible(program, from, to, 0)) {
        report(program->diagnostics, expr->span, "expected %s, but this is %s", shape_in_words(program, to),
               shape_in_words(program, from));
        expr->shape = shape_invalid(program);
        return expr;
    }
    int64_t number = 0;
    if (to->kind == PADS_INT && to->size == sizeof number && constant_number(expr, &number)) {
        expr->shape = wanted;
        return expr;
    }
    if (expr_is_constant(expr, CONSTANT_CHAR)) {
        expr->constant.kind = CONSTANT_STRING;
        expr->shape = wanted;
        return expr;
    }
    Expr *conversion = expr_of(program->pool, EXPR_CONVERT, expr->span, expr, NULL);
    conversion->shape = wanted;
    return conversion;
}

static Shape *alike_with(Program *program, const Shape *model) {
    Shape *shape = shape_of_kind(program, model->kind);
    EACH (member, model->members)
        PUSH(program->pool, shape->members, {.name = member->name, .shape = member->shape});
    return shape;
}

static Shape *common_within(Program *program, Shape *a, Shape *b, int depth) {
    if (shapes_equal(program, a, b))
        return a->form == SHAPE_INVALID ? a : b;
    if (is_number(a) && is_number(b)) {
        if (a->kind == PADS_FLOAT || b->kind == PADS_FLOAT)
            return shape_of_kind(program, PADS_FLOAT);
        return shape_of_kind(program, shape_class(a) == shape_class(b) ? shape_class(a) : PADS_DECIMAL);
    }
    if ((is_text(a) || a->kind == PADS_CHAR) && (is_text(b) || b->kind == PADS_CHAR))
        return shape_of_kind(program, a->kind == PADS_BYTES || b->kind == PADS_BYTES ? PADS_BYTES : PADS_STRING);
    if (!are_alike(a, b, depth))
        return NULL;
    Shape *common = alike_with(program, a);
    for (size_t i = 0; i < a->members.count; i++) {
        Shape *member = common_within(program, member_shape(program, a, i), member_shape(program, b, i), depth + 1);
        if (!member)
            return NULL;
        common->members.items[i].shape = member;
    }
    return common;
}

Shape *common_shape(Program *program, Shape *a, Shape *b) {
    return common_within(program, shape_resolve(program, a), shape_resolve(program, b), 0);
}

Shape *widened(Program *program, Shape *shape) {
    shape = shape_resolve(program, shape);
    if (shape->kind != PADS_TUPLE)
        return is_number(shape) ? shape_of_kind(program, shape_class(shape)) : shape;
    Shape *tuple = alike_with(program, shape);
    EACH (member, tuple->members)
        if (is_number(shape_resolve(program, member->shape)))
            member->shape = widened(program, member->shape);
    return tuple;
}
