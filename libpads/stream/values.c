/* Who owns a value.
 *
 * A young one lies in the memory of whoever pushed it, or in the scratch arena, and may point into any block. Most are
 * used up before the push ends. A collection gives each of the others a block, which holds all that it points to; and
 * only then frees the scratch arena, and the blocks that have lost their last reference since the one before. */
#include "stream/transform.h"

typedef struct pads_block {
    size_t size, references;
    struct pads_block *next_doomed;
    bool is_doomed;
    pads_provenance provenance;
    _Alignas(PADS_ARENA_ALIGNMENT) char bytes[];
} block;

pads_stream_cell *pads_cell_of_value(pads_transform *transform, const pads_type *type, const void *value,
                                     const pads_provenance *provenance) {
    if (pads_kind_is_small(type->kind) && !provenance)
        return pads_cell_of_small(&transform->machine, value, type->size);
    pads_stream_cell *cell = pads_cell_new(&transform->machine, PADS_CELL_YOUNG, NULL, NULL);
    cell->type = type;
    cell->young.value = value;
    cell->young.provenance = provenance;
    pads_pointers_add(transform, &transform->young, cell);
    return cell;
}

const pads_provenance *pads_cell_provenance(const pads_stream_cell *cell) {
    if (cell->state == PADS_CELL_KEPT)
        return cell->kept.block->provenance.origin ? &cell->kept.block->provenance : NULL;
    return cell->state == PADS_CELL_YOUNG ? cell->young.provenance : NULL;
}

pads_held pads_hold(pads_machine *machine, const void *value, size_t size) {
    return (pads_held){memcpy(pads_transform_scratch(pads_transform_of(machine), size), value, size), NULL};
}

/* What pads_value_copy would take from its arena. A fold can build a value of any depth, and one whose parts are
 * shared can be far larger as a copy, so measuring it also keeps to the limits. */
typedef struct {
    pads_transform *transform;
    size_t size, depth;
} measure;

static void measure_parts(measure *found, const pads_type *type, const void *value);

static void measure_values(measure *found, const pads_type *type, const char *values, size_t count) {
    enum { POINTERS_A_LEVEL = 4 };
    pads_transform *transform = found->transform;
    found->size += values ? pads_arena_round(count * type->size) : 0;
    if (found->size > transform->options.max_buffer)
        pads_transform_exhaust(transform, true);
    if (found->depth++ / POINTERS_A_LEVEL > transform->options.max_depth) {
        pads_fail(&transform->failure, PADS_ERROR_DATA, "a value that the transformer holds nests more than %zu deep",
                  transform->options.max_depth);
        pads_transform_escape(transform);
    }
    for (size_t i = 0; values && i < count && !pads_kind_is_small(type->kind); i++)
        measure_parts(found, type, values + i * type->size);
    found->depth--;
}

static void measure_member(measure *found, const pads_member *member, const void *owner) {
    if (member->boxed)
        measure_values(found, member->type, pads_member_value(member, owner), 1);
    else
        measure_parts(found, member->type, pads_member_value(member, owner));
}

static void measure_parts(measure *found, const pads_type *type, const void *value) {
    if (type->kind == PADS_STRING || type->kind == PADS_BYTES)
        found->size += pads_arena_round(((const pads_string *)value)->length);
    else if (type->kind == PADS_LIST)
        measure_values(found, type->members->type, pads_list_of(value).items, pads_list_of(value).length);
    else if (type->kind == PADS_DATATYPE)
        measure_member(found, &type->members[pads_datatype_tag(value)], value);
    else if (type->kind != PADS_OPTION || pads_option_present(value))
        for (size_t i = 0; i < type->member_count; i++)
            measure_member(found, &type->members[i], value);
}

static pads_held copy(pads_transform *transform, const pads_type *type, const void *value,
                      const pads_provenance *provenance) {
    pads_provenance given = provenance ? *provenance : (pads_provenance){0};
    measure found = {transform, sizeof(block) + given.text.length + PADS_ARENA_ALIGNMENT, 0};
    measure_values(&found, type, value, 1);
    size_t size = found.size;
    block *home = pads_pool_take(transform, size);
    pads_arena room = {.next = home->bytes + pads_arena_round(type->size), .end = (char *)home + size};
    *home = (block){.size = size, .provenance = given};
    pads_value_copy(type, home->bytes, value, &room);
    home->provenance.text.data = pads_arena_copy(&room, given.text.data, given.text.length);
    return (pads_held){home->bytes, home};
}

void pads_block_drop(pads_transform *transform, block *dropped) {
    if (!dropped || --dropped->references > 0 || dropped->is_doomed)
        return;
    dropped->is_doomed = true;
    dropped->next_doomed = transform->doomed;
    transform->doomed = dropped;
}

void pads_task_touch(pads_transform *transform, pads_task *task) {
    if (task->touch || task->routine->held_count == 0)
        return;
    pads_pointers_add(transform, &transform->touched, task);
    task->touch = (uint32_t)transform->touched.count;
}

/* A task's references are counted only at collections, so that passing a value on costs nothing. */
static block **counted_blocks(pads_task *task) { return (block **)(pads_task_held(task) + task->routine->held_count); }

void pads_task_forget(pads_transform *transform, pads_task *task) {
    for (size_t i = 0; i < task->routine->held_count; i++)
        pads_block_drop(transform, counted_blocks(task)[i]);
    if (task->touch)
        transform->touched.items[task->touch - 1] = NULL;
}

static void keep_task(pads_transform *transform, pads_task *task) {
    for (size_t i = 0; i < task->routine->held_count; i++) {
        pads_held *held = &pads_task_held(task)[i];
        if (held->value && !held->block)
            *held = copy(transform, task->routine->held_types[i], held->value, NULL);
        block *now = held->value ? held->block : NULL;
        if (now)
            now->references++;
        pads_block_drop(transform, counted_blocks(task)[i]);
        counted_blocks(task)[i] = now;
    }
    task->touch = 0;
}

static void keep_cell(pads_transform *transform, pads_stream_cell *cell) {
    cell->kept = copy(transform, cell->type, cell->young.value, cell->young.provenance);
    cell->kept.block->references = 1;
    cell->state = PADS_CELL_KEPT;
}

static void free_doomed(pads_transform *transform) {
    while (transform->doomed) {
        block *doomed = transform->doomed;
        transform->doomed = doomed->next_doomed;
        doomed->is_doomed = false;
        if (doomed->references == 0)
            pads_pool_give(transform, doomed, doomed->size);
    }
}

/* A cell that was noted may since have been freed, or used again: its state tells. */
void pads_values_collect(pads_transform *transform) {
    for (size_t i = 0; i < transform->young.count; i++)
        if (((pads_stream_cell *)transform->young.items[i])->state == PADS_CELL_YOUNG)
            keep_cell(transform, transform->young.items[i]);
    for (size_t i = 0; i < transform->touched.count; i++)
        if (transform->touched.items[i])
            keep_task(transform, transform->touched.items[i]);
    transform->young.count = transform->touched.count = 0;
    free_doomed(transform);
    pads_arena_reset(&transform->machine.scratch);
}
