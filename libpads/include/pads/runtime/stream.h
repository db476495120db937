/* For generated code: the machine that runs transformers.
 *
 * A stream is a graph of cells. Each starts empty and is filled once, by the one task that holds its outlet; any number
 * of tasks may hold wires to read it, and sleep until it is filled. No task can ask whether a cell is still empty, so
 * the order in which events arrive and tasks run cannot show. References to cells are counted.
 *
 * Values are not copied as they travel. Nothing that they point to is freed between two collections, and a collection
 * copies into blocks of their own just those that are still held: see libpads/stream/values.c. */
#ifndef PADS_RUNTIME_STREAM_H
#define PADS_RUNTIME_STREAM_H

#include <pads/runtime/input.h>
#include <pads/stream.h>

PADS_BEGIN_API

typedef struct pads_stream_cell pads_stream_cell;
typedef struct pads_task pads_task;

/* Where an expression is written, for the message if it has no value. */
typedef struct pads_site {
    const char *place, *code;
} pads_site;

/* A value that is not small. `block` is NULL until a collection has copied it. */
typedef struct pads_held {
    const void *value;
    struct pads_block *block;
} pads_held;

typedef enum pads_cell_state {
    PADS_CELL_EMPTY,
    PADS_CELL_FAILED,  /* the task that was to fill it met an expression without a value */
    PADS_CELL_FORWARD, /* it is the same stream as `second` */
    PADS_CELL_PAIR,    /* of `.` or `||`, and never empty; or a star's element and its rest */
    PADS_CELL_NIL,
    PADS_CELL_LEFT, /* of a sum, in `first` */
    PADS_CELL_RIGHT,
    PADS_CELL_SMALL,
    PADS_CELL_YOUNG, /* a value that has not been copied */
    PADS_CELL_KEPT,
} pads_cell_state;

/* A part that is `eps` is NULL. */
struct pads_stream_cell {
    uint32_t references;
    pads_cell_state state;
    union {
        const pads_type *type; /* of a young value */
        const char *fault;     /* the message of a failure */
    };
    union {
        struct {
            pads_stream_cell *first, *second;
        };
        struct {
            pads_task *sleepers;
            uint64_t birth;
        };
        pads_site site;
        struct {
            const void *value;
            const struct pads_provenance *provenance;
        } young;
        pads_held kept;
        pads_int small;
    };
};

/* Whether values of a kind point to nothing, and fit in a cell. */
static inline bool pads_kind_is_small(pads_kind kind) {
    return kind <= PADS_FLOAT || (kind >= PADS_TIMESTAMP && kind <= PADS_DATETIME);
}

typedef struct pads_machine {
    pads_input in;  /* for expressions */
    pads_site site; /* of the last that failed */
    pads_arena scratch;
    pads_stream_cell *spare_cells;
    size_t cell_count;
    uint64_t births;
    int fuel; /* rounds of a loop that the running task has left */
} pads_machine;

/* A task's frame is this, then its outlets, its wires and its pads_held values, then as many blocks as it has of those,
 * and then its small values. Outlets, wires and held values are NULL except while they are of use. */
struct pads_task {
    const struct pads_routine *routine;
    pads_task *next;
    uint32_t point; /* at which it goes on */
    uint32_t touch; /* unless 0, its number among those that ran since the last collection */
};

typedef struct pads_routine {
    /* Runs until the task sleeps, yields or ends. False, after pads_fail_at, if an expression has no value. */
    bool (*run)(pads_machine *machine, pads_task *task);
    size_t size, outlet_count, wire_count, held_count;
    const pads_type *const *held_types;
} pads_routine;

typedef struct pads_conversion {
    bool (*convert)(pads_input *in, const void *from, void *result);
    size_t size; /* of the result */
} pads_conversion;

/* Always returns false. */
static inline bool pads_fail_at(pads_machine *machine, const char *place, const char *code) {
    machine->site = (pads_site){place, code};
    return false;
}

/* None of these functions returns if memory runs out: the push ends at once. */

/* Returns the zeroed frame of a task that will run later. */
void *pads_task_start(pads_machine *machine, const pads_routine *routine);
/* Frees a task that has given up all its cells. Returns true. */
bool pads_task_end(pads_machine *machine, pads_task *task);
/* Lets the readers of what a loop has made catch up, after which it goes on from its start. */
void pads_task_yield(pads_machine *machine, pads_task *task);
/* The slow half of pads_task_await. */
bool pads_task_sleep(pads_machine *machine, pads_task *task, pads_stream_cell **wire, uint32_t point);

/* Whether a wire's cell is filled. If not, the task must return without touching its frame. */
PADS_INLINE bool pads_task_await(pads_machine *machine, pads_task *task, pads_stream_cell **wire, uint32_t point) {
    return PADS_LIKELY((*wire)->state > PADS_CELL_FORWARD) || pads_task_sleep(machine, task, wire, point);
}

#define PADS_SCRATCH_BETWEEN_COLLECTIONS ((size_t)1 << 20)

/* Whether a loop may go round again. If not, the task has yielded and must return. */
PADS_INLINE bool pads_task_goes_on(pads_machine *machine, pads_task *task) {
    if (PADS_LIKELY(--machine->fuel > 0 && machine->scratch.retired < PADS_SCRATCH_BETWEEN_COLLECTIONS))
        return true;
    pads_task_yield(machine, task);
    return false;
}

void pads_cells_add(pads_machine *machine);
/* Frees a cell that has no references left. */
void pads_cell_free(pads_machine *machine, pads_stream_cell *cell);

/* Takes over the references to its parts. */
PADS_INLINE pads_stream_cell *pads_cell_new(pads_machine *machine, pads_cell_state state, pads_stream_cell *first,
                                            pads_stream_cell *second) {
    if (PADS_UNLIKELY(!machine->spare_cells))
        pads_cells_add(machine);
    pads_stream_cell *cell = machine->spare_cells;
    machine->spare_cells = cell->first;
    machine->cell_count++;
    cell->references = 1;
    cell->state = state;
    cell->first = first;
    cell->second = second;
    return cell;
}

/* Frees a cell but not its parts. */
PADS_INLINE void pads_cell_recycle(pads_machine *machine, pads_stream_cell *cell) {
    cell->state = PADS_CELL_EMPTY;
    cell->first = machine->spare_cells;
    machine->spare_cells = cell;
    machine->cell_count--;
}

PADS_INLINE pads_stream_cell *pads_cell_share(pads_stream_cell *cell) {
    if (cell)
        cell->references++;
    return cell;
}

PADS_INLINE pads_stream_cell *pads_cell_move(pads_stream_cell **place) {
    pads_stream_cell *cell = *place;
    *place = NULL;
    return cell;
}

PADS_INLINE void pads_cell_drop(pads_machine *machine, pads_stream_cell *cell) {
    if (!cell || --cell->references > 0)
        return;
    if (cell->state == PADS_CELL_SMALL || cell->state == PADS_CELL_YOUNG)
        pads_cell_recycle(machine, cell);
    else
        pads_cell_free(machine, cell);
}

/* An empty cell, with one reference. */
PADS_INLINE pads_stream_cell *pads_cell_promise(pads_machine *machine) {
    pads_stream_cell *cell = pads_cell_new(machine, PADS_CELL_EMPTY, NULL, NULL);
    cell->birth = machine->births++;
    return cell;
}

/* Trades a reference to a pair or a sum for references to its parts. `second` is NULL for a sum. */
PADS_INLINE void pads_cell_open(pads_machine *machine, pads_stream_cell *cell, pads_stream_cell **first,
                                pads_stream_cell **second) {
    bool is_last = --cell->references == 0;
    *first = is_last ? cell->first : pads_cell_share(cell->first);
    if (second)
        *second = is_last ? cell->second : pads_cell_share(cell->second);
    if (is_last)
        pads_cell_recycle(machine, cell);
}

/* The slow half of pads_cell_fill. */
void pads_cell_join(pads_machine *machine, pads_stream_cell *outlet, pads_stream_cell *cell);

/* Makes an outlet the same stream as `cell`, filled or not, and gives up both references. */
PADS_INLINE void pads_cell_fill(pads_machine *machine, pads_stream_cell *outlet, pads_stream_cell *cell) {
    bool can_move = cell->references == 1 && cell->state >= PADS_CELL_PAIR && cell->state <= PADS_CELL_SMALL;
    if (PADS_UNLIKELY(!can_move || outlet->state != PADS_CELL_EMPTY || outlet->sleepers || outlet->references == 1)) {
        pads_cell_join(machine, outlet, cell);
        return;
    }
    outlet->references--;
    outlet->state = cell->state;
    memcpy(&outlet->small, &cell->small, sizeof cell->small);
    pads_cell_recycle(machine, cell);
}

PADS_INLINE pads_stream_cell *pads_cell_of_small(pads_machine *machine, const void *value, size_t size) {
    pads_stream_cell *cell = pads_cell_new(machine, PADS_CELL_SMALL, NULL, NULL);
    memcpy(&cell->small, value, size);
    return cell;
}

/* The cells of a value of `type->whole`, which they borrow. */
pads_stream_cell *pads_cell_spread(pads_machine *machine, const pads_stream_type *type, const void *value);
/* Trades a stream for a cell that is filled with its whole value once all of it has arrived. */
pads_stream_cell *pads_cell_gather(pads_machine *machine, const pads_stream_type *type, pads_stream_cell *stream);

PADS_INLINE const void *pads_cell_value(const pads_stream_cell *cell) {
    return cell->state == PADS_CELL_SMALL ? &cell->small : cell->young.value;
}

PADS_INLINE void pads_cell_read(const pads_stream_cell *cell, void *small, size_t size) {
    memcpy(small, pads_cell_value(cell), size);
}

PADS_INLINE pads_held pads_cell_held(const pads_stream_cell *cell) {
    return (pads_held){cell->young.value, cell->state == PADS_CELL_KEPT ? cell->kept.block : NULL};
}

/* Copies a value, though not what it points to, to where it lasts until the next collection. */
pads_held pads_hold(pads_machine *machine, const void *value, size_t size);

PADS_END_API
#endif
