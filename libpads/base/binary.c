/* Binary numbers and raw bytes. */
#include "base/bytes.h"
#include "base/scan.h"
#include "base/write.h"

/* Copies a number between the machine's byte order and the data's. */
PADS_INLINE void copy_in_order(void *to, const void *from, size_t size, bool big_endian) {
    uint64_t word = 0;
    memcpy(&word, from, size);
    if (big_endian == (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__))
        word = pads_little_endian(__builtin_bswap64(pads_little_endian(word)) >> (64 - 8 * size));
    memcpy(to, &word, size);
}

#define DEFINE_WORD(name, size)                                                                                        \
    const char *pads_read_##name(pads_input *in, const char *at, const pads_arg *args, void *value) {                  \
        const char *end = pads_take_bytes(in, at, size);                                                               \
        if (end)                                                                                                       \
            copy_in_order(value, at, size, args[0].number != 0);                                                       \
        return end;                                                                                                    \
    }                                                                                                                  \
    static bool write_##name(pads_output *out, const pads_arg *args, const void *value, pads_string was) {             \
        (void)was;                                                                                                     \
        char bytes[size];                                                                                              \
        copy_in_order(bytes, value, size, args[0].number != 0);                                                        \
        pads_buffer_append(out->bytes, bytes, size);                                                                   \
        return true;                                                                                                   \
    }                                                                                                                  \
    PADS_DEFINE_BASE(name, write_##name)

DEFINE_WORD(bint8, 1);
DEFINE_WORD(bint16, 2);
DEFINE_WORD(bint32, 4);
DEFINE_WORD(bint64, 8);
DEFINE_WORD(buint8, 1);
DEFINE_WORD(buint16, 2);
DEFINE_WORD(buint32, 4);
DEFINE_WORD(buint64, 8);
DEFINE_WORD(bfloat32, 4);
DEFINE_WORD(bfloat64, 8);

const char *pads_read_bits(pads_input *in, const char *at, const pads_arg *args, void *value) {
    int64_t count = args[0].number;
    if (count < 0 || count > 64)
        return pads_reject_with_number(in, at, "Pbits takes 0 to 64 bits, not {number}", count);
    unsigned reach = in->bit + (unsigned)count, size = (reach + 7) / 8;
    if (!pads_take_bytes(in, at, size))
        return NULL;
    pads_uint bits = pads_load_big_endian(at, size) >> (8 * size - reach);
    *(uint64_t *)value = (uint64_t)(bits & (((pads_uint)1 << count) - 1));
    in->bit = reach % 8;
    return at + reach / 8;
}

static bool write_bits(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    int64_t count = args[0].number;
    pads_uint bits = *(const uint64_t *)value;
    if (count < 0 || count > 64 || bits >> count)
        return pads_refuse(out, "the number does not fit its bits");
    unsigned reach = out->bit + (unsigned)count, size = (reach + 7) / 8;
    if (out->bit && !out->bytes->failed)
        bits |= (pads_uint)((unsigned char)out->bytes->data[--out->bytes->length] >> (8 - out->bit)) << count;
    pads_put_big_endian(out->bytes, bits << (8 * size - reach), size);
    out->bit = reach % 8;
    return true;
}

enum { MAX_VARINT = 10, MORE = 0x80 };

const char *pads_read_varint(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    uint64_t bits = 0;
    for (int i = 0; i < MAX_VARINT; i++) {
        if (!pads_take_bytes(in, at, i + 1))
            return NULL;
        unsigned byte = (unsigned char)at[i];
        bits |= (uint64_t)(byte & ~(unsigned)MORE) << 7 * i;
        if (byte & MORE)
            continue;
        if (i == MAX_VARINT - 1 && byte > 1)
            return pads_reject_span(in, at, at + MAX_VARINT, "the varint is out of range (64 bits)");
        *(uint64_t *)value = bits;
        return at + i + 1;
    }
    return pads_reject(in, at, "the varint is longer than 10 bytes");
}

/* One that was padded, and so ended in a zero byte, keeps its length. */
static bool write_varint(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)args;
    uint64_t bits = *(const uint64_t *)value;
    size_t least = was.length && was.length <= MAX_VARINT && was.data[was.length - 1] == 0 ? was.length : 1;
    for (size_t count = 1; bits >= MORE || count < least; count++, bits >>= 7)
        pads_buffer_put_byte(out->bytes, (char)(uint8_t)(bits | MORE));
    pads_buffer_put_byte(out->bytes, (char)bits);
    return true;
}

const char *pads_read_bytes(pads_input *in, const char *at, const pads_arg *args, void *value) {
    const char *end = pads_take_bytes(in, at, args[0].number);
    return end ? pads_take_string(at, end, value) : NULL;
}

const char *pads_read_rest(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    pads_touch_end(in);
    return pads_take_string(at, in->end, value);
}

static bool write_rest(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)args, (void)was;
    pads_buffer_put_string(out->bytes, *(const pads_bytes *)value);
    return true;
}

static bool write_bytes(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    if ((int64_t)((const pads_bytes *)value)->length != args[0].number)
        return pads_refuse(out, "the bytes are not as many as their field holds");
    return write_rest(out, args, value, was);
}

PADS_DEFINE_BASE(bits, write_bits);
PADS_DEFINE_BASE(varint, write_varint);
PADS_DEFINE_BASE(bytes, write_bytes);
PADS_DEFINE_BASE(rest, write_rest);
