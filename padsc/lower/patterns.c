/* Patterns become tests and projections. */
#include "lower/meaning.h"

typedef struct {
    Lowering *lowering;
    const Environment *environment;
    Match match;
} Matcher;

static Expr *test_pattern(Matcher *matcher, const Term *pattern, const Expr *subject);

/* NULL stands for true. */
static Expr *both(Matcher *matcher, Expr *first, Expr *second) {
    return first && second ? fold_operator(matcher->lowering, OP_AND, first->span, first, second)
           : first         ? first
                           : second;
}

static Expr *project(Matcher *matcher, ExprKind kind, const char *name, const Term *pattern, const Expr *subject) {
    Pool *pool = matcher->lowering->pool;
    Expr *expr = expr_of(pool, kind, lowering_span(matcher->lowering, pattern), expr_copy(pool, subject), NULL);
    expr->name = name;
    return expr;
}

static Expr *test_tuple(Matcher *matcher, const Term *pattern, const Expr *subject) {
    Expr *test = NULL;
    for (size_t i = 0; i < pattern->parts.count; i++) {
        Expr *part =
            project(matcher, EXPR_FIELD, pool_format(matcher->lowering->pool, "_%zu", i + 1), pattern, subject);
        part->arity = pattern->parts.count;
        test = both(matcher, test, test_pattern(matcher, term_part(pattern, i), part));
    }
    return test;
}

static Expr *test_list(Matcher *matcher, const Term *pattern, const Expr *subject) {
    Pool *pool = matcher->lowering->pool;
    Expr *length = project(matcher, EXPR_FUNCTION, NULL, pattern, subject);
    length->function = function_named("length");
    Span span = length->span;
    Expr *test = fold_operator(matcher->lowering, OP_EQUAL, span, length,
                               expr_integer(pool, span, (pads_int)pattern->parts.count));
    for (size_t i = 0; i < pattern->parts.count; i++) {
        Expr *element =
            expr_of(pool, EXPR_INDEX, span, expr_copy(pool, subject), expr_integer(pool, span, (pads_int)i));
        test = both(matcher, test, test_pattern(matcher, term_part(pattern, i), element));
    }
    return test;
}

static Expr *test_constructor(Matcher *matcher, const Term *pattern, const Expr *subject) {
    const char *name = term_part(pattern, 0)->name;
    Expr *payload = project(matcher, EXPR_PAYLOAD, name, pattern, subject);
    return both(matcher, project(matcher, EXPR_IS, name, pattern, subject),
                test_pattern(matcher, term_part(pattern, 1), payload));
}

static Expr *test_alternatives(Matcher *matcher, const Term *pattern, const Expr *subject) {
    Expr *first = test_pattern(matcher, term_part(pattern, 0), subject);
    Expr *second = test_pattern(matcher, term_part(pattern, 1), subject);
    return first && second ? fold_operator(matcher->lowering, OP_OR, first->span, first, second) : NULL;
}

static Expr *test_pattern(Matcher *matcher, const Term *pattern, const Expr *subject) {
    Lowering *lowering = matcher->lowering;
    Pool *pool = lowering->pool;
    switch (pattern->kind) {
    case TERM_WILDCARD:
        return NULL;
    case TERM_LOWER:
        PUSH(pool, matcher->match.captures, {pattern->symbol, expr_copy(pool, subject)});
        return NULL;
    case TERM_UPPER:
        return project(matcher, EXPR_IS, pattern->name, pattern, subject);
    case TERM_APPLY:
        return test_constructor(matcher, pattern, subject);
    case TERM_LIST:
        return test_list(matcher, pattern, subject);
    case TERM_GROUP:
        return pattern->parts.count == 1 ? test_pattern(matcher, term_part(pattern, 0), subject)
                                         : test_tuple(matcher, pattern, subject);
    case TERM_ANNOTATED: {
        Shape *signature = lower_signature(lowering, term_part(pattern, 1), matcher->environment);
        return test_pattern(matcher, term_part(pattern, 0), expr_expecting(pool, expr_copy(pool, subject), signature));
    }
    default:
        if (term_is_operator(pattern, OP_ALTERNATIVE))
            return test_alternatives(matcher, pattern, subject);
        Expr *value = lower_expression(lowering, (Term *)pattern, NULL);
        return fold_operator(lowering, OP_EQUAL, value->span, expr_copy(pool, subject), value);
    }
}

Match lower_pattern(Lowering *lowering, const Term *pattern, const Environment *environment, const Expr *subject) {
    Matcher matcher = {lowering, environment, {0}};
    matcher.match.test = test_pattern(&matcher, pattern, subject);
    return matcher.match;
}
