#include "source/source.h"

#include <pads/file.h>

#include <unistd.h>

struct pads_file {
    pads_source source;
    const pads_allocator *allocator;
};

pads_file *pads_file_open(const char *path, bool binary, const pads_allocator *allocator, pads_error *error) {
    pads_file *file = pads_allocate(allocator, sizeof *file);
    if (!file) {
        pads_fail_memory(error);
        return NULL;
    }
    file->allocator = allocator;
    pads_origin *origin = &file->source.origin;
    if (pads_source_init(&file->source, binary, &(pads_options){.allocator = allocator}) &&
        (!path || strcmp(path, "-") == 0 ? pads_origin_use_fd(origin, STDIN_FILENO, false)
                                         : pads_origin_open(origin, path, false)))
        return file;
    pads_file_close(file, error);
    return NULL;
}

size_t pads_file_read(pads_file *file, char *to, size_t room) {
    size_t size = pads_source_read(&file->source, to, room);
    while (size == 0 && room > 0 && pads_source_flow(&file->source) == PADS_FLOW_OPEN) {
        pads_origin_wait(&file->source.origin);
        size = pads_source_read(&file->source, to, room);
    }
    return size;
}

bool pads_file_close(pads_file *file, pads_error *error) {
    const pads_error *failure = &file->source.error;
    const char *path = file->source.origin.path;
    bool succeeded = failure->status == PADS_OK ||
                     pads_fail(error, failure->status, "%s%s%s", path ? path : "", path ? ": " : "", failure->message);
    pads_source_release(&file->source);
    pads_free(file->allocator, file);
    return succeeded;
}
