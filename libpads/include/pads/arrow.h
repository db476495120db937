/* The records as an Arrow C stream. These functions are in the library that `padsc --shared` makes, not in libpads. */
#ifndef PADS_ARROW_H
#define PADS_ARROW_H

#include <pads/tool.h>

PADS_BEGIN_API

/* Apache Arrow's specification fixes these definitions and their guards, so that all who use it can repeat them. */
#ifndef ARROW_C_DATA_INTERFACE
#define ARROW_C_DATA_INTERFACE

#define ARROW_FLAG_DICTIONARY_ORDERED 1
#define ARROW_FLAG_NULLABLE 2
#define ARROW_FLAG_MAP_KEYS_SORTED 4

struct ArrowSchema {
    const char *format;
    const char *name;
    const char *metadata;
    int64_t flags;
    int64_t n_children;
    struct ArrowSchema **children;
    struct ArrowSchema *dictionary;
    void (*release)(struct ArrowSchema *);
    void *private_data;
};

struct ArrowArray {
    int64_t length;
    int64_t null_count;
    int64_t offset;
    int64_t n_buffers;
    int64_t n_children;
    const void **buffers;
    struct ArrowArray **children;
    struct ArrowArray *dictionary;
    void (*release)(struct ArrowArray *);
    void *private_data;
};

#endif

#ifndef ARROW_C_STREAM_INTERFACE
#define ARROW_C_STREAM_INTERFACE

struct ArrowArrayStream {
    int (*get_schema)(struct ArrowArrayStream *, struct ArrowSchema *out);
    int (*get_next)(struct ArrowArrayStream *, struct ArrowArray *out);
    const char *(*get_last_error)(struct ArrowArrayStream *);
    void (*release)(struct ArrowArrayStream *);
    void *private_data;
};

#endif

/* Zero is the default of every member, and NULL stands for all defaults. */
typedef struct pads_arrow_options {
    const pads_options *reader; /* for each file; `follow` is refused, and `on_error` stands for `stop_at_error` */
    size_t threads;             /* all cores by default */
    pads_on_error on_error;     /* with PADS_STOP, the stream fails after the records before the first bad one */
    bool nanoseconds;           /* the unit of a Pdatetime, instead of microseconds */
    /* Unless NULL, called once for each way in which values were changed to suit Arrow, on a thread of the stream. */
    void (*warn)(void *context, const char *message);
    void *context;
} pads_arrow_options;

/* Makes a stream of the records of `paths`, which end with NULL, in order. Without any it has only a schema.
 * The paths and options are copied. The first file is opened at once, and reading starts with the first `get_next`.
 *
 * A schema, a batch or a child that is moved out of one may outlive the stream, and be released on any thread.
 * A failure comes after the batches before it, as EIO, ENOMEM or EINVAL, and is final. Releasing the stream ends its
 * threads; if they read a silent pipe, it waits for that. On failure `out` is marked as released. */
bool pads_arrow_open(const pads_description *description, const char *const *paths, const pads_arrow_options *options,
                     struct ArrowArrayStream *out, pads_error *error);

/* The description that the library was made from, for a program that loads it without knowing its name. */
const pads_description *pads_library_description(void);

PADS_END_API
#endif
