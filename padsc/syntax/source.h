/* Source files, places in them, and the messages that point at those places. */
#ifndef PADSC_SYNTAX_SOURCE_H
#define PADSC_SYNTAX_SOURCE_H

#include "support/memory.h"

#include <stdio.h>

typedef struct {
    const char *path; /* NULL for the prelude, into which no message points */
    pads_string text; /* with a NUL after it */
} SourceFile;

/* Reads a file as people save it: without its byte-order mark, converted from UTF-16, and with LF for every line
 * end. Returns NULL, with errno set, if it cannot. */
const SourceFile *source_read(Pool *pool, const char *path);

typedef struct {
    const SourceFile *file;
    size_t begin, end;
} Span;

/* The text of a span on one line, with single blanks. */
const char *span_text(Pool *pool, Span span);

/* Where a span begins, from 1. Columns count characters. */
typedef struct {
    size_t line, column;
    const char *line_start;
} SourcePlace;

SourcePlace span_place(Span span);

typedef struct {
    Span span;
    const char *message;
    bool is_warning;
} Diagnostic;

typedef struct {
    Pool *pool;
    VECTOR(Diagnostic) errors, warnings;
} Diagnostics;

/* Notes an error, unless one has been noted at the same place. */
void report(Diagnostics *diagnostics, Span span, const char *format, ...) PADS_PRINTF(3, 4);

/* Notes a warning, unless the same has been noted. */
void warn(Diagnostics *diagnostics, Span span, const char *format, ...) PADS_PRINTF(3, 4);

/* Prints the errors or, if there are none, the warnings: in the order of the source, each as file:line:column with its
 * line and a caret. */
void diagnostics_print(Diagnostics *diagnostics, FILE *stream);

/* "; did you mean `x`?" for the candidate that is nearest to `name`, or "" if none is near. */
const char *suggestion(Pool *pool, const char *name, Strings candidates);

#endif
