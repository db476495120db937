/* Zippers: places in a store, by which a transaction reads only what it visits. They are those of TxForest.
 *
 * A zipper is a pointer that lasts as long as its transaction, and a move gives another. A function that is given
 * NULL for one fails and leaves `error` alone, so that calls can be chained. A move that is not defined fails with
 * PADS_ERROR_USAGE, and one that the data does not allow with PADS_ERROR_DATA; the transaction can go on after both.
 * Functions that need what lies under `e :: s` go down by themselves, and moves to a sibling or a parent go up. */
#ifndef PADS_ZIPPER_H
#define PADS_ZIPPER_H

#include <pads/forest.h>
#include <pads/path.h>

PADS_BEGIN_API

pads_zipper *pads_zipper_root(pads_transaction *transaction, const pads_spec *spec, pads_error *error);

/* From `e :: s` to `s`, and back. */
pads_zipper *pads_zipper_down(pads_zipper *zipper, pads_error *error);
pads_zipper *pads_zipper_up(pads_zipper *zipper, pads_error *error);
/* To the first part of a directory, a comprehension or an option, and from a part to its whole. */
pads_zipper *pads_zipper_into(pads_zipper *zipper, pads_error *error);
pads_zipper *pads_zipper_out(pads_zipper *zipper, pads_error *error);
pads_zipper *pads_zipper_next(pads_zipper *zipper, pads_error *error);
pads_zipper *pads_zipper_prev(pads_zipper *zipper, pads_error *error);

/* To an entry or an element by its name, through any options. No folder is listed for it. */
pads_zipper *pads_zipper_goto(pads_zipper *zipper, const char *name, pads_error *error);
/* The same for an element of `matches`, which is first made as an empty file or folder if it is not there. */
pads_zipper *pads_zipper_add(pads_zipper *zipper, const char *name, pads_error *error);
/* The same place as `model`, which is of another transaction. */
pads_zipper *pads_zipper_follow(pads_transaction *transaction, const pads_zipper *model, pads_error *error);

const pads_spec *pads_zipper_spec(const pads_zipper *zipper);
/* An entry's or an element's name; empty for any other part. */
pads_string pads_zipper_name(const pads_zipper *zipper);
/* Appends the path from the root, such as `[hw1].students[aaa17]`. */
void pads_zipper_path(const pads_zipper *zipper, pads_buffer *out);

typedef struct pads_names {
    const pads_string *items;
    size_t length;
} pads_names;

/* A file's bytes or a link's target. */
bool pads_fetch_file(pads_zipper *zipper, pads_bytes *bytes, pads_error *error);
/* All the names in the folder of a directory or a comprehension, sorted. */
bool pads_fetch_dir(pads_zipper *zipper, pads_names *names, pads_error *error);
/* At `e :: s`, the value of `e`. */
bool pads_fetch_path(pads_zipper *zipper, pads_string *path, pads_error *error);
/* The names of a comprehension's elements. */
bool pads_fetch_comp(pads_zipper *zipper, pads_names *names, pads_error *error);
bool pads_fetch_opt(pads_zipper *zipper, bool *present, pads_error *error);
/* Whether the constraints of `s where e` hold. */
bool pads_fetch_pred(pads_zipper *zipper, bool *holds, pads_error *error);

/* These replace whatever stands in the way, and check nothing: see pads_verify and pads_transaction_check. */
bool pads_store_file(pads_zipper *zipper, pads_bytes bytes, pads_error *error);
/* Names that the folder lacks become empty files, and its others are removed. */
bool pads_store_dir(pads_zipper *zipper, pads_names names, pads_error *error);
/* At `e :: s`, makes the path an empty file unless it is there. */
bool pads_create_path(pads_zipper *zipper, pads_error *error);
/* Removes the file, link or folder that a part is at. */
bool pads_remove_path(pads_zipper *zipper, pads_error *error);

/* The value of `pads T`, whose C type is named. Fetching fails if the file has errors. A fetched value may be changed
 * in place in order to be put; other bytes of the file then stay as they were. Putting replaces a file that has errors.
 */
bool pads_fetch_value(pads_zipper *zipper, const char *c_type, void *value, pads_error *error);
bool pads_put_value(pads_zipper *zipper, const char *c_type, const void *value, pads_error *error);

typedef struct pads_consistency {
    bool holds;    /* the paths that the transaction has gone down are as the spec says */
    bool is_total; /* and there are no others */
} pads_consistency;

/* Checks from the root of the zipper's spec. `visit`, which may be NULL, is shown what is wrong. */
bool pads_verify(pads_zipper *zipper, pads_consistency *verdict, pads_finding_visitor *visit, void *context,
                 pads_error *error);

/* pads_load and pads_stage for one part, delayed or not. A cursor is such a zipper. Without a `value`, the part is
 * only loaded, for its findings and its cost. */
bool pads_zipper_load(pads_zipper *zipper, void *value, void *md, pads_error *error);
bool pads_zipper_stage(pads_zipper *zipper, const void *value, const void *md, pads_error *error);
/* Frees what was loaded here, unless other parts need it. Its values and the zippers below it must not be used again.
 */
void pads_zipper_unload(pads_zipper *zipper);

/* A part as a traversal finds it. It lasts until the hook returns. */
typedef struct pads_spot {
    pads_zipper *zipper;
    const pads_spec *spec;
    pads_metadata info;
    bool is_found; /* it is there, and of the right kind; an option that is absent is not */
    size_t part_count;
    size_t errors; /* its own, with those in a file's contents */
    bool breaks_constraint;
    const pads_batch *contents; /* of a file or a link that is found: one record, of `type` */
    const pads_type *type;
} pads_spot;

/* Visits a spot's own findings. False if memory ran out. */
bool pads_spot_findings(const pads_spot *spot, pads_finding_visitor *visit, void *context);

/* Either hook may be NULL, and ends the traversal by returning false. */
typedef struct pads_traversal {
    void *context;
    bool (*enter)(void *context, const pads_spot *spot);
    bool (*leave)(void *context, const pads_spot *spot);
    bool skips_constraints;
} pads_traversal;

/* Visits all that lies under a zipper. Each delayed part is loaded when it is reached, and unloaded afterwards. */
bool pads_zipper_traverse(pads_zipper *zipper, const pads_traversal *traversal, pads_error *error);

/* `inner` is what is left of the path, for a file's value; NULL if the path ends at the part itself. */
typedef bool pads_selection_visitor(void *context, pads_zipper *zipper, const pads_path *inner, pads_error *error);

/* Visits the parts that a path names: `x` is an entry, `[name]` an element and `[*]` each. Beyond a `[*]` or an
 * option, what is absent is passed over; so is a part that has an error, which is among the findings. */
bool pads_zipper_select(pads_zipper *zipper, pads_string path, pads_selection_visitor *visit, void *context,
                        pads_error *error);

/* Does assignments of the form PATH=VALUE, as in pads/path.h, or PATH+=NUMBER; then pads_transaction_check.
 * If it fails, none is done. */
bool pads_zipper_assign(pads_zipper *zipper, const char *const *assignments, size_t count, pads_error *error);

PADS_END_API
#endif
