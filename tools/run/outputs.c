/* From the result's events to its files. */
#include "run.h"

/* A push that gives more than this is written as it goes. */
enum { MOST_UNWRITTEN = 256 << 10 };

static bool open_json(port_writer *writer) {
    const pads_stream_type *type = writer->port->type;
    writer->json = (emitter){.worker = writer->job->worker, .out = writer->out};
    writer->walker = pads_walker_new(type->kind == PADS_STREAM_STAR ? type->first->whole : type->whole,
                                     &pads_json_hooks, &writer->json, NULL);
    if (!writer->walker)
        pads_worker_fail(writer->job->worker, "out of memory");
    return writer->walker != NULL;
}

bool pads_run_open_outputs(runner *job) {
    const pads_ports *ports = &job->transformer->result;
    for (size_t side = 0; side < ports->side_count; side++)
        if (!(job->outputs[side].sink =
                  pads_worker_create(job->worker, pads_worker_flag_at(job->worker, "output", side))))
            return false;
    for (port_writer *writer = job->writers; writer < job->writers + ports->count; writer++) {
        writer->out = &job->outputs[writer->port->side].bytes;
        if (!job->is_native && !open_json(writer))
            return false;
    }
    return true;
}

bool pads_run_flush(runner *job) {
    for (size_t side = 0; side < job->transformer->result.side_count; side++)
        pads_worker_write(job->worker, job->outputs[side].sink, &job->outputs[side].bytes);
    return !pads_worker_failed(job->worker);
}

static bool write_json(port_writer *writer, const pads_event *event) {
    if (event->kind == PADS_EVENT_END)
        return true;
    writer->out->failed |= !pads_walk(writer->walker, event->value, NULL);
    pads_buffer_put_byte(writer->out, '\n');
    return true;
}

bool pads_run_receive(void *context, const pads_event *event) {
    runner *job = context;
    port_writer *writer = &job->writers[event->lane];
    return (job->is_native ? pads_run_print(writer, event) : write_json(writer, event)) &&
           ((writer->out->length < MOST_UNWRITTEN && !writer->out->failed) || pads_run_flush(job));
}

void pads_run_close_outputs(runner *job) {
    for (size_t i = 0; job->inputs && i < job->transformer->result.count; i++) {
        port_writer *writer = &job->writers[i];
        pads_walker_free(writer->walker);
        pads_emit_release(&writer->json);
        pads_printer_free(writer->printer);
        pads_encoder_free(writer->encoder);
        pads_buffer_release(&writer->text);
        pads_arena_release(&writer->arena);
    }
    for (size_t side = 0; job->inputs && side < job->transformer->result.side_count; side++)
        pads_buffer_release(&job->outputs[side].bytes);
}
