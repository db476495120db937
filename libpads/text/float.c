/* Floats as text. Copies have fixed sizes, which PADS_FORMAT_ROOM allows, so that none is a call. */
#include "text/digits.h"
#include "text/shortest.h"

#include <math.h>
#include <pads/text.h>

/* A float has an exponent if it would need more digits before its point, or more zeros after it. A reader that takes
 * the padded digits for an integer still gets the double's exact value. */
enum { MAX_WHOLE_DIGITS = 16, MAX_LEADING_ZEROS = 5 };

enum { DIGITS_ROOM = 24 };

/* Puts a point after the first `whole` of the `count` digits at `to`. */
static char *insert_point(char *to, int count, int whole) {
    char fraction[MAX_WHOLE_DIGITS];
    memcpy(fraction, to + whole, sizeof fraction);
    memcpy(to + whole + 1, fraction, sizeof fraction);
    to[whole] = '.';
    return to + count + (count > whole);
}

static char *insert_leading_zeros(char *to, int count, int zeros) {
    char digits[DIGITS_ROOM];
    memcpy(digits, to, sizeof digits);
    memset(to, '0', 2 + MAX_LEADING_ZEROS);
    to[1] = '.';
    memcpy(to + 2 + zeros, digits, sizeof digits);
    return to + 2 + zeros + count;
}

static char *lay_out(char *to, bool negative, pads_shortest decimal) {
    *to = '-';
    to += negative;
    int count = (int)(pads_format_uint64(to, decimal.digits) - to);
    int whole = count + decimal.exponent;
    if (whole > MAX_WHOLE_DIGITS || whole < -MAX_LEADING_ZEROS) {
        to = insert_point(to, count, 1);
        *to++ = 'e';
        return pads_format_int64(to, whole - 1);
    }
    if (whole <= 0)
        return insert_leading_zeros(to, count, -whole);
    if (whole < count)
        return insert_point(to, count, whole);
    memset(to + count, '0', MAX_WHOLE_DIGITS);
    return to + whole;
}

/* Negative zero has a point, because JSON readers take -0 for the integer. */
static const char *name_of(double value) {
    if (isnan(value))
        return "NaN";
    if (signbit(value))
        return value == 0 ? "-0.0" : "-Infinity";
    return value == 0 ? "0" : "Infinity";
}

static char *format_name(char *to, double value) {
    for (const char *name = name_of(value); *name; name++)
        *to++ = *name;
    return to;
}

/* Most measurements have at most four places. Two decimals of up to 15 digits never read as the same double, so if
 * one reads as this value it is the shortest. NULL if none does. */
static char *format_with_few_places(char *to, double value) {
    double magnitude = fabs(value);
    int64_t units = magnitude < 1e11 ? (int64_t)(magnitude * 1e4 + 0.5) : 0;
    if (units == 0 || (double)units / 1e4 != magnitude)
        return NULL;
    *to = '-';
    to = pads_format_uint64(to + (value < 0), (uint64_t)units / 10000);
    uint32_t places = pads_four_digits((uint32_t)((uint64_t)units % 10000));
    uint64_t used = (uint64_t)(places ^ PADS_FOUR_ZEROS) << 16 | 1;
    size_t last = (size_t)(63 - __builtin_clzll(used)) / 8;
    return pads_put_word(to, (uint64_t)places << 8 | '.', last);
}

char *pads_format_float64(char *to, double value) {
    char *end = format_with_few_places(to, value);
    if (end)
        return end;
    if (value == 0 || !isfinite(value))
        return format_name(to, value);
    return lay_out(to, value < 0, pads_shortest_float64(value));
}

char *pads_format_float32(char *to, float value) {
    if (value == 0 || !isfinite(value))
        return format_name(to, value);
    return lay_out(to, value < 0, pads_shortest_float32(value));
}
