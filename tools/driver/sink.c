/* Outputs. A regular file is written under a temporary name and renamed when the run has succeeded. */
#include "driver.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

struct pads_sink {
    int fd;
    bool is_terminal;
    char *temporary; /* NULL if it is written in place */
    char *target;    /* the name behind any symbolic links */
    pads_sink *older;
    char name[];
};

typedef struct made_folder {
    struct made_folder *older;
    char path[];
} made_folder;

static char *beside(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    char *joined;
    return asprintf(&joined, "%.*s%s", slash && *name != '/' ? (int)(slash + 1 - path) : 0, path, name) < 0 ? NULL
                                                                                                            : joined;
}

/* Unlike realpath, this accepts a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int links = 0; current && links < MOST_LINKS; links++) {
        char content[PATH_MAX];
        ssize_t length = readlink(current, content, sizeof content - 1);
        if (length < 0)
            break;
        content[length] = '\0';
        char *next = beside(current, content);
        free(current);
        current = next;
    }
    return current;
}

static int create_temporary(pads_sink *sink, const struct stat *replaced) {
    for (unsigned attempt = 0;; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".pads-%ld-%u.tmp", (long)getpid(), attempt);
        char *path = beside(sink->target, name);
        int fd = path ? open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaced ? 0600 : 0666) : -1;
        if (fd >= 0) {
            sink->temporary = path;
            if (replaced)
                fchmod(fd, replaced->st_mode & 0777);
            return fd;
        }
        free(path);
        if (errno != EEXIST)
            return -1;
    }
}

static bool is_open_as(int fd, const struct stat *file) {
    struct stat opened;
    return fstat(fd, &opened) == 0 && opened.st_dev == file->st_dev && opened.st_ino == file->st_ino;
}

static int open_file(pads_driver *driver, pads_sink *sink) {
    struct stat file;
    bool exists = stat(sink->name, &file) == 0;
    if (exists ? access(sink->name, W_OK) != 0 : errno != ENOENT || !*sink->name)
        return -1;
    for (int fd = STDOUT_FILENO; exists && fd <= STDERR_FILENO; fd++)
        if (is_open_as(fd, &file))
            return dup(fd);
    /* A followed file has no end at which the output could appear. */
    if (driver->request.options.follow || (exists && !S_ISREG(file.st_mode)))
        return open(sink->name, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    sink->target = follow_links(sink->name);
    pthread_mutex_lock(&driver->lock);
    int fd = sink->target ? create_temporary(sink, exists ? &file : NULL) : -1;
    pthread_mutex_unlock(&driver->lock);
    return fd;
}

static const char *last_name(const char *path) { return strrchr(path, '/') ? strrchr(path, '/') + 1 : path; }

/* The files may not be there yet, but their folders are. */
static bool is_same_target(const char *a, const char *b) {
    char folders[2][PATH_MAX];
    struct stat found[2];
    snprintf(folders[0], PATH_MAX, "%.*s.", (int)(last_name(a) - a), a);
    snprintf(folders[1], PATH_MAX, "%.*s.", (int)(last_name(b) - b), b);
    return strcmp(last_name(a), last_name(b)) == 0 && stat(folders[0], &found[0]) == 0 &&
           stat(folders[1], &found[1]) == 0 && found[0].st_dev == found[1].st_dev && found[0].st_ino == found[1].st_ino;
}

static bool shares_target(const pads_sink *sink) {
    for (const pads_sink *other = sink->older; other && sink->target; other = other->older)
        if (other->target && is_same_target(other->target, sink->target))
            return true;
    return false;
}

static void fail_on(pads_driver *driver, const pads_sink *sink) {
    pads_worker_fail(&driver->model, "cannot write %s: %s", sink->name, strerror(errno));
}

pads_sink *pads_sink_open(pads_driver *driver, const char *path) {
    bool is_standard = !path || strcmp(path, "-") == 0;
    const char *name = is_standard ? "standard output" : path;
    pads_sink *sink = calloc(1, sizeof *sink + strlen(name) + 1);
    if (!sink) {
        pads_worker_fail(&driver->model, "out of memory");
        return NULL;
    }
    memcpy(sink->name, name, strlen(name) + 1);
    pthread_mutex_lock(&driver->lock);
    sink->older = driver->sinks;
    driver->sinks = sink;
    pthread_mutex_unlock(&driver->lock);

    sink->fd = is_standard ? dup(STDOUT_FILENO) : open_file(driver, sink);
    if (sink->fd < 0)
        fail_on(driver, sink);
    else if (shares_target(sink))
        pads_worker_fail(&driver->model, "two outputs would be written to %s", name);
    else
        sink->is_terminal = isatty(sink->fd);
    return driver->failed ? NULL : sink;
}

pads_sink *pads_worker_create(pads_worker *worker, const char *path) { return pads_sink_open(worker->driver, path); }

bool pads_worker_create_folder(pads_worker *worker, const char *path) {
    pads_driver *driver = worker->driver;
    made_folder *folder = malloc(sizeof *folder + strlen(path) + 1);
    if (!folder) {
        pads_worker_fail(worker, "out of memory");
        return false;
    }
    memcpy(folder->path, path, strlen(path) + 1);
    pthread_mutex_lock(&driver->lock);
    int failure = mkdir(path, 0777) == 0 ? 0 : errno;
    folder->older = driver->folders;
    driver->folders = failure ? driver->folders : folder;
    pthread_mutex_unlock(&driver->lock);
    if (failure)
        free(folder);
    if (failure && failure != EEXIST)
        pads_worker_fail(worker, "cannot make the folder %s: %s", path, strerror(failure));
    return !driver->failed;
}

static bool write_all(int fd, const char *bytes, size_t size) {
    while (size) {
        ssize_t written = write(fd, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool pads_worker_write(pads_worker *worker, pads_sink *sink, pads_buffer *bytes) {
    pads_driver *driver = worker->driver;
    if (bytes->failed)
        pads_worker_fail(worker, "out of memory");
    if (driver->failed)
        return false;
    if (sink->is_terminal && bytes->length) {
        pthread_mutex_lock(&driver->lock);
        pads_console_erase(driver);
        driver->console.shows_progress = false;
        pthread_mutex_unlock(&driver->lock);
    }
    if (!write_all(sink->fd, bytes->data, bytes->length)) {
        driver->closed_pipe = errno == EPIPE;
        fail_on(driver, sink);
    }
    bytes->length = 0;
    return !driver->failed;
}

bool pads_worker_flush(pads_worker *worker) { return pads_worker_write(worker, worker->driver->output, &worker->out); }

void pads_sinks_abandon(pads_driver *driver) {
    for (const pads_sink *sink = driver->sinks; sink; sink = sink->older)
        if (sink->temporary)
            unlink(sink->temporary);
    for (const made_folder *folder = driver->folders; folder; folder = folder->older)
        rmdir(folder->path);
}

/* Returns the sink that could not be renamed, if any. */
static const pads_sink *publish(pads_driver *driver) {
    for (const pads_sink *sink = driver->sinks; sink; sink = sink->older)
        if (sink->temporary && rename(sink->temporary, sink->target) != 0)
            return sink;
    return NULL;
}

static void forget_folders(pads_driver *driver) {
    while (driver->folders) {
        made_folder *older = driver->folders->older;
        free(driver->folders);
        driver->folders = older;
    }
}

void pads_sinks_close(pads_driver *driver) {
    for (const pads_sink *sink = driver->sinks; sink; sink = sink->older)
        if (sink->fd >= 0 && close(sink->fd) != 0)
            fail_on(driver, sink);

    pthread_mutex_lock(&driver->lock);
    const pads_sink *stuck = driver->failed ? NULL : publish(driver);
    int cause = errno;
    if (driver->failed || stuck)
        pads_sinks_abandon(driver);
    pads_sink *sinks = driver->sinks;
    driver->sinks = NULL;
    forget_folders(driver);
    pthread_mutex_unlock(&driver->lock);

    errno = cause;
    if (stuck)
        fail_on(driver, stuck);
    while (sinks) {
        pads_sink *older = sinks->older;
        free(sinks->temporary);
        free(sinks->target);
        free(sinks);
        sinks = older;
    }
}
