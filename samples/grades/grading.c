/* A grading queue. Any number of graders may use it at once, and no two take the same item.
 * Usage: grading STORE add ITEM
 *        grading STORE take GRADER    prints the first item by name; the status is 1 if there is none */
#include "queue.h"

#include <stdio.h>

typedef struct {
    const char *name; /* of the item or the grader */
    char taken[256];
} request;

static pads_zipper *entry(pads_transaction *transaction, const char *name, pads_error *error) {
    return pads_zipper_goto(pads_zipper_root(transaction, &queue_spec_Queue, error), name, error);
}

static bool add(void *context, pads_transaction *transaction, pads_error *error) {
    return pads_zipper_add(entry(transaction, "waiting", error), ((const request *)context)->name, error) != NULL;
}

/* It may run more than once, so it leaves printing to its caller. */
static bool take(void *context, pads_transaction *transaction, pads_error *error) {
    request *wanted = context;
    pads_zipper *waiting = entry(transaction, "waiting", error);
    pads_names items;
    wanted->taken[0] = '\0';
    if (!pads_fetch_comp(waiting, &items, error))
        return false;
    if (items.length == 0)
        return true;
    snprintf(wanted->taken, sizeof wanted->taken, "%.*s", (int)items.items->length, items.items->data);
    return pads_remove_path(pads_zipper_goto(waiting, wanted->taken, error), error) &&
           queue_put_Claim(pads_zipper_add(entry(transaction, "taken", error), wanted->taken, error),
                           &(queue_Claim){pads_string_of(wanted->name)}, error);
}

int main(int argc, char **argv) {
    bool takes = argc == 4 && strcmp(argv[2], "take") == 0;
    if (argc != 4 || (!takes && strcmp(argv[2], "add") != 0)) {
        fputs("usage: grading STORE add ITEM, or grading STORE take GRADER\n", stderr);
        return 2;
    }
    request wanted = {argv[3], ""};
    pads_error error;
    if (!pads_transaction_retry(argv[1], NULL, takes ? take : add, &wanted, &error)) {
        fprintf(stderr, "grading: %s\n", error.message);
        return 2;
    }
    if (wanted.taken[0])
        puts(wanted.taken);
    return takes && !wanted.taken[0];
}
