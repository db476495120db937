/* The print tool. Records are printed from their values; what lies between them is kept as it is. */
#include "print.h"

#include <inttypes.h>

typedef struct reprinter {
    pads_worker *worker;
    pads_printer *printer;
    edit_list edits;
    pads_arena arena; /* for the edits of one record */
    pads_buffer spare;
    const pads_record *refused; /* the first in this batch */
    pads_error refusal;
    struct reprinter *next; /* of the other threads */

    /* Only the first thread's count. */
    const pads_root *root;
    pads_encoder *encoder; /* for this input */
    bool is_begun, is_mid_line;
    bool has_tail, dropped_last;
} reprinter;

static void start(void *self, pads_worker *worker) {
    reprinter *tool = self, *first = worker->first;
    tool->worker = worker;
    pads_edits_read(&tool->edits, worker);
    if (tool != first) {
        tool->next = first->next;
        first->next = tool;
    }
}

static bool check(pads_worker *worker, bool succeeded, const pads_error *error) {
    if (!succeeded)
        pads_worker_fail(worker, "%s: %s", worker->source, error->message);
    return succeeded;
}

/* Turns the text in `out` into the bytes of the input's encoding. */
static void encode(reprinter *tool) {
    pads_worker *worker = tool->worker;
    reprinter *first = worker->first;
    pads_buffer text = worker->out;
    pads_error error;
    if (text.length == 0 || text.failed)
        return;
    first->is_mid_line = text.data[text.length - 1] != '\n' && text.data[text.length - 1] != '\r';
    if (!pads_reader_form(worker->reader)->encoding)
        return;
    worker->out = tool->spare;
    check(worker, pads_encoder_write(first->encoder, pads_buffer_string(&text), &worker->out, &error), &error);
    tool->spare = text;
    tool->spare.length = 0;
}

/* The output has one byte-order mark at most, and an input's last line must not run into the next input's. */
static bool open_encoder(reprinter *first, pads_error *error) {
    pads_worker *worker = first->worker;
    pads_form form = *pads_reader_form(worker->reader);
    bool owns_head = pads_reader_owns_head(worker->reader);
    form.has_mark &= !first->is_begun && owns_head;
    first->is_begun = true;
    pads_string title = owns_head ? form.title : pads_string_of("");
    form.title.length = 0;
    first->encoder = pads_encoder_open(&form, NULL, &worker->out, error);
    if (!first->encoder || !pads_worker_flush(worker))
        return first->encoder != NULL;
    if (first->is_mid_line && !worker->description->binary)
        pads_buffer_put_string(&worker->out, form.line_end);
    pads_buffer_put_string(&worker->out, title);
    return true;
}

/* Every thread's printer must know the head, and one of them writes it. */
static void begin_source(void *self, const pads_root *root) {
    reprinter *first = self;
    pads_worker *worker = first->worker;
    pads_error error;
    first->root = root;
    first->has_tail = first->dropped_last = false;
    if (!check(worker, open_encoder(first, &error), &error))
        return;
    for (reprinter *tool = first; tool; tool = tool->next) {
        pads_buffer *out = tool == first && pads_reader_owns_head(worker->reader) ? &worker->out : &tool->spare;
        pads_printer_free(tool->printer);
        tool->printer =
            pads_printer_new(worker->description, worker->options, pads_reader_form(worker->reader), &error);
        check(worker, tool->printer && pads_print_head(tool->printer, root, out, &error), &error);
        tool->spare.length = 0;
    }
    encode(first);
}

static bool print_record(reprinter *tool, const pads_record *record) {
    pads_arena_reset(&tool->arena);
    return pads_edits_apply(&tool->edits, record->value, record->pd, &tool->arena, &tool->refusal) &&
           pads_print_record_alone(tool->printer, record->value, record->pd, &tool->worker->out, &tool->refusal);
}

static void print_batch(void *self, const pads_batch *batch) {
    reprinter *tool = self;
    pads_buffer *out = &tool->worker->out;
    const char *at = batch->text.data;
    if (batch->overflow)
        return;
    for (const pads_record *record = batch->records; record < batch->records + batch->count; record++) {
        bool is_kept = pads_worker_keeps(tool->worker, record);
        pads_buffer_put_string(out, pads_string_between(at, record->begin));
        if (is_kept && !print_record(tool, record)) {
            tool->refused = record;
            return;
        }
        at = is_kept ? record->end : record->next;
    }
    pads_buffer_put_string(out, pads_string_between(at, batch->text.data + batch->text.length));
}

static void print_tail(reprinter *first, pads_buffer *out) {
    pads_error error;
    if (!first->has_tail && first->root->complete && pads_reader_owns_tail(first->worker->reader))
        check(first->worker, pads_print_tail_alone(first->printer, first->root, out, &error), &error);
    first->has_tail = true;
}

static void fail_for_refusal(reprinter *tool) {
    pads_worker *worker = tool->worker;
    pads_position position = pads_worker_locate(worker, tool->refused->begin);
    pads_worker_fail(worker, "%s:%s%" PRIu64 ": %s", worker->source, position.line ? "" : "@",
                     position.line ? position.line : position.offset, tool->refusal.message);
}

/* Only now is it known what an overflow continues, and which refusal is the first. */
static void commit(void *self) {
    reprinter *tool = self, *first = tool->worker->first;
    pads_worker *worker = tool->worker;
    const pads_batch *batch = worker->batch;
    bool is_tail = batch->overflow && worker->description->has_list && first->root->complete;
    if (is_tail)
        print_tail(first, &worker->out);
    if (is_tail || (batch->overflow && !first->dropped_last))
        pads_buffer_put_string(&worker->out, batch->text);
    if (batch->count)
        first->dropped_last = !pads_worker_keeps(worker, &batch->records[batch->count - 1]);
    if (tool->refused)
        fail_for_refusal(tool);
    encode(tool);
}

static void end_source(void *self, const pads_root *root) {
    reprinter *first = self;
    pads_error error;
    first->root = root;
    print_tail(first, &first->worker->out);
    encode(first);
    check(first->worker, pads_encoder_finish(first->encoder, &first->worker->out, &error), &error);
    pads_encoder_free(first->encoder);
    first->encoder = NULL;
}

static void stop(void *self) {
    reprinter *tool = self;
    pads_printer_free(tool->printer);
    pads_encoder_free(tool->encoder);
    pads_arena_release(&tool->edits.arena);
    pads_arena_release(&tool->arena);
    pads_buffer_release(&tool->spare);
}

static void configure(pads_worker *worker, pads_tool *tool) {
    if (pads_worker_flag(worker, "from"))
        pads_import_configure(worker, tool);
}

static const pads_flag flags[] = {
    {"set", "PATH=VALUE", "give that place in each record a value; may be repeated"},
    {"from", "xml|json", "read what the xml or the json tool writes"},
    {0},
};

const pads_tool pads_tool_print = {
    .name = "print",
    .summary = "Print the data in its own format.",
    .flags = flags,
    .size = sizeof(reprinter),
    .descriptors = true,
    .parallel = true,
    .configure = configure,
    .start = start,
    .begin_source = begin_source,
    .batch = print_batch,
    .commit = commit,
    .end_source = end_source,
    .stop = stop,
};
