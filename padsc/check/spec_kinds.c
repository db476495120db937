/* Terms that stand for filestore specs and skins. */
#include "check/kinds.h"

static void add_metadata(Scope *scope, Symbol *variable) {
    variable->metadata = scope_add(scope, SYMBOL_LOCAL, pool_format(scope->pool, "%s_md", variable->name));
}

static void check_directory(Scope *scope, Term *directory) {
    size_t outer = scope->visible.count;
    Terms outer_fields = scope->fields;
    scope->fields = directory->parts;
    EACH (entry, directory->parts) {
        check_spec(scope, term_part(*entry, 0));
        scope_bind(scope, *entry, SYMBOL_LOCAL, outer);
        add_metadata(scope, (*entry)->symbol);
    }
    scope->fields = outer_fields;
}

static const pads_string *constant_string(const Term *term) {
    return term->kind == TERM_CONSTANT && term->constant.kind == CONSTANT_STRING ? &term->constant.text : NULL;
}

static void check_path(Scope *scope, Term *path) {
    const pads_string *text = constant_string(path);
    if (text && (text->length == 0 || *text->data == '/'))
        report(scope->diagnostics, path->span, "a path leads on from its folder, so it cannot be empty or absolute");
    check_expression(scope, path);
}

/* Only the condition on a listing sees an element's metadata, which is that of the name itself, be it a link. */
static void check_comprehension(Scope *scope, Term *each) {
    Term *source = term_part(each, 1);
    bool is_listing = source->kind == TERM_MATCHES;
    if (is_listing && strcmp(source->name, "RE") != 0 && strcmp(source->name, "GL") != 0)
        report(scope->diagnostics, source->span, "expected `RE` for a regex or `GL` for a glob");
    const pads_string *glob =
        is_listing && strcmp(source->name, "GL") == 0 ? constant_string(term_part(source, 0)) : NULL;
    if (glob && memchr(glob->data, '/', glob->length))
        report(scope->diagnostics, source->span,
               "a glob matches the names in one folder; nest comprehensions to go deeper");
    check_expression(scope, is_listing ? term_part(source, 0) : source);
    scope_bind(scope, each, SYMBOL_LOCAL, scope->visible.count);
    check_spec(scope, term_part(each, 0));
    if (is_listing)
        add_metadata(scope, each->symbol);
    if (each->parts.count > 2)
        check_expression(scope, term_part(each, 2));
}

static void check_name(Scope *scope, Term *name) {
    if (!scope_find(scope, name->name, SPEC_NAMES) && scope_find(scope, name->name, TYPE_NAMES))
        report(scope->diagnostics, name->span, "`%s` is a type; a file of that type is `pads %s`", name->name,
               name->name);
    scope_resolve(scope, name, SPEC_NAMES, "spec");
}

void check_spec(Scope *scope, Term *spec) {
    size_t outer = scope->visible.count;
    switch (spec->kind) {
    case TERM_UPPER:
        check_name(scope, spec);
        break;
    case TERM_PADS:
        spec->parts.items[0] = check_type(scope, term_part(spec, 0));
        break;
    case TERM_PATH:
        check_path(scope, term_part(spec, 0));
        check_spec(scope, term_part(spec, 1));
        break;
    case TERM_DIRECTORY:
        check_directory(scope, spec);
        break;
    case TERM_EACH:
        check_comprehension(scope, spec);
        break;
    case TERM_CONSTRAINED:
        check_spec(scope, term_part(spec, 0));
        spec->symbol = scope_add(scope, SYMBOL_LOCAL, "this");
        add_metadata(scope, spec->symbol);
        check_expression(scope, term_part(spec, 1));
        break;
    case TERM_SKINNED:
        check_spec(scope, term_part(spec, 0));
        check_skin(scope, term_part(spec, 1));
        break;
    default:
        EACH (part, spec->parts)
            check_spec(scope, *part);
    }
    scope->visible.count = outer;
}

void check_skin(Scope *scope, Term *skin) {
    if (skin->kind == TERM_LOWER)
        scope_resolve(scope, skin, SKIN_NAMES, "skin");
    EACH (part, skin->parts)
        check_skin(scope, *part);
}

typedef struct {
    Pool *pool;
    const Symbol *target;
    bool (*guards)(const Term *term);
    Symbols seen;
} Search;

/* Whether the target is reached by a way that passes no guard. */
static bool comes_round(Search *search, const Term *term) {
    if (search->guards(term))
        return false;
    EACH (part, term->parts)
        if (comes_round(search, *part))
            return true;
    if (!term->symbol || term->symbol->kind != search->target->kind || term->symbol == search->target)
        return term->symbol == search->target;
    EACH (symbol, search->seen)
        if (*symbol == term->symbol)
            return false;
    PUSH(search->pool, search->seen, term->symbol);
    return comes_round(search, term->symbol->declaration->body);
}

static bool may_be_empty(const Term *spec) { return spec->kind == TERM_OPTIONAL || spec->kind == TERM_EACH; }

static bool takes_a_path(const Term *spec) { return spec->kind == TERM_PATH; }

static bool goes_into_parts(const Term *skin) {
    return skin->kind == TERM_OPTIONAL || skin->kind == TERM_LIST || skin->kind == TERM_ENTRIES ||
           skin->kind == TERM_FIELD || skin->kind == TERM_MAP;
}

void check_forest_recursion(Diagnostics *diagnostics, const Symbol *symbol) {
    static const struct {
        SymbolKind kind;
        bool (*guards)(const Term *term);
        const char *problem;
    } rules[] = {
        {SYMBOL_SPEC, may_be_empty, "always contains itself; an `option` or a comprehension would let it end"},
        {SYMBOL_SPEC, takes_a_path,
         "contains itself in the same folder; a recursion must pass a path, as in `name :: spec`"},
        {SYMBOL_SKIN, goes_into_parts, "applies itself to the same spec without end; `map` would go into the parts"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (symbol->kind == rules[i].kind &&
            comes_round(&(Search){diagnostics->pool, symbol, rules[i].guards, {0}}, symbol->declaration->body))
            report(diagnostics, symbol->declaration->span, "`%s` %s", symbol->name, rules[i].problem);
}
