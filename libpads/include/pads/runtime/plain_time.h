/* For generated code: a short cut for the commonest times, those of %Y %m %d %e %b %H %M %S %F %T and %z with every
 * number at its full width. It gives up at any surprise, and leaves the rest, and all errors, to the general reader.
 * It checks no bounds: PADS_PLAIN_REACH bytes must be readable, and the byte after the time decides too. */
#ifndef PADS_RUNTIME_PLAIN_TIME_H
#define PADS_RUNTIME_PLAIN_TIME_H

#include <pads/runtime/base.h>
#include <pads/runtime/calendar.h>

PADS_BEGIN_API

#define PADS_PLAIN_REACH 64

typedef struct pads_plain_time {
    const char *begin, *at;
    bool in_directive; /* the last byte of the format was its % */
    unsigned century, year, month, day, hour, minute, second;
    int32_t nanoseconds, offset;
    bool has_fraction;
} pads_plain_time;

static inline pads_plain_time pads_plain_time_at(const char *at) {
    pads_plain_time plain = {at, at, false, 19, 70, 1, 1, 0, 0, 0, 0, 0, false};
    return plain;
}

PADS_INLINE bool pads_plain_is_digit(char byte) { return (unsigned char)(byte - '0') <= 9; }

PADS_INLINE bool pads_plain_byte(pads_plain_time *plain, char byte) { return *plain->at++ == byte; }

PADS_INLINE bool pads_plain_pair(pads_plain_time *plain, unsigned least, unsigned most, unsigned *value) {
    unsigned tens = (unsigned char)(plain->at[0] - '0'), ones = (unsigned char)(plain->at[1] - '0');
    plain->at += 2;
    *value = tens * 10 + ones;
    return ones <= 9 && *value - least <= most - least;
}

PADS_INLINE bool pads_plain_year(pads_plain_time *plain) {
    return pads_plain_pair(plain, 0, 99, &plain->century) && pads_plain_pair(plain, 0, 99, &plain->year);
}

PADS_INLINE bool pads_plain_second(pads_plain_time *plain) {
    if (!pads_plain_pair(plain, 0, 59, &plain->second) || plain->has_fraction)
        return false;
    if (PADS_LIKELY(*plain->at != '.'))
        return true;
    int32_t unit = PADS_NANOSECONDS_A_SECOND;
    for (plain->at++; unit > 1 && pads_plain_is_digit(*plain->at); plain->at++)
        plain->nanoseconds += (*plain->at - '0') * (unit /= 10);
    plain->has_fraction = true;
    return unit < PADS_NANOSECONDS_A_SECOND && !pads_plain_is_digit(*plain->at);
}

/* A day of one digit or two, after a space. */
PADS_INLINE bool pads_plain_short_day(pads_plain_time *plain) {
    const char *at = plain->at;
    bool has_two = pads_plain_is_digit(at[1]);
    plain->day = (unsigned char)(at[0] - '0') * (has_two ? 10U : 1U) + (has_two ? (unsigned)(at[1] - '0') : 0);
    plain->at += 1 + has_two;
    return at > plain->begin && at[-1] == ' ' && plain->day - 1 < 31 && pads_plain_is_digit(at[0]);
}

/* The sum of a name's last two letters, modulo 32, differs from month to month. */
PADS_INLINE bool pads_plain_month_name(pads_plain_time *plain) {
    static const uint8_t month_of_sum[32] = {0, 7, 4, 6, 0, 11, 0, 2,  12, 0, 0, 0, 0, 0, 0, 1,
                                             0, 0, 0, 3, 0, 9,  0, 10, 0,  0, 5, 0, 8, 0, 0, 0};
    static const char names[13][4] = {"",    "jan", "feb", "mar", "apr", "may", "jun",
                                      "jul", "aug", "sep", "oct", "nov", "dec"};
    const char *at = plain->at;
    plain->month = month_of_sum[(at[1] + at[2]) & 31];
    plain->at += 3;
    const char *name = names[plain->month];
    return (at[0] | 0x20) == name[0] && (at[1] | 0x20) == name[1] && (at[2] | 0x20) == name[2] && at[3] < 'A';
}

PADS_INLINE bool pads_plain_offset(pads_plain_time *plain) {
    char sign = *plain->at++;
    unsigned hours, minutes;
    if ((sign != '+' && sign != '-') || !pads_plain_pair(plain, 0, 23, &hours))
        return sign == 'Z';
    plain->at += *plain->at == ':';
    if (!pads_plain_pair(plain, 0, 59, &minutes))
        return false;
    plain->offset = (sign == '-' ? -60 : 60) * (int32_t)(hours * 60 + minutes);
    return true;
}

PADS_INLINE bool pads_plain_directive(pads_plain_time *plain, char letter) {
    switch (letter) {
    case 'Y':
        return pads_plain_year(plain);
    case 'm':
        return pads_plain_pair(plain, 1, 12, &plain->month);
    case 'b':
        return pads_plain_month_name(plain);
    case 'd':
        return pads_plain_pair(plain, 1, 31, &plain->day);
    case 'e':
        return pads_plain_short_day(plain);
    case 'H':
        return pads_plain_pair(plain, 0, 23, &plain->hour);
    case 'M':
        return pads_plain_pair(plain, 0, 59, &plain->minute);
    case 'S':
        return pads_plain_second(plain);
    case 'z':
        return pads_plain_offset(plain);
    case 'F':
        return pads_plain_year(plain) && pads_plain_byte(plain, '-') && pads_plain_pair(plain, 1, 12, &plain->month) &&
               pads_plain_byte(plain, '-') && pads_plain_pair(plain, 1, 31, &plain->day);
    case 'T':
        return pads_plain_pair(plain, 0, 23, &plain->hour) && pads_plain_byte(plain, ':') &&
               pads_plain_pair(plain, 0, 59, &plain->minute) && pads_plain_byte(plain, ':') && pads_plain_second(plain);
    default:
        return false;
    }
}

/* Takes one byte of the format. */
PADS_INLINE bool pads_plain_time_step(pads_plain_time *plain, char byte) {
    if (plain->at - plain->begin > PADS_PLAIN_REACH - (int)sizeof "18:40:00.123456789")
        return false;
    bool is_letter = plain->in_directive;
    plain->in_directive = !is_letter && byte == '%';
    if (is_letter)
        return pads_plain_directive(plain, byte);
    if (byte < ' ' || (byte == '.' && plain->has_fraction) || (byte == ' ' && !pads_plain_byte(plain, ' ')))
        return false;
    if (byte == ' ')
        return PADS_LIKELY(*plain->at != ' ') || *++plain->at != ' ';
    return byte == '%' || pads_plain_byte(plain, byte);
}

/* The end of the time, or NULL. */
PADS_INLINE const char *pads_plain_time_end(const pads_plain_time *plain, pads_time *time) {
    pads_day date = {plain->century * 100 + plain->year, plain->month, plain->day};
    if (plain->in_directive || plain->at == plain->begin ||
        (date.day > 28 && date.day > pads_days_in_month(date.year, date.month)))
        return NULL;
    unsigned seconds = plain->hour * 3600 + plain->minute * 60 + plain->second;
    time->seconds = pads_days_since_1970(date) * PADS_SECONDS_A_DAY + seconds - plain->offset;
    time->nanoseconds = plain->nanoseconds;
    time->offset = plain->offset;
    return plain->at;
}

/* Given a count, clang would unroll the loop before it knows the format, which takes it seconds. */
#ifdef __clang__
#define PADS_UNROLL _Pragma("clang loop unroll(full)")
#else
#define PADS_UNROLL _Pragma("GCC unroll 32")
#endif

/* The whole short cut, for a format that the C compiler can see: it then leaves only that format's steps. */
PADS_INLINE const char *pads_read_constant_time(const char *at, pads_string format, pads_time *time) {
    pads_plain_time plain = pads_plain_time_at(at);
    if (!__builtin_constant_p(format.length))
        return NULL;
    PADS_UNROLL
    for (size_t i = 0; i < format.length; i++)
        if (PADS_UNLIKELY(!pads_plain_time_step(&plain, format.data[i])))
            return NULL;
    return pads_plain_time_end(&plain, time);
}

PADS_END_API
#endif
