/* The vector twins of the kernels in scanner.c. A byte is a delimiter if the row of its low nibble has the bit of
 * its high nibble; a shuffle looks up both, and gives zero for bytes outside ASCII. */
#include "scan/scanner.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define AVX512 __attribute__((target("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vbmi2")))

static const uint8_t nibble_bits[16] = {1, 2, 4, 8, 16, 32, 64, 128};

AVX2 static inline __m128i load16(const void *bytes) { return _mm_loadu_si128((const __m128i *)bytes); }
AVX2 static inline __m256i load32(const void *bytes) { return _mm256_loadu_si256((const __m256i *)bytes); }

/* A bit for each of the 64 bytes at `at` that lies before `end`. */
AVX2 static inline uint64_t bytes_before(const char *at, const char *end) {
    return PADS_LIKELY(end - at >= 64) ? UINT64_MAX : _bzhi_u64(UINT64_MAX, (unsigned)(end - at));
}

AVX2 static inline uint64_t equal_bits(__m256i low, __m256i high, __m256i byte) {
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, byte)) |
           (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, byte)) << 32;
}

/* Zero where a byte is no delimiter. */
AVX2 static inline __m256i classify(__m256i bytes, __m256i rows, __m256i bits) {
    __m256i high_nibbles = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
    return _mm256_and_si256(_mm256_shuffle_epi8(rows, bytes), _mm256_shuffle_epi8(bits, high_nibbles));
}

/* Eight bits at a time through a table, so that no branch depends on how dense the delimiters are. */
AVX2 static inline uint32_t *flatten(const pads_scanner *scanner, uint64_t found, const char *at, uint32_t *marks) {
    __m256i base = _mm256_set1_epi32((int)(uintptr_t)at);
#pragma GCC unroll 8
    for (int group = 0; group < 8; group++) {
        unsigned byte = found >> 8 * group & 0xFF;
        __m256i offsets = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)scanner->set_bits[byte]));
        _mm256_storeu_si256((__m256i *)marks, _mm256_add_epi32(base, offsets));
        marks += _mm_popcnt_u64(byte);
        base = _mm256_add_epi32(base, _mm256_set1_epi32(8));
    }
    return marks;
}

AVX2 static uint32_t *index_avx2(const pads_scanner *scanner, const char *at, const char *end, uint32_t *marks,
                                 uint64_t *lines) {
    const __m256i rows = _mm256_broadcastsi128_si256(load16(scanner->rows));
    const __m256i bits = _mm256_broadcastsi128_si256(load16(nibble_bits));
    uint64_t line_count = 0;
    for (; at < end; at += 64) {
        __m256i low = load32(at);
        __m256i high = load32(at + 32);
        uint64_t valid = bytes_before(at, end);
        uint64_t others = equal_bits(classify(low, rows, bits), classify(high, rows, bits), _mm256_setzero_si256());
        line_count += (uint64_t)_mm_popcnt_u64(equal_bits(low, high, _mm256_set1_epi8('\n')) & valid);
        marks = flatten(scanner, ~others & valid, at, marks);
    }
    *lines += line_count;
    return marks;
}

AVX2 static uint64_t count_lines_avx2(const char *at, const char *end) {
    uint64_t lines = 0;
    for (; end - at >= 64; at += 64)
        lines += (uint64_t)_mm_popcnt_u64(equal_bits(load32(at), load32(at + 32), _mm256_set1_epi8('\n')));
    return lines + pads_portable_kernels.count_lines(at, end);
}

/* One instruction gathers the positions of the ones; they are widened sixteen at a time. */
AVX512 static inline uint32_t *compress(uint64_t found, const char *at, uint32_t *marks) {
    const __m512i positions =
        _mm512_setr_epi64(0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x1716151413121110, 0x1F1E1D1C1B1A1918,
                          0x2726252423222120, 0x2F2E2D2C2B2A2928, 0x3736353433323130, 0x3F3E3D3C3B3A3938);
    const __m512i base = _mm512_set1_epi32((int)(uintptr_t)at);
    __m512i offsets = _mm512_mask_compress_epi8(positions, found, positions);
    uint32_t *end = marks + _mm_popcnt_u64(found);
    do {
        _mm512_storeu_si512(marks, _mm512_add_epi32(base, _mm512_cvtepu8_epi32(_mm512_castsi512_si128(offsets))));
        offsets = _mm512_alignr_epi32(offsets, offsets, 4);
        marks += 16;
    } while (marks < end);
    return end;
}

AVX512 static uint32_t *index_avx512(const pads_scanner *scanner, const char *at, const char *end, uint32_t *marks,
                                     uint64_t *lines) {
    const __m512i rows = _mm512_broadcast_i32x4(load16(scanner->rows));
    const __m512i bits = _mm512_broadcast_i32x4(load16(nibble_bits));
    uint64_t line_count = 0;
    for (; at < end; at += 64) {
        __m512i bytes = _mm512_loadu_si512(at);
        __m512i high_nibbles = _mm512_and_si512(_mm512_srli_epi16(bytes, 4), _mm512_set1_epi8(15));
        uint64_t valid = bytes_before(at, end);
        uint64_t found =
            _mm512_test_epi8_mask(_mm512_shuffle_epi8(rows, bytes), _mm512_shuffle_epi8(bits, high_nibbles));
        line_count += (uint64_t)_mm_popcnt_u64(_mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8('\n')) & valid);
        marks = compress(found & valid, at, marks);
    }
    *lines += line_count;
    return marks;
}

const pads_kernels pads_avx2_kernels = {index_avx2, count_lines_avx2};
const pads_kernels pads_avx512_kernels = {index_avx512, count_lines_avx2};
#endif
