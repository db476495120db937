#include "check/typing.h"

enum { MOST_DECIMAL_DIGITS = 38 };

Expr *check_value_as(Program *program, Expr *expr, Shape *wanted) {
    return convert(program, check_value(program, expr, wanted), wanted);
}

Shape *check_operand(Program *program, Expr *expr, size_t index, Shape *hint) {
    expr->operands.items[index] = check_value(program, operand(expr, index), hint);
    return shape_resolve(program, operand(expr, index)->shape);
}

void check_operand_as(Program *program, Expr *expr, size_t index, Shape *wanted) {
    expr->operands.items[index] = check_value_as(program, operand(expr, index), wanted);
}

Shape *mismatch(Program *program, const Expr *culprit, const char *wanted) {
    if (shape_resolve(program, culprit->shape)->form != SHAPE_INVALID)
        report(program->diagnostics, culprit->span, "expected %s, but this is %s", wanted,
               shape_in_words(program, culprit->shape));
    return shape_invalid(program);
}

static Shape *untyped(Program *program, const Expr *expr, const Shape *hint) {
    if (!hint || hint->form != SHAPE_INVALID)
        report(program->diagnostics, expr->span,
               "nothing here tells the type of this; give it a signature, as in `(e : int list)`");
    return shape_invalid(program);
}

static Shape *constant_shape(Program *program, const Expr *expr, const Shape *hint) {
    static const pads_kind kinds[] = {[CONSTANT_INT] = PADS_INT,
                                      [CONSTANT_REAL] = PADS_FLOAT,
                                      [CONSTANT_BOOL] = PADS_BOOL,
                                      [CONSTANT_CHAR] = PADS_CHAR,
                                      [CONSTANT_STRING] = PADS_STRING};
    pads_string text = expr->constant.text;
    bool as_decimal = expr->constant.kind == CONSTANT_REAL && hint && hint->kind == PADS_DECIMAL &&
                      text.length <= MOST_DECIMAL_DIGITS && !strpbrk(text.data, "eE");
    return shape_of_kind(program, as_decimal ? PADS_DECIMAL : kinds[expr->constant.kind]);
}

bool wants_hint(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return expr->constant.kind == CONSTANT_REAL;
    case EXPR_CONSTRUCT:
        return strcmp(expr->name, "Something") != 0;
    case EXPR_FAIL:
        return true;
    case EXPR_RECORD:
        return !expr->variable;
    case EXPR_LIST:
        return expr->operands.count == 0 || wants_hint(operand(expr, 0));
    case EXPR_OPERATOR:
        return expr->op == OP_NEGATE && wants_hint(operand(expr, 0));
    case EXPR_LET:
        return wants_hint(operand(expr, 1));
    case EXPR_IF:
        return wants_hint(operand(expr, 1)) && wants_hint(operand(expr, 2));
    default:
        return false;
    }
}

/* Checks the operands from `first` on, and returns the shape that they have in common. */
static Shape *check_alike(Program *program, Expr *expr, size_t first, Shape *hint) {
    size_t leader = first;
    while (leader < expr->operands.count && wants_hint(operand(expr, leader)))
        leader++;
    leader = leader < expr->operands.count ? leader : first;
    Shape *common = check_operand(program, expr, leader, hint);
    for (size_t i = first; i < expr->operands.count; i++) {
        Shape *shape = i == leader ? common : check_operand(program, expr, i, common);
        Shape *both = common_shape(program, common, shape);
        common = both ? both : mismatch(program, operand(expr, i), shape_in_words(program, common));
    }
    return common;
}

static Shape *convert_operands(Program *program, Expr *expr, size_t first, Shape *shape) {
    for (size_t i = first; i < expr->operands.count; i++)
        expr->operands.items[i] = convert(program, operand(expr, i), shape);
    return shape;
}

static Shape *check_all_as(Program *program, Expr *expr, pads_kind kind) {
    Shape *shape = shape_of_kind(program, kind);
    for (size_t i = 0; i < expr->operands.count; i++)
        check_operand_as(program, expr, i, shape);
    return shape;
}

static Shape *check_arithmetic(Program *program, Expr *expr, Shape *hint) {
    Shape *shape = widened(program, check_alike(program, expr, 0, hint));
    if (!is_number(shape))
        return shape->form == SHAPE_INVALID
                   ? shape
                   : mismatch(program, operand(expr, 0),
                              shape->kind == PADS_STRING ? "a number (`^` joins strings)" : "a number");
    if (expr->op == OP_DIVIDE && shape->kind == PADS_DECIMAL)
        shape = shape_of_kind(program, PADS_FLOAT);
    return convert_operands(program, expr, 0, shape);
}

static Shape *check_operator(Program *program, Expr *expr, Shape *hint) {
    if (expr->op == OP_NOT || expr->op <= OP_AND)
        return check_all_as(program, expr, PADS_BOOL);
    if (expr->op <= OP_GREATER_EQUAL) {
        convert_operands(program, expr, 0, check_alike(program, expr, 0, NULL));
        return shape_of_kind(program, PADS_BOOL);
    }
    if (expr->op == OP_CONCATENATE)
        return check_all_as(program, expr, PADS_STRING);
    if (expr->op <= OP_DIVIDE || expr->op == OP_NEGATE)
        return check_arithmetic(program, expr, hint);
    return check_all_as(program, expr, PADS_INT);
}

/* Finds `expr->name` among the fields or constructors of `owner`. */
static bool find_member(Program *program, Expr *expr, Shape *owner, const char *what) {
    Strings names = {0};
    if (owner->kind == PADS_OPTION) {
        PUSH(program->pool, names, "Something");
        PUSH(program->pool, names, "Nothing");
    } else {
        EACH (member, owner->members)
            PUSH(program->pool, names, member->name);
    }
    for (expr->member = 0; expr->member < names.count; expr->member++)
        if (strcmp(names.items[expr->member], expr->name) == 0)
            return true;
    report(program->diagnostics, expr->span, "%s has no %s `%s`%s", shape_in_words(program, owner), what, expr->name,
           suggestion(program->pool, expr->name, names));
    return false;
}

static Shape *check_field(Program *program, Expr *expr) {
    Shape *owner = check_operand(program, expr, 0, NULL);
    if (expr->arity && (owner->kind != PADS_TUPLE || owner->members.count != expr->arity))
        return mismatch(program, operand(expr, 0), pool_format(program->pool, "a tuple of %zu", expr->arity));
    if (owner->kind != PADS_RECORD && owner->kind != PADS_TUPLE)
        return mismatch(program, operand(expr, 0),
                        pool_format(program->pool, "a record with the field `%s`", expr->name));
    return find_member(program, expr, owner, "field") ? owner->members.items[expr->member].shape
                                                      : shape_invalid(program);
}

static bool has_constructors(const Shape *shape) { return shape->kind == PADS_DATATYPE || shape->kind == PADS_OPTION; }

static Shape *payload_shape(Program *program, const Shape *owner, size_t index) {
    return index < owner->members.count ? owner->members.items[index].shape : shape_of_kind(program, PADS_UNIT);
}

static Shape *check_projection(Program *program, Expr *expr) {
    Shape *owner = check_operand(program, expr, 0, NULL);
    if (!has_constructors(owner))
        return mismatch(program, operand(expr, 0), pool_format(program->pool, "a value that can be `%s`", expr->name));
    if (!find_member(program, expr, owner, "constructor"))
        return shape_invalid(program);
    return expr->kind == EXPR_IS ? shape_of_kind(program, PADS_BOOL) : payload_shape(program, owner, expr->member);
}

static Shape *check_construction(Program *program, Expr *expr, Shape *hint) {
    if (strcmp(expr->name, "Something") == 0 && expr->operands.count == 1 && !expr->given) {
        check_operand(program, expr, 0, hint && hint->kind == PADS_OPTION ? member_shape(program, hint, 0) : NULL);
        return shape_holding(program, PADS_OPTION, operand(expr, 0)->shape);
    }
    Shape *made = hint && has_constructors(hint) ? hint : expr->given;
    if (!made && hint && hint->form != SHAPE_INVALID) {
        report(program->diagnostics, expr->span, "expected %s, but this is a constructor",
               shape_in_words(program, hint));
        return shape_invalid(program);
    }
    if (!made)
        return untyped(program, expr, hint);
    if (!find_member(program, expr, shape_resolve(program, made), "constructor"))
        return shape_invalid(program);
    Shape *payload = payload_shape(program, shape_resolve(program, made), expr->member);
    if (expr->operands.count > 0)
        check_operand_as(program, expr, 0, payload);
    else if (shape_resolve(program, payload)->kind != PADS_UNIT)
        report(program->diagnostics, expr->span, "`%s` needs a value after it, of the type %s", expr->name,
               shape_in_words(program, payload));
    return made;
}

static Shape *check_index(Program *program, Expr *expr) {
    Shape *owner = check_operand(program, expr, 0, NULL);
    check_operand_as(program, expr, 1, shape_of_kind(program, PADS_INT));
    if (owner->kind == PADS_LIST)
        return owner->members.items[0].shape;
    if (owner->kind == PADS_STRING || owner->kind == PADS_BYTES)
        return shape_of_kind(program, owner->kind == PADS_STRING ? PADS_CHAR : PADS_INT);
    return mismatch(program, operand(expr, 0), "a list, a string or bytes");
}

static Shape *check_tuple(Program *program, Expr *expr, const Shape *hint) {
    Shape *tuple = shape_of_kind(program, expr->operands.count ? PADS_TUPLE : PADS_UNIT);
    bool guided = hint && hint->kind == PADS_TUPLE && hint->members.count == expr->operands.count;
    for (size_t i = 0; i < expr->operands.count; i++) {
        check_operand(program, expr, i, guided ? member_shape(program, hint, i) : NULL);
        shape_add_part(program, tuple, operand(expr, i)->shape);
    }
    return tuple;
}

static Shape *check_list(Program *program, Expr *expr, Shape *hint) {
    bool guided = hint && hint->kind == PADS_LIST;
    if (expr->operands.count == 0)
        return guided ? hint : untyped(program, expr, hint);
    Shape *element = check_alike(program, expr, 0, guided ? member_shape(program, hint, 0) : NULL);
    return shape_holding(program, PADS_LIST, convert_operands(program, expr, 0, element));
}

/* C has its integers in 64 bits. */
static Shape *in_c(Program *program, Shape *signature) {
    if (signature->form != SHAPE_VALUE || signature->kind != PADS_INT)
        return signature;
    Shape *narrow = shape_of_kind(program, PADS_INT);
    narrow->size = sizeof(int64_t);
    return narrow;
}

static Shape *check_extern(Program *program, Expr *call) {
    Extern *external = call->external;
    for (size_t i = 0; i < call->operands.count; i++) {
        external->parameters.items[i] = in_c(program, external->parameters.items[i]);
        check_operand_as(program, call, i, external->parameters.items[i]);
    }
    return external->result = in_c(program, external->result);
}

static Shape *find_shape(Program *program, Expr *expr, Shape *hint) {
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return constant_shape(program, expr, hint);
    case EXPR_VARIABLE:
        return variable_shape(program, expr->variable);
    case EXPR_OPERATOR:
        return check_operator(program, expr, hint);
    case EXPR_IF:
        check_operand_as(program, expr, 0, shape_of_kind(program, PADS_BOOL));
        return convert_operands(program, expr, 1, check_alike(program, expr, 1, hint));
    case EXPR_LET:
        check_operand(program, expr, 0, NULL);
        expr->variable->shape = operand(expr, 0)->shape;
        check_operand(program, expr, 1, hint);
        return operand(expr, 1)->shape;
    case EXPR_FIELD:
        return check_field(program, expr);
    case EXPR_INDEX:
        return check_index(program, expr);
    case EXPR_TUPLE:
        return check_tuple(program, expr, hint);
    case EXPR_RECORD:
        return check_record(program, expr, hint);
    case EXPR_LIST:
        return check_list(program, expr, hint);
    case EXPR_CONSTRUCT:
        return check_construction(program, expr, hint);
    case EXPR_IS:
    case EXPR_PAYLOAD:
        return check_projection(program, expr);
    case EXPR_FUNCTION:
        return check_function(program, expr);
    case EXPR_EXTERN:
        return check_extern(program, expr);
    default:
        return hint ? hint : untyped(program, expr, hint);
    }
}

Expr *check_value(Program *program, Expr *expr, Shape *hint) {
    if (expr->shape)
        return expr;
    if (expr->kind == EXPR_EXPECT)
        return check_value_as(program, operand(expr, 0), expr->given);
    expr->shape = find_shape(program, expr, hint ? shape_resolve(program, hint) : NULL);
    return expr;
}
