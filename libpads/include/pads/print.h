/* Printing values in their description's own format, as text that is not yet encoded: see pads/writer.h for files.
 *
 * With the descriptor that it was parsed with, a value prints as its input did, but for the parts that were changed.
 * With NULL it prints in canonical form. Whatever differs from its input is parsed again, and is refused, with
 * PADS_ERROR_REFUSED and a message that starts with its path, unless it reads back as the same value and with no new
 * error. A function that fails leaves `out` as it was, and the printer can go on. */
#ifndef PADS_PRINT_H
#define PADS_PRINT_H

#include <pads/reader.h>

PADS_BEGIN_API

/* For one thread. */
typedef struct pads_printer pads_printer;

/* Of `options` it takes the limits, the allocator and the code page. `form`, which gives the line end of new text, is
 * borrowed; NULL means LF. Returns NULL on failure. */
pads_printer *pads_printer_new(const pads_description *description, const pads_options *options, const pads_form *form,
                               pads_error *error);
void pads_printer_free(pads_printer *printer);

/* A source is its head, its records and its tail, printed in that order; then another may follow.
 *
 * A root needs only its `value`, of whose list only the length is read. What it points to must last until
 * the tail is printed, since records may depend on it. `root` may be NULL if it would hold nothing but the records. */
bool pads_print_head(pads_printer *printer, const pads_root *root, pads_buffer *out, pads_error *error);
/* Appends a record with its separator: after it if that is a line end, otherwise before any record but the first. */
bool pads_print_record(pads_printer *printer, const void *value, const pads_pd *pd, pads_buffer *out,
                       pads_error *error);
/* The same for a record of which only the text is known. It is not checked. */
bool pads_print_raw_record(pads_printer *printer, pads_string text, pads_buffer *out, pads_error *error);
bool pads_print_tail(pads_printer *printer, const pads_root *root, pads_buffer *out, pads_error *error);

/* A record without a separator, for a caller that keeps those of the input. It follows pads_print_head. */
bool pads_print_record_alone(pads_printer *printer, const void *value, const pads_pd *pd, pads_buffer *out,
                             pads_error *error);

/* The tail for such a caller, who is taken to have printed as many records as the root has. */
bool pads_print_tail_alone(pads_printer *printer, const pads_root *root, pads_buffer *out, pads_error *error);

/* Has `text`, which is borrowed and not checked, stand for the part of a root at `value` until the tail is printed.
 * It is for a bad field of a root that has no descriptor. False if memory ran out. */
bool pads_printer_substitute(pads_printer *printer, const pads_type *type, const void *value, pads_string text);

/* A value of a named type, such as `sirius_rule_Event`. `arguments` points to a value for each parameter. */
bool pads_print_value(pads_printer *printer, const struct pads_rule *rule, const void *const *arguments,
                      const void *value, const pads_pd *pd, pads_buffer *out, pads_error *error);

/* A part that did not parse prints as its old text, unless it has been given a value other than zero.
 * This has its value printed in canonical form, whatever it is. `part` comes from pads_pd_part. */
void pads_pd_repair(const pads_pd *part);

PADS_END_API
#endif
