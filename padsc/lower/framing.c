/* Where records can begin: what threads and splits may assume. */
#include "lower/analyse.h"

#include <limits.h>

enum { LARGEST_KNOWN_SIZE = 1 << 30 };

bool node_is_line_end(const Source *source, const Node *node) {
    pads_string text;
    node = node ? node_as_base(node) : NULL;
    return !source->binary && node && node->base == &base_literal && constant_text(node->arguments.items[0], &text) &&
           (pads_string_equal(text, pads_string_of("\n")) || pads_string_equal(text, pads_string_of("\r\n")));
}

/* Sizes are in bits until the end. */
static size_t bits_in(const Expr *count, size_t bits_each) {
    int64_t number = 0;
    bool known = constant_number(count, &number) && number <= LARGEST_KNOWN_SIZE && bits_each <= LARGEST_KNOWN_SIZE;
    return known ? (size_t)number * bits_each : VARIABLE_SIZE;
}

static size_t sum(size_t a, size_t b) {
    return a > LARGEST_KNOWN_SIZE || b > LARGEST_KNOWN_SIZE ? VARIABLE_SIZE : a + b;
}

static size_t picture_bits(const Expr *picture) {
    size_t bits = 0;
    for (size_t i = 0; i < picture->constant.text.length; i++)
        bits += strchr("VvPpSs", picture->constant.text.data[i]) ? 0 : CHAR_BIT;
    return memchr(picture->constant.text.data, 'S', picture->constant.text.length) ? VARIABLE_SIZE : bits;
}

static size_t base_bits(const Source *source, const Node *node) {
    Expr **arguments = node->arguments.items;
    pads_string text;
    int64_t digits = 0;
    switch (node->base->extent) {
    case EXTENT_NOTHING:
        return 0;
    case EXTENT_FIXED:
        return (size_t)node->base->width * CHAR_BIT;
    case EXTENT_COUNTED:
        return bits_in(arguments[0], CHAR_BIT);
    case EXTENT_BITS:
        return bits_in(arguments[0], 1);
    case EXTENT_COLUMNS:
        return source->binary ? bits_in(arguments[node->arguments.count - 1], CHAR_BIT) : VARIABLE_SIZE;
    case EXTENT_CHARACTER:
        return source->binary ? CHAR_BIT : VARIABLE_SIZE;
    case EXTENT_TEXT:
        return source->binary && constant_text(arguments[0], &text) ? text.length * CHAR_BIT : VARIABLE_SIZE;
    case EXTENT_ZONED:
        return sum(bits_in(arguments[0], CHAR_BIT),
                   arguments[2]->constant.number >= PADS_LEADING_SEPARATE ? CHAR_BIT : 0);
    case EXTENT_PACKED:
        return constant_number(arguments[0], &digits) ? (size_t)(digits / 2 + 1) * CHAR_BIT : VARIABLE_SIZE;
    case EXTENT_PICTURE:
        return picture_bits(arguments[0]);
    default:
        return VARIABLE_SIZE;
    }
}

static size_t node_bits(const Source *source, const Node *node);

static size_t rule_bits(const Source *source, Rule *rule) {
    if (rule->size_progress == PENDING) {
        rule->size_progress = DONE;
        rule->bits = VARIABLE_SIZE;
        rule->bits = node_bits(source, rule->body);
    }
    return rule->bits;
}

static size_t item_bits(const Source *source, const Node *node, size_t index) {
    const Node *item = node->items.items[index].node;
    return node_bits(source, node->kind == PADS_RULE_OVERLAY ? node_inner(item) : item);
}

static size_t items_bits(const Source *source, const Node *node) {
    size_t total = node->items.count ? item_bits(source, node, 0) : 0;
    for (size_t i = 1; i < node->items.count; i++) {
        size_t bits = item_bits(source, node, i);
        if (node->kind == PADS_RULE_SEQUENCE)
            total = sum(total, bits);
        else if (bits != total)
            total = node->kind == PADS_RULE_BOTH ? (bits > total ? bits : total) : VARIABLE_SIZE;
    }
    return total;
}

static size_t node_bits(const Source *source, const Node *node) {
    switch (node->kind) {
    case PADS_RULE_BASE:
        return base_bits(source, node);
    case PADS_RULE_CALL:
        return rule_bits(source, node->callee);
    case PADS_RULE_SIZED:
        return bits_in(node->arguments.items[0], CHAR_BIT);
    case PADS_RULE_ARRAY:
        return node->separator ? VARIABLE_SIZE : bits_in(node->arguments.items[0], items_bits(source, node));
    case PADS_RULE_TRY:
        return 0;
    case PADS_RULE_OPTION:
    case PADS_RULE_LIST:
    case PADS_RULE_UNTIL:
    case PADS_RULE_CELL:
    case PADS_RULE_SCAN:
        return VARIABLE_SIZE;
    default:
        return items_bits(source, node);
    }
}

size_t node_size(const Source *source, const Node *node) {
    size_t bits = node_bits(source, node);
    return bits == VARIABLE_SIZE || bits % CHAR_BIT ? VARIABLE_SIZE : bits / CHAR_BIT;
}

static bool may_hold_line_end(const Expr *argument, bool is_format) {
    pads_string text;
    if (!constant_text(argument, &text))
        return true;
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] == '\n' || text.data[i] == '\r' ||
            (is_format && i > 0 && memcmp(text.data + i - 1, "%n", 2) == 0))
            return true;
    return false;
}

static pads_framing base_framing(const Node *node) {
    Expr **arguments = node->arguments.items;
    switch (node->base->extent) {
    case EXTENT_QUOTED:
    case EXTENT_CELL:
        return PADS_FRAMED_BY_QUOTED_LINES;
    case EXTENT_FREE:
    case EXTENT_COUNTED:
        return PADS_FRAMED_FREELY;
    case EXTENT_TEXT:
    case EXTENT_DATE:
        return may_hold_line_end(arguments[0], node->base->extent == EXTENT_DATE) ? PADS_FRAMED_FREELY
                                                                                  : PADS_FRAMED_BY_LINES;
    case EXTENT_MATCH:
        return regex_may_contain(arguments[0]->regex, '\n') || regex_may_contain(arguments[0]->regex, '\r')
                   ? PADS_FRAMED_FREELY
                   : PADS_FRAMED_BY_LINES;
    default:
        return PADS_FRAMED_BY_LINES;
    }
}

static pads_framing looser(pads_framing a, pads_framing b) {
    return a == PADS_FRAMED_FREELY || b == PADS_FRAMED_BY_LINES ? a : b;
}

/* How well a part of a record keeps to its line. A terminator and a look ahead consume nothing. */
static pads_framing line_framing(Program *program, const Node *node) {
    if (node->base)
        return base_framing(node);
    if (node->kind == PADS_RULE_CELL)
        return PADS_FRAMED_BY_QUOTED_LINES;
    if (node->kind == PADS_RULE_SIZED)
        return PADS_FRAMED_FREELY;
    if (node->callee && node->callee->visit != program->visits) {
        node->callee->visit = program->visits;
        return line_framing(program, node->callee->body);
    }
    pads_framing framing = node->separator ? line_framing(program, node->separator) : PADS_FRAMED_BY_LINES;
    if (node->kind != PADS_RULE_TRY)
        EACH (item, node->items)
            framing = looser(framing, line_framing(program, item->node));
    return framing;
}

void analyse_framing(Program *program, Source *source) {
    const Node *list = source->list;
    size_t size = list && source->binary && !list->separator ? node_size(source, source->record) : VARIABLE_SIZE;
    program->visits++;
    if (list && node_is_line_end(source, list->separator)) {
        source->framing = line_framing(program, source->record);
    } else if (size != VARIABLE_SIZE && size > 0) {
        source->framing = PADS_FRAMED_BY_SIZE;
        source->record_size = size;
    }
}
