/* Passes over whole blocks of input: finding the delimiters, and counting lines. */
#ifndef PADS_SCAN_SCANNER_H
#define PADS_SCAN_SCANNER_H

#include <pads/common.h>

/* Indexing may write this many entries past those that it means. */
#define PADS_MARK_SLACK 32

typedef struct pads_scanner pads_scanner;

typedef struct pads_kernels {
    /* Writes the low 32 bits of each delimiter's address to `marks` and returns their end. Adds the number of LFs
     * to `lines`. It may read 64 bytes past `end`. */
    uint32_t *(*index)(const pads_scanner *scanner, const char *at, const char *end, uint32_t *marks, uint64_t *lines);
    /* The number of LFs. It reads nothing past `end`. */
    uint64_t (*count_lines)(const char *at, const char *end);
} pads_kernels;

/* A set of ASCII delimiters, in the forms that the kernels look up. Threads may share it. */
struct pads_scanner {
    const pads_kernels *kernels;
    bool has_delimiters;
    uint8_t is_delimiter[256];
    uint8_t rows[16];         /* for each low nibble, a bit for each high nibble that makes a delimiter of it */
    uint8_t set_bits[256][8]; /* the positions of the ones in each byte */
};

extern const pads_kernels pads_portable_kernels;
#ifdef __x86_64__
extern const pads_kernels pads_avx2_kernels, pads_avx512_kernels;
#endif

/* The fastest that the processor and PADS_SIMD allow. */
const pads_kernels *pads_best_kernels(void);

void pads_scanner_init(pads_scanner *scanner, const char *delimiters, const pads_kernels *kernels);

#endif
