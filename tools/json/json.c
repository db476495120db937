/* The json tool: a line for each record or, with --whole, a document for each input. */
#include "json.h"

typedef struct {
    emitter emit;
    pads_walker *records;
    pads_walker *root; /* NULL unless the records stand within the root */
    pads_hooks root_hooks;
    bool has_records; /* one of this input has been written; only the first thread's counts */
} converter;

static void write_error(void *context, const pads_data_error *error) {
    emitter *writer = context;
    pads_position position = pads_worker_locate(writer->worker, error->at);
    pads_buffer_put_byte(writer->out, '{');
    pads_json_put_error(writer, error, &position);
    pads_buffer_put(writer->out, "},");
}

static void put_hex(pads_buffer *out, pads_bytes bytes) {
    pads_buffer_put_byte(out, '"');
    pads_put_hex(out, bytes);
    pads_buffer_put_byte(out, '"');
}

static void put_raw(emitter *writer, const char *key, pads_string raw) {
    pads_buffer *out = writer->out;
    bool is_binary = writer->worker->description->binary;
    pads_buffer_printf(out, "\"%s\":", key);
    if (is_binary)
        put_hex(out, raw);
    else
        pads_json_put_string(writer, raw);
    if (!is_binary && !pads_utf8_is_valid(raw)) {
        pads_buffer_printf(out, ",\"%s_hex\":", key);
        put_hex(out, raw);
    }
}

static const char bad_opening[] = "{\"$bad\":";

static void close_bad(emitter *writer, const pads_pd *pd, pads_string raw) {
    pads_buffer *out = writer->out;
    pads_buffer_put(out, ",\"$errors\":[");
    out->failed |= !pads_pd_visit_errors(pd, NULL, write_error, writer);
    drop_last_comma(out);
    pads_buffer_put(out, "],");
    put_raw(writer, "$raw", raw);
    pads_buffer_put_byte(out, '}');
}

static void write_record(void *self, const pads_record *record) {
    converter *tool = self;
    pads_buffer *out = tool->emit.out;
    bool is_bad = !pads_pd_is_good(record->pd);
    if (tool->root)
        pads_buffer_put(out, ",\n");
    if (is_bad)
        pads_buffer_put(out, bad_opening);
    tool->emit.readable = tool->emit.worker->batch->text;
    out->failed |= !pads_walk(tool->records, record->value, record->pd);
    tool->emit.readable.length = 0;
    if (is_bad)
        close_bad(&tool->emit, record->pd, pads_string_between(record->begin, record->end));
    if (!tool->root)
        pads_buffer_put_byte(out, '\n');
}

/* Only now is it known which record is the first, and has no comma before it. */
static void commit(void *self) {
    converter *tool = self, *first = tool->emit.worker->first;
    pads_buffer *out = tool->emit.out;
    if (tool->root && out->length && !first->has_records) {
        memmove(out->data, out->data + 1, --out->length);
        first->has_records = true;
    }
}

static bool is_bad_field(const pads_place *place, const pads_pd *pd) {
    return !place->streams && !pads_pd_is_good(pd) && pd->code != PADS_MISSING;
}

static void open_root_field(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value;
    pads_buffer *out = ((emitter *)self)->out;
    if (!place->parent->streams)
        return;
    if (place->parent->type->kind == PADS_RECORD)
        pads_buffer_printf(out, "\"%s\":", place->name);
    if (is_bad_field(place, pd))
        pads_buffer_put(out, bad_opening);
}

static void close_root_field(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value;
    if (!place->parent->streams)
        return;
    if (is_bad_field(place, pd))
        close_bad(self, pd, pads_string_between(pd->begin, pd->end));
    pads_buffer_put_byte(((emitter *)self)->out, ',');
}

static void begin_source(void *self, const pads_root *root) {
    converter *tool = self;
    tool->has_records = false;
    if (tool->root)
        tool->emit.out->failed |= !pads_walk_head(tool->root, root);
}

/* Gives the root, which has just been closed, a last member for the input that it did not reach. */
static void add_rest(converter *tool, pads_string rest) {
    pads_buffer *out = tool->emit.out;
    bool is_object = out->data[--out->length] == '}';
    pads_buffer_put(out, tool->has_records || tool->emit.worker->description->records_depth ? "," : "");
    pads_buffer_put(out, is_object ? "" : "{");
    put_raw(&tool->emit, "$rest", rest);
    pads_buffer_put(out, is_object ? "}" : "}]");
}

static void end_source(void *self, const pads_root *root) {
    converter *tool = self;
    pads_buffer *out = tool->emit.out;
    if (!tool->root)
        return;
    pads_buffer_put(out, tool->has_records ? "\n" : "");
    out->failed |= !pads_walk_tail(tool->root, root);
    if (root->rest.length && !out->failed)
        add_rest(tool, root->rest);
    pads_buffer_put_byte(out, '\n');
}

static void start(void *self, pads_worker *worker) {
    converter *tool = self;
    bool is_whole = pads_worker_flag(worker, "whole") && worker->description->has_list;
    tool->emit = (emitter){.worker = worker, .out = &worker->out};
    tool->records = pads_walker_new(worker->description->record, &pads_json_hooks, &tool->emit, NULL);
    tool->root_hooks = pads_json_hooks;
    tool->root_hooks.field = open_root_field;
    tool->root_hooks.field_end = close_root_field;
    if (is_whole)
        tool->root = pads_walker_around(worker->description, &tool->root_hooks, &tool->emit, NULL);
    if (!tool->records || (is_whole && !tool->root))
        pads_worker_fail(worker, "out of memory");
}

static void stop(void *self) {
    converter *tool = self;
    pads_walker_free(tool->records);
    pads_walker_free(tool->root);
    pads_emit_release(&tool->emit);
}

static const pads_flag flags[] = {{"whole", NULL, "write each input as one document, with the root's other fields"},
                                  {0}};

const pads_tool pads_tool_json = {
    .name = "json",
    .summary = "Convert the data to JSON Lines, a record a line.",
    .flags = flags,
    .size = sizeof(converter),
    .parallel = true,
    .start = start,
    .begin_source = begin_source,
    .begin_record = write_record,
    .commit = commit,
    .end_source = end_source,
    .stop = stop,
};
