/* The C of filestore specs. */
#ifndef PADSC_EMIT_FOREST_H
#define PADSC_EMIT_FOREST_H

#include "emit/emitter.h"
#include "lower/forest.h"

/* The types of values and metadata: forest_types.c. A delayed part's value is a cursor. */
void name_forest_types(Emitter *emitter);
const char *part_type(Emitter *emitter, const Part *part);
const char *part_md_type(const Part *part);
/* What the cursor and the functions for a spec's value are named after, such as "Score". */
const char *spec_word(const Emitter *emitter, const Spec *spec);
bool part_is_boxed(Emitter *emitter, const Spec *owner, const Part *part);
void emit_forest_types(Emitter *emitter, Writer *header);

/* Returns the members that lead to the tables from the root's pads_description. */
const char *emit_forest_tables(Emitter *emitter);

void emit_forest_api(Emitter *emitter, Writer *header);

#endif
