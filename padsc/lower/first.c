/* The bytes that a node can begin with, by which the optimistic parser rules a branch out at a glance. */
#include "lower/analyse.h"

enum { DEEPEST_CALL = 5 };

static bool add_range(ByteSet *set, int first, int last) {
    for (int byte = first; byte <= last; byte++)
        set->has[byte] = true;
    return true;
}

/* What consumes nothing lets any byte follow. */
static bool add_anything(ByteSet *set) { return !add_range(set, 0, UINT8_MAX); }

static bool add_text(const Source *source, const Expr *argument, ByteSet *set) {
    pads_string text;
    if (!constant_text(argument, &text) || text.length == 0)
        return add_anything(set);
    unsigned char byte = (unsigned char)text.data[0];
    if (!source->binary && (byte == '\n' || byte == '\r'))
        set->has['\n'] = set->has['\r'] = true;
    return add_range(set, byte, byte);
}

bool regex_first_bytes(const Regex *regex, ByteSet *set) {
    for (int byte = 0; byte <= UINT8_MAX; byte++)
        set->has[byte] |= regex_may_start_with(regex, (unsigned char)byte);
    return !regex_matches_empty(regex);
}

static bool add_base(const Source *source, const Node *node, ByteSet *set) {
    Extent extent = node->base->extent;
    if (node->base->flags & BASE_DIGITS_FIRST)
        return add_range(set, '+', '9');
    if (extent == EXTENT_TEXT || extent == EXTENT_QUOTED)
        return add_text(source, node->arguments.items[0], set);
    if (extent == EXTENT_MATCH || extent == EXTENT_LINE_MATCH)
        return regex_first_bytes(node->arguments.items[0]->regex, set);
    return add_anything(set);
}

/* Adds the first bytes of what the node may consume, and says whether it must consume one. */
static bool add_node(const Source *source, const Node *node, int depth, ByteSet *set) {
    bool consumes = true;
    switch (node->kind) {
    case PADS_RULE_BASE:
        return add_base(source, node, set);
    case PADS_RULE_CALL:
        return depth < DEEPEST_CALL ? add_node(source, node->callee->body, depth + 1, set) : add_anything(set);
    case PADS_RULE_SEQUENCE:
    case PADS_RULE_WHERE:
    case PADS_RULE_MAP:
    case PADS_RULE_COMPUTE:
        EACH (item, node->items)
            if (add_node(source, item->node, depth, set))
                return true;
        return false;
    case PADS_RULE_CHOICE:
    case PADS_RULE_SWITCH:
    case PADS_RULE_OPTION:
        EACH (item, node->items)
            consumes &= add_node(source, item->node, depth, set);
        return consumes && node->kind != PADS_RULE_OPTION;
    default:
        return add_anything(set);
    }
}

bool node_first_bytes(const Source *source, const Node *node, ByteSet *set) {
    *set = (ByteSet){0};
    return add_node(source, node, 0, set) && memchr(set->has, false, sizeof set->has);
}
