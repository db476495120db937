/* The good values of one path. While at most `track` of them differ, each is counted, and every statistic is derived
 * from those counts. Past that, the counts are thinned to a sample of bounded size and a sketch stands beside it. */
#ifndef ACCUM_COLUMN_H
#define ACCUM_COLUMN_H

#include "accum/profile/distinct.h"
#include "accum/profile/moments.h"

/* A sample is halved whenever it would pass this size. */
enum { PADS_SAMPLE_SIZE = 30000 };

typedef struct pads_sketch {
    pads_moments moments; /* of every value, as is `distinct` */
    pads_distinct distinct;
    unsigned level; /* each value is in the sample with probability 2^-level */
    uint64_t random;
    /* One value is picked at random from each run of 2^level, counted from the next value to come. */
    uint64_t pick, run_end;
} pads_sketch;

/* Begins the first run, once `level` is set. */
void pads_sketch_start_sampling(pads_sketch *sketch, uint64_t seed);

/* Zeroed but for `domain`, it is empty. */
typedef struct pads_column {
    pads_domain domain;
    uint64_t count;
    pads_tally tally;    /* every value, or the sample */
    pads_sketch *sketch; /* NULL while the column is exact */
} pads_column;

/* Each returns false if memory ran out, which leaves the column fit only to be released. */
bool pads_column_add(pads_column *column, pads_keys keys, size_t track);
bool pads_column_merge(pads_column *column, const pads_column *other, size_t track);

void pads_column_release(pads_column *column);

#endif
