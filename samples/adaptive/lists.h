/* The adaptive filter and quicksort of Figure 2 of "Adaptive Functional Programming" (Acar, Blelloch and Harper). */
#ifndef LISTS_H
#define LISTS_H

#include <pads/adapt.h>

/* A list is a modifiable that holds a cell. The last cell has no tail, and no key. */
typedef struct {
    long key;
    pads_mod *tail;
} cell;

extern const pads_mod_type list_type;

/* The keys that are below `bound`, or else those that are not. */
pads_mod *filter(pads_adapt *adapt, pads_mod *list, long bound, bool below);
pads_mod *quicksort(pads_adapt *adapt, pads_mod *list);

#endif
