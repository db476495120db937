#include "base/scan.h"

#include <pads/text.h>

const char *pads_find_line_end(pads_input *in, const char *at) { return pads_find_stop(in, at, (pads_string){0}); }

const char *pads_match_any_literal(pads_input *in, const char *at, pads_string text) {
    for (size_t i = 0; i < text.length;) {
        size_t line_end = in->binary ? 0 : pads_literal_line_end(text, i);
        if (line_end ? !pads_at_line_end(in, at) : pads_peek(in, at) != (unsigned char)text.data[i])
            return NULL;
        at += line_end ? pads_line_end_length(in, at) : 1;
        i += line_end ? line_end : 1;
    }
    return at;
}

/* Whether the stray byte at `at` may be the start of a character that the end has cut. */
static bool may_be_cut(const pads_input *in, const char *at) {
    unsigned lead = (unsigned char)*at;
    if (lead < 0xC2 || in->end - at >= (lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2))
        return false;
    while (++at < in->end)
        if ((*at & 0xC0) != 0x80)
            return false;
    return true;
}

const char *pads_next_char(pads_input *in, const char *at, pads_char *character) {
    const char *end = pads_utf8_next(at, in->binary ? at + 1 : in->end, character);
    if (!in->binary && pads_char_is_stray(*character) && may_be_cut(in, at))
        pads_touch_end(in);
    return end;
}

const char *pads_reject_with_text(pads_input *in, const char *at, const char *message, pads_string text) {
    pads_reject(in, at, message);
    in->fault.text = text;
    return NULL;
}

const char *pads_reject_with_number(pads_input *in, const char *at, const char *message, int64_t number) {
    pads_reject(in, at, message);
    in->fault.number = number;
    return NULL;
}

const char *pads_reject_span(pads_input *in, const char *at, const char *end, const char *message) {
    pads_reject_with_text(in, at, message, pads_string_between(at, end));
    in->resume = end;
    return NULL;
}

const char *pads_reject_byte(pads_input *in, const char *culprit, const char *end, const char *message) {
    static const char pairs[] = "000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F"
                                "202122232425262728292A2B2C2D2E2F303132333435363738393A3B3C3D3E3F"
                                "404142434445464748494A4B4C4D4E4F505152535455565758595A5B5C5D5E5F"
                                "606162636465666768696A6B6C6D6E6F707172737475767778797A7B7C7D7E7F"
                                "808182838485868788898A8B8C8D8E8F909192939495969798999A9B9C9D9E9F"
                                "A0A1A2A3A4A5A6A7A8A9AAABACADAEAFB0B1B2B3B4B5B6B7B8B9BABBBCBDBEBF"
                                "C0C1C2C3C4C5C6C7C8C9CACBCCCDCECFD0D1D2D3D4D5D6D7D8D9DADBDCDDDEDF"
                                "E0E1E2E3E4E5E6E7E8E9EAEBECEDEEEFF0F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF";
    pads_reject_with_text(in, culprit, message, (pads_string){pairs + 2 * (size_t)(unsigned char)*culprit, 2});
    in->resume = end;
    return NULL;
}

const char *pads_reject_regex(pads_input *in, const char *at, const pads_regex *regex) {
    return pads_reject_with_text(in, at, "expected a match of {code}, found {found}", pads_string_of(regex->source));
}

const char *pads_reject_bytes(pads_input *in, const char *at, int64_t count) {
    if (count < 0)
        return pads_reject_with_number(in, at, "the width {number} is negative", count);
    const char *message =
        count == 1 ? "expected a byte, found the end of the input" : "expected {number} bytes, but fewer are left";
    pads_reject_with_number(in, at, message, count);
    in->truncated = true;
    return NULL;
}

const char *pads_take_any_columns(pads_input *in, const char *at, int64_t width) {
    if (in->binary || width < 0)
        return pads_take_bytes(in, at, width);
    const char *end = at;
    for (int64_t i = 0; i < width; i++) {
        if (pads_at_line_end(in, end)) {
            pads_reject_with_number(in, at, "the line ends within a column of width {number}", width);
            in->truncated = true;
            return NULL;
        }
        pads_char character;
        end = pads_next_char(in, end, &character);
    }
    return end;
}
