/* Arithmetic and conversions in expressions. */
#include <pads/runtime/eval.h>
#include <pads/text.h>

enum { LARGEST_SCALE = 10000, LAST_CODE_POINT = 0x10FFFF, FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };

static const pads_int largest = (pads_int)(~(pads_uint)0 >> 1);

bool pads_cannot(pads_input *in, const char *message) { return pads_reject(in, NULL, message) != NULL; }

bool pads_overflow(pads_input *in) { return pads_cannot(in, "overflow in `{code}`"); }

static bool division_by_zero(pads_input *in) { return pads_cannot(in, "division by zero in `{code}`"); }

static pads_uint magnitude(pads_int number) { return number < 0 ? -(pads_uint)number : (pads_uint)number; }

/* Not __builtin_mul_overflow, for which clang would call a routine that libgcc lacks. */
bool pads_multiply_wide(pads_input *in, pads_int a, pads_int b, pads_int *result) {
    pads_uint most = (pads_uint)largest + ((a < 0) != (b < 0));
    if (a != 0 && magnitude(b) > most / magnitude(a))
        return pads_overflow(in);
    *result = (pads_int)((pads_uint)a * (pads_uint)b);
    return true;
}

bool pads_divide_wide(pads_input *in, pads_int a, pads_int b, bool remainder, pads_int *result) {
    if (b == 0)
        return division_by_zero(in);
    if (b == -1)
        return pads_subtract(in, 0, remainder ? 0 : a, result);
    *result = remainder ? a % b : a / b;
    return true;
}

bool pads_float_divide(pads_input *in, double a, double b, double *result) {
    if (b == 0)
        return division_by_zero(in);
    *result = a / b;
    return !__builtin_isinf(*result) || __builtin_isinf(a) || pads_overflow(in);
}

static bool align(pads_input *in, pads_decimal *a, pads_decimal *b) {
    int32_t scale = a->scale > b->scale ? a->scale : b->scale;
    return (pads_decimal_rescale(a, scale) && pads_decimal_rescale(b, scale)) || pads_overflow(in);
}

bool pads_decimal_add(pads_input *in, pads_decimal a, pads_decimal b, pads_decimal *result) {
    if (!align(in, &a, &b))
        return false;
    result->scale = a.scale;
    return pads_add(in, a.units, b.units, &result->units);
}

bool pads_decimal_subtract(pads_input *in, pads_decimal a, pads_decimal b, pads_decimal *result) {
    return pads_subtract(in, 0, b.units, &b.units) && pads_decimal_add(in, a, b, result);
}

bool pads_decimal_multiply(pads_input *in, pads_decimal a, pads_decimal b, pads_decimal *result) {
    result->scale = a.scale + b.scale;
    return magnitude(result->scale) <= LARGEST_SCALE ? pads_multiply(in, a.units, b.units, &result->units)
                                                     : pads_overflow(in);
}

bool pads_check_scale(pads_input *in, pads_decimal *value, int32_t scale) {
    return pads_decimal_rescale(value, scale) ||
           pads_cannot(in, "a decimal has too many digits for its place in `{code}`");
}

bool pads_eval_string_of_int(pads_input *in, pads_int number, pads_string *result) {
    char *digits = pads_input_allocate(in, PADS_FORMAT_ROOM);
    if (digits)
        *result = pads_string_between(digits, pads_format_int(digits, number));
    return digits != NULL;
}

static bool number_of_string(pads_input *in, pads_kind kind, size_t size, pads_string text, void *result) {
    const pads_type type = {.kind = kind, .size = size};
    return pads_scalar_from_text(&type, text, in->arena, result, NULL) ||
           pads_cannot(in, "a string is not a number in `{code}`");
}

bool pads_eval_int_of_string(pads_input *in, pads_string text, pads_int *result) {
    return number_of_string(in, PADS_INT, sizeof *result, text, result);
}

bool pads_eval_float_of_string(pads_input *in, pads_string text, double *result) {
    return number_of_string(in, PADS_FLOAT, sizeof *result, text, result);
}

bool pads_eval_int_of_float(pads_input *in, double number, pads_int *result) {
    if (!(number > -(double)largest && number < (double)largest))
        return pads_overflow(in);
    *result = (pads_int)number;
    return true;
}

bool pads_eval_int_of_char(pads_input *in, pads_char character, pads_int *result) {
    (void)in;
    *result = pads_char_is_stray(character) ? character - PADS_STRAY_BYTE : character;
    return true;
}

bool pads_eval_char_of_int(pads_input *in, pads_int code, pads_char *result) {
    *result = (pads_char)code;
    return (code >= 0 && code <= LAST_CODE_POINT && (code < FIRST_SURROGATE || code > LAST_SURROGATE)) ||
           pads_cannot(in, "a number is no character's code in `{code}`");
}
