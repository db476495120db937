#include "accum/report/phrases.h"
#include "accum/report/report.h"

#include <inttypes.h>

/* The policy lets the page load nothing and run nothing, whatever it holds. */
static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n";

static const char style[] =
    "<style>\n"
    ":root{color-scheme:light dark;--page:#f5f6f8;--card:#fff;--ink:#1c2430;--dim:#5f6b7a;--line:#e1e5ea;"
    "--good:#3f7fbf;--tint:#d9e7f5;--bad:#cf3a2b;--wash:#fdeeec;--missing:#c6ccd4}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#14181d;--card:#1d232b;--ink:#e4e8ee;--dim:#98a3b1;"
    "--line:#303944;--good:#5f9fdf;--tint:#29405a;--bad:#ff7565;--wash:#3a2322;--missing:#4c5663}}\n"
    "*{box-sizing:border-box}\n"
    "body{font:14px/1.45 system-ui,sans-serif;background:var(--page);color:var(--ink);max-width:1200px;"
    "margin:auto;padding:24px}\n"
    "h1{font-size:22px;margin:0 0 14px}h2{font-size:16px;margin:26px 0 8px}\n"
    "h3{font-size:14px;margin:0;overflow-wrap:anywhere}h3 small{font:400 13px system-ui,sans-serif;margin-left:6px}\n"
    "a{color:inherit;text-decoration:none}a:hover{text-decoration:underline}p{margin:4px 0 8px}\n"
    "code,h3,a{font-family:ui-monospace,monospace;font-size:13px}code{white-space:pre-wrap;overflow-wrap:anywhere}\n"
    "small,th,dt,.dim,.axis{color:var(--dim)}.alarm{color:var(--bad);font-weight:600}\n"
    ".box,section{background:var(--card);border:1px solid var(--line);border-radius:8px;padding:10px 14px}\n"
    ".box{overflow-x:auto}.tiles{display:flex;flex-wrap:wrap;gap:12px}.tiles .box{min-width:150px}\n"
    ".tiles b{display:block;font-size:24px}\n"
    "table{border-collapse:collapse;width:100%}th{font-weight:500;text-align:left}th,td{padding:3px 8px}\n"
    ".box td{border-top:1px solid var(--line)}tr.faulty{background:var(--wash)}\n"
    ".n{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}\n"
    ".mix{display:flex;height:10px;min-width:120px;border-radius:3px;overflow:hidden}.mix i{min-width:4px}\n"
    ".good{background:var(--good)}.bad{background:var(--bad)}.missing{background:var(--missing)}\n"
    "th i{display:inline-block;width:9px;height:9px;border-radius:2px;margin-right:4px}\n"
    ".bins{display:flex;align-items:flex-end;gap:1px;height:80px;border-bottom:1px solid var(--missing)}\n"
    ".bins i{flex:1;background:var(--good)}.bins.ranks i{background:var(--dim);max-width:12px}\n"
    "td .bins{height:22px;width:150px}.axis{display:flex;justify-content:space-between;font-size:12px}\n"
    "main{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,360px),1fr));gap:12px}\n"
    "section{min-width:0}section.faulty{border-color:var(--bad)}section:target{outline:2px solid var(--good)}\n"
    "dl{display:grid;grid-template-columns:auto 1fr;gap:0 12px;margin:10px 0}dd{margin:0;overflow-wrap:anywhere}\n"
    "section table{margin-top:8px}section td{padding:1px 6px;border-top:2px solid var(--card)}\n"
    ".bar{width:100%;background:linear-gradient(90deg,var(--tint) var(--share),transparent 0)}\n"
    "ul{list-style:none;margin:8px 0;padding:4px 8px;background:var(--wash);border-radius:4px;overflow-wrap:anywhere}\n"
    "em{font-style:normal;margin-left:8px}li em{display:block;margin:0 0 3px;font-size:12px}li code{color:var(--bad)}\n"
    "</style>\n";

typedef struct writer {
    pads_buffer *out;
    pads_buffer text; /* anything that is not markup goes here first */
} writer;

/* Writes and empties `text`, between two pieces of markup. It may stand in an element or a quoted attribute. */
static void put_between(writer *html, const char *before, const char *after) {
    pads_buffer_put(html->out, before);
    for (size_t i = 0; i < html->text.length; i++) {
        char byte = html->text.data[i];
        if (byte == '<' || byte == '>' || byte == '&' || byte == '"')
            pads_buffer_printf(html->out, "&#%d;", byte);
        else
            pads_buffer_put_byte(html->out, byte);
    }
    html->text.length = 0;
    pads_buffer_put(html->out, after);
}

/* Rounded up, so that what is there can be seen. */
static unsigned percent(uint64_t part, uint64_t whole) {
    return whole ? (unsigned)(((pads_uint)part * 100 + whole - 1) / whole) : 0;
}

static void put_tile(writer *html, const char *label, const char *things, uint64_t count, bool is_fault) {
    pads_buffer_printf(html->out, "<div class=\"box\"><b%s>%" PRIu64 "</b>%s%ss",
                       is_fault && count ? " class=\"alarm\"" : "", count, label, things);
    put_between(html, " <span class=\"dim\">", "</span></div>\n");
}

static void put_totals(writer *html, const pads_report *report, size_t faulty_fields) {
    const pads_profile *profile = report->profile;
    pads_buffer_put(html->out, "<div class=\"tiles\">\n");
    put_tile(html, "", report->unit, profile->records, false);
    if (profile->bad_records)
        pads_say_share(&html->text, profile->bad_records, profile->records);
    put_tile(html, "bad ", report->unit, profile->bad_records, true);
    put_tile(html, "fields with ", "error", faulty_fields, true);
    if (profile->root_errors)
        put_tile(html, "errors outside the ", report->unit, profile->root_errors, true);
    pads_buffer_put(html->out, "</div>\n");
}

static void put_link(writer *html, const pads_field *field) {
    pads_buffer_put(&html->text, pads_field_title(field));
    put_between(html, "<td><a href=\"#", "\">");
    pads_buffer_put(&html->text, pads_field_title(field));
    put_between(html, "", "</a>");
}

static void put_example(writer *html, const pads_example *example) {
    pads_say_example(&html->text, example);
    put_between(html, "<code>", "</code> ");
    pads_say_position(&html->text, example);
    put_between(html, "<small>", "</small> ");
    pads_say_message(&html->text, example);
    put_between(html, "<em>", "</em>");
}

static void put_worst(writer *html, const pads_field *const *worst, size_t count) {
    pads_buffer_put(html->out, "<h2>Worst fields</h2>\n<div class=\"box\"><table>\n"
                               "<tr><th>Path<th class=\"n\">Bad<th class=\"n\">Share<th>First example\n");
    for (size_t i = 0; i < count && i < PADS_MOST_WORST; i++) {
        pads_buffer_put(html->out, "<tr>");
        put_link(html, worst[i]);
        pads_buffer_printf(html->out, "<td class=\"n alarm\">%" PRIu64, worst[i]->bad);
        pads_say_share(&html->text, worst[i]->bad, pads_field_total(worst[i]));
        put_between(html, "<td class=\"n\">", "<td>");
        if (worst[i]->example_count)
            put_example(html, worst[i]->examples[0]);
        pads_buffer_put(html->out, "\n");
    }
    pads_buffer_put(html->out, "</table></div>\n");
}

static void put_slice(writer *html, const char *name, uint64_t count, uint64_t total) {
    if (count)
        pads_buffer_printf(html->out, "<i class=\"%s\" style=\"flex:%u\"></i>", name, percent(count, total));
}

static void put_mix(writer *html, const pads_field *field) {
    uint64_t total = pads_field_total(field);
    pads_say_counts(&html->text, field);
    put_between(html, "<div class=\"mix\" title=\"", "\">");
    put_slice(html, "good", field->good, total);
    put_slice(html, "missing", pads_field_missing(field), total);
    put_slice(html, "bad", field->bad, total);
    pads_buffer_put(html->out, "</div>");
}

/* Its tip is `text`, then the count. */
static void put_column(writer *html, uint64_t count, bool is_estimate, uint64_t peak) {
    pads_buffer_put(&html->text, ": ");
    pads_say_count(&html->text, count, is_estimate);
    pads_buffer_printf(html->out, "<i style=\"height:%u%%%s\"", percent(count, peak), count ? ";min-height:1px" : "");
    put_between(html, " title=\"", "\"></i>");
}

static void put_histogram(writer *html, const pads_summary *summary) {
    const pads_histogram *histogram = &summary->histogram;
    pads_buffer_put(html->out, "<div class=\"bins\">");
    for (size_t i = 0; i < histogram->bin_count; i++) {
        pads_buffer_put(&html->text, "from ");
        pads_put_measure(&html->text, summary->field, histogram->edges[i]);
        put_column(html, histogram->counts[i], summary->rank_error > 0, pads_histogram_peak(histogram));
    }
    pads_buffer_put(html->out, "</div>");
}

static void put_ranks(writer *html, const pads_summary *summary) {
    pads_buffer_put(html->out, "<div class=\"bins ranks\">");
    for (size_t i = 0; i < summary->top_count && i < PADS_MOST_BINS; i++) {
        pads_say_entry(&html->text, summary->field, &summary->top[i].entry);
        put_column(html, summary->top[i].entry.count, summary->top[i].error != 0, summary->top[0].entry.count);
    }
    pads_buffer_put(html->out, "</div>");
}

static void put_count_cell(writer *html, uint64_t count, uint64_t error, const char *manner) {
    pads_buffer_printf(html->out, "<td class=\"n %s\">", count ? manner : "dim");
    pads_say_count(html->out, count, error);
}

static void put_row(writer *html, const pads_summary *summary) {
    const pads_field *field = summary->field;
    pads_buffer_put(html->out, field->bad ? "<tr class=\"faulty\">" : "<tr>");
    put_link(html, field);
    pads_put_type(&html->text, field->type);
    put_between(html, "<td class=\"dim\">", "<td>");
    put_mix(html, field);
    put_count_cell(html, field->good, 0, "");
    put_count_cell(html, pads_field_missing(field), 0, "");
    put_count_cell(html, field->bad, 0, "alarm");
    put_count_cell(html, summary->distinct, summary->distinct_error, "");
    pads_buffer_put(html->out, "<td>");
    if (summary->histogram.bin_count > 1)
        put_histogram(html, summary);
    else if (summary->top_count)
        put_ranks(html, summary);
    pads_buffer_put(html->out, "\n");
}

static void put_facts(writer *html, const pads_summary *summary) {
    pads_buffer_put(html->out, "<dl>");
    for (const pads_fact *fact = pads_facts; fact->label; fact++) {
        fact->say(&html->text, summary);
        if (html->text.length) {
            pads_buffer_printf(html->out, "<dt>%s", fact->label);
            put_between(html, "<dd>", "\n");
        }
    }
    pads_buffer_put(html->out, "</dl>\n");
}

static void put_chart(writer *html, const pads_summary *summary) {
    put_histogram(html, summary);
    pads_put_measure(&html->text, summary->field, summary->histogram.edges[0]);
    put_between(html, "<div class=\"axis\"><span>", "</span>");
    pads_put_measure(&html->text, summary->field, summary->histogram.edges[summary->histogram.bin_count]);
    put_between(html, "<span>", "</span></div>\n");
}

static void put_top(writer *html, const pads_summary *summary) {
    pads_buffer_put(html->out, "<table>\n");
    for (size_t i = 0; i < summary->top_count; i++) {
        const pads_frequent *frequent = &summary->top[i];
        pads_buffer_printf(html->out, "<tr><td class=\"bar\" style=\"--share:%u%%\">",
                           percent(frequent->entry.count, summary->field->good));
        pads_say_entry(&html->text, summary->field, &frequent->entry);
        put_between(html, "<code>", "</code>");
        put_count_cell(html, frequent->entry.count, frequent->error, "");
        if (frequent->error)
            pads_buffer_printf(html->out, " <small>±%" PRIu64 "</small>", frequent->error);
        pads_say_share(&html->text, frequent->entry.count, summary->field->good);
        put_between(html, "<td class=\"n dim\">", "\n");
    }
    pads_buffer_put(html->out, "</table>\n");
}

static void put_card(writer *html, const pads_summary *summary) {
    const pads_field *field = summary->field;
    pads_buffer_put(&html->text, pads_field_title(field));
    put_between(html, "<section id=\"", field->bad ? "\" class=\"faulty\">" : "\">");
    pads_buffer_put(&html->text, pads_field_title(field));
    put_between(html, "<h3>", " ");
    pads_put_type(&html->text, field->type);
    put_between(html, "<small>", "</small></h3>\n");
    pads_say_counts(&html->text, field);
    put_between(html, "<p>", "</p>");
    put_mix(html, field);
    for (size_t i = 0; i < field->example_count; i++) {
        pads_buffer_put(html->out, i ? "<li>" : "<ul><li>");
        put_example(html, field->examples[i]);
    }
    pads_buffer_put(html->out, field->example_count ? "</ul>\n" : "\n");
    put_facts(html, summary);
    if (summary->histogram.bin_count > 1)
        put_chart(html, summary);
    if (summary->top_count)
        put_top(html, summary);
    pads_buffer_put(html->out, "</section>\n");
}

/* Each field has a row in the overview and a card further down. */
static void put_fields(writer *html, const pads_report *report) {
    pads_buffer cards = {0};
    writer later = {.out = &cards};
    pads_buffer_put(html->out, "<h2>Overview</h2>\n<div class=\"box\"><table>\n<tr><th>Path<th>Type<th>"
                               "<th class=\"n\"><i class=\"good\"></i>Good<th class=\"n\"><i class=\"missing\"></i>"
                               "Missing<th class=\"n\"><i class=\"bad\"></i>Bad<th class=\"n\">Distinct"
                               "<th>Histogram, or top values\n");
    for (const pads_field *field = report->profile->fields; field; field = field->next) {
        if (!pads_field_is_telling(field))
            continue;
        pads_summary summary;
        html->out->failed |= !pads_summarize(&summary, report->profile, field, report->top);
        put_row(html, &summary);
        put_card(&later, &summary);
        pads_summary_release(&summary);
    }
    pads_buffer_put(html->out, "</table></div>\n");
    if (pads_profile_has_estimates(report->profile)) {
        pads_say_legend(&html->text, report->profile);
        put_between(html, "<p class=\"dim\">", "</p>\n");
    }
    pads_buffer_printf(html->out, "<h2>Fields</h2>\n<main>\n");
    pads_buffer_put_string(html->out, pads_buffer_string(&cards));
    pads_buffer_put(html->out, "</main>\n");
    html->out->failed |= cards.failed || later.text.failed;
    pads_buffer_release(&cards);
    pads_buffer_release(&later.text);
}

void pads_report_html(pads_report *report, pads_buffer *out) {
    writer html = {.out = out};
    pads_buffer_put(out, head);
    pads_buffer_put(&html.text, report->name);
    put_between(&html, "<title>Profile of ", "</title>\n");
    pads_buffer_put(out, style);
    pads_buffer_put(&html.text, report->name);
    put_between(&html, "<h1>Profile of ", "</h1>\n");
    const pads_field *worst[PADS_MOST_WORST];
    size_t faulty_fields = pads_find_worst(report->profile, worst);
    put_totals(&html, report, faulty_fields);
    if (faulty_fields)
        put_worst(&html, worst, faulty_fields);
    put_fields(&html, report);
    pads_buffer_put(out, "</html>\n");
    out->failed |= html.text.failed;
    pads_buffer_release(&html.text);
}
