#include "accum/profile/sum.h"

#include <stdlib.h>

enum {
    TERM_DIGITS = 58,    /* of 2^191 */
    CARRY_DIGITS = 11,   /* what adding a term for each scale can put in front */
    DECIMAL_DIGITS = 38, /* that always fit in a pads_decimal */
};

static void add_to(pads_term *term, pads_uint low, uint64_t high) {
    term->low += low;
    term->high += high + (term->low < low);
}

static pads_term negated(pads_term term) {
    pads_term result = {~term.low, ~term.high, term.scale};
    add_to(&result, 1, 0);
    return result;
}

bool pads_sum_add_term(pads_sum *sum, pads_term term) {
    for (size_t i = 0; i < sum->length; i++)
        if (sum->terms[i].scale == term.scale) {
            add_to(&sum->terms[i], term.low, term.high);
            return true;
        }
    pads_term *terms = realloc(sum->terms, (sum->length + 1) * sizeof *terms);
    if (!terms)
        return false;
    terms[sum->length++] = term;
    sum->terms = terms;
    return true;
}

bool pads_sum_add(pads_sum *sum, pads_decimal value, uint64_t times) {
    pads_uint magnitude = value.units < 0 ? -(pads_uint)value.units : (pads_uint)value.units;
    pads_term product = {(pads_uint)(uint64_t)magnitude * times, 0, value.scale};
    pads_uint upper = (magnitude >> 64) * times;
    add_to(&product, upper << 64, (uint64_t)(upper >> 64));
    return pads_sum_add_term(sum, value.units < 0 ? negated(product) : product);
}

/* Divides a term that is not negative by ten, and returns the remainder. */
static int take_digit(pads_term *term) {
    pads_uint middle = (pads_uint)(term->high % 10) << 64 | term->low >> 64;
    pads_uint bottom = (middle % 10) << 64 | (uint64_t)term->low;
    term->high /= 10;
    term->low = (middle / 10) << 64 | bottom / 10;
    return (int)(bottom % 10);
}

/* A sum written out, least significant digit first. There is a digit before the point. */
typedef struct digits {
    int64_t *at;
    size_t length, fraction;
    bool negative;
} digits;

/* Brings each digit into 0 to 9. False if the number is negative, which leaves its ten's complement. */
static bool carry(const digits *number) {
    int64_t carried = 0;
    for (size_t i = 0; i < number->length; i++) {
        int64_t total = number->at[i] + carried;
        number->at[i] = (total % 10 + 10) % 10;
        carried = (total - number->at[i]) / 10;
    }
    return carried == 0;
}

static void spread_term(const digits *number, pads_term term) {
    bool negative = term.high >> 63;
    pads_term rest = negative ? negated(term) : term;
    for (int64_t *digit = number->at + ((int64_t)number->fraction - term.scale); rest.low || rest.high; digit++)
        *digit += negative ? -take_digit(&rest) : take_digit(&rest);
}

/* The caller frees `at`, which is NULL if memory ran out. */
static digits digits_of(const pads_sum *sum) {
    int64_t finest = 0;
    int64_t coarsest = 0;
    for (size_t i = 0; i < sum->length; i++) {
        finest = sum->terms[i].scale > finest ? sum->terms[i].scale : finest;
        coarsest = sum->terms[i].scale < coarsest ? sum->terms[i].scale : coarsest;
    }
    digits number = {.length = (size_t)(finest - coarsest) + TERM_DIGITS + CARRY_DIGITS, .fraction = (size_t)finest};
    number.at = calloc(number.length, sizeof *number.at);
    if (!number.at)
        return number;
    for (size_t i = 0; i < sum->length; i++)
        spread_term(&number, sum->terms[i]);
    number.negative = !carry(&number);
    for (size_t i = 0; number.negative && i < number.length; i++)
        number.at[i] = -number.at[i];
    carry(&number);
    return number;
}

static size_t significant_length(const digits *number, size_t least) {
    size_t length = number->length;
    while (length > least && !number->at[length - 1])
        length--;
    return length;
}

void pads_put_sum(pads_buffer *out, const pads_sum *sum) {
    digits number = digits_of(sum);
    if (!number.at) {
        out->failed = true;
        return;
    }
    pads_buffer_put(out, number.negative ? "-" : "");
    for (size_t i = significant_length(&number, number.fraction + 1); i > 0; i--) {
        pads_buffer_put(out, i == number.fraction ? "." : "");
        pads_buffer_put_byte(out, (char)('0' + number.at[i - 1]));
    }
    free(number.at);
}

bool pads_sum_to_double(const pads_sum *sum, double *result) {
    digits number = digits_of(sum);
    if (!number.at)
        return false;
    size_t length = significant_length(&number, 0);
    size_t dropped = length > DECIMAL_DIGITS ? length - DECIMAL_DIGITS : 0;
    pads_int units = 0;
    for (size_t i = length; i > dropped; i--)
        units = units * 10 + number.at[i - 1];
    int32_t scale = (int32_t)((int64_t)number.fraction - (int64_t)dropped);
    *result = pads_decimal_to_double((pads_decimal){number.negative ? -units : units, scale});
    free(number.at);
    return true;
}

void pads_sum_release(pads_sum *sum) {
    free(sum->terms);
    *sum = (pads_sum){0};
}
