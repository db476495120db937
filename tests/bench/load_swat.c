/* load_swat all|land-use FOLDER: loads a model into its generated types, confirms the transaction, and frees it. */
#include "swat.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    bool loads_all;
    uint64_t files, bytes, errors, operations;
} loading;

static bool load_all(loading *job, pads_transaction *transaction, pads_error *error) {
    swat_Swat model;
    swat_Swat_md md;
    if (!swat_load_Swat(transaction, &model, &md, error))
        return false;
    job->errors = md.self.errors;
    for (size_t i = 0; i < model.mgts.length; i++)
        job->operations += model.mgts.items[i].value.operations.length;
    return true;
}

static bool load_land_use(loading *job, pads_transaction *transaction, pads_error *error) {
    swat_Land_use model;
    swat_Land_use_md md;
    if (!swat_load_Land_use(transaction, &model, &md, error))
        return false;
    job->errors = md.self.errors;
    for (size_t i = 0; i < model.mgts.length; i++)
        job->operations += model.mgts.items[i].value.operations.length;
    return true;
}

static bool load(void *context, pads_transaction *transaction, pads_error *error) {
    loading *job = context;
    job->operations = 0;
    return (job->loads_all ? load_all : load_land_use)(job, transaction, error) &&
           pads_transaction_cost(transaction, &pads_cost_files, &job->files, error) &&
           pads_transaction_cost(transaction, &pads_cost_bytes, &job->bytes, error);
}

int main(int argc, char **argv) {
    loading job = {.loads_all = argc == 3 && strcmp(argv[1], "all") == 0};
    pads_error error = {.message = "usage: load_swat all|land-use FOLDER"};
    if (argc != 3 || !pads_transaction_retry(argv[2], NULL, load, &job, &error) || job.errors) {
        fprintf(stderr, "%s\n", job.errors ? "the model has errors" : error.message);
        return 2;
    }
    printf("%" PRIu64 " files, %" PRIu64 " bytes, %" PRIu64 " operations\n", job.files, job.bytes, job.operations);
    return 0;
}
