#include "base/column.h"

const char *pads_reject_column(pads_input *in, const char *at, const char *end, const char *stray) {
    if (pads_trim_blanks(pads_string_between(at, end)).length == 0)
        return pads_reject_span(in, at, end, "expected a number, found a blank column");
    if (stray)
        return pads_reject_span(in, at, end, "the column {text} holds more than a number");
    in->resume = end;
    return NULL;
}

/* The parts of a number's text, as lengths. */
typedef struct {
    size_t sign, prefix;
    size_t whole;  /* digits before the point, hexadecimal ones too */
    size_t places; /* digits after it */
    bool has_point, has_rest;
} shape;

static size_t count_digits(pads_string text, size_t from, bool hexadecimal) {
    size_t end = from;
    while (end < text.length && (hexadecimal ? pads_hex_value(text.data[end]) >= 0 : pads_is_digit(text.data[end])))
        end++;
    return end - from;
}

static shape shape_of(pads_string text, bool hexadecimal) {
    shape parts = {.sign = text.length && (text.data[0] == '+' || text.data[0] == '-')};
    parts.prefix = hexadecimal && text.length > 2 && text.data[0] == '0' && (text.data[1] | 0x20) == 'x' ? 2 : 0;
    parts.whole = count_digits(text, parts.sign + parts.prefix, hexadecimal);
    size_t point = parts.sign + parts.prefix + parts.whole;
    parts.has_point = point < text.length && text.data[point] == '.';
    parts.places = parts.has_point ? count_digits(text, point + 1, false) : 0;
    parts.has_rest = point + parts.has_point + parts.places < text.length;
    return parts;
}

static size_t at_most(size_t count, size_t room) { return count < room ? count : room; }

/* How much longer the number at `start` may grow. */
static size_t room_left(const pads_output *out, size_t start, size_t width) {
    return width - (out->bytes->length - start);
}

static void keep_places(pads_output *out, size_t start, size_t width, shape now, shape was) {
    size_t room = room_left(out, start, width), point = !now.has_point;
    if (now.has_rest || was.has_rest || was.places <= now.places || room <= point)
        return;
    pads_buffer_repeat(out->bytes, '.', point);
    pads_buffer_repeat(out->bytes, '0', at_most(was.places - now.places, room - point));
}

static void keep_prefix_and_case(pads_output *out, size_t start, size_t width, pads_string was, shape old) {
    bool upper = false;
    for (size_t i = old.prefix; i < was.length; i++)
        upper |= was.data[i] >= 'A' && was.data[i] <= 'F';
    for (size_t i = start; upper && i < out->bytes->length; i++)
        if (pads_is_letter(out->bytes->data[i]))
            out->bytes->data[i] &= ~0x20;
    if (old.prefix && room_left(out, start, width) >= old.prefix) {
        pads_insert(out->bytes, start, was.data[1], 1);
        pads_insert(out->bytes, start, '0', 1);
    }
}

/* Gives the number at `start` the style of `was`, as far as `width` allows. */
static void restyle(pads_output *out, size_t start, size_t width, pads_string was, bool hexadecimal) {
    shape old = shape_of(was, hexadecimal), now = shape_of(pads_written(out, start), hexadecimal);
    if (old.whole + old.places == 0 || now.whole + now.places == 0)
        return;
    if (hexadecimal)
        keep_prefix_and_case(out, start, width, was, old);
    else if (was.data[0] == '+' && !now.sign && room_left(out, start, width))
        pads_insert(out->bytes, start, '+', 1);
    keep_places(out, start, width, now, old);

    now = shape_of(pads_written(out, start), hexadecimal);
    size_t wanted = old.sign + old.whole, present = now.sign + now.whole;
    if (old.whole > 1 && was.data[old.sign + old.prefix] == '0' && wanted > present)
        pads_insert(out->bytes, start + now.sign + now.prefix, '0',
                    at_most(wanted - present, room_left(out, start, width)));
}

bool pads_write_number(pads_output *out, const pads_notation *notation, const pads_arg *args, const void *value,
                       pads_string was) {
    size_t start = out->bytes->length;
    if (!notation->spell(out, args, value, false))
        return false;
    restyle(out, start, SIZE_MAX, was, notation->hexadecimal);
    return true;
}

bool pads_write_column(pads_output *out, int64_t width, const pads_notation *notation, const pads_arg *args,
                       const void *value, pads_string was) {
    size_t start = out->bytes->length, room = width < 0 ? 0 : (size_t)width;
    if (!notation->spell(out, args, value, false))
        return false;
    if (out->bytes->length - start > room) {
        out->bytes->length = start;
        notation->spell(out, args, value, true);
    }
    if (out->bytes->length - start > room)
        return pads_refuse_from(out, start, "the number is too wide for its column");
    restyle(out, start, room, pads_trim_blanks(was), notation->hexadecimal);
    bool left_aligned = was.length && !pads_is_blank(was.data[0]) && pads_is_blank(was.data[was.length - 1]);
    pads_insert(out->bytes, left_aligned ? out->bytes->length : start, ' ', room_left(out, start, room));
    return true;
}

void pads_drop_idle_zeros(pads_output *out, size_t start) {
    pads_string text = pads_written(out, start);
    shape parts = shape_of(text, false);
    if (!parts.has_point || parts.has_rest)
        return;
    for (; parts.places && out->bytes->data[out->bytes->length - 1] == '0'; parts.places--)
        out->bytes->length--;
    if (parts.places == 0)
        out->bytes->length--;
    else if (text.data[parts.sign] == '0')
        pads_remove(out->bytes, start + parts.sign, 1);
}
