/* For generated code: the kernels of numbers in text, as in take.h. Each guesses that its number fills the field up
 * to the next delimiter, so that finding the next field need not wait for this one's digits. */
#ifndef PADS_RUNTIME_TAKE_NUMBER_H
#define PADS_RUNTIME_TAKE_NUMBER_H

#include <pads/runtime/take.h>

/* The length of the field at the cursor if it is 1 to `most` digits, with their value; otherwise 0. */
PADS_INLINE size_t pads_digit_field(const pads_input *in, pads_cursor *at, size_t most, uint64_t *value) {
    size_t length = pads_field_length(at);
    const char *end = at->byte + length;
    if (PADS_UNLIKELY(length - 1 >= most) || PADS_UNLIKELY(end > in->end))
        return 0;
    return PADS_LIKELY(pads_digit_run(at->vector, end, length, value)) ? length : 0;
}

/* A right-aligned integer in a column of up to 8 bytes. */
PADS_INLINE bool pads_digit_column(const pads_input *in, const pads_cursor *at, int64_t width, int64_t *value) {
    if (width < 1 || width > 8 || width > in->end - at->byte)
        return false;
    uint64_t others = (pads_load_word(at->byte) ^ ' ' * PADS_EACH_BYTE) | 1ULL << (8 * width - 1);
    size_t blanks = (size_t)__builtin_ctzll(others) / 8;
    bool negative = at->byte[blanks] == '-';
    size_t length = (size_t)width - blanks - negative;
    uint64_t digits = pads_last_digits(at->byte + width, length, '0');
    *value = pads_signed(pads_join_digits(digits), negative);
    return length > 0 && pads_are_digits(digits);
}

#define PADS_INTEGER_KERNELS(name, least, most)                                                                        \
    PADS_INLINE bool pads_take_##name(pads_input *in, pads_cursor *at, name##_t *value) {                              \
        uint64_t digits = 0;                                                                                           \
        size_t length = pads_digit_field(in, at, PADS_LONGEST_RUN, &digits);                                           \
        if (PADS_UNLIKELY(length == 0 || (sizeof *value < sizeof digits && digits > (most))))                          \
            return pads_take(in, at, pads_read_##name, NULL, value);                                                   \
        *value = (name##_t)digits;                                                                                     \
        at->byte += length;                                                                                            \
        return true;                                                                                                   \
    }                                                                                                                  \
    PADS_INLINE bool pads_take_##name##_fw(pads_input *in, pads_cursor *at, int64_t width, name##_t *value) {          \
        int64_t number = 0;                                                                                            \
        if (PADS_UNLIKELY(!pads_digit_column(in, at, width, &number) || number < (least) || number > (most) ||         \
                          ((least) == 0 && number == 0 && memchr(at->byte, '-', (size_t)width))))                      \
            return pads_take(in, at, pads_read_##name##_fw, (pads_arg[]){{.number = width}}, value);                   \
        *value = (name##_t)number;                                                                                     \
        at->byte += width;                                                                                             \
        return true;                                                                                                   \
    }

PADS_INTEGER_KERNELS(int8, INT8_MIN, INT8_MAX)
PADS_INTEGER_KERNELS(int16, INT16_MIN, INT16_MAX)
PADS_INTEGER_KERNELS(int32, INT32_MIN, INT32_MAX)
PADS_INTEGER_KERNELS(int64, INT32_MIN, INT32_MAX)
PADS_INTEGER_KERNELS(uint8, 0, UINT8_MAX)
PADS_INTEGER_KERNELS(uint16, 0, UINT16_MAX)
PADS_INTEGER_KERNELS(uint32, 0, UINT32_MAX)
PADS_INTEGER_KERNELS(uint64, 0, UINT32_MAX)

/* The length of the field at the cursor if it is digits with at most one point among them, at most 16 bytes after
 * any minus sign; otherwise 0. Its value is `units` / 10^`scale`. */
PADS_INLINE size_t pads_point_field(const pads_input *in, pads_cursor *at, int64_t *units, size_t *scale) {
    size_t length = pads_field_length(at);
    const char *end = at->byte + length;
    bool negative = *at->byte == '-';
    uint64_t digits = 0;
    if (PADS_UNLIKELY(length - negative - 1 >= PADS_LONGEST_RUN || end > in->end || *end == '.' ||
                      !pads_point_run(at->vector, end, length - negative, &digits, scale) || (negative && digits == 0)))
        return 0;
    *units = pads_signed(digits, negative);
    return length;
}

/* Where both are exact in the type, their quotient is correctly rounded. */
#define PADS_FLOAT_KERNEL(name, type, exact_bits, exact_scale)                                                         \
    PADS_INLINE bool pads_take_##name(pads_input *in, pads_cursor *at, __typeof__(type) *value) {                      \
        int64_t units = 0;                                                                                             \
        size_t scale = 0, length = pads_point_field(in, at, &units, &scale);                                           \
        if (PADS_UNLIKELY(length == 0 || (uint64_t)(units + (1LL << (exact_bits))) >> ((exact_bits) + 1) ||            \
                          scale > (exact_scale)))                                                                      \
            return pads_take(in, at, pads_read_##name, NULL, value);                                                   \
        *value = (type)units / (type)pads_words.powers_of_ten[scale];                                                  \
        at->byte += length;                                                                                            \
        return true;                                                                                                   \
    }

PADS_FLOAT_KERNEL(float32, float, 24, 10)
PADS_FLOAT_KERNEL(float64, double, 53, 22)

PADS_INLINE bool pads_take_decimal(pads_input *in, pads_cursor *at, int64_t scale, pads_decimal *value) {
    int64_t units = 0;
    size_t found = 0, length = pads_point_field(in, at, &units, &found);
    if (PADS_UNLIKELY(length == 0 || (uint64_t)scale - found >= PADS_LONGEST_RUN))
        return pads_take(in, at, pads_read_decimal, (pads_arg[]){{.number = scale}}, value);
    value->units = (pads_int)units * (int64_t)pads_words.powers_of_ten[(size_t)scale - found];
    value->scale = (int32_t)scale;
    at->byte += length;
    return true;
}

PADS_INLINE bool pads_take_phone(pads_input *in, pads_cursor *at, pads_string *value) {
    uint64_t digits = 0;
    size_t length = pads_digit_field(in, at, 15, &digits);
    return PADS_LIKELY(length > 0) ? pads_take_length(at, length, value)
                                   : pads_take(in, at, pads_read_phone, NULL, value);
}

PADS_INLINE bool pads_take_zip(pads_input *in, pads_cursor *at, pads_string *value) {
    const char *zip = at->byte;
    size_t length = zip[5] == '-' ? 10 : 5;
    if (PADS_UNLIKELY(zip + length >= in->end || (unsigned char)(zip[length] - '0') <= 9 ||
                      !pads_are_digits(pads_last_digits(zip + 5, 5, '0')) ||
                      !pads_are_digits(pads_last_digits(zip + length, 4, '0'))))
        return pads_take(in, at, pads_read_zip, NULL, value);
    return pads_take_length(at, length, value);
}

#endif
