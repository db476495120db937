#include "core/slabs.h"

#include <stdatomic.h>
#include <sys/mman.h>

enum { FIRST_SLAB = 64 << 10, HUGE_PAGE = 2 << 20, LARGEST_SLAB = 4 * HUGE_PAGE };

typedef struct pads_slab {
    atomic_size_t users; /* its blocks, and the allocator while it is the current one */
    char *start;
} slab;

typedef struct {
    slab *owner;
    _Alignas(PADS_ARENA_ALIGNMENT) char bytes[];
} block;

static void leave(const pads_allocator *source, slab *owner) {
    if (owner && atomic_fetch_sub(&owner->users, 1) == 1)
        pads_free(source, owner);
}

static slab *new_slab(const pads_allocator *source, size_t size) {
    size_t alignment = size >= HUGE_PAGE ? HUGE_PAGE : PADS_ARENA_ALIGNMENT;
    slab *made = pads_resize(source, NULL, sizeof *made + alignment + size);
    if (!made)
        return NULL;
    atomic_init(&made->users, 1);
    made->start = (char *)(made + 1) + -(uintptr_t)(made + 1) % alignment;
#ifdef MADV_HUGEPAGE
    if (alignment == HUGE_PAGE)
        madvise(made->start, size - size % HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return made;
}

static void *cut(slab *owner, char *at) {
    block *made = (block *)at;
    made->owner = owner;
    return made->bytes;
}

static bool make_room(pads_slabs *slabs, size_t size) {
    if (slabs->current && atomic_load(&slabs->current->users) == 1)
        slabs->next = slabs->current->start;
    if (slabs->current && size <= (size_t)(slabs->end - slabs->next))
        return true;
    do
        slabs->size = !slabs->size ? FIRST_SLAB : slabs->size < LARGEST_SLAB ? 2 * slabs->size : LARGEST_SLAB;
    while (slabs->size < size);
    leave(slabs->source, slabs->current);
    slabs->current = new_slab(slabs->source, slabs->size);
    slabs->next = slabs->current ? slabs->current->start : NULL;
    slabs->end = slabs->current ? slabs->next + slabs->size : NULL;
    return slabs->current != NULL;
}

static void *resize(void *context, void *bytes, size_t size) {
    pads_slabs *slabs = context;
    if (bytes && size == 0)
        leave(slabs->source, ((block *)bytes - 1)->owner);
    if (bytes)
        return NULL;
    size = sizeof(block) + pads_arena_round(size);
    if (size > LARGEST_SLAB / 2) {
        slab *own = new_slab(slabs->source, size);
        return own ? cut(own, own->start) : NULL;
    }
    if (!make_room(slabs, size))
        return NULL;
    atomic_fetch_add(&slabs->current->users, 1);
    slabs->next += size;
    return cut(slabs->current, slabs->next - size);
}

void pads_slabs_init(pads_slabs *slabs, const pads_allocator *source) {
    *slabs = (pads_slabs){.allocator = {.resize = resize, .context = slabs}, .source = source};
}

void pads_slabs_release(pads_slabs *slabs) {
    leave(slabs->source, slabs->current);
    slabs->current = NULL;
}

void pads_slabs_trim(pads_slabs *slabs, pads_arena *arena) {
    if (slabs->current && arena->end == slabs->next)
        slabs->next = arena->end = arena->next;
}
