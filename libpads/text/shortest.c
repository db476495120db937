/* The numbers that round to a float form an interval. Scaled by a power of ten to a width between 1 and 10, it holds
 * at least one integer and at most one multiple of ten: the multiple if there is one, or else the nearest integer, is
 * the answer. That is the idea of Giulietti's Schubfach. Here the scaling is exact, so it needs no table: one
 * multiplication for doubles from about 1e-11 to 1e16, and long arithmetic for the rest. */
#include "text/shortest.h"

#include "text/digits.h"

/* Enough for 2^55 * 5^324, and for 2^55 * 2^679. */
enum { MAX_LIMBS = 14 };

typedef struct {
    uint64_t limbs[MAX_LIMBS]; /* the lowest first; zero from `count` on */
    int count;
    bool inexact; /* a division left a remainder */
} long_number;

static void multiply(long_number *number, uint64_t factor) {
    pads_uint carry = 0;
    for (int i = 0; i < number->count; i++, carry >>= 64) {
        carry += (pads_uint)number->limbs[i] * factor;
        number->limbs[i] = (uint64_t)carry;
    }
    if (carry)
        number->limbs[number->count++] = (uint64_t)carry;
}

static void divide(long_number *number, uint64_t divisor) {
    pads_uint rest = 0;
    for (int i = number->count - 1; i >= 0; i--) {
        rest = rest << 64 | number->limbs[i];
        number->limbs[i] = (uint64_t)(rest / divisor);
        rest -= (pads_uint)number->limbs[i] * divisor;
    }
    number->inexact |= rest != 0;
    number->count -= number->count > 1 && number->limbs[number->count - 1] == 0;
}

/* What is left without the lowest `bits`, made odd if anything has been lost. */
static uint64_t word_above(const long_number *number, int bits) {
    const uint64_t *limb = number->limbs + bits / 64;
    bool inexact = number->inexact || (*limb & ((UINT64_C(1) << bits % 64) - 1));
    for (const uint64_t *lower = number->limbs; lower < limb; lower++)
        inexact |= *lower != 0;
    return (uint64_t)(((pads_uint)limb[1] << 64 | limb[0]) >> bits % 64) | inexact;
}

static uint64_t step_of_five(int left) {
    return pads_powers_of_five[left < PADS_MAX_WORD_FIVE ? left : PADS_MAX_WORD_FIVE];
}

static uint64_t step_of_two(int left) { return UINT64_C(1) << (left < 63 ? left : 63); }

static uint64_t scale_long(uint64_t value, int twos, int fives) {
    long_number number = {{value}, 1, false};
    for (int left = fives; left > 0; left -= PADS_MAX_WORD_FIVE)
        multiply(&number, step_of_five(left));
    for (int left = twos; left > 0; left -= 63)
        multiply(&number, step_of_two(left));
    for (int left = -fives; left > 0; left -= PADS_MAX_WORD_FIVE)
        divide(&number, step_of_five(left));
    return word_above(&number, twos < 0 ? -twos : 0);
}

/* value * 2^twos * 5^fives, rounded down and made odd if that lost anything: it then compares with even numbers as
 * the exact product does. */
static inline uint64_t scale(uint64_t value, int twos, int fives) {
    if (PADS_UNLIKELY((unsigned)fives > PADS_MAX_WORD_FIVE || (unsigned)(twos + 63) >= 63))
        return scale_long(value, twos, fives);
    pads_uint product = (pads_uint)value * pads_powers_of_five[fives];
    uint64_t high = (uint64_t)(product >> 64), low = (uint64_t)product;
    return high << (64 + twos) | low >> -twos | (low << (64 + twos) != 0);
}

static inline void drop_zeros(pads_shortest *decimal, uint64_t power, int count) {
    bool divides = decimal->digits % power == 0;
    decimal->digits = divides ? decimal->digits / power : decimal->digits;
    decimal->exponent += divides ? count : 0;
}

/* `digits` ends in at most 15 zeros. */
static inline pads_shortest without_zeros(uint64_t digits, int exponent) {
    pads_shortest decimal = {digits, exponent};
    drop_zeros(&decimal, 100000000, 8);
    drop_zeros(&decimal, 10000, 4);
    drop_zeros(&decimal, 100, 2);
    drop_zeros(&decimal, 10, 1);
    return decimal;
}

/* The floor of log10(2^twos), or of three quarters of that power, in fixed point with 22 fraction bits. */
static inline int decimal_exponent(int twos, bool three_quarters) {
    return (twos * 1262611 - (three_quarters ? 524031 : 0)) >> 22;
}

/* For significand * 2^twos. The interval is `lopsided` at a power of two, where the float below is nearer. */
static inline pads_shortest shortest(uint64_t significand, int twos, bool lopsided) {
    int tens = decimal_exponent(twos, lopsided);
    uint64_t ends_excluded = significand & 1; /* a tie rounds to the even float */

    /* In quarters of 10^tens. */
    uint64_t least = scale(4 * significand - 2 + lopsided, twos - tens, -tens) + ends_excluded;
    uint64_t most = scale(4 * significand + 2, twos - tens, -tens) - ends_excluded;
    if (most / 40 * 40 >= least)
        return without_zeros(most / 40, tens + 1);

    uint64_t exact = scale(4 * significand, twos - tens, -tens);
    uint64_t nearest = (exact + 1 + (exact / 4 & 1)) / 4;
    return (pads_shortest){nearest + (4 * nearest < least), tens};
}

static inline pads_shortest shortest_of_fields(uint64_t fraction, int biased, int fraction_bits, int least_twos) {
    if (biased == 0)
        return shortest(fraction, least_twos, false);
    return shortest(fraction | UINT64_C(1) << fraction_bits, least_twos + biased - 1, fraction == 0 && biased > 1);
}

pads_shortest pads_shortest_float64(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return shortest_of_fields(bits & ((UINT64_C(1) << 52) - 1), (int)(bits >> 52 & 0x7FF), 52, -1074);
}

pads_shortest pads_shortest_float32(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return shortest_of_fields(bits & ((1U << 23) - 1), (int)(bits >> 23 & 0xFF), 23, -149);
}
