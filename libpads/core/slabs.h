/* An allocator for many blocks that last about equally long, such as the files of one load. It cuts them from large
 * slabs, which the kernel can back with huge pages. One thread allocates; any may free, until the pads_slabs is gone.
 */
#ifndef PADS_CORE_SLABS_H
#define PADS_CORE_SLABS_H

#include <pads/arena.h>

typedef struct pads_slabs {
    pads_allocator allocator; /* it allocates and frees, but does not resize */
    const pads_allocator *source;
    struct pads_slab *current;
    char *next, *end;
    size_t size; /* of the last slab; they grow */
} pads_slabs;

void pads_slabs_init(pads_slabs *slabs, const pads_allocator *source);
/* A slab is freed with its last block. */
void pads_slabs_release(pads_slabs *slabs);

/* Takes back the unused end of an arena whose block is the newest. The arena must not be rewound afterwards. */
void pads_slabs_trim(pads_slabs *slabs, pads_arena *arena);

#endif
