/* Random data that satisfies a description. */
#ifndef PADS_GENERATE_H
#define PADS_GENERATE_H

#include <pads/reader.h>

PADS_BEGIN_API

typedef struct pads_generation {
    uint64_t records; /* 1 if the description has no list of records */
    uint64_t seed;    /* with one description and one build of the library, the same seed gives the same bytes */
    /* Takes the next bytes, which last until it returns. Returning false ends the work, which is no failure. */
    bool (*write)(void *context, pads_bytes bytes);
    void *context;
    const pads_char *code_page; /* the 256 characters of Pebcdic; NULL for code page 037 */
    const pads_allocator *allocator;
} pads_generation;

/* Makes a whole source: its head, its records and its tail. Text is UTF-8, with LF line ends.
 * The search is bounded. If it finds nothing, the status is PADS_ERROR_REFUSED and the message names the constraint;
 * what has been written by then is not a whole source. */
bool pads_generate(const pads_description *description, const pads_generation *generation, pads_error *error);

PADS_END_API
#endif
