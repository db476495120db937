#include "forest/census.h"

/* The cores on the way to the one whose type is being made. A recursion gets the same type again, and so folds. */
typedef struct ancestor {
    const pads_spec_core *core;
    const pads_type *type;
    const struct ancestor *above;
} ancestor;

/* No value is ever of it, so it has no layout. */
static const pads_type *type_of(pads_arena *arena, const pads_spec *spec, const ancestor *above) {
    const pads_spec_core *core = spec->core;
    if (pads_spec_is_leaf(spec))
        return pads_spec_type(spec);
    for (const ancestor *outer = above; outer; outer = outer->above)
        if (outer->core == core)
            return outer->type;
    pads_type *type = pads_arena_zeroed(arena, sizeof *type);
    pads_member *members = pads_arena_zeroed(arena, core->part_count * sizeof *members);
    if (!type || !members)
        return NULL;
    bool is_directory = core->kind == PADS_SPEC_DIRECTORY, is_option = core->kind == PADS_SPEC_OPTION;
    *type = (pads_type){is_directory ? PADS_RECORD
                        : is_option  ? PADS_OPTION
                                     : PADS_LIST,
                        is_directory ? "directory"
                        : is_option  ? NULL
                                     : "comprehension",
                        .member_count = core->part_count, .members = members};
    for (size_t i = 0; i < core->part_count; i++) {
        members[i] =
            (pads_member){core->parts[i].name, .type = type_of(arena, &core->parts[i], &(ancestor){core, type, above})};
        if (!members[i].type)
            return NULL;
    }
    return type;
}

bool pads_census_open(census *counts, command *self, pads_error *error) {
    pads_worker *worker = self->worker;
    *counts = (census){.self = self, .write = pads_report_writer_of(worker)};
    size_t track = pads_worker_number(worker, "track", PADS_DEFAULT_TRACK, 0, PADS_MOST_TRACK);
    counts->type = type_of(&counts->types, self->spec, NULL);
    counts->profile = counts->type || pads_fail_memory(error) ? pads_profile_new(counts->type, track, error) : NULL;
    counts->report = (pads_report){.profile = counts->profile,
                                   .name = self->folder,
                                   .unit = "file",
                                   .top = pads_worker_number(worker, "top", PADS_DEFAULT_TOP, 0, PADS_MOST_TRACK)};
    return counts->profile && (!pads_worker_failed(worker) || pads_fail(error, PADS_ERROR_USAGE, "an option is wrong"));
}

typedef struct {
    const pads_field *field;
    const pads_type *type;
    pads_collector *collector;
} known_collector;

void pads_census_close(census *counts) {
    for (size_t i = 0; i < counts->collectors.length / sizeof(known_collector); i++)
        pads_collector_free(((known_collector *)counts->collectors.data)[i].collector);
    pads_buffer_release(&counts->collectors);
    pads_buffer_release(&counts->source);
    pads_profile_free(counts->profile);
    pads_arena_release(&counts->types);
}

static pads_collector *collector_for(census *counts, pads_field *field, const pads_type *type) {
    const known_collector *known = (const known_collector *)counts->collectors.data;
    for (size_t i = 0; i < counts->collectors.length / sizeof *known; i++)
        if (known[i].field == field && known[i].type == type)
            return known[i].collector;
    known_collector made = {field, type,
                            pads_buffer_reserve(&counts->collectors, sizeof made)
                                ? pads_collector_new(counts->profile, field, type)
                                : NULL};
    if (made.collector)
        pads_buffer_append(&counts->collectors, &made, sizeof made);
    return made.collector;
}

static bool holds_recursion(const pads_field *field, const pads_spec *option) {
    const pads_spec *inner = option->core->parts;
    return field->folds_onto && !pads_spec_is_leaf(inner) &&
           (inner->core->kind != PADS_SPEC_OPTION || inner->core == option->core);
}

static pads_field *field_of(const census *counts, pads_zipper *zipper) {
    pads_zipper *outer = pads_zipper_out(zipper, NULL);
    if (!outer)
        return counts->profile->fields;
    pads_field *above = field_of(counts, outer);
    const pads_spec *owner = pads_zipper_spec(outer);
    if (owner->core->kind != PADS_SPEC_OPTION)
        return above->parts[pads_zipper_spec(zipper) - owner->core->parts];
    return holds_recursion(above, owner) ? above->folds_onto : above;
}

static const char *source_of(census *counts, const char *file) {
    counts->source.length = 0;
    pads_buffer_printf(&counts->source, "%s%s%s", counts->self->folder, *file ? "/" : "", file);
    return pads_buffer_c_string(&counts->source);
}

typedef struct {
    census *counts;
    pads_field *field;
    bool is_counted;
} blaming;

/* An error within a file is counted in the field that has it. */
static void blame(void *context, const pads_finding *finding) {
    blaming *state = context;
    if (finding->code == PADS_GOOD || finding->position || state->is_counted)
        return;
    state->is_counted = true;
    state->field->bad++;
    pads_example example = {.source = pads_string_of(source_of(state->counts, finding->file)),
                            .text = {"", 0},
                            .message = pads_string_of(finding->message)};
    state->counts->source.failed |= !pads_field_add_example(state->field, &example);
}

static bool add_found(census *counts, pads_field *field, const pads_spot *spot, bool is_blamed) {
    pads_spec_kind kind = spot->spec->core->kind;
    if (spot->contents) {
        pads_collector *collector = collector_for(counts, field, spot->type);
        return collector && pads_collect_whole(collector, spot->contents,
                                               (pads_origin){source_of(counts, spot->info.path.data), 0}, is_blamed);
    }
    if (kind == PADS_SPEC_COMPREHENSION && !is_blamed)
        return pads_profile_add(counts->profile, field,
                                (pads_keys){(pads_key[]){pads_key_of_int(spot->part_count)}, 1, NULL});
    field->good += !is_blamed && (kind == PADS_SPEC_DIRECTORY || holds_recursion(field, spot->spec));
    return true;
}

pads_field *pads_census_add(census *counts, const pads_spot *spot) {
    blaming state = {counts, field_of(counts, spot->zipper), false};
    if (spot->errors && !pads_spot_findings(spot, blame, &state))
        return NULL;
    if (!spot->is_found)
        ++*(state.is_counted ? &state.field->unread : &state.field->missing);
    return (!spot->is_found || add_found(counts, state.field, spot, state.is_counted)) && !counts->source.failed
               ? state.field
               : NULL;
}

static bool count_spot(void *context, const pads_spot *spot) {
    census *counts = context;
    counts->profile->bad_records += spot->contents && spot->errors && spot->spec->core->kind != PADS_SPEC_LINK;
    counts->profile->root_errors += spot->contents && spot->spec->core->kind != PADS_SPEC_LINK ? 0 : spot->errors;
    counts->self->said.out.failed |= !pads_census_add(counts, spot);
    return pads_forest_note_spot(counts->self, spot) && !counts->self->said.out.failed;
}

bool pads_forest_accum(void *context, pads_transaction *transaction, pads_error *error) {
    command *self = context;
    census counts;
    bool is_done = pads_census_open(&counts, self, error) &&
                   pads_zipper_traverse(pads_zipper_root(transaction, self->spec, error),
                                        &(pads_traversal){&counts, .enter = count_spot}, error);
    if (is_done && !self->said.out.failed) {
        counts.profile->records = self->said.files;
        counts.write(&counts.report, &self->said.out);
        pads_report_warn(&counts.report, self->worker);
    }
    pads_census_close(&counts);
    return is_done;
}
