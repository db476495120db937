#include "check/scope.h"

Symbol *scope_add(Scope *scope, SymbolKind kind, const char *name) {
    Symbol *symbol = NEW(scope->pool, Symbol);
    symbol->kind = kind;
    symbol->name = name;
    PUSH(scope->pool, scope->visible, symbol);
    return symbol;
}

void scope_add_predefined(Scope *scope) {
    static const struct {
        const char *name;
        pads_kind kind;
    } signatures[] = {{"int", PADS_INT},       {"float", PADS_FLOAT},   {"decimal", PADS_DECIMAL}, {"bool", PADS_BOOL},
                      {"char", PADS_CHAR},     {"string", PADS_STRING}, {"bytes", PADS_BYTES},     {"unit", PADS_UNIT},
                      {"option", PADS_OPTION}, {"list", PADS_LIST},     {"Pbad", PADS_RECORD}};
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        scope_add(scope, SYMBOL_SIGNATURE, signatures[i].name)->signature = signatures[i].kind;
    for (size_t i = 0; i < base_type_count; i++)
        scope_add(scope, SYMBOL_BASE, base_types[i].name)->base = &base_types[i];
    for (size_t i = 0; i < combinator_count; i++)
        scope_add(scope, SYMBOL_COMBINATOR, combinators[i].name)->combinator = &combinators[i];
    for (size_t i = 0; i < function_count; i++)
        scope_add(scope, SYMBOL_FUNCTION, functions[i].name)->function = &functions[i];
    scope_add(scope, SYMBOL_CONSTRUCTOR, "Something");
    scope_add(scope, SYMBOL_CONSTRUCTOR, "Nothing");
    scope_add(scope, SYMBOL_CONSTRUCTOR, "Inl");
    scope_add(scope, SYMBOL_CONSTRUCTOR, "Inr");
}

static bool is_among(const Symbol *symbol, unsigned kinds) { return kinds >> symbol->kind & 1; }

Symbol *scope_find(const Scope *scope, const char *name, unsigned kinds) {
    for (size_t i = scope->visible.count; i-- > 0;) {
        Symbol *symbol = scope->visible.items[i];
        if (is_among(symbol, kinds) && strcmp(symbol->name, name) == 0)
            return symbol;
    }
    return NULL;
}

static const char *kind_in_words(const Symbol *symbol) {
    if (is_among(symbol, TYPE_NAMES))
        return "a type";
    if (is_among(symbol, VALUE_NAMES))
        return "a value";
    if (is_among(symbol, SPEC_NAMES | SKIN_NAMES))
        return symbol->kind == SYMBOL_SPEC ? "a spec" : "a skin";
    if (is_among(symbol, TRANSFORMER_NAMES | STREAM_NAMES))
        return symbol->kind == SYMBOL_STREAM ? "a stream" : "a transformer";
    return symbol->kind == SYMBOL_CONSTRUCTOR ? "a constructor" : "a type of expressions, which describes no data";
}

/* The names that other languages have for things, and the fields that are still to come. */
static const char *known_confusion(const Scope *scope, const char *name) {
    static const char *const ours[][2] = {{"None", "Nothing"},  {"Some", "Something"}, {"and", "&&"},
                                          {"len", "length"},    {"list", "Plist"},     {"option", "Popt"},
                                          {"True", "true"},     {"False", "false"},    {"Pdouble", "Pfloat64"},
                                          {"Pinteger", "Pint"}, {"integer", "int"}};
    EACH (field, scope->fields)
        if (((*field)->kind == TERM_FIELD || (*field)->kind == TERM_COMPUTED) && strcmp((*field)->name, name) == 0)
            return "; a field sees only the fields before it";
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        if (strcmp(ours[i][0], name) == 0)
            return pool_format(scope->pool, "; did you mean `%s`?", ours[i][1]);
    return NULL;
}

Symbol *scope_resolve(Scope *scope, Term *name, unsigned kinds, const char *what) {
    name->symbol = scope_find(scope, name->name, kinds);
    if (name->symbol)
        return name->symbol;
    Strings candidates = {0};
    for (size_t i = scope->visible.count; i-- > 0;)
        if (is_among(scope->visible.items[i], kinds))
            PUSH(scope->pool, candidates, scope->visible.items[i]->name);
    const char *hint = known_confusion(scope, name->name);
    hint = hint ? hint : suggestion(scope->pool, name->name, candidates);
    const Symbol *other = scope_find(scope, name->name, ~kinds);
    if (other)
        report(scope->diagnostics, name->span, "expected a %s, but `%s` is %s%s", what, name->name,
               kind_in_words(other), hint);
    else
        report(scope->diagnostics, name->span, "unknown %s `%s`%s", what, name->name, hint);
    return NULL;
}

void scope_bind(Scope *scope, Term *binder, SymbolKind kind, size_t since) {
    for (size_t i = since; i < scope->visible.count; i++)
        if (strcmp(scope->visible.items[i]->name, binder->name) == 0)
            report(scope->diagnostics, binder->span, "the name `%s` is used twice here", binder->name);
    binder->symbol = scope_add(scope, kind, binder->name);
}
