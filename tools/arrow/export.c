#include "export.h"

#include "pool.h"

#include <stdlib.h>

enum { MOST_BUFFERS = 3, SHARED_OFFSETS = 1 << 17 };

/* For every array whose values are all empty, as `_error` and `_raw` are in good data. Nothing writes it; `const`
 * would put it into the library's file. */
static _Alignas(64) uint32_t zeros[SHARED_OFFSETS];

static void release_schema(struct ArrowSchema *schema) {
    for (int64_t i = 0; i < schema->n_children; i++)
        if (schema->children[i]->release)
            schema->children[i]->release(schema->children[i]);
    free(schema->private_data);
    schema->release = NULL;
}

/* One block holds the children, the pointers to them, the format and the name. */
bool pads_arrow_export_schema(const column *part, struct ArrowSchema *out) {
    size_t count = part->child_count;
    struct ArrowSchema *children =
        malloc(count * (sizeof *children + sizeof(void *)) + strlen(part->format) + strlen(part->name) + 2);
    *out = (struct ArrowSchema){.private_data = children};
    if (!children)
        return false;
    out->children = (struct ArrowSchema **)(children + count);
    char *format = (char *)(out->children + count), *name = stpcpy(format, part->format) + 1;
    stpcpy(name, part->name);
    out->format = format;
    out->name = name;
    out->flags = part->parent ? ARROW_FLAG_NULLABLE : 0;
    out->release = release_schema;
    for (size_t i = 0; i < count; i++) {
        out->children[out->n_children++] = &children[i];
        if (!pads_arrow_export_schema(&part->children[i], &children[i])) {
            release_schema(out);
            return false;
        }
    }
    return true;
}

/* The pointers to the children follow them. */
typedef struct {
    const void *buffers[MOST_BUFFERS];
    struct ArrowArray children[];
} array_memory;

static void release_array(struct ArrowArray *exported) {
    array_memory *memory = exported->private_data;
    for (int64_t i = 0; i < exported->n_children; i++)
        if (exported->children[i]->release)
            exported->children[i]->release(exported->children[i]);
    for (size_t i = 0; i < MOST_BUFFERS; i++)
        if (memory->buffers[i] != zeros)
            pads_arrow_free_block((void *)memory->buffers[i]);
    free(memory);
    exported->release = NULL;
}

static const void *take(pads_buffer *buffer) {
    const void *data = buffer->data;
    buffer->data = NULL;
    buffer->capacity = 0;
    return data ? data : zeros;
}

static size_t count_bits(const pads_buffer *bits) {
    size_t count = 0;
    for (size_t i = 0; i < bits->length; i++)
        count += bits->data[i] ? (size_t)__builtin_popcount((uint8_t)bits->data[i]) : 0;
    return count;
}

static bool export_validity(const column *part, array *own, struct ArrowArray *out) {
    bool marks_nulls = part->source != TAKES_NOTHING;
    size_t marked = count_bits(&own->marks);
    out->null_count = (int64_t)(marks_nulls ? marked : own->length - marked);
    out->n_buffers = 1;
    if (!out->null_count)
        return true;
    uint8_t *bits = pads_arrow_extend_bits(&own->marks, own->length);
    if (!bits)
        return false;
    for (size_t i = 0, size = marks_nulls ? own->marks.length : 0; i < size; i++)
        bits[i] = (uint8_t)~bits[i];
    out->buffers[0] = take(&own->marks);
    return true;
}

static bool export_offsets(array *own, struct ArrowArray *out) {
    bool are_shared = !own->offsets.length && own->length < SHARED_OFFSETS;
    if (!are_shared && !pads_arrow_extend_offsets(own, own->length))
        return false;
    out->buffers[out->n_buffers++] = are_shared ? zeros : take(&own->offsets);
    return true;
}

static bool export_buffers(const column *part, array *own, struct ArrowArray *out) {
    bool has_offsets = part->layout == LAYOUT_VARIABLE || part->layout == LAYOUT_LIST;
    if (!export_validity(part, own, out) || (has_offsets && !export_offsets(own, out)))
        return false;
    if (part->layout != LAYOUT_LIST && part->layout != LAYOUT_STRUCT)
        out->buffers[out->n_buffers++] = take(&own->values);
    return true;
}

bool pads_arrow_export_array(const column *part, array *arrays, struct ArrowArray *out) {
    size_t count = part->child_count;
    array_memory *memory = calloc(1, sizeof *memory + count * (sizeof *memory->children + sizeof(void *)));
    *out = (struct ArrowArray){.length = (int64_t)arrays[part->id].length, .private_data = memory};
    if (!memory)
        return false;
    out->buffers = memory->buffers;
    out->children = (struct ArrowArray **)(memory->children + count);
    out->release = release_array;
    bool is_whole = export_buffers(part, &arrays[part->id], out);
    for (size_t i = 0; is_whole && i < count; i++) {
        out->children[out->n_children++] = &memory->children[i];
        is_whole = pads_arrow_export_array(&part->children[i], arrays, &memory->children[i]);
    }
    if (!is_whole)
        release_array(out);
    return is_whole;
}
