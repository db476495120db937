/* A real number as it is written, and its conversion to the types that hold one. */
#ifndef PADS_BASE_NUMERAL_H
#define PADS_BASE_NUMERAL_H

#include "base/scan.h"

/* Bounds the text of a decimal, whose scale may come from the data. */
enum { PADS_MAX_SCALE = 1000 };
#define PADS_NO_SIGN "the number is negative, and its field has no sign"
#define PADS_BAD_SCALE "the scale {number} is out of range (-1000 to 1000)"

static inline bool pads_scale_is_valid(int64_t scale) { return scale >= -PADS_MAX_SCALE && scale <= PADS_MAX_SCALE; }

/* The digits, read as an integer, times 10^exponent. */
typedef struct pads_numeral {
    bool negative;
    pads_string digits; /* with the point, if there is one */
    int64_t count;      /* of digits */
    uint64_t word;      /* their value, if there are at most PADS_WORD_DIGITS */
    int64_t exponent;
} pads_numeral;

/* Reads a sign, digits and a point. NULL, without a rejection, if there is no digit. */
PADS_INLINE const char *pads_scan_numeral(pads_input *in, const char *at, pads_numeral *numeral) {
    int sign = pads_peek(in, at);
    const char *digits = at + (sign == '-' || sign == '+');
    uint64_t word = 0;
    const char *point = pads_gather_digits(in, digits, &word);
    const char *fraction = point + (pads_peek(in, point) == '.');
    const char *end = fraction == point ? point : pads_gather_digits(in, fraction, &word);
    *numeral = (pads_numeral){sign == '-', pads_string_between(digits, end), (point - digits) + (end - fraction), word,
                              fraction - end};
    return numeral->count ? end : NULL;
}

/* Applies the exponent whose letter stands at `at`, and returns its end; or `at` if no digits follow. */
const char *pads_scan_exponent(pads_input *in, const char *at, int64_t *exponent);

/* Its magnitude, correctly rounded; infinite if it is too large. */
double pads_numeral_to_double(const pads_numeral *numeral);
float pads_numeral_to_float(const pads_numeral *numeral);

typedef enum pads_fit { PADS_FITS, PADS_TOO_MANY_PLACES, PADS_TOO_MANY_DIGITS } pads_fit;

/* The numeral times 10^scale, if that is an integer whose magnitude is at most `largest`. */
pads_fit pads_numeral_to_units(const pads_numeral *numeral, int64_t scale, pads_uint largest, pads_int *units);

/* The same for a decimal that is to be written. False, with a refusal, if it does not fit. */
bool pads_decimal_units(pads_output *out, pads_decimal value, int64_t scale, pads_uint largest, pads_int *units);

static inline pads_uint pads_largest_of_digits(size_t digits) { return pads_power_of_ten(digits) - 1; }

/* The last `count` digits of `units`, as numbers. */
static inline void pads_split_digits(pads_int units, uint8_t *digits, size_t count) {
    for (pads_uint rest = pads_magnitude(units); count > 0; rest /= 10)
        digits[--count] = (uint8_t)(rest % 10);
}

#endif
