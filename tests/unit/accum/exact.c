/* What must be exact. The long constants are from Python's integers and its decimal module. */
#include "fixture.h"

#include <math.h>
#include <stdlib.h>

#define INT_128_MAX ((pads_int)(~(pads_uint)0 >> 1))

static const pads_type *const types[] = {&integer_type, &real_type, &text_type};

static void expect_sum(const pads_sum *sum, const char *expected) {
    pads_buffer text = {0};
    pads_put_sum(&text, sum);
    ck_assert_str_eq(pads_buffer_c_string(&text), expected);
    double real;
    ck_assert(pads_sum_to_double(sum, &real));
    ck_assert_double_eq(real, strtod(expected, NULL));
    pads_buffer_release(&text);
}

START_TEST(sums_pass_128_bits) {
    pads_sum sum = {0};
    expect_sum(&sum, "0");
    ck_assert(pads_sum_add(&sum, (pads_decimal){INT_128_MAX, 0}, UINT64_MAX));
    expect_sum(&sum, "3138550867693340381747753528143363976301043674442423599105");
    pads_sum_release(&sum);
    ck_assert(pads_sum_add(&sum, (pads_decimal){-INT_128_MAX - 1, 2}, UINT64_MAX));
    expect_sum(&sum, "-31385508676933403817477535281433639763194904185161331507.20");
    pads_sum_release(&sum);
}
END_TEST

START_TEST(sums_mix_scales) {
    pads_sum sum = {0};
    ck_assert(pads_sum_add(&sum, (pads_decimal){-123, 5}, 1));
    expect_sum(&sum, "-0.00123");
    ck_assert(pads_sum_add(&sum, (pads_decimal){7, -45}, 3));
    expect_sum(&sum, "20999999999999999999999999999999999999999999999.99877");
    pads_sum_release(&sum);
}
END_TEST

START_TEST(exactness_depends_only_on_the_whole) {
    enum { COUNT = 3000, TRACK = 100 };
    uint64_t random = (uint64_t)_i;
    size_t distinct = TRACK + (size_t)_i % 2;
    int64_t numbers[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        numbers[i] = (int64_t)(i * distinct / COUNT) * 7 - 300;
    pads_profile *whole = profile_in_parts(types[_i % 3], TRACK, numbers, COUNT, 1, &random);
    pads_profile *merged = profile_in_parts(types[_i % 3], TRACK, numbers, COUNT, 9, &random);
    ck_assert_int_eq(!whole->fields->column.sketch, distinct == TRACK);
    ck_assert_int_eq(!merged->fields->column.sketch, distinct == TRACK);
    char *reports[] = {json_of(whole), json_of(merged)};
    if (distinct == TRACK)
        ck_assert_str_eq(reports[0], reports[1]);
    free(reports[0]), free(reports[1]);
    pads_profile_free(whole), pads_profile_free(merged);
}
END_TEST

/* A report of the keys must hold each of `expected`, which ends with NULL, with exact counts and with a sketch. */
static void expect_report(const pads_type *type, pads_keys keys, const char *const *expected) {
    for (size_t track = 0; track <= keys.count; track += keys.count) {
        pads_profile *profile = new_profile(type, track);
        pads_keys first = {keys.keys, 1, keys.texts};
        pads_keys rest = {keys.keys + 1, keys.count - 1, keys.texts ? keys.texts + 1 : NULL};
        ck_assert(pads_profile_add(profile, profile->fields, first) &&
                  pads_profile_add(profile, profile->fields, rest));
        char *json = json_of(profile);
        for (const char *const *part = expected; *part; part++)
            ck_assert_msg(strstr(json, *part) != NULL, "no %s in %s", *part, json);
        free(json);
        pads_profile_free(profile);
    }
}

START_TEST(large_values_that_lie_close_keep_their_deviation) {
    static const int textbook[] = {2, 4, 4, 4, 5, 5, 7, 9};
    pads_key keys[8];
    for (size_t i = 0; i < 8; i++)
        keys[i] = pads_key_of_int(INT64_C(9000000000000000000) + textbook[i]);
    expect_report(&integer_type, (pads_keys){keys, 8, NULL},
                  (const char *[]){"\"sum\": 72000000000000000040,", "\"deviation\": 2,",
                                   "\"p25\": 9000000000000000004, \"p50\": 9000000000000000004, "
                                   "\"p75\": 9000000000000000005",
                                   NULL});
}
END_TEST

START_TEST(the_widest_integers_have_statistics) {
    static const pads_type wide = {.kind = PADS_INT, .size = sizeof(pads_int)};
    pads_key keys[] = {pads_key_of_int(INT_128_MAX), pads_key_of_int(-INT_128_MAX - 1), pads_key_of_int(INT_128_MAX)};
    expect_report(&wide, (pads_keys){keys, 3, NULL},
                  (const char *[]){"\"min\": -170141183460469231731687303715884105728,",
                                   "\"sum\": 170141183460469231731687303715884105726,",
                                   "\"to\": 170141183460469231731687303715884105727, \"count\": 2}]", NULL});
    expect_report(&wide, (pads_keys){(pads_key[]){keys[0], keys[0]}, 2, NULL},
                  (const char *[]){"\"sum\": 340282366920938463463374607431768211454,", NULL});
}
END_TEST

START_TEST(nans_are_left_out_and_infinities_are_not) {
    static const double reals[] = {NAN, 0.5, -NAN, -2.25, INFINITY};
    pads_key keys[5];
    for (size_t i = 0; i < 5; i++)
        keys[i] = pads_key_of_int(pads_rank_of_real(reals[i]));
    expect_report(&real_type, (pads_keys){keys, 4, NULL},
                  (const char *[]){"\"nan\": 2, \"min\": -2.25, \"max\": 0.5, \"sum\": -1.75, \"mean\": -0.875, "
                                   "\"deviation\": 1.375, \"distinct\": 3",
                                   "[{\"value\": \"NaN\", \"count\": 2", "{\"from\": -2.2, \"to\": -2.1,", NULL});
    expect_report(&real_type, (pads_keys){keys, 5, NULL},
                  (const char *[]){"\"max\": \"Infinity\", \"sum\": \"Infinity\"",
                                   "{\"from\": 0.5, \"to\": \"Infinity\", \"count\": 2}", NULL});
}
END_TEST

START_TEST(decimals_of_any_scale_are_counted_by_value) {
    static const pads_type computed = {.kind = PADS_DECIMAL, .size = sizeof(pads_decimal), .scale = PADS_ANY_SCALE};
    static const pads_decimal decimals[] = {{150, 2}, {-25, 3}, {15, 1}, {3, -1}};
    char rooms[4][PADS_DECIMAL_BYTES];
    pads_key keys[4];
    for (size_t i = 0; i < 4; i++) {
        pads_decimal_as_text(rooms[i], decimals[i]);
        keys[i] = pads_key_of_text((pads_string){rooms[i], PADS_DECIMAL_BYTES});
    }
    expect_report(&computed, (pads_keys){keys, 4, (const char *[]){rooms[0], rooms[1], rooms[2], rooms[3]}},
                  (const char *[]){"\"min\": -0.025, \"max\": 30, \"sum\": 32.975,", "\"distinct\": 3",
                                   "[{\"value\": 1.5, \"count\": 2", NULL});
}
END_TEST

START_TEST(texts_differ_in_every_byte_and_in_length) {
    enum { LONGEST = PADS_KEPT_TEXT + 40 };
    char text[LONGEST] = {0};
    pads_profile *profile = new_profile(&text_type, PADS_MOST_TRACK);
    for (size_t length = 0; length <= LONGEST; length++)
        for (size_t marked = 0; marked <= length; marked++) {
            memset(text, 0, sizeof text);
            if (marked < length)
                text[marked] = '\x80';
            pads_key key = pads_key_of_text((pads_string){text, length});
            ck_assert_uint_eq(pads_key_length(key), length);
            ck_assert(pads_profile_add(profile, profile->fields, (pads_keys){&key, 1, (const char *[]){text}}));
        }
    ck_assert_uint_eq(profile->fields->column.tally.length, (LONGEST + 1) * (LONGEST + 2) / 2);
    pads_profile_free(profile);
}
END_TEST

void add_exact_tests(TCase *tests) {
    tcase_add_test(tests, sums_pass_128_bits);
    tcase_add_test(tests, sums_mix_scales);
    tcase_add_loop_test(tests, exactness_depends_only_on_the_whole, 0, 24);
    tcase_add_test(tests, large_values_that_lie_close_keep_their_deviation);
    tcase_add_test(tests, the_widest_integers_have_statistics);
    tcase_add_test(tests, nans_are_left_out_and_infinities_are_not);
    tcase_add_test(tests, decimals_of_any_scale_are_counted_by_value);
    tcase_add_test(tests, texts_differ_in_every_byte_and_in_length);
}
