#include "emit/writer.h"

#include <ctype.h>

enum { INDENT = 4, LONGEST_COMMENT = 108 };

#define FORMATTED(text, pool, format)                                                                                  \
    va_list arguments;                                                                                                 \
    va_start(arguments, format);                                                                                       \
    const char *text = pool_vformat(pool, format, arguments);                                                          \
    va_end(arguments)

Writer writer_new(Pool *pool, int depth) { return (Writer){pool, pool_buffer(pool), depth, {0}, "false"}; }

bool writer_is_empty(const Writer *writer) { return writer->text.length == 0 && writer->required.count == 0; }

static void put_lines(Writer *writer, const char *text) {
    do {
        size_t length = strcspn(text, "\n");
        pads_buffer_repeat(&writer->text, ' ', length ? (size_t)writer->depth * INDENT : 0);
        pads_buffer_append(&writer->text, text, length);
        pads_buffer_put_byte(&writer->text, '\n');
        text += length;
    } while (*text++);
}

static void write_required(Writer *writer) {
    if (writer->required.count > 0)
        put_lines(writer, pool_format(writer->pool, "if (!%s)\n    return %s;",
                                      joined(writer->pool, writer->required, " ||\n    !"), writer->failure));
    writer->required = (Strings){0};
}

const char *writer_text(Writer *writer) {
    write_required(writer);
    return pads_buffer_c_string(&writer->text);
}

void writer_append(Writer *writer, Writer *from) {
    write_required(writer);
    pads_buffer_put(&writer->text, writer_text(from));
}

void line(Writer *writer, const char *format, ...) {
    FORMATTED(text, writer->pool, format);
    write_required(writer);
    put_lines(writer, text);
}

void blank_line(Writer *writer) { line(writer, "%s", ""); }

void comment(Writer *writer, const char *format, ...) {
    FORMATTED(text, writer->pool, format);
    pads_buffer safe = pool_buffer(writer->pool);
    for (; *text && safe.length < LONGEST_COMMENT; text++) {
        pads_buffer_put_byte(&safe, isprint((unsigned char)*text) ? *text : '.');
        if (strncmp(text, "*/", 2) == 0 || strncmp(text, "/*", 2) == 0 || strncmp(text, "??", 2) == 0)
            pads_buffer_put_byte(&safe, ' ');
    }
    line(writer, "/* %s%s */", pads_buffer_c_string(&safe), *text ? "..." : "");
}

void open_block(Writer *writer, const char *format, ...) {
    FORMATTED(head, writer->pool, format);
    line(writer, "%s {", head);
    writer->depth++;
}

void next_block(Writer *writer, const char *format, ...) {
    FORMATTED(head, writer->pool, format);
    close_block(writer, pool_format(writer->pool, " %s {", head));
    writer->depth++;
}

void close_block(Writer *writer, const char *tail) {
    write_required(writer);
    writer->depth--;
    line(writer, "}%s", tail);
}

void require(Writer *writer, const char *format, ...) {
    enum { MOST_IN_ONE_IF = 64 };
    FORMATTED(condition, writer->pool, format);
    if (writer->required.count == MOST_IN_ONE_IF)
        write_required(writer);
    PUSH(writer->pool, writer->required, condition);
}

const char *fail_with(Writer *writer, const char *failure) {
    const char *before = writer->failure;
    write_required(writer);
    writer->failure = failure;
    return before;
}

void succeed(Writer *writer) {
    const char *result = writer->required.count ? joined(writer->pool, writer->required, " &&\n       ") : "true";
    writer->required = (Strings){0};
    line(writer, "return %s;", result);
}

const char *joined(Pool *pool, Strings parts, const char *separator) {
    pads_buffer text = pool_buffer(pool);
    EACH (part, parts) {
        pads_buffer_put(&text, part == parts.items ? "" : separator);
        pads_buffer_put(&text, *part);
    }
    return pads_buffer_c_string(&text);
}

static void put_c_byte(pads_buffer *out, char byte, char quote) {
    if (byte == '\n' || byte == '\r' || byte == '\t')
        pads_buffer_put(out, byte == '\n' ? "\\n" : byte == '\r' ? "\\r" : "\\t");
    else if (!isprint((unsigned char)byte))
        pads_buffer_printf(out, "\\%03o", (unsigned char)byte);
    else
        pads_buffer_printf(out, byte == quote || byte == '\\' || byte == '?' ? "\\%c" : "%c", byte);
}

const char *c_string(Pool *pool, pads_string text) {
    pads_buffer out = pool_buffer(pool);
    for (size_t i = 0; i < text.length; i++)
        put_c_byte(&out, text.data[i], '"');
    return pool_format(pool, "\"%s\"", pads_buffer_c_string(&out));
}

const char *c_byte(Pool *pool, char byte) {
    pads_buffer out = pool_buffer(pool);
    put_c_byte(&out, byte, '\'');
    return pool_format(pool, "'%s'", pads_buffer_c_string(&out));
}
