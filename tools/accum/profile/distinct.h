/* An estimate of how many keys differ: HyperLogLog. It depends only on the set of keys, not on order or merging. */
#ifndef ACCUM_DISTINCT_H
#define ACCUM_DISTINCT_H

#include "accum/profile/key.h"

enum {
    PADS_REGISTER_BITS = 14,
    PADS_REGISTERS = 1 << PADS_REGISTER_BITS,
    PADS_HIGHEST_RANK = 64 - PADS_REGISTER_BITS + 1,
};

/* The relative error that one estimate in 1000 exceeds: 3.3 standard errors of 1.04 / sqrt(PADS_REGISTERS). */
#define PADS_DISTINCT_ERROR 0.027

/* Zeroed, it has seen nothing. */
typedef struct pads_distinct {
    uint8_t ranks[PADS_REGISTERS];
} pads_distinct;

/* The hash's low bits pick a register. Its rank is one more than the zeros that lead the other bits. */
static inline void pads_distinct_add(pads_distinct *distinct, pads_key key) {
    uint64_t hash = pads_key_hash(key);
    uint8_t *held = &distinct->ranks[hash % PADS_REGISTERS];
    uint64_t rest = hash | (PADS_REGISTERS - 1);
    if (PADS_UNLIKELY(rest <= UINT64_MAX >> *held))
        *held = (uint8_t)(__builtin_clzll(rest) + 1);
}

void pads_distinct_merge(pads_distinct *distinct, const pads_distinct *other);
double pads_distinct_estimate(const pads_distinct *distinct);

#endif
