#include "suites.h"

#include "scan/cpu.h"
#include "source/span.h"

static size_t usable_kernels(const pads_kernels *kernels[3]) {
    size_t count = 0;
    kernels[count++] = &pads_portable_kernels;
#ifdef __x86_64__
    if (pads_use_vectors())
        kernels[count++] = &pads_avx2_kernels;
    if (pads_use_vectors() && pads_has_byte_compression())
        kernels[count++] = &pads_avx512_kernels;
#endif
    return count;
}

/* One in `sparseness` of the bytes is drawn from `likely`. */
static void append_random(pads_buffer *out, size_t size, const char *likely, uint64_t sparseness, uint64_t *seed) {
    pads_buffer_reserve(out, size);
    for (size_t i = 0; i < size; i++) {
        uint64_t random = next_random(seed);
        bool is_likely = (random >> 32) % sparseness == 0;
        pads_buffer_put_byte(out, (char)(is_likely ? likely[random % strlen(likely)] : (char)random));
    }
}

static void check_index(const pads_index *index, const pads_span *span, const char *delimiters,
                        const pads_kernels *kernels) {
    const uint32_t *mark = index->first;
    uint64_t lines = 0;
    size_t wrong = 0;
    for (const char *at = span->begin; at < span->end; at++) {
        lines += *at == '\n';
        if (*at && strchr(delimiters, *at))
            wrong += *mark++ != (uint32_t)(uintptr_t)at;
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_eq(mark[0], (uint32_t)(uintptr_t)span->end + 1);
    ck_assert_uint_eq(mark[3], mark[0]);
    ck_assert_uint_eq(index->lines, lines);
    ck_assert_uint_eq(kernels->count_lines(span->begin, span->end), lines);
}

static void index_random_bytes(const pads_kernels *kernels, size_t before, size_t size, uint64_t *seed) {
    char delimiters[12] = "\r\n";
    for (size_t i = 2 + next_random(seed) % 10; i > 2; i--)
        delimiters[i - 1] = (char)(1 + next_random(seed) % 127);
    pads_scanner scanner;
    pads_scanner_init(&scanner, delimiters, kernels);
    pads_buffer bytes = {0};
    append_random(&bytes, before + size, delimiters, 1 + next_random(seed) % 12, seed);

    pads_span span = {0};
    pads_index index = {0};
    ck_assert(pads_span_reset(&span, NULL, before, size));
    ck_assert(pads_span_append(&span, NULL, (pads_string){bytes.data + before, size}));
    ck_assert(pads_index_build(&index, &scanner, &span, before, NULL));
    check_index(&index, &span, delimiters, kernels);
    pads_span_prepend(&span, (pads_string){bytes.data, before});
    pads_index_prepend(&index, &scanner, &span, before);
    check_index(&index, &span, delimiters, kernels);
    pads_index_release(&index, NULL);
    pads_span_release(&span, NULL);
    pads_buffer_release(&bytes);
}

START_TEST(every_kernel_finds_what_a_plain_loop_finds) {
    const pads_kernels *kernels[3];
    uint64_t seed = 1;
    for (size_t count = usable_kernels(kernels); count--;) {
        for (size_t size = 0; size < 400; size++)
            index_random_bytes(kernels[count], next_random(&seed) % 200, size, &seed);
        index_random_bytes(kernels[count], 70000, 300000, &seed);
    }
}
END_TEST

START_TEST(without_delimiters_the_index_is_its_sentinel) {
    pads_scanner scanner;
    pads_scanner_init(&scanner, "", pads_best_kernels());
    pads_span span = {0};
    pads_index index = {0};
    ck_assert(pads_span_reset(&span, NULL, 0, 0) && pads_span_append(&span, NULL, (pads_string)BYTES("a\nb\n")));
    ck_assert(pads_index_build(&index, &scanner, &span, 0, NULL));
    ck_assert_uint_eq(*index.first, (uint32_t)(uintptr_t)span.end + 1);
    pads_index_release(&index, NULL);
    pads_span_release(&span, NULL);
}
END_TEST

void add_scanner_tests(TCase *tests) {
    tcase_add_test(tests, every_kernel_finds_what_a_plain_loop_finds);
    tcase_add_test(tests, without_delimiters_the_index_is_its_sentinel);
}
