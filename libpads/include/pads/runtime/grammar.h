/* For generated code: a description as constant tables, which the careful parser and the printer follow. */
#ifndef PADS_RUNTIME_GRAMMAR_H
#define PADS_RUNTIME_GRAMMAR_H

#include <pads/reader.h>
#include <pads/runtime/base.h>

PADS_BEGIN_API

/* A variable of the named type being parsed. Its parameters come first. */
typedef struct pads_slot {
    const void *value;
    const pads_pd *pd; /* NULL if the value is sound */
} pads_slot;

/* A variable that an expression reads, or just one field of it. */
typedef struct pads_use {
    uint32_t slot;
    uint32_t depth;
    const uint32_t *fields;
} pads_use;

typedef struct pads_expression {
    /* False, after pads_reject, if there is no result. */
    bool (*evaluate)(pads_input *in, const pads_slot *slots, void *result);
    size_t size; /* of the result */
    const char *source;
    size_t use_count;
    const pads_use *uses;
    bool is_count; /* it gives a pads_arg that is a width, a size or a number of elements */
} pads_expression;

/* What a rule does, with the members that it reads. `inner` is the type of its first item. */
typedef enum pads_rule_kind {
    PADS_RULE_BASE,     /* `base` with `args`; where `arguments` has an expression, that gives the pads_arg */
    PADS_RULE_CALL,     /* the named type `inner`, with `slot_count` variables and `arguments` for its parameters */
    PADS_RULE_SEQUENCE, /* `items` in order */
    PADS_RULE_BOTH,     /* `items` from the same position */
    PADS_RULE_OVERLAY,  /* `items`, which are options, from the same position; one must be present */
    PADS_RULE_CHOICE,   /* the first of `items` that parses */
    PADS_RULE_SWITCH,   /* the one of `items` whose index, an int64_t, `expression` gives */
    PADS_RULE_OPTION,   /* `inner`, if it parses */
    PADS_RULE_LIST,     /* `inner` with `separator`, up to `terminator`; without one, as many as parse */
    PADS_RULE_ARRAY,    /* `inner` with `separator`, as many times as its one argument says */
    PADS_RULE_UNTIL,    /* `inner` with `separator`, up to one for which `expression` holds */
    PADS_RULE_WHERE,    /* `inner`, for which `expression` must hold */
    PADS_RULE_SIZED,    /* `inner` in as many bytes as its one argument says, given as to a base type */
    PADS_RULE_CELL,     /* `inner` in a cell that ends at its one argument */
    PADS_RULE_MAP,      /* `expression` of `inner`; `inverse` reads the result from `inverse_slot` */
    PADS_RULE_TRY,      /* `inner`, consuming nothing */
    PADS_RULE_SCAN,     /* the first `inner` from here on */
    PADS_RULE_COMPUTE,  /* `expression`, consuming nothing */
} pads_rule_kind;

enum {
    PADS_NO_SLOT = -1,
    PADS_NOT_STORED = -1,   /* the item's value, if it has one, is no part of the rule's */
    PADS_STORED_WHOLE = -2, /* the item's value is the rule's */
};

typedef struct pads_item {
    const struct pads_rule *rule;
    const char *name; /* of a field or constructor, even if it is omitted; or NULL */
    int32_t member;   /* the index of the member of the rule's type that holds the item's value, or as above */
    int32_t slot;     /* the variable that is bound to the item's value */
} pads_item;

typedef struct pads_rule {
    pads_rule_kind kind;
    bool is_literal;   /* it is one, behind any names and `omit`: it is sought when it is not in its place */
    bool is_recursive; /* a CALL that counts as a level of nesting */
    char sole_byte;    /* unless 0, it is a BASE that is a literal of just this byte */
    const pads_type *type;
    size_t item_count;
    const pads_item *items;
    const pads_base *base;
    const pads_arg *args;
    const pads_expression *const *arguments; /* NULL if all are constants */
    size_t argument_count;
    size_t slot_count;
    const struct pads_rule *separator, *terminator;
    const pads_expression *expression, *inverse;
    int32_t inverse_slot;
} pads_rule;

/* A place in the input, with the place in the delimiter index that goes with it. The index lists the low 32 bits
 * of the address of every delimiter, in order, and then of the byte after `end`. `mark` may lag behind `byte`, but
 * never passes a delimiter at or after it. PADS_PADDING bytes before and after the input can be read. */
typedef struct pads_cursor {
    const char *byte;
    const uint32_t *mark;
    unsigned bit; /* how many bits of `byte` have been taken */
    bool vector;  /* a constant in each twin of a parser */
} pads_cursor;

#define PADS_PADDING 128

/* Parses one record and moves the cursor past it, or returns false at the first surprise. */
typedef bool pads_optimistic_parser(pads_input *in, pads_cursor *at, const pads_slot *slots, void *value);

/* For a parser of a whole source: takes the list of records, which see `slots`. False if one of them is bad. */
bool pads_take_records(pads_input *in, pads_cursor *at, const pads_slot *slots, size_t slot_count, void *list);

/* Where records can begin, for threads and splits. */
typedef enum pads_framing {
    PADS_FRAMED_FREELY,          /* only parsing tells */
    PADS_FRAMED_BY_LINES,        /* each is one line */
    PADS_FRAMED_BY_QUOTED_LINES, /* each is one line, but for line ends within quotes */
    PADS_FRAMED_BY_SIZE,         /* each has `record_size` bytes, and nothing is between them */
} pads_framing;

typedef struct pads_grammar {
    const pads_rule *root; /* a CALL */
    /* From `root` to the LIST of records: the index of the item to enter in each rule on the way. */
    const uint32_t *spine;
    size_t spine_length;
    const pads_rule *list;       /* NULL if the whole input is one record */
    bool separated_by_lines;     /* the list's separator is a line end */
    bool ends_at_eof;            /* its terminator is peof */
    const pads_use *record_uses; /* the root's variables that records read */
    size_t record_use_count;
    pads_optimistic_parser *portable, *vector; /* `vector` needs AVX2 and BMI2; it is NULL if it would gain nothing */
    pads_optimistic_parser *whole;             /* unless NULL, it parses the root, around pads_take_records */
    /* The variables that the arguments of `root` read. A filestore sets them in a copy of this table. */
    const pads_slot *variables;
    size_t variable_count;
    const char *delimiters; /* the ASCII bytes to index, with CR and LF; "" if the parser needs no index */
    pads_framing framing;
    size_t record_size;
} pads_grammar;

PADS_END_API
#endif
