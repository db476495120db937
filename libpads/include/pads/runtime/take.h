/* For generated code: the optimistic parser's kernels. Each handles the usual case inline and leaves the rest to the
 * base type's reader, so both parsers agree by construction. One that fails leaves the cursor's byte where it was. */
#ifndef PADS_RUNTIME_TAKE_H
#define PADS_RUNTIME_TAKE_H

#include <pads/runtime/grammar.h>
#include <pads/runtime/plain_time.h>
#include <pads/runtime/words.h>

PADS_INLINE bool pads_take(pads_input *in, pads_cursor *at, pads_read_function *read, const pads_arg *args,
                           void *value) {
    const char *end = read(in, at->byte, args, value);
    at->byte = end ? end : at->byte;
    return PADS_LIKELY(end != NULL);
}

/* These two rule out what cannot begin with the next byte. At the end they rule out nothing. */
PADS_INLINE bool pads_may_be_between(const pads_input *in, const pads_cursor *at, char first, char last) {
    return (unsigned char)(*at->byte - first) <= (unsigned char)(last - first) || PADS_UNLIKELY(at->byte >= in->end);
}

PADS_INLINE bool pads_may_be_in(const pads_input *in, const pads_cursor *at, const bool set[256]) {
    return set[(unsigned char)*at->byte] || PADS_UNLIKELY(at->byte >= in->end);
}

/* `value` may be NULL. */
PADS_INLINE bool pads_take_match(pads_input *in, pads_cursor *at, const pads_regex *regex, bool in_line,
                                 pads_string *value) {
    const char *end = regex->match(in, at->byte, in_line);
    if (end && value)
        *value = pads_string_between(at->byte, end);
    at->byte = end ? end : at->byte;
    return end != NULL;
}

PADS_INLINE bool pads_take_byte(pads_input *in, pads_cursor *at, char byte) {
    if (PADS_UNLIKELY(pads_at_end(in, at->byte) || *at->byte != byte))
        return false;
    at->byte++;
    return true;
}

PADS_INLINE bool pads_take_delimiter(pads_input *in, pads_cursor *at, char delimiter) {
    if (!pads_take_byte(in, at, delimiter))
        return false;
    at->mark++;
    return true;
}

/* `text` holds no line end, and so many `delimiters`. */
PADS_INLINE bool pads_take_literal(pads_input *in, pads_cursor *at, pads_string text, size_t delimiters) {
    size_t left = (size_t)(in->end - at->byte);
    if (PADS_UNLIKELY(left < text.length)) {
        if (memcmp(at->byte, text.data, left) == 0)
            pads_touch_end(in);
        return false;
    }
    if (!pads_same_bytes(at->byte, text))
        return false;
    at->byte += text.length;
    at->mark += delimiters;
    return true;
}

PADS_INLINE bool pads_take_line_end(pads_input *in, pads_cursor *at) {
    if (pads_at_end(in, at->byte))
        return true;
    if ((unsigned char)*at->byte > '\r')
        return false;
    size_t length = pads_line_end_length(in, at->byte);
    at->byte += length;
    return length > 0;
}

PADS_INLINE bool pads_take_eol(pads_input *in, const pads_cursor *at) {
    pads_cursor ahead = *at;
    return pads_take_line_end(in, &ahead);
}

/* How far it is to the next delimiter, which may lie past the end. */
PADS_INLINE size_t pads_field_length(pads_cursor *at) {
    uint32_t length = *at->mark - (uint32_t)(uintptr_t)at->byte;
    while (PADS_UNLIKELY((int32_t)length < 0))
        length = *++at->mark - (uint32_t)(uintptr_t)at->byte;
    return length;
}

PADS_INLINE bool pads_ends_field(const pads_input *in, const char *delimiter, char stop) {
    return PADS_LIKELY(*delimiter == stop) || *delimiter == '\n' ||
           (*delimiter == '\r' && !in->binary && delimiter[1] == '\n' && delimiter + 1 < in->end);
}

PADS_INLINE bool pads_take_length(pads_cursor *at, size_t length, pads_string *value) {
    *value = (pads_string){at->byte, length};
    at->byte += length;
    return true;
}

/* Takes the bytes up to `stop` or a line end, unless the end or a lone CR comes first. */
PADS_INLINE bool pads_take_field(const pads_input *in, pads_cursor *at, char stop, pads_string *value) {
    size_t length = pads_field_length(at);
    for (const uint32_t *mark = at->mark; PADS_LIKELY(at->byte + length < in->end);) {
        if (PADS_LIKELY(pads_ends_field(in, at->byte + length, stop))) {
            at->mark = mark;
            return pads_take_length(at, length, value);
        }
        if (at->byte[length] == '\r')
            break;
        length = *++mark - (uint32_t)(uintptr_t)at->byte;
    }
    return false;
}

/* The stops, separators and quotes of these kernels are constants, and a stop begins with a delimiter. */
PADS_INLINE bool pads_take_string(pads_input *in, pads_cursor *at, pads_string stop, pads_string *value) {
    pads_cursor after = *at;
    if (PADS_UNLIKELY(!pads_take_field(in, &after, *stop.data, value)) ||
        (stop.length > 1 && (after.byte + stop.length > in->end || !pads_same_bytes(after.byte, stop))))
        return pads_take(in, at, pads_read_string, (pads_arg[]){{.text = stop}}, value);
    *at = after;
    return true;
}

/* A string, and then the delimiter that is its stop. */
PADS_INLINE bool pads_take_string_through(pads_input *in, pads_cursor *at, char stop, pads_string *value) {
    size_t length = (uint32_t)(*at->mark - (uint32_t)(uintptr_t)at->byte);
    if (PADS_UNLIKELY(length >= (size_t)(in->end - at->byte)) || PADS_UNLIKELY(at->byte[length] != stop))
        return pads_take_string(in, at, (pads_string){(const char[]){stop}, 1}, value) &&
               pads_take_delimiter(in, at, stop);
    *value = (pads_string){at->byte, length};
    at->byte += length + 1;
    at->mark++;
    return true;
}

PADS_INLINE bool pads_take_cell(pads_input *in, pads_cursor *at, pads_string separator, pads_string *value) {
    return (separator.length == 1 && *at->byte != '"' && pads_take_field(in, at, *separator.data, value)) ||
           pads_take(in, at, pads_read_cell, (pads_arg[]){{.text = separator}}, value);
}

PADS_INLINE bool pads_take_quoted(pads_input *in, pads_cursor *at, pads_string quote, pads_string escape,
                                  pads_string *value) {
    if (quote.length == 1 && escape.length <= 1 && *at->byte == *quote.data) {
        const char *end =
            pads_find_special(at->vector, at->byte + 1, in->end, *quote.data, *(escape.length ? escape : quote).data);
        bool doubles = escape.length && *escape.data == *quote.data;
        if (PADS_LIKELY(end + 1 < in->end && *end == *quote.data && !(doubles && end[1] == *quote.data))) {
            *value = pads_string_between(at->byte + 1, end);
            at->byte = end + 1;
            return true;
        }
    }
    return pads_take(in, at, pads_read_quoted, (pads_arg[]){{.text = quote}, {.text = escape}}, value);
}

/* Whether a byte is a whole character, and no line end. */
PADS_INLINE bool pads_is_plain(char byte) { return (signed char)byte > '\r'; }

PADS_INLINE bool pads_take_character(pads_input *in, pads_cursor *at, pads_char *value) {
    if (PADS_UNLIKELY(at->byte >= in->end || !pads_is_plain(*at->byte)))
        return pads_take(in, at, pads_read_character, NULL, value);
    *value = (pads_char)*at->byte++;
    return true;
}

PADS_INLINE bool pads_take_string_fw(pads_input *in, pads_cursor *at, int64_t width, pads_string *value) {
    if (PADS_UNLIKELY((uint64_t)width > (uint64_t)(in->end - at->byte) || !pads_all_plain(at->byte, (size_t)width)))
        return pads_take(in, at, pads_read_string_fw, (pads_arg[]){{.number = width}}, value);
    return pads_take_length(at, (size_t)width, value);
}

PADS_INLINE bool pads_take_datetime(pads_input *in, pads_cursor *at, pads_string format, pads_time *value) {
    const char *end = pads_read_constant_time(at->byte, format, value);
    if (PADS_UNLIKELY(!end || end + in->open > in->end))
        return pads_take(in, at, pads_read_datetime, (pads_arg[]){{.text = format}}, value);
    at->byte = end;
    return true;
}

#endif
