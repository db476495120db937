/* Reading a source's records: one at a time, in batches, or on several threads.
 * Generated headers wrap these functions with the description's own types. Readers share no state. */
#ifndef PADS_READER_H
#define PADS_READER_H

#include <pads/descriptor.h>
#include <pads/type.h>

PADS_BEGIN_API

/* A compiled description, as its generated header declares it. */
typedef struct pads_description {
    unsigned generated_version;
    const char *name;
    bool binary;
    const pads_type *root;
    const pads_type *record;
    /* The members that lead from the root to the list of records. None if the root is that list, or is the record. */
    const size_t *records_path;
    size_t records_depth;
    bool has_list; /* if not, the whole input is one record and `root` is `record` */
    const struct pads_grammar *grammar;
    const struct pads_spec *const *specs;               /* its filestore specs, in order, and then NULL; or NULL */
    const struct pads_transformer *const *transformers; /* likewise, those that can be run */
} pads_description;

#define PADS_DEFAULT_MAX_RECORD ((size_t)64 << 20)
#define PADS_DEFAULT_MAX_QUOTED ((size_t)1 << 20)
#define PADS_DEFAULT_MAX_MEMORY ((size_t)1 << 30)
#define PADS_DEFAULT_MAX_DEPTH 10000
#define PADS_DEFAULT_MAX_WORK 100

/* Zero is the default of every member, and NULL stands for all defaults. */
typedef struct pads_options {
    const char *encoding; /* of text, or the code page of Pebcdic; any name that iconv knows */
    size_t skip;          /* title lines to pass over */
    size_t split, splits; /* only the records that start in range `split`, from 1, of `splits` */
    bool follow;          /* wait for a file to grow, and reopen it when it is rotated */
    bool descriptors;     /* give good records their whole descriptor tree too, which is slower */
    bool trace;           /* as `descriptors`, with the branches that were tried */
    bool stop_at_error;   /* the first bad record is the last one read */
    size_t max_record;    /* bytes, at most 1 GiB */
    size_t max_quoted;    /* bytes that a quoted value may span once it has crossed a line */
    size_t max_memory;    /* bytes of values and descriptors for one record, to within a few blocks of 64 KiB */
    size_t max_depth;     /* levels of a recursive type */
    size_t max_work;      /* parsing steps for each byte of a record, which bounds backtracking */
    size_t max_stack;     /* bytes of each thread's stack that parsing may use; 4 MiB by default */
    const pads_allocator *allocator;
} pads_options;

typedef struct pads_reader pads_reader;

/* Each returns NULL on failure. gzip and zstd are recognised by their content. `options` is copied.
 * The path "-" or NULL is standard input. A descriptor or memory stays the caller's, and must outlast the reader. */
pads_reader *pads_open(const pads_description *description, const char *path, const pads_options *options,
                       pads_error *error);
pads_reader *pads_open_fd(const pads_description *description, int fd, const pads_options *options, pads_error *error);
pads_reader *pads_open_memory(const pads_description *description, const void *bytes, size_t size,
                              const pads_options *options, pads_error *error);

/* A reader that is fed its bytes. After each pads_feed, and after pads_feed_end, read until there is no record. */
pads_reader *pads_open_push(const pads_description *description, const pads_options *options, pads_error *error);
/* Copies the bytes. False if the reader has failed. So that time stays linear, a record of over 16 KiB that is not
 * one line is looked at again only when its bytes have doubled, at the end, or after a call with `size` 0. */
bool pads_feed(pads_reader *reader, const void *bytes, size_t size);
void pads_feed_end(pads_reader *reader);

/* Frees the reader. False if it failed at any time, in which case records may have gone unread. */
bool pads_close(pads_reader *reader, pads_error *error);

/* Stores the next record and, unless `pd` is NULL, its descriptor. What they point to lasts until the next call.
 * False at the end, after a failure, or when a push reader needs more bytes. */
bool pads_next(pads_reader *reader, void *value, pads_pd *pd);

/* The root's other fields. Those before the records are there once the head could be read, and those after once
 * the last record has been; the list of records has only its length. They last until the reader is closed. */
typedef struct pads_root {
    const void *value;
    const pads_pd *pd; /* errors of the records do not show here; input left after the root does */
    pads_string head;  /* the bytes before the records */
    pads_string tail;  /* the bytes after them, with input left over */
    pads_string rest;  /* the end of `tail` that the root did not reach, unless it is only blank lines */
    bool complete;     /* the tail has been read */
} pads_root;

/* NULL after a failure, or while a push reader lacks the head. Without a list of records its value is NULL. */
const pads_root *pads_reader_root(pads_reader *reader);

/* Every split reads the head, but it belongs to the first; the tail belongs to the last, and no other reads it.
 * Whoever counts errors or copies bytes asks here, so that the splits add up to the whole. Without splits, true. */
bool pads_reader_owns_head(const pads_reader *reader);
bool pads_reader_owns_tail(const pads_reader *reader);

/* How a text source was saved: all that is needed to write it the same way. */
typedef struct pads_form {
    const char *encoding; /* what it was converted from, as iconv names it; NULL if it was not */
    bool has_mark;        /* it began with a byte-order mark */
    pads_string title;    /* the lines that `skip` passed over, converted */
    pads_string line_end; /* "\n", "\r\n" or "\r", after its first line */
} pads_form;

/* Valid once pads_reader_root has returned a root. On a pipe, `line_end` is "\n" until the first line has ended. */
const pads_form *pads_reader_form(const pads_reader *reader);

typedef struct pads_record {
    void *value;
    const pads_pd *pd;       /* NULL for a good record, unless descriptors were asked for */
    const char *begin, *end; /* its bytes */
    const char *next;        /* the end of the separator after it */
} pads_record;

/* As pads_next, without the copies; NULL for false. */
const pads_record *pads_next_record(pads_reader *reader);

/* Makes the copies of pads_next. It is inline so that `size` can be a constant. */
static inline void pads_record_store(const pads_record *record, void *value, size_t size, pads_pd *pd) {
    memcpy(value, record->value, size);
    if (pd && record->pd) {
        *pd = *record->pd;
    } else if (pd) {
        memset(pd, 0, sizeof *pd);
        pd->begin = record->begin;
        pd->end = record->end;
        pd->has_value = true;
    }
}

/* Records that follow each other. The head, the batches' texts and the tail together are the whole input. */
typedef struct pads_batch {
    const pads_record *records;
    size_t count;
    size_t bad_count;
    uint64_t first;   /* how many records this reader gave before these */
    pads_string text; /* the records, their separators and the blank lines around them */
    bool overflow;    /* no records: `text` continues a bad record, or the tail, that passed `max_record` */
    struct pads_locator *locator;
} pads_batch;

/* Lasts until the next call. NULL when pads_next would return false. */
const pads_batch *pads_next_batch(pads_reader *reader);

typedef struct pads_position {
    uint64_t offset;       /* from 0, in the bytes that were parsed: after decompression, the mark and conversion */
    uint64_t line, column; /* from 1, the column in characters; 0 in binary data */
} pads_position;

/* Where a byte of a batch lies. Asking in the order of the input is fastest. */
pads_position pads_batch_locate(const pads_batch *batch, const char *at);
/* The same for a byte of the root's head or tail, or of the record that was read last. */
pads_position pads_locate(pads_reader *reader, const char *at);

/* Work on all the records that are left. A hook that returns false ends the reading, which is no failure. */
typedef struct pads_job {
    void *context;
    size_t threads; /* at least 1; pads_core_count() uses the machine */
    /* Called for each batch, on several threads at once. `thread` is below `threads`. */
    bool (*work)(void *context, size_t thread, const pads_batch *batch);
    /* Unless NULL, called after `work` on the same thread: for one batch at a time, in the order of the input. */
    bool (*commit)(void *context, size_t thread, const pads_batch *batch);
    /* Unless NULL, called between the two: the bytes that `work` has left for `commit`. Batches are then cut so that
     * those stay in the cache. */
    size_t (*output_size)(void *context, size_t thread);
} pads_job;

/* False if the reader failed. The batches' bounds may depend on the threads; the records never do. */
bool pads_run(pads_reader *reader, const pads_job *job);

/* Returns whether to go on. `pd` is as in pads_record. */
typedef bool pads_record_visitor(void *context, size_t thread, void *value, const pads_pd *pd);

/* pads_run for one record at a time, in no set order. */
bool pads_for_each(pads_reader *reader, size_t threads, pads_record_visitor *visit, void *context);

size_t pads_core_count(void);

/* The stack that a thread needs to parse, walk and print values as deep as `options` allow. */
size_t pads_stack_size(const pads_options *options);

PADS_END_API
#endif
