/* Which rules are recursive, and which are inlined or stay functions. */
#include "lower/analyse.h"

/* In nodes. A rule that is heavier, and is called from several places, stays a function; and so does one that is far
 * heavier, since C compilers take more than linear time over a long function. */
enum { HEAVIEST_COPIED = 24, HEAVIEST_INLINED = 150 };

static bool is_complete(Rules rules) {
    EACH (rule, rules)
        if ((*rule)->incomplete)
            return false;
    return true;
}

static void emit_with_callees(Program *program, Rule *rule) {
    if (rule->emitted)
        return;
    Rules reached = rules_reached(program, rule);
    if (is_complete(reached))
        EACH (callee, reached)
            (*callee)->emitted = true;
}

static void number_variables(Rule *rule) {
    EACH (parameter, rule->parameters)
        (*parameter)->slot = (int)rule->slot_count++;
    EACH (node, rule->nodes) {
        EACH (item, (*node)->items)
            if (item->variable && item->variable->is_read)
                item->variable->slot = (int)rule->slot_count++;
        if ((*node)->inverse_variable)
            (*node)->inverse_variable->slot = (int)rule->slot_count++;
    }
}

static void find_cycles(Rule *rule) {
    rule->recursive |= rule->cycle_progress == BUSY;
    if (rule->cycle_progress != PENDING)
        return;
    rule->cycle_progress = BUSY;
    EACH (node, rule->nodes)
        if ((*node)->callee)
            find_cycles((*node)->callee);
    rule->cycle_progress = DONE;
}

static void count_callers(Nodes nodes) {
    EACH (node, nodes) {
        Rule *callee = (*node)->callee;
        if (callee && callee->callers++ == 0)
            count_callers(callee->nodes);
    }
}

/* What inlining a call of the rule adds to its caller. */
static size_t weigh(Rule *rule) {
    if (rule->weight == 0) {
        size_t weight = rule->weight = 1;
        rule->outlined = rule->recursive;
        EACH (node, rule->nodes)
            weight += (*node)->callee ? weigh((*node)->callee) : 1;
        rule->weight = weight;
        rule->outlined |= weight > (rule->callers > 1 ? HEAVIEST_COPIED : HEAVIEST_INLINED);
    }
    return rule->outlined ? 1 : rule->weight;
}

void analyse_rules(Program *program) {
    EACH (source, program->sources)
        emit_with_callees(program, (*source)->call->callee);
    EACH (place, program->rules) {
        Rule *rule = *place;
        bool stands_alone = rule->general && rule->spare_bits == 0;
        if (stands_alone && rule->declaration->span.file == program->module->file)
            emit_with_callees(program, rule);
        rule->exported = stands_alone && rule->emitted;
    }
    EACH (rule, program->rules) {
        number_variables(*rule);
        find_cycles(*rule);
    }
}

void analyse_source(Program *program, Source *source) {
    EACH (rule, program->rules) {
        (*rule)->callers = (*rule)->weight = 0;
        (*rule)->size_progress = PENDING;
        (*rule)->c_name = NULL;
    }
    count_callers(node_descendants(program->pool, optimistic_part(source)));
    EACH (rule, program->rules)
        if ((*rule)->callers > 0)
            weigh(*rule);
    analyse_framing(program, source);
    analyse_delimiters(program, source);
}

const Node *node_as_base(const Node *node) {
    if (node->callee && !node->callee->recursive)
        return node_as_base(node->callee->body);
    if (node->kind == PADS_RULE_SEQUENCE && node->items.count == 1)
        return node_as_base(node_inner(node));
    return node->base ? node : NULL;
}

bool node_is_eof(const Node *node) {
    const Node *base = node_as_base(node);
    return base && strcmp(base->base->name, "peof") == 0;
}

bool node_is_literal(const Node *node) {
    const Node *base = node_as_base(node);
    return base && base->base->flags & BASE_LITERAL;
}
