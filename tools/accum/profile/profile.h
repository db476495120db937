/* A profile: statistics for each path of a record type. It knows nothing of walks, threads or files. */
#ifndef ACCUM_PROFILE_H
#define ACCUM_PROFILE_H

#include "accum/profile/column.h"

enum {
    PADS_DEFAULT_TRACK = 10000,
    PADS_MOST_TRACK = 1000000000,
    PADS_MOST_EXAMPLES = 5,
};

/* A bad value. Its strings are stored after it. */
typedef struct pads_example {
    uint64_t source_index, record_offset; /* with `source`, they put examples in order */
    uint64_t offset, line;                /* of the value; the line is 0 in binary data */
    uint64_t length;                      /* of the value, whose first PADS_KEPT_TEXT bytes are `text` */
    pads_string source, text, message;
} pads_example;

typedef struct pads_field pads_field;

/* One path. An option shares it with its value. */
struct pads_field {
    const char *path;
    size_t number;            /* in the order of the description, from 0 */
    const pads_type *type;    /* within any options */
    const pads_field *parent; /* NULL for the record itself */
    pads_field **parts;       /* for each member of `type`; where the type recurs, the field of its first path */
    pads_field *folds_onto;   /* in an option of a type that recurs, the field that counts its values; else NULL */
    pads_field *next;         /* in the order of the description */

    uint64_t good, bad, missing;
    uint64_t unread; /* how many of the bad had no value, and so no parts */
    pads_column column;
    pads_example *examples[PADS_MOST_EXAMPLES]; /* the first ones */
    size_t example_count;
};

typedef struct pads_profile {
    size_t track; /* how many distinct values a path counts exactly */
    uint64_t records, bad_records;
    uint64_t root_errors; /* errors outside the records */
    pads_field *fields;   /* the first is the record itself */
    size_t field_count;
    pads_arena memory;
} pads_profile;

/* An empty profile, which borrows `record`; or NULL. */
pads_profile *pads_profile_new(const pads_type *record, size_t track, pads_error *error);
void pads_profile_free(pads_profile *profile);

/* The next four return false if memory ran out, which leaves the profile fit only to be freed. */

/* Adds a profile of the same type. The smaller `track` of the two holds from then on. */
bool pads_profile_merge(pads_profile *profile, const pads_profile *other);
bool pads_field_merge(const pads_profile *profile, pads_field *field, const pads_field *other);
/* Counts good values. */
bool pads_profile_add(const pads_profile *profile, pads_field *field, pads_keys keys);
/* Copies the example, if it is among the field's first. */
bool pads_field_add_example(pads_field *field, const pads_example *example);

/* Both leave a field with nothing counted. The first frees what it held, and the second leaves that to a copy. */
void pads_field_empty(pads_field *field);
void pads_field_disown(pads_field *field);
/* Whether two fields surely hold the same. Those with estimates or examples are taken to differ. */
bool pads_fields_equal(const pads_field *a, const pads_field *b);

/* Its own `missing`, and the times when a record or tuple around it was missing or could not be read at all. */
uint64_t pads_field_missing(const pads_field *field);

#endif
