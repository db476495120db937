/* The command: its flags, a profile for each thread, and saved profiles as inputs and outputs. */
#include "accum/collect.h"
#include "accum/profile/saved.h"
#include "accum/report/report.h"

#include <errno.h>
#include <pads/tool.h>
#include <stdio.h>

enum { READ_SIZE = 64 << 10 };

typedef struct accumulator {
    pads_worker *worker;
    pads_profile *profile;
    pads_collector *collector;
    pads_report report;
    pads_report_writer *write;
    pads_sink *saved;
    size_t repeated_errors; /* those of the input's head, in a split that is not the first */
} accumulator;

static void require_memory(accumulator *accum, bool had_enough) {
    if (!had_enough)
        pads_worker_fail(accum->worker, "out of memory");
}

static void start_with_track(accumulator *accum, pads_worker *worker, size_t default_track) {
    pads_error error;
    accum->worker = worker;
    accum->write = pads_report_writer_of(worker);
    accum->profile = pads_profile_new(worker->description->record,
                                      pads_worker_number(worker, "track", default_track, 0, PADS_MOST_TRACK), &error);
    if (!accum->profile)
        pads_worker_fail(worker, "%s", error.message);
    accum->report = (pads_report){.profile = accum->profile,
                                  .name = worker->description->name,
                                  .unit = "record",
                                  .top = pads_worker_number(worker, "top", PADS_DEFAULT_TOP, 0, PADS_MOST_TRACK)};
    const char *path = pads_worker_flag(worker, "save");
    if (path && accum == worker->first && !pads_worker_failed(worker))
        accum->saved = pads_worker_create(worker, path);
}

static void start_collecting(void *self, pads_worker *worker) {
    accumulator *accum = self;
    start_with_track(accum, worker, PADS_DEFAULT_TRACK);
    if (!accum->profile)
        return;
    accum->collector = pads_collector_new(accum->profile, accum->profile->fields, worker->description->record);
    require_memory(accum, accum->collector != NULL);
}

static size_t count_errors(const pads_root *root) {
    return pads_pd_is_good(root->pd) ? 0 : pads_pd_count_errors(root->pd);
}

static void begin_source(void *self, const pads_root *root) {
    accumulator *accum = self;
    accum->repeated_errors = accum->worker->options->split > 1 ? count_errors(root) : 0;
}

static void end_source(void *self, const pads_root *root) {
    accumulator *accum = self;
    accum->profile->root_errors += count_errors(root) - accum->repeated_errors;
}

static void take_batch(void *self, const pads_batch *batch) {
    accumulator *accum = self;
    const pads_worker *worker = accum->worker;
    pads_origin origin = {worker->source, worker->source_index};
    require_memory(accum, pads_collect(accum->collector, batch, origin, worker->on_error == PADS_KEEP));
}

static void merge_thread(void *self, void *other) {
    accumulator *accum = self;
    if (!pads_worker_failed(accum->worker))
        require_memory(accum, pads_profile_merge(accum->profile, ((accumulator *)other)->profile));
}

static void save(accumulator *accum) {
    pads_buffer bytes = {0};
    pads_profile_save(accum->profile, &bytes);
    require_memory(accum, !bytes.failed);
    if (!bytes.failed)
        pads_worker_write(accum->worker, accum->saved, &bytes);
    pads_buffer_release(&bytes);
}

static void finish(void *self) {
    accumulator *accum = self;
    if (accum->saved)
        save(accum);
    accum->write(&accum->report, &accum->worker->out);
    pads_report_warn(&accum->report, accum->worker);
}

static void stop(void *self) {
    accumulator *accum = self;
    pads_collector_free(accum->collector);
    pads_profile_free(accum->profile);
}

/* Without --track, the saved profiles decide. */
static void start_merging(void *self, pads_worker *worker) { start_with_track(self, worker, PADS_MOST_TRACK); }

/* Gives up early on what is no profile, which may be a huge file of data. */
static bool read_saved(const char *path, pads_buffer *bytes, pads_error *error) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        return pads_fail(error, PADS_ERROR_IO, "%s", strerror(errno));
    size_t length = 0;
    do {
        char *room = pads_buffer_reserve(bytes, READ_SIZE);
        length = room ? fread(room, 1, READ_SIZE, file) : 0;
        bytes->length += length;
    } while (length == READ_SIZE && pads_profile_is_saved(pads_buffer_string(bytes)));
    bool done = !ferror(file) || pads_fail(error, PADS_ERROR_IO, "%s", strerror(errno));
    if (file != stdin)
        fclose(file);
    return done && (!bytes->failed || pads_fail_memory(error));
}

static void merge_saved(void *self, const char *path) {
    accumulator *accum = self;
    pads_error error;
    pads_buffer bytes = {0};
    pads_profile *saved = NULL;
    if (read_saved(path, &bytes, &error))
        saved = pads_profile_load(accum->worker->description->record, pads_buffer_string(&bytes), &error);
    if (saved)
        require_memory(accum, pads_profile_merge(accum->profile, saved));
    else
        pads_worker_fail(accum->worker, "%s: %s", accum->worker->source, error.message);
    pads_profile_free(saved);
    pads_buffer_release(&bytes);
}

static const pads_flag flags[] = {
    {"format", "text|json|html", "The form of the profile; text by default."},
    {"top", "N", "How many of each path's most frequent values to list; 10 by default."},
    {"track", "N", "Count up to N distinct values a path exactly, then estimate; 10000 by default."},
    {"save", "FILE", "Also store the profile there, for --merge."},
    {"merge", NULL, "The FILEs are saved profiles: add them up."},
    {NULL, NULL, NULL},
};

static const pads_tool merging_tool = {
    .name = "accum",
    .flags = flags,
    .size = sizeof(accumulator),
    .start = start_merging,
    .read_source = merge_saved,
    .finish = finish,
    .stop = stop,
};

static void configure(pads_worker *worker, pads_tool *tool) {
    if (pads_worker_flag(worker, "merge"))
        *tool = merging_tool;
}

const pads_tool pads_tool_accum = {
    .name = "accum",
    .summary = "Profile the records: for each path, its errors, statistics and most frequent values.",
    .flags = flags,
    .size = sizeof(accumulator),
    .configure = configure,
    .start = start_collecting,
    .begin_source = begin_source,
    .batch = take_batch,
    .end_source = end_source,
    .merge = merge_thread,
    .finish = finish,
    .stop = stop,
};
