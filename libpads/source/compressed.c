/* The gzip and zstd layers. Each gives all the bytes that precede any damage before it breaks. */
#include "source/stream.h"

#include <limits.h>

#define ZLIB_CONST
#include <zlib.h>

#define ZSTD_STATIC_LINKING_ONLY /* for a caller's allocator */
#include <zstd.h>
#include <zstd_errors.h>

static void break_as_damaged(pads_stream *stream, const char *format, const char *reason) {
    pads_fail(stream->error, PADS_ERROR_IO, "the %s data is damaged: %s", format, reason);
    stream->flow = PADS_FLOW_BROKEN;
}

/* Whether there are compressed bytes ahead. If there never will be, the layer ends or breaks. */
static bool has_input(pads_stream *stream, const char *format, bool within_member) {
    if (pads_stream_ahead(stream->inner).length || pads_stream_look_further(stream->inner))
        return true;
    stream->flow = stream->inner->flow;
    if (stream->flow == PADS_FLOW_ENDED && within_member) {
        pads_fail(stream->error, PADS_ERROR_IO, "the %s data is truncated", format);
        stream->flow = PADS_FLOW_BROKEN;
    }
    return false;
}

static void *allocate(void *layer, size_t size) { return pads_resize(((pads_stream *)layer)->allocator, NULL, size); }
static void *allocate_items(void *layer, unsigned count, unsigned size) {
    return allocate(layer, (size_t)count * size);
}
static void deallocate(void *layer, void *block) { pads_free(((pads_stream *)layer)->allocator, block); }

static pads_stream *abandon(pads_stream *layer) {
    pads_stream_exhaust(layer->inner);
    pads_free(layer->allocator, layer);
    return NULL;
}

typedef struct gzip_layer {
    pads_stream stream;
    z_stream zlib;
    bool within_member;
    bool has_output; /* the last call filled its room, so zlib may hold more */
} gzip_layer;

/* Tapes and some writers fill the last block with zeros. */
static bool skip_zeros(pads_stream *input) {
    pads_string ahead = pads_stream_ahead(input);
    size_t count = 0;
    while (count < ahead.length && ahead.data[count] == 0)
        count++;
    pads_stream_drop(input, count);
    return count != 0;
}

static unsigned at_most_uint(size_t size) { return size < UINT_MAX ? (unsigned)size : UINT_MAX; }

static size_t inflate_some(gzip_layer *gzip, char *to, size_t room) {
    pads_string input = pads_stream_ahead(gzip->stream.inner);
    z_stream *zlib = &gzip->zlib;
    zlib->next_in = (const Bytef *)input.data;
    zlib->avail_in = at_most_uint(input.length);
    zlib->next_out = (Bytef *)to;
    zlib->avail_out = at_most_uint(room);
    int status = inflate(zlib, Z_NO_FLUSH);
    pads_stream_drop(gzip->stream.inner, (size_t)((const char *)zlib->next_in - input.data));
    size_t size = (size_t)((char *)zlib->next_out - to);
    gzip->within_member = status != Z_STREAM_END;
    gzip->has_output = gzip->within_member && zlib->avail_out == 0;
    if (status == Z_STREAM_END)
        inflateReset(zlib);
    else if (status == Z_MEM_ERROR)
        pads_stream_exhaust(&gzip->stream);
    else if (status != Z_OK && status != Z_BUF_ERROR)
        break_as_damaged(&gzip->stream, "gzip", zlib->msg ? zlib->msg : zError(status));
    return size;
}

static size_t pull_gzip(pads_stream *stream, char *to, size_t room) {
    gzip_layer *gzip = (gzip_layer *)stream;
    size_t size = 0;
    while (!size && stream->flow == PADS_FLOW_OPEN &&
           (gzip->has_output || has_input(stream, "gzip", gzip->within_member)))
        if (gzip->within_member || !skip_zeros(stream->inner))
            size = inflate_some(gzip, to, room);
    return size;
}

static void release_gzip(pads_stream *stream) { inflateEnd(&((gzip_layer *)stream)->zlib); }

pads_stream *pads_gzip_layer(pads_stream *inner) {
    enum { GZIP_WRAPPER = 16 };
    gzip_layer *gzip = pads_stream_layer(inner, sizeof *gzip);
    if (!gzip)
        return NULL;
    gzip->stream.pull = pull_gzip;
    gzip->stream.release = release_gzip;
    gzip->zlib = (z_stream){.zalloc = allocate_items, .zfree = deallocate, .opaque = gzip};
    return inflateInit2(&gzip->zlib, GZIP_WRAPPER + MAX_WBITS) == Z_OK ? &gzip->stream : abandon(&gzip->stream);
}

typedef struct zstd_layer {
    pads_stream stream;
    ZSTD_DStream *decoder;
    bool within_frame;
    bool has_output; /* the decoder may hold bytes that it has not given */
} zstd_layer;

static void decompress(zstd_layer *zstd, ZSTD_outBuffer *output, ZSTD_inBuffer *input) {
    size_t result = ZSTD_decompressStream(zstd->decoder, output, input);
    zstd->within_frame = result != 0;
    if (!ZSTD_isError(result))
        return;
    if (ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation) {
        pads_stream_exhaust(&zstd->stream);
    } else if (ZSTD_getErrorCode(result) == ZSTD_error_frameParameter_windowTooLarge) {
        pads_fail(zstd->stream.error, PADS_ERROR_IO,
                  "the zstd data needs a window of over 128 MiB: pipe it through `zstd -dc --long=31`");
        zstd->stream.flow = PADS_FLOW_BROKEN;
    } else {
        break_as_damaged(&zstd->stream, "zstd", ZSTD_getErrorName(result));
    }
}

/* A call that fails does not say what it wrote. So each call either takes input or gives output, never both. */
static size_t pull_zstd(pads_stream *stream, char *to, size_t room) {
    zstd_layer *zstd = (zstd_layer *)stream;
    ZSTD_outBuffer output = {.size = room};
    output.dst = to;
    while (!output.pos && stream->flow == PADS_FLOW_OPEN) {
        if (zstd->has_output) {
            decompress(zstd, &output, &(ZSTD_inBuffer){"", 0, 0});
            zstd->has_output = zstd->within_frame && output.pos == room;
        } else if (has_input(stream, "zstd", zstd->within_frame)) {
            pads_string ahead = pads_stream_ahead(stream->inner);
            ZSTD_inBuffer input = {ahead.data, ahead.length, 0};
            decompress(zstd, &(ZSTD_outBuffer){to, 0, 0}, &input);
            pads_stream_drop(stream->inner, input.pos);
            zstd->has_output = zstd->within_frame;
        } else {
            break;
        }
    }
    return output.pos;
}

static void release_zstd(pads_stream *stream) { ZSTD_freeDStream(((zstd_layer *)stream)->decoder); }

pads_stream *pads_zstd_layer(pads_stream *inner) {
    zstd_layer *zstd = pads_stream_layer(inner, sizeof *zstd);
    if (!zstd)
        return NULL;
    zstd->stream.pull = pull_zstd;
    zstd->stream.release = release_zstd;
    zstd->decoder = ZSTD_createDStream_advanced((ZSTD_customMem){allocate, deallocate, zstd});
    return zstd->decoder ? &zstd->stream : abandon(&zstd->stream);
}
