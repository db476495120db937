/* From flows to routines. A routine is straight code but for its branches, and only its last part can sleep or branch:
 * any other part that would becomes a routine too. Calls are put off until the task sleeps or ends, so that one of
 * itself becomes a loop wherever it stands, as in `let (a ; b) = f(ys) in (y :: a ; b)`. */
#include "lower/routines.h"

typedef struct {
    Program *program;
    Pool *pool;
    Routine *routine;
    Step **end;
    const Step *calls; /* that have been put off, the latest first */
} Builder;

static const char unnamed[] = "part";

static Variables one(Pool *pool, Variable *variable) {
    Variables variables = {0};
    PUSH(pool, variables, variable);
    return variables;
}

static Variables both(Pool *pool, Variables first, Variables second) {
    Variables all = {0};
    for (size_t i = 0; i < first.count + second.count; i++)
        PUSH(pool, all, i < first.count ? first.items[i] : second.items[i - first.count]);
    return all;
}

static size_t width(const StreamType *type) {
    return stream_type_is_pair(type) ? width(type->first) + width(type->second) : type->kind != PADS_STREAM_EPS;
}

/* The wires or outlets of one half of a pair. */
static Variables half(const StreamType *pair, Variables all, bool is_second) {
    size_t first = width(pair->first);
    return !is_second ? (Variables){all.items, first}
                      : (Variables){first ? all.items + first : all.items, all.count - first};
}

static Variables fresh(Pool *pool, const StreamType *type, bool is_outlet) {
    Variables cells = {0};
    for (size_t i = width(type); i > 0; i--) {
        PUSH(pool, cells, variable_new(pool, is_outlet ? "out" : unnamed));
        cells.items[cells.count - 1]->is_outlet = is_outlet;
    }
    return cells;
}

static Step *add(Builder *builder, Step model) {
    Step *step = *builder->end = NEW(builder->pool, Step);
    *step = model;
    builder->end = &step->next;
    return step;
}

/* Adds a step that defines one more wire, and returns that. */
static Variable *define(Builder *builder, Step model) {
    Variable *wire = variable_new(builder->pool, unnamed);
    PUSH(builder->pool, model.defines, wire);
    add(builder, model);
    return wire;
}

static Variable *make(Builder *builder, const char *state, Variable *first, Variable *second) {
    Variables parts = both(builder->pool, one(builder->pool, first), one(builder->pool, second));
    return define(builder, (Step){STEP_MAKE, parts, .state = state});
}

/* A stream as one cell; NULL for `eps`. */
static Variable *pack(Builder *builder, const StreamType *type, Variables wires) {
    if (!stream_type_is_pair(type))
        return wires.count ? wires.items[0] : NULL;
    Variable *first = pack(builder, type->first, half(type, wires, false));
    return make(builder, "PAIR", first, pack(builder, type->second, half(type, wires, true)));
}

static Variables unpack(Builder *builder, const StreamType *type, Variable *cell) {
    Pool *pool = builder->pool;
    if (!stream_type_is_pair(type))
        return width(type) ? one(pool, cell) : (Variables){0};
    Variable *first = variable_new(pool, unnamed);
    Variable *second = define(builder, (Step){STEP_OPEN, one(pool, cell), .defines = one(pool, first)});
    Variables wires = unpack(builder, type->first, first);
    return both(pool, wires, unpack(builder, type->second, second));
}

static void bind(Stream *pattern, Variables wires) {
    pattern->wires = wires;
    if (pattern->first) {
        bind(pattern->first, half(pattern->type, wires, false));
        bind(pattern->second, half(pattern->type, wires, true));
    }
    EACH (wire, wires)
        (*wire)->name = pattern->name && (*wire)->name == unnamed ? pattern->name : (*wire)->name;
}

static void put_off(Builder *builder, Routine *callee, Variables cells, Exprs arguments) {
    Step *call = NEW(builder->pool, Step);
    *call = (Step){STEP_CALL, cells, .expressions = arguments, .callee = callee, .next = (Step *)builder->calls};
    builder->calls = call;
}

static void add_calls(Builder *builder, const Step *latest, const Step *except) {
    if (!latest)
        return;
    add_calls(builder, latest->next, except);
    if (latest != except)
        add(builder, *latest)->next = NULL;
}

static void await(Builder *builder, Variable *wire) {
    add_calls(builder, builder->calls, NULL);
    builder->calls = NULL;
    add(builder, (Step){STEP_AWAIT, .uses = one(builder->pool, wire)});
}

static void conclude(Builder *builder) {
    const Step *own = builder->calls;
    while (own && own->callee != builder->routine)
        own = own->next;
    add_calls(builder, builder->calls, own);
    add(builder, own ? (Step){STEP_REPEAT, own->uses, .expressions = own->expressions} : (Step){.kind = STEP_END});
}

Variables values_read(Pool *pool, const Expr *expr) {
    Variables all = node_free_variables(pool, &(Node){.expression = (Expr *)expr});
    Variables values = {0};
    EACH (value, all)
        if (shape_target((*value)->shape)->kind != PADS_UNIT)
            PUSH(pool, values, *value);
    return values;
}

static void add_live(Pool *pool, Step *step, Variables needed, Variables except) {
    EACH (variable, needed)
        if (*variable && !variables_include(except, *variable) && !variables_include(step->live, *variable))
            PUSH(pool, step->live, *variable);
}

static Variables find_live(Pool *pool, Step *step) {
    if (!step)
        return (Variables){0};
    add_live(pool, step, step->uses, (Variables){0});
    EACH (expr, step->expressions)
        add_live(pool, step, values_read(pool, *expr), (Variables){0});
    add_live(pool, step, find_live(pool, step->branch), step->defines);
    add_live(pool, step, find_live(pool, step->next), step->defines);
    return step->live;
}

static Routine *routine_new(Program *program, const char *label, Span span) {
    Routine *routine = NEW(program->pool, Routine);
    *routine = (Routine){.label = label, .span = span};
    PUSH(program->pool, program->routines, routine);
    return routine;
}

static void finish(Builder builder, const Flow *flow, Variables outlets);

static Variables build(Program *program, Routine *routine, const Flow *flow, Variables outlets) {
    finish((Builder){program, program->pool, routine, &routine->first, NULL}, flow, outlets);
    return find_live(program->pool, routine->first);
}

static Routine *routine_of(Program *program, Transformer *transformer) {
    if (transformer->routine)
        return transformer->routine;
    Routine *routine = transformer->routine = routine_new(program, transformer->rule->label, transformer->body->span);
    Variables outlets = fresh(program->pool, transformer->result, true);
    bind(transformer->inputs, fresh(program->pool, transformer->inputs->type, false));
    routine->cells = both(program->pool, outlets, transformer->inputs->wires);
    routine->values = transformer->rule->parameters;
    build(program, routine, transformer->body, outlets);
    return routine;
}

/* Its parameters are the very variables that it needs from here. */
static void spawn(Builder *builder, const Flow *flow, Variables outlets) {
    Pool *pool = builder->pool;
    Routine *routine = routine_new(builder->program, builder->routine->label, flow->span);
    Variables needed = build(builder->program, routine, flow, outlets);
    Exprs arguments = {0};
    routine->cells = both(pool, outlets, (Variables){0});
    EACH (variable, needed) {
        if ((*variable)->shape) {
            PUSH(pool, routine->values, *variable);
            PUSH(pool, arguments, expr_variable(pool, flow->span, *variable));
            arguments.items[arguments.count - 1]->shape = (*variable)->shape;
        } else if (!(*variable)->is_outlet) {
            PUSH(pool, routine->cells, *variable);
        }
    }
    put_off(builder, routine, routine->cells, arguments);
}

static void start(Builder *builder, const Flow *flow, Variables outlets);
static Variables wires_of(Builder *builder, const Flow *flow);

static Variable *cell_of(Builder *builder, const Flow *flow) {
    return pack(builder, flow->type, wires_of(builder, flow));
}

static Variables promised_wires(Builder *builder, const Flow *flow) {
    Variables outlets = fresh(builder->pool, flow->type, true);
    Variables wires = {0};
    EACH (outlet, outlets)
        PUSH(builder->pool, wires, define(builder, (Step){STEP_PROMISE, .defines = one(builder->pool, *outlet)}));
    start(builder, flow, outlets);
    return wires;
}

static Variables wires_of(Builder *builder, const Flow *flow) {
    Pool *pool = builder->pool;
    if (width(flow->type) == 0)
        return (Variables){0};
    switch (flow->kind) {
    case FLOW_VARIABLE:
        return flow->stream->wires;
    case FLOW_EMIT:
        return unpack(builder, flow->type,
                      define(builder, (Step){STEP_EMIT, .expressions = flow->expressions, .type = flow->type}));
    case FLOW_NIL:
        return one(pool, make(builder, "NIL", NULL, NULL));
    case FLOW_INL:
    case FLOW_INR:
        return one(
            pool, make(builder, flow->kind == FLOW_INL ? "LEFT" : "RIGHT", cell_of(builder, flow_part(flow, 0)), NULL));
    case FLOW_LET:
        bind(flow->stream, wires_of(builder, flow_part(flow, 0)));
        return wires_of(builder, flow_part(flow, 1));
    case FLOW_PAIR:
        if (flow->type->kind == PADS_STREAM_STAR) {
            Variable *rest = cell_of(builder, flow_part(flow, 1));
            return one(pool, make(builder, "PAIR", cell_of(builder, flow_part(flow, 0)), rest));
        }
        Variables first = wires_of(builder, flow_part(flow, 0));
        return both(pool, first, wires_of(builder, flow_part(flow, 1)));
    default:
        return promised_wires(builder, flow);
    }
}

/* Sees to it that the outlets will be filled, without sleeping or branching. */
static void start(Builder *builder, const Flow *flow, Variables outlets) {
    Pool *pool = builder->pool;
    if (outlets.count == 0)
        return;
    if (flow->kind == FLOW_CALL) {
        Variables cells = both(pool, outlets, wires_of(builder, flow_part(flow, 0)));
        put_off(builder, routine_of(builder->program, flow->callee), cells, flow->expressions);
    } else if (flow->kind == FLOW_CASE || flow->kind == FLOW_WAIT || flow->kind == FLOW_IF) {
        spawn(builder, flow, outlets);
    } else if (flow->kind == FLOW_PAIR && stream_type_is_pair(flow->type)) {
        for (size_t i = 0; i < 2; i++)
            start(builder, flow_part(flow, i), half(flow->type, outlets, i));
    } else {
        Variables wires = wires_of(builder, flow);
        for (size_t i = 0; i < wires.count; i++)
            add(builder, (Step){STEP_FILL, .uses = both(pool, one(pool, outlets.items[i]), one(pool, wires.items[i]))});
    }
}

/* The builder for the branch of a step that it adds. */
static Builder branch(Builder *builder, Step model) {
    Builder taken = *builder;
    taken.end = &add(builder, model)->branch;
    return taken;
}

static void finish_arm(Builder builder, Stream *pattern, Variable *cell, bool is_sum, const Flow *arm,
                       Variables outlets) {
    if (is_sum)
        cell = define(&builder, (Step){STEP_OPEN, .uses = one(builder.pool, cell)});
    if (pattern)
        bind(pattern, unpack(&builder, pattern->type, cell));
    finish(builder, arm, outlets);
}

static void finish_case(Builder builder, const Flow *flow, Variables outlets) {
    bool is_sum = flow_part(flow, 0)->type->kind == PADS_STREAM_SUM;
    Variable *cell = cell_of(&builder, flow_part(flow, 0));
    await(&builder, cell);
    Builder first = branch(&builder, (Step){STEP_TEST, one(builder.pool, cell), .state = is_sum ? "LEFT" : "NIL"});
    finish_arm(first, flow->stream, cell, is_sum, flow_part(flow, 1), outlets);
    finish_arm(builder, flow->other, cell, is_sum, flow_part(flow, 2), outlets);
}

static void add_wait(Builder *builder, const Flow *flow) {
    Pool *pool = builder->pool;
    StreamType *type = flow_part(flow, 0)->type;
    bind(flow->stream, wires_of(builder, flow_part(flow, 0)));
    Variable *cell = pack(builder, type, flow->stream->wires);
    if (!cell)
        return;
    if (type->kind != PADS_STREAM_VALUE)
        cell = define(builder, (Step){STEP_GATHER, one(pool, cell), .type = type});
    await(builder, cell);
    if (flow->variable->is_read)
        add(builder, (Step){STEP_READ, one(pool, cell), .defines = one(pool, flow->variable)});
}

/* Ends the routine, or this branch of it, with the flow. */
static void finish(Builder builder, const Flow *flow, Variables outlets) {
    switch (flow->kind) {
    case FLOW_CASE:
        finish_case(builder, flow, outlets);
        return;
    case FLOW_IF:
        finish(branch(&builder, (Step){STEP_IF, .expressions = flow->expressions}), flow_part(flow, 0), outlets);
        break;
    case FLOW_WAIT:
        add_wait(&builder, flow);
        break;
    case FLOW_LET:
        bind(flow->stream, wires_of(&builder, flow_part(flow, 0)));
        break;
    default:
        start(&builder, flow, outlets);
        conclude(&builder);
        return;
    }
    finish(builder, flow_part(flow, 1), outlets);
}

void lower_routines(Program *program) {
    EACH (transformer, program->transformers)
        if ((*transformer)->is_public && width((*transformer)->result) > 0)
            routine_of(program, *transformer);
}
