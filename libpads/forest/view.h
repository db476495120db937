/* A store as one transaction sees it: the disk under its own changes, with a note of all that it has read.
 *
 * Each path that was asked about has a site. A site's path has no links in it and lies within the store, and the disk
 * is reached only by opening one name at a time, without following links. So nothing outside can be touched. */
#ifndef PADS_FOREST_VIEW_H
#define PADS_FOREST_VIEW_H

#include <pads/forest.h>

#include <time.h>

/* It holds the lock and the journal. No spec can see a name like it, in any folder. */
#define PADS_OWN_FOLDER ".forest"

typedef enum pads_site_kind {
    PADS_ABSENT,
    PADS_A_FILE,
    PADS_A_FOLDER,
    PADS_A_LINK,
    PADS_OTHER,
    PADS_UNREACHABLE
} pads_site_kind;

typedef struct pads_stamp {
    pads_site_kind kind;
    int failure; /* the errno of one that is unreachable */
    uint32_t mode, owner, group;
    uint64_t inode, size;
    struct timespec modified, changed;
} pads_stamp;

/* What can be read of a site, and so what can change. A link's target is part of its kind. */
typedef enum pads_aspect { PADS_KIND, PADS_METADATA, PADS_CONTENTS, PADS_LISTING, PADS_ASPECT_COUNT } pads_aspect;

typedef struct pads_change {
    struct pads_site *site;
    struct pads_change *older, *newer; /* among all */
    struct pads_change *replaced;      /* at the same site */
    uint64_t serial;
    pads_stamp stamp;
    bool sets_mode;
    size_t step;  /* in the journal */
    char bytes[]; /* stamp.size of them, and a NUL */
} pads_change;

typedef struct pads_site {
    struct pads_site *parent, *next_in_bucket;
    pads_change *change; /* the newest. It replaces all that was below, and counts unless one above is newer. */

    /* What the disk showed. */
    unsigned read; /* a bit for each aspect */
    pads_stamp stamp;
    /* A file that changed just before it was read can change again and keep its stamp, so it is known by a hash. */
    bool is_recent;
    pads_uint hash;
    char *target;
    struct pads_listing *listing;
    uint64_t twins_listing; /* the number of the listing in which its twins were sought */
    pads_uint twins;        /* the sum of their hashes */

    bool is_visited;                          /* for pads_verify */
    unsigned mark;                            /* for whoever is collecting sites */
    struct pads_edited *edited;               /* for pads_zipper_assign */
    struct pads_mod *mods[PADS_ASPECT_COUNT]; /* for a watch */
    int descriptor;                           /* inotify's, or 0 */
    uint32_t children;

    uint32_t name_hash;
    pads_string name; /* the end of `path` */
    char path[];
} pads_site;

/* The folder that a thread opened last. A zeroed one has none. */
typedef struct pads_open_folder {
    const pads_site *site;
    int fd;
} pads_open_folder;

typedef struct pads_view {
    const pads_allocator *allocator;
    int root_fd;
    char *folder; /* as it was given */
    pads_site *root;
    pads_site **buckets; /* names that differ only in case share one */
    size_t bucket_count, site_count;
    uint64_t listing_count;
    pads_open_folder open_folder;
    struct timespec began;

    pads_change *oldest, *newest;
    uint64_t version; /* grows whenever the view changes */
    bool hides_changes;

    /* Unless NULL, it is told of each read beforehand. */
    void (*observe)(struct pads_view *view, pads_site *site, pads_aspect aspect);
    pads_error failure; /* the first that ends the transaction */
} pads_view;

static inline bool pads_view_has_failed(const pads_view *view) { return view->failure.status != PADS_OK; }

static inline bool pads_site_was_read(const pads_site *site, pads_aspect aspect) { return site->read >> aspect & 1; }

/* While they are hidden, the view is as the transaction found it. */
static inline void pads_view_hide_changes(pads_view *view, bool hides) {
    view->hides_changes = hides;
    view->version++;
}

/* Visits the sites in no order. The body must not add any. */
#define PADS_EACH_SITE(site, view)                                                                                     \
    for (size_t bucket = 0; bucket < (view)->bucket_count; bucket++)                                                   \
        for (pads_site *site = (view)->buckets[bucket]; site; site = site->next_in_bucket)

/* sites.c. Whatever returns NULL or false for want of memory has made that the view's failure. */

/* Whether it succeeds or not, the view must be closed. */
bool pads_view_open(pads_view *view, const char *folder, const pads_allocator *allocator);
void pads_view_close(pads_view *view);
bool pads_view_lacks_memory(pads_view *view);
/* Zeroed. */
void *pads_view_allocate(pads_view *view, size_t size);
char *pads_view_copy(pads_view *view, pads_string text);

uint32_t pads_name_hash(pads_string name);
bool pads_are_twins(pads_string a, pads_string b); /* equal but for the case of ASCII letters */
pads_site *pads_site_find(const pads_view *view, const pads_site *folder, pads_string name);
pads_site *pads_site_at(pads_view *view, pads_site *folder, pads_string name);
/* The sites whose names may be twins of `name` are among this one and those after it in its bucket. */
pads_site *pads_site_bucket(const pads_view *view, const pads_site *folder, pads_string name);
bool pads_site_is_within(const pads_site *site, const pads_site *folder);
/* Drops what the disk showed. */
void pads_site_forget(pads_view *view, pads_site *site);
/* Frees the sites that have no children and that `may_go` lets go, until there are none. */
void pads_view_sweep(pads_view *view, bool (*may_go)(pads_view *view, pads_site *site));

/* disk.c: system calls. Those that return an int return -1 or an errno on failure, as they say. */

/* A new descriptor for the folder at `path`, which is only good for looking up names; or -1. */
int pads_open_beneath(int root_fd, pads_string path);
/* The same for a site, but it stays the cache's. */
int pads_folder_fd(int root_fd, pads_open_folder *cache, const pads_site *folder);
void pads_folder_close(pads_open_folder *cache);
pads_stamp pads_stamp_at(int folder_fd, const char *name);
/* The stamp now, whatever the view has seen. */
pads_stamp pads_site_stamp(pads_view *view, const pads_site *site);
bool pads_stamps_equal(const pads_stamp *a, const pads_stamp *b);
bool pads_stamp_is_recent(const pads_view *view, const pads_stamp *stamp);
/* Reads up to `*size` bytes, and stores how many. Returns 0 or an errno. */
int pads_read_file(int folder_fd, const char *name, char *to, size_t *size);
/* Appends each name and a NUL. Returns 0 or an errno. */
int pads_read_names(int folder_fd, pads_buffer *names);
/* The target now, to be freed; or NULL. */
char *pads_read_link(pads_view *view, const pads_site *site);
pads_uint pads_hash_bytes(pads_bytes bytes);

/* view.c */

/* The change that decides what is at a site: its own or a folder's above it. NULL if the disk does. */
const pads_change *pads_view_change(const pads_view *view, const pads_site *site);
/* What is at a site, having noted that this aspect is read. */
const pads_stamp *pads_view_look(pads_view *view, pads_site *site, pads_aspect aspect);
static inline pads_site_kind pads_view_kind(pads_view *view, pads_site *site) {
    return pads_view_look(view, site, PADS_KIND)->kind;
}
/* Of a link. */
const char *pads_view_target(pads_view *view, pads_site *site);
/* Notes the hash of a recent file that has been read. */
void pads_view_note_hash(pads_site *site, pads_uint hash);
/* Appends a file's bytes. Returns 0 or an errno. */
int pads_view_read(pads_view *view, pads_site *site, pads_buffer *bytes);

/* Each makes the folders above, and does nothing if there is nothing to change. `mode` may be NULL. */
bool pads_view_write(pads_view *view, pads_site *site, pads_site_kind kind, pads_bytes bytes, const uint32_t *mode);
/* Undoes the changes after `kept`, which may be NULL. */
void pads_view_undo(pads_view *view, const pads_change *kept);
/* Whether a change is one that committing would make. */
bool pads_change_counts(const pads_view *view, const pads_change *change);

/* listing.c */

/* Which names count. With neither member, all do. */
typedef struct pads_filter {
    const struct pads_regex *regex;
    const char *glob;
} pads_filter;

/* Whether it can be the name of a site. */
bool pads_is_plain_name(pads_string name);
bool pads_filter_passes(pads_filter filter, pads_string name);
/* Appends the names that pass, as sorted pads_strings that last until the folder is forgotten or a change is undone.
 * Returns 0 or an errno. */
int pads_view_list(pads_view *view, pads_site *folder, pads_filter filter, pads_buffer *names);
/* For a site that is absent: how many there are of its name in another case, and one of them. */
size_t pads_view_twins(pads_view *view, pads_site *site, pads_site **twin);
/* Whether an answer of those two would be different now. */
bool pads_listing_is_stale(pads_view *view, pads_site *folder, const pads_stamp *now);
/* The same, given that only this name may have come or gone. */
bool pads_listing_minds(pads_view *view, pads_site *folder, pads_string name);
void pads_listing_forget(pads_view *view, pads_site *folder);

/* resolve.c */

typedef struct pads_route {
    pads_string path;
    bool is_from_data; /* so it must not go up */
    bool is_exact;     /* it is from a listing, so no twin will do */
    bool keeps_link;   /* a link at its end is not followed */

    pads_site *site;       /* NULL if there is a problem */
    pads_site *named;      /* the site before a link at the end was followed */
    const pads_site *twin; /* one that stood in for a name, if any did */
    const char *problem;   /* what is said of the path, such as "is empty" */
} pads_route;

void pads_view_resolve(pads_view *view, pads_site *from, pads_route *route);

/* validate.c */

/* A bit for each aspect that was read and has changed on the disk since. The site gets its new stamp, unless it
 * is of another kind now. */
unsigned pads_site_staleness(pads_view *view, pads_site *site);
/* Such a site, or NULL if all that was read is still so. */
const pads_site *pads_view_find_stale(pads_view *view);

#endif
