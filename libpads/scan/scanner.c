#include "scan/scanner.h"

#include "scan/cpu.h"

#include <string.h>

static uint64_t count_lines(const char *at, const char *end) {
    uint64_t lines = 0;
    for (; at < end && (at = memchr(at, '\n', (size_t)(end - at))); at++)
        lines++;
    return lines;
}

static uint32_t *index_delimiters(const pads_scanner *scanner, const char *at, const char *end, uint32_t *marks,
                                  uint64_t *lines) {
    *lines += count_lines(at, end);
#pragma GCC unroll 8
    for (; at < end; at++) {
        *marks = (uint32_t)(uintptr_t)at;
        marks += scanner->is_delimiter[(unsigned char)*at];
    }
    return marks;
}

const pads_kernels pads_portable_kernels = {index_delimiters, count_lines};

const pads_kernels *pads_best_kernels(void) {
#ifdef __x86_64__
    if (pads_use_vectors())
        return pads_has_byte_compression() ? &pads_avx512_kernels : &pads_avx2_kernels;
#endif
    return &pads_portable_kernels;
}

void pads_scanner_init(pads_scanner *scanner, const char *delimiters, const pads_kernels *kernels) {
    *scanner = (pads_scanner){.kernels = kernels, .has_delimiters = *delimiters != '\0'};
    for (const unsigned char *byte = (const unsigned char *)delimiters; *byte; byte++) {
        scanner->is_delimiter[*byte] = 1;
        scanner->rows[*byte & 15] |= (uint8_t)(1U << (*byte >> 4));
    }
    for (unsigned byte = 0; byte < 256; byte++)
        for (unsigned bits = byte, found = 0; bits; bits &= bits - 1)
            scanner->set_bits[byte][found++] = (uint8_t)__builtin_ctz(bits);
}
