/* What the parts of lowering share: what names mean while a rule is being specialised. */
#ifndef PADSC_LOWER_MEANING_H
#define PADSC_LOWER_MEANING_H

#include "lower/core.h"

typedef struct Environment Environment;

/* A constant, a variable, or a closure: a term that is lowered wherever the name is used. Types and functions are
 * always closures. None of the three stands for a value that a rule is given at run time. */
typedef struct Meaning {
    const Expr *constant;
    Variable *variable;
    Term *term;
    const Environment *environment;
    Shape *signature; /* that a closure must have */

    /* Within transformers. */
    struct Stream *stream;
    struct StreamType *stream_type;  /* of a type parameter */
    const struct Contract *contract; /* of a transformer parameter */
} Meaning;

struct Environment {
    const Symbol *symbol;
    Meaning meaning;
    const Environment *outer;
};

typedef struct {
    Program *program;
    Pool *pool;
    Rule *rule;                      /* being lowered; NULL for what is only checked */
    struct Transformer *transformer; /* being lowered, with `rule` for its history */
    Span site;                       /* the last term of the user's that was entered */
    size_t depth;                    /* of the expression being lowered */
    size_t branches;                 /* of `case` and `if` around the flow being lowered */
    size_t work;                     /* terms lowered so far */
    bool abandoned;                  /* after an error that would repeat without end */
} Lowering;

const Environment *environment_with(Pool *pool, const Environment *outer, const Symbol *symbol, Meaning meaning);
const Meaning *environment_find(const Environment *environment, const Symbol *symbol);

/* A closure that holds only what the term refers to, so that equal arguments give equal closures. */
Meaning close_over(Pool *pool, Term *term, const Environment *environment);
bool meanings_equal(const Meaning *a, const Meaning *b);

/* Counts a term as lowered. False, after one error, if the description has grown too large. */
bool lowering_spend(Lowering *lowering);

Variable *variable_new(Pool *pool, const char *name);

Node *lower_type(Lowering *lowering, const Term *term, const Environment *environment);
Shape *lower_signature(Lowering *lowering, const Term *term, const Environment *environment);

/* A use of a declared type. An instance in a signature may lack its value arguments. */
Node *lower_call(Lowering *lowering, const Term *instance, const Environment *environment);
/* The rule of a declared type that has no type or function parameters, with nothing specialised; or NULL. */
Rule *general_rule(Lowering *lowering, const Symbol *type);
/* Closes over an argument, and adds the variables that it captures to `arguments`. */
Meaning pass_closure(Lowering *lowering, Term *argument, const Environment *environment, Exprs *arguments);
/* The callee's side of that: the closure's environment, with a new parameter of `rule` for each of those variables. */
const Environment *receive_captured(Pool *pool, const Environment *environment, Rule *rule);
Variable *add_parameter(Pool *pool, Rule *rule, const char *name);
bool takes_function(const Term *parameter);
/* The source whose root is `call`; equal calls share one. */
Source *source_of(Program *program, Node *call);
void mark_needed(Rule *rule);
Node *node_new(Lowering *lowering, pads_rule_kind kind, Span span);

Expr *lower_expression(Lowering *lowering, Term *term, const Environment *environment);
/* The result of the function `term` on variables. */
Expr *lower_application(Lowering *lowering, Term *term, const Environment *environment, Variables variables);
/* Whether a term is a function that still wants arguments. */
bool is_function(Lowering *lowering, Term *term, const Environment *environment);
/* Lowers a `let` of the top level to be checked, if its parameters' signatures allow. Otherwise NULL. */
Expr *lower_definition(Lowering *lowering, Term *term);
Expr *expr_expecting(Pool *pool, Expr *expr, Shape *shape);

/* `op` on one or two operands, computed now if they are constants. */
Expr *fold_operator(Lowering *lowering, Operator op, Span span, Expr *left, Expr *right);
Expr *fold_if(Pool *pool, Span span, Expr *condition, Expr *then, Expr *otherwise);

typedef struct {
    const Symbol *symbol;
    Expr *value;
} Capture;

typedef struct {
    Expr *test; /* NULL if the pattern always matches */
    VECTOR(Capture) captures;
} Match;

/* Matches copies of `subject`, which should be cheap to compute again. */
Match lower_pattern(Lowering *lowering, const Term *pattern, const Environment *environment, const Expr *subject);

Span lowering_span(const Lowering *lowering, const Term *term);

#endif
