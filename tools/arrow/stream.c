/* The C stream interface. The reader pushes and the consumer pulls, so a thread stands between them. It waits while
 * one batch is ready, which bounds the memory. */
#include "export.h"
#include "producer.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

typedef struct {
    producer source;
    pthread_t thread;
    bool is_started;
    pads_buffer message; /* of the last error */

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t changed;
    struct ArrowArray ready; /* released if there is none */
    bool is_finished;
} stream;

static void offer(void *context, struct ArrowArray *batch) {
    stream *self = context;
    pthread_mutex_lock(&self->lock);
    while (self->ready.release && !self->source.cancelled)
        pthread_cond_wait(&self->changed, &self->lock);
    if (self->ready.release)
        batch->release(batch);
    else
        self->ready = *batch;
    pthread_mutex_unlock(&self->lock);
    pthread_cond_broadcast(&self->changed);
}

static void *produce(void *context) {
    stream *self = context;
    pads_arrow_produce(&self->source, offer, self);
    pthread_mutex_lock(&self->lock);
    self->is_finished = true;
    pthread_mutex_unlock(&self->lock);
    pthread_cond_broadcast(&self->changed);
    return NULL;
}

/* Signals are for the program's own threads. */
static void start(stream *self) {
    size_t stack = pads_stack_size(&self->source.reading);
    sigset_t all, before;
    pthread_attr_t attributes;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_attr_init(&attributes);
    int failure = pthread_attr_setstacksize(&attributes, stack);
    if (!failure)
        failure = pthread_create(&self->thread, &attributes, produce, self);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    self->is_started = !failure;
    if (!failure)
        return;
    self->is_finished = true;
    pads_fail(&self->source.failure, PADS_ERROR_MEMORY, "cannot start a thread with %zu MiB of stack: %s", stack >> 20,
              strerror(failure));
}

static int report(stream *self, const pads_error *failure) {
    pads_buffer_release(&self->message);
    pads_arrow_put_unicode(&self->message, pads_string_of(failure->message));
    return failure->status == PADS_ERROR_MEMORY ? ENOMEM : failure->status == PADS_ERROR_IO ? EIO : EINVAL;
}

static int get_schema(struct ArrowArrayStream *handle, struct ArrowSchema *out) {
    stream *self = handle->private_data;
    if (pads_arrow_export_schema(&self->source.plan.root, out))
        return 0;
    pads_error failure;
    pads_fail_memory(&failure);
    return report(self, &failure);
}

static int get_next(struct ArrowArrayStream *handle, struct ArrowArray *out) {
    stream *self = handle->private_data;
    if (!self->is_started && !self->is_finished)
        start(self);
    pthread_mutex_lock(&self->lock);
    while (!self->ready.release && !self->is_finished)
        pthread_cond_wait(&self->changed, &self->lock);
    *out = self->ready;
    self->ready = (struct ArrowArray){0};
    pthread_mutex_unlock(&self->lock);
    pthread_cond_broadcast(&self->changed);
    return out->release || self->source.failure.status == PADS_OK ? 0 : report(self, &self->source.failure);
}

static const char *get_last_error(struct ArrowArrayStream *handle) {
    return pads_buffer_c_string(&((stream *)handle->private_data)->message);
}

static void release(struct ArrowArrayStream *handle) {
    stream *self = handle->private_data;
    pthread_mutex_lock(&self->lock);
    self->source.cancelled = true;
    pthread_mutex_unlock(&self->lock);
    pthread_cond_broadcast(&self->changed);
    if (self->is_started)
        pthread_join(self->thread, NULL);
    if (self->ready.release)
        self->ready.release(&self->ready);
    pads_arrow_producer_release(&self->source);
    pads_buffer_release(&self->message);
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
    free(self);
    handle->release = NULL;
}

bool pads_arrow_open(const pads_description *description, const char *const *paths, const pads_arrow_options *options,
                     struct ArrowArrayStream *out, pads_error *error) {
    stream *self = calloc(1, sizeof *self);
    *out = (struct ArrowArrayStream){get_schema, get_next, get_last_error, self ? release : NULL, self};
    if (!self)
        return pads_fail_memory(error);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    if (pads_arrow_producer_init(&self->source, description, paths, options, error))
        return true;
    release(out);
    return false;
}
