/* The plain text of pads/text.h. */
#include "examples.h"

#include <inttypes.h>
#include <stdio.h>

START_TEST(integers_agree_with_printf) {
    uint64_t seed = 1;
    for (int i = 0; i < 300000; i++) {
        uint64_t bits = next_random(&seed) >> i % 64;
        char text[PADS_FORMAT_ROOM], expected[PADS_FORMAT_ROOM];
        *pads_format_uint64(text, bits) = '\0';
        snprintf(expected, sizeof expected, "%" PRIu64, bits);
        REQUIRE(strcmp(text, expected) == 0, "%s is written %s", expected, text);
        *pads_format_int64(text, (int64_t)~bits) = '\0';
        snprintf(expected, sizeof expected, "%" PRId64, (int64_t)~bits);
        REQUIRE(strcmp(text, expected) == 0, "%s is written %s", expected, text);
    }
}
END_TEST

#define SCALAR(kind_name, c_type)                                                                                      \
    { .kind = PADS_##kind_name, .size = sizeof(c_type), .scale = 2 }

static const struct {
    pads_type type;
    const char *text;
    const char *result; /* the value's own text, or the message */
} conversions[] = {
    {SCALAR(INT, pads_int), "-170141183460469231731687303715884105728", "-170141183460469231731687303715884105728"},
    {SCALAR(INT, pads_int), "170141183460469231731687303715884105728",
     "\"170141183460469231731687303715884105728\" is out of range"},
    {SCALAR(INT, pads_int), "1e20", "100000000000000000000"},
    {SCALAR(INT, int8_t), "-129", "\"-129\" is out of range"},
    {SCALAR(UINT, uint16_t), "-1", "\"-1\" is out of range"},
    {SCALAR(TIMESTAMP, int64_t), "1.5", "\"1.5\" is not an integer"},
    {SCALAR(DECIMAL, pads_decimal), "15e-1", "1.50"},
    {SCALAR(DECIMAL, pads_decimal), "0.001", "\"0.001\" has too many decimal places"},
    {SCALAR(FLOAT, float), "1e39", "\"1e39\" is out of range"},
    {SCALAR(FLOAT, double), "1\n", "\"1\\n\" is not a number"},
    {SCALAR(BOOL, bool), "false", "false"},
    {SCALAR(BOOL, bool), "yes", "\"yes\" is neither true nor false"},
    {SCALAR(CHAR, pads_char), "😀", "😀"},
    {SCALAR(CHAR, pads_char), "", "\"\" is not one character"},
    {SCALAR(BYTES, pads_bytes), "00Ff", "00ff"},
    {SCALAR(BYTES, pads_bytes), "abc", "\"abc\" is not pairs of hexadecimal digits"},
    {SCALAR(DATE, pads_time), "-0001-12-31", "-0001-12-31"},
    {SCALAR(DATE, pads_time), "2031-02-29", "\"2031-02-29\" is not a date like 2031-03-01"},
    {SCALAR(DATETIME, pads_time), "9999-12-31 23:00:00-05:00", "+10000-01-01T04:00:00Z"},
    {SCALAR(DATETIME, pads_time), "2031-03-01", "2031-03-01T00:00:00Z"},
};

START_TEST(scalars_convert_from_text) {
    const pads_type *type = &conversions[_i].type;
    pads_arena arena = {0};
    pads_buffer text = {0};
    pads_decimal value;
    pads_error error;
    if (pads_scalar_from_text(type, pads_string_of(conversions[_i].text), &arena, &value, &error))
        pads_put_scalar(&text, type, &value);
    else
        pads_buffer_put(&text, error.message);
    ck_assert_str_eq(pads_buffer_c_string(&text), conversions[_i].result);
    pads_buffer_release(&text);
    pads_arena_release(&arena);
}
END_TEST

START_TEST(every_character_survives_utf8) {
    for (pads_char character = 0; character <= 0x10FFFF; character = character == 0xD7FF ? 0xE000 : character + 1) {
        char bytes[PADS_FORMAT_ROOM];
        pads_char decoded;
        const char *end = pads_format_char(bytes, character);
        REQUIRE(pads_utf8_next(bytes, end, &decoded) == end && decoded == character, "U+%04X", character);
    }
}
END_TEST

START_TEST(malformed_utf8_is_stray_bytes) {
    static const char *const bad[] = {
        "\x80", "\xC0\xAF", "\xC3(", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xE2\x82", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80",
        "\xFF"};
    for (size_t i = 0; i < COUNT(bad); i++) {
        pads_char character;
        ck_assert_ptr_eq(pads_utf8_next(bad[i], bad[i] + strlen(bad[i]), &character), bad[i] + 1);
        ck_assert_uint_eq(character, PADS_STRAY_BYTE + (unsigned char)*bad[i]);
    }
    ck_assert(pads_utf8_is_valid(pads_string_of("plain for a while, then é€😀")));
    ck_assert(!pads_utf8_is_valid(pads_string_of("plain for a while, then \xE9 and more")));
    ck_assert_uint_eq(pads_char_as_unicode(PADS_STRAY_BYTE + 0x80), 0x20AC);
    ck_assert_uint_eq(pads_char_as_unicode(PADS_STRAY_BYTE + 0xE9), 0xE9);
}
END_TEST

START_TEST(escaped_text_stays_on_one_line) {
    pads_buffer text = {0};
    pads_put_escaped(&text, (pads_string)BYTES("é\n\x1B\xFF\\\"'\xC2\x85\0"), '"', 9);
    pads_put_escaped(&text, pads_string_of(" é\"cut"), 0, 3);
    ck_assert_str_eq(pads_buffer_c_string(&text), "é\\n\\x1B\\xFF\\\\\\\"'\\u0085\\x00 é\"...");
    pads_buffer_release(&text);
}
END_TEST

void add_text_tests(TCase *tests) {
    tcase_add_test(tests, integers_agree_with_printf);
    tcase_add_loop_test(tests, scalars_convert_from_text, 0, COUNT(conversions));
    tcase_add_test(tests, every_character_survives_utf8);
    tcase_add_test(tests, malformed_utf8_is_stray_bytes);
    tcase_add_test(tests, escaped_text_stays_on_one_line);
}
