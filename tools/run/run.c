/* The run tool: a transformer from files or pipes to JSON Lines, or to the description's own formats. */
#include "run.h"

static void configure(pads_worker *worker, pads_tool *tool) {
    (void)tool;
    pads_run_find_transformer(worker);
}

static void start(void *self, pads_worker *worker) { ((runner *)self)->worker = worker; }

static bool open_transform(runner *job) {
    const void *const *history = pads_run_history(job);
    pads_transform_options options = {
        .receive = pads_run_receive, .context = job, .whole = true, .max_depth = job->worker->options->max_depth};
    options.max_buffer =
        pads_worker_number(job->worker, "max-buffer", PADS_DEFAULT_MAX_BUFFER, 1 << 20, UINT64_C(1) << 40);
    if (pads_worker_failed(job->worker))
        return false;
    pads_error error;
    job->transform = pads_transform_open(job->transformer, history, &options, &error);
    return run_check(job, job->transform != NULL, &error);
}

static void finish(void *self) {
    runner *job = self;
    if (pads_run_plan(job) && open_transform(job) && pads_run_open_inputs(job) && pads_run_open_outputs(job))
        pads_run_read_inputs(job);
}

static void stop(void *self) {
    runner *job = self;
    pads_transform_close(job->transform);
    pads_run_close_outputs(job);
    pads_run_close_inputs(job);
    pads_buffer_release(&job->events);
    pads_arena_release(&job->scratch);
    pads_arena_release(&job->plan);
}

static const pads_flag flags[] = {
    {"format", "json|native", "write JSON Lines (json), or the result type's own format"},
    {"source", "TYPE", "read or write through that type, where several would do; may be repeated"},
    {"with", "NAME=VALUE", "give a history parameter its value; may be repeated"},
    {"max-buffer", "SIZE", "the most memory for waiting records and state (1G)"},
    {0},
};

const pads_tool pads_tool_run = {
    .name = "run",
    .summary = "Run a pstream, and write its result as soon as it is determined.",
    .details = "It takes a file or a pipe for each input; - is standard input, which is the default for one input.\n"
               "A parallel result takes one -o for each side. Without a TRANSFORMER, they are listed.\n",
    .flags = flags,
    .size = sizeof(runner),
    .operand = "TRANSFORMER",
    .no_input = true,
    .usage = "TRANSFORMER [FILE]...",
    .ignored = " rejects split ",
    .opens_outputs = true,
    .has_manual = true,
    .configure = configure,
    .start = start,
    .finish = finish,
    .stop = stop,
};
