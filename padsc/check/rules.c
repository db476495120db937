/* The pass that gives shapes to everything, and checks that C can hold them. */
#include "check/arguments.h"
#include "check/check.h"
#include "check/typing.h"

/* Values are held on the stack. C compilers refuse blocks that nest more than 256 deep. Shapes without an origin are
 * compared with each other to their full depth. */
enum { LARGEST_VALUE = 1 << 20, DEEPEST_BLOCK = 100, DEEPEST_SHAPE = 100 };

static size_t block_depth(const Expr *expr) {
    size_t deepest = 0;
    for (size_t i = 0; i < expr->operands.count; i++) {
        bool chained = expr->kind == EXPR_IF && i == 2;
        bool in_block = expr->kind == EXPR_IF || expr->kind == EXPR_FUNCTION ||
                        (expr->op <= OP_AND && i == 1 && expr->kind == EXPR_OPERATOR);
        size_t depth = block_depth(operand(expr, i)) + (in_block && !(chained && operand(expr, i)->kind == EXPR_IF));
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest;
}

void check_block_depth(Program *program, const Expr *expr) {
    if (block_depth(expr) > DEEPEST_BLOCK)
        report(program->diagnostics, expr->span, "this expression nests conditions and loops more than %d deep",
               DEEPEST_BLOCK);
}

static void check_call(Program *program, Node *call) {
    for (size_t i = 0; i < call->arguments.count; i++)
        call->arguments.items[i] = check_value_as(program, call->arguments.items[i],
                                                  variable_shape(program, call->callee->parameters.items[i]));
}

static Shape *expression_shape(Program *program, const Node *node) {
    if (node->kind == PADS_RULE_WHERE || node->kind == PADS_RULE_UNTIL)
        return shape_of_kind(program, PADS_BOOL);
    if (node->kind != PADS_RULE_SWITCH)
        return node->shape;
    Shape *index = shape_of_kind(program, PADS_INT);
    index->size = sizeof(int64_t);
    return index;
}

static void check_node(Program *program, Node *node) {
    node_shape(program, node);
    EACH (item, node->items)
        if (item->variable)
            variable_shape(program, item->variable);
    EACH (unused, node->unused)
        check_value(program, *unused, NULL);
    if (node->separator && node->separator->base && node->separator->base->extent == EXTENT_NOTHING)
        report(program->diagnostics, node->separator->span,
               "`%s` consumes nothing, so it cannot separate; lines are read by `Plist('\\n', peof)`",
               node->separator->base->name);
    if (node->kind == PADS_RULE_CALL)
        check_call(program, node);
    else
        check_arguments(program, node);
    if (node->expression)
        node->expression = check_value_as(program, node->expression, expression_shape(program, node));
    if (node->inverse) {
        variable_shape(program, node->inverse_variable);
        node->inverse = check_value_as(program, node->inverse, node_shape(program, node_inner(node)));
    }
    Exprs expressions = node_expressions(program->pool, node);
    EACH (expr, expressions)
        check_block_depth(program, *expr);
}

static void report_on_shape(Program *program, const Shape *shape, const char *message) {
    report(program->diagnostics, (shape->rule ? shape->rule : program_root(program)->call->callee)->declaration->span,
           "%s", message);
}

/* Only an option, a datatype or a list can end a recursion. */
static void check_finite(Program *program, Shape *shape) {
    if (shape->kind != PADS_RECORD && shape->kind != PADS_TUPLE)
        return;
    if (shape->progress == BUSY)
        report_on_shape(program, shape, "this type always contains itself, so no data can be of it");
    if (shape->progress != PENDING)
        return;
    shape->progress = BUSY;
    for (size_t i = 0; i < shape->members.count; i++)
        check_finite(program, member_shape(program, shape, i));
    shape->progress = DONE;
}

static size_t rough_size(Program *program, Shape *shape) {
    if (shape->kind == PADS_LIST)
        shape->bytes = sizeof(pads_list);
    if (shape->bytes)
        return shape->bytes;
    size_t size = shape->members.count ? 0 : sizeof(pads_string);
    shape->bytes = sizeof(void *);
    for (size_t i = 0; i < shape->members.count; i++) {
        size_t member = rough_size(program, member_shape(program, shape, i));
        size = shape->kind != PADS_DATATYPE ? size + member : member > size ? member : size;
    }
    if (size > LARGEST_VALUE)
        report_on_shape(program, shape, "a value of this type would pass 1 MiB; an array keeps its elements apart");
    else
        shape->bytes = size;
    return shape->bytes;
}

static size_t nesting(Program *program, Shape *shape) {
    if (shape->nesting)
        return shape->nesting;
    size_t deepest = shape->nesting = 1;
    for (size_t i = 0; i < shape->members.count && !shape->origin; i++) {
        size_t depth = 1 + nesting(program, member_shape(program, shape, i));
        deepest = depth > deepest ? depth : deepest;
    }
    if (deepest > DEEPEST_SHAPE)
        report_on_shape(program, shape,
                        "a value nests lists, options and tuples 100 deep; a record would end the chain");
    return shape->nesting = deepest > DEEPEST_SHAPE ? 1 : deepest;
}

static bool reaches_binary_type(Rules reached) {
    EACH (rule, reached)
        EACH (node, (*rule)->nodes)
            if ((*node)->base && (*node)->base->flags & BASE_BINARY)
                return true;
    return false;
}

static void find_whether_binary(Program *program, Source *source) {
    Rules reached = rules_reached(program, source->call->callee);
    source->binary = reaches_binary_type(reached) || (source->is_optional && source->call->callee->in_binary);
    EACH (rule, reached) {
        (*rule)->in_binary |= source->binary;
        (*rule)->in_text |= !source->binary;
    }
}

void check_shapes(Program *program) {
    EACH (source, program->sources)
        find_whether_binary(program, *source);
    check_forest(program);
    EACH (rule, program->rules) {
        EACH (parameter, (*rule)->parameters)
            variable_shape(program, *parameter);
        EACH (node, (*rule)->nodes)
            check_node(program, *node);
    }
    EACH (source, program->sources)
        check_node(program, (*source)->call);
    EACH (value, program->checks)
        check_value(program, *value, NULL);
    for (size_t i = 0; i < program->shapes.count; i++)
        check_finite(program, shape_resolve(program, program->shapes.items[i]));
    for (size_t i = 0; i < program->shapes.count; i++) {
        rough_size(program, shape_resolve(program, program->shapes.items[i]));
        nesting(program, shape_resolve(program, program->shapes.items[i]));
    }
}
