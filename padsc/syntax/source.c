#include "syntax/source.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>

enum { LARGEST_FILE = 16 << 20, MOST_ERRORS_SHOWN = 50, LONGEST_EXCERPT = 200, LONGEST_SUGGESTION = 64 };

static bool read_all(const char *path, pads_buffer *bytes) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    size_t count = 0;
    do {
        count = fread(pads_buffer_reserve(bytes, BUFSIZ), 1, BUFSIZ, stream);
        bytes->length += count;
    } while (count == BUFSIZ && bytes->length <= LARGEST_FILE);
    int failure = bytes->length > LARGEST_FILE ? EFBIG : ferror(stream) ? errno : 0;
    fclose(stream);
    errno = failure;
    return failure == 0;
}

/* A source starts with an ASCII character, so UTF-16 shows even without its mark. */
static const char *utf16_encoding(pads_string bytes) {
    if (bytes.length < 2)
        return NULL;
    if (memcmp(bytes.data, "\xFF\xFE", 2) == 0 || (bytes.data[0] && !bytes.data[1]))
        return "UTF-16LE";
    return memcmp(bytes.data, "\xFE\xFF", 2) == 0 || (!bytes.data[0] && bytes.data[1]) ? "UTF-16BE" : NULL;
}

static bool convert_to_utf8(Pool *pool, const char *encoding, pads_buffer *bytes) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    pads_buffer converted = pool_buffer(pool);
    size_t room = 2 * bytes->length;
    char *to = pads_buffer_reserve(&converted, room);
    bool whole = iconv(converter, &bytes->data, &bytes->length, &to, &room) != (size_t)-1;
    iconv_close(converter);
    pads_buffer_advance(&converted, to);
    *bytes = converted;
    errno = EILSEQ;
    return whole;
}

const SourceFile *source_read(Pool *pool, const char *path) {
    pads_buffer bytes = pool_buffer(pool);
    if (!read_all(path, &bytes))
        return NULL;
    const char *encoding = utf16_encoding(pads_buffer_string(&bytes));
    if (encoding && !convert_to_utf8(pool, encoding, &bytes))
        return NULL;
    const char *from = pads_buffer_c_string(&bytes);
    const char *end = from + bytes.length;
    from += strncmp(from, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    char *text = pool_allocate(pool, bytes.length + 1);
    char *to = text;
    for (; from < end; from++)
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    SourceFile *file = NEW(pool, SourceFile);
    *file = (SourceFile){path, pads_string_between(text, to)};
    return file;
}

const char *span_text(Pool *pool, Span span) {
    pads_buffer line = pool_buffer(pool);
    const char *end = span.file->text.data + span.end;
    for (const char *at = span.file->text.data + span.begin; at < end; at++) {
        if (*at != '\n') {
            pads_buffer_put_byte(&line, *at);
            continue;
        }
        while (at + 1 < end && isspace((unsigned char)at[1]))
            at++;
        pads_buffer_put_byte(&line, ' ');
    }
    return pads_buffer_c_string(&line);
}

void report(Diagnostics *diagnostics, Span span, const char *format, ...) {
    if (diagnostics->errors.count > MOST_ERRORS_SHOWN)
        return;
    EACH (error, diagnostics->errors)
        if (error->span.file == span.file && error->span.begin == span.begin)
            return;
    va_list arguments;
    va_start(arguments, format);
    PUSH(diagnostics->pool, diagnostics->errors, {span, pool_vformat(diagnostics->pool, format, arguments), false});
    va_end(arguments);
}

void warn(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = pool_vformat(diagnostics->pool, format, arguments);
    va_end(arguments);
    EACH (warning, diagnostics->warnings)
        if (warning->span.file == span.file && warning->span.begin == span.begin &&
            strcmp(warning->message, message) == 0)
            return;
    PUSH(diagnostics->pool, diagnostics->warnings, {span, message, true});
}

static int compare_places(const void *left, const void *right) {
    Span a = ((const Diagnostic *)left)->span;
    Span b = ((const Diagnostic *)right)->span;
    int order = strcmp(a.file->path, b.file->path);
    return order ? order : (a.begin > b.begin) - (a.begin < b.begin);
}

static bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

static void print_excerpt(const char *line, const char *at, const char *end, FILE *stream) {
    const char *from = at - line > LONGEST_EXCERPT / 2 ? at - LONGEST_EXCERPT / 2 : line;
    const char *to = from + strcspn(from, "\n");
    to = to - from > LONGEST_EXCERPT ? from + LONGEST_EXCERPT : to;
    fputs("  ", stream);
    for (const char *byte = from; byte < to; byte++)
        fputc(iscntrl((unsigned char)*byte) && *byte != '\t' ? '?' : *byte, stream);
    fputs("\n  ", stream);
    for (const char *byte = from; byte < at; byte++)
        if (starts_character(*byte))
            fputc(*byte == '\t' ? '\t' : ' ', stream);
    fputc('^', stream);
    for (const char *byte = at + 1; byte < end && byte < to; byte++)
        if (starts_character(*byte))
            fputc('~', stream);
    fputc('\n', stream);
}

SourcePlace span_place(Span span) {
    const char *text = span.file->text.data;
    SourcePlace place = {1, 1, text};
    for (const char *byte = text; byte < text + span.begin; byte++) {
        place.column += starts_character(*byte);
        if (*byte == '\n')
            place = (SourcePlace){place.line + 1, 1, byte + 1};
    }
    return place;
}

static void print_diagnostic(const Diagnostic *error, FILE *stream) {
    const char *text = error->span.file->text.data;
    SourcePlace place = span_place(error->span);
    fprintf(stream, "%s:%zu:%zu: %s: %s\n", error->span.file->path, place.line, place.column,
            error->is_warning ? "warning" : "error", error->message);
    print_excerpt(place.line_start, text + error->span.begin, text + error->span.end, stream);
}

void diagnostics_print(Diagnostics *diagnostics, FILE *stream) {
    bool has_errors = diagnostics->errors.count > 0;
    Diagnostic *shown = has_errors ? diagnostics->errors.items : diagnostics->warnings.items;
    size_t count = has_errors ? diagnostics->errors.count : diagnostics->warnings.count;
    if (count == 0)
        return;
    qsort(shown, count, sizeof *shown, compare_places);
    for (size_t i = 0; i < count && i < MOST_ERRORS_SHOWN; i++)
        print_diagnostic(&shown[i], stream);
    if (count > MOST_ERRORS_SHOWN)
        fprintf(stream, "padsc: more %s are not shown\n", has_errors ? "errors" : "warnings");
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Edits count two each; a change of case or a swap of neighbours counts one. */
static size_t distance(const char *a, const char *b) {
    size_t a_length = strlen(a);
    size_t b_length = strlen(b);
    if (a_length >= LONGEST_SUGGESTION || b_length >= LONGEST_SUGGESTION)
        return SIZE_MAX;
    size_t cost[LONGEST_SUGGESTION][LONGEST_SUGGESTION] = {{0}};
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            bool alike = tolower((unsigned char)a[i - 1]) == tolower((unsigned char)b[j - 1]);
            size_t change = alike ? a[i - 1] != b[j - 1] : 2;
            cost[i][j] = least(cost[i - 1][j - 1] + change, least(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a_length][b_length];
}

const char *suggestion(Pool *pool, const char *name, Strings candidates) {
    const char *nearest = NULL;
    size_t best = 2 * (strlen(name) / 3 + 1);
    EACH (candidate, candidates) {
        size_t cost = distance(name, *candidate);
        if (cost < best) {
            best = cost;
            nearest = *candidate;
        }
    }
    return nearest ? pool_format(pool, "; did you mean `%s`?", nearest) : "";
}
