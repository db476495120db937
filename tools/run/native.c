/* Writing a port in its own format. A record that has passed through unchanged keeps its bytes, and an output keeps the
 * head, the tail, the encoding and the line ends of an input that has the same format. */
#include "run.h"

static bool has_same_format(const port_writer *writer, const input_file *input) {
    return input && input->root && (!writer->source || input->source->description == writer->source->description);
}

static const input_file *find_model(const port_writer *writer, const input_file *origin) {
    const runner *job = writer->job;
    if (has_same_format(writer, origin))
        return origin;
    for (size_t i = 0; i < job->transformer->inputs.count; i++)
        if (has_same_format(writer, &job->inputs[i]))
            return &job->inputs[i];
    return NULL;
}

static pads_form form_of(const port_writer *writer) {
    return writer->model ? *pads_reader_form(writer->model->reader) : (pads_form){.line_end = pads_string_of("\n")};
}

static const pads_root *root_of(const port_writer *writer) { return writer->model ? writer->model->root : NULL; }

static bool begin(port_writer *writer, const input_file *origin, pads_error *error) {
    writer->model = find_model(writer, origin);
    pads_form form = form_of(writer);
    if (!writer->source) {
        form.title.length = 0;
        form.has_mark &= origin != NULL;
    }
    writer->encoder = pads_encoder_open(&form, NULL, writer->out, error);
    if (!writer->encoder || !writer->source)
        return writer->encoder != NULL;
    writer->printer = pads_printer_new(writer->source->description, writer->job->worker->options,
                                       writer->model ? pads_reader_form(writer->model->reader) : NULL, error);
    return writer->printer && pads_print_head(writer->printer, root_of(writer), &writer->text, error);
}

static bool print_bad(port_writer *writer, const pads_bad *bad, pads_error *error) {
    if (writer->printer)
        return pads_print_raw_record(writer->printer, bad->raw, &writer->text, error);
    pads_buffer_put_string(&writer->text, bad->raw);
    if (!writer->model || !writer->model->source->description->binary)
        pads_buffer_put_string(&writer->text, form_of(writer).line_end);
    return true;
}

/* A record's text may depend on the head before it. */
static bool print_good(port_writer *writer, const void *value, const pads_event *event, pads_error *error) {
    const input_file *origin = event->origin;
    if (has_same_format(writer, origin) && writer->model &&
        pads_string_equal(origin->root->head, writer->model->root->head))
        return pads_print_raw_record(writer->printer, event->text, &writer->text, error);
    pads_arena_reset(&writer->arena);
    value = pads_port_convert(writer->source, value, &writer->arena, error);
    return value && pads_print_record(writer->printer, value, NULL, &writer->text, error);
}

static bool print_record(port_writer *writer, const pads_event *event, pads_error *error) {
    const pads_port *port = writer->port;
    uint32_t side = port->has_bad ? pads_datatype_tag(event->value) : 0;
    const void *value = port->has_bad ? pads_member_value(&event->type->members[side], event->value) : event->value;
    return port->is_bad || side ? print_bad(writer, value, error) : print_good(writer, value, event, error);
}

static bool pass_on(port_writer *writer, pads_error *error) {
    pads_string text = pads_buffer_string(&writer->text);
    writer->text.length = 0;
    return writer->text.failed ? pads_fail_memory(error)
                               : pads_encoder_write(writer->encoder, text, writer->out, error);
}

static bool end(port_writer *writer, pads_error *error) {
    return (!writer->printer || pads_print_tail(writer->printer, root_of(writer), &writer->text, error)) &&
           pass_on(writer, error) && pads_encoder_finish(writer->encoder, writer->out, error);
}

bool pads_run_print(port_writer *writer, const pads_event *event) {
    pads_error error;
    bool is_printed = (writer->encoder || begin(writer, event->origin, &error)) &&
                      (event->kind == PADS_EVENT_END || print_record(writer, event, &error)) &&
                      (event->kind == PADS_EVENT_ELEMENT ? pass_on(writer, &error) : end(writer, &error));
    if (!is_printed) {
        pads_run_flush(writer->job);
        pads_worker_fail(writer->job->worker, "cannot write %s natively: %s", writer->port->type_text, error.message);
    }
    return is_printed;
}
