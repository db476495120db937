/* What the commands of the forest tool share. */
#ifndef TOOLS_FOREST_FOREST_H
#define TOOLS_FOREST_FOREST_H

#include "json/json.h"

#include <pads/zipper.h>
#include <stdio.h>

/* What a command has to say. It is held back until its transaction has been confirmed. */
typedef struct {
    pads_buffer out;
    FILE *spill;                  /* the start of the output, if that is long */
    int spill_failure;            /* an errno */
    pads_buffer errors, warnings; /* lines, each with a NUL before it and after it */
    uint64_t files, error_count;
} held_output;

typedef struct {
    pads_worker *worker;
    const char *folder;
    const pads_spec *spec;
    pads_forest_options options;
    size_t first_argument; /* after the folder */
    held_output said;

    emitter json;
    bool has_value;      /* the last path gave one */
    pads_buffer walkers; /* for the JSON of each type so far */
} command;

/* output.c */
void pads_forest_note_finding(void *self, const pads_finding *finding);
/* The same, unless it has been noted. */
void pads_forest_note_new_finding(void *self, const pads_finding *finding);
/* Notes a spot's findings, and counts it if it is a file. False if memory ran out. */
bool pads_forest_note_spot(command *self, const pads_spot *spot);
void pads_forest_spill(held_output *said);
void pads_forest_forget(held_output *said);
/* Writes the output and the findings, and forgets them. */
void pads_forest_say(command *self);
/* Runs a body, whose context is `self`, in a transaction that is retried; then says what it has to. */
void pads_forest_run(command *self, pads_transaction_body *body);

static inline const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }

/* The commands. Those that are bodies only read, or change the store in one transaction. */
pads_transaction_body pads_forest_check, pads_forest_tree, pads_forest_dot, pads_forest_json, pads_forest_get,
    pads_forest_accum;
void pads_forest_shell(command *self);
void pads_forest_watch(command *self);

/* dump.c */
/* Appends a line for each value that a path names. */
bool pads_forest_put_values(command *self, pads_transaction *transaction, pads_zipper *zipper, const char *path,
                            pads_error *error);
/* A finding visitor that appends an object and a comma for each error. */
void pads_forest_put_error(void *context, const pads_finding *finding);
void pads_forest_release_json(command *self);

#endif
