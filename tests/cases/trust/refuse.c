/* Linked into a program with --wrap for each function here, this refuses the allocation that $REFUSE numbers, and then
 * makes the file `refused`. */
#define _GNU_SOURCE 1

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool is_refused(void) {
    static atomic_long count;
    const char *number = getenv("REFUSE");
    if (!number || ++count != atol(number))
        return false;
    close(open("refused", O_WRONLY | O_CREAT, 0666));
    errno = ENOMEM;
    return true;
}

#define WRAP(name, parameters, arguments)                                                                              \
    void *__real_##name parameters;                                                                                    \
    void *__wrap_##name parameters { return is_refused() ? NULL : __real_##name arguments; }

WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *block, size_t size), (block, size))
WRAP(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
WRAP(strdup, (const char *text), (text))

int __wrap_asprintf(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = is_refused() ? -1 : vasprintf(text, format, arguments);
    va_end(arguments);
    return length;
}
