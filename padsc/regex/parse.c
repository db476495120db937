/* From a regex's text to its tree. After a problem the rest of the text is dropped, so that every loop ends. */
#include "regex/tree.h"

#include <ctype.h>
#include <stdlib.h>

enum { DEEPEST_NESTING = 100, LARGEST_BOUND = 1000, LONGEST_CHARACTER = 4, BYTE_ESCAPE_LENGTH = 4 };

typedef struct {
    Pool *pool;
    const char *at, *end;
    bool binary;
    int depth;
    const char *problem;
} Parser;

/* A character as it was written. In text, one given as \xNN also stands for that byte where it is not UTF-8. */
typedef struct {
    pads_char value;
    bool is_byte;
} Character;

static const struct {
    const char *name;
    char letter;        /* of its escape, if it has one */
    const char *ranges; /* pairs of a first and a last character */
} classes[] = {
    {"alnum", 0, "09AZaz"},   {"alpha", 0, "AZaz"},     {"blank", 0, "\t\t  "}, {"cntrl", 0, "\0\x1F\x7F\x7F"},
    {"digit", 'd', "09"},     {"graph", 0, "!~"},       {"lower", 0, "az"},     {"print", 0, " ~"},
    {"punct", 0, "!/:@[`{~"}, {"space", 's', "\t\r  "}, {"upper", 0, "AZ"},     {"word", 'w', "09AZ__az"},
    {"xdigit", 0, "09AFaf"},
};

static void fail(Parser *parser, const char *problem) {
    parser->problem = parser->problem ? parser->problem : problem;
    parser->at = parser->end;
}

static int peek(const Parser *parser, ptrdiff_t ahead) {
    return parser->end - parser->at > ahead ? (unsigned char)parser->at[ahead] : -1;
}

static bool take(Parser *parser, const char *text) {
    size_t length = strlen(text);
    bool found = (size_t)(parser->end - parser->at) >= length && memcmp(parser->at, text, length) == 0;
    parser->at += found ? length : 0;
    return found;
}

/* Sets */

static UnitSet unit_set(Pool *pool, pads_char first, pads_char last) {
    UnitSet set = {0};
    PUSH(pool, set, {first, last});
    return set;
}

static UnitSet without_special_units(Pool *pool, UnitSet set) {
    return units_without(pool, set, unit_set(pool, PADS_UNIT_END, PADS_UNIT_CR_ENDING_LINE));
}

static UnitSet complement(const Parser *parser, UnitSet set) {
    UnitSet all = unit_set(parser->pool, 0, parser->binary ? LAST_BYTE : LAST_CHARACTER);
    return units_without(parser->pool, without_special_units(parser->pool, all), set);
}

static void add_set(const Parser *parser, UnitSet *set, UnitSet more) {
    EACH (range, more)
        PUSH(parser->pool, *set, *range);
}

static void add_range(const Parser *parser, UnitSet *set, Character first, Character last) {
    add_set(parser, set, without_special_units(parser->pool, unit_set(parser->pool, first.value, last.value)));
    if (parser->binary)
        return;
    if (first.value == '\r' || last.value == '\r')
        PUSH(parser->pool, *set, {PADS_UNIT_CR_OF_CRLF, PADS_UNIT_CR_ENDING_LINE});
    if (!last.is_byte || last.value < 0x80)
        return;
    if (first.value <= 0x80 && last.value == LAST_BYTE) /* it holds every byte of every character beyond ASCII */
        add_set(parser, set, complement(parser, unit_set(parser->pool, 0, LAST_BYTE)));
    else
        PUSH(parser->pool, *set,
             {PADS_STRAY_BYTE + (first.value < 0x80 ? 0x80 : first.value), PADS_STRAY_BYTE + last.value});
}

static UnitSet class_set(Pool *pool, size_t index) {
    UnitSet set = {0};
    for (const char *pair = classes[index].ranges; pair == classes[index].ranges || *pair; pair += 2)
        PUSH(pool, set, {(unsigned char)pair[0], (unsigned char)pair[1]});
    return set;
}

/* \d, \s, \w, or their capitals. */
static bool take_class_escape(Parser *parser, UnitSet *set) {
    int letter = peek(parser, 1);
    for (size_t i = 0; peek(parser, 0) == '\\' && isalpha(letter) && i < COUNT_OF(classes); i++)
        if (classes[i].letter == tolower(letter)) {
            UnitSet named = class_set(parser->pool, i);
            add_set(parser, set, isupper(letter) ? complement(parser, named) : named);
            parser->at += 2;
            return true;
        }
    return false;
}

static bool take_named_class(Parser *parser, UnitSet *set) {
    if (!take(parser, "[:"))
        return false;
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (take(parser, pool_format(parser->pool, "%s:]", classes[i].name))) {
            add_set(parser, set, class_set(parser->pool, i));
            return true;
        }
    fail(parser, "`[:` does not start a known class, such as `[:alpha:]` or `[:digit:]`");
    return true;
}

/* Characters */

/* The byte of a \xNN that stands `ahead` bytes on, or -1. */
static int byte_escape(const Parser *parser, ptrdiff_t ahead) {
    if (peek(parser, ahead) != '\\' || peek(parser, ahead + 1) != 'x' || !isxdigit(peek(parser, ahead + 2)) ||
        !isxdigit(peek(parser, ahead + 3)))
        return -1;
    char digits[] = {parser->at[ahead + 2], parser->at[ahead + 3], 0};
    return (int)strtol(digits, NULL, 16);
}

/* In text, byte escapes that together spell a UTF-8 character are that character. */
static Character read_byte_escapes(Parser *parser) {
    char bytes[LONGEST_CHARACTER] = {0};
    ptrdiff_t count = 0;
    for (; count < (parser->binary ? 1 : LONGEST_CHARACTER); count++) {
        int byte = byte_escape(parser, count * BYTE_ESCAPE_LENGTH);
        if (byte < 0)
            break;
        bytes[count] = (char)byte;
    }
    pads_char value = 0;
    count = pads_utf8_next(bytes, bytes + count, &value) - bytes;
    parser->at += count * BYTE_ESCAPE_LENGTH;
    return count == 1 ? (Character){(unsigned char)bytes[0], true} : (Character){value, false};
}

static Character read_plain(Parser *parser) {
    Character character = {0};
    if (parser->at == parser->end)
        fail(parser, "it ends in the middle of an escape or a class");
    else if (parser->binary)
        character.value = (unsigned char)*parser->at++;
    else
        parser->at = pads_utf8_next(parser->at, parser->end, &character.value);
    return character;
}

static Character read_character(Parser *parser) {
    static const char letters[] = "nrtfv";
    static const char controls[] = "\n\r\t\f\v";
    if (byte_escape(parser, 0) >= 0)
        return read_byte_escapes(parser);
    if (!take(parser, "\\") || !isalnum(peek(parser, 0)))
        return read_plain(parser);
    char letter = *parser->at++;
    const char *known = strchr(letters, letter);
    if (known)
        return (Character){(unsigned char)controls[known - letters], false};
    fail(parser, letter == 'x' ? "`\\x` needs two hexadecimal digits"
                               : pool_format(parser->pool, "`\\%c` is not an escape that can stand here", letter));
    return (Character){0};
}

/* A character between brackets, where POSIX also allows [.x.] and [=x=]. */
static Character read_member(Parser *parser) {
    const char *close = take(parser, "[.") ? ".]" : take(parser, "[=") ? "=]" : NULL;
    if (!close)
        return read_character(parser);
    Character character = read_plain(parser);
    if (!take(parser, close))
        fail(parser, "`[.` and `[=` must hold one character; write `\\[` for a bracket");
    return character;
}

static void read_range(Parser *parser, UnitSet *set) {
    Character first = read_member(parser);
    bool is_range = peek(parser, 1) != ']' && peek(parser, 1) >= 0 && take(parser, "-");
    Character last = is_range ? read_member(parser) : first;
    if (last.value < first.value)
        fail(parser, "a range ends before it starts");
    else
        add_range(parser, set, first, last);
}

static UnitSet read_brackets(Parser *parser) {
    bool negated = take(parser, "^");
    UnitSet set = {0};
    do {
        if (parser->at == parser->end) {
            fail(parser, "`[` is never closed");
            break;
        }
        if (!take_named_class(parser, &set) && !take_class_escape(parser, &set))
            read_range(parser, &set);
    } while (!take(parser, "]"));
    set = negated ? complement(parser, set) : set;
    if (set.count == 0)
        fail(parser, "a class matches nothing");
    return set;
}

/* Trees */

static RegexNode *new_node(const Parser *parser, RegexNode node) {
    RegexNode *made = NEW(parser->pool, RegexNode);
    *made = node;
    return made;
}

static RegexNode *set_node(const Parser *parser, UnitSet set) {
    return new_node(parser, (RegexNode){.kind = PADS_REGEX_SET, .set = set});
}

static RegexNode *pair_node(const Parser *parser, RegexNode pair, const RegexNode *first, const RegexNode *second) {
    PUSH(parser->pool, pair.parts, first);
    PUSH(parser->pool, pair.parts, second);
    return new_node(parser, pair);
}

/* In text, whatever takes LF takes any line end. */
static const RegexNode *one_of(const Parser *parser, UnitSet set) {
    if (parser->binary || !units_contain(set, '\n'))
        return set_node(parser, set);
    PUSH(parser->pool, set, {PADS_UNIT_CR_ENDING_LINE, PADS_UNIT_CR_ENDING_LINE});
    const RegexNode *cr = set_node(parser, unit_set(parser->pool, PADS_UNIT_CR_OF_CRLF, PADS_UNIT_CR_OF_CRLF));
    const RegexNode *lf = set_node(parser, unit_set(parser->pool, '\n', '\n'));
    const RegexNode *crlf = pair_node(parser, (RegexNode){.kind = PADS_REGEX_SEQUENCE}, cr, lf);
    return pair_node(parser, (RegexNode){.kind = PADS_REGEX_CHOICE}, set_node(parser, set), crlf);
}

static UnitSet read_set(Parser *parser) {
    UnitSet set = {0};
    if (take(parser, "."))
        return complement(parser, parser->binary ? set : unit_set(parser->pool, '\n', '\n'));
    if (take(parser, "["))
        return read_brackets(parser);
    if (!take_class_escape(parser, &set)) {
        Character character = read_character(parser);
        add_range(parser, &set, character, character);
    }
    return set;
}

static const RegexNode *read_choice(Parser *parser);

static const RegexNode *read_group(Parser *parser) {
    if (peek(parser, 0) == '?')
        fail(parser, "`(?` is not POSIX syntax; a plain `(` groups");
    if (++parser->depth > DEEPEST_NESTING)
        fail(parser, "it is nested too deeply");
    const RegexNode *inner = read_choice(parser);
    parser->depth--;
    if (!take(parser, ")"))
        fail(parser, "`(` is never closed");
    return inner;
}

static bool at_bound(const Parser *parser) {
    return peek(parser, 0) == '{' && isdigit(peek(parser, peek(parser, 1) == ',' ? 2 : 1));
}

static bool at_repeat(const Parser *parser) {
    int next = peek(parser, 0);
    return next == '*' || next == '+' || next == '?' || at_bound(parser);
}

static const RegexNode *read_atom(Parser *parser) {
    int next = peek(parser, 0);
    if (next == '^' || next == '$')
        fail(parser, pool_format(parser->pool, "anchors are not allowed; `[%s]` is the character itself",
                                 next == '^' ? "\\^" : "$"));
    if (at_repeat(parser))
        fail(parser,
             pool_format(parser->pool, "`%c` has nothing to repeat; `[%c]` is the character itself", next, next));
    return take(parser, "(") ? read_group(parser) : one_of(parser, read_set(parser));
}

static int read_count(Parser *parser, int if_absent) {
    int count = isdigit(peek(parser, 0)) ? 0 : if_absent;
    while (isdigit(peek(parser, 0))) {
        count = count * 10 + (*parser->at++ - '0');
        if (count > LARGEST_BOUND)
            fail(parser, pool_format(parser->pool, "a bound is over %d", LARGEST_BOUND));
    }
    return count;
}

static RegexNode read_repeat(Parser *parser) {
    char sign = *parser->at++;
    RegexNode repeat = {.kind = PADS_REGEX_REPEAT, .least = sign == '+', .most = sign == '?' ? 1 : UNBOUNDED};
    if (sign != '{')
        return repeat;
    repeat.least = read_count(parser, 0);
    repeat.most = take(parser, ",") ? read_count(parser, UNBOUNDED) : repeat.least;
    if (!take(parser, "}"))
        fail(parser, "a bound must be `{n}`, `{n,}` or `{n,m}`");
    if (repeat.most != UNBOUNDED && repeat.most < repeat.least)
        fail(parser, "a bound ends before it starts");
    return repeat;
}

static const RegexNode *read_piece(Parser *parser) {
    const RegexNode *atom = read_atom(parser);
    if (!at_repeat(parser))
        return atom;
    RegexNode repeat = read_repeat(parser);
    PUSH(parser->pool, repeat.parts, atom);
    if (at_repeat(parser))
        fail(parser, peek(parser, 0) == '?' ? "there are no lazy repeats: the longest match is always taken"
                                            : "a repeat of a repeat needs parentheses");
    return new_node(parser, repeat);
}

static const RegexNode *read_sequence(Parser *parser) {
    RegexNode sequence = {.kind = PADS_REGEX_SEQUENCE};
    while (parser->at < parser->end && *parser->at != '|' && *parser->at != ')')
        PUSH(parser->pool, sequence.parts, read_piece(parser));
    return sequence.parts.count == 1 ? sequence.parts.items[0] : new_node(parser, sequence);
}

static const RegexNode *read_choice(Parser *parser) {
    RegexNode choice = {.kind = PADS_REGEX_CHOICE};
    do
        PUSH(parser->pool, choice.parts, read_sequence(parser));
    while (take(parser, "|"));
    return choice.parts.count == 1 ? choice.parts.items[0] : new_node(parser, choice);
}

const RegexNode *regex_read_tree(Pool *pool, pads_string body, bool binary, const char **problem) {
    Parser parser = {.pool = pool, .at = body.data, .end = body.data + body.length, .binary = binary};
    const RegexNode *tree = read_choice(&parser);
    if (parser.at < parser.end)
        fail(&parser, "`)` closes nothing");
    *problem = parser.problem;
    return parser.problem ? NULL : tree;
}
