/* Scalars from the plain text of pads/text.h, which the base types' readers can parse. */
#include "base/numeral.h"

#include <pads/runtime/calendar.h>
#include <pads/text.h>

enum { MAX_YEAR_DIGITS = 11, MAX_SHOWN = 60 };

static bool read_whole(pads_read_function *read, pads_string text, const pads_arg *args, void *value) {
    pads_input in = {.end = text.data + text.length};
    return read(&in, text.data, args, value) == in.end;
}

/* JSON allows any number an exponent. */
static bool scan_whole_numeral(pads_string text, pads_numeral *numeral) {
    pads_input in = {.end = text.data + text.length};
    const char *end = pads_scan_numeral(&in, text.data, numeral);
    if (end && (pads_peek(&in, end) | 0x20) == 'e')
        end = pads_scan_exponent(&in, end, &numeral->exponent);
    return end == in.end;
}

/* Each of these returns what is wrong with the text, or NULL. */

static const char *int_from_text(const pads_type *type, pads_string text, void *value) {
    pads_numeral numeral;
    pads_int number;
    if (!scan_whole_numeral(text, &numeral))
        return "is not an integer";
    pads_fit fit = pads_numeral_to_units(&numeral, 0, ~(pads_uint)0 / 2 + numeral.negative, &number);
    if (fit == PADS_TOO_MANY_PLACES)
        return "is not an integer";
    return fit == PADS_FITS && pads_int_store(type, value, number) ? NULL : "is out of range";
}

static const char *decimal_from_text(const pads_type *type, pads_string text, pads_decimal *value) {
    pads_numeral numeral;
    if (!scan_whole_numeral(text, &numeral))
        return "is not a number";
    int64_t scale = type->scale == PADS_ANY_SCALE ? -numeral.exponent : type->scale;
    if (!pads_scale_is_valid(scale))
        return "is out of range";
    value->scale = (int32_t)scale;
    pads_fit fit = pads_numeral_to_units(&numeral, scale, pads_largest_of_digits(PADS_MAX_DIGITS), &value->units);
    return fit == PADS_FITS ? NULL : fit == PADS_TOO_MANY_PLACES ? "has too many decimal places" : "is out of range";
}

static const char *float_from_text(const pads_type *type, pads_string text, void *value) {
    pads_numeral numeral;
    if (read_whole(type->size == sizeof(float) ? pads_read_float32 : pads_read_float64, text, NULL, value))
        return NULL;
    return scan_whole_numeral(text, &numeral) ? "is out of range" : "is not a number";
}

/* A datetime may lack its zone or its time of day, and have a blank for its T. */
static bool read_iso(pads_kind kind, pads_string text, pads_time *time) {
    static const char *const formats[] = {"%F", "%FT%T%z", "%FT%T", "%F %T%z", "%F %T"};
    for (size_t i = 0; i < (kind == PADS_DATE ? 1 : sizeof formats / sizeof *formats); i++)
        if (read_whole(pads_read_datetime, text, &(pads_arg){.text = pads_string_of(formats[i])}, time))
            return true;
    return false;
}

/* A year with a sign is read as its place in the 400 years after which the calendar repeats. */
static bool read_iso_of_any_year(pads_kind kind, pads_string text, pads_time *time) {
    if (text.length == 0 || (text.data[0] != '+' && text.data[0] != '-'))
        return read_iso(kind, text, time);
    pads_input in = {.end = text.data + text.length};
    uint64_t magnitude = 0;
    const char *digits = text.data + 1, *rest = pads_gather_digits(&in, digits, &magnitude);
    char moved[PADS_FORMAT_ROOM];
    size_t rest_length = (size_t)(in.end - rest);
    if (rest - digits < 4 || rest - digits > MAX_YEAR_DIGITS || 4 + rest_length > sizeof moved)
        return false;
    int64_t year = text.data[0] == '-' ? -(int64_t)magnitude : (int64_t)magnitude;
    memcpy(pads_format_digits(moved, pads_floor_remainder(year, PADS_YEARS_AN_ERA), 4), rest, rest_length);
    if (!read_iso(kind, (pads_string){moved, 4 + rest_length}, time))
        return false;
    time->seconds += pads_floor_divide(year, PADS_YEARS_AN_ERA) * PADS_DAYS_AN_ERA * PADS_SECONDS_A_DAY;
    return true;
}

static const char *bytes_from_text(pads_string text, char *bytes, pads_bytes *value) {
    for (size_t i = 0; i < text.length; i += 2) {
        int high = pads_hex_value(text.data[i]), low = i + 1 < text.length ? pads_hex_value(text.data[i + 1]) : -1;
        if (high < 0 || low < 0)
            return "is not pairs of hexadecimal digits";
        bytes[i / 2] = (char)(high << 4 | low);
    }
    *value = (pads_bytes){bytes, text.length / 2};
    return NULL;
}

static const char *bool_from_text(pads_string text, bool *value) {
    *value = pads_string_equal(text, pads_string_of("true"));
    return *value || pads_string_equal(text, pads_string_of("false")) ? NULL : "is neither true nor false";
}

static const char *char_from_text(pads_string text, pads_char *value) {
    const char *end = text.data + text.length;
    return text.length && pads_utf8_next(text.data, end, value) == end ? NULL : "is not one character";
}

static const char *convert(const pads_type *type, pads_string text, char *bytes, void *value) {
    switch (type->kind) {
    case PADS_UNIT:
        return text.length ? "is given where there is no value" : NULL;
    case PADS_BOOL:
        return bool_from_text(text, value);
    case PADS_CHAR:
        return char_from_text(text, value);
    case PADS_INT:
    case PADS_UINT:
    case PADS_TIMESTAMP:
        return int_from_text(type, text, value);
    case PADS_FLOAT:
        return float_from_text(type, text, value);
    case PADS_DECIMAL:
        return decimal_from_text(type, text, value);
    case PADS_STRING:
        *(pads_string *)value = text;
        return NULL;
    case PADS_BYTES:
        return bytes_from_text(text, bytes, value);
    case PADS_DATE:
        return read_iso_of_any_year(type->kind, text, value) ? NULL : "is not a date like 2031-03-01";
    case PADS_DATETIME:
        return read_iso_of_any_year(type->kind, text, value) ? NULL : "is not a time like 2031-02-28T18:40:00Z";
    default:
        return "is given where a value has parts";
    }
}

bool pads_scalar_from_text(const pads_type *type, pads_string text, pads_arena *arena, void *value, pads_error *error) {
    char *bytes = type->kind == PADS_BYTES ? pads_arena_allocate(arena, text.length / 2) : NULL;
    if (type->kind == PADS_BYTES && !bytes)
        return pads_fail_memory(error);
    const char *problem = convert(type, text.data ? text : pads_string_of(""), bytes, value);
    if (!problem)
        return true;
    pads_buffer shown = {.allocator = arena ? arena->allocator : NULL};
    pads_put_escaped(&shown, text, '"', MAX_SHOWN);
    pads_fail(error, PADS_ERROR_REFUSED, "\"%s\" %s%s%s%s", pads_buffer_c_string(&shown), problem,
              type->base ? " (" : "", type->base ? type->base : "", type->base ? ")" : "");
    pads_buffer_release(&shown);
    return false;
}
