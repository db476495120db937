#include "pool.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { ALIGNMENT = 64, LEAST_FROM_SLAB = 64 << 10, HUGE_PAGE = 2 << 20, SLAB_SIZE = 8 << 20 };

typedef struct slab {
    atomic_size_t users; /* its blocks, and the pool while that cuts it */
    void *mapping;
    size_t mapped;
    char *next, *end;
} slab;

/* What precedes a block. */
typedef struct {
    _Alignas(ALIGNMENT) slab *home; /* NULL for malloc's heap */
    size_t size;
} header;

static size_t round_up(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }

static slab *new_slab(size_t size) {
    slab *made = malloc(sizeof *made);
    size_t mapped = size + HUGE_PAGE;
    char *mapping = made ? mmap(NULL, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) : MAP_FAILED;
    if (mapping == MAP_FAILED) {
        free(made);
        return NULL;
    }
    char *start = mapping + -(uintptr_t)mapping % HUGE_PAGE;
#ifdef MADV_HUGEPAGE
    madvise(start, size, MADV_HUGEPAGE);
#endif
    *made = (slab){1, mapping, mapped, start, start + size};
    return made;
}

static void leave_slab(slab *left) {
    if (left && --left->users == 0) {
        munmap(left->mapping, left->mapped);
        free(left);
    }
}

/* An input that fits one slab gets no spare. */
static void change_slab(block_pool *pool, size_t size) {
    bool is_first = !pool->slab;
    leave_slab(pool->slab);
    if (is_first || size > SLAB_SIZE) {
        pool->slab = new_slab(size > SLAB_SIZE ? round_up(size, HUGE_PAGE) : SLAB_SIZE);
        return;
    }
    pool->slab = pool->spare ? pool->spare : new_slab(SLAB_SIZE);
    pool->spare = new_slab(SLAB_SIZE);
    if (pool->spare) {
        pool->spare_start = pool->spare->next;
        pool->pages_left = SLAB_SIZE / HUGE_PAGE;
    }
}

/* The advice changes no byte, so it does no harm if the slab has been used or freed meanwhile. */
void pads_arrow_pool_prepare(block_pool *pool) {
    int page = pool->pages_left > 0 ? --pool->pages_left : -1;
#ifdef MADV_POPULATE_WRITE
    if (page >= 0)
        madvise(pool->spare_start + (size_t)page * HUGE_PAGE, HUGE_PAGE, MADV_POPULATE_WRITE);
#else
    (void)page;
#endif
}

static header *cut(block_pool *pool, size_t size) {
    if (!pool->slab || size > (size_t)(pool->slab->end - pool->slab->next))
        change_slab(pool, size);
    if (!pool->slab)
        return NULL;
    pool->slab->users++;
    pool->slab->next += size;
    return (header *)(pool->slab->next - size);
}

static void *allocate(block_pool *pool, size_t size) {
    size_t whole = sizeof(header) + round_up(size, ALIGNMENT);
    bool is_small = size < LEAST_FROM_SLAB;
    header *head = is_small ? aligned_alloc(ALIGNMENT, whole) : cut(pool, whole);
    if (!head)
        return NULL;
    *head = (header){is_small ? NULL : pool->slab, size};
    return head + 1;
}

void pads_arrow_free_block(void *block) {
    header *head = block ? (header *)block - 1 : NULL;
    if (head && head->home)
        leave_slab(head->home);
    else
        free(head);
}

static void *resize(void *context, void *block, size_t size) {
    void *moved = size ? allocate(context, size) : NULL;
    if (moved && block) {
        size_t old = ((header *)block)[-1].size;
        memcpy(moved, block, old < size ? old : size);
    }
    if (moved || !size)
        pads_arrow_free_block(block);
    return moved;
}

void pads_arrow_pool_init(block_pool *pool) { *pool = (block_pool){.allocator = {resize, pool}}; }

void pads_arrow_pool_release(block_pool *pool) {
    leave_slab(pool->slab);
    leave_slab(pool->spare);
    pool->slab = pool->spare = NULL;
}
