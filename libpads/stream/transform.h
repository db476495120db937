/* What the files of the stream machine share. pads/runtime/stream.h says how it works. */
#ifndef PADS_STREAM_TRANSFORM_H
#define PADS_STREAM_TRANSFORM_H

#include <pads/runtime/stream.h>

#include <setjmp.h>

/* All memory but the scratch arena's comes from here, so that it can be freed without a look at what it holds. */
enum { PADS_GRAIN = 16, PADS_LARGEST_POOLED = 1024 };

typedef struct {
    struct pads_slab *slabs;
    char *next, *end;
    void *spare[PADS_LARGEST_POOLED / PADS_GRAIN + 1];
    size_t obtained, in_use; /* bytes; cells are not counted as in use */
} pads_pool;

typedef struct {
    void **items;
    size_t count, capacity;
} pads_pointers;

typedef struct pads_provenance {
    const void *origin;
    pads_string text;
} pads_provenance;

/* A place in the type of the inputs or of the result. A stream is at each place at most once at a time. */
typedef struct pads_station {
    const pads_stream_type *type;
    struct pads_station *parent, *first, *second;
    struct pads_lane *lane;
    pads_stream_cell *cell; /* what is left of the stream here, or what will be once its turn comes */
    int open_sides;         /* of `||` */
} pads_station;

typedef struct pads_lane {
    pads_task task; /* that reads a lane of the result */
    size_t number;
    pads_station *at;           /* a value, a star or a sum; NULL while the lane has no turn */
    pads_stream_cell *gathered; /* the whole value that it waits for */
    bool is_idle;               /* it has a task, which is neither ready nor asleep */
} pads_lane;

/* How far the inputs, or the result, have got. */
typedef struct {
    pads_station *top;
    pads_lane *lanes;
    size_t lane_count;
    bool is_over;
} pads_course;

struct pads_transform {
    pads_machine machine;
    pads_transform_options options;
    pads_course inputs, result;

    pads_task *ready, **ready_end;
    pads_task *yielded; /* the latest first */

    pads_pointers young, touched; /* cells and tasks that may hold values which have not been copied */
    struct pads_block *doomed;
    pads_pool pool;

    pads_error failure;
    bool is_declined;
    jmp_buf escape;
};

static inline pads_transform *pads_transform_of(pads_machine *machine) { return (pads_transform *)machine; }

static inline pads_stream_cell **pads_task_cells(pads_task *task) { return (pads_stream_cell **)(task + 1); }

static inline pads_held *pads_task_held(pads_task *task) {
    return (pads_held *)(pads_task_cells(task) + task->routine->outlet_count + task->routine->wire_count);
}

static inline bool pads_stream_is_pair(const pads_stream_type *type) { return type->kind >= PADS_STREAM_SEQUENCE; }

/* The cell behind any forwarding. */
static inline pads_stream_cell *pads_cell_target(pads_stream_cell *cell) {
    while (cell && cell->state == PADS_CELL_FORWARD)
        cell = cell->second;
    return cell;
}

/* transform.c: ends the push, or the opening, once `failure` has been filled in. */
_Noreturn void pads_transform_escape(pads_transform *transform);

/* memory.c: they escape if there is none. */
_Noreturn void pads_transform_exhaust(pads_transform *transform, bool is_over_limit);
void *pads_pool_take(pads_transform *transform, size_t size);
void pads_pool_give(pads_transform *transform, void *memory, size_t size);
void pads_pool_release(pads_transform *transform);
void *pads_transform_scratch(pads_transform *transform, size_t size);
void pads_pointers_grow(pads_transform *transform, pads_pointers *pointers);

static inline void pads_pointers_add(pads_transform *transform, pads_pointers *pointers, void *pointer) {
    if (PADS_UNLIKELY(pointers->count == pointers->capacity))
        pads_pointers_grow(transform, pointers);
    pointers->items[pointers->count++] = pointer;
}

/* cells.c */

/* Trades a reference for one to the cell behind any forwarding. */
pads_stream_cell *pads_cell_follow(pads_machine *machine, pads_stream_cell *cell);
/* The pairs at the top of a type, with an empty cell in each of their other parts. */
pads_stream_cell *pads_cell_skeleton(pads_machine *machine, const pads_stream_type *type);
/* Whether a task sleeps on a cell, or on any part of a skeleton. */
bool pads_cell_is_awaited(pads_stream_cell *cell);

/* tasks.c */
void pads_task_ready(pads_transform *transform, pads_task *task);
/* Runs tasks until all sleep, or the transform is done. */
void pads_tasks_run(pads_transform *transform);

/* values.c */

/* `provenance` may be NULL. Both it and the value must last until the next collection. */
pads_stream_cell *pads_cell_of_value(pads_transform *transform, const pads_type *type, const void *value,
                                     const pads_provenance *provenance);
const pads_provenance *pads_cell_provenance(const pads_stream_cell *cell);
void pads_block_drop(pads_transform *transform, struct pads_block *dropped);
/* Notes that a task may have values to copy; that it has ended. */
void pads_task_touch(pads_transform *transform, pads_task *task);
void pads_task_forget(pads_transform *transform, pads_task *task);
void pads_values_collect(pads_transform *transform);

static inline bool pads_collection_is_due(const pads_transform *transform) {
    enum { MOST_NOTED = 1 << 16 };
    return transform->machine.scratch.retired >= PADS_SCRATCH_BETWEEN_COLLECTIONS ||
           transform->young.count + transform->touched.count > MOST_NOTED;
}

/* wholes.c: pads_cell_spread, with a provenance for a value, which may lie within sums. */
pads_stream_cell *pads_cell_spread_from(pads_transform *transform, const pads_stream_type *type, const void *value,
                                        const pads_provenance *provenance);

/* course.c. Those that take a cell take over the reference. */
void pads_course_plan(pads_transform *transform, pads_course *course, const pads_ports *ports);
void pads_course_enter(pads_transform *transform, pads_course *course, pads_station *station, pads_stream_cell *cell);
/* Goes on to what follows a station whose stream has ended. */
void pads_course_leave(pads_transform *transform, pads_course *course, pads_station *station);

/* inputs.c */
void pads_inputs_take(pads_transform *transform, const pads_event *event);

/* results.c: gives each lane of the result its task. */
void pads_results_prepare(pads_transform *transform);

#endif
