/* The Arrow columns of a record type. They are planned once, and all threads read them. */
#ifndef TOOLS_ARROW_PLAN_H
#define TOOLS_ARROW_PLAN_H

#include <pads/arrow.h>

/* Which buffers an array has, beside that of its nulls. */
typedef enum { LAYOUT_BITS, LAYOUT_FIXED, LAYOUT_VARIABLE, LAYOUT_LIST, LAYOUT_STRUCT } array_layout;

/* What a column takes of each value of its parent. */
typedef enum {
    TAKES_WHOLE,
    TAKES_FIELD,
    TAKES_CONSTRUCTOR, /* null where another is in use */
    TAKES_ELEMENTS,
    TAKES_NOTHING, /* `_error` and `_raw` */
} column_source;

struct builder;
struct column;
struct slice;

/* Appends the values to the column's array, whose nulls and length are the caller's concern. */
typedef void filler(struct builder *build, const struct column *into, struct slice values);

typedef struct column {
    const char *name, *path;
    const char *format; /* as the C data interface spells its type */
    array_layout layout;
    size_t id; /* its place among the arrays of a batch */

    column_source source;
    size_t index;              /* of `member` in its owner's type */
    const pads_member *member; /* of a field or constructor */
    const pads_type *option;   /* unless NULL, what it takes is such an option, and null if that is absent */
    const pads_type *type;     /* within the option */
    filler *fill;
    const pads_string *tags; /* the constructors' names, in the column of a tag */

    const struct column *parent;
    struct column *children;
    size_t child_count;
} column;

typedef struct {
    column root; /* a struct */
    const column *error, *raw;
    size_t column_count;
    pads_arena arena;
} column_plan;

/* `plan` is zeroed and will not move. Release its arena, also after a failure. */
bool pads_arrow_plan(column_plan *plan, const pads_type *record, bool nanoseconds, pads_error *error);

#endif
