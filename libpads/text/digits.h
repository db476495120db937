/* Decimal digits and their powers of ten, for the code that reads and writes numbers. */
#ifndef PADS_TEXT_DIGITS_H
#define PADS_TEXT_DIGITS_H

#include <pads/value.h>

enum {
    PADS_WORD_DIGITS = 19,   /* any number of so many digits fits a uint64_t */
    PADS_MAX_DIGITS = 38,    /* and of so many, a pads_int */
    PADS_MAX_WORD_FIVE = 27, /* the last power of five that fits a uint64_t */
    PADS_MAX_EXACT_TEN = 22, /* the last power of ten that a double holds exactly */
};

extern const uint64_t pads_powers_of_five[PADS_MAX_WORD_FIVE + 1];
extern const double pads_exact_powers_of_ten[PADS_MAX_EXACT_TEN + 1];

/* `exponent` is at most PADS_WORD_DIGITS. */
static inline uint64_t pads_word_power_of_ten(size_t exponent) { return pads_powers_of_five[exponent] << exponent; }

/* `exponent` is at most PADS_MAX_DIGITS. */
static inline pads_uint pads_power_of_ten(size_t exponent) {
    return (pads_uint)pads_word_power_of_ten(exponent / 2) * pads_word_power_of_ten(exponent - exponent / 2);
}

static inline pads_uint pads_magnitude(pads_int value) { return value < 0 ? -(pads_uint)value : (pads_uint)value; }

static inline bool pads_is_digit(int byte) { return (unsigned)(byte - '0') <= 9; }

/* The value of a hexadecimal digit, or -1. */
static inline int pads_hex_value(int byte) {
    if (pads_is_digit(byte))
        return byte - '0';
    return (unsigned)((byte | 0x20) - 'a') < 6 ? (byte | 0x20) - 'a' + 10 : -1;
}

/* Converts between a word as it lies in memory and one whose first byte is the lowest. */
static inline uint64_t pads_little_endian(uint64_t word) {
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

/* Writes the last `count` digits of `value`, with leading zeros, and returns their end. */
static inline char *pads_format_digits(char *to, uint64_t value, size_t count) {
    for (size_t i = count; i > 0; i--, value /= 10)
        to[i - 1] = (char)('0' + value % 10);
    return to + count;
}

#endif
