/* Turning a COBOL copybook into a description. */
#ifndef PADSC_COPYBOOK_COPYBOOK_H
#define PADSC_COPYBOOK_COPYBOOK_H

#include "support/memory.h"

/* The arguments of padsc's flags, as given; NULL for a default. */
typedef struct {
    const char *record_format, *charset, *floats;
} CopybookOptions;

/* Prints the description to standard output, or located errors to standard error. Returns the exit status. */
int copybook_translate(Pool *pool, const char *path, const CopybookOptions *options);

#endif
