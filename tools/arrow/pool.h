/* Memory for batches. Whoever keeps a whole table touches every page for the first time, which in small pages costs
 * more than filling the columns. So large blocks are cut from slabs of huge pages. */
#ifndef TOOLS_ARROW_POOL_H
#define TOOLS_ARROW_POOL_H

#include <pads/common.h>
#include <stdatomic.h>

typedef struct {
    pads_allocator allocator;    /* for one thread at a time; its blocks are aligned to 64 bytes */
    struct slab *slab;           /* the one that is being cut */
    struct slab *spare;          /* the next */
    _Atomic(char *) spare_start; /* where the spare slab starts */
    atomic_int pages_left;       /* of it, that are still to be faulted in */
} block_pool;

void pads_arrow_pool_init(block_pool *pool);
/* Faults in a page that will soon be needed, if there is one. Threads may call it at any time: the faults then overlap,
 * instead of all falling to whichever thread fills the blocks while the others wait for it. */
void pads_arrow_pool_prepare(block_pool *pool);
/* Its blocks live on. */
void pads_arrow_pool_release(block_pool *pool);

/* Frees a block of any pool, or nothing for NULL, on any thread. */
void pads_arrow_free_block(void *block);

#endif
