/* Threads that load files while the transaction's own goes on through the spec. They start only once there is enough
 * to do, and the transaction's thread joins in whenever it has to wait. */
#include "forest/node.h"

#include <pthread.h>

/* In bytes to be parsed. Opening a file counts as some. */
enum { WORK_OF_OPENING = 4 << 10, WORK_FOR_A_THREAD = 256 << 10, LARGE_FILE = 1 << 20, MOST_THREADS = 64 };

typedef struct {
    const pads_transaction *transaction;
    pthread_t thread;
    pads_lane lane;
    pads_open_folder folder;
} worker;

typedef struct pads_pool {
    pthread_mutex_t lock;
    pthread_cond_t has_work, has_result;
    pads_contents *first, *last;
    size_t backlog;
    bool is_stopping;
    size_t thread_count, most_threads;
    worker *workers;
} pads_pool;

void pads_lane_init(pads_lane *lane, const pads_allocator *allocator, pads_open_folder *folder) {
    lane->folder = folder;
    pads_workbench_init(&lane->bench, allocator);
    pads_slabs_init(&lane->slabs, allocator);
}

void pads_lane_release(pads_lane *lane) {
    pads_workbench_release(&lane->bench);
    pads_slabs_release(&lane->slabs);
}

static void dequeue(pads_pool *pool, pads_contents *contents) {
    *(contents->previous ? &contents->previous->next : &pool->first) = contents->next;
    *(contents->next ? &contents->next->previous : &pool->last) = contents->previous;
    pool->backlog -= contents->size + WORK_OF_OPENING;
}

/* A large file goes first, or the last thread would be left alone with it. */
static void enqueue(pads_pool *pool, pads_contents *contents) {
    contents->next = contents->size >= LARGE_FILE ? pool->first : NULL;
    contents->previous = contents->next ? NULL : pool->last;
    *(contents->previous ? &contents->previous->next : &pool->first) = contents;
    *(contents->next ? &contents->next->previous : &pool->last) = contents;
    pool->backlog += contents->size + WORK_OF_OPENING;
}

/* The lock is held before and after. */
static void run(const pads_transaction *transaction, pads_contents *contents, pads_lane *lane) {
    pads_pool *pool = transaction->pool;
    dequeue(pool, contents);
    contents->progress = PADS_RUNNING;
    pthread_mutex_unlock(&pool->lock);
    pads_contents_load(contents, transaction, lane);
    pthread_mutex_lock(&pool->lock);
    contents->progress = PADS_DONE;
}

static void *work(void *argument) {
    worker *self = argument;
    pads_pool *pool = self->transaction->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_stopping)
        if (pool->first) {
            run(self->transaction, pool->first, &self->lane);
            pthread_cond_signal(&pool->has_result);
        } else {
            pthread_cond_wait(&pool->has_work, &pool->lock);
        }
    pthread_mutex_unlock(&pool->lock);
    pads_folder_close(&self->folder);
    pads_lane_release(&self->lane);
    return NULL;
}

/* If a thread cannot be had, those that there are do the work. */
static void add_thread(pads_transaction *transaction) {
    pads_pool *pool = transaction->pool;
    if (!pool->most_threads) {
        size_t wanted = transaction->options.threads ? transaction->options.threads : pads_core_count();
        pool->most_threads = wanted < MOST_THREADS ? wanted : MOST_THREADS;
        pool->workers = pads_allocate(transaction->view.allocator, pool->most_threads * sizeof *pool->workers);
    }
    if (!pool->workers || pool->thread_count + 1 >= pool->most_threads)
        return;
    worker *added = &pool->workers[pool->thread_count];
    added->transaction = transaction;
    pads_lane_init(&added->lane, transaction->view.allocator, &added->folder);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    size_t stack = pads_stack_size(&transaction->options.parsing), parsing = 2 * transaction->options.parsing.max_stack;
    if (pthread_attr_setstacksize(&attributes, stack > parsing ? stack : parsing) == 0 &&
        pthread_create(&added->thread, &attributes, work, added) == 0)
        pool->thread_count++;
    else
        pool->most_threads = pool->thread_count + 1;
    pthread_attr_destroy(&attributes);
}

static pads_pool *pool_of(pads_transaction *transaction) {
    if (!transaction->pool && transaction->options.threads != 1 &&
        (transaction->pool = pads_allocate(transaction->view.allocator, sizeof(pads_pool)))) {
        pthread_mutex_init(&transaction->pool->lock, NULL);
        pthread_cond_init(&transaction->pool->has_work, NULL);
        pthread_cond_init(&transaction->pool->has_result, NULL);
    }
    return transaction->pool;
}

void pads_pool_submit(pads_transaction *transaction, pads_contents *contents) {
    pads_pool *pool = pool_of(transaction);
    if (!pool) {
        pads_contents_load(contents, transaction, &transaction->lane);
        contents->progress = PADS_DONE;
        return;
    }
    pthread_mutex_lock(&pool->lock);
    enqueue(pool, contents);
    bool is_shared = pool->first != pool->last;
    bool wants_thread = is_shared && pool->backlog > (pool->thread_count + 1) * WORK_FOR_A_THREAD;
    pthread_mutex_unlock(&pool->lock);
    if (wants_thread)
        add_thread(transaction);
    if (is_shared)
        pthread_cond_signal(&pool->has_work);
}

void pads_pool_await(pads_transaction *transaction, pads_contents *contents) {
    pads_pool *pool = transaction->pool;
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    while (contents->progress != PADS_DONE)
        if (pool->first)
            run(transaction, contents->progress == PADS_QUEUED ? contents : pool->first, &transaction->lane);
        else
            pthread_cond_wait(&pool->has_result, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void pads_pool_stop(pads_transaction *transaction) {
    pads_pool *pool = transaction->pool;
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->is_stopping = true;
    pthread_cond_broadcast(&pool->has_work);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++)
        pthread_join(pool->workers[i].thread, NULL);
    pthread_mutex_destroy(&pool->lock);
    pthread_cond_destroy(&pool->has_work);
    pthread_cond_destroy(&pool->has_result);
    pads_free(transaction->view.allocator, pool->workers);
    pads_free(transaction->view.allocator, pool);
}
