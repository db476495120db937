/* The xml tool: one document for all the inputs. */
#include "xml.h"

typedef struct {
    xml_writer writer;
    pads_worker *worker;
    pads_walker *records, *root;
    bool has_element; /* the document has its one element */
} converter;

static void start(void *self, pads_worker *worker) {
    converter *tool = self;
    tool->worker = worker;
    pads_xml_start(&tool->writer, worker, &worker->out, true);
    tool->records = pads_walker_new(worker->description->record, &pads_xml_hooks, &tool->writer, NULL);
    if (worker->description->has_list)
        tool->root = pads_walker_around(worker->description, &pads_xml_hooks, &tool->writer, NULL);
    if (!tool->records || (worker->description->has_list && !tool->root))
        pads_worker_fail(worker, "out of memory");
}

static void begin_source(void *self, const pads_root *root) {
    converter *tool = self;
    pads_buffer *out = &tool->worker->out;
    if (tool->worker->source_index == 0)
        pads_buffer_put(out, tool->worker->source_count > 1 ? XML_DECLARATION "<all-sources>\n" : XML_DECLARATION);
    if (tool->root)
        out->failed |= !pads_walk_head(tool->root, root);
}

static void write_record(void *self, const pads_record *record) {
    converter *tool = self;
    pads_xml_write_record(&tool->writer, tool->records, record);
    tool->has_element = true;
}

static void end_source(void *self, const pads_root *root) {
    converter *tool = self;
    tool->writer.rest = root->rest;
    if (tool->root)
        tool->worker->out.failed |= !pads_walk_tail(tool->root, root);
}

static void merge(void *self, void *other) { ((converter *)self)->has_element |= ((converter *)other)->has_element; }

static void finish(void *self) {
    converter *tool = self;
    if (tool->worker->source_count > 1)
        pads_buffer_put(&tool->worker->out, "</all-sources>\n");
    else if (!tool->root && !tool->has_element)
        pads_buffer_put(&tool->worker->out, "<all-sources/>\n");
}

static void stop(void *self) {
    converter *tool = self;
    pads_walker_free(tool->records);
    pads_walker_free(tool->root);
    pads_emit_release(&tool->writer.emit);
}

static void write_schema(void *self, pads_worker *worker) {
    (void)self;
    pads_xml_put_schema(&worker->out, worker->description);
}

static void configure(pads_worker *worker, pads_tool *tool) {
    if (pads_worker_flag(worker, "schema"))
        *tool = (pads_tool){.no_input = true, .start = write_schema};
}

static const pads_flag flags[] = {{"schema", NULL, "print the XSD of the output, and read nothing"}, {0}};

const pads_tool pads_tool_xml = {
    .name = "xml",
    .summary = "Convert the data to XML.",
    .flags = flags,
    .size = sizeof(converter),
    .configure = configure,
    .start = start,
    .begin_source = begin_source,
    .begin_record = write_record,
    .end_source = end_source,
    .merge = merge,
    .finish = finish,
    .stop = stop,
};
