/* A profile as text, JSON or HTML. Running out of memory shows in the buffer. */
#ifndef ACCUM_REPORT_H
#define ACCUM_REPORT_H

#include "accum/profile/profile.h"

#include <pads/tool.h>

enum { PADS_DEFAULT_TOP = 10 };

typedef struct pads_report {
    const pads_profile *profile;
    const char *name; /* of the description */
    const char *unit; /* what a record is called */
    size_t top;       /* how many of a path's most frequent values to list */
    bool met_stray;   /* set if a byte that is not UTF-8 had to be read as Windows-1252 */
} pads_report;

typedef void pads_report_writer(pads_report *report, pads_buffer *out);

pads_report_writer pads_report_text;
pads_report_writer pads_report_json; /* on one line for each path */
pads_report_writer pads_report_html;

/* The parts of the JSON form: the members before the fields, up to their `[`; and one field. */
pads_report_writer pads_report_json_totals;
void pads_report_json_field(pads_report *report, const pads_field *field, pads_buffer *out);

/* The writer that --format asks for; NULL if that ends the run. */
pads_report_writer *pads_report_writer_of(pads_worker *worker);
/* Warns of what writing has met. */
void pads_report_warn(const pads_report *report, pads_worker *worker);

#endif
