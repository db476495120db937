/* The statistics of one field, ready to be shown. Numbers are measures: see pads_entry_measure. */
#ifndef ACCUM_SUMMARY_H
#define ACCUM_SUMMARY_H

#include "accum/profile/profile.h"

enum { PADS_QUANTILES = 7, PADS_MOST_BINS = 32 };

extern const unsigned pads_quantile_percents[PADS_QUANTILES];

/* Every `error` is a bound that fewer than one estimate in 1000 exceeds, and is 0 in an exact summary. */
typedef struct pads_frequent {
    pads_entry entry;
    uint64_t error; /* of the entry's count */
} pads_frequent;

/* Bin i reaches from edges[i] up to edges[i + 1], which only the last one includes. */
typedef struct pads_histogram {
    size_t bin_count;
    pads_decimal edges[PADS_MOST_BINS + 1];
    uint64_t counts[PADS_MOST_BINS];
} pads_histogram;

typedef struct pads_summary {
    const pads_field *field;
    pads_tally counts; /* of every value, or of the sample */
    bool exact;
    uint64_t distinct, distinct_error;
    pads_frequent *top; /* the most frequent first, then by value */
    size_t top_count;

    pads_moments moments; /* of numbers, or of the lengths of lists and texts */
    uint64_t nan_count;
    double mean, deviation;

    /* Only if there are bins. */
    pads_histogram histogram;
    pads_decimal quantiles[PADS_QUANTILES];
    double rank_error; /* as a share of the values: of each quantile's rank, and of each edge's */
} pads_summary;

/* Lists up to `top` values, but every constructor that came. The summary borrows from the field, and is to be
 * released even if memory ran out, in which case this returns false. */
bool pads_summarize(pads_summary *summary, const pads_profile *profile, const pads_field *field, size_t top);
void pads_summary_release(pads_summary *summary);

#endif
