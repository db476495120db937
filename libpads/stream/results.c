/* From cells to events. Each lane of the result has a task, and each station holds a wire. */
#include "stream/transform.h"

static _Noreturn void report_failure(pads_transform *transform, const pads_stream_cell *failure) {
    pads_buffer message = {.allocator = transform->options.allocator};
    pads_fault_explain(&(pads_fault){.message = failure->fault, .text = pads_string_of(failure->site.code)}, &message);
    pads_fail(&transform->failure, PADS_ERROR_DATA, "%s: %s", failure->site.place, pads_buffer_c_string(&message));
    pads_buffer_release(&message);
    pads_transform_escape(transform);
}

static bool has_arrived(pads_transform *transform, pads_lane *lane, pads_stream_cell **wire) {
    if (PADS_LIKELY((*wire)->state > PADS_CELL_FORWARD))
        return true;
    *wire = pads_cell_follow(&transform->machine, *wire);
    if ((*wire)->state == PADS_CELL_FAILED)
        report_failure(transform, *wire);
    return pads_task_sleep(&transform->machine, &lane->task, wire, 0);
}

static void announce(pads_transform *transform, pads_event event) {
    transform->is_declined = !transform->options.receive(transform->options.context, &event);
}

static void announce_value(pads_transform *transform, pads_event event, pads_stream_cell *cell) {
    const pads_provenance *provenance = pads_cell_provenance(cell);
    event.value = pads_cell_value(cell);
    if (provenance) {
        event.origin = provenance->origin;
        event.text = provenance->text;
    }
    announce(transform, event);
    pads_cell_drop(&transform->machine, cell);
}

static void leave(pads_transform *transform, pads_lane *lane) {
    pads_station *station = lane->at;
    lane->at = NULL;
    pads_course_leave(transform, &transform->result, station);
}

static void gather(pads_transform *transform, pads_lane *lane, const pads_stream_type *type, pads_stream_cell *cell) {
    lane->gathered = type->kind == PADS_STREAM_VALUE ? cell : pads_cell_gather(&transform->machine, type, cell);
}

static void announce_gathered(pads_transform *transform, pads_lane *lane) {
    const pads_stream_type *type = lane->at->type;
    bool is_element = type->kind == PADS_STREAM_STAR;
    pads_event event = {.kind = is_element ? PADS_EVENT_ELEMENT : PADS_EVENT_VALUE,
                        .lane = lane->number,
                        .type = is_element ? type->first->whole : type->whole};
    announce_value(transform, event, pads_cell_move(&lane->gathered));
    if (!is_element)
        leave(transform, lane);
}

/* The station is a star or a sum whose cell has been filled. */
static void go_into(pads_transform *transform, pads_lane *lane) {
    pads_station *station = lane->at;
    pads_cell_state state = station->cell->state;
    pads_station *inner = state == PADS_CELL_RIGHT ? station->second : station->first;
    pads_stream_cell *part = NULL;
    pads_cell_open(&transform->machine, station->cell, &part, &station->cell);
    if (state == PADS_CELL_NIL) {
        announce(transform, (pads_event){.kind = PADS_EVENT_END, .lane = lane->number});
        leave(transform, lane);
    } else if (transform->options.whole) {
        gather(transform, lane, inner->type, part);
    } else {
        pads_event_kind kind = state == PADS_CELL_PAIR   ? PADS_EVENT_MORE
                               : state == PADS_CELL_LEFT ? PADS_EVENT_LEFT
                                                         : PADS_EVENT_RIGHT;
        announce(transform, (pads_event){.kind = kind, .lane = lane->number});
        lane->at = NULL;
        pads_course_enter(transform, &transform->result, inner, part);
    }
}

static bool read_lane(pads_machine *machine, pads_task *task) {
    pads_transform *transform = pads_transform_of(machine);
    pads_lane *lane = (pads_lane *)task;
    while (lane->at && !transform->is_declined) {
        pads_station *station = lane->at;
        pads_stream_kind kind = station->type->kind;
        bool is_whole =
            lane->gathered || kind == PADS_STREAM_VALUE || (kind == PADS_STREAM_SUM && transform->options.whole);
        if (is_whole && !lane->gathered)
            gather(transform, lane, station->type, station->cell);
        if (!has_arrived(transform, lane, is_whole ? &lane->gathered : &station->cell))
            return true;
        if (is_whole)
            announce_gathered(transform, lane);
        else
            go_into(transform, lane);
    }
    lane->is_idle = true;
    return true;
}

void pads_results_prepare(pads_transform *transform) {
    static const pads_routine reader = {.run = read_lane};
    for (size_t i = 0; i < transform->result.lane_count; i++) {
        transform->result.lanes[i].task.routine = &reader;
        transform->result.lanes[i].is_idle = true;
    }
}
