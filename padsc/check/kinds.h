/* Sorting one term into what its place calls for, with its names bound. */
#ifndef PADSC_CHECK_KINDS_H
#define PADSC_CHECK_KINDS_H

#include "check/scope.h"

/* These two return the term that replaces `term`. */
Term *check_type(Scope *scope, Term *term);
Term *check_signature(Scope *scope, Term *term);

void check_expression(Scope *scope, Term *term);

/* Adds the pattern's variables to the scope. */
void check_pattern(Scope *scope, Term *pattern);

void check_spec(Scope *scope, Term *spec);
void check_skin(Scope *scope, Term *skin);
/* Rejects a spec or a skin whose recursion cannot end, once all names are bound. */
void check_forest_recursion(Diagnostics *diagnostics, const Symbol *symbol);

/* The scope has had its type and history parameters since it had `since` symbols. */
void check_transformer(Scope *scope, Term *transformer, size_t since);

#endif
