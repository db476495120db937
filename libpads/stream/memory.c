/* A transform's memory: small pieces from slabs, by size, and large ones as slabs of their own. */
#include "stream/transform.h"

enum { SLAB_SIZE = 32 << 10, CELLS_AT_ONCE = 128, FIRST_CAPACITY = 64 };

typedef struct pads_slab {
    struct pads_slab *next, *previous;
    _Alignas(PADS_GRAIN) char bytes[];
} slab;

void pads_transform_exhaust(pads_transform *transform, bool is_over_limit) {
    if (is_over_limit)
        pads_fail(&transform->failure, PADS_ERROR_MEMORY, "the transformer would hold more than %zu bytes at once",
                  transform->options.max_buffer);
    else
        pads_fail_memory(&transform->failure);
    pads_transform_escape(transform);
}

static char *obtain(pads_transform *transform, size_t size) {
    pads_pool *pool = &transform->pool;
    if (size > transform->options.max_buffer - pool->obtained)
        pads_transform_exhaust(transform, true);
    slab *fresh = pads_resize(transform->options.allocator, NULL, sizeof *fresh + size);
    if (!fresh)
        pads_transform_exhaust(transform, false);
    *fresh = (slab){pool->slabs, NULL};
    if (pool->slabs)
        pool->slabs->previous = fresh;
    pool->slabs = fresh;
    pool->obtained += size;
    return fresh->bytes;
}

static void give_back(pads_transform *transform, char *bytes, size_t size) {
    slab *spent = (slab *)(bytes - offsetof(slab, bytes));
    *(spent->previous ? &spent->previous->next : &transform->pool.slabs) = spent->next;
    if (spent->next)
        spent->next->previous = spent->previous;
    transform->pool.obtained -= size;
    pads_free(transform->options.allocator, spent);
}

static void *carve(pads_transform *transform, size_t size) {
    pads_pool *pool = &transform->pool;
    if (size > (uintptr_t)pool->end - (uintptr_t)pool->next) {
        pool->next = obtain(transform, SLAB_SIZE);
        pool->end = pool->next + SLAB_SIZE;
    }
    pool->next += size;
    return pool->next - size;
}

static size_t grains(size_t size) { return (size + PADS_GRAIN - 1) / PADS_GRAIN; }

void *pads_pool_take(pads_transform *transform, size_t size) {
    transform->pool.in_use += size;
    if (size > PADS_LARGEST_POOLED)
        return obtain(transform, size);
    void **spare = &transform->pool.spare[grains(size)];
    void *memory = *spare;
    if (!memory)
        return carve(transform, grains(size) * PADS_GRAIN);
    memcpy((void *)spare, memory, sizeof *spare);
    return memory;
}

void pads_pool_give(pads_transform *transform, void *memory, size_t size) {
    transform->pool.in_use -= size;
    if (size > PADS_LARGEST_POOLED) {
        give_back(transform, memory, size);
        return;
    }
    void **spare = &transform->pool.spare[grains(size)];
    memcpy(memory, (const void *)spare, sizeof *spare);
    *spare = memory;
}

void pads_pool_release(pads_transform *transform) {
    for (slab *next = transform->pool.slabs; next;) {
        slab *spent = next;
        next = spent->next;
        pads_free(transform->options.allocator, spent);
    }
    pads_free(transform->options.allocator, (void *)transform->young.items);
    pads_free(transform->options.allocator, (void *)transform->touched.items);
    pads_arena_release(&transform->machine.scratch);
}

void pads_cells_add(pads_machine *machine) {
    pads_stream_cell *cells = carve(pads_transform_of(machine), CELLS_AT_ONCE * sizeof *cells);
    for (size_t i = 0; i < CELLS_AT_ONCE; i++)
        cells[i] = (pads_stream_cell){.first = i + 1 < CELLS_AT_ONCE ? &cells[i + 1] : NULL};
    machine->spare_cells = cells;
}

void *pads_transform_scratch(pads_transform *transform, size_t size) {
    pads_input *in = &transform->machine.in;
    void *memory = pads_input_allocate(in, size);
    if (!memory)
        pads_transform_exhaust(transform, in->trouble & PADS_TOO_BIG);
    return memory;
}

void pads_pointers_grow(pads_transform *transform, pads_pointers *pointers) {
    size_t capacity = pointers->capacity ? 2 * pointers->capacity : FIRST_CAPACITY;
    void **items =
        (void **)pads_resize(transform->options.allocator, (void *)pointers->items, capacity * sizeof *items);
    if (!items)
        pads_transform_exhaust(transform, false);
    *pointers = (pads_pointers){items, pointers->count, capacity};
}

size_t pads_transform_buffered(const pads_transform *transform) {
    return transform->pool.in_use + transform->machine.cell_count * sizeof(pads_stream_cell);
}
