/* Filestore specs in the core. Lowering gives forms, which are specs as they were written; applying the skins to
 * those gives specs, of which a form has one for each way in which its parts are delayed. */
#ifndef PADSC_LOWER_FOREST_H
#define PADSC_LOWER_FOREST_H

#include "lower/meaning.h"

#include <pads/spec.h>

typedef struct Form Form;
typedef struct Spec Spec;
typedef VECTOR(Form *) Forms;
typedef VECTOR(Spec *) Specs;

/* A term of a spec. A directory's parts are its entries. Entries, paths, constraints, skins and names wrap their one
 * part, and any other form is a core. */
struct Form {
    const Term *term;
    const char *label; /* of the declaration that it is in */
    Forms parts;
    Expr *expression; /* a path, a constraint, or a comprehension's list or glob */
    Expr *regex, *condition;
    Variable *variable, *metadata; /* that an entry, a constraint or a comprehension binds */
    Source *contents;

    /* Of a core. */
    Shape *whole; /* its value as expressions see it */
    bool is_read;
    Specs specs;

    const char *table_name; /* of `expression` */
};

/* A core with what wraps it. */
typedef struct {
    const char *name;
    const Form *form;
    Forms paths, constraints; /* the outermost first */
    bool delayed;
    Spec *spec;
    const char *c_name, *md_name; /* as a member of the C types */
} Part;

struct Spec {
    Form *core;
    VECTOR(Part) parts;
    Terms *skins;   /* for each part, those that were applied to it */
    Spec *likeness; /* the first of those with the same delays throughout */
    unsigned visit;

    const char *c_name, *md_name, *item_name, *table_name;
    bool is_defined;
};

typedef struct Forest {
    Forms forms;
    Symbols declarations;  /* of the description itself */
    VECTOR(Part) declared; /* one for each of them */
    Specs specs;           /* all that those reach */
} Forest;

void lower_forest(Lowering *lowering, Symbols declared);

/* Makes the specs, and rejects a skin that does not fit. */
void apply_skins(Program *program);

static inline TermKind form_kind(const Form *form) { return form->term->kind; }

/* The core inside any wrappers. */
Form *form_core(Form *form);

/* Prints each declared spec with its delays. */
void forest_dump(Program *program, FILE *stream);

#endif
