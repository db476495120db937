/* NetFlow version 5. Addresses stay numbers here, where the sample makes text of them. */
#include "by_hand.h"

enum { HEADER_SIZE = 24, FLOW_SIZE = 48, MOST_FLOWS = 30 };

static bool record(const uint8_t **at, const uint8_t *end, uint64_t *checksum) {
    const uint8_t *p = *at;
    if (end - p < HEADER_SIZE || big_endian(p, 2) != 5)
        return false;
    int flows = (int)big_endian(p + 2, 2);
    if (flows > MOST_FLOWS || end - p < HEADER_SIZE + flows * FLOW_SIZE)
        return false;
    uint64_t sum = big_endian(p + 4, 4) + big_endian(p + 8, 4) + big_endian(p + 12, 4) + big_endian(p + 16, 4);
    sum += p[20] + p[21] + (p[22] >> 6) + (big_endian(p + 22, 2) & 0x3FFF);
    for (p += HEADER_SIZE; flows--; p += FLOW_SIZE) {
        sum += big_endian(p, 4) + big_endian(p + 4, 4) + big_endian(p + 8, 4) + big_endian(p + 12, 2);
        sum += big_endian(p + 14, 2) + big_endian(p + 16, 4) + big_endian(p + 20, 4) + big_endian(p + 24, 4);
        sum += big_endian(p + 28, 4) + big_endian(p + 32, 2) + big_endian(p + 34, 2) + p[36] + p[37] + p[38] + p[39];
        sum += big_endian(p + 40, 2) + big_endian(p + 42, 2) + p[44] + p[45] + big_endian(p + 46, 2);
    }
    *at = p;
    *checksum += sum;
    return true;
}
