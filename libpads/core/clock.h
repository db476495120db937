#ifndef PADS_CORE_CLOCK_H
#define PADS_CORE_CLOCK_H

#include <time.h>

/* Seconds on a clock that never goes back. Only differences mean anything. */
static inline double pads_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

#endif
