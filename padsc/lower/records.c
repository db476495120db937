/* The records are the elements of the last list at the root's top level, and the spine is the way there. */
#include "lower/analyse.h"

#include "check/shapes.h"

static bool find_list(Program *program, Source *source, Node *node) {
    node_shape(program, node);
    if (node->kind == PADS_RULE_LIST) {
        source->list = node;
        return true;
    }
    bool transparent = node->kind == PADS_RULE_SEQUENCE || node->kind == PADS_RULE_WHERE;
    if (!transparent && (!node->callee || node->callee->visit == program->visits))
        return false;
    if (node->callee)
        node->callee->visit = program->visits;
    for (size_t i = node->callee ? 1 : node->items.count; i-- > 0;) {
        bool stored = node->callee || (node->items.items[i].member != PADS_NOT_STORED && node->valued);
        PUSH(program->pool, source->spine, node);
        PUSH(program->pool, source->spine_items, (uint32_t)i);
        if (stored && find_list(program, source, node->callee ? node->callee->body : node->items.items[i].node))
            return true;
        source->spine.count--;
        source->spine_items.count--;
    }
    return false;
}

static const Item *spine_item(const Source *source, size_t level) {
    const Node *node = source->spine.items[level];
    return node->callee ? NULL : &node->items.items[source->spine_items.items[level]];
}

enum { UNRELATED = -1 };

/* How many fields further in `expr` holds the list of records, with the level of the spine to go on from. */
static int distance_to_records(const Source *source, const Expr *expr, size_t *level) {
    if (expr->kind == EXPR_VARIABLE) {
        int distance = UNRELATED;
        for (size_t i = 0; i < source->spine.count; i++) {
            const Item *item = spine_item(source, i);
            distance += distance != UNRELATED && item && item->member >= 0;
            if (item && item->variable == expr->variable) {
                distance = 0;
                *level = i + 1;
            }
        }
        return distance;
    }
    int distance = expr->kind == EXPR_FIELD ? distance_to_records(source, operand(expr, 0), level) : UNRELATED;
    if (distance <= 0)
        return UNRELATED;
    while (!spine_item(source, *level) || spine_item(source, *level)->member < 0)
        ++*level;
    return (size_t)spine_item(source, (*level)++)->member == expr->member ? distance - 1 : UNRELATED;
}

static void check_uses(Program *program, Source *source, const Expr *expr) {
    size_t level = 0;
    bool is_length = expr->kind == EXPR_FUNCTION && expr->function->kind == FUNCTION_LENGTH;
    if (is_length && distance_to_records(source, operand(expr, 0), &level) == 0)
        return;
    if (distance_to_records(source, expr, &level) != UNRELATED) {
        source->is_unfit = true;
        if (!source->is_optional)
            report(program->diagnostics, expr->span,
                   "the records are streamed, so an expression may use only the `length` of their list");
        return;
    }
    const Expr *owner = expr;
    while (owner->kind == EXPR_FIELD)
        owner = operand(owner, 0);
    EACH (part, owner->operands)
        check_uses(program, source, *part);
}

void find_record(Program *program, Source *source) {
    program->visits++;
    bool has_list = !source->is_one_record && find_list(program, source, source->call);
    source->record = has_list ? node_inner(source->list) : source->call;
}

static void find_records_of(Program *program, Source *source) {
    if (!source->record)
        find_record(program, source);
    EACH (call, source->spine)
        if ((*call)->callee)
            EACH (node, (*call)->callee->nodes) {
                Exprs expressions = node_expressions(program->pool, *node);
                EACH (expr, expressions)
                    check_uses(program, source, *expr);
            }
}

void find_records(Program *program) {
    size_t kept = 0;
    EACH (source, program->sources) {
        find_records_of(program, *source);
        if (!(*source)->is_optional || !(*source)->is_unfit)
            program->sources.items[kept++] = *source;
    }
    program->sources.count = kept;
}
