/* For generated code: how a regex's matcher reads the input, a unit at a time. */
#ifndef PADS_RUNTIME_REGEX_H
#define PADS_RUNTIME_REGEX_H

#include <pads/runtime/base.h>
#include <pads/text.h>

PADS_BEGIN_API

/* A unit is a byte in binary data and a pads_char in text; or one of these, which no character can be. */
enum {
    PADS_UNIT_END = 0xD800, /* of the input, or of the line for a match that stays in it; no regex takes it */
    PADS_UNIT_CR_OF_CRLF,
    PADS_UNIT_CR_ENDING_LINE,
};

typedef struct pads_regex_unit {
    pads_char value;
    const char *end;
} pads_regex_unit;

/* The unit of text at `at`, whatever stands there. */
pads_regex_unit pads_regex_any_unit(pads_input *in, const char *at, bool in_line);

static inline pads_regex_unit pads_regex_text_unit(pads_input *in, const char *at, bool in_line) {
    if (PADS_UNLIKELY(at >= in->end || (signed char)*at <= '\r'))
        return pads_regex_any_unit(in, at, in_line);
    pads_regex_unit unit = {(unsigned char)*at, at + 1};
    return unit;
}

static inline pads_regex_unit pads_regex_binary_unit(pads_input *in, const char *at, bool in_line) {
    pads_regex_unit unit = {PADS_UNIT_END, at};
    if (!pads_at_end(in, at) && !(in_line && *at == '\n')) {
        unit.value = (unsigned char)*at;
        unit.end = at + 1;
    }
    return unit;
}

/* A matcher's result: `end`, or NULL if the parse must stop. What it read between `kept` and `reach` will be read
 * again, perhaps from each of those bytes, so that counts as work. */
static inline const char *pads_regex_result(pads_input *in, const char *end, const char *kept, const char *reach) {
    enum { BYTES_IN_A_STEP = 16 };
    ptrdiff_t wasted = reach - kept;
    return PADS_LIKELY(wasted < BYTES_IN_A_STEP) || pads_spend(in, reach, (size_t)wasted / BYTES_IN_A_STEP) ? end
                                                                                                            : NULL;
}

PADS_END_API
#endif
