/* The C of transformers. */
#ifndef PADSC_EMIT_STREAMS_H
#define PADSC_EMIT_STREAMS_H

#include "emit/emitter.h"
#include "lower/routines.h"

/* routines.c: the frame, the function and the pads_routine of each. */
void emit_routines(Emitter *emitter);
/* The member of the routine's frame that holds a variable. */
const char *frame_field(const Routine *routine, const Variable *variable);

/* The name of a type's pads_stream_type, which is defined when it is first asked for. */
const char *stream_type_table(Emitter *emitter, StreamType *type);
/* Returns the members that lead to the tables from the root's pads_description. */
const char *emit_transformers(Emitter *emitter);
void emit_transformers_api(Emitter *emitter, Writer *header);

#endif
