/* The debug tool: each value as a tree with types and spans, and each error under its source line. */
#include <inttypes.h>
#include <pads/tool.h>

enum { DEEPEST_INDENT = 40, LONGEST_STRING = 200, CONTEXT_BYTES = 50, HEX_CONTEXT_BYTES = 8 };

/* Input that is at hand, and the offset of its first byte. */
typedef struct {
    pads_string text;
    uint64_t offset;
} excerpt;

typedef struct {
    pads_worker *worker;
    pads_walker *root;
    excerpt shown[2]; /* the record; or the root's head and tail */
    size_t depth;
} debugger;

static const excerpt *find_excerpt(const debugger *tool, const char *at) {
    for (size_t i = 0; i < 2; i++)
        if (at && tool->shown[i].text.data &&
            (uintptr_t)at - (uintptr_t)tool->shown[i].text.data <= tool->shown[i].text.length)
            return &tool->shown[i];
    return NULL;
}

static uint64_t offset_in(const excerpt *around, const char *at) {
    return around->offset + (uint64_t)(at - around->text.data);
}

static void indent(debugger *tool, size_t depth) {
    pads_buffer_repeat(&tool->worker->out, ' ', 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
    if (depth > DEEPEST_INDENT)
        pads_buffer_printf(&tool->worker->out, "(depth %zu) ", depth);
}

static void put_type(pads_buffer *out, const pads_type *type) {
    static const char *const kinds[] = {
        [PADS_UNIT] = "unit",     [PADS_BOOL] = "bool",   [PADS_CHAR] = "char",           [PADS_INT] = "int",
        [PADS_UINT] = "int",      [PADS_FLOAT] = "float", [PADS_DECIMAL] = "decimal",     [PADS_STRING] = "string",
        [PADS_BYTES] = "bytes",   [PADS_DATE] = "date",   [PADS_TIMESTAMP] = "timestamp", [PADS_DATETIME] = "datetime",
        [PADS_RECORD] = "record", [PADS_TUPLE] = "tuple", [PADS_DATATYPE] = "datatype",   [PADS_OPTION] = " Popt",
        [PADS_LIST] = " Plist"};
    if (!type->name && (type->kind == PADS_OPTION || type->kind == PADS_LIST))
        put_type(out, type->members->type);
    pads_buffer_put(out, type->name ? type->name : kinds[type->kind]);
}

static void put_quoted(pads_buffer *out, pads_string text, char quote) {
    pads_buffer_put_byte(out, quote);
    pads_put_escaped(out, text, quote, LONGEST_STRING);
    pads_buffer_put_byte(out, quote);
}

static void put_value(pads_buffer *out, const pads_type *type, const void *value) {
    char room[PADS_FORMAT_ROOM];
    bool is_absent = type->kind == PADS_OPTION && !pads_option_present(value);
    if (type->kind == PADS_LIST)
        pads_buffer_printf(out, ", length %zu", pads_list_of(value).length);
    if (!is_absent && (!pads_type_is_scalar(type) || type->kind == PADS_UNIT))
        return;
    pads_buffer_put(out, " = ");
    if (is_absent)
        pads_buffer_put(out, "Nothing");
    else if (type->kind == PADS_STRING)
        put_quoted(out, *(const pads_string *)value, '"');
    else if (type->kind == PADS_CHAR)
        put_quoted(out, pads_string_between(room, pads_format_char(room, *(const pads_char *)value)), '\'');
    else
        pads_put_scalar(out, type, value);
}

static void put_attempts(debugger *tool, const pads_pd *pd) {
    pads_buffer *out = &tool->worker->out;
    for (const pads_attempt *attempt = pd ? pads_pd_attempts(pd) : NULL; attempt; attempt = attempt->next) {
        const excerpt *around = find_excerpt(tool, attempt->fault.at);
        indent(tool, tool->depth + 1);
        pads_buffer_printf(out, "tried %s, which failed", attempt->branch);
        if (around)
            pads_buffer_printf(out, " at %" PRIu64, offset_in(around, attempt->fault.at));
        pads_buffer_put(out, ": ");
        pads_fault_explain(&attempt->fault, out);
        pads_buffer_put_byte(out, '\n');
    }
}

static void put_label(debugger *tool, const pads_place *place) {
    pads_buffer *out = &tool->worker->out;
    indent(tool, tool->depth);
    if (place->name)
        pads_buffer_printf(out, "%s: ", place->name);
    else if (place->parent)
        pads_buffer_put(out, place->parent->type->kind == PADS_OPTION ? "Something: " : "- ");
    put_type(out, place->type);
}

static void show(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    debugger *tool = self;
    pads_buffer *out = &tool->worker->out;
    put_label(tool, place);
    if (place->streams) {
        pads_buffer_put_byte(out, '\n');
        return;
    }
    bool was_reached = pd && pd->code != PADS_MISSING;
    if (!pd || pd->has_value)
        put_value(out, place->type, value);
    const excerpt *around = was_reached ? find_excerpt(tool, pd->begin) : NULL;
    if (around)
        pads_buffer_printf(out, "  [%" PRIu64 ",%" PRIu64 ")", offset_in(around, pd->begin),
                           offset_in(around, pd->end));
    if (!pads_pd_is_good(pd))
        pads_buffer_printf(out, "  %s", pads_code_name(pd->code));
    if (was_reached && !pd->has_value) {
        pads_buffer_put_byte(out, ' ');
        put_quoted(out, pads_string_between(pd->begin, pd->end), '"');
    }
    pads_buffer_put_byte(out, '\n');
    put_attempts(tool, pd);
}

static void enter(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    show(self, place, value, pd);
    ((debugger *)self)->depth += !place->streams;
}

static void leave(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value, (void)pd;
    ((debugger *)self)->depth -= !place->streams;
}

static bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

static bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

static void put_input(debugger *tool, const char *begin, const char *end) {
    pads_buffer *out = &tool->worker->out;
    if (!tool->worker->description->binary)
        pads_put_escaped(out, pads_string_between(begin, end), 0, SIZE_MAX);
    else
        for (; begin < end; begin++)
            pads_buffer_printf(out, "%02x ", (unsigned char)*begin);
}

/* What is near `at` on its line, or in binary data the bytes around it. */
static pads_string context_of(pads_string text, const char *at, bool is_binary) {
    const ptrdiff_t reach = is_binary ? HEX_CONTEXT_BYTES : CONTEXT_BYTES;
    const char *begin = at, *end = at, *limit = text.data + text.length;
    while (begin > text.data && at - begin < reach && (is_binary || !ends_line(begin[-1])))
        begin--;
    while (end < limit && end - at < reach && (is_binary || !ends_line(*end)))
        end++;
    while (!is_binary && begin > text.data && begin < at && continues_character(*begin))
        begin++;
    while (!is_binary && end < limit && end > at && continues_character(*end))
        end--;
    return pads_string_between(begin, end);
}

static void put_source_line(debugger *tool, pads_string text, const char *at) {
    pads_buffer *out = &tool->worker->out;
    bool is_binary = tool->worker->description->binary;
    pads_string context = context_of(text, at, is_binary);
    const char *end = context.data + context.length;
    size_t start = out->length, column = 0;
    pads_buffer_put(out, context.data > text.data && !ends_line(context.data[-1]) ? "  | ..." : "  | ");
    put_input(tool, context.data, at);
    for (size_t i = start; i < out->length; i++)
        column += !continues_character(out->data[i]);
    put_input(tool, at, end);
    out->length -= is_binary && context.length && !out->failed;
    pads_buffer_put(out, end < text.data + text.length && !ends_line(*end) ? "...\n" : "\n");
    pads_buffer_printf(out, "  |%*s\n", (int)column - 2, "^");
}

static void put_position(debugger *tool, pads_position position) {
    pads_buffer *out = &tool->worker->out;
    if (position.line)
        pads_buffer_printf(out, "%s:%" PRIu64 ":%" PRIu64, tool->worker->source, position.line, position.column);
    else
        pads_buffer_printf(out, "%s:@%" PRIu64, tool->worker->source, position.offset);
}

static void show_error(void *context, const pads_data_error *error) {
    debugger *tool = context;
    const excerpt *around = find_excerpt(tool, error->at);
    if (around)
        put_source_line(tool, around->text, error->at);
    pads_buffer_put(&tool->worker->out, "  error at ");
    put_position(tool, pads_worker_locate(tool->worker, error->at));
    pads_buffer_printf(&tool->worker->out, ": %s%s%s\n", error->path, *error->path ? ": " : "", error->message);
}

static void show_errors(debugger *tool, const pads_pd *pd) {
    if (!pads_pd_is_good(pd))
        tool->worker->out.failed |= !pads_pd_visit_errors(pd, NULL, show_error, tool);
}

static void begin_record(void *self, const pads_record *record) {
    debugger *tool = self;
    const pads_batch *batch = tool->worker->batch;
    pads_position position = pads_batch_locate(batch, record->begin);
    tool->shown[0] = tool->shown[1] = (excerpt){pads_string_between(record->begin, record->end), position.offset};
    tool->depth = 1;
    pads_buffer_printf(&tool->worker->out, "record %" PRIu64 " at ",
                       batch->first + (uint64_t)(record - batch->records) + 1);
    put_position(tool, position);
    pads_buffer_put_byte(&tool->worker->out, '\n');
}

static void end_record(void *self, const pads_record *record) { show_errors(self, record->pd); }

static excerpt root_excerpt(debugger *tool, pads_string text) {
    return (excerpt){text, text.data ? pads_worker_locate(tool->worker, text.data).offset : 0};
}

static void turn_to_root(debugger *tool, const pads_root *root) {
    tool->shown[0] = root_excerpt(tool, root->head);
    tool->shown[1] = root->complete ? root_excerpt(tool, root->tail) : tool->shown[0];
    tool->depth = 0;
}

static void begin_source(void *self, const pads_root *root) {
    debugger *tool = self;
    turn_to_root(tool, root);
    if (tool->root)
        tool->worker->out.failed |= !pads_walk_head(tool->root, root);
}

static void end_source(void *self, const pads_root *root) {
    debugger *tool = self;
    turn_to_root(tool, root);
    if (tool->root)
        tool->worker->out.failed |= !pads_walk_tail(tool->root, root);
    show_errors(tool, root->pd);
}

static void start(void *self, pads_worker *worker) {
    extern const pads_tool pads_tool_debug;
    debugger *tool = self;
    tool->worker = worker;
    if (!worker->description->has_list)
        return;
    tool->root = pads_walker_around(worker->description, &pads_tool_debug.hooks, tool, NULL);
    if (!tool->root)
        pads_worker_fail(worker, "out of memory");
}

static void stop(void *self) { pads_walker_free(((debugger *)self)->root); }

static void configure(pads_worker *worker, pads_tool *tool) { tool->trace = pads_worker_flag(worker, "trace") != NULL; }

static const pads_flag flags[] = {{"trace", NULL, "show the branches that were tried, and why each failed"}, {0}};

const pads_tool pads_tool_debug = {
    .name = "debug",
    .summary = "Show each value as a tree, with its type and its span in bytes, and each error under its line.",
    .flags = flags,
    .size = sizeof(debugger),
    .descriptors = true,
    .parallel = true,
    .hooks = {.record = enter,
              .record_end = leave,
              .constructor = enter,
              .constructor_end = leave,
              .list = enter,
              .list_end = leave,
              .base = show,
              .unread = show},
    .configure = configure,
    .start = start,
    .begin_source = begin_source,
    .begin_record = begin_record,
    .end_record = end_record,
    .end_source = end_source,
    .stop = stop,
};
