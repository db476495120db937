/* Writing a source record by record, in its encoding. pads/print.h says what is printed and what is refused. */
#ifndef PADS_WRITER_H
#define PADS_WRITER_H

#include <pads/print.h>

PADS_BEGIN_API

typedef struct pads_writer pads_writer;

/* What a source is written with. Zero is the default of every member, and NULL stands for all defaults.
 * The root and the form are borrowed until the writer is finished. */
typedef struct pads_layout {
    const pads_root *root; /* its other fields, read now for the head and again at the end for the tail */
    const pads_form *form; /* its mark, title, encoding and line end; UTF-8 with LF by default */
    const pads_options *options;
} pads_layout;

/* The layout of a reader's source, whose head it reads. Finish the writer before closing the reader. */
pads_layout pads_layout_of(pads_reader *reader);

/* Each writes the head, and returns NULL on failure. The path "-" or NULL is standard output.
 * A descriptor or a buffer stays the caller's. */
pads_writer *pads_create(const pads_description *description, const char *path, const pads_layout *layout,
                         pads_error *error);
pads_writer *pads_create_fd(const pads_description *description, int fd, const pads_layout *layout, pads_error *error);
pads_writer *pads_create_memory(const pads_description *description, pads_buffer *out, const pads_layout *layout,
                                pads_error *error);

/* Writes a record and its separator. After the printer refuses one, the writer can go on. Any other failure
 * lasts, such as a character that the encoding lacks. */
bool pads_write(pads_writer *writer, const void *value, const pads_pd *pd, pads_error *error);

/* Writes the tail, and frees the writer, which may be NULL. False if the tail is refused or writing has failed. */
bool pads_finish(pads_writer *writer, pads_error *error);

PADS_END_API
#endif
