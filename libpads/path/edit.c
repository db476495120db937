/* Setting the places of a path. */
#include "parse/descriptor.h"
#include "path/path.h"

#include <pads/print.h>
#include <pads/text.h>

struct pads_edit {
    pads_string text; /* of the path */
    const pads_path *path;
    const pads_path *forced; /* the first of the constructors and options at its end, or its end */
    const void *value;
};

static bool is_choice(const pads_type *type) { return type->kind == PADS_OPTION || type->kind == PADS_DATATYPE; }

static bool read_value(pads_edit *edit, const pads_type *type, pads_string text, pads_arena *arena, pads_error *error) {
    void *value = pads_arena_zeroed(arena, type->size);
    text.data = pads_arena_copy(arena, text.data, text.length);
    edit->value = value;
    if (!value || !text.data)
        return pads_fail_memory(error);
    pads_error problem = {PADS_ERROR_USAGE, "it has parts, which must be set one by one"};
    return type->kind == PADS_OPTION ||
           (pads_type_is_scalar(type) && pads_scalar_from_text(type, text, arena, value, &problem)) ||
           pads_fail(error, problem.status, "%.*s%s%s", (int)edit->text.length, edit->text.data,
                     edit->text.length ? ": " : "", problem.message);
}

/* Goes on from the end of the path to the place that `text` is the value of. */
static bool read_target(pads_edit *edit, pads_path *end, pads_string text, pads_arena *arena, pads_error *error) {
    while (end && end->type->kind == PADS_OPTION && !pads_string_equal(text, pads_string_of("Nothing")))
        end = pads_path_extend(end, 0, arena, error);
    if (!end || end->type->kind != PADS_DATATYPE)
        return end && read_value(edit, end->type, text, arena, error);
    size_t index = pads_find_member(end->type, text, edit->text, error);
    if (index == SIZE_MAX)
        return false;
    if (end->type->members[index].type->kind != PADS_UNIT)
        return pads_fail(error, PADS_ERROR_USAGE, "%.*s: %s has a value, so it belongs in the path",
                         (int)edit->text.length, edit->text.data, end->type->members[index].name);
    end = pads_path_extend(end, index, arena, error);
    return end && read_value(edit, end->type, pads_string_of(""), arena, error);
}

const pads_edit *pads_edit_parse(const pads_type *type, pads_string path, pads_string text, pads_arena *arena,
                                 pads_error *error) {
    pads_edit *edit = pads_arena_allocate(arena, sizeof *edit);
    const char *copy = pads_arena_copy(arena, path.data, path.length);
    if (!edit || !copy) {
        pads_fail_memory(error);
        return NULL;
    }
    pads_path *end = (pads_path *)pads_path_parse(type, path, arena, error);
    *edit = (pads_edit){{copy, path.length}, end, end, NULL};
    for (; end && end->next; end = end->next)
        edit->forced = is_choice(end->type) ? edit->forced : end->next;
    return read_target(edit, end, text, arena, error) ? edit : NULL;
}

typedef struct {
    const pads_edit *edit;
    pads_arena *arena;
    pads_error *error;
} Editing;

/* Makes a constructor or an option's value present, and returns its place; or NULL if memory ran out. */
static void *open_step(const pads_path *step, void *value, pads_arena *arena) {
    const pads_member *member = &step->type->members[step->index];
    if (!pads_step_is_open(step, value))
        memset(value, 0, step->type->size);
    if (step->type->kind == PADS_OPTION)
        *(bool *)value = true;
    else
        memcpy(value, &(uint32_t){(uint32_t)step->index}, sizeof(uint32_t));
    void *place = (void *)pads_member_value(member, value);
    if (!place && (place = pads_arena_zeroed(arena, member->type->size)))
        memcpy((char *)value + member->offset, (void *)&place, sizeof place);
    return place;
}

static bool set_place(void *context, const void *value, const pads_pd *pd) {
    const Editing *editing = context;
    const pads_edit *edit = editing->edit;
    if (pd && pd->rule && pd->rule->kind == PADS_RULE_COMPUTE)
        return pads_fail(editing->error, PADS_ERROR_REFUSED, "%.*s: the field is computed, and cannot be set",
                         (int)edit->text.length, edit->text.data);
    if (pd && pd->code == PADS_MISSING)
        return true;
    if (pd && pd->broken)
        pads_pd_repair(pd);
    void *place = (void *)value;
    const pads_path *step = edit->forced;
    for (; place && step->next; step = step->next)
        place = open_step(step, place, editing->arena);
    if (place)
        memcpy(place, edit->value, step->type->size);
    return place || pads_fail_memory(editing->error);
}

bool pads_edit_apply(const pads_edit *edit, void *value, const pads_pd *pd, pads_arena *arena, pads_error *error) {
    return pads_visit_steps(edit->path, edit->forced, value, pd, set_place, &(Editing){edit, arena, error});
}
