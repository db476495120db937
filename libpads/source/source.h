/* The bytes that are parsed: an origin with the layers that its first bytes call for, less its mark and title. */
#ifndef PADS_SOURCE_SOURCE_H
#define PADS_SOURCE_SOURCE_H

#include "source/origin.h"
#include "source/sniff.h"

#include <pads/reader.h>

/* What a source must find out, in this order, before it gives bytes. */
typedef enum pads_source_stage {
    PADS_SNIFFING_COMPRESSION,
    PADS_SNIFFING_ENCODING,
    PADS_PASSING_TITLE,
    PADS_SOURCE_READY,
} pads_source_stage;

typedef struct pads_source {
    pads_origin origin;
    pads_stream *top;
    pads_error error; /* why it broke */
    bool binary;
    pads_source_stage stage;
    bool compressed;

    pads_buffer named;    /* the encoding that the options name */
    const char *encoding; /* of text without a mark; NULL for UTF-8 */
    bool may_be_utf16;    /* such text is examined first */
    size_t mark_length;

    pads_buffer title;
    size_t max_title;
    size_t title_lines, lines_to_pass;

    /* Until the line end is known, text is given only up to its first CR. */
    pads_line_sniffer sniffer;
    bool knows_line_end, cr_ends_line;

    uint64_t offset; /* of the next byte, counting the title and not the mark */
    pads_form form;
} pads_source;

/* Leaves the origin to be opened. Whether it succeeds or not, the source must be released. */
bool pads_source_init(pads_source *source, bool binary, const pads_options *options);
void pads_source_release(pads_source *source);

/* Goes through the stages as far as the bytes at hand allow. True once the source is ready, with its form. */
bool pads_source_prepare(pads_source *source);

/* Takes as many bytes as there are now, up to `room`. */
size_t pads_source_read(pads_source *source, char *to, size_t room);
pads_flow pads_source_flow(const pads_source *source);

/* Whether any of its bytes can be read at any time, by the functions below. */
static inline bool pads_source_can_seek(const pads_source *source) {
    return source->top == &source->origin.stream && pads_origin_can_seek(&source->origin);
}

static inline uint64_t pads_source_size(const pads_source *source) {
    return source->origin.size > source->mark_length ? source->origin.size - source->mark_length : 0;
}

/* Any thread may call it. */
bool pads_source_read_at(const pads_source *source, uint64_t offset, char *to, size_t size, pads_error *error);

/* Passes over the next `size` bytes, for the caller to read while others go on. False if it cannot. */
bool pads_source_claim(pads_source *source, size_t size);

/* From now on the source is just this range. */
void pads_source_select(pads_source *source, uint64_t from, uint64_t to);

#endif
