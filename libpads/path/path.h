/* The private side of paths. */
#ifndef PADS_PATH_PATH_H
#define PADS_PATH_PATH_H

#include <pads/path.h>

#define PADS_EVERY_ELEMENT SIZE_MAX

/* A path is the list of its steps, and ends in one that has only a type. */
struct pads_path {
    const pads_type *type; /* of the value that the step goes into */
    size_t index;          /* of a member or an element */
    struct pads_path *next;
};

/* Makes the end of a path a step, and returns the new end; or NULL if memory ran out. */
pads_path *pads_path_extend(pads_path *end, size_t index, pads_arena *arena, pads_error *error);

/* The index of a member; or SIZE_MAX, with a message that starts with `path`. */
size_t pads_find_member(const pads_type *type, pads_string name, pads_string path, pads_error *error);

/* Whether a step into a datatype or an option finds its value there. */
bool pads_step_is_open(const pads_path *step, const void *value);

/* pads_path_visit, for the steps before `end`. */
bool pads_visit_steps(const pads_path *step, const pads_path *end, const void *value, const pads_pd *pd,
                      pads_path_visitor *visit, void *context);

#endif
