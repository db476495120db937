/* Reading files into Arrow batches.
 *
 * The reader's threads each turn a block of input into a piece, which stays in their cache. As they commit, in the
 * order of the input, the pieces are joined into batches of a size that query engines like. */
#ifndef TOOLS_ARROW_PRODUCER_H
#define TOOLS_ARROW_PRODUCER_H

#include "builder.h"
#include "pool.h"

#include <stdatomic.h>

/* Takes a batch over. */
typedef void batch_receiver(void *context, struct ArrowArray *batch);

typedef struct {
    column_plan plan;
    pads_options reading;
    atomic_bool cancelled; /* another thread may set it, to end the run soon */
    pads_error failure;    /* to be read after the run */

    /* Private. */
    const pads_description *description;
    pads_arrow_options options;
    const char **paths;
    whereabouts where;
    builder *builders; /* for each thread */
    size_t builder_count;
    array *batch;
    bool is_batch_spoilt;
    block_pool pool;
    unsigned warned; /* of these value_changes */
    batch_receiver *receive;
    void *context;
} producer;

/* As pads_arrow_open. `self` is zeroed and will not move. Release it also after a failure. */
bool pads_arrow_producer_init(producer *self, const pads_description *description, const char *const *paths,
                              const pads_arrow_options *options, pads_error *error);
/* Reads to the end or a failure, once, on a thread with the stack that `reading` needs. */
void pads_arrow_produce(producer *self, batch_receiver *receive, void *context);
void pads_arrow_producer_release(producer *self);

#endif
