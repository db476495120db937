/* Records and their separators. A record is checked as a reader would find it, with its separator after it. */
#include "print/printer.h"

static const pads_rule *record_rule(const pads_grammar *grammar) {
    return grammar->list ? grammar->list->items->rule : grammar->root;
}

static bool print_separator(pads_printer *printer) {
    const pads_rule *list = printer->description->grammar->list;
    return !list || !list->separator || pads_print_unvalued(printer, list->separator);
}

/* A separator that cannot be printed is left to the caller that has its old text. */
static bool parse_back(pads_printer *printer, size_t start, pads_record *record) {
    pads_input *in = &printer->parser.in;
    pads_buffer *bytes = printer->out.bytes;
    size_t end = bytes->length;
    if (!print_separator(printer))
        bytes->length = end;
    pads_string text = pads_printed_from(printer, start);
    bytes->length = end;
    pads_cursor cursor = {.byte = text.data};
    pads_record_run run = {.records = record, .capacity = 1, .arena_limit = SIZE_MAX};
    in->end = text.data + text.length;
    in->max_work = printer->options.max_work;
    if (pads_parse_records(&printer->parser, &printer->spine, &cursor, NULL, &run) == PADS_OUT_OF_MEMORY)
        in->trouble |= PADS_NO_MEMORY;
    if (run.count && record->begin == text.data)
        return true;
    return pads_printer_refuse(printer, "the record would not be found again: its text is %s",
                               end == start ? "empty" : "blank, ends the list, or is no record");
}

static bool check_record(pads_printer *printer, const void *value, const pads_pd *pd, size_t start) {
    pads_record record;
    if (!parse_back(printer, start, &record) || !pads_has_no_new_error(printer, pd, record.pd) ||
        !pads_reads_back(printer, record_rule(printer->description->grammar), value, record.value))
        return false;
    return (size_t)(record.end - record.begin) == printer->out.bytes->length - start ||
           pads_printer_refuse(printer, "the record would not read back to its end");
}

static bool print_checked(pads_printer *printer, const void *value, const pads_pd *pd) {
    const pads_grammar *grammar = printer->description->grammar;
    size_t start = printer->out.bytes->length;
    printer->parser.in.in_line = grammar->separated_by_lines;
    printer->progress.changes = printer->in_head.changes > 0 && grammar->record_use_count > 0;
    return pads_print_whole(printer, record_rule(grammar), value, pd) &&
           (printer->progress.changes == 0 || check_record(printer, value, pd, start));
}

static bool begin_record(pads_printer *printer, pads_buffer *out, pads_error *error) {
    if (!printer->has_head)
        return pads_fail(error, PADS_ERROR_USAGE, "a source's head must be printed before its records");
    pads_begin_printing(printer, out, printer->spine.slots, printer->spine.slot_count);
    return true;
}

bool pads_print_record_alone(pads_printer *printer, const void *value, const pads_pd *pd, pads_buffer *out,
                             pads_error *error) {
    size_t start = out->length;
    return begin_record(printer, out, error) &&
           pads_end_printing(printer, print_checked(printer, value, pd), start, error);
}

static bool print_lead(pads_printer *printer) {
    const pads_grammar *grammar = printer->description->grammar;
    if (printer->count > 0 && !grammar->list)
        return pads_printer_refuse(printer, "a source of this description is one record, and has been printed");
    if (printer->owes_line_end)
        pads_buffer_put_string(printer->out.bytes, printer->out.line_end);
    return printer->count == 0 || grammar->separated_by_lines || print_separator(printer);
}

static bool end_record(pads_printer *printer, bool printed, size_t start, pads_error *error) {
    bool ends_line = printer->description->grammar->separated_by_lines;
    if (printed && ends_line)
        pads_buffer_put_string(printer->out.bytes, printer->out.line_end);
    if (!pads_end_printing(printer, printed, start, error))
        return false;
    printer->owes_line_end = printer->progress.open_line && !ends_line;
    printer->has_ended_line = ends_line;
    printer->count++;
    return true;
}

bool pads_print_record(pads_printer *printer, const void *value, const pads_pd *pd, pads_buffer *out,
                       pads_error *error) {
    size_t start = out->length;
    return begin_record(printer, out, error) &&
           end_record(printer, print_lead(printer) && print_checked(printer, value, pd), start, error);
}

bool pads_print_raw_record(pads_printer *printer, pads_string text, pads_buffer *out, pads_error *error) {
    size_t start = out->length;
    if (!begin_record(printer, out, error))
        return false;
    bool printed = print_lead(printer);
    pads_buffer_put_string(out, text);
    return end_record(printer, printed, start, error);
}
