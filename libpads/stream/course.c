/* Following a stream through its type, for the inputs and the result alike. */
#include "stream/transform.h"

static pads_station *plan_stations(pads_transform *transform, pads_course *course, const pads_stream_type *type,
                                   pads_station *parent, bool is_in_port) {
    pads_station *station = pads_pool_take(transform, sizeof *station);
    *station = (pads_station){.type = type, .parent = parent};
    course->lane_count += is_in_port && type->kind == PADS_STREAM_PARALLEL;
    is_in_port |= !pads_stream_is_pair(type);
    if (type->first)
        station->first = plan_stations(transform, course, type->first, station, is_in_port);
    if (type->second)
        station->second = plan_stations(transform, course, type->second, station, is_in_port);
    return station;
}

typedef struct {
    pads_lane *port, *further;
} unused_lanes;

static void assign_lanes(pads_station *station, pads_lane *lane, unused_lanes *unused) {
    if (!station || station->type->kind == PADS_STREAM_EPS)
        return;
    station->lane = lane || pads_stream_is_pair(station->type) ? lane : unused->port++;
    assign_lanes(station->first, station->lane, unused);
    bool forks = lane && station->type->kind == PADS_STREAM_PARALLEL;
    assign_lanes(station->second, forks ? unused->further++ : station->lane, unused);
}

void pads_course_plan(pads_transform *transform, pads_course *course, const pads_ports *ports) {
    course->lane_count = ports->count;
    course->top = plan_stations(transform, course, ports->type, NULL, false);
    course->lanes = pads_pool_take(transform, (course->lane_count + 1) * sizeof(pads_lane));
    for (size_t i = 0; i < course->lane_count; i++)
        course->lanes[i] = (pads_lane){.number = i};
    assign_lanes(course->top, NULL, &(unused_lanes){course->lanes, course->lanes + ports->count});
}

static void arrive(pads_transform *transform, pads_station *station) {
    pads_lane *lane = station->lane;
    lane->at = station;
    if (lane->is_idle)
        pads_task_ready(transform, &lane->task);
    lane->is_idle = false;
}

void pads_course_enter(pads_transform *transform, pads_course *course, pads_station *station, pads_stream_cell *cell) {
    if (station->type->kind == PADS_STREAM_EPS) {
        pads_course_leave(transform, course, station);
    } else if (pads_stream_is_pair(station->type)) {
        pads_stream_cell *first = NULL;
        pads_cell_open(&transform->machine, cell, &first, &station->second->cell);
        station->open_sides = 2;
        pads_course_enter(transform, course, station->first, first);
        if (station->type->kind == PADS_STREAM_PARALLEL)
            pads_course_enter(transform, course, station->second, station->second->cell);
    } else {
        station->cell = cell;
        arrive(transform, station);
    }
}

void pads_course_leave(pads_transform *transform, pads_course *course, pads_station *station) {
    pads_station *parent = station->parent;
    if (!parent)
        course->is_over = true;
    else if (parent->type->kind == PADS_STREAM_STAR)
        arrive(transform, parent);
    else if (parent->type->kind == PADS_STREAM_SEQUENCE && station == parent->first)
        pads_course_enter(transform, course, parent->second, parent->second->cell);
    else if (parent->type->kind != PADS_STREAM_PARALLEL || --parent->open_sides == 0)
        pads_course_leave(transform, course, parent);
}
