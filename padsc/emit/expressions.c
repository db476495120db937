/* Expressions as C. */
#include "emit/emitter.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

/* Longer text goes into a variable, which also keeps parentheses from nesting deeply. */
enum { LONGEST_TEXT = 160 };

static const char *int_constant(const Emitter *emitter, pads_int number) {
    if (number > INT64_MIN && number <= INT64_MAX)
        return text_of(emitter, number < 0 ? "(%" PRId64 ")" : "%" PRId64, (int64_t)number);
    return text_of(emitter, "pads_int_from(%#" PRIx64 "U, %#" PRIx64 "U)", (uint64_t)((pads_uint)number >> 64),
                   (uint64_t)number);
}

static const char *decimal_constant(const Emitter *emitter, pads_string text) {
    pads_decimal decimal = {0, 0};
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] == '.')
            decimal.scale = (int32_t)(text.length - i - 1);
        else
            decimal.units = decimal.units * 10 + (text.data[i] - '0');
    return text_of(emitter, "(pads_decimal){%s, %d}", int_constant(emitter, decimal.units), decimal.scale);
}

static const char *constant_value(const Emitter *emitter, const Expr *expr) {
    Constant constant = expr->constant;
    switch (constant.kind) {
    case CONSTANT_INT:
        return int_constant(emitter, constant.number);
    case CONSTANT_BOOL:
        return constant.number ? "true" : "false";
    case CONSTANT_CHAR:
        return constant.number <= INT8_MAX
                   ? text_of(emitter, "(pads_char)%s", c_byte(emitter->pool, (char)constant.number))
                   : text_of(emitter, "%#xU", (unsigned)constant.number);
    case CONSTANT_STRING:
        return text_of(emitter, "PADS_TEXT(%s)", c_string(emitter->pool, constant.text));
    default:
        if (shape_target(expr->shape)->kind == PADS_DECIMAL)
            return decimal_constant(emitter, constant.text);
        return strtod(constant.text.data, NULL) == 0 ? "0.0" : constant.text.data;
    }
}

const char *regex_name(Emitter *emitter, const Expr *regex) {
    const char *key = text_of(emitter, "regex %d %s", regex_is_binary(regex->regex),
                              c_string(emitter->pool, regex->constant.pattern));
    if (!names_find(&emitter->shared, key)) {
        const char *name = text_of(emitter, "Regex%zu", emitter->regexes.count + 1);
        names_put(emitter->pool, &emitter->shared, key, name);
        PUSH(emitter->pool, emitter->regexes, {name, regex->regex});
    }
    return names_find(&emitter->shared, key);
}

const char *emit_argument(Emitter *emitter, const Expr *argument) {
    if (argument->regex)
        return text_of(emitter, "{.regex = &%s}", regex_name(emitter, argument));
    pads_string text;
    if (constant_text(argument, &text))
        return text_of(emitter, "{.text = {%s, %zu}}", c_string(emitter->pool, text), text.length);
    bool is_text = shape_target(argument->shape)->kind == PADS_STRING;
    return text_of(emitter, "{.%s = %s}", is_text ? "text" : "number", emit_value(emitter, argument));
}

/* Writes into a block of its own what an expression needs, so that the caller can tell whether it needs anything. */
static const char *emit_aside(Emitter *emitter, const Expr *expr, Writer *aside) {
    Writer *out = emitter->out;
    *aside = writer_new(emitter->pool, out->depth + 1);
    emitter->out = aside;
    const char *value = emit_value(emitter, expr);
    emitter->out = out;
    return value;
}

static const char *emit_logic(Emitter *emitter, const Expr *expr) {
    const char *left = emit_value(emitter, operand(expr, 0));
    Writer aside;
    const char *right = emit_aside(emitter, operand(expr, 1), &aside);
    if (writer_is_empty(&aside))
        return text_of(emitter, "(%s %s %s)", left, operator_spelling(expr->op), right);
    const char *holds = declare(emitter, expr->shape, "holds", left);
    open_block(emitter->out, "if (%s%s)", expr->op == OP_OR ? "!" : "", holds);
    writer_append(emitter->out, &aside);
    line(emitter->out, "%s = %s;", holds, right);
    close_block(emitter->out, "");
    return holds;
}

static const char *emit_relation(Emitter *emitter, Operator op, pads_kind kind, const char *left, const char *right) {
    static const char *const relations[] = {
        [OP_EQUAL] = "SAME",         [OP_UNEQUAL] = "OTHER_THAN", [OP_LESS] = "BELOW",
        [OP_LESS_EQUAL] = "AT_MOST", [OP_GREATER] = "ABOVE",      [OP_GREATER_EQUAL] = "AT_LEAST"};
    const char *operands = kind == PADS_FLOAT                          ? "floats"
                           : kind == PADS_DECIMAL                      ? "decimals"
                           : kind == PADS_STRING || kind == PADS_BYTES ? "strings"
                                                                       : "ints";
    return text_of(emitter, "pads_relate_%s(in, %s, PADS_%s, %s)", operands, left, relations[op], right);
}

const char *emit_comparison(Emitter *emitter, Operator op, Shape *shape, const char *left, const char *right) {
    const char *symbol = op == OP_EQUAL ? "==" : op == OP_UNEQUAL ? "!=" : operator_spelling(op);
    pads_kind kind = shape_target(shape)->kind;
    if (emitter->in_table && kind <= PADS_TIMESTAMP)
        return emit_relation(emitter, op, kind, left, right);
    if (kind <= PADS_FLOAT || kind == PADS_TIMESTAMP)
        return text_of(emitter, "(%s %s %s)", left, symbol, right);
    if ((kind == PADS_STRING || kind == PADS_BYTES) && op <= OP_UNEQUAL)
        return text_of(emitter, "(%spads_string_equal(%s, %s))", op == OP_EQUAL ? "" : "!", left, right);
    if (kind <= PADS_BYTES)
        return text_of(emitter, "(pads_%s_compare(%s, %s) %s 0)", kind == PADS_DECIMAL ? "decimal" : "string", left,
                       right, symbol);
    left = address_of(emitter, as_lvalue(emitter, shape, left));
    right = address_of(emitter, as_lvalue(emitter, shape, right));
    return text_of(emitter, "(pads_compare(in, &%s, %s, %s) %s 0)", descriptor_of(emitter, shape), left, right, symbol);
}

const char *emit_arithmetic(Emitter *emitter, Operator op, Shape *shape, const char *left, const char *right) {
    static const char *const names[] = {[OP_CONCATENATE] = "concatenate", [OP_ADD] = "add",
                                        [OP_SUBTRACT] = "subtract",       [OP_MULTIPLY] = "multiply",
                                        [OP_DIVIDE] = "divide",           [OP_MODULO] = "modulo",
                                        [OP_SHIFT_LEFT] = "shift_left",   [OP_SHIFT_RIGHT] = "shift_right"};
    if (op >= OP_BIT_AND && op <= OP_BIT_XOR)
        return text_of(emitter, "(%s %c %s)", left, "&|^"[op - OP_BIT_AND], right);
    pads_kind kind = shape_target(shape)->kind;
    const char *family = kind == PADS_FLOAT ? "float_" : kind == PADS_DECIMAL ? "decimal_" : "";
    const char *result = declare(emitter, shape, "value", NULL);
    require(emitter->out, "pads_%s%s(in, %s, %s, &%s)", family, names[op], left, right, result);
    return result;
}

static const char *emit_operator(Emitter *emitter, const Expr *expr) {
    if (expr->op <= OP_AND)
        return emit_logic(emitter, expr);
    const char *left = emit_value(emitter, operand(expr, 0));
    pads_kind kind = shape_target(expr->shape)->kind;
    if (expr->op == OP_NOT || (expr->op == OP_NEGATE && kind == PADS_FLOAT))
        return text_of(emitter, "(%c%s)", expr->op == OP_NOT ? '!' : '-', left);
    if (expr->op == OP_NEGATE)
        return emit_arithmetic(emitter, OP_SUBTRACT, expr->shape, kind == PADS_DECIMAL ? "(pads_decimal){0, 0}" : "0",
                               left);
    const char *right = emit_value(emitter, operand(expr, 1));
    if (expr->op <= OP_GREATER_EQUAL)
        return emit_comparison(emitter, expr->op, operand(expr, 0)->shape, left, right);
    return emit_arithmetic(emitter, expr->op, expr->shape, left, right);
}

/* A chain of `else if`, as a match gives, stays flat however long it is. */
static const char *emit_chain(Emitter *emitter, const Expr *expr) {
    const char *chosen = declare(emitter, expr->shape, "chosen", NULL);
    open_block(emitter->out, "do");
    for (; expr->kind == EXPR_IF; expr = operand(expr, 2)) {
        open_block(emitter->out, "if (%s)", unwrapped(emitter, emit_value(emitter, operand(expr, 0))));
        line(emitter->out, "%s = %s;\nbreak;", chosen, emit_value(emitter, operand(expr, 1)));
        close_block(emitter->out, "");
    }
    line(emitter->out, "%s = %s;", chosen, emit_value(emitter, expr));
    close_block(emitter->out, " while (false);");
    return chosen;
}

static const char *emit_if(Emitter *emitter, const Expr *expr) {
    if (operand(expr, 2)->kind == EXPR_IF)
        return emit_chain(emitter, expr);
    const char *condition = emit_value(emitter, operand(expr, 0));
    Writer asides[2];
    const char *then = emit_aside(emitter, operand(expr, 1), &asides[0]);
    const char *otherwise = emit_aside(emitter, operand(expr, 2), &asides[1]);
    if (writer_is_empty(&asides[0]) && writer_is_empty(&asides[1]))
        return text_of(emitter, "(%s ? %s : %s)", condition, then, otherwise);
    const char *chosen = declare(emitter, expr->shape, "chosen", NULL);
    open_block(emitter->out, "if (%s)", unwrapped(emitter, condition));
    writer_append(emitter->out, &asides[0]);
    line(emitter->out, "%s = %s;", chosen, then);
    next_block(emitter->out, "else");
    writer_append(emitter->out, &asides[1]);
    line(emitter->out, "%s = %s;", chosen, otherwise);
    close_block(emitter->out, "");
    return chosen;
}

static const char *emit_index(Emitter *emitter, const Expr *expr) {
    const char *owner = emit_lvalue(emitter, operand(expr, 0));
    const char *index = emit_lvalue(emitter, operand(expr, 1));
    pads_kind kind = shape_target(operand(expr, 0)->shape)->kind;
    if (kind == PADS_STRING) {
        const char *character = declare(emitter, expr->shape, "character", NULL);
        require(emitter->out, "pads_character_at(in, %s, %s, &%s)", owner, index, character);
        return character;
    }
    require(emitter->out, "pads_check_index(in, %s, %s)", index, field_of(emitter, owner, "length"));
    if (kind == PADS_BYTES)
        return text_of(emitter, "(pads_int)(uint8_t)%s[(size_t)%s]", field_of(emitter, owner, "data"), index);
    return text_of(emitter, "%s[(size_t)%s]", field_of(emitter, owner, "items"), index);
}

const char *emit_new_list(Emitter *emitter, Shape *list, const char *capacity) {
    const char *name = declare(emitter, list, "list", NULL);
    require(emitter->out, "(%s.items = pads_input_allocate(in, %s * sizeof *%s.items))", name, capacity, name);
    return name;
}

static const char *emit_list_literal(Emitter *emitter, const Expr *expr) {
    if (expr->operands.count == 0)
        return declare(emitter, expr->shape, "empty", NULL);
    const char *list = emit_new_list(emitter, expr->shape, text_of(emitter, "%zu", expr->operands.count));
    EACH (element, expr->operands)
        line(emitter->out, "%s.items[%s.length++] = %s;", list, list, emit_value(emitter, *element));
    return list;
}

static const char *emit_tuple(Emitter *emitter, const Expr *expr) {
    Strings parts = {0};
    EACH (part, expr->operands)
        PUSH(emitter->pool, parts, emit_value(emitter, *part));
    return parts.count
               ? declare(emitter, expr->shape, "tuple", text_of(emitter, "{%s}", joined(emitter->pool, parts, ", ")))
               : "0";
}

static const char *emit_construction(Emitter *emitter, const Expr *expr) {
    const char *payload = expr->operands.count ? emit_value(emitter, operand(expr, 0)) : NULL;
    const char *made = declare(emitter, expr->shape, "made", NULL);
    if (shape_target(expr->shape)->kind == PADS_DATATYPE)
        line(emitter->out, "%s.tag = %s;", made, c_tag(emitter, expr->shape, expr->member));
    else if (expr->member == 0)
        line(emitter->out, "%s.present = true;", made);
    if (payload && shape_target(operand(expr, 0)->shape)->kind != PADS_UNIT)
        line(emitter->out, "%s = %s;", member_place(emitter, expr->shape, expr->member, made), payload);
    return made;
}

static const char *emit_projection(Emitter *emitter, const Expr *expr) {
    Shape *shape = operand(expr, 0)->shape;
    const char *owner = emit_lvalue(emitter, operand(expr, 0));
    if (expr->kind != EXPR_IS)
        return shape_target(expr->shape)->kind == PADS_UNIT ? "0" : member_value(emitter, shape, expr->member, owner);
    if (shape_target(shape)->kind == PADS_OPTION)
        return text_of(emitter, expr->member == 0 ? "%s" : "(!%s)", field_of(emitter, owner, "present"));
    return text_of(emitter, "(%s == %s)", field_of(emitter, owner, "tag"), c_tag(emitter, shape, expr->member));
}

static const char *emit_by_kind(Emitter *emitter, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return constant_value(emitter, expr);
    case EXPR_VARIABLE:
        return shape_target(expr->shape)->kind == PADS_UNIT ? "0" : expr->variable->c_text;
    case EXPR_OPERATOR:
        return emit_operator(emitter, expr);
    case EXPR_IF:
        return emit_if(emitter, expr);
    case EXPR_LET:
        expr->variable->c_text =
            declare(emitter, expr->variable->shape, expr->variable->name, emit_value(emitter, operand(expr, 0)));
        return emit_value(emitter, operand(expr, 1));
    case EXPR_INDEX:
        return emit_index(emitter, expr);
    case EXPR_TUPLE:
        return emit_tuple(emitter, expr);
    case EXPR_LIST:
        return emit_list_literal(emitter, expr);
    case EXPR_CONSTRUCT:
        return emit_construction(emitter, expr);
    case EXPR_FUNCTION:
    case EXPR_EXTERN:
        return emit_function_call(emitter, expr);
    case EXPR_CONVERT:
        return emit_conversion(emitter, operand(expr, 0)->shape, expr->shape, emit_value(emitter, operand(expr, 0)));
    case EXPR_FAIL:
        require(emitter->out, "pads_cannot(in, \"%s in `{code}`\")", expr->name);
        return declare(emitter, expr->shape, "unreached", NULL);
    default:
        return emit_projection(emitter, expr);
    }
}

static bool can_fail(const Expr *expr) {
    return expr->kind == EXPR_INDEX || expr->kind == EXPR_FUNCTION || expr->kind == EXPR_CONVERT ||
           expr->kind == EXPR_FAIL || (expr->kind == EXPR_OPERATOR && expr->op >= OP_ADD);
}

static const char *emit_with_place(Emitter *emitter, const Expr *expr) {
    SourcePlace place = span_place(expr->span);
    const char *slash = strrchr(expr->span.file->path, '/');
    const char *where =
        text_of(emitter, "%s:%zu:%zu", slash ? slash + 1 : expr->span.file->path, place.line, place.column);
    const char *outer = fail_with(
        emitter->out, text_of(emitter, "pads_fail_at(machine, %s, %s)", c_string(emitter->pool, pads_string_of(where)),
                              c_string(emitter->pool, pads_string_of(span_text(emitter->pool, expr->span)))));
    const char *value = emit_by_kind(emitter, expr);
    fail_with(emitter->out, outer);
    return value;
}

const char *emit_value(Emitter *emitter, const Expr *expr) {
    const char *value =
        emitter->in_routine && can_fail(expr) ? emit_with_place(emitter, expr) : emit_by_kind(emitter, expr);
    return strlen(value) > LONGEST_TEXT ? declare(emitter, expr->shape, "value", value) : value;
}

static bool is_lvalue(const char *text) {
    text += strncmp(text, "(*", 2) == 0 ? 2 : 0;
    bool is_name =
        (islower((unsigned char)*text) || *text == '_') && strcmp(text, "true") != 0 && strcmp(text, "false") != 0;
    return is_name && !strpbrk(text, "( ");
}

const char *as_lvalue(Emitter *emitter, Shape *shape, const char *value) {
    return is_lvalue(value) ? value : declare(emitter, shape, "value", value);
}

const char *emit_lvalue(Emitter *emitter, const Expr *expr) {
    return as_lvalue(emitter, expr->shape, emit_value(emitter, expr));
}

const char *unwrapped(const Emitter *emitter, const char *condition) {
    size_t length = strlen(condition);
    bool is_wrapped = condition[0] == '(' && condition[1] != '*' && condition[length - 1] == ')';
    return is_wrapped ? pool_string(emitter->pool, condition + 1, length - 2) : condition;
}
