/* Everything but Pbits starts on a byte, so the place within a byte is known everywhere. */
#include "check/check.h"

#include <limits.h>

typedef struct {
    bool only_bits; /* it can start within a byte */
    unsigned spare; /* bits past whole bytes */
} Run;

static Run node_run(Program *program, const Node *node);

static void require_whole_bytes(Program *program, Run run, Span span) {
    if (run.spare)
        report(program->diagnostics, span, "a run of Pbits must total whole bytes: %u more bit%s needed here",
               CHAR_BIT - run.spare, run.spare == CHAR_BIT - 1 ? " is" : "s are");
}

static Run rule_run(Program *program, Rule *rule) {
    if (rule->bits_progress == BUSY)
        rule->recursive = true;
    if (rule->bits_progress == PENDING) {
        rule->bits_progress = BUSY;
        Run run = node_run(program, rule->body);
        if (rule->recursive)
            require_whole_bytes(program, run, rule->declaration->span);
        rule->only_bits = run.only_bits;
        rule->spare_bits = run.spare;
        rule->bits_progress = DONE;
    }
    return (Run){rule->only_bits, rule->spare_bits};
}

static Run sequence_run(Program *program, const Node *node) {
    Run whole = {true, 0};
    EACH (item, node->items) {
        Run run = node_run(program, item->node);
        if (!run.only_bits)
            require_whole_bytes(program, whole, item->span);
        whole = (Run){whole.only_bits && run.only_bits, ((run.only_bits ? whole.spare : 0) + run.spare) % CHAR_BIT};
    }
    return whole;
}

static Run branches_run(Program *program, const Node *node) {
    Run whole = node_run(program, node_inner(node));
    for (size_t i = 1; i < node->items.count; i++) {
        Run run = node_run(program, node->items.items[i].node);
        if (run.spare != whole.spare)
            report(program->diagnostics, node->items.items[i].span,
                   "this branch ends at another bit of a byte than the first");
        whole.only_bits &= run.only_bits;
    }
    return whole;
}

static Run node_run(Program *program, const Node *node) {
    int64_t count = 0;
    bool counted = node->arguments.count > 0 && constant_number(node->arguments.items[0], &count);
    if (node->base && node->base->extent == EXTENT_BITS)
        return (Run){true, (unsigned)count % CHAR_BIT};
    if (node->callee)
        return rule_run(program, node->callee);
    if (node->kind == PADS_RULE_SEQUENCE || node->kind == PADS_RULE_WHERE || node->kind == PADS_RULE_MAP ||
        node->kind == PADS_RULE_COMPUTE)
        return sequence_run(program, node);
    if (node->kind == PADS_RULE_CHOICE || node->kind == PADS_RULE_SWITCH)
        return branches_run(program, node);
    Nodes children = node_children(program->pool, node);
    EACH (child, children) {
        Run run = node_run(program, *child);
        if (node->kind == PADS_RULE_ARRAY && counted && !node->separator && run.only_bits)
            return (Run){true, (unsigned)count % CHAR_BIT * run.spare % CHAR_BIT};
        require_whole_bytes(program, run, (*child)->span);
    }
    return (Run){false, 0};
}

void check_bits(Program *program) {
    EACH (source, program->sources)
        require_whole_bytes(program, node_run(program, (*source)->call), (*source)->call->span);
    EACH (rule, program->rules)
        if ((*rule)->needed)
            rule_run(program, *rule);
}
