#include "accum/report/phrases.h"

#include <inttypes.h>
#include <math.h>
#include <pads/text.h>

enum { SHOWN_CHARACTERS = 60, SHOWN_DIGITS = 6 };

size_t pads_find_worst(const pads_profile *profile, const pads_field *worst[PADS_MOST_WORST]) {
    size_t count = 0;
    for (const pads_field *field = profile->fields; field; field = field->next) {
        if (!field->bad)
            continue;
        size_t place = count < PADS_MOST_WORST ? count : PADS_MOST_WORST;
        for (; place && worst[place - 1]->bad < field->bad; place--)
            if (place < PADS_MOST_WORST)
                worst[place] = worst[place - 1];
        if (place < PADS_MOST_WORST)
            worst[place] = field;
        count++;
    }
    return count;
}

bool pads_field_is_telling(const pads_field *field) {
    return field->column.domain.coding != PADS_CODED_NOT || field->folds_onto || field->bad || field->missing;
}

const char *pads_field_title(const pads_field *field) { return *field->path ? field->path : "(record)"; }

void pads_say_share(pads_buffer *out, uint64_t part, uint64_t whole) {
    unsigned tenths = whole ? (unsigned)(((pads_uint)part * 1000 + whole / 2) / whole) : 0;
    if (part && !tenths)
        pads_buffer_put(out, "<0.1%");
    else if (part < whole && tenths == 1000)
        pads_buffer_put(out, ">99.9%");
    else
        pads_buffer_printf(out, "%u.%u%%", tenths / 10, tenths % 10);
}

static void say_part(pads_buffer *out, const char *name, uint64_t part, uint64_t whole) {
    if (!part)
        return;
    pads_buffer_printf(out, ", %" PRIu64 " %s (", part, name);
    pads_say_share(out, part, whole);
    pads_buffer_put(out, ")");
}

void pads_say_counts(pads_buffer *out, const pads_field *field) {
    uint64_t total = pads_field_total(field);
    if (!total) {
        pads_buffer_put(out, "never reached");
        return;
    }
    pads_buffer_printf(out, "%" PRIu64 " good", field->good);
    say_part(out, "bad", field->bad, total);
    say_part(out, "missing", pads_field_missing(field), total);
}

void pads_say_count(pads_buffer *out, uint64_t count, uint64_t error) {
    pads_buffer_printf(out, "%s%" PRIu64, error ? "~" : "", count);
}

/* Releases `value`. */
static void say_value(pads_buffer *out, pads_buffer *value, pads_spelling spelling) {
    const char *quote = spelling == PADS_SPELT_TEXT ? "\"" : "";
    pads_buffer_put(out, quote);
    pads_put_escaped(out, pads_buffer_string(value), *quote, SHOWN_CHARACTERS);
    pads_buffer_put(out, quote);
    out->failed |= value->failed;
    pads_buffer_release(value);
}

void pads_say_entry(pads_buffer *out, const pads_field *field, const pads_entry *entry) {
    pads_buffer value = {0};
    pads_buffer_put(out, field->type->kind == PADS_LIST ? "length " : "");
    say_value(out, &value, pads_put_entry(&value, field, entry));
}

void pads_say_position(pads_buffer *out, const pads_example *example) {
    pads_put_escaped(out, example->source, 0, SIZE_MAX);
    if (example->line || example->offset || example->length)
        pads_buffer_printf(out, ":%s%" PRIu64, example->line ? "" : "@",
                           example->line ? example->line : example->offset);
}

void pads_say_example(pads_buffer *out, const pads_example *example) {
    pads_buffer value = {0};
    pads_spelling spelling = pads_put_example(&value, example);
    say_value(out, &value, value.length ? spelling : PADS_SPELT_TEXT);
}

/* A message is already fit to be read, unless it comes from a saved profile that was tampered with. */
void pads_say_message(pads_buffer *out, const pads_example *example) {
    bool is_plain = pads_utf8_is_valid(example->message);
    for (size_t i = 0; i < example->message.length; i++)
        is_plain &= (unsigned char)example->message.data[i] >= ' ';
    if (is_plain)
        pads_buffer_put_string(out, example->message);
    else
        pads_put_escaped(out, example->message, 0, SIZE_MAX);
}

bool pads_profile_has_estimates(const pads_profile *profile) {
    for (const pads_field *field = profile->fields; field; field = field->next)
        if (field->column.sketch && field->column.sketch->level)
            return true;
    return false;
}

void pads_say_legend(pads_buffer *out, const pads_profile *profile) {
    pads_buffer_printf(out,
                       "~ marks an estimate, for a path with more than %zu distinct values (--track).\n"
                       "Each is within its ± 999 times in 1000.",
                       profile->track);
}

/* With no more digits than a person wants, but all those before the point. */
static void say_rounded(pads_buffer *out, double real) {
    if (isnormal(real)) {
        double unit = pow(10, fmax(SHOWN_DIGITS - 1 - floor(log10(fabs(real))), 0));
        real = isfinite(unit) ? round(real * unit) / unit : real;
    }
    pads_put_real(out, real);
}

static void say_extremes(pads_buffer *out, const pads_summary *summary) {
    pads_put_measure(out, summary->field, summary->moments.spread.min);
    pads_buffer_put(out, " to ");
    pads_put_measure(out, summary->field, summary->moments.spread.max);
}

static bool has_numbers(const pads_summary *summary) {
    return summary->moments.spread.count && !pads_field_has_lengths(summary->field);
}

static void say_range(pads_buffer *out, const pads_summary *summary) {
    if (has_numbers(summary))
        say_extremes(out, summary);
}

static void say_dates(pads_buffer *out, const pads_summary *summary) {
    static const pads_type datetime = {.kind = PADS_DATETIME, .size = sizeof(pads_time)};
    if (!has_numbers(summary) || summary->field->type->kind != PADS_TIMESTAMP)
        return;
    pads_put_scalar(out, &datetime, &(pads_time){.seconds = (int64_t)summary->moments.spread.min.units});
    pads_buffer_put(out, " to ");
    pads_put_scalar(out, &datetime, &(pads_time){.seconds = (int64_t)summary->moments.spread.max.units});
}

static void say_mean(pads_buffer *out, const pads_summary *summary) {
    if (has_numbers(summary) && pads_type_is_calendar(summary->field->type))
        pads_put_mean(out, summary);
    else if (has_numbers(summary))
        say_rounded(out, summary->mean);
}

static void say_unit(pads_buffer *out, const pads_summary *summary) {
    pads_buffer_put(out, pads_type_is_calendar(summary->field->type) ? " s" : "");
}

static void say_deviation(pads_buffer *out, const pads_summary *summary) {
    if (!has_numbers(summary))
        return;
    say_rounded(out, summary->deviation);
    say_unit(out, summary);
}

static void say_sum(pads_buffer *out, const pads_summary *summary) {
    if (!has_numbers(summary))
        return;
    pads_put_total(out, summary);
    say_unit(out, summary);
}

static void say_lengths(pads_buffer *out, const pads_summary *summary) {
    if (!summary->moments.spread.count || !pads_field_has_lengths(summary->field))
        return;
    say_extremes(out, summary);
    pads_buffer_put(out, ", mean ");
    say_rounded(out, summary->mean);
    pads_buffer_put(out, ", sum ");
    pads_put_total(out, summary);
}

static void say_quartiles(pads_buffer *out, const pads_summary *summary) {
    const char *separator = "";
    for (size_t i = 0; summary->histogram.bin_count > 1 && i < PADS_QUANTILES; i++) {
        if (pads_quantile_percents[i] % 25)
            continue;
        pads_buffer_printf(out, "%s%s", separator, summary->rank_error > 0 ? "~" : "");
        pads_put_measure(out, summary->field, summary->quantiles[i]);
        separator = ", ";
    }
    if (*separator && summary->rank_error > 0) {
        pads_buffer_put(out, " (rank ±");
        pads_say_share(out, (uint64_t)ceil(summary->rank_error * 1000), 1000);
        pads_buffer_put(out, ")");
    }
}

static void say_nans(pads_buffer *out, const pads_summary *summary) {
    if (summary->nan_count)
        pads_say_count(out, summary->nan_count, 0);
}

static void say_distinct(pads_buffer *out, const pads_summary *summary) {
    if (summary->distinct)
        pads_say_count(out, summary->distinct, summary->distinct_error);
    if (summary->distinct_error)
        pads_buffer_printf(out, " ±%" PRIu64, summary->distinct_error);
}

static void say_fold(pads_buffer *out, const pads_summary *summary) {
    if (summary->field->folds_onto)
        pads_buffer_put(out, pads_field_title(summary->field->folds_onto));
}

const pads_fact pads_facts[] = {
    {"range", say_range},
    {"dates", say_dates},
    {"sum", say_sum},
    {"mean", say_mean},
    {"deviation", say_deviation},
    {"lengths", say_lengths},
    {"quartiles", say_quartiles},
    {"NaN", say_nans},
    {"distinct", say_distinct},
    {"folds onto", say_fold},
    {NULL, NULL},
};

uint64_t pads_histogram_peak(const pads_histogram *histogram) {
    uint64_t peak = 0;
    for (size_t i = 0; i < histogram->bin_count; i++)
        peak = histogram->counts[i] > peak ? histogram->counts[i] : peak;
    return peak;
}
