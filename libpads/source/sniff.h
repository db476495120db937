/* Telling how a source was saved from its first bytes. Each answer is the same however few of them are at hand:
 * while `open` says that more may follow, and they could matter, there is no answer and the result is false. */
#ifndef PADS_SOURCE_SNIFF_H
#define PADS_SOURCE_SNIFF_H

#include "source/stream.h"

typedef pads_stream *pads_layer_maker(pads_stream *inner);

/* `layer` becomes NULL if the bytes are not compressed. */
bool pads_sniff_compression(pads_string bytes, bool open, pads_layer_maker **layer);

/* `length` becomes 0 if there is no byte-order mark. `encoding` is NULL then, and for the mark of UTF-8. */
bool pads_sniff_mark(pads_string bytes, bool open, size_t *length, const char **encoding);

/* `encoding` becomes NULL unless the bytes are UTF-16 without a mark. */
bool pads_sniff_utf16(pads_string bytes, bool open, const char **encoding);

/* What the first 64 KiB of text have shown of its line ends. */
typedef struct pads_line_sniffer {
    size_t seen;     /* bytes looked at */
    size_t clear;    /* those of them before the first CR, which mean the same whatever the answer */
    bool ends_in_cr; /* the last of them is a CR */
} pads_line_sniffer;

/* `bytes` follow those seen so far. `line_end` becomes "\n", "\r\n" or, if a lone CR ends a line, "\r". */
bool pads_sniff_line_end(pads_line_sniffer *sniffer, pads_string bytes, bool open, const char **line_end);

#endif
