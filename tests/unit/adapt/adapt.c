#include "adapt/order.h"
#include "unit.h"

#include <pads/adapt.h>
#include <stdlib.h>
#include <string.h>

enum { AT_THE_FRONT, AT_THE_BACK, IN_THE_MIDDLE, ANYWHERE, PATTERNS };

/* Returns the relabelling for each insertion. */
static double fill_order(int pattern, size_t count) {
    pads_order order;
    pads_tick *ticks = calloc(count, sizeof *ticks);
    uint64_t seed = 1;
    pads_order_init(&order, NULL);
    bool is_right = true;
    for (size_t i = 0; i < count; i++) {
        size_t choices[] = {0, i, i < 100 ? i : i - i % 2, (size_t)(next_random(&seed) % (i + 1))};
        is_right &=
            pads_order_insert(&order, choices[pattern] ? &ticks[choices[pattern] - 1] : &order.origin, &ticks[i]);
    }
    for (pads_tick *tick = &order.origin; tick->next; tick = tick->next) {
        if (next_random(&seed) % 4 == 0 && tick->next->next)
            pads_order_remove_next(&order, tick);
        is_right &= pads_order_precedes(&order, tick, tick->next) && !pads_order_precedes(&order, tick->next, tick);
    }
    ck_assert(is_right);
    while (order.origin.next)
        pads_order_remove_next(&order, &order.origin);
    free(ticks);
    return (double)order.relabelled / (double)count;
}

START_TEST(order_is_kept_with_constant_work) {
    ck_assert_double_lt(fill_order(_i, 1 << 10), 8);
    ck_assert_double_lt(fill_order(_i, 1 << 19), 8);
}
END_TEST

static bool ints_equal(const void *a, const void *b) { return *(const int *)a == *(const int *)b; }

static const pads_mod_type int_type = {sizeof(int), ints_equal, NULL};

static int int_in(const pads_mod *mod) { return *(const int *)pads_mod_value(mod); }

typedef struct {
    pads_mod *source;
    pads_continuation *reader;
    pads_mod *other;
} task;

static void start(pads_adapt *adapt, const void *closure) {
    const task *work = closure;
    pads_adapt_read(adapt, work->source, work->reader, work, sizeof *work);
}

static pads_mod *derive(pads_adapt *adapt, task work) { return pads_adapt_mod(adapt, &int_type, start, &work); }

static void write_tens(pads_adapt *adapt, const void *value, const void *closure) {
    (void)closure;
    pads_adapt_write(adapt, &(int){*(const int *)value / 10});
}

/* If the value is not 0, it is a hundredth of the other, by way of a modifiable of its own. */
static void choose(pads_adapt *adapt, const void *value, const void *closure) {
    if (*(const int *)value)
        start(adapt,
              &(task){derive(adapt, (task){((const task *)closure)->other, write_tens, NULL}), write_tens, NULL});
    else
        pads_adapt_write(adapt, &(int){-1});
}

static uint64_t runs_after_change(pads_adapt *adapt, pads_mod *input, int value) {
    uint64_t before = pads_adapt_count(adapt).runs;
    pads_adapt_change(adapt, input, &value);
    ck_assert(pads_adapt_propagate(adapt, NULL));
    return pads_adapt_count(adapt).runs - before;
}

START_TEST(only_affected_reads_run_and_obsolete_ones_are_freed) {
    pads_adapt *adapt = pads_adapt_new(NULL);
    pads_mod *flag = pads_adapt_input(adapt, &int_type, &(int){1}),
             *number = pads_adapt_input(adapt, &int_type, &(int){0});
    pads_mod *result = derive(adapt, (task){flag, choose, number});
    ck_assert_uint_eq(runs_after_change(adapt, number, 500), 3);
    ck_assert_uint_eq(runs_after_change(adapt, number, 500), 0);
    ck_assert_uint_eq(runs_after_change(adapt, number, 509), 1);
    ck_assert_uint_eq(runs_after_change(adapt, number, 700), 2);
    ck_assert_int_eq(int_in(result), 7);
    pads_adapt_change(adapt, number, &(int){900});
    ck_assert_uint_eq(runs_after_change(adapt, flag, 0), 1);
    ck_assert_int_eq(int_in(result), -1);
    ck_assert_uint_eq(pads_adapt_count(adapt).reads, 1);
    ck_assert_uint_eq(pads_adapt_count(adapt).mods, 3);
    ck_assert(!pads_mod_is_read(number));
    ck_assert_uint_eq(runs_after_change(adapt, flag, 1), 3);
    ck_assert_int_eq(int_in(result), 9);
    pads_adapt_free(adapt);
}
END_TEST

static pads_mod *own_result;

static void misbehave(pads_adapt *adapt, const void *value, const void *closure) {
    const task *work = closure;
    switch (*(const int *)value) {
    case 0:
        return;
    case 1:
        pads_adapt_write(adapt, value);
        break;
    case 2:
        pads_adapt_change(adapt, work->source, value);
        break;
    case 3:
        pads_adapt_propagate(adapt, NULL);
        break;
    case 4:
        pads_adapt_read(adapt, own_result, write_tens, NULL, 0);
        return;
    default:
        break;
    }
    pads_adapt_write(adapt, value);
}

START_TEST(misuse_is_reported) {
    static const char *const messages[] = {"ended without a write", "went on after its write", "within a computation",
                                           "within a computation",  "before it is written",    "outside any modifiable",
                                           "only an input",         "still read is discarded"};
    pads_adapt *adapt = pads_adapt_new(NULL);
    pads_mod *input = pads_adapt_input(adapt, &int_type, &_i);
    own_result = derive(adapt, (task){input, misbehave, NULL});
    if (_i > 4)
        ck_assert(pads_adapt_propagate(adapt, NULL));
    if (_i == 5)
        pads_adapt_write(adapt, &_i);
    else if (_i == 6)
        pads_adapt_change(adapt, own_result, &_i);
    else if (_i == 7)
        pads_adapt_discard(adapt, input);
    pads_error error;
    ck_assert(!pads_adapt_propagate(adapt, &error));
    ck_assert_int_eq(error.status, PADS_ERROR_USAGE);
    ck_assert_msg(strstr(error.message, messages[_i]), "%s", error.message);
    pads_adapt_free(adapt);
}
END_TEST

static void *ration(void *left, void *block, size_t size) {
    if (size == 0)
        free(block);
    return size > 0 && --*(int *)left != 0 ? realloc(block, size) : NULL;
}

START_TEST(each_refused_allocation_is_reported) {
    for (int refused = 1, left = 0; left <= 0; refused++) {
        left = refused;
        pads_adapt *adapt = pads_adapt_new(&(pads_allocator){ration, &left});
        pads_mod *input = adapt ? pads_adapt_input(adapt, &int_type, &(int){300}) : NULL;
        pads_mod *result = adapt ? derive(adapt, (task){input, choose, input}) : NULL;
        pads_error error = {.status = PADS_ERROR_MEMORY};
        bool is_done = adapt && pads_adapt_propagate(adapt, &error);
        ck_assert(left > 0 ? is_done && int_in(result) == 3 : !is_done && error.status == PADS_ERROR_MEMORY);
        pads_adapt_free(adapt);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, order_is_kept_with_constant_work, 0, PATTERNS);
    tcase_add_test(tests, only_affected_reads_run_and_obsolete_ones_are_freed);
    tcase_add_loop_test(tests, misuse_is_reported, 0, 8);
    tcase_add_test(tests, each_refused_allocation_is_reported);
}
