/* What the language predefines: base types, type constructors and functions, each a row of a table. */
#ifndef PADSC_CHECK_BUILTINS_H
#define PADSC_CHECK_BUILTINS_H

#include "support/memory.h"

#include <pads/type.h>

/* A row lists its parameters as a string of these. */
enum {
    PARAMETER_COUNT = 'n',
    PARAMETER_BOOL = 'b',
    PARAMETER_TEXT = 't',  /* a character or a string */
    PARAMETER_STOP = 'e',  /* text that is not empty */
    PARAMETER_END = 'z',   /* the same, or the end of a line or of the input */
    PARAMETER_REGEX = 'r', /* this and the next four must be constants */
    PARAMETER_SCALE = 's',
    PARAMETER_PICTURE = 'p',
    PARAMETER_SIGN = 'g',
    PARAMETER_CHARSET = 'c',
    PARAMETER_TIME_FORMAT = 'd',
    PARAMETER_TYPE = 'T',
    PARAMETER_FUNCTION = 'F',
    PARAMETER_VALUE = 'V',
};

/* Which bytes a base type takes. */
typedef enum {
    EXTENT_NOTHING,
    EXTENT_TOKEN,      /* at least one, within a line */
    EXTENT_CHARACTER,  /* one character, within a line */
    EXTENT_IN_LINE,    /* any number, within a line */
    EXTENT_QUOTED,     /* at least one; line ends only within quotes */
    EXTENT_CELL,       /* any number; line ends only within quotes */
    EXTENT_FREE,       /* any number */
    EXTENT_SOME,       /* at least one */
    EXTENT_TEXT,       /* those of its first argument */
    EXTENT_MATCH,      /* a match of its regex */
    EXTENT_LINE_MATCH, /* the same, within a line */
    EXTENT_DATE,       /* what its format says */
    EXTENT_COLUMNS,    /* as many characters as its last argument says, within a line */
    EXTENT_FIXED,      /* `width` bytes */
    EXTENT_COUNTED,    /* as many bytes as its first argument says */
    EXTENT_BITS,
    EXTENT_ZONED,
    EXTENT_PACKED,
    EXTENT_PICTURE,
} Extent;

enum {
    BASE_LITERAL = 1,    /* it is sought when it is not in its place */
    BASE_BINARY = 2,     /* it makes the description binary */
    BASE_BIG_ENDIAN = 4, /* these two supply its one run-time argument */
    BASE_LITTLE_ENDIAN = 8,
    BASE_MAINFRAME = 16,     /* it has a twin that gives an int64_t */
    BASE_KERNEL = 32,        /* the optimistic parser has pads_take_RUNTIME for it */
    BASE_INDEXED = 64,       /* that kernel finds its end in the delimiter index */
    BASE_VECTOR = 128,       /* that kernel has a vector twin */
    BASE_DIGITS_FIRST = 256, /* it begins with a digit or a sign */
};

typedef struct {
    const char *name;
    const char *runtime; /* its functions are pads_read_RUNTIME and so on */
    const char *parameters;
    pads_kind kind;
    unsigned size; /* of an integer or a float */
    Extent extent;
    unsigned flags;
    unsigned width;
} BaseType;

extern const BaseType base_types[];
extern const size_t base_type_count;

/* The type of a literal, whose one argument is its text. */
extern const BaseType base_literal;

typedef enum {
    COMBINE_OPTION,
    COMBINE_LIST,
    COMBINE_ARRAY,
    COMBINE_UNTIL,
    COMBINE_SIZED,
    COMBINE_CELL,
    COMBINE_MAP,
    COMBINE_TRY,
    COMBINE_SCAN,
    COMBINE_UNIT,
    COMBINE_VALUE,
    COMBINE_NO_SEPARATOR,
    COMBINE_NO_TERMINATOR,
} CombinatorKind;

typedef struct {
    const char *name;
    CombinatorKind kind;
    size_t type_count;
    const char *parameters;
    const char *usage;
} Combinator;

extern const Combinator combinators[];
extern const size_t combinator_count;

typedef enum {
    FUNCTION_SIMPLE, /* pads_eval_NAME does it */
    FUNCTION_LENGTH,
    FUNCTION_SUM,
    FUNCTION_CONCAT,
    FUNCTION_TAKE,
    FUNCTION_DROP,
    FUNCTION_FORALL, /* this and the rest take a function first, and a list last */
    FUNCTION_EXISTS,
    FUNCTION_SORTED_BY,
    FUNCTION_MAP,
    FUNCTION_FILTER,
    FUNCTION_FOLD,
} FunctionKind;

typedef struct {
    const char *name;
    FunctionKind kind;
    /* A letter each: int, float, bool, char, string, S for a list of strings, and ? for anything. */
    const char *parameters;
    char result;
} Function;

extern const Function functions[];
extern const size_t function_count;

const Function *function_named(const char *name);

/* The predefined functions that the language can define itself. */
extern const char prelude[];

#endif
