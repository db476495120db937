#include "base/numeral.h"

#include "base/write.h"

#include <math.h>
#include <pads/text.h>
#include <stdlib.h>

/* Beyond any count of digits that could make up for it. */
#define HUGE_EXPONENT INT64_C(100000000000000000)

const char *pads_scan_exponent(pads_input *in, const char *at, int64_t *exponent) {
    int sign = pads_peek(in, at + 1);
    const char *digits = at + 1 + (sign == '-' || sign == '+'), *end = digits;
    int64_t magnitude = 0;
    for (; pads_is_digit(pads_peek(in, end)); end++)
        magnitude = magnitude < HUGE_EXPONENT ? magnitude * 10 + (*end - '0') : magnitude;
    *exponent += sign == '-' ? -magnitude : magnitude;
    return end == digits ? at : end;
}

/* bits * 2^twos. `bits` is exact, or has over 60 significant bits and is odd, so that it rounds as the number does. */
typedef struct {
    uint64_t bits;
    int twos;
} binary_number;

static binary_number top_word(pads_uint wide, int twos, bool inexact) {
    uint64_t high = (uint64_t)(wide >> 64);
    int excess = high ? 64 - __builtin_clzll(high) : 0;
    inexact |= wide >> excess << excess != wide;
    return (binary_number){(uint64_t)(wide >> excess) | inexact, twos + excess};
}

static bool fits_wide_arithmetic(const pads_numeral *numeral) {
    return numeral->count <= PADS_WORD_DIGITS && numeral->word && llabs(numeral->exponent) <= PADS_MAX_WORD_FIVE;
}

static binary_number to_binary(uint64_t word, int exponent) {
    uint64_t fives = pads_powers_of_five[abs(exponent)];
    if (exponent >= 0)
        return top_word((pads_uint)word * fives, exponent, false);
    int shift = __builtin_clzll(word) + 63 - __builtin_clzll(fives);
    pads_uint dividend = (pads_uint)word << shift;
    uint64_t quotient = (uint64_t)(dividend / fives);
    return (binary_number){quotient | ((pads_uint)quotient * fives != dividend), exponent - shift};
}

/* No number that lies half way between two doubles has more significant digits. */
enum { DECISIVE_DIGITS = 768, PLAIN_ROOM = DECISIVE_DIGITS + 2 * PADS_FORMAT_ROOM };

/* Spells the magnitude for strtod, without a point, so that no locale reads it otherwise. */
static const char *spell_plainly(const pads_numeral *numeral, char text[PLAIN_ROOM]) {
    size_t count = 0;
    int64_t dropped = 0;
    bool inexact = false;
    for (size_t i = 0; i < numeral->digits.length; i++) {
        char digit = numeral->digits.data[i];
        if (digit == '.' || (digit == '0' && count == 0))
            continue;
        if (count < DECISIVE_DIGITS) {
            text[count++] = digit;
        } else {
            dropped++;
            inexact |= digit != '0';
        }
    }
    text[count++] = inexact ? '1' : '0';
    text[count++] = 'e';
    *pads_format_int64(text + count, numeral->exponent + dropped - 1) = '\0';
    return text;
}

double pads_numeral_to_double(const pads_numeral *numeral) {
    char text[PLAIN_ROOM];
    if (!fits_wide_arithmetic(numeral))
        return strtod(spell_plainly(numeral, text), NULL);
    binary_number number = to_binary(numeral->word, (int)numeral->exponent);
    return ldexp((double)number.bits, number.twos);
}

float pads_numeral_to_float(const pads_numeral *numeral) {
    char text[PLAIN_ROOM];
    if (!fits_wide_arithmetic(numeral))
        return strtof(spell_plainly(numeral, text), NULL);
    binary_number number = to_binary(numeral->word, (int)numeral->exponent);
    return ldexpf((float)number.bits, number.twos);
}

static bool append_digit(pads_uint *sum, unsigned digit, pads_uint largest) {
    return !__builtin_mul_overflow(*sum, (pads_uint)10, sum) && !__builtin_add_overflow(*sum, (pads_uint)digit, sum) &&
           *sum <= largest;
}

static pads_fit shift_digits(const pads_numeral *numeral, int64_t shift, pads_uint largest, pads_uint *sum) {
    int64_t wanted = numeral->count + shift;
    for (size_t i = 0; i < numeral->digits.length; i++) {
        char digit = numeral->digits.data[i];
        if (digit == '.')
            continue;
        if (wanted <= 0 && digit != '0')
            return PADS_TOO_MANY_PLACES;
        if (wanted > 0 && !append_digit(sum, (unsigned)(digit - '0'), largest))
            return PADS_TOO_MANY_DIGITS;
        wanted--;
    }
    for (; wanted > 0 && *sum; wanted--)
        if (!append_digit(sum, 0, largest))
            return PADS_TOO_MANY_DIGITS;
    return PADS_FITS;
}

pads_fit pads_numeral_to_units(const pads_numeral *numeral, int64_t scale, pads_uint largest, pads_int *units) {
    int64_t shift = numeral->exponent + scale;
    pads_uint magnitude = 0;
    pads_fit fit = PADS_FITS;
    if (numeral->count <= PADS_WORD_DIGITS && shift >= 0 && shift <= PADS_WORD_DIGITS)
        magnitude = (pads_uint)numeral->word * pads_word_power_of_ten((size_t)shift);
    else
        fit = shift_digits(numeral, shift, largest, &magnitude);
    *units = (pads_int)(numeral->negative ? -magnitude : magnitude);
    return magnitude > largest ? PADS_TOO_MANY_DIGITS : fit;
}

bool pads_decimal_units(pads_output *out, pads_decimal value, int64_t scale, pads_uint largest, pads_int *units) {
    if (!pads_scale_is_valid(scale))
        return pads_refuse(out, "the scale is out of range");
    bool rescaled = pads_decimal_rescale(&value, (int32_t)scale);
    if (!rescaled && scale < value.scale)
        return pads_refuse(out, "the number has more decimal places than its field");
    if (!rescaled || pads_magnitude(value.units) > largest)
        return pads_refuse(out, "the number is too large for its field");
    *units = value.units;
    return true;
}
