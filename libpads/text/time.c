/* Times in the forms of ISO 8601. */
#include "text/digits.h"

#include <pads/runtime/calendar.h>
#include <pads/text.h>

static inline char *format_pair(char *to, unsigned value) {
    memcpy(to, pads_digit_pairs[value], 2);
    return to + 2;
}

static inline char *format_part(char *to, char separator, unsigned value) {
    *to = separator;
    return format_pair(to + 1, value);
}

/* Outside 0000 to 9999 a year has a sign. */
static char *format_year(char *to, int64_t year) {
    uint64_t magnitude = (uint64_t)pads_magnitude(year);
    if (PADS_UNLIKELY(year < 0 || year > 9999))
        *to++ = year < 0 ? '-' : '+';
    if (PADS_UNLIKELY(magnitude > 9999))
        return pads_format_uint64(to, magnitude);
    return format_pair(format_pair(to, (unsigned)magnitude / 100), (unsigned)magnitude % 100);
}

char *pads_format_date(char *to, pads_time value) {
    pads_day date = pads_day_of(pads_floor_divide(value.seconds, PADS_SECONDS_A_DAY));
    to = format_year(to, date.year);
    to = format_part(to, '-', date.month);
    return format_part(to, '-', date.day);
}

static char *format_fraction(char *to, int32_t nanoseconds) {
    *to = '.';
    to = pads_format_digits(to + 1, (uint32_t)nanoseconds, PADS_FRACTION_DIGITS);
    while (to[-1] == '0')
        to--;
    return to;
}

char *pads_format_datetime(char *to, pads_time value) {
    unsigned seconds = pads_floor_remainder(value.seconds, PADS_SECONDS_A_DAY);
    to = pads_format_date(to, value);
    to = format_part(to, 'T', seconds / 3600);
    to = format_part(to, ':', seconds / 60 % 60);
    to = format_part(to, ':', seconds % 60);
    if (value.nanoseconds)
        to = format_fraction(to, value.nanoseconds);
    *to = 'Z';
    return to + 1;
}
