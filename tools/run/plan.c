/* From the command line to a transformer, its history, and a file and a source for each port. */
#include "run.h"

static bool fail_with(pads_worker *worker, pads_buffer *message) {
    pads_worker_fail(worker, "%s", pads_buffer_c_string(message));
    pads_buffer_release(message);
    return false;
}

const pads_transformer *pads_run_find_transformer(pads_worker *worker) {
    const char *name = worker->operand ? worker->operand : pads_worker_argument(worker, 0);
    const pads_transformer *const *all = worker->description->transformers;
    for (const pads_transformer *const *each = all; name && *each; each++)
        if (strcmp((*each)->name, name) == 0)
            return *each;
    pads_buffer message = {0};
    if (name)
        pads_buffer_printf(&message, "there is no transformer `%s` without type, transformer or function parameters",
                           name);
    else
        pads_buffer_put(&message, "TRANSFORMER is missing");
    for (const pads_transformer *const *each = all; *each; each++)
        pads_buffer_printf(&message, "%s%s", each == all ? "; choose from: " : ", ", (*each)->name);
    fail_with(worker, &message);
    return NULL;
}

static size_t count_flag(const pads_worker *worker, const char *name) {
    size_t count = 0;
    while (pads_worker_flag_at(worker, name, count))
        count++;
    return count;
}

static void *allocate(runner *job, size_t count, size_t size) {
    void *memory = pads_arena_zeroed(&job->plan, count * size);
    if (!memory)
        pads_worker_fail(job->worker, "out of memory");
    return memory;
}

static const pads_port_source *source_named(const pads_port *port, const char *name) {
    for (size_t i = 0; i < port->source_count; i++)
        if (strcmp(port->sources[i].name, name) == 0)
            return &port->sources[i];
    return NULL;
}

/* Ports take the types of --source in turn: each the first that suits it and is not taken, or else the last. */
static const pads_port_source *source_asked_for(const runner *job, const pads_port *port, bool *is_taken) {
    const pads_port_source *last = NULL;
    for (size_t i = 0; i < count_flag(job->worker, "source"); i++) {
        const pads_port_source *named = source_named(port, pads_worker_flag_at(job->worker, "source", i));
        if (named && !is_taken[i]) {
            is_taken[i] = true;
            return named;
        }
        last = named ? named : last;
    }
    return last;
}

static const pads_port_source *choose_source(const runner *job, const pads_port *port, bool *is_taken) {
    const pads_port_source *chosen = source_asked_for(job, port, is_taken);
    if (chosen)
        return chosen;
    pads_buffer names = {0};
    size_t count = 0;
    for (const pads_port_source *each = port->sources; port->source_count && each < port->sources + port->source_count;
         each++)
        if (each->is_preferred) {
            pads_buffer_printf(&names, "%s%s", count++ ? " or " : "", each->name);
            chosen = each;
        }
    const char *role = port->name ? "read" : "written natively";
    const char *name = port->name ? port->name : "the result";
    if (count == 0)
        pads_worker_fail(job->worker, "%s : %s cannot be %s, since no type without parameters has such records", name,
                         port->type_text, role);
    else if (count > 1)
        pads_worker_fail(job->worker, "%s : %s could be %s as %s; choose with --source", name, port->type_text, role,
                         pads_buffer_c_string(&names));
    pads_buffer_release(&names);
    return count == 1 ? chosen : NULL;
}

static void choose_sources(runner *job) {
    const pads_transformer *transformer = job->transformer;
    size_t count = count_flag(job->worker, "source");
    bool *is_taken = allocate(job, count, sizeof(bool));
    for (size_t i = 0; is_taken && i < count; i++) {
        const char *name = pads_worker_flag_at(job->worker, "source", i);
        bool suits = false;
        for (size_t port = 0; port < transformer->inputs.count; port++)
            suits |= source_named(&transformer->inputs.items[port], name) != NULL;
        for (size_t port = 0; job->is_native && port < transformer->result.count; port++)
            suits |= source_named(&transformer->result.items[port], name) != NULL;
        if (!suits)
            pads_worker_fail(job->worker, "--source %s: that is no type whose records suit `%s`", name,
                             transformer->signature);
    }
    for (size_t i = 0; is_taken && i < transformer->inputs.count; i++)
        job->inputs[i].source = choose_source(job, job->inputs[i].port, is_taken);
    for (size_t i = 0; is_taken && job->is_native && i < transformer->result.count; i++)
        if (!job->writers[i].port->is_bad)
            job->writers[i].source = choose_source(job, job->writers[i].port, is_taken);
}

static void plan_inputs(runner *job, input_file *inputs) {
    const pads_ports *ports = &job->transformer->inputs;
    size_t given = job->worker->source_count;
    size_t standard = 0;
    if (given != ports->count && !(given == 0 && ports->count == 1))
        pads_worker_fail(job->worker, "`%s` takes %zu file%s, not %zu", job->transformer->signature, ports->count,
                         ports->count == 1 ? "" : "s", given);
    for (size_t i = 0; i < ports->count; i++) {
        const char *path = i < given ? pads_worker_argument(job->worker, i) : "-";
        bool is_standard = strcmp(path, "-") == 0;
        inputs[i] =
            (input_file){job, i, &ports->items[i], .path = path, .name = is_standard ? "<stdin>" : path, .fd = -1};
        standard += is_standard;
    }
    if (standard > 1)
        pads_worker_fail(job->worker, "only one input can be standard input");
}

static void plan_outputs(runner *job, port_writer *writers) {
    const pads_ports *ports = &job->transformer->result;
    size_t given = count_flag(job->worker, "output");
    if (ports->side_count > 1 ? given != ports->side_count : given > 1)
        pads_worker_fail(job->worker, "`%s` takes one -o for each side of its result: %zu, not %zu",
                         job->transformer->signature, ports->side_count, given);
    for (size_t i = 0; i < ports->count; i++)
        writers[i] = (port_writer){.job = job, .port = &ports->items[i]};
    const char *format = pads_worker_flag(job->worker, "format");
    job->is_native = format && strcmp(format, "native") == 0;
    if (format && !job->is_native && strcmp(format, "json") != 0)
        pads_worker_fail(job->worker, "--format must be json or native, not \"%s\"", format);
}

bool pads_run_plan(runner *job) {
    const pads_transformer *transformer = job->transformer = pads_run_find_transformer(job->worker);
    if (!transformer)
        return false;
    input_file *inputs = allocate(job, transformer->inputs.count, sizeof *inputs);
    job->outputs = allocate(job, transformer->result.side_count, sizeof *job->outputs);
    port_writer *writers = job->writers = allocate(job, transformer->result.count, sizeof *writers);
    if (!inputs || !job->outputs || !writers)
        return false;
    job->inputs = inputs;
    plan_inputs(job, inputs);
    plan_outputs(job, writers);
    choose_sources(job);
    return !pads_worker_failed(job->worker);
}

static void read_history(runner *job, const char *assignment, const void **values) {
    const pads_transformer *transformer = job->transformer;
    size_t length = strcspn(assignment, "=");
    for (size_t i = 0; i < transformer->history_count && assignment[length]; i++) {
        const pads_history *parameter = &transformer->history[i];
        if (!pads_string_equal(pads_string_of(parameter->name), (pads_string){assignment, length}))
            continue;
        pads_error error;
        void *value = allocate(job, 1, parameter->type->size);
        if (!pads_type_is_scalar(parameter->type))
            pads_worker_fail(job->worker, "--with cannot give `%s`, which has parts; call `%s` from another pstream",
                             parameter->name, transformer->name);
        else if (value && !pads_scalar_from_text(parameter->type, pads_string_of(assignment + length + 1), &job->plan,
                                                 value, &error))
            pads_worker_fail(job->worker, "--with %s: %s", parameter->name, error.message);
        values[i] = value;
        return;
    }
    pads_worker_fail(job->worker, "--with needs NAME=VALUE for a history parameter of `%s`, not \"%s\"",
                     transformer->signature, assignment);
}

const void *const *pads_run_history(runner *job) {
    const pads_transformer *transformer = job->transformer;
    const void **values = (const void **)allocate(job, transformer->history_count, sizeof *values);
    for (size_t i = 0; values && i < count_flag(job->worker, "with"); i++)
        read_history(job, pads_worker_flag_at(job->worker, "with", i), values);
    for (size_t i = 0; values && i < transformer->history_count; i++)
        if (!values[i])
            pads_worker_fail(job->worker, "`%s` needs --with %s=VALUE", transformer->signature,
                             transformer->history[i].name);
    return values;
}
