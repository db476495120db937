/* The syntax tree. Types, expressions, patterns and signatures are all terms: the checker tells them apart. */
#ifndef PADSC_SYNTAX_AST_H
#define PADSC_SYNTAX_AST_H

#include "syntax/source.h"

typedef enum {
    OP_OR,
    OP_AND,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_CONCATENATE,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_BIT_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_NEGATE,
    OP_NOT,
    OP_BOTH,        /* between types */
    OP_ALTERNATIVE, /* between patterns */
    OP_ARROW,       /* in signatures */
} Operator;

const char *operator_spelling(Operator op);

typedef enum { CONSTANT_INT, CONSTANT_REAL, CONSTANT_BOOL, CONSTANT_CHAR, CONSTANT_STRING } ConstantKind;

typedef struct {
    ConstantKind kind;
    pads_int number;     /* an integer, a truth value or a character's code; 1 in the empty string that is peof */
    pads_string text;    /* of a character or a string; a real as it was written */
    pads_string pattern; /* a string as a regex reads it, with \xNN left as written */
} Constant;

typedef enum {
    TERM_CONSTANT,
    TERM_LOWER, /* a name in lower case */
    TERM_UPPER, /* a name with a capital */
    TERM_WILDCARD,
    TERM_APPLY,     /* terms side by side */
    TERM_GROUP,     /* ( parts, ... ) */
    TERM_LIST,      /* [ parts; ... ] */
    TERM_OPERATOR,  /* `op` on one or two parts */
    TERM_IF,        /* condition, then, else */
    TERM_LET,       /* pattern, value, body */
    TERM_FUN,       /* pattern, body */
    TERM_MATCH,     /* subject, arms... */
    TERM_ARM,       /* pattern, body */
    TERM_SELECT,    /* part.name */
    TERM_INDEX,     /* list, index */
    TERM_ANNOTATED, /* term, signature */
    TERM_RECORD,    /* { parts; ... } */
    TERM_FIELD,     /* name : part */
    TERM_COMPUTED,  /* let name = part */
    TERM_ASSIGNED,  /* name = part, in the value of a record */
    TERM_UPDATE,    /* { record with fields } */
    TERM_WHERE,     /* [ name : type | condition ] */
    TERM_OMIT,
    TERM_DATATYPE,    /* constructors... */
    TERM_SWITCH,      /* subject, arms whose bodies are constructors... */
    TERM_CONSTRUCTOR, /* name of part */

    /* Filestore specs. */
    TERM_FILE,
    TERM_LINK,
    TERM_PADS,        /* type */
    TERM_PATH,        /* expression, spec */
    TERM_OPTIONAL,    /* part option */
    TERM_DIRECTORY,   /* fields... */
    TERM_EACH,        /* [ spec | name <- source, condition ] */
    TERM_MATCHES,     /* matches name pattern */
    TERM_CONSTRAINED, /* spec where condition */
    TERM_SKINNED,     /* spec @ skin; also < spec > */

    /* Skins and their types, which have names, wildcards, lists, operators and some of the above too. */
    TERM_DELAY,
    TERM_UNDELAY,
    TERM_INVERT,
    TERM_ENTRIES,    /* { parts, ... } */
    TERM_RESTRICTED, /* skin | type */
    TERM_COMPOSED,   /* skin ; skin */
    TERM_MAP,        /* map(skin) */

    /* Transformers. Their terms also have names, groups, `if`, `let`, arms and annotations. */
    TERM_TRANSFORMER, /* a group of fields that are contracts, then the inputs, the result's type and the body */
    TERM_CONTRACT,    /* [ history ] input -> result */
    TERM_EPS,         /* the type; `sink`; no inputs */
    TERM_STAR,
    TERM_SUM,
    TERM_SEQUENCE, /* of two types, inputs, terms or patterns */
    TERM_PARALLEL, /* likewise */
    TERM_EMIT,
    TERM_NIL,
    TERM_CONS,
    TERM_INL,
    TERM_INR,
    TERM_CASE, /* subject, arm, arm */
    TERM_WAIT, /* a group of names, body */
    TERM_CALL, /* name { transformers } [ history ] ( input ); without the input it is an argument */

    /* The checker turns other terms that stand for types into these. */
    TERM_INSTANCE, /* `symbol` with a group of types and a group of values */
    TERM_PRODUCT,  /* part * part * ... */
    TERM_BOTH,     /* part & part & ... */
    TERM_OVERLAY,  /* Poverlay { parts; ... } */
    TERM_LITERAL,  /* an expression where a type belongs */
} TermKind;

typedef struct Term Term;
typedef VECTOR(Term *) Terms;

struct Term {
    TermKind kind;
    Span span;
    Terms parts;
    const char *name;
    Operator op;
    Constant constant;
    size_t height;
    struct Symbol *symbol; /* what the name refers to or binds, once checked */
};

typedef enum {
    DECLARE_TYPE,
    DECLARE_VALUE,
    DECLARE_EXTERN,
    DECLARE_IMPORT,
    DECLARE_SPEC,
    DECLARE_SKIN,
    DECLARE_TRANSFORMER,
} DeclarationKind;

typedef struct Declaration {
    DeclarationKind kind;
    const char *name;      /* an import's path */
    Span span;             /* of the name */
    Terms type_parameters; /* names */
    Terms parameters;      /* fields, each with its signature */
    Term *body;            /* an extern's signature */
    struct Module *imported;
    struct Symbol *symbol;
} Declaration;

typedef struct Module {
    const SourceFile *file;
    VECTOR(Declaration *) declarations;
} Module;

/* The description that was asked for, then all that it imports. */
typedef VECTOR(Module *) Modules;

Term *term_new(Pool *pool, TermKind kind, Span span);
/* Appends a part, unless it is NULL, and returns `term`. */
Term *term_add(Pool *pool, Term *term, Term *part);

static inline Term *term_part(const Term *term, size_t index) { return term->parts.items[index]; }

/* The parts of a TERM_TRANSFORMER, of a TERM_CONTRACT and of a TERM_CALL. */
enum { PART_TRANSFORMERS, PART_INPUTS, PART_RESULT, PART_BODY };
enum { CONTRACT_HISTORY, CONTRACT_INPUT, CONTRACT_RESULT };
enum { CALL_NAME, CALL_TRANSFORMERS, CALL_HISTORY, CALL_INPUT };

static inline bool term_is_pair(const Term *term) { return term->kind == TERM_SEQUENCE || term->kind == TERM_PARALLEL; }

/* The term inside any parentheses. */
Term *term_bare(Term *term);

static inline bool term_is_operator(const Term *term, Operator op) {
    return term->kind == TERM_OPERATOR && term->op == op;
}

/* Prints the declarations as S-expressions. */
void modules_dump(Pool *pool, Modules modules, FILE *stream);

#endif
