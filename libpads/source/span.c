#include "source/span.h"

#include <pads/runtime/grammar.h>

enum { CACHE_LINE = 64, BYTES_A_PASS = 128 << 10, SENTINELS = 8 };

bool pads_span_reset(pads_span *span, const pads_allocator *allocator, size_t before, size_t after) {
    size_t capacity = CACHE_LINE + PADS_PADDING + before + after + PADS_PADDING;
    if (capacity > span->capacity) {
        pads_span_release(span, allocator);
        span->memory = pads_resize(allocator, NULL, capacity);
        if (!span->memory)
            return false;
        span->capacity = capacity;
    }
    char *begin = span->memory + PADS_PADDING + before;
    span->begin = span->end = begin + -(uintptr_t)begin % CACHE_LINE;
    memset(span->begin - PADS_PADDING, 0, (size_t)2 * PADS_PADDING);
    return true;
}

void pads_span_extend(pads_span *span, size_t size) {
    span->end += size;
    memset(span->end, 0, PADS_PADDING);
}

void pads_span_prepend(pads_span *span, pads_string bytes) {
    span->begin -= bytes.length;
    memcpy(span->begin, bytes.data, bytes.length);
    memset(span->begin - PADS_PADDING, 0, PADS_PADDING);
}

bool pads_span_append(pads_span *span, const pads_allocator *allocator, pads_string bytes) {
    size_t begin = (size_t)(span->begin - span->memory);
    size_t end = (size_t)(span->end - span->memory);
    size_t needed = end + bytes.length + PADS_PADDING;
    if (needed > span->capacity) {
        size_t capacity = needed + needed / 2;
        char *memory = pads_resize(allocator, span->memory, capacity);
        if (!memory)
            return false;
        *span = (pads_span){memory + begin, memory + end, memory, capacity};
    }
    memcpy(span->end, bytes.data, bytes.length);
    pads_span_extend(span, bytes.length);
    return true;
}

void pads_span_release(pads_span *span, const pads_allocator *allocator) {
    pads_free(allocator, span->memory);
    *span = (pads_span){0};
}

static bool reserve(pads_index *index, size_t used, size_t more, const pads_allocator *allocator) {
    size_t needed = used + more + PADS_MARK_SLACK;
    if (needed <= index->capacity)
        return true;
    size_t capacity = needed + index->capacity / 2;
    uint32_t *memory = pads_resize(allocator, index->memory, capacity * sizeof *memory);
    if (!memory)
        return false;
    index->memory = memory;
    index->capacity = capacity;
    return true;
}

/* In passes, so that a long span with few delimiters needs little memory. */
bool pads_index_build(pads_index *index, const pads_scanner *scanner, const pads_span *span, size_t before,
                      const pads_allocator *allocator) {
    size_t first = scanner->has_delimiters ? before + PADS_MARK_SLACK : 0;
    size_t used = first;
    index->lines = 0;
    for (const char *at = span->begin; scanner->has_delimiters && at < span->end;) {
        size_t size = span->end - at < BYTES_A_PASS ? (size_t)(span->end - at) : BYTES_A_PASS;
        if (!reserve(index, used, size, allocator))
            return false;
        uint32_t *end = scanner->kernels->index(scanner, at, at + size, index->memory + used, &index->lines);
        used = (size_t)(end - index->memory);
        at += size;
    }
    if (!reserve(index, used, 0, allocator))
        return false;
    for (size_t i = 0; i < SENTINELS; i++)
        index->memory[used + i] = (uint32_t)(uintptr_t)span->end + 1;
    index->first = index->memory + first;
    return true;
}

void pads_index_prepend(pads_index *index, const pads_scanner *scanner, const pads_span *span, size_t size) {
    if (!scanner->has_delimiters)
        return;
    uint32_t *end = scanner->kernels->index(scanner, span->begin, span->begin + size, index->memory, &index->lines);
    size_t count = (size_t)(end - index->memory);
    index->first -= count;
    memmove(index->first, index->memory, count * sizeof *index->first);
}

void pads_index_release(pads_index *index, const pads_allocator *allocator) {
    pads_free(allocator, index->memory);
    *index = (pads_index){0};
}
