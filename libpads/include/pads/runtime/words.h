/* For generated code: looking at many bytes at once, with no branch for each. Every routine with a `vector` argument
 * has a portable twin. They read whole words, so they need the padding around the input. */
#ifndef PADS_RUNTIME_WORDS_H
#define PADS_RUNTIME_WORDS_H

#include <pads/value.h>

#define PADS_LONGEST_RUN 16
#define PADS_EACH_BYTE 0x0101010101010101U

PADS_BEGIN_API

/* Out of the C compiler's sight, which would otherwise build each constant anew, in three instructions. */
extern const struct pads_words {
    _Alignas(64) uint8_t masks[2 * PADS_LONGEST_RUN]; /* the 16 at offset n keep the last n of 16 */
    uint8_t zeros[16], points[16], past_nine[16], tens[16];
    uint16_t hundreds[8], ten_thousands[8];
    uint64_t hundred_millions[2];
    double powers_of_ten[PADS_LONGEST_RUN];
    struct pads_octet {
        char text[4];
        uint32_t length;
    } octets[256]; /* "7.", "255." */
} pads_words;

PADS_END_API

/* Eight bytes, the first of them lowest. */
PADS_INLINE uint64_t pads_load_word(const void *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

PADS_INLINE int64_t pads_signed(uint64_t magnitude, bool negative) {
    return ((int64_t)magnitude ^ -(int64_t)negative) + negative;
}

/* The top bit of each byte that is below `bound`, which is at most 128. Only the lowest that is set is sure. */
PADS_INLINE uint64_t pads_bytes_below(uint64_t word, unsigned bound) {
    return (word - bound * PADS_EACH_BYTE) & ~word & 0x80 * PADS_EACH_BYTE;
}

PADS_INLINE uint64_t pads_bytes_equal(uint64_t word, char byte) {
    return pads_bytes_below(word ^ (unsigned char)byte * PADS_EACH_BYTE, 1);
}

/* Whether a constant text, which is not empty, stands at `at`. */
PADS_INLINE bool pads_same_bytes(const char *at, pads_string text) {
    if (text.length > 8)
        return memcmp(at, text.data, text.length) == 0;
    uint64_t word = 0; /* made by shifts, which fold to a constant; a copy would go through the stack and stall */
#pragma GCC unroll 8
    for (size_t i = 0; i < text.length; i++)
        word |= (uint64_t)(unsigned char)text.data[i] << 8 * i;
    return (pads_load_word(at) ^ word) << (64 - 8 * text.length) == 0;
}

/* Whether `length` bytes are all ASCII, and past CR. */
PADS_INLINE bool pads_all_plain(const char *at, size_t length) {
    uint64_t odd = 0;
    for (size_t i = 0; i < length; i += 8) {
        uint64_t word = pads_load_word(at + i);
        odd |= (word | (word - ('\r' + 1) * PADS_EACH_BYTE)) << (length - i < 8 ? 64 - 8 * (length - i) : 0);
    }
    return (odd & 0x80 * PADS_EACH_BYTE) == 0;
}

/* The word before `end` with `zero` taken from its last `length` bytes, and the others cleared. */
PADS_INLINE uint64_t pads_last_digits(const char *end, size_t length, unsigned zero) {
    uint64_t mask = __builtin_constant_p(length) && length > 0 && length <= 8
                        ? UINT64_MAX << (64 - 8 * length)
                        : pads_load_word(pads_words.masks + 8 + length);
    return (pads_load_word(end - 8) ^ zero * PADS_EACH_BYTE) & mask;
}

PADS_INLINE bool pads_are_digits(uint64_t word) {
    return ((word | (word + 6 * PADS_EACH_BYTE)) & 0xF0 * PADS_EACH_BYTE) == 0;
}

PADS_INLINE uint64_t pads_join_digits(uint64_t word) {
    word = (word * (10 << 8 | 1)) >> 8 & 0x00FF00FF00FF00FF;
    word = (word * (100 << 16 | 1)) >> 16 & 0x0000FFFF0000FFFF;
    return (word * (10000ULL << 32 | 1)) >> 32;
}

PADS_INLINE bool pads_portable_run(const char *end, size_t length, unsigned zero, uint64_t *value) {
    uint64_t low = pads_last_digits(end, length, zero);
    uint64_t high = __builtin_constant_p(length) && length <= 8 ? 0
                                                                : (pads_load_word(end - 16) ^ zero * PADS_EACH_BYTE) &
                                                                      pads_load_word(pads_words.masks + length);
    *value = pads_join_digits(high) * 100000000 + pads_join_digits(low);
    return pads_are_digits(high) && pads_are_digits(low);
}

static inline bool pads_portable_point_run(const char *end, size_t length, uint64_t *value, size_t *scale) {
    const char *point = NULL;
    *value = 0;
    for (const char *at = end - length; at < end; at++)
        if ((unsigned char)(*at - '0') <= 9)
            *value = *value * 10 + (unsigned char)(*at - '0');
        else if (*at == '.' && !point && length > 1)
            point = at;
        else
            return false;
    *scale = point ? (size_t)(end - point - 1) : 0;
    return true;
}

static inline const char *pads_portable_special(const char *at, const char *end, char a, char b) {
    for (; at < end; at += 8) {
        uint64_t word = pads_load_word(at);
        uint64_t found = pads_bytes_equal(word, a) | pads_bytes_equal(word, b) | pads_bytes_below(word, '\r' + 1);
        if (found)
            return at + __builtin_ctzll(found) / 8;
    }
    return end;
}

#define PADS_IP4_ROOM 16

/* Four bytes as "192.0.2.1". Returns the end of the text. */
PADS_INLINE char *pads_format_ip4(char *to, const char *bytes) {
    uint64_t address =
        (uint8_t)bytes[0] | (uint8_t)bytes[1] << 8 | (uint8_t)bytes[2] << 16 | (uint64_t)(uint8_t)bytes[3] << 24;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        struct pads_octet octet = pads_words.octets[address >> 8 * i & 0xFF];
        memcpy(to, octet.text, sizeof octet.text);
        to += octet.length;
    }
    return to - 1;
}

#ifdef __x86_64__
/* Far quicker to read than <immintrin.h>. The one wider operation that is needed has a builtin. */
#include <smmintrin.h>

#define PADS_VECTOR_TARGET __attribute__((target("avx2,bmi,bmi2")))
#define PADS_VECTOR_INLINE static inline PADS_VECTOR_TARGET

PADS_VECTOR_INLINE __m128i pads_load16(const void *bytes) { return _mm_loadu_si128((const __m128i *)bytes); }

/* The last `length` bytes of `text` as a number. */
PADS_VECTOR_INLINE bool pads_join_vector(__m128i text, size_t length, uint64_t *value) {
    __m128i digits = (text ^ pads_load16(pads_words.zeros)) & pads_load16(pads_words.masks + length);
    __m128i pairs = _mm_maddubs_epi16(digits, pads_load16(pads_words.tens));
    __m128i fours = _mm_madd_epi16(pairs, pads_load16(pads_words.hundreds));
    __m128i eights = _mm_madd_epi16(_mm_packus_epi32(fours, fours), pads_load16(pads_words.ten_thousands));
    *value = (uint64_t)_mm_cvtsi128_si64(
        _mm_add_epi64(_mm_mul_epu32(eights, pads_load16(pads_words.hundred_millions)), _mm_srli_epi64(eights, 32)));
    return _mm_movemask_epi8(_mm_adds_epu8(digits, pads_load16(pads_words.past_nine))) == 0;
}

PADS_VECTOR_INLINE bool pads_vector_run(const char *end, size_t length, uint64_t *value) {
    return pads_join_vector(pads_load16(end - PADS_LONGEST_RUN), length, value);
}

/* The digits before the last point are loaded one byte later, over it. */
PADS_VECTOR_INLINE bool pads_vector_point_run(const char *end, size_t length, uint64_t *value, size_t *scale) {
    __m128i text = pads_load16(end - PADS_LONGEST_RUN);
    unsigned points = (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(text, pads_load16(pads_words.points)));
    size_t after_point = (size_t)__builtin_clz(points << 16 | 1U << 15);
    bool has_point = after_point < length;
    text = _mm_blendv_epi8(pads_load16(end - PADS_LONGEST_RUN - 1), text, pads_load16(pads_words.masks + after_point));
    *scale = after_point & -(size_t)has_point;
    return pads_join_vector(text, length - has_point, value) && length > has_point;
}

PADS_VECTOR_INLINE const char *pads_vector_special(const char *at, const char *end, char a, char b) {
    typedef unsigned char bytes __attribute__((vector_size(32)));
    typedef char mask __attribute__((vector_size(32)));
    for (; at < end; at += 64) {
        bytes low, high;
        memcpy(&low, at, sizeof low);
        memcpy(&high, at + sizeof low, sizeof high);
        uint32_t first =
            (uint32_t)__builtin_ia32_pmovmskb256((mask)((low == (uint8_t)a) | (low == (uint8_t)b) | (low <= '\r')));
        uint32_t second =
            (uint32_t)__builtin_ia32_pmovmskb256((mask)((high == (uint8_t)a) | (high == (uint8_t)b) | (high <= '\r')));
        if (first | second)
            return at + __builtin_ctzll((uint64_t)second << 32 | first);
    }
    return end;
}
#else
#define PADS_VECTOR_TARGET
#define pads_vector_run(end, length, value) pads_portable_run(end, length, '0', value)
#define pads_vector_point_run pads_portable_point_run
#define pads_vector_special pads_portable_special
#endif

/* Whether the `length` bytes before `end`, at most 16, are all digits; if so, their value. */
PADS_INLINE bool pads_digit_run(bool vector, const char *end, size_t length, uint64_t *value) {
    return vector ? pads_vector_run(end, length, value) : pads_portable_run(end, length, '0', value);
}

/* The same with at least one digit and at most one point, after which `scale` digits stand. */
PADS_INLINE bool pads_point_run(bool vector, const char *end, size_t length, uint64_t *value, size_t *scale) {
    return vector ? pads_vector_point_run(end, length, value, scale)
                  : pads_portable_point_run(end, length, value, scale);
}

/* The first byte that is `a`, `b` or a control character up to CR. If there is none before `end`, any place from
 * there on. */
PADS_INLINE const char *pads_find_special(bool vector, const char *at, const char *end, char a, char b) {
    return vector ? pads_vector_special(at, end, a, b) : pads_portable_special(at, end, a, b);
}

#endif
