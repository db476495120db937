/* For generated code: the kernels of binary and mainframe types, as in take.h. */
#ifndef PADS_RUNTIME_TAKE_BINARY_H
#define PADS_RUNTIME_TAKE_BINARY_H

#include <pads/runtime/take.h>

PADS_INLINE bool pads_take_bytes(pads_input *in, pads_cursor *at, int64_t count, pads_bytes *value) {
    return count >= 0 && pads_has(in, at->byte, (uint64_t)count) && pads_take_length(at, (size_t)count, value);
}

/* `size` bytes as an unsigned number. */
PADS_INLINE uint64_t pads_load_unsigned(const char *bytes, size_t size, bool big_endian) {
    uint64_t word = pads_load_word(bytes);
    return big_endian ? __builtin_bswap64(word) >> (64 - 8 * size) : word & UINT64_MAX >> (64 - 8 * size);
}

PADS_INLINE uint64_t pads_swap_bytes(uint64_t word, size_t size) {
    return size == 8   ? __builtin_bswap64(word)
           : size == 4 ? __builtin_bswap32((uint32_t)word)
           : size == 2 ? __builtin_bswap16((uint16_t)word)
                       : word;
}

/* pads_get_NAME is for bytes that are known to be there. */
#define PADS_BINARY_KERNEL(name, type, bits)                                                                           \
    PADS_INLINE bool pads_get_##name##bits(pads_cursor *at, bool big_endian, __typeof__(type) *value) {                \
        union {                                                                                                        \
            uint##bits##_t raw;                                                                                        \
            type typed;                                                                                                \
        } word;                                                                                                        \
        memcpy(&word.raw, at->byte, sizeof word);                                                                      \
        if (big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__))                                                    \
            word.raw = (uint##bits##_t)pads_swap_bytes(word.raw, sizeof word);                                         \
        *value = word.typed;                                                                                           \
        at->byte += sizeof word;                                                                                       \
        return true;                                                                                                   \
    }                                                                                                                  \
    PADS_INLINE bool pads_take_##name##bits(pads_input *in, pads_cursor *at, bool big_endian,                          \
                                            __typeof__(type) *value) {                                                 \
        return pads_has(in, at->byte, sizeof *value) && pads_get_##name##bits(at, big_endian, value);                  \
    }

PADS_BINARY_KERNEL(bint, int8_t, 8)
PADS_BINARY_KERNEL(bint, int16_t, 16)
PADS_BINARY_KERNEL(bint, int32_t, 32)
PADS_BINARY_KERNEL(bint, int64_t, 64)
PADS_BINARY_KERNEL(buint, uint8_t, 8)
PADS_BINARY_KERNEL(buint, uint16_t, 16)
PADS_BINARY_KERNEL(buint, uint32_t, 32)
PADS_BINARY_KERNEL(buint, uint64_t, 64)
PADS_BINARY_KERNEL(bfloat, float, 32)
PADS_BINARY_KERNEL(bfloat, double, 64)

PADS_INLINE bool pads_take_bip4(pads_input *in, pads_cursor *at, pads_string *value) {
    char *text = pads_has(in, at->byte, 4) ? pads_input_allocate(in, PADS_IP4_ROOM) : NULL;
    if (PADS_UNLIKELY(!text))
        return false;
    *value = pads_string_between(text, pads_format_ip4(text, at->byte));
    at->byte += 4;
    return true;
}

/* `count` is from 1 to 64. */
PADS_INLINE bool pads_take_bits(pads_input *in, pads_cursor *at, unsigned count, uint64_t *value) {
    unsigned end = at->bit + count;
    if (!pads_has(in, at->byte, (end + 7) / 8))
        return false;
    uint64_t word = pads_load_unsigned(at->byte, 8, true) << at->bit | (uint64_t)(uint8_t)at->byte[8] >> (8 - at->bit);
    *value = word >> (64 - count);
    at->byte += end / 8;
    at->bit = end % 8;
    return true;
}

/* The units of a mainframe number that fits a word, if it is in a usual form; then the cursor moves past it. */
PADS_INLINE bool pads_quick_zoned(const pads_input *in, pads_cursor *at, int64_t digits, int sign, int charset,
                                  int64_t *units) {
    if (digits > PADS_LONGEST_RUN || (sign != PADS_UNSIGNED && sign != PADS_TRAILING) || digits > in->end - at->byte)
        return false;
    const char *last = at->byte + digits - 1;
    unsigned zero = charset == PADS_EBCDIC ? 0xF0 : '0', zone = *last & 0xF0, ones = *last & 0x0F;
    bool is_signed = charset == PADS_EBCDIC && sign == PADS_TRAILING && (zone & 0xE0) == 0xC0;
    uint64_t tens = 0;
    if (PADS_UNLIKELY(!pads_portable_run(last, (size_t)digits - 1, zero, &tens) || ones > 9 ||
                      (zone != zero && !is_signed)))
        return false;
    *units = pads_signed(tens * 10 + ones, zone == 0xD0);
    at->byte += digits;
    return true;
}

PADS_INLINE bool pads_quick_packed(const pads_input *in, pads_cursor *at, int64_t digits, bool is_signed,
                                   int64_t *units) {
    int64_t size = digits / 2 + 1;
    if (size > 8 || size > in->end - at->byte)
        return false;
    uint64_t word = pads_load_unsigned(at->byte, (size_t)size, true);
    uint64_t sign = word & 0x0F, nibbles = word >> 4;
    bool has_letter = ((nibbles + 0x0666666666666666) ^ nibbles) & 0x1111111111111110;
    if (PADS_UNLIKELY(has_letter || nibbles >> 4 * digits || sign < 0x0C || (sign == 0x0D && !is_signed)))
        return false;
    nibbles -= 6 * (nibbles >> 4 & 0x0F0F0F0F0F0F0F0F);
    nibbles -= (256 - 100) * (nibbles >> 8 & 0x00FF00FF00FF00FF);
    nibbles -= (65536 - 10000) * (nibbles >> 16 & 0x0000FFFF0000FFFF);
    *units = pads_signed((nibbles >> 32) * 100000000 + (uint32_t)nibbles, sign == 0x0D);
    at->byte += size;
    return true;
}

PADS_INLINE bool pads_quick_binary(const pads_input *in, pads_cursor *at, int64_t size, bool is_signed,
                                   int64_t *units) {
    if (size > (is_signed ? 8 : 7) || size > in->end - at->byte)
        return false;
    uint64_t word = pads_load_unsigned(at->byte, 8, true);
    *units = is_signed ? (int64_t)word >> (64 - 8 * size) : (int64_t)(word >> (64 - 8 * size));
    at->byte += size;
    return true;
}

/* Both kernels of a mainframe type, whose arguments are constants. */
#define PADS_MAINFRAME_KERNELS(name, ...)                                                                              \
    PADS_INLINE bool pads_take_##name##_int64(pads_input * in, pads_cursor * at, const pads_arg *args,                 \
                                              int64_t *value) {                                                        \
        return PADS_LIKELY(pads_quick_##name(in, at, args[0].number, __VA_ARGS__, value)) ||                           \
               pads_take(in, at, pads_read_##name##_int64, args, value);                                               \
    }                                                                                                                  \
    PADS_INLINE bool pads_take_##name(pads_input *in, pads_cursor *at, const pads_arg *args, pads_decimal *value) {    \
        int64_t units = 0;                                                                                             \
        if (PADS_UNLIKELY(!pads_quick_##name(in, at, args[0].number, __VA_ARGS__, &units)))                            \
            return pads_take(in, at, pads_read_##name, args, value);                                                   \
        value->units = units;                                                                                          \
        value->scale = (int32_t)args[1].number;                                                                        \
        return true;                                                                                                   \
    }

PADS_MAINFRAME_KERNELS(zoned, (int)args[2].number, (int)args[3].number)
PADS_MAINFRAME_KERNELS(packed, args[2].number != 0)
PADS_MAINFRAME_KERNELS(binary, args[2].number != 0)

#endif
