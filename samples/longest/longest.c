/* A tool for any description: the longest string at each path, which tells how wide a column must be.
 *
 *     padsc sirius.pads --tool longest.c && ./sirius-longest sirius.txt
 */
#include <pads/tool.h>

typedef struct {
    pads_worker *worker;
} measurer;

/* The state of each place. */
typedef struct {
    size_t length;
    bool seen;
} longest;

static void start(void *self, pads_worker *worker) { ((measurer *)self)->worker = worker; }

static void note(pads_place *place, longest found) {
    longest *best = place->state;
    if (found.seen && found.length >= best->length)
        *best = found;
}

static void measure(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)self;
    if (place->type->kind == PADS_STRING && pads_pd_is_good(pd))
        note(place, (longest){((const pads_string *)value)->length, true});
}

/* A place of a recursive type shares its parts with its `fold`, so only that one is entered. */
static size_t count_parts(const pads_place *place) { return place->fold == place ? place->type->member_count : 0; }

static void merge_place(pads_worker *worker, pads_place *place, const pads_place *other) {
    note(place, *(const longest *)other->state);
    for (size_t i = 0; i < count_parts(other); i++) {
        pads_place *part = other->parts[i] ? pads_walker_part(worker->walker, place, i) : NULL;
        if (part)
            merge_place(worker, part, other->parts[i]);
        else if (other->parts[i])
            pads_worker_fail(worker, "out of memory");
    }
}

static void merge(void *self, void *other) {
    pads_worker *worker = ((measurer *)self)->worker;
    merge_place(worker, pads_walker_top(worker->walker), pads_walker_top(((measurer *)other)->worker->walker));
}

static void report(pads_buffer *out, const pads_place *place) {
    const longest *best = place->state;
    if (best->seen)
        pads_buffer_printf(out, "%zu %s\n", best->length, place->path);
    for (size_t i = 0; i < count_parts(place); i++)
        if (place->parts[i])
            report(out, place->parts[i]);
}

static void finish(void *self) {
    pads_worker *worker = ((measurer *)self)->worker;
    report(&worker->out, pads_walker_top(worker->walker));
}

const pads_tool pads_tool_longest = {
    .name = "longest",
    .summary = "Print the length in bytes of the longest string at each path.",
    .size = sizeof(measurer),
    .hooks = {.state_size = sizeof(longest), .base = measure},
    .start = start,
    .merge = merge,
    .finish = finish,
};
