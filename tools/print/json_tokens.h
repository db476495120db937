/* The tokens of JSON (RFC 8259), read from a file as they are needed. A number stays text, so it stays exact. */
#ifndef TOOLS_PRINT_JSON_TOKENS_H
#define TOOLS_PRINT_JSON_TOKENS_H

#include "import.h"

enum { JSON_END = -1 };

typedef struct {
    importer *import;
    pads_buffer bytes;
    size_t at;
    size_t start;     /* of the record being read: the bytes from here on are kept, and limited */
    pads_buffer word; /* the last string, number or literal name */
    bool is_trial;    /* nothing is printed, and reading ends with the first record */
} json_tokens;

/* The first byte of the next token, or JSON_END. */
int pads_json_peek(json_tokens *json);
/* Takes a bracket, a comma or a colon if it is next. */
bool pads_json_take(json_tokens *json, char mark);
/* False, with a problem that says what was found instead. */
bool pads_json_expected(json_tokens *json, const char *what);

/* Each reads a token into `word`, or returns false with a problem. */
bool pads_json_string(json_tokens *json);
bool pads_json_bare_word(json_tokens *json);

/* Passes over a value, however deep. */
bool pads_json_skip(json_tokens *json);

/* Says that a record begins, so that the bytes before it are no longer needed. */
void pads_json_begin_record(json_tokens *json);

#endif
