/* The query tool: libxml2 runs XPath over the XML of each record. */
#include "xml/xml.h"

#include <libxml/parser.h>
#include <libxml/xpathInternals.h>
#include <limits.h>
#include <math.h>

/* The documents are this program's own: they have no DTD, and may be deep or hold long text. */
enum { PARSING = XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_COMPACT | XML_PARSE_NOERROR | XML_PARSE_NOWARNING };

#if LIBXML_VERSION >= 21200
typedef const xmlError *reported_error;
#else
typedef xmlError *reported_error;
#endif

typedef struct {
    xml_writer writer;
    pads_worker *worker;
    pads_walker *records;
    pads_buffer document;
    xmlParserCtxt *parser;
    xmlXPathContext *context;
    xmlXPathCompExpr *expression;
    xmlBuffer *markup;
} querier;

static void fail_with(void *self, reported_error error) {
    pads_worker *worker = ((querier *)self)->worker;
    const char *message = error->message ? error->message : "it is not valid";
    pads_worker_fail(worker, "cannot run the XPath %s: %.*s", worker->operand, (int)strcspn(message, "\n"), message);
}

static void ignore_message(void *context, const char *format, ...) { (void)context, (void)format; }

/* libxml2 keeps these for each thread, and a tool's state is not bound to one. */
static void catch_errors(querier *tool) {
    xmlSetGenericErrorFunc(NULL, ignore_message);
    xmlSetStructuredErrorFunc(tool, fail_with);
}

static void start(void *self, pads_worker *worker) {
    querier *tool = self;
    tool->worker = worker;
    xmlInitParser();
    catch_errors(tool);
    pads_xml_start(&tool->writer, worker, &tool->document, false);
    tool->records = pads_walker_new(worker->description->record, &pads_xml_hooks, &tool->writer, NULL);
    tool->parser = xmlNewParserCtxt();
    tool->context = xmlXPathNewContext(NULL);
    tool->markup = xmlBufferCreate();
    if (!tool->records || !tool->parser || !tool->context || !tool->markup) {
        pads_worker_fail(worker, "out of memory");
        return;
    }
    tool->expression = xmlXPathCtxtCompile(tool->context, (const xmlChar *)worker->operand);
    if (!tool->expression)
        pads_worker_fail(worker, "cannot run the XPath %s", worker->operand);
}

/* Takes the text over. */
static void put_line(pads_buffer *out, xmlChar *text) {
    out->failed |= !text;
    pads_buffer_put(out, text ? (const char *)text : "");
    pads_buffer_put_byte(out, '\n');
    xmlFree(text);
}

static void put_node(querier *tool, xmlNode *node) {
    pads_buffer *out = &tool->worker->out;
    if (node->type == XML_DOCUMENT_NODE)
        node = xmlDocGetRootElement((xmlDoc *)node);
    if (node->type != XML_ELEMENT_NODE) {
        put_line(out, xmlXPathCastNodeToString(node));
        return;
    }
    xmlBufferEmpty(tool->markup);
    out->failed |= xmlNodeDump(tool->markup, node->doc, node, 0, 0) < 0;
    pads_buffer_append(out, xmlBufferContent(tool->markup), (size_t)xmlBufferLength(tool->markup));
    pads_buffer_put_byte(out, '\n');
}

/* libxml2 would write a timestamp past 2038 with an exponent, and round to 15 digits. */
static void put_number(pads_buffer *out, double number) {
    char digits[PADS_FORMAT_ROOM];
    bool is_whole = fabs(number) < 0x1p63 && number == (double)(int64_t)number;
    char *end = is_whole ? pads_format_int64(digits, (int64_t)number) : pads_format_float64(digits, number);
    pads_buffer_put_string(out, pads_string_between(digits, end));
    pads_buffer_put_byte(out, '\n');
}

static void put_result(querier *tool, xmlXPathObject *result) {
    if (result->type == XPATH_NUMBER)
        put_number(&tool->worker->out, result->floatval);
    else if (result->type != XPATH_NODESET)
        put_line(&tool->worker->out, xmlXPathCastToString(result));
    else
        for (int i = 0; result->nodesetval && i < result->nodesetval->nodeNr; i++)
            put_node(tool, result->nodesetval->nodeTab[i]);
}

static xmlDoc *make_document(querier *tool, const pads_record *record) {
    pads_buffer *text = &tool->document;
    text->length = 0;
    pads_xml_write_record(&tool->writer, tool->records, record);
    if (text->failed)
        pads_worker_fail(tool->worker, "out of memory");
    if (text->failed || text->length > INT_MAX)
        return NULL;
    return xmlCtxtReadMemory(tool->parser, text->data, (int)text->length, NULL, "UTF-8", PARSING);
}

static void query_record(void *self, const pads_record *record) {
    querier *tool = self;
    if (pads_worker_failed(tool->worker))
        return;
    catch_errors(tool);
    xmlDoc *document = make_document(tool, record);
    xmlXPathObject *result = NULL;
    if (document) {
        tool->context->doc = document;
        tool->context->node = xmlDocGetRootElement(document);
        result = xmlXPathCompiledEval(tool->expression, tool->context);
    }
    if (result)
        put_result(tool, result);
    else
        pads_worker_fail(tool->worker, "%s: a record is too large for libxml2", tool->worker->source);
    xmlXPathFreeObject(result);
    xmlFreeDoc(document);
}

static void stop(void *self) {
    querier *tool = self;
    xmlSetStructuredErrorFunc(NULL, NULL);
    xmlXPathFreeCompExpr(tool->expression);
    xmlXPathFreeContext(tool->context);
    xmlFreeParserCtxt(tool->parser);
    xmlBufferFree(tool->markup);
    pads_walker_free(tool->records);
    pads_buffer_release(&tool->document);
    pads_emit_release(&tool->writer.emit);
}

const pads_tool pads_tool_query = {
    .name = "query",
    .summary = "Run XPath 1.0 over the XML of each record, and print each result on a line.",
    .operand = "XPATH",
    .size = sizeof(querier),
    .parallel = true,
    .start = start,
    .begin_record = query_record,
    .stop = stop,
};
