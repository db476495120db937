#include "syntax/ast.h"

const char *operator_spelling(Operator op) {
    static const char *const spellings[] = {
        [OP_OR] = "||",         [OP_AND] = "&&",         [OP_EQUAL] = "=",         [OP_UNEQUAL] = "<>",
        [OP_LESS] = "<",        [OP_LESS_EQUAL] = "<=",  [OP_GREATER] = ">",       [OP_GREATER_EQUAL] = ">=",
        [OP_CONCATENATE] = "^", [OP_ADD] = "+",          [OP_SUBTRACT] = "-",      [OP_MULTIPLY] = "*",
        [OP_DIVIDE] = "/",      [OP_MODULO] = "mod",     [OP_BIT_AND] = "land",    [OP_BIT_OR] = "lor",
        [OP_BIT_XOR] = "lxor",  [OP_SHIFT_LEFT] = "lsl", [OP_SHIFT_RIGHT] = "lsr", [OP_NEGATE] = "-",
        [OP_NOT] = "not",       [OP_BOTH] = "&",         [OP_ALTERNATIVE] = "|",   [OP_ARROW] = "->",
    };
    return spellings[op];
}

Term *term_new(Pool *pool, TermKind kind, Span span) {
    Term *term = NEW(pool, Term);
    term->kind = kind;
    term->span = span;
    return term;
}

Term *term_add(Pool *pool, Term *term, Term *part) {
    if (part) {
        PUSH(pool, term->parts, part);
        term->height = part->height >= term->height ? part->height + 1 : term->height;
        term->height += term->kind == TERM_APPLY; /* it stands for one application inside another */
    }
    return term;
}

Term *term_bare(Term *term) {
    while (term->kind == TERM_GROUP && term->parts.count == 1)
        term = term_part(term, 0);
    return term;
}

static const char *head_of(const Term *term) {
    static const char *const heads[] = {
        [TERM_APPLY] = "apply",
        [TERM_GROUP] = "group",
        [TERM_LIST] = "list",
        [TERM_IF] = "if",
        [TERM_LET] = "let",
        [TERM_FUN] = "fun",
        [TERM_MATCH] = "match",
        [TERM_ARM] = "arm",
        [TERM_SELECT] = "select",
        [TERM_INDEX] = "index",
        [TERM_ANNOTATED] = ":",
        [TERM_RECORD] = "record",
        [TERM_FIELD] = "field",
        [TERM_COMPUTED] = "computed",
        [TERM_WHERE] = "where",
        [TERM_OMIT] = "omit",
        [TERM_DATATYPE] = "datatype",
        [TERM_SWITCH] = "switch",
        [TERM_CONSTRUCTOR] = "of",
        [TERM_FILE] = "file",
        [TERM_LINK] = "link",
        [TERM_PADS] = "pads",
        [TERM_PATH] = "::",
        [TERM_OPTIONAL] = "option",
        [TERM_DIRECTORY] = "directory",
        [TERM_EACH] = "each",
        [TERM_MATCHES] = "matches",
        [TERM_CONSTRAINED] = "where",
        [TERM_SKINNED] = "@",
        [TERM_DELAY] = "<>",
        [TERM_UNDELAY] = "><",
        [TERM_INVERT] = "~",
        [TERM_ENTRIES] = "entries",
        [TERM_RESTRICTED] = "|",
        [TERM_COMPOSED] = ";",
        [TERM_MAP] = "map",
        [TERM_ASSIGNED] = "=",
        [TERM_UPDATE] = "with",
        [TERM_TRANSFORMER] = "transformer",
        [TERM_CONTRACT] = "->",
        [TERM_EPS] = "eps",
        [TERM_STAR] = "star",
        [TERM_SUM] = "sum",
        [TERM_SEQUENCE] = "sequence",
        [TERM_PARALLEL] = "parallel",
        [TERM_EMIT] = "emit",
        [TERM_NIL] = "nil",
        [TERM_CONS] = "cons",
        [TERM_INL] = "inl",
        [TERM_INR] = "inr",
        [TERM_CASE] = "case",
        [TERM_WAIT] = "wait",
        [TERM_CALL] = "call",
    };
    return term->kind == TERM_OPERATOR ? operator_spelling(term->op) : heads[term->kind];
}

static void dump_term(Pool *pool, const Term *term, FILE *stream) {
    if (term->kind <= TERM_WILDCARD) {
        fprintf(stream, " %s", span_text(pool, term->span));
        return;
    }
    fprintf(stream, " (%s", head_of(term));
    if (term->name)
        fprintf(stream, " %s", term->name);
    EACH (part, term->parts)
        dump_term(pool, *part, stream);
    fputc(')', stream);
}

static void dump_declaration(Pool *pool, const Declaration *declaration, FILE *stream) {
    static const char *const heads[] = {"type", "let", "extern", "import", "forest", "skin", "stream"};
    fprintf(stream, "(%s %s", heads[declaration->kind], declaration->name);
    EACH (parameter, declaration->type_parameters)
        dump_term(pool, *parameter, stream);
    EACH (parameter, declaration->parameters)
        dump_term(pool, *parameter, stream);
    if (declaration->body)
        dump_term(pool, declaration->body, stream);
    fputs(")\n", stream);
}

void modules_dump(Pool *pool, Modules modules, FILE *stream) {
    EACH (module, modules)
        EACH (declaration, (*module)->declarations)
            dump_declaration(pool, *declaration, stream);
}
