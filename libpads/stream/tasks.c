/* Starting, running and ending tasks. */
#include "stream/transform.h"

/* So many rounds of a loop leave its cells in the cache for their readers. */
enum { FUEL = 256 };

void pads_task_ready(pads_transform *transform, pads_task *task) {
    task->next = NULL;
    *transform->ready_end = task;
    transform->ready_end = &task->next;
}

void *pads_task_start(pads_machine *machine, const pads_routine *routine) {
    pads_transform *transform = pads_transform_of(machine);
    pads_task *task = memset(pads_pool_take(transform, routine->size), 0, routine->size);
    task->routine = routine;
    pads_task_touch(transform, task);
    pads_task_ready(transform, task);
    return task;
}

bool pads_task_end(pads_machine *machine, pads_task *task) {
    if (task->routine->held_count)
        pads_task_forget(pads_transform_of(machine), task);
    pads_pool_give(pads_transform_of(machine), task, task->routine->size);
    return true;
}

void pads_task_yield(pads_machine *machine, pads_task *task) {
    pads_transform *transform = pads_transform_of(machine);
    task->point = 0;
    task->next = transform->yielded;
    transform->yielded = task;
}

static void abandon(pads_machine *machine, pads_task *task) {
    for (size_t i = 0; i < task->routine->outlet_count + task->routine->wire_count; i++)
        pads_cell_drop(machine, pads_task_cells(task)[i]);
    pads_task_end(machine, task);
}

/* A failure travels as a value would. So it is reported only if the result needs it, and after all that precedes it. */
static void fail(pads_machine *machine, pads_task *task, const char *fault, pads_site site) {
    for (pads_stream_cell **outlet = pads_task_cells(task);
         outlet < pads_task_cells(task) + task->routine->outlet_count; outlet++) {
        if (!*outlet)
            continue;
        pads_stream_cell *failure = pads_cell_new(machine, PADS_CELL_FAILED, NULL, NULL);
        failure->fault = fault;
        failure->site = site;
        pads_cell_join(machine, pads_cell_move(outlet), failure);
    }
    abandon(machine, task);
}

bool pads_task_sleep(pads_machine *machine, pads_task *task, pads_stream_cell **wire, uint32_t point) {
    pads_stream_cell *cell = *wire = pads_cell_follow(machine, *wire);
    if (cell->state == PADS_CELL_FAILED) {
        fail(machine, task, cell->fault, cell->site);
        return false;
    }
    if (cell->state != PADS_CELL_EMPTY)
        return true;
    task->point = point;
    task->next = cell->sleepers;
    cell->sleepers = task;
    return false;
}

/* Whether nothing can read what a task would make. Only the readers of the result have no outlets. */
static bool is_needless(pads_machine *machine, pads_task *task) {
    pads_stream_cell **outlets = pads_task_cells(task);
    for (size_t i = 0; i < task->routine->outlet_count; i++)
        if (outlets[i] && (outlets[i] = pads_cell_follow(machine, outlets[i]))->references > 1)
            return false;
    return task->routine->outlet_count > 0;
}

/* The latest to have yielded is the furthest downstream, so nothing piles up before it. */
static pads_task *next_task(pads_transform *transform) {
    pads_task **list = transform->ready ? &transform->ready : &transform->yielded;
    pads_task *task = *list;
    if (task)
        *list = task->next;
    if (!transform->ready)
        transform->ready_end = &transform->ready;
    return task;
}

static void run(pads_transform *transform, pads_task *task) {
    pads_machine *machine = &transform->machine;
    pads_task_touch(transform, task);
    machine->fuel = FUEL;
    bool has_run = task->routine->run(machine, task);
    if (machine->in.trouble)
        pads_transform_exhaust(transform, machine->in.trouble & PADS_TOO_BIG);
    if (!has_run)
        fail(machine, task, machine->in.fault.message, machine->site);
}

void pads_tasks_run(pads_transform *transform) {
    for (pads_task *task = NULL; !pads_transform_is_done(transform) && (task = next_task(transform));) {
        if (is_needless(&transform->machine, task))
            abandon(&transform->machine, task);
        else
            run(transform, task);
        if (pads_collection_is_due(transform))
            pads_values_collect(transform);
    }
}
