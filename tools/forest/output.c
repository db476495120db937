/* A transaction may be run again, so what a command says is kept until it is known to be of a consistent store. */
#include "forest/forest.h"

#include <errno.h>

enum { MOST_IN_MEMORY = 4 << 20, MOST_WARNINGS = 20 };

static void note(command *self, const pads_finding *finding, bool only_if_new) {
    pads_buffer *lines = finding->code == PADS_GOOD ? &self->said.warnings : &self->said.errors;
    size_t start = lines->length;
    pads_buffer_put_byte(lines, '\0');
    pads_finding_explain(finding, self->folder, lines);
    pads_buffer_put_byte(lines, '\0');
    if (only_if_new && !lines->failed && memmem(lines->data, start, lines->data + start, lines->length - start))
        lines->length = start;
    else
        self->said.error_count += finding->code != PADS_GOOD;
}

void pads_forest_note_finding(void *self, const pads_finding *finding) { note(self, finding, false); }

void pads_forest_note_new_finding(void *self, const pads_finding *finding) { note(self, finding, true); }

bool pads_forest_note_spot(command *self, const pads_spot *spot) {
    self->said.files += spot->contents && spot->spec->core->kind != PADS_SPEC_LINK;
    pads_forest_spill(&self->said);
    return pads_spot_findings(spot, pads_forest_note_finding, self);
}

/* The last byte stays, since a comma may have to be taken back. */
void pads_forest_spill(held_output *said) {
    pads_buffer *out = &said->out;
    if (out->length < MOST_IN_MEMORY || said->spill_failure || (!said->spill && !(said->spill = tmpfile())))
        return;
    if (fwrite(out->data, 1, out->length - 1, said->spill) != out->length - 1)
        said->spill_failure = errno;
    out->data[0] = out->data[out->length - 1];
    out->length = 1;
}

void pads_forest_forget(held_output *said) {
    if (said->spill)
        fclose(said->spill);
    pads_buffer_release(&said->out);
    pads_buffer_release(&said->errors);
    pads_buffer_release(&said->warnings);
    *said = (held_output){0};
}

static void say_spilt(pads_worker *worker, held_output *said) {
    if (!said->spill_failure && (fflush(said->spill) != 0 || fseek(said->spill, 0, SEEK_SET) != 0))
        said->spill_failure = errno;
    while (!said->spill_failure && !feof(said->spill) && pads_worker_flush(worker)) {
        char *room = pads_buffer_reserve(&worker->out, MOST_IN_MEMORY);
        worker->out.length += room ? fread(room, 1, MOST_IN_MEMORY, said->spill) : 0;
        said->spill_failure = ferror(said->spill) ? errno : 0;
    }
    if (said->spill_failure)
        pads_worker_fail(worker, "cannot keep the output in a temporary file: %s", strerror(said->spill_failure));
}

void pads_forest_say(command *self) {
    held_output *said = &self->said;
    pads_worker *worker = self->worker;
    if (said->out.failed || said->errors.failed || said->warnings.failed) {
        pads_worker_fail(worker, "out of memory");
        return;
    }
    size_t warnings = 0;
    for (size_t at = 1; at < said->warnings.length; at += strlen(said->warnings.data + at) + 2)
        if (warnings++ < MOST_WARNINGS)
            fprintf(stderr, "%s\n", said->warnings.data + at);
    if (warnings > MOST_WARNINGS)
        fprintf(stderr, "%zu more warning%s not shown\n", warnings - MOST_WARNINGS, plural(warnings - MOST_WARNINGS));
    for (size_t at = 1; at < said->errors.length; at += strlen(said->errors.data + at) + 2)
        pads_worker_complain(worker, said->errors.data + at);
    if (said->spill)
        say_spilt(worker, said);
    if (said->out.length) /* after a commit, nothing must fail */
        pads_buffer_put_string(&worker->out, pads_buffer_string(&said->out));
    pads_worker_flush(worker);
    pads_forest_forget(said);
}

typedef struct {
    command *self;
    pads_transaction_body *body;
} attempt;

static bool run_afresh(void *context, pads_transaction *transaction, pads_error *error) {
    const attempt *work = context;
    pads_forest_forget(&work->self->said);
    return work->body(work->self, transaction, error);
}

void pads_forest_run(command *self, pads_transaction_body *body) {
    pads_error error;
    if (pads_transaction_retry(self->folder, &self->options, run_afresh, &(attempt){self, body}, &error))
        pads_forest_say(self);
    else
        pads_worker_fail(self->worker, "%s", error.message);
}
