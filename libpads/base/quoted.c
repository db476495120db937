/* Quoted strings, and the cells of RFC 4180. */
#include "base/scan.h"
#include "base/write.h"

typedef struct {
    pads_string quote;  /* not empty */
    pads_string escape; /* empty if there is none */
} quoting;

static const quoting cell_quoting = {{"\"", 1}, {"\"", 1}};

typedef struct {
    const char *begin, *end; /* with the quotes */
    pads_string content;
    const char *line_end; /* the first within it, or NULL */
    bool escaped;         /* an escape must be dropped from `content` */
} quoted_value;

/* The end of the quote or escape at `at`, or NULL. */
static inline const char *match_special(pads_input *in, const char *at, const quoting *rules) {
    const char *end = pads_match(in, at, rules->quote);
    return end || !rules->escape.length ? end : pads_match(in, at, rules->escape);
}

/* The end of an escape at `at` together with what it protects, or NULL. */
static inline const char *match_escaped(pads_input *in, const char *at, const quoting *rules) {
    const char *after = rules->escape.length ? pads_match(in, at, rules->escape) : NULL;
    return after ? match_special(in, after, rules) : NULL;
}

static bool reject_quote(pads_input *in, const char *opening, const char *resume, const char *message) {
    pads_reject_with_number(in, opening, message, (int64_t)in->max_quoted);
    in->resume = resume;
    return false;
}

/* Notes the quote or escape that may stand at `at`. A closing quote sets the value's end. Returns where to look next.
 */
PADS_INLINE const char *pass_special(pads_input *in, const char *at, const quoting *rules, quoted_value *value) {
    const char *next = match_escaped(in, at, rules);
    if (next) {
        value->escaped = true;
        return next;
    }
    value->end = pads_match(in, at, rules->quote);
    value->content.length = (size_t)(at - value->content.data);
    return at + 1;
}

static const char *escape_or_quote(const quoting *rules) {
    return rules->escape.length ? rules->escape.data : rules->quote.data;
}

/* Goes on from the value's first line end, or from the end. */
static bool close_on_later_line(pads_input *in, const char *at, const quoting *rules, quoted_value *value) {
    if (at == in->end || (in->confined && value->begin >= in->confined))
        return reject_quote(in, value->begin, at, "the quote is not closed on its line");
    value->line_end = at;
    bool limited = (size_t)(in->end - value->begin) > in->max_quoted;
    const char *limit = limited ? value->begin + in->max_quoted : in->end;
    while (!value->end && at < limit) {
        at = pads_find_any(at, limit, *rules->quote.data, *rules->quote.data, *escape_or_quote(rules));
        at = at < limit ? pass_special(in, at, rules, value) : at;
    }
    if (value->end)
        return true;
    if (limited)
        return reject_quote(in, value->begin, value->line_end,
                            "the quote is still open after {number} bytes (see --max-quoted)");
    pads_touch_end(in);
    return reject_quote(in, value->begin, value->line_end, "the quote is never closed");
}

/* Finds the end of the value whose opening quote is [begin, at). False if it was rejected. */
PADS_INLINE bool find_closing(pads_input *in, const char *begin, const char *at, const quoting *rules,
                              quoted_value *value) {
    *value = (quoted_value){.begin = begin, .content.data = at};
    while (!value->end) {
        at = pads_find_any_of_four(at, in->end, *rules->quote.data, *escape_or_quote(rules), '\n', '\r');
        if (PADS_UNLIKELY(pads_at_line_end(in, at)))
            return close_on_later_line(in, at, rules, value);
        at = pass_special(in, at, rules, value);
    }
    return true;
}

static inline const char *accept_quoted(pads_input *in, const quoted_value *value) {
    if (PADS_UNLIKELY(value->line_end))
        in->crossing = pads_string_between(value->begin, value->end);
    return value->end;
}

/* Replaces `content` with a copy that lacks the escapes. */
static bool drop_escapes(pads_input *in, const quoting *rules, pads_string *content) {
    char *copy = pads_input_allocate(in, content->length), *to = copy;
    if (!copy) {
        pads_reject(in, content->data, "out of memory");
        return false;
    }
    pads_window outer = pads_narrow(in, content->data + content->length);
    for (const char *at = content->data; at < in->end;) {
        const char *next = *at == *rules->escape.data ? match_escaped(in, at, rules) : NULL;
        if (next)
            at += rules->escape.length;
        else
            next = at + 1;
        while (at < next)
            *to++ = *at++;
    }
    pads_widen(in, outer);
    *content = pads_string_between(copy, to);
    return true;
}

const char *pads_read_quoted(pads_input *in, const char *at, const pads_arg *args, void *value) {
    quoting rules = {args[0].text, args[1].text};
    if (rules.quote.length == 0)
        return pads_reject(in, at, "the quote of Pquoted is empty");
    const char *inside = pads_match(in, at, rules.quote);
    if (!inside)
        return pads_reject_with_text(in, at, "expected {text}, found {found}", rules.quote);
    quoted_value found;
    if (!find_closing(in, at, inside, &rules, &found))
        return NULL;
    *(pads_string *)value = found.content;
    return found.escaped && !drop_escapes(in, &rules, value) ? NULL : accept_quoted(in, &found);
}

/* Every quote and escape in `text` gets an escape before it. */
static bool put_quoted(pads_output *out, const quoting *rules, pads_string text) {
    size_t start = out->bytes->length;
    text = text.data ? text : pads_string_of("");
    pads_input in = pads_input_for(out, text);
    pads_buffer_put_string(out->bytes, rules->quote);
    for (const char *at = text.data, *next; at < in.end; at = next) {
        next = match_special(&in, at, rules);
        if (next && rules->escape.length == 0)
            return pads_refuse_from(out, start, "the string holds its quote, and there is no escape");
        if (next)
            pads_buffer_put_string(out->bytes, rules->escape);
        else
            next = at + 1;
        pads_buffer_put_string(out->bytes, pads_string_between(at, next));
    }
    pads_buffer_put_string(out->bytes, rules->quote);
    return true;
}

/* With quotes of several bytes, the end of a string and its closing quote can read as an earlier quote. */
static bool closes_at_its_end(const pads_output *out, const quoting *rules, pads_string text) {
    pads_input in = pads_input_for(out, text);
    in.max_quoted = SIZE_MAX;
    quoted_value found;
    return find_closing(&in, text.data, text.data + rules->quote.length, rules, &found) && found.end == in.end;
}

static bool write_quoted(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)was;
    size_t start = out->bytes->length;
    quoting rules = {args[0].text, args[1].text};
    if (rules.quote.length == 0)
        return pads_refuse(out, "the quote of Pquoted is empty");
    if (!put_quoted(out, &rules, *(const pads_string *)value))
        return false;
    return out->bytes->failed || closes_at_its_end(out, &rules, pads_written(out, start)) ||
           pads_refuse_from(out, start, "the string runs into its closing quote");
}

static inline bool at_separator(pads_input *in, const char *at, pads_string separator) {
    return separator.length && pads_match(in, at, separator);
}

/* A blank that starts the separator is not padding. */
static inline const char *skip_padding(pads_input *in, const char *at, pads_string separator) {
    while (pads_is_blank(pads_peek(in, at)) && !at_separator(in, at, separator))
        at++;
    return at;
}

static const char *reject_after_cell(pads_input *in, const char *at, pads_string separator, const quoted_value *value) {
    if (value->line_end) {
        reject_quote(in, value->begin, value->line_end, "the quote is not closed on its line");
        return NULL;
    }
    pads_reject_with_text(in, at, "expected {text} after the closing quote, found {found}", separator);
    in->resume = pads_find_stop(in, at, separator);
    return NULL;
}

static const char *find_quoted_cell(pads_input *in, const char *at, pads_string separator, bool padded,
                                    pads_cell *cell) {
    quoted_value found;
    if (!find_closing(in, at, at + 1, &cell_quoting, &found))
        return NULL;
    const char *end = padded ? skip_padding(in, found.end, separator) : found.end;
    if (!pads_at_line_end(in, end) && !at_separator(in, end, separator))
        return reject_after_cell(in, end, separator, &found);
    *cell = (pads_cell){padded ? pads_trim_blanks(found.content) : found.content, true, found.escaped};
    accept_quoted(in, &found);
    return end;
}

const char *pads_find_cell(pads_input *in, const char *at, pads_string separator, pads_cell *cell) {
    at = skip_padding(in, at, separator);
    if (pads_peek(in, at) == '"')
        return find_quoted_cell(in, at, separator, true, cell);
    const char *end = pads_find_stop(in, at, separator);
    *cell = (pads_cell){pads_trim_blanks(pads_string_between(at, end)), false, false};
    return end;
}

bool pads_unescape_cell(pads_input *in, pads_cell *cell) {
    if (cell->escaped && !drop_escapes(in, &cell_quoting, &cell->content))
        return false;
    cell->escaped = false;
    return true;
}

const char *pads_read_cell(pads_input *in, const char *at, const pads_arg *args, void *value) {
    if (pads_peek(in, at) != '"')
        return pads_take_string(at, pads_find_stop(in, at, args[0].text), value);
    pads_cell cell;
    const char *end = find_quoted_cell(in, at, args[0].text, false, &cell);
    if (!end || !pads_unescape_cell(in, &cell))
        return NULL;
    *(pads_string *)value = cell.content;
    return end;
}

static bool write_cell(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    pads_string text = *(const pads_string *)value;
    bool was_quoted = was.length && was.data[0] == '"';
    bool needs_quotes =
        text.length && pads_find_any(text.data, text.data + text.length, '"', '\n', '\r') != text.data + text.length;
    if (!was_quoted && !needs_quotes && pads_write_verbatim(out, pads_read_string, args, value, args[0].text, NULL))
        return true;
    return put_quoted(out, &cell_quoting, text);
}

PADS_DEFINE_BASE(quoted, write_quoted);
PADS_DEFINE_BASE(cell, write_cell);
