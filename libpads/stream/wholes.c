/* Between a stream and its whole value: `emit` spreads one into cells, and `wait` gathers them. */
#include "stream/transform.h"

static pads_stream_cell *spread_list(pads_transform *transform, const pads_stream_type *element, pads_list list) {
    pads_stream_cell *rest = pads_cell_new(&transform->machine, PADS_CELL_NIL, NULL, NULL);
    for (size_t i = list.length; i-- > 0;) {
        pads_stream_cell *first =
            pads_cell_spread_from(transform, element, (const char *)list.items + i * element->whole->size, NULL);
        rest = pads_cell_new(&transform->machine, PADS_CELL_PAIR, first, rest);
    }
    return rest;
}

static pads_stream_cell *spread_part(pads_transform *transform, const pads_stream_type *type, size_t index,
                                     const void *value, const pads_provenance *provenance) {
    return pads_cell_spread_from(transform, index ? type->second : type->first,
                                 pads_member_value(&type->whole->members[index], value), provenance);
}

pads_stream_cell *pads_cell_spread_from(pads_transform *transform, const pads_stream_type *type, const void *value,
                                        const pads_provenance *provenance) {
    switch (type->kind) {
    case PADS_STREAM_EPS:
        return NULL;
    case PADS_STREAM_VALUE:
        return pads_cell_of_value(transform, type->whole, value, provenance);
    case PADS_STREAM_STAR:
        return spread_list(transform, type->first, pads_list_of(value));
    case PADS_STREAM_SUM: {
        bool is_right = pads_datatype_tag(value);
        return pads_cell_new(&transform->machine, is_right ? PADS_CELL_RIGHT : PADS_CELL_LEFT,
                             spread_part(transform, type, is_right, value, provenance), NULL);
    }
    default: {
        pads_stream_cell *first = spread_part(transform, type, 0, value, NULL);
        return pads_cell_new(&transform->machine, PADS_CELL_PAIR, first, spread_part(transform, type, 1, value, NULL));
    }
    }
}

pads_stream_cell *pads_cell_spread(pads_machine *machine, const pads_stream_type *type, const void *value) {
    return pads_cell_spread_from(pads_transform_of(machine), type, value, NULL);
}

static const pads_stream_type *chosen_side(const pads_stream_type *sum, const pads_stream_cell *cell) {
    return cell->state == PADS_CELL_RIGHT ? sum->second : sum->first;
}

static void assemble(pads_transform *transform, const pads_stream_type *type, pads_stream_cell *cell, char *value);

static void assemble_list(pads_transform *transform, const pads_stream_type *element, pads_stream_cell *first,
                          char *value) {
    pads_list list = {NULL, 0};
    for (pads_stream_cell *cell = first; cell->state == PADS_CELL_PAIR; cell = pads_cell_target(cell->second))
        list.length++;
    char *item = list.items = pads_transform_scratch(transform, list.length * element->whole->size);
    for (pads_stream_cell *cell = first; cell->state == PADS_CELL_PAIR; cell = pads_cell_target(cell->second)) {
        assemble(transform, element, cell->first, item);
        item += element->whole->size;
    }
    memcpy(value, &list, sizeof list);
}

static void assemble(pads_transform *transform, const pads_stream_type *type, pads_stream_cell *cell, char *value) {
    const pads_member *members = type->whole->members;
    cell = pads_cell_target(cell);
    if (type->whole->kind == PADS_UNIT)
        return;
    if (type->kind == PADS_STREAM_VALUE) {
        memcpy(value, pads_cell_value(cell), type->whole->size);
    } else if (type->kind == PADS_STREAM_STAR) {
        assemble_list(transform, type->first, cell, value);
    } else if (type->kind == PADS_STREAM_SUM) {
        uint32_t tag = cell->state == PADS_CELL_RIGHT;
        memcpy(value, &tag, sizeof tag);
        assemble(transform, chosen_side(type, cell), cell->first, value + members[tag].offset);
    } else {
        assemble(transform, type->first, cell->first, value + members[0].offset);
        assemble(transform, type->second, cell->second, value + members[1].offset);
    }
}

static const pads_provenance *provenance_within(pads_stream_cell *cell) {
    cell = pads_cell_target(cell);
    if (cell && (cell->state == PADS_CELL_LEFT || cell->state == PADS_CELL_RIGHT))
        return provenance_within(cell->first);
    return cell ? pads_cell_provenance(cell) : NULL;
}

typedef struct {
    const pads_stream_type *type;
    pads_stream_cell *cell;
} unseen_part;

/* `stream` keeps the cells of the unseen parts alive. */
typedef struct {
    pads_task task;
    pads_stream_cell *outlet;
    pads_stream_cell *stream, *awaited;
    const pads_stream_type *type;
    unseen_part *unseen;
    size_t unseen_count;
} gatherer;

static void note_unseen(gatherer *frame, const pads_stream_type *type, pads_stream_cell *cell) {
    if (cell)
        frame->unseen[frame->unseen_count++] = (unseen_part){type, cell};
}

static bool see_all(pads_machine *machine, gatherer *frame) {
    while (frame->unseen_count > 0) {
        unseen_part part = frame->unseen[frame->unseen_count - 1];
        pads_stream_cell *cell = pads_cell_target(part.cell);
        if (cell->state < PADS_CELL_PAIR) {
            frame->awaited = pads_cell_share(cell);
            return pads_task_sleep(machine, &frame->task, &frame->awaited, 0);
        }
        frame->unseen_count--;
        if (part.type->kind == PADS_STREAM_SUM) {
            note_unseen(frame, chosen_side(part.type, cell), cell->first);
        } else if (cell->state == PADS_CELL_PAIR) {
            note_unseen(frame, part.type->kind == PADS_STREAM_STAR ? part.type : part.type->second, cell->second);
            note_unseen(frame, part.type->first, cell->first);
        }
    }
    return true;
}

static bool gather(pads_machine *machine, pads_task *task) {
    pads_transform *transform = pads_transform_of(machine);
    gatherer *frame = (gatherer *)task;
    pads_cell_drop(machine, pads_cell_move(&frame->awaited));
    if (!see_all(machine, frame))
        return true;
    const pads_type *whole = frame->type->whole;
    char *value = pads_transform_scratch(transform, whole->size);
    assemble(transform, frame->type, frame->stream, value);
    pads_cell_fill(machine, frame->outlet,
                   pads_cell_of_value(transform, whole, value, provenance_within(frame->stream)));
    pads_cell_drop(machine, frame->stream);
    return pads_task_end(machine, task);
}

/* Each level of a type leaves at most one part unseen, and most types are low. */
pads_stream_cell *pads_cell_gather(pads_machine *machine, const pads_stream_type *type, pads_stream_cell *stream) {
    enum { LOW = 4 };
    static const pads_routine routines[] = {
        {gather, sizeof(gatherer) + LOW * sizeof(unseen_part), 1, 2, 0, NULL},
        {gather, sizeof(gatherer) + PADS_TALLEST_STREAM * sizeof(unseen_part), 1, 2, 0, NULL}};
    gatherer *frame = pads_task_start(machine, &routines[type->height > LOW]);
    frame->outlet = pads_cell_promise(machine);
    frame->stream = stream;
    frame->type = type;
    frame->unseen = (unseen_part *)(frame + 1);
    note_unseen(frame, type, stream);
    return pads_cell_share(frame->outlet);
}
