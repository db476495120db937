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
    /* The rest of the sample. A key that has no text is only appended here, since most are soon thinned out again. */
    pads_key *picks;
    size_t pick_count, pick_capacity;
} pads_sketch;

/* Begins the first run, once `level` is set. */
void pads_sketch_start_sampling(pads_sketch *sketch, uint64_t seed);

/* Zeroed but for `domain`, it is empty. */
typedef struct pads_column {
    pads_domain domain;
    uint64_t count;
    pads_tally tally;    /* every value, or a part of the sample */
    pads_sketch *sketch; /* NULL while the column is exact */
} pads_column;

/* Each returns false if memory ran out, which leaves the column fit only to be released. */
bool pads_column_add(pads_column *column, pads_keys keys, size_t track);
bool pads_column_merge(pads_column *column, const pads_column *other, size_t track);

/* Adds the counts of every value, or of the whole sample, to `counts`. False if memory ran out. */
bool pads_column_gather(const pads_column *column, pads_tally *counts);

void pads_column_release(pads_column *column);

#endif
