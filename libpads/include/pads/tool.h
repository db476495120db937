/* Writing a tool: one file that defines a pads_tool. The driver gives it the common options, inputs and threads.
 *
 * `padsc sirius.pads --tool longest.c` makes sirius-longest from the `const pads_tool pads_tool_longest` that the file
 * defines. The file's name is the tool's name; in the C name, `_` stands for whatever is no letter or digit. */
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

/* What --on-error does with a bad record. */
typedef enum pads_on_error { PADS_KEEP, PADS_SKIP, PADS_STOP } pads_on_error;

/* Of all the inputs so far. */
typedef struct pads_totals {
    uint64_t records, bad_records; /* whatever --on-error did with them */
    uint64_t errors;               /* with those outside the records */
} pads_totals;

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
    size_t source_count;       /* how many inputs there are */
    const char *operand;       /* the argument that the tool's `operand` stands for */
    pads_on_error on_error;    /* a `batch` hook obeys it through pads_worker_keeps */
    const pads_totals *totals; /* not to be read while records are worked on; in `commit`, without that batch */
    size_t threads;            /* as -j says, whether or not the driver uses them */
    void *first;               /* the first thread's `self`, for what `start` and `commit` share */
} pads_worker;

/* The last argument given to one of the tool's flags, "" for a flag that takes none, or NULL if it is absent. */
const char *pads_worker_flag(const pads_worker *worker, const char *name);
/* The same for each time that it was given, from 0. */
const char *pads_worker_flag_at(const pads_worker *worker, const char *name, size_t index);
/* The arguments of a tool that has a `usage`, from 0; then NULL. */
const char *pads_worker_argument(const pads_worker *worker, size_t index);
/* A flag's whole number, which may end in K, M or G, or `absent`. One that is out of bounds ends the run. */
uint64_t pads_worker_number(pads_worker *worker, const char *name, uint64_t absent, uint64_t least, uint64_t most);
/* Ends the run with a message and exit status 2. */
void pads_worker_fail(pads_worker *worker, const char *format, ...) PADS_PRINTF(2, 3);
/* Whether the run has failed, so that a long loop can give up. */
bool pads_worker_failed(const pads_worker *worker);
/* Prints a warning, once a run for each `message`. */
void pads_worker_warn(pads_worker *worker, const char *message);

/* Where a byte of the current batch lies or, outside the records, one of the root. */
pads_position pads_worker_locate(const pads_worker *worker, const char *at);

/* Whether --on-error lets a record through. */
static inline bool pads_worker_keeps(const pads_worker *worker, const pads_record *record) {
    return worker->on_error == PADS_KEEP || pads_pd_is_good(record->pd);
}

/* The functions from here to pads_tool act at once, so hooks that run on several threads must not call them:
 * leave that to `commit`. Those that return false or NULL have ended the run. */

/* Writes `out` and empties it, which the driver also does after every hook that is not called for a record. */
bool pads_worker_flush(pads_worker *worker);
/* Reports an error that the tool itself found in the current input, among the others, and makes the status 1. */
void pads_worker_report(pads_worker *worker, pads_position position, const char *path, const char *message);
/* The same for an error that is worded in full, with its place. */
void pads_worker_complain(pads_worker *worker, const char *line);

/* A further output. Like that of -o, it appears when the run has succeeded, and the driver closes it. */
typedef struct pads_sink pads_sink;
pads_sink *pads_worker_create(pads_worker *worker, const char *path);
/* A folder for further outputs. Unless it was there before, it is removed if they do not appear. */
bool pads_worker_create_folder(pads_worker *worker, const char *path);
/* Writes `bytes` and empties them. */
bool pads_worker_write(pads_worker *worker, pads_sink *sink, pads_buffer *bytes);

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
    void (*stop)(void *self);   /* on each state that was started, after its walker is freed: free what it holds */

    /* The rest is for tools that do more than walk records. */
    const char *operand; /* a first argument that is no input, as --help shows it: "XPATH" */
    bool parallel;       /* it runs on several threads although it has nothing to merge */
    bool trace;          /* descriptors keep the branches that were tried */
    bool no_input;       /* it reads nothing, and does its work in `finish` */
    const char *usage;   /* the arguments of such a tool, as --help shows them: "COMMAND DIR" */
    const char *ignored; /* the common options that it does not take, between blanks: " skip split " */
    const char *details; /* the lines of --help after the summary */
    bool opens_outputs;  /* it gives each -o to pads_worker_create itself, and `out` is standard output */
    bool has_manual;     /* there is a page `pads-NAME`, as for every tool that all descriptions get */

    /* Before `start`: may change a copy of this table, which is then run, to suit the flags. */
    void (*configure)(pads_worker *worker, struct pads_tool *tool);
    /* Reads an input in the driver's stead, on the first thread's state. The path "-" is standard input. */
    void (*read_source)(void *self, const char *path);
    /* Takes a whole batch, in place of the hooks for each record. */
    void (*batch)(void *self, const pads_batch *batch);
    /* After a batch and before its `out` is written: for one batch at a time, in the order of the input. */
    void (*commit)(void *self);
} pads_tool;

/* The `main` of a description's tools. It runs the one that the program's name ends in, of the built-in tools and
 * `extra`, which ends with NULL. Returns the exit status. */
int pads_tool_main(const pads_description *description, const pads_tool *const *extra, int argc, char **argv);

PADS_END_API
#endif
