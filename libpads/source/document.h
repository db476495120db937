/* A source that is in memory as a whole, as the files of a filestore are. It is parsed to the same values and errors
 * as a reader would give, but its records are a list in its root. */
#ifndef PADS_SOURCE_DOCUMENT_H
#define PADS_SOURCE_DOCUMENT_H

#include "parse/records.h"
#include "source/span.h"

/* The delimiter index holds 32 bits of an address. */
#define PADS_LARGEST_DOCUMENT ((size_t)1 << 30)

typedef struct pads_document {
    pads_arena arena; /* holds all that the other members point to */
    pads_bytes bytes; /* as they are stored */
    pads_string text;
    pads_form form;
    bool is_compressed;

    pads_record whole; /* its descriptor is NULL if all is good, unless descriptors were asked for */
    pads_batch batch;  /* of that one record; it can locate only if there is a descriptor */

    /* What printing needs. It is there if descriptors were asked for. */
    pads_spine spine;
    pads_record *records;
    size_t record_count;
} pads_document;

/* What one thread keeps from one document to the next. */
typedef struct pads_workbench {
    pads_buffer scanners, records;
    pads_index index;
} pads_workbench;

void pads_workbench_init(pads_workbench *bench, const pads_allocator *allocator);
void pads_workbench_release(pads_workbench *bench);

/* Starts a document whose first block has `spare` bytes for values. Returns room for `size` bytes and one more, or
 * NULL; whoever fills it sets `bytes.length`. */
char *pads_document_begin(pads_document *document, size_t size, size_t spare, const pads_allocator *allocator);
/* The same with a copy of `bytes`. */
bool pads_document_copy(pads_document *document, pads_bytes bytes, const pads_allocator *allocator);
void pads_document_release(pads_document *document);

/* Finds the text and parses it. Without a description the value is the text, converted only if a byte-order mark says
 * so. `options` has its defaults filled in. False if the job could not be done, as with a damaged archive. */
bool pads_document_parse(pads_document *document, const pads_description *description, const pads_options *options,
                         pads_workbench *bench, pads_error *error);

/* The list of records in a value of the root. */
void *pads_records_in(const pads_description *description, const void *root);

/* Appends the bytes that the document would have with `value` for its own, which is as pads/print.h says. The document
 * was parsed with descriptors; or it is NULL, for a new one. */
bool pads_document_print(const pads_document *document, const pads_description *description,
                         const pads_options *options, const void *value, pads_buffer *out, pads_error *error);

#endif
