/* print --from: a reader of XML or JSON builds values, guided by their types, and hands them over one by one. */
#ifndef TOOLS_PRINT_IMPORT_H
#define TOOLS_PRINT_IMPORT_H

#include "print.h"

/* A value's `depth` is how many members lead to it from the root, if it holds the records; otherwise this. */
#define OFF_SPINE SIZE_MAX

typedef struct {
    pads_worker *worker;
    const pads_description *description;
    pads_file *file;
    uint64_t line; /* of the input, which the reader keeps up to date */

    pads_arena *arena; /* for the value being read */
    pads_arena root_arena, record_arena;
    pads_root root;
    pads_buffer path; /* of the value being read */
    uintptr_t stack_floor;
    pads_error problem; /* the first; with none, a reader that returns false has been told to stop */

    edit_list edits;
    pads_form form;
    pads_printer *printer;
    pads_encoder *encoder;
    pads_buffer text;
    bool stopped;
} importer;

/* Each reads all of the file. */
bool pads_import_json(importer *import);
bool pads_import_xml(importer *import);

/* Notes a problem at the current line and path, and returns false. */
bool pads_import_reject(importer *import, const char *format, ...) PADS_PRINTF(2, 3);
/* The same for memory that ran out, a problem that outlasts a trial. */
bool pads_import_lack_memory(importer *import);

/* Zeroed memory for the value being read; or NULL, with a problem. */
void *pads_import_allocate(importer *import, size_t size);
/* False, with a problem, if the stack cannot hold another level. */
bool pads_import_may_nest(importer *import);
/* `text` must last as long as the value. */
bool pads_import_scalar(importer *import, const pads_type *type, pads_string text, void *value);

/* The index of the member with that name, which is likely `guess`; or SIZE_MAX, with a problem. */
size_t pads_import_member(importer *import, const pads_type *type, pads_string name, size_t guess);
/* Each makes a part of a value present, adds it to the path and returns its place; or NULL, with a problem. */
void *pads_import_enter_member(importer *import, const pads_type *type, size_t index, void *value);
void *pads_import_enter_element(importer *import, const pads_type *type, void *list);
/* False, with a problem, unless the fields from `first` up to `end` that need a value have been `seen`. */
bool pads_import_has_fields(importer *import, const pads_type *type, const bool *seen, size_t first, size_t end);

/* A source is begun, which returns the place of its root; its head, records and tail follow. */
void *pads_import_begin_source(importer *import);
bool pads_import_head(importer *import, bool has_root);
/* Returns the place of the next record, which is then ended with its value or, if it is bad, with its raw text. */
void *pads_import_begin_record(importer *import);
bool pads_import_record(importer *import, void *value, const pads_string *raw, uint64_t line);
bool pads_import_tail(importer *import, bool has_root);
/* Reports the input that was left after a root. It is not printed, since it might join the text before it. */
bool pads_import_rest(importer *import);
/* Has a bad part of the root printed as its raw text. */
bool pads_import_raw_part(importer *import, const pads_type *type, const void *value, pads_string raw);

#endif
