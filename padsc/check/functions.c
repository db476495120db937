/* The types of the predefined functions. */
#include "check/typing.h"

static Shape *shape_of_letter(Program *program, char letter) {
    if (letter == 'S')
        return shape_holding(program, PADS_LIST, shape_of_kind(program, PADS_STRING));
    return shape_of_kind(program, letter == 'i'   ? PADS_INT
                                  : letter == 'f' ? PADS_FLOAT
                                  : letter == 'b' ? PADS_BOOL
                                  : letter == 'c' ? PADS_CHAR
                                                  : PADS_STRING);
}

/* The shape of the elements of the last operand, which must be a list. */
static Shape *check_elements(Program *program, Expr *call) {
    size_t last = call->operands.count - 1;
    Shape *list = check_operand(program, call, last, NULL);
    return list->kind == PADS_LIST ? list->members.items[0].shape : mismatch(program, operand(call, last), "a list");
}

static Shape *check_length(Program *program, Expr *call) {
    pads_kind kind = check_operand(program, call, 0, NULL)->kind;
    if (kind != PADS_LIST && kind != PADS_STRING && kind != PADS_BYTES)
        return mismatch(program, operand(call, 0), "a list, a string or bytes");
    return shape_of_kind(program, PADS_INT);
}

static Shape *check_sum(Program *program, Expr *call) {
    Shape *total = widened(program, check_elements(program, call));
    return is_number(total) ? total : mismatch(program, operand(call, 0), "a list of numbers");
}

static Shape *check_concat(Program *program, Expr *call) {
    Shape *element = shape_resolve(program, check_elements(program, call));
    if (element->kind == PADS_LIST || element->kind == PADS_BYTES)
        return element;
    if (element->kind != PADS_STRING && element->kind != PADS_CHAR)
        return mismatch(program, operand(call, 0), "a list of lists or of strings");
    call->operands.items[0] = convert(program, operand(call, 0), shape_of_letter(program, 'S'));
    return shape_of_kind(program, PADS_STRING);
}

static Shape *check_slice(Program *program, Expr *call) {
    check_operand_as(program, call, 0, shape_of_kind(program, PADS_INT));
    return shape_holding(program, PADS_LIST, check_elements(program, call));
}

static Shape *check_loop(Program *program, Expr *call) {
    call->variable->shape = check_elements(program, call);
    switch (call->function->kind) {
    case FUNCTION_SORTED_BY:
        check_operand(program, call, 0, NULL);
        return shape_of_kind(program, PADS_BOOL);
    case FUNCTION_MAP:
        check_operand(program, call, 0, NULL);
        return shape_holding(program, PADS_LIST, operand(call, 0)->shape);
    case FUNCTION_FOLD:
        call->accumulator->shape = widened(program, check_operand(program, call, 1, NULL));
        check_operand_as(program, call, 1, call->accumulator->shape);
        check_operand_as(program, call, 0, call->accumulator->shape);
        return call->accumulator->shape;
    default:
        check_operand_as(program, call, 0, shape_of_kind(program, PADS_BOOL));
        return call->function->kind == FUNCTION_FILTER ? operand(call, 1)->shape : shape_of_kind(program, PADS_BOOL);
    }
}

Shape *check_function(Program *program, Expr *call) {
    switch (call->function->kind) {
    case FUNCTION_SIMPLE:
        for (size_t i = 0; i < call->operands.count; i++)
            check_operand_as(program, call, i, shape_of_letter(program, call->function->parameters[i]));
        return shape_of_letter(program, call->function->result);
    case FUNCTION_LENGTH:
        return check_length(program, call);
    case FUNCTION_SUM:
        return check_sum(program, call);
    case FUNCTION_CONCAT:
        return check_concat(program, call);
    case FUNCTION_TAKE:
    case FUNCTION_DROP:
        return check_slice(program, call);
    default:
        return check_loop(program, call);
    }
}
