/* Base values as plain text, the same in every locale and whatever format they came from. */
#ifndef PADS_TEXT_H
#define PADS_TEXT_H

#include <pads/buffer.h>
#include <pads/type.h>

PADS_BEGIN_API

/* The pads_format functions write no NUL and return the end of their text. They may use this much of `to`. */
#define PADS_FORMAT_ROOM 64

char *pads_format_uint64(char *to, uint64_t value);
char *pads_format_int64(char *to, int64_t value);
char *pads_format_int(char *to, pads_int value);
/* The shortest digits that read back, as JSON allows them; or NaN, Infinity, -Infinity. */
char *pads_format_float64(char *to, double value);
char *pads_format_float32(char *to, float value);
/* 2031-03-01 */
char *pads_format_date(char *to, pads_time value);
/* 2031-02-28T18:40:00Z, in UTC, with a fraction if it has one. */
char *pads_format_datetime(char *to, pads_time value);
/* UTF-8, or the one byte of a stray. */
char *pads_format_char(char *to, pads_char value);

/* All its digits, never an exponent: 30.50, -0.00123, 3000. */
void pads_put_decimal(pads_buffer *out, pads_decimal value);
/* Two lower-case digits a byte. */
void pads_put_hex(pads_buffer *out, pads_bytes value);
/* Any scalar in the forms above; strings as they are, `true` or `false`, and nothing for a unit. */
void pads_put_scalar(pads_buffer *out, const pads_type *type, const void *value);

/* The inverse of pads_put_scalar. A string borrows `text`; bytes go into `arena`. */
bool pads_scalar_from_text(const pads_type *type, pads_string text, pads_arena *arena, void *value, pads_error *error);

/* Decodes the character at `at`, which is before `end`, and returns its end. Never fails: see pads_char. */
const char *pads_utf8_next(const char *at, const char *end, pads_char *character);
bool pads_utf8_is_valid(pads_string text);

static inline bool pads_char_is_stray(pads_char character) { return (character & ~0xFFU) == PADS_STRAY_BYTE; }

/* The code point of a stray byte read as Windows-1252; any other character as it is. */
pads_char pads_char_as_unicode(pads_char character);

/* Appends `text` for a person to read: valid UTF-8 on one line, with C escapes for control characters, stray
 * bytes, backslashes and `quote` (unless that is 0). Past `limit` characters it ends in "...". */
void pads_put_escaped(pads_buffer *out, pads_string text, char quote, size_t limit);

PADS_END_API
#endif
