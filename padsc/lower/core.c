#include "lower/core.h"

Expr *expr_new(Pool *pool, ExprKind kind, Span span) {
    Expr *expr = NEW(pool, Expr);
    expr->kind = kind;
    expr->span = span;
    return expr;
}

Expr *expr_of(Pool *pool, ExprKind kind, Span span, Expr *first, Expr *second) {
    Expr *expr = expr_new(pool, kind, span);
    PUSH(pool, expr->operands, first);
    if (second)
        PUSH(pool, expr->operands, second);
    return expr;
}

Expr *expr_constant(Pool *pool, Span span, Constant constant) {
    Expr *expr = expr_new(pool, EXPR_CONSTANT, span);
    expr->constant = constant;
    return expr;
}

Expr *expr_integer(Pool *pool, Span span, pads_int number) {
    return expr_constant(pool, span, (Constant){.kind = CONSTANT_INT, .number = number});
}

Expr *expr_variable(Pool *pool, Span span, Variable *variable) {
    Expr *expr = expr_new(pool, EXPR_VARIABLE, span);
    expr->variable = variable;
    variable->is_read = true;
    return expr;
}

Expr *expr_copy(Pool *pool, const Expr *expr) {
    Expr *copy = NEW(pool, Expr);
    *copy = *expr;
    copy->operands = (Exprs){0};
    EACH (part, expr->operands)
        PUSH(pool, copy->operands, expr_copy(pool, *part));
    return copy;
}

bool constant_number(const Expr *expr, int64_t *number) {
    if (!expr_is_constant(expr, CONSTANT_INT) && !expr_is_constant(expr, CONSTANT_BOOL))
        return false;
    *number = (int64_t)expr->constant.number;
    return *number == expr->constant.number;
}

bool constant_text(const Expr *expr, pads_string *text) {
    *text = expr->constant.text;
    return expr_is_constant(expr, CONSTANT_STRING) || expr_is_constant(expr, CONSTANT_CHAR);
}

Nodes node_children(Pool *pool, const Node *node) {
    Nodes children = {0};
    EACH (item, node->items)
        PUSH(pool, children, item->node);
    if (node->separator)
        PUSH(pool, children, node->separator);
    if (node->terminator)
        PUSH(pool, children, node->terminator);
    return children;
}

Exprs node_expressions(Pool *pool, const Node *node) {
    Exprs expressions = {0};
    EACH (argument, node->arguments)
        PUSH(pool, expressions, *argument);
    if (node->expression)
        PUSH(pool, expressions, node->expression);
    if (node->inverse)
        PUSH(pool, expressions, node->inverse);
    return expressions;
}

static void collect_descendants(Pool *pool, Node *node, Nodes *nodes) {
    PUSH(pool, *nodes, node);
    Nodes children = node_children(pool, node);
    EACH (child, children)
        collect_descendants(pool, *child, nodes);
}

Nodes node_descendants(Pool *pool, Node *node) {
    Nodes nodes = {0};
    collect_descendants(pool, node, &nodes);
    return nodes;
}

Rules rules_reached(Program *program, Rule *rule) {
    Rules reached = {0};
    rule->visit = ++program->visits;
    PUSH(program->pool, reached, rule);
    for (size_t i = 0; i < reached.count; i++)
        EACH (node, reached.items[i]->nodes) {
            Rule *callee = (*node)->callee;
            if (callee && callee->visit != program->visits) {
                callee->visit = program->visits;
                PUSH(program->pool, reached, callee);
            }
        }
    return reached;
}

bool variables_include(Variables variables, const Variable *variable) {
    EACH (member, variables)
        if (*member == variable)
            return true;
    return false;
}

static void collect_free(Pool *pool, const Expr *expr, Variables bound, Variables *found) {
    Variable *variable = expr->variable;
    if (expr->kind == EXPR_VARIABLE && variable->in_rule && !variables_include(bound, variable) &&
        !variables_include(*found, variable))
        PUSH(pool, *found, variable);
    EACH (part, expr->operands)
        collect_free(pool, *part, bound, found);
}

Variables node_free_variables(Pool *pool, Node *node) {
    Nodes nodes = node_descendants(pool, node);
    Variables bound = {0};
    Variables found = {0};
    EACH (inner, nodes) {
        EACH (item, (*inner)->items)
            if (item->variable)
                PUSH(pool, bound, item->variable);
        if ((*inner)->inverse_variable)
            PUSH(pool, bound, (*inner)->inverse_variable);
        Exprs expressions = node_expressions(pool, *inner);
        EACH (expr, expressions)
            collect_free(pool, *expr, bound, &found);
    }
    return found;
}

Shape *shape_new(Program *program, ShapeForm form, pads_kind kind) {
    Shape *shape = NEW(program->pool, Shape);
    shape->form = form;
    shape->kind = kind;
    shape->size = kind == PADS_INT ? sizeof(pads_int) : kind == PADS_FLOAT ? sizeof(double) : 0;
    shape->scale = kind == PADS_DECIMAL ? PADS_ANY_SCALE : 0;
    PUSH(program->pool, program->shapes, shape);
    return shape;
}

Shape *shape_target(Shape *shape) {
    while (shape->form == SHAPE_ALIAS)
        shape = shape->target;
    return shape;
}
