/* What the writer of times needs from their reader. */
#ifndef PADS_BASE_TIME_READ_H
#define PADS_BASE_TIME_READ_H

#include <pads/runtime/base.h>

/* What the data chose where its format leaves a choice. */
typedef struct pads_time_style {
    unsigned unpadded; /* the numbers that were short, a bit for each pads_time_field */
    size_t fraction_digits;
    pads_string offset, zone;
} pads_time_style;

/* Reads as Pdatetime does, and notes the style. */
const char *pads_read_styled_time(pads_input *in, const char *at, pads_string format, pads_time *time,
                                  pads_time_style *style);

#endif
