/* Comparing a value with what its printed text reads as. */
#include "print/printer.h"

#include <pads/text.h>

enum { LONGEST_SHOWN = 40 };

static bool refuse_other(pads_printer *printer, const pads_type *type, const void *read) {
    if (type->kind == PADS_LIST)
        return pads_printer_refuse(printer, "the list would read back with %zu elements", pads_list_of(read).length);
    if (type->kind == PADS_OPTION)
        return pads_printer_refuse(printer, "it would read back as %s",
                                   pads_option_present(read) ? "Something" : "Nothing");
    if (type->kind == PADS_DATATYPE)
        return pads_printer_refuse(printer, "it would read back as %s", type->members[pads_datatype_tag(read)].name);
    if (!pads_type_is_scalar(type))
        return pads_printer_refuse(printer, "it would read back as another value");
    pads_buffer text = {.allocator = printer->options.allocator};
    pads_put_scalar(&text, type, read);
    pads_printer_refuse(printer, "it would read back as \"");
    pads_put_escaped(&printer->reason, pads_buffer_string(&text), '"', LONGEST_SHOWN);
    pads_buffer_put_byte(&printer->reason, '"');
    pads_buffer_release(&text);
    return false;
}

static pads_string unpadded(pads_string text) {
    while (text.length && (text.data[text.length - 1] == ' ' || text.data[text.length - 1] == '\0'))
        text.length--;
    while (text.length && text.data[0] == ' ')
        text = (pads_string){text.data + 1, text.length - 1};
    return text;
}

/* A string in a column gains or loses its padding. */
static bool is_same_but_for_padding(const pads_rule *rule, const void *value, const void *read) {
    return (rule->base == &pads_base_string_fw || rule->base == &pads_base_ebcdic || rule->base == &pads_base_ascii) &&
           pads_string_equal(unpadded(*(const pads_string *)value), unpadded(*(const pads_string *)read));
}

static bool same_elements(pads_printer *printer, const pads_rule *rule, const void *value, const void *read) {
    const pads_rule *element = rule->items->rule;
    pads_list list = pads_list_of(value), other = pads_list_of(read);
    for (size_t i = 0; i < list.length && i < other.length; i++)
        if (!pads_reads_back(printer, element, (const char *)list.items + i * element->type->size,
                             (const char *)other.items + i * element->type->size))
            return pads_refused_in_element(printer, i);
    return list.length == other.length || refuse_other(printer, rule->type, read);
}

bool pads_item_reads_back(pads_printer *printer, const pads_rule *rule, size_t index, const void *value,
                          const void *read) {
    const pads_item *item = &rule->items[index];
    return item->member == PADS_NOT_STORED ||
           pads_reads_back(printer, item->rule, pads_item_value(rule, item, value),
                           pads_item_value(rule, item, read)) ||
           pads_refused_in_item(printer, rule, item);
}

static bool is_same(pads_printer *printer, const pads_rule *rule, const void *value, const void *read) {
    if (rule->kind == PADS_RULE_BASE || rule->kind == PADS_RULE_MAP)
        return pads_value_equal(rule->type, value, read) || is_same_but_for_padding(rule, value, read) ||
               refuse_other(printer, rule->type, read);
    if (pads_rule_is_list(rule))
        return same_elements(printer, rule, value, read);
    if (pads_rule_is_datatype(rule))
        return pads_datatype_tag(value) == pads_datatype_tag(read)
                   ? pads_item_reads_back(printer, rule, pads_datatype_tag(value), value, read)
                   : refuse_other(printer, rule->type, read);
    if (rule->kind == PADS_RULE_OPTION && !(pads_option_present(value) && pads_option_present(read)))
        return pads_option_present(value) == pads_option_present(read) || refuse_other(printer, rule->type, read);
    for (size_t i = 0; i < rule->item_count; i++)
        if (!pads_item_reads_back(printer, rule, i, value, read))
            return false;
    return true;
}

bool pads_reads_back(pads_printer *printer, const pads_rule *rule, const void *value, const void *read) {
    bool same = value && read ? is_same(printer, pads_rule_body(rule), value, read)
                              : value == read || pads_printer_refuse(printer, "it would not read back");
    return same || pads_find_part(&printer->excused, rule->type, value);
}

typedef struct {
    pads_printer *printer;
    pads_buffer old_errors; /* the path and the message of each, which end in NULs */
    bool has_error, is_new;
} Search;

static void note_old_error(void *context, const pads_data_error *error) {
    pads_buffer_printf(&((Search *)context)->old_errors, "%s%c%s%c", error->path, 0, error->message, 0);
}

static bool had_error(const Search *search, const pads_data_error *error) {
    for (size_t at = 0; at < search->old_errors.length;) {
        const char *path = search->old_errors.data + at, *message = path + strlen(path) + 1;
        if (strcmp(path, error->path) == 0 && strcmp(message, error->message) == 0)
            return true;
        at += strlen(path) + strlen(message) + 2;
    }
    return false;
}

/* The error to name is the first that was not there before, or else the first. */
static void consider_error(void *context, const pads_data_error *error) {
    Search *search = context;
    bool is_new = !search->is_new && !had_error(search, error);
    if (search->has_error && !is_new)
        return;
    search->has_error = true;
    search->is_new = is_new;
    pads_printer_refuse(search->printer, "it would not parse back: %s", error->message);
    pads_buffer_put(&search->printer->path, error->path);
}

bool pads_has_no_new_error(pads_printer *printer, const pads_pd *old, const pads_pd *result) {
    if (pads_pd_count_errors(result) <= printer->progress.old_errors)
        return true;
    const pads_allocator *allocator = printer->options.allocator;
    Search search = {printer, {.allocator = allocator}, false, false};
    if (!(pads_pd_is_good(old) || pads_pd_visit_errors(old, allocator, note_old_error, &search)) ||
        !pads_pd_visit_errors(result, allocator, consider_error, &search))
        printer->parser.in.trouble |= PADS_NO_MEMORY;
    pads_buffer_release(&search.old_errors);
    return false;
}
