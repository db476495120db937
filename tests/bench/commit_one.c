/* commit_one transaction|bare STORE: changes one student's score again and again, and gives the seconds of all that.
 * A transaction opens the store, adds to the score, checks it against the maximum and commits. */
#define _POSIX_C_SOURCE 200809L

#include "grades.h"

#include <fcntl.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { COMMITS = 500 };

static bool add_a_point(void *context, pads_transaction *transaction, pads_error *error) {
    (void)context;
    return pads_zipper_assign(pads_zipper_root(transaction, &grades_spec_Grades, error),
                              (const char *const[]){"[hw1].students[s1].points+=1"}, 1, error);
}

static bool write_bare(int folder_fd) {
    int fd = openat(folder_fd, ".new", O_WRONLY | O_CREAT | O_TRUNC, 0666);
    return fd >= 0 && write(fd, "1\n", 2) == 2 && fsync(fd) == 0 && close(fd) == 0 &&
           renameat(folder_fd, ".new", folder_fd, "s1") == 0 && fsync(folder_fd) == 0;
}

int main(int argc, char **argv) {
    int folder_fd = argc == 3 && chdir(argv[2]) == 0 ? open("hw1", O_RDONLY) : -1;
    pads_error error = {.message = "cannot write to the store"};
    struct timespec began, ended;
    clock_gettime(CLOCK_MONOTONIC, &began);
    for (int i = 0; i < COMMITS; i++)
        if (folder_fd < 0 ||
            !(strcmp(argv[1], "bare") == 0 ? write_bare(folder_fd)
                                           : pads_transaction_retry(".", NULL, add_a_point, NULL, &error))) {
            fprintf(stderr, "%s\n", error.message);
            return 2;
        }
    clock_gettime(CLOCK_MONOTONIC, &ended);
    fprintf(stderr, "%f seconds\n",
            (double)(ended.tv_sec - began.tv_sec) + (double)(ended.tv_nsec - began.tv_nsec) / 1e9);
    printf("%d commits\n", COMMITS);
    return 0;
}
