/* The root, printed in two halves around its records, as parse/spine.c parses it. */
#include "base/scan.h"
#include "print/printer.h"

/* A rule on the way from the root to its records. */
typedef struct {
    const pads_rule *rule;
    const void *value;
    const pads_pd *pd;
} Level;

/* The descriptor of a root wraps that of its type. */
static Level top_of(const pads_printer *printer, const pads_root *root) {
    return (Level){printer->description->grammar->root, root->value, pads_part_of(root->pd, 0)};
}

static Level inner_of(Level level, uint32_t index) {
    const pads_item *item = &level.rule->items[index];
    if (level.rule->kind == PADS_RULE_CALL)
        return (Level){item->rule, level.value, level.pd};
    return (Level){item->rule, pads_item_value(level.rule, item, level.value), pads_part_of(level.pd, index)};
}

static Level level_at(const pads_printer *printer, const pads_root *root, size_t depth) {
    Level level = top_of(printer, root);
    for (size_t i = 0; i < depth; i++)
        level = inner_of(level, printer->description->grammar->spine[i]);
    return level;
}

static bool refused_at(pads_printer *printer, const pads_root *root, size_t depth) {
    while (depth-- > 0) {
        const pads_rule *rule = level_at(printer, root, depth).rule;
        pads_refused_in_item(printer, rule, &rule->items[printer->description->grammar->spine[depth]]);
    }
    return false;
}

static bool print_head(pads_printer *printer, const pads_root *root) {
    const pads_grammar *grammar = printer->description->grammar;
    const char *at = root->head.data;
    printer->old_end = at ? at + root->head.length : NULL;
    for (size_t depth = 0; depth < grammar->spine_length; depth++) {
        Level level = level_at(printer, root, depth);
        uint32_t index = grammar->spine[depth];
        if (level.rule->kind == PADS_RULE_CALL) {
            printer->spine.slot_count = level.rule->slot_count;
            printer->careful.slots = pads_enter_call(&printer->careful, level.rule);
        }
        printer->levels[depth] = printer->careful.slots;
        if (printer->parser.in.trouble || !pads_print_items(printer, level.rule, 0, index, level.value, level.pd, &at))
            return refused_at(printer, root, depth);
        printer->progress.old_errors +=
            level.pd && level.rule->kind != PADS_RULE_CALL && pads_pd_has_own_error(level.pd);
    }
    pads_put_old(printer, at, printer->old_end);
    pads_close_line(printer);
    printer->spine.slots = printer->careful.slots;
    return true;
}

static bool print_tail(pads_printer *printer, const pads_root *root) {
    const pads_grammar *grammar = printer->description->grammar;
    const char *at = root->tail.data;
    printer->old_end = at ? at + root->tail.length : NULL;
    for (size_t depth = grammar->spine_length; depth-- > 0;) {
        Level level = level_at(printer, root, depth);
        uint32_t index = grammar->spine[depth];
        printer->careful.slots = printer->levels[depth];
        pads_bind(&printer->careful, &level.rule->items[index], inner_of(level, index).value, NULL);
        if (!pads_print_items(printer, level.rule, index + 1, level.rule->item_count, level.value, level.pd, &at))
            return refused_at(printer, root, depth);
    }
    pads_put_old(printer, at, printer->old_end);
    pads_close_line(printer);
    return true;
}

static bool half_reads_back(pads_printer *printer, const pads_root *root, const pads_root *read, bool is_tail) {
    const pads_grammar *grammar = printer->description->grammar;
    for (size_t depth = 0; depth < grammar->spine_length; depth++) {
        Level level = level_at(printer, root, depth);
        size_t index = grammar->spine[depth], end = is_tail ? level.rule->item_count : index;
        for (size_t i = is_tail ? index + 1 : 0; i < end; i++)
            if (!pads_item_reads_back(printer, level.rule, i, level.value, level_at(printer, read, depth).value))
                return refused_at(printer, root, depth);
    }
    return true;
}

/* Parses the head that was printed and, unless it is NULL, a tail. */
static bool check_root(pads_printer *printer, const pads_root *root, const pads_string *tail) {
    pads_parser *parser = &printer->parser;
    pads_spine spine;
    pads_spine_init(&spine, printer->description, printer->options.allocator);
    const char *head = pads_buffer_c_string(&printer->head);
    parser->in.end = printer->head.failed ? head : head + printer->head.length;
    parser->in.max_work = printer->options.max_work;
    bool has_memory = !printer->head.failed && pads_parse_head(parser, &spine, head) == PADS_PARSED;
    if (has_memory && tail) {
        parser->in.end = tail->data + tail->length;
        has_memory = pads_parse_tail(parser, &spine, tail->data, printer->count) == PADS_PARSED;
    }
    parser->in.trouble = has_memory ? 0 : PADS_NO_MEMORY;
    bool reads_back = has_memory && pads_has_no_new_error(printer, root->pd, spine.root.pd) &&
                      half_reads_back(printer, root, &spine.root, tail != NULL);
    pads_spine_release(&spine);
    return reads_back;
}

static bool holds_only_records(const pads_printer *printer) {
    const pads_type *type = printer->description->root;
    for (size_t i = 0; i < printer->description->records_depth; i++, type = type->members->type)
        if (type->member_count > 1)
            return false;
    return true;
}

/* The root to print: without a descriptor it has no old text, and a missing one is made. NULL if it cannot be. */
static const pads_root *settle_root(pads_printer *printer, const pads_root *given, pads_root *room) {
    if (given && given->value) {
        *room = given->pd ? *given : (pads_root){.value = given->value};
        return room;
    }
    if (!holds_only_records(printer)) {
        pads_printer_refuse(printer, "the root has fields besides its records, and they are not given");
        return NULL;
    }
    void *value = pads_input_allocate(&printer->parser.in, printer->description->root->size);
    *room = (pads_root){.value = value ? memcpy(value, &(pads_list){NULL, printer->count}, sizeof(pads_list)) : NULL};
    return value ? room : NULL;
}

/* What the head binds lasts until the next head, in the spine's arena. */
static bool begin_source(pads_printer *printer, const pads_root *given) {
    pads_input *in = &printer->parser.in;
    size_t start = printer->out.bytes->length;
    in->arena = &printer->spine.arena;
    printer->levels = pads_input_allocate(in, printer->description->grammar->spine_length * sizeof(pads_slot *));
    pads_root room;
    const pads_root *root = printer->levels ? settle_root(printer, given, &room) : NULL;
    printer->progress.changes = !root || !root->pd;
    if (!root || !print_head(printer, root))
        return false;
    pads_buffer_put_string(&printer->head, pads_printed_from(printer, start));
    printer->in_head = printer->progress;
    printer->owes_line_end = printer->progress.open_line > 0;
    return printer->progress.changes == 0 || check_root(printer, root, NULL);
}

bool pads_print_head(pads_printer *printer, const pads_root *root, pads_buffer *out, pads_error *error) {
    size_t start = out->length;
    pads_spine_release(&printer->spine);
    pads_spine_init(&printer->spine, printer->description, printer->options.allocator);
    printer->head.length = printer->count = 0;
    printer->in_head = (pads_progress){0};
    printer->owes_line_end = printer->has_ended_line = false;
    pads_begin_printing(printer, out, printer->spine.slots, printer->spine.slot_count);
    bool printed = !printer->description->has_list || begin_source(printer, root);
    return printer->has_head = pads_end_printing(printer, printed, start, error);
}

/* Where the terminator starts with a line end, the last record has been given that one. */
static void share_line_end(pads_printer *printer, size_t start) {
    const pads_rule *terminator = printer->description->grammar->list->terminator;
    pads_buffer *bytes = printer->out.bytes;
    pads_string tail = pads_printed_from(printer, start), line_end = printer->out.line_end;
    if (!printer->has_ended_line || !terminator || terminator->base != &pads_base_literal || terminator->arguments ||
        !terminator->args->text.length || !pads_literal_line_end(terminator->args->text, 0) ||
        tail.length < line_end.length || memcmp(tail.data, line_end.data, line_end.length) != 0)
        return;
    memmove(bytes->data + start, tail.data + line_end.length, tail.length - line_end.length);
    bytes->length -= line_end.length;
}

static size_t count_in(const pads_printer *printer, const pads_root *root) {
    return pads_list_of(level_at(printer, root, printer->description->grammar->spine_length).value).length;
}

/* Whether the tail may count the records, and they are no longer as many. */
static bool has_other_count(const pads_printer *printer, const pads_root *root) {
    const pads_grammar *grammar = printer->description->grammar;
    bool is_read = false;
    for (size_t depth = 0; depth < grammar->spine_length; depth++)
        is_read |= level_at(printer, root, depth).rule->items[grammar->spine[depth]].slot != PADS_NO_SLOT;
    return is_read && printer->spine.has_tail && count_in(printer, root) != printer->count;
}

static bool end_source(pads_printer *printer, const pads_root *given) {
    size_t start = printer->out.bytes->length;
    pads_root room;
    const pads_root *root = settle_root(printer, given, &room);
    if (root && root->pd && !root->complete && !printer->spine.has_tail)
        return true;
    if (root && root->pd && !root->complete)
        return pads_printer_refuse(printer, "the root's fields after the records have not been read");
    printer->progress.old_errors = printer->in_head.old_errors;
    if (!root || !print_tail(printer, root))
        return false;
    pads_string tail = pads_printed_from(printer, start);
    if ((!root->pd || printer->progress.changes > 0 || has_other_count(printer, root)) &&
        !check_root(printer, root, &tail))
        return false;
    share_line_end(printer, start);
    return true;
}

bool pads_print_tail(pads_printer *printer, const pads_root *root, pads_buffer *out, pads_error *error) {
    size_t start = out->length;
    if (!printer->has_head)
        return pads_fail(error, PADS_ERROR_USAGE, "a source's head must be printed before its tail");
    pads_begin_printing(printer, out, NULL, 0);
    if (!pads_end_printing(printer, !printer->description->has_list || end_source(printer, root), start, error))
        return false;
    printer->substitutes.length = 0;
    printer->has_head = false;
    return true;
}

bool pads_print_tail_alone(pads_printer *printer, const pads_root *root, pads_buffer *out, pads_error *error) {
    if (printer->description->has_list && root && root->value)
        printer->count = count_in(printer, root);
    return pads_print_tail(printer, root, out, error);
}
