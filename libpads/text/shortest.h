/* The shortest decimal that reads back as a given float; of several, the nearest. */
#ifndef PADS_TEXT_SHORTEST_H
#define PADS_TEXT_SHORTEST_H

#include <stdint.h>

/* digits * 10^exponent, where `digits` does not end in 0. */
typedef struct pads_shortest {
    uint64_t digits;
    int exponent;
} pads_shortest;

/* `value` is finite and not zero. Its sign is ignored. */
pads_shortest pads_shortest_float64(double value);
pads_shortest pads_shortest_float32(float value);

#endif
