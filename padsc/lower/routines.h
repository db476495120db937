/* Transformers as routines for the machine of pads/runtime/stream.h. A stream becomes a wire for each of its ports, and
 * a routine fills an outlet for each port of its result. */
#ifndef PADSC_LOWER_ROUTINES_H
#define PADSC_LOWER_ROUTINES_H

#include "lower/streams.h"

typedef struct Routine Routine;

typedef enum {
    STEP_PROMISE, /* defines an outlet and its wire */
    STEP_MAKE,    /* a cell in `state` from two wires, which may be NULL */
    STEP_OPEN,    /* defines the parts of a cell */
    STEP_EMIT,    /* the cells of its expression, which is all of a `type` */
    STEP_FILL,    /* an outlet with a wire */
    STEP_GATHER,  /* a wire for the whole value of a `type` */
    STEP_AWAIT,   /* this and the next two only look at their wire */
    STEP_READ,    /* defines a value */
    STEP_TEST,    /* takes `branch` if the cell is in `state` */
    STEP_IF,      /* takes it if its expression holds */
    STEP_CALL,    /* starts `callee` on outlets, wires and expressions */
    STEP_REPEAT,  /* the same for this routine, in place of this task */
    STEP_END,
} StepKind;

typedef struct Step {
    StepKind kind;
    Variables uses, defines;
    Exprs expressions;
    const char *state; /* a pads_cell_state without its prefix */
    StreamType *type;
    Routine *callee;
    struct Step *next, *branch;
    Variables live; /* what this step and those after it need */
} Step;

struct Routine {
    const char *label;
    Span span;
    Variables cells, values; /* its parameters; the outlets come before the wires */
    Step *first;

    /* For the emitter. */
    Variables fields;
    Strings field_names;
    const char *frame_name, *table_name;
};

/* Makes the routines of the public transformers, and of all that they call. */
void lower_routines(Program *program);

/* The history values that an expression reads, but for units. */
Variables values_read(Pool *pool, const Expr *expr);

/* Prints each routine as an S-expression. */
void routines_dump(const Program *program, FILE *stream);

#endif
