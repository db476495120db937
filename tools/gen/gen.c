/* Random data that satisfies the description. A reader takes all of it in, as `check` would, before it is written. */
#include <pads/encoding.h>
#include <pads/generate.h>
#include <pads/tool.h>

enum { USUAL_RECORDS = 10, BLOCK = 1 << 16 };

typedef struct {
    pads_worker *worker;
    pads_error error;
    pads_char code_page[UINT8_MAX + 1];
    pads_encoder *encoder; /* NULL unless text is converted */
    pads_reader *reader;
    uint64_t good_records, bad_records;
} maker;

static void start(void *self, pads_worker *worker) { ((maker *)self)->worker = worker; }

static void read_back(maker *self, bool is_end) {
    if (self->worker->out.length > 0)
        pads_feed(self->reader, self->worker->out.data, self->worker->out.length);
    if (is_end)
        pads_feed_end(self->reader);
    for (const pads_batch *batch; (batch = pads_next_batch(self->reader));) {
        self->good_records += batch->count - batch->bad_count;
        self->bad_records += batch->bad_count;
    }
}

static bool take_bytes(void *context, pads_bytes bytes) {
    maker *self = context;
    pads_buffer *out = &self->worker->out;
    if (!self->encoder)
        pads_buffer_put_string(out, bytes);
    else if (!pads_encoder_write(self->encoder, bytes, out, &self->error))
        return false;
    if (out->length < BLOCK)
        return true;
    read_back(self, false);
    return self->bad_records == 0 && pads_worker_flush(self->worker);
}

static bool choose_encoding(maker *self, pads_generation *generation) {
    const char *encoding = self->worker->options->encoding;
    if (!encoding)
        return true;
    if (self->worker->description->binary) {
        generation->code_page = self->code_page;
        return pads_load_code_page(encoding, self->code_page, &self->error);
    }
    self->encoder = pads_encoder_open(&(pads_form){.encoding = encoding}, NULL, &self->worker->out, &self->error);
    return self->encoder != NULL;
}

static bool reads_to_end(maker *self, uint64_t records) {
    read_back(self, true);
    const pads_root *root = pads_reader_root(self->reader);
    return root && pads_pd_is_good(root->pd) && self->good_records == records && self->bad_records == 0;
}

static bool generate(maker *self, pads_generation *generation) {
    pads_worker *worker = self->worker;
    self->reader =
        pads_open_push(worker->description, &(pads_options){.encoding = worker->options->encoding}, &self->error);
    if (!self->reader || !choose_encoding(self, generation) ||
        !pads_generate(worker->description, generation, &self->error) || self->error.status != PADS_OK ||
        (self->encoder && !pads_encoder_finish(self->encoder, &worker->out, &self->error)))
        return false;
    if (worker->out.failed)
        return pads_fail_memory(&self->error);
    return pads_worker_failed(worker) || reads_to_end(self, generation->records) ||
           pads_fail(&self->error, PADS_ERROR_REFUSED,
                     "the records parse one by one, but not as a whole; another --seed may do");
}

static void finish(void *context) {
    maker *self = context;
    pads_worker *worker = self->worker;
    pads_generation generation = {
        .records =
            pads_worker_number(worker, "records", worker->description->has_list ? USUAL_RECORDS : 1, 0, INT64_MAX),
        .seed = pads_worker_number(worker, "seed", 1, 0, UINT64_MAX),
        .write = take_bytes,
        .context = self,
    };
    bool is_done = pads_worker_failed(worker) || generate(self, &generation);
    /* If the reader failed, that is why the data did not read back. */
    if ((self->reader && !pads_close(self->reader, &self->error)) || !is_done)
        pads_worker_fail(worker, "%s", self->error.message);
    if (self->encoder)
        pads_encoder_free(self->encoder);
}

static const pads_flag flags[] = {
    {"records", "N", "how many records to make (10)"},
    {"seed", "N", "the same seed gives the same data (1)"},
    {NULL, NULL, NULL},
};

const pads_tool pads_tool_gen = {
    .name = "gen",
    .summary = "Make random data that satisfies the description.",
    .flags = flags,
    .size = sizeof(maker),
    .no_input = true,
    .start = start,
    .finish = finish,
};
