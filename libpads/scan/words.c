#include <pads/runtime/words.h>

#define FOUR(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
#define SIXTEEN(byte) FOUR(FOUR(byte))

#define DIGIT(n) (char)('0' + (n) % 10)
#define OCTET(n)                                                                                                       \
    {                                                                                                                  \
        {DIGIT((n) > 99  ? (n) / 100                                                                                   \
               : (n) > 9 ? (n) / 10                                                                                    \
                         : (n)),                                                                                       \
         (n) > 9 ? DIGIT((n) > 99 ? (n) / 10 : (n)) : '.', (n) > 99 ? DIGIT(n) : '.', '.'},                            \
            2 + ((n) > 9) + ((n) > 99)                                                                                 \
    }
#define OCTETS4(n) OCTET(n), OCTET((n) + 1), OCTET((n) + 2), OCTET((n) + 3)
#define OCTETS16(n) OCTETS4(n), OCTETS4((n) + 4), OCTETS4((n) + 8), OCTETS4((n) + 12)
#define OCTETS64(n) OCTETS16(n), OCTETS16((n) + 16), OCTETS16((n) + 32), OCTETS16((n) + 48)

const struct pads_words pads_words = {
    .masks = {SIXTEEN(0), SIXTEEN(UINT8_MAX)},
    .zeros = {SIXTEEN('0')},
    .points = {SIXTEEN('.')},
    .past_nine = {SIXTEEN(INT8_MAX - 9)},
    .tens = {FOUR(10, 1, 10, 1)},
    .hundreds = {FOUR(100, 1)},
    .ten_thousands = {FOUR(10000, 1)},
    .hundred_millions = {100000000},
    .powers_of_ten = {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15},
    .octets = {OCTETS64(0), OCTETS64(64), OCTETS64(128), OCTETS64(192)},
};
