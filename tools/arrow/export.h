/* The structs of the C data interface. Each node owns its own memory, since a consumer may move a child out. */
#ifndef TOOLS_ARROW_EXPORT_H
#define TOOLS_ARROW_EXPORT_H

#include "array.h"

/* Both return false if memory ran out, and leave `out` released. */

bool pads_arrow_export_schema(const column *part, struct ArrowSchema *out);

/* Takes the memory of the arrays' buffers, which is a block_pool's. It leaves their lengths, to go by in the next. */
bool pads_arrow_export_array(const column *part, array *arrays, struct ArrowArray *out);

#endif
