/* Values from the JSON that the json tool writes: a record a line, or whole sources. */
#include "json_tokens.h"

static bool read_value(json_tokens *json, const pads_type *type, void *value, size_t depth);

static bool word_is(const json_tokens *json, const char *text) {
    return pads_string_equal(pads_buffer_string(&json->word), pads_string_of(text));
}

static bool expect(json_tokens *json, char mark) {
    return pads_json_take(json, mark) || pads_json_expected(json, (char[]){'`', mark, '`', '\0'});
}

static bool read_key(json_tokens *json) { return pads_json_string(json) && expect(json, ':'); }

/* Whether another member follows the `count` that were read. If not, `closing` is next, or there is a problem. */
static bool has_next(json_tokens *json, size_t count, char closing) {
    return count == 0 ? pads_json_peek(json) != closing : pads_json_take(json, ',');
}

static bool read_null(json_tokens *json) {
    return (pads_json_peek(json) == 'n' && pads_json_bare_word(json) && word_is(json, "null")) ||
           pads_json_expected(json, "null");
}

/* A number may stand in quotes, as it must for programs that would round it. */
static bool read_scalar(json_tokens *json, const pads_type *type, void *value) {
    bool is_text = type->kind == PADS_STRING || type->kind == PADS_CHAR || type->kind == PADS_BYTES;
    if (!(is_text || pads_json_peek(json) == '"' ? pads_json_string(json) : pads_json_bare_word(json)))
        return false;
    pads_string text = pads_buffer_string(&json->word);
    if (type->kind == PADS_STRING && !(text.data = pads_arena_copy(json->import->arena, text.data, text.length)))
        return pads_import_lack_memory(json->import);
    return pads_import_scalar(json->import, type, text, value);
}

/* Whether the next token is a key that begins with `start`; with `in_object`, an object whose first key does. */
static bool has_key_ahead(json_tokens *json, bool in_object, const char *start) {
    pads_json_peek(json);
    size_t at = json->at;
    uint64_t line = json->import->line;
    bool found = (!in_object || pads_json_take(json, '{')) && pads_json_take(json, '"');
    for (; found && *start; start++)
        found = pads_json_take(json, *start);
    json->at = at;
    json->import->line = line;
    return found;
}

/* No name begins with a dollar. */
static bool is_marked_bad(json_tokens *json) { return has_key_ahead(json, true, "$"); }

static bool is_at_rest(json_tokens *json, const pads_type *type, size_t depth) {
    return depth == 0 && has_key_ahead(json, type->kind != PADS_RECORD, "$rest");
}

/* Passes over the last members of a root, which hold the input that it did not reach. */
static bool skip_rest(json_tokens *json, const pads_type *type) {
    do {
        if ((type->kind == PADS_RECORD && !read_key(json)) || !pads_json_skip(json))
            return false;
    } while (pads_json_take(json, ',') && (is_at_rest(json, type, 0) || pads_json_expected(json, "the root's end")));
    return json->import->problem.status == PADS_OK && (json->is_trial || pads_import_rest(json->import));
}

static bool read_raw_text(json_tokens *json, pads_string *raw) {
    static const pads_type as_text = {.kind = PADS_STRING}, as_hex = {.kind = PADS_BYTES};
    bool has_text = false, has_hex = false;
    pads_json_take(json, '{');
    do {
        if (!read_key(json))
            return false;
        bool is_hex = word_is(json, "$raw_hex"), is_raw = is_hex || (word_is(json, "$raw") && !has_hex);
        const pads_type *type = is_hex || json->import->description->binary ? &as_hex : &as_text;
        if (!(is_raw ? read_scalar(json, type, raw) : pads_json_skip(json)))
            return false;
        has_text |= is_raw;
        has_hex |= is_hex;
    } while (pads_json_take(json, ','));
    return expect(json, '}') && (has_text || pads_import_reject(json->import, "what is marked as bad has no $raw"));
}

static bool read_member(json_tokens *json, const pads_type *type, size_t index, void *value, size_t depth) {
    importer *import = json->import;
    size_t length = import->path.length;
    const pads_type *member = type->members[index].type;
    void *place = pads_import_enter_member(import, type, index, value);
    bool holds_records = depth != OFF_SPINE && import->description->records_path[depth] == index;
    pads_string raw;
    bool is_read = place && (depth != OFF_SPINE && !holds_records && is_marked_bad(json)
                                 ? read_raw_text(json, &raw) &&
                                       (json->is_trial || pads_import_raw_part(import, member, place, raw))
                                 : read_value(json, member, place, holds_records ? depth + 1 : OFF_SPINE));
    import->path.length = length < import->path.length ? length : import->path.length;
    return is_read;
}

static bool read_fields(json_tokens *json, const pads_type *type, void *value, size_t depth) {
    importer *import = json->import;
    bool is_tuple = type->kind == PADS_TUPLE, *seen = pads_import_allocate(import, type->member_count);
    char closing = is_tuple ? ']' : '}';
    if (!seen || !expect(json, is_tuple ? '[' : '{'))
        return false;
    for (size_t count = 0; has_next(json, count, closing); count++) {
        if (is_at_rest(json, type, depth))
            return skip_rest(json, type) && expect(json, closing) &&
                   pads_import_has_fields(import, type, seen, 0, type->member_count);
        if (is_tuple && count == type->member_count)
            return pads_import_reject(import, "the tuple has only %zu values", count);
        if (!is_tuple && !read_key(json))
            return false;
        size_t index = is_tuple ? count : pads_import_member(import, type, pads_buffer_string(&json->word), count);
        if (index == SIZE_MAX)
            return false;
        if (seen[index])
            return pads_import_reject(import, "the field `%s` is given twice", type->members[index].name);
        bool holds_records = depth != OFF_SPINE && import->description->records_path[depth] == index;
        if ((holds_records && !pads_import_has_fields(import, type, seen, 0, index)) ||
            !read_member(json, type, index, value, depth))
            return false;
        seen[index] = true;
    }
    return expect(json, closing) && pads_import_has_fields(import, type, seen, 0, type->member_count);
}

static bool read_elements(json_tokens *json, const pads_type *type, void *value) {
    size_t length = json->import->path.length;
    if (!expect(json, '['))
        return false;
    for (size_t count = 0; has_next(json, count, ']'); count++) {
        void *place = pads_import_enter_element(json->import, type, value);
        if (!place || !read_value(json, type->members->type, place, OFF_SPINE))
            return false;
        json->import->path.length = length;
    }
    return expect(json, ']');
}

static bool read_constructor(json_tokens *json, const pads_type *type, void *value) {
    bool is_bare = pads_json_peek(json) == '"';
    if (!(is_bare ? pads_json_string(json) : expect(json, '{') && read_key(json)))
        return false;
    size_t index = pads_import_member(json->import, type, pads_buffer_string(&json->word), 0);
    if (index == SIZE_MAX || !is_bare)
        return index != SIZE_MAX && read_member(json, type, index, value, OFF_SPINE) && expect(json, '}');
    memcpy(value, &(uint32_t){(uint32_t)index}, sizeof(uint32_t));
    return type->members[index].type->kind == PADS_UNIT ||
           pads_import_reject(json->import, "the constructor %s needs a value", type->members[index].name);
}

/* An option whose value could be null has the form of a constructor. */
static bool read_option(json_tokens *json, const pads_type *type, void *value) {
    pads_kind inner = type->members->type->kind;
    if (pads_json_peek(json) == 'n')
        return read_null(json);
    if (inner != PADS_OPTION && inner != PADS_UNIT)
        return read_member(json, type, 0, value, OFF_SPINE);
    bool is_bare = pads_json_peek(json) == '"';
    if (!(is_bare ? pads_json_string(json) : expect(json, '{') && read_key(json)))
        return false;
    if (!word_is(json, is_bare ? "Nothing" : "Something"))
        return pads_import_reject(json->import, "expected \"Nothing\" or {\"Something\": ...}");
    return is_bare || (read_member(json, type, 0, value, OFF_SPINE) && expect(json, '}'));
}

typedef struct {
    void *value;
    pads_string raw; /* `data` is NULL unless it is bad */
    uint64_t line;
} record;

static bool read_record(json_tokens *json, record *read) {
    pads_json_peek(json);
    if (!json->is_trial)
        pads_json_begin_record(json);
    *read = (record){.value = pads_import_begin_record(json->import), .line = json->import->line};
    return read->value &&
           (is_marked_bad(json) ? read_raw_text(json, &read->raw)
                                : read_value(json, json->import->description->record, read->value, OFF_SPINE));
}

static bool copy_record(json_tokens *json) {
    record read;
    return read_record(json, &read) &&
           pads_import_record(json->import, read.value, read.raw.data ? &read.raw : NULL, read.line);
}

static bool read_records(json_tokens *json, const pads_type *type, void *list, size_t depth) {
    size_t count = 0;
    if (!expect(json, '['))
        return false;
    if (json->is_trial) {
        read_record(json, &(record){0});
        return false;
    }
    if (!pads_import_head(json->import, true))
        return false;
    for (bool is_rest = false; !is_rest && has_next(json, count, ']'); count += !is_rest) {
        is_rest = is_at_rest(json, type, depth);
        if (!(is_rest ? skip_rest(json, type) : copy_record(json)))
            return false;
    }
    memcpy(list, &(pads_list){NULL, count}, sizeof(pads_list));
    return expect(json, ']');
}

static bool read_value(json_tokens *json, const pads_type *type, void *value, size_t depth) {
    if (!pads_import_may_nest(json->import))
        return false;
    switch (type->kind) {
    case PADS_UNIT:
        return read_null(json);
    case PADS_RECORD:
    case PADS_TUPLE:
        return read_fields(json, type, value, depth);
    case PADS_DATATYPE:
        return read_constructor(json, type, value);
    case PADS_OPTION:
        return read_option(json, type, value);
    case PADS_LIST:
        return depth == OFF_SPINE ? read_elements(json, type, value) : read_records(json, type, value, depth);
    default:
        return read_scalar(json, type, value);
    }
}

static bool read_whole_sources(json_tokens *json) {
    importer *import = json->import;
    while (pads_json_peek(json) != JSON_END) {
        void *root = pads_import_begin_source(import);
        if (!root || !read_value(json, import->description->root, root, 0) || !pads_import_tail(import, true))
            return false;
    }
    return true;
}

/* Without a list, each record is a source. */
static bool read_lines(json_tokens *json) {
    importer *import = json->import;
    if (!import->description->has_list && pads_json_peek(json) == JSON_END)
        return true;
    if (!pads_import_head(import, false))
        return false;
    while (pads_json_peek(json) != JSON_END)
        if (!copy_record(json) ||
            (!import->description->has_list && !(pads_import_tail(import, false) && pads_import_head(import, false))))
            return false;
    return pads_import_tail(import, false);
}

/* Goes back to where a trial began, and returns how far it got. */
static size_t end_trial(json_tokens *json, uint64_t line) {
    size_t reach = json->at;
    json->at = json->start;
    json->import->line = line;
    json->import->path.length = 0;
    if (json->import->problem.status != PADS_ERROR_MEMORY)
        json->import->problem.status = PADS_OK;
    return reach;
}

/* The first value is a record if it reads as one. Otherwise it is what it can be read further as. */
static bool holds_whole_sources(json_tokens *json) {
    importer *import = json->import;
    pads_json_peek(json);
    pads_json_begin_record(json);
    uint64_t line = import->line;
    record read;
    json->is_trial = true;
    bool is_record = read_record(json, &read);
    size_t as_record = end_trial(json, line);
    void *root = is_record ? NULL : pads_import_begin_source(import);
    if (root)
        read_value(json, import->description->root, root, 0);
    json->is_trial = false;
    return end_trial(json, line) > as_record;
}

bool pads_import_json(importer *import) {
    json_tokens json = {.import = import};
    bool is_whole = import->description->has_list && holds_whole_sources(&json);
    bool is_read = is_whole ? read_whole_sources(&json) : read_lines(&json);
    pads_buffer_release(&json.bytes);
    pads_buffer_release(&json.word);
    return is_read && import->problem.status == PADS_OK;
}
