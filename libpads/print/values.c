/* The walk over a value: calls, items, and the constructs that need little of their own. */
#include "print/printer.h"

bool pads_printer_evaluate(pads_printer *printer, const pads_expression *expression, void *result) {
    pads_evaluation evaluation = pads_evaluate(&printer->careful, expression, result);
    if (evaluation == PADS_EVALUATED)
        return true;
    pads_printer_refuse(printer, "%s", evaluation == PADS_UNSOUND ? "this depends on a field that did not parse" : "");
    if (evaluation == PADS_UNDEFINED)
        pads_fault_explain(&printer->parser.in.fault, &printer->reason);
    return false;
}

const pads_arg *pads_printer_arguments(pads_printer *printer, const pads_rule *rule, pads_arg room[PADS_MAX_ARGS]) {
    if (!rule->arguments)
        return rule->args ? rule->args : room;
    for (size_t i = 0; i < rule->argument_count; i++) {
        room[i] = rule->args[i];
        if (rule->arguments[i] && !pads_printer_evaluate(printer, rule->arguments[i], &room[i]))
            return NULL;
    }
    return room;
}

static bool print_call(pads_printer *printer, const pads_rule *call, const void *value, const pads_pd *pd) {
    pads_input *in = &printer->parser.in;
    pads_slot *outer = printer->careful.slots;
    pads_slot *slots = call->slot_count ? pads_enter_call(&printer->careful, call) : NULL;
    if (in->trouble || (call->is_recursive && !pads_descend(in, in->record)))
        return pads_printer_refuse(
            printer, "this nests deeper than the stack or the limit of %zu levels allows (--max-depth)", in->max_depth);
    printer->careful.slots = slots;
    bool printed = pads_print_rule(printer, call->items->rule, value, pd);
    printer->careful.slots = outer;
    in->depth -= call->is_recursive;
    return printed;
}

bool pads_print_unvalued(pads_printer *printer, const pads_rule *rule) {
    if (rule->type->kind == PADS_UNIT)
        return pads_print_rule(printer, rule, &printer->careful.unit, NULL);
    return pads_rule_body(rule)->kind == PADS_RULE_TRY ||
           pads_printer_refuse(printer, "an omitted part that is not a literal can only be printed from its old text");
}

/* What is computed follows the fields that it is computed from. It cannot be changed by itself.
 * It keeps its value if stray text has since made one of those fields bad. */
static bool print_computed(pads_printer *printer, const pads_rule *rule, const void **value, const pads_pd *pd) {
    if (pd)
        pads_put_old(printer, pd->begin, pd->end);
    for (size_t i = 0; pd && i < rule->expression->use_count; i++)
        if (!pads_use_is_sound(&rule->expression->uses[i], printer->careful.slots))
            return true;
    void *result = pads_input_allocate(&printer->parser.in, rule->type->size);
    if (!result || !pads_printer_evaluate(printer, rule->expression, result))
        return false;
    if (pd && printer->progress.changes == 0 && !pads_value_equal(rule->type, *value, result))
        return pads_printer_refuse(printer, "the field is computed, and cannot be set");
    *value = result;
    return true;
}

static bool print_part(pads_printer *printer, const pads_item *item, const void **value, const pads_pd *pd) {
    const pads_rule *rule = item->rule;
    if (rule->kind == PADS_RULE_COMPUTE && (!pd || pd->has_value || pd->repaired))
        return print_computed(printer, rule, value, *value && pd && pd->rule == rule ? pd : NULL);
    if (*value)
        return pads_print_rule(printer, rule, *value, pd);
    if (item->member != PADS_NOT_STORED)
        return pads_printer_refuse(printer, "the pointer to the value is NULL");
    return pads_print_unvalued(printer, rule);
}

static const void *hidden_value(const pads_printer *printer, const pads_item *item, const pads_pd *part) {
    if (item->rule->type->kind == PADS_UNIT)
        return &printer->careful.unit;
    return part && part->notes ? part->notes->hidden : NULL;
}

bool pads_print_item(pads_printer *printer, const pads_rule *rule, size_t index, const void *value,
                     const pads_pd *part) {
    static const pads_pd unsound = {.code = PADS_MISSING, .broken = true};
    const pads_item *item = &rule->items[index];
    pads_progress before = printer->progress;
    value = item->member == PADS_NOT_STORED ? hidden_value(printer, item, part) : pads_item_value(rule, item, value);
    if (!print_part(printer, item, &value, part))
        return pads_refused_in_item(printer, rule, item);
    bool is_mended = printer->progress.old_errors == before.old_errors && printer->progress.changes > before.changes;
    bool is_known = value && printer->progress.substitutions == before.substitutions;
    pads_bind(&printer->careful, item, value, !is_known ? &unsound : is_mended ? NULL : part);
    return true;
}

bool pads_print_items(pads_printer *printer, const pads_rule *rule, size_t first, size_t end, const void *value,
                      const pads_pd *pd, const char **at) {
    for (size_t i = first; i < end; i++) {
        const pads_pd *part = pads_part_of(pd, i);
        if (part && part->begin > *at)
            pads_put_old(printer, *at, part->begin);
        if (part && part->end > *at)
            *at = part->end;
        if (!pads_print_item(printer, rule, i, value, part))
            return false;
    }
    return true;
}

/* Also a constraint, Pscan and Psized, which have one item. */
static bool print_sequence(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    const char *at = pd ? pd->begin : NULL;
    if (!pads_print_items(printer, rule, 0, rule->item_count, value, pd, &at))
        return false;
    if (pd && at < pd->end)
        pads_put_old(printer, at, pd->end);
    return true;
}

static bool print_sized(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    pads_arg room[PADS_MAX_ARGS] = {0};
    const pads_arg *size = pads_printer_arguments(printer, rule, room);
    size_t start = printer->out.bytes->length, open_line = printer->progress.open_line;
    printer->progress.open_line = 0;
    if (!size || !print_sequence(printer, rule, value, pd))
        return false;
    pads_close_line(printer);
    printer->progress.open_line = open_line;
    size_t stray = pd && pd->notes && pd->notes->stray ? (size_t)(pd->end - pd->notes->stray) : 0;
    size_t length = printer->out.bytes->length - start - stray;
    return (int64_t)length == size->number ||
           pads_printer_refuse(printer, "the value takes %zu bytes, but its size is given as %lld", length,
                               (long long)size->number);
}

/* One item of a datatype or an option, or none. The old text counts only if it was of the same. */
static bool print_branch(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    bool is_option = rule->kind == PADS_RULE_OPTION;
    uint32_t branch = is_option ? 0 : pads_datatype_tag(value), count = !is_option || pads_option_present(value);
    if (branch >= rule->item_count)
        return pads_printer_refuse(printer, "%u is the tag of no constructor", branch);
    if (pd && (pd->branch != branch || pd->count != count))
        return pads_note_change(printer) && (count == 0 || pads_print_item(printer, rule, branch, value, NULL));
    if (count && !pads_print_item(printer, rule, branch, value, pads_part_of(pd, 0)))
        return false;
    if (pd)
        pads_put_old(printer, count ? pd->parts->end : pd->begin, pd->end);
    return true;
}

static bool print_map(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    pads_input *in = &printer->parser.in;
    const pads_pd *part = pads_part_of(pd, 0);
    const void *inner = part ? hidden_value(printer, rule->items, part) : NULL;
    void *decoded = pads_input_allocate(in, rule->type->size), *encoded = pads_input_allocate(in, rule->inverse->size);
    if (!decoded || !encoded)
        return false;
    pads_bind(&printer->careful, rule->items, inner, part);
    if (!inner || pads_evaluate(&printer->careful, rule->expression, decoded) != PADS_EVALUATED ||
        !pads_value_equal(rule->type, decoded, value)) {
        printer->careful.slots[rule->inverse_slot] = (pads_slot){value, NULL};
        if (!pads_note_change(printer) || !pads_printer_evaluate(printer, rule->inverse, encoded))
            return false;
        inner = encoded;
        part = part && part->broken ? NULL : part;
    }
    bool was_in_map = printer->in_map;
    printer->in_map = true;
    bool printed = pads_print_rule(printer, rule->items->rule, inner, part);
    printer->in_map = was_in_map;
    if (part)
        pads_put_old(printer, part->end, pd->end);
    return printed;
}

static bool print_nothing(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    return print_computed(printer, rule, &value, pd);
}

static bool print_by_kind(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    static bool (*const printers[])(pads_printer *, const pads_rule *, const void *, const pads_pd *) = {
        [PADS_RULE_BASE] = pads_print_base,     [PADS_RULE_SEQUENCE] = print_sequence,
        [PADS_RULE_BOTH] = pads_print_views,    [PADS_RULE_OVERLAY] = pads_print_views,
        [PADS_RULE_CHOICE] = print_branch,      [PADS_RULE_SWITCH] = print_branch,
        [PADS_RULE_OPTION] = print_branch,      [PADS_RULE_LIST] = pads_print_list,
        [PADS_RULE_ARRAY] = pads_print_list,    [PADS_RULE_UNTIL] = pads_print_list,
        [PADS_RULE_WHERE] = print_sequence,     [PADS_RULE_SIZED] = print_sized,
        [PADS_RULE_CELL] = pads_print_cell,     [PADS_RULE_MAP] = print_map,
        [PADS_RULE_TRY] = pads_print_lookahead, [PADS_RULE_SCAN] = print_sequence,
        [PADS_RULE_COMPUTE] = print_nothing,
    };
    return printers[rule->kind](printer, rule, value, pd);
}

bool pads_is_unchanged(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    pads_buffer *bytes = printer->out.bytes;
    pads_progress progress = printer->progress;
    size_t length = bytes->length, excused = printer->excused.length;
    unsigned bit = printer->out.bit;
    char unfinished = (char)(bit && length ? bytes->data[length - 1] : 0);
    bool was_probing = printer->probing;
    printer->probing = true;
    bool is_unchanged = pads_print_rule(printer, rule, value, pd);
    printer->probing = was_probing;
    printer->progress = progress;
    printer->excused.length = excused;
    printer->out.bit = bit;
    bytes->length = length;
    if (bit && length)
        bytes->data[length - 1] = unfinished;
    return is_unchanged;
}

/* The parser zeroes a part that has no value, unless it only lost it to a bad literal or to stray text. */
static __attribute__((noinline)) bool is_untouched(pads_printer *printer, const pads_rule *rule, const void *value,
                                                   const pads_pd *pd) {
    if (pads_is_zero(rule->type, value))
        return true;
    pads_pd before_error = *pd;
    before_error.has_value = true;
    before_error.end = pd->notes && pd->notes->stray ? pd->notes->stray : pd->end;
    return pd->rule == pads_rule_body(rule) && pads_is_unchanged(printer, rule, value, &before_error);
}

static bool keep_text(pads_printer *printer, const pads_rule *rule, const void *value, pads_string text,
                      size_t errors) {
    pads_put_old(printer, text.data, text.data + text.length);
    printer->mid_byte = printer->out.binary;
    printer->progress.old_errors += errors;
    pads_excuse(printer, rule->type, value);
    return true;
}

/* A scalar that was changed must be good. Anything larger may keep an error that lies elsewhere in it. */
static bool print_faulty(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    size_t changes = printer->progress.changes;
    bool printed = print_by_kind(printer, rule, value, pd);
    printer->progress.old_errors += changes == printer->progress.changes || !pads_type_is_scalar(rule->type);
    return printed;
}

static bool print_canonically(pads_printer *printer, const pads_rule *rule, const void *value) {
    enum { MANY = 1 << 16 };
    const pads_part *part =
        printer->substitutes.length ? pads_find_part(&printer->substitutes, rule->type, value) : NULL;
    printer->progress.substitutions += part != NULL;
    if (part)
        return keep_text(printer, rule, value, part->text, MANY);
    return rule->kind == PADS_RULE_CALL ? print_call(printer, rule, value, NULL)
                                        : print_by_kind(printer, rule, value, NULL);
}

bool pads_print_rule(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    if (PADS_UNLIKELY(pd && !pd->has_value) && !pd->repaired && is_untouched(printer, rule, value, pd))
        return keep_text(printer, rule, value, pads_string_between(pd->begin, pd->end), pads_pd_count_errors(pd));
    if (!pd || !pd->has_value || pd->repaired || (rule->kind != PADS_RULE_CALL && pd->rule != rule))
        return (!pd || pads_note_change(printer)) && print_canonically(printer, rule, value);
    if (rule->kind == PADS_RULE_CALL)
        return print_call(printer, rule, value, pd);
    return pads_pd_has_own_error(pd) ? print_faulty(printer, rule, value, pd) : print_by_kind(printer, rule, value, pd);
}
