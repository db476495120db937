/* A printer, an encoder and the place where their bytes go. */
#include "print/printer.h"

#include <pads/encoding.h>
#include <pads/writer.h>

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { BLOCK_SIZE = 64 << 10, NO_FD = -1, READ_AND_WRITE = 0666 };

struct pads_writer {
    pads_printer *printer;
    pads_encoder *encoder;
    const pads_root *root;
    pads_buffer text, block;
    pads_buffer *out; /* `block`, or the caller's */
    int fd;
    char *path;         /* of a file that the writer opened */
    pads_error failure; /* the first that lasts */
};

static bool fail_io(pads_writer *writer, const char *path) {
    return writer->failure.status == PADS_OK &&
           pads_fail(&writer->failure, PADS_ERROR_IO, "%s%s%s", path ? path : "", path ? ": " : "", strerror(errno));
}

static bool flush(pads_writer *writer) {
    for (size_t done = 0; done < writer->block.length;) {
        ssize_t size = write(writer->fd, writer->block.data + done, writer->block.length - done);
        if (size < 0 && errno != EINTR)
            return fail_io(writer, writer->path);
        done += size < 0 ? 0 : (size_t)size;
    }
    writer->block.length = 0;
    return true;
}

static bool is_sound(pads_writer *writer, pads_error *error) {
    if (writer->out->failed && writer->failure.status == PADS_OK)
        pads_fail_memory(&writer->failure);
    return writer->failure.status == PADS_OK || pads_fail(error, writer->failure.status, "%s", writer->failure.message);
}

/* Passes on what has been printed. */
static bool pass_on(pads_writer *writer, pads_error *error) {
    if (pads_encoder_write(writer->encoder, pads_buffer_string(&writer->text), writer->out, &writer->failure) &&
        writer->block.length >= BLOCK_SIZE)
        flush(writer);
    writer->text.length = 0;
    return is_sound(writer, error);
}

static void release(pads_writer *writer) {
    const pads_allocator *allocator = writer->text.allocator;
    pads_printer_free(writer->printer);
    pads_encoder_free(writer->encoder);
    pads_buffer_release(&writer->text);
    pads_buffer_release(&writer->block);
    pads_free(allocator, writer->path);
    pads_free(allocator, writer);
}

/* `out` is NULL for a file. */
static pads_writer *create(const pads_description *description, pads_buffer *out, const pads_layout *given,
                           pads_error *error) {
    pads_layout layout = given ? *given : (pads_layout){0};
    const pads_allocator *allocator = layout.options ? layout.options->allocator : NULL;
    pads_writer *writer = pads_allocate(allocator, sizeof *writer);
    if (!writer) {
        pads_fail_memory(error);
        return NULL;
    }
    *writer = (pads_writer){.root = layout.root, .out = out ? out : &writer->block, .fd = NO_FD};
    writer->text = writer->block = (pads_buffer){.allocator = allocator};
    writer->printer = pads_printer_new(description, layout.options, layout.form, error);
    if (writer->printer && pads_print_head(writer->printer, layout.root, &writer->text, error) &&
        (writer->encoder = pads_encoder_open(writer->printer->form, allocator, writer->out, error)))
        return writer;
    release(writer);
    return NULL;
}

static pads_writer *start(pads_writer *writer, pads_error *error) {
    if (!writer || (is_sound(writer, error) && pass_on(writer, error)))
        return writer;
    pads_finish(writer, NULL);
    return NULL;
}

static void open_file(pads_writer *writer, const char *path) {
    writer->path = pads_allocate(writer->text.allocator, strlen(path) + 1);
    if (!writer->path) {
        pads_fail_memory(&writer->failure);
        return;
    }
    memcpy(writer->path, path, strlen(path) + 1);
    writer->fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, READ_AND_WRITE);
    if (writer->fd < 0)
        fail_io(writer, path);
}

pads_writer *pads_create(const pads_description *description, const char *path, const pads_layout *layout,
                         pads_error *error) {
    if (!path || strcmp(path, "-") == 0)
        return pads_create_fd(description, STDOUT_FILENO, layout, error);
    pads_writer *writer = create(description, NULL, layout, error);
    if (writer)
        open_file(writer, path);
    return start(writer, error);
}

pads_writer *pads_create_fd(const pads_description *description, int fd, const pads_layout *layout, pads_error *error) {
    pads_writer *writer = create(description, NULL, layout, error);
    if (writer)
        writer->fd = fd;
    return start(writer, error);
}

pads_writer *pads_create_memory(const pads_description *description, pads_buffer *out, const pads_layout *layout,
                                pads_error *error) {
    return start(create(description, out, layout, error), error);
}

bool pads_write(pads_writer *writer, const void *value, const pads_pd *pd, pads_error *error) {
    return is_sound(writer, error) && pads_print_record(writer->printer, value, pd, &writer->text, error) &&
           pass_on(writer, error);
}

bool pads_finish(pads_writer *writer, pads_error *error) {
    if (!writer)
        return true;
    bool is_whole = is_sound(writer, error) && pads_print_tail(writer->printer, writer->root, &writer->text, error);
    if (is_sound(writer, NULL) && pass_on(writer, NULL) &&
        pads_encoder_finish(writer->encoder, writer->out, &writer->failure))
        flush(writer);
    if (writer->path && writer->fd != NO_FD && close(writer->fd) != 0)
        fail_io(writer, writer->path);
    is_whole &= is_sound(writer, error);
    release(writer);
    return is_whole;
}
