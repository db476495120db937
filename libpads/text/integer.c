/* Integers and decimals as text. */
#include "text/digits.h"

#include <pads/text.h>

#define EIGHT_ZEROS UINT64_C(0x3030303030303030)

enum { TEN_TO_THE_8 = 100000000 };

/* The eight digits of `value`, a byte each, the first lowest. Each step halves every lane with one multiplication. */
static inline uint64_t spread_digits(uint64_t value) {
    uint64_t fours = value / 10000 | (value % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000F000F000F000F);
    return tens | (twos - tens * 10) << 8;
}

static inline char *store_digits(char *to, uint64_t digits) {
    return pads_put_word(to, digits | EIGHT_ZEROS, sizeof digits);
}

static inline char *format_up_to_eight(char *to, uint64_t value) {
    uint64_t digits = spread_digits(value);
    unsigned zeros = (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    return store_digits(to, digits >> 8 * zeros) - zeros;
}

char *pads_format_uint64(char *to, uint64_t value) {
    if (value < 10000)
        return pads_format_small(to, (uint32_t)value);
    if (value < TEN_TO_THE_8)
        return format_up_to_eight(to, value);
    uint64_t high = value / TEN_TO_THE_8;
    if (high < 10000)
        to = pads_format_small(to, (uint32_t)high);
    else if (high < TEN_TO_THE_8)
        to = format_up_to_eight(to, high);
    else
        to = store_digits(format_up_to_eight(to, high / TEN_TO_THE_8), spread_digits(high % TEN_TO_THE_8));
    return store_digits(to, spread_digits(value % TEN_TO_THE_8));
}

char *pads_format_int64(char *to, int64_t value) {
    *to = '-';
    return pads_format_uint64(to + (value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value);
}

/* `value` is at most 2^127, so what precedes its last 19 digits fits a word. */
static char *format_magnitude(char *to, pads_uint value) {
    if (value <= UINT64_MAX)
        return pads_format_uint64(to, (uint64_t)value);
    uint64_t unit = pads_word_power_of_ten(PADS_WORD_DIGITS);
    to = pads_format_uint64(to, (uint64_t)(value / unit));
    return pads_format_digits(to, (uint64_t)(value % unit), PADS_WORD_DIGITS);
}

char *pads_format_int(char *to, pads_int value) {
    *to = '-';
    return format_magnitude(to + (value < 0), pads_magnitude(value));
}

void pads_put_decimal(pads_buffer *out, pads_decimal value) {
    char digits[PADS_FORMAT_ROOM];
    size_t count = (size_t)(format_magnitude(digits, pads_magnitude(value.units)) - digits);
    size_t places = (size_t)pads_magnitude(value.scale);
    if (value.units < 0)
        pads_buffer_put_byte(out, '-');
    if (value.scale <= 0) {
        pads_buffer_append(out, digits, count);
        pads_buffer_repeat(out, '0', value.units ? places : 0);
    } else if (count > places) {
        pads_buffer_append(out, digits, count - places);
        pads_buffer_put_byte(out, '.');
        pads_buffer_append(out, digits + count - places, places);
    } else {
        pads_buffer_put(out, "0.");
        pads_buffer_repeat(out, '0', places - count);
        pads_buffer_append(out, digits, count);
    }
}
