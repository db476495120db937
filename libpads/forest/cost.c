/* The cost of loading: a log of what was loaded, which any monoid can then be folded over. */
#include "forest/node.h"

/* A watch keeps no log, since it runs for ever. */
size_t pads_note_access(pads_transaction *transaction, pads_spec_kind kind, const pads_site *site, uint64_t bytes) {
    pads_buffer *log = &transaction->accesses;
    bool is_noted =
        !transaction->depend &&
        pads_transaction_append(transaction, log, &(pads_access){kind, site->path, bytes, 0}, sizeof(pads_access));
    return is_noted ? log->length / sizeof(pads_access) - 1 : SIZE_MAX;
}

bool pads_transaction_cost(pads_transaction *transaction, const pads_cost_model *model, void *total,
                           pads_error *error) {
    void *cost = pads_allocate(transaction->view.allocator, model->size);
    memset(total, 0, model->size);
    for (size_t i = 0; cost && i < transaction->accesses.length / sizeof(pads_access); i++) {
        model->measure((const pads_access *)transaction->accesses.data + i, memset(cost, 0, model->size));
        model->combine(total, cost);
    }
    pads_free(transaction->view.allocator, cost);
    return cost || pads_fail_memory(error);
}

static bool is_file(const pads_access *access) {
    return access->kind == PADS_SPEC_FILE || access->kind == PADS_SPEC_PADS;
}

static void measure_files(const pads_access *access, void *cost) { *(uint64_t *)cost = is_file(access); }

static void measure_bytes(const pads_access *access, void *cost) {
    *(uint64_t *)cost = is_file(access) ? access->bytes : 0;
}

static void measure_seconds(const pads_access *access, void *cost) { *(double *)cost = access->seconds; }

static void measure_name(const pads_access *access, void *cost) {
    if (is_file(access))
        pads_buffer_append(cost, access->path, strlen(access->path) + 1);
}

static void add_counts(void *total, void *cost) { *(uint64_t *)total += *(const uint64_t *)cost; }

static void add_seconds(void *total, void *cost) { *(double *)total += *(const double *)cost; }

static void add_names(void *total, void *cost) {
    pads_buffer *names = total, *more = cost;
    pads_buffer_put_string(names, pads_buffer_string(more));
    names->failed |= more->failed;
    pads_buffer_release(more);
}

const pads_cost_model pads_cost_files = {sizeof(uint64_t), measure_files, add_counts};
const pads_cost_model pads_cost_bytes = {sizeof(uint64_t), measure_bytes, add_counts};
const pads_cost_model pads_cost_seconds = {sizeof(double), measure_seconds, add_seconds};
const pads_cost_model pads_cost_names = {sizeof(pads_buffer), measure_name, add_names};
