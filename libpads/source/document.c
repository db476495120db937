/* The generated parser for the whole root comes first, if there is one. If it fails, the head, the records and the
 * tail are parsed as a reader parses them, and their descriptors are joined into one. */
#include "source/document.h"

#include "parse/limits.h"
#include "source/locator.h"

#include <pads/encoding.h>

enum { LEAST_BLOCK = 512, LARGEST_BLOCK = 1 << 20, RECORDS_AT_ONCE = 256, DECODED_AT_ONCE = 64 << 10 };

/* Generated code is given `parser.in`, from which pads_take_records finds the rest. */
typedef struct {
    pads_parser parser;
    const pads_description *description;
    pads_document *document;
    pads_workbench *bench;
} parsing;

void pads_workbench_init(pads_workbench *bench, const pads_allocator *allocator) {
    *bench = (pads_workbench){.scanners.allocator = allocator, .records.allocator = allocator};
}

void pads_workbench_release(pads_workbench *bench) {
    pads_index_release(&bench->index, bench->records.allocator);
    pads_buffer_release(&bench->scanners);
    pads_buffer_release(&bench->records);
}

static char *padded_room(pads_arena *arena, size_t size) {
    char *room = pads_arena_allocate(arena, PADS_PADDING + size + PADS_PADDING);
    return room ? (char *)memset(room, 0, PADS_PADDING) + PADS_PADDING : NULL;
}

char *pads_document_begin(pads_document *document, size_t size, size_t spare, const pads_allocator *allocator) {
    *document = (pads_document){
        .arena = {.allocator = allocator, .block_size = pads_arena_round(size + spare + 2 * (size_t)PADS_PADDING)},
        .spine.arena.allocator = allocator};
    char *room = padded_room(&document->arena, size);
    document->arena.block_size = pads_arena_round(size < LARGEST_BLOCK ? LEAST_BLOCK + size / 2 : LARGEST_BLOCK);
    document->bytes = (pads_bytes){room, size};
    return room;
}

bool pads_document_copy(pads_document *document, pads_bytes bytes, const pads_allocator *allocator) {
    char *room = pads_document_begin(document, bytes.length, LEAST_BLOCK, allocator);
    if (room && bytes.length)
        memcpy(room, bytes.data, bytes.length);
    return room != NULL;
}

void pads_document_release(pads_document *document) {
    pads_arena_release(&document->arena);
    pads_spine_release(&document->spine);
}

static bool keep_decoded(pads_document *document, const pads_source *source, const pads_buffer *decoded,
                         pads_error *error) {
    if (pads_source_flow(source) == PADS_FLOW_BROKEN)
        return pads_fail(error, source->error.status, "%s", source->error.message);
    if (decoded->length > PADS_LARGEST_DOCUMENT)
        return pads_fail(error, PADS_ERROR_IO, "its text is larger than 1 GiB");
    const char *encoding = source->form.encoding;
    char *room = decoded->failed ? NULL : padded_room(&document->arena, decoded->length);
    document->form = source->form;
    document->form.encoding = encoding ? pads_arena_copy(&document->arena, encoding, strlen(encoding) + 1) : NULL;
    if (!room || (encoding && !document->form.encoding))
        return pads_fail_memory(error);
    document->text =
        (pads_string){decoded->data ? memcpy(room, decoded->data, decoded->length) : room, decoded->length};
    document->is_compressed = source->compressed;
    return true;
}

static bool decode(pads_document *document, bool binary, const pads_options *options, pads_error *error) {
    pads_source source;
    pads_buffer decoded = {.allocator = options->allocator};
    bool is_open =
        pads_source_init(&source, binary, options) || pads_fail(error, source.error.status, "%s", source.error.message);
    pads_origin_use_memory(&source.origin, document->bytes.data, document->bytes.length);
    char *room = NULL;
    while (is_open && pads_source_flow(&source) == PADS_FLOW_OPEN && decoded.length <= PADS_LARGEST_DOCUMENT &&
           (room = pads_buffer_reserve(&decoded, DECODED_AT_ONCE)))
        decoded.length += pads_source_read(&source, room, DECODED_AT_ONCE);
    bool is_decoded = is_open && keep_decoded(document, &source, &decoded, error);
    pads_source_release(&source);
    pads_buffer_release(&decoded);
    return is_decoded;
}

/* Nearly always the text is the bytes, and stays where it is. */
static bool find_text(pads_document *document, const pads_description *description, const pads_options *options,
                      pads_error *error) {
    pads_bytes bytes = document->bytes;
    bool binary = description && description->binary;
    pads_layer_maker *layer = NULL;
    const char *encoding = NULL, *line_end = "\n";
    size_t mark = 0;
    if (description)
        pads_sniff_compression(bytes, false, &layer);
    if (!binary)
        pads_sniff_mark(bytes, false, &mark, &encoding);
    if (description && !binary && !mark)
        pads_sniff_utf16(bytes, false, &encoding);
    if (layer || encoding || (description && !binary && options->encoding))
        return decode(document, binary, options, error);
    document->text = (pads_string){bytes.data + mark, bytes.length - mark};
    if (!binary)
        pads_sniff_line_end(&(pads_line_sniffer){0}, document->text, false, &line_end);
    document->form = (pads_form){.has_mark = mark > 0, .title = {"", 0}, .line_end = pads_string_of(line_end)};
    return true;
}

typedef struct {
    const char *delimiters;
    pads_scanner scanner;
} known_scanner;

static const pads_scanner *scanner_for(pads_workbench *bench, const char *delimiters) {
    known_scanner *known = (known_scanner *)bench->scanners.data;
    for (size_t i = 0; i < bench->scanners.length / sizeof *known; i++)
        if (known[i].delimiters == delimiters)
            return &known[i].scanner;
    known = (known_scanner *)pads_buffer_reserve(&bench->scanners, sizeof *known);
    if (!known)
        return NULL;
    bench->scanners.length += sizeof *known;
    known->delimiters = delimiters;
    pads_scanner_init(&known->scanner, delimiters, pads_best_kernels());
    return &known->scanner;
}

/* Gathers the records on the workbench. With `only_good` it stops at a bad one, and says whether there was none. */
static bool gather_records(parsing *state, const pads_spine *spine, pads_cursor *at, bool only_good) {
    pads_buffer *records = &state->bench->records;
    pads_input *in = &state->parser.in;
    pads_outcome outcome = PADS_PARSED;
    records->length = 0;
    while (outcome == PADS_PARSED) {
        pads_record_run run = {(pads_record *)pads_buffer_reserve(records, RECORDS_AT_ONCE * sizeof(pads_record)), 0,
                               RECORDS_AT_ONCE, 0, SIZE_MAX};
        outcome = run.records ? pads_parse_records(&state->parser, spine, at, NULL, &run) : PADS_OUT_OF_MEMORY;
        records->length += run.count * sizeof(pads_record);
        if (only_good && run.bad_count)
            return false;
        if (outcome == PADS_OVERFLOWED) {
            bool has_more = state->description->has_list && !in->binary;
            pads_cursor_move(at, has_more ? pads_next_line(in, at->byte) : in->end);
            outcome = has_more ? PADS_PARSED : PADS_LIST_ENDED;
        }
    }
    in->in_line = false;
    in->trouble = outcome == PADS_OUT_OF_MEMORY ? PADS_NO_MEMORY : 0;
    return !in->trouble;
}

static size_t gathered_count(const parsing *state) { return state->bench->records.length / sizeof(pads_record); }

/* Records that allocate nothing lie one after another, and so are a list already. */
static bool make_list(parsing *state, void *place) {
    const pads_record *records = (const pads_record *)state->bench->records.data;
    size_t size = state->description->record->size, count = gathered_count(state), in_order = 0;
    while (in_order < count && (uintptr_t)records[in_order].value == (uintptr_t)records->value + in_order * size)
        in_order++;
    bool is_list = count > 0 && in_order == count;
    char *items = is_list ? records->value : pads_arena_allocate(&state->document->arena, count * size);
    for (size_t i = 0; items && !is_list && i < count; i++)
        memcpy(items + i * size, records[i].value, size);
    memcpy(place, &(pads_list){items, count}, sizeof(pads_list));
    return items != NULL;
}

bool pads_take_records(pads_input *in, pads_cursor *at, const pads_slot *slots, size_t slot_count, void *list) {
    parsing *state = (parsing *)in;
    pads_spine spine = {.description = state->description,
                        .slots = slots,
                        .slot_count = slot_count,
                        .sound = true,
                        .has_tail = pads_grammar_has_tail(state->description->grammar)};
    if (in->trouble)
        return false;
    pads_cursor_move(at, at->byte);
    if (!gather_records(state, &spine, at, true) || !make_list(state, list))
        return false;
    pads_restart(in, at->byte);
    pads_allow_memory(in, state->parser.max_memory);
    return true;
}

static bool parse_at_once(parsing *state, pads_cursor at) {
    const pads_grammar *grammar = state->description->grammar;
    pads_document *document = state->document;
    pads_input *in = &state->parser.in;
    pads_arena_mark mark = pads_arena_here(&document->arena);
    pads_restart(in, at.byte);
    pads_allow_memory(in, state->parser.max_memory);
    document->whole.value = pads_input_allocate(in, state->description->root->size);
    if (document->whole.value && grammar->whole(in, &at, grammar->variables, document->whole.value) && !in->trouble &&
        pads_skip_blank_lines(in, at.byte) == in->end)
        return true;
    pads_arena_rewind(&document->arena, mark);
    return false;
}

void *pads_records_in(const pads_description *description, const void *root) {
    const pads_type *type = description->root;
    for (size_t i = 0; i < description->records_depth; i++) {
        const pads_member *member = &type->members[description->records_path[i]];
        root = pads_member_value(member, root);
        type = member->type;
    }
    return (void *)root;
}

/* Gives the list a part for each record, and has the records' descriptors be those parts. */
static bool adopt_records(pads_document *document, pads_pd *list) {
    list->parts = pads_arena_allocate(&document->arena, document->record_count * sizeof *list->parts);
    list->count = list->parts ? (uint32_t)document->record_count : 0;
    for (size_t i = 0; i < list->count; i++) {
        pads_record *record = &document->records[i];
        list->parts[i] =
            record->pd ? *record->pd : (pads_pd){.begin = record->begin, .end = record->end, .has_value = true};
        record->pd = &list->parts[i];
    }
    return list->parts != NULL;
}

/* Makes `pd`, a copy of the root's descriptor at a level of the spine, span and count the records too. */
static bool join_descriptors(pads_document *document, pads_pd *pd, const pads_rule *rule, size_t level) {
    const pads_grammar *grammar = document->spine.description->grammar;
    if (rule->kind == PADS_RULE_CALL)
        return join_descriptors(document, pd, rule->items->rule, level + 1);
    pd->begin =
        level < grammar->spine_length ? document->text.data : document->text.data + document->spine.root.head.length;
    pd->end = document->text.data + document->text.length;
    if (level == grammar->spine_length) {
        if (!adopt_records(document, pd))
            return false;
    } else {
        uint32_t index = grammar->spine[level];
        pd->parts = pads_arena_copy(&document->arena, pd->parts, pd->count * sizeof *pd->parts);
        if (!pd->parts || !join_descriptors(document, &pd->parts[index], rule->items[index].rule, level + 1))
            return false;
    }
    pads_pd_settle(pd);
    return true;
}

/* The root's descriptor wraps that of its type. */
static bool describe_whole(pads_document *document) {
    const pads_pd *top = document->spine.root.pd;
    pads_pd *joined = pads_arena_copy(&document->arena, (pads_pd[]){*top, *top->parts}, 2 * sizeof *joined);
    if (!joined || !join_descriptors(document, joined + 1, document->spine.description->grammar->root, 0))
        return false;
    joined->parts = joined + 1;
    joined->begin = joined[1].begin;
    pads_pd_settle(joined);
    document->whole.pd = joined;
    return true;
}

static bool parse_in_parts(parsing *state, pads_cursor at) {
    const pads_description *description = state->description;
    pads_document *document = state->document;
    pads_spine *spine = &document->spine;
    pads_spine_init(spine, description, document->arena.allocator);
    spine->arena.block_size = document->arena.block_size;
    if (pads_parse_head(&state->parser, spine, at.byte) != PADS_PARSED)
        return false;
    pads_cursor_move(&at, at.byte + spine->root.head.length);
    if (!gather_records(state, spine, &at, false) ||
        pads_parse_tail(&state->parser, spine, at.byte, gathered_count(state)) != PADS_PARSED)
        return false;
    document->record_count = gathered_count(state);
    document->records = pads_arena_copy(&document->arena, state->bench->records.data, state->bench->records.length);
    if (!document->records)
        return false;
    if (!description->has_list) {
        document->whole.value = document->records->value;
        document->whole.pd = document->records->pd;
        return true;
    }
    document->whole.value = (void *)spine->root.value;
    return make_list(state, pads_records_in(description, document->whole.value)) && describe_whole(document);
}

static bool add_locator(pads_document *document, bool binary) {
    struct {
        pads_source source;
        pads_ruler ruler;
        pads_locator locator;
    } *parts = pads_arena_zeroed(&document->arena, sizeof *parts);
    if (!parts)
        return false;
    parts->source.binary = binary;
    parts->source.cr_ends_line = pads_string_equal(document->form.line_end, pads_string_of("\r"));
    parts->ruler = (pads_ruler){.source = &parts->source, .kernels = pads_best_kernels()};
    parts->locator = pads_locator_of(&parts->ruler, document->text, (pads_point){0});
    document->batch.locator = &parts->locator;
    return true;
}

static bool parse_text(parsing *state, const pads_options *options, const pads_char *code_page) {
    pads_document *document = state->document;
    const pads_description *description = state->description;
    pads_span span = {.begin = (char *)document->text.data, .end = (char *)document->whole.end};
    memset(span.end, 0, PADS_PADDING);
    const pads_scanner *scanner = scanner_for(state->bench, description->grammar->delimiters);
    if (!scanner || !pads_index_build(&state->bench->index, scanner, &span, 0, state->bench->records.allocator))
        return false;
    pads_parser_init(&state->parser, description, options,
                     pads_string_equal(document->form.line_end, pads_string_of("\r")), code_page);
    pads_parser_allow_stack(&state->parser, options->max_stack);
    state->parser.in.arena = &document->arena;
    state->parser.in.end = span.end;
    pads_cursor start = {.byte = span.begin, .mark = state->bench->index.first};
    if (description->grammar->whole && !options->descriptors && parse_at_once(state, start))
        return true;
    if (!parse_in_parts(state, start))
        return false;
    document->batch.bad_count = !pads_pd_is_good(document->whole.pd);
    if (!document->batch.bad_count && !options->descriptors)
        document->whole.pd = NULL;
    return !document->whole.pd || add_locator(document, description->binary);
}

bool pads_document_parse(pads_document *document, const pads_description *description, const pads_options *options,
                         pads_workbench *bench, pads_error *error) {
    pads_char code_page[256];
    bool has_code_page = description && description->binary && options->encoding;
    if (!find_text(document, description, options, error) ||
        (has_code_page && !pads_load_code_page(options->encoding, code_page, error)))
        return false;
    const char *end = document->text.data + document->text.length;
    document->whole = (pads_record){&document->text, NULL, document->text.data, end, end};
    document->batch = (pads_batch){.records = &document->whole, .count = 1, .text = document->text};
    parsing state = {.description = description, .document = document, .bench = bench};
    return !description || parse_text(&state, options, has_code_page ? code_page : NULL) || pads_fail_memory(error);
}
