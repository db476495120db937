/* The C forms of base values. None owns memory: they point into the input or an arena. */
#ifndef PADS_VALUE_H
#define PADS_VALUE_H

#include <pads/common.h>
#include <string.h>

PADS_BEGIN_API

/* Not NUL-terminated. UTF-8 as a rule, but bytes that are not are kept. `data` may be NULL if `length` is 0. */
typedef struct pads_string {
    const char *data;
    size_t length;
} pads_string;

typedef pads_string pads_bytes;

/* A Unicode code point, or PADS_STRAY_BYTE plus a byte (0x80 to 0xFF) that is no part of valid UTF-8. */
typedef uint32_t pads_char;
#define PADS_STRAY_BYTE 0xDC00U

/* The `int` of expressions, wide enough for every integer type and for 38 digits. */
__extension__ typedef __int128 pads_int;
__extension__ typedef unsigned __int128 pads_uint;

/* Exactly units / 10^scale. The scale may be negative. */
typedef struct pads_decimal {
    pads_int units;
    int32_t scale;
} pads_decimal;

/* An instant. A date is its midnight in UTC. */
typedef struct pads_time {
    int64_t seconds; /* since 1970-01-01T00:00:00Z */
    int32_t nanoseconds;
    int32_t offset; /* seconds east of UTC in which it was written; no part of equality */
} pads_time;

/* The layout of every generated list type. */
typedef struct pads_list {
    void *items;
    size_t length;
} pads_list;

/* The value of a type that has none, where C needs one. */
typedef char pads_unit;

static inline pads_string pads_string_between(const char *begin, const char *end) {
    pads_string string = {begin, (size_t)(end - begin)};
    return string;
}

/* Borrows a NUL-terminated string. */
static inline pads_string pads_string_of(const char *text) { return pads_string_between(text, text + strlen(text)); }

static inline bool pads_string_equal(pads_string a, pads_string b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

/* These order as strcmp does: strings by their bytes, decimals by value whatever their scales. */
int pads_string_compare(pads_string a, pads_string b);
int pads_decimal_compare(pads_decimal a, pads_decimal b);

/* Gives `value` another scale; false if that would drop a digit or overflow. */
bool pads_decimal_rescale(pads_decimal *value, int32_t scale);
double pads_decimal_to_double(pads_decimal value);

PADS_END_API
#endif
