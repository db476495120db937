/* Paths, which name places in a value, and edits, which set them.
 *
 * `header.zip_code` is a field, `_2` a tuple's second value, `events[0]` an element and `events[]` or `events[*]` each,
 * and `ramp.GenRamp` a constructor's value. An option adds no step, though `Something` may stand for its value.
 * The empty path is the whole value. Paths and edits are constant once made, so threads may share them. */
#ifndef PADS_PATH_H
#define PADS_PATH_H

#include <pads/descriptor.h>
#include <pads/type.h>

PADS_BEGIN_API

typedef struct pads_path pads_path;

/* A path in values of `type`, made in `arena`; or NULL, with a message that lists what could stand there. */
const pads_path *pads_path_parse(const pads_type *type, pads_string text, pads_arena *arena, pads_error *error);

/* The type of the places that it names. */
const pads_type *pads_path_type(const pads_path *path);

/* Returns whether to go on. `pd` is NULL if the value has no descriptor, and may lack `has_value`. */
typedef bool pads_path_visitor(void *context, const void *value, const pads_pd *pd);

/* Visits those of the path's places that a value has, in order. False if the visitor ended it. */
bool pads_path_visit(const pads_path *path, const void *value, const pads_pd *pd, pads_path_visitor *visit,
                     void *context);

typedef struct pads_edit pads_edit;

/* An edit, made in `arena`, that sets the places of `path` to `text`: a scalar as pads/text.h writes it, the name of
 * a constructor that has no value, or `Nothing`. Returns NULL on failure. */
const pads_edit *pads_edit_parse(const pads_type *type, pads_string path, pads_string text, pads_arena *arena,
                                 pads_error *error);

/* The constructors and options at the end of the path are made to be there. Elsewhere, a place that the value lacks,
 * or that parsing never reached, is passed over. A place that did not parse is repaired in `pd`, which may be NULL.
 * The value comes to point into the edit and `arena`. False if memory ran out or a place is computed. */
bool pads_edit_apply(const pads_edit *edit, void *value, const pads_pd *pd, pads_arena *arena, pads_error *error);

PADS_END_API
#endif
