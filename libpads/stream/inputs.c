/* From events to cells. Each station of the inputs holds an outlet. */
#include "stream/transform.h"

static bool fits(const pads_event *event, pads_stream_kind kind) {
    switch (event->kind) {
    case PADS_EVENT_VALUE:
        return event->value != NULL;
    case PADS_EVENT_ELEMENT:
        return event->value && kind == PADS_STREAM_STAR;
    case PADS_EVENT_MORE:
    case PADS_EVENT_END:
        return kind == PADS_STREAM_STAR;
    default:
        return event->kind <= PADS_EVENT_RIGHT && kind == PADS_STREAM_SUM;
    }
}

static pads_station *station_for(pads_transform *transform, const pads_event *event) {
    static const char *const due[] = {[PADS_STREAM_VALUE] = "a VALUE",
                                      [PADS_STREAM_STAR] = "MORE, END, or an ELEMENT or VALUE with its value",
                                      [PADS_STREAM_SUM] = "LEFT, RIGHT, or a VALUE with its value"};
    bool exists = event->lane < transform->inputs.lane_count;
    pads_station *station = exists ? transform->inputs.lanes[event->lane].at : NULL;
    if (PADS_LIKELY(station && fits(event, station->type->kind)))
        return station;
    if (station)
        pads_fail(&transform->failure, PADS_ERROR_USAGE, "lane %zu needs %s now", event->lane,
                  due[station->type->kind]);
    else
        pads_fail(&transform->failure, PADS_ERROR_USAGE, "lane %zu %s", event->lane,
                  exists ? "has ended, or must wait for another to end" : "does not exist");
    pads_transform_escape(transform);
}

static pads_stream_cell *cells_of(pads_transform *transform, const pads_stream_type *type, const pads_event *event) {
    pads_provenance *provenance = event->origin ? pads_transform_scratch(transform, sizeof *provenance) : NULL;
    if (provenance)
        *provenance = (pads_provenance){event->origin, event->text};
    return pads_cell_spread_from(transform, type, event->value, provenance);
}

static void add_element(pads_machine *machine, pads_station *star, pads_stream_cell *element) {
    pads_stream_cell *outlet = star->cell;
    star->cell = pads_cell_promise(machine);
    pads_cell_fill(machine, outlet, pads_cell_new(machine, PADS_CELL_PAIR, element, pads_cell_share(star->cell)));
}

void pads_inputs_take(pads_transform *transform, const pads_event *event) {
    pads_machine *machine = &transform->machine;
    pads_station *station = station_for(transform, event);
    if (event->kind == PADS_EVENT_ELEMENT) {
        add_element(machine, station, cells_of(transform, station->type->first, event));
        return;
    }
    station->lane->at = NULL;
    if (event->kind == PADS_EVENT_VALUE || event->kind == PADS_EVENT_END) {
        pads_cell_fill(machine, station->cell,
                       event->kind == PADS_EVENT_END ? pads_cell_new(machine, PADS_CELL_NIL, NULL, NULL)
                                                     : cells_of(transform, station->type, event));
        pads_course_leave(transform, &transform->inputs, station);
        return;
    }
    pads_station *inner = event->kind == PADS_EVENT_RIGHT ? station->second : station->first;
    pads_stream_cell *part = pads_cell_share(pads_cell_skeleton(machine, inner->type));
    if (event->kind == PADS_EVENT_MORE)
        add_element(machine, station, part);
    else
        pads_cell_fill(machine, station->cell,
                       pads_cell_new(machine, inner == station->first ? PADS_CELL_LEFT : PADS_CELL_RIGHT, part, NULL));
    pads_course_enter(transform, &transform->inputs, inner, part);
}

bool pads_transform_is_open(const pads_transform *transform, size_t lane) {
    return lane < transform->inputs.lane_count && transform->inputs.lanes[lane].at;
}

static pads_stream_cell *what_follows(const pads_station *station) {
    const pads_station *parent = station->parent;
    if (parent->type->kind == PADS_STREAM_SEQUENCE && station == parent->first)
        return parent->second->cell;
    return parent->type->kind == PADS_STREAM_STAR ? parent->cell : NULL;
}

bool pads_transform_wants(const pads_transform *transform, size_t lane) {
    if (!pads_transform_is_open(transform, lane) || transform->failure.status != PADS_OK)
        return false;
    const pads_station *station = transform->inputs.lanes[lane].at;
    bool is_awaited = pads_cell_is_awaited(station->cell);
    for (; !is_awaited && station->parent; station = station->parent)
        is_awaited = pads_cell_is_awaited(what_follows(station));
    return is_awaited;
}
