/* Values as JSON, for the commands json and get. A directory is an object, and so is a comprehension, by its elements'
 * names. A comma follows each member, and the object takes the last one back. */
#include "forest/forest.h"

#include <inttypes.h>

typedef struct {
    const pads_type *type;
    pads_walker *walker;
} known_walker;

static pads_walker *walker_for(command *self, const pads_type *type) {
    const known_walker *known = (const known_walker *)self->walkers.data;
    for (size_t i = 0; i < self->walkers.length / sizeof *known; i++)
        if (known[i].type == type)
            return known[i].walker;
    known_walker made = {type, pads_buffer_reserve(&self->walkers, sizeof made)
                                   ? pads_walker_new(type, &pads_json_hooks, &self->json, NULL)
                                   : NULL};
    if (made.walker)
        pads_buffer_append(&self->walkers, &made, sizeof made);
    return made.walker;
}

void pads_forest_release_json(command *self) {
    for (size_t i = 0; i < self->walkers.length / sizeof(known_walker); i++)
        pads_walker_free(((known_walker *)self->walkers.data)[i].walker);
    pads_buffer_release(&self->walkers);
    pads_emit_release(&self->json);
}

static void put_value(command *self, const pads_type *type, const void *value, const pads_pd *pd) {
    pads_walker *walker = walker_for(self, type);
    self->said.out.failed |= !walker || !pads_walk(walker, value, pd);
}

void pads_forest_put_error(void *context, const pads_finding *finding) {
    command *self = context;
    if (finding->code == PADS_GOOD)
        return;
    pads_buffer_put(&self->said.out, "{\"file\":");
    pads_json_put_string(&self->json, pads_string_of(finding->file));
    pads_buffer_put_byte(&self->said.out, ',');
    pads_json_put_error(&self->json, &(pads_data_error){finding->code, finding->path, finding->message, NULL},
                        finding->position);
    pads_buffer_put(&self->said.out, "},");
}

typedef struct {
    command *self;
    const pads_zipper *top;
} dumping;

static bool is_member(const dumping *state, const pads_spot *spot) {
    return spot->zipper != state->top &&
           pads_zipper_spec(pads_zipper_out(spot->zipper, NULL))->core->kind != PADS_SPEC_OPTION;
}

static bool is_object(const pads_spot *spot) {
    return spot->is_found && !spot->contents && spot->spec->core->kind != PADS_SPEC_OPTION;
}

static bool enter(void *context, const pads_spot *spot) {
    const dumping *state = context;
    command *self = state->self;
    pads_buffer *out = &self->said.out;
    if (is_member(state, spot)) {
        pads_json_put_string(&self->json, pads_zipper_name(spot->zipper));
        pads_buffer_put_byte(out, ':');
    }
    pads_buffer_put(out, spot->errors ? "{\"$bad\":" : "");
    pads_buffer_put(out, is_object(spot) ? "{" : spot->is_found ? "" : "null");
    if (spot->contents) {
        self->json.readable = spot->contents->text;
        put_value(self, spot->type, spot->contents->records->value, spot->contents->records->pd);
        self->json.readable.length = 0;
    }
    return pads_forest_note_spot(self, spot);
}

static bool leave(void *context, const pads_spot *spot) {
    const dumping *state = context;
    pads_buffer *out = &state->self->said.out;
    const char *after = spot->zipper == state->top ? "\n" : is_member(state, spot) ? "," : "";
    if (is_object(spot)) {
        drop_last_comma(out);
        pads_buffer_put_byte(out, '}');
    }
    if (spot->errors) {
        pads_buffer_put(out, ",\"$errors\":[");
        pads_spot_findings(spot, pads_forest_put_error, state->self);
        drop_last_comma(out);
        pads_buffer_put(out, "]}");
    }
    pads_buffer_put(out, after);
    return true;
}

static bool put_part(command *self, pads_zipper *zipper, bool skips_constraints, pads_error *error) {
    return pads_zipper_traverse(zipper, &(pads_traversal){&(dumping){self, zipper}, enter, leave, skips_constraints},
                                error);
}

bool pads_forest_json(void *context, pads_transaction *transaction, pads_error *error) {
    command *self = context;
    return put_part(self, pads_zipper_root(transaction, self->spec, error), false, error);
}

typedef struct {
    command *self;
    const pads_path *inner;
} getting;

static bool put_place(void *context, const void *value, const pads_pd *pd) {
    const getting *state = context;
    state->self->has_value = true;
    put_value(state->self, pads_path_type(state->inner), value, pd);
    pads_buffer_put_byte(&state->self->said.out, '\n');
    return true;
}

static bool put_places(void *context, const pads_spot *spot) {
    const getting *state = context;
    if (spot->contents)
        pads_path_visit(state->inner, spot->contents->records->value, spot->contents->records->pd, put_place, context);
    return pads_forest_note_spot(state->self, spot);
}

/* Constraints are not checked, since they may need other files. */
static bool put_selected(void *context, pads_zipper *zipper, const pads_path *inner, pads_error *error) {
    command *self = context;
    self->has_value |= !inner;
    bool is_done =
        inner ? pads_zipper_traverse(zipper, &(pads_traversal){&(getting){self, inner}, put_places, NULL, true}, error)
              : put_part(self, zipper, true, error);
    if (pads_spec_is_leaf(pads_zipper_spec(zipper)))
        pads_zipper_unload(zipper);
    return is_done;
}

/* A path without a wildcard names a value, unless an error is in the way. */
bool pads_forest_put_values(command *self, pads_transaction *transaction, pads_zipper *zipper, const char *path,
                            pads_error *error) {
    self->has_value = false;
    if (!pads_zipper_select(zipper, pads_string_of(path), put_selected, self, error))
        return false;
    if (self->has_value || strstr(path, "[*]") || strstr(path, "[]"))
        return true;
    return pads_visit_findings(transaction, self->spec, pads_forest_note_new_finding, self, error) &&
           (self->said.error_count || pads_fail(error, PADS_ERROR_DATA, "%s: the store has no such place", path));
}

bool pads_forest_get(void *context, pads_transaction *transaction, pads_error *error) {
    command *self = context;
    const char *path = NULL;
    for (size_t i = self->first_argument; (path = pads_worker_argument(self->worker, i)); i++)
        if (!pads_forest_put_values(self, transaction, pads_zipper_root(transaction, self->spec, error), path, error))
            return false;
    return pads_visit_findings(transaction, self->spec, pads_forest_note_new_finding, self, error);
}
