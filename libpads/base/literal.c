/* The types that have no value. */
#include "base/scan.h"
#include "base/write.h"

#define EXPECTED_LINE_END "expected the end of the line, found {found}"

const char *pads_read_literal(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)value;
    pads_string text = args[0].text;
    const char *end = pads_match(in, at, text);
    if (PADS_LIKELY(end) || text.length == 0)
        return end;
    bool is_line_end = !in->binary && pads_literal_line_end(text, 0) == text.length;
    return pads_reject_with_text(in, at, is_line_end ? EXPECTED_LINE_END : "expected {text}, found {found}", text);
}

static bool write_literal(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)value, (void)was;
    pads_put_literal(out, args[0].text);
    return true;
}

const char *pads_read_regex_literal(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)value;
    const pads_regex *regex = args[0].regex;
    const char *end = regex->match(in, at, false);
    return end ? end : pads_reject_regex(in, at, regex);
}

static bool write_regex_literal(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    return write_literal(out, args + 1, value, was);
}

const char *pads_read_eof(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args, (void)value;
    return pads_at_end(in, at) ? at : pads_reject(in, at, "expected the end of the input, found {found}");
}

const char *pads_read_eol(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args, (void)value;
    return pads_at_line_end(in, at) ? at : pads_reject(in, at, EXPECTED_LINE_END);
}

static bool write_nothing(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)out, (void)args, (void)value, (void)was;
    return true;
}

const char *pads_read_fail(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)value;
    return pads_reject_with_text(in, at, "{code}", args[0].text);
}

static bool write_fail(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)args, (void)value, (void)was;
    return pads_refuse(out, "Pfail has no value");
}

PADS_DEFINE_BASE(literal, write_literal);
PADS_DEFINE_BASE(regex_literal, write_regex_literal);
PADS_DEFINE_BASE(eof, write_nothing);
PADS_DEFINE_BASE(eol, write_nothing);
PADS_DEFINE_BASE(fail, write_fail);
