/* Threads go in step, so one on a slower or a shared core would hold up the rest. It takes smaller blocks instead. */
#ifndef PADS_SOURCE_PACE_H
#define PADS_SOURCE_PACE_H

#include "source/turnstile.h"

#include <stddef.h>

/* One thread's. It starts as zeros. */
typedef struct pads_pace {
    double cost;  /* seconds of work for a byte, of late; 0 until that is known */
    double began; /* the present block, and later by the time spent waiting since */
} pads_pace;

/* How much of `size` the thread can do while one whose cost is `least_cost` does it all; half at least. */
size_t pads_pace_share(const pads_pace *pace, double least_cost, size_t size);

/* The lowest cost of any thread, which forgets old ones, after one more has reported. */
double pads_pace_least(const pads_pace *pace, double least_cost);

void pads_pace_begin_block(pads_pace *pace);
/* Enters a turnstile. The wait does not count as work. */
void pads_pace_wait(pads_pace *pace, pads_turnstile *turnstile, uint64_t ticket);
void pads_pace_end_block(pads_pace *pace, size_t length);

#endif
