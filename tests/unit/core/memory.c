#include "unit.h"

#include <pads/arena.h>
#include <pads/buffer.h>

START_TEST(arena_keeps_what_precedes_a_mark) {
    pads_arena arena = {0};
    const char *kept = pads_arena_copy(&arena, "kept", 5);
    pads_arena_mark mark = pads_arena_here(&arena);
    size_t size = pads_arena_size(&arena);
    for (size_t i = 0; i < 1000; i++)
        ck_assert_uint_eq((uintptr_t)pads_arena_zeroed(&arena, i * 131) % PADS_ARENA_ALIGNMENT, 0);
    pads_arena_rewind(&arena, mark);
    ck_assert_uint_eq(pads_arena_size(&arena), size);
    ck_assert_str_eq(kept, "kept");
    pads_arena_release(&arena);
}
END_TEST

START_TEST(arena_extension_keeps_the_contents) {
    pads_arena arena = {0};
    char *text = pads_arena_copy(&arena, "text", 5);
    ck_assert_ptr_eq(pads_arena_extend(&arena, text, 5, 100), text);
    ck_assert_str_eq(pads_arena_extend(&arena, text, 100, 1 << 20), "text");
    ck_assert_ptr_null(pads_arena_allocate(&arena, SIZE_MAX));
    pads_arena_release(&arena);
}
END_TEST

static void *refuse(void *context, void *block, size_t size) {
    (void)context, (void)block, (void)size;
    return NULL;
}

START_TEST(buffer_remembers_a_refusal) {
    pads_allocator allocator = {refuse, NULL};
    pads_buffer buffer = {.allocator = &allocator};
    pads_buffer_printf(&buffer, "%d", 42);
    ck_assert(buffer.failed);
    ck_assert_str_eq(pads_buffer_c_string(&buffer), "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, arena_keeps_what_precedes_a_mark);
    tcase_add_test(tests, arena_extension_keeps_the_contents);
    tcase_add_test(tests, buffer_remembers_a_refusal);
}
