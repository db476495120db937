#include "accum/profile/bins.h"

#include <math.h>

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, MOST_STEPS = PADS_MOST_BINS - 2 };

/* Adds an edge, unless rounding has put it out of order. */
static void add_edge(pads_histogram *histogram, pads_decimal edge, pads_decimal max) {
    if (histogram->bin_count < PADS_MOST_BINS && pads_decimal_compare(edge, max) <= 0 &&
        pads_decimal_compare(histogram->edges[histogram->bin_count - 1], edge) < 0)
        histogram->edges[histogram->bin_count++] = edge;
}

/* The least of 1, 2, 5, 10, 20 and so on that is at least `least`. */
static pads_uint round_up(pads_uint least) {
    pads_uint power = 1;
    while (power * 5 < least)
        power *= 10;
    if (power >= least)
        return power;
    return power * (power * 2 >= least ? 2 : 5);
}

/* Times are cut at whole minutes, hours or days. */
static pads_uint unit_for(const pads_type *type, pads_uint least_width) {
    static const unsigned lengths[] = {DAY, HOUR, MINUTE};
    if (type->kind == PADS_DATE)
        return DAY;
    if (type->kind != PADS_TIMESTAMP && type->kind != PADS_DATETIME)
        return 1;
    pads_uint second = type->kind == PADS_DATETIME ? PADS_NANOSECONDS : 1;
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
        if (least_width * 2 > second * lengths[i])
            return second * lengths[i];
    return 1;
}

static void cut_integers(pads_histogram *histogram, const pads_type *type, pads_decimal min, pads_decimal max) {
    pads_uint least_width = ((pads_uint)max.units - (pads_uint)min.units) / MOST_STEPS + 1;
    pads_uint unit = unit_for(type, least_width);
    pads_int width = (pads_int)(unit * round_up((least_width + unit - 1) / unit));
    for (pads_int step = min.units / width; step <= max.units / width; step++) {
        add_edge(histogram, (pads_decimal){step * width, min.scale}, max);
        if (step == max.units / width)
            break; /* before the step overflows */
    }
}

static double real_of(const pads_type *type, pads_decimal measure) {
    return type->kind == PADS_FLOAT ? pads_real_of_rank((int64_t)measure.units) : pads_decimal_to_double(measure);
}

static pads_decimal measure_of(const pads_type *type, pads_decimal number) {
    if (type->kind != PADS_FLOAT)
        return number;
    double real = pads_decimal_to_double(number);
    return (pads_decimal){pads_rank_of_real(type->size == sizeof(float) ? (float)real : real), 0};
}

static void cut_reals(pads_histogram *histogram, const pads_type *type, pads_decimal min, pads_decimal max) {
    double low = real_of(type, min);
    double least_width = real_of(type, max) / MOST_STEPS - low / MOST_STEPS;
    if (!isnormal(least_width) || least_width < 0)
        return;
    int exponent = (int)floor(log10(least_width));
    double power = pow(10, exponent);
    pads_int digit = (pads_int)round_up((pads_uint)ceil(least_width / power));
    pads_int first = (pads_int)floor(low / power / (double)digit);
    for (pads_int step = first; step <= first + PADS_MOST_BINS; step++)
        add_edge(histogram, measure_of(type, (pads_decimal){step * digit, -exponent}), max);
}

void pads_choose_bins(pads_histogram *histogram, const pads_type *type, pads_decimal min, pads_decimal max) {
    histogram->edges[0] = min;
    histogram->bin_count = 1;
    if (pads_domain_of(type).coding == PADS_CODED_INTEGER)
        cut_integers(histogram, type, min, max);
    else
        cut_reals(histogram, type, min, max);
    histogram->edges[histogram->bin_count] = max;
}
