/* The limits on a parse's work and memory, off the fast path. */
#include <pads/runtime/input.h>

bool pads_check_work(pads_input *in, const char *at) {
    if (at > in->furthest && at <= in->end && (uintptr_t)at - (uintptr_t)in->record <= UINT32_MAX)
        in->furthest = at;
    if (in->max_work && in->steps / in->max_work > (size_t)(in->furthest - in->record) + PADS_FREE_STEPS)
        in->trouble |= PADS_OVERWORKED;
    return !in->trouble;
}

/* Small requests are still granted past the ceiling, so that what the parse has begun is left whole as it stops. */
static bool may_grow(pads_input *in, size_t size) {
    enum { SMALL = 4096 };
    if (!in->arena_ceiling || (size < in->arena_ceiling && pads_arena_size(in->arena) < in->arena_ceiling - size))
        return true;
    in->trouble |= PADS_TOO_BIG;
    in->steps += PADS_FREE_STEPS;
    return size <= SMALL;
}

static void *noting_failure(pads_input *in, void *memory) {
    in->trouble |= memory ? 0 : PADS_NO_MEMORY;
    return memory;
}

void *pads_input_allocate_block(pads_input *in, size_t size) {
    return may_grow(in, size) ? noting_failure(in, pads_arena_allocate_block(in->arena, size)) : NULL;
}

void *pads_input_extend(pads_input *in, void *memory, size_t size, size_t new_size) {
    if (!pads_arena_has_room(in->arena, new_size) && !may_grow(in, new_size))
        return NULL;
    return noting_failure(in, pads_arena_extend(in->arena, memory, size, new_size));
}
