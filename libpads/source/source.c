#include "source/source.h"

#include "source/charset.h"

static bool name_encoding(pads_source *source, const char *name) {
    pads_charset charset = {0};
    if (!pads_charset_open(&charset, name, &source->error))
        return false;
    pads_charset_close(&charset);
    pads_buffer_put(&source->named, name);
    source->encoding = charset.is_utf8 ? NULL : pads_buffer_c_string(&source->named);
    source->may_be_utf16 = charset.needs_mark && charset.unit == 2;
    if (charset.needs_mark)
        source->encoding = charset.unit == 2 ? "UTF-16LE" : "UTF-32LE";
    return !source->named.failed || pads_fail_memory(&source->error);
}

bool pads_source_init(pads_source *source, bool binary, const pads_options *options) {
    *source = (pads_source){
        .top = &source->origin.stream,
        .binary = binary,
        .named.allocator = options->allocator,
        .may_be_utf16 = true,
        .title.allocator = options->allocator,
        .max_title = options->max_record,
        .lines_to_pass = options->skip,
        .knows_line_end = binary,
        .form = {.title = {"", 0}, .line_end = {"\n", 1}},
    };
    pads_origin_init(&source->origin, options->allocator, &source->error);
    return binary || !options->encoding || name_encoding(source, options->encoding);
}

void pads_source_release(pads_source *source) {
    pads_stream_close(source->top);
    pads_buffer_release(&source->named);
    pads_buffer_release(&source->title);
}

static bool is_open(const pads_source *source) { return source->top->flow == PADS_FLOW_OPEN; }

/* Makes the source break here, with the error that has been noted. */
static void give_up(pads_source *source) {
    pads_stream_drop(source->top, pads_stream_ahead(source->top).length);
    source->top->flow = PADS_FLOW_BROKEN;
}

static void add_layer(pads_source *source, pads_stream *layer) {
    if (layer)
        source->top = layer;
    else
        give_up(source);
}

/* Each of the stages works on the bytes ahead, and returns false if it needs more. */

static bool settle_compression(pads_source *source) {
    pads_layer_maker *make_layer = NULL;
    if (!pads_sniff_compression(pads_stream_ahead(source->top), is_open(source), &make_layer))
        return false;
    source->compressed = make_layer != NULL;
    if (make_layer)
        add_layer(source, make_layer(source->top));
    return true;
}

/* A mark overrules the options, so that one run can read files that were saved in different ways. */
static bool settle_encoding(pads_source *source) {
    if (source->binary)
        return true;
    pads_string bytes = pads_stream_ahead(source->top);
    const char *encoding = NULL;
    if (!pads_sniff_mark(bytes, is_open(source), &source->mark_length, &encoding))
        return false;
    if (!source->mark_length && source->may_be_utf16 && !pads_sniff_utf16(bytes, is_open(source), &encoding))
        return false;
    source->form.has_mark = source->mark_length != 0;
    source->form.encoding = encoding || source->form.has_mark ? encoding : source->encoding;
    pads_stream_drop(source->top, source->mark_length);
    if (source->form.encoding)
        add_layer(source, pads_decoding_layer(source->top, source->form.encoding));
    return true;
}

static bool settle_line_end(pads_source *source) {
    if (source->knows_line_end)
        return true;
    pads_string ahead = pads_stream_ahead(source->top);
    size_t seen = source->sniffer.seen - (size_t)source->offset;
    pads_string unseen = {ahead.data + seen, ahead.length - seen};
    const char *line_end = NULL;
    if (!pads_sniff_line_end(&source->sniffer, unseen, is_open(source), &line_end))
        return false;
    source->form.line_end = (pads_string){line_end, strlen(line_end)};
    source->cr_ends_line = strcmp(line_end, "\r") == 0;
    source->knows_line_end = true;
    return true;
}

/* How many of the bytes ahead belong to the title. A CR is left until it is known whether an LF follows. */
static size_t measure_title(pads_source *source) {
    pads_string ahead = pads_stream_ahead(source->top);
    size_t length = 0;
    for (; length < ahead.length && source->title_lines < source->lines_to_pass; length++) {
        bool is_last = length + 1 == ahead.length;
        bool is_cr = source->cr_ends_line && ahead.data[length] == '\r';
        if (is_cr && is_last && is_open(source))
            break;
        source->title_lines += ahead.data[length] == '\n' || (is_cr && (is_last || ahead.data[length + 1] != '\n'));
    }
    return length;
}

static bool pass_title(pads_source *source) {
    if (!source->lines_to_pass)
        return true;
    if (!settle_line_end(source))
        return false;
    size_t length = measure_title(source);
    pads_buffer_append(&source->title, pads_stream_ahead(source->top).data, length);
    pads_stream_drop(source->top, length);
    source->offset = source->title.length;
    if (source->title.failed)
        pads_fail_memory(&source->error);
    else if (source->title.length > source->max_title)
        pads_fail(&source->error, PADS_ERROR_USAGE, "the lines of --skip are longer than %zu bytes (--max-record)",
                  source->max_title);
    else
        source->form.title = pads_buffer_string(&source->title);
    if (source->title.failed || source->title.length > source->max_title)
        give_up(source);
    return source->title_lines == source->lines_to_pass || !is_open(source);
}

/* Gives a stage more bytes until it is done. False if it must wait for them. */
static bool persevere(pads_source *source, bool (*stage)(pads_source *source)) {
    while (!stage(source))
        if (!pads_stream_look_further(source->top) && is_open(source))
            return false;
    return true;
}

bool pads_source_prepare(pads_source *source) {
    static bool (*const stages[])(pads_source *) = {
        [PADS_SNIFFING_COMPRESSION] = settle_compression,
        [PADS_SNIFFING_ENCODING] = settle_encoding,
        [PADS_PASSING_TITLE] = pass_title,
    };
    for (; source->stage != PADS_SOURCE_READY; source->stage++)
        if (!persevere(source, stages[source->stage]))
            return false;
    persevere(source, settle_line_end);
    return true;
}

size_t pads_source_read(pads_source *source, char *to, size_t room) {
    if (!pads_source_prepare(source))
        return 0;
    if (!source->knows_line_end && source->sniffer.clear - source->offset < room)
        room = source->sniffer.clear - (size_t)source->offset;
    size_t size = pads_stream_read(source->top, to, room);
    source->offset += size;
    return size;
}

pads_flow pads_source_flow(const pads_source *source) {
    return source->stage == PADS_SOURCE_READY ? pads_stream_flow(source->top) : PADS_FLOW_OPEN;
}

bool pads_source_read_at(const pads_source *source, uint64_t offset, char *to, size_t size, pads_error *error) {
    return pads_origin_read_at(&source->origin, offset + source->mark_length, to, size, error);
}

bool pads_source_claim(pads_source *source, size_t size) {
    pads_origin *origin = &source->origin;
    uint64_t end = origin->position + size;
    if (!pads_source_can_seek(source) || !is_open(source) || pads_stream_ahead(source->top).length ||
        end > origin->size || end > origin->limit)
        return false;
    origin->position = end;
    source->offset += size;
    return true;
}

void pads_source_select(pads_source *source, uint64_t from, uint64_t to) {
    pads_origin_select(&source->origin, from + source->mark_length, to + source->mark_length);
    source->offset = from;
}
