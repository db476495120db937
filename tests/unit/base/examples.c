#include "examples.h"

#include <stdlib.h>

enum { MAX_QUOTED = 24, DAMAGED_COPIES = 40, ROOM = 1024 };

typedef union {
    pads_decimal decimal;
    pads_string string;
} any_value;

static pads_type type_of(const subject *type) {
    return (pads_type){.kind = type->kind, .size = type->size, .scale = PADS_ANY_SCALE};
}

/* All that a reader reports, with places as offsets and -1 for none. */
typedef struct {
    ptrdiff_t end, resume, fault_at;
    size_t crossing;
    bool starved, truncated;
    const char *message;
    char value[ROOM];
} outcome;

/* The input has a block of its own, so that a sanitizer sees any read outside it. */
static outcome read_bytes(const subject *type, const char *bytes, size_t length, bool open) {
    char *text = malloc(length ? length : 1);
    memcpy(text, bytes, length);
    pads_arena arena = {0};
    pads_input in = {
        .end = text + length, .open = open, .binary = type->binary, .arena = &arena, .max_quoted = MAX_QUOTED};
    any_value value;
    const char *end = type->base->read(&in, text, type->args, &value);
    outcome result = {-1, -1, -1, in.crossing.length, in.trouble & PADS_STARVED, false, "", ""};
    if (end) {
        pads_buffer shown = {0};
        pads_type described = type_of(type);
        pads_put_scalar(&shown, &described, &value);
        strncpy(result.value, pads_buffer_c_string(&shown), ROOM - 1);
        pads_buffer_release(&shown);
        result.end = end - text;
    } else {
        result.resume = in.resume ? in.resume - text : -1;
        result.fault_at = in.fault.at - text;
        result.truncated = in.truncated;
        result.message = in.fault.message;
    }
    pads_arena_release(&arena);
    free(text);
    return result;
}

static bool same_outcome(const outcome *a, const outcome *b) {
    return a->end == b->end && a->resume == b->resume && a->fault_at == b->fault_at && a->crossing == b->crossing &&
           a->truncated == b->truncated && a->message == b->message && strcmp(a->value, b->value) == 0;
}

static bool may_cross_lines(const subject *type) {
    const pads_base *const crossers[] = {&pads_base_text, &pads_base_quoted, &pads_base_cell, &pads_base_literal};
    for (size_t i = 0; i < COUNT(crossers); i++)
        if (type->base == crossers[i])
            return true;
    return type->binary;
}

static void check_cuts(const example *given, const char *bytes, size_t length) {
    outcome whole = read_bytes(&given->type, bytes, length, false);
    REQUIRE(whole.end <= (ptrdiff_t)length && whole.resume <= (ptrdiff_t)length, "line %d: past the end", given->line);
    for (size_t cut = 0; cut <= length; cut++) {
        outcome part = read_bytes(&given->type, bytes, cut, true);
        REQUIRE(part.starved || same_outcome(&part, &whole), "line %d: \"%.*s\" differs when cut at %zu", given->line,
                (int)length, bytes, cut);
        REQUIRE(!part.starved || may_cross_lines(&given->type) || !memchr(bytes, '\n', cut),
                "line %d: \"%.*s\" waits for more than its line", given->line, (int)cut, bytes);
    }
}

static void check_damaged_cuts(const example *given, const char *bytes, size_t length) {
    static const char troublemakers[] = "\n\n\r\"\\ .,:-+e09\xC3\xA9\xE2\xFF";
    uint64_t seed = (uint64_t)given->line;
    char damaged[ROOM];
    for (size_t copy = 0; copy < DAMAGED_COPIES; copy++) {
        memcpy(damaged, bytes, length);
        damaged[length] = '\n';
        for (size_t i = 0; i < copy % 4; i++)
            damaged[next_random(&seed) % (length + 1)] = troublemakers[next_random(&seed) % sizeof troublemakers];
        check_cuts(given, damaged, length + 1);
    }
}

/* Appends to `bytes`, and returns the refusal or NULL. */
static const char *write_value(const example *given, pads_string was, pads_buffer *bytes) {
    pads_arena arena = {0};
    pads_type described = type_of(&given->type);
    any_value value;
    pads_error error;
    REQUIRE(pads_scalar_from_text(&described, pads_string_of(given->value), &arena, &value, &error), "line %d: %s",
            given->line, error.message);
    pads_output out = {.bytes = bytes, .binary = given->type.binary, .line_end = BYTES("\n")};
    bool written = given->type.base->write(&out, given->type.args, &value, was);
    pads_arena_release(&arena);
    return written ? NULL : out.refusal;
}

static void check_round_trip(const example *given) {
    pads_buffer bytes = {0};
    const char *refusal = write_value(given, (pads_string){0}, &bytes);
    ck_assert_msg(!refusal, "line %d: %s", given->line, refusal);
    outcome again = read_bytes(&given->type, pads_buffer_c_string(&bytes), bytes.length, false);
    ck_assert_msg(again.end == (ptrdiff_t)bytes.length && strcmp(again.value, given->value) == 0,
                  "line %d: wrote \"%s\", which reads as \"%s\"", given->line, bytes.data, again.value);
    pads_buffer_release(&bytes);
}

static void check_reading(const example *given) {
    char bytes[ROOM];
    size_t length = given->bytes.length + given->context.length;
    memcpy(bytes, given->bytes.data, given->bytes.length);
    memcpy(bytes + given->bytes.length, given->context.data, given->context.length);
    outcome got = read_bytes(&given->type, bytes, length, false);
    ptrdiff_t extent = (ptrdiff_t)given->bytes.length;
    bool as_expected = given->kind == READING ? got.end == extent && strcmp(got.value, given->value) == 0
                                              : got.end < 0 && strstr(got.message, given->value) &&
                                                    got.resume == (given->resumes ? extent : -1);
    ck_assert_msg(as_expected, "line %d: got \"%s\" up to %td, or \"%s\" up to %td", given->line, got.value, got.end,
                  got.message, got.resume);
    check_cuts(given, bytes, length);
    check_damaged_cuts(given, bytes, length);
    if (given->kind == READING && given->type.kind != PADS_UNIT)
        check_round_trip(given);
}

static void check_writing(const example *given) {
    pads_buffer bytes = {0};
    pads_buffer_put(&bytes, "1");
    const char *refusal = write_value(given, given->context, &bytes);
    pads_string written = {pads_buffer_c_string(&bytes) + 1, bytes.length - 1};
    bool as_expected = given->kind == WRITING ? !refusal && pads_string_equal(written, given->bytes)
                                              : refusal && strstr(refusal, given->bytes.data) && written.length == 0;
    ck_assert_msg(as_expected, "line %d: wrote \"%s\", with the refusal \"%s\"", given->line, written.data,
                  refusal ? refusal : "");
    pads_buffer_release(&bytes);
}

void check_example(const example *given) {
    if (given->kind == READING || given->kind == REJECTING)
        check_reading(given);
    else
        check_writing(given);
}

bool reads_whole(pads_read_function *read, const pads_arg *args, const char *text, void *value) {
    pads_input in = {.end = text + strlen(text)};
    return read(&in, text, args, value) == in.end;
}

void add_tests(TCase *tests) {
    add_binary_tests(tests);
    add_float_tests(tests);
    add_mainframe_tests(tests);
    add_number_tests(tests);
    add_string_tests(tests);
    add_text_tests(tests);
    add_time_tests(tests);
    add_value_tests(tests);
}
