/* The delimiters are the bytes at which strings and elements stop, and those that follow numbers. The reader indexes
 * them, so the optimistic parser knows where a field ends before it looks at the field. The choice affects only speed.
 */
#include "lower/analyse.h"

#include <ctype.h>

/* A letter or a digit could be part of a number. */
static void add_byte(Source *source, unsigned char byte) {
    source->is_delimiter[byte] |= byte > 0 && byte <= INT8_MAX && !isalnum(byte);
}

static void add_first_byte(Source *source, const Expr *argument) {
    pads_string text;
    if (constant_text(argument, &text) && text.length > 0)
        add_byte(source, (unsigned char)text.data[0]);
}

static void add_start_of(Source *source, const Node *node) {
    enum { FEW = 2 };
    ByteSet first;
    if (!node || !node_first_bytes(source, node, &first))
        return;
    size_t count = 0;
    for (size_t byte = 0; byte <= UINT8_MAX; byte++)
        count += first.has[byte];
    for (size_t byte = 0; byte <= UINT8_MAX && count <= FEW; byte++)
        add_byte(source, first.has[byte] ? (unsigned char)byte : 0);
}

static bool may_end_in_number(Program *program, const Node *node) {
    if (node->base)
        return node->base->flags & BASE_VECTOR && node->base->flags & BASE_INDEXED;
    if (node->callee && node->callee->visit != program->visits) {
        node->callee->visit = program->visits;
        return may_end_in_number(program, node->callee->body);
    }
    size_t first = node->kind == PADS_RULE_SEQUENCE && node->items.count ? node->items.count - 1 : 0;
    for (size_t i = first; i < node->items.count; i++)
        if (may_end_in_number(program, node->items.items[i].node))
            return true;
    return false;
}

static void add_if_after_number(Program *program, Source *source, const Node *before, const Node *after) {
    program->visits++;
    if (after && may_end_in_number(program, before))
        add_start_of(source, after);
}

static void add_delimiters(Program *program, Source *source, Nodes nodes) {
    EACH (place, nodes) {
        const Node *node = *place;
        unsigned flags = node->base ? node->base->flags : node->kind == PADS_RULE_CELL ? BASE_INDEXED : 0;
        source->indexed |= (flags & BASE_INDEXED) != 0;
        source->vectorised |= (flags & BASE_VECTOR) != 0;
        if (flags & BASE_INDEXED && node->arguments.count > 0)
            add_first_byte(source, node->arguments.items[0]);
        for (size_t i = 1; node->kind == PADS_RULE_SEQUENCE && i < node->items.count; i++)
            add_if_after_number(program, source, node->items.items[i - 1].node, node->items.items[i].node);
        add_start_of(source, node->separator);
        add_start_of(source, node->terminator);
    }
}

void analyse_delimiters(Program *program, Source *source) {
    add_delimiters(program, source, node_descendants(program->pool, optimistic_part(source)));
    EACH (rule, program->rules)
        if ((*rule)->callers > 0)
            add_delimiters(program, source, (*rule)->nodes);
    if (source->list)
        add_start_of(source, source->list->separator);
    source->is_delimiter['\n'] = source->is_delimiter['\r'] = true;
    if (!source->indexed)
        memset(source->is_delimiter, false, sizeof source->is_delimiter);
}
