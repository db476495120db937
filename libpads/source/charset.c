#include "source/charset.h"

#include <pads/encoding.h>
#include <pads/text.h>

#include <errno.h>

static bool is_open(iconv_t conversion) { return (intptr_t)conversion != -1; }

int pads_convert(iconv_t conversion, pads_string *text, char **to, const char *to_end) {
    size_t room = (size_t)(to_end - *to);
    char *from = (char *)text->data;
    int failure = iconv(conversion, &from, &text->length, to, &room) == (size_t)-1 ? errno : 0;
    text->data = from;
    return failure;
}

void pads_convert_flush(iconv_t conversion, char **to, const char *to_end) {
    size_t room = (size_t)(to_end - *to);
    iconv(conversion, NULL, NULL, to, &room);
}

int pads_convert_alone(iconv_t conversion, pads_string text, pads_glyph *result) {
    char *to = result->bytes;
    int failure = pads_convert(conversion, &text, &to, result->bytes + sizeof result->bytes);
    pads_convert_flush(conversion, &to, result->bytes + sizeof result->bytes);
    result->length = (uint8_t)(to - result->bytes);
    return failure;
}

static pads_glyph encode(const pads_charset *charset, const char *text) {
    pads_glyph glyph;
    if (pads_convert_alone(charset->from_utf8, (pads_string){text, strlen(text)}, &glyph))
        glyph.length = 0;
    return glyph;
}

/* Two of a character take less than twice the bytes of one if they share a shift or a mark. */
static bool shares_bytes(const pads_charset *charset, const char *one, const char *two) {
    return encode(charset, two).length != 2 * encode(charset, one).length;
}

/* An encoding has many names, so it is known by what it does. */
static void examine(pads_charset *charset) {
    static const char sample[] = "A\u00E9\U0001F600";
    pads_glyph encoded = encode(charset, sample);
    charset->is_utf8 = encoded.length == strlen(sample) && memcmp(encoded.bytes, sample, encoded.length) == 0;
    int unit = encode(charset, "11").length - encode(charset, "1").length;
    charset->unit = unit == 2 || unit == 4 ? (size_t)unit : 1;
    charset->needs_mark = charset->unit > 1 && shares_bytes(charset, "1", "11");
    charset->has_shifts = charset->unit == 1 && shares_bytes(charset, "\u4E00", "\u4E00\u4E00");
}

bool pads_charset_open(pads_charset *charset, const char *name, pads_error *error) {
    /* To iconv, "" is the locale's encoding, and "//" asks for a lossy conversion. */
    int failure = EINVAL;
    if (*name && !strstr(name, "//")) {
        charset->to_utf8 = iconv_open("UTF-8", name);
        charset->from_utf8 = is_open(charset->to_utf8) ? iconv_open(name, "UTF-8") : charset->to_utf8;
        if (is_open(charset->from_utf8)) {
            examine(charset);
            return true;
        }
        failure = errno;
        if (is_open(charset->to_utf8))
            iconv_close(charset->to_utf8);
    }
    if (failure == ENOMEM)
        return pads_fail_memory(error);
    return pads_fail(error, PADS_ERROR_USAGE, "unknown encoding \"%s\": `iconv -l` lists the names", name);
}

void pads_charset_close(pads_charset *charset) {
    iconv_close(charset->to_utf8);
    iconv_close(charset->from_utf8);
}

bool pads_load_code_page(const char *encoding, pads_char characters[256], pads_error *error) {
    pads_charset charset = {0};
    if (!pads_charset_open(&charset, encoding, error))
        return false;
    bool one_byte_each = !charset.has_shifts;
    for (unsigned code = 0; code < 256; code++) {
        char byte = (char)code;
        pads_glyph glyph;
        int failure = pads_convert_alone(charset.to_utf8, (pads_string){&byte, 1}, &glyph);
        one_byte_each &= failure != EINVAL;
        characters[code] = PADS_STRAY_BYTE | code;
        if (!failure && glyph.length)
            pads_utf8_next(glyph.bytes, glyph.bytes + glyph.length, &characters[code]);
    }
    pads_charset_close(&charset);
    return one_byte_each ||
           pads_fail(error, PADS_ERROR_USAGE,
                     "binary data needs a code page of one byte a character, such as IBM500, and \"%s\" is not one",
                     encoding);
}
