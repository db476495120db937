/* A place's frame has its key and the comma after it. Each object and array takes its last comma back. */
#include "json.h"

#include <math.h>

typedef struct {
    frame whole;       /* with the brackets or quotes that the type needs */
    frame bare;        /* without them */
    piece absent;      /* all of a unit; the `before` of an option that holds nothing */
    pads_hook *finite; /* what writes a float that JSON has a number for */
} json_place;

static void put_control(pads_buffer *out, char byte) {
    static const char controls[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";
    const char *known = byte ? strchr(controls, byte) : NULL;
    if (known) {
        pads_buffer_append(out, (char[]){'\\', letters[known - controls]}, 2);
    } else {
        pads_buffer_put(out, "\\u00");
        pads_put_hex(out, (pads_bytes){&byte, 1});
    }
}

static bool is_plain(unsigned char byte) { return byte >= ' ' && byte < 0x80 && byte != '"' && byte != '\\'; }

void pads_json_put_string(emitter *writer, pads_string text) {
    pads_buffer *out = writer->out;
    pads_buffer_put_byte(out, '"');
    for (const char *at = text.data, *end = text.length ? at + text.length : at; at != end;) {
        const char *run = at;
        while (at < end && is_plain((unsigned char)*at))
            at++;
        pads_buffer_append(out, run, (size_t)(at - run));
        if (at < end && *at & 0x80)
            at = pads_emit_unicode(writer, out, at, end);
        else if (at < end)
            put_control(out, *at++);
    }
    pads_buffer_put_byte(out, '"');
}

static void put_number(pads_buffer *out, const char *key, uint64_t number) {
    char digits[PADS_FORMAT_ROOM];
    pads_buffer_put(out, key);
    pads_buffer_put_string(out, pads_string_between(digits, pads_format_uint64(digits, number)));
}

void pads_json_put_error(emitter *writer, const pads_data_error *error, const pads_position *position) {
    pads_buffer *out = writer->out;
    pads_buffer_put(out, "\"path\":");
    pads_json_put_string(writer, pads_string_of(error->path));
    pads_buffer_put(out, ",\"code\":");
    pads_json_put_string(writer, pads_string_of(pads_code_name(error->code)));
    if (position && position->line) {
        put_number(out, ",\"line\":", position->line);
        put_number(out, ",\"column\":", position->column);
    } else {
        pads_buffer_put(out, ",\"line\":null,\"column\":null");
    }
    if (position && !position->line)
        put_number(out, ",\"offset\":", position->offset);
    pads_buffer_put(out, ",\"message\":");
    pads_json_put_string(writer, pads_string_of(error->message));
}

static void write_text(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)pd;
    emitter *writer = self;
    const json_place *pieces = place->state;
    char room[PADS_FORMAT_ROOM];
    put_piece(writer->out, &pieces->bare.before);
    pads_json_put_string(writer, text_of(place->type, value, room));
    put_piece(writer->out, &pieces->bare.after);
}

static void write_string(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    if (PADS_UNLIKELY(!put_if_plain(self, place->state, *(const pads_string *)value, "\"\\\\")))
        write_text(self, place, value, pd);
}

static void write_float(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    const json_place *pieces = place->state;
    double number = place->type->size == sizeof(float) ? *(const float *)value : *(const double *)value;
    if (PADS_LIKELY(isfinite(number))) {
        pieces->finite(self, place, value, pd);
        return;
    }
    pads_buffer *out = ((emitter *)self)->out;
    put_piece(out, &pieces->bare.before);
    pads_buffer_put(out, isnan(number) ? "\"NaN\"" : number > 0 ? "\"Infinity\"" : "\"-Infinity\"");
    put_piece(out, &pieces->bare.after);
}

static void write_unit(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value, (void)pd;
    put_piece(((emitter *)self)->out, &((const json_place *)place->state)->absent);
}

static void write_unread(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value, (void)pd;
    pads_buffer *out = ((emitter *)self)->out;
    const json_place *pieces = place->state;
    put_piece(out, &pieces->bare.before);
    pads_buffer_put(out, "null");
    put_piece(out, &pieces->bare.after);
}

static void enter(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value, (void)pd;
    put_piece(((emitter *)self)->out, &((const frame *)place->state)->before);
}

static void leave(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value, (void)pd;
    put_piece(((emitter *)self)->out, &((const frame *)place->state)->after);
}

static void leave_members(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    drop_last_comma(((emitter *)self)->out);
    leave(self, place, value, pd);
}

static void enter_option(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)pd;
    const json_place *pieces = place->state;
    put_piece(((emitter *)self)->out, pads_option_present(value) ? &pieces->whole.before : &pieces->absent);
}

/* Whether an option's value could be null itself, so that it takes the form of a constructor. */
static bool is_spelt_out(const pads_type *option) {
    return option->members->type->kind == PADS_OPTION || option->members->type->kind == PADS_UNIT;
}

/* Names need no escapes. The tool frames the root's own fields, since it may have to mark them as bad. */
static frame plan_bare(emitter *writer, const pads_place *place) {
    const pads_type *owner = place->parent && !place->parent->streams ? place->parent->type : NULL;
    bool is_constructor =
        owner && (owner->kind == PADS_DATATYPE || (owner->kind == PADS_OPTION && is_spelt_out(owner)));
    frame bare;
    if (is_constructor)
        pads_buffer_printf(&writer->draft, "{\"%s\":", place->name ? place->name : "Something");
    else if (owner && owner->kind == PADS_RECORD)
        pads_buffer_printf(&writer->draft, "\"%s\":", place->name);
    bare.before = pads_emit_piece(writer);
    pads_buffer_put(&writer->draft, is_constructor ? "}" : owner && owner->kind != PADS_OPTION ? "," : "");
    bare.after = pads_emit_piece(writer);
    return bare;
}

static const char *brackets_of(pads_kind kind) {
    switch (kind) {
    case PADS_RECORD:
        return "{}";
    case PADS_TUPLE:
    case PADS_LIST:
        return "[]";
    case PADS_STRING:
    case PADS_BYTES:
    case PADS_DATE:
    case PADS_DATETIME:
        return "\"\"";
    default:
        return NULL;
    }
}

static frame plan_whole(emitter *writer, const frame *bare, const char *brackets) {
    frame whole;
    put_piece(&writer->draft, &bare->before);
    pads_buffer_put_byte(&writer->draft, brackets[0]);
    whole.before = pads_emit_piece(writer);
    pads_buffer_put_byte(&writer->draft, brackets[1]);
    put_piece(&writer->draft, &bare->after);
    whole.after = pads_emit_piece(writer);
    return whole;
}

static piece plan_absent(emitter *writer, const pads_place *place, const frame *bare) {
    bool is_unit = place->type->kind == PADS_UNIT;
    if (is_unit && place->parent && place->parent->type->kind == PADS_DATATYPE) {
        pads_buffer_printf(&writer->draft, "\"%s\"", place->name);
        return pads_emit_piece(writer);
    }
    put_piece(&writer->draft, &bare->before);
    pads_buffer_put(&writer->draft, !is_unit && is_spelt_out(place->type) ? "\"Nothing\"" : "null");
    if (is_unit)
        put_piece(&writer->draft, &bare->after);
    return pads_emit_piece(writer);
}

static void plan(void *self, pads_place *place) {
    json_place *pieces = place->state;
    pads_kind kind = place->type->kind;
    pieces->bare = plan_bare(self, place);
    pieces->whole = brackets_of(kind) ? plan_whole(self, &pieces->bare, brackets_of(kind)) : pieces->bare;
    if (kind == PADS_UNIT || kind == PADS_OPTION) {
        pieces->absent = plan_absent(self, place, &pieces->bare);
        place->enter = kind == PADS_UNIT ? write_unit : enter_option;
    } else if (kind == PADS_FLOAT) {
        pieces->finite = pads_emit_scalar_hook(place->type);
        place->enter = write_float;
    } else if (pads_type_is_scalar(place->type) && kind != PADS_CHAR) {
        place->enter = kind == PADS_STRING ? write_string : pads_emit_scalar_hook(place->type);
    }
}

const pads_hooks pads_json_hooks = {
    .state_size = sizeof(json_place),
    .plan = plan,
    .record = enter,
    .record_end = leave_members,
    .constructor = enter,
    .constructor_end = leave,
    .list = enter,
    .list_end = leave_members,
    .base = write_text,
    .unread = write_unread,
};
