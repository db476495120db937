/* Where a histogram's bins begin and end. */
#ifndef ACCUM_BINS_H
#define ACCUM_BINS_H

#include "accum/profile/summary.h"

/* Sets `bin_count` and `edges`: the two measures, and between them the multiples of a round width. */
void pads_choose_bins(pads_histogram *histogram, const pads_type *type, pads_decimal min, pads_decimal max);

#endif
