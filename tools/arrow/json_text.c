/* Columns of JSON text, for the parts that no Arrow type can describe. The hooks of the json tool write them. */
#include "builder.h"
#include "json/json.h"

#include <stdlib.h>

typedef struct json_writer {
    emitter emit;
    bool met_stray;
    pads_hooks hooks;
    pads_walker *walkers[]; /* by the columns' ids */
} json_writer;

static void look_for_strays(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)pd;
    char room[PADS_FORMAT_ROOM];
    ((json_writer *)self)->met_stray |= !pads_utf8_is_valid(text_of(place->type, value, room));
}

static void plan_place(void *self, pads_place *place) {
    pads_json_hooks.plan(self, place);
    if (place->type->kind == PADS_STRING || place->type->kind == PADS_CHAR)
        place->leave = look_for_strays;
}

static json_writer *new_writer(size_t column_count) {
    json_writer *json = calloc(1, sizeof *json + column_count * sizeof(pads_walker *));
    if (!json)
        return NULL;
    json->emit = (emitter){.warned_of_strays = true};
    json->hooks = pads_json_hooks;
    json->hooks.plan = plan_place;
    return json;
}

static value_change write_json(builder *build, const column *into, const void *value, const pads_pd *pd) {
    json_writer *json = build->json;
    json->met_stray = false;
    build->failed |= !pads_walk(json->walkers[into->id], value, pd);
    return json->met_stray ? TRANSCODED : EXACT;
}

void pads_arrow_fill_json(builder *build, const column *into, slice values) {
    if (!build->json)
        build->json = new_writer(build->plan->column_count);
    json_writer *json = build->json;
    if (json)
        json->emit.out = &build->arrays[into->id].values;
    if (json && !json->walkers[into->id])
        json->walkers[into->id] = pads_walker_new(into->type, &json->hooks, json, NULL);
    if (!json || !json->walkers[into->id]) {
        build->failed = true;
        return;
    }
    json->emit.readable = build->readable;
    pads_arrow_fill_written(build, into, values, write_json);
}

void pads_arrow_free_json(builder *build) {
    json_writer *json = build->json;
    if (!json)
        return;
    for (size_t i = 0; i < build->plan->column_count; i++)
        pads_walker_free(json->walkers[i]);
    pads_emit_release(&json->emit);
    free(json);
}
