/* Writing a tool: one file that defines a pads_tool. The driver gives it the common options, inputs and threads. */
#ifndef PADS_TOOL_H
#define PADS_TOOL_H

#include <pads/reader.h>
#include <pads/text.h>
#include <pads/walk.h>

PADS_BEGIN_API

/* One of the tool's own options. */
typedef struct pads_flag {
    const char *name;     /* without the dashes; NULL ends the table */
    const char *argument; /* as --help shows it; NULL if it takes none */
    const char *help;
} pads_flag;

/* What one thread of a tool sees of the run. */
typedef struct pads_worker {
    const pads_description *description;
    const pads_options *options;
    const char *source;        /* the input's name, for messages */
    size_t source_index;       /* how many inputs came before it */
    pads_reader *reader;       /* of that input */
    const pads_batch *batch;   /* the current one; NULL outside the records */
    const pads_record *record; /* likewise */
    pads_walker *walker;       /* over the record type, with the tool's hooks */
    pads_buffer out;           /* the driver writes it out in the order of the input */
    struct pads_driver *driver;
} pads_worker;

/* The last argument given to one of the tool's flags, "" for a flag that takes none, or NULL if it is absent. */
const char *pads_worker_flag(const pads_worker *worker, const char *name);
/* Ends the run with a message and exit status 2. */
void pads_worker_fail(pads_worker *worker, const char *format, ...) PADS_PRINTF(2, 3);
/* Prints a warning, once a run for each `message`. */
void pads_worker_warn(pads_worker *worker, const char *message);

/* Each thread has its own `self`: `size` zeroed bytes. Any function may be NULL. */
typedef struct pads_tool {
    const char *name;
    const char *summary; /* one line, for --help */
    const pads_flag *flags;
    size_t size;
    bool descriptors; /* good records need their descriptors too */
    pads_hooks hooks;

    void (*start)(void *self, pads_worker *worker); /* on each thread's state, before all else */

    /* On the first thread's state, around each input. */
    void (*begin_source)(void *self, const pads_root *root);
    void (*end_source)(void *self, const pads_root *root);

    /* Around the walk of each record that --on-error lets through. */
    void (*begin_record)(void *self, const pads_record *record);
    void (*end_record)(void *self, const pads_record *record);

    /* Adds another thread's state to the first's, after the last input. Without it the tool runs on one thread. */
    void (*merge)(void *self, void *other);
    void (*finish)(void *self); /* on the first thread's state, last, unless the run failed */
    void (*stop)(void *self);   /* on each thread's state, always: free what it holds */
} pads_tool;

/* The `main` of a description's tools. It runs the one that the program's name ends in, of the built-in tools and
 * `extra`, which ends with NULL. Returns the exit status. */
int pads_tool_main(const pads_description *description, const pads_tool *const *extra, int argc, char **argv);

PADS_END_API
#endif
