/* The optimistic parser: a statement or two for each construct. It accepts only what the careful parser finds good,
 * and gives the same values. */
#include "emit/emitter.h"

enum { DEEPEST_BLOCK = 6 };

const char *scratch_place(Emitter *emitter, const Node *node) {
    return node->valued ? declare(emitter, node->shape, "unkept", NULL) : NULL;
}

void bind_variable(const Item *item, const char *place) {
    if (item->variable)
        item->variable->c_text = place ? place : "0";
}

const char *save_cursor(Emitter *emitter) {
    const char *start = local_name(emitter, "start");
    line(emitter->out, "const pads_cursor %s = *at;", start);
    return start;
}

static const char *item_place(Emitter *emitter, const Node *node, const Item *item, const char *place) {
    if (!item->node->valued)
        return NULL;
    if (item->member == PADS_STORED_WHOLE)
        return place;
    if (item->member != PADS_NOT_STORED && member_is_stored(emitter, node->shape, (size_t)item->member))
        return member_place(emitter, node->shape, (size_t)item->member, place);
    return declare(emitter, item->node->shape, item->name ? item->name : "unkept", NULL);
}

static void parse_item(Emitter *emitter, const Node *node, const Item *item, const char *place) {
    const char *own = item_place(emitter, node, item, place);
    emit_parse(emitter, item->node, own);
    bind_variable(item, own);
}

/* Tries a constructor's or an option's value, whose box, if it has one, is allocated on the way. */
static const char *attempt_member(Emitter *emitter, Node *node, Shape *owner, size_t index, const char *place) {
    if (!node->valued || !member_is_stored(emitter, owner, index))
        return emit_guarded_attempt(emitter, node, node->valued ? "(*&(pads_unit){0})" : NULL);
    const char *attempt = emit_guarded_attempt(emitter, node, member_value(emitter, owner, index, place));
    const char *box = c_member(emitter, owner, index, place);
    if (!member_is_boxed(emitter, owner, index))
        return attempt;
    return text_of(emitter, "(%s = pads_input_allocate(in, sizeof *%s)) && %s", box, box, attempt);
}

static const char *try_option(Emitter *emitter, const Node *option, const char *place) {
    const char *present = field_of(emitter, place, "present");
    line(emitter->out, "%s = %s;", present, attempt_member(emitter, node_inner(option), option->shape, 0, place));
    return present;
}

static void emit_option(Emitter *emitter, const Node *node, const char *place) {
    const char *start = is_atomic(node_inner(node)) ? NULL : save_cursor(emitter);
    const char *present = try_option(emitter, node, place);
    if (start)
        require(emitter->out, "(%s || pads_retreat(in, at, %s))", present, start);
}

static void emit_choice(Emitter *emitter, const Node *node, const char *place) {
    const char *start = NULL;
    for (size_t i = 0; i + 1 < node->items.count && !start; i++)
        start = is_atomic(node->items.items[i].node) ? NULL : save_cursor(emitter);
    for (size_t i = 0; i < node->items.count; i++) {
        const char *attempt = attempt_member(emitter, node->items.items[i].node, node->shape, i, place);
        if (i > 0 && !is_atomic(node->items.items[i - 1].node))
            attempt = text_of(emitter, "pads_retreat(in, at, %s) && %s", start, attempt);
        line(emitter->out, "%sif (%s)\n    %s = %s;", i ? "else " : "", attempt, field_of(emitter, place, "tag"),
             c_tag(emitter, node->shape, i));
    }
    line(emitter->out, "else\n    return false;");
}

static void emit_switch(Emitter *emitter, const Node *node, const char *place) {
    open_block(emitter->out, "switch (%s)", emit_value(emitter, node->expression));
    for (size_t i = 0; i < node->items.count; i++) {
        open_block(emitter->out, "%s:", i + 1 < node->items.count ? text_of(emitter, "case %zu", i) : "default");
        line(emitter->out, "%s = %s;", field_of(emitter, place, "tag"), c_tag(emitter, node->shape, i));
        parse_item(emitter, node, &node->items.items[i], place);
        line(emitter->out, "break;");
        close_block(emitter->out, "");
    }
    close_block(emitter->out, "");
}

/* `&` and Poverlay. */
static void emit_views(Emitter *emitter, const Node *node, const char *place) {
    const char *start = save_cursor(emitter);
    const char *longest = local_name(emitter, "longest");
    Strings views = {0};
    line(emitter->out, "pads_cursor %s = %s;", longest, start);
    EACH (item, node->items) {
        if (node->kind == PADS_RULE_BOTH) {
            parse_item(emitter, node, item, place);
            line(emitter->out, "if (at->byte > %s.byte)\n    %s = *at;", longest, longest);
        } else {
            const char *present =
                try_option(emitter, item->node, c_member(emitter, node->shape, (size_t)item->member, place));
            line(emitter->out, "if (%s && at->byte > %s.byte)\n    %s = *at;", present, longest, longest);
            PUSH(emitter->pool, views, present);
        }
        require(emitter->out, "pads_retreat(in, at, %s)", start);
    }
    if (views.count > 0)
        require(emitter->out, "(%s)", joined(emitter->pool, views, " || "));
    line(emitter->out, "*at = %s;", longest);
}

static const char *enter_window(Emitter *emitter, const Node *node, const char *frame) {
    const Expr *argument = node->arguments.items[0];
    const char *delimiter = node->kind == PADS_RULE_CELL ? stop_delimiter(emitter, argument) : NULL;
    if (delimiter)
        return text_of(emitter, "pads_enter_delimited_cell(in, at, %s, &%s)", delimiter, frame);
    return text_of(emitter, "pads_enter_%s(in, at, %s, &%s)", node->kind == PADS_RULE_CELL ? "cell" : "sized",
                   emit_value(emitter, argument), frame);
}

static void emit_window(Emitter *emitter, const Node *node, const char *place) {
    const char *frame = local_name(emitter, "frame");
    line(emitter->out, "pads_frame %s;", frame);
    require(emitter->out, "%s", enter_window(emitter, node, frame));
    require(emitter->out, "pads_leave(in, at, %s, &%s)", emit_attempt(emitter, node_inner(node), place), frame);
}

static void emit_scan(Emitter *emitter, const Node *node, const char *place) {
    open_block(emitter->out, "for (;;)");
    const char *start = save_cursor(emitter);
    line(emitter->out, "if (%s)\n    break;", emit_attempt(emitter, node_inner(node), place));
    require(emitter->out, "pads_retreat(in, at, %s)", start);
    require(emitter->out, "pads_skip_byte(in, at)");
    close_block(emitter->out, "");
}

static void emit_try(Emitter *emitter, const Node *node, const char *place) {
    const char *start = save_cursor(emitter);
    emit_parse(emitter, node_inner(node), place);
    require(emitter->out, "pads_retreat(in, at, %s)", start);
}

/* Checks the bounds once for binary fields of known sizes, from item `first` on. Returns the index after them. */
static size_t assure_run(Emitter *emitter, const Node *sequence, size_t first) {
    size_t end = first;
    size_t total = 0;
    for (; end < sequence->items.count && emitter->source->binary; end++) {
        size_t size = node_size(emitter->source, sequence->items.items[end].node);
        if (size == VARIABLE_SIZE)
            break;
        total += size;
    }
    if (end < first + 2)
        return first;
    require(emitter->out, "pads_has(in, at->byte, %zu)", total);
    return end;
}

static void take_string_through(Emitter *emitter, const Node *node, const Item *item, const char *stop,
                                const char *place) {
    const char *own = item_place(emitter, node, item, place);
    require(emitter->out, "pads_take_string_through(in, at, %s, %s)", stop, address_of(emitter, own));
    bind_variable(item, own);
}

static void emit_in_order(Emitter *emitter, const Node *node, const char *place) {
    if (node->kind == PADS_RULE_WHERE && checks_each_element(emitter, node)) {
        emit_list(emitter, node_inner(node), place, node->expression);
        return;
    }
    for (size_t i = 0, assured = 0; i < node->items.count; i++) {
        const Item *item = &node->items.items[i];
        assured = assured > i ? assured : assure_run(emitter, node, i);
        item->node->is_assured = assured > i;
        const char *stop = i + 1 < node->items.count ? stop_between(emitter, item[0].node, item[1].node) : NULL;
        if (stop)
            take_string_through(emitter, node, &node->items.items[i++], stop, place);
        else
            parse_item(emitter, node, item, place);
    }
    if (node->kind == PADS_RULE_WHERE)
        require(emitter->out, "%s", emit_value(emitter, node->expression));
    else if (node->expression)
        line(emitter->out, "%s = %s;", place, emit_value(emitter, node->expression));
}

void emit_parse(Emitter *emitter, Node *node, const char *place) {
    if (emitter->out->depth > DEEPEST_BLOCK) {
        require(emitter->out, "%s", emit_attempt(emitter, node, place));
        return;
    }
    switch (node->kind) {
    case PADS_RULE_BASE:
        require(emitter->out, "%s", emit_base_call(emitter, node, "at", place));
        break;
    case PADS_RULE_CALL:
        require(emitter->out, "%s", emit_rule_call(emitter, node, place));
        break;
    case PADS_RULE_BOTH:
    case PADS_RULE_OVERLAY:
        emit_views(emitter, node, place);
        break;
    case PADS_RULE_CHOICE:
        emit_choice(emitter, node, place);
        break;
    case PADS_RULE_SWITCH:
        emit_switch(emitter, node, place);
        break;
    case PADS_RULE_OPTION:
        emit_option(emitter, node, place);
        break;
    case PADS_RULE_LIST:
    case PADS_RULE_ARRAY:
    case PADS_RULE_UNTIL:
        emit_list(emitter, node, place, NULL);
        break;
    case PADS_RULE_SIZED:
    case PADS_RULE_CELL:
        emit_window(emitter, node, place);
        break;
    case PADS_RULE_TRY:
        emit_try(emitter, node, place);
        break;
    case PADS_RULE_SCAN:
        emit_scan(emitter, node, place);
        break;
    default:
        emit_in_order(emitter, node, place);
    }
}

static void take_records(Emitter *emitter, const char *place) {
    Node *list = emitter->source->list;
    const char *slots = local_name(emitter, "variables");
    line(emitter->out, "pads_slot %s[%zu] = {0};", slots, list->owner->slot_count + 1);
    Variables variables = node_free_variables(emitter->pool, list);
    EACH (variable, variables)
        if (shape_target((*variable)->shape)->kind != PADS_UNIT)
            line(emitter->out, "%s[%d].value = %s;", slots, (*variable)->slot,
                 address_of(emitter, (*variable)->c_text));
    require(emitter->out, "pads_take_records(in, at, %s, %zu, %s)", slots, list->owner->slot_count,
            address_of(emitter, place));
}

void emit_around_records(Emitter *emitter, size_t level, const char *place) {
    const Source *source = emitter->source;
    if (level == source->spine.count) {
        take_records(emitter, place);
        return;
    }
    const Node *node = source->spine.items[level];
    if (node->callee) {
        for (size_t i = 0; i < node->arguments.count; i++) {
            Variable *parameter = node->callee->parameters.items[i];
            parameter->c_text =
                declare(emitter, parameter->shape, parameter->name, emit_value(emitter, node->arguments.items[i]));
        }
        emit_around_records(emitter, level + 1, place);
    }
    EACH (item, node->items) {
        const char *own = item_place(emitter, node, item, place);
        item->node->is_assured = false;
        if (item == &node->items.items[source->spine_items.items[level]])
            emit_around_records(emitter, level + 1, own);
        else
            emit_parse(emitter, item->node, own);
        bind_variable(item, own);
    }
    if (node->kind == PADS_RULE_WHERE)
        require(emitter->out, "%s", emit_value(emitter, node->expression));
}

const char *emit_lookahead(Emitter *emitter, Node *node, bool consuming) {
    if (node->base && has_constant_arguments(node) && !consuming)
        return emit_base_call(emitter, node, "PADS_AHEAD(at)", scratch_place(emitter, node));
    const char *start = save_cursor(emitter);
    const char *attempt = emit_attempt(emitter, node, scratch_place(emitter, node));
    const char *found = local_name(emitter, "found");
    line(emitter->out, "bool %s = %s%s;", found, attempt,
         consuming ? text_of(emitter, " && at->byte > %s.byte", start) : "");
    require(emitter->out, "pads_retreat(in, at, %s)", start);
    return found;
}
