/* What the readers share: finding and matching text, within the contract of pads/runtime/input.h. */
#ifndef PADS_BASE_SCAN_H
#define PADS_BASE_SCAN_H

#include "text/digits.h"

#include <pads/runtime/base.h>

/* Defines the pads_base of pads_read_NAME. */
#define PADS_DEFINE_BASE(name, writer) const pads_base pads_base_##name = {pads_read_##name, writer}

static inline bool pads_is_blank(int byte) { return byte == ' ' || byte == '\t'; }
static inline bool pads_is_letter(int byte) { return (unsigned)((byte | 0x20) - 'a') < 26; }

/* The first of four bytes in [at, end), or `end`. It looks at most 15 bytes past the one that it finds. */
static inline const char *pads_find_any_of_four(const char *at, const char *end, char a, char b, char c, char d) {
    typedef char block __attribute__((vector_size(16)));
    for (; end - at >= (ptrdiff_t)sizeof(block); at += sizeof(block)) {
        block bytes;
        memcpy(&bytes, at, sizeof bytes);
        block found = (block)((bytes == a) | (bytes == b) | (bytes == c) | (bytes == d));
#ifdef __SSE2__
        unsigned bits = (unsigned)__builtin_ia32_pmovmskb128(found);
        if (bits)
            return at + __builtin_ctz(bits);
#else
        uint64_t halves[2];
        memcpy(halves, &found, sizeof halves);
        for (size_t i = 0; i < 2; i++)
            if (halves[i])
                return at + 8 * i + __builtin_ctzll(pads_little_endian(halves[i])) / 8;
#endif
    }
    while (at < end && *at != a && *at != b && *at != c && *at != d)
        at++;
    return at;
}

static inline const char *pads_find_any(const char *at, const char *end, char a, char b, char c) {
    return pads_find_any_of_four(at, end, a, b, c, c);
}

static inline bool pads_at_line_end(pads_input *in, const char *at) {
    return pads_at_end(in, at) || pads_line_end_length(in, at);
}

static inline const char *pads_skip_digits(pads_input *in, const char *at) {
    while (pads_is_digit(pads_peek(in, at)))
        at++;
    return at;
}

/* Passes the digits at `at`, and appends them to `sum`, modulo 2^64. */
static inline const char *pads_gather_digits(pads_input *in, const char *at, uint64_t *sum) {
    uint64_t total = *sum;
    for (int byte; pads_is_digit(byte = pads_peek(in, at)); at++)
        total = total * 10 + (unsigned)(byte - '0');
    *sum = total;
    return at;
}

/* The end of `word`, which is in lower case, if it stands at `at` in any case; or NULL. */
static inline const char *pads_match_word(pads_input *in, const char *at, const char *word) {
    for (; *word; word++, at++)
        if ((pads_peek(in, at) | 0x20) != *word)
            return NULL;
    return at;
}

/* The length of the "\n" or "\r\n" at `index` in a literal, or 0. */
static inline size_t pads_literal_line_end(pads_string text, size_t index) {
    if (text.data[index] == '\r' && index + 1 < text.length && text.data[index + 1] == '\n')
        return 2;
    return text.data[index] == '\n';
}

const char *pads_match_any_literal(pads_input *in, const char *at, pads_string text);

/* The end of the literal `text` if it stands at `at`, or NULL. */
static inline const char *pads_match(pads_input *in, const char *at, pads_string text) {
    if (text.length == 1 && text.data[0] != '\n')
        return pads_peek(in, at) == (unsigned char)text.data[0] ? at + 1 : NULL;
    return pads_match_any_literal(in, at, text);
}

/* The first `stop` or line end at or after `at`, or the end. An empty stop is none. */
static inline const char *pads_find_stop(pads_input *in, const char *at, pads_string stop) {
    const char *first = stop.length ? stop.data : "\n";
    for (;; at++) {
        at = pads_find_any(at, in->end, *first, '\n', '\r');
        if (stop.length == 1 && at<in->end && * at> '\r')
            return at;
        if (pads_at_line_end(in, at) || (*at == *first && pads_match(in, at, stop)))
            return at;
    }
}

/* Decodes the character at `at`, which is before the end, and returns its end. In binary data it is one byte. */
const char *pads_next_char(pads_input *in, const char *at, pads_char *character);

/* Rejects a value whose extent is known, and shows it as {text}. */
const char *pads_reject_span(pads_input *in, const char *at, const char *end, const char *message);
/* Rejects a value that ends at `end` for its byte at `culprit`, and shows that in hexadecimal as {code}. */
const char *pads_reject_byte(pads_input *in, const char *culprit, const char *end, const char *message);
const char *pads_reject_with_text(pads_input *in, const char *at, const char *message, pads_string text);
const char *pads_reject_with_number(pads_input *in, const char *at, const char *message, int64_t number);
const char *pads_reject_regex(pads_input *in, const char *at, const pads_regex *regex);
const char *pads_reject_bytes(pads_input *in, const char *at, int64_t count);

/* The end of the `count` bytes at `at`; or NULL, after rejecting them. */
static inline const char *pads_take_bytes(pads_input *in, const char *at, int64_t count) {
    return count >= 0 && pads_has(in, at, (uint64_t)count) ? at + count : pads_reject_bytes(in, at, count);
}

const char *pads_take_any_columns(pads_input *in, const char *at, int64_t width);

/* The same for a column of `width` characters, which in text lies within one line. */
static inline const char *pads_take_columns(pads_input *in, const char *at, int64_t width) {
    if (width < 0 || width > in->end - at)
        return pads_take_any_columns(in, at, width);
    for (int64_t i = 0; i < width; i++)
        if ((signed char)at[i] <= '\r')
            return pads_take_any_columns(in, at, width);
    return at + width;
}

/* Stores [at, end) as a string, and returns `end`. */
static inline const char *pads_take_string(const char *at, const char *end, void *value) {
    *(pads_string *)value = pads_string_between(at, end);
    return end;
}

static inline pads_string pads_trim_blanks(pads_string text) {
    for (; text.length && pads_is_blank(text.data[0]); text.length--)
        text.data++;
    while (text.length && pads_is_blank(text.data[text.length - 1]))
        text.length--;
    return text;
}

#endif
