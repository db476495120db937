/* Filling and freeing cells. */
#include "stream/transform.h"

static bool has_parts(const pads_stream_cell *cell) {
    return cell->state >= PADS_CELL_FORWARD && cell->state <= PADS_CELL_RIGHT;
}

/* A star may be of any length, so `second` is followed by a loop. Recursion through `first` ends with the type. */
void pads_cell_free(pads_machine *machine, pads_stream_cell *cell) {
    do {
        pads_stream_cell *rest = has_parts(cell) ? cell->second : NULL;
        if (has_parts(cell))
            pads_cell_drop(machine, cell->first);
        else if (cell->state == PADS_CELL_KEPT)
            pads_block_drop(pads_transform_of(machine), cell->kept.block);
        pads_cell_recycle(machine, cell);
        cell = rest;
    } while (cell && --cell->references == 0);
}

pads_stream_cell *pads_cell_follow(pads_machine *machine, pads_stream_cell *cell) {
    if (cell->state != PADS_CELL_FORWARD)
        return cell;
    pads_stream_cell *target = pads_cell_share(pads_cell_target(cell));
    pads_cell_drop(machine, cell);
    return target;
}

static void wake(pads_machine *machine, pads_task *sleepers) {
    while (sleepers) {
        pads_task *task = sleepers;
        sleepers = task->next;
        pads_task_ready(pads_transform_of(machine), task);
    }
}

/* Takes over the reference to `target`, and gives up that to `empty`. */
static void forward(pads_machine *machine, pads_stream_cell *empty, pads_stream_cell *target) {
    pads_task *sleepers = empty->sleepers;
    empty->state = PADS_CELL_FORWARD;
    empty->first = NULL;
    empty->second = target;
    wake(machine, sleepers);
    pads_cell_drop(machine, empty);
}

/* Of two empty cells the younger leads to the older, so that a recursion which joins one in each round makes no chain
 * for whoever still holds the first. */
void pads_cell_join(pads_machine *machine, pads_stream_cell *outlet, pads_stream_cell *cell) {
    outlet = pads_cell_follow(machine, outlet);
    cell = pads_cell_follow(machine, cell);
    if (cell->state == PADS_CELL_EMPTY && cell->birth > outlet->birth)
        forward(machine, cell, outlet);
    else
        forward(machine, outlet, cell);
}

pads_stream_cell *pads_cell_skeleton(pads_machine *machine, const pads_stream_type *type) {
    if (!pads_stream_is_pair(type))
        return type->kind == PADS_STREAM_EPS ? NULL : pads_cell_promise(machine);
    pads_stream_cell *first = pads_cell_skeleton(machine, type->first);
    return pads_cell_new(machine, PADS_CELL_PAIR, first, pads_cell_skeleton(machine, type->second));
}

bool pads_cell_is_awaited(pads_stream_cell *cell) {
    cell = pads_cell_target(cell);
    if (cell && cell->state == PADS_CELL_PAIR)
        return pads_cell_is_awaited(cell->first) || pads_cell_is_awaited(cell->second);
    return cell && cell->sleepers;
}
