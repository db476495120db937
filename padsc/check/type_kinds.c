/* Terms that stand for types and signatures. */
#include "check/kinds.h"

/* Types and signatures are built alike, but a signature has other names in it and no value arguments. */
typedef enum { AS_TYPE, AS_SIGNATURE } Role;

static Term *check_as(Scope *scope, Term *term, Role role) {
    return role == AS_TYPE ? check_type(scope, term) : check_signature(scope, term);
}

static const char *parameter_in_words(char parameter) {
    switch (parameter) {
    case PARAMETER_BOOL:
        return "bool";
    case PARAMETER_COUNT:
        return "count";
    case PARAMETER_REGEX:
        return "\"/regex/\"";
    case PARAMETER_SCALE:
        return "scale";
    case PARAMETER_PICTURE:
        return "picture";
    case PARAMETER_SIGN:
        return "sign";
    case PARAMETER_CHARSET:
        return "charset";
    case PARAMETER_TIME_FORMAT:
        return "format";
    default:
        return "text";
    }
}

static const char *names_in_parentheses(Pool *pool, Strings names) {
    const char *text = "";
    EACH (name, names)
        text = pool_format(pool, "%s%s%s", text, *text ? ", " : "(", *name);
    return *text ? pool_format(pool, "%s)", text) : "";
}

/* What a type's name must be applied to. */
typedef struct {
    size_t type_count, value_count;
    const char *usage;
} Kind;

static Kind kind_of(Pool *pool, const Symbol *symbol) {
    if (symbol->kind == SYMBOL_COMBINATOR)
        return (Kind){symbol->combinator->type_count, strlen(symbol->combinator->parameters),
                      symbol->combinator->usage};
    Strings types = {0};
    Strings values = {0};
    if (symbol->kind == SYMBOL_SIGNATURE && symbol->signature >= PADS_OPTION)
        PUSH(pool, types, "int");
    for (const char *parameter = symbol->base ? symbol->base->parameters : ""; *parameter; parameter++)
        PUSH(pool, values, parameter_in_words(*parameter));
    if (symbol->kind == SYMBOL_TYPE) {
        EACH (parameter, symbol->declaration->type_parameters)
            PUSH(pool, types, (*parameter)->name);
        EACH (parameter, symbol->declaration->parameters)
            PUSH(pool, values, (*parameter)->name);
    }
    const char *before = types.count == 1 ? types.items[0] : names_in_parentheses(pool, types);
    return (Kind){
        types.count, values.count,
        pool_format(pool, "%s%s%s%s", before, *before ? " " : "", symbol->name, names_in_parentheses(pool, values))};
}

static const char *counted(Pool *pool, size_t count, const char *noun) {
    return count == 0 ? pool_format(pool, "no %s", noun)
                      : pool_format(pool, "%zu %s%s", count, noun, count > 1 ? "s" : "");
}

static bool has_right_kind(Scope *scope, const Term *head, size_t type_count, size_t value_count, Role role) {
    Kind kind = kind_of(scope->pool, head->symbol);
    bool may_lack_values = role == AS_SIGNATURE && head->symbol->kind == SYMBOL_TYPE;
    if (kind.type_count == 0 && type_count > 0)
        report(scope->diagnostics, head->span, "`%s` takes no type before it; is a `*` or a `;` missing?", head->name);
    else if (kind.type_count != type_count)
        report(scope->diagnostics, head->span, "`%s` takes %s before it, as in `%s`", head->name,
               counted(scope->pool, kind.type_count, "type"), kind.usage);
    else if (kind.value_count != value_count && !may_lack_values)
        report(scope->diagnostics, head->span, "`%s` takes %s, as in `%s`", head->name,
               counted(scope->pool, kind.value_count, "argument"), kind.usage);
    else
        return true;
    return false;
}

static Term *group_of(Scope *scope, Span span, Terms parts) {
    Term *group = term_new(scope->pool, TERM_GROUP, span);
    group->parts = parts;
    return group;
}

/* A string's stop may be given as a type too: peol, peof, or a name for a literal. */
static Term *check_stop(Scope *scope, Term *stop) {
    bool is_name = stop->kind == TERM_UPPER || stop->kind == TERM_LOWER;
    const Symbol *symbol = is_name ? scope_find(scope, stop->name, TYPE_NAMES | VALUE_NAMES) : NULL;
    const Term *named = symbol && symbol->kind == SYMBOL_TYPE ? symbol->declaration->body : NULL;
    named = named && named->kind == TERM_LITERAL ? term_part(named, 0) : named;
    Term *text = term_new(scope->pool, TERM_CONSTANT, stop->span);
    if (symbol && symbol->base && symbol->base->extent == EXTENT_NOTHING) {
        bool is_eof = strcmp(stop->name, "peof") == 0;
        text->constant =
            (Constant){.kind = CONSTANT_STRING, .number = is_eof, .text = pads_string_of(is_eof ? "" : "\n")};
        return text;
    }
    if (named && named->kind == TERM_CONSTANT) {
        text->constant = named->constant;
        return text;
    }
    check_expression(scope, stop);
    return stop;
}

/* Applies the type that `head` names to `types`, which have been checked, and to `values`, which have not. */
static Term *check_instance(Scope *scope, Term *head, Terms types, Terms values, Span span, Role role) {
    unsigned names = role == AS_SIGNATURE ? TYPE_NAMES | SIGNATURE_NAMES : TYPE_NAMES;
    if (scope_resolve(scope, head, names, "type") && has_right_kind(scope, head, types.count, values.count, role)) {
        const Combinator *combinator = head->symbol->combinator;
        for (size_t i = 0; i < values.count; i++)
            if (combinator && combinator->parameters[i] == PARAMETER_TYPE)
                values.items[i] = check_type(scope, values.items[i]);
            else if (head->symbol->base && head->symbol->base->parameters[i] == PARAMETER_END)
                values.items[i] = check_stop(scope, values.items[i]);
            else
                check_expression(scope, values.items[i]);
    }
    Term *instance = term_new(scope->pool, TERM_INSTANCE, span);
    instance->symbol = head->symbol;
    term_add(scope->pool, instance, group_of(scope, span, types));
    return term_add(scope->pool, instance, group_of(scope, span, values));
}

static void check_items(Scope *scope, Term *record, bool sequential) {
    size_t outer = scope->visible.count;
    Terms outer_fields = scope->fields;
    scope->fields = sequential ? record->parts : outer_fields;
    EACH (place, record->parts) {
        Term *item = *place;
        if (item->kind == TERM_FIELD)
            item->parts.items[0] = check_type(scope, term_part(item, 0));
        else if (item->kind == TERM_COMPUTED && sequential)
            check_expression(scope, term_part(item, 0));
        else if (item->kind == TERM_ASSIGNED || term_is_operator(item, OP_EQUAL))
            report(scope->diagnostics, item->span, "a field is written `name : Type`, or `let name = value`");
        else if (sequential)
            *place = check_type(scope, item);
        else
            report(scope->diagnostics, item->span, "each view of an overlay is written `name : Type`");
        if (sequential && (item->kind == TERM_FIELD || item->kind == TERM_COMPUTED))
            scope_bind(scope, item, SYMBOL_LOCAL, outer);
    }
    if (!sequential)
        EACH (view, record->parts)
            if ((*view)->kind == TERM_FIELD)
                scope_bind(scope, *view, SYMBOL_LOCAL, outer);
    scope->fields = outer_fields;
    scope->visible.count = outer;
}

static bool is_head(const Term *term, Role role) {
    return term->kind == TERM_UPPER || (role == AS_SIGNATURE && term->kind == TERM_LOWER);
}

static bool is_overlay(const Term *term) { return term->kind == TERM_UPPER && strcmp(term->name, "Poverlay") == 0; }

/* Checks what a postfix application starts with, unless that is a name, and says how many parts that took. */
static size_t check_operands(Scope *scope, Terms parts, Terms *types, Role role) {
    Term *first = parts.items[0];
    if (is_overlay(first) && parts.count > 1 && parts.items[1]->kind == TERM_RECORD) {
        Term *overlay = parts.items[1];
        check_items(scope, overlay, false);
        if (overlay->parts.count == 0)
            report(scope->diagnostics, overlay->span, "an overlay needs at least one view");
        overlay->kind = TERM_OVERLAY;
        PUSH(scope->pool, *types, overlay);
        return 2;
    }
    if (is_head(first, role))
        return 0;
    if (first->kind != TERM_GROUP)
        PUSH(scope->pool, *types, check_as(scope, first, role));
    else
        EACH (part, first->parts)
            PUSH(scope->pool, *types, check_as(scope, *part, role));
    return 1;
}

/* Folds `A Name(x) Other(y)` from the left. */
static Term *check_application(Scope *scope, Terms parts, Role role) {
    Terms types = {0};
    Span span = parts.items[0]->span;
    for (size_t i = check_operands(scope, parts, &types, role); i < parts.count; i++) {
        Term *head = parts.items[i];
        if (head->kind == TERM_LOWER && role == AS_TYPE &&
            !scope_resolve(scope, head, TYPE_NAMES | VALUE_NAMES, "type"))
            return head;
        if (!is_head(head, role) || is_overlay(head)) {
            report(scope->diagnostics, head->span, "%s",
                   is_overlay(head) ? "an overlay is written `Poverlay { a : A; b : B }`"
                                    : "unexpected here: arguments go in parentheses, and `*` or `;` between types");
            return head;
        }
        Terms values = {0};
        if (role == AS_TYPE && i + 1 < parts.count && parts.items[i + 1]->kind == TERM_GROUP)
            values = parts.items[++i]->parts;
        span.end = parts.items[i]->span.end;
        Term *instance = check_instance(scope, head, types, values, span, role);
        types = (Terms){0};
        PUSH(scope->pool, types, instance);
    }
    return types.count ? types.items[0] : parts.items[0];
}

static Term *check_name(Scope *scope, Term *name, Role role) {
    return check_application(scope, (Terms){&name, 1}, role);
}

/* Makes one term of `a op b op c`. */
static Term *check_chain(Scope *scope, Term *term, TermKind kind, Role role) {
    Term *left = term_part(term, 0);
    Term *chain = NULL;
    if (term_is_operator(left, term->op))
        chain = check_chain(scope, left, kind, role);
    else
        chain = term_add(scope->pool, term_new(scope->pool, kind, term->span), check_as(scope, left, role));
    chain->span = term->span;
    return term_add(scope->pool, chain, check_as(scope, term_part(term, 1), role));
}

static Term *check_literal(Scope *scope, Term *term) {
    check_expression(scope, term);
    return term_add(scope->pool, term_new(scope->pool, TERM_LITERAL, term->span), term);
}

/* A bare constructor matches its own name. */
static void check_constructor(Scope *scope, Term *constructor) {
    if (constructor->parts.count == 0) {
        const Symbol *namesake = scope_find(scope, constructor->name, TYPE_NAMES);
        if (namesake && namesake->base)
            report(scope->diagnostics, constructor->span,
                   "this would match the word \"%s\"; the type needs a constructor, as in `Name of %s`",
                   constructor->name, constructor->name);
        Term *name = term_new(scope->pool, TERM_CONSTANT, constructor->span);
        name->constant = (Constant){.kind = CONSTANT_STRING, .text = pads_string_of(constructor->name)};
        term_add(scope->pool, constructor, name);
    }
    constructor->parts.items[0] = check_type(scope, term_part(constructor, 0));
}

static void check_switch(Scope *scope, Term *term) {
    check_expression(scope, term_part(term, 0));
    for (size_t i = 1; i < term->parts.count; i++) {
        size_t outer = scope->visible.count;
        check_pattern(scope, term_part(term_part(term, i), 0));
        check_constructor(scope, term_part(term_part(term, i), 1));
        scope->visible.count = outer;
    }
}

static void check_where(Scope *scope, Term *term) {
    size_t outer = scope->visible.count;
    term->parts.items[0] = check_type(scope, term_part(term, 0));
    scope_bind(scope, term, SYMBOL_LOCAL, outer);
    check_expression(scope, term_part(term, 1));
    scope->visible.count = outer;
}

static bool names_a_type(const Term *application) {
    EACH (part, application->parts)
        if ((*part)->kind == TERM_UPPER)
            return true;
    return term_part(application, 0)->kind != TERM_LOWER;
}

static Term *check_lower_name(Scope *scope, Term *name) {
    const Symbol *symbol = scope_resolve(scope, name, TYPE_NAMES | VALUE_NAMES, "type");
    if (!symbol)
        return name;
    if (symbol->kind == SYMBOL_BASE || symbol->kind == SYMBOL_COMBINATOR)
        return check_instance(scope, name, (Terms){0}, (Terms){0}, name->span, AS_TYPE);
    return check_literal(scope, name);
}

static Term *check_group(Scope *scope, Term *group, Role role) {
    if (group->parts.count == 1)
        return check_as(scope, term_part(group, 0), role);
    report(scope->diagnostics, group->span, "%s",
           group->parts.count ? "a tuple of types is written `A * B`" : "the type of nothing is written `Punit`");
    return group;
}

Term *check_type(Scope *scope, Term *term) {
    switch (term->kind) {
    case TERM_UPPER:
        return check_name(scope, term, AS_TYPE);
    case TERM_LOWER:
        return check_lower_name(scope, term);
    case TERM_APPLY:
        return names_a_type(term) ? check_application(scope, term->parts, AS_TYPE) : check_literal(scope, term);
    case TERM_GROUP:
        return check_group(scope, term, AS_TYPE);
    case TERM_RECORD:
        check_items(scope, term, true);
        return term;
    case TERM_WHERE:
        check_where(scope, term);
        return term;
    case TERM_OMIT:
        term->parts.items[0] = check_type(scope, term_part(term, 0));
        return term;
    case TERM_DATATYPE:
        EACH (constructor, term->parts)
            check_constructor(scope, *constructor);
        return term;
    case TERM_SWITCH:
        check_switch(scope, term);
        return term;
    default:
        if (term_is_operator(term, OP_MULTIPLY))
            return check_chain(scope, term, TERM_PRODUCT, AS_TYPE);
        return term_is_operator(term, OP_BOTH) ? check_chain(scope, term, TERM_BOTH, AS_TYPE)
                                               : check_literal(scope, term);
    }
}

Term *check_signature(Scope *scope, Term *term) {
    if (term->kind == TERM_APPLY)
        return check_application(scope, term->parts, AS_SIGNATURE);
    if (term->kind == TERM_GROUP)
        return check_group(scope, term, AS_SIGNATURE);
    if (term_is_operator(term, OP_MULTIPLY))
        return check_chain(scope, term, TERM_PRODUCT, AS_SIGNATURE);
    if (!term_is_operator(term, OP_ARROW))
        return check_name(scope, term, AS_SIGNATURE);
    EACH (part, term->parts)
        *part = check_signature(scope, *part);
    return term;
}
