/* Keeping a digest of a store current as its files change. Files and listings are modifiables of pads/adapt.h, so only
 * what a change affects is loaded again, and digests are merged up a balanced tree. Delays do not count here. */
#ifndef PADS_WATCH_H
#define PADS_WATCH_H

#include <pads/zipper.h>

PADS_BEGIN_API

/* Digests are the caller's own, and constant once made. NULL is the empty one. `previous` is the digest that the
 * new one replaces, so that they may share what is the same. A function that returns false has run out of memory. */
typedef struct pads_digester {
    void *context;
    /* The digest of a part by itself, without its parts. */
    bool (*digest)(void *context, const pads_spot *spot, const void *previous, void **result);
    /* The order of `digests` must not matter. There are at least two, and none is empty. */
    bool (*merge)(void *context, void *const *digests, size_t count, const void *previous, void **result);
    /* Each digest is made with one reference. */
    void (*retain)(void *digest);
    void (*release)(void *digest);
} pads_digester;

typedef struct pads_watch_options {
    pads_options parsing;
    bool polls;           /* even where inotify is to be had */
    unsigned interval_ms; /* between polls; 500 by default */
} pads_watch_options;

typedef struct pads_watch pads_watch;

typedef struct pads_watch_state {
    const void *digest;
    uint64_t files, bad_files;
    uint64_t errors, errors_in_files; /* the second are those of the files that could be read */
    uint64_t files_read;              /* by the last update */
    bool polls;
} pads_watch_state;

/* `digester` is borrowed. NULL on failure. */
pads_watch *pads_watch_open(const char *folder, const pads_spec *spec, const pads_watch_options *options,
                            const pads_digester *digester, pads_error *error);
void pads_watch_close(pads_watch *watch);

/* The first call loads the store. Each later one waits up to `timeout_ms`, or without end if that is negative, for a
 * change that matters, and takes it in. No transaction is ever seen in part. `changed` says whether there is news. */
bool pads_watch_update(pads_watch *watch, int timeout_ms, bool *changed, pads_error *error);

/* These two show the store as of the last update. The state lasts until the next. */
const pads_watch_state *pads_watch_now(const pads_watch *watch);
bool pads_watch_findings(pads_watch *watch, pads_finding_visitor *visit, void *context, pads_error *error);

PADS_END_API
#endif
