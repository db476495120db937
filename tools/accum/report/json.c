#include "accum/report/report.h"
#include "accum/report/values.h"

#include <inttypes.h>
#include <math.h>
#include <pads/text.h>

typedef struct writer {
    pads_report *report;
    pads_buffer *out;
    pads_buffer value; /* the one that is about to be written */
} writer;

static void put_string(writer *json, pads_string text) {
    pads_buffer_put_byte(json->out, '"');
    for (size_t at = 0; at < text.length;) {
        pads_char character;
        at = (size_t)(pads_utf8_next(text.data + at, text.data + text.length, &character) - text.data);
        json->report->met_stray |= pads_char_is_stray(character);
        char room[PADS_FORMAT_ROOM];
        if (character == '"' || character == '\\')
            pads_buffer_put_byte(json->out, '\\');
        if (character < ' ')
            pads_buffer_printf(json->out, "\\u%04x", (unsigned)character);
        else
            pads_buffer_append(json->out, room,
                               (size_t)(pads_format_char(room, pads_char_as_unicode(character)) - room));
    }
    pads_buffer_put_byte(json->out, '"');
}

/* Begins a member, or with a NULL key an element, after a comma unless it is the first. */
static void put_key(writer *json, const char *key) {
    pads_buffer *out = json->out;
    if (out->length && !strchr("{[ ", out->data[out->length - 1]))
        pads_buffer_put(out, ", ");
    if (key)
        pads_buffer_printf(out, "\"%s\": ", key);
}

static void put_raw(writer *json, const char *key, const char *text) {
    put_key(json, key);
    pads_buffer_put(json->out, text);
}

static void put_count(writer *json, const char *key, uint64_t count) {
    put_key(json, key);
    pads_buffer_printf(json->out, "%" PRIu64, count);
}

static void put_text(writer *json, const char *key, pads_string text) {
    put_key(json, key);
    put_string(json, text);
}

/* Writes and empties `value`. */
static void put_value(writer *json, const char *key, pads_spelling spelling) {
    if (spelling == PADS_SPELT_LITERAL)
        put_raw(json, key, pads_buffer_c_string(&json->value));
    else
        put_text(json, key, pads_buffer_string(&json->value));
    json->value.length = 0;
}

static void put_measure(writer *json, const char *key, const pads_summary *summary, pads_decimal measure) {
    put_value(json, key, pads_put_measure(&json->value, summary->field, measure));
}

static void put_moments(writer *json, const pads_summary *summary) {
    bool are_lengths = pads_field_has_lengths(summary->field);
    if (are_lengths)
        put_raw(json, "lengths", "{");
    put_measure(json, "min", summary, summary->moments.spread.min);
    put_measure(json, "max", summary, summary->moments.spread.max);
    put_value(json, "sum", pads_put_total(&json->value, summary));
    put_value(json, "mean", pads_put_mean(&json->value, summary));
    if (are_lengths)
        pads_buffer_put(json->out, "}");
    else
        put_value(json, "deviation", pads_put_real(&json->value, summary->deviation));
}

static void put_frequent(writer *json, const pads_summary *summary, const pads_frequent *frequent) {
    put_raw(json, NULL, "{");
    put_value(json, "value", pads_put_entry(&json->value, summary->field, &frequent->entry));
    if (pads_entry_is_cut(summary->field, &frequent->entry))
        put_count(json, "full_length", pads_key_length(frequent->entry.key));
    put_count(json, "count", frequent->entry.count);
    if (!summary->exact)
        put_count(json, "count_error", frequent->error);
    pads_buffer_put(json->out, "}");
}

static void put_frequencies(writer *json, const pads_summary *summary) {
    put_count(json, "distinct", summary->distinct);
    if (!summary->exact)
        put_count(json, "distinct_error", summary->distinct_error);
    put_raw(json, "exact", summary->exact ? "true" : "false");
    put_raw(json, "top", "[");
    for (size_t i = 0; i < summary->top_count; i++)
        put_frequent(json, summary, &summary->top[i]);
    pads_buffer_put(json->out, "]");
}

static void put_distribution(writer *json, const pads_summary *summary) {
    const pads_histogram *histogram = &summary->histogram;
    put_raw(json, "quantiles", "{");
    for (size_t i = 0; i < PADS_QUANTILES; i++) {
        put_key(json, NULL);
        pads_buffer_printf(json->out, "\"p%u\": ", pads_quantile_percents[i]);
        put_measure(json, NULL, summary, summary->quantiles[i]);
    }
    pads_buffer_put(json->out, "}");
    put_raw(json, "histogram", "[");
    for (size_t i = 0; i < histogram->bin_count; i++) {
        put_raw(json, NULL, "{");
        put_measure(json, "from", summary, histogram->edges[i]);
        put_measure(json, "to", summary, histogram->edges[i + 1]);
        put_count(json, "count", histogram->counts[i]);
        pads_buffer_put(json->out, "}");
    }
    pads_buffer_put(json->out, "]");
    if (!summary->exact)
        put_value(json, "rank_error", pads_put_real(&json->value, ceil(summary->rank_error * 1e4) / 1e4));
}

static void put_example(writer *json, const pads_example *example) {
    put_raw(json, NULL, "{");
    put_text(json, "source", example->source);
    if (example->line)
        put_count(json, "line", example->line);
    put_count(json, "offset", example->offset);
    put_value(json, "value", pads_put_example(&json->value, example));
    if (example->length > example->text.length)
        put_count(json, "full_length", example->length);
    put_text(json, "message", example->message);
    pads_buffer_put(json->out, "}");
}

static void put_field(writer *json, const pads_summary *summary) {
    const pads_field *field = summary->field;
    put_text(json, "path", pads_string_of(field->path));
    pads_put_type(&json->value, field->type);
    put_value(json, "type", PADS_SPELT_WORD);
    if (field->folds_onto)
        put_text(json, "folds_onto", pads_string_of(field->folds_onto->path));
    put_count(json, "good", field->good);
    put_count(json, "bad", field->bad);
    put_count(json, "missing", pads_field_missing(field));
    if (summary->nan_count)
        put_count(json, "nan", summary->nan_count);
    if (summary->moments.spread.count)
        put_moments(json, summary);
    if (field->column.domain.coding != PADS_CODED_NOT)
        put_frequencies(json, summary);
    if (summary->histogram.bin_count)
        put_distribution(json, summary);
    put_raw(json, "examples", "[");
    for (size_t i = 0; i < field->example_count; i++)
        put_example(json, field->examples[i]);
    pads_buffer_put(json->out, "]");
}

void pads_report_json_totals(pads_report *report, pads_buffer *out) {
    const pads_profile *profile = report->profile;
    writer json = {.report = report, .out = out};
    put_count(&json, "records", profile->records);
    put_count(&json, "bad_records", profile->bad_records);
    put_count(&json, "root_errors", profile->root_errors);
    put_count(&json, "track", profile->track);
    put_raw(&json, "fields", "[");
}

void pads_report_json_field(pads_report *report, const pads_field *field, pads_buffer *out) {
    writer json = {.report = report, .out = out};
    pads_summary summary;
    out->failed |= !pads_summarize(&summary, report->profile, field, report->top);
    pads_buffer_put(out, "{");
    put_field(&json, &summary);
    pads_buffer_put(out, "}");
    out->failed |= json.value.failed;
    pads_summary_release(&summary);
    pads_buffer_release(&json.value);
}

void pads_report_json(pads_report *report, pads_buffer *out) {
    pads_buffer_put(out, "{");
    pads_report_json_totals(report, out);
    for (const pads_field *field = report->profile->fields; field; field = field->next) {
        pads_buffer_put(out, "\n  ");
        pads_report_json_field(report, field, out);
        pads_buffer_put(out, field->next ? "," : "]}\n");
    }
}
