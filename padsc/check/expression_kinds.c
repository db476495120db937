/* Terms that stand for expressions and patterns. */
#include "check/kinds.h"

static void check_subpattern(Scope *scope, Term *pattern, size_t since) {
    size_t before = scope->visible.count;
    switch (pattern->kind) {
    case TERM_LOWER:
        scope_bind(scope, pattern, SYMBOL_LOCAL, since);
        break;
    case TERM_UPPER:
        scope_resolve(scope, pattern, CONSTRUCTOR_NAMES, "constructor");
        break;
    case TERM_ANNOTATED:
        pattern->parts.items[1] = check_signature(scope, term_part(pattern, 1));
        check_subpattern(scope, term_part(pattern, 0), since);
        break;
    default:
        EACH (part, pattern->parts)
            check_subpattern(scope, *part, since);
    }
    if (term_is_operator(pattern, OP_ALTERNATIVE) && scope->visible.count > before)
        report(scope->diagnostics, pattern->span, "alternatives cannot bind a variable; give each its own case");
}

void check_pattern(Scope *scope, Term *pattern) { check_subpattern(scope, pattern, scope->visible.count); }

static void check_under_pattern(Scope *scope, Term *pattern, Term *body) {
    size_t outer = scope->visible.count;
    check_pattern(scope, pattern);
    check_expression(scope, body);
    scope->visible.count = outer;
}

static bool is_type_only(const Term *term) {
    if (term->kind == TERM_RECORD)
        return term->parts.count == 0 || term_part(term, 0)->kind != TERM_ASSIGNED;
    return term->kind == TERM_WHERE || term->kind == TERM_OMIT;
}

static void check_fields(Scope *scope, const Term *record) {
    EACH (field, record->parts) {
        if ((*field)->kind != TERM_ASSIGNED) {
            report(scope->diagnostics, (*field)->span, "a field's value is written `name = value`");
            return;
        }
        for (Term **earlier = record->parts.items; earlier < field; earlier++)
            if (strcmp((*earlier)->name, (*field)->name) == 0)
                report(scope->diagnostics, (*field)->span, "the name `%s` is used twice here", (*field)->name);
        check_expression(scope, term_part(*field, 0));
    }
}

static void check_value_name(Scope *scope, Term *name) {
    const Symbol *innermost = scope_find(scope, name->name, VALUE_NAMES | STREAM_NAMES);
    if (innermost && innermost->kind == SYMBOL_STREAM)
        report(scope->diagnostics, name->span,
               "`%s` is a stream that may not have arrived; to read its value, write `wait %s then ... end`",
               name->name, name->name);
    else
        scope_resolve(scope, name, VALUE_NAMES, "value");
}

void check_expression(Scope *scope, Term *term) {
    if (is_type_only(term)) {
        report(scope->diagnostics, term->span, "expected a value, but this is a type");
        return;
    }
    if (term_is_operator(term, OP_BOTH))
        report(scope->diagnostics, term->span, "`&` joins types; for values write `&&` or `land`");
    switch (term->kind) {
    case TERM_LOWER:
        check_value_name(scope, term);
        break;
    case TERM_RECORD:
        check_fields(scope, term);
        break;
    case TERM_UPPER:
        scope_resolve(scope, term, CONSTRUCTOR_NAMES,
                      scope_find(scope, term->name, TYPE_NAMES) ? "value" : "constructor");
        break;
    case TERM_LET:
        check_expression(scope, term_part(term, 1));
        check_under_pattern(scope, term_part(term, 0), term_part(term, 2));
        break;
    case TERM_FUN:
    case TERM_ARM:
        check_under_pattern(scope, term_part(term, 0), term_part(term, 1));
        break;
    case TERM_ANNOTATED:
        check_expression(scope, term_part(term, 0));
        term->parts.items[1] = check_signature(scope, term_part(term, 1));
        break;
    default:
        EACH (part, term->parts)
            check_expression(scope, *part);
    }
}
