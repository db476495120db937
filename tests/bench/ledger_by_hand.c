/* The records of ledger.pads, with every digit and sign checked. */
#include "by_hand.h"

enum { RECORD_SIZE = 80, PACKED_SIZE = 6, BLANK = 0x40 };

/* Stands for a code page: what it holds makes no difference to the time. */
uint8_t characters[256];

static inline bool zoned(const uint8_t *at, int digits, bool is_signed, uint64_t *sum) {
    int64_t value = 0;
    int zone = at[digits - 1] >> 4;
    for (int i = 0; i < digits; i++) {
        if ((at[i] & 15) > 9 || (at[i] < 0xF0 && !(is_signed && i == digits - 1 && zone >= 0xA)))
            return false;
        value = value * 10 + (at[i] & 15);
    }
    *sum += (uint64_t)(zone == 0xD ? -value : value);
    return true;
}

static inline bool packed(const uint8_t *at, uint64_t *sum) {
    int64_t value = 0;
    for (int i = 0; i < PACKED_SIZE - 1; i++) {
        if (at[i] >> 4 > 9 || (at[i] & 15) > 9)
            return false;
        value = value * 100 + (at[i] >> 4) * 10 + (at[i] & 15);
    }
    int last = at[PACKED_SIZE - 1];
    value = value * 10 + (last >> 4);
    *sum += (uint64_t)((last & 15) == 0xD ? -value : value);
    return last >> 4 <= 9 && (last & 15) > 9;
}

static inline uint64_t text(const uint8_t *at, int width) {
    while (width > 0 && (at[width - 1] == BLANK || at[width - 1] == 0))
        width--;
    uint64_t sum = (uint64_t)width;
    for (int i = 0; i < width; i++)
        sum += characters[at[i]];
    return sum;
}

static bool record(const uint8_t **at, const uint8_t *end, uint64_t *checksum) {
    const uint8_t *p = *at;
    uint64_t sum = 0;
    if (end - p < RECORD_SIZE || !zoned(p, 10, false, &sum) || !zoned(p + 10, 8, false, &sum) ||
        !zoned(p + 47, 9, true, &sum))
        return false;
    for (int i = 0; i < 4; i++)
        if (!packed(p + 56 + i * PACKED_SIZE, &sum))
            return false;
    *checksum += sum + text(p + 18, 24) + text(p + 42, 3) + (uint64_t)(int16_t)big_endian(p + 45, 2);
    *at = p + RECORD_SIZE;
    return true;
}
