/* Literals, strings, quoting and names. */
#include "examples.h"

/* /[0-9]+/, matched by hand. */
static const char *match_digits(pads_input *in, const char *at, bool in_line) {
    (void)in_line;
    const char *end = at;
    while (pads_peek(in, end) >= '0' && *end >= '0' && *end <= '9')
        end++;
    return end > at ? end : NULL;
}

static const pads_regex digits = {"/[0-9]+/", match_digits, {['0' / 8] = 0xFF, ['8' / 8] = 0x03}, NULL};

#define DIGITS                                                                                                         \
    { .regex = &digits }
#define MARK(name, ...) IN_TEXT(name, UNIT, pads_unit, __VA_ARGS__)
#define LITERAL(text) MARK(literal, TEXT(text))
#define STRING(name, ...) IN_TEXT(name, STRING, pads_string, __VA_ARGS__)
#define UP_TO(stop) STRING(string, TEXT(stop))
#define COLUMN(width) STRING(string_fw, NUMBER(width))
#define CHAR IN_TEXT(character, CHAR, pads_char, NO_ARGS)
#define BINARY_CHAR IN_BINARY(character, CHAR, pads_char, NO_ARGS)
#define QUOTED(quote, escape) STRING(quoted, TEXT(quote), TEXT(escape))
#define CELL(separator) STRING(cell, TEXT(separator))
#define NAME(name) STRING(name, NO_ARGS)
#define IS(name, text, rest) READS(NAME(name), text, rest, text)

static const example literals[] = {
    READS(LITERAL("0|"), "0|", "1", ""),
    READS(LITERAL(""), "", "1", ""),
    READS(LITERAL("\n"), "\r\n", "\n", ""),
    READS(LITERAL("a\r\nb"), "a\nb", "", ""),
    READS(LITERAL(";\n"), ";", "", ""),
    FAILS(LITERAL("0|"), "0;", "expected {text}, found {found}"),
    FAILS(LITERAL("\n"), "\rx", "expected the end of the line"),
    FAILS(IN_BINARY(literal, UNIT, pads_unit, TEXT("\n")), "\r\n", "expected {text}"),
    FAILS(IN_BINARY(literal, UNIT, pads_unit, TEXT("\n")), "", "expected {text}"),
    WRITES(LITERAL("a\r\n"), "", "a\n"),
    READS(MARK(regex_literal, DIGITS, TEXT("0")), "12", "x", ""),
    FAILS(MARK(regex_literal, DIGITS, TEXT("0")), "x", "a match of {code}"),
    WRITES(MARK(regex_literal, DIGITS, TEXT("0")), "", "0"),
    READS(MARK(eof, NO_ARGS), "", "", ""),
    FAILS(MARK(eof, NO_ARGS), "\n", "the end of the input"),
    READS(MARK(eol, NO_ARGS), "", "\r\n", ""),
    READS(MARK(eol, NO_ARGS), "", "", ""),
    FAILS(MARK(eol, NO_ARGS), "x", "the end of the line"),
    WRITES(MARK(eol, NO_ARGS), "", ""),
    FAILS(MARK(fail, TEXT("why")), "x", "{code}"),
    REFUSES(MARK(fail, TEXT("why")), "", "Pfail"),
};

static const example strings[] = {
    READS(CHAR, "€", "x", "€"),
    READS(CHAR, "\xE2", "\x82(", "\xE2"),
    READS(CHAR, "\r", "x", "\r"),
    FAILS(CHAR, "\r\n", "expected a character"),
    REFUSES(CHAR, "\n", "line end"),
    READS(BINARY_CHAR, "\xC3", "\xA9", "\xC3"),
    READS(BINARY_CHAR, "\n", "", "\n"),
    FAILS(BINARY_CHAR, "", "expected a character"),
    REFUSES(BINARY_CHAR, "é", "more than a byte"),

    READS(UP_TO("|"), "", "|", ""),
    READS(UP_TO("|"), "a string of more than two blocks of bytes", "|and a long rest",
          "a string of more than two blocks of bytes"),
    READS(UP_TO("|"), "a\rb", "\r\nc|", "a\rb"),
    READS(UP_TO(" ["), "a b ", " [c", "a b "),
    READS(UP_TO("→"), "a←b", "→", "a←b"),
    READS(UP_TO(""), "a|b", "\n", "a|b"),
    REFUSES(UP_TO("|"), "a|b", "terminator"),
    REFUSES(UP_TO("|"), "a\nb", "line end"),
    REFUSES(UP_TO("||"), "a|", "terminator"),
    READS(NAME(line), "a b", "\r\nc", "a b"),
    REFUSES(NAME(line), "a\r", "line end"),
    READS(STRING(text, TEXT("\n\n")), "a\r\nb", "\r\n\r\nc", "a\r\nb"),
    READS(STRING(text, TEXT("*/")), "a\n*b", "*/", "a\n*b"),
    READS(STRING(text, TEXT("*/")), "a\n*", "", "a\n*"),
    READS(STRING(text, TEXT("")), "a\nb", "", "a\nb"),
    REFUSES(STRING(text, TEXT("\n\n")), "a\n", "terminator"),

    READS(COLUMN(4), " é€ ", "x", " é€ "),
    READS(COLUMN(0), "", "x", ""),
    READS(IN_BINARY(string_fw, STRING, pads_string, NUMBER(3)), "é\n", "x", "é\n"),
    FAILS(COLUMN(4), "abc\nd", "line ends"),
    WRITES(COLUMN(4), "é", "é   "),
    EDITS(COLUMN(4), "  ab", "c", "   c"),
    REFUSES(COLUMN(2), "abc", "too long"),
    REFUSES(COLUMN(4), "a\n", "line end"),
    READS(STRING(string_se, DIGITS), "aé", "12", "aé"),
    READS(STRING(string_se, DIGITS), "ab", "\n12", "ab"),
    REFUSES(STRING(string_se, DIGITS), "a1", "terminator"),
    READS(STRING(string_me, DIGITS), "012", "a", "012"),
    FAILS(STRING(string_me, DIGITS), "a", "a match of"),
    REFUSES(STRING(string_me, DIGITS), "1a", "does not match"),
};

static const example quotes[] = {
    READS(QUOTED("'", "'"), "'p''q'", ",r", "p'q"),
    READS(QUOTED("'", "'"), "''", "", ""),
    READS(QUOTED("\"", "\\"), "\"a\\\"\\x\\\\\"", "\"", "a\"\\x\\"),
    READS(QUOTED("\"", ""), "\"a\\\"", "\"", "a\\"),
    READS(QUOTED("¦", "¬"), "¦©¬¦¬¬¦", "", "©¦¬"),
    READS(QUOTED("'", "\\"), "'a\\\r\nb'", "", "a\\\r\nb"),
    READS(QUOTED("'", "'"), "'a line that is longer than the limit'", "", "a line that is longer than the limit"),
    READS(QUOTED("'", "'"), "'\n345678901234567890123'", " ", "\n345678901234567890123"),
    SKIPS(QUOTED("'", "'"), "'", "\n3456789012345678901234' ", "--max-quoted"),
    SKIPS(QUOTED("'", "'"), "'a", "\r\nb\nc", "never closed"),
    SKIPS(QUOTED("'", "\\"), "'a\\'", "", "not closed"),
    FAILS(QUOTED("'", "'"), "a'", "expected {text}"),
    FAILS(QUOTED("", ""), "a", "empty"),
    REFUSES(QUOTED("'", ""), "it's", "no escape"),
    REFUSES(QUOTED("''", ""), "a'", "closing quote"),

    READS(CELL(","), " a\"b ", ",c", " a\"b "),
    READS(CELL(","), "", "", ""),
    READS(CELL(","), "\"p\n2,\"\"q\"", "\n3,r\n", "p\n2,\"q"),
    READS(CELL("||"), "\"a|\"", "||", "a|"),
    SKIPS(CELL(","), "\"a\"b", ",c", "after the closing quote"),
    SKIPS(CELL(","), "\"a,1", "\n\"b\",2\n", "not closed on its line"),
    WRITES(CELL(","), "a b", "a b"),
    WRITES(CELL(","), "a,b", "\"a,b\""),
    WRITES(CELL(","), "a\r", "\"a\r\""),
    EDITS(CELL(","), "\"a\"", "b", "\"b\""),
};

static const example names[] = {
    IS(ip, "192.0.2.255", ":80"),
    IS(ip, "2001:DB8:0:0:8:800:200C:417A", ":80"),
    IS(ip, "2001:db8::1", ": up"),
    IS(ip, "::", " "),
    IS(ip, "1:2:3:4:5:6:7::", "8"),
    IS(ip, "::FFFF:129.144.52.38", ""),
    IS(ip, "0:0:0:0:0:0:13.1.68.3", ""),
    IS(ip, "1::2", "::3"),
    SKIPS(NAME(ip), "192.0.2.999", ";", "out of range"),
    SKIPS(NAME(ip), "::ffff:1.2.3.256", "", "out of range"),
    FAILS(NAME(ip), "192.0.2", "expected an IP address"),
    FAILS(NAME(ip), "1:2:3:4:5:6:7", "expected an IP address"),
    FAILS(NAME(ip), "::12345", "expected an IP address"),
    FAILS(NAME(ip), "12:30:45", "expected an IP address"),
    REFUSES(NAME(ip), "1.2.3.4 ", "not an IP address"),
    IS(host, "_sip.xn--bcher-kva.example", ". Next"),
    IS(host, "a", "-.b"),
    IS(host, "a23456789012345678901234567890123456789012345678901234567890123", ""),
    SKIPS(NAME(host), "a234567890123456789012345678901234567890123456789012345678901234.b", " ", "too long"),
    FAILS(NAME(host), "-a", "expected a host name"),
    REFUSES(NAME(host), "a b", "not a host name"),
    IS(zip, "07974", "t"),
    IS(zip, "07974-0636", "|"),
    IS(zip, "079740636", "-1234"),
    IS(zip, "07974", "-06360"),
    SKIPS(NAME(zip), "079740", "|", "not a ZIP code"),
    SKIPS(NAME(zip), "0797", "", "not a ZIP code"),
    FAILS(NAME(zip), "|", "expected a ZIP code"),
    REFUSES(NAME(zip), "", "not a ZIP code"),
    IS(phone, "0", "|"),
    IS(phone, "+123456789012345", ""),
    SKIPS(NAME(phone), "1234567890123456", "|", "15 digits"),
    FAILS(NAME(phone), "+", "expected a phone number"),
    REFUSES(NAME(phone), "555-0100", "not a phone number"),
};

EXAMPLE_TEST(literals)
EXAMPLE_TEST(strings)
EXAMPLE_TEST(quotes)
EXAMPLE_TEST(names)

static pads_input input_of(const char *text) { return (pads_input){.end = text + strlen(text), .max_quoted = 100}; }

START_TEST(a_lone_cr_ends_a_line_only_where_the_source_says_so) {
    const char *text = "ab\rcd\r\n";
    pads_input in = input_of(text);
    ck_assert_ptr_eq(pads_find_line_end(&in, text), text + 5);
    in.cr_ends_line = true;
    ck_assert_ptr_eq(pads_find_line_end(&in, text), text + 2);
    in.binary = true;
    ck_assert_ptr_eq(pads_find_line_end(&in, text), text + 6);
}
END_TEST

START_TEST(a_quote_that_crosses_a_line_is_noted_and_can_be_confined) {
    const char *text = "'a' 'b\nc'\n";
    const pads_arg args[] = {TEXT("'"), TEXT("'")};
    pads_input in = input_of(text);
    in.open = true;
    pads_string value;
    ck_assert_ptr_eq(pads_read_quoted(&in, text, args, &value), text + 3);
    ck_assert_ptr_eq(value.data, text + 1);
    ck_assert_ptr_null(in.crossing.data);
    in.confined = text + 5;
    ck_assert_ptr_eq(pads_read_quoted(&in, text + 4, args, &value), text + 9);
    ck_assert(pads_string_equal(in.crossing, pads_string_of("'b\nc'")));
    in.confined = text + 4;
    ck_assert_ptr_null(pads_read_quoted(&in, text + 4, args, &value));
    ck_assert_ptr_eq(in.resume, text + 6);
    ck_assert_uint_eq(in.trouble, 0);
}
END_TEST

START_TEST(a_typed_cell_loses_its_blanks_but_not_its_separator) {
    const char *text = " \" a\"\"b \" \t\t 7 \n";
    pads_arena arena = {0};
    pads_input in = input_of(text);
    in.arena = &arena;
    in.open = true;
    pads_cell cell;
    pads_string tab = BYTES("\t");
    ck_assert_ptr_eq(pads_find_cell(&in, text, tab, &cell), text + 10);
    ck_assert(cell.quoted && cell.escaped && pads_unescape_cell(&in, &cell));
    ck_assert(pads_string_equal(cell.content, pads_string_of("a\"b")));
    ck_assert_ptr_eq(pads_find_cell(&in, text + 11, tab, &cell), text + 11);
    ck_assert_uint_eq(cell.content.length, 0);
    ck_assert_ptr_eq(pads_find_cell(&in, text + 12, tab, &cell), text + 15);
    ck_assert(!cell.quoted && pads_string_equal(cell.content, pads_string_of("7")));
    ck_assert_uint_eq(in.trouble, 0);
    pads_arena_release(&arena);
}
END_TEST

void add_string_tests(TCase *tests) {
    ADD_EXAMPLES(tests, literals);
    ADD_EXAMPLES(tests, strings);
    ADD_EXAMPLES(tests, quotes);
    ADD_EXAMPLES(tests, names);
    tcase_add_test(tests, a_lone_cr_ends_a_line_only_where_the_source_says_so);
    tcase_add_test(tests, a_quote_that_crosses_a_line_is_noted_and_can_be_confined);
    tcase_add_test(tests, a_typed_cell_loses_its_blanks_but_not_its_separator);
}
