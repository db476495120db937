/* The parser a good C programmer would write for Sirius alone: the speed to beat.
 * It converts every number, checks the order and event constraints, and keeps no error detail.
 * Usage: sirius_by_hand FILE */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

typedef struct {
    uint64_t events, checksum;
} Totals;

/* The helpers rely on the newline that ends every record to stop them. */
static inline bool number(const char **at, uint64_t *value) {
    const char *p = *at;
    uint64_t sum = 0;
    while ((unsigned)(*p - '0') < 10)
        sum = sum * 10 + (unsigned)(*p++ - '0');
    bool fits = p > *at && p - *at < 20;
    *at = p, *value = sum;
    return fits;
}

static inline uint64_t text(const char **at) {
    const char *start = *at, *p = start;
    while (*p != '|' && *p != '\n')
        p++;
    *at = p;
    return (uint64_t)(p - start);
}

static inline bool bar(const char **at) { return **at == '|' && ++*at; }

static bool order(const char **at, Totals *totals) {
    uint64_t id, internal, value, sum, events = 0, previous = 0;
    if (!number(at, &id) || !bar(at) || !number(at, &internal) || internal > id || !bar(at))
        return false;
    if (!number(at, &sum) || !bar(at))
        return false;
    for (int phones = 0; phones < 4; phones++) {
        if (number(at, &value))
            sum += value;
        if (!bar(at))
            return false;
    }
    if (number(at, &value)) {
        sum += value;
        if (**at == '-' && (++*at, !number(at, &value)))
            return false;
    }
    if (!bar(at))
        return false;
    if (**at == 'n' && !strncmp(*at, "no_ii", 5))
        *at += 5;
    if (!number(at, &value) || !bar(at))
        return false;
    sum += value + text(at);
    if (!bar(at) || !number(at, &value) || !bar(at))
        return false;
    sum += value + text(at);
    if (!bar(at))
        return false;
    sum += text(at);
    while (bar(at)) {
        sum += text(at);
        if (!bar(at) || !number(at, &value) || value < previous)
            return false;
        sum += previous = value;
        events++;
    }
    if (**at != '\n')
        return false;
    totals->events += events;
    totals->checksum += sum + id + internal;
    return true;
}

int main(int argc, char **argv) {
    struct stat file;
    int fd = argc == 2 ? open(argv[1], O_RDONLY) : -1;
    if (fd < 0 || fstat(fd, &file))
        return fputs("usage: sirius_by_hand FILE\n", stderr), 2;
    size_t size = (size_t)file.st_size;
    const char *data = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fd, 0);
    if (data == MAP_FAILED || data[size - 1] != '\n')
        return fputs("need a file that ends in a newline\n", stderr), 2;
    const char *end = data + size;
    Totals totals = {0, 0};
    unsigned long records = 0, bad = 0;
    for (const char *p = (const char *)memchr(data, '\n', size) + 1; p < end; p++, records++)
        if (!order(&p, &totals))
            bad++, p = memchr(p, '\n', (size_t)(end - p));
    printf("%lu records, %lu bad, %lu events, checksum %lu\n", records, bad, (unsigned long)totals.events,
           (unsigned long)totals.checksum);
    return bad != 0;
}
