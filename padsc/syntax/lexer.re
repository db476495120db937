/* The tokens of descriptions. */
#include "syntax/grammar.h"

static Span span_from(const Parser *parser, const char *start) {
    const SourceFile *file = parser->module->file;
    return (Span){file, (size_t)(start - file->text.data), (size_t)(parser->cursor - file->text.data)};
}

static int reject(Parser *parser, Span span, const char *message) {
    report(parser->diagnostics, span, "%s", message);
    return GRAMMAR_error;
}

static int name(Parser *parser, GRAMMAR_STYPE *value, Span span, int token) {
    value->LOWER = span_text(parser->pool, span);
    return token;
}

/* Any word names a field after a dot, or where it is given a value. */
static bool names_field(Span span) {
    const char *text = span.file->text.data;
    const char *after = text + span.end;
    size_t before = span.begin;
    while (before > 0 && strchr(" \t\n", text[before - 1]))
        before--;
    bool starts_item = (before > 0 && strchr("{;", text[before - 1])) || (before > 4 && !memcmp(text + before - 4, "with", 4));
    return (span.begin > 0 && text[span.begin - 1] == '.') || (starts_item && after[strspn(after, " \t")] == '=');
}

static int word(Parser *parser, GRAMMAR_STYPE *value, Span span) {
    static const struct {
        Dialect dialect;
        const char *text;
        int token;
    } keywords[] = {
        {DIALECT_FOREST, "file", FILE_WORD}, {DIALECT_FOREST, "link", LINK},     {DIALECT_FOREST, "pads", PADS},
        {DIALECT_FOREST, "option", OPTION},  {DIALECT_FOREST, "where", WHERE},   {DIALECT_FOREST, "is", IS},
        {DIALECT_FOREST, "matches", MATCHES}, {DIALECT_FOREST, "directory", DIRECTORY},
        {DIALECT_STREAM, "case", CASE},      {DIALECT_STREAM, "wait", WAIT},     {DIALECT_STREAM, "end", END},
        {DIALECT_STREAM, "emit", EMIT},      {DIALECT_STREAM, "sink", SINK},     {DIALECT_STREAM, "nil", NIL},
        {DIALECT_STREAM, "inl", INL},        {DIALECT_STREAM, "inr", INR},
    };
    name(parser, value, span, LOWER);
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (keywords[i].dialect == parser->dialect && strcmp(keywords[i].text, value->LOWER) == 0)
            return names_field(span) ? LOWER : keywords[i].token;
    return LOWER;
}

/* Outside its dialect, only the symbol's first character is a token. */
static int symbol(Parser *parser, Span *span, const char *start, Dialect dialect, int token) {
    if (parser->dialect != dialect)
        parser->cursor = start + 1;
    *span = span_from(parser, start);
    if (parser->dialect == dialect)
        return token;
    return strchr("@$~", *start) ? reject(parser, *span, "this character has no meaning here") : *start;
}

static int constant(GRAMMAR_STYPE *value, Constant constant, int token) {
    value->STRING = constant;
    return token;
}

int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser) {
    const char *limit = parser->module->file->text.data + parser->module->file->text.length;
    for (;;) {
        const char *start = parser->cursor;
        const char *marker = NULL;
        const char *context = NULL;
#define HERE (*span = span_from(parser, start))
#define TOKEN(token) (HERE, token)
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = "parser->cursor";
        re2c:define:YYMARKER = marker;
        re2c:define:YYCTXMARKER = context;
        re2c:define:YYLIMIT = limit;
        re2c:yyfill:enable = 0;
        re2c:eof = 0;

        letter = [A-Za-z0-9_];
        digits = [0-9] [0-9_]*;
        exponent = [eE] [+-]? [0-9]+;
        commentary = ([^*] | "*"+ [^*)])*;
        gap = ([ \t\n\f] | "//" [^\n]* "\n" | "(*" commentary "*"+ ")")*;
        in_string = [^"\\\n] | "\\" [^\n];
        in_character = [^'\\\n] | "\\" [^\n];

        $ { return TOKEN(GRAMMAR_EOF); }
        [ \t\n\f]+ | "\xC2\xA0" | "//" [^\n]* | "(*" commentary "*"+ ")" { continue; }
        "(*" commentary "*"* { return reject(parser, HERE, "this comment is never closed with `*)`"); }

        "ptype" { return TOKEN(PTYPE); }
        "pdatatype" { return TOKEN(PDATATYPE); }
        "pforest" { return TOKEN(PFOREST); }
        "pskin" { return TOKEN(PSKIN); }
        "pstream" { return TOKEN(PSTREAM); }
        "import" { return TOKEN(IMPORT); }
        "extern" { return TOKEN(EXTERN); }
        "let" { return TOKEN(LET); }
        "in" { return TOKEN(IN); }
        "of" { return TOKEN(OF); }
        "omit" { return TOKEN(OMIT); }
        "match" { return TOKEN(MATCH); }
        "with" { return TOKEN(WITH); }
        "fun" { return TOKEN(FUN); }
        "if" { return TOKEN(IF); }
        "then" { return TOKEN(THEN); }
        "else" { return TOKEN(ELSE); }
        "not" { return TOKEN(NOT); }
        "mod" { return TOKEN(MOD); }
        "land" { return TOKEN(LAND); }
        "lor" { return TOKEN(LOR); }
        "lxor" { return TOKEN(LXOR); }
        "lsl" { return TOKEN(LSL); }
        "lsr" { return TOKEN(LSR); }
        "||" | "or" { return TOKEN(OR); }
        "&&" { return TOKEN(AND); }
        "<>" { return TOKEN(UNEQUAL); }
        "<=" { return TOKEN(LESS_EQUAL); }
        ">=" { return TOKEN(GREATER_EQUAL); }
        "->" { return TOKEN(ARROW); }
        "::" { return parser->dialect == DIALECT_STREAM ? TOKEN(COLONS) : symbol(parser, span, start, DIALECT_FOREST, COLONS); }
        "<-" { return symbol(parser, span, start, DIALECT_FOREST, DRAWN_FROM); }
        "><" { return symbol(parser, span, start, DIALECT_FOREST, UNDELAY); }
        "|" / gap [a-z_] letter* gap "<-" { return symbol(parser, span, start, DIALECT_FOREST, SUCH_THAT); }
        [@$~] { return symbol(parser, span, start, DIALECT_FOREST, *start); }
        [-+*/^<>=&|:;,.(){}[\]_] { return TOKEN(*start); }
        "==" { return reject(parser, HERE, "equality is written `=`"); }
        "!=" { return reject(parser, HERE, "inequality is written `<>`"); }
        "!" { return reject(parser, HERE, "negation is written `not`"); }
        "let" [ \t]+ "rec" [ \t]+ [a-z] letter* {
            return reject(parser, HERE, "there is no `let rec`, since expressions must end; `fold` loops over a list");
        }
        "%" { return reject(parser, HERE, "the remainder is written `mod`"); }
        "/*" | "#" { return reject(parser, HERE, "comments are written `(* ... *)` or `// ...`"); }

        "true" | "false" {
            return constant(value, (Constant){.kind = CONSTANT_BOOL, .number = *start == 't'}, TOKEN(CONSTANT));
        }
        [a-z_] letter* { return word(parser, value, HERE); }
        [A-Z] letter* { return name(parser, value, HERE, UPPER); }

        digits | '0x' [0-9A-Fa-f] [0-9A-Fa-f_]* | '0o' [0-7] [0-7_]* | '0b' [01] [01_]* {
            return constant(value, lex_integer(parser, HERE), CONSTANT);
        }
        [0-9]+ ("." [0-9]* exponent? | exponent) { return constant(value, lex_real(parser, HERE), CONSTANT); }
        [0-9] letter* { return reject(parser, HERE, "this is neither a number nor a name"); }
        ["] in_string* ["] { return constant(value, lex_string(parser, HERE), STRING); }
        ["] in_string* { return reject(parser, HERE, "this string is not closed on its line"); }
        ['] in_character* ['] { return constant(value, lex_character(parser, HERE), CONSTANT); }
        ['] in_character* { return reject(parser, HERE, "this character is not closed with `'`"); }

        "\xE2\x80" [\x98\x99\x9C\x9D] { return reject(parser, HERE, "this is a curly quote; write `'` or `\"`"); }
        [\xC2-\xF4] [\x80-\xBF]+ | [^] { return reject(parser, HERE, "this character has no meaning here"); }
        */
    }
}
