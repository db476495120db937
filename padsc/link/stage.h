/* A hidden folder inside the output folder. Files are made there, and moved out once all of them are ready. */
#ifndef PADSC_LINK_STAGE_H
#define PADSC_LINK_STAGE_H

#include "support/memory.h"

typedef struct {
    Pool *pool;
    const char *folder;
    const char *path;     /* NULL until it has been made */
    Strings made_folders; /* those on the way to `folder` that did not exist */
} Stage;

/* Prints "padsc: error: ..." and returns false, as each function here does when it fails. */
bool link_error(const char *format, ...) PADS_PRINTF(1, 2);

bool stage_open(Stage *stage);
/* Removes what is left of it, and any folder that was made for nothing. */
void stage_close(Stage *stage);

const char *stage_path(const Stage *stage, const char *name);
bool stage_write(const Stage *stage, const char *name, pads_string text);
/* Gives a program a second name. */
bool stage_link(const Stage *stage, const char *program, const char *name);

/* Whether the output folder has no such file, or one that padsc generated. */
bool stage_may_publish(const Stage *stage, const char *name);
bool stage_publish(const Stage *stage, const char *name);

/* A file's bytes, with a NUL after them; `data` is NULL, and errno set, if it cannot be read. */
pads_string read_file(Pool *pool, const char *path);

#endif
