/* Integers in text. */
#include "base/column.h"

#include <pads/runtime/words.h>
#include <pads/text.h>

static bool overflows_word(const char *digits, const char *end) {
    uint64_t sum = 0;
    for (; digits < end; digits++)
        if (__builtin_mul_overflow(sum, 10, &sum) || __builtin_add_overflow(sum, (unsigned)(*digits - '0'), &sum))
            return true;
    return false;
}

/* Stores the two's complement of an integer from -`below` to `above`. */
PADS_INLINE const char *read_integer(pads_input *in, const char *at, uint64_t below, uint64_t above,
                                     const char *out_of_range, uint64_t *bits) {
    int sign = pads_peek(in, at);
    const char *digits = at + (sign == '-' || sign == '+');
    uint64_t eight = in->end - digits >= 8 ? pads_load_word(digits) ^ '0' * PADS_EACH_BYTE : UINT64_MAX;
    bool is_long = pads_are_digits(eight);
    uint64_t magnitude = is_long ? pads_join_digits(eight) : 0;
    const char *end = pads_gather_digits(in, is_long ? digits + 8 : digits, &magnitude);
    if (PADS_UNLIKELY(end == digits))
        return pads_reject(in, at, "expected an integer, found {found}");
    if (PADS_UNLIKELY(magnitude > (sign == '-' ? below : above)) ||
        PADS_UNLIKELY(end - digits > PADS_WORD_DIGITS && overflows_word(digits, end)))
        return pads_reject_span(in, at, end, out_of_range);
    *bits = sign == '-' ? -magnitude : magnitude;
    return end;
}

static bool put_integer(pads_output *out, pads_int value) {
    char text[PADS_FORMAT_ROOM];
    pads_buffer_put_string(out->bytes, pads_string_between(text, pads_format_int(text, value)));
    return true;
}

#define DEFINE_INTEGER(name, least, most, range)                                                                       \
    const char *pads_read_##name(pads_input *in, const char *at, const pads_arg *args, void *value) {                  \
        (void)args;                                                                                                    \
        uint64_t bits = 0;                                                                                             \
        at = read_integer(in, at, -(uint64_t)(least), most, "{text} is out of range for P" #name " (" range ")",       \
                          &bits);                                                                                      \
        *(name##_t *)value = (name##_t)bits;                                                                           \
        return at;                                                                                                     \
    }                                                                                                                  \
    static bool spell_##name(pads_output *out, const pads_arg *args, const void *value, bool tight) {                  \
        (void)args, (void)tight;                                                                                       \
        return put_integer(out, *(const name##_t *)value);                                                             \
    }                                                                                                                  \
    static const pads_notation name##_notation = {spell_##name, false};                                                \
    PADS_DEFINE_NUMBER(name, 0, name##_notation)

DEFINE_INTEGER(int8, INT8_MIN, INT8_MAX, "-128 to 127");
DEFINE_INTEGER(int16, INT16_MIN, INT16_MAX, "-32768 to 32767");
DEFINE_INTEGER(int32, INT32_MIN, INT32_MAX, "-2147483648 to 2147483647");
DEFINE_INTEGER(int64, INT64_MIN, INT64_MAX, "-9223372036854775808 to 9223372036854775807");
DEFINE_INTEGER(uint8, 0, UINT8_MAX, "0 to 255");
DEFINE_INTEGER(uint16, 0, UINT16_MAX, "0 to 65535");
DEFINE_INTEGER(uint32, 0, UINT32_MAX, "0 to 4294967295");
DEFINE_INTEGER(uint64, 0, UINT64_MAX, "0 to 18446744073709551615");

const char *pads_read_hex(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    bool has_prefix =
        pads_peek(in, at) == '0' && (pads_peek(in, at + 1) | 0x20) == 'x' && pads_hex_value(pads_peek(in, at + 2)) >= 0;
    const char *end = has_prefix ? at + 2 : at;
    uint64_t bits = 0, lost = 0;
    for (int digit; (digit = pads_hex_value(pads_peek(in, end))) >= 0; end++) {
        lost |= bits >> 60;
        bits = bits << 4 | (unsigned)digit;
    }
    if (end == at)
        return pads_reject(in, at, "expected a hexadecimal number, found {found}");
    if (lost)
        return pads_reject_span(in, at, end, "{text} is out of range for Phex (0 to ffffffffffffffff)");
    *(uint64_t *)value = bits;
    return end;
}

static bool spell_hex(pads_output *out, const pads_arg *args, const void *value, bool tight) {
    (void)args, (void)tight;
    pads_buffer_printf(out->bytes, "%llx", (unsigned long long)*(const uint64_t *)value);
    return true;
}

static const pads_notation hex_notation = {spell_hex, true};
PADS_DEFINE_NUMBER(hex, 0, hex_notation);
