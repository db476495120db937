/* For generated code: converting a run of digits whose length is known, without a branch for each digit.
 * These read the 16 bytes before the run's end, whatever its length. */
#ifndef PADS_RUNTIME_DIGITS_H
#define PADS_RUNTIME_DIGITS_H

#include <pads/value.h>

#define PADS_INLINE static inline __attribute__((always_inline, unused))

#define PADS_LONGEST_RUN 16

/* 16 bytes at offset n keep the last n of 16. */
static const uint8_t pads_run_masks[2 * PADS_LONGEST_RUN] __attribute__((aligned(32), unused)) = {
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,
    255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255};

/* Eight bytes, the first of them lowest. */
PADS_INLINE uint64_t pads_load_word(const void *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

/* The value of eight bytes that each hold 0 to 9. */
PADS_INLINE uint64_t pads_join_digits(uint64_t word) {
    word = (word * (10 << 8 | 1)) >> 8 & 0x00FF00FF00FF00FF;
    word = (word * (100 << 16 | 1)) >> 16 & 0x0000FFFF0000FFFF;
    return (word * (10000ULL << 32 | 1)) >> 32;
}

PADS_INLINE bool pads_portable_run(const char *end, size_t length, uint64_t *value) {
    const uint64_t ones = 0x0101010101010101;
    uint64_t high = (pads_load_word(end - 16) ^ '0' * ones) & pads_load_word(pads_run_masks + length);
    uint64_t low = (pads_load_word(end - 8) ^ '0' * ones) & pads_load_word(pads_run_masks + length + 8);
    *value = pads_join_digits(high) * 100000000 + pads_join_digits(low);
    return ((high | low | (high + 6 * ones) | (low + 6 * ones)) & 0xF0 * ones) == 0;
}

#ifdef __x86_64__
/* The twin is compiled for AVX2, but needs only these, which take a tenth of the time of <immintrin.h> to read. */
#include <smmintrin.h>

#define PADS_VECTOR_TARGET __attribute__((target("avx2,bmi,bmi2")))

static inline PADS_VECTOR_TARGET bool pads_vector_run(const char *end, size_t length, uint64_t *value) {
    __m128i text = _mm_loadu_si128((const __m128i *)(const void *)(end - PADS_LONGEST_RUN));
    __m128i mask = _mm_loadu_si128((const __m128i *)(const void *)(pads_run_masks + length));
    __m128i digits = _mm_and_si128(_mm_xor_si128(text, _mm_set1_epi8('0')), mask);
    __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(1 << 8 | 10));
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
    __m128i eights = _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);
    *value = (uint64_t)(uint32_t)halves * 100000000 + (halves >> 32);
    return _mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(INT8_MAX - 9))) == 0;
}
#else
#define PADS_VECTOR_TARGET
#define pads_vector_run pads_portable_run
#endif

/* Whether the `length` bytes before `end`, at most 16, are all digits; if so, their value. */
PADS_INLINE bool pads_digit_run(bool vector, const char *end, size_t length, uint64_t *value) {
    return vector ? pads_vector_run(end, length, value) : pads_portable_run(end, length, value);
}

#endif
