/* The regexes of descriptions: POSIX extended syntax, turned into C matchers by re2c. */
#ifndef PADSC_REGEX_REGEX_H
#define PADSC_REGEX_REGEX_H

#include "support/memory.h"

typedef struct Regex Regex;

/* Parses `source`, slashes included. In a `binary` description it matches bytes, and otherwise characters.
 * Returns NULL, with the reason in `problem`, if it is malformed or too large. */
const Regex *regex_parse(Pool *pool, pads_string source, bool binary, const char **problem);

bool regex_is_binary(const Regex *regex);
bool regex_matches_empty(const Regex *regex);
/* Whether some match holds the byte, and whether some match starts with it. */
bool regex_may_contain(const Regex *regex, unsigned char byte);
bool regex_may_start_with(const Regex *regex, unsigned char byte);
/* Whether it matches the whole of `text`. */
bool regex_matches(Pool *pool, const Regex *regex, pads_string text);

typedef struct {
    const char *name; /* a C identifier; names that start with it and an underscore are free too */
    const Regex *regex;
} NamedRegex;

/* Returns C that defines `static const pads_regex NAME` for each, after running re2c once; or NULL and a problem. */
const char *regex_emit(Pool *pool, const NamedRegex *regexes, size_t count, const char **problem);

#endif
