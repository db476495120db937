/* Pin_cell: a cell keeps its blanks and its quotes, and gets quotes if its new content needs them. */
#include "print/printer.h"

#include "base/write.h"

/* The old text of a cell, around its content. */
typedef struct {
    pads_string before, after;
    const pads_pd *content;
    bool quoted;
} Frame;

/* The descriptor of a cell with doubled quotes has no parts, so its content is parsed again. */
static bool find_frame(pads_printer *printer, const pads_rule *rule, pads_string separator, const pads_pd *pd,
                       Frame *frame) {
    pads_input *in = &printer->parser.in;
    pads_cell cell = {.content = {pd->begin, 0}};
    in->end = pd->end;
    if (pd->count)
        cell.content = pads_string_between(pd->parts->begin, pd->parts->end);
    else if (!pads_find_cell(in, pd->begin, separator, &cell))
        return pads_note_change(printer);
    frame->before = pads_string_between(pd->begin, cell.content.data);
    frame->after = pads_string_between(cell.content.data + cell.content.length, pd->end);
    frame->quoted = memchr(frame->before.data, '"', frame->before.length) != NULL;
    frame->content = pads_part_of(pd, 0);
    if (pd->count)
        return true;
    pads_pd *content = pads_input_allocate(in, sizeof *content);
    if (!content || !pads_unescape_cell(in, &cell))
        return false;
    frame->content = pads_printer_read(printer, rule->items->rule, cell.content, content) ? content : NULL;
    return frame->content || pads_note_change(printer);
}

static bool needs_quotes(pads_string text, pads_string separator) {
    return memchr(text.data, '"', text.length) || memchr(text.data, '\n', text.length) ||
           memchr(text.data, '\r', text.length) ||
           (separator.length && memmem(text.data, text.length, separator.data, separator.length));
}

static void double_quotes(pads_buffer *bytes, size_t start) {
    size_t count = 0;
    for (size_t i = start; i < bytes->length; i++)
        count += bytes->data[i] == '"';
    if (count == 0 || !pads_buffer_reserve(bytes, count))
        return;
    const char *from = bytes->data + bytes->length;
    bytes->length += count;
    for (char *to = bytes->data + bytes->length; to > from;)
        if ((*--to = *--from) == '"')
            *--to = '"';
}

bool pads_print_cell(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    pads_buffer *bytes = printer->out.bytes;
    pads_progress before = printer->progress;
    pads_arg room[PADS_MAX_ARGS];
    const pads_arg *separator = pads_printer_arguments(printer, rule, room);
    Frame frame = {.content = NULL};
    if (!separator || (pd && !find_frame(printer, rule, separator->text, pd, &frame)))
        return false;
    pads_buffer_put_string(bytes, frame.before);
    size_t start = bytes->length;
    printer->progress.open_line = 0;
    if (!pads_print_item(printer, rule, 0, value, frame.content))
        return false;
    pads_close_line(printer);
    printer->progress.open_line = before.open_line;
    bool is_new = !pd || printer->progress.changes > before.changes;
    bool gets_quotes = is_new && !frame.quoted && needs_quotes(pads_printed_from(printer, start), separator->text);
    if (frame.quoted || gets_quotes)
        double_quotes(bytes, start);
    if (gets_quotes) {
        pads_insert(bytes, start, '"', 1);
        pads_buffer_put_byte(bytes, '"');
    }
    pads_buffer_put_string(bytes, frame.after);
    return true;
}
