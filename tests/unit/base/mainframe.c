/* The strings and numbers of mainframes. */
#include "examples.h"

#include "base/picture.h"

#define EXACT(name, ...) IN_BINARY(name, DECIMAL, pads_decimal, __VA_ARGS__)
#define WHOLE(name, ...) IN_BINARY(name##_int64, INT, int64_t, __VA_ARGS__)
#define ZONED(digits, scale, sign, charset)                                                                            \
    EXACT(zoned, NUMBER(digits), NUMBER(scale), NUMBER(PADS_##sign), NUMBER(PADS_##charset))
#define PACKED(digits, scale, is_signed) EXACT(packed, NUMBER(digits), NUMBER(scale), NUMBER(is_signed))
#define BINARY(size, scale, is_signed) EXACT(binary, NUMBER(size), NUMBER(scale), NUMBER(is_signed))
#define PICTURE(picture, scale) EXACT(edited, TEXT(picture), NUMBER(scale), NUMBER(PADS_ASCII))
#define PADDED(name, width) IN_BINARY(name, STRING, pads_string, NUMBER(width))
#define IBM(bits) IN_BINARY(ibm##bits, FLOAT, double, NO_ARGS)

/* The bytes are the canonical form of the value. */
#define SHOWS(picture, scale, bytes, value)                                                                            \
    READS(PICTURE(picture, scale), bytes, "1", value), WRITES(PICTURE(picture, scale), value, bytes)

static const example numbers[] = {
    READS(ZONED(3, 0, UNSIGNED, EBCDIC), "\xF7\xF8\xF9", "\xF0", "789"),
    READS(ZONED(3, 1, TRAILING, EBCDIC), "\xF1\xF2\xD3", "", "-12.3"),
    READS(ZONED(2, -3, LEADING, EBCDIC), "\xC1\xF2", "", "12000"),
    READS(ZONED(2, 0, LEADING_SEPARATE, EBCDIC), "\x60\xF1\xF2", "", "-12"),
    READS(ZONED(2, 0, TRAILING_SEPARATE, ASCII), "12+", "", "12"),
    READS(ZONED(3, 0, TRAILING, ASCII), "12}", "", "-120"),
    READS(ZONED(3, 0, TRAILING, ASCII), "12I", "", "129"),
    READS(ZONED(3, 0, LEADING, ASCII), "J23", "", "-123"),
    READS(ZONED(3, 0, TRAILING, ASCII), "12y", "", "-129"),
    READS(ZONED(38, 0, TRAILING, ASCII), "9999999999999999999999999999999999999R", "",
          "-99999999999999999999999999999999999999"),
    READS(WHOLE(zoned, NUMBER(2), NUMBER(0), NUMBER(PADS_TRAILING), NUMBER(PADS_ASCII)), "4K", "", "-42"),
    SKIPS(ZONED(3, 0, UNSIGNED, EBCDIC), "\xC7\xC8\xC9", "\xF0", "zoned digit"),
    SKIPS(ZONED(2, 0, UNSIGNED, EBCDIC), "\xF1\xC2", "", "zoned digit"),
    SKIPS(ZONED(2, 0, TRAILING, EBCDIC), "\xF1\x40", "", "zoned sign"),
    SKIPS(ZONED(2, 0, LEADING_SEPARATE, ASCII), "112", "", "zoned sign"),
    FAILS(ZONED(3, 0, UNSIGNED, ASCII), "12", "fewer are left"),
    FAILS(ZONED(39, 0, UNSIGNED, ASCII), "12", "1 to 38"),
    FAILS(ZONED(1, INT64_MIN, UNSIGNED, ASCII), "1", "scale"),
    WRITES(ZONED(3, 1, TRAILING, EBCDIC), "2", "\xF0\xF2\xC0"),
    EDITS(ZONED(2, 0, TRAILING, EBCDIC), "\xF1\xF2", "34", "\xF3\xF4"),
    EDITS(ZONED(2, 0, TRAILING, ASCII), "1r", "-34", "3t"),
    EDITS(ZONED(2, 0, TRAILING, ASCII), "12", "34", "34"),
    REFUSES(ZONED(2, 0, UNSIGNED, ASCII), "-1", "no sign"),
    REFUSES(ZONED(2, 0, TRAILING, ASCII), "100", "too large"),

    READS(PACKED(3, 5, true), "\x12\x3D", "\x0C", "-0.00123"),
    READS(PACKED(4, 0, false), "\x01\x23\x4C", "", "1234"),
    READS(PACKED(1, 0, true), "\x1B", "", "-1"),
    READS(PACKED(38, 0, true), "\x09\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x99\x9C", "",
          "99999999999999999999999999999999999999"),
    READS(WHOLE(packed, NUMBER(2), NUMBER(0), NUMBER(true)), "\x04\x2D", "", "-42"),
    SKIPS(PACKED(3, 0, true), "\x1A\x3C", "\x0C", "two packed digits"),
    SKIPS(PACKED(3, 0, true), "\x40\x40", "", "and a sign"),
    SKIPS(PACKED(2, 0, true), "\x12\x3C", "", "a digit too many"),
    SKIPS(PACKED(1, 0, false), "\x1D", "", "minus"),
    FAILS(PACKED(0, 0, true), "\x0C", "1 to 38"),
    WRITES(PACKED(2, 0, false), "12", "\x01\x2F"),
    EDITS(PACKED(3, 0, true), "\x12\x3F", "7", "\x00\x7F"),
    EDITS(PACKED(3, 0, true), "\x12\x3D", "7", "\x00\x7C"),
    REFUSES(PACKED(2, 1, true), "0.05", "decimal places"),

    READS(BINARY(2, 2, true), "\x80\x00", "\x01", "-327.68"),
    READS(BINARY(2, 0, false), "\xFF\xFF", "", "65535"),
    READS(BINARY(16, 0, true), "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0", "", "-18446744073709551616"),
    READS(WHOLE(binary, NUMBER(8), NUMBER(0), NUMBER(true)), "\x80\0\0\0\0\0\0\0", "", "-9223372036854775808"),
    SKIPS(WHOLE(binary, NUMBER(8), NUMBER(0), NUMBER(false)), "\x80\0\0\0\0\0\0\0", "", "64 bits"),
    SKIPS(BINARY(16, 0, true), "\x80\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "", "38 digits"),
    FAILS(BINARY(17, 0, true), "", "1 to 16"),
    REFUSES(BINARY(2, 0, true), "32768", "too large"),
    REFUSES(BINARY(2, 0, true), "-32769", "too large"),
    REFUSES(BINARY(2, 0, false), "-1", "no sign"),

    READS(IBM(32), "\xC2\x76\xA0\x00", "\x01", "-118.625"),
    READS(IBM(32), "\x7F\xFF\xFF\xFF", "", "7.2370051459731155e75"),
    READS(IBM(32), "\x00\x00\x00\x01", "", "5.147557589468029e-85"),
    READS(IBM(64), "\x40\x19\x99\x99\x99\x99\x99\x9A", "", "0.1"),
    WRITES(IBM(32), "1", "\x41\x10\0\0"),
    WRITES(IBM(32), "0", "\0\0\0\0"),
    REFUSES(IBM(32), "0.1", "exactly"),
    REFUSES(IBM(64), "1e76", "out of range"),
    REFUSES(IBM(64), "NaN", "out of range"),
};

static const example pictures[] = {
    SHOWS("ZZ,ZZ9.99-", 2, " 1,234.50-", "-1234.50"),
    SHOWS("ZZ,ZZ9.99-", 2, "     0.05 ", "0.05"),
    SHOWS("+99999999", 0, "+00000042", "42"),
    SHOWS("$$,$$9.99CR", 2, "  $123.45CR", "-123.45"),
    SHOWS("$$,$$9.99DB", 2, "$1,234.56  ", "1234.56"),
    SHOWS("$**,**9.99", 2, "$****12.30", "12.30"),
    SHOWS("***.**-", 2, "***.***", "0.00"),
    SHOWS("---9", 0, "  -7", "-7"),
    SHOWS("+++.++", 2, "  +.05", "0.05"),
    SHOWS("ZZZVZZ-", 2, "   05-", "-0.05"),
    SHOWS("ZZZ.ZZ", 2, "      ", "0.00"),
    SHOWS("99/99B9900", 0, "12/31 9900", "123199"),
    SHOWS("Z.ZZ9,99", 2, "1.234,50", "1234.50"),
    SHOWS("S999.99", 2, "305.0L", "-305.03"),
    SHOWS("zz9ppp", -3, " 12", "12000"),
    READS(PICTURE("-999", 0), "+784", "", "784"),
    READS(PICTURE("999", 0), "   ", "", "0"),
    READS(EXACT(edited, TEXT("S9.9"), NUMBER(1), NUMBER(PADS_EBCDIC)), "\xF1\x4B\xD0", "", "-1.0"),
    SKIPS(PICTURE("ZZ9", 0), "1 2", "3", "does not fit"),
    SKIPS(PICTURE("999", 0), " 12", "", "does not fit"),
    SKIPS(PICTURE("9.9", 1), "123", "", "does not fit"),
    SKIPS(PICTURE("9CR", 0), "1 R", "", "does not fit"),
    SKIPS(PICTURE("--9", 0), "--1", "", "does not fit"),
    FAILS(PICTURE("9(3)", 0), "123", "repeat counts"),
    REFUSES(PICTURE("$$9", 0), "100", "too large"),
    REFUSES(PICTURE("ZZ9", 0), "-1", "no sign"),
};

static const example texts[] = {
    READS(PADDED(ebcdic, 7), "\x40\xC3\x81\x86\x51\x40\0", "\xC1", " Café"),
    READS(PADDED(ebcdic, 2), "\x40\x40", "", ""),
    FAILS(PADDED(ebcdic, 2), "\x40", "fewer are left"),
    WRITES(PADDED(ebcdic, 3), "[", "\xBA\x40\x40"),
    EDITS(PADDED(ebcdic, 3), "\xC1\0\0", "B", "\xC2\0\0"),
    REFUSES(PADDED(ebcdic, 3), "a€", "code page"),
    REFUSES(PADDED(ebcdic, 3), "abcd", "too long"),
    READS(PADDED(ascii, 5), " a\n \0", "b", " a\n"),
    WRITES(PADDED(ascii, 3), "a", "a  "),
    REFUSES(PADDED(ascii, 1), "é", "too long"),
};

EXAMPLE_TEST(numbers)
EXAMPLE_TEST(pictures)
EXAMPLE_TEST(texts)

START_TEST(malformed_pictures_are_named) {
    static const char *const bad[] = {
        "", "X", "+9-", "S9CR", "++$$9", "9++", "9S", "$", "999999999999999999999999999999999999999"};
    for (size_t i = 0; i < COUNT(bad); i++)
        ck_assert_msg(pads_picture_problem(pads_string_of(bad[i])), "%s", bad[i]);
    ck_assert_ptr_null(pads_picture_problem(pads_string_of("-$$$,$$9.99")));
}
END_TEST

START_TEST(another_code_page_is_honoured) {
    const pads_char code_page[256] = {[0x9F] = 0x20AC};
    const char *bytes = "\x9F";
    pads_arena arena = {0};
    pads_buffer written = {0};
    pads_input in = {.end = bytes + 1, .binary = true, .arena = &arena, .code_page = code_page};
    pads_output out = {.bytes = &written, .binary = true, .code_page = code_page};
    pads_arg width = NUMBER(1);
    pads_string text;
    ck_assert(pads_read_ebcdic(&in, bytes, &width, &text) && pads_string_equal(text, pads_string_of("€")));
    ck_assert(pads_base_ebcdic.write(&out, &width, &text, (pads_string){0}));
    ck_assert_str_eq(pads_buffer_c_string(&written), bytes);
    pads_buffer_release(&written);
    pads_arena_release(&arena);
}
END_TEST

void add_mainframe_tests(TCase *tests) {
    ADD_EXAMPLES(tests, numbers);
    ADD_EXAMPLES(tests, pictures);
    ADD_EXAMPLES(tests, texts);
    tcase_add_test(tests, malformed_pictures_are_named);
    tcase_add_test(tests, another_code_page_is_honoured);
}
