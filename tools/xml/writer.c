/* Each place is one element. The tags of a good value are prepared, and those of a bad one are put together. */
#include "xml.h"

enum { DEEPEST_INDENT = 8 };

typedef struct {
    frame good;    /* a list's `before` ends where its size goes */
    piece opening; /* up to the attributes */
    piece closing;
    piece middle; /* what follows a good list's size; an absent option's `before` */
    size_t indent;
} element;

static const char nothing[] = "<Nothing><val/></Nothing>";

static bool has_size(const pads_type *type) {
    return type->kind == PADS_RECORD || type->kind == PADS_TUPLE || type->kind == PADS_LIST;
}

void pads_xml_put_name(pads_buffer *out, const pads_type *owner, const pads_member *member) {
    const char *name = member->type->name ? member->type->name : "item";
    if (owner && owner->kind == PADS_OPTION)
        name = "Something";
    else if (owner && (owner->kind == PADS_RECORD || owner->kind == PADS_DATATYPE))
        name = member->name;
    /* Of what may stand in a description's names, XML lacks only the prime. */
    for (; *name; name++)
        pads_buffer_put_byte(out, *name == '\'' ? '.' : *name);
}

static bool xml_holds(pads_char character) {
    if (character < ' ')
        return character == '\t' || character == '\n' || character == '\r';
    return !pads_char_is_stray(character) && character != 0xFFFE && character != 0xFFFF;
}

static const char *entity_for(pads_char character, bool in_attribute) {
    switch (character) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '\r':
        return "&#13;";
    case '"':
        return in_attribute ? "&quot;" : NULL;
    default:
        return xml_holds(character) ? NULL : "\xEF\xBF\xBD";
    }
}

/* Decodes the character at an offset, and returns the offset of the next. */
static size_t decode(pads_string text, size_t at, pads_char *character) {
    *character = (unsigned char)text.data[at];
    if (*character < 0x80)
        return at + 1;
    return (size_t)(pads_utf8_next(text.data + at, text.data + text.length, character) - text.data);
}

static void put_escaped(pads_buffer *out, pads_string text, bool in_attribute) {
    size_t written = 0;
    for (size_t at = 0, next; at < text.length; at = next) {
        pads_char character;
        next = decode(text, at, &character);
        const char *entity = entity_for(character, in_attribute);
        if (entity) {
            pads_buffer_append(out, text.data + written, at - written);
            pads_buffer_put(out, entity);
            written = next;
        }
    }
    if (written < text.length)
        pads_buffer_append(out, text.data + written, text.length - written);
}

static bool needs_hex(xml_writer *writer, pads_string text) {
    for (size_t at = 0; at < text.length;) {
        pads_char character;
        at = decode(text, at, &character);
        if (pads_char_is_stray(character))
            pads_emit_warn_of_strays(&writer->emit, "were written in hex");
        if (!xml_holds(character))
            return true;
    }
    return false;
}

static void put_text_element(xml_writer *writer, const char *name, pads_string text, bool is_binary) {
    pads_buffer *out = writer->emit.out;
    bool in_hex = is_binary || needs_hex(writer, text);
    pads_buffer_put_byte(out, '<');
    pads_buffer_put(out, name);
    pads_buffer_put(out, in_hex ? " encoding=\"hex\">" : ">");
    if (in_hex)
        pads_put_hex(out, text);
    else
        put_escaped(out, text, false);
    pads_buffer_put(out, "</");
    pads_buffer_put(out, name);
    pads_buffer_put_byte(out, '>');
}

static void put_status(xml_writer *writer, const pads_pd *pd) {
    pads_buffer *out = writer->emit.out, *message = &writer->emit.draft;
    pads_buffer_put(out, " status=\"");
    pads_buffer_put(out, pads_code_name(pd->code));
    const pads_fault *fault = pads_pd_fault(pd);
    if (fault) {
        pads_fault_explain(fault, message);
        pads_buffer_put(out, "\" error=\"");
        put_escaped(out, pads_buffer_string(message), true);
        out->failed |= message->failed;
        message->length = 0;
    }
    pads_buffer_put_byte(out, '"');
}

static const char *line_end(const xml_writer *writer) { return writer->laid_out ? "\n" : ""; }

static void open_bad(xml_writer *writer, const pads_place *place, const void *value, const pads_pd *pd) {
    pads_buffer *out = writer->emit.out;
    const pads_type *type = place->type;
    bool holds_lines = has_size(type) && pd->has_value;
    put_piece(out, &((const element *)place->state)->opening);
    if (holds_lines) {
        char digits[PADS_FORMAT_ROOM];
        size_t size = type->kind == PADS_LIST ? pads_list_of(value).length : type->member_count;
        pads_buffer_put(out, " size=\"");
        pads_buffer_put_string(out, pads_string_between(digits, pads_format_uint64(digits, size)));
        pads_buffer_put_byte(out, '"');
    }
    put_status(writer, pd);
    pads_buffer_put_byte(out, '>');
    pads_buffer_put(out, holds_lines ? line_end(writer) : "");
}

/* Raw text goes with a whole bad record and with the leaves of its errors. At every level between, it would make
 * the output grow with the square of the depth. */
static void close_bad(xml_writer *writer, const pads_place *place, const pads_pd *pd) {
    pads_buffer *out = writer->emit.out;
    const element *tags = place->state;
    bool is_binary = writer->emit.worker->description->binary;
    bool holds_lines = has_size(place->type) && pd->has_value;
    if (holds_lines)
        pads_buffer_repeat(out, ' ', tags->indent);
    if (writer->record && !place->parent)
        put_text_element(writer, "raw-text", pads_string_between(writer->record->begin, writer->record->end),
                         is_binary);
    else if (pd->code != PADS_MISSING && (!pd->has_value || pads_type_is_scalar(place->type)))
        put_text_element(writer, "raw-text", pads_string_between(pd->begin, pd->end), is_binary);
    put_piece(out, &tags->closing);
}

static void put_val(xml_writer *writer, const pads_type *type, const void *value) {
    pads_buffer *out = writer->emit.out;
    char room[PADS_FORMAT_ROOM];
    if (type->kind == PADS_STRING || type->kind == PADS_CHAR || type->kind == PADS_BYTES) {
        put_text_element(writer, "val", text_of(type, value, room), type->kind == PADS_BYTES);
    } else if (type->kind == PADS_UNIT) {
        pads_buffer_put(out, "<val/>");
    } else {
        pads_buffer_put(out, "<val>");
        pads_put_scalar(out, type, value);
        pads_buffer_put(out, "</val>");
    }
}

/* Any scalar, good or bad, without the prepared frame. */
static void write_scalar(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    xml_writer *writer = self;
    const element *tags = place->state;
    put_piece(writer->emit.out, &tags->opening);
    if (!pads_pd_is_good(pd))
        put_status(writer, pd);
    pads_buffer_put_byte(writer->emit.out, '>');
    put_val(writer, place->type, value);
    if (pads_pd_is_good(pd))
        put_piece(writer->emit.out, &tags->closing);
    else
        close_bad(writer, place, pd);
}

static void write_string(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    if (PADS_UNLIKELY(!pads_pd_is_good(pd) || !put_if_plain(self, place->state, *(const pads_string *)value, "<>&")))
        write_scalar(self, place, value, pd);
}

static void write_unread(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    open_bad(self, place, value, pd);
    close_bad(self, place, pd);
}

static void enter(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    if (PADS_LIKELY(pads_pd_is_good(pd)))
        put_piece(((emitter *)self)->out, &((const frame *)place->state)->before);
    else
        open_bad(self, place, value, pd);
}

static void leave(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value;
    if (PADS_LIKELY(pads_pd_is_good(pd)))
        put_piece(((emitter *)self)->out, &((const frame *)place->state)->after);
    else
        close_bad(self, place, pd);
}

static void enter_option(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    const element *tags = place->state;
    pads_buffer *out = ((emitter *)self)->out;
    if (PADS_LIKELY(pads_pd_is_good(pd))) {
        put_piece(out, pads_option_present(value) ? &tags->good.before : &tags->middle);
        return;
    }
    open_bad(self, place, value, pd);
    pads_buffer_put(out, pads_option_present(value) ? "" : nothing);
}

static void enter_list(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    if (PADS_UNLIKELY(!pads_pd_is_good(pd))) {
        open_bad(self, place, value, pd);
        return;
    }
    const element *tags = place->state;
    pads_buffer *out = ((emitter *)self)->out;
    char *to = open_frame(out, &tags->good, PADS_FORMAT_ROOM + tags->middle.length);
    if (to)
        pads_buffer_advance(out, copy_piece(pads_format_uint64(to, pads_list_of(value).length), &tags->middle));
}

static void enter_stream(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value, (void)pd;
    pads_buffer *out = ((emitter *)self)->out;
    put_piece(out, &((const element *)place->state)->opening);
    pads_buffer_printf(out, ">%s", line_end(self));
}

/* Its start tag is long gone, so its own error becomes its last child. */
static void leave_stream(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    xml_writer *writer = self;
    pads_buffer *out = writer->emit.out;
    bool has_rest = !place->parent && writer->rest.length;
    if (pd && (has_rest || pads_pd_fault(pd))) {
        pads_buffer_put(out, "<late-error");
        put_status(self, pd);
        pads_buffer_put_byte(out, '>');
        if (has_rest)
            put_text_element(writer, "raw-text", writer->rest, writer->emit.worker->description->binary);
        pads_buffer_printf(out, "</late-error>%s", line_end(self));
    }
    leave(self, place, value, NULL);
}

static size_t indent_of(const xml_writer *writer, const pads_place *place) {
    const pads_description *description = writer->emit.worker->description;
    size_t indent = description->has_list && !place->streams ? description->records_depth + 1 : 0;
    if (place->parent)
        indent = ((const element *)place->parent->state)->indent + has_size(place->parent->type);
    return !writer->laid_out ? 0 : indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
}

static void plan_tags(xml_writer *writer, const pads_place *place, element *tags) {
    pads_buffer *draft = &writer->emit.draft;
    const pads_type *owner = place->parent ? place->parent->type : NULL;
    const pads_member member = {.name = place->name, .type = place->type};
    bool has_own_line = !place->parent || has_size(place->parent->type);
    tags->indent = indent_of(writer, place);
    pads_buffer_printf(draft, "%*s<", has_own_line ? (int)tags->indent : 0, "");
    pads_xml_put_name(draft, owner, &member);
    tags->opening = pads_emit_piece(&writer->emit);
    pads_buffer_put(draft, "</");
    pads_xml_put_name(draft, owner, &member);
    pads_buffer_printf(draft, ">%s", has_own_line ? line_end(writer) : "");
    tags->closing = pads_emit_piece(&writer->emit);
}

static void plan_frame(xml_writer *writer, const pads_type *type, element *tags) {
    pads_buffer *draft = &writer->emit.draft;
    bool has_val = pads_type_is_scalar(type) && type->kind != PADS_UNIT;
    put_piece(draft, &tags->opening);
    if (type->kind == PADS_LIST)
        pads_buffer_put(draft, " size=\"");
    else if (has_size(type))
        pads_buffer_printf(draft, " size=\"%zu\" status=\"GOOD\">%s", type->member_count, line_end(writer));
    else if (type->kind == PADS_BYTES)
        pads_buffer_put(draft, "><val encoding=\"hex\">");
    else
        pads_buffer_put(draft, has_val ? "><val>" : type->kind == PADS_UNIT ? "><val/>" : ">");
    tags->good.before = pads_emit_piece(&writer->emit);

    pads_buffer_printf(draft, "%*s%s", has_size(type) ? (int)tags->indent : 0, "", has_val ? "</val>" : "");
    put_piece(draft, &tags->closing);
    tags->good.after = pads_emit_piece(&writer->emit);

    if (type->kind == PADS_OPTION) {
        put_piece(draft, &tags->good.before);
        pads_buffer_put(draft, nothing);
    } else if (type->kind == PADS_LIST) {
        pads_buffer_printf(draft, "\" status=\"GOOD\">%s", line_end(writer));
    }
    tags->middle = pads_emit_piece(&writer->emit);
}

static void plan(void *self, pads_place *place) {
    plan_tags(self, place, place->state);
    plan_frame(self, place->type, place->state);
    pads_kind kind = place->type->kind;
    if (place->streams) {
        place->enter = enter_stream;
        place->leave = leave_stream;
    } else if (kind == PADS_OPTION) {
        place->enter = enter_option;
    } else if (pads_type_is_scalar(place->type) && kind != PADS_CHAR) {
        place->enter = kind == PADS_STRING ? write_string : pads_emit_scalar_hook(place->type);
    }
}

const pads_hooks pads_xml_hooks = {
    .state_size = sizeof(element),
    .plan = plan,
    .record = enter,
    .record_end = leave,
    .constructor = enter,
    .constructor_end = leave,
    .list = enter_list,
    .list_end = leave,
    .base = write_scalar,
    .unread = write_unread,
};

void pads_xml_start(xml_writer *writer, pads_worker *worker, pads_buffer *out, bool laid_out) {
    *writer = (xml_writer){.emit = {.worker = worker, .out = out, .bad_scalar = write_scalar}, .laid_out = laid_out};
}

void pads_xml_write_record(xml_writer *writer, pads_walker *walker, const pads_record *record) {
    writer->record = record;
    writer->emit.readable = writer->emit.worker->batch->text;
    writer->emit.out->failed |= !pads_walk(walker, record->value, record->pd);
    writer->emit.readable.length = 0;
    writer->record = NULL;
}
