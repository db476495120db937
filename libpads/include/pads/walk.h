/* The traversal on which tools stand: hooks are called for each part of a value, with state for each place. */
#ifndef PADS_WALK_H
#define PADS_WALK_H

#include <pads/reader.h>

PADS_BEGIN_API

typedef struct pads_place pads_place;

/* `self` is the walker's owner. `pd` may be NULL, if the value is good. */
typedef void pads_hook(void *self, pads_place *place, const void *value, const pads_pd *pd);

/* A node of the type, as reached by one path. It is made when a walk first gets there, so recursion is no trouble. */
struct pads_place {
    const pads_type *type;
    const char *name; /* of the field or constructor, or "_2"; NULL at the top and in an option or a list */
    const char *path; /* "events[].state"; "" at the top. An option's value has the option's path. */
    pads_place *parent;
    size_t index;     /* among the parent's members */
    pads_place *fold; /* the ancestor of the same recursive type, whose parts this place shares; else itself */
    void *state;      /* `state_size` zeroed bytes */
    /* The hooks for this kind of type. `plan` may put others here, such as one made for 64-bit integers. */
    pads_hook *enter, *leave;
    pads_place **parts; /* one for each member; NULL until made */
    bool streams;       /* it is the list of records or holds it, in a walker from pads_walker_around */
};

/* Any hook may be NULL. */
typedef struct pads_hooks {
    size_t state_size;
    void (*plan)(void *self, pads_place *place); /* once, before the place's other hooks */
    void (*release)(void *self, pads_place *place);

    pads_hook *record, *record_end;           /* a record or a tuple, around its fields */
    pads_hook *field, *field_end;             /* around each field, with the field's own place and value */
    pads_hook *constructor, *constructor_end; /* a datatype or an option, around the value that it holds, if any */
    pads_hook *list, *list_end;               /* a list, around its elements */
    pads_hook *base;                          /* a scalar, or the unit of a bare constructor */
    pads_hook *unread;                        /* instead of its kind's hook, for a part without `has_value` */
} pads_hooks;

typedef struct pads_walker pads_walker;

/* For one thread. `hooks` is borrowed. NULL if memory ran out. */
pads_walker *pads_walker_new(const pads_type *type, const pads_hooks *hooks, void *self,
                             const pads_allocator *allocator);
void pads_walker_free(pads_walker *walker);

pads_place *pads_walker_top(pads_walker *walker);
/* The place of a member, made if need be. NULL if memory ran out. */
pads_place *pads_walker_part(pads_walker *walker, pads_place *place, size_t index);

/* False if memory ran out, in which case parts were left out. */
bool pads_walk(pads_walker *walker, const void *value, const pads_pd *pd);

/* A walker over the root of a description that has a list of records. It is walked in two halves, each of which
 * returns as pads_walk does: the head enters the places that stream and visits the fields before the records, and
 * the tail visits the rest and leaves them. The hooks of a place that streams must not read its value. */
pads_walker *pads_walker_around(const pads_description *description, const pads_hooks *hooks, void *self,
                                const pads_allocator *allocator);
bool pads_walk_head(pads_walker *walker, const pads_root *root);
bool pads_walk_tail(pads_walker *walker, const pads_root *root);

PADS_END_API
#endif
