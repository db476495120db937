#include <pads/arena.h>

#include <string.h>

enum { ORDINARY_BLOCK = 64 << 10 };

typedef struct pads_arena_block {
    struct pads_arena_block *previous;
    size_t size;
    _Alignas(PADS_ARENA_ALIGNMENT) char bytes[];
} block;

static size_t ordinary_size(const pads_arena *arena) { return arena->block_size ? arena->block_size : ORDINARY_BLOCK; }

static block *obtain_block(pads_arena *arena, size_t size) {
    if (arena->spare && arena->spare->size == size) {
        block *reused = arena->spare;
        arena->spare = reused->previous;
        return reused;
    }
    block *fresh = pads_resize(arena->allocator, NULL, sizeof(block) + size);
    if (fresh)
        fresh->size = size;
    return fresh;
}

void *pads_arena_allocate_block(pads_arena *arena, size_t size) {
    if (size > SIZE_MAX / 2)
        return NULL;
    size = pads_arena_round(size);
    block *newest = obtain_block(arena, size > ordinary_size(arena) ? size : ordinary_size(arena));
    if (!newest)
        return NULL;
    newest->previous = arena->block;
    arena->retired += arena->block ? arena->block->size : 0;
    arena->block = newest;
    arena->next = newest->bytes + size;
    arena->end = newest->bytes + newest->size;
    return newest->bytes;
}

void *pads_arena_zeroed(pads_arena *arena, size_t size) {
    void *memory = pads_arena_allocate(arena, size);
    return memory ? memset(memory, 0, size) : NULL;
}

void *pads_arena_copy(pads_arena *arena, const void *bytes, size_t size) {
    void *memory = pads_arena_allocate(arena, size);
    return memory && size ? memcpy(memory, bytes, size) : memory;
}

void *pads_arena_extend(pads_arena *arena, void *memory, size_t size, size_t new_size) {
    char *start = memory;
    if (size && start + pads_arena_round(size) == arena->next && new_size <= (size_t)(arena->end - start)) {
        arena->next = start + pads_arena_round(new_size);
        return memory;
    }
    void *moved = pads_arena_allocate(arena, new_size);
    return moved && size ? memcpy(moved, memory, size) : moved;
}

static void drop_newest_block(pads_arena *arena) {
    block *dropped = arena->block;
    arena->block = dropped->previous;
    arena->retired -= arena->block ? arena->block->size : 0;
    if (dropped->size == ordinary_size(arena)) {
        dropped->previous = arena->spare;
        arena->spare = dropped;
    } else {
        pads_free(arena->allocator, dropped);
    }
}

void pads_arena_rewind(pads_arena *arena, pads_arena_mark mark) {
    while (arena->block && arena->block != mark.block)
        drop_newest_block(arena);
    arena->next = mark.next;
    arena->end = mark.block ? mark.block->bytes + mark.block->size : NULL;
}

size_t pads_arena_size(const pads_arena *arena) {
    return arena->block ? arena->retired + (size_t)(arena->next - arena->block->bytes) : 0;
}

void pads_arena_reset(pads_arena *arena) { pads_arena_rewind(arena, (pads_arena_mark){NULL, NULL}); }

void pads_arena_release(pads_arena *arena) {
    pads_arena_reset(arena);
    while (arena->spare) {
        block *spare = arena->spare;
        arena->spare = spare->previous;
        pads_free(arena->allocator, spare);
    }
}
