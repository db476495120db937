/* follow_watch TOOL STORE FILE UPDATES: runs `TOOL watch`, and changes a number in FILE so many times. It gives the
 * mean seconds from a write to the end of its line of JSON, and fails if an update reads another file too. */
#define _POSIX_C_SOURCE 200809L

#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { TOOL = 1, STORE, FILE_NAME, UPDATES, ARGUMENTS, LARGEST_FILE = 1 << 16 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Counts up the number that starts the last line, in its own digits. */
static bool change(const char *path) {
    static char text[LARGEST_FILE];
    int fd = open(path, O_RDWR);
    ssize_t size = read(fd, text, sizeof text - 1), at = size - 1;
    if (size < 2)
        return false;
    text[size] = '\0';
    while (at > 0 && text[at - 1] != '\n')
        at--;
    at += (ssize_t)strspn(text + at, " ");
    for (at += (ssize_t)strspn(text + at, "0123456789.") - 1; at >= 0 && (text[at] == '9' || text[at] == '.'); at--)
        text[at] = text[at] == '9' ? '0' : '.';
    if (at >= 0 && text[at] >= '0')
        text[at]++;
    return pwrite(fd, text, (size_t)size, 0) == size && close(fd) == 0;
}

static FILE *start_watch(char **argv, long updates) {
    int ends[2];
    char count[32];
    snprintf(count, sizeof count, "%ld", updates + 1);
    if (pipe(ends) != 0)
        return NULL;
    if (fork() == 0) {
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        execl(argv[TOOL], argv[TOOL], "watch", "--format", "json", "--updates", count, argv[STORE], (char *)NULL);
        _exit(2);
    }
    close(ends[1]);
    return fdopen(ends[0], "r");
}

int main(int argc, char **argv) {
    long updates = argc == ARGUMENTS ? strtol(argv[UPDATES], NULL, 10) : 0;
    FILE *lines = updates > 0 ? start_watch(argv, updates) : NULL;
    char *line = NULL;
    size_t size = 0;
    bool is_well = lines && getline(&line, &size, lines) > 0 && chdir(argv[STORE]) == 0;
    double began = now();
    for (long i = 0; is_well && i < updates; i++)
        is_well = change(argv[FILE_NAME]) && getline(&line, &size, lines) > 0 &&
                  strstr(line, "\"files_read\": 1, \"errors\": []");
    if (is_well) {
        fprintf(stderr, "%f seconds\n", (now() - began) / (double)updates);
        printf("%ld records\n", strtol(strstr(line, "\"records\":") + strlen("\"records\":"), NULL, 10));
        wait(NULL);
    }
    free(line);
    return is_well ? 0 : 2;
}
