#include "adapt/order.h"

/* As many as a group's label has bits, so that the inserts between two splits pay for the second. */
enum { LARGEST_GROUP = 64 };

void pads_order_init(pads_order *order, const pads_allocator *allocator) {
    *order = (pads_order){.origin.group = &order->first,
                          .first = {&order->first, &order->first, 0, &order->origin, 1},
                          .allocator = allocator};
}

/* Spreads the group's ticks evenly, and returns the one after them. */
static pads_tick *spread_ticks(pads_order *order, pads_tick_group *group) {
    pads_tick *tick = group->first;
    for (uint32_t i = 0; i < group->count; i++, tick = tick->next) {
        tick->group = group;
        tick->label = i * (UINT32_MAX / group->count);
    }
    order->relabelled += group->count;
    return tick;
}

static uint64_t distance(const pads_tick_group *from, const pads_tick_group *to) {
    return from == to ? UINT64_MAX : to->label - from->label;
}

/* Finds the first j groups that span more than j * j labels, and spreads those. */
static void make_room_after(pads_order *order, pads_tick_group *group) {
    uint64_t count = 1;
    const pads_tick_group *end = group->next;
    for (; distance(group, end) <= count * count; end = end->next)
        count++;
    uint64_t step = distance(group, end) / count, label = group->label;
    for (pads_tick_group *moved = group->next; moved != end; moved = moved->next)
        moved->label = label += step;
    order->relabelled += count - 1;
}

static bool split(pads_order *order, pads_tick_group *group) {
    pads_tick_group *half = pads_allocate(order->allocator, sizeof *half);
    if (!half)
        return false;
    make_room_after(order, group);
    group->count = LARGEST_GROUP / 2;
    *half = (pads_tick_group){group, group->next, group->label + distance(group, group->next) / 2,
                              spread_ticks(order, group), LARGEST_GROUP / 2};
    group->next->previous = half;
    group->next = half;
    spread_ticks(order, half);
    return true;
}

static uint32_t gap_after(const pads_tick *tick) {
    return (tick->next && tick->next->group == tick->group ? tick->next->label : UINT32_MAX) - tick->label;
}

bool pads_order_insert(pads_order *order, pads_tick *before, pads_tick *tick) {
    if (before->group->count == LARGEST_GROUP && !split(order, before->group))
        return false;
    if (gap_after(before) < 2)
        spread_ticks(order, before->group);
    tick->label = before->label + gap_after(before) / 2;
    tick->group = before->group;
    tick->group->count++;
    tick->next = before->next;
    before->next = tick;
    return true;
}

pads_tick *pads_order_remove_next(pads_order *order, pads_tick *before) {
    pads_tick *tick = before->next;
    pads_tick_group *group = tick->group;
    before->next = tick->next;
    tick->group = NULL;
    if (group->first == tick)
        group->first = tick->next;
    if (--group->count == 0) {
        group->previous->next = group->next;
        group->next->previous = group->previous;
        pads_free(order->allocator, group);
    }
    return tick;
}
