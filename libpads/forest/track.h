/* The loader as an adaptive computation: a modifiable for each fact of each node, and above those a tree of digests. */
#ifndef PADS_FOREST_TRACK_H
#define PADS_FOREST_TRACK_H

#include "forest/node.h"

#include <pads/adapt.h>
#include <pads/watch.h>

/* What is known of a node and all below it. */
typedef struct pads_subtotal {
    const pads_digester *digester;
    void *digest;
    uint64_t files, bad_files, errors, errors_in_files, findings;
} pads_subtotal;

typedef struct pads_tracker {
    pads_adapt *adapt;
    const pads_digester *digester;
    uint64_t files_read, digests_made;
} pads_tracker;

/* A modifiable pads_subtotal. The node's transaction has the tracker as its `observer`. */
pads_mod *pads_track(pads_node *node);

/* The transaction's `depend`. */
void pads_depend_on_fact(pads_node *node, pads_fact fact);

#endif
