/* Writing the journal, and doing what it says. */
#include "forest/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define JOURNAL "journal"
#define UNFINISHED_JOURNAL "new-journal"
#define HEADING "pads journal "

static const char *const step_words[] = {[PADS_PUT] = "put ", [PADS_COPY] = "copy ", [PADS_DELETE] = "delete "};

void pads_staged_name(char name[PADS_STAGED_NAME_SIZE], size_t step) {
    snprintf(name, PADS_STAGED_NAME_SIZE, "new-%zu", step);
}

bool pads_cannot_change(const pads_workplace *place, const char *path) {
    return pads_fail(place->error, PADS_ERROR_IO, "cannot write %s/%s: %s", place->view->folder, path, strerror(errno));
}

bool pads_journal_exists(const pads_view *view) {
    return pads_stamp_at(view->root_fd, PADS_OWN_FOLDER "/" JOURNAL).kind == PADS_A_FILE;
}

bool pads_close_after(int fd, bool succeeded) {
    int failure = errno;
    bool is_closed = fd >= 0 && close(fd) == 0;
    errno = succeeded && fd >= 0 ? errno : failure;
    return succeeded && is_closed;
}

bool pads_write_all(int fd, pads_bytes bytes) {
    for (size_t done = 0; done < bytes.length;) {
        ssize_t size = write(fd, bytes.data + done, bytes.length - done);
        if (size < 0 && errno != EINTR)
            return false;
        done += size < 0 ? 0 : (size_t)size;
    }
    return true;
}

bool pads_sync_folder(int folder_fd, const char *name) {
    int fd = openat(folder_fd, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    return pads_close_after(fd, fd >= 0 && fsync(fd) == 0);
}

static void remove_tree(const pads_allocator *allocator, int folder_fd, const char *name);

static void remove_within(const pads_allocator *allocator, int folder_fd, bool only_leftovers) {
    pads_buffer names = {.allocator = allocator};
    pads_read_names(folder_fd, &names);
    for (size_t at = 0; at < names.length; at += strlen(names.data + at) + 1) {
        const char *name = names.data + at;
        if (!only_leftovers || strncmp(name, "new-", 4) == 0 || strncmp(name, "old-", 4) == 0)
            remove_tree(allocator, folder_fd, name);
    }
    pads_buffer_release(&names);
}

static void remove_tree(const pads_allocator *allocator, int folder_fd, const char *name) {
    int fd = unlinkat(folder_fd, name, 0) == 0
                 ? -1
                 : openat(folder_fd, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (fd < 0)
        return;
    fchmod(fd, S_IRWXU);
    remove_within(allocator, fd, false);
    remove_tree(allocator, fd, PADS_OWN_FOLDER);
    close(fd);
    unlinkat(folder_fd, name, AT_REMOVEDIR);
}

void pads_journal_tidy(const pads_workplace *place) { remove_within(place->view->allocator, place->folder_fd, true); }

static bool read_whole(const pads_workplace *place, const char *name, pads_buffer *bytes) {
    pads_stamp stamp = pads_stamp_at(place->folder_fd, name);
    char *room = pads_buffer_reserve(bytes, stamp.size);
    bytes->length = room ? stamp.size : 0;
    errno = !room           ? ENOMEM
            : stamp.failure ? stamp.failure
                            : pads_read_file(place->folder_fd, name, room, &bytes->length);
    return errno == 0;
}

static bool copy_over(const pads_workplace *place, const char *staged, int folder_fd, const char *name) {
    pads_buffer bytes = {.allocator = place->view->allocator};
    int fd = read_whole(place, staged, &bytes) ? openat(folder_fd, name, O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC)
                                               : -1;
    bool copied = pads_close_after(fd, fd >= 0 && pads_write_all(fd, pads_buffer_string(&bytes)) &&
                                           ftruncate(fd, (off_t)bytes.length) == 0 && fsync(fd) == 0);
    pads_buffer_release(&bytes);
    return copied;
}

/* What is in the way goes into the store's own folder, where nothing sees it. */
static bool move_away(const pads_workplace *place, int folder_fd, const char *name, size_t step) {
    char old[PADS_STAGED_NAME_SIZE];
    snprintf(old, sizeof old, "old-%zu", step);
    return renameat(folder_fd, name, place->folder_fd, old) == 0 || errno == ENOENT;
}

/* If the staged file is gone, it has been put in its place before. Only a file or a link can replace another at once.
 */
static bool put(const pads_workplace *place, const char *staged, int folder_fd, const char *name, size_t step) {
    pads_stamp new = pads_stamp_at(place->folder_fd, staged), old = pads_stamp_at(folder_fd, name);
    errno = new.failure ? new.failure : old.failure;
    if (new.kind == PADS_ABSENT || errno)
        return !errno;
    bool is_in_the_way = old.kind != PADS_ABSENT && (old.kind == PADS_A_FOLDER || new.kind == PADS_A_FOLDER);
    return (!is_in_the_way || move_away(place, folder_fd, name, step)) &&
           renameat(place->folder_fd, staged, folder_fd, name) == 0;
}

static bool take_step(const pads_workplace *place, const pads_step *step, size_t number, int folder_fd) {
    const char *slash = strrchr(step->path, '/'), *name = slash ? slash + 1 : step->path;
    char staged[PADS_STAGED_NAME_SIZE];
    pads_staged_name(staged, number);
    if (step->kind == PADS_DELETE)
        return move_away(place, folder_fd, name, number);
    return step->kind == PADS_COPY ? copy_over(place, staged, folder_fd, name)
                                   : put(place, staged, folder_fd, name, number);
}

/* A folder is synced after the last of a run of steps in it. */
static bool take_steps(const pads_workplace *place, const pads_step *steps, size_t count) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        pads_string folder = pads_folder_of(steps[first].path);
        int fd = pads_open_beneath(place->view->root_fd, folder);
        bool is_done = fd >= 0;
        for (; is_done && end < count && pads_string_equal(pads_folder_of(steps[end].path), folder); end++)
            is_done = take_step(place, &steps[end], end, fd);
        if (!pads_close_after(fd, is_done && pads_sync_folder(fd, ".")))
            return pads_cannot_change(place, steps[end > first ? end - 1 : first].path);
    }
    return true;
}

/* The journal is durable before the first step, and gone for good before another commit stages anything. */
static bool replay(const pads_workplace *place, const pads_step *steps, size_t count) {
    pads_error cause;
    pads_workplace quiet = {place->view, place->folder_fd, &cause};
    if ((fsync(place->folder_fd) == 0 || pads_cannot_change(&quiet, PADS_OWN_FOLDER)) &&
        take_steps(&quiet, steps, count) &&
        ((unlinkat(place->folder_fd, JOURNAL, 0) == 0 && fsync(place->folder_fd) == 0) ||
         pads_cannot_change(&quiet, PADS_OWN_FOLDER))) {
        pads_journal_tidy(place);
        return true;
    }
    return pads_fail(place->error, cause.status,
                     "%s; a commit is recorded, and whoever opens the store next finishes it", cause.message);
}

static bool write_journal(const pads_workplace *place, const pads_step *steps, size_t count) {
    const mode_t readable = S_IRUSR | S_IRGRP | S_IROTH;
    pads_buffer text = {.allocator = place->view->allocator};
    pads_buffer_printf(&text, HEADING "%d\n", PADS_JOURNAL_VERSION);
    for (size_t i = 0; i < count; i++)
        pads_buffer_printf(&text, "%s%zu %s\n", step_words[steps[i].kind], strlen(steps[i].path), steps[i].path);
    pads_buffer_put(&text, "end\n");
    errno = ENOMEM;
    int fd = text.failed
                 ? -1
                 : openat(place->folder_fd, UNFINISHED_JOURNAL, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, readable);
    bool is_written = pads_close_after(fd, fd >= 0 && fchmod(fd, readable) == 0 &&
                                               pads_write_all(fd, pads_buffer_string(&text)) && fsync(fd) == 0);
    pads_buffer_release(&text);
    return is_written && fsync(place->folder_fd) == 0 &&
           renameat(place->folder_fd, UNFINISHED_JOURNAL, place->folder_fd, JOURNAL) == 0;
}

/* One rename is atomic by itself. */
bool pads_journal_commit(const pads_workplace *place, const pads_step *steps, size_t count, bool is_one_rename) {
    if (!is_one_rename && write_journal(place, steps, count))
        return replay(place, steps, count);
    bool is_done =
        is_one_rename ? take_steps(place, steps, count) : pads_cannot_change(place, PADS_OWN_FOLDER "/" JOURNAL);
    if (!is_done || steps->kind == PADS_DELETE)
        pads_journal_tidy(place);
    return is_done;
}

static bool take_word(char **at, const char *word) {
    bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

static bool is_plain_path(const char *path) {
    size_t length = strcspn(path, "/");
    return pads_is_plain_name((pads_string){path, length}) && (!path[length] || is_plain_path(path + length + 1));
}

/* The text ends in a NUL. The path is made to end in one too. */
static bool read_step(char **at, pads_step *step) {
    step->kind = PADS_PUT;
    while (!take_word(at, step_words[step->kind]))
        if (step->kind++ == PADS_DELETE)
            return false;
    size_t length = strtoull(*at, at, 10);
    if (!take_word(at, " ") || length == SIZE_MAX || strnlen(*at, length + 1) <= length || (*at)[length] != '\n')
        return false;
    step->path = *at;
    (*at)[length] = '\0';
    *at += length + 1;
    return is_plain_path(step->path);
}

static bool read_journal(const pads_workplace *place, char *at, pads_buffer *steps) {
    const char *folder = place->view->folder;
    unsigned long version = take_word(&at, HEADING) ? strtoul(at, &at, 10) : 0;
    if (version > PADS_JOURNAL_VERSION)
        return pads_fail(place->error, PADS_ERROR_IO,
                         "%s has an unfinished commit of a later release (journal version %lu), which must finish it",
                         folder, version);
    bool is_sound = version > 0 && take_word(&at, "\n");
    for (pads_step step; is_sound && strcmp(at, "end\n") != 0;)
        if ((is_sound = read_step(&at, &step)))
            pads_buffer_append(steps, &step, sizeof step);
    if (!is_sound)
        return pads_fail(place->error, PADS_ERROR_IO,
                         "%s/" PADS_OWN_FOLDER "/" JOURNAL " is damaged, so its commit cannot be finished", folder);
    return !steps->failed || pads_fail_memory(place->error);
}

bool pads_journal_recover(const pads_workplace *place) {
    pads_buffer text = {.allocator = place->view->allocator}, steps = text;
    bool is_read = read_whole(place, JOURNAL, &text) ||
                   pads_fail(place->error, PADS_ERROR_IO, "%s/" PADS_OWN_FOLDER "/" JOURNAL ": %s", place->view->folder,
                             strerror(errno));
    char *start = (char *)pads_buffer_c_string(&text);
    bool is_done = is_read && (!text.failed || pads_fail_memory(place->error)) && read_journal(place, start, &steps) &&
                   replay(place, (const pads_step *)steps.data, steps.length / sizeof(pads_step));
    pads_buffer_release(&text);
    pads_buffer_release(&steps);
    return is_done;
}
