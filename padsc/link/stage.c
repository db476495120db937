#include "link/stage.h"

#include "link/link.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Nothing larger is read to see whether it was generated. */
enum { LARGEST_PRODUCT = 1 << 30 };

bool link_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("padsc: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

static const char *published_path(const Stage *stage, const char *name) {
    return strcmp(stage->folder, ".") == 0 ? name : pool_format(stage->pool, "%s/%s", stage->folder, name);
}

static bool cannot_write(const Stage *stage, const char *name) {
    return link_error("cannot write %s: %s", published_path(stage, name), strerror(errno));
}

static bool make_folders(Stage *stage) {
    for (const char *end = stage->folder; *end;) {
        end += 1 + strcspn(end + 1, "/");
        const char *folder = pool_string(stage->pool, stage->folder, (size_t)(end - stage->folder));
        if (mkdir(folder, 0777) == 0)
            PUSH(stage->pool, stage->made_folders, folder);
        else if (errno != EEXIST)
            return link_error("cannot make the folder %s: %s", folder, strerror(errno));
    }
    return true;
}

bool stage_open(Stage *stage) {
    if (!make_folders(stage))
        return false;
    /* The C compiler must not take its name for a flag. */
    stage->path =
        mkdtemp(pool_format(stage->pool, "%s%s/.padsc-XXXXXX", *stage->folder == '/' ? "" : "./", stage->folder));
    return stage->path || link_error("cannot write in %s: %s", stage->folder, strerror(errno));
}

static void remove_with_files(const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(path);
}

void stage_close(Stage *stage) {
    if (stage->path)
        remove_with_files(stage->path);
    while (stage->made_folders.count > 0)
        rmdir(stage->made_folders.items[--stage->made_folders.count]);
}

const char *stage_path(const Stage *stage, const char *name) {
    return pool_format(stage->pool, "%s/%s", stage->path, name);
}

static bool write_new(const Stage *stage, const char *name, pads_string bytes, mode_t mode) {
    int fd = open(stage_path(stage, name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    FILE *stream = fd < 0 ? NULL : fdopen(fd, "wb");
    if (!stream)
        return cannot_write(stage, name);
    bool whole = fwrite(bytes.data, 1, bytes.length, stream) == bytes.length;
    return (fclose(stream) == 0 && whole) || cannot_write(stage, name);
}

bool stage_write(const Stage *stage, const char *name, pads_string text) { return write_new(stage, name, text, 0666); }

bool stage_link(const Stage *stage, const char *program, const char *name) {
    if (link(stage_path(stage, program), stage_path(stage, name)) == 0)
        return true;
    pads_string bytes = read_file(stage->pool, stage_path(stage, program));
    return bytes.data ? write_new(stage, name, bytes, 0777) : cannot_write(stage, name);
}

pads_string read_file(Pool *pool, const char *path) {
    pads_string bytes = {NULL, 0};
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return bytes;
    struct stat file;
    if (fstat(fileno(stream), &file) == 0) {
        char *data = pool_allocate(pool, (size_t)file.st_size + 1);
        bytes.length = fread(data, 1, (size_t)file.st_size, stream);
        bytes.data = ferror(stream) ? NULL : data;
    }
    int failure = errno;
    fclose(stream);
    errno = failure;
    return bytes;
}

/* A source has the mark in its first line; a program has it as a string, with its NUL. */
static bool has_mark(pads_string bytes) {
    return bytes.data && (memmem(bytes.data, strcspn(bytes.data, "\n"), GENERATED_MARK, strlen(GENERATED_MARK)) ||
                          memmem(bytes.data, bytes.length, GENERATED_MARK, sizeof GENERATED_MARK));
}

bool stage_may_publish(const Stage *stage, const char *name) {
    const char *path = published_path(stage, name);
    struct stat file;
    if (lstat(path, &file) != 0)
        return errno == ENOENT || cannot_write(stage, name);
    return (S_ISREG(file.st_mode) && file.st_size <= LARGEST_PRODUCT && has_mark(read_file(stage->pool, path))) ||
           link_error("%s is in the way, and padsc did not generate it; move it, or name another folder with -o", path);
}

bool stage_publish(const Stage *stage, const char *name) {
    return rename(stage_path(stage, name), published_path(stage, name)) == 0 || cannot_write(stage, name);
}
