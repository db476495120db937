/* Left recursion. Where only the data can tell whether something is consumed, the limit on depth catches it. */
#include "check/check.h"

static bool is_zero(const Expr *count) {
    int64_t number = 0;
    return constant_number(count, &number) && number == 0;
}

static bool base_is_nullable(const Node *node) {
    Expr **arguments = node->arguments.items;
    pads_string text;
    switch (node->base->extent) {
    case EXTENT_NOTHING:
    case EXTENT_IN_LINE:
    case EXTENT_CELL:
    case EXTENT_FREE:
        return true;
    case EXTENT_TEXT:
    case EXTENT_DATE:
        return constant_text(arguments[0], &text) && text.length == 0;
    case EXTENT_MATCH:
    case EXTENT_LINE_MATCH:
        return arguments[0]->regex && regex_matches_empty(arguments[0]->regex);
    case EXTENT_COLUMNS:
        return is_zero(arguments[node->arguments.count - 1]);
    case EXTENT_COUNTED:
        return is_zero(arguments[0]);
    default:
        return false;
    }
}

static bool is_nullable(const Node *node) {
    size_t nullable_items = 0;
    EACH (item, node->items)
        nullable_items += is_nullable(item->node);
    switch (node->kind) {
    case PADS_RULE_BASE:
        return base_is_nullable(node);
    case PADS_RULE_CALL:
        return node->callee->nullable;
    case PADS_RULE_OVERLAY:
        EACH (view, node->items)
            if (is_nullable(node_inner(view->node)))
                return true;
        return false;
    case PADS_RULE_CHOICE:
    case PADS_RULE_SWITCH:
        return nullable_items > 0;
    case PADS_RULE_OPTION:
    case PADS_RULE_LIST:
    case PADS_RULE_TRY:
        return true;
    case PADS_RULE_ARRAY:
        return nullable_items > 0 || is_zero(node->arguments.items[0]);
    case PADS_RULE_SIZED:
        return is_zero(node->arguments.items[0]);
    default:
        return nullable_items == node->items.count;
    }
}

static void search_rule(Program *program, Rule *rule);

/* Follows the calls that a node can make where it starts. */
static void search_node(Program *program, const Node *node) {
    if (node->callee && node->callee->left_progress == BUSY)
        report(program->diagnostics, node->span,
               "left recursion: `%s` can come back to itself without consuming any input",
               node->callee->declaration->name);
    else if (node->callee)
        search_rule(program, node->callee);
    EACH (item, node->items) {
        search_node(program, item->node);
        if (node->kind == PADS_RULE_SEQUENCE && !is_nullable(item->node))
            break;
    }
    if (node->terminator)
        search_node(program, node->terminator);
    if (node->separator && is_nullable(node_inner(node)))
        search_node(program, node->separator);
}

static void search_rule(Program *program, Rule *rule) {
    if (rule->left_progress != PENDING)
        return;
    rule->left_progress = BUSY;
    search_node(program, rule->body);
    rule->left_progress = DONE;
}

void check_left_recursion(Program *program) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = program->rules.count; i-- > 0;) {
            Rule *rule = program->rules.items[i];
            if (!rule->nullable && is_nullable(rule->body))
                rule->nullable = changed = true;
        }
    }
    EACH (rule, program->rules)
        search_rule(program, *rule);
}
