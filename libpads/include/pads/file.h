/* The bytes of a file as a reader would get them, for input that no description describes. */
#ifndef PADS_FILE_H
#define PADS_FILE_H

#include <pads/common.h>

PADS_BEGIN_API

typedef struct pads_file pads_file;

/* gzip and zstd are recognised by their content. Unless it is `binary`, a byte-order mark is skipped and UTF-16 is
 * converted. The path "-" or NULL is standard input. Returns NULL on failure. */
pads_file *pads_file_open(const char *path, bool binary, const pads_allocator *allocator, pads_error *error);

/* Waits for bytes, and stores up to `room`. Returns 0 at the end or after a failure. */
size_t pads_file_read(pads_file *file, char *to, size_t room);

/* Frees the file. False if reading failed. */
bool pads_file_close(pads_file *file, pads_error *error);

PADS_END_API
#endif
