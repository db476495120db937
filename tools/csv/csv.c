/* The csv tool: one wide table, unless --shred asks for many. */
#include "csv.h"

static void start(void *self, pads_worker *worker) {
    layout *plan = self;
    pads_csv_plan(plan, worker, false);
    if (self == worker->first && !pads_worker_failed(worker))
        pads_csv_put_header(&worker->out, plan->records);
}

static void write_record(void *self, const pads_record *record) {
    layout *plan = self;
    if (pads_pd_is_good(record->pd))
        pads_csv_put_value(plan, plan->records, &plan->emit.worker->out, 0, record->value);
}

static void stop(void *self) { pads_csv_release(self); }

static void configure(pads_worker *worker, pads_tool *tool) {
    if (!pads_worker_flag(worker, "shred"))
        return;
    *tool = pads_csv_shredder;
    if (pads_worker_flag(worker, "output"))
        pads_worker_fail(worker, "--shred writes into its folder, so -o cannot go with it");
}

static const pads_flag flags[] = {
    {"shred", "DIR", "write a table for each list and each variant there, with SQL to load them"},
    {"spreadsheet", NULL, "put an apostrophe before each cell that would run as a formula"},
    {0},
};

const pads_tool pads_tool_csv = {
    .name = "csv",
    .summary = "Convert the good records to one wide CSV table.",
    .flags = flags,
    .size = sizeof(layout),
    .parallel = true,
    .configure = configure,
    .start = start,
    .begin_record = write_record,
    .stop = stop,
};
