/* Choosing between the vector kernels and their portable twins. */
#ifndef PADS_SCAN_CPU_H
#define PADS_SCAN_CPU_H

#include <stdbool.h>

/* Whether the processor has AVX2 and BMI2, and PADS_SIMD is not "off". It reads the environment: ask once a reader. */
bool pads_use_vectors(void);

/* Whether the processor has AVX-512 with VBMI2. */
bool pads_has_byte_compression(void);

#endif
