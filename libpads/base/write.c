#include "base/write.h"

#include "base/scan.h"

pads_input pads_input_for(const pads_output *out, pads_string text) {
    return (pads_input){.end = text.data + text.length,
                        .binary = out->binary,
                        .cr_ends_line = pads_string_equal(out->line_end, pads_string_of("\r"))};
}

void pads_insert(pads_buffer *bytes, size_t index, char byte, size_t count) {
    if (bytes->failed || !pads_buffer_reserve(bytes, count))
        return;
    memmove(bytes->data + index + count, bytes->data + index, bytes->length - index);
    memset(bytes->data + index, byte, count);
    bytes->length += count;
}

void pads_remove(pads_buffer *bytes, size_t index, size_t count) {
    bytes->length -= count;
    memmove(bytes->data + index, bytes->data + index + count, bytes->length - index);
}

void pads_put_literal(pads_output *out, pads_string text) {
    for (size_t i = 0; i < text.length;) {
        size_t line_end = out->binary ? 0 : pads_literal_line_end(text, i);
        pads_buffer_put_string(out->bytes, line_end ? out->line_end : (pads_string){text.data + i, 1});
        i += line_end ? line_end : 1;
    }
}

bool pads_write_verbatim(pads_output *out, pads_read_function *read, const pads_arg *args, const void *value,
                         pads_string next, const char *refusal) {
    pads_string string = *(const pads_string *)value, read_back;
    size_t start = out->bytes->length;
    pads_buffer_put_string(out->bytes, string);
    pads_put_literal(out, next);
    if (out->bytes->failed)
        return true;
    pads_string text = pads_written(out, start);
    pads_input in = pads_input_for(out, text);
    if (read(&in, text.data, args, &read_back) != text.data + string.length)
        return pads_refuse_from(out, start, refusal);
    out->bytes->length = start + string.length;
    return true;
}
