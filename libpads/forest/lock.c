/* The locks are flock's, which hold between threads too and end with their process. One on the store's own folder is a
 * gate, held only while waiting for the other: a writer that waits there keeps new readers out, and so gets its turn.
 */
#include "forest/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char lock_name[] = "lock";

static bool wait_for(int fd, int operation) {
    while (flock(fd, operation) != 0)
        if (errno != EINTR)
            return false;
    return true;
}

static int open_own_folder(const pads_view *view) {
    return openat(view->root_fd, PADS_OWN_FOLDER, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

/* Whoever may change the store's root may use its own folder. */
static int make_own_folder(const pads_view *view) {
    pads_stamp root = pads_stamp_at(view->root_fd, ".");
    mode_t mode = root.mode & ~(mode_t)S_ISVTX;
    bool is_new = mkdirat(view->root_fd, PADS_OWN_FOLDER, mode) == 0;
    int fd = is_new || errno == EEXIST ? open_own_folder(view) : -1;
    if (fd >= 0 && is_new && fchown(fd, root.owner, root.group) != 0 && fchown(fd, (uid_t)-1, root.group) != 0)
        errno = 0; /* it stays its maker's */
    if (fd >= 0 && is_new)
        fchmod(fd, mode);
    return fd;
}

/* The folder is durable before there is a lock, and so before anything in it counts. */
static int make_lock_file(const pads_view *view, int folder_fd) {
    const mode_t readable = S_IRUSR | S_IRGRP | S_IROTH;
    int fd = fsync(view->root_fd) == 0
                 ? openat(folder_fd, lock_name, O_RDONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, readable)
                 : -1;
    if (fd >= 0)
        fchmod(fd, readable);
    return fd;
}

static bool take(pads_lock *lock, const pads_view *view, pads_lock_mode mode, pads_error *error) {
    bool may_make = mode == PADS_EXCLUSIVE;
    int operation = may_make ? LOCK_EX : LOCK_SH;
    int folder_fd = open_own_folder(view);
    folder_fd = folder_fd < 0 && errno == ENOENT && may_make ? make_own_folder(view) : folder_fd;
    int fd = folder_fd < 0 ? -1 : openat(folder_fd, lock_name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    fd = fd < 0 && folder_fd >= 0 && errno == ENOENT && may_make ? make_lock_file(view, folder_fd) : fd;
    if (fd >= 0 && wait_for(folder_fd, operation) && wait_for(fd, operation) && wait_for(folder_fd, LOCK_UN)) {
        *lock = (pads_lock){mode, folder_fd, fd};
        return true;
    }
    int failure = errno;
    if (fd >= 0)
        close(fd);
    if (folder_fd >= 0)
        close(folder_fd);
    return (failure == ENOENT && !may_make) ||
           pads_fail(error, PADS_ERROR_IO, "cannot lock %s/" PADS_OWN_FOLDER ": %s%s", view->folder, strerror(failure),
                     failure == EACCES && may_make ? "; a writer must be able to write to the store's root" : "");
}

bool pads_lock_acquire(pads_lock *lock, const pads_view *view, pads_lock_mode mode, pads_error *error) {
    pads_lock_release(lock);
    if (!take(lock, view, mode, error))
        return false;
    if (!pads_journal_exists(view))
        return true;
    if (mode == PADS_SHARED)
        return pads_lock_acquire(lock, view, PADS_EXCLUSIVE, error);
    if (pads_journal_recover(&(pads_workplace){view, lock->folder_fd, error}))
        return true;
    pads_lock_release(lock);
    return false;
}

/* A forked child may share the descriptor, so closing it is not enough. */
void pads_lock_release(pads_lock *lock) {
    if (lock->mode == PADS_UNLOCKED)
        return;
    flock(lock->fd, LOCK_UN);
    close(lock->fd);
    close(lock->folder_fd);
    lock->mode = PADS_UNLOCKED;
}

bool pads_lock_has_held(const pads_lock *lock, const pads_view *view) {
    return lock->mode != PADS_UNLOCKED || pads_stamp_at(view->root_fd, PADS_OWN_FOLDER "/lock").kind == PADS_ABSENT;
}
