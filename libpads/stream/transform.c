/* A transform's life. A failure leaves by longjmp, which is safe because the pool owns all that was being made. */
#include "stream/transform.h"

/* Events are worked on in slices, whose cells stay in the cache. */
enum { EVENTS_AT_ONCE = 240 };

void pads_transform_escape(pads_transform *transform) { longjmp(transform->escape, 1); }

/* Stores a reference to each empty cell of a skeleton, and returns the place after them. */
static pads_stream_cell **hand_out(pads_stream_cell *skeleton, pads_stream_cell **place) {
    if (!skeleton)
        return place;
    if (skeleton->state == PADS_CELL_PAIR)
        return hand_out(skeleton->second, hand_out(skeleton->first, place));
    *place = pads_cell_share(skeleton);
    return place + 1;
}

static void start_first_task(pads_transform *transform, const pads_transformer *transformer, const void *const *history,
                             pads_stream_cell *inputs, pads_stream_cell *result) {
    pads_task *task = pads_task_start(&transform->machine, transformer->routine);
    hand_out(result, pads_task_cells(task));
    hand_out(inputs, pads_task_cells(task) + transformer->routine->outlet_count);
    for (size_t i = 0; i < transformer->history_count; i++) {
        const pads_type *type = transformer->history[i].type;
        char *place = (char *)task + transformer->history[i].offset;
        if (pads_kind_is_small(type->kind))
            memcpy(place, history[i], type->size);
        else
            *(pads_held *)place = (pads_held){history[i], NULL};
    }
}

static bool start(pads_transform *transform, const pads_transformer *transformer, const void *const *history) {
    if (setjmp(transform->escape))
        return false;
    pads_course_plan(transform, &transform->inputs, &transformer->inputs);
    pads_course_plan(transform, &transform->result, &transformer->result);
    pads_results_prepare(transform);
    pads_stream_cell *inputs = pads_cell_skeleton(&transform->machine, transformer->inputs.type);
    pads_stream_cell *result = pads_cell_skeleton(&transform->machine, transformer->result.type);
    if (transformer->routine)
        start_first_task(transform, transformer, history, inputs, result);
    pads_course_enter(transform, &transform->inputs, transform->inputs.top, inputs);
    pads_course_enter(transform, &transform->result, transform->result.top, result);
    pads_values_collect(transform);
    return true;
}

static bool pass_on_failure(const pads_transform *transform, pads_error *error) {
    return pads_fail(error, transform->failure.status, "%s", transform->failure.message);
}

pads_transform *pads_transform_open(const pads_transformer *transformer, const void *const *history,
                                    const pads_transform_options *options, pads_error *error) {
    if (!options || !options->receive) {
        pads_fail(error, PADS_ERROR_USAGE, "a transform needs a receiver");
        return NULL;
    }
    pads_transform *transform = pads_allocate(options->allocator, sizeof *transform);
    if (!transform) {
        pads_fail_memory(error);
        return NULL;
    }
    transform->options = *options;
    transform->options.max_buffer = options->max_buffer ? options->max_buffer : PADS_DEFAULT_MAX_BUFFER;
    transform->options.max_depth = options->max_depth ? options->max_depth : PADS_DEFAULT_MAX_DEPTH;
    transform->ready_end = &transform->ready;
    pads_machine *machine = &transform->machine;
    machine->scratch.allocator = options->allocator;
    machine->in.arena = &machine->scratch;
    machine->in.arena_ceiling = transform->options.max_buffer / 2 + 2 * PADS_SCRATCH_BETWEEN_COLLECTIONS;
    if (start(transform, transformer, history))
        return transform;
    pass_on_failure(transform, error);
    pads_transform_close(transform);
    return NULL;
}

static void work_on(pads_transform *transform, const pads_event *events, size_t count) {
    size_t taken = 0;
    do {
        size_t end = count - taken > EVENTS_AT_ONCE ? taken + EVENTS_AT_ONCE : count;
        for (; taken < end && !pads_transform_is_done(transform); taken++)
            pads_inputs_take(transform, &events[taken]);
        pads_tasks_run(transform);
        if (taken == count || pads_collection_is_due(transform))
            pads_values_collect(transform);
    } while (taken < count && !pads_transform_is_done(transform));
}

bool pads_transform_push(pads_transform *transform, const pads_event *events, size_t count, pads_error *error) {
    if (transform->failure.status != PADS_OK)
        return pass_on_failure(transform, error);
    if (setjmp(transform->escape))
        return pass_on_failure(transform, error);
    if (!pads_transform_is_done(transform))
        work_on(transform, events, count);
    return true;
}

bool pads_transform_is_done(const pads_transform *transform) {
    return transform->result.is_over || transform->is_declined;
}

void pads_transform_close(pads_transform *transform) {
    if (!transform)
        return;
    pads_pool_release(transform);
    pads_free(transform->options.allocator, transform);
}
