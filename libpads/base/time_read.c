/* Reading dates and times. */
#include "base/time_read.h"

#include "base/scan.h"
#include "base/time_format.h"

#include <pads/runtime/plain_time.h>

enum { MAX_EPOCH_DIGITS = 18, ABBREVIATION = 3, FIRST_LEAP_YEAR = 1972, FIRST_YEAR_OF_1900S = 69 };

/* What the steps have found so far. */
typedef struct {
    uint16_t fields[PADS_TIME_FIELDS];
    unsigned seen; /* a bit for each field */
    int32_t nanoseconds, offset;
    bool has_epoch, before_epoch;
    uint64_t epoch;      /* the magnitude of %s */
    const char *problem; /* with a text that has the format's shape */
    pads_time_style style;
} findings;

static inline bool has(const findings *found, pads_time_field field) { return found->seen >> field & 1; }

static inline void note(findings *found, unsigned field, unsigned value) {
    found->fields[field] = (uint16_t)value;
    found->seen |= 1U << field;
}

/* The value of two digits at `at`, or -1. */
static inline int peek_pair(pads_input *in, const char *at) {
    if (!pads_is_digit(pads_peek(in, at)) || !pads_is_digit(pads_peek(in, at + 1)))
        return -1;
    return (at[0] - '0') * 10 + (at[1] - '0');
}

/* A number that touches the one before it has its full width, so that 2031031 is no date. */
static const char *read_any_number(pads_input *in, const char *at, bool after_digit, pads_time_step step,
                                   pads_time_style *style, unsigned *value) {
    const pads_directive *directive = step.directive;
    bool blank_padded = step.flag ? step.flag == '_' : directive->pad == ' ';
    int width = 0;
    while (blank_padded && width + 1 < directive->width && pads_peek(in, at + width) == ' ')
        width++;
    int blanks = width;
    for (*value = 0; width < directive->width && pads_is_digit(pads_peek(in, at + width)); width++)
        *value = *value * 10 + (unsigned)(at[width] - '0');
    if (width == directive->width)
        return at + width;
    style->unpadded |= (unsigned)!blank_padded << directive->field;
    bool may_be_short = step.flag == '-' || ((directive->may_be_short || blank_padded) && !after_digit);
    return width > blanks && may_be_short ? at + width : NULL;
}

/* Digits past the ninth are passed over. */
static const char *read_fraction(pads_input *in, const char *at, size_t most, findings *found) {
    size_t count = 0;
    uint64_t value = 0;
    for (; count < most && pads_is_digit(pads_peek(in, at + count)); count++)
        value = count < PADS_FRACTION_DIGITS ? value * 10 + (unsigned)(at[count] - '0') : value;
    value *= pads_word_power_of_ten(count < PADS_FRACTION_DIGITS ? PADS_FRACTION_DIGITS - count : 0);
    found->nanoseconds = (int32_t)value;
    found->style.fraction_digits = count;
    return count && (count == most || most == SIZE_MAX) ? at + count : NULL;
}

/* Only a point starts one: a comma after the seconds more often starts the next field. */
PADS_INLINE const char *read_optional_fraction(pads_input *in, const char *at, const pads_time_steps *steps,
                                               findings *found) {
    if (pads_peek(in, at) == '.' && pads_seconds_take_fraction(steps) && pads_is_digit(pads_peek(in, at + 1)))
        return read_fraction(in, at + 1, SIZE_MAX, found);
    return at;
}

PADS_INLINE const char *read_number(pads_input *in, const char *begin, const char *at, pads_time_step step,
                                    findings *found) {
    const pads_directive *directive = step.directive;
    int high = directive->width % 2 == 0 ? peek_pair(in, at) : -1;
    int low = directive->width == 4 && high >= 0 ? peek_pair(in, at + 2) : high;
    unsigned value = (unsigned)(directive->width == 4 ? high * 100 + low : low);
    if (PADS_LIKELY(low >= 0)) {
        at += directive->width;
    } else {
        unsigned irregular;
        at = read_any_number(in, at, at > begin && pads_is_digit(at[-1]), step, &found->style, &irregular);
        value = irregular;
    }
    if (PADS_UNLIKELY(value < directive->least || value > directive->most) && !found->problem)
        found->problem = directive->text;
    note(found, directive->field, value);
    return at;
}

/* How many letters of `name` stand at `at`, in any case. */
static inline size_t shared_letters(pads_input *in, const char *at, const char *name) {
    size_t count = 0;
    while (name[count] && (pads_peek(in, at + count) | 0x20) == (name[count] | 0x20))
        count++;
    return count;
}

/* Takes a name in full or abbreviated, whichever the directive writes. */
static const char *read_name(pads_input *in, const char *at, const pads_directive *directive, findings *found) {
    int first = pads_peek(in, at) | 0x20;
    for (unsigned value = directive->least; value <= directive->most; value++) {
        const char *name = directive->names[value - directive->least];
        size_t count = (*name | 0x20) == first ? shared_letters(in, at, name) : 0;
        if (count >= ABBREVIATION || name[count] == '\0') {
            note(found, directive->field, value);
            return at + (name[count] ? ABBREVIATION : count);
        }
    }
    return NULL;
}

static const char *read_offset(pads_input *in, const char *at, findings *found) {
    int sign = pads_peek(in, at);
    if ((sign | 0x20) == 'z') {
        found->style.offset = (pads_string){at, 1};
        return at + 1;
    }
    int hours = sign == '+' || sign == '-' ? peek_pair(in, at + 1) : -1;
    if (hours < 0)
        return NULL;
    const char *end = at + 3, *minutes_at = end + (pads_peek(in, end) == ':');
    int minutes = peek_pair(in, minutes_at);
    if (minutes < 0 && pads_is_digit(pads_peek(in, end)))
        return NULL;
    if (hours > 23 || minutes > 59)
        found->problem = "the offset of {text} is out of range (up to 23:59)";
    end = minutes < 0 ? end : minutes_at + 2;
    found->offset = (sign == '-' ? -60 : 60) * (hours * 60 + (minutes < 0 ? 0 : minutes));
    found->style.offset = pads_string_between(at, end);
    return end;
}

static const char *read_zone(pads_input *in, const char *at, findings *found) {
    const char *end = pads_match_word(in, at, "utc");
    end = end ? end : pads_match_word(in, at, "gmt");
    end = end ? end : pads_match_word(in, at, "z");
    if (end)
        found->style.zone = pads_string_between(at, end);
    return end;
}

static const char *read_epoch(pads_input *in, const char *at, findings *found) {
    found->has_epoch = true;
    found->before_epoch = pads_peek(in, at) == '-';
    found->epoch = 0;
    const char *digits = at + found->before_epoch;
    const char *end = pads_gather_digits(in, digits, &found->epoch);
    if (end - digits > MAX_EPOCH_DIGITS)
        found->problem = "the seconds of {text} are out of range (18 digits)";
    return end > digits ? end : NULL;
}

/* A space stands for one or more spaces; %n and %t take tabs too. */
static inline const char *read_blanks(pads_input *in, const char *at, char letter) {
    const char *end = at;
    for (int byte; (byte = pads_peek(in, end)) == ' ' || (byte == '\t' && letter != ' ');)
        end++;
    return end > at ? end : NULL;
}

PADS_INLINE const char *read_step(pads_input *in, const char *begin, const char *at, pads_time_step step,
                                  const pads_time_steps *steps, findings *found) {
    if (step.kind == PADS_STEP_BYTE)
        return pads_peek(in, at) == (unsigned char)step.letter && *at != '\n' && *at != '\r' ? at + 1 : NULL;
    if (step.kind == PADS_STEP_NUMBER) {
        at = read_number(in, begin, at, step, found);
        return at && step.letter == 'S' ? read_optional_fraction(in, at, steps, found) : at;
    }
    switch (step.kind) {
    case PADS_STEP_BLANKS:
        return read_blanks(in, at, step.letter);
    case PADS_STEP_NAME:
        return read_name(in, at, step.directive, found);
    case PADS_STEP_FRACTION:
        return read_fraction(in, at, pads_is_digit(step.flag) ? (size_t)(step.flag - '0') : SIZE_MAX, found);
    case PADS_STEP_OFFSET:
        return read_offset(in, at, found);
    case PADS_STEP_ZONE:
        return read_zone(in, at, found);
    case PADS_STEP_EPOCH:
        at = read_epoch(in, at, found);
        return at ? read_optional_fraction(in, at, steps, found) : NULL;
    default:
        return NULL;
    }
}

/* Without a year, a day that only leap years have falls in 1972, so that it prints as it was read. */
static inline unsigned year_of(const findings *found) {
    const uint16_t *fields = found->fields;
    if (PADS_LIKELY(has(found, PADS_YEAR)))
        return fields[PADS_YEAR];
    if (has(found, PADS_CENTURY))
        return fields[PADS_CENTURY] * 100U + fields[PADS_YEAR_OF_CENTURY];
    if (has(found, PADS_YEAR_OF_CENTURY))
        return fields[PADS_YEAR_OF_CENTURY] + (fields[PADS_YEAR_OF_CENTURY] >= FIRST_YEAR_OF_1900S ? 1900U : 2000U);
    bool needs_leap = (fields[PADS_MONTH] == 2 && fields[PADS_DAY] == 29) || fields[PADS_DAY_OF_YEAR] == 366;
    return needs_leap ? FIRST_LEAP_YEAR : 1970;
}

/* False if the calendar has no such day. */
static inline bool count_days(const findings *found, int64_t *days) {
    pads_day date = {year_of(found), found->fields[PADS_MONTH], found->fields[PADS_DAY]};
    *days = pads_days_since_1970(date);
    if (date.day > 28 && date.day > pads_days_in_month(date.year, date.month))
        return false;
    if (PADS_LIKELY(!has(found, PADS_DAY_OF_YEAR)))
        return true;
    *days = pads_days_since_1970((pads_day){date.year, 1, 1}) + found->fields[PADS_DAY_OF_YEAR] - 1;
    pads_day counted = pads_day_of(*days);
    return counted.year == date.year && (!has(found, PADS_MONTH) || counted.month == date.month) &&
           (!has(found, PADS_DAY) || counted.day == date.day);
}

static pads_time time_of_epoch(const findings *found) {
    pads_time time = {(int64_t)found->epoch, found->nanoseconds, found->offset};
    if (found->before_epoch) {
        time.seconds = -time.seconds - (time.nanoseconds > 0);
        time.nanoseconds = time.nanoseconds ? PADS_NANOSECONDS_A_SECOND - time.nanoseconds : 0;
    }
    return time;
}

static inline pads_time time_of_day(const findings *found, int64_t days) {
    const uint16_t *fields = found->fields;
    int hour = has(found, PADS_HOUR) ? fields[PADS_HOUR] : fields[PADS_CLOCK_HOUR] % 12 + 12 * fields[PADS_AFTERNOON];
    int seconds = hour * 3600 + fields[PADS_MINUTE] * 60 + fields[PADS_SECOND];
    return (pads_time){days * PADS_SECONDS_A_DAY + seconds - found->offset, found->nanoseconds, found->offset};
}

static const char *reject_shape(pads_input *in, const char *at, pads_string format) {
    const char *problem = pads_time_format_problem(format);
    return pads_reject_with_text(in, at, problem ? problem : "expected a time like {text}, found {found}", format);
}

static const char *read_time(pads_input *in, const char *begin, pads_string format, findings *found, pads_time *time) {
    static const findings defaults = {.fields = {[PADS_MONTH] = 1, [PADS_DAY] = 1}};
    *found = defaults;
    const char *at = begin;
    pads_time_step step;
    for (pads_time_steps steps = pads_time_steps_of(format); at && pads_next_time_step(&steps, &step);)
        at = read_step(in, begin, at, step, &steps, found);
    if (!at || at == begin)
        return reject_shape(in, begin, format);
    if (found->problem)
        return pads_reject_span(in, begin, at, found->problem);
    int64_t days;
    if (!count_days(found, &days))
        return pads_reject_span(in, begin, at, "{text} names a day that does not exist");
    *time = found->has_epoch ? time_of_epoch(found) : time_of_day(found, days);
    return at;
}

const char *pads_read_styled_time(pads_input *in, const char *at, pads_string format, pads_time *time,
                                  pads_time_style *style) {
    findings found;
    at = read_time(in, at, format, &found, time);
    *style = found.style;
    return at;
}

static const char *read_plain_time(const pads_input *in, const char *at, pads_string format, pads_time *time) {
    pads_plain_time plain = pads_plain_time_at(at);
    if (in->end - at < PADS_PLAIN_REACH)
        return NULL;
    for (size_t i = 0; i < format.length; i++)
        if (!pads_plain_time_step(&plain, format.data[i]))
            return NULL;
    return pads_plain_time_end(&plain, time);
}

const char *pads_read_datetime(pads_input *in, const char *at, const pads_arg *args, void *value) {
    findings found;
    const char *end = read_plain_time(in, at, args[0].text, value);
    return end ? end : read_time(in, at, args[0].text, &found, value);
}

/* With a time of day it is the date in UTC of that instant; without one, an offset does not move the date. */
const char *pads_read_date(pads_input *in, const char *at, const pads_arg *args, void *value) {
    findings found;
    pads_time time = {0};
    at = read_time(in, at, args[0].text, &found, &time);
    if (!at)
        return NULL;
    bool is_instant = found.has_epoch || has(&found, PADS_HOUR) || has(&found, PADS_CLOCK_HOUR);
    int64_t days = pads_floor_divide(time.seconds + (is_instant ? 0 : time.offset), PADS_SECONDS_A_DAY);
    *(pads_time *)value = (pads_time){days * PADS_SECONDS_A_DAY, 0, 0};
    return at;
}
