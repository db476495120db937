#include "array.h"

#include <stdlib.h>

uint8_t *pads_arrow_extend_bits(pads_buffer *bits, size_t count) {
    size_t size = count / 8 + 2;
    if (bits->length < size)
        pads_buffer_repeat(bits, 0, size - bits->length);
    return bits->failed ? NULL : (uint8_t *)bits->data;
}

bool pads_arrow_mark(array *into, size_t index) {
    uint8_t *marks = pads_arrow_extend_bits(&into->marks, index + 1);
    if (marks)
        set_bits(marks, index, 1);
    return marks != NULL;
}

static uint32_t last_offset(const array *of) {
    return of->offsets.length ? ((const uint32_t *)(of->offsets.data + of->offsets.length))[-1] : 0;
}

uint32_t *pads_arrow_extend_offsets(array *into, size_t length) {
    size_t known = into->offsets.length / sizeof(uint32_t);
    uint32_t last = last_offset(into);
    if (!pads_buffer_reserve(&into->offsets, (length + 1 - known) * sizeof(uint32_t)))
        return NULL;
    uint32_t *offsets = (uint32_t *)into->offsets.data;
    for (size_t i = known; i <= length; i++)
        offsets[i] = last;
    into->offsets.length = (length + 1) * sizeof(uint32_t);
    return offsets + length;
}

uint32_t *pads_arrow_add_offsets(array *into, size_t count) {
    if (!pads_arrow_extend_offsets(into, into->length) ||
        !pads_buffer_reserve(&into->offsets, count * sizeof(uint32_t)))
        return NULL;
    into->offsets.length += count * sizeof(uint32_t);
    return (uint32_t *)into->offsets.data + into->length;
}

size_t pads_arrow_size(const column_plan *plan, const array *arrays) {
    size_t size = 0;
    for (const array *each = arrays; each < arrays + plan->column_count; each++)
        size += each->marks.length + each->offsets.length + each->values.length;
    return size;
}

static void append_bits(pads_buffer *to, size_t at, const pads_buffer *from) {
    uint8_t *bits = from->length ? pads_arrow_extend_bits(to, at + from->length * 8) : NULL;
    for (size_t i = 0; bits && i < from->length; i++)
        set_bits(bits, at + i * 8, (uint8_t)from->data[i]);
}

typedef uint32_t offset_vector __attribute__((vector_size(16), aligned(4)));

static void append_offsets(array *to, const array *from) {
    size_t count = last_offset(from) ? from->offsets.length / sizeof(uint32_t) - 1 : 0;
    uint32_t *offsets = count ? pads_arrow_add_offsets(to, count) : NULL;
    if (!offsets)
        return;
    const uint32_t *more = (const uint32_t *)from->offsets.data, base = offsets[0];
    size_t i = 1;
    for (; i + 3 <= count; i += 4)
        *(offset_vector *)(offsets + i) = *(const offset_vector *)(more + i) + base;
    for (; i <= count; i++)
        offsets[i] = more[i] + base;
}

static bool has_failed(const array *of) { return of->marks.failed || of->offsets.failed || of->values.failed; }

static bool append_column(const column *part, array *batch, array *piece, pads_error *error) {
    array *to = &batch[part->id], *from = &piece[part->id];
    if (to->length + from->length > INT32_MAX ||
        (part->layout == LAYOUT_VARIABLE && to->values.length + from->values.length > INT32_MAX))
        return pads_fail(error, PADS_ERROR_REFUSED, "one record makes the column %s too large for Arrow", part->name);
    append_bits(&to->marks, to->length, &from->marks);
    append_offsets(to, from);
    if (part->layout == LAYOUT_BITS)
        append_bits(&to->values, to->length, &from->values);
    else if (from->values.length)
        pads_buffer_put_string(&to->values, pads_buffer_string(&from->values));
    to->length += from->length;
    from->length = from->marks.length = from->offsets.length = from->values.length = 0;
    if (has_failed(to) || has_failed(from))
        return pads_fail_memory(error);
    for (size_t i = 0; i < part->child_count; i++)
        if (!append_column(&part->children[i], batch, piece, error))
            return false;
    return true;
}

bool pads_arrow_append(const column_plan *plan, array *batch, array *piece, pads_error *error) {
    return append_column(&plan->root, batch, piece, error);
}

void pads_arrow_free_arrays(const column_plan *plan, array *arrays) {
    for (size_t i = 0; arrays && i < plan->column_count; i++) {
        pads_buffer_release(&arrays[i].marks);
        pads_buffer_release(&arrays[i].offsets);
        pads_buffer_release(&arrays[i].values);
    }
    free(arrays);
}
