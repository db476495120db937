/* Estimates against the truth, which is found by sorting all the values. */
#include "fixture.h"

#include <math.h>
#include <stdlib.h>

enum { COUNT = 400000, SHAPES = 4, LATECOMER = -7 };

/* A column of many distinct values, whose last hundredth is a value that has not come before. */
static int64_t *make_numbers(int shape, uint64_t *random) {
    int64_t *numbers = malloc(COUNT * sizeof *numbers);
    ck_assert_ptr_nonnull(numbers);
    for (int64_t i = 0; i < COUNT; i++) {
        uint64_t drawn = next_random(random);
        int64_t shapes[SHAPES] = {i, (int64_t)(drawn >> 24), (int64_t)(drawn >> 30 >> drawn % 34), i % 16384 << 20};
        numbers[i] = i < COUNT - COUNT / 100 ? shapes[shape] : LATECOMER;
    }
    return numbers;
}

static int ascending(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) - (*(const int64_t *)a < *(const int64_t *)b);
}

static double count_below(const int64_t *sorted, pads_int limit) {
    size_t count = 0;
    while (count < COUNT && sorted[count] < limit)
        count++;
    return (double)count;
}

static void check_distinct(const pads_summary *summary, const int64_t *sorted) {
    double distinct = 1;
    for (size_t i = 1; i < COUNT; i++)
        distinct += sorted[i] != sorted[i - 1];
    ck_assert(!summary->exact);
    ck_assert_double_eq_tol((double)summary->distinct, distinct, (double)summary->distinct_error);
}

static void check_moments(const pads_summary *summary, const int64_t *sorted, double unit) {
    long double sum = 0;
    long double squares = 0;
    for (size_t i = 0; i < COUNT; i++)
        sum += sorted[i];
    for (size_t i = 0; i < COUNT; i++)
        squares += (sorted[i] - sum / COUNT) * (sorted[i] - sum / COUNT);
    ck_assert_double_eq_tol(summary->mean / unit / (double)(sum / COUNT), 1, 1e-9);
    ck_assert_double_eq_tol(summary->deviation / unit / sqrt((double)(squares / COUNT)), 1, 1e-9);
}

static void check_ranks(const pads_summary *summary, const int64_t *sorted) {
    double slack = summary->rank_error * COUNT;
    ck_assert_double_lt(summary->rank_error, 0.017);
    for (size_t i = 0; i < PADS_QUANTILES; i++) {
        double rank = COUNT / 100.0 * pads_quantile_percents[i];
        ck_assert_double_le(count_below(sorted, summary->quantiles[i].units), rank + slack);
        ck_assert_double_ge(count_below(sorted, summary->quantiles[i].units + 1), rank - slack);
    }
    uint64_t below = 0;
    for (size_t i = 0; i < summary->histogram.bin_count; below += summary->histogram.counts[i++])
        ck_assert_double_eq_tol((double)below, count_below(sorted, summary->histogram.edges[i].units), slack);
    ck_assert_uint_eq(below, COUNT);
}

static void check_integers(const pads_summary *summary, const int64_t *sorted) {
    pads_int sum = 0;
    for (size_t i = 0; i < COUNT; i++)
        sum += sorted[i];
    ck_assert(summary->moments.sum.length == 1 && summary->moments.sum.terms[0].low == (pads_uint)sum);
    ck_assert(summary->moments.spread.min.units == sorted[0]);
    ck_assert(summary->moments.spread.max.units == sorted[COUNT - 1]);
    check_ranks(summary, sorted);
    for (const pads_frequent *each = summary->top; each < summary->top + summary->top_count; each++) {
        pads_int value = pads_key_int(each->entry.key);
        double count = count_below(sorted, value + 1) - count_below(sorted, value);
        ck_assert_double_eq_tol((double)each->entry.count, count, (double)each->error);
    }
}

START_TEST(estimates_keep_their_bounds) {
    static const pads_type *const types[] = {&integer_type, &real_type, &text_type};
    static const char *const latecomers[] = {"{\"value\": -7,", "{\"value\": -1.75,", "\"a long text, number -7\""};
    uint64_t random = (uint64_t)_i;
    const pads_type *type = types[_i % 3];
    int64_t *numbers = make_numbers(_i / 3 % SHAPES, &random);
    size_t parts = _i < 3 * SHAPES ? 1 : 12;
    pads_profile *profile = profile_in_parts(type, PADS_DEFAULT_TRACK, numbers, COUNT, parts, &random);
    qsort(numbers, COUNT, sizeof *numbers, ascending);
    pads_summary summary;
    ck_assert(pads_summarize(&summary, profile, profile->fields, 100));
    ck_assert_uint_le(summary.counts.length, PADS_SAMPLE_SIZE + PADS_SAMPLE_SIZE / 50);
    check_distinct(&summary, numbers);
    if (type != &text_type)
        check_moments(&summary, numbers, type == &real_type ? 0.25 : 1);
    if (type == &integer_type)
        check_integers(&summary, numbers);
    char *json = json_of(profile);
    ck_assert_msg(strstr(json, latecomers[_i % 3]) != NULL, "no latecomer in %s", json);
    free(json);
    pads_summary_release(&summary);
    pads_profile_free(profile);
    free(numbers);
}
END_TEST

/* Keys in arithmetic progression, in either half of the key, are what a weak hash gets wrong. */
START_TEST(distinct_counts_have_the_error_of_a_perfect_hash) {
    enum { TRIALS = 112 };
    uint64_t random = 1;
    double squares = 0;
    for (unsigned shift = 0; shift < TRIALS; shift++) {
        pads_distinct distinct = {0};
        uint64_t count = 2000 + next_random(&random) % 60000;
        for (uint64_t i = 0; i < count; i++)
            pads_distinct_add(&distinct, pads_key_of_int((pads_int)((pads_uint)i << shift)));
        double error = pads_distinct_estimate(&distinct) / (double)count - 1;
        ck_assert_double_lt(fabs(error), PADS_DISTINCT_ERROR);
        squares += error * error;
    }
    ck_assert_double_lt(sqrt(squares / TRIALS), 1.04 / sqrt(PADS_REGISTERS));
}
END_TEST

void add_estimate_tests(TCase *tests) {
    tcase_add_loop_test(tests, estimates_keep_their_bounds, 0, 2 * 3 * SHAPES);
    tcase_add_test(tests, distinct_counts_have_the_error_of_a_perfect_hash);
}
