/* What the files of the driver share. */
#ifndef TOOLS_DRIVER_DRIVER_H
#define TOOLS_DRIVER_DRIVER_H

#include <pads/encoding.h>
#include <pads/tool.h>
#include <pthread.h>
#include <stdatomic.h>

enum { STATUS_GOOD, STATUS_BAD_DATA, STATUS_FAILED };

typedef struct {
    const char *name, *argument;
} given_flag;

/* What the command line asks for. */
typedef struct {
    given_flag *flags;
    size_t flag_count;
    char *const *inputs;
    size_t input_count;
    size_t threads;
    pads_options options;
} request;

/* One thread of the tool. Each has cache lines of its own. */
typedef struct {
    _Alignas(128) pads_worker worker;
    void *self;
    uint64_t errors; /* in its current batch */
} lane;

/* What has been said on standard error. */
typedef struct {
    uint64_t shown;       /* data errors, one by one or as a count */
    pads_buffer warnings; /* each ends in a NUL */
    bool shows_progress, progress_visible;
    double began, progress_due; /* seconds */
    uint64_t bytes;
} console;

/* The first bad records of one input, as evidence of a cause that they have in common. */
typedef struct {
    pads_walker *walker;
    const pads_fault *fault, *delimiter_fault; /* the first of each sort in the record being examined */
    const char *path;
    uint64_t records, bad_records;
    size_t examined;
    size_t undecodable, with_lone_cr, with_trailing_blanks;
    struct {
        char expected, found;
        size_t count;
    } delimiter;
    struct {
        const char *message, *path;
        size_t count;
    } alike;
    uint64_t titles;          /* how many records at the start are bad and hold words */
    uint64_t line_after_them; /* 0 until another record has come */
    bool has_titled_head;     /* the head is bad, and holds words */
} evidence;

typedef struct {
    pads_sink *sink;       /* NULL without --rejects */
    pads_encoder *encoder; /* for this input, from its first bad record on */
    pads_buffer bytes;
    bool is_begun, is_mid_line;
    bool last_was_bad; /* the last record that was read */
} reject_file;

typedef struct pads_driver {
    const pads_description *description;
    pads_tool tool;
    bool has_manual;
    const char *program;
    request request;
    pads_worker model; /* from which each thread's worker is copied */
    lane *lanes;
    pads_totals totals;
    evidence evidence;

    pads_sink *output;
    reject_file rejects;
    bool stopped; /* by --on-error stop */

    pthread_mutex_t lock; /* guards what follows */
    pads_sink *sinks;
    struct made_folder *folders;
    console console;
    atomic_bool failed;
    pads_error failure; /* the first */
    bool closed_pipe;
} pads_driver;

/* arguments.c: false if there is nothing to run, because of a mistake or because --help has been answered. */
bool pads_read_arguments(pads_driver *driver, int argc, char **argv);

/* run.c: the whole job, from the first hook to the last. */
void pads_run_tool(pads_driver *driver);

/* sink.c */
pads_sink *pads_sink_open(pads_driver *driver, const char *path);
/* Gives each file its name, unless the run has failed, and frees the sinks. */
void pads_sinks_close(pads_driver *driver);
/* Removes the unfinished files, and the folders made for them. The caller holds the lock. */
void pads_sinks_abandon(pads_driver *driver);

/* console.c: these take the lock, but for pads_console_erase, whose caller holds it. */
void pads_console_start(pads_driver *driver);
void pads_console_say(pads_driver *driver, const char *format, ...) PADS_PRINTF(2, 3);
void pads_console_progress(pads_driver *driver, size_t bytes);
void pads_console_erase(pads_driver *driver);
/* Whether another data error would be shown, and not only counted. */
bool pads_console_has_room(const pads_driver *driver);
/* Shows the errors of a record of the worker's batch or, outside a batch, of the root, while there is room. */
void pads_console_errors(pads_worker *worker, const pads_pd *pd);
/* Says how many errors were not shown since it last did. */
void pads_console_count(pads_driver *driver);

/* cause.c: call them in this order for each input, and pads_evidence_release at the end of the run. */
void pads_evidence_begin(pads_driver *driver, const pads_root *root);
void pads_evidence_add(pads_driver *driver, const pads_batch *batch);
void pads_evidence_judge(pads_driver *driver, const char *source);
void pads_evidence_release(pads_driver *driver);

/* rejects.c: for each batch, and after each input. */
void pads_rejects_add(pads_worker *worker);
void pads_rejects_end_source(pads_worker *worker);

#endif
