/* Unsigned integers as runs of up to 16 bytes. */
#ifndef PADS_BASE_BYTES_H
#define PADS_BASE_BYTES_H

#include <pads/buffer.h>

static inline pads_uint pads_load_big_endian(const char *at, size_t size) {
    pads_uint bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | (unsigned char)at[i];
    return bits;
}

static inline void pads_put_big_endian(pads_buffer *out, pads_uint bits, size_t size) {
    while (size-- > 0)
        pads_buffer_put_byte(out, (char)(uint8_t)(bits >> 8 * size));
}

#endif
