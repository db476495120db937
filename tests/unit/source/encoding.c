#include "suites.h"

#include <pads/encoding.h>

typedef struct saved_text {
    pads_string input;
    const char *named;
    size_t skip;
    pads_string text;
    const char *line_end;
} saved_text;

static const saved_text saved_texts[] = {
    {BYTES(""), NULL, 0, BYTES(""), "\n"},
    {BYTES("a"), NULL, 0, BYTES("a"), "\n"},
    {BYTES("\xEF\xBB\xBF\"k\",v\r\n"), NULL, 0, BYTES("\"k\",v\r\n"), "\r\n"},
    {BYTES("\xEF\xBB"), NULL, 0, BYTES("\xEF\xBB"), "\n"},
    {BYTES("caf\xE9\n"), NULL, 0, BYTES("caf\xE9\n"), "\n"},
    {BYTES("a\rb\r"), NULL, 0, BYTES("a\rb\r"), "\r"},
    {BYTES("a\rb\n"), NULL, 0, BYTES("a\rb\n"), "\n"},
    {BYTES("a\0bcd\0efg\0"), NULL, 0, BYTES("a\0bcd\0efg\0"), "\n"},
    {BYTES("a\0b\0"), "utf8", 0, BYTES("a\0b\0"), "\n"},

    {BYTES("\xFF\xFEx\0\xE9\0\r\0\n\0"), NULL, 0, BYTES("x\u00E9\r\n"), "\r\n"},
    {BYTES("\xFE\xFF\0x\xD8\x3D\xDE\x00"), NULL, 0, BYTES("x\U0001F600"), "\n"},
    {BYTES("\xFF\xFE\xFF\xFEx\0"), NULL, 0, BYTES("\uFEFFx"), "\n"},
    {BYTES("x\0,\0\x0D\x54\n\0"), NULL, 0, BYTES("x,\u540D\n"), "\n"},
    {BYTES("\0x\0\n\0y"), NULL, 0, BYTES("x\ny"), "\n"},
    {BYTES("\n\0x\0"), NULL, 0, BYTES("\nx"), "\n"},
    {BYTES("\0x\0y"), "UTF-16", 0, BYTES("xy"), "\n"},
    {BYTES("\x0D\x54"), "UTF-16", 0, BYTES("\u540D"), "\n"},
    {BYTES("\xFF\xFEx\0"), "UTF-16LE", 0, BYTES("x"), "\n"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), NULL, 0, BYTES("x"), "\n"},
    {BYTES("\0\0\xFE\xFF\0\x01\xF6\0"), NULL, 0, BYTES("\U0001F600"), "\n"},
    {BYTES("\xEF\xBB\xBF\xC3\xA9"), "LATIN1", 0, BYTES("\u00E9"), "\n"},

    {BYTES("\x80\xE9\n"), "WINDOWS-1252", 0, BYTES("\u20AC\u00E9\n"), "\n"},
    {BYTES("\xC1\xF1\x25"), "IBM037", 0, BYTES("A1\n"), "\n"},
    {BYTES("\x93\xFA\x96\x7B|"), "CP932", 0, BYTES("\u65E5\u672C|"), "\n"},
    {BYTES("a\x1B$BF|\x1B(B\n"), "ISO-2022-JP", 0, BYTES("a\u65E5\n"), "\n"},

    /* Damage: a hole in a code page, a lone surrogate, an odd last byte, and the second code of one character. */
    {BYTES("a\x81z"), "WINDOWS-1252", 0, BYTES("a\x81z"), "\n"},
    {BYTES("\xC3\xA9"), "ASCII", 0, BYTES("\xFB\x83\xA9"), "\n"},
    {BYTES("\xFF\xFE\x3D\xD8x\0"), NULL, 0, BYTES("\xF8\xBD\xFB\x98x"), "\n"},
    {BYTES("\xFF\xFEx\0y"), NULL, 0, BYTES("x\xF9\xB9"), "\n"},
    {BYTES("\x87\x90"), "CP932", 0, BYTES("\x87\x90"), "\n"},

    {BYTES("title\n\nrow\n"), NULL, 2, BYTES("row\n"), "\n"},
    {BYTES("title\rrow\r"), NULL, 1, BYTES("row\r"), "\r"},
    {BYTES("\xFF\xFEt\0\r\0\n\0r\0"), NULL, 1, BYTES("r"), "\r\n"},
    {BYTES("only\ntitle"), NULL, 5, BYTES(""), "\n"},
};

static void assert_written_back(const pads_form *form, pads_string text, size_t step, pads_string expected) {
    pads_buffer out = {0};
    pads_error error = {0};
    pads_encoder *encoder = pads_encoder_open(form, NULL, &out, &error);
    bool written = encoder != NULL;
    for (size_t at = 0; written && at < text.length; at += step) {
        pads_string piece = {text.data + at, text.length - at < step ? text.length - at : step};
        written = pads_encoder_write(encoder, piece, &out, &error);
    }
    ck_assert_msg(written && pads_encoder_finish(encoder, &out, &error), "%s", error.message);
    assert_same_bytes(pads_buffer_string(&out), expected);
    pads_encoder_free(encoder);
    pads_buffer_release(&out);
}

START_TEST(text_is_read_as_it_was_saved_and_written_back) {
    const saved_text *saved = &saved_texts[_i];
    for (size_t step = 1; step <= saved->input.length + 1; step++) {
        pads_source source;
        open_text_source(&source, (pads_options){.encoding = saved->named, .skip = saved->skip});
        pads_buffer text = read_in_steps(&source, saved->input, step);
        ck_assert_int_eq(pads_source_flow(&source), PADS_FLOW_ENDED);
        assert_same_bytes(pads_buffer_string(&text), saved->text);
        assert_same_bytes(source.form.line_end, (pads_string){saved->line_end, strlen(saved->line_end)});
        assert_written_back(&source.form, saved->text, step, saved->input);
        pads_buffer_release(&text);
        pads_source_release(&source);
    }
}
END_TEST

static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UCS-2BE", "ASCII", "CP1252", "CP1255",
                                        "CP1258",   "IBM500",   "CP932",    "EUC-JP",  "GBK",   "BIG5",   "GB18030"};

START_TEST(random_bytes_come_back_however_they_arrive) {
    uint64_t seed = (uint64_t)_i;
    char bytes[20001] = "ab";
    for (size_t i = 2; i < sizeof bytes; i++)
        bytes[i] = (char)next_random(&seed);
    pads_string input = {bytes, sizeof bytes};
    pads_source whole;
    pads_source pieces;
    open_text_source(&whole, (pads_options){.encoding = encodings[_i]});
    open_text_source(&pieces, (pads_options){.encoding = encodings[_i]});
    pads_buffer text = read_in_steps(&whole, input, input.length);
    pads_buffer again = read_in_steps(&pieces, input, 1);
    assert_same_bytes(pads_buffer_string(&again), pads_buffer_string(&text));
    assert_written_back(&whole.form, pads_buffer_string(&text), text.length, input);
    assert_written_back(&whole.form, pads_buffer_string(&text), 1, input);
    pads_buffer_release(&text);
    pads_buffer_release(&again);
    pads_source_release(&whole);
    pads_source_release(&pieces);
}
END_TEST

START_TEST(an_encoder_refuses_what_it_cannot_write) {
    static const struct {
        pads_string text;
        const char *message;
    } refusals[] = {
        {BYTES("a\u20ACb"), "LATIN1 has no character U+20AC"},
        {BYTES("caf\xE9 noir"), "the byte 0xE9 is not UTF-8, so it cannot be written in LATIN1"},
        {BYTES("caf\xC3"), "the byte 0xC3 is not UTF-8, so it cannot be written in LATIN1"},
    };
    pads_buffer out = {0};
    pads_error error;
    pads_encoder *encoder = pads_encoder_open(&(pads_form){.encoding = "LATIN1"}, NULL, &out, &error);
    ck_assert(
        !(pads_encoder_write(encoder, refusals[_i].text, &out, &error) && pads_encoder_finish(encoder, &out, &error)));
    ck_assert_int_eq(error.status, PADS_ERROR_REFUSED);
    ck_assert_str_eq(error.message, refusals[_i].message);
    pads_encoder_free(encoder);
    pads_buffer_release(&out);
}
END_TEST

START_TEST(code_pages_have_one_byte_a_character) {
    pads_char characters[256];
    pads_error error;
    ck_assert(pads_load_code_page("IBM037", characters, &error));
    ck_assert_uint_eq(characters[0x4A], 0xA2);
    ck_assert(pads_load_code_page("IBM500", characters, &error));
    ck_assert_uint_eq(characters[0x4A], '[');
    ck_assert_uint_eq(characters[0x00], 0);
    const char *const unfit[] = {"UTF-8", "UTF-16", "IBM930", "no-such-page", "", "LATIN1//IGNORE"};
    for (size_t i = 0; i < sizeof unfit / sizeof *unfit; i++) {
        ck_assert(!pads_load_code_page(unfit[i], characters, &error));
        ck_assert_int_eq(error.status, PADS_ERROR_USAGE);
    }
}
END_TEST

START_TEST(a_cr_ends_lines_only_if_64_kib_hold_no_lf) {
    pads_buffer input = {0};
    pads_buffer_put(&input, "a\r");
    pads_buffer_repeat(&input, 'b', (64 << 10) - 3 + (size_t)_i);
    pads_buffer_put(&input, "\nc");
    pads_source source;
    open_text_source(&source, (pads_options){0});
    pads_buffer text = read_in_steps(&source, pads_buffer_string(&input), 777);
    ck_assert_int_eq(source.cr_ends_line, _i);
    assert_same_bytes(pads_buffer_string(&text), pads_buffer_string(&input));
    pads_buffer_release(&text);
    pads_buffer_release(&input);
    pads_source_release(&source);
}
END_TEST

START_TEST(only_what_is_undecided_is_held_back) {
    static const struct {
        pads_string fed, given;
    } waits[] = {
        {BYTES("a\n"), BYTES("a\n")},       {BYTES("1;"), BYTES("1;")},       {BYTES("ab\rc"), BYTES("ab")},
        {BYTES("a\rb\n"), BYTES("a\rb\n")}, {BYTES("a\0\n\0"), BYTES("a\n")}, {BYTES("\xEF\xBB"), BYTES("")},
    };
    pads_source source;
    pads_buffer text = {0};
    open_text_source(&source, (pads_options){0});
    pads_stream_feed(&source.origin.stream, waits[_i].fed.data, waits[_i].fed.length);
    drain(&source, &text);
    assert_same_bytes(pads_buffer_string(&text), waits[_i].given);
    ck_assert_int_eq(pads_source_flow(&source), PADS_FLOW_OPEN);
    pads_buffer_release(&text);
    pads_source_release(&source);
}
END_TEST

void add_encoding_tests(TCase *tests) {
    tcase_add_loop_test(tests, text_is_read_as_it_was_saved_and_written_back, 0,
                        sizeof saved_texts / sizeof *saved_texts);
    tcase_add_loop_test(tests, random_bytes_come_back_however_they_arrive, 0, sizeof encodings / sizeof *encodings);
    tcase_add_loop_test(tests, an_encoder_refuses_what_it_cannot_write, 0, 3);
    tcase_add_test(tests, code_pages_have_one_byte_a_character);
    tcase_add_loop_test(tests, a_cr_ends_lines_only_if_64_kib_hold_no_lf, 0, 2);
    tcase_add_loop_test(tests, only_what_is_undecided_is_held_back, 0, 6);
}
