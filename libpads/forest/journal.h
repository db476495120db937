/* The lock and the journal, which live in the store's own folder. doc/transactions.md gives their format.
 *
 * A commit puts each new file, link or tree into that folder as new-N, and then writes the journal, which says where
 * each goes. Once the journal has its name, the commit counts: whoever holds the lock next can finish it, since each
 * step can be done again. */
#ifndef PADS_FOREST_JOURNAL_H
#define PADS_FOREST_JOURNAL_H

#include "forest/view.h"

/* Every release finishes the journals of all those before it. */
enum { PADS_JOURNAL_VERSION = 1 };

typedef enum pads_lock_mode { PADS_UNLOCKED, PADS_SHARED, PADS_EXCLUSIVE } pads_lock_mode;

/* A zeroed lock is not held. */
typedef struct pads_lock {
    pads_lock_mode mode;
    int folder_fd, fd;
} pads_lock;

/* Waits for the lock, and then finishes any commit that was interrupted. A store that has never had a commit has no
 * lock, and a reader makes none: its lock then stays PADS_UNLOCKED. */
bool pads_lock_acquire(pads_lock *lock, const pads_view *view, pads_lock_mode mode, pads_error *error);
void pads_lock_release(pads_lock *lock);
/* Whether no commit can have begun since the lock was acquired. */
bool pads_lock_has_held(const pads_lock *lock, const pads_view *view);
bool pads_journal_exists(const pads_view *view);

typedef enum pads_step_kind {
    PADS_PUT,    /* new-N takes the path's place */
    PADS_COPY,   /* its bytes are written over the file's, which keeps an owner that a new file could not be given */
    PADS_DELETE, /* the path is moved away */
} pads_step_kind;

typedef struct pads_step {
    pads_step_kind kind;
    const char *path;
} pads_step;

/* The store, with its own folder open and its lock held exclusively. */
typedef struct pads_workplace {
    const pads_view *view;
    int folder_fd;
    pads_error *error;
} pads_workplace;

enum { PADS_STAGED_NAME_SIZE = 32 };

static inline pads_string pads_folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return pads_string_between(path, slash ? slash : path);
}

void pads_staged_name(char name[PADS_STAGED_NAME_SIZE], size_t step);
/* Says that `path` cannot be changed, and why: errno. Returns false. */
bool pads_cannot_change(const pads_workplace *place, const char *path);
/* Closes a descriptor, unless it is -1, and says whether that and what came before succeeded. */
bool pads_close_after(int fd, bool succeeded);
/* These, like that, leave the cause of a failure in errno. */
bool pads_write_all(int fd, pads_bytes bytes);
bool pads_sync_folder(int folder_fd, const char *name);

/* Removes what earlier commits have left in the store's own folder, as far as it can. */
void pads_journal_tidy(const pads_workplace *place);
/* Does the steps, whose new files are staged and synced, as one. */
bool pads_journal_commit(const pads_workplace *place, const pads_step *steps, size_t count, bool is_one_rename);
bool pads_journal_recover(const pads_workplace *place);

/* commit.c: makes the view's changes. The lock is held exclusively. */
bool pads_commit_changes(pads_view *view, const pads_lock *lock, pads_error *error);

#endif
