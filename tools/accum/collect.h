/* Fills a profile from parsed records. */
#ifndef ACCUM_COLLECT_H
#define ACCUM_COLLECT_H

#include "accum/profile/profile.h"

#include <pads/reader.h>

typedef struct pads_collector pads_collector;

/* Where a batch comes from. */
typedef struct pads_origin {
    const char *source;
    size_t source_index;
} pads_origin;

/* For one thread. It borrows `profile`, whose field `top` is for `record`. NULL if memory ran out. */
pads_collector *pads_collector_new(pads_profile *profile, pads_field *top, const pads_type *record);
void pads_collector_free(pads_collector *collector);

/* Adds a batch, which comes later in the input than any before it. Bad records are counted in any case, and their
 * fields if `keep_bad`. False if memory ran out. */
bool pads_collect(pads_collector *collector, const pads_batch *batch, pads_origin origin, bool keep_bad);
/* Adds a file of a filestore, in any order, and leaves the totals alone. If it `is_blamed`, it has been counted as bad,
 * and only its parts are left to count. */
bool pads_collect_whole(pads_collector *collector, const pads_batch *batch, pads_origin origin, bool is_blamed);

#endif
