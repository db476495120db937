/* `&`, Poverlay and Ptry: values that share their bytes with others. One that was not edited is excused from reading
 * back, so that it gives way to those that were. */
#include "print/printer.h"

/* Prints an item aside, into the arena. `data` is NULL if it is refused. */
static pads_string print_view(pads_printer *printer, const pads_rule *rule, size_t index, const void *value,
                              const pads_pd *part) {
    pads_buffer *bytes = printer->out.bytes;
    pads_buffer aside = {.allocator = printer->options.allocator};
    size_t open_line = printer->progress.open_line;
    unsigned bit = printer->out.bit;
    printer->out.bytes = &aside;
    printer->out.bit = printer->progress.open_line = 0;
    printer->mid_byte = true;
    char *text = NULL;
    if (pads_print_item(printer, rule, index, value, part)) {
        pads_close_line(printer);
        text = pads_arena_copy(&printer->arena, pads_buffer_c_string(&aside), aside.length);
        bytes->failed |= aside.failed || !text;
    }
    pads_string view = {text, aside.length};
    pads_buffer_release(&aside);
    printer->out.bytes = bytes;
    printer->out.bit = bit;
    printer->progress.open_line = open_line;
    return view;
}

static void excuse_view(pads_printer *printer, const pads_rule *rule, const pads_item *item, const void *value) {
    if (item->member != PADS_NOT_STORED)
        pads_excuse(printer, item->rule->type, pads_item_value(rule, item, value));
}

/* An overlay's view that is absent says nothing of the bytes, and neither does an omitted one. */
static bool is_silent(const pads_rule *rule, const pads_item *item, const void *value) {
    if (rule->kind == PADS_RULE_OVERLAY)
        return !pads_option_present(pads_item_value(rule, item, value));
    return item->member == PADS_NOT_STORED && item->rule->type->kind != PADS_UNIT;
}

/* Edits of the same length go together byte by byte. Whether they agree shows when the result is read back. */
static void apply_edit(pads_printer *printer, size_t start, pads_string edited, pads_string was, const char *end) {
    pads_buffer *bytes = printer->out.bytes;
    if (edited.length == was.length && bytes->length - start >= was.length) {
        for (size_t i = 0; i < was.length; i++)
            if (edited.data[i] != was.data[i])
                bytes->data[start + i] = edited.data[i];
        return;
    }
    bytes->length = start;
    pads_buffer_put_string(bytes, edited);
    pads_put_old(printer, was.data + was.length, end);
}

static bool print_edited_views(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    size_t start = printer->out.bytes->length;
    pads_put_old(printer, pd->begin, pd->end);
    for (size_t i = 0; i < rule->item_count; i++) {
        const pads_item *item = &rule->items[i];
        const pads_pd *part = &pd->parts[i];
        size_t changes = printer->progress.changes;
        pads_string text = print_view(printer, rule, i, value, part);
        if (!text.data)
            return false;
        bool is_new = rule->kind == PADS_RULE_OVERLAY && part->count == 0;
        size_t room = (size_t)(pd->end - pd->begin);
        pads_string was = {pd->begin, !is_new              ? (size_t)(part->end - pd->begin)
                                      : text.length < room ? text.length
                                                           : room};
        if (changes == printer->progress.changes || is_silent(rule, item, value))
            excuse_view(printer, rule, item, value);
        else
            apply_edit(printer, start, text, was, pd->end);
    }
    return true;
}

/* Appends one view's text, and the rest of the longest. */
static void put_over(pads_printer *printer, pads_string text, pads_string longest) {
    pads_buffer_put_string(printer->out.bytes, text);
    pads_buffer_append(printer->out.bytes, longest.data + text.length, longest.length - text.length);
}

/* Several texts can read as one view's value, so the first view is taken whose text reads as all of them. */
static void put_agreed(pads_printer *printer, const pads_rule *rule, const void *value, const pads_string *texts,
                       pads_string longest) {
    pads_buffer *bytes = printer->out.bytes;
    size_t start = bytes->length;
    for (size_t i = 0; i < rule->item_count; i++) {
        if (!texts[i].data)
            continue;
        put_over(printer, texts[i], longest);
        pads_string text = pads_printed_from(printer, start);
        text.data = pads_arena_copy(&printer->arena, text.data, text.length); /* variables come to point into it */
        pads_pd pd;
        const void *read = text.data ? pads_printer_read(printer, rule, text, &pd) : NULL;
        if (read && pads_reads_back(printer, rule, value, read))
            return;
        bytes->length = start;
    }
    pads_buffer_put_string(bytes, longest);
}

static bool print_new_views(pads_printer *printer, const pads_rule *rule, const void *value) {
    pads_string *texts = pads_input_allocate(&printer->parser.in, rule->item_count * sizeof *texts);
    pads_string longest = {NULL, 0};
    bool has_view = false;
    for (size_t i = 0; texts && i < rule->item_count; i++) {
        bool speaks = !is_silent(rule, &rule->items[i], value);
        if (!speaks)
            excuse_view(printer, rule, &rule->items[i], value);
        texts[i] = speaks ? print_view(printer, rule, i, value, NULL) : (pads_string){NULL, 0};
        longest = texts[i].data && (!longest.data || texts[i].length > longest.length) ? texts[i] : longest;
        has_view |= speaks;
    }
    if (!has_view)
        return pads_printer_refuse(printer, "no view has a value");
    if (longest.data)
        put_agreed(printer, rule, value, texts, longest);
    return longest.data != NULL;
}

bool pads_print_views(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    return pd ? print_edited_views(printer, rule, value, pd) : print_new_views(printer, rule, value);
}

bool pads_print_lookahead(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    const pads_pd *part = pads_part_of(pd, 0);
    if (!part)
        return true;
    const char *old_end = printer->old_end;
    printer->old_end = part->end + (part->end < old_end);
    size_t changes = printer->progress.changes;
    bool printed = print_view(printer, rule, 0, value, part).data != NULL;
    printer->old_end = old_end;
    if (changes == printer->progress.changes)
        pads_excuse(printer, rule->type, value);
    pads_put_old(printer, pd->begin, pd->end);
    return printed;
}
