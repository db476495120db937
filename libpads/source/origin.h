/* The bottom layer of a source: a file, a pipe, memory, or bytes that the caller feeds. */
#ifndef PADS_SOURCE_ORIGIN_H
#define PADS_SOURCE_ORIGIN_H

#include "source/stream.h"

typedef enum pads_origin_kind {
    PADS_FROM_FILE,
    PADS_FROM_GROWING_FILE,
    PADS_FROM_PIPE, /* or anything else that cannot seek */
    PADS_FROM_MEMORY,
    PADS_FROM_CALLER,
} pads_origin_kind;

typedef struct pads_origin {
    pads_stream stream;
    pads_origin_kind kind;
    int fd;
    char *path; /* NULL unless `fd` was opened here */
    const char *memory;
    uint64_t start;           /* where a file's descriptor stood; the offsets below count from there */
    uint64_t size;            /* of a file or memory, when it was opened */
    uint64_t position, limit; /* of the next byte to pull, and where to stop */
    /* The last bytes pulled from a growing file. If they change, it was truncated, even if it has grown again. */
    char recent[64];
    size_t recent_size;
} pads_origin;

/* Makes an origin that is fed by the caller. The three functions below turn it into another kind. */
void pads_origin_init(pads_origin *origin, const pads_allocator *allocator, pads_error *error);
bool pads_origin_open(pads_origin *origin, const char *path, bool follow);
bool pads_origin_use_fd(pads_origin *origin, int fd, bool follow);
void pads_origin_use_memory(pads_origin *origin, const void *bytes, size_t size);

static inline bool pads_origin_can_seek(const pads_origin *origin) {
    return origin->kind == PADS_FROM_FILE || origin->kind == PADS_FROM_MEMORY;
}

/* Waits a moment for more bytes. False if there is no sign of any. */
bool pads_origin_wait(const pads_origin *origin);

/* Reads exactly `size` bytes, which lie before `origin->size`, from one that can seek. Any thread may call it. */
bool pads_origin_read_at(const pads_origin *origin, uint64_t offset, char *to, size_t size, pads_error *error);

/* From now on the stream is just this range of an origin that can seek. */
void pads_origin_select(pads_origin *origin, uint64_t from, uint64_t to);

#endif
