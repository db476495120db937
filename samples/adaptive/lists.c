#include "lists.h"

static bool are_both_empty(const void *a, const void *b) {
    return !((const cell *)a)->tail && !((const cell *)b)->tail;
}

const pads_mod_type list_type = {sizeof(cell), are_both_empty, NULL};

typedef struct {
    pads_mod *list;
    long bound;
    bool below;
} filtering;

static pads_continuation filter_cell;

static void start_filtering(pads_adapt *adapt, const void *closure) {
    pads_adapt_read(adapt, ((const filtering *)closure)->list, filter_cell, closure, sizeof(filtering));
}

static void filter_cell(pads_adapt *adapt, const void *value, const void *closure) {
    const cell *head = value;
    const filtering *test = closure;
    if (!head->tail)
        pads_adapt_write(adapt, head);
    else if ((head->key < test->bound) == test->below)
        pads_adapt_write(adapt, &(cell){head->key, filter(adapt, head->tail, test->bound, test->below)});
    else
        start_filtering(adapt, &(filtering){head->tail, test->bound, test->below});
}

pads_mod *filter(pads_adapt *adapt, pads_mod *list, long bound, bool below) {
    return pads_adapt_mod(adapt, &list_type, start_filtering, &(filtering){list, bound, below});
}

/* The result is the sorted `list`, and then `rest`. */
typedef struct {
    pads_mod *list;
    cell rest;
} sorting;

static pads_continuation sort_cell;

static void start_sorting(pads_adapt *adapt, const void *closure) {
    const sorting *work = closure;
    pads_adapt_read(adapt, work->list, sort_cell, &work->rest, sizeof work->rest);
}

static void sort_cell(pads_adapt *adapt, const void *value, const void *rest) {
    const cell *pivot = value;
    if (!pivot->tail) {
        pads_adapt_write(adapt, rest);
        return;
    }
    pads_mod *less = filter(adapt, pivot->tail, pivot->key, true);
    pads_mod *others = filter(adapt, pivot->tail, pivot->key, false);
    pads_mod *sorted = pads_adapt_mod(adapt, &list_type, start_sorting, &(sorting){others, *(const cell *)rest});
    start_sorting(adapt, &(sorting){less, {pivot->key, sorted}});
}

pads_mod *quicksort(pads_adapt *adapt, pads_mod *list) {
    return pads_adapt_mod(adapt, &list_type, start_sorting, &(sorting){list, {0, NULL}});
}
