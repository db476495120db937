/* Base types tested from tables, with values in the forms of pads/text.h. */
#ifndef TESTS_BASE_EXAMPLES_H
#define TESTS_BASE_EXAMPLES_H

#include "unit.h"

#include <pads/runtime/base.h>
#include <pads/text.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BYTES(literal)                                                                                                 \
    { literal, sizeof(literal) - 1 }
#define TEXT(literal)                                                                                                  \
    { .text = BYTES(literal) }
#define NUMBER(value)                                                                                                  \
    { .number = (value) }

/* A base type with its arguments. */
typedef struct {
    const pads_base *base;
    pads_kind kind;
    size_t size;
    bool binary;
    pads_arg args[PADS_MAX_ARGS];
} subject;

#define IN_TEXT(name, kind, c_type, ...)                                                                               \
    {                                                                                                                  \
        &pads_base_##name, PADS_##kind, sizeof(c_type), false, { __VA_ARGS__ }                                         \
    }
#define IN_BINARY(name, kind, c_type, ...)                                                                             \
    {                                                                                                                  \
        &pads_base_##name, PADS_##kind, sizeof(c_type), true, { __VA_ARGS__ }                                          \
    }
#define NO_ARGS NUMBER(0)

typedef enum { READING, REJECTING, WRITING, REFUSING } example_kind;

typedef struct {
    example_kind kind;
    int line;
    subject type;
    pads_string bytes;
    const char *value;   /* or a part of the message */
    pads_string context; /* the input after `bytes`, or the text that is replaced */
    bool resumes;
} example;

/* It reads `bytes` and stops before `rest`. The value, written afresh, reads back the same. */
#define READS(type, bytes, rest, value)                                                                                \
    { READING, __LINE__, type, BYTES(bytes), value, BYTES(rest), false }
/* It fails, and knows that the bad value ends after `bytes`; or it fails and does not know. */
#define SKIPS(type, bytes, rest, message)                                                                              \
    { REJECTING, __LINE__, type, BYTES(bytes), message, BYTES(rest), true }
#define FAILS(type, bytes, message)                                                                                    \
    { REJECTING, __LINE__, type, BYTES(bytes), message, BYTES(""), false }
#define WRITES(type, value, bytes)                                                                                     \
    { WRITING, __LINE__, type, BYTES(bytes), value, {NULL, 0}, false }
#define EDITS(type, was, value, bytes)                                                                                 \
    { WRITING, __LINE__, type, BYTES(bytes), value, BYTES(was), false }
#define REFUSES(type, value, message)                                                                                  \
    { REFUSING, __LINE__, type, BYTES(message), value, {NULL, 0}, false }

/* Also cuts every input, and seeded damage to it, at every byte: the result must not change without notice. */
void check_example(const example *given);

#define EXAMPLE_TEST(table)                                                                                            \
    START_TEST(table##_hold) { check_example(&(table)[_i]); }                                                          \
    END_TEST
#define ADD_EXAMPLES(tests, table) tcase_add_loop_test(tests, table##_hold, 0, COUNT(table))

/* Check's own assertions cost a system call even when they hold, which is too slow for a million. */
#define REQUIRE(condition, ...) ((condition) ? (void)0 : (void)ck_abort_msg(__VA_ARGS__))

/* Whether `read` takes all of `text`. */
bool reads_whole(pads_read_function *read, const pads_arg *args, const char *text, void *value);

void add_binary_tests(TCase *tests);
void add_float_tests(TCase *tests);
void add_mainframe_tests(TCase *tests);
void add_number_tests(TCase *tests);
void add_string_tests(TCase *tests);
void add_text_tests(TCase *tests);
void add_time_tests(TCase *tests);
void add_value_tests(TCase *tests);

#endif
