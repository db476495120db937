/* Memory that is handed out by moving a pointer, and taken back all at once. */
#ifndef PADS_ARENA_H
#define PADS_ARENA_H

#include <pads/common.h>

PADS_BEGIN_API

#define PADS_ARENA_ALIGNMENT 16

/* A zeroed arena is empty and uses malloc; set `allocator` before the first allocation to use another. */
typedef struct pads_arena {
    char *next, *end;
    struct pads_arena_block *block; /* the newest */
    struct pads_arena_block *spare;
    size_t retired; /* bytes in the blocks before the newest */
    const pads_allocator *allocator;
    size_t block_size; /* a multiple of the alignment; 0 for 64 KiB */
} pads_arena;

void *pads_arena_allocate_block(pads_arena *arena, size_t size);

static inline size_t pads_arena_round(size_t size) {
    return (size + PADS_ARENA_ALIGNMENT - 1) & ~(size_t)(PADS_ARENA_ALIGNMENT - 1);
}

/* Whether an allocation fits in the newest block. */
static inline bool pads_arena_has_room(const pads_arena *arena, size_t size) {
    return size < (size_t)((uintptr_t)arena->end - (uintptr_t)arena->next);
}

/* Returns memory that is aligned for any value and not zeroed, or NULL if there is none. */
PADS_INLINE void *pads_arena_allocate(pads_arena *arena, size_t size) {
    if (PADS_UNLIKELY(!pads_arena_has_room(arena, size)))
        return pads_arena_allocate_block(arena, size);
    void *memory = arena->next;
    arena->next += pads_arena_round(size);
    return memory;
}

void *pads_arena_zeroed(pads_arena *arena, size_t size);
void *pads_arena_copy(pads_arena *arena, const void *bytes, size_t size);

/* Returns a larger home for `memory`, which is NULL if `size` is 0, with its first `size` bytes; or NULL. */
void *pads_arena_extend(pads_arena *arena, void *memory, size_t size, size_t new_size);

/* Gives back what lies past `kept` in an allocation of `size` bytes, if nothing was allocated after it. */
static inline void pads_arena_trim(pads_arena *arena, void *memory, size_t size, size_t kept) {
    if ((uintptr_t)memory + pads_arena_round(size) == (uintptr_t)arena->next)
        arena->next = (char *)memory + pads_arena_round(kept);
}

/* A moment to return to: rewinding takes back all that was allocated since. */
typedef struct pads_arena_mark {
    struct pads_arena_block *block;
    char *next;
} pads_arena_mark;

static inline pads_arena_mark pads_arena_here(const pads_arena *arena) {
    pads_arena_mark mark = {arena->block, arena->next};
    return mark;
}

void pads_arena_rewind(pads_arena *arena, pads_arena_mark mark);

/* The bytes in use, with the unused ends of full blocks. */
size_t pads_arena_size(const pads_arena *arena);

/* Takes everything back, and keeps the blocks of ordinary size for reuse. */
void pads_arena_reset(pads_arena *arena);
/* Takes everything back and frees it. The arena can be used again. */
void pads_arena_release(pads_arena *arena);

PADS_END_API
#endif
