#include "source/pace.h"

#include "core/clock.h"

enum {
    REMEMBERED_BLOCKS = 8,
    SHORTEST_TIMED = 2 << 10,
};

/* A little more than 1, so that a thread that was fast once does not set the pace for ever. */
#define FORGETTING 1.02

size_t pads_pace_share(const pads_pace *pace, double least_cost, size_t size) {
    if (least_cost <= 0 || pace->cost <= least_cost)
        return size;
    return pace->cost >= 2 * least_cost ? size / 2 : (size_t)((double)size * least_cost / pace->cost);
}

double pads_pace_least(const pads_pace *pace, double least_cost) {
    double faded = least_cost * FORGETTING;
    return pace->cost > 0 && (least_cost <= 0 || pace->cost < faded) ? pace->cost : faded;
}

void pads_pace_begin_block(pads_pace *pace) { pace->began = pads_now(); }

void pads_pace_wait(pads_pace *pace, pads_turnstile *turnstile, uint64_t ticket) {
    if (turnstile->serving == ticket)
        return;
    double before = pads_now();
    pads_turnstile_enter(turnstile, ticket);
    pace->began += pads_now() - before;
}

/* A block that was interrupted says little about the next, so it counts as twice the usual at most. */
void pads_pace_end_block(pads_pace *pace, size_t length) {
    if (length < SHORTEST_TIMED)
        return;
    double cost = (pads_now() - pace->began) / (double)length;
    if (pace->cost <= 0)
        pace->cost = cost;
    else
        pace->cost += ((cost < 2 * pace->cost ? cost : 2 * pace->cost) - pace->cost) / REMEMBERED_BLOCKS;
}
