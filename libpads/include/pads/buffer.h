/* A growing run of bytes. Running out of memory is sticky, so that a writer checks once, at the end. */
#ifndef PADS_BUFFER_H
#define PADS_BUFFER_H

#include <pads/value.h>

PADS_BEGIN_API

/* A zeroed buffer is empty and uses malloc. */
typedef struct pads_buffer {
    char *data;
    size_t length, capacity;
    bool failed; /* something was dropped for want of memory */
    const pads_allocator *allocator;
} pads_buffer;

char *pads_buffer_grow(pads_buffer *buffer, size_t size);

/* Returns room for `size` more bytes, or NULL. Write there, then call pads_buffer_advance. */
static inline char *pads_buffer_reserve(pads_buffer *buffer, size_t size) {
    if (PADS_UNLIKELY(size >= buffer->capacity - buffer->length))
        return pads_buffer_grow(buffer, size);
    return buffer->data + buffer->length;
}

/* Makes `end`, which lies in the reserved room, the end of the contents. */
static inline void pads_buffer_advance(pads_buffer *buffer, const char *end) {
    buffer->length = (size_t)(end - buffer->data);
}

static inline void pads_buffer_append(pads_buffer *buffer, const void *bytes, size_t size) {
    char *room = pads_buffer_reserve(buffer, size);
    if (room && size) {
        memcpy(room, bytes, size);
        buffer->length += size;
    }
}

static inline void pads_buffer_put_byte(pads_buffer *buffer, char byte) { pads_buffer_append(buffer, &byte, 1); }

static inline void pads_buffer_put(pads_buffer *buffer, const char *text) {
    pads_buffer_append(buffer, text, strlen(text));
}

static inline void pads_buffer_put_string(pads_buffer *buffer, pads_string string) {
    pads_buffer_append(buffer, string.data, string.length);
}

/* The contents, until the next write. */
static inline pads_string pads_buffer_string(const pads_buffer *buffer) {
    pads_string string = {buffer->data, buffer->length};
    return string;
}

/* The contents with a NUL after them, until the next write; "" if memory ran out. */
const char *pads_buffer_c_string(pads_buffer *buffer);

void pads_buffer_repeat(pads_buffer *buffer, char byte, size_t count);
void pads_buffer_printf(pads_buffer *buffer, const char *format, ...) PADS_PRINTF(2, 3);

/* Frees the contents. The buffer can be used again. */
void pads_buffer_release(pads_buffer *buffer);

PADS_END_API
#endif
