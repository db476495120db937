/* Characters: UTF-8, and the stray bytes among it. */
#include <pads/text.h>

/* Bytes 0x80 to 0x9F. The five that Windows-1252 leaves undefined stand for themselves, as all later ones do. */
static const uint16_t windows_1252[32] = {0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                          0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                          0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                          0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

static bool needs_length(pads_char character, size_t length) {
    static const pads_char least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    return character >= least[length] && character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF);
}

const char *pads_utf8_next(const char *at, const char *end, pads_char *character) {
    unsigned lead = (unsigned char)*at;
    *character = lead < 0x80 ? lead : PADS_STRAY_BYTE + lead;
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || length > (size_t)(end - at))
        return at + 1;
    pads_char decoded = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80)
            return at + 1;
        decoded = decoded << 6 | (at[i] & 0x3F);
    }
    if (!needs_length(decoded, length))
        return at + 1;
    *character = decoded;
    return at + length;
}

static bool eight_are_ascii(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return !(word & UINT64_C(0x8080808080808080));
}

bool pads_utf8_is_valid(pads_string text) {
    for (size_t i = 0; i < text.length;) {
        pads_char character = 0;
        if (text.length - i >= 8 && eight_are_ascii(text.data + i))
            i += 8;
        else
            i = (size_t)(pads_utf8_next(text.data + i, text.data + text.length, &character) - text.data);
        if (pads_char_is_stray(character))
            return false;
    }
    return true;
}

char *pads_format_char(char *to, pads_char value) {
    if (value < 0x80 || pads_char_is_stray(value)) {
        *to = (char)(value & 0xFF);
        return to + 1;
    }
    size_t length = value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, value >>= 6)
        to[i] = (char)(0x80 | (value & 0x3F));
    *to = (char)((0xF00U >> length | value) & 0xFF);
    return to + length;
}

pads_char pads_char_as_unicode(pads_char character) {
    if (!pads_char_is_stray(character))
        return character;
    pads_char byte = character & 0xFF;
    return byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

/* Controls, and the characters that would break a line, reorder it or not show in it. */
static bool is_unseen(pads_char character) {
    return character < ' ' || (character >= 0x7F && character < 0xA0) || (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xFEFF;
}

static void put_escaped_char(pads_buffer *out, pads_char character, char quote) {
    char bytes[PADS_FORMAT_ROOM];
    if (character == '\n' || character == '\r' || character == '\t')
        pads_buffer_put(out, character == '\n' ? "\\n" : character == '\r' ? "\\r" : "\\t");
    else if (character == '\\' || (quote && character == (unsigned char)quote))
        pads_buffer_printf(out, "\\%c", (char)character);
    else if (pads_char_is_stray(character) || (character < 0x80 && is_unseen(character)))
        pads_buffer_printf(out, "\\x%02X", character & 0xFF);
    else if (is_unseen(character))
        pads_buffer_printf(out, "\\u%04X", character);
    else
        pads_buffer_put_string(out, pads_string_between(bytes, pads_format_char(bytes, character)));
}

void pads_put_escaped(pads_buffer *out, pads_string text, char quote, size_t limit) {
    size_t done = 0;
    for (size_t count = 0; done < text.length && count < limit; count++) {
        pads_char character;
        done = (size_t)(pads_utf8_next(text.data + done, text.data + text.length, &character) - text.data);
        put_escaped_char(out, character, quote);
    }
    if (done < text.length)
        pads_buffer_put(out, "...");
}
