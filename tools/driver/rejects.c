/* The file of --rejects: the bad records as they were saved, in their encoding and with their separators. */
#include "driver.h"

static void encode(pads_worker *worker, pads_string text) {
    reject_file *rejects = &worker->driver->rejects;
    pads_error error;
    if (!pads_encoder_write(rejects->encoder, text, &rejects->bytes, &error))
        pads_worker_fail(worker, "%s", error.message);
}

/* The file has one byte-order mark at most, and an input's last line must not run into the next input's. */
static bool open_encoder(pads_worker *worker) {
    reject_file *rejects = &worker->driver->rejects;
    pads_form form = *pads_reader_form(worker->reader);
    form.title.length = 0;
    form.has_mark &= !rejects->is_begun;
    rejects->is_begun = true;
    pads_error error;
    rejects->encoder = pads_encoder_open(&form, NULL, &rejects->bytes, &error);
    if (!rejects->encoder)
        pads_worker_fail(worker, "%s", error.message);
    else if (rejects->is_mid_line)
        encode(worker, form.line_end);
    return rejects->encoder != NULL;
}

static void add(pads_worker *worker, pads_string text) {
    reject_file *rejects = &worker->driver->rejects;
    if (!text.length || (!rejects->encoder && !open_encoder(worker)))
        return;
    encode(worker, text);
    char last = text.data[text.length - 1];
    rejects->is_mid_line = !worker->description->binary && last != '\n' && last != '\r';
}

void pads_rejects_add(pads_worker *worker) {
    reject_file *rejects = &worker->driver->rejects;
    const pads_batch *batch = worker->batch;
    if (batch->overflow && rejects->last_was_bad)
        add(worker, batch->text);
    for (size_t i = 0; batch->bad_count && i < batch->count; i++)
        if (!pads_pd_is_good(batch->records[i].pd))
            add(worker, pads_string_between(batch->records[i].begin, batch->records[i].next));
    if (batch->count)
        rejects->last_was_bad = !pads_pd_is_good(batch->records[batch->count - 1].pd);
    pads_worker_write(worker, rejects->sink, &rejects->bytes);
}

void pads_rejects_end_source(pads_worker *worker) {
    reject_file *rejects = &worker->driver->rejects;
    pads_error error;
    if (rejects->encoder && !pads_encoder_finish(rejects->encoder, &rejects->bytes, &error))
        pads_worker_fail(worker, "%s", error.message);
    pads_worker_write(worker, rejects->sink, &rejects->bytes);
    pads_encoder_free(rejects->encoder);
    pads_buffer_release(&rejects->bytes);
    rejects->encoder = NULL;
    rejects->last_was_bad = false;
}
