/* Names and kinds: binds each name to its symbol, and sorts terms into types, expressions and signatures. */
#ifndef PADSC_CHECK_NAMES_H
#define PADSC_CHECK_NAMES_H

#include "check/builtins.h"
#include "syntax/ast.h"

typedef enum {
    SYMBOL_TYPE,
    SYMBOL_TYPE_PARAMETER,
    SYMBOL_BASE,
    SYMBOL_COMBINATOR,
    SYMBOL_VALUE, /* a `let` at the top level */
    SYMBOL_EXTERN,
    SYMBOL_LOCAL, /* a parameter, a field or a variable of a pattern */
    SYMBOL_FUNCTION,
    SYMBOL_CONSTRUCTOR,
    SYMBOL_SIGNATURE, /* int, string, list and so on */
    SYMBOL_SPEC,
    SYMBOL_SKIN,
    SYMBOL_TRANSFORMER,
    SYMBOL_TRANSFORMER_PARAMETER,
    SYMBOL_STREAM_TYPE, /* a type parameter of a transformer */
    SYMBOL_STREAM,      /* an input, or a variable of a transformer's pattern */
} SymbolKind;

typedef struct Symbol {
    SymbolKind kind;
    const char *name;
    const Declaration *declaration; /* for a constructor, its datatype's */
    const BaseType *base;
    const Combinator *combinator;
    const Function *function;
    pads_kind signature;
    VECTOR(struct Rule *) instances; /* of a type, as lowering makes them */
    struct Symbol *metadata;         /* `x_md`, beside a variable of a spec */
    struct Form *form;               /* of a spec, once lowered */
    const Term *contract;            /* of a transformer parameter */
    const struct Symbol *awaited;    /* the stream whose value a `wait` has made this local */
} Symbol;

typedef VECTOR(Symbol *) Symbols;

/* Rewrites the terms in place. A module's names hide those that it imports, which hide the predefined ones.
 * Returns what the modules declare, in order. */
Symbols check_names(Diagnostics *diagnostics, Modules modules);

/* The type called `name` or, if that is NULL, Source or else the module's last type without parameters.
 * NULL, and no error, if the module has none but has other things to make tools of. */
const Symbol *find_root(Diagnostics *diagnostics, const Module *module, Symbols declared, const char *name);

/* A declared type that stands for the checked `type`, which may read variables, since only a named type can be
 * a root. Returns its use. */
Term *name_type(Pool *pool, const char *name, Term *type);

#endif
