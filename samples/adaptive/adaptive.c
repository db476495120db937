/* Sorts the integers of its input, or keeps those below BOUND. Then it appends each of the KEYs in turn and brings the
 * result up to date. It prints the last result, and on the standard error how many reads each step ran.
 * Usage: adaptive quicksort [KEY]...
 *        adaptive BOUND [KEY]... */
#include "lists.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Returns the new end. */
static pads_mod *append(pads_adapt *adapt, pads_mod *end, const char *key) {
    pads_mod *new_end = pads_adapt_input(adapt, &list_type, &(cell){0, NULL});
    pads_adapt_change(adapt, end, &(cell){strtol(key, NULL, 10), new_end});
    return new_end;
}

static bool propagate(pads_adapt *adapt) {
    uint64_t before = pads_adapt_count(adapt).runs;
    pads_error error;
    bool is_done = pads_adapt_propagate(adapt, &error);
    if (is_done)
        fprintf(stderr, "%" PRIu64 " reads\n", pads_adapt_count(adapt).runs - before);
    else
        fprintf(stderr, "adaptive: %s\n", error.message);
    return is_done;
}

int main(int argc, char **argv) {
    pads_adapt *adapt = argc > 1 ? pads_adapt_new(NULL) : NULL;
    if (!adapt) {
        fputs("usage: adaptive quicksort|BOUND [KEY]... <KEYS\n", stderr);
        return 2;
    }
    pads_mod *keys = pads_adapt_input(adapt, &list_type, &(cell){0, NULL}), *end = keys;
    for (char word[32]; scanf("%31s", word) == 1;)
        end = append(adapt, end, word);
    pads_mod *result = strcmp(argv[1], "quicksort") == 0 ? quicksort(adapt, keys)
                                                         : filter(adapt, keys, strtol(argv[1], NULL, 10), true);
    bool is_done = propagate(adapt);
    for (int i = 2; is_done && i < argc; i++) {
        end = append(adapt, end, argv[i]);
        is_done = propagate(adapt);
    }
    for (const cell *at = is_done ? pads_mod_value(result) : NULL; at && at->tail; at = pads_mod_value(at->tail))
        printf("%ld\n", at->key);
    pads_adapt_free(adapt);
    return is_done ? 0 : 2;
}
