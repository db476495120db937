#include "source/origin.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MILLISECONDS_IN_A_MOMENT = 50 };

static bool fail_to_read(pads_error *error, int number) {
    return pads_fail(error, PADS_ERROR_IO, "cannot read: %s", strerror(number));
}

static bool fail_as_shrunk(pads_error *error) {
    return pads_fail(error, PADS_ERROR_IO, "the file shrank while it was being read");
}

static ssize_t read_file(const pads_origin *origin, uint64_t offset, char *to, size_t size) {
    ssize_t count = 0;
    do
        count = pread(origin->fd, to, size, (off_t)(origin->start + offset));
    while (count < 0 && errno == EINTR);
    return count;
}

/* Takes what a system call returned, and gives the number of bytes. */
static size_t advance(pads_origin *origin, ssize_t count) {
    if (count < 0) {
        fail_to_read(origin->stream.error, errno);
        origin->stream.flow = PADS_FLOW_BROKEN;
        return 0;
    }
    origin->position += (uint64_t)count;
    return (size_t)count;
}

static size_t within_limit(const pads_origin *origin, size_t room) {
    return origin->limit - origin->position < room ? (size_t)(origin->limit - origin->position) : room;
}

/* Some files, such as those under /proc, hold more or less than their size says, so only a change counts. */
static bool has_shrunk(const pads_origin *origin) {
    struct stat now;
    uint64_t known = origin->size && origin->position > origin->size ? origin->position : origin->size;
    return known && fstat(origin->fd, &now) == 0 && (uint64_t)now.st_size < origin->start + known;
}

static size_t pull_file(pads_stream *stream, char *to, size_t room) {
    pads_origin *origin = (pads_origin *)stream;
    ssize_t count = read_file(origin, origin->position, to, within_limit(origin, room));
    if (count == 0)
        stream->flow = PADS_FLOW_ENDED;
    if (count == 0 && has_shrunk(origin)) {
        fail_as_shrunk(stream->error);
        stream->flow = PADS_FLOW_BROKEN;
    }
    return advance(origin, count);
}

static void start_over(pads_origin *origin) { origin->start = origin->position = origin->recent_size = 0; }

static bool was_truncated(const pads_origin *origin) {
    char now[sizeof origin->recent];
    size_t size = origin->recent_size;
    ssize_t count = read_file(origin, origin->position - size, now, size);
    return count >= 0 && ((size_t)count < size || memcmp(now, origin->recent, size) != 0);
}

static void remember(pads_origin *origin, const char *bytes, size_t size) {
    size_t fresh = size < sizeof origin->recent ? size : sizeof origin->recent;
    size_t kept = sizeof origin->recent - fresh;
    kept = kept < origin->recent_size ? kept : origin->recent_size;
    memmove(origin->recent, origin->recent + origin->recent_size - kept, kept);
    memcpy(origin->recent + kept, bytes + size - fresh, fresh);
    origin->recent_size = kept + fresh;
}

/* A writer may keep the old file until it first writes to the new one, so an empty successor does not count. */
static bool has_successor(const pads_origin *origin) {
    struct stat held;
    struct stat named;
    return origin->path && fstat(origin->fd, &held) == 0 && stat(origin->path, &named) == 0 &&
           (held.st_ino != named.st_ino || held.st_dev != named.st_dev) && S_ISREG(named.st_mode) && named.st_size > 0;
}

static ssize_t read_successor(pads_origin *origin, char *to, size_t room) {
    int fd = open(origin->path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return errno == ENOENT ? 0 : -1;
    close(origin->fd);
    origin->fd = fd;
    start_over(origin);
    return read_file(origin, 0, to, room);
}

static size_t pull_growing_file(pads_stream *stream, char *to, size_t room) {
    pads_origin *origin = (pads_origin *)stream;
    bool rotated = has_successor(origin); /* asked first, so that the old file's last bytes are not missed */
    if (was_truncated(origin))
        start_over(origin);
    ssize_t count = read_file(origin, origin->position, to, room);
    size_t size = advance(origin, count == 0 && rotated ? read_successor(origin, to, room) : count);
    remember(origin, to, size);
    return size;
}

static bool is_readable(int fd, int milliseconds) {
    struct pollfd request = {.fd = fd, .events = POLLIN};
    return poll(&request, 1, milliseconds) > 0;
}

static size_t pull_pipe(pads_stream *stream, char *to, size_t room) {
    pads_origin *origin = (pads_origin *)stream;
    if (!is_readable(origin->fd, 0))
        return 0;
    ssize_t count = read(origin->fd, to, room);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return 0;
    if (count == 0)
        stream->flow = PADS_FLOW_ENDED;
    return advance(origin, count);
}

static size_t pull_memory(pads_stream *stream, char *to, size_t room) {
    pads_origin *origin = (pads_origin *)stream;
    size_t size = within_limit(origin, room);
    if (size)
        memcpy(to, origin->memory + origin->position, size);
    else
        stream->flow = PADS_FLOW_ENDED;
    return advance(origin, (ssize_t)size);
}

/* What the caller feeds goes straight to the bytes ahead. */
static size_t pull_nothing(pads_stream *stream, char *to, size_t room) { // NOLINT(readability-non-const-parameter)
    (void)stream, (void)to, (void)room;
    return 0;
}

static void release(pads_stream *stream) {
    pads_origin *origin = (pads_origin *)stream;
    if (origin->path && origin->fd >= 0)
        close(origin->fd);
    else if (origin->kind == PADS_FROM_FILE || origin->kind == PADS_FROM_GROWING_FILE)
        lseek(origin->fd, (off_t)(origin->start + origin->position), SEEK_SET); /* as read() would have left it */
    pads_free(stream->allocator, origin->path);
}

void pads_origin_init(pads_origin *origin, const pads_allocator *allocator, pads_error *error) {
    *origin = (pads_origin){
        .stream = {pull_nothing, release, .ahead.allocator = allocator, .allocator = allocator, .error = error},
        .kind = PADS_FROM_CALLER,
        .fd = -1,
        .limit = UINT64_MAX,
    };
}

bool pads_origin_use_fd(pads_origin *origin, int fd, bool follow) {
    struct stat status;
    origin->fd = fd;
    if (fstat(fd, &status) != 0)
        return fail_to_read(origin->stream.error, errno);
    if (S_ISDIR(status.st_mode))
        return fail_to_read(origin->stream.error, EISDIR);
    off_t start = S_ISREG(status.st_mode) ? lseek(fd, 0, SEEK_CUR) : -1;
    if (start < 0) {
        origin->kind = PADS_FROM_PIPE;
        origin->stream.pull = pull_pipe;
        return true;
    }
    origin->kind = follow ? PADS_FROM_GROWING_FILE : PADS_FROM_FILE;
    origin->stream.pull = follow ? pull_growing_file : pull_file;
    origin->start = (uint64_t)start;
    origin->size = status.st_size > start ? (uint64_t)(status.st_size - start) : 0;
    return true;
}

bool pads_origin_open(pads_origin *origin, const char *path, bool follow) {
    size_t size = strlen(path) + 1;
    origin->path = pads_allocate(origin->stream.allocator, size);
    if (!origin->path)
        return pads_fail_memory(origin->stream.error);
    memcpy(origin->path, path, size);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return pads_fail(origin->stream.error, PADS_ERROR_IO, "cannot open: %s", strerror(errno));
    return pads_origin_use_fd(origin, fd, follow);
}

void pads_origin_use_memory(pads_origin *origin, const void *bytes, size_t size) {
    origin->kind = PADS_FROM_MEMORY;
    origin->stream.pull = pull_memory;
    origin->memory = bytes;
    origin->size = origin->limit = size;
}

bool pads_origin_wait(const pads_origin *origin) {
    /* A file is always readable, and poll() only sleeps on a negative descriptor. */
    return is_readable(origin->kind == PADS_FROM_PIPE ? origin->fd : -1, MILLISECONDS_IN_A_MOMENT);
}

bool pads_origin_read_at(const pads_origin *origin, uint64_t offset, char *to, size_t size, pads_error *error) {
    if (origin->kind == PADS_FROM_MEMORY) {
        memcpy(to, origin->memory + offset, size);
        return true;
    }
    for (size_t done = 0; done < size;) {
        ssize_t count = read_file(origin, offset + done, to + done, size - done);
        if (count <= 0)
            return count ? fail_to_read(error, errno) : fail_as_shrunk(error);
        done += (size_t)count;
    }
    return true;
}

void pads_origin_select(pads_origin *origin, uint64_t from, uint64_t to) {
    pads_stream_drop(&origin->stream, pads_stream_ahead(&origin->stream).length);
    if (origin->stream.flow == PADS_FLOW_ENDED)
        origin->stream.flow = PADS_FLOW_OPEN;
    origin->position = from;
    origin->limit = to;
}
