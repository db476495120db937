/* Filestore specs as constant tables, which the loader follows and tools may read. */
#ifndef PADS_SPEC_H
#define PADS_SPEC_H

#include <pads/reader.h>

PADS_BEGIN_API

typedef enum pads_spec_kind {
    PADS_SPEC_FILE,
    PADS_SPEC_LINK,
    PADS_SPEC_PADS,
    PADS_SPEC_OPTION,
    PADS_SPEC_DIRECTORY,
    PADS_SPEC_COMPREHENSION,
} pads_spec_kind;

/* A core with the paths that lead to it, the constraints on it, and its delay. */
typedef struct pads_spec {
    const char *name; /* of a declared spec or a directory's entry; otherwise NULL */
    const struct pads_spec_core *core;
    bool delayed;

    /* Private. */
    bool is_read; /* an expression reads its value */
    bool boxed;
    size_t offset, md_offset; /* in the C types of the core that holds it */
    size_t need_count, path_count, constraint_count;
    const uint32_t *needs;                            /* the earlier entries that an entry's expressions read */
    const struct pads_expression *const *paths;       /* the outermost first */
    const struct pads_expression *const *constraints; /* likewise */
} pads_spec;

typedef struct pads_spec_core {
    pads_spec_kind kind;
    size_t part_count;
    const pads_spec *parts;           /* a directory's entries, or the one that an option or a comprehension holds */
    const pads_description *contents; /* of `pads T` */

    /* Private. */
    const char *c_type;
    size_t size, md_size, item_size;
    const pads_type *whole; /* of its value as expressions see it, if any does */
    uint32_t slot;          /* of the first variable that it binds */
    /* A comprehension's elements come from one of the first three, and pass `condition` unless that is NULL. */
    const struct pads_expression *list, *glob;
    const struct pads_regex *regex;
    const struct pads_expression *condition;
    const pads_type *element;
} pads_spec_core;

/* Each variable has an even slot, and its metadata the next. */
enum { PADS_SLOT_OF_THIS, PADS_SLOTS_A_VARIABLE = 2 };

static inline bool pads_spec_is_leaf(const pads_spec *spec) { return spec->core->kind <= PADS_SPEC_PADS; }

/* The type of a file's or a link's value; NULL for any other spec. */
const pads_type *pads_spec_type(const pads_spec *spec);

/* What expressions see as `x_md`. Where there is nothing, all but the name and the path is zero. */
typedef struct pads_metadata {
    pads_string name; /* the last step of the path, as the spec gave it */
    pads_string path; /* from the store's root, with links followed */
    pads_string kind; /* "file", "folder", "link" or "other" */
    int64_t size;
    int64_t mode; /* the permission bits */
    int64_t owner, group;
    pads_time modified, changed;
} pads_metadata;

PADS_END_API
#endif
