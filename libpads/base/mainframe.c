/* The numbers of COBOL: zoned, packed and binary. Each is read as units, which its scale then places. */
#include "base/bytes.h"
#include "base/ebcdic.h"
#include "base/numeral.h"
#include "base/write.h"

#define BAD_SIZE "the field's size is out of range"
#define BAD_DIGITS "a number has 1 to 38 digits, not {number}"

/* The half bytes that hold a sign. A, E and F are positive too, and B is negative. */
enum { PLUS = 0xC, MINUS = 0xD, UNSIGNED = 0xF };
enum { EBCDIC_PLUS = 0x4E, EBCDIC_MINUS = 0x60, EBCDIC_ZERO = 0xF0, MAX_BINARY_SIZE = 16 };

static bool is_sign(unsigned nibble) { return nibble > 9; }
static bool is_minus(unsigned nibble) { return nibble == MINUS || nibble == 0xB; }

/* The sign to write: `was` if that says the same. */
static unsigned sign_nibble(bool negative, bool is_signed, unsigned was) {
    if (is_sign(was) && is_minus(was) == negative)
        return was;
    return negative ? MINUS : is_signed ? PLUS : UNSIGNED;
}

static bool digits_are_valid(int64_t digits) { return digits >= 1 && digits <= PADS_MAX_DIGITS; }

static pads_int with_sign(pads_uint magnitude, bool negative) {
    return negative ? -(pads_int)magnitude : (pads_int)magnitude;
}

typedef struct {
    size_t digits, size;
    size_t first;   /* the index of the first digit */
    size_t sign_at; /* the index of the byte with the sign; `size` if there is none */
    bool separate, ebcdic;
} zoned_layout;

static inline zoned_layout zoned_layout_of(const pads_arg *args) {
    int64_t sign = args[2].number;
    bool leading = sign == PADS_LEADING || sign == PADS_LEADING_SEPARATE;
    bool separate = sign == PADS_LEADING_SEPARATE || sign == PADS_TRAILING_SEPARATE;
    size_t digits = (size_t)args[0].number, size = digits + separate;
    size_t sign_at = sign == PADS_UNSIGNED ? size : leading ? 0 : size - 1;
    return (zoned_layout){digits, size, leading && separate, sign_at, separate, args[3].number == PADS_EBCDIC};
}

static unsigned separate_sign(const zoned_layout *layout, bool negative) {
    if (layout->ebcdic)
        return negative ? EBCDIC_MINUS : EBCDIC_PLUS;
    return negative ? '-' : '+';
}

/* The digit in the byte that holds the sign, 0 if the sign is separate; or -1. */
static inline int read_zoned_sign(const zoned_layout *layout, unsigned byte, bool *negative) {
    if (layout->separate) {
        *negative = byte == separate_sign(layout, true);
        return byte == separate_sign(layout, *negative) ? 0 : -1;
    }
    if (!layout->ebcdic)
        return pads_read_overpunch(byte, negative);
    *negative = is_minus(byte >> 4);
    return is_sign(byte >> 4) && (byte & 0xF) <= 9 ? (int)(byte & 0xF) : -1;
}

PADS_INLINE const char *read_zoned(pads_input *in, const char *at, const pads_arg *args, pads_int *units) {
    if (!digits_are_valid(args[0].number))
        return pads_reject_with_number(in, at, BAD_DIGITS, args[0].number);
    zoned_layout layout = zoned_layout_of(args);
    const char *end = pads_take_bytes(in, at, (int64_t)layout.size);
    if (!end)
        return NULL;
    bool negative = false;
    int signed_digit =
        layout.sign_at < layout.size ? read_zoned_sign(&layout, (unsigned char)at[layout.sign_at], &negative) : 0;
    unsigned zero = layout.ebcdic ? EBCDIC_ZERO : '0';
    pads_uint magnitude = 0;
    for (size_t i = layout.first; i < layout.first + layout.digits; i++) {
        unsigned digit = i == layout.sign_at ? (unsigned)signed_digit : (unsigned char)at[i] - zero;
        if (PADS_UNLIKELY(digit > 9) && i != layout.sign_at)
            return pads_reject_byte(in, at + i, end, "expected a zoned digit, found the byte 0x{code}");
        magnitude = magnitude * 10 + digit;
    }
    if (PADS_UNLIKELY(signed_digit < 0))
        return pads_reject_byte(in, at + layout.sign_at, end, "expected a zoned sign, found the byte 0x{code}");
    *units = with_sign(magnitude, negative);
    return end;
}

static unsigned zoned_sign(const zoned_layout *layout, unsigned digit, bool negative, unsigned was) {
    if (layout->separate)
        return separate_sign(layout, negative);
    if (layout->ebcdic)
        return sign_nibble(negative, true, was >> 4) << 4 | digit;
    return (unsigned char)pads_overpunch(digit, negative, was);
}

static bool write_zoned(pads_output *out, const pads_arg *args, pads_decimal value, pads_string was) {
    if (!digits_are_valid(args[0].number))
        return pads_refuse(out, BAD_SIZE);
    zoned_layout layout = zoned_layout_of(args);
    pads_int units;
    if (!pads_decimal_units(out, value, args[1].number, pads_largest_of_digits(layout.digits), &units))
        return false;
    if (units < 0 && layout.sign_at == layout.size)
        return pads_refuse(out, PADS_NO_SIGN);
    uint8_t bytes[PADS_MAX_DIGITS + 1] = {0};
    pads_split_digits(units, bytes + layout.first, layout.digits);
    for (size_t i = 0; i < layout.size; i++) {
        unsigned old = was.length == layout.size ? (unsigned char)was.data[i] : 0;
        unsigned zero = layout.ebcdic ? EBCDIC_ZERO : '0';
        bytes[i] = (uint8_t)(i == layout.sign_at ? zoned_sign(&layout, bytes[i], units < 0, old) : zero + bytes[i]);
    }
    pads_buffer_append(out->bytes, bytes, layout.size);
    return true;
}

PADS_INLINE const char *read_packed(pads_input *in, const char *at, const pads_arg *args, pads_int *units) {
    int64_t digits = args[0].number;
    if (!digits_are_valid(digits))
        return pads_reject_with_number(in, at, BAD_DIGITS, digits);
    const char *end = pads_take_bytes(in, at, digits / 2 + 1);
    if (!end)
        return NULL;
    pads_uint magnitude = 0;
    for (const char *pair = at; pair < end; pair++) {
        unsigned high = (unsigned char)*pair >> 4, low = *pair & 0xF;
        bool is_last = pair + 1 == end;
        if (PADS_UNLIKELY(high > 9 || is_sign(low) != is_last))
            return pads_reject_byte(in, pair, end,
                                    is_last ? "expected a packed digit and a sign, found the byte 0x{code}"
                                            : "expected two packed digits, found the byte 0x{code}");
        magnitude = is_last ? magnitude * 10 + high : magnitude * 100 + (high * 10 + low);
    }
    if (digits % 2 == 0 && (*at & 0xF0))
        return pads_reject_byte(in, at, end, "the packed number has a digit too many, in the byte 0x{code}");
    bool negative = is_minus(end[-1] & 0xF);
    if (negative && !args[2].number)
        return pads_reject_byte(in, end - 1, end, "the unsigned packed number has a minus sign, in the byte 0x{code}");
    *units = with_sign(magnitude, negative);
    return end;
}

static bool write_packed(pads_output *out, const pads_arg *args, pads_decimal value, pads_string was) {
    if (!digits_are_valid(args[0].number))
        return pads_refuse(out, BAD_SIZE);
    size_t digits = (size_t)args[0].number, size = digits / 2 + 1;
    pads_int units;
    if (!pads_decimal_units(out, value, args[1].number, pads_largest_of_digits(digits), &units))
        return false;
    if (units < 0 && !args[2].number)
        return pads_refuse(out, PADS_NO_SIGN);
    uint8_t nibbles[PADS_MAX_DIGITS + 2] = {0};
    pads_split_digits(units, nibbles, 2 * size - 1);
    unsigned old = was.length == size ? was.data[size - 1] & 0xF : 0;
    nibbles[2 * size - 1] = (uint8_t)sign_nibble(units < 0, args[2].number != 0, old);
    for (size_t i = 0; i < size; i++)
        pads_buffer_put_byte(out->bytes, (char)(nibbles[2 * i] << 4 | nibbles[2 * i + 1]));
    return true;
}

PADS_INLINE const char *read_binary(pads_input *in, const char *at, const pads_arg *args, pads_int *units) {
    int64_t size = args[0].number;
    if (size < 1 || size > MAX_BINARY_SIZE)
        return pads_reject_with_number(in, at, "Pbinary takes 1 to 16 bytes, not {number}", size);
    const char *end = pads_take_bytes(in, at, size);
    if (!end)
        return NULL;
    pads_uint bits = pads_load_big_endian(at, (size_t)size);
    bool negative = args[2].number && (*at & 0x80);
    pads_uint magnitude = negative ? ((pads_uint)2 << (8 * size - 1)) - bits : bits;
    if (size == MAX_BINARY_SIZE && magnitude > pads_largest_of_digits(PADS_MAX_DIGITS))
        return pads_reject_span(in, at, end, "the binary number is out of range (38 digits)");
    *units = with_sign(magnitude, negative);
    return end;
}

static bool write_binary(pads_output *out, const pads_arg *args, pads_decimal value, pads_string was) {
    (void)was;
    int64_t size = args[0].number;
    bool is_signed = args[2].number != 0;
    if (size < 1 || size > MAX_BINARY_SIZE)
        return pads_refuse(out, BAD_SIZE);
    if (value.units < 0 && !is_signed)
        return pads_refuse(out, PADS_NO_SIGN);
    pads_uint largest = size == MAX_BINARY_SIZE ? pads_largest_of_digits(PADS_MAX_DIGITS)
                                                : ((pads_uint)1 << (8 * size - is_signed)) - (value.units >= 0);
    pads_int units;
    if (!pads_decimal_units(out, value, args[1].number, largest, &units))
        return false;
    pads_put_big_endian(out->bytes, (pads_uint)units, (size_t)size);
    return true;
}

static inline const char *as_decimal(pads_input *in, const char *at, const char *end, int64_t scale, pads_int units,
                                     void *value) {
    if (PADS_UNLIKELY(!pads_scale_is_valid(scale)))
        return pads_reject_with_number(in, at, PADS_BAD_SCALE, scale);
    *(pads_decimal *)value = (pads_decimal){units, (int32_t)scale};
    return end;
}

static inline const char *as_int64(pads_input *in, const char *at, const char *end, pads_int units, void *value) {
    if (PADS_UNLIKELY(units < INT64_MIN || units > INT64_MAX))
        return pads_reject_span(in, at, end, "the number is out of range (64 bits)");
    *(int64_t *)value = (int64_t)units;
    return end;
}

#define DEFINE_MAINFRAME_NUMBER(name)                                                                                  \
    const char *pads_read_##name(pads_input *in, const char *at, const pads_arg *args, void *value) {                  \
        pads_int units = 0;                                                                                            \
        const char *end = read_##name(in, at, args, &units);                                                           \
        return end ? as_decimal(in, at, end, args[1].number, units, value) : NULL;                                     \
    }                                                                                                                  \
    const char *pads_read_##name##_int64(pads_input * in, const char *at, const pads_arg *args, void *value) {         \
        pads_int units = 0;                                                                                            \
        const char *end = read_##name(in, at, args, &units);                                                           \
        return end ? as_int64(in, at, end, units, value) : NULL;                                                       \
    }                                                                                                                  \
    static bool write_##name##_decimal(pads_output *out, const pads_arg *args, const void *value, pads_string was) {   \
        return write_##name(out, args, *(const pads_decimal *)value, was);                                             \
    }                                                                                                                  \
    static bool write_##name##_int64(pads_output * out, const pads_arg *args, const void *value, pads_string was) {    \
        return write_##name(out, args, (pads_decimal){*(const int64_t *)value, 0}, was);                               \
    }                                                                                                                  \
    PADS_DEFINE_BASE(name, write_##name##_decimal);                                                                    \
    PADS_DEFINE_BASE(name##_int64, write_##name##_int64)

DEFINE_MAINFRAME_NUMBER(zoned);
DEFINE_MAINFRAME_NUMBER(packed);
DEFINE_MAINFRAME_NUMBER(binary);
