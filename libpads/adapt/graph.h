/* The dependency graph. A read has a tick where it starts, and a modifiable one where its computation ends; so what
 * a read did lies between its own tick and its target's. */
#ifndef PADS_ADAPT_GRAPH_H
#define PADS_ADAPT_GRAPH_H

#include "adapt/order.h"

#include <pads/adapt.h>

/* In a tick's `spare`. The bits above these hold a read's place in the queue, from 1. */
enum { PADS_IS_READ = 1, PADS_IS_DONE = 2 /* written, or run */, PADS_FLAG_BITS = 2 };

typedef struct pads_edge {
    pads_mod *source;
    struct pads_read *read;
    struct pads_edge *next, **link; /* among the source's; `link` points here, or is NULL */
    struct pads_edge *sibling;      /* the read's next */
} pads_edge;

typedef struct pads_read {
    pads_tick start;
    pads_continuation *reader;
    pads_mod *target;
    pads_edge edge;
    void *closure[];
} pads_read;

struct pads_mod {
    pads_tick end; /* an input's is in no order, and is its own `next` */
    const pads_mod_type *type;
    pads_edge *readers;
    void *value[];
};

/* The reads that are due, as a binary heap by time. */
typedef struct pads_queue {
    pads_read **reads;
    size_t count, capacity;
} pads_queue;

/* Adds a read unless it is there. False if memory ran out. */
bool pads_queue_add(pads_queue *queue, const pads_order *order, pads_read *read);
/* Takes a read out if it is there. */
void pads_queue_remove(pads_queue *queue, const pads_order *order, pads_read *read);

#endif
