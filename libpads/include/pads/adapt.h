/* Adaptive computation: a program that reads its inputs through modifiables is brought up to date, after some of them
 * change, by running again only the reads that are affected. It is the library of Acar, Blelloch and Harper's
 * "Adaptive Functional Programming".
 *
 * A read does not run when it is made, but in pads_adapt_propagate, in the order in which a plain program would have
 * run it. So a recursion through reads takes no stack, however long it is.
 *
 * Misuse and a lack of memory are sticky: every later call does nothing, and pads_adapt_propagate reports them.
 * A pads_adapt is for one thread. Values and closures are copied, and aligned as pointers are. */
#ifndef PADS_ADAPT_H
#define PADS_ADAPT_H

#include <pads/common.h>

PADS_BEGIN_API

typedef struct pads_adapt pads_adapt;
typedef struct pads_mod pads_mod;

/* What a modifiable holds. It must outlast the modifiable. */
typedef struct pads_mod_type {
    size_t size;
    /* May say that equal values differ, but never the reverse. NULL takes all to differ. */
    bool (*equal)(const void *a, const void *b);
    /* Unless NULL, it is called once for each value that was written or given, when that is no longer held. */
    void (*release)(void *value);
} pads_mod_type;

/* Each of these two must end in exactly one pads_adapt_write or pads_adapt_read. */
typedef void pads_initializer(pads_adapt *adapt, const void *closure);
typedef void pads_continuation(pads_adapt *adapt, const void *value, const void *closure);

/* NULL if memory ran out. */
pads_adapt *pads_adapt_new(const pads_allocator *allocator);
/* Frees every modifiable too. */
void pads_adapt_free(pads_adapt *adapt);

/* A modifiable that `initialize`, which is called at once, gives its value. One that is made within a read is freed
 * when that read runs again. NULL after a failure. */
pads_mod *pads_adapt_mod(pads_adapt *adapt, const pads_mod_type *type, pads_initializer *initialize,
                         const void *closure);

/* Gives the innermost modifiable that is being computed its value. */
void pads_adapt_write(pads_adapt *adapt, const void *value);

/* Goes on with `reader` and the value of `source`, now and whenever that changes. With a NULL source, the value is
 * NULL too: that is for a reader that finds its sources as it goes. */
void pads_adapt_read(pads_adapt *adapt, pads_mod *source, pads_continuation *reader, const void *closure,
                     size_t closure_size);

/* Makes the running reader depend on one more modifiable, which is an input or was made before its read. Returns the
 * value, or NULL after a failure. */
const void *pads_adapt_depend(pads_adapt *adapt, pads_mod *source);

/* A modifiable that only pads_adapt_change changes. It lasts until it is discarded. NULL after a failure. */
pads_mod *pads_adapt_input(pads_adapt *adapt, const pads_mod_type *type, const void *value);
/* These two are for use between propagations. An input that is still read cannot be discarded. */
void pads_adapt_change(pads_adapt *adapt, pads_mod *input, const void *value);
void pads_adapt_discard(pads_adapt *adapt, pads_mod *input);

/* Runs the reads that are new or whose sources have changed, and frees those that this makes obsolete. */
bool pads_adapt_propagate(pads_adapt *adapt, pads_error *error);

/* The value as it stands, without depending on it; NULL if there is none yet. */
const void *pads_mod_value(const pads_mod *mod);
bool pads_mod_is_read(const pads_mod *mod);
/* In a reader: the value that it is about to replace, or NULL. */
const void *pads_adapt_previous(const pads_adapt *adapt);

typedef struct pads_adapt_counts {
    uint64_t runs, reruns; /* of reads so far; the second are among the first */
    size_t reads, mods;    /* that exist now */
} pads_adapt_counts;

pads_adapt_counts pads_adapt_count(const pads_adapt *adapt);

PADS_END_API
#endif
