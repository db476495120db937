/* The formats of Pdate and Pdatetime, as a series of steps that their reader and their writer both follow. */
#ifndef PADS_BASE_TIME_FORMAT_H
#define PADS_BASE_TIME_FORMAT_H

#include <pads/value.h>

/* What is wrong with a format, as a constant; NULL if nothing is. */
const char *pads_time_format_problem(pads_string format);

typedef enum pads_time_field {
    PADS_YEAR,
    PADS_CENTURY,
    PADS_YEAR_OF_CENTURY,
    PADS_MONTH,
    PADS_DAY,
    PADS_DAY_OF_YEAR,
    PADS_WEEKDAY,     /* from Sunday, 0 */
    PADS_ISO_WEEKDAY, /* from Monday, 1 */
    PADS_HOUR,
    PADS_CLOCK_HOUR, /* 1 to 12 */
    PADS_AFTERNOON,
    PADS_MINUTE,
    PADS_SECOND,
    PADS_TIME_FIELDS,
} pads_time_field;

typedef enum pads_step_kind {
    PADS_STEP_UNKNOWN,
    PADS_STEP_BYTE,
    PADS_STEP_BLANKS,
    PADS_STEP_NUMBER,
    PADS_STEP_NAME,
    PADS_STEP_FRACTION,
    PADS_STEP_OFFSET,
    PADS_STEP_ZONE,
    PADS_STEP_EPOCH,
    PADS_STEP_COMPOSITE,
} pads_step_kind;

typedef struct pads_directive {
    uint8_t kind, field;
    uint8_t width;     /* of a number; of a name that is abbreviated */
    char pad;          /* of a number: '0' or ' ' */
    bool may_be_short; /* the number is read without its padding too */
    uint16_t least, most;
    const char *text;         /* of a composite, its format; of a number, the message if it is out of range */
    const char *const *names; /* from `least` to `most` */
} pads_directive;

extern const pads_directive pads_directives[128];

typedef struct pads_time_step {
    pads_step_kind kind;
    char letter; /* of the directive, or the byte itself */
    char flag;   /* one of - _ 0 ^ :, or the digits of a fraction from '1' to '9'; or 0 */
    const pads_directive *directive;
} pads_time_step;

typedef struct pads_time_steps {
    const char *at, *end;
    pads_string outer; /* what follows the composite that is being expanded */
} pads_time_steps;

static inline pads_time_steps pads_time_steps_of(pads_string format) {
    const char *text = format.length ? format.data : "";
    pads_time_steps steps = {text, text + format.length, {NULL, 0}};
    return steps;
}

static inline bool pads_is_time_flag(char byte) {
    return (byte >= '0' && byte <= ':') || byte == '-' || byte == '_' || byte == '^';
}

/* The step whose % has been passed. */
static inline pads_time_step pads_take_directive(pads_time_steps *steps) {
    pads_time_step step = {PADS_STEP_UNKNOWN, 0, 0, pads_directives};
    if (steps->at < steps->end && PADS_UNLIKELY(pads_is_time_flag(*steps->at)))
        step.flag = *steps->at++;
    if (steps->at < steps->end && (unsigned char)*steps->at < 128)
        step.letter = *steps->at++;
    step.directive += step.letter;
    step.kind = (pads_step_kind)step.directive->kind;
    return step;
}

/* False at the end of the format. Composites are expanded. */
static inline __attribute__((always_inline)) bool pads_next_time_step(pads_time_steps *steps, pads_time_step *step) {
    for (;;) {
        if (steps->at == steps->end && steps->outer.length == 0)
            return false;
        if (steps->at == steps->end)
            *steps = pads_time_steps_of(steps->outer);
        char byte = *steps->at++;
        if (byte != '%') {
            pads_time_step literal = {byte == ' ' ? PADS_STEP_BLANKS : PADS_STEP_BYTE, byte, 0, pads_directives};
            *step = literal;
            return true;
        }
        *step = pads_take_directive(steps);
        if (step->kind != PADS_STEP_COMPOSITE)
            return true;
        pads_string rest = pads_string_between(steps->at, steps->end);
        *steps = pads_time_steps_of(pads_string_of(step->directive->text));
        steps->outer = rest;
    }
}

/* Whether seconds that have just been passed take a fraction: not if the format goes on to one of its own. */
static inline bool pads_seconds_take_fraction(const pads_time_steps *steps) {
    const char *next = steps->at < steps->end ? steps->at : steps->outer.length ? steps->outer.data : "";
    return *next != '.' && *next != ',';
}

#endif
