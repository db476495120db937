/* Making a reader, feeding it and closing it. */
#include "source/engine.h"

#include <pads/encoding.h>
#include <pads/writer.h>

#include <unistd.h>

enum {
    /* Batches on the caller's thread are small, so that their values are still in the first-level cache. */
    BATCH_BYTES = 12 << 10,
    BATCH_ARENA = 64 << 10,
};

/* A reader whose origin is still to be opened, and which may have failed; or NULL. */
static pads_reader *create(const pads_description *description, const pads_options *given, pads_error *error) {
    pads_options options;
    if (!pads_settle_options(description, given, &options, error))
        return NULL;
    size_t name_size = options.encoding ? strlen(options.encoding) + 1 : 0;
    pads_reader *reader = pads_allocate(options.allocator, sizeof *reader + name_size);
    if (!reader) {
        pads_fail_memory(error);
        return NULL;
    }
    reader->description = description;
    reader->options = options;
    reader->options.encoding = options.encoding ? reader->encoding : NULL;
    memcpy(reader->encoding, options.encoding ? options.encoding : "", name_size);
    reader->ruler = (pads_ruler){&reader->source, pads_best_kernels(), .gap_lock = PTHREAD_MUTEX_INITIALIZER};
    pads_scanner_init(&reader->scanner, description->grammar->delimiters, reader->ruler.kernels);
    pads_spine_init(&reader->spine, description, options.allocator);
    if (!pads_source_init(&reader->source, description->binary, &options))
        pads_relay_fail(&reader->relay, &reader->source.error);
    else if (description->binary && options.encoding &&
             pads_load_code_page(options.encoding, reader->own_code_page, &reader->relay.failure))
        reader->code_page = reader->own_code_page;
    return reader;
}

/* Returns the reader, ready for its head; or closes it and returns NULL. */
static pads_reader *start(pads_reader *reader, bool has_origin, pads_error *error) {
    pads_relay *relay = &reader->relay;
    size_t capacity = 1 + BATCH_BYTES / (sizeof(pads_record) + reader->description->record->size);
    if (!has_origin)
        pads_relay_fail(relay, &reader->source.error);
    if (!pads_relay_has_failed(relay) &&
        pads_split_plan(&relay->split, reader->description, &reader->options, &reader->source, &relay->failure)) {
        if (pads_chunk_init(&reader->chunk, reader, capacity, BATCH_ARENA))
            pads_relay_carry(reader, (pads_string){"", 0}, true);
        else
            pads_relay_fail(relay, NULL);
    }
    if (!pads_relay_has_failed(relay))
        return reader;
    pads_close(reader, error);
    return NULL;
}

pads_reader *pads_open(const pads_description *description, const char *path, const pads_options *options,
                       pads_error *error) {
    if (!path || strcmp(path, "-") == 0)
        return pads_open_fd(description, STDIN_FILENO, options, error);
    pads_reader *reader = create(description, options, error);
    return reader ? start(reader, pads_origin_open(&reader->source.origin, path, reader->options.follow), error) : NULL;
}

pads_reader *pads_open_fd(const pads_description *description, int fd, const pads_options *options, pads_error *error) {
    pads_reader *reader = create(description, options, error);
    return reader ? start(reader, pads_origin_use_fd(&reader->source.origin, fd, reader->options.follow), error) : NULL;
}

pads_reader *pads_open_memory(const pads_description *description, const void *bytes, size_t size,
                              const pads_options *options, pads_error *error) {
    pads_reader *reader = create(description, options, error);
    if (!reader)
        return NULL;
    pads_origin_use_memory(&reader->source.origin, bytes, size);
    return start(reader, true, error);
}

pads_reader *pads_open_push(const pads_description *description, const pads_options *options, pads_error *error) {
    pads_reader *reader = create(description, options, error);
    return reader ? start(reader, true, error) : NULL;
}

bool pads_feed(pads_reader *reader, const void *bytes, size_t size) {
    pads_origin *origin = &reader->source.origin;
    pads_relay *relay = &reader->relay;
    if (origin->kind != PADS_FROM_CALLER || origin->stream.flow == PADS_FLOW_ENDED) {
        pads_error misuse;
        pads_fail(&misuse, PADS_ERROR_USAGE, "only a push reader can be fed, and only until pads_feed_end");
        pads_relay_fail(relay, &misuse);
    }
    if (relay->phase != PADS_FINISHED)
        pads_stream_feed(&origin->stream, bytes, size);
    if (origin->stream.flow == PADS_FLOW_BROKEN)
        pads_relay_fail(relay, &reader->source.error);
    relay->due |= size == 0;
    return !pads_relay_has_failed(relay);
}

void pads_feed_end(pads_reader *reader) {
    pads_origin *origin = &reader->source.origin;
    if (origin->kind == PADS_FROM_CALLER && origin->stream.flow == PADS_FLOW_OPEN)
        origin->stream.flow = PADS_FLOW_ENDED;
}

bool pads_close(pads_reader *reader, pads_error *error) {
    if (!reader)
        return true;
    const pads_allocator *allocator = reader->options.allocator;
    const pads_error *failure = &reader->relay.failure;
    const char *path = failure->status == PADS_ERROR_IO ? reader->source.origin.path : NULL;
    bool succeeded = !pads_relay_has_failed(&reader->relay) ||
                     pads_fail(error, failure->status, "%s%s%s", path ? path : "", path ? ": " : "", failure->message);
    pads_chunk_release(&reader->chunk);
    pads_span_release(&reader->relay.carry, allocator);
    pads_span_release(&reader->head.span, allocator);
    pads_span_release(&reader->tail.span, allocator);
    pads_spine_release(&reader->spine);
    pads_source_release(&reader->source);
    pthread_mutex_destroy(&reader->ruler.gap_lock);
    pads_free(allocator, reader);
    return succeeded;
}

pads_layout pads_layout_of(pads_reader *reader) {
    return (pads_layout){pads_reader_root(reader), pads_reader_form(reader), &reader->options};
}
