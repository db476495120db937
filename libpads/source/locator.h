/* Lines and columns, counted only as far as someone asks. */
#ifndef PADS_SOURCE_LOCATOR_H
#define PADS_SOURCE_LOCATOR_H

#include "source/source.h"

#include "scan/scanner.h"

#include <pthread.h>

/* How much lies before a byte. */
typedef struct pads_point {
    uint64_t offset, lines, columns;
    bool after_cr; /* so that an LF here ends no further line */
} pads_point;

/* How the lines of one source are counted. Threads share it. */
typedef struct pads_ruler {
    const pads_source *source;
    const pads_kernels *kernels;
    /* A split seeks over a gap, and counts lines and columns anew from its end. */
    pthread_mutex_t gap_lock;
    pads_point in_gap; /* how far the gap has been counted */
    uint64_t gap_end;
} pads_ruler;

/* The point after `text`, which starts at `point`. */
pads_point pads_point_after(const pads_ruler *ruler, pads_point point, pads_string text);
/* The same, if the LFs of `text` have been counted already. */
pads_point pads_point_after_counted(const pads_ruler *ruler, pads_point point, pads_string text, uint64_t line_feeds);

/* Finds positions in a run of bytes, going on from the last one where it can. */
typedef struct pads_locator {
    pads_ruler *ruler;
    pads_string text;
    pads_point start, last;
    bool after_gap;
} pads_locator;

static inline pads_locator pads_locator_of(pads_ruler *ruler, pads_string text, pads_point start) {
    return (pads_locator){ruler, text, start, start, ruler->gap_end != 0};
}

static inline bool pads_locator_covers(const pads_locator *locator, const char *at) {
    return locator->ruler && (uintptr_t)at - (uintptr_t)locator->text.data <= locator->text.length;
}

/* All zero if `at` is not in the text. */
pads_position pads_locator_find(pads_locator *locator, const char *at);

#endif
