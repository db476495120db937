/* Calls of predefined and extern functions. Those that take a function become loops. */
#include "emit/emitter.h"

const char *open_loop(Emitter *emitter, const char *list) {
    const char *index = local_name(emitter, "i");
    open_block(emitter->out, "for (size_t %s = 0; %s < %s; %s++)", index, index, field_of(emitter, list, "length"),
               index);
    return text_of(emitter, "%s[%s]", field_of(emitter, list, "items"), index);
}

/* The run time knows all lists as pads_list. */
static const char *emit_runtime_call(Emitter *emitter, const char *name, Strings arguments, Shape *result) {
    bool is_list = shape_target(result)->kind == PADS_LIST;
    const char *value = is_list ? local_name(emitter, "parts") : declare(emitter, result, "value", NULL);
    if (is_list)
        line(emitter->out, "pads_list %s = {0};", value);
    require(emitter->out, "pads_eval_%s(in, %s, &%s)", name, joined(emitter->pool, arguments, ", "), value);
    return is_list ? declare(emitter, result, "list", text_of(emitter, "{%s.items, %s.length}", value, value)) : value;
}

static const char *runtime_argument(Emitter *emitter, const Expr *argument) {
    if (shape_target(argument->shape)->kind != PADS_LIST)
        return emit_value(emitter, argument);
    const char *list = emit_lvalue(emitter, argument);
    return text_of(emitter, "(pads_list){%s, %s}", field_of(emitter, list, "items"), field_of(emitter, list, "length"));
}

static const char *emit_simple(Emitter *emitter, const Expr *call) {
    Strings arguments = {0};
    EACH (argument, call->operands)
        PUSH(emitter->pool, arguments, runtime_argument(emitter, *argument));
    return emit_runtime_call(emitter, call->function->name, arguments, call->shape);
}

static const char *emit_concat(Emitter *emitter, const Expr *call) {
    const Shape *result = shape_target(call->shape);
    Strings arguments = {0};
    if (result->kind == PADS_LIST)
        PUSH(emitter->pool, arguments, text_of(emitter, "sizeof(%s)", c_type(emitter, result->members.items[0].shape)));
    else
        PUSH(emitter->pool, arguments, "PADS_TEXT(\"\")");
    PUSH(emitter->pool, arguments, runtime_argument(emitter, operand(call, 0)));
    return emit_runtime_call(emitter, result->kind == PADS_LIST ? "flatten" : "join", arguments, call->shape);
}

static const char *emit_length(Emitter *emitter, const Expr *subject) {
    const char *value = emit_lvalue(emitter, subject);
    if (shape_target(subject->shape)->kind == PADS_STRING)
        return text_of(emitter, "pads_character_count(%s)", value);
    return text_of(emitter, "(pads_int)%s", field_of(emitter, value, "length"));
}

static const char *emit_sum(Emitter *emitter, const Expr *call) {
    const char *list = emit_lvalue(emitter, operand(call, 0));
    const char *total = declare(emitter, call->shape, "total", NULL);
    Shape *element_shape = shape_target(operand(call, 0)->shape)->members.items[0].shape;
    const char *term = emit_conversion(emitter, element_shape, call->shape, open_loop(emitter, list));
    line(emitter->out, "%s = %s;", total, emit_arithmetic(emitter, OP_ADD, call->shape, total, term));
    close_block(emitter->out, "");
    return total;
}

static const char *emit_slice(Emitter *emitter, const Expr *call) {
    const char *count = emit_lvalue(emitter, operand(call, 0));
    const char *list = declare(emitter, call->shape, "slice", emit_value(emitter, operand(call, 1)));
    const char *cut = local_name(emitter, "cut");
    line(emitter->out, "size_t %s = %s < 0 ? 0 : %s < (pads_int)%s.length ? (size_t)%s : %s.length;", cut, count, count,
         list, count, list);
    if (call->function->kind == FUNCTION_TAKE)
        line(emitter->out, "%s.length = %s;", list, cut);
    else
        line(emitter->out, "if (%s)\n    %s.items += %s;\n%s.length -= %s;", cut, list, cut, list, cut);
    return list;
}

static const char *begin_result(Emitter *emitter, const Expr *call, const char *list) {
    switch (call->function->kind) {
    case FUNCTION_MAP:
    case FUNCTION_FILTER:
        return emit_new_list(emitter, call->shape, field_of(emitter, list, "length"));
    case FUNCTION_FOLD:
        return call->accumulator->c_text =
                   declare(emitter, call->shape, "total", emit_value(emitter, operand(call, 1)));
    default:
        return declare(emitter, call->shape, call->function->name,
                       call->function->kind == FUNCTION_EXISTS ? "false" : "true");
    }
}

static void settle_if(Emitter *emitter, const char *condition, const char *result, bool value) {
    open_block(emitter->out, "if (%s)", unwrapped(emitter, condition));
    line(emitter->out, "%s = %s;\nbreak;", result, value ? "true" : "false");
    close_block(emitter->out, "");
}

static const char *emit_loop(Emitter *emitter, const Expr *call) {
    const Expr *body = operand(call, 0);
    FunctionKind kind = call->function->kind;
    const char *list = emit_lvalue(emitter, operand(call, call->operands.count - 1));
    const char *result = begin_result(emitter, call, list);
    const char *previous = kind == FUNCTION_SORTED_BY ? declare(emitter, body->shape, "previous", NULL) : NULL;
    const char *element = call->variable->c_text = open_loop(emitter, list);
    const char *value = previous ? emit_lvalue(emitter, body) : emit_value(emitter, body);
    if (previous) {
        open_block(emitter->out, "if (&%s != %s)", element, field_of(emitter, list, "items"));
        settle_if(emitter, emit_comparison(emitter, OP_LESS, body->shape, value, previous), result, false);
        close_block(emitter->out, "");
        line(emitter->out, "%s = %s;", previous, value);
    } else if (kind == FUNCTION_FORALL || kind == FUNCTION_EXISTS) {
        settle_if(emitter, kind == FUNCTION_EXISTS ? value : text_of(emitter, "!%s", value), result,
                  kind == FUNCTION_EXISTS);
    } else if (kind == FUNCTION_FILTER) {
        line(emitter->out, "if (%s)\n    %s.items[%s.length++] = %s;", unwrapped(emitter, value), result, result,
             element);
    } else if (kind == FUNCTION_MAP) {
        line(emitter->out, "%s.items[%s.length++] = %s;", result, result, value);
    } else {
        line(emitter->out, "%s = %s;", result, value);
    }
    close_block(emitter->out, "");
    return result;
}

static const char *emit_extern_call(Emitter *emitter, const Expr *call) {
    Strings arguments = {0};
    EACH (argument, call->operands)
        PUSH(emitter->pool, arguments, emit_value(emitter, *argument));
    if (!call->external->c_name)
        call->external->c_name = global_name(emitter, "extern_%s", call->name);
    return declare(emitter, call->shape, "value",
                   text_of(emitter, "%s(%s)", call->external->c_name, joined(emitter->pool, arguments, ", ")));
}

const char *emit_function_call(Emitter *emitter, const Expr *call) {
    if (call->kind == EXPR_EXTERN)
        return emit_extern_call(emitter, call);
    switch (call->function->kind) {
    case FUNCTION_SIMPLE:
        return emit_simple(emitter, call);
    case FUNCTION_LENGTH:
        return emit_length(emitter, operand(call, 0));
    case FUNCTION_SUM:
        return emit_sum(emitter, call);
    case FUNCTION_CONCAT:
        return emit_concat(emitter, call);
    case FUNCTION_TAKE:
    case FUNCTION_DROP:
        return emit_slice(emitter, call);
    default:
        return emit_loop(emitter, call);
    }
}
