/* Rows: the slices of a batch, and what `_error` and `_raw` say of them. */
#include "builder.h"

#include <inttypes.h>
#include <stdlib.h>

bool pads_arrow_builder_init(builder *build, const column_plan *plan) {
    *build = (builder){.plan = plan, .arrays = calloc(plan->column_count, sizeof(array))};
    return build->arrays != NULL;
}

void pads_arrow_builder_release(builder *build) {
    pads_arrow_free_json(build);
    pads_arrow_free_arrays(build->plan, build->arrays);
    pads_buffer_release(&build->draft);
}

/* Which of the lists so far holds an element. */
static size_t list_around(const array *lists, size_t element) {
    const uint32_t *offsets = (const uint32_t *)lists->offsets.data;
    size_t low = lists->length, high = lists->offsets.length / sizeof *offsets - 1;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(offsets[middle] <= element ? &low : &high) = middle;
    }
    return low;
}

void pads_arrow_note(builder *build, const column *into, size_t index, value_change change) {
    index += build->arrays[into->id].length;
    build->failed |= change == OUT_OF_RANGE && !pads_arrow_mark(&build->arrays[into->id], index);
    for (const column *above = into->parent; above; above = above->parent)
        if (above->layout == LAYOUT_LIST)
            index = list_around(&build->arrays[above->id], index);
    row_note *note = &build->notes[index - build->arrays[build->plan->root.id].length];
    note->is_changed = build->has_notes = true;
    if (change == OUT_OF_RANGE && !note->out_of_range)
        note->out_of_range = into;
    build->changes |= change;
}

static void put_error(pads_buffer *out, whereabouts where, const char *at, const char *path, const char *message) {
    pads_position position = where.batch ? pads_batch_locate(where.batch, at) : pads_locate(where.reader, at);
    pads_buffer_put(out, out->length ? "\n" : "");
    pads_arrow_put_unicode(out, pads_string_of(where.source));
    if (position.line)
        pads_buffer_printf(out, ":%" PRIu64 ":%" PRIu64 ": ", position.line, position.column);
    else
        pads_buffer_printf(out, ":@%" PRIu64 ": ", position.offset);
    pads_buffer_put(out, path);
    pads_buffer_put(out, *path ? ": " : "");
    pads_buffer_put(out, message);
}

typedef struct {
    pads_buffer *out;
    whereabouts where;
    size_t known, seen;
} explanation;

static void explain_error(void *context, const pads_data_error *error) {
    explanation *so_far = context;
    if (so_far->seen++ >= so_far->known)
        put_error(so_far->out, so_far->where, error->at, error->path, error->message);
}

size_t pads_arrow_explain(pads_buffer *out, whereabouts where, const pads_pd *pd, size_t known) {
    explanation so_far = {out, where, known, 0};
    out->failed |= !pads_pd_visit_errors(pd, NULL, explain_error, &so_far);
    return so_far.seen;
}

/* Gives `_error` or `_raw` a value in a row of the current slice. */
static void remark(builder *build, const column *into, size_t index, pads_string text) {
    array *remarks = &build->arrays[into->id];
    size_t row = remarks->length + index;
    uint32_t *end = pads_arrow_extend_offsets(remarks, row + 1);
    pads_buffer_put_string(&remarks->values, text);
    if (end && pads_arrow_mark(remarks, row))
        *end = (uint32_t)remarks->values.length;
    else
        build->failed = true;
}

static void remark_on_record(builder *build, whereabouts where, const pads_record *record, size_t index) {
    row_note note = build->notes[index];
    build->notes[index] = (row_note){0};
    if (!note.is_changed && pads_pd_is_good(record->pd))
        return;
    pads_buffer *errors = &build->draft;
    errors->length = 0;
    pads_arrow_explain(errors, where, record->pd, 0);
    if (note.out_of_range)
        put_error(errors, where, record->begin, note.out_of_range->path, "this is out of the range of its Arrow type");
    build->failed |= errors->failed;
    if (errors->length)
        remark(build, build->plan->error, index, pads_buffer_string(errors));
    remark(build, build->plan->raw, index, pads_string_between(record->begin, record->end));
}

static void end_rows(builder *build, size_t count) {
    build->arrays[build->plan->root.id].length += count;
    build->arrays[build->plan->error->id].length += count;
    build->arrays[build->plan->raw->id].length += count;
    build->has_notes = false;
}

static void fill_root(builder *build, slice records) { pads_arrow_fill_struct(build, &build->plan->root, records); }

/* Adds a bad record, or good ones up to the next bad one. Returns how many. */
static size_t add_slice(builder *build, whereabouts where, const pads_record *records, size_t most) {
    const char *owners[SLICE_LENGTH];
    slice values = {.owners = owners};
    for (; values.count < most && pads_pd_is_good(records[values.count].pd); values.count++)
        owners[values.count] = records[values.count].value;
    if (!values.count) {
        owners[0] = records->pd->has_value ? records->value : NULL;
        values = (slice){owners, 0, 1, !owners[0], owners[0] ? records->pd : NULL};
        build->has_notes = true;
    }
    fill_root(build, values);
    for (size_t i = 0; build->has_notes && i < values.count; i++)
        remark_on_record(build, where, &records[i], i);
    end_rows(build, values.count);
    return values.count;
}

void pads_arrow_add_batch(builder *build, whereabouts where, bool keeps_bad) {
    const pads_batch *batch = where.batch;
    build->readable = batch->text;
    for (size_t done = 0; done < batch->count && !build->failed;) {
        size_t left = batch->count - done;
        bool is_kept = keeps_bad || pads_pd_is_good(batch->records[done].pd);
        done += is_kept ? add_slice(build, where, batch->records + done, left < SLICE_LENGTH ? left : SLICE_LENGTH) : 1;
    }
    build->readable.length = 0;
}

void pads_arrow_add_stray_row(builder *build, pads_string errors, pads_bytes raw) {
    fill_root(build, (slice){.owners = (const char *const[]){NULL}, .count = 1, .has_nulls = true});
    remark(build, build->plan->error, 0, errors);
    remark(build, build->plan->raw, 0, raw);
    end_rows(build, 1);
}
