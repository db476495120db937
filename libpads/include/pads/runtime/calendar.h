/* The Gregorian calendar, extended to all years. Counting years from 1 March puts the leap day last, and gives the
 * months a pattern: every five take 153 days. */
#ifndef PADS_RUNTIME_CALENDAR_H
#define PADS_RUNTIME_CALENDAR_H

#include <pads/value.h>

enum {
    PADS_SECONDS_A_DAY = 86400,
    PADS_NANOSECONDS_A_SECOND = 1000000000,
    PADS_FRACTION_DIGITS = 9,
    PADS_YEARS_AN_ERA = 400,
    PADS_DAYS_AN_ERA = 146097,
    PADS_DAYS_TO_1970 = 719468, /* from 1 March of the year 0 */
};

typedef struct pads_day {
    int64_t year;
    unsigned month, day; /* from 1 */
} pads_day;

/* `divisor` is positive. */
static inline int64_t pads_floor_divide(int64_t value, int64_t divisor) {
    return value / divisor - (value % divisor < 0);
}

static inline unsigned pads_floor_remainder(int64_t value, int64_t divisor) {
    return (unsigned)(value % divisor + (value % divisor < 0 ? divisor : 0));
}

static inline bool pads_is_leap_year(int64_t year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

static inline unsigned pads_days_in_month(int64_t year, unsigned month) {
    return month == 2 ? 28U + pads_is_leap_year(year) : 30 + ((month + month / 8) & 1);
}

static inline int64_t pads_days_since_1970(pads_day date) {
    int64_t year = date.year - (date.month <= 2);
    int64_t era = pads_floor_divide(year, PADS_YEARS_AN_ERA);
    unsigned years = (unsigned)(year - era * PADS_YEARS_AN_ERA);
    unsigned months = date.month <= 2 ? date.month + 9 : date.month - 3;
    unsigned days = years * 1461 / 4 - years / 100 + (153 * months + 2) / 5 + date.day - 1;
    return era * PADS_DAYS_AN_ERA + days - PADS_DAYS_TO_1970;
}

static inline pads_day pads_day_of(int64_t days_since_1970) {
    int64_t era = pads_floor_divide(days_since_1970 + PADS_DAYS_TO_1970, PADS_DAYS_AN_ERA);
    unsigned quarter_days = 4 * (unsigned)(days_since_1970 + PADS_DAYS_TO_1970 - era * PADS_DAYS_AN_ERA) + 3;
    unsigned centuries = quarter_days / PADS_DAYS_AN_ERA;
    unsigned in_century = quarter_days % PADS_DAYS_AN_ERA | 3;
    unsigned days = in_century % 1461 / 4;
    unsigned months = (5 * days + 2) / 153;
    unsigned years = 100 * centuries + in_century / 1461 + (months >= 10);
    pads_day date = {era * PADS_YEARS_AN_ERA + years, months >= 10 ? months - 9 : months + 3,
                     days - (153 * months + 2) / 5 + 1};
    return date;
}

#endif
