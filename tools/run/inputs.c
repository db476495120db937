/* Choosing what to read. A file is read only when the transformer waits for it, so that none runs ahead of another.
 * A pipe is never waited on alone, so that one which stalls holds up nothing else. */
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_SIZE = 128 << 10,
    MILLISECONDS_OF_QUIET = 50,
    /* Pipes are read ahead so far, in case one program writes them all and is not yet done with this one. */
    READ_AHEAD = 32 << 20,
};

static bool open_input(input_file *input) {
    const runner *job = input->job;
    const pads_description *description = input->source->description;
    bool is_standard = strcmp(input->path, "-") == 0;
    struct stat status;
    pads_error error;
    if ((is_standard ? fstat(STDIN_FILENO, &status) : stat(input->path, &status)) != 0 || S_ISREG(status.st_mode)) {
        input->reader = pads_open(description, input->path, job->worker->options, &error);
        return run_check(job, input->reader != NULL, &error);
    }
    input->fd = is_standard ? dup(STDIN_FILENO) : open(input->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (input->fd < 0) {
        pads_worker_fail(job->worker, "%s: cannot open: %s", input->name, strerror(errno));
        return false;
    }
    pads_options options = *job->worker->options;
    options.follow = false;
    input->reader = pads_open_push(description, &options, &error);
    return run_check(job, input->reader != NULL, &error);
}

bool pads_run_open_inputs(runner *job) {
    for (size_t i = 0; i < job->transformer->inputs.count; i++)
        if (!open_input(&job->inputs[i]))
            return false;
    return true;
}

static bool report_failure(input_file *input) {
    pads_error error;
    if (!pads_close(input->reader, &error))
        pads_worker_fail(input->job->worker, "%s%s%s", input->fd < 0 ? "" : input->name, input->fd < 0 ? "" : ": ",
                         error.message);
    input->reader = NULL;
    return false;
}

static bool end_input(input_file *input) {
    return pads_reader_root(input->reader) ? pads_run_take_end(input) : report_failure(input);
}

static bool read_pipe_batches(input_file *input) {
    pads_run_take_root(input);
    for (const pads_batch *batch = NULL; !input->is_over && (batch = pads_next_batch(input->reader));)
        if (!pads_run_take_batch(input, batch))
            return false;
    return true;
}

static bool read_pipe(input_file *input) {
    char bytes[READ_SIZE];
    ssize_t size = read(input->fd, bytes, sizeof bytes);
    if (size < 0 && errno != EAGAIN && errno != EINTR)
        pads_worker_fail(input->job->worker, "%s: cannot read: %s", input->name, strerror(errno));
    if (size < 0)
        return !pads_worker_failed(input->job->worker);
    if (size == 0)
        pads_feed_end(input->reader);
    else if (!pads_feed(input->reader, bytes, (size_t)size))
        return report_failure(input);
    input->is_unsettled = true;
    return read_pipe_batches(input) && (size > 0 || input->is_over || end_input(input));
}

/* A long record is not parsed again for each piece, so the reader must be told when no more is coming for now. */
static bool settle_pipe(input_file *input) {
    input->is_unsettled = false;
    return pads_feed(input->reader, "", 0) ? read_pipe_batches(input) : report_failure(input);
}

static bool pass_over(void *context, size_t thread, const pads_batch *batch) {
    (void)context, (void)thread, (void)batch;
    return true;
}

static bool commit(void *context, size_t thread, const pads_batch *batch) {
    (void)thread;
    input_file *input = context;
    return pads_run_take_batch(input, batch) && !input->is_over;
}

static bool can_go_on(const runner *job) {
    return !pads_worker_failed(job->worker) && !pads_transform_is_done(job->transform);
}

/* A file that has no other to keep step with is read to its end, on all the threads. */
static bool read_file(input_file *input, bool is_alone) {
    const runner *job = input->job;
    pads_run_take_root(input);
    const pads_batch *batch = is_alone ? NULL : pads_next_batch(input->reader);
    if (batch)
        return pads_run_take_batch(input, batch);
    if (is_alone)
        pads_run(input->reader, &(pads_job){input, job->worker->threads, pass_over, commit, NULL});
    return can_go_on(job) && (input->is_over || end_input(input));
}

/* An input that is one value is read on, to see that it has no other. */
static bool is_being_drained(const input_file *input) {
    return input->has_record && input->port->type->kind != PADS_STREAM_STAR;
}

static bool is_open(const input_file *input) {
    return !input->is_over && (is_being_drained(input) || pads_transform_is_open(input->job->transform, input->lane));
}

static bool is_wanted(const input_file *input) {
    return !input->is_over && (is_being_drained(input) || pads_transform_wants(input->job->transform, input->lane));
}

/* Reads a batch of each file that is wanted. Returns whether there was one. */
static bool read_files(runner *job) {
    size_t count = job->transformer->inputs.count;
    size_t open_count = 0;
    bool has_read = false;
    for (size_t i = 0; i < count; i++)
        open_count += is_open(&job->inputs[i]);
    for (size_t i = 0; i < count && can_go_on(job); i++)
        if (job->inputs[i].fd < 0 && is_wanted(&job->inputs[i])) {
            read_file(&job->inputs[i], open_count == 1 && !has_read);
            has_read = true;
        }
    return has_read;
}

static void read_pipes(runner *job, struct pollfd *pipes, bool may_wait) {
    size_t count = job->transformer->inputs.count;
    bool has_room = pads_transform_buffered(job->transform) < READ_AHEAD;
    bool is_any_watched = false;
    bool is_any_unsettled = false;
    for (size_t i = 0; i < count; i++) {
        const input_file *input = &job->inputs[i];
        bool is_watched = input->fd >= 0 && is_open(input) && (has_room || is_wanted(input));
        pipes[i] = (struct pollfd){.fd = is_watched ? input->fd : -1, .events = POLLIN};
        is_any_watched |= is_watched;
        is_any_unsettled |= is_watched && input->is_unsettled;
    }
    int ready = is_any_watched ? poll(pipes, count, !may_wait ? 0 : is_any_unsettled ? MILLISECONDS_OF_QUIET : -1) : 0;
    if (ready < 0 && errno != EINTR)
        pads_worker_fail(job->worker, "cannot wait for input: %s", strerror(errno));
    for (size_t i = 0; i < count && can_go_on(job); i++)
        if (pipes[i].revents)
            read_pipe(&job->inputs[i]);
        else if (pipes[i].fd >= 0 && job->inputs[i].is_unsettled)
            settle_pipe(&job->inputs[i]);
}

void pads_run_read_inputs(runner *job) {
    struct pollfd *pipes = calloc(job->transformer->inputs.count + 1, sizeof *pipes);
    if (!pipes)
        pads_worker_fail(job->worker, "out of memory");
    else
        pads_run_push(job);
    while (pipes && can_go_on(job)) {
        bool has_read = read_files(job);
        if (can_go_on(job))
            read_pipes(job, pipes, !has_read);
    }
    free(pipes);
}

void pads_run_close_inputs(runner *job) {
    for (size_t i = 0; job->inputs && i < job->transformer->inputs.count; i++) {
        if (job->inputs[i].reader)
            pads_close(job->inputs[i].reader, NULL);
        if (job->inputs[i].fd >= 0)
            close(job->inputs[i].fd);
    }
}
