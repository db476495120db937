/* For generated code: the optimistic parser's kernels. Each handles the usual case inline and leaves the rest to the
 * base type's reader, so both parsers agree by construction. One that fails leaves the cursor's byte where it was. */
#ifndef PADS_RUNTIME_TAKE_H
#define PADS_RUNTIME_TAKE_H

#include <pads/runtime/digits.h>
#include <pads/runtime/grammar.h>

PADS_INLINE bool pads_take(pads_input *in, pads_cursor *at, pads_read_function *read, const pads_arg *args,
                           void *value) {
    const char *end = read(in, at->byte, args, value);
    at->byte = end ? end : at->byte;
    return end != NULL;
}

PADS_INLINE bool pads_take_byte(pads_input *in, pads_cursor *at, char byte) {
    if (pads_at_end(in, at->byte) || *at->byte != byte)
        return false;
    at->byte++;
    return true;
}

PADS_INLINE bool pads_take_delimiter(pads_input *in, pads_cursor *at, char delimiter) {
    if (!pads_take_byte(in, at, delimiter))
        return false;
    at->mark++;
    return true;
}

/* `text` holds no line end, and so many `delimiters`. */
PADS_INLINE bool pads_take_literal(pads_input *in, pads_cursor *at, pads_string text, size_t delimiters) {
    size_t left = (size_t)(in->end - at->byte);
    if (PADS_UNLIKELY(left < text.length)) {
        if (memcmp(at->byte, text.data, left) == 0)
            pads_touch_end(in);
        return false;
    }
    if (memcmp(at->byte, text.data, text.length) != 0)
        return false;
    at->byte += text.length;
    at->mark += delimiters;
    return true;
}

PADS_INLINE bool pads_take_line_end(pads_input *in, pads_cursor *at) {
    if (pads_at_end(in, at->byte))
        return true;
    if ((unsigned char)*at->byte > '\r')
        return false;
    size_t length = pads_line_end_length(in, at->byte);
    at->byte += length;
    return length > 0;
}

PADS_INLINE bool pads_take_eol(pads_input *in, const pads_cursor *at) {
    pads_cursor ahead = *at;
    return pads_take_line_end(in, &ahead);
}

/* How far it is to the next delimiter, which may lie past the end. */
PADS_INLINE size_t pads_field_length(pads_cursor *at) {
    uint32_t length = *at->mark - (uint32_t)(uintptr_t)at->byte;
    while (PADS_UNLIKELY((int32_t)length < 0))
        length = *++at->mark - (uint32_t)(uintptr_t)at->byte;
    return length;
}

PADS_INLINE bool pads_ends_field(const char *delimiter, char stop) { return *delimiter == stop || *delimiter == '\n'; }

/* Takes the bytes up to `stop` or a line end, unless the end comes first. */
PADS_INLINE bool pads_take_field(pads_input *in, pads_cursor *at, char stop, pads_string *value) {
    size_t length = pads_field_length(at);
    const uint32_t *mark = at->mark;
    while (PADS_LIKELY(at->byte + length < in->end)) {
        const char *end = at->byte + length;
        if (PADS_LIKELY(pads_ends_field(end, stop)) || (*end == '\r' && pads_line_end_length(in, end))) {
            *value = (pads_string){at->byte, length};
            at->byte = end;
            at->mark = mark;
            return true;
        }
        length = *++mark - (uint32_t)(uintptr_t)at->byte;
    }
    return false;
}

#define PADS_STOP_ARGUMENT(stop) ((const pads_arg[]){{.text = {(const char[]){stop}, 1}}})

PADS_INLINE bool pads_take_string(pads_input *in, pads_cursor *at, char stop, pads_string *value) {
    return PADS_LIKELY(pads_take_field(in, at, stop, value)) ||
           pads_take(in, at, pads_read_string, PADS_STOP_ARGUMENT(stop), value);
}

PADS_INLINE bool pads_take_cell(pads_input *in, pads_cursor *at, char separator, pads_string *value) {
    return (*at->byte != '"' && pads_take_field(in, at, separator, value)) ||
           pads_take(in, at, pads_read_cell, PADS_STOP_ARGUMENT(separator), value);
}

/* The length of the field at the cursor if it is 1 to `most` digits, with their value; otherwise 0. */
PADS_INLINE size_t pads_digit_field(const pads_input *in, pads_cursor *at, size_t most, uint64_t *value) {
    size_t length = pads_field_length(at);
    const char *end = at->byte + length;
    return PADS_LIKELY(length - 1 < most && end <= in->end && pads_digit_run(at->vector, end, length, value)) ? length
                                                                                                              : 0;
}

/* Whether an empty field is next, which no number is. An optional number is often absent. */
PADS_INLINE bool pads_at_empty_field(const pads_input *in, pads_cursor *at) {
    return pads_field_length(at) == 0 && at->byte < in->end && *at->byte != '-' && *at->byte != '+';
}

#define PADS_INTEGER_KERNEL(name, most)                                                                                \
    PADS_INLINE bool pads_take_##name(pads_input *in, pads_cursor *at, name##_t *value) {                              \
        uint64_t digits = 0;                                                                                           \
        size_t length = pads_digit_field(in, at, PADS_LONGEST_RUN, &digits);                                           \
        if (PADS_UNLIKELY(length == 0 || (sizeof *value < sizeof digits && digits > (most))))                          \
            return !pads_at_empty_field(in, at) && pads_take(in, at, pads_read_##name, NULL, value);                   \
        *value = (name##_t)digits;                                                                                     \
        at->byte += length;                                                                                            \
        return true;                                                                                                   \
    }

PADS_INTEGER_KERNEL(int8, INT8_MAX)
PADS_INTEGER_KERNEL(int16, INT16_MAX)
PADS_INTEGER_KERNEL(int32, INT32_MAX)
PADS_INTEGER_KERNEL(int64, INT64_MAX)
PADS_INTEGER_KERNEL(uint8, UINT8_MAX)
PADS_INTEGER_KERNEL(uint16, UINT16_MAX)
PADS_INTEGER_KERNEL(uint32, UINT32_MAX)
PADS_INTEGER_KERNEL(uint64, UINT64_MAX)

PADS_INLINE bool pads_take_length(pads_cursor *at, size_t length, pads_string *value) {
    *value = (pads_string){at->byte, length};
    at->byte += length;
    return true;
}

PADS_INLINE bool pads_take_phone(pads_input *in, pads_cursor *at, pads_string *value) {
    uint64_t digits = 0;
    size_t length = pads_digit_field(in, at, 15, &digits);
    if (PADS_LIKELY(length > 0))
        return pads_take_length(at, length, value);
    return !pads_at_empty_field(in, at) && pads_take(in, at, pads_read_phone, NULL, value);
}

PADS_INLINE bool pads_take_zip(pads_input *in, pads_cursor *at, pads_string *value) {
    uint64_t digits = 0;
    if (pads_at_empty_field(in, at))
        return false;
    if (pads_digit_field(in, at, 5, &digits) == 5 && at->byte[5] != '-')
        return pads_take_length(at, 5, value);
    return pads_take(in, at, pads_read_zip, NULL, value);
}

PADS_INLINE bool pads_take_bytes(pads_input *in, pads_cursor *at, int64_t count, pads_bytes *value) {
    return count >= 0 && pads_has(in, at->byte, (uint64_t)count) && pads_take_length(at, (size_t)count, value);
}

/* `size` bytes as an unsigned number. */
PADS_INLINE uint64_t pads_load_unsigned(const char *bytes, size_t size, bool big_endian) {
    uint64_t word = pads_load_word(bytes);
    return big_endian ? __builtin_bswap64(word) >> (64 - 8 * size) : word & UINT64_MAX >> (64 - 8 * size);
}

#define PADS_BINARY_KERNEL(name, type, bits)                                                                           \
    PADS_INLINE bool pads_take_##name##bits(pads_input *in, pads_cursor *at, bool big_endian,                          \
                                            __typeof__(type) *value) {                                                 \
        if (!pads_has(in, at->byte, sizeof *value))                                                                    \
            return false;                                                                                              \
        uint##bits##_t word = (uint##bits##_t)pads_load_unsigned(at->byte, sizeof word, big_endian);                   \
        *value = ((union {                                                                                             \
                     uint##bits##_t raw;                                                                               \
                     type typed;                                                                                       \
                 }){word})                                                                                             \
                     .typed;                                                                                           \
        at->byte += sizeof word;                                                                                       \
        return true;                                                                                                   \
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

#endif
