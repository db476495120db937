/* The file of --rejects. */
#include "driver.h"

static void add(pads_worker *worker, pads_string text) {
    pads_driver *driver = worker->driver;
    if (!text.length)
        return;
    pads_buffer_put_string(&driver->rejected, text);
    char last = text.data[text.length - 1];
    driver->rejects_mid_line = !driver->description->binary && last != '\n' && last != '\r';
}

void pads_reject_batch(pads_worker *worker) {
    pads_driver *driver = worker->driver;
    const pads_batch *batch = worker->batch;
    if (batch->overflow && driver->last_was_bad)
        add(worker, batch->text);
    for (size_t i = 0; batch->bad_count && i < batch->count; i++)
        if (!pads_pd_is_good(batch->records[i].pd))
            add(worker, pads_string_between(batch->records[i].begin, batch->records[i].next));
    if (batch->count)
        driver->last_was_bad = !pads_pd_is_good(batch->records[batch->count - 1].pd);
    pads_worker_write(worker, driver->rejects, &driver->rejected);
}
