/* The course of a run: the tool's threads, its inputs, and their batches. */
#include "driver.h"

#include <stdlib.h>

pads_position pads_worker_locate(const pads_worker *worker, const char *at) {
    return worker->batch ? pads_batch_locate(worker->batch, at) : pads_locate(worker->reader, at);
}

static bool has_hooks(const pads_hooks *hooks) {
    return hooks->plan || hooks->record || hooks->record_end || hooks->field || hooks->field_end ||
           hooks->constructor || hooks->constructor_end || hooks->list || hooks->list_end || hooks->base ||
           hooks->unread;
}

static void walk_records(const pads_tool *tool, lane *own, const pads_batch *batch) {
    pads_worker *worker = &own->worker;
    bool walks = has_hooks(&tool->hooks);
    if (!walks && !tool->begin_record && !tool->end_record)
        return;
    for (const pads_record *record = batch->records; record < batch->records + batch->count; record++) {
        if (!pads_worker_keeps(worker, record))
            continue;
        worker->record = record;
        if (tool->begin_record)
            tool->begin_record(own->self, record);
        if (walks && !pads_walk(worker->walker, record->value, record->pd))
            pads_worker_fail(worker, "out of memory");
        if (tool->end_record)
            tool->end_record(own->self, record);
    }
    worker->record = NULL;
}

static bool work(void *context, size_t thread, const pads_batch *batch) {
    pads_driver *driver = context;
    lane *own = &driver->lanes[thread];
    own->worker.batch = batch;
    own->errors = 0;
    for (size_t i = 0; batch->bad_count && i < batch->count; i++)
        if (!pads_pd_is_good(batch->records[i].pd))
            own->errors += pads_pd_count_errors(batch->records[i].pd);
    if (driver->tool.batch)
        driver->tool.batch(own->self, batch);
    else
        walk_records(&driver->tool, own, batch);
    return !driver->failed;
}

static size_t output_size(void *context, size_t thread) {
    return ((const pads_driver *)context)->lanes[thread].worker.out.length;
}

static bool commit(void *context, size_t thread, const pads_batch *batch) {
    pads_driver *driver = context;
    lane *own = &driver->lanes[thread];
    pads_worker *worker = &own->worker;
    for (size_t i = 0; batch->bad_count && i < batch->count && pads_console_has_room(driver); i++)
        pads_console_errors(worker, batch->records[i].pd);
    if (driver->tool.commit)
        driver->tool.commit(own->self);
    pads_worker_flush(worker);
    if (driver->rejects.sink)
        pads_rejects_add(worker);
    pads_evidence_add(driver, batch);
    driver->totals.records += batch->count;
    driver->totals.bad_records += batch->bad_count;
    driver->totals.errors += own->errors;
    driver->stopped |= batch->bad_count && worker->on_error == PADS_STOP;
    pads_console_progress(driver, batch->text.length);
    worker->batch = NULL;
    return !driver->failed;
}

/* The root's descriptor is searched after its head and again after its tail, and then the head's errors are old. */
typedef struct {
    pads_worker *worker;
    size_t old, seen;
} root_search;

static void report_root_error(void *context, const pads_data_error *error) {
    root_search *search = context;
    pads_worker *worker = search->worker;
    if (search->seen++ < search->old)
        return;
    pads_worker_report(worker, pads_worker_locate(worker, error->at), error->path, error->message);
    worker->driver->stopped |= worker->on_error == PADS_STOP;
}

static size_t report_root_errors(pads_worker *worker, const pads_root *root, size_t old) {
    root_search search = {worker, old, 0};
    if (!pads_pd_is_good(root->pd) && !pads_pd_visit_errors(root->pd, NULL, report_root_error, &search))
        pads_worker_fail(worker, "out of memory");
    return search.seen;
}

static void parse_source(pads_driver *driver, pads_reader *reader) {
    const pads_tool *tool = &driver->tool;
    lane *first = driver->lanes;
    const pads_root *root = pads_reader_root(reader);
    if (!root)
        return;
    size_t head_errors = report_root_errors(&first->worker, root, pads_reader_owns_head(reader) ? 0 : SIZE_MAX);
    pads_evidence_begin(driver, root);
    if (tool->begin_source)
        tool->begin_source(first->self, root);
    if (!pads_worker_flush(&first->worker))
        return;
    if (!driver->stopped && !pads_run(reader, &(pads_job){driver, driver->request.threads, work, commit, output_size}))
        return;
    root = pads_reader_root(reader);
    if (!root || driver->failed)
        return;
    report_root_errors(&first->worker, root, head_errors);
    pads_evidence_judge(driver, first->worker.source);
    if (tool->end_source)
        tool->end_source(first->self, root);
}

static void announce_source(pads_driver *driver, size_t index, pads_reader *reader) {
    const char *path = driver->request.inputs[index];
    for (size_t i = 0; i < driver->request.threads; i++) {
        pads_worker *worker = &driver->lanes[i].worker;
        worker->source = strcmp(path, "-") == 0 ? "<stdin>" : path;
        worker->source_index = index;
        worker->reader = reader;
    }
}

static void read_source(pads_driver *driver, size_t index) {
    const char *path = driver->request.inputs[index];
    if (driver->tool.read_source) {
        announce_source(driver, index, NULL);
        driver->tool.read_source(driver->lanes->self, path);
        return;
    }
    pads_error error;
    pads_reader *reader = pads_open(driver->description, path, &driver->request.options, &error);
    announce_source(driver, index, reader);
    if (reader)
        parse_source(driver, reader);
    announce_source(driver, index, NULL);
    if (!reader || !pads_close(reader, &error))
        pads_worker_fail(&driver->model, "%s", error.message);
    if (driver->rejects.sink)
        pads_rejects_end_source(&driver->lanes->worker);
}

/* Zeroed, and sharing no cache line with another thread's memory. */
static void *allocate_apart(size_t size) {
    size = (size / _Alignof(lane) + 1) * _Alignof(lane);
    void *memory = aligned_alloc(_Alignof(lane), size);
    return memory ? memset(memory, 0, size) : NULL;
}

static bool start_lane(pads_driver *driver, lane *own) {
    const pads_tool *tool = &driver->tool;
    own->worker = driver->model;
    own->self = allocate_apart(tool->size);
    if (!own->self)
        return false;
    own->worker.first = driver->lanes->self;
    if (tool->start)
        tool->start(own->self, &own->worker);
    if (driver->failed)
        return true;
    own->worker.walker = pads_walker_new(driver->description->record, &tool->hooks, own->self, NULL);
    return own->worker.walker != NULL;
}

static void start(pads_driver *driver) {
    const char *rejects = pads_worker_flag(&driver->model, "rejects");
    const char *output = driver->tool.opens_outputs ? NULL : pads_worker_flag(&driver->model, "output");
    driver->output = pads_sink_open(driver, output);
    if (driver->output && rejects)
        driver->rejects.sink = pads_sink_open(driver, rejects);
    driver->lanes = allocate_apart(driver->request.threads * sizeof(lane));
    for (size_t i = 0; i < driver->request.threads && !driver->failed; i++)
        if (!driver->lanes || !start_lane(driver, &driver->lanes[i]))
            pads_worker_fail(&driver->model, "out of memory");
}

static void finish(pads_driver *driver) {
    const pads_tool *tool = &driver->tool;
    lane *first = driver->lanes;
    for (size_t i = 1; tool->merge && i < driver->request.threads; i++)
        tool->merge(first->self, driver->lanes[i].self);
    if (tool->finish && !driver->failed)
        tool->finish(first->self);
    pads_worker_flush(&first->worker);
}

/* The first thread's state goes last, since the others may refer to it. */
static void stop(pads_driver *driver) {
    for (size_t i = driver->lanes ? driver->request.threads : 0; i-- > 0;) {
        lane *own = &driver->lanes[i];
        pads_walker_free(own->worker.walker);
        own->worker.walker = NULL;
        if (own->self && driver->tool.stop)
            driver->tool.stop(own->self);
        pads_buffer_release(&own->worker.out);
        free(own->self);
    }
    free(driver->lanes);
    pads_evidence_release(driver);
}

void pads_run_tool(pads_driver *driver) {
    pads_console_start(driver);
    start(driver);
    size_t input_count = driver->tool.no_input ? 0 : driver->request.input_count;
    for (size_t i = 0; i < input_count && !driver->failed && !driver->stopped; i++) {
        if (pads_worker_flush(&driver->lanes->worker))
            read_source(driver, i);
    }
    if (!driver->closed_pipe)
        pads_console_count(driver);
    if (!driver->failed)
        finish(driver);
    if (!driver->closed_pipe)
        pads_console_count(driver);
    pads_sinks_close(driver);
    stop(driver);
}
