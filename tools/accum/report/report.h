/* A profile as text, JSON or HTML. Running out of memory shows in the buffer. */
#ifndef ACCUM_REPORT_H
#define ACCUM_REPORT_H

#include "accum/profile/profile.h"

typedef struct pads_report {
    const pads_profile *profile;
    const char *name; /* of the description */
    size_t top;       /* how many of a path's most frequent values to list */
    bool met_stray;   /* set if a byte that is not UTF-8 had to be read as Windows-1252 */
} pads_report;

typedef void pads_report_writer(pads_report *report, pads_buffer *out);

pads_report_writer pads_report_text;
pads_report_writer pads_report_json; /* on one line for each path */
pads_report_writer pads_report_html;

#endif
