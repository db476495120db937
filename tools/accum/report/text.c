#include "accum/report/phrases.h"
#include "accum/report/report.h"

#include <inttypes.h>
#include <stdio.h>

enum { LABEL_WIDTH = 11, SHARE_WIDTH = 8, EIGHTHS = 8 };

/* Pads the ASCII that was written since `start` on its left. */
static void align_right(pads_buffer *out, size_t start, size_t width) {
    size_t length = out->length - start;
    pads_buffer_repeat(out, ' ', length < width ? width - length : 0);
    if (length >= width || out->failed)
        return;
    memmove(out->data + start + width - length, out->data + start, length);
    memset(out->data + start, ' ', width - length);
}

static size_t digit_count(uint64_t number) { return (size_t)snprintf(NULL, 0, "%" PRIu64, number); }

static void put_label(pads_buffer *out, const char *label) { pads_buffer_printf(out, "  %-*s", LABEL_WIDTH, label); }

static void put_share(pads_buffer *out, uint64_t part, uint64_t whole) {
    size_t start = out->length;
    pads_say_share(out, part, whole);
    align_right(out, start, SHARE_WIDTH);
    pads_buffer_put(out, "  ");
}

static const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }

static void put_totals(pads_buffer *out, const pads_profile *profile, const char *unit) {
    pads_buffer_printf(out, "%" PRIu64 " %s%s, %" PRIu64 " bad", profile->records, unit, plural(profile->records),
                       profile->bad_records);
    if (profile->bad_records) {
        pads_buffer_put(out, " (");
        pads_say_share(out, profile->bad_records, profile->records);
        pads_buffer_put(out, ")");
    }
    if (profile->root_errors)
        pads_buffer_printf(out, "; %" PRIu64 " error%s outside the %ss", profile->root_errors,
                           plural(profile->root_errors), unit);
    pads_buffer_put(out, "\n");
}

static void put_example(pads_buffer *out, const pads_example *example) {
    pads_say_position(out, example);
    pads_buffer_put(out, ": ");
    pads_say_example(out, example);
}

static void put_worst(pads_buffer *out, const pads_profile *profile) {
    const pads_field *worst[PADS_MOST_WORST];
    size_t count = pads_find_worst(profile, worst);
    size_t shown = count < PADS_MOST_WORST ? count : PADS_MOST_WORST;
    size_t width = 0;
    for (size_t i = 0; i < shown; i++)
        width = strlen(pads_field_title(worst[i])) > width ? strlen(pads_field_title(worst[i])) : width;
    pads_buffer_put(out, count ? "\nWorst fields\n" : "");
    for (size_t i = 0; i < shown; i++) {
        pads_buffer_printf(out, "  %-*s  %*" PRIu64 " bad", (int)width, pads_field_title(worst[i]),
                           (int)digit_count(worst[0]->bad), worst[i]->bad);
        put_share(out, worst[i]->bad, pads_field_total(worst[i]));
        if (worst[i]->example_count)
            put_example(out, worst[i]->examples[0]);
        pads_buffer_put(out, "\n");
    }
    if (count > shown)
        pads_buffer_printf(out, "  and %zu more\n", count - shown);
}

static void put_facts(pads_buffer *out, const pads_summary *summary) {
    for (const pads_fact *fact = pads_facts; fact->label; fact++) {
        size_t line = out->length;
        put_label(out, fact->label);
        size_t start = out->length;
        fact->say(out, summary);
        if (out->length == start)
            out->length = line;
        else
            pads_buffer_put(out, "\n");
    }
}

static void put_histogram(pads_buffer *out, const pads_summary *summary) {
    static const char *const bars[EIGHTHS + 1] = {"·", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    const pads_histogram *histogram = &summary->histogram;
    uint64_t peak = pads_histogram_peak(histogram);
    if (histogram->bin_count < 2 || !peak)
        return;
    put_label(out, "histogram");
    pads_put_measure(out, summary->field, histogram->edges[0]);
    pads_buffer_put(out, " ");
    for (size_t i = 0; i < histogram->bin_count; i++)
        pads_buffer_put(out, bars[((pads_uint)histogram->counts[i] * EIGHTHS + peak - 1) / peak]);
    pads_buffer_put(out, " ");
    pads_put_measure(out, summary->field, histogram->edges[histogram->bin_count]);
    pads_buffer_put(out, "\n");
}

static void put_top(pads_buffer *out, const pads_summary *summary) {
    for (size_t i = 0; i < summary->top_count; i++) {
        const pads_frequent *first = &summary->top[0];
        const pads_frequent *frequent = &summary->top[i];
        put_label(out, i ? "" : "top");
        size_t start = out->length;
        pads_say_count(out, frequent->entry.count, frequent->error);
        align_right(out, start, digit_count(first->entry.count) + (first->error != 0));
        if (frequent->error)
            pads_buffer_printf(out, " ±%-*" PRIu64, (int)digit_count(first->error), frequent->error);
        put_share(out, frequent->entry.count, summary->field->good);
        pads_say_entry(out, summary->field, &frequent->entry);
        pads_buffer_put(out, "\n");
    }
}

static void put_field(pads_buffer *out, const pads_summary *summary) {
    const pads_field *field = summary->field;
    pads_buffer_printf(out, "\n%s : ", pads_field_title(field));
    pads_put_type(out, field->type);
    pads_buffer_put(out, "\n");
    put_label(out, "values");
    pads_say_counts(out, field);
    pads_buffer_put(out, "\n");
    for (size_t i = 0; i < field->example_count; i++) {
        put_label(out, i ? "" : "bad");
        put_example(out, field->examples[i]);
        pads_buffer_put(out, ": ");
        pads_say_message(out, field->examples[i]);
        pads_buffer_put(out, "\n");
    }
    put_facts(out, summary);
    put_histogram(out, summary);
    put_top(out, summary);
}

void pads_report_text(pads_report *report, pads_buffer *out) {
    const pads_profile *profile = report->profile;
    put_totals(out, profile, report->unit);
    put_worst(out, profile);
    for (const pads_field *field = profile->fields; field; field = field->next) {
        if (!pads_field_is_telling(field))
            continue;
        pads_summary summary;
        out->failed |= !pads_summarize(&summary, report->profile, field, report->top);
        put_field(out, &summary);
        pads_summary_release(&summary);
    }
    if (pads_profile_has_estimates(profile)) {
        pads_buffer_put(out, "\n");
        pads_say_legend(out, profile);
        pads_buffer_put(out, "\n");
    }
}
