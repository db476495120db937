#include "accum/profile/moments.h"

#include <math.h>

/* How far `high` lies above `low`. */
static double distance(pads_domain domain, pads_decimal low, pads_decimal high) {
    if (domain.coding == PADS_CODED_REAL)
        return pads_real_of_rank((int64_t)high.units) - pads_real_of_rank((int64_t)low.units);
    if (domain.coding == PADS_CODED_DECIMAL)
        return pads_decimal_to_double(high) - pads_decimal_to_double(low);
    return (double)((pads_uint)high.units - (pads_uint)low.units);
}

static bool is_below(pads_decimal a, pads_decimal b) {
    return a.scale == b.scale ? a.units < b.units : pads_decimal_compare(a, b) < 0;
}

/* The pairwise update of Chan, Golub and LeVeque. */
static void combine(pads_spread *spread, pads_domain domain, const pads_spread *other) {
    if (!other->count)
        return;
    if (!spread->count) {
        *spread = *other;
        return;
    }
    pads_decimal min = is_below(other->min, spread->min) ? other->min : spread->min;
    double mean = spread->mean_above_min + distance(domain, min, spread->min);
    double gap = other->mean_above_min + distance(domain, min, other->min) - mean;
    double share = (double)other->count / (double)(spread->count + other->count);
    spread->squares += other->squares + gap * gap * share * (double)spread->count;
    spread->mean_above_min = mean + gap * share;
    spread->count += other->count;
    spread->min = min;
    spread->max = is_below(spread->max, other->max) ? other->max : spread->max;
}

bool pads_moments_add(pads_moments *moments, pads_domain domain, const pads_entry *entry) {
    pads_decimal measure = pads_entry_measure(domain, entry);
    bool is_real = domain.coding == PADS_CODED_REAL;
    if (is_real && measure.units == PADS_NAN_RANK)
        return true;
    combine(&moments->spread, domain, &(pads_spread){entry->count, measure, measure, 0, 0});
    if (!is_real)
        return pads_sum_add(&moments->sum, measure, entry->count);
    moments->real_sum += pads_real_of_rank((int64_t)measure.units) * (double)entry->count;
    return true;
}

static bool add_one_by_one(pads_moments *moments, pads_domain domain, pads_keys keys) {
    for (size_t i = 0; i < keys.count; i++) {
        pads_entry entry = pads_keys_entry(keys, i);
        if (!pads_moments_add(moments, domain, &entry))
            return false;
    }
    return true;
}

/* Completes the spread of some keys from the sum and the squares of their offsets from the first of them. */
static void add_offsets(pads_moments *moments, pads_domain domain, pads_spread spread, pads_int first, double total) {
    double mean = total / (double)spread.count;
    spread.mean_above_min = mean + distance(domain, spread.min, (pads_decimal){first, domain.scale});
    spread.squares = fmax(spread.squares - mean * total, 0);
    combine(&moments->spread, domain, &spread);
}

/* Works in 64 bits, on offsets from the first key, unless the keys lie too far apart. */
static bool add_integers(pads_moments *moments, pads_domain domain, pads_keys keys) {
    pads_int first = pads_key_int(keys.keys[0]);
    int64_t least = 0;
    int64_t most = 0;
    pads_int total = 0;
    double squares = 0;
    for (size_t i = 0; i < keys.count; i++) {
        pads_int wide;
        if (PADS_UNLIKELY(__builtin_sub_overflow(pads_key_int(keys.keys[i]), first, &wide) || wide != (int64_t)wide))
            return add_one_by_one(moments, domain, keys);
        int64_t offset = (int64_t)wide;
        least = offset < least ? offset : least;
        most = offset > most ? offset : most;
        total += wide;
        squares += (double)offset * (double)offset;
    }
    pads_spread spread = {keys.count, {first + least, domain.scale}, {first + most, domain.scale}, 0, squares};
    add_offsets(moments, domain, spread, first, (double)total);
    return pads_sum_add(&moments->sum, (pads_decimal){first, domain.scale}, keys.count) &&
           pads_sum_add(&moments->sum, (pads_decimal){total, domain.scale}, 1);
}

static bool add_reals(pads_moments *moments, pads_domain domain, pads_keys keys) {
    int64_t first = (int64_t)keys.keys[0].low;
    int64_t least = first;
    int64_t most = first;
    double origin = pads_real_of_rank(first);
    double sum = 0;
    double total = 0;
    double squares = 0;
    for (size_t i = 0; i < keys.count; i++) {
        int64_t rank = (int64_t)keys.keys[i].low;
        least = rank < least ? rank : least;
        most = rank > most ? rank : most;
        double real = pads_real_of_rank(rank);
        sum += real;
        total += real - origin;
        squares += (real - origin) * (real - origin);
    }
    if (!isfinite(squares))
        return add_one_by_one(moments, domain, keys);
    add_offsets(moments, domain, (pads_spread){keys.count, {least, 0}, {most, 0}, 0, squares}, first, total);
    moments->real_sum += sum;
    return true;
}

static bool add_lengths(pads_moments *moments, pads_domain domain, pads_keys keys) {
    uint64_t first = pads_key_length(keys.keys[0]);
    uint64_t least = first;
    uint64_t most = first;
    uint64_t sum = 0;
    for (size_t i = 0; i < keys.count; i++) {
        uint64_t length = pads_key_length(keys.keys[i]);
        least = length < least ? length : least;
        most = length > most ? length : most;
        sum += length;
    }
    combine(&moments->spread, domain, &(pads_spread){keys.count, {least, 0}, {most, 0}, 0, 0});
    return pads_sum_add(&moments->sum, (pads_decimal){sum, 0}, 1);
}

bool pads_moments_add_keys(pads_moments *moments, pads_domain domain, pads_keys keys) {
    if (!keys.count)
        return true;
    switch (domain.coding) {
    case PADS_CODED_REAL:
        return add_reals(moments, domain, keys);
    case PADS_CODED_TEXT:
        return add_lengths(moments, domain, keys);
    case PADS_CODED_DECIMAL:
        return add_one_by_one(moments, domain, keys);
    default:
        return add_integers(moments, domain, keys);
    }
}

bool pads_moments_merge(pads_moments *moments, pads_domain domain, const pads_moments *other) {
    combine(&moments->spread, domain, &other->spread);
    moments->real_sum += other->real_sum;
    for (size_t i = 0; i < other->sum.length; i++)
        if (!pads_sum_add_term(&moments->sum, other->sum.terms[i]))
            return false;
    return true;
}

void pads_moments_release(pads_moments *moments) { pads_sum_release(&moments->sum); }
