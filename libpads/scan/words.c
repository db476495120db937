#include <pads/runtime/words.h>

#define FOUR(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
#define SIXTEEN(byte) FOUR(FOUR(byte))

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
};
