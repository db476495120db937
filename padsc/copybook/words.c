#include "copybook/words.h"

#include <ctype.h>

enum { INDICATOR_COLUMN = 7, LAST_CODE_COLUMN = 72, LABEL_WIDTH = 8, TAB_WIDTH = 8, END_OF_FILE_MARK = 0x1A };

typedef struct {
    Diagnostics *diagnostics;
    const SourceFile *file;
    SourceForm form;
    Words words;
    Strings comments; /* those that wait for the next word */
    Strings word_comments;
    pads_buffer word; /* the last one, which stays open until the next line shows whether it goes on */
    Span span;
    char quote;
    bool lost_text; /* the last line of code has something past its right margin */
} Reader;

static Span span_of(const Reader *reader, const char *begin, const char *end) {
    const char *text = reader->file->text.data;
    return (Span){reader->file, (size_t)(begin - text), (size_t)(end - text)};
}

static bool is_blank(char byte) { return isspace((unsigned char)byte) || byte == END_OF_FILE_MARK; }

static const char *skip_blanks(const char *at, const char *end) {
    static const char no_break_space[] = "\xC2\xA0";
    while (at < end && (is_blank(*at) || strncmp(at, no_break_space, strlen(no_break_space)) == 0))
        at += is_blank(*at) ? 1 : strlen(no_break_space);
    return at;
}

/* The character that covers a column, counted from 1; or the end. */
static const char *at_column(const char *at, const char *end, size_t wanted) {
    for (size_t column = 0; at < end; at++) {
        column += *at == '\t' ? TAB_WIDTH - column % TAB_WIDTH : (*at & 0xC0) != 0x80;
        if (column >= wanted)
            break;
    }
    return at;
}

static void add_word(Reader *reader, const char *text, Span span) {
    static const char *const listing_controls[] = {"EJECT", "SKIP1", "SKIP2", "SKIP3"};
    for (size_t i = 0; i < COUNT_OF(listing_controls); i++)
        if (strcmp(text, listing_controls[i]) == 0)
            return;
    PUSH(reader->diagnostics->pool, reader->words, {text, span, reader->word_comments});
    reader->word_comments = (Strings){0};
}

/* A period, comma or semicolon is punctuation only at the end of a word. */
static void end_word(Reader *reader) {
    if (reader->quote)
        report(reader->diagnostics, reader->span, "this literal is never closed");
    reader->quote = 0;
    size_t length = reader->word.length;
    if (length == 0)
        return;
    char last = reader->word.data[length - 1];
    length -= last == '.' || last == ',' || last == ';';
    Span span = reader->span;
    span.end -= reader->word.length - length;
    if (length > 0)
        add_word(reader, pool_string(reader->diagnostics->pool, reader->word.data, length), span);
    if (last == '.')
        add_word(reader, ".", (Span){span.file, span.end, span.end + 1});
    reader->word.length = 0;
}

/* Keeps its words, without the rules and boxes around them. */
static void add_comment(const Reader *reader, Strings *comments, const char *at, const char *end) {
    while (at < end && (is_blank(*at) || strchr("*/>-=", *at)))
        at++;
    while (end > at && (is_blank(end[-1]) || strchr("*-=", end[-1])))
        end--;
    if (at < end)
        PUSH(reader->diagnostics->pool, *comments, pool_string(reader->diagnostics->pool, at, (size_t)(end - at)));
}

static void read_byte(Reader *reader, const char *at) {
    if (*at == 0)
        report(reader->diagnostics, span_of(reader, at, at + 1), "a copybook is text, but this is a NUL byte");
    if (reader->word.length == 0) {
        reader->span = span_of(reader, at, at);
        reader->word_comments = reader->comments;
        reader->comments = (Strings){0};
    }
    reader->span.end = span_of(reader, at, at + 1).end;
    pads_buffer_put_byte(&reader->word, (char)(reader->quote ? *at : toupper((unsigned char)*at)));
    if (*at == reader->quote)
        reader->quote = 0;
    else if (!reader->quote && (*at == '"' || *at == '\''))
        reader->quote = *at;
}

static void read_code(Reader *reader, const char *at, const char *end) {
    while (at < end) {
        const char *next = reader->quote ? at : skip_blanks(at, end);
        if (next == end)
            return;
        if (!reader->quote && strncmp(next, "*>", 2) == 0 && (next > at || reader->word.length == 0)) {
            add_comment(reader, &reader->word_comments, next, end);
            return;
        }
        if (next > at)
            end_word(reader);
        read_byte(reader, next);
        at = next + 1;
    }
}

static void read_new_code(Reader *reader, const char *at, const char *end) {
    at = skip_blanks(at, end);
    if (at == end || *at == '$' || strncmp(at, ">>", 2) == 0) /* a compiler directive */
        return;
    end_word(reader);
    if (*at == '*' || (*at == '/' && skip_blanks(at + 1, end) == end))
        add_comment(reader, &reader->comments, at, end);
    else
        read_code(reader, at, end);
}

static void read_continuation(Reader *reader, const char *at, const char *end) {
    at = skip_blanks(at, end);
    read_code(reader, at + (at < end && reader->quote && *at == reader->quote), end);
}

static void read_line_with_margins(Reader *reader, const char *line, const char *line_end) {
    const char *indicator = at_column(line, line_end, INDICATOR_COLUMN);
    const char *end = reader->form == FORM_FIXED ? at_column(line, line_end, LAST_CODE_COLUMN + 1) : line_end;
    const char *first = skip_blanks(line, line_end);
    if (indicator == line_end)
        return;
    bool is_unmarked = skip_blanks(indicator, line_end) > indicator;
    if (strchr("*/Dd", *indicator) || (first < indicator && *first == '*' && !is_unmarked)) {
        bool has_label = line_end - end == LABEL_WIDTH && !memchr(end, ' ', LABEL_WIDTH);
        add_comment(reader, &reader->comments, *first == '*' ? first : indicator + 1, has_label ? end : line_end);
        return;
    }
    if (skip_blanks(indicator, end) < end)
        reader->lost_text = skip_blanks(end, line_end) < line_end;
    if (*indicator == '-')
        read_continuation(reader, indicator + 1, end);
    else if (is_unmarked || *indicator == '$')
        read_new_code(reader, indicator, end);
    else
        report(reader->diagnostics, span_of(reader, indicator, indicator + 1),
               "in fixed form, column 7 must be blank, `*`, `/`, `-` or `D`");
}

Words words_read(Diagnostics *diagnostics, const SourceFile *file, SourceForm form) {
    Reader reader = {.diagnostics = diagnostics, .file = file, .form = form, .word = pool_buffer(diagnostics->pool)};
    const char *end = file->text.data + file->text.length;
    for (const char *line = file->text.data; line < end;) {
        const char *line_end = memchr(line, '\n', (size_t)(end - line));
        line_end = line_end ? line_end : end;
        (form == FORM_FREE ? read_new_code : read_line_with_margins)(&reader, line, line_end);
        line = line_end + 1;
    }
    end_word(&reader);
    Span last = reader.words.count ? reader.words.items[reader.words.count - 1].span : span_of(&reader, end, end);
    if (!reader.lost_text) /* the last period is often forgotten, but here it may lie past the margin */
        add_word(&reader, ".", last);
    add_word(&reader, "", last);
    return reader.words;
}
