#include <pads/runtime/regex.h>

/* Looks at the bytes that may continue the character at `at`, so that one which is cut short is noticed. */
static void await_character(pads_input *in, const char *at) {
    unsigned char lead = (unsigned char)*at;
    int length = 1 + (lead >= 0xC2) + (lead >= 0xE0) + (lead >= 0xF0);
    for (int i = 1; i < length; i++)
        if ((pads_peek(in, at + i) & 0xC0) != 0x80)
            return;
}

pads_regex_unit pads_regex_any_unit(pads_input *in, const char *at, bool in_line) {
    if (pads_at_end(in, at))
        return (pads_regex_unit){PADS_UNIT_END, at};
    size_t line_end = pads_line_end_length(in, at);
    if (line_end && in_line)
        return (pads_regex_unit){PADS_UNIT_END, at};
    if (line_end && *at == '\r')
        return (pads_regex_unit){line_end == 2 ? PADS_UNIT_CR_OF_CRLF : PADS_UNIT_CR_ENDING_LINE, at + 1};
    await_character(in, at);
    pads_regex_unit unit;
    unit.end = pads_utf8_next(at, in->end, &unit.value);
    return unit;
}
