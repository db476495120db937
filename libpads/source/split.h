/* Reading only the records that start in one of several byte ranges. */
#ifndef PADS_SOURCE_SPLIT_H
#define PADS_SOURCE_SPLIT_H

#include "source/source.h"

typedef enum pads_split_progress {
    PADS_BEFORE_SPLIT,
    PADS_WITHIN_SPLIT,
    PADS_AFTER_SPLIT,
} pads_split_progress;

/* A whole source is the one split of one. */
typedef struct pads_split {
    uint64_t from, to; /* offsets in the source */
    bool is_first, is_last;
    bool seeks; /* else it parses from the start, and drops what comes before its range */
    pads_split_progress progress;
} pads_split;

/* Works out the range, or says why the source cannot be split. */
bool pads_split_plan(pads_split *split, const pads_description *description, const pads_options *options,
                     pads_source *source, pads_error *error);

/* Narrows the source to the split's own records, which are among those from `*offset` on, and moves that to them. */
bool pads_split_seek(pads_split *split, const pads_description *description, pads_source *source, uint64_t *offset,
                     pads_error *error);

/* Leaves in a batch, whose text starts at `offset`, just the split's own records and the text that follows each. */
void pads_split_trim(pads_split *split, pads_batch *batch, uint64_t offset);

/* Leaves in a batch just `count` records from the `first`, with the text from `begin` to `end`. */
void pads_batch_narrow(pads_batch *batch, size_t first, size_t count, const char *begin, const char *end);

#endif
