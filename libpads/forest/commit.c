/* Staging a view's changes for the journal. A change replaces all below it, so the outermost ones are the steps, and
 * the others are built within them. Whatever could make a step fail is looked for now, while the commit can still
 * be called off. */
#include "forest/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, NEW_FOLDER_MODE = 0777 };

typedef struct {
    pads_workplace place;
    pads_view *view;
    pads_buffer steps, name;
    bool needs_journal;
} staging;

static const pads_site *outermost_changed(const pads_site *site) {
    const pads_site *outermost = site;
    for (; site; site = site->parent)
        outermost = site->change ? site : outermost;
    return outermost;
}

/* Where a change is staged, from the store's own folder. */
static const char *staged_path(staging *state, const pads_site *site) {
    const pads_site *outermost = outermost_changed(site);
    char step[PADS_STAGED_NAME_SIZE];
    pads_staged_name(step, outermost->change->step);
    state->name.length = 0;
    pads_buffer_put(&state->name, step);
    pads_buffer_put(&state->name, site->path + strlen(outermost->path));
    return pads_buffer_c_string(&state->name);
}

static bool may_write(int folder_fd, const char *name) { return faccessat(folder_fd, name, W_OK, AT_EACCESS) == 0; }

/* A rename cannot leave its file system, nor take another's file from a sticky folder. */
static bool may_replace(const staging *state, int folder_fd, const pads_site *site, const pads_stamp *old,
                        struct stat *folder) {
    struct stat own;
    if (folder_fd < 0 || fstat(folder_fd, folder) != 0 || fstat(state->place.folder_fd, &own) != 0 ||
        !may_write(folder_fd, "."))
        return false;
    bool is_guarded = old->kind != PADS_ABSENT && folder->st_mode & S_ISVTX && geteuid() != 0 &&
                      geteuid() != old->owner && geteuid() != folder->st_uid;
    errno = old->failure ? old->failure : folder->st_dev != own.st_dev ? EXDEV : is_guarded ? EPERM : 0;
    return !errno &&
           ((old->kind != PADS_A_FILE && old->kind != PADS_A_FOLDER) || may_write(folder_fd, site->name.data));
}

/* Gives a staged file the owner and the mode of the one that it replaces. If that owner cannot be given, the step
 * becomes a copy. The mode comes last, since a change of owner clears some of its bits. */
static bool inherit(int fd, const pads_change *change, const pads_stamp *old, pads_step *step) {
    bool replaces = old->kind == change->stamp.kind;
    if (replaces && fchown(fd, old->owner, old->group) != 0) {
        if (errno != EPERM || old->kind != PADS_A_FILE || (change->sets_mode && change->stamp.mode != old->mode))
            return false;
        step->kind = PADS_COPY;
    }
    return (!replaces && !change->sets_mode) || fchmod(fd, change->sets_mode ? change->stamp.mode : old->mode) == 0;
}

/* Until it has its mode, a file that replaces another is for its maker alone. */
static int create(int folder_fd, const char *path, const pads_change *change, const pads_stamp *old) {
    if (change->stamp.kind == PADS_A_FOLDER)
        return mkdirat(folder_fd, path, NEW_FOLDER_MODE) == 0
                   ? openat(folder_fd, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)
                   : -1;
    mode_t mode = old->kind == PADS_A_FILE || change->sets_mode ? S_IRUSR | S_IWUSR : NEW_FILE_MODE;
    return openat(folder_fd, path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
}

static bool build(staging *state, const pads_change *change, const pads_stamp *old, pads_step *step) {
    const char *path = staged_path(state, change->site);
    errno = ENOMEM;
    if (state->name.failed || state->steps.failed)
        return false;
    if (change->stamp.kind == PADS_A_LINK)
        return symlinkat(change->bytes, state->place.folder_fd, path) == 0;
    int fd = create(state->place.folder_fd, path, change, old);
    bool is_built = fd >= 0 && pads_write_all(fd, (pads_bytes){change->bytes, change->stamp.size}) &&
                    inherit(fd, change, old, step) && (change->stamp.kind == PADS_A_FOLDER || fsync(fd) == 0);
    return pads_close_after(fd, is_built);
}

/* What is new in a folder with the set-group-ID bit gets its group, if it can. */
static void join_group(staging *state, const pads_site *site, const struct stat *folder) {
    if (folder->st_mode & S_ISGID &&
        fchownat(state->place.folder_fd, staged_path(state, site), (uid_t)-1, folder->st_gid, AT_SYMLINK_NOFOLLOW) != 0)
        errno = 0;
}

static bool stage_step(staging *state, pads_change *change) {
    const pads_site *site = change->site;
    pads_site_kind kind = change->stamp.kind;
    pads_stamp old = pads_site_stamp(state->view, site);
    pads_step step = {kind == PADS_ABSENT ? PADS_DELETE : PADS_PUT, site->path};
    struct stat folder;
    change->step = state->steps.length / sizeof step;
    if (!may_replace(state, pads_folder_fd(state->view->root_fd, &state->view->open_folder, site->parent), site, &old,
                     &folder) ||
        (kind != PADS_ABSENT && !build(state, change, &old, &step)))
        return false;
    if (kind != PADS_ABSENT && old.kind != kind)
        join_group(state, site, &folder);
    bool is_in_the_way =
        kind != PADS_ABSENT && old.kind != PADS_ABSENT && (kind == PADS_A_FOLDER || old.kind == PADS_A_FOLDER);
    state->needs_journal |= change->step > 0 || step.kind == PADS_COPY || is_in_the_way;
    pads_buffer_append(&state->steps, &step, sizeof step);
    return true;
}

static bool stage_all(staging *state) {
    const pads_stamp nothing = {.kind = PADS_ABSENT};
    for (pads_change *change = state->view->oldest; change; change = change->newer) {
        bool is_step = outermost_changed(change->site) == change->site;
        if (pads_change_counts(state->view, change) &&
            !(is_step ? stage_step(state, change) : build(state, change, &nothing, &(pads_step){0})))
            return pads_cannot_change(&state->place, change->site->path);
    }
    for (const pads_change *change = state->view->oldest; change; change = change->newer)
        if (change->stamp.kind == PADS_A_FOLDER && pads_change_counts(state->view, change) &&
            !pads_sync_folder(state->place.folder_fd, staged_path(state, change->site)))
            return pads_cannot_change(&state->place, change->site->path);
    return (!state->steps.failed && !state->name.failed) || pads_fail_memory(state->place.error);
}

bool pads_commit_changes(pads_view *view, const pads_lock *lock, pads_error *error) {
    staging state = {
        {view, lock->folder_fd, error}, view, {.allocator = view->allocator}, {.allocator = view->allocator}, false};
    pads_journal_tidy(&state.place);
    bool is_done =
        (may_write(lock->folder_fd, ".") || pads_cannot_change(&state.place, PADS_OWN_FOLDER)) && stage_all(&state);
    size_t count = state.steps.length / sizeof(pads_step);
    if (!is_done)
        pads_journal_tidy(&state.place);
    else if (count > 0)
        is_done = pads_journal_commit(&state.place, (const pads_step *)state.steps.data, count, !state.needs_journal);
    pads_buffer_release(&state.steps);
    pads_buffer_release(&state.name);
    return is_done;
}
