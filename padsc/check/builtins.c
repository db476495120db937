#include "check/builtins.h"

enum {
    SCANNED = BASE_KERNEL | BASE_INDEXED,
    DIGITS = SCANNED | BASE_VECTOR,
    INTEGER = DIGITS | BASE_DIGITS_FIRST,
    MAINFRAME = BASE_BINARY | BASE_MAINFRAME,
};

// clang-format off
/* A number in text, and its fixed-width form. */
#define NUMBER(name, runtime, parameters, kind, size, flags)                                                           \
    {name, runtime, parameters, kind, size, EXTENT_TOKEN, flags, 0},                                                   \
    {name "_FW", runtime "_fw", parameters "n", kind, size, EXTENT_COLUMNS, (flags) == INTEGER ? BASE_KERNEL : 0, 0}

/* A binary number in each way of giving its byte order. */
#define ORDERED(name, runtime, kind, size)                                                                             \
    {name, runtime, "", kind, size, EXTENT_FIXED, BASE_BINARY | BASE_KERNEL | BASE_BIG_ENDIAN, size},                  \
    {name "_le", runtime, "", kind, size, EXTENT_FIXED, BASE_BINARY | BASE_KERNEL | BASE_LITTLE_ENDIAN, size},         \
    {name "_E", runtime, "b", kind, size, EXTENT_FIXED, BASE_BINARY | BASE_KERNEL, size}

const BaseType base_literal = {"a literal", "literal", "t", PADS_UNIT, 0, EXTENT_TEXT, BASE_LITERAL, 0};

const BaseType base_types[] = {
    {"Pre",        "regex_literal", "rt",   PADS_UNIT,      0, EXTENT_MATCH,      BASE_LITERAL, 0},
    {"peof",       "eof",           "",     PADS_UNIT,      0, EXTENT_NOTHING,    BASE_LITERAL, 0},
    {"peol",       "eol",           "",     PADS_UNIT,      0, EXTENT_NOTHING,    BASE_LITERAL | BASE_KERNEL, 0},
    {"Pfail",      "fail",          "t",    PADS_UNIT,      0, EXTENT_TOKEN,      0, 0},

    NUMBER("Pint",     "int64",   "",  PADS_INT,     8, INTEGER),
    NUMBER("Pint8",    "int8",    "",  PADS_INT,     1, INTEGER),
    NUMBER("Pint16",   "int16",   "",  PADS_INT,     2, INTEGER),
    NUMBER("Pint32",   "int32",   "",  PADS_INT,     4, INTEGER),
    NUMBER("Pint64",   "int64",   "",  PADS_INT,     8, INTEGER),
    NUMBER("Puint8",   "uint8",   "",  PADS_UINT,    1, INTEGER),
    NUMBER("Puint16",  "uint16",  "",  PADS_UINT,    2, INTEGER),
    NUMBER("Puint32",  "uint32",  "",  PADS_UINT,    4, INTEGER),
    NUMBER("Puint64",  "uint64",  "",  PADS_UINT,    8, INTEGER),
    NUMBER("Phex",     "hex",     "",  PADS_UINT,    8, 0),
    NUMBER("Pfloat32", "float32", "",  PADS_FLOAT,   4, DIGITS),
    NUMBER("Pfloat64", "float64", "",  PADS_FLOAT,   8, DIGITS),
    NUMBER("Pdecimal", "decimal", "s", PADS_DECIMAL, 0, DIGITS),
    NUMBER("Ptimestamp", "int64", "",  PADS_TIMESTAMP, 8, INTEGER),

    {"Pchar",      "character",     "",     PADS_CHAR,      0, EXTENT_CHARACTER,  BASE_KERNEL, 0},
    {"Pstring",    "string",        "z",    PADS_STRING,    0, EXTENT_IN_LINE,    SCANNED, 0},
    {"Pstring_FW", "string_fw",     "n",    PADS_STRING,    0, EXTENT_COLUMNS,    BASE_KERNEL, 0},
    {"Pstring_SE", "string_se",     "r",    PADS_STRING,    0, EXTENT_IN_LINE,    0, 0},
    {"Pstring_ME", "string_me",     "r",    PADS_STRING,    0, EXTENT_LINE_MATCH, 0, 0},
    {"Pline",      "line",          "",     PADS_STRING,    0, EXTENT_IN_LINE,    0, 0},
    {"Ptext",      "text",          "z",    PADS_STRING,    0, EXTENT_FREE,       0, 0},
    {"Ptext_ME",   "text_me",       "r",    PADS_STRING,    0, EXTENT_MATCH,      0, 0},
    {"Pquoted",    "quoted",        "et",   PADS_STRING,    0, EXTENT_QUOTED,     BASE_KERNEL | BASE_VECTOR, 0},
    {"Pcell",      "cell",          "e",    PADS_STRING,    0, EXTENT_CELL,       SCANNED, 0},

    {"Pdate",      "date",          "d",    PADS_DATE,      0, EXTENT_DATE,       0, 0},
    {"Pdatetime",  "datetime",      "d",    PADS_DATETIME,  0, EXTENT_DATE,       BASE_KERNEL, 0},

    {"Pip",        "ip",            "",     PADS_STRING,    0, EXTENT_TOKEN,      0, 0},
    {"Phost",      "host",          "",     PADS_STRING,    0, EXTENT_TOKEN,      0, 0},
    {"Pzip",       "zip",           "",     PADS_STRING,    0, EXTENT_TOKEN,      BASE_KERNEL | BASE_DIGITS_FIRST, 0},
    {"Pphone",     "phone",         "",     PADS_STRING,    0, EXTENT_TOKEN,      INTEGER, 0},

    ORDERED("Pbint8",    "bint8",    PADS_INT,   1),
    ORDERED("Pbint16",   "bint16",   PADS_INT,   2),
    ORDERED("Pbint32",   "bint32",   PADS_INT,   4),
    ORDERED("Pbint64",   "bint64",   PADS_INT,   8),
    ORDERED("Pbuint8",   "buint8",   PADS_UINT,  1),
    ORDERED("Pbuint16",  "buint16",  PADS_UINT,  2),
    ORDERED("Pbuint32",  "buint32",  PADS_UINT,  4),
    ORDERED("Pbuint64",  "buint64",  PADS_UINT,  8),
    ORDERED("Pbfloat32", "bfloat32", PADS_FLOAT, 4),
    ORDERED("Pbfloat64", "bfloat64", PADS_FLOAT, 8),
    {"Pbits",      "bits",          "n",    PADS_UINT,      8, EXTENT_BITS,       BASE_BINARY | BASE_KERNEL, 0},
    {"Pvarint",    "varint",        "",     PADS_UINT,      8, EXTENT_SOME,       BASE_BINARY, 0},
    {"Pbip4",      "bip4",          "",     PADS_STRING,    0, EXTENT_FIXED,      BASE_BINARY | BASE_KERNEL, 4},
    {"Pbip6",      "bip6",          "",     PADS_STRING,    0, EXTENT_FIXED,      BASE_BINARY, 16},

    {"Pbytes",     "bytes",         "n",    PADS_BYTES,     0, EXTENT_COUNTED,    BASE_KERNEL, 0},
    {"Prest",      "rest",          "",     PADS_BYTES,     0, EXTENT_FREE,       0, 0},

    {"Pebcdic",    "ebcdic",        "n",    PADS_STRING,    0, EXTENT_COUNTED,    BASE_BINARY, 0},
    {"Pascii",     "ascii",         "n",    PADS_STRING,    0, EXTENT_COUNTED,    BASE_BINARY, 0},
    {"Pzoned",     "zoned",         "nsgc", PADS_DECIMAL,   0, EXTENT_ZONED,      MAINFRAME, 0},
    {"Ppacked",    "packed",        "nsb",  PADS_DECIMAL,   0, EXTENT_PACKED,     MAINFRAME, 0},
    {"Pbinary",    "binary",        "nsb",  PADS_DECIMAL,   0, EXTENT_COUNTED,    MAINFRAME, 0},
    {"Pedited",    "edited",        "psc",  PADS_DECIMAL,   0, EXTENT_PICTURE,    BASE_BINARY, 0},
    {"Pibm32",     "ibm32",         "",     PADS_FLOAT,     8, EXTENT_FIXED,      BASE_BINARY, 4},
    {"Pibm64",     "ibm64",         "",     PADS_FLOAT,     8, EXTENT_FIXED,      BASE_BINARY, 8},
};
const size_t base_type_count = COUNT_OF(base_types);

const Combinator combinators[] = {
    {"Popt",     COMBINE_OPTION,        1, "",   "T Popt"},
    {"Plist",    COMBINE_LIST,          1, "TT", "T Plist(separator, terminator)"},
    {"Parray",   COMBINE_ARRAY,         1, "nT", "T Parray(count, separator)"},
    {"Puntil",   COMBINE_UNTIL,         1, "TF", "T Puntil(separator, fun x -> is_last)"},
    {"Psized",   COMBINE_SIZED,         1, "n",  "T Psized(bytes)"},
    {"Pin_cell", COMBINE_CELL,          1, "e",  "T Pin_cell(separator)"},
    {"Pmap",     COMBINE_MAP,           1, "FF", "T Pmap(decode, encode)"},
    {"Ptry",     COMBINE_TRY,           1, "",   "T Ptry"},
    {"Pscan",    COMBINE_SCAN,          1, "",   "T Pscan"},
    {"Punit",    COMBINE_UNIT,          0, "",   "Punit"},
    {"Pvalue",   COMBINE_VALUE,         0, "V",  "Pvalue(expression)"},
    {"pnosep",   COMBINE_NO_SEPARATOR,  0, "",   "pnosep"},
    {"pnoterm",  COMBINE_NO_TERMINATOR, 0, "",   "pnoterm"},
};
const size_t combinator_count = COUNT_OF(combinators);

const Function functions[] = {
    {"length",          FUNCTION_LENGTH,    "?",   'i'},
    {"sum",             FUNCTION_SUM,       "?",   '?'},
    {"concat",          FUNCTION_CONCAT,    "?",   '?'},
    {"take",            FUNCTION_TAKE,      "i?",  '?'},
    {"drop",            FUNCTION_DROP,      "i?",  '?'},
    {"forall",          FUNCTION_FORALL,    "??",  'b'},
    {"exists",          FUNCTION_EXISTS,    "??",  'b'},
    {"sorted_by",       FUNCTION_SORTED_BY, "??",  'b'},
    {"map",             FUNCTION_MAP,       "??",  '?'},
    {"filter",          FUNCTION_FILTER,    "??",  '?'},
    {"fold",            FUNCTION_FOLD,      "???", '?'},
    {"lines",           FUNCTION_SIMPLE,    "s",   'S'},
    {"split",           FUNCTION_SIMPLE,    "ss",  'S'},
    {"join",            FUNCTION_SIMPLE,    "sS",  's'},
    {"trim",            FUNCTION_SIMPLE,    "s",   's'},
    {"lowercase",       FUNCTION_SIMPLE,    "s",   's'},
    {"uppercase",       FUNCTION_SIMPLE,    "s",   's'},
    {"starts_with",     FUNCTION_SIMPLE,    "ss",  'b'},
    {"ends_with",       FUNCTION_SIMPLE,    "ss",  'b'},
    {"contains",        FUNCTION_SIMPLE,    "ss",  'b'},
    {"substring",       FUNCTION_SIMPLE,    "iis", 's'},
    {"string_of_int",   FUNCTION_SIMPLE,    "i",   's'},
    {"int_of_string",   FUNCTION_SIMPLE,    "s",   'i'},
    {"float_of_string", FUNCTION_SIMPLE,    "s",   'f'},
    {"int_of_float",    FUNCTION_SIMPLE,    "f",   'i'},
    {"int_of_char",     FUNCTION_SIMPLE,    "c",   'i'},
    {"char_of_int",     FUNCTION_SIMPLE,    "i",   'c'},
};
const size_t function_count = COUNT_OF(functions);

const char prelude[] =
    "let min a b = if b < a then b else a\n"
    "let max a b = if b > a then b else a\n"
    "let abs x = if x < 0 then -x else x\n"
    "let fst (a, _) = a\n"
    "let snd (_, b) = b\n"
    "let float_of_int (n : int) : float = n\n"
    "let mem x xs = exists (fun y -> y = x) xs\n"
    "let count f xs = fold (fun n x -> if f x then n + 1 else n) 0 xs\n"
    "let last xs = xs.(length xs - 1)\n"
    "let replace old new s = join new (split old s)\n"
    "let default fallback o = match o with Something x -> x | Nothing -> fallback\n";
// clang-format on

const Function *function_named(const char *name) {
    for (size_t i = 0; i < function_count; i++)
        if (strcmp(functions[i].name, name) == 0)
            return &functions[i];
    return NULL;
}
