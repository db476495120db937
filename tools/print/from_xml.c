/* Values from the XML that the xml tool writes, through libxml2's streaming reader. */
#include "import.h"

#include <libxml/xmlreader.h>

/* Documents may be deep or hold long text. That lifts the limits on entities, so none may be declared. */
enum { PARSING = XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOCDATA | XML_PARSE_BIG_LINES };

#if LIBXML_VERSION >= 21200
typedef const xmlError *reported_error;
#else
typedef xmlError *reported_error;
#endif

typedef struct {
    importer *import;
    xmlTextReader *reader;
    bool in_prolog;
    size_t declaration_matched; /* how much of "<!ENTITY" the bytes so far end in */
    bool in_empty;              /* the element that was opened last has no end tag, and has not been left */
    bool in_record;
    bool lacks_value; /* some part of this record has only raw text, or nothing */
    pads_buffer text, name;
} xml_reader;

/* An element whose children are being read. */
typedef struct {
    const pads_type *type;
    void *value;
    size_t depth;
    size_t count; /* of the children that are values */
    bool *seen;   /* the fields among them */
    pads_string raw;
} element;

static int supply(void *context, char *to, int room) {
    static const char declaration[] = "<!ENTITY";
    xml_reader *xml = context;
    size_t size = pads_file_read(xml->import->file, to, (size_t)room), *matched = &xml->declaration_matched;
    for (size_t i = 0; xml->in_prolog && i < size && declaration[*matched]; i++)
        if (to[i]) /* as UTF-16 has between the letters */
            *matched = to[i] == declaration[*matched] ? *matched + 1 : to[i] == '<';
    if (declaration[*matched])
        return (int)size;
    pads_import_reject(xml->import, "the document declares an entity, which is not allowed");
    return -1;
}

static void note_error(void *context, reported_error error) {
    importer *import = ((xml_reader *)context)->import;
    const char *message = error->message ? error->message : "";
    if (error->level < XML_ERR_ERROR)
        return;
    import->line = error->line > 0 ? (uint64_t)error->line : import->line;
    import->path.length = 0;
    pads_import_reject(import, "this is not well-formed XML: %.*s", (int)strcspn(message, "\n"), message);
}

static bool has_problem(const xml_reader *xml) { return xml->import->problem.status != PADS_OK; }

static bool is_blank(const char *text) { return text[strspn(text, " \t\r\n")] == '\0'; }

static bool take_text(xml_reader *xml, int node, bool keeps_text) {
    bool is_text = node == XML_READER_TYPE_TEXT || node == XML_READER_TYPE_SIGNIFICANT_WHITESPACE ||
                   node == XML_READER_TYPE_WHITESPACE;
    if (node == XML_READER_TYPE_ENTITY_REFERENCE)
        return pads_import_reject(xml->import, "the document refers to an entity, which is not allowed");
    const char *text = is_text ? (const char *)xmlTextReaderConstValue(xml->reader) : NULL;
    if (text && keeps_text)
        pads_buffer_put(&xml->text, text);
    return !text || keeps_text || is_blank(text) || pads_import_reject(xml->import, "text stands outside <val>");
}

/* Opens the next child of the open element. False if that ends instead, or if there is a problem. */
static bool open_child(xml_reader *xml, bool keeps_text) {
    if (xml->in_empty)
        return xml->in_empty = false;
    while (!has_problem(xml) && xmlTextReaderRead(xml->reader) == 1) {
        int node = xmlTextReaderNodeType(xml->reader);
        if (node == XML_READER_TYPE_ELEMENT) {
            xml->import->line = (uint64_t)xmlGetLineNo(xmlTextReaderCurrentNode(xml->reader));
            xml->in_empty = xmlTextReaderIsEmptyElement(xml->reader) == 1;
            xml->in_prolog = false;
            return true;
        }
        if (node == XML_READER_TYPE_END_ELEMENT || !take_text(xml, node, keeps_text))
            return false;
    }
    return pads_import_reject(xml->import, "the document ends too soon");
}

static const char *tag_of(const xml_reader *xml) { return (const char *)xmlTextReaderConstName(xml->reader); }

static bool is_named(const xml_reader *xml, const char *name) { return strcmp(tag_of(xml), name) == 0; }

static bool unexpected(xml_reader *xml) {
    return pads_import_reject(xml->import, "<%.60s> does not belong here", tag_of(xml));
}

/* The value of one of the open element's attributes, or NULL. */
static const char *attribute(const xml_reader *xml, const char *name) {
    for (const xmlAttr *found = xmlTextReaderCurrentNode(xml->reader)->properties; found; found = found->next)
        if (strcmp((const char *)found->name, name) == 0 && found->children)
            return (const char *)found->children->content;
    return NULL;
}

static bool pass_over(xml_reader *xml) {
    for (size_t depth = 1; depth > 0 && !has_problem(xml);)
        depth = open_child(xml, true) ? depth + 1 : depth - 1;
    xml->text.length = 0;
    return !has_problem(xml);
}

/* The text of the open element, which lasts as long as the value. */
static bool read_text(xml_reader *xml, bool decodes_hex, pads_string *text) {
    static const pads_type bytes = {.kind = PADS_BYTES};
    const char *encoding = attribute(xml, "encoding");
    bool in_hex = decodes_hex && encoding && strcmp(encoding, "hex") == 0;
    xml->text.length = 0;
    if (open_child(xml, true))
        return unexpected(xml);
    *text = (pads_string){pads_arena_copy(xml->import->arena, xml->text.data, xml->text.length), xml->text.length};
    if (xml->text.failed || !text->data)
        return pads_import_lack_memory(xml->import);
    return !has_problem(xml) && (!in_hex || pads_import_scalar(xml->import, &bytes, *text, text));
}

static bool read_element(xml_reader *xml, const pads_type *type, void *value, size_t depth, pads_string *raw);

/* A tag has a dot where its name has a prime. */
static size_t member_named(xml_reader *xml, const element *open) {
    xml->name.length = 0;
    for (const char *at = tag_of(xml); *at; at++)
        pads_buffer_put_byte(&xml->name, (char)(*at == '.' ? '\'' : *at));
    if (xml->name.failed)
        pads_import_lack_memory(xml->import);
    return has_problem(xml) ? SIZE_MAX
                            : pads_import_member(xml->import, open->type, pads_buffer_string(&xml->name), open->count);
}

static bool read_part(xml_reader *xml, const pads_type *type, void *place, size_t depth) {
    pads_string raw;
    if (!place || !read_element(xml, type, place, depth, &raw))
        return false;
    return xml->in_record || !raw.data || pads_import_raw_part(xml->import, type, place, raw);
}

static bool read_member(xml_reader *xml, const element *open, size_t index, size_t depth) {
    return index != SIZE_MAX && read_part(xml, open->type->members[index].type,
                                          pads_import_enter_member(xml->import, open->type, index, open->value), depth);
}

static bool read_field(xml_reader *xml, element *open) {
    size_t index = open->type->kind == PADS_TUPLE ? open->count : member_named(xml, open);
    if (index >= open->type->member_count || open->seen[index])
        return unexpected(xml);
    open->seen[index] = true;
    if (open->depth == OFF_SPINE || xml->import->description->records_path[open->depth] != index)
        return read_member(xml, open, index, OFF_SPINE);
    return pads_import_has_fields(xml->import, open->type, open->seen, 0, index) &&
           read_member(xml, open, index, open->depth + 1);
}

static bool copy_record(xml_reader *xml) {
    importer *import = xml->import;
    uint64_t line = import->line;
    void *value = pads_import_begin_record(import);
    pads_string raw;
    xml->in_record = true;
    xml->lacks_value = false;
    if (!value || !read_element(xml, import->description->record, value, OFF_SPINE, &raw))
        return false;
    xml->in_record = false;
    import->path.length = 0;
    if (xml->lacks_value && !raw.data)
        return pads_import_reject(import, "a record that lacks a value has no <raw-text>");
    return pads_import_record(import, value, raw.data ? &raw : NULL, line);
}

static bool read_child(xml_reader *xml, element *open) {
    const pads_type *type = open->type;
    pads_string text = {NULL, 0};
    if (type->kind == PADS_RECORD || type->kind == PADS_TUPLE)
        return read_field(xml, open);
    if (type->kind == PADS_LIST && open->depth != OFF_SPINE)
        return copy_record(xml);
    if (type->kind == PADS_LIST)
        return read_part(xml, type->members->type, pads_import_enter_element(xml->import, type, open->value),
                         OFF_SPINE);
    if (open->count > 0)
        return unexpected(xml);
    if (type->kind == PADS_DATATYPE)
        return read_member(xml, open, member_named(xml, open), OFF_SPINE);
    if (type->kind == PADS_OPTION && is_named(xml, "Something"))
        return read_member(xml, open, 0, OFF_SPINE);
    if (type->kind == PADS_OPTION)
        return is_named(xml, "Nothing") ? pass_over(xml) : unexpected(xml);
    if (!is_named(xml, "val"))
        return unexpected(xml);
    return read_text(xml, type->kind != PADS_BYTES, &text) && pads_import_scalar(xml->import, type, text, open->value);
}

static bool read_late_error(xml_reader *xml) {
    while (open_child(xml, true))
        if (!pads_import_rest(xml->import) || !pass_over(xml))
            return false;
    xml->text.length = 0;
    return !has_problem(xml);
}

static bool read_children(xml_reader *xml, element *open) {
    pads_buffer *path = &xml->import->path;
    size_t length = path->length;
    while (open_child(xml, false)) {
        bool is_raw = is_named(xml, "raw-text"), is_value = !is_raw && !is_named(xml, "late-error");
        if (!(is_raw ? read_text(xml, true, &open->raw) : is_value ? read_child(xml, open) : read_late_error(xml)))
            return false;
        open->count += is_value;
        path->length = length < path->length ? length : path->length;
    }
    return !has_problem(xml);
}

/* `raw->data` is NULL unless it is bad and its text is known. */
static bool read_element(xml_reader *xml, const pads_type *type, void *value, size_t depth, pads_string *raw) {
    importer *import = xml->import;
    const char *status = attribute(xml, "status");
    bool is_bad = status && strcmp(status, "GOOD") != 0, has_size = attribute(xml, "size");
    bool has_fields = type->kind == PADS_RECORD || type->kind == PADS_TUPLE;
    bool holds_records = type->kind == PADS_LIST && depth != OFF_SPINE;
    element open = {type, value, depth, .seen = has_fields ? pads_import_allocate(import, type->member_count) : NULL};
    if ((has_fields && !open.seen) || !pads_import_may_nest(import) ||
        (holds_records && !pads_import_head(import, true)) || !read_children(xml, &open))
        return false;
    if (holds_records)
        memcpy(value, &(pads_list){NULL, open.count}, sizeof(pads_list));
    *raw = is_bad ? open.raw : (pads_string){NULL, 0};
    if (is_bad && open.count == 0 && !has_size) {
        xml->lacks_value = true;
        *raw = raw->data || xml->in_record ? *raw : pads_string_of("");
        return true;
    }
    if (has_fields)
        return pads_import_has_fields(import, type, open.seen, 0, type->member_count);
    return open.count > 0 || type->kind == PADS_LIST || type->kind == PADS_UNIT ||
           pads_import_reject(import, "the element has no value");
}

static bool read_source(xml_reader *xml) {
    importer *import = xml->import;
    if (!import->description->has_list)
        return pads_import_head(import, false) && copy_record(xml) && pads_import_tail(import, false);
    return read_part(xml, import->description->root, pads_import_begin_source(import), 0) &&
           pads_import_tail(import, true);
}

static bool read_document(xml_reader *xml) {
    if (!open_child(xml, false))
        return false;
    bool is_read = true;
    if (!is_named(xml, "all-sources"))
        is_read = read_source(xml);
    else
        while (is_read && open_child(xml, false))
            is_read = read_source(xml);
    while (is_read && !has_problem(xml) && xmlTextReaderRead(xml->reader) == 1)
        continue;
    return is_read && !has_problem(xml);
}

bool pads_import_xml(importer *import) {
    xml_reader xml = {.import = import, .in_prolog = true};
    xmlInitParser();
    xmlSetStructuredErrorFunc(&xml, note_error);
    xml.reader = xmlReaderForIO(supply, NULL, &xml, NULL, NULL, PARSING);
    bool is_read = xml.reader ? read_document(&xml) : pads_import_lack_memory(import);
    xmlFreeTextReader(xml.reader);
    xmlSetStructuredErrorFunc(NULL, NULL);
    pads_buffer_release(&xml.text);
    pads_buffer_release(&xml.name);
    return is_read;
}
