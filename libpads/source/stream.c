#include "source/stream.h"

enum { LOOK_AHEAD = 64 << 10 };

void pads_stream_exhaust(pads_stream *stream) {
    pads_fail_memory(stream->error);
    stream->flow = PADS_FLOW_BROKEN;
}

void *pads_stream_layer(pads_stream *inner, size_t size) {
    pads_stream *layer = pads_allocate(inner->allocator, size);
    if (!layer) {
        pads_stream_exhaust(inner);
        return NULL;
    }
    layer->inner = inner;
    layer->allocator = layer->ahead.allocator = inner->allocator;
    layer->error = inner->error;
    return layer;
}

void pads_stream_close(pads_stream *stream) {
    while (stream) {
        pads_stream *inner = stream->inner;
        if (stream->release)
            stream->release(stream);
        pads_buffer_release(&stream->ahead);
        if (inner)
            pads_free(stream->allocator, stream);
        stream = inner;
    }
}

/* Room for more bytes ahead, or NULL. Those still there move only when that frees at least as many. */
static char *reserve_ahead(pads_stream *stream, size_t size) {
    pads_string left = pads_stream_ahead(stream);
    if (stream->taken && stream->taken >= left.length) {
        memcpy(stream->ahead.data, left.data, left.length);
        stream->ahead.length = left.length;
        stream->taken = 0;
    }
    char *room = pads_buffer_reserve(&stream->ahead, size);
    if (!room)
        pads_stream_exhaust(stream);
    return room;
}

bool pads_stream_look_further(pads_stream *stream) {
    char *room = stream->flow == PADS_FLOW_OPEN ? reserve_ahead(stream, LOOK_AHEAD) : NULL;
    size_t size = room ? stream->pull(stream, room, LOOK_AHEAD) : 0;
    stream->ahead.length += size;
    return size != 0;
}

void pads_stream_feed(pads_stream *stream, const void *bytes, size_t size) {
    if (reserve_ahead(stream, size))
        pads_buffer_append(&stream->ahead, bytes, size);
}

size_t pads_stream_read(pads_stream *stream, char *to, size_t room) {
    pads_string ahead = pads_stream_ahead(stream);
    size_t size = ahead.length < room ? ahead.length : room;
    memcpy(to, ahead.data, size);
    pads_stream_drop(stream, size);
    while (size < room && stream->flow == PADS_FLOW_OPEN) {
        size_t pulled = stream->pull(stream, to + size, room - size);
        if (!pulled)
            break;
        size += pulled;
    }
    return size;
}
