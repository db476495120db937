/* Compressed input, and files that change while they are read. */
#include "suites.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

static void append_gzip(pads_buffer *out, pads_string text) {
    z_stream zlib = {.next_in = (const Bytef *)text.data, .avail_in = (unsigned)text.length};
    ck_assert_int_eq(deflateInit2(&zlib, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    zlib.avail_out = (unsigned)text.length + 1000;
    zlib.next_out = (Bytef *)pads_buffer_reserve(out, zlib.avail_out);
    ck_assert_int_eq(deflate(&zlib, Z_FINISH), Z_STREAM_END);
    pads_buffer_advance(out, (char *)zlib.next_out);
    deflateEnd(&zlib);
}

static void append_zstd(pads_buffer *out, pads_string text) {
    ZSTD_CCtx *context = ZSTD_createCCtx();
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    size_t room = ZSTD_compressBound(text.length);
    size_t size = ZSTD_compress2(context, pads_buffer_reserve(out, room), room, text.data, text.length);
    ck_assert(!ZSTD_isError(size));
    out->length += size;
    ZSTD_freeCCtx(context);
}

static const struct {
    void (*append)(pads_buffer *out, pads_string text);
    const char *truncated, *damaged;
} formats[] = {
    {append_gzip, "the gzip data is truncated", "the gzip data is damaged: "},
    {append_zstd, "the zstd data is truncated", "the zstd data is damaged: "},
};

static pads_buffer numbered_lines(int count) {
    pads_buffer text = {0};
    for (int line = 0; line < count; line++)
        pads_buffer_printf(&text, "line %d\n", line);
    return text;
}

/* `failure` is how the message starts, or NULL. */
static void assert_unpacks(pads_string packed, pads_string expected, const char *failure) {
    const size_t steps[] = {1, 4099, SIZE_MAX / 2};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        pads_source source;
        open_text_source(&source, (pads_options){0});
        pads_buffer text = read_in_steps(&source, packed, steps[i]);
        assert_same_bytes(pads_buffer_string(&text), expected);
        ck_assert_int_eq(pads_source_flow(&source), failure ? PADS_FLOW_BROKEN : PADS_FLOW_ENDED);
        ck_assert_msg(!failure || strncmp(source.error.message, failure, strlen(failure)) == 0, "%s",
                      source.error.message);
        pads_buffer_release(&text);
        pads_source_release(&source);
    }
}

START_TEST(members_are_joined_and_damage_comes_after_them) {
    pads_buffer lines = numbered_lines(30000);
    pads_string text = pads_buffer_string(&lines);
    pads_buffer packed = {0};
    formats[_i].append(&packed, (pads_string){text.data, 1001});
    formats[_i].append(&packed, (pads_string){"", 0});
    formats[_i].append(&packed, (pads_string){text.data + 1001, text.length - 1001});
    assert_unpacks(pads_buffer_string(&packed), text, NULL);
    assert_unpacks((pads_string){packed.data, packed.length - 1}, text, formats[_i].truncated);
    assert_unpacks((pads_string){packed.data, 5}, (pads_string){"", 0}, formats[_i].truncated);
    packed.data[packed.length - 1] ^= 1;
    assert_unpacks(pads_buffer_string(&packed), text, formats[_i].damaged);
    packed.data[packed.length - 1] ^= 1;
    pads_buffer_put(&packed, "plain text after the archive");
    assert_unpacks(pads_buffer_string(&packed), text, formats[_i].damaged);
    pads_buffer_release(&packed);
    pads_buffer_release(&lines);
}
END_TEST

START_TEST(padding_and_skippable_frames_are_passed_over) {
    pads_buffer packed = {0};
    append_gzip(&packed, (pads_string)BYTES("\xFF\xFEx\0\n\0"));
    pads_buffer_repeat(&packed, 0, 512);
    assert_unpacks(pads_buffer_string(&packed), (pads_string)BYTES("x\n"), NULL);
    packed.length = 0;
    pads_buffer_put_string(&packed, (pads_string)BYTES("\x53\x2A\x4D\x18\2\0\0\0xy"));
    append_zstd(&packed, (pads_string)BYTES("x\n"));
    assert_unpacks(pads_buffer_string(&packed), (pads_string)BYTES("x\n"), NULL);
    pads_buffer_release(&packed);
}
END_TEST

static void write_file(const char *path, const char *mode, const char *text) {
    FILE *file = fopen(path, mode);
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void assert_gives(pads_source *source, const char *expected) {
    pads_buffer text = {0};
    drain(source, &text);
    ck_assert_str_eq(pads_buffer_c_string(&text), expected);
    pads_buffer_release(&text);
}

typedef struct scratch {
    char folder[32], log[48], old[48];
} scratch;

static scratch make_scratch(void) {
    scratch names = {.folder = "source-test-XXXXXX"};
    ck_assert_ptr_nonnull(mkdtemp(names.folder));
    snprintf(names.log, sizeof names.log, "%s/log", names.folder);
    snprintf(names.old, sizeof names.old, "%s/old", names.folder);
    return names;
}

static void remove_scratch(const scratch *names) {
    unlink(names->log);
    unlink(names->old);
    rmdir(names->folder);
}

START_TEST(a_followed_file_may_grow_be_truncated_and_be_rotated) {
    scratch names = make_scratch();
    pads_source source;
    open_text_source(&source, (pads_options){0});
    write_file(names.log, "w", "one\n");
    ck_assert(pads_origin_open(&source.origin, names.log, true));
    assert_gives(&source, "one\n");
    write_file(names.log, "a", "two\n");
    assert_gives(&source, "two\n");
    write_file(names.log, "w", "3\n");
    assert_gives(&source, "3\n");
    write_file(names.log, "w", "longer than before\n");
    assert_gives(&source, "longer than before\n");
    ck_assert_int_eq(rename(names.log, names.old), 0);
    assert_gives(&source, "");
    write_file(names.log, "w", "");
    assert_gives(&source, "");
    write_file(names.old, "a", "late\n");
    write_file(names.log, "a", "new\n");
    assert_gives(&source, "late\nnew\n");
    ck_assert_int_eq(pads_source_flow(&source), PADS_FLOW_OPEN);
    pads_source_release(&source);
    remove_scratch(&names);
}
END_TEST

START_TEST(a_file_that_shrinks_breaks_the_source) {
    scratch names = make_scratch();
    pads_source source;
    open_text_source(&source, (pads_options){0});
    write_file(names.log, "w", "one\ntwo\n");
    ck_assert(pads_origin_open(&source.origin, names.log, false));
    ck_assert_int_eq(truncate(names.log, 4), 0);
    char bytes[8];
    pads_error error;
    ck_assert(!pads_source_read_at(&source, 0, bytes, sizeof bytes, &error));
    ck_assert_str_eq(error.message, "the file shrank while it was being read");
    assert_gives(&source, "one\n");
    ck_assert_int_eq(pads_source_flow(&source), PADS_FLOW_BROKEN);
    ck_assert_str_eq(source.error.message, error.message);
    pads_source_release(&source);
    remove_scratch(&names);
}
END_TEST

void add_layer_tests(TCase *tests) {
    tcase_add_loop_test(tests, members_are_joined_and_damage_comes_after_them, 0, 2);
    tcase_add_test(tests, padding_and_skippable_frames_are_passed_over);
    tcase_add_test(tests, a_followed_file_may_grow_be_truncated_and_be_rotated);
    tcase_add_test(tests, a_file_that_shrinks_breaks_the_source);
}
