#include "json_tokens.h"

enum { BLOCK_SIZE = 64 << 10 };

/* JSON takes more room than the data that it stands for. */
enum { MOST_GROWTH = 16 };

static int load(json_tokens *json) {
    size_t max_record = json->import->worker->options->max_record;
    if ((json->at - json->start) / MOST_GROWTH > (max_record ? max_record : PADS_DEFAULT_MAX_RECORD)) {
        pads_import_reject(json->import, "this is too long for a record (--max-record)");
        return JSON_END;
    }
    char *room = pads_buffer_reserve(&json->bytes, BLOCK_SIZE);
    if (room)
        json->bytes.length += pads_file_read(json->import->file, room, BLOCK_SIZE);
    else
        pads_import_lack_memory(json->import);
    return json->at < json->bytes.length ? (unsigned char)json->bytes.data[json->at] : JSON_END;
}

static int byte_ahead(json_tokens *json) {
    return PADS_LIKELY(json->at < json->bytes.length) ? (unsigned char)json->bytes.data[json->at] : load(json);
}

void pads_json_begin_record(json_tokens *json) {
    if (json->at >= BLOCK_SIZE) {
        json->bytes.length -= json->at;
        memmove(json->bytes.data, json->bytes.data + json->at, json->bytes.length);
        json->at = 0;
    }
    json->start = json->at;
}

int pads_json_peek(json_tokens *json) {
    int byte = byte_ahead(json);
    for (; byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t'; byte = byte_ahead(json)) {
        json->import->line += byte == '\n';
        json->at++;
    }
    return byte;
}

bool pads_json_take(json_tokens *json, char mark) {
    bool found = pads_json_peek(json) == mark;
    json->at += found;
    return found;
}

bool pads_json_expected(json_tokens *json, const char *what) {
    enum { LONGEST_SHOWN = 20 };
    if (pads_json_peek(json) == JSON_END)
        return pads_import_reject(json->import, "expected %s, found the end of the input", what);
    pads_string rest = {json->bytes.data + json->at, json->bytes.length - json->at};
    const char *line_end = memchr(rest.data, '\n', rest.length);
    pads_buffer shown = {0};
    pads_put_escaped(&shown, line_end ? pads_string_between(rest.data, line_end) : rest, '`', LONGEST_SHOWN);
    pads_import_reject(json->import, "expected %s, found `%s`", what, pads_buffer_c_string(&shown));
    pads_buffer_release(&shown);
    return false;
}

static bool take_byte(json_tokens *json, char byte) {
    bool found = byte_ahead(json) == byte;
    json->at += found;
    return found;
}

static bool read_code_unit(json_tokens *json, pads_char *unit) {
    static const char digits[] = "0123456789abcdef";
    *unit = 0;
    for (int i = 0; i < 4; i++, json->at++) {
        int byte = byte_ahead(json);
        const char *digit = byte >= '0' ? strchr(digits, byte | 0x20) : NULL;
        if (!digit)
            return pads_import_reject(json->import, "\\u must be followed by four hexadecimal digits");
        *unit = *unit << 4 | (pads_char)(digit - digits);
    }
    return true;
}

static bool is_surrogate(pads_char unit, pads_char first) { return unit >= first && unit < first + 0x400; }

static bool read_unicode(json_tokens *json) {
    enum { HIGH = 0xD800, LOW = 0xDC00 };
    pads_char character, low = 0;
    if (!read_code_unit(json, &character))
        return false;
    if (is_surrogate(character, HIGH) && take_byte(json, '\\') && take_byte(json, 'u') && read_code_unit(json, &low) &&
        is_surrogate(low, LOW))
        character = 0x10000 + ((character - HIGH) << 10 | (low - LOW));
    if (is_surrogate(character, HIGH) || is_surrogate(character, LOW))
        return pads_import_reject(json->import, "\\u%04X is half of a character", (unsigned)character);
    char bytes[PADS_FORMAT_ROOM];
    pads_buffer_put_string(&json->word, pads_string_between(bytes, pads_format_char(bytes, character)));
    return true;
}

static bool read_escape(json_tokens *json) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    if (take_byte(json, 'u'))
        return read_unicode(json);
    int byte = byte_ahead(json);
    const char *letter = byte > 0 ? strchr(letters, byte) : NULL;
    if (!letter)
        return pads_import_reject(json->import, "a string has an escape that JSON does not know");
    json->at++;
    pads_buffer_put_byte(&json->word, meanings[letter - letters]);
    return true;
}

static bool is_plain(int byte) { return byte >= ' ' && byte != '"' && byte != '\\'; }

static bool has_memory(json_tokens *json) { return !json->word.failed || pads_import_lack_memory(json->import); }

bool pads_json_string(json_tokens *json) {
    if (!pads_json_take(json, '"'))
        return pads_json_expected(json, "a string");
    json->word.length = 0;
    for (;;) {
        size_t start = json->at;
        while (is_plain(byte_ahead(json)))
            json->at++;
        pads_buffer_append(&json->word, json->bytes.data + start, json->at - start);
        if (take_byte(json, '"'))
            return has_memory(json);
        if (!take_byte(json, '\\'))
            return pads_import_reject(json->import, "a string is not closed, or holds a control character");
        if (!read_escape(json))
            return false;
    }
}

static bool is_in_word(int byte) {
    return (byte >= '0' && byte <= '9') || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '-' ||
           byte == '+' || byte == '.';
}

bool pads_json_bare_word(json_tokens *json) {
    if (!is_in_word(pads_json_peek(json)))
        return pads_json_expected(json, "a value without parts");
    size_t start = json->at;
    while (is_in_word(byte_ahead(json)))
        json->at++;
    json->word.length = 0;
    pads_buffer_append(&json->word, json->bytes.data + start, json->at - start);
    return has_memory(json);
}

bool pads_json_skip(json_tokens *json) {
    size_t depth = 0;
    do {
        if (pads_json_take(json, '{') || pads_json_take(json, '['))
            depth++;
        else if (depth && (pads_json_take(json, '}') || pads_json_take(json, ']')))
            depth--;
        else if (depth && (pads_json_take(json, ',') || pads_json_take(json, ':')))
            continue;
        else if (!(pads_json_peek(json) == '"' ? pads_json_string(json) : pads_json_bare_word(json)))
            return false;
    } while (depth > 0);
    return true;
}
