/* Lowering expressions. Functions are never values: a term is lowered together with the arguments that it is
 * applied to, and each `fun` takes one of them and becomes a `let`. */
#include "lower/meaning.h"

enum { DEEPEST_EXPRESSION = 3000 };

/* The arguments that a term is applied to, first to last. */
typedef struct Arguments {
    Meaning value;
    const struct Arguments *rest;
} Arguments;

static Expr *lower_applied(Lowering *lowering, Term *term, const Environment *environment, const Arguments *arguments);

static const Arguments *prepend(Pool *pool, Meaning value, const Arguments *rest) {
    Arguments *arguments = NEW(pool, Arguments);
    *arguments = (Arguments){value, rest};
    return arguments;
}

static size_t count_arguments(const Arguments *arguments) {
    return arguments ? 1 + count_arguments(arguments->rest) : 0;
}

static Expr *mistake(Lowering *lowering, Span span, const char *message) {
    report(lowering->program->diagnostics, span, "%s", message);
    return expr_new(lowering->pool, EXPR_FAIL, span);
}

static Expr *not_a_function(Lowering *lowering, Span span, const Arguments *arguments) {
    bool is_index = arguments->value.term && arguments->value.term->kind == TERM_LIST;
    return mistake(lowering, span,
                   is_index ? "an element is written `xs.(i)`" : "this is given an argument, but is not a function");
}

static size_t signature_arity(const Term *signature) {
    return term_is_operator(signature, OP_ARROW) ? 1 + signature_arity(term_part(signature, 1)) : 0;
}

static size_t arity(Lowering *lowering, Term *term, const Environment *environment);

static size_t name_arity(Lowering *lowering, const Symbol *symbol, const Environment *environment) {
    const Meaning *meaning = environment_find(environment, symbol);
    if (meaning)
        return meaning->term ? arity(lowering, meaning->term, meaning->environment) : 0;
    if (symbol->kind == SYMBOL_VALUE)
        return arity(lowering, symbol->declaration->body, NULL);
    if (symbol->kind == SYMBOL_EXTERN)
        return signature_arity(symbol->declaration->body);
    return symbol->function ? strlen(symbol->function->parameters) : 0;
}

/* How many arguments a term is known to want. */
static size_t arity(Lowering *lowering, Term *term, const Environment *environment) {
    term = term_bare(term);
    if (!lowering_spend(lowering))
        return 0;
    switch (term->kind) {
    case TERM_LOWER:
        return name_arity(lowering, term->symbol, environment);
    case TERM_FUN:
        return 1 + arity(lowering, term_part(term, 1), environment);
    case TERM_APPLY: {
        size_t wanted = arity(lowering, term_part(term, 0), environment);
        return wanted >= term->parts.count ? wanted - (term->parts.count - 1) : 0;
    }
    case TERM_ANNOTATED:
        return signature_arity(term_part(term, 1));
    case TERM_IF:
    case TERM_LET:
    case TERM_MATCH:
    case TERM_ARM:
        return arity(lowering, term_part(term, term->parts.count - 1), environment);
    default:
        return 0;
    }
}

bool is_function(Lowering *lowering, Term *term, const Environment *environment) {
    return arity(lowering, term, environment) > 0;
}

Expr *expr_expecting(Pool *pool, Expr *expr, Shape *shape) {
    bool plain =
        shape->form == SHAPE_VALUE && ((shape->kind == PADS_INT && expr_is_constant(expr, CONSTANT_INT)) ||
                                       (shape->kind == PADS_BOOL && expr_is_constant(expr, CONSTANT_BOOL)) ||
                                       (shape->kind == PADS_CHAR && expr_is_constant(expr, CONSTANT_CHAR)) ||
                                       (shape->kind == PADS_STRING && expr_is_constant(expr, CONSTANT_STRING)));
    if (plain)
        return expr;
    Expr *expecting = expr_of(pool, EXPR_EXPECT, expr->span, expr, NULL);
    expecting->given = shape;
    return expecting;
}

static Expr *lower_bare_meaning(Lowering *lowering, Meaning meaning, Span span, const Arguments *arguments) {
    if (meaning.term)
        return lower_applied(lowering, meaning.term, meaning.environment, arguments);
    if (arguments)
        return not_a_function(lowering, span, arguments);
    if (meaning.constant)
        return expr_constant(lowering->pool, span, meaning.constant->constant);
    return expr_variable(lowering->pool, span, meaning.variable);
}

/* Gives each argument the signature of its parameter, and leaves `signature` at the result's. */
static const Arguments *with_signatures(Pool *pool, const Arguments *arguments, Shape **signature) {
    if (!arguments || (*signature)->form != SHAPE_FUNCTION)
        return arguments;
    Meaning value = arguments->value;
    value.signature = (*signature)->members.items[0].shape;
    *signature = (*signature)->members.items[1].shape;
    return prepend(pool, value, with_signatures(pool, arguments->rest, signature));
}

static Expr *lower_meaning(Lowering *lowering, Meaning meaning, Span span, const Arguments *arguments) {
    Shape *signature = meaning.signature;
    if (!signature)
        return lower_bare_meaning(lowering, meaning, span, arguments);
    arguments = with_signatures(lowering->pool, arguments, &signature);
    if (signature->form == SHAPE_FUNCTION)
        return mistake(lowering, span, "this function needs more arguments");
    return expr_expecting(lowering->pool, lower_bare_meaning(lowering, meaning, span, arguments), signature);
}

static Expr *lower_argument(Lowering *lowering, Meaning argument) {
    return lower_meaning(lowering, argument, lowering->site, NULL);
}

static Expr *let_in(Pool *pool, Variable *variable, Expr *value, Expr *body) {
    Expr *expr = expr_of(pool, EXPR_LET, body->span, value, body);
    expr->variable = variable;
    return expr;
}

/* What a name bound to `value` means. If that is a new variable, `fresh` gets it. */
static Meaning meaning_of(Pool *pool, const char *name, Expr *value, Variable **fresh) {
    if (value->kind == EXPR_CONSTANT)
        return (Meaning){.constant = value};
    if (value->kind == EXPR_VARIABLE)
        return (Meaning){.variable = value->variable};
    *fresh = variable_new(pool, name);
    return (Meaning){.variable = *fresh};
}

static Expr *lower_captured(Lowering *lowering, Match match, size_t index, Term *body, const Environment *environment,
                            const Arguments *arguments) {
    if (index == match.captures.count)
        return lower_applied(lowering, body, environment, arguments);
    Capture capture = match.captures.items[index];
    Variable *fresh = NULL;
    Meaning meaning = meaning_of(lowering->pool, capture.symbol->name, capture.value, &fresh);
    environment = environment_with(lowering->pool, environment, capture.symbol, meaning);
    Expr *result = lower_captured(lowering, match, index + 1, body, environment, arguments);
    return fresh ? let_in(lowering->pool, fresh, capture.value, result) : result;
}

typedef struct {
    const Term *pattern;
    Term *body;
} Case;

static Expr *lower_cases(Lowering *lowering, const Expr *subject, const Case *cases, size_t count,
                         const Environment *environment, const Arguments *arguments) {
    if (count == 0) {
        Expr *failure = expr_new(lowering->pool, EXPR_FAIL, subject->span);
        failure->name = "no case matches";
        return failure;
    }
    Match match = lower_pattern(lowering, cases->pattern, environment, subject);
    Expr *body = lower_captured(lowering, match, 0, cases->body, environment, arguments);
    if (match.test)
        return fold_if(lowering->pool, subject->span, match.test, body,
                       lower_cases(lowering, subject, cases + 1, count - 1, environment, arguments));
    if (count > 1)
        mistake(lowering, cases[1].pattern->span, "this case is never reached: the one before matches all");
    return body;
}

static Expr *lower_match(Lowering *lowering, Expr *value, const char *name, const Case *cases, size_t count,
                         const Environment *environment, const Arguments *arguments) {
    Variable *fresh = NULL;
    Meaning meaning = meaning_of(lowering->pool, name, value, &fresh);
    Expr *subject = lower_meaning(lowering, meaning, value->span, NULL);
    Expr *result = lower_cases(lowering, subject, cases, count, environment, arguments);
    return fresh ? let_in(lowering->pool, fresh, value, result) : result;
}

/* Binds a pattern to a function or a value, in `body`. */
static Expr *lower_binding(Lowering *lowering, Term *pattern, Meaning value, Term *body, const Environment *environment,
                           const Arguments *arguments) {
    pattern = term_bare(pattern);
    if (pattern->kind == TERM_ANNOTATED) {
        value.signature = lower_signature(lowering, term_part(pattern, 1), environment);
        pattern = term_bare(term_part(pattern, 0));
    }
    if (pattern->kind == TERM_LOWER && value.term && is_function(lowering, value.term, value.environment))
        return lower_applied(lowering, body, environment_with(lowering->pool, environment, pattern->symbol, value),
                             arguments);
    const char *name = pattern->kind == TERM_LOWER ? pattern->name : "subject";
    return lower_match(lowering, lower_argument(lowering, value), name, &(Case){pattern, body}, 1, environment,
                       arguments);
}

static Expr *lower_match_term(Lowering *lowering, const Term *term, const Environment *environment,
                              const Arguments *arguments) {
    VECTOR(Case) cases = {0};
    for (size_t i = 1; i < term->parts.count; i++)
        PUSH(lowering->pool, cases, {term_part(term_part(term, i), 0), term_part(term_part(term, i), 1)});
    Expr *subject = lower_expression(lowering, term_part(term, 0), environment);
    return lower_match(lowering, subject, "subject", cases.items, cases.count, environment, arguments);
}

static Expr *wrong_count(Lowering *lowering, const char *name, size_t wanted, Span span) {
    return mistake(
        lowering, span,
        wanted == 1 ? pool_format(lowering->pool, "`%s` takes 1 argument, as in `%s (x - 1)`", name, name)
                    : pool_format(lowering->pool, "`%s` takes %zu arguments, with blanks between them", name, wanted));
}

static Expr *lower_function(Lowering *lowering, const Function *function, Span span, const Arguments *arguments) {
    Pool *pool = lowering->pool;
    if (!arguments || count_arguments(arguments) != strlen(function->parameters))
        return wrong_count(lowering, function->name, strlen(function->parameters), span);
    Expr *call = expr_new(pool, EXPR_FUNCTION, span);
    call->function = function;
    if (function->kind >= FUNCTION_FORALL) {
        call->variable = variable_new(pool, "element");
        const Arguments *given = prepend(pool, (Meaning){.variable = call->variable}, NULL);
        if (function->kind == FUNCTION_FOLD) {
            call->accumulator = variable_new(pool, "total");
            given = prepend(pool, (Meaning){.variable = call->accumulator}, given);
        }
        PUSH(pool, call->operands, lower_meaning(lowering, arguments->value, span, given));
        arguments = arguments->rest;
    }
    for (; arguments; arguments = arguments->rest)
        PUSH(pool, call->operands, lower_argument(lowering, arguments->value));
    return call;
}

static Extern *declare_extern(Lowering *lowering, const Declaration *declaration) {
    EACH (known, lowering->program->externs)
        if ((*known)->declaration == declaration)
            return *known;
    Extern *external = NEW(lowering->pool, Extern);
    external->declaration = declaration;
    Shape *signature = lower_signature(lowering, declaration->body, NULL);
    for (; signature->form == SHAPE_FUNCTION; signature = signature->members.items[1].shape) {
        if (signature->members.items[0].shape->form == SHAPE_FUNCTION)
            mistake(lowering, declaration->span, "a C function cannot take a function");
        PUSH(lowering->pool, external->parameters, signature->members.items[0].shape);
    }
    external->result = signature;
    if (external->parameters.count == 0)
        mistake(lowering, declaration->span, "an extern is a function, such as `string -> bool`");
    PUSH(lowering->pool, lowering->program->externs, external);
    return external;
}

static Expr *lower_extern(Lowering *lowering, const Declaration *declaration, Span span, const Arguments *arguments) {
    Expr *call = expr_new(lowering->pool, EXPR_EXTERN, span);
    call->external = declare_extern(lowering, declaration);
    call->name = declaration->name;
    if (count_arguments(arguments) != call->external->parameters.count)
        return wrong_count(lowering, declaration->name, call->external->parameters.count, span);
    for (; arguments; arguments = arguments->rest)
        PUSH(lowering->pool, call->operands, lower_argument(lowering, arguments->value));
    return call;
}

static Expr *lower_name(Lowering *lowering, const Term *name, const Environment *environment,
                        const Arguments *arguments) {
    const Symbol *symbol = name->symbol;
    Span span = lowering_span(lowering, name);
    if (symbol->kind == SYMBOL_FUNCTION)
        return lower_function(lowering, symbol->function, span, arguments);
    if (symbol->kind == SYMBOL_EXTERN)
        return lower_extern(lowering, symbol->declaration, span, arguments);
    Meaning meaning = symbol->kind == SYMBOL_VALUE ? (Meaning){.term = symbol->declaration->body}
                                                   : *environment_find(environment, symbol);
    size_t wanted = name_arity(lowering, symbol, environment);
    if (count_arguments(arguments) < wanted)
        return wrong_count(lowering, symbol->name, wanted, span);
    Expr *expr = lower_meaning(lowering, meaning, span, arguments);
    expr->span = expr->kind == EXPR_CONSTANT ? span : expr->span;
    return expr;
}

static Expr *lower_constructor(Lowering *lowering, const Term *name, const Arguments *arguments) {
    Expr *expr = expr_new(lowering->pool, EXPR_CONSTRUCT, lowering_span(lowering, name));
    expr->name = name->name;
    const Rule *datatype = name->symbol->declaration ? general_rule(lowering, name->symbol->declaration->symbol) : NULL;
    expr->given = datatype ? datatype->shape : NULL;
    if (count_arguments(arguments) > 1)
        return mistake(lowering, expr->span, "a constructor takes one value; put several in a tuple");
    if (arguments)
        PUSH(lowering->pool, expr->operands, lower_argument(lowering, arguments->value));
    return expr;
}

static Expr *lower_value(Lowering *lowering, const Term *term, const Environment *environment) {
    static const ExprKind kinds[] = {
        [TERM_CONSTANT] = EXPR_CONSTANT, [TERM_GROUP] = EXPR_TUPLE, [TERM_LIST] = EXPR_LIST,
        [TERM_SELECT] = EXPR_FIELD,      [TERM_INDEX] = EXPR_INDEX, [TERM_OPERATOR] = EXPR_OPERATOR};
    Expr *expr = expr_new(lowering->pool, kinds[term->kind], lowering_span(lowering, term));
    expr->constant = term->constant;
    expr->name = term->name;
    EACH (part, term->parts)
        PUSH(lowering->pool, expr->operands, lower_expression(lowering, *part, environment));
    if (term->kind != TERM_OPERATOR)
        return expr;
    return fold_operator(lowering, term->op, expr->span, operand(expr, 0),
                         term->parts.count > 1 ? operand(expr, 1) : NULL);
}

static Expr *lower_fields(Lowering *lowering, const Term *record, const Environment *environment) {
    Expr *expr = expr_new(lowering->pool, EXPR_RECORD, lowering_span(lowering, record));
    expr->fields = record->parts;
    EACH (field, record->parts)
        PUSH(lowering->pool, expr->operands, lower_expression(lowering, term_part(*field, 0), environment));
    return expr;
}

static Expr *lower_record_value(Lowering *lowering, const Term *term, const Environment *environment) {
    if (term->kind == TERM_RECORD)
        return lower_fields(lowering, term, environment);
    Expr *original = lower_expression(lowering, term_part(term, 0), environment);
    Expr *changed = lower_fields(lowering, term_part(term, 1), environment);
    changed->variable = variable_new(lowering->pool, "original");
    return let_in(lowering->pool, changed->variable, original, changed);
}

static Expr *lower_term(Lowering *lowering, Term *term, const Environment *environment, const Arguments *arguments) {
    Pool *pool = lowering->pool;
    Span span = lowering_span(lowering, term);
    switch (term->kind) {
    case TERM_LOWER:
        return lower_name(lowering, term, environment, arguments);
    case TERM_UPPER:
        return lower_constructor(lowering, term, arguments);
    case TERM_APPLY:
        for (size_t i = term->parts.count; i-- > 1;)
            arguments = prepend(pool, (Meaning){.term = term_part(term, i), .environment = environment}, arguments);
        return lower_applied(lowering, term_part(term, 0), environment, arguments);
    case TERM_FUN:
        if (!arguments)
            return mistake(lowering, span, "this function is not given all its arguments, and is no value");
        return lower_binding(lowering, term_part(term, 0), arguments->value, term_part(term, 1), environment,
                             arguments->rest);
    case TERM_LET:
        return lower_binding(lowering, term_part(term, 0),
                             (Meaning){.term = term_part(term, 1), .environment = environment}, term_part(term, 2),
                             environment, arguments);
    case TERM_MATCH:
        return lower_match_term(lowering, term, environment, arguments);
    case TERM_IF: {
        Expr *condition = lower_expression(lowering, term_part(term, 0), environment);
        Expr *then = lower_applied(lowering, term_part(term, 1), environment, arguments);
        return fold_if(pool, span, condition, then,
                       lower_applied(lowering, term_part(term, 2), environment, arguments));
    }
    case TERM_ANNOTATED: {
        Meaning meaning = {.term = term_part(term, 0), .environment = environment};
        meaning.signature = lower_signature(lowering, term_part(term, 1), environment);
        return lower_meaning(lowering, meaning, span, arguments);
    }
    default:
        if (arguments)
            return not_a_function(lowering, span, arguments);
        return term->kind == TERM_RECORD || term->kind == TERM_UPDATE ? lower_record_value(lowering, term, environment)
                                                                      : lower_value(lowering, term, environment);
    }
}

static Expr *lower_applied(Lowering *lowering, Term *term, const Environment *environment, const Arguments *arguments) {
    term = term_bare(term);
    Span outer_site = lowering->site;
    lowering->site = lowering_span(lowering, term);
    if (lowering->depth >= DEEPEST_EXPRESSION && !lowering->abandoned) {
        report(lowering->program->diagnostics, lowering->site,
               "with its functions inlined, this expression nests more than %d levels deep", DEEPEST_EXPRESSION);
        lowering->abandoned = true;
    }
    lowering->depth++;
    Expr *expr = lowering_spend(lowering) ? lower_term(lowering, term, environment, arguments)
                                          : expr_new(lowering->pool, EXPR_FAIL, lowering->site);
    lowering->depth--;
    lowering->site = outer_site;
    return expr;
}

Expr *lower_expression(Lowering *lowering, Term *term, const Environment *environment) {
    return lower_applied(lowering, term, environment, NULL);
}

Expr *lower_application(Lowering *lowering, Term *term, const Environment *environment, Variables variables) {
    const Arguments *arguments = NULL;
    for (size_t i = variables.count; i-- > 0;)
        arguments = prepend(lowering->pool, (Meaning){.variable = variables.items[i]}, arguments);
    lowering->site = term->span;
    return lower_applied(lowering, term, environment, arguments);
}

Expr *lower_definition(Lowering *lowering, Term *term) {
    const Environment *environment = NULL;
    for (; term->kind == TERM_FUN; term = term_part(term, 1)) {
        const Term *parameter = term_part(term, 0);
        if (parameter->kind != TERM_ANNOTATED || term_part(parameter, 0)->kind != TERM_LOWER)
            return NULL;
        Variable *variable = variable_new(lowering->pool, term_part(parameter, 0)->name);
        variable->shape = lower_signature(lowering, term_part(parameter, 1), NULL);
        if (variable->shape->form == SHAPE_FUNCTION)
            return NULL;
        environment = environment_with(lowering->pool, environment, term_part(parameter, 0)->symbol,
                                       (Meaning){.variable = variable});
    }
    return is_function(lowering, term, environment) ? NULL : lower_expression(lowering, term, environment);
}
