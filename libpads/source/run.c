/* Reading on several threads. Each chunk passes three turnstiles in order: to be read, to be parsed, and to be
 * committed. Between them the threads work at once. */
#include "source/engine.h"
#include "source/pace.h"

#include <sched.h>
#include <unistd.h>

enum {
    LEAST_BLOCK = 4 << 10,
    /* For a batch's values, and again for its bad records: the threads share a budget. */
    ALL_BATCH_BYTES = 8 << 20,
    MOST_BATCH_BYTES = 2 << 20,
    LEAST_BATCH_BYTES = 128 << 10,
    CACHED_OUTPUT = 384 << 10,
    BASE_STACK = 1 << 20,
};

#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || __has_feature(memory_sanitizer)
#define SANITIZED
#endif
#endif
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { STACK_A_LEVEL = 16 << 10 };
#else
enum { STACK_A_LEVEL = 4 << 10 };
#endif

typedef struct crew {
    pads_turnstile reading, parsing, committing;
    pads_reader *reader;
    const pads_job *job;
    _Atomic uint64_t tickets;
    _Atomic uint64_t first_unwanted; /* the ticket after one whose hook ended the run */
    atomic_bool closing;             /* no more chunks are needed */
    atomic_size_t block_size;        /* of the fastest thread */
    _Atomic double least_cost;       /* its cost, as in pads_pace */
} crew;

typedef struct worker {
    crew *crew;
    size_t index;
    pthread_t thread;
    pads_chunk chunk;
    pads_pace pace;
    uint64_t ticket;
    size_t growth;      /* the bytes of output for each of input, in its last batch */
    bool is_committing; /* it has passed the last turnstile */
} worker;

size_t pads_core_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

size_t pads_stack_size(const pads_options *options) {
    const size_t deepest = (size_t)1 << 20; /* beyond that, the stack's own limit ends a parse */
    size_t depth = options && options->max_depth ? options->max_depth : PADS_DEFAULT_MAX_DEPTH;
    return BASE_STACK + (depth < deepest ? depth : deepest) * STACK_A_LEVEL;
}

static size_t clamp(size_t value, size_t least, size_t most) {
    size_t enough = value > least ? value : least;
    return enough < most ? enough : most;
}

static void begin_commit(worker *self) {
    if (!self->is_committing)
        pads_pace_wait(&self->pace, &self->crew->committing, self->ticket);
    self->is_committing = true;
}

static bool is_wanted(const worker *self) { return self->ticket < self->crew->first_unwanted; }

static void deliver(worker *self, const pads_batch *batch) {
    crew *all = self->crew;
    const pads_job *job = all->job;
    if (!batch || !is_wanted(self))
        return;
    bool goes_on = job->work(job->context, self->index, batch);
    if (job->output_size && batch->text.length >= LEAST_BLOCK / 2)
        self->growth = job->output_size(job->context, self->index) / batch->text.length;
    if (job->commit || !goes_on)
        begin_commit(self);
    if (is_wanted(self) && !(goes_on && (!job->commit || job->commit(job->context, self->index, batch)))) {
        all->first_unwanted = self->ticket;
        all->closing = true;
    }
}

/* A chunk with several batches holds up the others while it works on all but the last. So blocks shrink until
 * their records fit one batch and their output the cache, and grow back when there is room to spare. */
static void fit_blocks(worker *self, size_t size, size_t batches) {
    const pads_chunk *chunk = &self->chunk;
    bool has_room =
        chunk->batch.count < chunk->run.capacity / 3 && pads_arena_size(&chunk->arena) < chunk->run.arena_limit / 3;
    if ((batches > 1 || size * self->growth > CACHED_OUTPUT) && size > LEAST_BLOCK)
        self->crew->block_size = size / 2;
    else if (batches == 1 && has_room && 2 * size * (self->growth + 1) <= CACHED_OUTPUT && size < PADS_BLOCK_SIZE)
        self->crew->block_size = clamp(size * 2, LEAST_BLOCK, PADS_BLOCK_SIZE);
}

/* Returns the chunk's last batch, if it has one, for the caller to deliver out of turn. */
static const pads_batch *take_turn(worker *self, size_t size) {
    pads_chunk *chunk = &self->chunk;
    pads_relay *relay = &chunk->reader->relay;
    const pads_batch *batch = NULL;
    size_t batches = 0;
    for (pads_chunk_join(chunk); !chunk->spent; batches++) {
        deliver(self, batch);
        batch = pads_chunk_step(chunk);
    }
    fit_blocks(self, size, batches);
    self->crew->least_cost = pads_pace_least(&self->pace, self->crew->least_cost);
    if (!pads_relay_is_in_list(relay))
        self->crew->closing = true;
    return batch;
}

/* False if no more chunks were needed. */
static bool process_chunk(worker *self) {
    crew *all = self->crew;
    size_t size = clamp(pads_pace_share(&self->pace, all->least_cost, all->block_size), LEAST_BLOCK, PADS_BLOCK_SIZE);
    self->ticket = all->tickets++;
    self->is_committing = false;

    pads_turnstile_enter(&all->reading, self->ticket);
    bool has_chunk = !all->closing;
    if (has_chunk)
        pads_chunk_claim(&self->chunk, size);
    if (has_chunk && self->chunk.flow != PADS_FLOW_OPEN)
        all->closing = true;
    pads_turnstile_leave(&all->reading);
    if (!has_chunk)
        return false; /* nor has any later ticket, so none waits for this one */

    pads_pace_begin_block(&self->pace);
    pads_chunk_fetch(&self->chunk);
    size_t length = pads_span_length(&self->chunk.block);
    pads_guess_records(&self->chunk);

    pads_pace_wait(&self->pace, &all->parsing, self->ticket);
    const pads_batch *last = take_turn(self, size);
    pads_turnstile_leave(&all->parsing);

    deliver(self, last);
    begin_commit(self);
    pads_turnstile_leave(&all->committing);
    pads_pace_end_block(&self->pace, length);
    return true;
}

static void *labour(void *argument) {
    worker *self = argument;
    pads_parser_allow_stack(&self->chunk.parser, self->crew->reader->options.max_stack);
    while (process_chunk(self))
        continue;
    return NULL;
}

/* The caller's thread is the first worker. If the system refuses a thread, fewer do the work. */
static void run_workers(worker *workers, size_t count, const pads_options *options) {
    size_t started = 1;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        size_t stack = pads_stack_size(options);
        stack = stack > options->max_stack + BASE_STACK ? stack : options->max_stack + BASE_STACK;
        bool fits = pthread_attr_setstacksize(&attributes, stack) == 0;
        while (fits && started < count &&
               pthread_create(&workers[started].thread, &attributes, labour, &workers[started]) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    labour(&workers[0]);
    while (--started)
        pthread_join(workers[started].thread, NULL);
}

static bool run_crew(crew *all) {
    pads_reader *reader = all->reader;
    size_t count = all->job->threads;
    size_t bytes = clamp(ALL_BATCH_BYTES / count, LEAST_BATCH_BYTES, MOST_BATCH_BYTES);
    size_t capacity = PADS_SEAM_RECORDS + 1 + bytes / (sizeof(pads_record) + reader->description->record->size);
    worker *workers =
        count < SIZE_MAX / sizeof *workers ? pads_allocate(reader->options.allocator, count * sizeof *workers) : NULL;
    size_t made = 0;
    bool ready = workers != NULL;
    for (; ready && made < count; made++) {
        workers[made] = (worker){.crew = all, .index = made};
        ready = pads_chunk_init(&workers[made].chunk, reader, capacity, bytes);
    }
    if (ready)
        run_workers(workers, count, &reader->options);
    while (made--)
        pads_chunk_release(&workers[made].chunk);
    pads_free(reader->options.allocator, workers);
    return ready;
}

/* Reads to the end of the list of records. False if a hook ended the run. */
static bool run_in_parallel(pads_reader *reader, const pads_job *job) {
    crew all = {.reader = reader, .job = job, .first_unwanted = UINT64_MAX, .block_size = PADS_BLOCK_SIZE};
    pads_turnstile *turnstiles[] = {&all.reading, &all.parsing, &all.committing};
    for (size_t i = 0; i < 3; i++)
        pads_turnstile_init(turnstiles[i], job->threads <= pads_core_count());
    if (!run_crew(&all))
        pads_relay_fail(&reader->relay, NULL);
    for (size_t i = 0; i < 3; i++)
        pads_turnstile_destroy(turnstiles[i]);
    return all.first_unwanted == UINT64_MAX;
}

/* Threads start once the caller's has used up the first block, so a small input needs none. */
static bool can_share(const pads_reader *reader, const pads_job *job) {
    const pads_relay *relay = &reader->relay;
    return job->threads > 1 && reader->description->has_list && pads_relay_is_in_list(relay) && !relay->due &&
           relay->flow == PADS_FLOW_OPEN && reader->source.knows_line_end &&
           reader->source.origin.kind != PADS_FROM_CALLER;
}

/* False if a hook ended the run. */
static bool work_on_batches_at_hand(pads_reader *reader, const pads_job *job) {
    for (const pads_batch *batch = NULL; (batch = pads_reader_batch_at_hand(reader));)
        if (!job->work(job->context, 0, batch) || (job->commit && !job->commit(job->context, 0, batch)))
            return false;
    return true;
}

bool pads_run(pads_reader *reader, const pads_job *job) {
    pads_relay *relay = &reader->relay;
    bool goes_on = work_on_batches_at_hand(reader, job);
    while (goes_on && relay->phase != PADS_FINISHED) {
        if (can_share(reader, job))
            goes_on = run_in_parallel(reader, job);
        else if (pads_reader_advance(reader))
            goes_on = work_on_batches_at_hand(reader, job);
        else
            return true; /* it must be fed */
    }
    relay->phase = PADS_FINISHED;
    return !pads_relay_has_failed(relay);
}
