/* The types of `{ a = x; b = y }` and `{ r with a = x }`. */
#include "check/typing.h"

static size_t field_index(const Expr *expr, const char *name) {
    size_t index = 0;
    while (index < expr->fields.count && strcmp(expr->fields.items[index]->name, name) != 0)
        index++;
    return index;
}

static bool has_just_these_fields(const Shape *record, const Expr *expr) {
    EACH (member, record->members)
        if (field_index(expr, member->name) == expr->fields.count)
            return false;
    return record->members.count == expr->fields.count;
}

static Shape *only_record_with_fields(Program *program, const Expr *expr) {
    Shapes found = {0};
    EACH (rule, program->rules) {
        bool is_record = (*rule)->general && (*rule)->body->kind == PADS_RULE_SEQUENCE && (*rule)->body->origin;
        if (is_record && has_just_these_fields(shape_resolve(program, (*rule)->shape), expr))
            PUSH(program->pool, found, (*rule)->shape);
    }
    if (found.count == 1)
        return found.items[0];
    report(program->diagnostics, expr->span, "%s has just these fields; name one, as in `({ ... } : Name)`",
           found.count ? "more than one type" : "no type");
    return shape_invalid(program);
}

static void check_field_names(Program *program, const Expr *expr, Shape *record) {
    Strings names = {0};
    EACH (member, record->members)
        PUSH(program->pool, names, member->name);
    EACH (field, expr->fields) {
        bool is_known = false;
        EACH (name, names)
            is_known |= strcmp(*name, (*field)->name) == 0;
        if (!is_known)
            report(program->diagnostics, (*field)->span, "%s has no field `%s`%s", shape_in_words(program, record),
                   (*field)->name, suggestion(program->pool, (*field)->name, names));
    }
}

static Expr *value_of_field(Program *program, const Expr *expr, Shape *record, const char *name) {
    size_t index = field_index(expr, name);
    if (index < expr->fields.count)
        return operand(expr, index);
    if (!expr->variable) {
        report(program->diagnostics, expr->span, "this lacks the field `%s` of %s", name,
               shape_in_words(program, record));
        return expr_new(program->pool, EXPR_FAIL, expr->span);
    }
    Expr *kept =
        expr_of(program->pool, EXPR_FIELD, expr->span, expr_variable(program->pool, expr->span, expr->variable), NULL);
    kept->name = name;
    return kept;
}

Shape *check_record(Program *program, Expr *expr, Shape *hint) {
    bool is_guided = hint && (hint->kind == PADS_RECORD || hint->form == SHAPE_INVALID);
    Shape *made = expr->variable ? expr->variable->shape : is_guided ? hint : only_record_with_fields(program, expr);
    Shape *record = shape_resolve(program, made);
    if (record->kind != PADS_RECORD && record->form != SHAPE_INVALID)
        report(program->diagnostics, expr->span, "expected a record before `with`, but this is %s",
               shape_in_words(program, record));
    if (record->kind != PADS_RECORD)
        return shape_invalid(program);
    check_field_names(program, expr, record);
    Exprs values = {0};
    EACH (member, record->members)
        PUSH(program->pool, values,
             check_value_as(program, value_of_field(program, expr, record, member->name), member->shape));
    *expr = (Expr){.kind = EXPR_TUPLE, .span = expr->span, .operands = values};
    return made;
}
