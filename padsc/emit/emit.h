/* The C of a description. */
#ifndef PADSC_EMIT_EMIT_H
#define PADSC_EMIT_EMIT_H

#include "lower/core.h"

typedef struct {
    const char *prefix; /* of its public C names */
    pads_string header, source;
    Strings externs;
    Strings layers; /* the further tools that it is fit for */
} Emitted;

/* `name` is the description's file name without its ending. False, with a problem, if re2c fails. */
bool emit_program(Program *program, const char *name, Emitted *emitted, const char **problem);

#endif
