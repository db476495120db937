/* What iconv knows of an encoding, for the decoder and the encoder. */
#ifndef PADS_SOURCE_CHARSET_H
#define PADS_SOURCE_CHARSET_H

#include <pads/value.h>

#include <iconv.h>

typedef struct pads_charset {
    iconv_t to_utf8, from_utf8;
    size_t unit;     /* bytes in a code unit: 1, 2 or 4 */
    bool is_utf8;    /* so there is nothing to convert */
    bool needs_mark; /* its name leaves the byte order open */
    bool has_shifts; /* what a byte means depends on those before it */
} pads_charset;

bool pads_charset_open(pads_charset *charset, const char *name, pads_error *error);
void pads_charset_close(pads_charset *charset);

/* Converts as much of `text` as it can to `*to`, and moves both on. Returns 0, or the errno of iconv. */
int pads_convert(iconv_t conversion, pads_string *text, char **to, const char *to_end);
/* Writes what the conversion holds back, and returns it to its first state. */
void pads_convert_flush(iconv_t conversion, char **to, const char *to_end);

typedef struct pads_glyph {
    char bytes[15];
    uint8_t length;
} pads_glyph;

/* Converts a few bytes with nothing before or after them. Returns 0, or the errno of iconv. */
int pads_convert_alone(iconv_t conversion, pads_string text, pads_glyph *result);

/* How bytes that cannot be converted are kept: see pads/encoding.h. */
enum { PADS_ESCAPE = 0xF8 };

static inline bool pads_is_continuation(unsigned char byte) { return (byte & 0xC0) == 0x80; }

static inline char *pads_escape_byte(char *to, unsigned char byte) {
    if (!pads_is_continuation(byte))
        *to++ = (char)(PADS_ESCAPE | byte >> 6);
    *to++ = (char)(0x80 | (byte & 0x3F));
    return to;
}

#endif
