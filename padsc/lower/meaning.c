#include "lower/meaning.h"

enum { MOST_TERMS = 1000000 };

const Environment *environment_with(Pool *pool, const Environment *outer, const Symbol *symbol, Meaning meaning) {
    Environment *environment = NEW(pool, Environment);
    *environment = (Environment){symbol, meaning, outer};
    return environment;
}

const Meaning *environment_find(const Environment *environment, const Symbol *symbol) {
    for (; environment; environment = environment->outer)
        if (environment->symbol == symbol)
            return &environment->meaning;
    return NULL;
}

static const Environment *referred_to(Pool *pool, const Term *term, const Environment *whole,
                                      const Environment *found) {
    const Meaning *meaning = term->symbol ? environment_find(whole, term->symbol) : NULL;
    if (meaning && !environment_find(found, term->symbol))
        found = environment_with(pool, found, term->symbol, *meaning);
    EACH (part, term->parts)
        found = referred_to(pool, *part, whole, found);
    return found;
}

Meaning close_over(Pool *pool, Term *term, const Environment *environment) {
    term = term_bare(term);
    bool is_name = term->kind == TERM_LOWER || term->kind == TERM_INSTANCE;
    const Meaning *meaning = is_name ? environment_find(environment, term->symbol) : NULL;
    if (meaning && meaning->term)
        return *meaning;
    return (Meaning){.term = term, .environment = referred_to(pool, term, environment, NULL)};
}

static bool constants_equal(const Constant *a, const Constant *b) {
    return a->kind == b->kind && a->number == b->number && pads_string_equal(a->text, b->text) &&
           pads_string_equal(a->pattern, b->pattern);
}

static bool terms_equal(const Term *a, const Term *b) {
    if (a == b)
        return true;
    if (a->kind != b->kind || a->symbol != b->symbol || a->op != b->op || a->parts.count != b->parts.count ||
        !constants_equal(&a->constant, &b->constant) ||
        ((a->kind == TERM_SELECT || a->kind == TERM_ASSIGNED) && strcmp(a->name, b->name) != 0))
        return false;
    for (size_t i = 0; i < a->parts.count; i++)
        if (!terms_equal(term_part(a, i), term_part(b, i)))
            return false;
    return true;
}

static const Variable *origin_of(const Variable *variable) { return variable->origin ? variable->origin : variable; }

bool meanings_equal(const Meaning *a, const Meaning *b) {
    if (a->constant || b->constant)
        return a->constant && b->constant && constants_equal(&a->constant->constant, &b->constant->constant);
    if (a->variable || b->variable)
        return a->variable && b->variable && origin_of(a->variable) == origin_of(b->variable);
    if (!a->term || !b->term)
        return a->term == b->term && a->stream_type == b->stream_type;
    const Environment *left = a->environment;
    const Environment *right = b->environment;
    if (!terms_equal(a->term, b->term))
        return false;
    for (; left && right; left = left->outer, right = right->outer)
        if (!meanings_equal(&left->meaning, &right->meaning))
            return false;
    return left == right;
}

bool lowering_spend(Lowering *lowering) {
    if (++lowering->work > MOST_TERMS && !lowering->abandoned) {
        report(lowering->program->diagnostics, lowering->site,
               "the description is too large: with its types specialised and its functions inlined, it passes %d terms",
               MOST_TERMS);
        lowering->abandoned = true;
    }
    return !lowering->abandoned;
}

Variable *variable_new(Pool *pool, const char *name) {
    Variable *variable = NEW(pool, Variable);
    variable->name = name;
    variable->slot = PADS_NO_SLOT;
    return variable;
}

Span lowering_span(const Lowering *lowering, const Term *term) {
    return term->span.file->path ? term->span : lowering->site;
}
