/* The extremes, sum and scatter of a column's measures (see pads_entry_measure). */
#ifndef ACCUM_MOMENTS_H
#define ACCUM_MOMENTS_H

#include "accum/profile/sum.h"
#include "accum/profile/tally.h"

/* Its doubles count units at the domain's scale. They mean nothing for the lengths of texts. */
typedef struct pads_spread {
    uint64_t count;
    pads_decimal min, max;
    double mean_above_min; /* which, unlike the mean, keeps its precision when large values lie close together */
    double squares;        /* the sum of the squared distances from the mean */
} pads_spread;

/* Zeroed moments have seen nothing. NaNs are left out. */
typedef struct pads_moments {
    pads_spread spread;
    pads_sum sum;    /* of all but reals */
    double real_sum; /* of reals */
} pads_moments;

/* Each returns false if memory ran out. */
bool pads_moments_add(pads_moments *moments, pads_domain domain, const pads_entry *entry);
bool pads_moments_add_keys(pads_moments *moments, pads_domain domain, pads_keys keys);
bool pads_moments_merge(pads_moments *moments, pads_domain domain, const pads_moments *other);

void pads_moments_release(pads_moments *moments);

#endif
