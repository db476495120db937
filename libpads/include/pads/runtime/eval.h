/* For generated code: the operations of expressions. One that has no result returns false after pads_reject. */
#ifndef PADS_RUNTIME_EVAL_H
#define PADS_RUNTIME_EVAL_H

#include <pads/runtime/relation.h>
#include <pads/type.h>

PADS_BEGIN_API

#define PADS_TEXT(literal) ((pads_string){literal, sizeof(literal) - 1})

/* In `message`, {code} stands for the expression. Always returns false. */
__attribute__((cold)) bool pads_cannot(pads_input *in, const char *message);
__attribute__((cold)) bool pads_overflow(pads_input *in);

static inline pads_int pads_int_from(uint64_t high, uint64_t low) { return (pads_int)((pads_uint)high << 64 | low); }

static inline bool pads_add(pads_input *in, pads_int a, pads_int b, pads_int *result) {
    return !__builtin_add_overflow(a, b, result) || pads_overflow(in);
}

static inline bool pads_subtract(pads_input *in, pads_int a, pads_int b, pads_int *result) {
    return !__builtin_sub_overflow(a, b, result) || pads_overflow(in);
}

bool pads_multiply_wide(pads_input *in, pads_int a, pads_int b, pads_int *result);
bool pads_divide_wide(pads_input *in, pads_int a, pads_int b, bool remainder, pads_int *result);

static inline bool pads_multiply(pads_input *in, pads_int a, pads_int b, pads_int *result) {
    if (PADS_UNLIKELY(a != (int64_t)a || b != (int64_t)b))
        return pads_multiply_wide(in, a, b, result);
    *result = (pads_int)(int64_t)a * (int64_t)b;
    return true;
}

/* These round toward zero. */
static inline bool pads_divide(pads_input *in, pads_int a, pads_int b, pads_int *result) {
    if (PADS_UNLIKELY(a != (int64_t)a || b <= 0 || b > INT64_MAX))
        return pads_divide_wide(in, a, b, false, result);
    *result = (int64_t)a / (int64_t)b;
    return true;
}

static inline bool pads_modulo(pads_input *in, pads_int a, pads_int b, pads_int *result) {
    if (PADS_UNLIKELY(a != (int64_t)a || b <= 0 || b > INT64_MAX))
        return pads_divide_wide(in, a, b, true, result);
    *result = (int64_t)a % (int64_t)b;
    return true;
}

static inline bool pads_shift_left(pads_input *in, pads_int a, pads_int count, pads_int *result) {
    if (count < 0 || count > 126)
        return pads_cannot(in, "a shift by less than 0 or more than 126 in `{code}`");
    *result = (pads_int)((pads_uint)a << (int)count);
    return *result >> (int)count == a || pads_overflow(in);
}

static inline bool pads_shift_right(pads_input *in, pads_int a, pads_int count, pads_int *result) {
    if (count < 0 || a < 0)
        return pads_cannot(in, "`lsr` with a negative number in `{code}`");
    *result = count > 126 ? 0 : a >> (int)count;
    return true;
}

/* A result that is infinite although its operands are not has overflowed. */
#define PADS_FLOAT_OPERATION(name, op)                                                                                 \
    static inline bool pads_float_##name(pads_input *in, double a, double b, double *result) {                         \
        *result = a op b;                                                                                              \
        return !__builtin_isinf(*result) || __builtin_isinf(a) || __builtin_isinf(b) || pads_overflow(in);             \
    }

PADS_FLOAT_OPERATION(add, +)
PADS_FLOAT_OPERATION(subtract, -)
PADS_FLOAT_OPERATION(multiply, *)
bool pads_float_divide(pads_input *in, double a, double b, double *result);

bool pads_decimal_add(pads_input *in, pads_decimal a, pads_decimal b, pads_decimal *result);
bool pads_decimal_subtract(pads_input *in, pads_decimal a, pads_decimal b, pads_decimal *result);
bool pads_decimal_multiply(pads_input *in, pads_decimal a, pads_decimal b, pads_decimal *result);

static inline bool pads_check_range(pads_input *in, pads_int value, pads_int least, pads_int most) {
    return (value >= least && value <= most) || pads_cannot(in, "a number is out of range for its place in `{code}`");
}

static inline bool pads_check_index(pads_input *in, pads_int index, size_t length) {
    return (index >= 0 && index < (pads_int)length) || pads_cannot(in, "an index is out of bounds in `{code}`");
}

/* Gives a decimal the scale of its place. */
bool pads_check_scale(pads_input *in, pads_decimal *value, int32_t scale);

/* Orders two values of any type: by their first part that differs, with Nothing and earlier constructors first. */
int pads_compare(pads_input *in, const pads_type *type, const void *a, const void *b);

/* Strings are counted and indexed in characters. */
pads_int pads_character_count(pads_string text);
bool pads_character_at(pads_input *in, pads_string text, pads_int index, pads_char *result);
bool pads_string_of_char(pads_input *in, pads_char character, pads_string *result);
bool pads_concatenate(pads_input *in, pads_string a, pads_string b, pads_string *result);

/* The predefined functions. */
bool pads_eval_lines(pads_input *in, pads_string text, pads_list *result);
bool pads_eval_split(pads_input *in, pads_string separator, pads_string text, pads_list *result);
bool pads_eval_join(pads_input *in, pads_string separator, pads_list strings, pads_string *result);
bool pads_eval_flatten(pads_input *in, size_t element_size, pads_list lists, pads_list *result);
bool pads_eval_trim(pads_input *in, pads_string text, pads_string *result);
bool pads_eval_lowercase(pads_input *in, pads_string text, pads_string *result);
bool pads_eval_uppercase(pads_input *in, pads_string text, pads_string *result);
bool pads_eval_starts_with(pads_input *in, pads_string prefix, pads_string text, bool *result);
bool pads_eval_ends_with(pads_input *in, pads_string suffix, pads_string text, bool *result);
bool pads_eval_contains(pads_input *in, pads_string part, pads_string text, bool *result);
bool pads_eval_substring(pads_input *in, pads_int start, pads_int count, pads_string text, pads_string *result);
bool pads_eval_string_of_int(pads_input *in, pads_int number, pads_string *result);
bool pads_eval_int_of_string(pads_input *in, pads_string text, pads_int *result);
bool pads_eval_float_of_string(pads_input *in, pads_string text, double *result);
bool pads_eval_int_of_float(pads_input *in, double number, pads_int *result);
bool pads_eval_int_of_char(pads_input *in, pads_char character, pads_int *result);
bool pads_eval_char_of_int(pads_input *in, pads_int code, pads_char *result);

PADS_END_API
#endif
