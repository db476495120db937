#include "suites.h"

#include "source/pace.h"

static const struct {
    double cost, least_cost;
    size_t share;
} shares[] = {{0, 0, 1000}, {3, 0, 1000}, {0, 4, 1000}, {3, 4, 1000},
              {4, 4, 1000}, {5, 4, 800},  {8, 4, 500},  {99, 4, 500}};

START_TEST(a_share_follows_the_speed_down_to_a_half) {
    pads_pace pace = {.cost = shares[_i].cost};
    ck_assert_uint_eq(pads_pace_share(&pace, shares[_i].least_cost, 1000), shares[_i].share);
}
END_TEST

START_TEST(the_fastest_thread_sets_the_pace_until_it_slows) {
    pads_pace untimed = {0}, fast = {.cost = 4}, slow = {.cost = 5};
    ck_assert_double_eq(pads_pace_least(&untimed, 0), 0);
    double least = pads_pace_least(&slow, pads_pace_least(&fast, pads_pace_least(&slow, 0)));
    ck_assert_double_eq_tol(least, 4, 0.1);
    for (int block = 0; block < 20; block++)
        least = pads_pace_least(&slow, least);
    ck_assert_double_eq(least, 5);
}
END_TEST

void add_pace_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_share_follows_the_speed_down_to_a_half, 0, sizeof shares / sizeof *shares);
    tcase_add_test(tests, the_fastest_thread_sets_the_pace_until_it_slows);
}
