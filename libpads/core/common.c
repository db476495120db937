#include <pads/common.h>

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool pads_fail(pads_error *error, pads_status status, const char *format, ...) {
    if (!error)
        return false;
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}

bool pads_fail_memory(pads_error *error) { return pads_fail(error, PADS_ERROR_MEMORY, "out of memory"); }

void *pads_resize(const pads_allocator *allocator, void *block, size_t size) {
    size = size ? size : 1;
    return allocator ? allocator->resize(allocator->context, block, size) : realloc(block, size);
}

void *pads_allocate(const pads_allocator *allocator, size_t size) {
    void *block = pads_resize(allocator, NULL, size);
    return block ? memset(block, 0, size) : NULL;
}

void pads_free(const pads_allocator *allocator, void *block) {
    if (!allocator)
        free(block);
    else if (block)
        allocator->resize(allocator->context, block, 0);
}

const char *pads_version(void) { return PADS_VERSION; }
