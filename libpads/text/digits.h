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

/* "00" to "99". */
extern const char pads_digit_pairs[100][2];

/* The four digits of `value`, a byte each, the first lowest. */
static inline uint32_t pads_four_digits(uint32_t value) {
    const unsigned char *high = (const unsigned char *)pads_digit_pairs[value / 100],
                        *low = (const unsigned char *)pads_digit_pairs[value % 100];
    return (uint32_t)(high[0] | high[1] << 8) | (uint32_t)(low[0] | low[1] << 8) << 16;
}

/* Writes a word, and returns the end of its first `count` bytes. */
static inline char *pads_put_word(char *to, uint64_t word, size_t count) {
    word = pads_little_endian(word);
    memcpy(to, &word, sizeof word);
    return to + count;
}

#define PADS_FOUR_ZEROS 0x30303030U

/* `value` is below 10,000. */
static inline char *pads_format_small(char *to, uint32_t value) {
    uint32_t digits = pads_four_digits(value);
    unsigned zeros = (unsigned)__builtin_ctz((digits ^ PADS_FOUR_ZEROS) | 1U << 24) / 8;
    return pads_put_word(to, digits >> 8 * zeros, 4 - zeros);
}

/* Writes the last `count` digits of `value`, with leading zeros, and returns their end. */
static inline char *pads_format_digits(char *to, uint64_t value, size_t count) {
    for (size_t i = count; i > 0; i--, value /= 10)
        to[i - 1] = (char)('0' + value % 10);
    return to + count;
}

#endif
