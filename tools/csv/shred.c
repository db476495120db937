/* csv --shred: a folder of tables. Every key follows from a record's number, so threads need not agree on any. */
#include "csv.h"

typedef struct {
    layout plan;
    pads_worker *worker;
    uint64_t earlier_records; /* of earlier inputs; only the first thread's counts */
    uint64_t record;          /* whose errors are being written, from 1; 0 for the root */
    pads_string raw;          /* its text, until its first error has it */
} shredder;

static pads_sink *create(shredder *tool, const char *name, const char *extension) {
    pads_buffer path = {0};
    pads_buffer_printf(&path, "%s/%s.%s", pads_worker_flag(tool->worker, "shred"), name, extension);
    const char *text = pads_buffer_c_string(&path);
    if (path.failed)
        pads_worker_fail(tool->worker, "out of memory");
    pads_sink *sink = path.failed ? NULL : pads_worker_create(tool->worker, text);
    pads_buffer_release(&path);
    return sink;
}

static void write_sql(shredder *tool, const char *name, void (*put)(pads_buffer *out, const layout *plan)) {
    pads_buffer text = {0};
    pads_sink *sink = create(tool, name, "sql");
    put(&text, &tool->plan);
    if (sink)
        pads_worker_write(tool->worker, sink, &text);
    pads_buffer_release(&text);
}

static void commit(void *self) {
    shredder *tool = self;
    const table *shared = ((shredder *)tool->worker->first)->plan.tables;
    for (table *own = tool->plan.tables; own; own = own->next, shared = shared->next)
        pads_worker_write(tool->worker, shared->sink, &own->rows);
}

static void create_files(shredder *tool) {
    pads_worker_create_folder(tool->worker, pads_worker_flag(tool->worker, "shred"));
    for (table *each = tool->plan.tables; each && !pads_worker_failed(tool->worker); each = each->next) {
        each->sink = create(tool, each->name, "csv");
        pads_csv_put_header(&each->rows, each);
    }
    if (pads_worker_failed(tool->worker))
        return;
    write_sql(tool, "schema", pads_csv_put_schema);
    write_sql(tool, "load-sqlite", pads_csv_put_sqlite_script);
    write_sql(tool, "load-postgresql", pads_csv_put_postgresql_script);
    commit(tool);
}

static void start(void *self, pads_worker *worker) {
    shredder *tool = self;
    tool->worker = worker;
    pads_csv_plan(&tool->plan, worker, true);
    if (self == worker->first && !pads_worker_failed(worker))
        create_files(tool);
}

static void put_unless_zero(pads_buffer *cells, uint64_t number) {
    if (number)
        pads_csv_put_number(cells, number);
    else
        pads_buffer_put_byte(cells, ',');
}

static void put_raw(shredder *tool, pads_buffer *cells) {
    if (tool->raw.length && !tool->worker->description->binary) {
        pads_csv_put_text(&tool->plan, cells, tool->raw);
    } else {
        pads_put_hex(cells, tool->raw);
        pads_buffer_put_byte(cells, ',');
    }
    tool->raw.length = 0;
}

static void write_error(void *context, const pads_data_error *error) {
    shredder *tool = context;
    pads_buffer *cells = &tool->plan.errors->rows;
    pads_position position = pads_worker_locate(tool->worker, error->at);
    pads_csv_put_number(cells, tool->worker->source_index + 1);
    put_unless_zero(cells, tool->record);
    put_unless_zero(cells, position.line);
    put_unless_zero(cells, position.column);
    pads_csv_put_number(cells, position.offset);
    pads_csv_put_text(&tool->plan, cells, pads_string_of(error->path));
    pads_csv_put_text(&tool->plan, cells, pads_string_of(pads_code_name(error->code)));
    pads_csv_put_text(&tool->plan, cells, pads_string_of(error->message));
    put_raw(tool, cells);
    pads_csv_end_row(cells);
}

static void write_errors(shredder *tool, const pads_pd *pd, uint64_t record, pads_string raw) {
    tool->record = record;
    tool->raw = raw;
    tool->plan.errors->rows.failed |= !pads_pd_visit_errors(pd, NULL, write_error, tool);
}

static void begin_source(void *self, const pads_root *root) {
    (void)root;
    shredder *tool = self;
    tool->earlier_records = tool->worker->totals->records;
}

static void write_record(void *self, const pads_record *record) {
    shredder *tool = self;
    const pads_worker *worker = tool->worker;
    uint64_t number = ((const shredder *)worker->first)->earlier_records + worker->batch->first +
                      (uint64_t)(record - worker->batch->records) + 1;
    if (!pads_pd_is_good(record->pd)) {
        write_errors(tool, record->pd, number, pads_string_between(record->begin, record->end));
        return;
    }
    table *records = tool->plan.records;
    pads_csv_put_number(&records->rows, number);
    pads_csv_put_number(&records->rows, worker->source_index + 1);
    pads_csv_put_value(&tool->plan, records, &records->rows, number, record->value);
}

static void end_source(void *self, const pads_root *root) {
    shredder *tool = self;
    table *sources = tool->plan.sources;
    uint64_t number = tool->worker->source_index + 1;
    bool is_good = pads_pd_is_good(root->pd);
    pads_csv_put_number(&sources->rows, number);
    pads_csv_put_text(&tool->plan, &sources->rows, pads_string_of(tool->worker->source));
    pads_csv_put_value(&tool->plan, sources, &sources->rows, number, is_good && root->complete ? root->value : NULL);
    if (!is_good)
        write_errors(tool, root->pd, 0, (pads_string){NULL, 0});
    commit(tool);
}

static void stop(void *self) { pads_csv_release(&((shredder *)self)->plan); }

const pads_tool pads_csv_shredder = {
    .size = sizeof(shredder),
    .parallel = true,
    .start = start,
    .begin_source = begin_source,
    .begin_record = write_record,
    .commit = commit,
    .end_source = end_source,
    .stop = stop,
};
