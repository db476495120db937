/* A tool that reads each input in every way that the C API offers, and fails unless all give the same account of
 * it: the same values, errors and positions, and texts that add up to the whole input. */
#define _GNU_SOURCE 1

#include <pads/encoding.h>
#include <pads/tool.h>

#include <inttypes.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { MOST_THREADS = 5, SMALL_INPUT = 2000, MOST_PIECES = 3000 };

/* What one way of reading found. */
typedef struct {
    pads_buffer facts, text;
    uint64_t records, bad_records;
    bool has_head;
    pads_error failure;
} account;

typedef struct {
    pads_buffer facts;
    pads_walker *walker;
    pads_reader *reader;
    const pads_batch *batch;
} scribe;

typedef struct {
    pads_worker *worker;
    const char *path;
    pads_options options;
    pads_buffer input;
    account expected, found;
    scribe scribes[MOST_THREADS];
} trial;

static void note_value(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    pads_buffer *facts = &((scribe *)self)->facts;
    (void)pd;
    pads_put_scalar(facts, place->type, value);
    pads_buffer_put_byte(facts, '|');
}

static void note_position(scribe *own, const char *at) {
    pads_position position = own->batch ? pads_batch_locate(own->batch, at) : pads_locate(own->reader, at);
    pads_buffer_printf(&own->facts, "\n%" PRIu64 ":%" PRIu64 "@%" PRIu64 " ", position.line, position.column,
                       position.offset);
}

static void note_error(void *self, const pads_data_error *error) {
    note_position(self, error->at);
    pads_buffer_printf(&((scribe *)self)->facts, "%s: %s", error->path, error->message);
}

static void note_record(scribe *own, const pads_record *record) {
    note_position(own, record->begin);
    pads_buffer_printf(&own->facts, "%td ", record->end - record->begin);
    pads_walk(own->walker, record->value, record->pd);
    if (!pads_pd_is_good(record->pd))
        pads_pd_visit_errors(record->pd, NULL, note_error, own);
}

static void file_facts(trial *test, scribe *own) {
    pads_buffer_put_string(&test->found.facts, pads_buffer_string(&own->facts));
    own->facts.length = 0;
    own->batch = NULL;
}

static bool work(void *context, size_t thread, const pads_batch *batch) {
    scribe *own = &((trial *)context)->scribes[thread];
    own->batch = batch;
    for (size_t i = 0; i < batch->count; i++)
        note_record(own, &batch->records[i]);
    return true;
}

static bool commit(void *context, size_t thread, const pads_batch *batch) {
    trial *test = context;
    file_facts(test, &test->scribes[thread]);
    pads_buffer_put_string(&test->found.text, batch->text);
    if (test->options.splits == 0 && batch->first != test->found.records)
        pads_buffer_put(&test->found.facts, "\nmiscounted");
    test->found.records += batch->count;
    test->found.bad_records += batch->bad_count;
    return true;
}

static void take_head(trial *test, pads_reader *reader) {
    const pads_root *root = test->found.has_head ? NULL : pads_reader_root(reader);
    if (root)
        pads_buffer_put_string(&test->found.text, root->head);
    test->found.has_head |= root != NULL;
}

static void take_batches(trial *test, pads_reader *reader, size_t threads) {
    take_head(test, reader);
    if (test->found.has_head)
        pads_run(reader, &(pads_job){test, threads, work, commit, NULL});
}

/* The tail's place in the text depends on whether it overflowed, so it is noted among the facts. */
static void close_reader(trial *test, pads_reader *reader) {
    const pads_root *root = pads_reader_root(reader);
    if (root && root->complete && pads_reader_owns_tail(reader)) {
        test->scribes->reader = reader;
        if (!pads_pd_is_good(root->pd))
            pads_pd_visit_errors(root->pd, NULL, note_error, test->scribes);
        file_facts(test, test->scribes);
        pads_buffer_put_string(&test->found.facts, root->tail);
        pads_buffer_repeat(&test->found.text, 0, root->tail.length);
    }
    pads_close(reader, &test->found.failure);
}

static void read_all(trial *test, pads_reader *reader, size_t threads) {
    if (reader) {
        take_batches(test, reader, threads);
        close_reader(test, reader);
    }
}

static pads_reader *open_file(trial *test) {
    return pads_open(test->worker->description, test->path, &test->options, &test->found.failure);
}

static void release(account *old) {
    pads_buffer_release(&old->facts);
    pads_buffer_release(&old->text);
    *old = (account){0};
}

/* The offset of the first difference, or SIZE_MAX. */
static size_t difference(const pads_buffer *a, const pads_buffer *b) {
    size_t at = 0;
    while (at < a->length && at < b->length && a->data[at] == b->data[at])
        at++;
    return at == a->length && at == b->length ? SIZE_MAX : at;
}

static void judge(trial *test, const char *way, size_t number) {
    account *found = &test->found;
    account *expected = &test->expected;
    size_t at = difference(&found->facts, &expected->facts);
    size_t from = at > 60 ? at - 60 : 0;
    if (found->failure.status != expected->failure.status)
        pads_worker_fail(test->worker, "%s %zu: %s", way, number, found->failure.message);
    else if (at != SIZE_MAX)
        pads_worker_fail(test->worker, "%s %zu: found\n%.150s\ninstead of\n%.150s", way, number,
                         pads_buffer_c_string(&found->facts) + from, pads_buffer_c_string(&expected->facts) + from);
    else if (difference(&found->text, &expected->text) != SIZE_MAX || found->bad_records != expected->bad_records)
        pads_worker_fail(test->worker, "%s %zu: the text or the count of bad records differs", way, number);
    release(found);
}

static void try_threads(trial *test) {
    for (size_t threads = 1; threads <= MOST_THREADS; threads += threads < 3 ? 1 : 2) {
        read_all(test, open_file(test), threads);
        judge(test, "threads", threads);
    }
}

/* The generic pads_next, with the rest of a batch now and then. */
static void try_records(trial *test) {
    pads_reader *reader = open_file(test);
    void *value = malloc(test->worker->description->record->size + 1);
    pads_pd pd;
    test->scribes->reader = reader;
    for (size_t count = 1; value && pads_next(reader, value, &pd); count++) {
        note_record(test->scribes, &(pads_record){value, pd.code == PADS_GOOD ? NULL : &pd, pd.begin, pd.end, NULL});
        test->found.bad_records += pd.code != PADS_GOOD;
        const pads_batch *batch = count % 7 ? NULL : pads_next_batch(reader);
        if (batch && work(test, 0, batch))
            test->found.bad_records += batch->bad_count;
        file_facts(test, test->scribes);
    }
    close_reader(test, reader);
    free(value);
    test->found.text.length = 0;
    pads_buffer_put_string(&test->found.text, pads_buffer_string(&test->expected.text));
    judge(test, "records", 1);
}

/* Feeds `first` bytes, and then `step` at a time. */
static void push(trial *test, size_t first, size_t step) {
    pads_reader *reader = pads_open_push(test->worker->description, &test->options, &test->found.failure);
    if (!reader)
        return;
    for (size_t at = 0, size = first; at < test->input.length; at += size, size = step) {
        pads_feed(reader, test->input.data + at, size < test->input.length - at ? size : test->input.length - at);
        take_batches(test, reader, 2);
    }
    pads_feed_end(reader);
    read_all(test, reader, 2);
}

static void try_pushing(trial *test) {
    size_t length = test->input.length;
    for (size_t cut = 0; length <= SMALL_INPUT && cut < length; cut++) {
        push(test, cut, length);
        judge(test, "cut at", cut);
    }
    for (size_t step = length <= SMALL_INPUT ? 1 : 61; step < length; step *= 37) {
        push(test, step, step);
        judge(test, "pushed in steps of", step);
    }
}

typedef struct {
    pads_string bytes;
    int ends[2];
    atomic_bool abandoned;
} pipeline;

/* Each piece waits until the one before has been read, so that chunks are cut between them. */
static void *trickle(void *argument) {
    pipeline *line = argument;
    size_t longest = 1 + 2 * line->bytes.length / MOST_PIECES;
    for (size_t at = 0; at < line->bytes.length && !line->abandoned;) {
        int unread = 0;
        size_t size = 1 + at * 7919 % longest;
        size = size < line->bytes.length - at ? size : line->bytes.length - at;
        ssize_t written = 0;
        if (ioctl(line->ends[0], FIONREAD, &unread) != 0 || !unread)
            written = write(line->ends[1], line->bytes.data + at, size < 4096 ? size : 4096);
        if (written < 0)
            break;
        at += (size_t)written;
        sched_yield();
    }
    close(line->ends[1]);
    return NULL;
}

static void try_pipe(trial *test, size_t threads) {
    pipeline line = {.bytes = pads_buffer_string(&test->input)};
    pthread_t writer;
    if (pipe(line.ends) != 0 || pthread_create(&writer, NULL, trickle, &line) != 0) {
        pads_worker_fail(test->worker, "cannot make a pipe");
        return;
    }
    read_all(test, pads_open_fd(test->worker->description, line.ends[0], &test->options, &test->found.failure),
             threads);
    line.abandoned = true;
    pthread_join(writer, NULL);
    close(line.ends[0]);
    judge(test, "a pipe with threads", threads);
}

static void try_splits(trial *test, size_t splits) {
    test->options.splits = splits;
    for (test->options.split = 1; test->options.split <= splits; test->options.split++) {
        pads_reader *reader = open_file(test);
        test->found.has_head = reader && !pads_reader_owns_head(reader);
        read_all(test, reader, 1 + test->options.split % 2);
    }
    test->options.split = test->options.splits = 0;
    judge(test, "splits", splits);
}

typedef struct {
    atomic_long left, live;
} ration;

static void *resize_on_ration(void *context, void *block, size_t size) {
    ration *limit = context;
    if (size && limit->left-- == 0)
        return NULL;
    limit->live += !block - !size;
    if (size)
        return realloc(block, size);
    free(block);
    return NULL;
}

/* With one allocation refused, the reader either fails for that reason or loses nothing. */
static void try_starving(trial *test, size_t threads) {
    ration limit = {0};
    test->options.allocator = &(pads_allocator){resize_on_ration, &limit};
    for (long refused = 0; refused == 0 || limit.left < 0; refused++) {
        limit.left = refused;
        if (threads)
            read_all(test, open_file(test), threads);
        else
            push(test, 100, test->input.length / 3 + 1);
        if (limit.live)
            pads_worker_fail(test->worker, "refusing allocation %ld leaks %ld blocks", refused, (long)limit.live);
        if (test->found.failure.status == PADS_ERROR_MEMORY)
            release(&test->found);
        else
            judge(test, "refusing allocation", (size_t)refused);
    }
    test->options.allocator = NULL;
}

/* The form, the head, the batches and the tail are the input again. */
static bool comes_back(trial *test) {
    pads_reader *reader = open_file(test);
    const pads_root *root = pads_reader_root(reader);
    pads_buffer out = {0};
    pads_encoder *encoder = pads_encoder_open(pads_reader_form(reader), NULL, &out, NULL);
    pads_encoder_write(encoder, root->head, &out, NULL);
    bool has_tail = false;
    for (bool more = true; more;) {
        const pads_batch *batch = pads_next_batch(reader);
        if (root->complete && !has_tail)
            has_tail = pads_encoder_write(encoder, root->tail, &out, NULL);
        more = batch && pads_encoder_write(encoder, batch->text, &out, NULL);
    }
    bool same = pads_encoder_finish(encoder, &out, NULL) && difference(&out, &test->input) == SIZE_MAX;
    pads_encoder_free(encoder);
    pads_buffer_release(&out);
    return pads_close(reader, NULL) && same;
}

static void load(trial *test) {
    char block[4096];
    FILE *file = fopen(test->path, "rb");
    test->input.length = 0;
    for (size_t size = 0; file && (size = fread(block, 1, sizeof block, file));)
        pads_buffer_append(&test->input, block, size);
    if (!file || fclose(file) != 0)
        pads_worker_fail(test->worker, "cannot read %s", test->path);
}

static void read_source(void *self, const char *path) {
    trial *test = self;
    pads_worker *worker = test->worker;
    test->path = path;
    load(test);
    read_all(test,
             pads_open_memory(worker->description, test->input.data, test->input.length, &test->options,
                              &test->found.failure),
             1);
    test->expected = test->found;
    test->found = (account){0};
    try_threads(test);
    try_records(test);
    try_pushing(test);
    try_pipe(test, 1);
    try_pipe(test, 3);
    for (size_t splits = 2; pads_worker_flag(worker, "splits") && splits < 300; splits = splits * splits - 1)
        try_splits(test, splits);
    for (size_t threads = 0; pads_worker_flag(worker, "starve") && threads <= 2; threads++)
        try_starving(test, threads);
    if (!pads_worker_flag(worker, "partial") && !test->expected.failure.status && !comes_back(test))
        pads_worker_fail(worker, "the texts do not add up to %s", path);
    pads_buffer_printf(&worker->out, "%s: %" PRIu64 " records, %" PRIu64 " bad%s%s\n", path, test->expected.records,
                       test->expected.bad_records, test->expected.failure.status ? "; " : "",
                       test->expected.failure.message);
    release(&test->expected);
}

static void start(void *self, pads_worker *worker) {
    static const pads_hooks hooks = {.base = note_value};
    trial *test = self;
    test->worker = worker;
    test->options = *worker->options;
    for (scribe *own = test->scribes; own < test->scribes + MOST_THREADS; own++)
        own->walker = pads_walker_new(worker->description->record, &hooks, own, NULL);
}

static void stop(void *self) {
    trial *test = self;
    pads_buffer_release(&test->input);
    for (scribe *own = test->scribes; own < test->scribes + MOST_THREADS; own++) {
        pads_walker_free(own->walker);
        pads_buffer_release(&own->facts);
    }
}

static const pads_flag flags[] = {
    {"splits", NULL, "also read it in 2, 3, 8 and 63 splits"},
    {"starve", NULL, "also refuse each allocation in turn"},
    {"partial", NULL, "the texts need not add up to the file: it is compressed, or reading stops early"},
    {NULL, NULL, NULL},
};

const pads_tool pads_tool_arrivals = {
    .name = "arrivals",
    .summary = "Check that how the bytes arrive changes no result.",
    .flags = flags,
    .size = sizeof(trial),
    .start = start,
    .stop = stop,
    .read_source = read_source,
};
