/* A copybook as a row of words, without its margins, comments and line breaks. */
#ifndef PADSC_COPYBOOK_WORDS_H
#define PADSC_COPYBOOK_WORDS_H

#include "syntax/source.h"

typedef enum {
    FORM_FIXED,    /* six sequence columns, an indicator, and code up to column 72 */
    FORM_VARIABLE, /* the same without a right margin */
    FORM_FREE,
    FORM_COUNT,
} SourceForm;

typedef struct {
    const char *text; /* in capitals outside quotes; "." ends an entry, and "" the copybook */
    Span span;
    Strings comments; /* the lines before it, and what follows it on its own */
} Word;

typedef VECTOR(Word) Words;

/* The last word is always "". */
Words words_read(Diagnostics *diagnostics, const SourceFile *file, SourceForm form);

#endif
