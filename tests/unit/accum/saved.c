#include "accum/profile/saved.h"
#include "fixture.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { CHECKSUM_SIZE = 8 };

static pads_buffer save_some(const pads_type *type, size_t track) {
    static const int64_t numbers[] = {3, -1, 4, 1, -5, 9, 2, 6, 5, 3, 5};
    uint64_t random = 1;
    pads_profile *profile = profile_in_parts(type, track, numbers, sizeof numbers / sizeof *numbers, 1, &random);
    pads_buffer bytes = {0};
    pads_profile_save(profile, &bytes);
    pads_profile_free(profile);
    return bytes;
}

static void renew_checksum(const pads_buffer *bytes) {
    uint64_t checksum = pads_little_endian(XXH64(bytes->data, bytes->length - CHECKSUM_SIZE, 0));
    memcpy(bytes->data + bytes->length - CHECKSUM_SIZE, &checksum, CHECKSUM_SIZE);
}

static void expect_refusal(const pads_type *type, pads_bytes bytes, const char *reason) {
    pads_error error;
    ck_assert_ptr_null(pads_profile_load(type, bytes, &error));
    ck_assert_msg(strstr(error.message, reason) != NULL, "%s", error.message);
}

START_TEST(damage_is_refused) {
    pads_buffer bytes = save_some(&text_type, PADS_DEFAULT_TRACK);
    for (size_t i = 0; i < bytes.length; i++) {
        const char *reason = i < PADS_SAVED_MARK_SIZE ? "not a saved profile" : "damaged or cut short";
        expect_refusal(&text_type, (pads_bytes){bytes.data, i}, reason);
        bytes.data[i] ^= 1;
        expect_refusal(&text_type, pads_buffer_string(&bytes), reason);
        bytes.data[i] ^= 1;
    }
    pads_buffer_release(&bytes);
}
END_TEST

START_TEST(another_shape_or_a_later_version_is_refused) {
    pads_buffer bytes = save_some(&integer_type, PADS_DEFAULT_TRACK);
    expect_refusal(&real_type, pads_buffer_string(&bytes),
                   "\"(record): integer\" where this has \"(record): float64\"");
    bytes.data[PADS_SAVED_MARK_SIZE] = PADS_SAVED_VERSION + 1;
    renew_checksum(&bytes);
    expect_refusal(&integer_type, pads_buffer_string(&bytes), "later release");
    pads_buffer_release(&bytes);
}
END_TEST

/* As another program might write it: the checksum is right, and the contents are not. */
START_TEST(wrong_contents_are_refused_or_harmless) {
    static const pads_type *const types[] = {&integer_type, &real_type, &text_type};
    enum { TRIALS = 300, REACH = 70 };
    uint64_t random = (uint64_t)_i;
    size_t refused = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        pads_buffer bytes = save_some(types[_i % 3], _i % 2 ? PADS_DEFAULT_TRACK : 2);
        size_t reach = next_random(&random) % REACH;
        bytes.data[trial % 2 ? reach % bytes.length : bytes.length - 1 - reach % bytes.length] =
            (char)next_random(&random);
        renew_checksum(&bytes);
        pads_profile *loaded = pads_profile_load(types[_i % 3], pads_buffer_string(&bytes), NULL);
        pads_profile *merged = new_profile(types[_i % 3], PADS_DEFAULT_TRACK);
        refused += !loaded;
        ck_assert(!loaded || pads_profile_merge(merged, loaded));
        free(json_of(merged));
        pads_profile_free(merged);
        pads_profile_free(loaded);
        pads_buffer_release(&bytes);
    }
    ck_assert_uint_gt(refused, 0);
}
END_TEST

void add_saved_tests(TCase *tests) {
    tcase_add_test(tests, damage_is_refused);
    tcase_add_test(tests, another_shape_or_a_later_version_is_refused);
    tcase_add_loop_test(tests, wrong_contents_are_refused_or_harmless, 0, 6);
}
