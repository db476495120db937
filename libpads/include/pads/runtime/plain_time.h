/* For generated code: a short cut for the commonest times, those of %Y %m %d %b %H %M %S %F %T and %z with every
 * number at its full width. It gives up at any surprise, and leaves the rest, and all errors, to the general reader. */
#ifndef PADS_RUNTIME_PLAIN_TIME_H
#define PADS_RUNTIME_PLAIN_TIME_H

#include <pads/runtime/base.h>
#include <pads/runtime/calendar.h>

PADS_BEGIN_API

#define PADS_PLAIN_STEP static inline __attribute__((always_inline)) bool

typedef struct pads_plain_time {
    const char *at;
    bool in_directive; /* the last byte of the format was its % */
    unsigned century, year, month, day, hour, minute, second;
    int32_t offset;
} pads_plain_time;

static inline pads_plain_time pads_plain_time_at(const char *at) {
    pads_plain_time plain = {at, false, 19, 70, 1, 1, 0, 0, 0, 0};
    return plain;
}

PADS_PLAIN_STEP pads_plain_byte(const pads_input *in, pads_plain_time *plain, char byte) {
    return plain->at < in->end && *plain->at++ == byte;
}

PADS_PLAIN_STEP pads_plain_pair(const pads_input *in, pads_plain_time *plain, unsigned least, unsigned most,
                                unsigned *value) {
    if (in->end - plain->at < 2)
        return false;
    unsigned tens = (unsigned char)(plain->at[0] - '0'), ones = (unsigned char)(plain->at[1] - '0');
    plain->at += 2;
    *value = tens * 10 + ones;
    return ones <= 9 && *value - least <= most - least;
}

PADS_PLAIN_STEP pads_plain_year(const pads_input *in, pads_plain_time *plain) {
    return pads_plain_pair(in, plain, 0, 99, &plain->century) && pads_plain_pair(in, plain, 0, 99, &plain->year);
}

PADS_PLAIN_STEP pads_plain_second(pads_input *in, pads_plain_time *plain) {
    return pads_plain_pair(in, plain, 0, 59, &plain->second) && pads_peek(in, plain->at) != '.';
}

/* The sum of a name's last two letters, modulo 32, differs from month to month. */
PADS_PLAIN_STEP pads_plain_month_name(const pads_input *in, pads_plain_time *plain) {
    static const uint8_t month_of_sum[32] = {0, 7, 4, 6, 0, 11, 0, 2,  12, 0, 0, 0, 0, 0, 0, 1,
                                             0, 0, 0, 3, 0, 9,  0, 10, 0,  0, 5, 0, 8, 0, 0, 0};
    static const char names[13][4] = {"",    "jan", "feb", "mar", "apr", "may", "jun",
                                      "jul", "aug", "sep", "oct", "nov", "dec"};
    const char *at = plain->at;
    if (in->end - at < 4)
        return false;
    plain->month = month_of_sum[(at[1] + at[2]) & 31];
    plain->at += 3;
    const char *name = names[plain->month];
    return (at[0] | 0x20) == name[0] && (at[1] | 0x20) == name[1] && (at[2] | 0x20) == name[2] && at[3] < 'A';
}

PADS_PLAIN_STEP pads_plain_offset(const pads_input *in, pads_plain_time *plain) {
    int sign = plain->at < in->end ? *plain->at++ : 0;
    unsigned hours, minutes;
    if ((sign != '+' && sign != '-') || !pads_plain_pair(in, plain, 0, 23, &hours))
        return sign == 'Z';
    plain->at += plain->at < in->end && *plain->at == ':';
    if (!pads_plain_pair(in, plain, 0, 59, &minutes))
        return false;
    plain->offset = (sign == '-' ? -60 : 60) * (int32_t)(hours * 60 + minutes);
    return true;
}

PADS_PLAIN_STEP pads_plain_directive(pads_input *in, pads_plain_time *plain, char letter) {
    switch (letter) {
    case 'Y':
        return pads_plain_year(in, plain);
    case 'm':
        return pads_plain_pair(in, plain, 1, 12, &plain->month);
    case 'b':
        return pads_plain_month_name(in, plain);
    case 'd':
        return pads_plain_pair(in, plain, 1, 31, &plain->day);
    case 'H':
        return pads_plain_pair(in, plain, 0, 23, &plain->hour);
    case 'M':
        return pads_plain_pair(in, plain, 0, 59, &plain->minute);
    case 'S':
        return pads_plain_second(in, plain);
    case 'z':
        return pads_plain_offset(in, plain);
    case 'F':
        return pads_plain_year(in, plain) && pads_plain_byte(in, plain, '-') &&
               pads_plain_pair(in, plain, 1, 12, &plain->month) && pads_plain_byte(in, plain, '-') &&
               pads_plain_pair(in, plain, 1, 31, &plain->day);
    case 'T':
        return pads_plain_pair(in, plain, 0, 23, &plain->hour) && pads_plain_byte(in, plain, ':') &&
               pads_plain_pair(in, plain, 0, 59, &plain->minute) && pads_plain_byte(in, plain, ':') &&
               pads_plain_second(in, plain);
    default:
        return false;
    }
}

/* Takes one byte of the format. */
PADS_PLAIN_STEP pads_plain_time_step(pads_input *in, pads_plain_time *plain, char byte) {
    bool is_letter = plain->in_directive;
    plain->in_directive = !is_letter && byte == '%';
    if (is_letter)
        return pads_plain_directive(in, plain, byte);
    if (byte <= ' ')
        return byte == ' ' && pads_plain_byte(in, plain, ' ') && pads_peek(in, plain->at) != ' ';
    return byte == '%' || pads_plain_byte(in, plain, byte);
}

/* The end of the time that began at `begin`, or NULL. */
static inline const char *pads_plain_time_end(const pads_plain_time *plain, const char *begin, pads_time *time) {
    pads_day date = {plain->century * 100 + plain->year, plain->month, plain->day};
    if (plain->in_directive || plain->at == begin ||
        (date.day > 28 && date.day > pads_days_in_month(date.year, date.month)))
        return NULL;
    unsigned seconds = plain->hour * 3600 + plain->minute * 60 + plain->second;
    time->seconds = pads_days_since_1970(date) * PADS_SECONDS_A_DAY + seconds - plain->offset;
    time->nanoseconds = 0;
    time->offset = plain->offset;
    return plain->at;
}

/* Given a count, clang would unroll the loop before it knows the format, which takes it seconds. */
#ifdef __clang__
#define PADS_UNROLL _Pragma("clang loop unroll(full)")
#else
#define PADS_UNROLL _Pragma("GCC unroll 32")
#endif

/* As pads_read_datetime, for a format that the C compiler can see: it then leaves only that format's steps. */
static inline __attribute__((always_inline)) const char *
pads_read_constant_datetime(pads_input *in, const char *at, const pads_arg *args, void *value) {
    pads_plain_time plain = pads_plain_time_at(at);
    pads_string format = args[0].text;
    if (!__builtin_constant_p(format.length))
        return pads_read_datetime(in, at, args, value);
    PADS_UNROLL
    for (size_t i = 0; i < format.length; i++)
        if (PADS_UNLIKELY(!pads_plain_time_step(in, &plain, format.data[i])))
            return pads_read_datetime(in, at, args, value);
    const char *end = pads_plain_time_end(&plain, at, (pads_time *)value);
    return PADS_LIKELY(end) ? end : pads_read_datetime(in, at, args, value);
}

PADS_END_API
#endif
