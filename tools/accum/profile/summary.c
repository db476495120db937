#include "accum/profile/summary.h"

#include "accum/profile/bins.h"
#include "accum/profile/order.h"

#include <math.h>
#include <stdlib.h>

/* ln(2 / 0.001), as Hoeffding's and Bernstein's inequalities need it for a bound that fails once in 1000. */
#define SURPRISE 7.6

const unsigned pads_quantile_percents[PADS_QUANTILES] = {1, 5, 25, 50, 75, 95, 99};

static unsigned level_of(const pads_column *column) { return column->sketch ? column->sketch->level : 0; }

static void count_distinct(pads_summary *summary, const pads_column *column, size_t track) {
    summary->distinct = summary->counts.length;
    if (!level_of(column))
        return;
    double estimate =
        fmin(fmax(pads_distinct_estimate(&column->sketch->distinct), (double)track + 1), (double)column->count);
    summary->distinct = (uint64_t)llround(estimate);
    summary->distinct_error = (uint64_t)ceil(estimate * PADS_DISTINCT_ERROR);
}

/* How far a count in the sample may be from what its value deserves. */
static double sampling_error(const pads_column *column, uint64_t count) {
    return level_of(column) ? sqrt(2 * SURPRISE * (double)count) + 2 * SURPRISE : 0;
}

/* A sample says nothing of a value whose count is not twice its own error. */
static bool is_known(const pads_column *column, const pads_entry *entry) {
    bool lacks_text = column->domain.coding == PADS_CODED_TEXT && pads_key_is_long(entry->key) && !entry->text;
    return !lacks_text && (double)entry->count > 2 * sampling_error(column, entry->count);
}

/* Overwrites `items`. */
static bool find_top(pads_summary *summary, const pads_column *column, pads_ordered *items, size_t top) {
    size_t count = 0;
    for (size_t i = 0; i < summary->counts.length; i++)
        if (is_known(column, &summary->counts.entries[i]))
            items[count++] = (pads_ordered){&summary->counts.entries[i], column->domain};
    pads_order_by_frequency(items, count);
    count = count < top ? count : top;
    summary->top = calloc(count + 1, sizeof *summary->top);
    if (!summary->top)
        return false;
    for (; summary->top_count < count; summary->top_count++) {
        pads_entry entry = *items[summary->top_count].entry;
        uint64_t error = (uint64_t)ceil(ldexp(sampling_error(column, entry.count), (int)level_of(column)));
        entry.count <<= level_of(column);
        entry.count = entry.count < column->count ? entry.count : column->count;
        summary->top[summary->top_count] = (pads_frequent){entry, error};
    }
    return true;
}

static bool take_moments(pads_summary *summary, const pads_column *column, const pads_ordered *items) {
    pads_moments *moments = &summary->moments;
    if (column->sketch && !pads_moments_merge(moments, column->domain, &column->sketch->moments))
        return false;
    for (size_t i = 0; !column->sketch && i < summary->counts.length; i++)
        if (!pads_moments_add(moments, column->domain, items[i].entry))
            return false;
    summary->nan_count = column->count - moments->spread.count;
    double sum = moments->real_sum;
    if (column->domain.coding != PADS_CODED_REAL && !pads_sum_to_double(&moments->sum, &sum))
        return false;
    double count = (double)moments->spread.count;
    summary->mean = sum / count;
    summary->deviation = sqrt(moments->spread.squares / count) / pow(10, column->domain.scale);
    return true;
}

/* The values in order, without any NaN. */
typedef struct ranking {
    const pads_ordered *items;
    size_t length;
    uint64_t total; /* of their counts */
} ranking;

static pads_decimal measure_at(ranking sorted, size_t index) {
    return pads_entry_measure(sorted.items[index].domain, sorted.items[index].entry);
}

/* Each is the least value that the given share of all values do not exceed. */
static void find_quantiles(pads_summary *summary, ranking sorted) {
    pads_uint seen = 0;
    for (size_t i = 0, found = 0; i < sorted.length; i++) {
        seen += sorted.items[i].entry->count;
        while (found < PADS_QUANTILES && seen * 100 >= (pads_uint)sorted.total * pads_quantile_percents[found])
            summary->quantiles[found++] = measure_at(sorted, i);
    }
}

static bool is_infinite(const pads_type *type, pads_decimal measure) {
    return type->kind == PADS_FLOAT && isinf(pads_real_of_rank((int64_t)measure.units));
}

/* Infinities fall into the outermost bins, and have no say in their width. */
static void place_edges(pads_summary *summary, ranking sorted) {
    const pads_type *type = summary->field->type;
    const pads_spread *spread = &summary->moments.spread;
    size_t inset = sorted.length > 2;
    pads_decimal low = is_infinite(type, spread->min) ? measure_at(sorted, inset) : spread->min;
    pads_decimal high = is_infinite(type, spread->max) ? measure_at(sorted, sorted.length - 1 - inset) : spread->max;
    pads_choose_bins(&summary->histogram, type, low, high);
    summary->histogram.edges[0] = spread->min;
    summary->histogram.edges[summary->histogram.bin_count] = spread->max;
}

/* A sample's counts are scaled so that they add up to the number of values. */
static void fill_bins(pads_histogram *histogram, ranking sorted, uint64_t value_count) {
    pads_uint seen = 0;
    uint64_t given = 0;
    for (size_t bin = 0, i = 0; bin < histogram->bin_count; bin++) {
        bool is_last = bin + 1 == histogram->bin_count;
        while (i < sorted.length &&
               (is_last || pads_decimal_compare(measure_at(sorted, i), histogram->edges[bin + 1]) < 0))
            seen += sorted.items[i++].entry->count;
        histogram->counts[bin] = (uint64_t)(seen * value_count / sorted.total) - given;
        given += histogram->counts[bin];
    }
}

static void find_distribution(pads_summary *summary, const pads_column *column, const pads_ordered *items) {
    ranking sorted = {items, summary->counts.length, 0};
    if (sorted.length && column->domain.coding == PADS_CODED_REAL)
        sorted.length -= measure_at(sorted, sorted.length - 1).units == PADS_NAN_RANK;
    for (size_t i = 0; i < sorted.length; i++)
        sorted.total += items[i].entry->count;
    if (!sorted.total)
        return;
    summary->rank_error = level_of(column) ? fmin(sqrt(SURPRISE / 2 / (double)sorted.total), 1) : 0;
    find_quantiles(summary, sorted);
    place_edges(summary, sorted);
    fill_bins(&summary->histogram, sorted, summary->moments.spread.count);
}

/* Numbers are taken in order, so that an exact column rounds the same however it came together. */
static bool summarize_items(pads_summary *summary, const pads_column *column, pads_ordered *items, size_t top) {
    bool is_numeric = pads_domain_is_numeric(column->domain);
    for (size_t i = 0; i < summary->counts.length; i++)
        items[i] = (pads_ordered){&summary->counts.entries[i], column->domain};
    if (is_numeric)
        pads_order_by_value(items, summary->counts.length);
    if (column->domain.coding != PADS_CODED_LABEL && !take_moments(summary, column, items))
        return false;
    if (is_numeric)
        find_distribution(summary, column, items);
    return find_top(summary, column, items, top);
}

bool pads_summarize(pads_summary *summary, const pads_profile *profile, const pads_field *field, size_t top) {
    const pads_column *column = &field->column;
    *summary = (pads_summary){.field = field, .exact = !column->sketch};
    if (!column->count)
        return true;
    size_t most = column->tally.length + (column->sketch ? column->sketch->pick_count : 0);
    if (!pads_tally_reserve(&summary->counts, most) || !pads_column_gather(column, &summary->counts))
        return false;
    count_distinct(summary, column, profile->track);
    pads_ordered *items = calloc(summary->counts.length + 1, sizeof *items);
    bool done = items && summarize_items(summary, column, items, field->type->kind == PADS_DATATYPE ? SIZE_MAX : top);
    free(items);
    return done;
}

void pads_summary_release(pads_summary *summary) {
    free(summary->top);
    pads_tally_release(&summary->counts);
    pads_moments_release(&summary->moments);
}
