/* Writing dates and times. What a format can hold is settled by reading the text back. */
#include "base/scan.h"
#include "base/time_format.h"
#include "base/time_read.h"
#include "base/write.h"

#include <pads/runtime/calendar.h>
#include <pads/text.h>
#include <stdlib.h>

#define CANNOT_HOLD "the format cannot hold this time"

enum { THURSDAY = 4, MICROSECOND_DIGITS = 6 };

/* A time as a format shows it. */
typedef struct {
    pads_time time;
    uint64_t fields[PADS_TIME_FIELDS];
    int32_t fraction; /* in nanoseconds; away from zero after a negative %s */
    pads_time_style style;
} shown_time;

static void split_fields(shown_time *shown) {
    int64_t local = shown->time.seconds + shown->time.offset;
    int64_t days = pads_floor_divide(local, PADS_SECONDS_A_DAY);
    unsigned seconds = pads_floor_remainder(local, PADS_SECONDS_A_DAY);
    pads_day date = pads_day_of(days);
    uint64_t *fields = shown->fields;
    fields[PADS_YEAR] = (uint64_t)date.year;
    fields[PADS_CENTURY] = fields[PADS_YEAR] / 100;
    fields[PADS_YEAR_OF_CENTURY] = fields[PADS_YEAR] % 100;
    fields[PADS_MONTH] = date.month;
    fields[PADS_DAY] = date.day;
    fields[PADS_DAY_OF_YEAR] = (uint64_t)(days - pads_days_since_1970((pads_day){date.year, 1, 1}) + 1);
    fields[PADS_WEEKDAY] = pads_floor_remainder(days + THURSDAY, 7);
    fields[PADS_ISO_WEEKDAY] = (fields[PADS_WEEKDAY] + 6) % 7 + 1;
    fields[PADS_HOUR] = seconds / 3600;
    fields[PADS_CLOCK_HOUR] = (fields[PADS_HOUR] + 11) % 12 + 1;
    fields[PADS_AFTERNOON] = fields[PADS_HOUR] / 12;
    fields[PADS_MINUTE] = seconds / 60 % 60;
    fields[PADS_SECOND] = seconds % 60;
}

static void put_padded(pads_buffer *out, uint64_t value, size_t width, char pad) {
    char digits[PADS_FORMAT_ROOM];
    size_t count = (size_t)(pads_format_uint64(digits, value) - digits);
    pads_buffer_repeat(out, pad, width > count ? width - count : 0);
    pads_buffer_append(out, digits, count);
}

static void put_number(pads_buffer *out, pads_time_step step, const shown_time *shown) {
    const pads_directive *directive = step.directive;
    bool unpadded = step.flag == '-' || (shown->style.unpadded >> directive->field & 1);
    bool blank_padded = step.flag ? step.flag == '_' : directive->pad == ' ';
    put_padded(out, shown->fields[directive->field], unpadded ? 0 : directive->width, blank_padded ? ' ' : '0');
}

static void put_name(pads_buffer *out, pads_time_step step, const shown_time *shown) {
    const pads_directive *directive = step.directive;
    const char *name = directive->names[shown->fields[directive->field] - directive->least];
    for (size_t i = 0; i < (directive->width ? directive->width : strlen(name)); i++)
        pads_buffer_put_byte(out, (char)(step.flag == '^' ? name[i] & ~0x20 : name[i]));
}

/* At least `least` digits, and as many as the fraction needs. */
static void put_fraction(pads_buffer *out, int32_t nanoseconds, size_t least) {
    char digits[PADS_FRACTION_DIGITS];
    size_t count = PADS_FRACTION_DIGITS;
    pads_format_digits(digits, (uint32_t)nanoseconds, count);
    while (count > 0 && digits[count - 1] == '0')
        count--;
    pads_buffer_append(out, digits, count);
    pads_buffer_repeat(out, '0', least > count ? least - count : 0);
}

static void put_optional_fraction(pads_buffer *out, const pads_time_steps *steps, const shown_time *shown) {
    if (!pads_seconds_take_fraction(steps) || (!shown->fraction && !shown->style.fraction_digits))
        return;
    pads_buffer_put_byte(out, '.');
    put_fraction(out, shown->fraction, shown->style.fraction_digits);
}

static size_t fraction_digits(pads_time_step step, const shown_time *shown) {
    if (step.flag)
        return (size_t)(step.flag - '0');
    return shown->style.fraction_digits ? shown->style.fraction_digits : MICROSECOND_DIGITS;
}

static void put_offset(pads_buffer *out, pads_time_step step, const shown_time *shown) {
    pads_string was = shown->style.offset;
    unsigned minutes = (unsigned)abs(shown->time.offset) / 60;
    if (was.length == strlen("Z") && minutes == 0) {
        pads_buffer_put_string(out, was);
        return;
    }
    pads_buffer_put_byte(out, shown->time.offset < 0 ? '-' : '+');
    put_padded(out, minutes / 60, 2, '0');
    if (was.length == strlen("+hh") && minutes % 60 == 0)
        return;
    if (was.length ? was.length != strlen("+hhmm") : step.flag == ':')
        pads_buffer_put_byte(out, ':');
    put_padded(out, minutes % 60, 2, '0');
}

static void put_epoch(pads_buffer *out, shown_time *shown) {
    pads_time time = shown->time;
    if (time.seconds < 0)
        pads_buffer_put_byte(out, '-');
    if (time.seconds < 0 && time.nanoseconds) {
        time.seconds++;
        shown->fraction = PADS_NANOSECONDS_A_SECOND - time.nanoseconds;
    }
    put_padded(out, (uint64_t)pads_magnitude(time.seconds), 0, '0');
}

static void put_step(pads_buffer *out, pads_time_step step, shown_time *shown) {
    switch (step.kind) {
    case PADS_STEP_BLANKS:
        pads_buffer_put_byte(out, step.letter == 't' ? '\t' : ' ');
        break;
    case PADS_STEP_NUMBER:
        put_number(out, step, shown);
        break;
    case PADS_STEP_NAME:
        put_name(out, step, shown);
        break;
    case PADS_STEP_FRACTION:
        put_fraction(out, shown->fraction, fraction_digits(step, shown));
        break;
    case PADS_STEP_OFFSET:
        put_offset(out, step, shown);
        break;
    case PADS_STEP_ZONE:
        pads_buffer_put_string(out, shown->style.zone.length ? shown->style.zone : pads_string_of("UTC"));
        break;
    case PADS_STEP_EPOCH:
        put_epoch(out, shown);
        break;
    default:
        pads_buffer_put_byte(out, step.letter);
    }
}

static bool reads_back(const pads_output *out, size_t start, pads_read_function *read, const pads_arg *args,
                       pads_time time) {
    pads_string text = pads_written(out, start);
    pads_input in = pads_input_for(out, text);
    pads_time found;
    return read(&in, text.data, args, &found) == in.end && found.seconds == time.seconds &&
           found.nanoseconds == time.nanoseconds;
}

static void put_time(pads_buffer *out, pads_string format, shown_time shown) {
    split_fields(&shown);
    pads_time_step step;
    for (pads_time_steps steps = pads_time_steps_of(format); pads_next_time_step(&steps, &step);) {
        put_step(out, step, &shown);
        if (step.kind == PADS_STEP_EPOCH || (step.kind == PADS_STEP_NUMBER && step.letter == 'S'))
            put_optional_fraction(out, &steps, &shown);
    }
}

void pads_spell_time(pads_buffer *out, pads_string format, int64_t seconds) {
    if (!pads_time_format_problem(format))
        put_time(out, format, (shown_time){.time.seconds = seconds});
}

/* Writes the time at `offset` from UTC, unless it would then not read back. */
static bool try_offset(pads_output *out, pads_read_function *read, const pads_arg *args, shown_time shown,
                       int32_t offset) {
    if (offset <= -PADS_SECONDS_A_DAY || offset >= PADS_SECONDS_A_DAY)
        return false;
    size_t start = out->bytes->length;
    shown.time.offset = offset;
    put_time(out->bytes, args[0].text, shown);
    return out->bytes->failed || reads_back(out, start, read, args, shown.time) ||
           pads_refuse_from(out, start, CANNOT_HOLD);
}

static bool is_time(pads_time time) {
    return time.nanoseconds >= 0 && time.nanoseconds < PADS_NANOSECONDS_A_SECOND && time.seconds > INT64_MIN / 2 &&
           time.seconds < INT64_MAX / 2;
}

/* The offset is the value's own, or else that of `was`; UTC if the format cannot hold that. */
static bool write_time(pads_output *out, pads_read_function *read, const pads_arg *args, pads_time time,
                       pads_string was) {
    const char *problem = pads_time_format_problem(args[0].text);
    if (problem || !is_time(time))
        return pads_refuse(out, problem ? problem : CANNOT_HOLD);
    shown_time shown = {.time = time, .fraction = time.nanoseconds};
    if (was.data) {
        pads_input in = pads_input_for(out, was);
        pads_time old;
        if (!pads_read_styled_time(&in, was.data, args[0].text, &old, &shown.style))
            shown.style = (pads_time_style){0};
        else if (time.offset == 0)
            time.offset = old.offset;
    }
    return (time.offset && try_offset(out, read, args, shown, time.offset)) || try_offset(out, read, args, shown, 0);
}

static bool write_date(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    return write_time(out, pads_read_date, args, *(const pads_time *)value, was);
}

static bool write_datetime(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    return write_time(out, pads_read_datetime, args, *(const pads_time *)value, was);
}

PADS_DEFINE_BASE(date, write_date);
PADS_DEFINE_BASE(datetime, write_datetime);
