/* C text, with its indentation, and the identifiers in it. */
#ifndef PADSC_EMIT_WRITER_H
#define PADSC_EMIT_WRITER_H

#include "support/memory.h"

typedef struct {
    Pool *pool;
    pads_buffer text;
    int depth;
    Strings required;    /* conditions that have yet to be written */
    const char *failure; /* what is returned if one does not hold */
} Writer;

Writer writer_new(Pool *pool, int depth);
bool writer_is_empty(const Writer *writer);
const char *writer_text(Writer *writer);
/* Appends all that `from` holds, as it is indented there. */
void writer_append(Writer *writer, Writer *from);

/* Each line of the text is indented. */
void line(Writer *writer, const char *format, ...) PADS_PRINTF(2, 3);
void blank_line(Writer *writer);
/* A comment of one line that holds any text. */
void comment(Writer *writer, const char *format, ...) PADS_PRINTF(2, 3);

/* `HEAD {`, `} HEAD {` and `}TAIL`. */
void open_block(Writer *writer, const char *format, ...) PADS_PRINTF(2, 3);
void next_block(Writer *writer, const char *format, ...) PADS_PRINTF(2, 3);
void close_block(Writer *writer, const char *tail);

/* Returns false from the function unless a condition holds, which `!` must be able to stand before.
 * Neighbouring conditions share one `if`. */
void require(Writer *writer, const char *format, ...) PADS_PRINTF(2, 3);
/* Has later requirements return `failure`, an expression that is false. Gives the one before. */
const char *fail_with(Writer *writer, const char *failure);
/* Ends a function's body with success. */
void succeed(Writer *writer);

const char *joined(Pool *pool, Strings parts, const char *separator);
const char *c_string(Pool *pool, pads_string text);
const char *c_byte(Pool *pool, char byte);

/* A set of names, each with a value. */
typedef struct {
    struct NameEntry *entries;
    size_t count, capacity;
} Names;

const char *names_find(const Names *names, const char *name);
void names_put(Pool *pool, Names *names, const char *name, const char *value);

/* Adds and returns `wanted`, or that with a number if `names` or `others`, which may be NULL, has it. */
const char *names_claim(Pool *pool, Names *names, const Names *others, const char *wanted);

/* A user's lower-case name, changed if C, C++ or their libraries would take it for something else. */
const char *c_identifier(Pool *pool, const char *name);

#endif
