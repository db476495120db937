#include "text/digits.h"

#include <pads/text.h>
#include <stdlib.h>

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

int pads_string_compare(pads_string a, pads_string b) {
    size_t shared = a.length < b.length ? a.length : b.length;
    int order = shared ? memcmp(a.data, b.data, shared) : 0;
    return order ? ORDER(order, 0) : ORDER(a.length, b.length);
}

/* Multiplies by 10^shift; false if the result is not a whole pads_int. */
static bool shift_units(pads_int *units, int64_t shift) {
    if (*units == 0 || shift == 0)
        return true;
    if (shift > PADS_MAX_DIGITS || shift < -PADS_MAX_DIGITS)
        return false;
    pads_int power = (pads_int)pads_power_of_ten((size_t)pads_magnitude(shift));
    pads_uint largest = ~(pads_uint)0 / 2;
    if (shift > 0 ? pads_magnitude(*units) > largest / (pads_uint)power : *units % power != 0)
        return false;
    *units = shift > 0 ? *units * power : *units / power;
    return true;
}

bool pads_decimal_rescale(pads_decimal *value, int32_t scale) {
    if (!shift_units(&value->units, (int64_t)scale - value->scale))
        return false;
    value->scale = scale;
    return true;
}

/* One that overflows on its way to the other's scale is the further from zero. */
int pads_decimal_compare(pads_decimal a, pads_decimal b) {
    if (a.scale < b.scale && !pads_decimal_rescale(&a, b.scale))
        return ORDER(a.units, 0);
    if (b.scale < a.scale && !pads_decimal_rescale(&b, a.scale))
        return ORDER(0, b.units);
    return ORDER(a.units, b.units);
}

/* Correctly rounded: by one operation on exact operands, or by strtod on text that has no locale's point in it. */
double pads_decimal_to_double(pads_decimal value) {
    if (pads_magnitude(value.units) <= UINT64_C(1) << 53 && value.scale >= 0 && value.scale <= PADS_MAX_EXACT_TEN)
        return (double)(int64_t)value.units / pads_exact_powers_of_ten[value.scale];
    char text[2 * PADS_FORMAT_ROOM];
    char *end = pads_format_int(text, value.units);
    *end++ = 'e';
    *pads_format_int64(end, -(int64_t)value.scale) = '\0';
    return strtod(text, NULL);
}
