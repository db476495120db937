/* Transformers in the core. Each use of a declared one with other types, transformers or functions is an instance,
 * whose body is a flow: a term with its types, and with conversions where they are needed. Since an instance depends on
 * the types of its arguments, flows are typed as they are lowered. */
#ifndef PADSC_LOWER_STREAMS_H
#define PADSC_LOWER_STREAMS_H

#include "lower/meaning.h"

#include <pads/stream.h>

typedef struct StreamType StreamType;
typedef struct Stream Stream;
typedef struct Flow Flow;
typedef struct Transformer Transformer;

struct StreamType {
    pads_stream_kind kind;
    StreamType *first, *second;
    Shape *whole;            /* invalid after an error, and for a parameter */
    const Symbol *parameter; /* that it stands for, in a transformer that is only checked */
    size_t size, height;
    const char *table_name;
};

/* A variable; or a pattern, whose parts are those of its type. */
struct Stream {
    const char *name; /* NULL for a pattern or `_` */
    StreamType *type;
    Stream *first, *second;
    const Stream *awaited; /* that this is all of, having arrived */

    size_t number;   /* from check_order */
    Variables wires; /* from lower_routines */
};

typedef enum {
    FLOW_VARIABLE, /* `stream` */
    FLOW_SINK,
    FLOW_EMIT, /* its one expression */
    FLOW_PAIR, /* of `.` or `||`; or an element and the rest of a star */
    FLOW_NIL,
    FLOW_INL,
    FLOW_INR,
    FLOW_LET,  /* value, body under `stream` */
    FLOW_CASE, /* subject, the arm of `nil` or `inl` under `stream`, the other under `other` */
    FLOW_WAIT, /* a variable, and a body to which it is `stream` and `variable` */
    FLOW_IF,   /* its one expression, with two parts */
    FLOW_CALL, /* of `callee` with the expressions as its history, on its one part */
} FlowKind;

struct Flow {
    FlowKind kind;
    Span span;
    StreamType *type;
    VECTOR(Flow *) parts;
    Exprs expressions;
    Stream *stream, *other;
    Variable *variable;
    Transformer *callee; /* NULL where the caller is only checked */
};

/* What a transformer still needs and what it gives. */
typedef struct Contract {
    Shapes history;
    StreamType *input, *result;
} Contract;

typedef struct {
    Source *source;
    int fit;          /* greater is closer */
    Expr *conversion; /* of `record`; NULL if none is needed */
    Variable *record;
} PortSource;

/* As in pads_port. */
typedef struct {
    const char *name;
    StreamType *type;
    Shape *record;
    bool has_bad;
    size_t side;
    VECTOR(PortSource) sources;
} Port;

typedef struct {
    VECTOR(Port) ports;
    size_t side_count;
} Ports;

typedef VECTOR(Meaning) Meanings;

struct Transformer {
    const Declaration *declaration; /* NULL for a conversion */
    const Environment *bindings;    /* of its type parameters */
    Meanings closures;              /* for its transformer parameters, then for those that are functions */
    Rule *rule;                     /* whose parameters are its history, with what the closures capture */
    Stream *inputs;
    StreamType *result;
    Flow *body;
    Transformer *parent; /* whose body first needed it */
    Span first_use;
    bool is_abstract; /* its parameters stand for anything, and it is only checked */

    bool is_public; /* NAME-run and C programs can run it */
    Ports input_ports, result_ports;
    struct Routine *routine;
    const char *c_name;
};

static inline Flow *flow_part(const Flow *flow, size_t index) { return flow->parts.items[index]; }

static inline bool stream_type_is_pair(const StreamType *type) { return type->kind >= PADS_STREAM_SEQUENCE; }

/* check/stream_types.c */

Shape *bad_record_shape(Program *program);
StreamType *stream_of_value(Program *program, Shape *shape);
/* `second` is NULL for a star, and both are for `eps`. A type that grows too large is an error at `span`. */
StreamType *stream_type_new(Program *program, Span span, pads_stream_kind kind, StreamType *first, StreamType *second);
StreamType *stream_type_invalid(Program *program);
bool stream_type_is_invalid(Program *program, const StreamType *type);
bool stream_types_equal(Program *program, StreamType *a, StreamType *b);
/* Whether they differ at most in values that convert. */
bool stream_type_fits(Program *program, StreamType *type, StreamType *wanted);
/* Whether it has a star in it. */
bool stream_type_is_unbounded(const StreamType *type);
const char *stream_type_in_words(Program *program, StreamType *type);
/* Reports that `what`, such as "this is", has `type`, unless that fits. Returns whether it does. */
bool require_fit(Program *program, Span span, const char *what, StreamType *type, StreamType *wanted);

/* flows.c */

/* Of a type, or of the type that a pair has. */
pads_stream_kind stream_kind_of(const Term *term);
/* Also the type of a transformer's inputs. */
StreamType *lower_stream_type(Lowering *lowering, const Term *term, const Environment *environment);
Flow *flow_new(Pool *pool, FlowKind kind, Span span, StreamType *type, Flow *first, Flow *second);
Flow *flow_of_variable(Pool *pool, Span span, Stream *stream);
/* Of the type `wanted`; or, if that is NULL, of whichever it has by itself. */
Flow *lower_flow(Lowering *lowering, Term *term, const Environment *environment, StreamType *wanted);
/* Whether a term has no type by itself. */
bool flow_wants_type(Term *term);
/* Adds the pattern's variables to the environment. */
Stream *lower_binder(Lowering *lowering, const Term *binder, StreamType *type, const Environment **environment);
/* A checked expression, of the shape `wanted` unless that is NULL. */
Expr *lower_history_value(Lowering *lowering, Meaning value, Shape *wanted);
Variable *history_variable(Lowering *lowering, Variable *variable, Shape *shape);

/* coercions.c */

/* The flow with the type `wanted`, unless that is NULL; after an error if it does not fit. */
Flow *coerce(Lowering *lowering, Flow *flow, StreamType *wanted);

/* contracts.c */

/* A transformer's name with the arguments that it has been given so far. */
typedef struct {
    const Symbol *symbol;
    Span span;
    const Environment *environment;
    Meanings transformers, history;
} Reference;

Reference reference_of(Pool *pool, const Term *term, const Environment *environment);
/* Whether all the type parameters in a term have types. */
bool is_bound(const Term *term, const Environment *bindings);
/* Gives types to those that have none, from a type that stands where the term does. */
const Environment *bind_types(Lowering *lowering, const Term *term, StreamType *type, const Environment *bindings);
/* Finds the rest of the types of a declared transformer, and checks its arguments in `{}` and its functions. `wanted`
 * may be NULL. */
const Environment *solve(Lowering *lowering, Reference reference, const Environment *bindings, StreamType *wanted);
Contract *lower_contract(Lowering *lowering, const Term *contract, const Environment *bindings);

/* transformers.c */

Flow *lower_transformer_call(Lowering *lowering, const Term *call, const Environment *environment, StreamType *wanted);
void lower_transformers(Lowering *lowering, Symbols declared);

/* ports.c: finds the types among `declared` through which a public transformer's streams can be read and written. */
void find_ports(Lowering *lowering, Transformer *transformer, Symbols declared);

#endif
