#include "scan/cpu.h"

#include <stdlib.h>
#include <string.h>

bool pads_use_vectors(void) {
    const char *setting = getenv("PADS_SIMD");
    if (setting && strcmp(setting, "off") == 0)
        return false;
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
    return false;
#endif
}

bool pads_has_byte_compression(void) {
#ifdef __x86_64__
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2");
#else
    return false;
#endif
}
