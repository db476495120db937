/* What ctypes cannot do safely. It is compiled into each description's library, against the headers of the padsc that
 * makes it, so that the package depends on the layout of no struct. */
#include <pads/arrow.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct python_object python_object;
python_object *PyCapsule_New(void *pointer, const char *name, void (*destroy)(python_object *));
void *PyCapsule_GetPointer(python_object *capsule, const char *name);
python_object *PyErr_NoMemory(void);

/* padsc links this file into the tools too, which have neither the interpreter nor the library. */
#pragma weak PyCapsule_New
#pragma weak PyCapsule_GetPointer
#pragma weak PyErr_NoMemory
#pragma weak pads_arrow_open
#pragma weak pads_library_description

/* As _Settings in _records.py. */
typedef struct {
    const char *encoding;
    size_t threads, on_error, nanoseconds, skip, split, splits;
    size_t max_record, max_quoted, max_memory, max_depth, max_work;
} settings;

static const char stream_name[] = "arrow_array_stream", schema_name[] = "arrow_schema";

static void warn(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "pads: warning: %s\n", message);
}

/* Returns a stream for one of the two functions below; or NULL, with a message. */
struct ArrowArrayStream *pads_python_open(const char *const *paths, const settings *given, char *message, size_t room) {
    pads_options reader = {.encoding = given->encoding,
                           .skip = given->skip,
                           .split = given->split,
                           .splits = given->splits,
                           .max_record = given->max_record,
                           .max_quoted = given->max_quoted,
                           .max_memory = given->max_memory,
                           .max_depth = given->max_depth,
                           .max_work = given->max_work};
    pads_arrow_options options = {.reader = &reader,
                                  .threads = given->threads,
                                  .on_error = (pads_on_error)given->on_error,
                                  .nanoseconds = given->nanoseconds,
                                  .warn = warn};
    pads_error error;
    struct ArrowArrayStream *stream = malloc(sizeof *stream);
    if (stream && pads_arrow_open(pads_library_description(), paths, &options, stream, &error))
        return stream;
    snprintf(message, room, "%s", stream ? error.message : "out of memory");
    free(stream);
    return NULL;
}

/* A consumer marks what it has taken over as released. */
static void free_stream(struct ArrowArrayStream *stream) {
    if (stream->release)
        stream->release(stream);
    free(stream);
}

static void free_schema(struct ArrowSchema *schema) {
    if (schema && schema->release)
        schema->release(schema);
    free(schema);
}

static void destroy_stream(python_object *capsule) { free_stream(PyCapsule_GetPointer(capsule, stream_name)); }

static void destroy_schema(python_object *capsule) { free_schema(PyCapsule_GetPointer(capsule, schema_name)); }

/* These two take the stream over, and need the interpreter's lock. */

python_object *pads_python_stream_capsule(struct ArrowArrayStream *stream) {
    python_object *capsule = PyCapsule_New(stream, stream_name, destroy_stream);
    if (!capsule)
        free_stream(stream);
    return capsule;
}

python_object *pads_python_schema_capsule(struct ArrowArrayStream *stream) {
    struct ArrowSchema *schema = malloc(sizeof *schema);
    bool is_made = schema && stream->get_schema(stream, schema) == 0;
    python_object *capsule = is_made ? PyCapsule_New(schema, schema_name, destroy_schema) : PyErr_NoMemory();
    if (!capsule)
        free_schema(schema);
    free_stream(stream);
    return capsule;
}
