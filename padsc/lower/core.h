/* The core form, after the data description calculus: no polymorphism, no function values, few constructs.
 * Lowering builds it, checking gives it shapes, analysis adds facts, and the emitters only read it. */
#ifndef PADSC_LOWER_CORE_H
#define PADSC_LOWER_CORE_H

#include "check/names.h"
#include "regex/regex.h"

#include <pads/runtime/grammar.h>

typedef struct Expr Expr;
typedef struct Node Node;
typedef struct Rule Rule;
typedef struct Shape Shape;

typedef VECTOR(Expr *) Exprs;
typedef VECTOR(Node *) Nodes;
typedef VECTOR(Rule *) Rules;
typedef VECTOR(Shape *) Shapes;

/* How far a fact that is found on demand has got. Meeting BUSY again means a cycle. */
typedef enum { PENDING, BUSY, DONE } Progress;

typedef enum {
    SHAPE_VALUE,
    SHAPE_ALIAS,    /* that of `rule` or `node` */
    SHAPE_FUNCTION, /* from its first member to its second; only in signatures */
    SHAPE_INVALID,  /* after an error, so that no second one follows */
} ShapeForm;

typedef struct {
    const char *name;
    Shape *shape;
    const char *c_name, *c_tag;
} Member;

/* The type of a value, as expressions, C programs and tools see it. */
struct Shape {
    ShapeForm form;
    pads_kind kind;
    unsigned size; /* of an integer or a float */
    int32_t scale;
    const char *name, *base; /* as in pads_type */
    VECTOR(Member) members;
    const Term *origin; /* of a record or a datatype, which equals no other */
    Rule *rule;         /* that an alias stands for, or in which a compound is written */
    Node *node;
    Shape *target; /* of an alias */
    Progress progress;
    size_t bytes;   /* roughly, in C */
    size_t nesting; /* of lists, options and tuples, down to the nearest records and datatypes; from 1 */

    Shape *layout; /* the one of all equal shapes that becomes a C type */
    const char *c_name;
    bool is_defined;
    unsigned visit;
};

typedef struct Variable {
    const char *name;
    Shape *shape;            /* given, or else found from one of the next two */
    Node *node;              /* whose value it is */
    struct Variable *origin; /* the variable of another rule that this parameter passes on */
    bool in_rule;            /* it is bound by a rule, not inside an expression */
    bool is_read;
    bool is_outlet; /* in a routine, where a variable without a shape is an outlet or a wire */
    int slot;
    const char *c_text; /* an lvalue in the function being emitted */
} Variable;

typedef VECTOR(Variable *) Variables;

typedef struct {
    const Declaration *declaration;
    Shapes parameters;
    Shape *result;
    const char *c_name; /* once a call of it has been emitted */
} Extern;

typedef enum {
    EXPR_CONSTANT,
    EXPR_VARIABLE,
    EXPR_OPERATOR,
    EXPR_IF,
    EXPR_LET,   /* `variable` is the first operand in the second */
    EXPR_FIELD, /* of a record or a tuple */
    EXPR_INDEX,
    EXPR_TUPLE,  /* or a record, with its members in order */
    EXPR_RECORD, /* the operands for `fields`, and the rest from `variable` if there is one; checking makes it a tuple
                  */
    EXPR_LIST,
    EXPR_CONSTRUCT, /* `name`, with its value if it has one */
    EXPR_IS,        /* whether the operand was made with the constructor `name` */
    EXPR_PAYLOAD,   /* the value that it was made from */
    EXPR_FUNCTION,  /* a loop's first operand is its body, over `variable`, and for a fold `accumulator` */
    EXPR_EXTERN,
    EXPR_EXPECT,  /* the operand, which must suit `given`; checking removes these */
    EXPR_CONVERT, /* the operand in another shape; checking adds these */
    EXPR_FAIL,    /* with the message `name` */
} ExprKind;

struct Expr {
    ExprKind kind;
    Span span;
    Exprs operands;
    Operator op;
    Constant constant;
    const char *name;
    Terms fields;
    Variable *variable, *accumulator;
    const Function *function;
    Extern *external;
    Shape *given;  /* also the datatype that a constructor is taken from if its place does not tell */
    size_t arity;  /* unless 0, how many parts the tuple must have */
    size_t member; /* that `name` refers to */
    Shape *shape;
    const Regex *regex;
};

typedef struct {
    Node *node;
    const char *name;
    Span span;
    Variable *variable;
    bool omitted;
    int member; /* as in pads_item */
} Item;

/* The kinds and their members are those of pads_rule. */
struct Node {
    pads_rule_kind kind;
    Span span;
    Rule *owner;
    VECTOR(Item) items;
    const BaseType *base;
    Rule *callee;
    Exprs arguments;
    Exprs unused; /* expressions that are only to be checked */
    Node *separator, *terminator;
    Expr *expression, *inverse;
    Variable *inverse_variable;
    const Term *origin; /* of a record or a datatype */
    Shape *shape;
    Progress progress;
    const char *runtime; /* of a base type: its row's, or its twin's */
    bool valued;
    bool is_assured; /* the optimistic parser has seen that its bytes are there */
    const char *table_name;
};

static inline Node *node_inner(const Node *node) { return node->items.items[0].node; }

#define VARIABLE_SIZE SIZE_MAX

/* One specialisation of a declared type. */
struct Rule {
    const Declaration *declaration;
    const char *label; /* its name with those of its type arguments, such as Pair_Pip */
    Span first_use;
    Variables parameters;
    Node *body;
    Nodes nodes; /* the body and all in it */
    Shape *shape;
    struct Meaning *key;
    Rule *parent;    /* whose body first needed it */
    Rules mentions;  /* all that its body needs, in signatures too */
    bool general;    /* nothing was specialised, so that it can be offered to C programs */
    bool needed;     /* a type without parameters mentions it, directly or not */
    bool incomplete; /* it was made only to be checked, and cannot parse without some constant */
    size_t slot_count;

    /* Facts from checking and analysis. The size and the inlining hold for the source that was analysed last. */
    Progress valued_progress, bits_progress, left_progress, cycle_progress, size_progress;
    bool valued, only_bits;
    bool in_text, in_binary; /* sources of that kind reach it */
    unsigned spare_bits;     /* past whole bytes */
    size_t bits;             /* that it always takes, or VARIABLE_SIZE */
    bool emitted, exported;
    bool nullable;  /* it may succeed without consuming */
    bool recursive; /* each cycle of calls passes one of these */
    bool outlined;  /* the optimistic parser calls it, where others are inlined */
    size_t callers; /* within a record */
    size_t weight;
    unsigned visit;

    const char *c_name, *table_name, *public_name;
};

/* A type as a whole input: the description's root, or what a file of a filestore holds. */
typedef struct {
    Node *call;
    bool in_memory;     /* it is parsed all at once too, not only as it streams */
    bool is_one_record; /* even if it has a list */
    bool is_optional;   /* only a port might read it; it is dropped, and `is_unfit`, if its records cannot stream */
    bool is_unfit;

    /* Facts from checking and analysis, as in pads_grammar. */
    bool binary;
    Nodes spine; /* from `call` on, without the list */
    VECTOR(uint32_t) spine_items;
    Node *list, *record;
    pads_framing framing;
    size_t record_size;
    bool is_delimiter[UINT8_MAX + 1];
    bool indexed, vectorised;

    const char *c_name; /* of its pads_description */
} Source;

typedef struct {
    Pool *pool;
    Diagnostics *diagnostics;
    const Module *module;
    Rules rules;
    VECTOR(Source *) sources; /* the root first */
    bool has_root;            /* if not, the first source stands for nothing */
    Exprs checks;             /* expressions that are only to be checked */
    VECTOR(Extern *) externs;
    Shapes shapes;
    struct Forest *forest;
    VECTOR(struct Transformer *) transformers;
    VECTOR(struct Routine *) routines;
    Shape *bad_record;      /* that of Pbad */
    const Term *sum_origin; /* of the values of all sums of streams */
    Variables likenesses;   /* one for each shape, as the origin of the history values that have it */
    unsigned visits;        /* the last number that a search marked rules with */
} Program;

static inline Source *program_root(const Program *program) { return program->sources.items[0]; }

Expr *expr_new(Pool *pool, ExprKind kind, Span span);
/* The same, with up to two operands. */
Expr *expr_of(Pool *pool, ExprKind kind, Span span, Expr *first, Expr *second);
Expr *expr_constant(Pool *pool, Span span, Constant constant);
Expr *expr_integer(Pool *pool, Span span, pads_int number);
Expr *expr_variable(Pool *pool, Span span, Variable *variable);
Expr *expr_copy(Pool *pool, const Expr *expr);

static inline Expr *operand(const Expr *expr, size_t index) { return expr->operands.items[index]; }

static inline bool expr_is_constant(const Expr *expr, ConstantKind kind) {
    return expr->kind == EXPR_CONSTANT && expr->constant.kind == kind;
}

/* Whether an argument is a number or a text that is known now. */
bool constant_number(const Expr *expr, int64_t *number);
bool constant_text(const Expr *expr, pads_string *text);

/* The nodes and the expressions directly in a node. A call has no nodes in it. */
Nodes node_children(Pool *pool, const Node *node);
Exprs node_expressions(Pool *pool, const Node *node);

/* A node and all below it in its rule, parents first. */
Nodes node_descendants(Pool *pool, Node *node);

/* The rules that `rule` calls, directly or not, and itself. */
Rules rules_reached(Program *program, Rule *rule);

bool variables_include(Variables variables, const Variable *variable);

/* The variables that a node reads and does not bind. */
Variables node_free_variables(Pool *pool, Node *node);

Shape *shape_new(Program *program, ShapeForm form, pads_kind kind);

/* The shape behind any aliases, once they have been checked. */
Shape *shape_target(Shape *shape);

/* Prints each rule as an S-expression. */
void program_dump(const Program *program, FILE *stream);

#endif
