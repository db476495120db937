/* Layers of bytes: a file or memory at the bottom, then decompression and conversion.
 * No layer ever waits. One that has nothing now, and is still open, may have more later. */
#ifndef PADS_SOURCE_STREAM_H
#define PADS_SOURCE_STREAM_H

#include <pads/buffer.h>

typedef enum pads_flow {
    PADS_FLOW_OPEN,
    PADS_FLOW_ENDED,
    PADS_FLOW_BROKEN, /* the stream's `error` says why */
} pads_flow;

/* With less room than this, a layer that has bytes may give none. */
#define PADS_LEAST_ROOM 32

typedef struct pads_stream pads_stream;

/* A layer's struct begins with this one. */
struct pads_stream {
    /* Writes some bytes and returns how many. Sets `flow` once no more will follow them. */
    size_t (*pull)(pads_stream *stream, char *to, size_t room);
    void (*release)(pads_stream *stream); /* may be NULL */
    pads_stream *inner;
    pads_flow flow;
    pads_buffer ahead; /* bytes that were pulled to be looked at */
    size_t taken;      /* how many of them have been used */
    const pads_allocator *allocator;
    pads_error *error; /* the same in all layers */
};

/* A zeroed layer of `size` bytes over `inner`. NULL, with `inner` broken, if memory ran out. */
void *pads_stream_layer(pads_stream *inner, size_t size);
/* Frees the layers from `stream` down, but for the last, which is only emptied. */
void pads_stream_close(pads_stream *stream);

/* Breaks the stream for want of memory. */
void pads_stream_exhaust(pads_stream *stream);

static inline pads_string pads_stream_ahead(const pads_stream *stream) {
    size_t length = stream->ahead.length - stream->taken;
    return (pads_string){length ? stream->ahead.data + stream->taken : "", length};
}

static inline void pads_stream_drop(pads_stream *stream, size_t count) { stream->taken += count; }

/* Adds to the bytes ahead. False if there are no more now. */
bool pads_stream_look_further(pads_stream *stream);
/* Adds the caller's bytes to those ahead. */
void pads_stream_feed(pads_stream *stream, const void *bytes, size_t size);

/* Takes as many bytes as there are now, up to `room`. */
size_t pads_stream_read(pads_stream *stream, char *to, size_t room);

/* Whether bytes may follow those that were taken. */
static inline pads_flow pads_stream_flow(const pads_stream *stream) {
    return stream->taken < stream->ahead.length ? PADS_FLOW_OPEN : stream->flow;
}

/* These put a layer over `inner`. They return NULL, with `inner` broken, on failure. */
pads_stream *pads_gzip_layer(pads_stream *inner);
pads_stream *pads_zstd_layer(pads_stream *inner);
pads_stream *pads_decoding_layer(pads_stream *inner, const char *encoding);

#endif
