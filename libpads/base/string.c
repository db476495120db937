/* Characters, and strings that stand in the data as they are. */
#include "base/scan.h"
#include "base/write.h"

#include <pads/text.h>

#define HOLDS_STOP "the string holds its terminator or a line end"
#define NO_MATCH "the string does not match its regex"

const char *pads_read_character(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    if (in->binary ? !pads_at_end(in, at) : !pads_at_line_end(in, at))
        return pads_next_char(in, at, value);
    pads_reject(in, at, "expected a character, found {found}");
    in->truncated = true;
    return NULL;
}

static bool is_character(pads_char character) {
    if (pads_char_is_stray(character))
        return (character & 0x80) != 0;
    return character < 0xD800 || (character > 0xDFFF && character <= 0x10FFFF);
}

static bool write_character(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    pads_char character = *(const pads_char *)value;
    if (!is_character(character))
        return pads_refuse(out, "the value is not a Unicode character");
    char bytes[PADS_FORMAT_ROOM];
    pads_string text = pads_string_between(bytes, pads_format_char(bytes, character));
    const char *refusal = out->binary ? "the character takes more than a byte" : "the character is a line end";
    return pads_write_verbatim(out, pads_read_character, args, &text, (pads_string){0}, refusal);
}

const char *pads_read_string(pads_input *in, const char *at, const pads_arg *args, void *value) {
    return pads_take_string(at, pads_find_stop(in, at, args[0].text), value);
}

static bool write_string(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    return pads_write_verbatim(out, pads_read_string, args, value, args[0].text, HOLDS_STOP);
}

const char *pads_read_line(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    return pads_take_string(at, pads_find_line_end(in, at), value);
}

static bool write_line(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    return pads_write_verbatim(out, pads_read_line, args, value, pads_string_of("\n"), "the string holds a line end");
}

const char *pads_read_text(pads_input *in, const char *at, const pads_arg *args, void *value) {
    pads_string stop = args[0].text;
    if (stop.length == 0)
        return pads_read_rest(in, at, args, value);
    const char firsts[] = {stop.data[0], stop.data[0]};
    const char *first = pads_literal_line_end(stop, 0) ? "\r\n" : firsts;
    for (const char *end = at;; end++) {
        end = pads_find_any(end, in->end, first[0], first[1], first[1]);
        if (pads_at_end(in, end) || pads_match(in, end, stop))
            return pads_take_string(at, end, value);
    }
}

static bool write_text(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    return pads_write_verbatim(out, pads_read_text, args, value, args[0].text, "the text holds its terminator");
}

const char *pads_read_string_fw(pads_input *in, const char *at, const pads_arg *args, void *value) {
    const char *end = in->binary ? pads_take_bytes(in, at, args[0].number) : pads_take_columns(in, at, args[0].number);
    return end ? pads_take_string(at, end, value) : NULL;
}

static int64_t count_columns(const pads_output *out, pads_string text) {
    if (out->binary || text.length == 0)
        return (int64_t)text.length;
    int64_t count = 0;
    pads_char character;
    for (const char *at = text.data, *end = at + text.length; at < end; count++)
        at = pads_utf8_next(at, end, &character);
    return count;
}

/* A shorter string is padded with blanks: on the left, if only that side of `was` had any. */
static bool write_string_fw(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    size_t start = out->bytes->length;
    pads_arg used = {.number = count_columns(out, *(const pads_string *)value)};
    if (used.number > args[0].number)
        return pads_refuse(out, "the string is too long for its column");
    if (!pads_write_verbatim(out, pads_read_string_fw, &used, value, (pads_string){0}, "the string holds a line end"))
        return false;
    bool on_the_left = was.length && was.data[0] == ' ' && was.data[was.length - 1] != ' ';
    pads_insert(out->bytes, on_the_left ? start : out->bytes->length, ' ', (size_t)(args[0].number - used.number));
    return true;
}

const char *pads_read_string_se(pads_input *in, const char *at, const pads_arg *args, void *value) {
    const pads_regex *regex = args[0].regex;
    const char *end = at;
    while (!pads_at_line_end(in, end)) {
        pads_char byte = (unsigned char)*end;
        if ((regex->first[byte / 8] >> byte % 8 & 1) && (regex->match(in, end, true) || in->trouble))
            break;
        end = byte < 0x80 ? end + 1 : pads_next_char(in, end, &byte);
    }
    return pads_take_string(at, end, value);
}

static bool write_string_se(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    return pads_write_verbatim(out, pads_read_string_se, args, value, (pads_string){0}, HOLDS_STOP);
}

static const char *take_match(pads_input *in, const char *at, const pads_regex *regex, bool within_line, void *value) {
    const char *end = regex->match(in, at, within_line);
    return end ? pads_take_string(at, end, value) : pads_reject_regex(in, at, regex);
}

const char *pads_read_string_me(pads_input *in, const char *at, const pads_arg *args, void *value) {
    return take_match(in, at, args[0].regex, true, value);
}

static bool write_string_me(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    return pads_write_verbatim(out, pads_read_string_me, args, value, (pads_string){0}, NO_MATCH);
}

const char *pads_read_text_me(pads_input *in, const char *at, const pads_arg *args, void *value) {
    return take_match(in, at, args[0].regex, false, value);
}

static bool write_text_me(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    return pads_write_verbatim(out, pads_read_text_me, args, value, (pads_string){0}, NO_MATCH);
}

PADS_DEFINE_BASE(character, write_character);
PADS_DEFINE_BASE(string, write_string);
PADS_DEFINE_BASE(line, write_line);
PADS_DEFINE_BASE(text, write_text);
PADS_DEFINE_BASE(string_fw, write_string_fw);
PADS_DEFINE_BASE(string_se, write_string_se);
PADS_DEFINE_BASE(string_me, write_string_me);
PADS_DEFINE_BASE(text_me, write_text_me);
