/* What the files of the run tool share. Its one thread reads whichever input the transformer is waiting for. */
#ifndef TOOLS_RUN_RUN_H
#define TOOLS_RUN_RUN_H

#include "json/json.h"

#include <pads/encoding.h>
#include <pads/print.h>
#include <pads/stream.h>

/* The file of one port. It is the origin of its records' events. */
typedef struct {
    struct runner *job;
    size_t lane;
    const pads_port *port;
    const pads_port_source *source;
    const char *path, *name; /* the latter for messages */
    int fd;                  /* of a pipe, whose bytes are fed to the reader; -1 for a file */
    pads_reader *reader;
    const pads_root *root; /* NULL until its head has been read */
    size_t root_errors;    /* that have been reported */
    bool has_record, is_over;
    bool is_unsettled; /* it has been fed since it was last quiet */
} input_file;

/* One side of the result. */
typedef struct {
    pads_sink *sink;
    pads_buffer bytes;
} output_file;

/* What writes one port of the result. */
typedef struct {
    struct runner *job;
    const pads_port *port;
    pads_buffer *out;

    emitter json;
    pads_walker *walker;

    const pads_port_source *source; /* NULL for JSON, and for bad records */
    const input_file *model;        /* whose head, tail and encoding it has; it may be NULL */
    pads_printer *printer;
    pads_encoder *encoder; /* NULL until it has begun */
    pads_buffer text;
    pads_arena arena;
} port_writer;

typedef struct runner {
    pads_worker *worker;
    const pads_transformer *transformer;
    pads_transform *transform;
    bool is_native;
    input_file *inputs;
    output_file *outputs;
    port_writer *writers;
    pads_arena plan;    /* holds those three, and the history */
    pads_arena scratch; /* for the values of the events */
    pads_buffer events;
} runner;

/* Ends the run with the error unless `succeeded`, which it returns. */
static inline bool run_check(const runner *job, bool succeeded, const pads_error *error) {
    if (!succeeded)
        pads_worker_fail(job->worker, "%s", error->message);
    return succeeded;
}

/* plan.c: what the command line asks for. Those that return NULL or false have ended the run. */
const pads_transformer *pads_run_find_transformer(pads_worker *worker);
bool pads_run_plan(runner *job);
const void *const *pads_run_history(runner *job);

/* inputs.c */
bool pads_run_open_inputs(runner *job);
/* Reads until the result is complete. */
void pads_run_read_inputs(runner *job);
void pads_run_close_inputs(runner *job);

/* records.c. Each returns whether the transformer can use more. */

/* Pushes the events that have been gathered, and writes what comes of them. */
bool pads_run_push(runner *job);
void pads_run_take_root(input_file *input);
bool pads_run_take_batch(input_file *input, const pads_batch *batch);
bool pads_run_take_end(input_file *input);

/* outputs.c */
bool pads_run_open_outputs(runner *job);
pads_receiver pads_run_receive;
bool pads_run_flush(runner *job);
void pads_run_close_outputs(runner *job);

/* native.c */
bool pads_run_print(port_writer *writer, const pads_event *event);

#endif
