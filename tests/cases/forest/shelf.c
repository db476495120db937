/* shelf STORE many|one|open: commits a change of every kind, commits a change of one file, or only opens the store. */
#include "bank.h"

#include <stdio.h>

static pads_zipper *entry(pads_transaction *transaction, const char *name, pads_error *error) {
    return pads_zipper_goto(pads_zipper_root(transaction, &bank_spec_Shelf, error), name, error);
}

static bool put(pads_zipper *listing, const char *name, pads_error *error) {
    return pads_store_file(pads_zipper_add(listing, name, error), pads_string_of("new\n"), error);
}

static bool change_one(void *context, pads_transaction *transaction, pads_error *error) {
    (void)context;
    return put(entry(transaction, "notes", error), "a.txt", error);
}

/* box3 is a file, and box4 is not there. */
static bool change_many(void *context, pads_transaction *transaction, pads_error *error) {
    pads_zipper *notes = entry(transaction, "notes", error), *boxes = entry(transaction, "boxes", error);
    return change_one(context, transaction, error) && put(notes, "new\nline.txt", error) &&
           pads_remove_path(pads_zipper_goto(notes, "b.txt", error), error) &&
           put(pads_zipper_goto(boxes, "box1", error), "x", error) &&
           pads_remove_path(pads_zipper_goto(boxes, "box2", error), error) &&
           put(pads_zipper_goto(boxes, "box3", error), "x", error) &&
           put(pads_zipper_add(boxes, "box4", error), "x", error) &&
           pads_store_file(pads_zipper_into(entry(transaction, "last", error), error), pads_string_of("box4"), error);
}

static bool only_open(void *context, pads_transaction *transaction, pads_error *error) {
    (void)context;
    return entry(transaction, "notes", error) != NULL;
}

int main(int argc, char **argv) {
    pads_error error = {.message = "usage: shelf STORE many|one|open"};
    if (argc == 3 && pads_transaction_run(argv[1], &(pads_forest_options){.threads = 1},
                                          strcmp(argv[2], "many") == 0  ? change_many
                                          : strcmp(argv[2], "one") == 0 ? change_one
                                                                        : only_open,
                                          NULL, &error))
        return 0;
    fprintf(stderr, "%s\n", error.message);
    return 2;
}
