/* Parses and checks everything. The driver does all the work, and this tool prints its totals. */
#include <inttypes.h>
#include <pads/tool.h>

typedef struct {
    pads_worker *worker;
} checker;

static void start(void *self, pads_worker *worker) { ((checker *)self)->worker = worker; }

static void finish(void *self) {
    pads_worker *worker = ((checker *)self)->worker;
    pads_buffer_printf(&worker->out, "%" PRIu64 " records, %" PRIu64 " bad\n", worker->totals->records,
                       worker->totals->bad_records);
}

const pads_tool pads_tool_check = {
    .name = "check",
    .summary = "Parse and check every record, and count the bad ones.",
    .size = sizeof(checker),
    .parallel = true,
    .start = start,
    .finish = finish,
};
