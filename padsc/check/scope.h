/* The names that are visible at some place in a description. */
#ifndef PADSC_CHECK_SCOPE_H
#define PADSC_CHECK_SCOPE_H

#include "check/names.h"

/* Sets of symbol kinds. */
enum {
    TYPE_NAMES = 1 << SYMBOL_TYPE | 1 << SYMBOL_TYPE_PARAMETER | 1 << SYMBOL_BASE | 1 << SYMBOL_COMBINATOR,
    VALUE_NAMES = 1 << SYMBOL_VALUE | 1 << SYMBOL_EXTERN | 1 << SYMBOL_LOCAL | 1 << SYMBOL_FUNCTION,
    CONSTRUCTOR_NAMES = 1 << SYMBOL_CONSTRUCTOR,
    SIGNATURE_NAMES = 1 << SYMBOL_SIGNATURE | 1 << SYMBOL_STREAM_TYPE,
    SPEC_NAMES = 1 << SYMBOL_SPEC,
    SKIN_NAMES = 1 << SYMBOL_SKIN,
    TRANSFORMER_NAMES = 1 << SYMBOL_TRANSFORMER | 1 << SYMBOL_TRANSFORMER_PARAMETER,
    STREAM_NAMES = 1 << SYMBOL_STREAM,
};

typedef struct {
    Diagnostics *diagnostics;
    Pool *pool;
    Symbols visible; /* the innermost last; lowering `count` leaves a scope */
    Terms fields;    /* the parts of the innermost record, visible or not */
} Scope;

Symbol *scope_add(Scope *scope, SymbolKind kind, const char *name);
void scope_add_predefined(Scope *scope);

/* The innermost symbol of that name among `kinds`, or NULL. */
Symbol *scope_find(const Scope *scope, const char *name, unsigned kinds);

/* Binds a name to its symbol, or reports that there is no `what` of that name and returns NULL. */
Symbol *scope_resolve(Scope *scope, Term *name, unsigned kinds, const char *what);

/* Adds the symbol that `binder` names, which must differ from those added since the scope had `since` symbols. */
void scope_bind(Scope *scope, Term *binder, SymbolKind kind, size_t since);

#endif
