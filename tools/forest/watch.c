/* The command watch: after each update, what accum and check would say. */
#include "forest/digest.h"

#include <inttypes.h>
#include <stdlib.h>

enum { ERRORS_SHOWN = 20, LONGEST_INTERVAL_MS = 86400000 };

/* A field's JSON, and what it was written from. */
typedef struct {
    uint64_t serial, missing;
    pads_buffer text;
} written_field;

typedef struct {
    command *self;
    digest_maker maker;
    pads_watch *watch;
    uint64_t updates, errors_shown;
    written_field *written;
    uint64_t *serials; /* of the fields that are shown */
} watching;

/* Has the census show a digest, whose fields it borrows; NULL gives them back. */
static void show(watching *state, const digest *whole) {
    size_t at = 0;
    for (pads_field *field = state->maker.counts.profile->fields; field; field = field->next) {
        const shared_field *shared =
            whole && at < whole->count && whole->fields[at]->field.number == field->number ? whole->fields[at++] : NULL;
        state->serials[field->number] = shared ? shared->serial : 0;
        if (shared)
            *field = shared->field;
        else
            pads_field_disown(field);
    }
}

static void put_field(watching *state, const pads_field *field, pads_buffer *out) {
    written_field *written = &state->written[field->number];
    uint64_t serial = state->serials[field->number], missing = pads_field_missing(field);
    if (!written->text.length || written->serial != serial || written->missing != missing) {
        *written = (written_field){serial, missing, written->text};
        written->text.length = 0;
        pads_report_json_field(&state->maker.counts.report, field, &written->text);
    }
    pads_buffer_put_string(out, pads_buffer_string(&written->text));
    out->failed |= written->text.failed;
}

static bool put_json(watching *state, const pads_watch_state *now, pads_error *error) {
    pads_buffer *out = &state->self->said.out;
    pads_buffer_printf(out, "{\"update\": %" PRIu64 ", \"files_read\": %" PRIu64 ", \"errors\": [", state->updates,
                       now->files_read);
    bool is_done = pads_watch_findings(state->watch, pads_forest_put_error, state->self, error);
    drop_last_comma(out);
    pads_buffer_put(out, "]");
    pads_report_json_totals(&state->maker.counts.report, out);
    for (const pads_field *field = state->maker.counts.profile->fields; field; field = field->next) {
        put_field(state, field, out);
        pads_buffer_put(out, field->next ? ", " : "]}\n");
    }
    return is_done;
}

static void put_finding(void *context, const pads_finding *finding) {
    watching *state = context;
    if (state->errors_shown++ >= ERRORS_SHOWN)
        return;
    pads_finding_explain(finding, state->self->folder, &state->self->said.out);
    pads_buffer_put(&state->self->said.out, "\n");
}

static bool put_text(watching *state, const pads_watch_state *now, pads_error *error) {
    pads_buffer *out = &state->self->said.out;
    pads_buffer_printf(out, "%s== update %" PRIu64 ": read %" PRIu64 " file%s; %" PRIu64 " error%s\n",
                       state->updates > 1 ? "\n" : "", state->updates, now->files_read, plural(now->files_read),
                       now->errors, plural(now->errors));
    state->errors_shown = 0;
    bool is_done = pads_watch_findings(state->watch, put_finding, state, error);
    if (state->errors_shown > ERRORS_SHOWN)
        pads_buffer_printf(out, "and %" PRIu64 " more\n", state->errors_shown - ERRORS_SHOWN);
    pads_report_text(&state->maker.counts.report, out);
    return is_done;
}

static bool report(watching *state, pads_error *error) {
    const pads_watch_state *now = pads_watch_now(state->watch);
    census *counts = &state->maker.counts;
    state->updates++;
    counts->profile->records = now->files;
    counts->profile->bad_records = now->bad_files;
    counts->profile->root_errors = now->errors - now->errors_in_files;
    show(state, now->digest);
    bool is_done = counts->write == pads_report_json ? put_json(state, now, error) : put_text(state, now, error);
    show(state, NULL);
    pads_report_warn(&counts->report, state->self->worker);
    if (now->polls && !pads_worker_flag(state->self->worker, "poll"))
        pads_worker_warn(state->self->worker, "inotify is not to be had, so the store is polled");
    pads_forest_say(state->self);
    return is_done;
}

static bool follow(watching *state, pads_error *error) {
    command *self = state->self;
    unsigned interval_ms = (unsigned)pads_worker_number(self->worker, "poll", 0, 1, LONGEST_INTERVAL_MS);
    uint64_t last = pads_worker_number(self->worker, "updates", UINT64_MAX, 1, UINT64_MAX);
    pads_digester digester = pads_digester_of(&state->maker);
    state->watch =
        pads_watch_open(self->folder, self->spec,
                        &(pads_watch_options){self->options.parsing, interval_ms > 0, interval_ms}, &digester, error);
    bool is_well = state->watch != NULL;
    for (bool changed = false; is_well && state->updates < last && !pads_worker_failed(self->worker);)
        is_well = pads_watch_update(state->watch, -1, &changed, error) && (!changed || report(state, error));
    if (is_well && pads_watch_now(state->watch)->errors && !pads_worker_failed(self->worker))
        pads_worker_complain(self->worker, "the store has errors");
    pads_watch_close(state->watch);
    return is_well;
}

void pads_forest_watch(command *self) {
    watching state = {.self = self};
    pads_error error;
    bool is_well = pads_census_open(&state.maker.counts, self, &error) &&
                   (state.maker.counts.write != pads_report_html ||
                    pads_fail(&error, PADS_ERROR_USAGE, "watch writes text or json"));
    size_t count = is_well ? state.maker.counts.profile->field_count : 0;
    state.written = calloc(count + 1, sizeof *state.written);
    state.serials = calloc(count + 1, sizeof *state.serials);
    if (!is_well || !((state.written && state.serials) || pads_fail_memory(&error)) || !follow(&state, &error))
        pads_worker_fail(self->worker, "%s", error.message);
    for (size_t i = 0; state.written && i < count; i++)
        pads_buffer_release(&state.written[i].text);
    free(state.written);
    free(state.serials);
    pads_census_close(&state.maker.counts);
}
