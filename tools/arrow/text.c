/* Columns of strings and bytes. */
#include "builder.h"

enum { STRIDE = 16 };

value_change pads_arrow_put_unicode(pads_buffer *out, pads_string text) {
    if (pads_utf8_is_valid(text)) {
        pads_buffer_put_string(out, text);
        return EXACT;
    }
    for (const char *at = text.data, *end = at + text.length; at < end;) {
        pads_char character;
        char room[PADS_FORMAT_ROOM];
        at = pads_utf8_next(at, end, &character);
        pads_buffer_put_string(out, pads_string_between(room, pads_format_char(room, pads_char_as_unicode(character))));
    }
    return TRANSCODED;
}

void pads_arrow_fill_written(builder *build, const column *into, slice values, text_writer *write) {
    array *own = &build->arrays[into->id];
    uint32_t *offsets = pads_arrow_add_offsets(own, values.count);
    build->failed |= !offsets;
    for (size_t i = 0; offsets && i < values.count; i++) {
        value_change change = values.owners[i] ? write(build, into, value_at(values, i), values.pd) : EXACT;
        offsets[i + 1] = (uint32_t)own->values.length;
        if (change != EXACT)
            pads_arrow_note(build, into, i, change);
    }
}

static value_change write_scalar(builder *build, const column *into, const void *value, const pads_pd *pd) {
    (void)pd;
    build->draft.length = 0;
    pads_put_scalar(&build->draft, into->type, value);
    build->failed |= build->draft.failed;
    return pads_arrow_put_unicode(&build->arrays[into->id].values, pads_buffer_string(&build->draft));
}

void pads_arrow_fill_as_text(builder *build, const column *into, slice values) {
    pads_arrow_fill_written(build, into, values, write_scalar);
}

static inline pads_string string_at(slice values, size_t index) {
    static const pads_string empty;
    const char *owner = values.owners[index];
    return *(owner ? (const pads_string *)(owner + values.offset) : &empty);
}

/* `to` has a stride to spare. */
static inline void copy_string(char *to, pads_string text, pads_string readable) {
    size_t offset = (uintptr_t)text.data - (uintptr_t)readable.data;
    if (PADS_LIKELY(text.length <= STRIDE && offset < readable.length && offset + STRIDE <= readable.length))
        memcpy(to, text.data, STRIDE);
    else if (text.length)
        memcpy(to, text.data, text.length);
}

void pads_arrow_fill_bytes(builder *build, const column *into, slice values) {
    array *own = &build->arrays[into->id];
    uint32_t *offsets = pads_arrow_add_offsets(own, values.count);
    size_t start = own->values.length, end = start;
    for (size_t i = 0; offsets && i < values.count; i++) {
        end += string_at(values, i).length;
        offsets[i + 1] = (uint32_t)end;
    }
    char *to = offsets ? pads_buffer_reserve(&own->values, end - start + STRIDE) : NULL;
    build->failed |= !to;
    if (!to)
        return;
    own->values.length = end;
    const pads_string readable = build->readable;
    for (size_t i = 0; i < values.count; i++) {
        pads_string text = string_at(values, i);
        copy_string(to, text, readable);
        to += text.length;
    }
}

static bool is_ascii(const char *at, const char *end) {
    uint64_t seen = 0, words[2];
    for (; end - at >= (ptrdiff_t)sizeof words; at += sizeof words) {
        memcpy(words, at, sizeof words);
        seen |= words[0] | words[1];
    }
    for (; at < end; at++)
        seen |= (unsigned char)*at;
    return !(seen & UINT64_C(0x8080808080808080));
}

static bool are_valid(slice strings) {
    for (size_t i = 0; i < strings.count; i++)
        if (!pads_utf8_is_valid(string_at(strings, i)))
            return false;
    return true;
}

/* They are copied as bytes, and written again if that proves wrong. */
void pads_arrow_fill_strings(builder *build, const column *into, slice values) {
    array *own = &build->arrays[into->id];
    size_t start = own->values.length;
    pads_arrow_fill_bytes(build, into, values);
    if (build->failed || is_ascii(own->values.data + start, own->values.data + own->values.length) || are_valid(values))
        return;
    own->values.length = start;
    own->offsets.length -= values.count * sizeof(uint32_t);
    pads_arrow_fill_as_text(build, into, values);
}

void pads_arrow_fill_tags(builder *build, const column *into, slice values) {
    const char *names[SLICE_LENGTH];
    for (size_t i = 0; i < values.count; i++)
        names[i] = values.owners[i] ? (const char *)&into->tags[pads_datatype_tag(value_at(values, i))] : NULL;
    pads_arrow_fill_bytes(build, into, (slice){names, 0, values.count, values.has_nulls, NULL});
}
