#include "producer.h"

#include "export.h"

#include <stdlib.h>

/* A batch is complete when it reaches either. */
enum { BATCH_ROWS = 1 << 16, BATCH_BYTES = 4 << 20 };

enum { MOST_THREADS = 1024, SPARE_SHARE = 16 };

static const char *copy_text(producer *self, const char *text) {
    return pads_arena_copy(&self->plan.arena, text, strlen(text) + 1);
}

static bool copy_request(producer *self, const char *const *paths) {
    size_t count = 0;
    while (paths && paths[count])
        count++;
    self->paths = (const char **)pads_arena_zeroed(&self->plan.arena, (count + 1) * sizeof *paths);
    for (size_t i = 0; self->paths && i < count; i++)
        if (!(self->paths[i] = copy_text(self, paths[i])))
            return false;
    return self->paths &&
           (!self->reading.encoding || (self->reading.encoding = copy_text(self, self->reading.encoding)));
}

static bool open_source(producer *self, const char *path, pads_error *error) {
    self->where.source = strcmp(path, "-") == 0 ? "<stdin>" : path;
    self->where.reader = pads_open(self->description, path, &self->reading, error);
    return self->where.reader != NULL;
}

bool pads_arrow_producer_init(producer *self, const pads_description *description, const char *const *paths,
                              const pads_arrow_options *options, pads_error *error) {
    self->description = description;
    self->options = options ? *options : (pads_arrow_options){0};
    self->reading = self->options.reader ? *self->options.reader : (pads_options){0};
    self->reading.stop_at_error = self->options.on_error == PADS_STOP;
    self->reading.max_stack = pads_stack_size(&self->reading) / 2;
    pads_arrow_pool_init(&self->pool);
    if (self->reading.follow)
        return pads_fail(error, PADS_ERROR_USAGE, "an Arrow stream cannot follow a file");
    if (self->options.threads > MOST_THREADS)
        return pads_fail(error, PADS_ERROR_USAGE, "there can be at most %d threads", MOST_THREADS);
    if (!copy_request(self, paths))
        return pads_fail_memory(error);
    return pads_arrow_plan(&self->plan, description->record, self->options.nanoseconds, error) &&
           (!self->paths[0] || open_source(self, self->paths[0], error));
}

static bool prepare(producer *self) {
    size_t threads = self->options.threads ? self->options.threads : pads_core_count();
    self->batch = calloc(self->plan.column_count, sizeof *self->batch);
    self->builders = aligned_alloc(_Alignof(builder), threads * sizeof(builder));
    if (!self->batch || !self->builders)
        return false;
    for (array *each = self->batch; each < self->batch + self->plan.column_count; each++)
        each->marks.allocator = each->offsets.allocator = each->values.allocator = &self->pool.allocator;
    while (self->builder_count < threads)
        if (!pads_arrow_builder_init(&self->builders[self->builder_count++], &self->plan))
            return false;
    return true;
}

static bool has_ended(const producer *self) { return self->cancelled || self->failure.status != PADS_OK; }

static size_t batch_rows(const producer *self) { return self->batch[self->plan.root.id].length; }

static bool hand_over(producer *self) {
    struct ArrowArray exported;
    if (!pads_arrow_export_array(&self->plan.root, self->batch, &exported))
        return pads_fail_memory(&self->failure);
    self->receive(self->context, &exported);
    return true;
}

/* The next batch will be much like the last, so that with a little more room than that took, its buffers never move. */
static void renew(pads_buffer *buffer) {
    size_t last = buffer->length;
    pads_buffer_release(buffer);
    if (last)
        pads_buffer_reserve(buffer, last + last / SPARE_SHARE);
}

static void begin_batch(producer *self) {
    for (array *each = self->batch; each < self->batch + self->plan.column_count; each++) {
        each->length = 0;
        renew(&each->marks);
        renew(&each->offsets);
        renew(&each->values);
    }
}

static void warn_of_changes(producer *self, unsigned changes) {
    const pads_arrow_options *options = &self->options;
    changes &= options->warn ? ~self->warned : 0;
    self->warned |= changes;
    if (changes & TRANSCODED)
        options->warn(options->context, "some bytes are not UTF-8, and were read as Windows-1252 (_raw has them); "
                                        "name the encoding with the option `encoding`");
    if (changes & TRUNCATED)
        options->warn(options->context, "some times were cut to microseconds (_raw has them); "
                                        "keep all digits with the option `nanoseconds`");
    if (changes & OUT_OF_RANGE)
        options->warn(options->context, "some values are out of the range of their Arrow types; see _error");
}

static bool add_piece(producer *self, builder *build) {
    if (build->failed)
        return pads_fail_memory(&self->failure);
    warn_of_changes(self, build->changes);
    bool is_added = pads_arrow_append(&self->plan, self->batch, build->arrays, &self->failure);
    if (is_added && batch_rows(self) < BATCH_ROWS && pads_arrow_size(&self->plan, self->batch) < BATCH_BYTES)
        return true;
    self->is_batch_spoilt = !is_added || !hand_over(self);
    if (!self->is_batch_spoilt)
        begin_batch(self);
    return !self->is_batch_spoilt;
}

static bool stop_at(producer *self, pads_buffer *errors) {
    const char *text = pads_buffer_c_string(errors);
    if (errors->failed)
        return pads_fail_memory(&self->failure);
    return pads_fail(&self->failure, PADS_ERROR_DATA, "%.*s", (int)strcspn(text, "\n"), text);
}

static whereabouts in_batch(const producer *self, const pads_batch *batch) {
    return (whereabouts){self->where.source, self->where.reader, batch};
}

static bool work(void *context, size_t thread, const pads_batch *batch) {
    producer *self = context;
    pads_arrow_pool_prepare(&self->pool);
    pads_arrow_add_batch(&self->builders[thread], in_batch(self, batch), self->options.on_error == PADS_KEEP);
    return true;
}

static bool commit(void *context, size_t thread, const pads_batch *batch) {
    producer *self = context;
    builder *build = &self->builders[thread];
    if (self->cancelled || !add_piece(self, build))
        return false;
    if (!batch->bad_count || self->options.on_error != PADS_STOP)
        return true;
    build->draft.length = 0;
    pads_arrow_explain(&build->draft, in_batch(self, batch), batch->records[batch->count - 1].pd, 0);
    return stop_at(self, &build->draft);
}

/* Treats the head or the tail as a bad record, if the root has more errors than are `known`. Returns how many it has.
 */
static size_t add_root_errors(producer *self, const pads_pd *pd, size_t known, pads_bytes raw) {
    pads_buffer errors = {0};
    size_t count = pads_arrow_explain(&errors, self->where, pd, known);
    if (errors.failed || (errors.length && self->options.on_error == PADS_STOP)) {
        stop_at(self, &errors);
    } else if (errors.length && self->options.on_error == PADS_KEEP) {
        pads_arrow_add_stray_row(self->builders, pads_buffer_string(&errors), raw);
        add_piece(self, self->builders);
    }
    pads_buffer_release(&errors);
    return count;
}

static void read_source(producer *self) {
    pads_reader *reader = self->where.reader;
    const pads_root *root = pads_reader_root(reader);
    if (!root)
        return;
    size_t known = add_root_errors(self, root->pd, pads_reader_owns_head(reader) ? 0 : SIZE_MAX, root->head);
    if (has_ended(self) || !pads_run(reader, &(pads_job){self, self->builder_count, work, commit, NULL}) ||
        has_ended(self))
        return;
    root = pads_reader_root(reader);
    if (root)
        add_root_errors(self, root->pd, known, root->tail);
}

void pads_arrow_produce(producer *self, batch_receiver *receive, void *context) {
    self->receive = receive;
    self->context = context;
    if (!prepare(self)) {
        pads_fail_memory(&self->failure);
        return;
    }
    for (const char **path = self->paths; *path && !has_ended(self); path++) {
        if (!self->where.reader && !open_source(self, *path, &self->failure))
            break;
        read_source(self);
        pads_close(self->where.reader, has_ended(self) ? NULL : &self->failure);
        self->where.reader = NULL;
    }
    if (batch_rows(self) && !self->is_batch_spoilt && !self->cancelled)
        hand_over(self);
}

void pads_arrow_producer_release(producer *self) {
    pads_close(self->where.reader, NULL);
    for (size_t i = 0; i < self->builder_count; i++)
        pads_arrow_builder_release(&self->builders[i]);
    free(self->builders);
    pads_arrow_free_arrays(&self->plan, self->batch);
    pads_arrow_pool_release(&self->pool);
    pads_arena_release(&self->plan.arena);
}
