/* Order maintenance: a list in which inserting, removing and asking which of two comes first take amortised constant
 * time. It has two levels, after Dietz and Sleator: ticks are labelled within groups, and groups among themselves. */
#ifndef PADS_ADAPT_ORDER_H
#define PADS_ADAPT_ORDER_H

#include <pads/common.h>

/* A moment in a computation. It is a member of whatever happens then. */
typedef struct pads_tick {
    struct pads_tick *next;
    struct pads_tick_group *group; /* NULL unless it is in an order */
    uint32_t label;
    uint32_t spare; /* for its owner */
} pads_tick;

typedef struct pads_tick_group {
    struct pads_tick_group *previous, *next; /* in a ring */
    uint64_t label;                          /* counted from that of the first group, and wrapping */
    pads_tick *first;
    uint32_t count;
} pads_tick_group;

/* It must not move. `origin` is before all ticks. */
typedef struct pads_order {
    pads_tick origin;
    pads_tick_group first;
    const pads_allocator *allocator;
    uint64_t relabelled; /* ticks and groups so far, which is all the work that is not constant */
} pads_order;

void pads_order_init(pads_order *order, const pads_allocator *allocator);

/* Puts `tick` right after `before`. False if memory ran out. */
bool pads_order_insert(pads_order *order, pads_tick *before, pads_tick *tick);

/* Takes out the tick after `before`, and returns it. */
pads_tick *pads_order_remove_next(pads_order *order, pads_tick *before);

static inline bool pads_order_precedes(const pads_order *order, const pads_tick *a, const pads_tick *b) {
    return a->group == b->group ? a->label < b->label
                                : a->group->label - order->first.label < b->group->label - order->first.label;
}

#endif
