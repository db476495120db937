/* churn STORE UPDATES: edits, creates and removes accounts under a watch, always with new names and values. It says
 * whether the watch ever held a tenth more memory in the last nine tenths of the updates than in the first. */
#include "bank.h"

#include <pads/watch.h>
#include <stdio.h>
#include <stdlib.h>

enum { LIFETIME = 20 };

typedef struct {
    _Alignas(max_align_t) size_t size;
} header;

static void *count_bytes(void *held, void *block, size_t size) {
    header *old = block ? (header *)block - 1 : NULL;
    *(size_t *)held += size - (old ? old->size : 0);
    if (size == 0) {
        free(old);
        return NULL;
    }
    header *new = realloc(old, sizeof *new + size);
    if (!new)
        abort();
    new->size = size;
    return new + 1;
}

static bool digest_nothing(void *context, const pads_spot *spot, const void *previous, void **result) {
    (void)context, (void)spot, (void)previous;
    *result = NULL;
    return true;
}

/* An account is opened in one step, changed in the next, and removed some time later. */
static void change(const char *store, long step) {
    char path[4096];
    snprintf(path, sizeof path, "%s/a%ld", store,
             step % 3 == 2 && step / 3 >= LIFETIME ? step / 3 - LIFETIME : step / 3);
    FILE *file = step % 3 == 2 && step / 3 >= LIFETIME ? NULL : fopen(path, "w");
    if (file ? fprintf(file, step % 7 ? "%ld\n" : "bad%ld\n", step) < 0 || fclose(file) != 0 : remove(path) != 0)
        abort();
}

int main(int argc, char **argv) {
    size_t held = 0, peaks[2] = {0, 0};
    const pads_allocator counting = {count_bytes, &held};
    const pads_digester digester = {.digest = digest_nothing};
    pads_error error = {.message = "usage: churn STORE UPDATES"};
    pads_watch *watch = argc == 3
                            ? pads_watch_open(argv[1], &bank_spec_Bank,
                                              &(pads_watch_options){.parsing.allocator = &counting}, &digester, &error)
                            : NULL;
    long updates = watch ? strtol(argv[2], NULL, 10) : 0;
    bool changed = false, is_well = watch && pads_watch_update(watch, -1, &changed, &error);
    for (long step = 0; is_well && step < updates; step++) {
        change(argv[1], step);
        is_well = pads_watch_update(watch, -1, &changed, &error);
        size_t *peak = &peaks[step >= updates / 10];
        *peak = held > *peak ? held : *peak;
    }
    pads_watch_close(watch);
    puts(!is_well ? error.message : held ? "a leak" : peaks[1] <= peaks[0] + peaks[0] / 10 ? "flat" : "growing");
    return 0;
}
