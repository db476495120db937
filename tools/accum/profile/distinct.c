#include "accum/profile/distinct.h"

#include <math.h>

void pads_distinct_merge(pads_distinct *distinct, const pads_distinct *other) {
    for (size_t i = 0; i < PADS_REGISTERS; i++)
        distinct->ranks[i] = other->ranks[i] > distinct->ranks[i] ? other->ranks[i] : distinct->ranks[i];
}

/* The weight of the empty registers, given their share x: x + the sum over k > 0 of x^(2^k) * 2^(k-1). */
static double weight_of_empty(double share) {
    double weight = share;
    for (int k = 1; k <= 64; k++) {
        share *= share;
        weight += ldexp(share, k - 1);
    }
    return weight;
}

/* Ertl's estimator, which needs no table of biases. Its term for full registers matters only near 2^64 keys. */
double pads_distinct_estimate(const pads_distinct *distinct) {
    uint32_t with_rank[PADS_HIGHEST_RANK + 1] = {0};
    for (size_t i = 0; i < PADS_REGISTERS; i++)
        with_rank[distinct->ranks[i]]++;
    double weight = PADS_REGISTERS * weight_of_empty((double)with_rank[0] / PADS_REGISTERS);
    for (int rank = 1; rank <= PADS_HIGHEST_RANK; rank++)
        weight += ldexp(with_rank[rank], -rank);
    return (double)PADS_REGISTERS * PADS_REGISTERS / (2 * M_LN2 * weight);
}
