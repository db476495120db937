/* Reading the disk, never through a link. */
#include "forest/view.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#ifdef O_PATH
enum { FOR_LOOKUP = O_PATH };
#else
enum { FOR_LOOKUP = O_RDONLY };
#endif

/* How long a file system may give the same time to different changes: one with whole seconds, and any other. */
enum { COARSE_TICK_MS = 2000, FINE_TICK_MS = 50 };

static int open_within(int folder_fd, pads_string name) {
    char own[NAME_MAX + 1];
    if (name.length > NAME_MAX) {
        errno = ENAMETOOLONG;
        return -1;
    }
    memcpy(own, name.data, name.length);
    own[name.length] = '\0';
    return openat(folder_fd, own, FOR_LOOKUP | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

int pads_open_beneath(int root_fd, pads_string path) {
    int fd = root_fd;
    const char *at = path.data, *end = at + path.length;
    do {
        const char *slash = memchr(at, '/', (size_t)(end - at));
        int inner = open_within(fd, at == end ? pads_string_of(".") : pads_string_between(at, slash ? slash : end));
        int failure = errno;
        if (fd != root_fd)
            close(fd);
        errno = failure;
        fd = inner;
        at = slash ? slash + 1 : end;
    } while (fd >= 0 && at < end);
    return fd;
}

void pads_folder_close(pads_open_folder *cache) {
    if (cache->site)
        close(cache->fd);
    cache->site = NULL;
}

int pads_folder_fd(int root_fd, pads_open_folder *cache, const pads_site *folder) {
    if (!folder->parent || cache->site == folder)
        return folder->parent ? cache->fd : root_fd;
    int fd = cache->site == folder->parent ? open_within(cache->fd, folder->name)
                                           : pads_open_beneath(root_fd, pads_string_of(folder->path));
    if (fd >= 0) {
        pads_folder_close(cache);
        *cache = (pads_open_folder){folder, fd};
    }
    return fd;
}

pads_stamp pads_stamp_at(int folder_fd, const char *name) {
    struct stat file;
    if (folder_fd < 0 || fstatat(folder_fd, name, &file, AT_SYMLINK_NOFOLLOW) != 0) {
        bool is_absent = errno == ENOENT || errno == ENOTDIR || errno == ELOOP;
        return is_absent ? (pads_stamp){.kind = PADS_ABSENT} : (pads_stamp){.kind = PADS_UNREACHABLE, .failure = errno};
    }
    pads_site_kind kind = S_ISREG(file.st_mode)   ? PADS_A_FILE
                          : S_ISDIR(file.st_mode) ? PADS_A_FOLDER
                          : S_ISLNK(file.st_mode) ? PADS_A_LINK
                                                  : PADS_OTHER;
    return (pads_stamp){kind,        0,           file.st_mode & ALLPERMS, file.st_uid,
                        file.st_gid, file.st_ino, (uint64_t)file.st_size,  file.st_mtim,
                        file.st_ctim};
}

pads_stamp pads_site_stamp(pads_view *view, const pads_site *site) {
    if (!site->parent)
        return pads_stamp_at(view->root_fd, ".");
    return pads_stamp_at(pads_folder_fd(view->root_fd, &view->open_folder, site->parent), site->name.data);
}

static bool times_equal(struct timespec a, struct timespec b) { return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec; }

bool pads_stamps_equal(const pads_stamp *a, const pads_stamp *b) {
    return a->kind == b->kind && a->mode == b->mode && a->owner == b->owner && a->group == b->group &&
           a->inode == b->inode && a->size == b->size && times_equal(a->modified, b->modified) &&
           times_equal(a->changed, b->changed);
}

bool pads_stamp_is_recent(const pads_view *view, const pads_stamp *stamp) {
    double age_ms = 1e3 * ((double)view->began.tv_sec - (double)stamp->changed.tv_sec) +
                    1e-6 * (double)(view->began.tv_nsec - stamp->changed.tv_nsec);
    return age_ms <= (stamp->changed.tv_nsec ? FINE_TICK_MS : COARSE_TICK_MS);
}

/* If a pipe has taken the file's place, this does not wait for it. */
int pads_read_file(int folder_fd, const char *name, char *to, size_t *size) {
    int fd = folder_fd < 0 ? -1 : openat(folder_fd, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    int failure = fd < 0 ? errno : 0;
    size_t done = 0;
    for (ssize_t got = 1; !failure && got != 0 && done < *size;) {
        got = read(fd, to + done, *size - done);
        failure = got < 0 && errno != EINTR ? errno : 0;
        done += got > 0 ? (size_t)got : 0;
    }
    if (fd >= 0)
        close(fd);
    *size = done;
    return failure;
}

int pads_read_names(int folder_fd, pads_buffer *names) {
    int fd = folder_fd < 0 ? -1 : openat(folder_fd, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = fd < 0 ? NULL : fdopendir(fd);
    int failure = errno;
    if (!folder) {
        if (fd >= 0)
            close(fd);
        return failure;
    }
    for (const struct dirent *entry = NULL; errno = 0, (entry = readdir(folder));)
        if (pads_is_plain_name(pads_string_of(entry->d_name)))
            pads_buffer_append(names, entry->d_name, strlen(entry->d_name) + 1);
    failure = names->failed ? ENOMEM : errno;
    closedir(folder);
    return failure;
}

char *pads_read_link(pads_view *view, const pads_site *site) {
    char target[PATH_MAX];
    ssize_t length = readlinkat(pads_folder_fd(view->root_fd, &view->open_folder, site->parent), site->name.data,
                                target, sizeof target);
    return length < 0 ? NULL : pads_view_copy(view, (pads_string){target, (size_t)length});
}

/* It is never 0. */
pads_uint pads_hash_bytes(pads_bytes bytes) {
    XXH128_hash_t hash = XXH3_128bits(bytes.data, bytes.length);
    return (pads_uint)hash.high64 << 64 | hash.low64 | 1;
}
