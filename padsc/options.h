/* padsc's command line. */
#ifndef PADSC_OPTIONS_H
#define PADSC_OPTIONS_H

#include "copybook/copybook.h"
#include "link/link.h"

enum { EXIT_DONE, EXIT_MISTAKES, EXIT_NOT_DONE };

typedef struct {
    const char *description;
    const char *root;
    const char *dump;
    Strings import_folders;
    bool check_only;
    Product product; /* without the generated code */
    const char *copybook;
    CopybookOptions copybook_options;
} Options;

/* False, with the exit status, if there is nothing more to do: it has printed the help or a mistake. */
bool options_parse(Pool *pool, int argc, char **argv, Options *options, int *status);

#endif
