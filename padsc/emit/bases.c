/* The optimistic parser's calls of base types: an inline kernel where one fits, or else the run time's reader. */
#include "emit/emitter.h"

static bool is_delimiter(const Emitter *emitter, char byte) {
    return emitter->source->is_delimiter[(unsigned char)byte];
}

static const char *literal_call(Emitter *emitter, const Node *node, pads_string text, const char *cursor) {
    if (node_is_line_end(emitter->source, node))
        return text_of(emitter, "pads_take_line_end(in, %s)", cursor);
    if (text.length == 0 || (!emitter->source->binary && memchr(text.data, '\n', text.length)))
        return NULL;
    if (text.length == 1)
        return text_of(emitter, "pads_take_%s(in, %s, %s)", is_delimiter(emitter, text.data[0]) ? "delimiter" : "byte",
                       cursor, c_byte(emitter->pool, text.data[0]));
    size_t delimiters = 0;
    for (size_t i = 0; i < text.length; i++)
        delimiters += is_delimiter(emitter, text.data[i]);
    return text_of(emitter, "pads_take_literal(in, %s, PADS_TEXT(%s), %zu)", cursor, c_string(emitter->pool, text),
                   delimiters);
}

const char *stop_delimiter(const Emitter *emitter, const Expr *stop) {
    pads_string text;
    bool usable = constant_text(stop, &text) && text.length == 1 && is_delimiter(emitter, text.data[0]);
    return usable ? c_byte(emitter->pool, text.data[0]) : NULL;
}

const char *stop_between(const Emitter *emitter, const Node *string, const Node *literal) {
    if (!string->base || strcmp(string->runtime, "string") != 0 || literal->base != &base_literal)
        return NULL;
    const char *stop = stop_delimiter(emitter, string->arguments.items[0]);
    const char *next = stop_delimiter(emitter, literal->arguments.items[0]);
    bool is_line_end = stop && (strcmp(stop, "'\\n'") == 0 || strcmp(stop, "'\\r'") == 0);
    return stop && next && !is_line_end && strcmp(stop, next) == 0 ? stop : NULL;
}

/* A kernel needs its texts as constants, and a stop that begins with a delimiter. */
static bool has_kernel(const Emitter *emitter, const Node *node) {
    if (node->base->flags & BASE_MAINFRAME)
        return has_constant_arguments(node);
    EACH (argument, node->arguments) {
        pads_string text;
        if (shape_target((*argument)->shape)->kind == PADS_STRING &&
            (!constant_text(*argument, &text) ||
             (node->base->flags & BASE_INDEXED && !is_delimiter(emitter, text.data[0])) ||
             memchr(text.data, '\r', text.length) || (text.length > 1 && memchr(text.data, '\n', text.length))))
            return false;
    }
    return node->base->flags & BASE_KERNEL;
}

static const char *kernel_call(Emitter *emitter, const Node *node, const char *cursor, const char *place) {
    Strings arguments = {0};
    PUSH(emitter->pool, arguments, cursor);
    if (node->base->flags & BASE_MAINFRAME)
        PUSH(emitter->pool, arguments, constant_arguments(emitter, node));
    else
        EACH (argument, node->arguments)
            PUSH(emitter->pool, arguments, emit_value(emitter, *argument));
    if (place)
        PUSH(emitter->pool, arguments, address_of(emitter, place));
    bool is_unchecked = node->is_assured && node->base->extent == EXTENT_FIXED && node->base->kind != PADS_STRING;
    return text_of(emitter, is_unchecked ? "pads_get_%s(%s)" : "pads_take_%s(in, %s)", node->runtime,
                   joined(emitter->pool, arguments, ", "));
}

/* Whether the next byte may be in a set: by a range if it is one, or else by a table. */
static const char *next_may_be_in(Emitter *emitter, const ByteSet *set) {
    Strings ranges = {0};
    const char *bounds = NULL;
    for (int first = 0, end = 0; first <= UINT8_MAX; first = ++end) {
        while (end <= UINT8_MAX && set->has[end])
            end++;
        if (end == first)
            continue;
        PUSH(emitter->pool, ranges, text_of(emitter, "[%d ... %d] = true", first, end - 1));
        bounds = text_of(emitter, "%s, %s", c_byte(emitter->pool, (char)first), c_byte(emitter->pool, (char)(end - 1)));
    }
    if (ranges.count == 1)
        return text_of(emitter, "pads_may_be_between(in, at, %s)", bounds);
    const char *table = ranges.count ? joined(emitter->pool, ranges, ", ") : "false";
    return text_of(emitter, "pads_may_be_in(in, at, %s)",
                   shared_constant(emitter, &emitter->arguments, "bool", "Bytes", "[256]", table));
}

const char *first_byte_guard(Emitter *emitter, const Node *node) {
    ByteSet first;
    return node_first_bytes(emitter->source, node, &first) ? next_may_be_in(emitter, &first) : NULL;
}

/* A literal is its own guard. */
const char *emit_guarded_attempt(Emitter *emitter, Node *node, const char *place) {
    const Node *first = node->kind == PADS_RULE_SEQUENCE && node->items.count ? node_inner(node) : node;
    const char *guard = first->base == &base_literal ? NULL : first_byte_guard(emitter, node);
    const char *attempt = emit_attempt(emitter, node, place);
    return guard ? text_of(emitter, "%s && %s", guard, attempt) : attempt;
}

/* Optional white space is mostly absent, which its first byte shows. */
static const char *match_call(Emitter *emitter, const Node *node, const char *cursor, const char *place) {
    const Expr *regex = node->arguments.items[0];
    const char *call = text_of(emitter, "pads_take_match(in, %s, &%s, %s, %s)", cursor, regex_name(emitter, regex),
                               node->base->extent == EXTENT_LINE_MATCH ? "true" : "false",
                               place ? address_of(emitter, place) : "NULL");
    ByteSet first = {0};
    return place || regex_first_bytes(regex->regex, &first)
               ? call
               : text_of(emitter, "(!%s || %s)", next_may_be_in(emitter, &first), call);
}

const char *constant_arguments(Emitter *emitter, const Node *node) {
    Strings arguments = {0};
    EACH (argument, node->arguments)
        PUSH(emitter->pool, arguments, (*argument)->kind == EXPR_CONSTANT ? emit_argument(emitter, *argument) : "{0}");
    return shared_constant(emitter, &emitter->arguments, "pads_arg", "Arguments", "[]",
                           joined(emitter->pool, arguments, ", "));
}

static const char *reader_arguments(Emitter *emitter, const Node *node) {
    if (has_constant_arguments(node))
        return node->arguments.count ? constant_arguments(emitter, node) : "NULL";
    Strings arguments = {0};
    EACH (argument, node->arguments)
        PUSH(emitter->pool, arguments, emit_argument(emitter, *argument));
    return text_of(emitter, "(pads_arg[]){%s}", joined(emitter->pool, arguments, ", "));
}

const char *emit_base_call(Emitter *emitter, const Node *node, const char *cursor, const char *place) {
    pads_string text;
    const char *call = NULL;
    if (node->base == &base_literal && constant_text(node->arguments.items[0], &text))
        call = literal_call(emitter, node, text, cursor);
    else if (node->base->extent == EXTENT_MATCH || node->base->extent == EXTENT_LINE_MATCH)
        call = match_call(emitter, node, cursor, place);
    else if (has_kernel(emitter, node))
        call = kernel_call(emitter, node, cursor, place);
    return call ? call
                : text_of(emitter, "pads_take(in, %s, pads_read_%s, %s, %s)", cursor, node->runtime,
                          reader_arguments(emitter, node), place ? address_of(emitter, place) : "NULL");
}
