/* Profiles as the digests of a watch. A digest has only the fields that it has counted anything in, and shares each
 * with the digests that have it the same; so an update merges only the fields that it has changed. */
#ifndef TOOLS_FOREST_DIGEST_H
#define TOOLS_FOREST_DIGEST_H

#include "forest/census.h"

#include <pads/watch.h>

typedef struct {
    size_t references;
    uint64_t serial; /* no other has had it */
    pads_field field;
    size_t input_count;
    uint64_t inputs[]; /* the serials of those that it was merged from */
} shared_field;

typedef struct {
    size_t references, count;
    shared_field *fields[]; /* in the order of their numbers */
} digest;

typedef struct {
    census counts; /* its profile is empty between calls */
    uint64_t serials;
} digest_maker;

pads_digester pads_digester_of(digest_maker *maker);

#endif
