/* Lists. Where elements were added or removed, those that stayed are matched with their descriptors. */
#include "print/printer.h"

typedef struct {
    pads_printer *printer;
    const pads_rule *rule;
    const pads_pd *pd;
    pads_list list;
    size_t index, part; /* the next element, and the first descriptor that is not yet used */
    size_t added;       /* how many elements from `index` on are known to be new */
} List;

static const void *element(const List *list, size_t index) {
    return (const char *)list->list.items + index * list->rule->items->rule->type->size;
}

static bool fits(const List *list, size_t index, size_t part) {
    return pads_is_unchanged(list->printer, list->rule->items->rule, element(list, index), &list->pd->parts[part]);
}

/* Passes over removed elements or counts added ones, if that finds an element as it was. */
static void realign(List *list) {
    size_t elements = list->list.length - list->index, parts = list->pd->count - list->part;
    for (size_t step = 0; parts > elements && step <= parts - elements; step++)
        if (fits(list, list->index, list->part + step)) {
            list->part += step;
            return;
        }
    for (size_t step = 0; elements > parts && step <= elements - parts; step++)
        if (fits(list, list->index + step, list->part)) {
            list->added = step;
            return;
        }
}

/* The next element's descriptor, or NULL if it is new. */
static const pads_pd *take_part(List *list) {
    if (!list->pd || list->part == list->pd->count)
        return NULL;
    if (list->added == 0)
        realign(list);
    if (list->added == 0)
        return &list->pd->parts[list->part++];
    list->added--;
    return NULL;
}

/* Whether a literal separator, which may be computed from a field that was changed, still has this text. */
static bool is_separator(pads_printer *printer, const pads_rule *separator, pads_string text) {
    pads_pd pd;
    return printer->progress.changes == 0 || !separator->is_literal || pads_printer_read(printer, separator, text, &pd);
}

/* A separator is spelt as it was before the element or, for a new one, as the nearest was. */
static bool print_separator(const List *list) {
    const pads_rule *separator = list->rule->separator;
    if (!separator)
        return true;
    if (list->pd && list->pd->count > 1) {
        const pads_pd *next = &list->pd->parts[list->part > 1 ? list->part - 1 : 1];
        pads_string text = pads_string_between(next[-1].end, next->begin);
        if (is_separator(list->printer, separator, text)) {
            pads_put_old(list->printer, next[-1].end, next->begin);
            return true;
        }
    }
    return pads_print_unvalued(list->printer, separator);
}

/* One element that takes no bytes reads as none. A cell has another way to be empty. */
static void spell_out_empty(pads_printer *printer, const pads_rule *element_rule) {
    const pads_rule *body = pads_rule_body(element_rule);
    if (body->kind == PADS_RULE_CELL || body->base == &pads_base_cell)
        pads_buffer_put(printer->out.bytes, "\"\"");
}

bool pads_print_list(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    List list = {printer, rule, pd, pads_list_of(value), 0, 0, 0};
    if (!list.list.items && list.list.length && rule->items->rule->type->size)
        return pads_printer_refuse(printer, "the list has a length, but its items are NULL");
    if (pd && pd->count != list.list.length && !pads_note_change(printer))
        return false;
    size_t start = printer->out.bytes->length, changes = printer->progress.changes;
    for (; list.index < list.list.length; list.index++) {
        const pads_pd *part = take_part(&list);
        if ((list.index > 0 && !print_separator(&list)) ||
            !pads_print_rule(printer, rule->items->rule, element(&list, list.index), part))
            return pads_refused_in_element(printer, list.index);
    }
    bool is_new = !pd || printer->progress.changes > changes || pd->count != 1;
    if (rule->kind == PADS_RULE_LIST && list.list.length == 1 && printer->out.bytes->length == start && is_new)
        spell_out_empty(printer, rule->items->rule);
    if (pd)
        pads_put_old(printer, pd->count ? pd->parts[pd->count - 1].end : pd->begin, pd->end);
    return true;
}
