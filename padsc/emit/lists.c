/* The optimistic parser's loops. */
#include "emit/emitter.h"

/* A list is built where it stays, at the top of the arena, and unused room is given back at its end. That cannot be
 * done once an element has allocated, so such a list starts small. */
enum { ROOM_FOR_FLAT_LIST = 1024, MOST_ELEMENTS_RESERVED = 256, DEEPEST_LOOK = 8 };

static bool may_allocate(Shape *shape, int depth) {
    shape = shape_target(shape);
    if (shape->kind == PADS_LIST || depth == 0)
        return true;
    EACH (member, shape->members)
        if (may_allocate(member->shape, depth - 1))
            return true;
    return false;
}

static size_t first_capacity(const Node *list) {
    int64_t count = 0;
    if (list->kind == PADS_RULE_ARRAY && constant_number(list->arguments.items[0], &count) &&
        count <= MOST_ELEMENTS_RESERVED)
        return count ? (size_t)count : 1;
    Shape *element = node_inner(list)->shape;
    return may_allocate(element, DEEPEST_LOOK) ? 2 : 1 + ROOM_FOR_FLAT_LIST / shape_target(element)->bytes;
}

static bool surely_consumes(const Source *source, const Node *node, int depth) {
    pads_string text;
    if (node->base == &base_literal)
        return constant_text(node->arguments.items[0], &text) && text.length > 0 &&
               !memchr(text.data, '\n', text.length);
    Extent extent = node->base ? node->base->extent : EXTENT_NOTHING;
    if (extent == EXTENT_TOKEN || extent == EXTENT_CHARACTER || extent == EXTENT_QUOTED)
        return true;
    if (node->callee)
        return depth > 0 && surely_consumes(source, node->callee->body, depth - 1);
    if (node->kind == PADS_RULE_SEQUENCE || node->kind == PADS_RULE_WHERE || node->kind == PADS_RULE_MAP)
        EACH (item, node->items)
            if (surely_consumes(source, item->node, depth))
                return true;
    size_t size = node_size(source, node);
    return size != VARIABLE_SIZE && size > 0;
}

typedef struct {
    Emitter *emitter;
    Node *node;
    const char *list;
    const char *round; /* where this round began, if it might consume nothing */
    const Expr *check;
    const char *previous; /* the last key of a `sorted_by` */
} Loop;

static const char *next_element(const Loop *loop) {
    Emitter *emitter = loop->emitter;
    const char *element = local_name(emitter, "element");
    const char *type = c_type(emitter, node_inner(loop->node)->shape);
    require(emitter->out, "pads_make_room(in, &%s, sizeof(%s), %zu)", loop->list, type, first_capacity(loop->node));
    line(emitter->out, "%s *%s = (%s *)%s.items + %s.length;", type, element, type, loop->list, loop->list);
    return node_inner(loop->node)->valued ? text_of(emitter, "(*%s)", element) : NULL;
}

static void begin_round(Loop *loop) {
    loop->round = local_name(loop->emitter, "round");
    line(loop->emitter->out, "const char *%s = at->byte;", loop->round);
}

static bool may_be_empty(const Loop *loop) {
    return !surely_consumes(loop->emitter->source, node_inner(loop->node), 2);
}

static const char *begin_element(Loop *loop) {
    if (may_be_empty(loop))
        begin_round(loop);
    return next_element(loop);
}

static const char *separated(const Loop *loop) {
    Node *separator = loop->node->separator;
    return text_of(loop->emitter, "(%s.length == 0 || %s)", loop->list,
                   emit_attempt(loop->emitter, separator, scratch_place(loop->emitter, separator)));
}

static const char *parse_element(Loop *loop) {
    const char *element = begin_element(loop);
    if (loop->node->separator)
        require(loop->emitter->out, "%s", separated(loop));
    emit_parse(loop->emitter, node_inner(loop->node), element);
    return element;
}

static const char *try_element(Loop *loop) {
    Emitter *emitter = loop->emitter;
    const char *element = begin_element(loop);
    const char *start = save_cursor(emitter);
    const char *separator = loop->node->separator ? text_of(emitter, "!%s || ", separated(loop)) : "";
    open_block(emitter->out, "if (%s!%s)", separator, emit_attempt(emitter, node_inner(loop->node), element));
    require(emitter->out, "pads_retreat(in, at, %s)", start);
    line(emitter->out, "break;");
    close_block(emitter->out, "");
    return element;
}

/* An empty first element counts if a separator follows it. */
static void stop_after_empty_round(const Loop *loop) {
    Emitter *emitter = loop->emitter;
    if (!loop->node->separator) {
        line(emitter->out, "if (at->byte == %s)\n    break;", loop->round);
        return;
    }
    open_block(emitter->out, "if (at->byte == %s)", loop->round);
    line(emitter->out, "if (%s.length > 0 || !%s)\n    break;", loop->list,
         emit_lookahead(emitter, loop->node->separator, true));
    close_block(emitter->out, "");
}

bool checks_each_element(Emitter *emitter, const Node *where) {
    const Expr *check = where->expression;
    Variable *list = where->items.items[0].variable;
    if (node_inner(where)->kind != PADS_RULE_LIST || check->kind != EXPR_FUNCTION ||
        (check->function->kind != FUNCTION_FORALL && check->function->kind != FUNCTION_SORTED_BY))
        return false;
    Variables read = node_free_variables(emitter->pool, &(Node){.expression = operand(check, 0)});
    return operand(check, 1)->kind == EXPR_VARIABLE && operand(check, 1)->variable == list &&
           !variables_include(read, list);
}

static void count_element(const Loop *loop, const char *element) {
    Emitter *emitter = loop->emitter;
    if (loop->check) {
        const Expr *body = operand(loop->check, 0);
        loop->check->variable->c_text = element;
        if (loop->previous) {
            const char *key = emit_lvalue(emitter, body);
            require(emitter->out, "(PADS_LIKELY(!%s) || %s.length == 0)",
                    emit_comparison(emitter, OP_LESS, body->shape, key, loop->previous), loop->list);
            line(emitter->out, "%s = %s;", loop->previous, key);
        } else {
            require(emitter->out, "%s", emit_value(emitter, body));
        }
    }
    line(emitter->out, "%s.length++;", loop->list);
}

static void emit_open_ended(Loop *loop) {
    Emitter *emitter = loop->emitter;
    Node *terminator = loop->node->terminator;
    const char *guard = terminator || loop->node->separator ? NULL : first_byte_guard(emitter, node_inner(loop->node));
    open_block(emitter->out, "while (%s%s!pads_at_end(in, at->byte))", guard ? guard : "", guard ? " && " : "");
    if (terminator && !node_is_eof(terminator))
        line(emitter->out, "if (%s)\n    break;", emit_lookahead(emitter, terminator, false));
    const char *element = terminator ? parse_element(loop) : try_element(loop);
    if (loop->round)
        stop_after_empty_round(loop);
    count_element(loop, element);
    close_block(emitter->out, "");
}

/* The first byte of a literal, with any line end as LF; or 0. */
static char first_byte(const Node *node) {
    pads_string text;
    if (!node || node->base != &base_literal || !constant_text(node->arguments.items[0], &text) || text.length == 0)
        return 0;
    return (char)(text.data[0] == '\r' ? '\n' : text.data[0]);
}

/* Where a separator cannot be a terminator, the terminator need only be looked for when there is no separator. */
static bool separator_decides(const Node *list) {
    char separator = first_byte(list->separator);
    char terminator = first_byte(list->terminator);
    return separator && separator != '\n' && list->terminator &&
           (terminator ? terminator != separator : node_is_eof(list->terminator));
}

static void emit_separated(Loop *loop) {
    Emitter *emitter = loop->emitter;
    const char *is_over =
        text_of(emitter, "(pads_at_end(in, at->byte) || %s)", emit_lookahead(emitter, loop->node->terminator, false));
    open_block(emitter->out, "if (!%s)", is_over);
    if (may_be_empty(loop))
        begin_round(loop);
    open_block(emitter->out, "do");
    const char *element = next_element(loop);
    emit_parse(emitter, node_inner(loop->node), element);
    count_element(loop, element);
    close_block(emitter->out, text_of(emitter, " while (%s);", emit_attempt(emitter, loop->node->separator, NULL)));
    if (loop->round)
        line(emitter->out, "if (at->byte == %s)\n    %s.length = 0;\nelse if (!%s)\n    return false;", loop->round,
             loop->list, is_over);
    else
        require(emitter->out, "%s", is_over);
    close_block(emitter->out, "");
}

static void emit_array(Loop *loop) {
    Emitter *emitter = loop->emitter;
    const Expr *argument = loop->node->arguments.items[0];
    const char *count = emit_value(emitter, argument);
    if (argument->kind != EXPR_CONSTANT) {
        count = declare(emitter, argument->shape, "count", count);
        require(emitter->out, "(%s >= 0)", count);
    }
    open_block(emitter->out, "for (; %s.length < (size_t)%s; %s.length++)", loop->list, count, loop->list);
    parse_element(loop);
    if (loop->round)
        require(emitter->out, "(at->byte > %s || pads_spend(in, at->byte, 1))", loop->round);
    close_block(emitter->out, "");
}

static void emit_until(Loop *loop) {
    Emitter *emitter = loop->emitter;
    open_block(emitter->out, "for (;;)");
    bind_variable(loop->node->items.items, parse_element(loop));
    line(emitter->out, "%s.length++;", loop->list);
    line(emitter->out, "if (%s)\n    break;", unwrapped(emitter, emit_value(emitter, loop->node->expression)));
    if (loop->round && loop->node->separator)
        require(emitter->out, "(at->byte > %s || %s.length == 1)", loop->round, loop->list);
    else if (loop->round)
        require(emitter->out, "(at->byte > %s)", loop->round);
    close_block(emitter->out, "");
}

void emit_list(Emitter *emitter, Node *node, const char *place, const Expr *check) {
    Loop loop = {emitter, node, local_name(emitter, "list"), NULL, check, NULL};
    if (check && check->function->kind == FUNCTION_SORTED_BY)
        loop.previous = declare(emitter, operand(check, 0)->shape, "previous", NULL);
    line(emitter->out, "pads_growing %s = {0};", loop.list);
    if (separator_decides(node) && !(check && may_be_empty(&loop)))
        emit_separated(&loop);
    else if (node->kind == PADS_RULE_LIST)
        emit_open_ended(&loop);
    else if (node->kind == PADS_RULE_ARRAY)
        emit_array(&loop);
    else
        emit_until(&loop);
    const char *items = field_of(emitter, place, "items");
    line(emitter->out, "%s = pads_finish_list(in, &%s, sizeof *%s);", items, loop.list, items);
    line(emitter->out, "%s = %s.length;", field_of(emitter, place, "length"), loop.list);
}
