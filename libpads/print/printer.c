/* Making a printer, and what surrounds each of its calls. */
#include "print/printer.h"

#include "base/write.h"

#include <pads/encoding.h>

pads_printer *pads_printer_new(const pads_description *description, const pads_options *options, const pads_form *form,
                               pads_error *error) {
    static const pads_form plain = {.title = {"", 0}, .line_end = {"\n", 1}};
    pads_options settled;
    if (!pads_settle_options(description, options, &settled, error))
        return NULL;
    const pads_allocator *allocator = settled.allocator;
    pads_printer *printer = pads_allocate(allocator, sizeof *printer);
    if (!printer) {
        pads_fail_memory(error);
        return NULL;
    }
    printer->description = description;
    printer->options = settled;
    printer->options.encoding = NULL; /* it stays the caller's */
    printer->form = form ? form : &plain;
    printer->arena.allocator = allocator;
    printer->excused = printer->path = printer->reason = printer->head = printer->substitutes =
        (pads_buffer){.allocator = allocator};
    pads_spine_init(&printer->spine, description, allocator);
    bool has_code_page = description->binary && settled.encoding;
    if (has_code_page && !pads_load_code_page(settled.encoding, printer->code_page, error)) {
        pads_printer_free(printer);
        return NULL;
    }
    printer->out = (pads_output){.binary = description->binary, .code_page = has_code_page ? printer->code_page : NULL};
    pads_parser_init(&printer->parser, description, &settled, false, printer->out.code_page);
    printer->parser.descriptors = true;
    printer->parser.trace = false;
    return printer;
}

void pads_printer_free(pads_printer *printer) {
    if (!printer)
        return;
    pads_arena_release(&printer->arena);
    pads_spine_release(&printer->spine);
    pads_buffer_release(&printer->excused);
    pads_buffer_release(&printer->path);
    pads_buffer_release(&printer->reason);
    pads_buffer_release(&printer->head);
    pads_buffer_release(&printer->substitutes);
    pads_free(printer->options.allocator, printer);
}

bool pads_printer_substitute(pads_printer *printer, const pads_type *type, const void *value, pads_string text) {
    pads_buffer_append(&printer->substitutes, &(pads_part){type, value, text}, sizeof(pads_part));
    return !printer->substitutes.failed;
}

const pads_part *pads_find_part(const pads_buffer *parts, const pads_type *type, const void *value) {
    const pads_part *part = (const pads_part *)parts->data;
    for (size_t left = parts->length / sizeof *part; left > 0; left--, part++)
        if (part->value == value && part->type->kind == type->kind && part->type->members == type->members)
            return part;
    return NULL;
}

void pads_begin_printing(pads_printer *printer, pads_buffer *out, const pads_slot *variables, size_t count) {
    pads_input *in = &printer->parser.in;
    pads_arena_reset(&printer->arena);
    pads_parser_allow_stack(&printer->parser, printer->options.max_stack);
    printer->out.bytes = out;
    printer->out.bit = 0;
    printer->out.line_end = printer->form->line_end;
    printer->progress = (pads_progress){0};
    printer->mid_byte = false;
    printer->excused.length = printer->path.length = printer->reason.length = 0;
    printer->excused.failed = false;
    in->arena = &printer->arena;
    pads_careful_begin(&printer->careful, &printer->parser, NULL, "");
    in->arena_ceiling = 0;
    in->cr_ends_line = pads_string_equal(printer->out.line_end, pads_string_of("\r"));
    in->in_line = in->open = false;
    in->max_work = SIZE_MAX; /* printing never backtracks */
    printer->careful.slots = pads_input_allocate(in, count * sizeof *variables);
    if (variables && printer->careful.slots)
        memcpy(printer->careful.slots, variables, count * sizeof *variables);
}

bool pads_end_printing(pads_printer *printer, bool printed, size_t start, pads_error *error) {
    pads_buffer *out = printer->out.bytes;
    bool has_memory = !(printer->parser.in.trouble & PADS_NO_MEMORY) && !out->failed && !printer->excused.failed;
    if (printed && has_memory)
        return true;
    out->length = start;
    if (!has_memory)
        return pads_fail_memory(error);
    return pads_fail(error, PADS_ERROR_REFUSED, "%s%s%s", pads_buffer_c_string(&printer->path),
                     printer->path.length ? ": " : "", pads_buffer_c_string(&printer->reason));
}

void pads_close_line(pads_printer *printer) {
    pads_buffer *bytes = printer->out.bytes;
    size_t mark = printer->progress.open_line;
    if (mark == 0 || mark > bytes->length)
        return;
    for (size_t i = printer->out.line_end.length; i-- > 0;)
        pads_insert(bytes, mark - 1, printer->out.line_end.data[i], 1);
    printer->progress.open_line = 0;
}

/* A good record's descriptor has only its span, unless descriptors were asked for. */
static bool lacks_details(const pads_pd *pd) { return pd && pd->code == PADS_GOOD && !pd->rule && pd->begin; }

bool pads_print_whole(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    pads_pd details;
    if (lacks_details(pd)) {
        if (!pads_printer_read(printer, rule, pads_string_between(pd->begin, pd->end), &details))
            return pads_printer_refuse(printer, "its old text cannot be parsed alone: read it with `descriptors` set");
        pd = &details;
    }
    printer->old_end = pd ? pd->end : NULL;
    printer->progress.changes += !pd;
    if (printer->parser.in.trouble || !pads_print_rule(printer, rule, value, pd))
        return false;
    pads_close_line(printer);
    return true;
}

const void *pads_printer_read(pads_printer *printer, const pads_rule *rule, pads_string text, pads_pd *pd) {
    pads_input *in = &printer->parser.in;
    pads_input outer = *in;
    pads_careful careful;
    pads_careful_begin(&careful, &printer->parser, printer->careful.slots, text.data);
    in->end = text.data + text.length;
    in->max_work = printer->options.max_work;
    void *value = pads_input_allocate(in, rule->type->size);
    bool is_read = pads_careful_try(&careful, rule, value, pd) && careful.at == in->end;
    outer.trouble |= in->trouble & PADS_NO_MEMORY;
    *in = outer;
    return is_read ? value : NULL;
}

static bool check_value(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd,
                        size_t start) {
    pads_pd result;
    void *read = pads_input_allocate(&printer->parser.in, rule->type->size);
    printer->parser.in.max_work = printer->options.max_work;
    return read &&
           pads_parse_alone(&printer->parser, rule, printer->careful.slots, pads_printed_from(printer, start), read,
                            &result) &&
           pads_has_no_new_error(printer, pd, &result) && pads_reads_back(printer, rule, value, read);
}

bool pads_print_value(pads_printer *printer, const pads_rule *rule, const void *const *arguments, const void *value,
                      const pads_pd *pd, pads_buffer *out, pads_error *error) {
    size_t start = out->length;
    const pads_rule *body = rule->items->rule;
    pads_begin_printing(printer, out, NULL, 0);
    printer->careful.slots = pads_bind_arguments(&printer->parser.in, rule, arguments);
    bool printed = pads_print_whole(printer, body, value, pd) &&
                   (printer->progress.changes == 0 || check_value(printer, body, value, pd, start));
    return pads_end_printing(printer, printed, start, error);
}

void pads_pd_repair(const pads_pd *part) {
    if (part)
        ((pads_pd *)part)->repaired = true;
}
