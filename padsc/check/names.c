/* The names that modules declare and import. */
#include "check/kinds.h"
#include "syntax/parser.h"

typedef struct {
    const Module *module;
    Symbols symbols;
    bool imported; /* into the module being checked */
} Exports;

typedef VECTOR(Exports) AllExports;

static void declare_constructors(Scope *scope, const Declaration *datatype) {
    const Term *body = datatype->body;
    size_t first = scope->visible.count;
    for (size_t i = body->kind == TERM_SWITCH; i < body->parts.count; i++) {
        Term *constructor = body->kind == TERM_SWITCH ? term_part(term_part(body, i), 1) : term_part(body, i);
        scope_bind(scope, constructor, SYMBOL_CONSTRUCTOR, first);
        constructor->symbol->declaration = datatype;
    }
}

static Symbols declare_module(Diagnostics *diagnostics, const Module *module) {
    static const SymbolKind kinds[] = {
        [DECLARE_TYPE] = SYMBOL_TYPE, [DECLARE_VALUE] = SYMBOL_VALUE, [DECLARE_EXTERN] = SYMBOL_EXTERN,
        [DECLARE_SPEC] = SYMBOL_SPEC, [DECLARE_SKIN] = SYMBOL_SKIN,   [DECLARE_TRANSFORMER] = SYMBOL_TRANSFORMER};
    Scope scope = {.diagnostics = diagnostics, .pool = diagnostics->pool};
    EACH (place, module->declarations) {
        Declaration *declaration = *place;
        if (declaration->kind == DECLARE_IMPORT)
            continue;
        if (scope_find(&scope, declaration->name, ~(unsigned)CONSTRUCTOR_NAMES))
            report(diagnostics, declaration->span, "`%s` is declared twice", declaration->name);
        declaration->symbol = scope_add(&scope, kinds[declaration->kind], declaration->name);
        declaration->symbol->declaration = declaration;
        if (declaration->body->kind == TERM_DATATYPE || declaration->body->kind == TERM_SWITCH)
            declare_constructors(&scope, declaration);
    }
    return scope.visible;
}

/* Makes a module's names visible, after those of what it imports. */
static void open_module(Scope *scope, AllExports all, const Module *module) {
    EACH (exports, all) {
        if (exports->module != module || exports->imported)
            continue;
        exports->imported = true;
        EACH (declaration, module->declarations)
            open_module(scope, all, (*declaration)->imported);
        EACH (symbol, exports->symbols)
            PUSH(scope->pool, scope->visible, *symbol);
    }
}

static void check_declaration(Scope *scope, Declaration *declaration) {
    size_t outer = scope->visible.count;
    EACH (parameter, declaration->type_parameters)
        scope_bind(scope, *parameter, declaration->kind == DECLARE_TYPE ? SYMBOL_TYPE_PARAMETER : SYMBOL_STREAM_TYPE,
                   outer);
    EACH (parameter, declaration->parameters) {
        (*parameter)->parts.items[0] = check_signature(scope, term_part(*parameter, 0));
        scope_bind(scope, *parameter, SYMBOL_LOCAL, outer);
    }
    if (declaration->kind == DECLARE_TYPE)
        declaration->body = check_type(scope, declaration->body);
    else if (declaration->kind == DECLARE_EXTERN)
        declaration->body = check_signature(scope, declaration->body);
    else if (declaration->kind == DECLARE_VALUE)
        check_expression(scope, declaration->body);
    else if (declaration->kind == DECLARE_SPEC)
        check_spec(scope, declaration->body);
    else if (declaration->kind == DECLARE_SKIN)
        check_skin(scope, declaration->body);
    else if (declaration->kind == DECLARE_TRANSFORMER)
        check_transformer(scope, declaration->body, outer);
    scope->visible.count = outer;
}

static bool mentions(Pool *pool, const Term *term, const Symbol *target, Symbols *seen) {
    EACH (part, term->parts)
        if (mentions(pool, *part, target, seen))
            return true;
    if (!term->symbol || term->symbol->kind != SYMBOL_VALUE || term->symbol == target)
        return term->symbol == target;
    EACH (symbol, *seen)
        if (*symbol == term->symbol)
            return false;
    PUSH(pool, *seen, term->symbol);
    return mentions(pool, term->symbol->declaration->body, target, seen);
}

static void reject_recursive_value(Diagnostics *diagnostics, const Symbol *symbol) {
    Symbols seen = {0};
    if (symbol->kind == SYMBOL_VALUE && mentions(diagnostics->pool, symbol->declaration->body, symbol, &seen))
        report(diagnostics, symbol->declaration->span,
               "`%s` is defined by itself, but expressions must end; `fold` loops over a list", symbol->name);
}

static void check_module(Scope *scope, AllExports all, const Module *module) {
    EACH (exports, all)
        exports->imported = false;
    open_module(scope, all, module);
    EACH (declaration, module->declarations)
        check_declaration(scope, *declaration);
}

Symbols check_names(Diagnostics *diagnostics, Modules modules) {
    Pool *pool = diagnostics->pool;
    Scope scope = {.diagnostics = diagnostics, .pool = pool};
    scope_add_predefined(&scope);
    SourceFile *prelude_file = NEW(pool, SourceFile);
    prelude_file->text = pads_string_of(prelude);
    Exports predefined = {parse_module(diagnostics, prelude_file), {0}, false};
    predefined.symbols = declare_module(diagnostics, predefined.module);
    check_module(&scope, (AllExports){&predefined, 1}, predefined.module);

    AllExports all = {0};
    EACH (module, modules)
        PUSH(pool, all, {*module, declare_module(diagnostics, *module), false});
    size_t outermost = scope.visible.count;
    Symbols declared = {0};
    EACH (exports, all) {
        check_module(&scope, all, exports->module);
        scope.visible.count = outermost;
        EACH (symbol, exports->symbols)
            PUSH(pool, declared, *symbol);
    }
    EACH (symbol, declared) {
        reject_recursive_value(diagnostics, *symbol);
        check_forest_recursion(diagnostics, *symbol);
    }
    return declared;
}

static bool has_parameters(const Declaration *type) { return type->type_parameters.count + type->parameters.count > 0; }

static bool needs_root(const Module *module) {
    EACH (declaration, module->declarations)
        if ((*declaration)->kind == DECLARE_SPEC || (*declaration)->kind == DECLARE_TRANSFORMER)
            return false;
    return true;
}

const Symbol *find_root(Diagnostics *diagnostics, const Module *module, Symbols declared, const char *name) {
    const Symbol *named = NULL;
    const Symbol *last = NULL;
    Strings types = {0};
    EACH (place, declared) {
        const Symbol *symbol = *place;
        bool is_own = symbol->declaration->span.file == module->file;
        if (symbol->kind != SYMBOL_TYPE || (!is_own && (named || (last && !name))))
            continue;
        PUSH(diagnostics->pool, types, symbol->name);
        named = strcmp(symbol->name, name ? name : "Source") == 0 ? symbol : named;
        last = is_own && !has_parameters(symbol->declaration) ? symbol : last;
    }
    Span start = {module->file, 0, 0};
    if (named && has_parameters(named->declaration))
        report(diagnostics, named->declaration->span, "the root type cannot have parameters");
    else if (!named && name)
        report(diagnostics, start, "--root names the unknown type `%s`%s", name,
               suggestion(diagnostics->pool, name, types));
    else if (!named && !last && needs_root(module))
        report(diagnostics, start, "there is no root: declare `Source`, or another type without parameters");
    return named ? named : last;
}

static Term *instance_of(Pool *pool, Symbol *symbol, Span span, Term *argument) {
    Term *instance = term_new(pool, TERM_INSTANCE, span);
    instance->symbol = symbol;
    term_add(pool, instance, term_add(pool, term_new(pool, TERM_GROUP, span), argument));
    return term_add(pool, instance, term_new(pool, TERM_GROUP, span));
}

/* It declares `ptype (T) NAME = T`. */
Term *name_type(Pool *pool, const char *name, Term *type) {
    Scope scope = {.pool = pool};
    Term *parameter = term_new(pool, TERM_UPPER, type->span);
    parameter->symbol = scope_add(&scope, SYMBOL_TYPE_PARAMETER, "T");
    Declaration *declaration = NEW(pool, Declaration);
    *declaration = (Declaration){.kind = DECLARE_TYPE,
                                 .name = name,
                                 .span = type->span,
                                 .body = instance_of(pool, parameter->symbol, type->span, NULL),
                                 .symbol = scope_add(&scope, SYMBOL_TYPE, name)};
    PUSH(pool, declaration->type_parameters, parameter);
    declaration->symbol->declaration = declaration;
    return instance_of(pool, declaration->symbol, type->span, type);
}
