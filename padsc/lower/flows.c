/* Lowering the terms of a transformer to flows. A type that is wanted is passed inward; otherwise it is found. */
#include "check/check.h"
#include "check/typing.h"
#include "lower/streams.h"

/* C compilers refuse blocks that nest more than 256 deep, and an expression may need 100 of them. */
enum { DEEPEST_BRANCH = 100 };

pads_stream_kind stream_kind_of(const Term *term) {
    return term->kind == TERM_SEQUENCE   ? PADS_STREAM_SEQUENCE
           : term->kind == TERM_PARALLEL ? PADS_STREAM_PARALLEL
           : term->kind == TERM_SUM      ? PADS_STREAM_SUM
           : term->kind == TERM_STAR     ? PADS_STREAM_STAR
           : term->kind == TERM_EPS      ? PADS_STREAM_EPS
                                         : PADS_STREAM_VALUE;
}

StreamType *lower_stream_type(Lowering *lowering, const Term *term, const Environment *environment) {
    if (term->kind == TERM_FIELD)
        return lower_stream_type(lowering, term_part(term, 0), environment);
    if (term->symbol && term->symbol->kind == SYMBOL_STREAM_TYPE)
        return environment_find(environment, term->symbol)->stream_type;
    if (stream_kind_of(term) == PADS_STREAM_VALUE)
        return stream_of_value(lowering->program, lower_signature(lowering, term, environment));
    StreamType *parts[2] = {NULL, NULL};
    for (size_t i = 0; i < term->parts.count; i++)
        parts[i] = lower_stream_type(lowering, term_part(term, i), environment);
    return stream_type_new(lowering->program, term->span, stream_kind_of(term), parts[0], parts[1]);
}

Flow *flow_new(Pool *pool, FlowKind kind, Span span, StreamType *type, Flow *first, Flow *second) {
    Flow *flow = NEW(pool, Flow);
    *flow = (Flow){.kind = kind, .span = span, .type = type};
    if (first)
        PUSH(pool, flow->parts, first);
    if (second)
        PUSH(pool, flow->parts, second);
    return flow;
}

Flow *flow_of_variable(Pool *pool, Span span, Stream *stream) {
    Flow *flow = flow_new(pool, FLOW_VARIABLE, span, stream->type, NULL, NULL);
    flow->stream = stream;
    return flow;
}

static Flow *invalid_flow(Lowering *lowering, Span span) {
    return flow_new(lowering->pool, FLOW_SINK, span, stream_type_invalid(lowering->program), NULL, NULL);
}

static const char *in_words(const Lowering *lowering, StreamType *type) {
    return stream_type_in_words(lowering->program, type);
}

/* Whether a type is of a kind. If not, and it has no error already, reports the message and then the type. */
static bool require_kind(Lowering *lowering, StreamType *type, pads_stream_kind kind, Span span, const char *message) {
    if (type->kind != kind && !stream_type_is_invalid(lowering->program, type))
        report(lowering->program->diagnostics, span, "%s `%s`", message, in_words(lowering, type));
    return type->kind == kind;
}

Stream *lower_binder(Lowering *lowering, const Term *binder, StreamType *type, const Environment **environment) {
    Stream *stream = NEW(lowering->pool, Stream);
    *stream = (Stream){.name = binder->name, .type = type};
    if (binder->symbol)
        *environment = environment_with(lowering->pool, *environment, binder->symbol, (Meaning){.stream = stream});
    if (!term_is_pair(binder) && binder->kind != TERM_CONS)
        return stream;
    bool fits = binder->kind == TERM_CONS
                    ? stream_type_is_pair(type)
                    : require_kind(lowering, type, stream_kind_of(binder), binder->span,
                                   binder->kind == TERM_SEQUENCE ? "`;` takes apart an `s . t`, but the stream is"
                                                                 : "`,` takes apart an `s || t`, but the stream is");
    StreamType *invalid = fits ? NULL : stream_type_invalid(lowering->program);
    stream->first = lower_binder(lowering, term_part(binder, 0), fits ? type->first : invalid, environment);
    stream->second = lower_binder(lowering, term_part(binder, 1), fits ? type->second : invalid, environment);
    return stream;
}

/* Closures over variables of equal shapes can share an instance, since their values are passed when it runs. */
Variable *history_variable(Lowering *lowering, Variable *variable, Shape *shape) {
    Program *program = lowering->program;
    variable->in_rule = true;
    variable->shape = shape;
    if (lowering->transformer->is_abstract)
        return variable;
    EACH (likeness, program->likenesses)
        if (shapes_equal(program, (*likeness)->shape, shape)) {
            variable->origin = *likeness;
            return variable;
        }
    PUSH(lowering->pool, program->likenesses, variable);
    return variable;
}

Expr *lower_history_value(Lowering *lowering, Meaning value, Shape *wanted) {
    Program *program = lowering->program;
    Expr *expr = value.term ? lower_expression(lowering, value.term, value.environment)
                            : expr_variable(lowering->pool, lowering->site, value.variable);
    expr = value.signature ? expr_expecting(lowering->pool, expr, value.signature) : expr;
    expr = wanted ? check_value_as(program, expr, wanted) : check_value(program, expr, NULL);
    check_block_depth(program, expr);
    return expr;
}

bool flow_wants_type(Term *term) {
    term = term_bare(term);
    size_t last = term->parts.count - 1;
    switch (term->kind) {
    case TERM_NIL:
    case TERM_INL:
    case TERM_INR:
        return true;
    case TERM_SEQUENCE:
    case TERM_PARALLEL:
        return flow_wants_type(term_part(term, 0)) || flow_wants_type(term_part(term, 1));
    case TERM_CONS:
    case TERM_IF:
    case TERM_CASE:
        return flow_wants_type(term_part(term, last)) && flow_wants_type(term_part(term, last - 1));
    case TERM_LET:
    case TERM_WAIT:
    case TERM_ARM:
        return flow_wants_type(term_part(term, last));
    default:
        return false;
    }
}

/* A stream that has been waited for is passed on as it is, and so keeps its original text. */
static Flow *lower_emit(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    Term *value = term_bare(term_part(term, 0));
    if (value->kind == TERM_LOWER && value->symbol->awaited) {
        Stream *past = environment_find(environment, value->symbol)->stream;
        if (wanted ? stream_types_equal(lowering->program, past->type, wanted) : !past->type->first)
            return flow_of_variable(lowering->pool, term->span, past);
    }
    Expr *expr = lower_history_value(lowering, (Meaning){.term = value, .environment = environment},
                                     wanted ? wanted->whole : NULL);
    Flow *flow = flow_new(lowering->pool, FLOW_EMIT, term->span,
                          wanted ? wanted : stream_of_value(lowering->program, expr->shape), NULL, NULL);
    PUSH(lowering->pool, flow->expressions, expr);
    return flow;
}

static Flow *lower_pair(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    if (wanted && wanted->kind != stream_kind_of(term) && flow_wants_type(term)) {
        require_kind(lowering, wanted, stream_kind_of(term), term->span, "this is a pair, but its place needs");
        return invalid_flow(lowering, term->span);
    }
    bool is_guided = wanted && wanted->kind == stream_kind_of(term);
    Flow *first = lower_flow(lowering, term_part(term, 0), environment, is_guided ? wanted->first : NULL);
    Flow *second = lower_flow(lowering, term_part(term, 1), environment, is_guided ? wanted->second : NULL);
    StreamType *type = stream_type_new(lowering->program, term->span, stream_kind_of(term), first->type, second->type);
    return flow_new(lowering->pool, FLOW_PAIR, term->span, type, first, second);
}

/* Whether a term that builds a star or a sum stands where one is wanted. */
static bool is_in_place(Lowering *lowering, const Term *term, StreamType *wanted) {
    Diagnostics *diagnostics = lowering->program->diagnostics;
    bool is_star = term->kind == TERM_NIL || term->kind == TERM_CONS;
    if (!wanted)
        report(diagnostics, term->span, "nothing here tells the type of this; give it one, as in `(%s)`",
               is_star ? "nil : int*" : "inl x : int + eps");
    else if (is_star && wanted->kind == PADS_STREAM_SEQUENCE)
        report(diagnostics, term->span, "expected `%s`, but %s; it is made with `(first ; rest)`",
               in_words(lowering, wanted), term->kind == TERM_NIL ? "`nil` is an empty run" : "`::` makes a star");
    else
        return require_kind(lowering, wanted, is_star ? PADS_STREAM_STAR : PADS_STREAM_SUM, term->span,
                            is_star ? "this is a star, but its place needs" : "this is a sum, but its place needs");
    return false;
}

static Flow *lower_cons(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    Flow *first = NULL;
    Flow *rest = NULL;
    if (!wanted && flow_wants_type(term_part(term, 1))) {
        first = lower_flow(lowering, term_part(term, 0), environment, NULL);
        wanted = stream_type_new(lowering->program, term->span, PADS_STREAM_STAR, first->type, NULL);
    } else if (!wanted) {
        rest = lower_flow(lowering, term_part(term, 1), environment, NULL);
        wanted = rest->type;
        require_kind(lowering, wanted, PADS_STREAM_STAR, term->span, "a star must follow `::`, not");
    }
    if (!is_in_place(lowering, term, wanted))
        return invalid_flow(lowering, term->span);
    first = first ? first : lower_flow(lowering, term_part(term, 0), environment, wanted->first);
    rest = rest ? rest : lower_flow(lowering, term_part(term, 1), environment, wanted);
    return flow_new(lowering->pool, FLOW_PAIR, term->span, wanted, first, rest);
}

static Flow *lower_tagged(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    if (!is_in_place(lowering, term, wanted))
        return invalid_flow(lowering, term->span);
    if (term->kind == TERM_NIL)
        return flow_new(lowering->pool, FLOW_NIL, term->span, wanted, NULL, NULL);
    bool is_left = term->kind == TERM_INL;
    Flow *side = lower_flow(lowering, term_part(term, 0), environment, is_left ? wanted->first : wanted->second);
    return flow_new(lowering->pool, is_left ? FLOW_INL : FLOW_INR, term->span, wanted, side, NULL);
}

static Flow *lower_let(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    Flow *value = lower_flow(lowering, term_part(term, 1), environment, NULL);
    Stream *pattern = lower_binder(lowering, term_part(term, 0), value->type, &environment);
    Flow *body = lower_flow(lowering, term_part(term, 2), environment, wanted);
    Flow *flow = flow_new(lowering->pool, FLOW_LET, term->span, body->type, value, body);
    flow->stream = pattern;
    return flow;
}

/* Adds the two branches to `flow`, beginning with one that can tell their type. */
static void lower_branches(Lowering *lowering, Flow *flow, const Meaning branches[2], StreamType *wanted) {
    if (lowering->branches++ == DEEPEST_BRANCH)
        report(lowering->program->diagnostics, flow->span, "this nests `case` and `if` more than %d deep",
               DEEPEST_BRANCH);
    Flow *lowered[2];
    size_t leader = !wanted && flow_wants_type(branches[0].term);
    lowered[leader] = lower_flow(lowering, branches[leader].term, branches[leader].environment, wanted);
    flow->type = wanted ? wanted : lowered[leader]->type;
    lowered[!leader] = lower_flow(lowering, branches[!leader].term, branches[!leader].environment, flow->type);
    PUSH(lowering->pool, flow->parts, lowered[0]);
    PUSH(lowering->pool, flow->parts, lowered[1]);
    lowering->branches--;
}

static Flow *lower_if(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    Flow *flow = flow_new(lowering->pool, FLOW_IF, term->span, NULL, NULL, NULL);
    PUSH(lowering->pool, flow->expressions,
         lower_history_value(lowering, (Meaning){.term = term_part(term, 0), .environment = environment},
                             shape_of_kind(lowering->program, PADS_BOOL)));
    Meaning branches[] = {{.term = term_part(term, 1), .environment = environment},
                          {.term = term_part(term, 2), .environment = environment}};
    lower_branches(lowering, flow, branches, wanted);
    return flow;
}

static Stream *lower_tag(Lowering *lowering, const Term *tag, StreamType *subject, const Environment **environment) {
    if (tag->kind == TERM_NIL)
        return NULL;
    if (!subject->first)
        return lower_binder(lowering, tag->kind == TERM_CONS ? tag : term_part(tag, 0), subject, environment);
    if (tag->kind != TERM_CONS)
        return lower_binder(lowering, term_part(tag, 0), tag->kind == TERM_INL ? subject->first : subject->second,
                            environment);
    StreamType *parts = stream_type_new(lowering->program, tag->span, PADS_STREAM_SEQUENCE, subject->first, subject);
    return lower_binder(lowering, tag, parts, environment);
}

static Flow *lower_case(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    Flow *subject = lower_flow(lowering, term_part(term, 0), environment, NULL);
    Flow *flow = flow_new(lowering->pool, FLOW_CASE, term->span, NULL, subject, NULL);
    bool is_star = term_part(term_part(term, 1), 0)->kind == TERM_NIL;
    bool fits = require_kind(lowering, subject->type, is_star ? PADS_STREAM_STAR : PADS_STREAM_SUM, subject->span,
                             is_star ? "the arms are for a star, but this is" : "the arms are for a sum, but this is");
    StreamType *type = fits ? subject->type : stream_type_invalid(lowering->program);
    Meaning arms[2];
    for (size_t i = 0; i < 2; i++) {
        const Term *arm = term_part(term, i + 1);
        arms[i] = (Meaning){.term = term_part(arm, 1), .environment = environment};
        *(i ? &flow->other : &flow->stream) = lower_tag(lowering, term_part(arm, 0), type, &arms[i].environment);
    }
    lower_branches(lowering, flow, arms, wanted);
    return flow;
}

/* `wait x, y` is one inside the other. */
static Flow *lower_wait(Lowering *lowering, Term *term, size_t index, const Environment *environment,
                        StreamType *wanted) {
    Pool *pool = lowering->pool;
    if (index == term_part(term, 0)->parts.count)
        return lower_flow(lowering, term_part(term, 1), environment, wanted);
    const Term *name = term_part(term_part(term, 0), index);
    Stream *awaited = environment_find(environment, name->symbol->awaited)->stream;
    Meaning meaning = {.variable = history_variable(lowering, variable_new(pool, name->name), awaited->type->whole),
                       .stream = NEW(pool, Stream)};
    *meaning.stream = (Stream){.name = name->name, .type = awaited->type, .awaited = awaited};
    Flow *body =
        lower_wait(lowering, term, index + 1, environment_with(pool, environment, name->symbol, meaning), wanted);
    Flow *flow = flow_new(pool, FLOW_WAIT, term->span, body->type, flow_of_variable(pool, name->span, awaited), body);
    flow->stream = meaning.stream;
    flow->variable = meaning.variable;
    return flow;
}

static Flow *lower_by_kind(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    switch (term->kind) {
    case TERM_LOWER:
        return flow_of_variable(lowering->pool, term->span, environment_find(environment, term->symbol)->stream);
    case TERM_EPS:
        return flow_new(lowering->pool, FLOW_SINK, term->span, lower_stream_type(lowering, term, NULL), NULL, NULL);
    case TERM_EMIT:
        return lower_emit(lowering, term, environment, wanted);
    case TERM_SEQUENCE:
    case TERM_PARALLEL:
        return lower_pair(lowering, term, environment, wanted);
    case TERM_CONS:
        return lower_cons(lowering, term, environment, wanted);
    case TERM_LET:
        return lower_let(lowering, term, environment, wanted);
    case TERM_IF:
        return lower_if(lowering, term, environment, wanted);
    case TERM_CASE:
        return lower_case(lowering, term, environment, wanted);
    case TERM_WAIT:
        return lower_wait(lowering, term, 0, environment, wanted);
    case TERM_CALL:
        return lower_transformer_call(lowering, term, environment, wanted);
    case TERM_ANNOTATED:
        return lower_flow(lowering, term_part(term, 0), environment,
                          lower_stream_type(lowering, term_part(term, 1), environment));
    default:
        return lower_tagged(lowering, term, environment, wanted);
    }
}

Flow *lower_flow(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted) {
    term = term_bare(term);
    lowering->site = term->span;
    if (!lowering_spend(lowering))
        return invalid_flow(lowering, term->span);
    return coerce(lowering, lower_by_kind(lowering, term, environment, wanted), wanted);
}
