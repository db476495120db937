/* The values of number, character and string tokens. */
#include "syntax/parser.h"

#include <pads/text.h>

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

static unsigned digit_value(char digit) {
    return (unsigned)(isdigit((unsigned char)digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10);
}

Constant lex_integer(Parser *parser, Span span) {
    const char *at = span.file->text.data + span.begin;
    const char *end = span.file->text.data + span.end;
    int prefix = end - at > 2 ? tolower((unsigned char)at[1]) : 0;
    unsigned radix = prefix == 'x' ? 16 : prefix == 'o' ? 8 : prefix == 'b' ? 2 : 10;
    const pads_int largest = (pads_int)(~(pads_uint)0 >> 1);
    Constant constant = {.kind = CONSTANT_INT};
    for (at += radix == 10 ? 0 : 2; at < end; at++) {
        if (*at == '_')
            continue;
        if (constant.number > (largest - digit_value(*at)) / radix) {
            report(parser->diagnostics, span, "this number is too large: an int has 128 bits");
            break;
        }
        constant.number = constant.number * radix + digit_value(*at);
    }
    return constant;
}

Constant lex_real(Parser *parser, Span span) {
    const char *text = span_text(parser->pool, span);
    if (isinf(strtod(text, NULL)))
        report(parser->diagnostics, span, "this number is too large for a float");
    return (Constant){.kind = CONSTANT_REAL, .text = pads_string_of(text)};
}

/* The byte that the escape at `at`, just after its backslash, stands for, or -1; and in `length` its length. */
static int escaped_byte(const char *at, size_t *length) {
    static const char letters[] = "nrtfv0\\'\"";
    static const char bytes[] = "\n\r\t\f\v\0\\'\"";
    const unsigned char *next = (const unsigned char *)at;
    *length = 3;
    if (next[0] == 'x' && isxdigit(next[1]) && isxdigit(next[2]))
        return (int)(digit_value(at[1]) * 16 + digit_value(at[2]));
    if (isdigit(next[0]) && isdigit(next[1]) && isdigit(next[2])) {
        unsigned decimal = digit_value(at[0]) * 100 + digit_value(at[1]) * 10 + digit_value(at[2]);
        return decimal <= UINT8_MAX ? (int)decimal : -1;
    }
    *length = 1;
    const char *letter = memchr(letters, *at, sizeof letters - 1);
    return letter ? (unsigned char)bytes[letter - letters] : -1;
}

Constant lex_string(Parser *parser, Span span) {
    const char *source = span.file->text.data;
    const char *end = source + span.end - 1;
    const char *at = source + span.begin + 1;
    bool may_be_regex = at[-1] == '"' && (*at == '/' || end[-1] == '/');
    pads_buffer text = pool_buffer(parser->pool);
    pads_buffer pattern = pool_buffer(parser->pool);
    while (at < end) {
        size_t length = 0;
        int byte = *at == '\\' ? escaped_byte(at + 1, &length) : (unsigned char)*at;
        if (byte < 0) {
            size_t offset = (size_t)(at - source);
            if (!may_be_regex)
                report(parser->diagnostics, (Span){span.file, offset, offset + 2},
                       "unknown escape; write `\\\\` for a backslash");
            byte = '\\';
            length = 0;
        }
        pads_buffer_put_byte(&text, (char)byte);
        if (length > 1)
            pads_buffer_printf(&pattern, "\\x%02X", (unsigned)byte);
        else
            pads_buffer_put_byte(&pattern, (char)byte);
        at += length + 1;
    }
    return (Constant){.kind = CONSTANT_STRING,
                      .text = {pads_buffer_c_string(&text), text.length},
                      .pattern = {pads_buffer_c_string(&pattern), pattern.length}};
}

Constant lex_character(Parser *parser, Span span) {
    Constant constant = lex_string(parser, span);
    const char *end = constant.text.data + constant.text.length;
    pads_char character = 0;
    if (constant.text.length == 0 || pads_utf8_next(constant.text.data, end, &character) != end)
        report(parser->diagnostics, span, "single quotes hold exactly one character; a string takes double quotes");
    constant.kind = CONSTANT_CHAR;
    constant.number = character;
    return constant;
}
