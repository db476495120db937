/* What the hand-written peers share. Like sirius_by_hand, they convert every field into a checksum, store nothing
 * and keep no error detail. Each defines `record`, and is run as NAME_by_hand FILE. */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>

/* Moves past a record, or returns false. */
static bool record(const uint8_t **at, const uint8_t *end, uint64_t *checksum);

static inline uint64_t big_endian(const uint8_t *at, int size) {
    uint64_t value = 0;
    for (int i = 0; i < size; i++)
        value = value << 8 | at[i];
    return value;
}

int main(int argc, char **argv) {
    struct stat file;
    int fd = argc == 2 ? open(argv[1], O_RDONLY) : -1;
    if (fd < 0 || fstat(fd, &file))
        return fputs("need a file\n", stderr), 2;
    const uint8_t *at = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fd, 0);
    if (at == MAP_FAILED)
        return perror(argv[1]), 2;
    const uint8_t *end = at + file.st_size;
    uint64_t checksum = 0;
    unsigned long records = 0;
    bool good = true;
    for (; good && at < end; records++)
        good = record(&at, end, &checksum);
    printf("%lu records, %d bad, checksum %lu\n", records, !good, (unsigned long)checksum);
    return !good;
}
