/* Any scalar as text, by its type descriptor. */
#include <pads/text.h>

void pads_put_hex(pads_buffer *out, pads_bytes value) {
    static const char digits[] = "0123456789abcdef";
    char *to = pads_buffer_reserve(out, 2 * value.length);
    if (!to)
        return;
    for (size_t i = 0; i < value.length; i++) {
        *to++ = digits[(unsigned char)value.data[i] >> 4];
        *to++ = digits[value.data[i] & 0xF];
    }
    pads_buffer_advance(out, to);
}

static char *format_bounded(char *to, const pads_type *type, const void *value) {
    switch (type->kind) {
    case PADS_CHAR:
        return pads_format_char(to, *(const pads_char *)value);
    case PADS_INT:
    case PADS_UINT:
    case PADS_TIMESTAMP:
        return pads_format_int(to, pads_int_load(type, value));
    case PADS_FLOAT:
        return type->size == sizeof(float) ? pads_format_float32(to, *(const float *)value)
                                           : pads_format_float64(to, *(const double *)value);
    case PADS_DATE:
        return pads_format_date(to, *(const pads_time *)value);
    case PADS_DATETIME:
        return pads_format_datetime(to, *(const pads_time *)value);
    default:
        return to;
    }
}

static void put_bounded(pads_buffer *out, const pads_type *type, const void *value) {
    char *to = pads_buffer_reserve(out, PADS_FORMAT_ROOM);
    if (to)
        pads_buffer_advance(out, format_bounded(to, type, value));
}

void pads_put_scalar(pads_buffer *out, const pads_type *type, const void *value) {
    if (type->kind == PADS_STRING)
        pads_buffer_put_string(out, *(const pads_string *)value);
    else if (type->kind == PADS_BYTES)
        pads_put_hex(out, *(const pads_bytes *)value);
    else if (type->kind == PADS_DECIMAL)
        pads_put_decimal(out, *(const pads_decimal *)value);
    else if (type->kind == PADS_BOOL)
        pads_buffer_put(out, *(const bool *)value ? "true" : "false");
    else
        put_bounded(out, type, value);
}
