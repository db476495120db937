/* Floats and decimals in text. */
#include "base/column.h"
#include "base/numeral.h"
#include "text/shortest.h"

#include <float.h>
#include <math.h>
#include <pads/text.h>

#define EXPECTED_NUMBER "expected a number, found {found}"

/* Reads nan, inf or infinity, which must not be the start of a longer word. */
static const char *read_name(pads_input *in, const char *at, double *value) {
    int sign = pads_peek(in, at);
    const char *word = at + (sign == '-' || sign == '+');
    const char *end = pads_match_word(in, word, "nan");
    *value = end ? NAN : sign == '-' ? -INFINITY : INFINITY;
    end = end ? end : pads_match_word(in, word, "infinity");
    end = end ? end : pads_match_word(in, word, "inf");
    return end && !pads_is_letter(pads_peek(in, end)) ? end : pads_reject(in, at, EXPECTED_NUMBER);
}

PADS_INLINE const char *scan_float(pads_input *in, const char *at, pads_numeral *numeral) {
    const char *end = pads_scan_numeral(in, at, numeral);
    int letter = end ? pads_peek(in, end) | 0x20 : 0;
    return letter == 'e' || letter == 'd' ? pads_scan_exponent(in, end, &numeral->exponent) : end;
}

/* Whether the digits and the power of ten are both exact in a float, so that one division rounds correctly. */
static inline bool is_short(const pads_numeral *numeral, unsigned bits, int64_t places) {
    return numeral->count <= PADS_WORD_DIGITS && numeral->word >> bits == 0 && numeral->exponent <= 0 &&
           numeral->exponent >= -places;
}

const char *pads_read_float64(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    pads_numeral numeral;
    const char *end = scan_float(in, at, &numeral);
    if (PADS_UNLIKELY(!end))
        return read_name(in, at, value);
    double magnitude = PADS_LIKELY(is_short(&numeral, DBL_MANT_DIG, PADS_MAX_EXACT_TEN))
                           ? (double)(int64_t)numeral.word / pads_exact_powers_of_ten[-numeral.exponent]
                           : pads_numeral_to_double(&numeral);
    *(double *)value = numeral.negative ? -magnitude : magnitude;
    return isinf(magnitude) ? pads_reject_span(in, at, end, "{text} is out of range for Pfloat64 (up to 1.8e308)")
                            : end;
}

const char *pads_read_float32(pads_input *in, const char *at, const pads_arg *args, void *value) {
    enum { MAX_EXACT_TEN = 10 };
    (void)args;
    pads_numeral numeral;
    const char *end = scan_float(in, at, &numeral);
    if (PADS_UNLIKELY(!end)) {
        double named;
        end = read_name(in, at, &named);
        *(float *)value = (float)named;
        return end;
    }
    float magnitude = PADS_LIKELY(is_short(&numeral, FLT_MANT_DIG, MAX_EXACT_TEN))
                          ? (float)(int32_t)numeral.word / (float)pads_exact_powers_of_ten[-numeral.exponent]
                          : pads_numeral_to_float(&numeral);
    *(float *)value = numeral.negative ? -magnitude : magnitude;
    return isinf(magnitude) ? pads_reject_span(in, at, end, "{text} is out of range for Pfloat32 (up to 3.4e38)") : end;
}

/* Shortens the canonical text at `start`: 0.5 to .5, 1200000 to 12e5, Infinity to Inf. */
static void tighten(pads_output *out, size_t start, double value, bool single) {
    if (isinf(value) && !out->bytes->failed)
        out->bytes->length -= strlen("inity");
    pads_drop_idle_zeros(out, start);
    if (value == 0 || !isfinite(value))
        return;
    pads_shortest decimal = single ? pads_shortest_float32((float)value) : pads_shortest_float64(value);
    char text[2 * PADS_FORMAT_ROOM];
    char *end = pads_format_int64(text, value < 0 ? -(int64_t)decimal.digits : (int64_t)decimal.digits);
    *end++ = 'e';
    end = pads_format_int64(end, decimal.exponent);
    if ((size_t)(end - text) < out->bytes->length - start) {
        out->bytes->length = start;
        pads_buffer_put_string(out->bytes, pads_string_between(text, end));
    }
}

static bool put_float(pads_output *out, double value, bool single, bool tight) {
    size_t start = out->bytes->length;
    char text[PADS_FORMAT_ROOM];
    char *end = single ? pads_format_float32(text, (float)value) : pads_format_float64(text, value);
    pads_buffer_put_string(out->bytes, pads_string_between(text, end));
    if (tight)
        tighten(out, start, value, single);
    return true;
}

static bool spell_float64(pads_output *out, const pads_arg *args, const void *value, bool tight) {
    (void)args;
    return put_float(out, *(const double *)value, false, tight);
}

static bool spell_float32(pads_output *out, const pads_arg *args, const void *value, bool tight) {
    (void)args;
    return put_float(out, *(const float *)value, true, tight);
}

const char *pads_read_decimal(pads_input *in, const char *at, const pads_arg *args, void *value) {
    int64_t scale = args[0].number;
    if (!pads_scale_is_valid(scale))
        return pads_reject_with_number(in, at, PADS_BAD_SCALE, scale);
    pads_numeral numeral;
    const char *end = pads_scan_numeral(in, at, &numeral);
    if (!end)
        return pads_reject(in, at, EXPECTED_NUMBER);
    pads_decimal *decimal = value;
    decimal->scale = (int32_t)scale;
    pads_fit fit = pads_numeral_to_units(&numeral, scale, pads_largest_of_digits(PADS_MAX_DIGITS), &decimal->units);
    if (PADS_LIKELY(fit == PADS_FITS))
        return end;
    pads_reject_span(in, at, end,
                     fit == PADS_TOO_MANY_PLACES ? "{text} has more decimal places than Pdecimal({number}) holds"
                                                 : "{text} is out of range for Pdecimal({number}) (38 digits)");
    in->fault.number = scale;
    return NULL;
}

static bool spell_decimal(pads_output *out, const pads_arg *args, const void *value, bool tight) {
    size_t start = out->bytes->length;
    pads_int units;
    if (!pads_decimal_units(out, *(const pads_decimal *)value, args[0].number, pads_largest_of_digits(PADS_MAX_DIGITS),
                            &units))
        return false;
    pads_put_decimal(out->bytes, (pads_decimal){units, (int32_t)args[0].number});
    if (tight)
        pads_drop_idle_zeros(out, start);
    return true;
}

static const pads_notation float32_notation = {spell_float32, false};
static const pads_notation float64_notation = {spell_float64, false};
static const pads_notation decimal_notation = {spell_decimal, false};

PADS_DEFINE_NUMBER(float32, 0, float32_notation);
PADS_DEFINE_NUMBER(float64, 0, float64_notation);
PADS_DEFINE_NUMBER(decimal, 1, decimal_notation);
