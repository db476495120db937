#include "accum/report/values.h"

#include <math.h>
#include <pads/text.h>

enum { LONGEST_UTF8 = 4 };

void pads_put_type(pads_buffer *out, const pads_type *type) {
    static const char *const kinds[] = {
        [PADS_UNIT] = "unit",         [PADS_BOOL] = "bool",
        [PADS_CHAR] = "char",         [PADS_INT] = "int",
        [PADS_UINT] = "int",          [PADS_FLOAT] = "float",
        [PADS_DECIMAL] = "decimal",   [PADS_STRING] = "string",
        [PADS_BYTES] = "bytes",       [PADS_TIMESTAMP] = "timestamp",
        [PADS_DATE] = "date",         [PADS_DATETIME] = "datetime",
        [PADS_RECORD] = "record",     [PADS_TUPLE] = "tuple",
        [PADS_DATATYPE] = "datatype", [PADS_OPTION] = " option",
        [PADS_LIST] = " list",
    };
    if (type->base || type->name) {
        pads_buffer_put(out, type->base ? type->base : type->name);
        return;
    }
    if (type->kind == PADS_OPTION || type->kind == PADS_LIST)
        pads_put_type(out, type->members[0].type);
    pads_buffer_put(out, kinds[type->kind]);
}

static pads_spelling put_scalar(pads_buffer *out, pads_kind kind, size_t size, const void *value) {
    pads_put_scalar(out, &(pads_type){.kind = kind, .size = size}, value);
    return kind == PADS_BOOL ? PADS_SPELT_LITERAL : PADS_SPELT_WORD;
}

pads_spelling pads_put_real(pads_buffer *out, double real) {
    put_scalar(out, PADS_FLOAT, sizeof real, &real);
    return isfinite(real) ? PADS_SPELT_LITERAL : PADS_SPELT_WORD;
}

static pads_spelling put_float(pads_buffer *out, const pads_type *type, double real) {
    if (type->size != sizeof(float) || !isfinite(real))
        return pads_put_real(out, real);
    put_scalar(out, PADS_FLOAT, sizeof(float), &(float){(float)real});
    return PADS_SPELT_LITERAL;
}

static pads_spelling put_time(pads_buffer *out, pads_kind kind, pads_int nanoseconds) {
    pads_int fraction = (nanoseconds % PADS_NANOSECONDS + PADS_NANOSECONDS) % PADS_NANOSECONDS;
    pads_time time = {(int64_t)((nanoseconds - fraction) / PADS_NANOSECONDS), (int32_t)fraction, 0};
    return put_scalar(out, kind, sizeof time, &time);
}

pads_spelling pads_put_measure(pads_buffer *out, const pads_field *field, pads_decimal measure) {
    switch (field->type->kind) {
    case PADS_FLOAT:
        return put_float(out, field->type, pads_real_of_rank((int64_t)measure.units));
    case PADS_DATE:
        return put_time(out, PADS_DATE, (pads_int)(int64_t)measure.units * PADS_NANOSECONDS);
    case PADS_DATETIME:
        return put_time(out, PADS_DATETIME, measure.units);
    default:
        pads_put_decimal(out, measure);
        return PADS_SPELT_LITERAL;
    }
}

/* Drops the last character of a text that was cut short, since the cut may have gone through it. */
static pads_string without_torn_end(pads_string text) {
    for (size_t back = 1; back < LONGEST_UTF8 && back <= text.length; back++) {
        unsigned char byte = (unsigned char)text.data[text.length - back];
        if ((byte & 0xC0) != 0x80)
            return (pads_string){text.data, text.length - (byte >= 0xC0 ? back : 0)};
    }
    return text;
}

static pads_spelling put_kept(pads_buffer *out, pads_string kept, bool is_cut, bool in_hex) {
    if (in_hex)
        pads_put_hex(out, kept);
    else
        pads_buffer_put_string(out, is_cut ? without_torn_end(kept) : kept);
    return in_hex ? PADS_SPELT_WORD : PADS_SPELT_TEXT;
}

bool pads_entry_is_cut(const pads_field *field, const pads_entry *entry) {
    return field->column.domain.coding == PADS_CODED_TEXT && pads_key_length(entry->key) > PADS_KEPT_TEXT;
}

pads_spelling pads_put_entry(pads_buffer *out, const pads_field *field, const pads_entry *entry) {
    const pads_type *type = field->type;
    char room[sizeof(pads_key)];
    switch (type->kind) {
    case PADS_BOOL:
        return put_scalar(out, PADS_BOOL, sizeof(bool), &(bool){entry->key.low != 0});
    case PADS_CHAR:
        put_scalar(out, PADS_CHAR, sizeof(pads_char), &(pads_char){(pads_char)entry->key.low});
        return PADS_SPELT_TEXT;
    case PADS_DATATYPE:
        pads_buffer_put(out, type->members[entry->key.low].name);
        return PADS_SPELT_WORD;
    case PADS_STRING:
    case PADS_BYTES:
        return put_kept(out, pads_entry_text(entry, room), pads_entry_is_cut(field, entry), type->kind == PADS_BYTES);
    default:
        return pads_put_measure(out, field, pads_entry_measure(field->column.domain, entry));
    }
}

pads_spelling pads_put_example(pads_buffer *out, const pads_example *example) {
    return put_kept(out, example->text, example->length > example->text.length, !example->line);
}

/* Takes the zeros off the end of a number that has a point, and the point too if nothing else follows it. */
static void trim_fraction(pads_buffer *out) {
    while (out->data[out->length - 1] == '0')
        out->length--;
    out->length -= out->data[out->length - 1] == '.';
}

pads_spelling pads_put_total(pads_buffer *out, const pads_summary *summary) {
    if (summary->field->type->kind == PADS_FLOAT)
        return pads_put_real(out, summary->moments.real_sum);
    pads_put_sum(out, &summary->moments.sum);
    if (summary->field->type->kind == PADS_DATETIME && summary->moments.sum.length && !out->failed)
        trim_fraction(out);
    return PADS_SPELT_LITERAL;
}

pads_spelling pads_put_mean(pads_buffer *out, const pads_summary *summary) {
    if (!pads_type_is_calendar(summary->field->type))
        return pads_put_real(out, summary->mean);
    return put_time(out, PADS_DATETIME, (pads_int)llround(summary->mean) * PADS_NANOSECONDS);
}
