/* A profile of a store: that of one value, in which a directory is a record and a comprehension a list. */
#ifndef TOOLS_FOREST_CENSUS_H
#define TOOLS_FOREST_CENSUS_H

#include "accum/collect.h"
#include "accum/report/report.h"
#include "forest/forest.h"

typedef struct {
    command *self;
    pads_arena types;
    const pads_type *type;
    pads_profile *profile;
    pads_buffer collectors; /* for each field that a file has been counted in */
    pads_buffer source;
    pads_report report;
    pads_report_writer *write;
} census;

/* It reads the flags. Whether it succeeds or not, the census must be closed. */
bool pads_census_open(census *counts, command *self, pads_error *error);
void pads_census_close(census *counts);

/* Adds a part, but not its parts. Returns its field; or NULL if memory ran out. */
pads_field *pads_census_add(census *counts, const pads_spot *spot);

#endif
