#include "support/memory.h"

#include <pads/arena.h>

#include <stdio.h>
#include <stdlib.h>

struct Pool {
    pads_arena arena;
    pads_allocator allocator;
};

/* A buffer's block remembers its size, which resizing needs. */
typedef struct {
    size_t size;
    _Alignas(PADS_ARENA_ALIGNMENT) char bytes[];
} SizedBlock;

static void *checked(void *memory) {
    if (!memory) {
        fputs("padsc: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

static void *resize_in_pool(void *pool, void *bytes, size_t size) {
    if (size == 0)
        return NULL;
    SizedBlock *block = pool_allocate(pool, sizeof(SizedBlock) + size);
    block->size = size;
    if (bytes) {
        const SizedBlock *old = (void *)((char *)bytes - offsetof(SizedBlock, bytes));
        memcpy(block->bytes, bytes, old->size < size ? old->size : size);
    }
    return block->bytes;
}

Pool *pool_new(void) {
    Pool *pool = checked(calloc(1, sizeof *pool));
    pool->allocator = (pads_allocator){resize_in_pool, pool};
    return pool;
}

void pool_free(Pool *pool) {
    pads_arena_release(&pool->arena);
    free(pool);
}

void *pool_allocate(Pool *pool, size_t size) { return checked(pads_arena_zeroed(&pool->arena, size)); }

pads_buffer pool_buffer(Pool *pool) { return (pads_buffer){.allocator = &pool->allocator}; }

char *pool_string(Pool *pool, const char *bytes, size_t length) {
    char *string = pool_allocate(pool, length + 1);
    return length ? memcpy(string, bytes, length) : string;
}

char *pool_vformat(Pool *pool, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, measured) + 1;
    va_end(measured);
    char *string = pool_allocate(pool, size);
    vsnprintf(string, size, format, arguments);
    return string;
}

char *pool_format(Pool *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = pool_vformat(pool, format, arguments);
    va_end(arguments);
    return string;
}

/* A vector's capacity is its count rounded up to a power of two, so it need not be stored. */
void *pool_make_room(Pool *pool, void *items, size_t count, size_t item_size) {
    if (count & (count - 1))
        return items;
    void *moved = pool_allocate(pool, (count ? 2 * count : 1) * item_size);
    return count ? memcpy(moved, items, count * item_size) : moved;
}
