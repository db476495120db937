/* IBM's hexadecimal floats: a sign, a power of 16 in seven bits, and a fraction. */
#include "base/bytes.h"
#include "base/scan.h"
#include "base/write.h"

#include <math.h>

enum { BIAS = 64, SIGN = 0x80 };

static const char *read_ibm(pads_input *in, const char *at, int size, double *value) {
    const char *end = pads_take_bytes(in, at, size);
    if (!end)
        return NULL;
    uint64_t fraction = (uint64_t)pads_load_big_endian(at + 1, (size_t)size - 1);
    double magnitude = ldexp((double)fraction, 4 * ((*at & 0x7F) - BIAS) - 8 * (size - 1));
    *value = *at & SIGN ? -magnitude : magnitude;
    return end;
}

/* The least power of 16 that is above a finite magnitude, as far down as seven bits reach. */
static int power_above(double magnitude) {
    int twos;
    frexp(magnitude, &twos);
    return magnitude == 0 || twos <= -4 * BIAS ? -BIAS : (twos + 4 * BIAS + 3) / 4 - BIAS;
}

static bool write_ibm(pads_output *out, int size, double value) {
    int power = isfinite(value) ? power_above(fabs(value)) : BIAS;
    if (power >= BIAS)
        return pads_refuse(out, "the number is out of range for a hexadecimal float");
    double fraction = ldexp(fabs(value), 8 * (size - 1) - 4 * power);
    if (fraction != (double)(uint64_t)fraction)
        return pads_refuse(out, "a hexadecimal float cannot hold the number exactly");
    pads_buffer_put_byte(out->bytes, (char)((signbit(value) ? SIGN : 0) | (power + BIAS)));
    pads_put_big_endian(out->bytes, (uint64_t)fraction, (size_t)size - 1);
    return true;
}

#define DEFINE_IBM_FLOAT(name, size)                                                                                   \
    const char *pads_read_##name(pads_input *in, const char *at, const pads_arg *args, void *value) {                  \
        (void)args;                                                                                                    \
        return read_ibm(in, at, size, value);                                                                          \
    }                                                                                                                  \
    static bool write_##name(pads_output *out, const pads_arg *args, const void *value, pads_string was) {             \
        (void)args, (void)was;                                                                                         \
        return write_ibm(out, size, *(const double *)value);                                                           \
    }                                                                                                                  \
    PADS_DEFINE_BASE(name, write_##name)

DEFINE_IBM_FLOAT(ibm32, 4);
DEFINE_IBM_FLOAT(ibm64, 8);
