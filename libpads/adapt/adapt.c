/* Building the graph, and propagating changes through it. */
#include "adapt/graph.h"

#include <string.h>

/* It lies right before an input. */
typedef struct input_link {
    struct input_link *next, **link;
} input_link;

/* The initializer or the reader that is running. */
typedef struct {
    pads_mod *target;
    pads_read *read; /* NULL in an initializer */
    bool has_ended;
} frame;

struct pads_adapt {
    pads_order order;
    pads_queue due;
    pads_tick *now;
    frame running;
    input_link *inputs;
    /* Obsolete modifiables stay until the propagation ends, since values that it has yet to replace point to them. */
    pads_tick *obsolete;
    pads_adapt_counts counts;
    pads_error failure;
};

static bool has_failed(const pads_adapt *adapt) { return adapt->failure.status != PADS_OK; }

/* Returns whether all is well, this condition included. */
static bool require(pads_adapt *adapt, bool condition, const char *misuse) {
    return !has_failed(adapt) && (condition || pads_fail(&adapt->failure, PADS_ERROR_USAGE, "%s", misuse));
}

static bool require_memory(pads_adapt *adapt, bool had_enough) {
    return !has_failed(adapt) && (had_enough || pads_fail_memory(&adapt->failure));
}

static void *allocate(pads_adapt *adapt, size_t size) {
    void *memory = has_failed(adapt) ? NULL : pads_allocate(adapt->order.allocator, size);
    require_memory(adapt, memory != NULL);
    return memory;
}

static bool is_input(const pads_mod *mod) { return mod->end.next == &mod->end; }

static void release_value(const pads_mod_type *type, const void *value) {
    if (type->release)
        type->release((void *)value);
}

static void unlink_edge(pads_edge *edge) {
    if (!edge->link)
        return;
    *edge->link = edge->next;
    if (edge->next)
        edge->next->link = edge->link;
    edge->link = NULL;
}

static void drop_edges(pads_adapt *adapt, pads_read *read) {
    unlink_edge(&read->edge);
    while (read->edge.sibling) {
        pads_edge *edge = read->edge.sibling;
        read->edge.sibling = edge->sibling;
        unlink_edge(edge);
        pads_free(adapt->order.allocator, edge);
    }
}

static void free_mod(pads_adapt *adapt, pads_mod *mod) {
    while (mod->readers)
        unlink_edge(mod->readers);
    if (mod->end.spare & PADS_IS_DONE)
        release_value(mod->type, mod->value);
    adapt->counts.mods--;
    pads_free(adapt->order.allocator, is_input(mod) ? (void *)((input_link *)mod - 1) : mod);
}

/* Drops all that happened after `start` and before `end`. */
static void drop_between(pads_adapt *adapt, pads_tick *start, const pads_tick *end) {
    while (start->next != end) {
        pads_tick *tick = start->next;
        if (tick->spare & PADS_IS_READ)
            pads_queue_remove(&adapt->due, &adapt->order, (pads_read *)tick);
        pads_order_remove_next(&adapt->order, start);
        if (tick->spare & PADS_IS_READ) {
            drop_edges(adapt, (pads_read *)tick);
            pads_free(adapt->order.allocator, tick);
            adapt->counts.reads--;
        } else {
            tick->next = adapt->obsolete;
            adapt->obsolete = tick;
        }
    }
}

static void free_obsolete(pads_adapt *adapt) {
    while (adapt->obsolete) {
        pads_mod *mod = (pads_mod *)adapt->obsolete;
        adapt->obsolete = mod->end.next;
        require(adapt, !mod->readers, "a modifiable is still read, although the read that made it has run again");
        free_mod(adapt, mod);
    }
}

pads_adapt *pads_adapt_new(const pads_allocator *allocator) {
    pads_adapt *adapt = pads_allocate(allocator, sizeof *adapt);
    if (adapt) {
        pads_order_init(&adapt->order, allocator);
        adapt->now = &adapt->order.origin;
    }
    return adapt;
}

void pads_adapt_free(pads_adapt *adapt) {
    if (!adapt)
        return;
    drop_between(adapt, &adapt->order.origin, NULL);
    free_obsolete(adapt);
    while (adapt->inputs) {
        input_link *input = adapt->inputs;
        adapt->inputs = input->next;
        free_mod(adapt, (pads_mod *)(input + 1));
    }
    pads_free(adapt->order.allocator, (void *)adapt->due.reads);
    pads_free(adapt->order.allocator, adapt);
}

static bool take_tick(pads_adapt *adapt, pads_tick *tick) {
    if (!require_memory(adapt, !has_failed(adapt) && pads_order_insert(&adapt->order, adapt->now, tick)))
        return false;
    adapt->now = tick;
    return true;
}

static bool may_go_on(pads_adapt *adapt) {
    return require(adapt, !adapt->running.has_ended, "a reader or an initializer went on after its write or its read");
}

static void require_ending(pads_adapt *adapt) {
    require(adapt, adapt->running.has_ended, "a reader or an initializer ended without a write or a read");
}

/* After a failure it is obsolete from the start, since its read may be in the order. */
pads_mod *pads_adapt_mod(pads_adapt *adapt, const pads_mod_type *type, pads_initializer *initialize,
                         const void *closure) {
    pads_mod *mod = may_go_on(adapt) ? allocate(adapt, sizeof *mod + type->size) : NULL;
    if (!mod)
        return NULL;
    mod->type = type;
    adapt->counts.mods++;
    frame outer = adapt->running;
    adapt->running = (frame){.target = mod};
    initialize(adapt, closure);
    require_ending(adapt);
    adapt->running = outer;
    if (take_tick(adapt, &mod->end))
        return mod;
    mod->end.next = adapt->obsolete;
    adapt->obsolete = &mod->end;
    return NULL;
}

static void assign(pads_adapt *adapt, pads_mod *mod, const void *value) {
    const pads_mod_type *type = mod->type;
    bool has_value = mod->end.spare & PADS_IS_DONE;
    if (has_failed(adapt) || (has_value && type->equal && type->equal(mod->value, value))) {
        release_value(type, value);
        return;
    }
    if (has_value)
        release_value(type, mod->value);
    if (type->size)
        memcpy((void *)mod->value, value, type->size);
    mod->end.spare |= PADS_IS_DONE;
    for (pads_edge *edge = mod->readers; edge; edge = edge->next)
        require_memory(adapt, pads_queue_add(&adapt->due, &adapt->order, edge->read));
}

static bool end_frame(pads_adapt *adapt) {
    bool may =
        require(adapt, adapt->running.target != NULL, "a read or a write outside any modifiable") && may_go_on(adapt);
    adapt->running.has_ended = true;
    return may;
}

void pads_adapt_write(pads_adapt *adapt, const void *value) {
    end_frame(adapt);
    if (adapt->running.target)
        assign(adapt, adapt->running.target, value);
}

void pads_adapt_read(pads_adapt *adapt, pads_mod *source, pads_continuation *reader, const void *closure,
                     size_t closure_size) {
    pads_read *read = end_frame(adapt) ? allocate(adapt, sizeof *read + closure_size) : NULL;
    if (!read || !take_tick(adapt, &read->start)) {
        pads_free(adapt->order.allocator, read);
        return;
    }
    read->start.spare = PADS_IS_READ;
    read->reader = reader;
    read->target = adapt->running.target;
    read->edge.source = source;
    if (closure_size)
        memcpy((void *)read->closure, closure, closure_size);
    adapt->counts.reads++;
    require_memory(adapt, pads_queue_add(&adapt->due, &adapt->order, read));
}

static const void *link_edge(pads_adapt *adapt, pads_edge *edge, pads_read *read, pads_mod *source) {
    bool is_ready =
        is_input(source) || (source->end.group && pads_order_precedes(&adapt->order, &source->end, &read->start));
    if (!require(adapt, is_ready, "a modifiable is read before it is written, or after it became obsolete"))
        return NULL;
    *edge = (pads_edge){source, read, source->readers, &source->readers, edge->sibling};
    if (edge->next)
        edge->next->link = &edge->next;
    source->readers = edge;
    return source->value;
}

const void *pads_adapt_depend(pads_adapt *adapt, pads_mod *source) {
    pads_read *read = adapt->running.read;
    if (!require(adapt, read && source, "only a reader can depend, and only on a modifiable") || !read ||
        !may_go_on(adapt))
        return NULL;
    if (source->readers && source->readers->read == read)
        return source->value;
    pads_edge *edge = allocate(adapt, sizeof *edge);
    if (!edge)
        return NULL;
    edge->sibling = read->edge.sibling;
    read->edge.sibling = edge;
    return link_edge(adapt, edge, read, source);
}

pads_mod *pads_adapt_input(pads_adapt *adapt, const pads_mod_type *type, const void *value) {
    input_link *input = allocate(adapt, sizeof *input + sizeof(pads_mod) + type->size);
    if (!input) {
        release_value(type, value);
        return NULL;
    }
    *input = (input_link){adapt->inputs, &adapt->inputs};
    if (input->next)
        input->next->link = &input->next;
    adapt->inputs = input;
    pads_mod *mod = (pads_mod *)(input + 1);
    mod->end.next = &mod->end;
    mod->type = type;
    adapt->counts.mods++;
    assign(adapt, mod, value);
    return mod;
}

static bool may_change(pads_adapt *adapt, const pads_mod *input) {
    return require(adapt, input && is_input(input), "only an input can be changed or discarded") &&
           require(adapt, !adapt->running.target, "an input is changed or discarded within a computation");
}

void pads_adapt_change(pads_adapt *adapt, pads_mod *input, const void *value) {
    may_change(adapt, input);
    if (input)
        assign(adapt, input, value);
}

void pads_adapt_discard(pads_adapt *adapt, pads_mod *input) {
    if (!may_change(adapt, input) || !require(adapt, !input->readers, "an input that is still read is discarded"))
        return;
    input_link *place = (input_link *)input - 1;
    *place->link = place->next;
    if (place->next)
        place->next->link = place->link;
    free_mod(adapt, input);
}

static void run(pads_adapt *adapt, pads_read *read) {
    pads_mod *source = read->edge.source;
    adapt->counts.runs++;
    adapt->counts.reruns += (read->start.spare & PADS_IS_DONE) != 0;
    read->start.spare |= PADS_IS_DONE;
    drop_edges(adapt, read);
    drop_between(adapt, &read->start, &read->target->end);
    adapt->now = &read->start;
    adapt->running = (frame){read->target, read, false};
    const void *value = source ? link_edge(adapt, &read->edge, read, source) : NULL;
    if (!has_failed(adapt))
        read->reader(adapt, value, (const void *)read->closure);
    require_ending(adapt);
}

/* The last tick is that of a modifiable at the top level, which no read can drop. */
bool pads_adapt_propagate(pads_adapt *adapt, pads_error *error) {
    if (require(adapt, !adapt->running.target, "changes are propagated within a computation")) {
        pads_tick *last = adapt->now;
        while (adapt->due.count > 0 && !has_failed(adapt)) {
            pads_read *earliest = adapt->due.reads[1];
            pads_queue_remove(&adapt->due, &adapt->order, earliest);
            run(adapt, earliest);
        }
        adapt->now = last;
        adapt->running = (frame){0};
        if (!has_failed(adapt))
            free_obsolete(adapt);
    }
    return !has_failed(adapt) || pads_fail(error, adapt->failure.status, "%s", adapt->failure.message);
}

const void *pads_mod_value(const pads_mod *mod) { return mod && mod->end.spare & PADS_IS_DONE ? mod->value : NULL; }

bool pads_mod_is_read(const pads_mod *mod) { return mod && mod->readers; }

const void *pads_adapt_previous(const pads_adapt *adapt) { return pads_mod_value(adapt->running.target); }

pads_adapt_counts pads_adapt_count(const pads_adapt *adapt) { return adapt->counts; }
