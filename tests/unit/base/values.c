/* The operations of pads/value.h and pads/type.h. */
#include "examples.h"

#include <math.h>

START_TEST(values_are_ordered) {
    ck_assert_int_lt(pads_string_compare((pads_string){0}, pads_string_of("a")), 0);
    ck_assert_int_gt(pads_string_compare(pads_string_of("é"), pads_string_of("zz")), 0);
    ck_assert_int_eq(pads_decimal_compare((pads_decimal){150, 2}, (pads_decimal){15, 1}), 0);
    ck_assert_int_lt(pads_decimal_compare((pads_decimal){-1, -100}, (pads_decimal){-5, 100}), 0);
    ck_assert_int_lt(pads_decimal_compare((pads_decimal){5, 100}, (pads_decimal){1, INT32_MIN}), 0);
    ck_assert_int_lt(pads_decimal_compare((pads_decimal){0, -100}, (pads_decimal){1, 100}), 0);
}
END_TEST

START_TEST(decimals_change_scale_only_exactly) {
    pads_decimal value = {-1500, 3};
    ck_assert(pads_decimal_rescale(&value, 1) && value.units == -15);
    ck_assert(!pads_decimal_rescale(&value, 0) && !pads_decimal_rescale(&value, 39));
    ck_assert(value.units == -15 && value.scale == 1);
    ck_assert(pads_decimal_to_double(value) == -1.5);
    ck_assert(pads_decimal_to_double((pads_decimal){1, -23}) == 1e23);
    ck_assert(pads_decimal_to_double((pads_decimal){123456789012345678, 30}) == 123456789012345678e-30);
}
END_TEST

/* pdatatype Tree = Leaf of Pfloat64 | Named of Pline | Wrapped of Tree | Many of Tree Plist */
typedef struct tree {
    uint32_t tag;
    union {
        double leaf;
        pads_string name;
        struct tree *wrapped;
        pads_list many;
    } as;
} tree;

enum { LEAF, NAMED, WRAPPED, MANY };

static const pads_type tree_type;
static const pads_type leaf_type = {.kind = PADS_FLOAT, .size = sizeof(double)};
static const pads_type name_type = {.kind = PADS_STRING, .size = sizeof(pads_string)};
static const pads_member element = {.type = &tree_type};
static const pads_type many_type = {
    .kind = PADS_LIST, .size = sizeof(pads_list), .member_count = 1, .members = &element};
static const pads_member constructors[] = {
    {"Leaf", &leaf_type, offsetof(tree, as), false},
    {"Named", &name_type, offsetof(tree, as), false},
    {"Wrapped", &tree_type, offsetof(tree, as), true},
    {"Many", &many_type, offsetof(tree, as), false},
};
static const pads_type tree_type = {
    .kind = PADS_DATATYPE, .size = sizeof(tree), .member_count = COUNT(constructors), .members = constructors};

START_TEST(a_copy_shares_nothing_with_its_original) {
    char name[] = "name";
    tree named = {NAMED, {.name = pads_string_of(name)}};
    tree items[] = {{LEAF, {.leaf = NAN}}, {WRAPPED, {.wrapped = &named}}, {LEAF, {.leaf = 0.0}}};
    tree original = {MANY, {.many = {items, COUNT(items)}}}, copy;
    pads_arena arena = {0};
    ck_assert(pads_value_copy(&tree_type, &copy, &original, &arena));
    ck_assert(pads_value_equal(&tree_type, &copy, &original));
    name[0] = 'g';
    ck_assert(!pads_value_equal(&tree_type, &copy, &original));
    name[0] = 'n';
    items[2].as.leaf = -0.0;
    ck_assert(!pads_value_equal(&tree_type, &copy, &original));
    pads_arena_release(&arena);
}
END_TEST

START_TEST(the_zeroed_parts_of_bad_records_copy_and_compare) {
    tree leaves[2] = {0};
    tree trees[] = {{WRAPPED, {.wrapped = NULL}},
                    {WRAPPED, {.wrapped = leaves}},
                    {MANY, {.many = {NULL, 2}}},
                    {MANY, {.many = {leaves, 2}}},
                    {NAMED, {.name = {NULL, 0}}}};
    pads_arena arena = {0};
    for (size_t i = 0; i < COUNT(trees); i++) {
        tree copy;
        ck_assert(pads_value_copy(&tree_type, &copy, &trees[i], &arena));
        for (size_t j = 0; j < COUNT(trees); j++)
            ck_assert_int_eq(pads_value_equal(&tree_type, &copy, &trees[j]), i == j);
    }
    pads_arena_release(&arena);
}
END_TEST

void add_value_tests(TCase *tests) {
    tcase_add_test(tests, values_are_ordered);
    tcase_add_test(tests, decimals_change_scale_only_exactly);
    tcase_add_test(tests, a_copy_shares_nothing_with_its_original);
    tcase_add_test(tests, the_zeroed_parts_of_bad_records_copy_and_compare);
}
