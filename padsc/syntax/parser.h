/* What the lexer and the grammar share. */
#ifndef PADSC_SYNTAX_PARSER_H
#define PADSC_SYNTAX_PARSER_H

#include "syntax/ast.h"

/* Some words and symbols are tokens only within the declarations that need them. */
typedef enum { DIALECT_PLAIN, DIALECT_FOREST, DIALECT_STREAM } Dialect;

typedef struct {
    Pool *pool;
    Diagnostics *diagnostics;
    Module *module;
    const char *cursor;
    Dialect dialect;
} Parser;

/* The constants of tokens, from their text. Each reports what is wrong with it. */
Constant lex_integer(Parser *parser, Span span);
Constant lex_real(Parser *parser, Span span);
Constant lex_character(Parser *parser, Span span);
Constant lex_string(Parser *parser, Span span);

/* What to add to the message that `found` stands where something else was `expected`; it may be "". */
const char *syntax_advice(Pool *pool, const char *expected, const char *found);

Module *parse_module(Diagnostics *diagnostics, const SourceFile *file);

/* Reads the description at `path` and, from beside it or else the first of `folders`, all that it imports.
 * Returns no modules, with errno set, if `path` cannot be read. */
Modules load_modules(Diagnostics *diagnostics, const char *path, Strings folders);

#endif
