/* The JSON of a value. */
#ifndef TOOLS_JSON_JSON_H
#define TOOLS_JSON_JSON_H

#include "output/emitter.h"

/* Their `self` is an emitter. A part that has no value is null. */
extern const pads_hooks pads_json_hooks;

/* Appends `text` in quotes. */
void pads_json_put_string(emitter *writer, pads_string text);

/* Appends the members of an error's object. `position` may be NULL. */
void pads_json_put_error(emitter *writer, const pads_data_error *error, const pads_position *position);

/* Ends an object or array in which a comma follows every member. */
static inline void drop_last_comma(pads_buffer *out) {
    out->length -= out->length && out->data[out->length - 1] == ',';
}

#endif
