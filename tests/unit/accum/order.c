#include "accum/profile/order.h"
#include "fixture.h"

enum { MOST_ITEMS = 3000 };

/* The keys are of both signs, and of `_i` bits. Each entry's count marks whether it has been met. */
START_TEST(keys_of_any_width_come_out_in_order) {
    static pads_entry entries[MOST_ITEMS];
    static pads_ordered items[MOST_ITEMS];
    uint64_t random = (uint64_t)_i;
    size_t count = next_random(&random) % MOST_ITEMS;
    for (size_t i = 0; i < count; i++) {
        pads_uint bits = (pads_uint)next_random(&random) << 64;
        bits |= next_random(&random);
        entries[i] = (pads_entry){.key = pads_key_of_int((pads_int)bits >> (128 - _i))};
        items[i] = (pads_ordered){&entries[i], {PADS_CODED_INTEGER, 0}};
    }
    pads_order_by_value(items, count);
    size_t faults = 0;
    for (size_t i = 0; i < count; i++) {
        faults += entries[items[i].entry - entries].count++;
        faults += i > 0 && pads_key_int(items[i - 1].entry->key) > pads_key_int(items[i].entry->key);
    }
    ck_assert_uint_eq(faults, 0);
}
END_TEST

void add_order_tests(TCase *tests) { tcase_add_loop_test(tests, keys_of_any_width_come_out_in_order, 1, 129); }
