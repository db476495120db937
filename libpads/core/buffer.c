#include <pads/buffer.h>

#include <stdarg.h>
#include <stdio.h>

enum { LEAST_CAPACITY = 128 };

char *pads_buffer_grow(pads_buffer *buffer, size_t size) {
    size_t needed = buffer->length + size + 1;
    size_t capacity = buffer->capacity ? buffer->capacity * 2 : LEAST_CAPACITY;
    capacity = capacity > needed ? capacity : needed;
    char *data = size < SIZE_MAX / 4 ? pads_resize(buffer->allocator, buffer->data, capacity) : NULL;
    if (!data) {
        buffer->failed = true;
        return NULL;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return data + buffer->length;
}

const char *pads_buffer_c_string(pads_buffer *buffer) {
    char *end = pads_buffer_reserve(buffer, 0);
    if (!end)
        return "";
    *end = '\0';
    return buffer->data;
}

void pads_buffer_repeat(pads_buffer *buffer, char byte, size_t count) {
    char *room = pads_buffer_reserve(buffer, count);
    if (room) {
        memset(room, byte, count);
        buffer->length += count;
    }
}

void pads_buffer_printf(pads_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = length > 0 ? pads_buffer_reserve(buffer, (size_t)length) : NULL;
    if (!room)
        return;
    va_start(arguments, format);
    buffer->length += (size_t)vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void pads_buffer_release(pads_buffer *buffer) {
    pads_free(buffer->allocator, buffer->data);
    *buffer = (pads_buffer){.allocator = buffer->allocator};
}
