/* Running a `pstream`: events are pushed in, and each event of the result is handed over as soon as it is determined.
 * The result does not depend on how the events are divided among pushes, nor on how parallel lanes are interleaved. */
#ifndef PADS_STREAM_H
#define PADS_STREAM_H

#include <pads/reader.h>

PADS_BEGIN_API

typedef enum pads_stream_kind {
    PADS_STREAM_EPS,
    PADS_STREAM_VALUE,
    PADS_STREAM_STAR,     /* of `first` */
    PADS_STREAM_SUM,      /* first + second */
    PADS_STREAM_SEQUENCE, /* first . second */
    PADS_STREAM_PARALLEL, /* first || second */
} pads_stream_kind;

#define PADS_TALLEST_STREAM 32

typedef struct pads_stream_type {
    pads_stream_kind kind;
    const pads_type *whole; /* of all of it as one value: a star is a list, a pair a tuple, a sum `Inl` or `Inr` */
    const struct pads_stream_type *first, *second;
    size_t height; /* from 1 to PADS_TALLEST_STREAM */
} pads_stream_type;

/* The layout of a `Pbad`: a bad record, with its first error. */
typedef struct pads_bad {
    pads_string raw, source, path, message;
    int64_t line, column, offset; /* as in pads_position */
} pads_bad;

/* A type of the description whose records suit a port. */
typedef struct pads_port_source {
    const char *name;
    const pads_description *description;
    bool is_preferred; /* none suits better */
    /* Private. */
    const struct pads_conversion *conversion;
} pads_port_source;

/* A part of the inputs or of the result that lies within nothing but `.` and `||`, and is not `eps`. */
typedef struct pads_port {
    const char *name;      /* of the input; NULL in the result */
    const char *type_text; /* as a description would write it */
    const pads_stream_type *type;
    const pads_type *record; /* of a star's element, or the T of `(T + Pbad)*`, or else of the whole */
    bool has_bad;            /* it is `(T + Pbad)*` */
    bool is_bad;             /* its record is a Pbad */
    size_t side;             /* ports that may be open at once are on different sides, which are numbered from 0 */
    size_t source_count;
    const pads_port_source *sources;
} pads_port;

typedef struct pads_ports {
    const pads_stream_type *type;
    size_t count, side_count;
    const pads_port *items;
} pads_ports;

typedef struct pads_history {
    const char *name;
    const pads_type *type;
    size_t offset; /* private */
} pads_history;

/* A `pstream` without type, transformer or function parameters, as the generated header declares it. */
typedef struct pads_transformer {
    const char *name;
    const char *signature; /* as it was written */
    pads_ports inputs, result;
    size_t history_count;
    const pads_history *history;
    const struct pads_routine *routine; /* private; NULL if the result is empty */
} pads_transformer;

typedef enum pads_event_kind {
    PADS_EVENT_VALUE,   /* a value; where a star or a sum is due, all that is left of it as one value */
    PADS_EVENT_ELEMENT, /* all of a star's next element as one value */
    PADS_EVENT_MORE,    /* a star has another element, whose events follow */
    PADS_EVENT_END,     /* it has no more */
    PADS_EVENT_LEFT,    /* which side of a sum follows */
    PADS_EVENT_RIGHT,
} pads_event_kind;

/* Events are in order within a lane. Port i is lane i. Within a port, the right side of each `||` is a further lane,
 * numbered after the ports in the order in which they are written. `s . t` has the events of s, then those of t. */
typedef struct pads_event {
    pads_event_kind kind;
    size_t lane;
    const void *value;
    const pads_type *type; /* of `value`; it need not be given in a push */
    /* Unless `origin` is NULL, these two come out with a value that is passed on as it is. `text` is copied. */
    const void *origin;
    pads_string text;
} pads_event;

/* Returns whether to go on. The event lasts until then. It must not call the functions below on its own transform. */
typedef bool pads_receiver(void *context, const pads_event *event);

#define PADS_DEFAULT_MAX_BUFFER ((size_t)1 << 30)

/* Zero is the default of every member but `receive`. */
typedef struct pads_transform_options {
    pads_receiver *receive;
    void *context;
    bool whole;        /* a port of the result gives only ELEMENT and END if it is a star, and otherwise one VALUE */
    size_t max_buffer; /* bytes of waiting events and state */
    size_t max_depth;  /* of a value that is held, as in pads_options */
    const pads_allocator *allocator;
} pads_transform_options;

/* One run of a transformer, for one thread at a time. */
typedef struct pads_transform pads_transform;

/* `history` points to a value for each history parameter; they and `options` are copied. NULL on failure. */
pads_transform *pads_transform_open(const pads_transformer *transformer, const void *const *history,
                                    const pads_transform_options *options, pads_error *error);

/* Takes the events, whose values it does not need afterwards, and hands over all that has been determined since the
 * last push. `count` may be 0. It fails for good if an event does not fit the type (USAGE), if the result needs an
 * expression that has no value (DATA), or if it passes `max_depth` (DATA) or `max_buffer` (MEMORY). */
bool pads_transform_push(pads_transform *transform, const pads_event *events, size_t count, pads_error *error);

/* Whether the result is complete, or the receiver has declined more. Further events are then ignored. */
bool pads_transform_is_done(const pads_transform *transform);
/* Whether an input lane may have an event now. One that follows others in sequence must wait for them to end. */
bool pads_transform_is_open(const pads_transform *transform, size_t lane);
/* Whether it is open, and anything waits for it or for what follows it. Events for other lanes would only be held. */
bool pads_transform_wants(const pads_transform *transform, size_t lane);
/* The bytes that are held for waiting events and state. */
size_t pads_transform_buffered(const pads_transform *transform);

/* Frees a transform, done or not, or NULL. */
void pads_transform_close(pads_transform *transform);

/* Makes an input port's record from one of the source, or the source's from one of a port of the result.
 * Returns `from` itself if they are alike, a value in `arena` if not, and NULL on failure. */
const void *pads_port_convert(const pads_port_source *source, const void *from, pads_arena *arena, pads_error *error);

PADS_END_API
#endif
