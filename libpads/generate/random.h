/* Random numbers. Draw at most one in an expression: C leaves the order of operands to the compiler. */
#ifndef PADS_GENERATE_RANDOM_H
#define PADS_GENERATE_RANDOM_H

#include <pads/value.h>

/* Any seed will do as the state. */
typedef struct pads_random {
    uint64_t state;
} pads_random;

/* Steele, Lea and Flood's SplitMix64. */
static inline uint64_t pads_random_bits(pads_random *random) {
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static inline uint64_t pads_random_below(pads_random *random, uint64_t bound) {
    return (uint64_t)((pads_uint)pads_random_bits(random) * bound >> 64);
}

/* Both ends are included. */
static inline uint64_t pads_random_between(pads_random *random, uint64_t least, uint64_t most) {
    return least + pads_random_below(random, most - least + 1);
}

static inline bool pads_one_in(pads_random *random, uint64_t count) { return pads_random_below(random, count) == 0; }

/* Up to `most`, with each order of magnitude about as likely as another. */
static inline uint64_t pads_random_magnitude(pads_random *random, uint64_t most) {
    uint64_t bound = most >> pads_random_below(random, 64 - (uint64_t)__builtin_clzll(most | 1));
    return bound == UINT64_MAX ? pads_random_bits(random) : pads_random_below(random, bound + 1);
}

static inline char pads_random_of(pads_random *random, const char *alphabet) {
    return alphabet[pads_random_below(random, strlen(alphabet))];
}

#endif
