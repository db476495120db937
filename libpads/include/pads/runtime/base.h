/* For generated code: the base types and literals, which all have one calling convention. */
#ifndef PADS_RUNTIME_BASE_H
#define PADS_RUNTIME_BASE_H

#include <pads/runtime/input.h>

PADS_BEGIN_API

typedef enum pads_regex_kind {
    PADS_REGEX_SET, /* of its parts, which are ranges */
    PADS_REGEX_SEQUENCE,
    PADS_REGEX_CHOICE,
    PADS_REGEX_REPEAT, /* its one part, from `least` to `most` times; a negative `most` is no bound */
    PADS_REGEX_RANGE,  /* the units from `least` to `most` */
} pads_regex_kind;

/* A node of a regex's tree. Its parts follow it in the same array. */
typedef struct pads_regex_node {
    pads_regex_kind kind;
    uint32_t size; /* how many nodes it and its parts are */
    int32_t least, most;
} pads_regex_node;

/* A regex, as padsc compiles it. */
typedef struct pads_regex {
    const char *source; /* with its slashes */
    /* The end of the longest match at `at`, or NULL. With `in_line` the input seems to end where the line does. */
    const char *(*match)(pads_input *in, const char *at, bool in_line);
    uint8_t first[32]; /* the bytes that can start a match, a bit each; all of them if a match can be empty */
    const pads_regex_node *tree;
} pads_regex;

/* An argument of a base type. Booleans and words are numbers; characters are text. */
typedef union pads_arg {
    int64_t number;
    pads_string text;
    const pads_regex *regex;
} pads_arg;

#define PADS_MAX_ARGS 4

/* Parses a value at `at` and returns its end; or returns NULL after pads_reject, leaving `value` unspecified.
 * It reads nothing before `at` or from `in->end` on, and checks arguments that came from the data. */
typedef const char *pads_read_function(pads_input *in, const char *at, const pads_arg *args, void *value);

/* Where values are printed. */
typedef struct pads_output {
    pads_buffer *bytes;
    bool binary;
    pads_string line_end;
    const pads_char *code_page; /* as in pads_input */
    unsigned bit;               /* how many bits of the last byte Pbits has filled; 0 if it is whole */
    const char *refusal;        /* a constant that says why the last value could not be written */
} pads_output;

/* Appends a value, or returns false with a refusal. Unless `was.data` is NULL, it is the text of the value that
 * this one replaces, whose style (zero padding, alignment, quotes, sign nibble) is kept where it can be. */
typedef bool pads_write_function(pads_output *out, const pads_arg *args, const void *value, pads_string was);

typedef struct pads_base {
    pads_read_function *read;
    pads_write_function *write;
} pads_base;

/* The third argument of Pzoned, and its fourth. */
enum { PADS_UNSIGNED, PADS_LEADING, PADS_TRAILING, PADS_LEADING_SEPARATE, PADS_TRAILING_SEPARATE };
enum { PADS_EBCDIC, PADS_ASCII };

#define PADS_BASE(name)                                                                                                \
    extern const pads_base pads_base_##name;                                                                           \
    pads_read_function pads_read_##name

/* Literals have no value: `value` may be NULL. In text, "\n" or "\r\n" in a literal matches any line end, or the end.
 */
PADS_BASE(literal);       /* (text) */
PADS_BASE(regex_literal); /* (regex, text to print) */
PADS_BASE(eof);
PADS_BASE(eol);
PADS_BASE(fail); /* (text) */

/* A number in text, and the same with the width as its last argument. */
#define PADS_NUMBER(name)                                                                                              \
    PADS_BASE(name);                                                                                                   \
    PADS_BASE(name##_fw)

PADS_NUMBER(int8);
PADS_NUMBER(int16);
PADS_NUMBER(int32);
PADS_NUMBER(int64);
PADS_NUMBER(uint8);
PADS_NUMBER(uint16);
PADS_NUMBER(uint32);
PADS_NUMBER(uint64);
PADS_NUMBER(hex); /* uint64_t */
PADS_NUMBER(float32);
PADS_NUMBER(float64);
PADS_NUMBER(decimal); /* (scale) */

PADS_BASE(character);
PADS_BASE(string);    /* (stop) */
PADS_BASE(string_fw); /* (width) */
PADS_BASE(string_se); /* (regex) */
PADS_BASE(string_me); /* (regex) */
PADS_BASE(text_me);   /* (regex) */
PADS_BASE(line);
PADS_BASE(text);   /* (stop) */
PADS_BASE(quoted); /* (quote, escape) */
PADS_BASE(cell);   /* (separator) */

PADS_BASE(date);     /* (format) */
PADS_BASE(datetime); /* (format) */

/* These are strings, as written. */
PADS_BASE(ip);
PADS_BASE(host);
PADS_BASE(zip);
PADS_BASE(phone);

PADS_BASE(bint8); /* (big-endian), like the nine after it */
PADS_BASE(bint16);
PADS_BASE(bint32);
PADS_BASE(bint64);
PADS_BASE(buint8);
PADS_BASE(buint16);
PADS_BASE(buint32);
PADS_BASE(buint64);
PADS_BASE(bfloat32);
PADS_BASE(bfloat64);
PADS_BASE(bits);   /* (count): uint64_t; it returns the byte that holds the next bit */
PADS_BASE(varint); /* uint64_t, LEB128 */
PADS_BASE(bip4);   /* four bytes, as the string "192.0.2.1" */
PADS_BASE(bip6);   /* sixteen bytes, as the string of RFC 5952 */
PADS_BASE(bytes);  /* (count) */
PADS_BASE(rest);

/* A mainframe number as a pads_decimal, and as the int64_t that padsc chooses if the scale is 0 and it must fit. */
#define PADS_MAINFRAME_NUMBER(name)                                                                                    \
    PADS_BASE(name);                                                                                                   \
    PADS_BASE(name##_int64)

PADS_MAINFRAME_NUMBER(zoned);  /* (digits, scale, sign, charset) */
PADS_MAINFRAME_NUMBER(packed); /* (digits, scale, signed) */
PADS_MAINFRAME_NUMBER(binary); /* (bytes, scale, signed) */
PADS_BASE(edited);             /* (picture, scale, charset): pads_decimal; the picture has no repeat counts */
PADS_BASE(ebcdic);             /* (width) */
PADS_BASE(ascii);              /* (width): bytes as they are, without trailing blanks and NULs */
PADS_BASE(ibm32);              /* double, since its range passes a float's */
PADS_BASE(ibm64);              /* double */

/* The cell of Pin_cell. */
typedef struct pads_cell {
    pads_string content; /* without the quotes, and without blanks outside or inside them */
    bool quoted;
    bool escaped; /* `content` still holds doubled quotes */
} pads_cell;

/* Finds the cell at `at` and returns its end, which is at `separator`, a line end or the end; or rejects it. */
const char *pads_find_cell(pads_input *in, const char *at, pads_string separator, pads_cell *cell);
/* Makes the content of an escaped cell a copy with single quotes. False if memory ran out. */
bool pads_unescape_cell(pads_input *in, pads_cell *cell);

PADS_END_API
#endif
