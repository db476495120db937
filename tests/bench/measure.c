/* Runs a command, and adds its seconds and peak memory to standard error. Usage: measure COMMAND...
 * A child's peak starts at its parent's size, so the parent has to be as small as this. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_RUN = 127 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    double started = now();
    pid_t child = argc > 1 ? fork() : -1;
    if (child == 0) {
        execvp(argv[1], argv + 1);
        perror(argv[1]);
        _exit(CANNOT_RUN);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        return CANNOT_RUN;
    fprintf(stderr, "%f seconds\n%ld KiB\n", now() - started, usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : CANNOT_RUN;
}
