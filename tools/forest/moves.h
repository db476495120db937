/* The shell's commands that act on a zipper. */
#ifndef TOOLS_FOREST_MOVES_H
#define TOOLS_FOREST_MOVES_H

#include "forest/forest.h"

typedef struct {
    command *self;
    pads_transaction *transaction;
    pads_zipper *zipper;      /* a command that moves changes it */
    const char *const *words; /* after the command's name */
    size_t word_count;
    pads_error error;
} move;

/* Does a command, and appends its output to the transcript. */
bool pads_forest_move(move *now, const char *name);

extern const char pads_forest_shell_help[];

#endif
