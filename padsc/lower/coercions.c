/* A stream whose values convert, as a `Pint*` does to an `int*`, passes through a transformer that is made for it. */
#include "check/conversions.h"
#include "lower/streams.h"

static Stream *stream_named(Pool *pool, const char *name, StreamType *type) {
    Stream *stream = NEW(pool, Stream);
    *stream = (Stream){.name = name, .type = type};
    return stream;
}

static Stream *pattern_for(Pool *pool, StreamType *pair) {
    Stream *pattern = stream_named(pool, NULL, pair);
    pattern->first = stream_named(pool, "first", pair->first);
    pattern->second = stream_named(pool, "rest", pair->second);
    return pattern;
}

static Flow *call_of(Pool *pool, Transformer *callee, Flow *input) {
    Flow *call = flow_new(pool, FLOW_CALL, input->span, callee->result, input, NULL);
    call->callee = callee;
    return call;
}

/* `wait x then emit x end`, with `rest` after the value unless that is NULL. */
static Flow *convert_value(Lowering *lowering, Flow *subject, StreamType *wanted, Flow *rest) {
    Pool *pool = lowering->pool;
    Variable *value = variable_new(pool, "value");
    value->shape = subject->type->whole;
    value->in_rule = true;
    Expr *read = expr_variable(pool, subject->span, value);
    read->shape = value->shape;
    Flow *body = flow_new(pool, FLOW_EMIT, subject->span, wanted, NULL, NULL);
    PUSH(pool, body->expressions, convert(lowering->program, read, wanted->whole));
    body = rest ? flow_new(pool, FLOW_PAIR, subject->span, rest->type, body, rest) : body;
    Flow *wait = flow_new(pool, FLOW_WAIT, subject->span, body->type, subject, body);
    wait->stream = stream_named(pool, value->name, subject->type);
    wait->variable = value;
    return wait;
}

static Flow *convert_part(Lowering *lowering, Span span, Stream *part, StreamType *wanted) {
    return coerce(lowering, flow_of_variable(lowering->pool, span, part), wanted);
}

/* An element that is a value is converted in the loop itself, which saves a task for each. */
static Flow *convert_star(Lowering *lowering, Flow *subject, Transformer *self) {
    Pool *pool = lowering->pool;
    Span span = subject->span;
    StreamType *element = self->result->first;
    Flow *flow = flow_new(pool, FLOW_CASE, span, self->result, subject,
                          flow_new(pool, FLOW_NIL, span, self->result, NULL, NULL));
    StreamType *parts = NEW(pool, StreamType);
    *parts = (StreamType){.kind = PADS_STREAM_SEQUENCE, .first = subject->type->first, .second = subject->type};
    flow->other = pattern_for(pool, parts);
    Flow *first = flow_of_variable(pool, span, flow->other->first);
    Flow *rest = call_of(pool, self, flow_of_variable(pool, span, flow->other->second));
    PUSH(pool, flow->parts,
         element->kind == PADS_STREAM_VALUE
             ? convert_value(lowering, first, element, rest)
             : flow_new(pool, FLOW_PAIR, span, self->result, coerce(lowering, first, element), rest));
    return flow;
}

static Flow *convert_sum(Lowering *lowering, Flow *subject, StreamType *wanted) {
    Pool *pool = lowering->pool;
    Span span = subject->span;
    Flow *flow = flow_new(pool, FLOW_CASE, span, wanted, subject, NULL);
    flow->stream = stream_named(pool, "left", subject->type->first);
    flow->other = stream_named(pool, "right", subject->type->second);
    PUSH(pool, flow->parts,
         flow_new(pool, FLOW_INL, span, wanted, convert_part(lowering, span, flow->stream, wanted->first), NULL));
    PUSH(pool, flow->parts,
         flow_new(pool, FLOW_INR, span, wanted, convert_part(lowering, span, flow->other, wanted->second), NULL));
    return flow;
}

static Flow *convert_pair(Lowering *lowering, Flow *subject, StreamType *wanted) {
    Pool *pool = lowering->pool;
    Stream *pattern = pattern_for(pool, subject->type);
    Flow *first = convert_part(lowering, subject->span, pattern->first, wanted->first);
    Flow *second = convert_part(lowering, subject->span, pattern->second, wanted->second);
    Flow *flow = flow_new(pool, FLOW_LET, subject->span, wanted, subject,
                          flow_new(pool, FLOW_PAIR, subject->span, wanted, first, second));
    flow->stream = pattern;
    return flow;
}

static Transformer *conversion(Lowering *lowering, Span span, StreamType *from, StreamType *to) {
    Pool *pool = lowering->pool;
    Transformer *self = NEW(pool, Transformer);
    *self = (Transformer){.rule = NEW(pool, Rule), .inputs = stream_named(pool, "from", from), .result = to};
    self->rule->label = "conversion";
    Flow *subject = flow_of_variable(pool, span, self->inputs);
    self->body = from->kind == PADS_STREAM_VALUE  ? convert_value(lowering, subject, to, NULL)
                 : from->kind == PADS_STREAM_STAR ? convert_star(lowering, subject, self)
                 : from->kind == PADS_STREAM_SUM  ? convert_sum(lowering, subject, to)
                                                  : convert_pair(lowering, subject, to);
    return self;
}

Flow *coerce(Lowering *lowering, Flow *flow, StreamType *wanted) {
    if (!wanted || stream_types_equal(lowering->program, flow->type, wanted))
        return flow;
    if (!require_fit(lowering->program, flow->span, "this is", flow->type, wanted))
        return flow_new(lowering->pool, FLOW_SINK, flow->span, wanted, NULL, NULL);
    return call_of(lowering->pool, conversion(lowering, flow->span, flow->type, wanted), flow);
}
