#include "base/time_format.h"

static const char *const months[] = {"January", "February", "March",     "April",   "May",      "June",
                                     "July",    "August",   "September", "October", "November", "December"};
static const char *const weekdays[] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
static const char *const halves[] = {"AM", "PM"};
static const char *const lower_halves[] = {"am", "pm"};

#define NUMBER(field, what, width, pad, may_be_short, least, most)                                                     \
    {                                                                                                                  \
        PADS_STEP_NUMBER, field, width, pad, may_be_short, least, most,                                                \
            "the " what " of {text} is out of range (" #least " to " #most ")", NULL                                   \
    }
#define NAME(field, list, width, least, most)                                                                          \
    { PADS_STEP_NAME, field, width, 0, false, least, most, NULL, list }
#define COMPOSITE(format)                                                                                              \
    { .kind = PADS_STEP_COMPOSITE, .text = (format) }

/* As in the C locale. No composite holds another. */
const pads_directive pads_directives[128] = {
    ['Y'] = NUMBER(PADS_YEAR, "year", 4, '0', false, 0, 9999),
    ['C'] = NUMBER(PADS_CENTURY, "century", 2, '0', false, 0, 99),
    ['y'] = NUMBER(PADS_YEAR_OF_CENTURY, "year", 2, '0', false, 0, 99),
    ['m'] = NUMBER(PADS_MONTH, "month", 2, '0', true, 1, 12),
    ['d'] = NUMBER(PADS_DAY, "day", 2, '0', true, 1, 31),
    ['e'] = NUMBER(PADS_DAY, "day", 2, ' ', true, 1, 31),
    ['j'] = NUMBER(PADS_DAY_OF_YEAR, "day", 3, '0', true, 1, 366),
    ['w'] = NUMBER(PADS_WEEKDAY, "weekday", 1, '0', false, 0, 6),
    ['u'] = NUMBER(PADS_ISO_WEEKDAY, "weekday", 1, '0', false, 1, 7),
    ['H'] = NUMBER(PADS_HOUR, "hour", 2, '0', true, 0, 23),
    ['k'] = NUMBER(PADS_HOUR, "hour", 2, ' ', true, 0, 23),
    ['I'] = NUMBER(PADS_CLOCK_HOUR, "hour", 2, '0', true, 1, 12),
    ['l'] = NUMBER(PADS_CLOCK_HOUR, "hour", 2, ' ', true, 1, 12),
    ['M'] = NUMBER(PADS_MINUTE, "minute", 2, '0', false, 0, 59),
    ['S'] = NUMBER(PADS_SECOND, "second", 2, '0', false, 0, 60),
    ['b'] = NAME(PADS_MONTH, months, 3, 1, 12),
    ['h'] = NAME(PADS_MONTH, months, 3, 1, 12),
    ['B'] = NAME(PADS_MONTH, months, 0, 1, 12),
    ['a'] = NAME(PADS_WEEKDAY, weekdays, 3, 0, 6),
    ['A'] = NAME(PADS_WEEKDAY, weekdays, 0, 0, 6),
    ['p'] = NAME(PADS_AFTERNOON, halves, 0, 0, 1),
    ['P'] = NAME(PADS_AFTERNOON, lower_halves, 0, 0, 1),
    ['f'] = {.kind = PADS_STEP_FRACTION},
    ['z'] = {.kind = PADS_STEP_OFFSET},
    ['Z'] = {.kind = PADS_STEP_ZONE},
    ['s'] = {.kind = PADS_STEP_EPOCH},
    ['n'] = {.kind = PADS_STEP_BLANKS},
    ['t'] = {.kind = PADS_STEP_BLANKS},
    ['%'] = {.kind = PADS_STEP_BYTE},
    ['F'] = COMPOSITE("%Y-%m-%d"),
    ['D'] = COMPOSITE("%m/%d/%y"),
    ['x'] = COMPOSITE("%m/%d/%y"),
    ['T'] = COMPOSITE("%H:%M:%S"),
    ['X'] = COMPOSITE("%H:%M:%S"),
    ['R'] = COMPOSITE("%H:%M"),
    ['r'] = COMPOSITE("%I:%M:%S %p"),
    ['c'] = COMPOSITE("%a %b %e %H:%M:%S %Y"),
};

static const char *flags_of(pads_step_kind kind) {
    switch (kind) {
    case PADS_STEP_NUMBER:
        return "-_0";
    case PADS_STEP_NAME:
        return "^";
    case PADS_STEP_FRACTION:
        return "123456789";
    case PADS_STEP_OFFSET:
        return ":";
    default:
        return "";
    }
}

const char *pads_time_format_problem(pads_string format) {
    if (format.length == 0)
        return "the time format is empty";
    for (pads_time_steps steps = pads_time_steps_of(format); steps.at < steps.end;) {
        char byte = *steps.at++;
        if (byte == '\n' || byte == '\r')
            return "a time format cannot hold a line end";
        if (byte != '%')
            continue;
        pads_time_step step = pads_take_directive(&steps);
        if (step.kind == PADS_STEP_UNKNOWN)
            return "the time format has an unknown directive: after % may come one of "
                   "aAbBcCdDefFhHIjklmMnpPrRsStTuwxXyYzZ%";
        if (step.flag && !strchr(flags_of(step.kind), step.flag))
            return "the time format has a flag that its directive does not take";
    }
    return NULL;
}
