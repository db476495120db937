/* From an input's records to events, or to messages. */
#include "run.h"

bool pads_run_push(runner *job) {
    pads_error error;
    if (job->events.failed)
        pads_worker_fail(job->worker, "out of memory");
    if (pads_worker_failed(job->worker))
        return false;
    bool has_pushed = pads_transform_push(job->transform, (const pads_event *)job->events.data,
                                          job->events.length / sizeof(pads_event), &error);
    job->events.length = 0;
    pads_arena_reset(&job->scratch);
    bool has_written = pads_run_flush(job);
    if (!has_pushed)
        pads_worker_fail(job->worker, "%s%s", error.message,
                         error.status == PADS_ERROR_MEMORY ? "; see --max-buffer" : "");
    return has_pushed && has_written && !pads_transform_is_done(job->transform);
}

static void add_event(const input_file *input, pads_event_kind kind, const void *value, const pads_record *record) {
    pads_buffer *events = &input->job->events;
    pads_event *event = (pads_event *)pads_buffer_reserve(events, sizeof *event);
    if (!event)
        return;
    *event = (pads_event){.kind = kind, .lane = input->lane, .value = value};
    if (record && input->job->is_native) {
        event->origin = input;
        event->text = pads_string_between(record->begin, record->end);
    }
    events->length += sizeof *event;
}

typedef struct {
    input_file *input;
    const pads_batch *batch; /* NULL for the root */
    size_t seen, old;
    pads_bad *bad; /* unless NULL, it takes the first error, and none is reported */
} error_search;

static pads_string keep_text(runner *job, const char *text) {
    pads_string kept = {pads_arena_copy(&job->scratch, text, strlen(text)), strlen(text)};
    job->events.failed |= !kept.data;
    return kept;
}

static void take_error(void *context, const pads_data_error *error) {
    error_search *search = context;
    runner *job = search->input->job;
    if (search->seen++ < search->old || (search->bad && search->seen > 1))
        return;
    pads_position position =
        search->batch ? pads_batch_locate(search->batch, error->at) : pads_locate(search->input->reader, error->at);
    if (!search->bad) {
        job->worker->source = search->input->name;
        pads_worker_report(job->worker, position, error->path, error->message);
        return;
    }
    search->bad->path = keep_text(job, error->path);
    search->bad->message = keep_text(job, error->message);
    search->bad->line = (int64_t)position.line;
    search->bad->column = (int64_t)position.column;
    search->bad->offset = (int64_t)position.offset;
}

static size_t take_errors(error_search search, const pads_pd *pd) {
    if (!pads_pd_is_good(pd) && !pads_pd_visit_errors(pd, NULL, take_error, &search))
        search.input->job->events.failed = true;
    return search.seen;
}

static void report_root(input_file *input) {
    input->root_errors = take_errors((error_search){input, .old = input->root_errors}, input->root->pd);
}

void pads_run_take_root(input_file *input) {
    if (!input->root && (input->root = pads_reader_root(input->reader)))
        report_root(input);
}

static void take_bad(input_file *input, const pads_batch *batch, const pads_record *record) {
    runner *job = input->job;
    bool is_received = input->port->has_bad && job->worker->on_error == PADS_KEEP;
    pads_bad *bad = is_received ? pads_arena_zeroed(&job->scratch, sizeof *bad) : NULL;
    job->events.failed |= is_received && !bad;
    take_errors((error_search){input, batch, .bad = bad}, record->pd);
    if (!bad)
        return;
    bad->raw = pads_string_between(record->begin, record->end);
    bad->source = pads_string_of(input->name);
    add_event(input, PADS_EVENT_MORE, NULL, NULL);
    add_event(input, PADS_EVENT_RIGHT, NULL, NULL);
    add_event(input, PADS_EVENT_VALUE, bad, record);
}

static bool take_good(input_file *input, const pads_record *record) {
    runner *job = input->job;
    const pads_port *port = input->port;
    pads_error error;
    const void *value = input->source->conversion
                            ? pads_port_convert(input->source, record->value, &job->scratch, &error)
                            : record->value;
    if (!value) {
        pads_worker_fail(job->worker, "%s: %s", input->name, error.message);
        return false;
    }
    bool is_star = port->type->kind == PADS_STREAM_STAR;
    if (!is_star && input->has_record) {
        pads_worker_fail(job->worker, "%s has more than one record, but %s : %s is one", input->name, port->name,
                         port->type_text);
        return false;
    }
    input->has_record = true;
    if (port->has_bad) {
        add_event(input, PADS_EVENT_MORE, NULL, NULL);
        add_event(input, PADS_EVENT_LEFT, NULL, NULL);
    }
    add_event(input, is_star && !port->has_bad ? PADS_EVENT_ELEMENT : PADS_EVENT_VALUE, value, record);
    return true;
}

bool pads_run_take_batch(input_file *input, const pads_batch *batch) {
    runner *job = input->job;
    pads_run_take_root(input);
    if (batch->overflow && input->port->has_bad)
        pads_worker_warn(job->worker, "a bad record passes --max-record, so its Pbad holds only the start of it");
    for (size_t i = 0; i < batch->count; i++)
        if (!pads_pd_is_good(batch->records[i].pd))
            take_bad(input, batch, &batch->records[i]);
        else if (!take_good(input, &batch->records[i]))
            return false;
    bool is_stopped = batch->bad_count && job->worker->on_error == PADS_STOP;
    return pads_run_push(job) && (!is_stopped || pads_run_take_end(input));
}

bool pads_run_take_end(input_file *input) {
    input->is_over = true;
    pads_run_take_root(input);
    if (input->root)
        report_root(input);
    if (input->port->type->kind == PADS_STREAM_STAR)
        add_event(input, PADS_EVENT_END, NULL, NULL);
    else if (!input->has_record)
        pads_worker_fail(input->job->worker, "%s has no good record for %s : %s", input->name, input->port->name,
                         input->port->type_text);
    return pads_run_push(input->job);
}
