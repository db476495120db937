/* The structural rules, inferred. A context of `;` and `,` is an order on its variables, and each new variable takes
 * the place of those that it is made from. Any two streams may be used side by side; two may be put in sequence only
 * if all of the first arrives before any of the second. A stream that has been waited for has left the context. */
#include "check/check.h"
#include "lower/streams.h"

/* How one stream lies to another. One that is made from no input is FREE to lie anywhere. */
typedef enum { FREE, BEFORE, AFTER, BESIDE, OVERLAPPING } Relation;

typedef struct {
    const Stream *stream;
    Span span;
} Use;

typedef VECTOR(Use) Uses;

typedef struct {
    unsigned char *relations; /* to each stream with a lower number */
    const Stream *whole;      /* the variable of which a pattern has made it a part */
} Position;

typedef struct {
    Program *program;
    const Transformer *transformer;
    VECTOR(Position) positions;
} Context;

static Relation relation(const Context *context, size_t a, size_t b) {
    if (a >= b)
        return a == b ? OVERLAPPING : context->positions.items[a].relations[b];
    Relation inverse = relation(context, b, a);
    return inverse == BEFORE ? AFTER : inverse == AFTER ? BEFORE : inverse;
}

static Relation relation_of_all(const Context *context, Uses uses, size_t other) {
    Relation all = FREE;
    EACH (use, uses) {
        Relation one = relation(context, use->stream->number, other);
        if (one == FREE || one == all)
            continue;
        all = all == FREE ? one : one <= AFTER && all <= AFTER ? OVERLAPPING : one > all ? one : all;
    }
    return all;
}

/* Gives a pattern's variables the place of `origins`. */
static void place(Context *context, Stream *pattern, Uses origins, const Stream *whole) {
    size_t first = context->positions.count;
    if (pattern->first) {
        place(context, pattern->first, origins, whole);
        size_t middle = context->positions.count;
        place(context, pattern->second, origins, whole);
        for (size_t later = middle; later < context->positions.count; later++)
            memset(context->positions.items[later].relations + first,
                   pattern->type->kind == PADS_STREAM_PARALLEL ? BESIDE : AFTER, middle - first);
        return;
    }
    Position position = {pool_allocate(context->program->pool, first), whole};
    for (size_t earlier = 0; earlier < first; earlier++)
        position.relations[earlier] = relation_of_all(context, origins, earlier);
    pattern->number = first;
    PUSH(context->program->pool, context->positions, position);
}

static Uses merged(Pool *pool, Uses uses, Uses more) {
    Uses all = {0};
    for (size_t i = 0; i < uses.count + more.count; i++) {
        Use use = i < uses.count ? uses.items[i] : more.items[i - uses.count];
        bool is_new = true;
        EACH (known, all)
            is_new &= known->stream != use.stream;
        if (is_new)
            PUSH(pool, all, use);
    }
    return all;
}

static void require_sequence(const Context *context, Use first, Use second) {
    Diagnostics *diagnostics = context->program->diagnostics;
    const char *a = first.stream->name;
    const char *b = second.stream->name;
    Relation found = relation(context, first.stream->number, second.stream->number);
    if (first.stream == second.stream)
        report(diagnostics, second.span,
               "`%s` is used twice in sequence, but a stream cannot be replayed; to keep it, `wait` for it first", b);
    else if (found == OVERLAPPING)
        report(diagnostics, second.span,
               "`%s` and `%s` overlap in the input, which cannot be replayed; to keep `%s`, `wait` for it first", a, b,
               b);
    else if (found == AFTER)
        report(diagnostics, second.span,
               "`%s` arrives before `%s`, so it is out of order after it; to hold it back, `wait` for it first", b, a);
    else if (found == BESIDE)
        report(diagnostics, second.span,
               "`%s` and `%s` arrive in parallel, so one cannot be put after the other; `wait` for one of them first",
               a, b);
}

static bool is_own(const Context *context, Span span) { return span.file == context->program->module->file; }

/* Of what is imported, only the use is the author's to change. */
static void warn_of_buffer(const Context *context, Span span, const char *reason) {
    const Transformer *used = context->transformer;
    while (!is_own(context, used->first_use) && used->parent)
        used = used->parent;
    if (is_own(context, span))
        warn(context->program->diagnostics, span, "this may buffer without bound: %s", reason);
    else if (is_own(context, used->first_use))
        warn(context->program->diagnostics, used->first_use, "`%s` may buffer without bound here: %s",
             used->declaration->name, reason);
}

static bool is_part_of(const Context *context, const Stream *part, const Stream *whole) {
    return part && (part == whole || is_part_of(context, context->positions.items[part->number].whole, whole));
}

/* A library's join of parallel streams is not worth a warning at each use: their source can keep them in step. */
static void check_held(const Context *context, const Flow *subject, Uses awaited, Uses later) {
    Program *program = context->program;
    EACH (use, later) {
        const Stream *held = use->stream;
        Relation found = relation_of_all(context, awaited, held->number);
        bool piles_up = found == AFTER || (found == BESIDE && is_own(context, subject->span)) ||
                        (found == OVERLAPPING && !is_part_of(context, subject->stream, held));
        if (piles_up && stream_type_is_unbounded(held->type))
            warn_of_buffer(context, subject->span,
                           pool_format(program->pool, "`%s` is held until `%s` arrives", held->name,
                                       span_text(program->pool, subject->span)));
    }
}

static Uses check_flow(Context *context, const Flow *flow);

/* What a body uses from outside its pattern, which may be NULL. */
static Uses check_under(Context *context, Stream *pattern, const Flow *subject, Uses origins, const Flow *body) {
    size_t first = context->positions.count;
    if (pattern)
        place(context, pattern, origins, subject->kind == FLOW_VARIABLE && origins.count ? subject->stream : NULL);
    Uses all = check_flow(context, body);
    Uses outer = {0};
    EACH (use, all)
        if (use->stream->number < first)
            PUSH(context->program->pool, outer, *use);
    return outer;
}

static Uses check_case(Context *context, const Flow *flow, Uses origins) {
    const Flow *subject = flow_part(flow, 0);
    Uses first = check_under(context, flow->stream, subject, origins, flow_part(flow, 1));
    Uses arms =
        merged(context->program->pool, first, check_under(context, flow->other, subject, origins, flow_part(flow, 2)));
    check_held(context, subject, origins, arms);
    return arms;
}

static Uses check_wait(Context *context, const Flow *flow, Uses origins) {
    Program *program = context->program;
    const Flow *subject = flow_part(flow, 0);
    if (origins.count && stream_type_is_unbounded(subject->type))
        warn_of_buffer(context, subject->span,
                       pool_format(program->pool, "it waits for all of `%s`, which is `%s`", subject->stream->name,
                                   stream_type_in_words(program, subject->type)));
    Uses body = check_flow(context, flow_part(flow, 1));
    check_held(context, subject, origins, body);
    return body;
}

static Uses check_second(Context *context, const Flow *flow, Uses first) {
    if (flow->kind == FLOW_LET)
        return check_under(context, flow->stream, flow_part(flow, 0), first, flow_part(flow, 1));
    if (flow->kind == FLOW_CASE || flow->kind == FLOW_WAIT)
        return flow->kind == FLOW_CASE ? check_case(context, flow, first) : check_wait(context, flow, first);
    Uses second = check_flow(context, flow_part(flow, 1));
    if (flow->kind == FLOW_PAIR && flow->type->kind != PADS_STREAM_PARALLEL)
        EACH (later, second)
            EACH (earlier, first)
                require_sequence(context, *earlier, *later);
    return second;
}

/* Returns the variables of the context that it uses. */
static Uses check_flow(Context *context, const Flow *flow) {
    Uses uses = flow->parts.count ? check_flow(context, flow_part(flow, 0)) : (Uses){0};
    if (flow->kind == FLOW_VARIABLE && !flow->stream->awaited && flow->type->kind != PADS_STREAM_EPS)
        PUSH(context->program->pool, uses, {flow->stream, flow->span});
    return flow->parts.count > 1 ? merged(context->program->pool, uses, check_second(context, flow, uses)) : uses;
}

static void check_progress(const Context *context, const Flow *flow) {
    if (flow->kind == FLOW_CALL && flow->callee == context->transformer)
        warn_of_buffer(context, flow->span, "no `case` or `if` can end the recursion");
    for (size_t i = 0; i < flow->parts.count && flow->kind != FLOW_IF && (flow->kind != FLOW_CASE || i == 0); i++)
        check_progress(context, flow_part(flow, i));
}

void check_order(Program *program) {
    EACH (transformer, program->transformers) {
        Context context = {program, *transformer, {0}};
        place(&context, (*transformer)->inputs, (Uses){0}, NULL);
        check_flow(&context, (*transformer)->body);
        check_progress(&context, (*transformer)->body);
    }
}
