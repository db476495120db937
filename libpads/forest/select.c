/* Paths through a store. A path is first read against the spec alone, so that a mistake in it shows whatever the data.
 */
#include "forest/node.h"

#include <pads/path.h>

typedef struct step {
    size_t entry;     /* in a directory */
    pads_string name; /* in a comprehension; its data is NULL for every element */
    const struct step *next;
} step;

typedef struct {
    pads_selection *selection;
    const pads_path *inner;
    pads_error *error;
} selecting;

static const pads_spec *within_options(const pads_spec *spec) {
    while (spec->core->kind == PADS_SPEC_OPTION)
        spec = spec->core->parts;
    return spec;
}

/* Reads `[name]`, in which a backslash makes the next byte plain. Returns its end, or NULL. */
static const char *read_element(const char *at, const char *end, char *name, step *made) {
    size_t length = 0;
    const char *start = ++at;
    for (; at < end && *at != ']'; at++)
        name[length++] = *(at += *at == '\\' && at + 1 < end);
    bool is_every = at == start || (at == start + 1 && *start == '*');
    made->name = is_every ? (pads_string){NULL, 0} : (pads_string){name, length};
    return at < end ? at + 1 : NULL;
}

static const char *read_entry(const pads_spec *spec, const char *at, pads_string path, step *made, pads_error *error) {
    const char *end = at += *at == '.' && at > path.data;
    while (end < path.data + path.length && *end != '.' && *end != '[')
        end++;
    made->entry = pads_find_entry(spec, pads_string_between(at, end), path, error);
    return made->entry == SIZE_MAX ? NULL : end;
}

static bool reject(pads_string path, const char *problem, pads_error *error) {
    return pads_fail(error, PADS_ERROR_USAGE, "%.*s: %s", (int)path.length, path.data, problem);
}

static bool read_inner(selecting *state, const pads_spec *spec, pads_string path, const char *at, pads_arena *arena) {
    pads_error cause;
    pads_string text = state->selection->inner_text = pads_string_between(at + (*at == '.'), path.data + path.length);
    state->inner = pads_path_parse(pads_spec_type(spec), text, arena, &cause);
    return state->inner ||
           pads_fail(state->error, cause.status, "%.*s%s", (int)(text.data - path.data), path.data, cause.message);
}

static bool read_steps(selecting *state, const pads_spec *spec, pads_string path, pads_arena *arena,
                       const step **link) {
    state->selection->inner_text = pads_string_of("");
    for (const char *at = path.data, *end = at + path.length; at < end;) {
        spec = within_options(spec);
        if (pads_spec_is_leaf(spec))
            return read_inner(state, spec, path, at, arena);
        step *made = pads_arena_zeroed(arena, sizeof *made + path.length);
        if (!made)
            return pads_fail_memory(state->error);
        bool has_elements = spec->core->kind == PADS_SPEC_COMPREHENSION;
        if (has_elements != (*at == '['))
            return reject(path,
                          has_elements ? "a comprehension must be followed by `[name]` or `[*]`"
                                       : "brackets follow a directory, which has named entries",
                          state->error);
        at = has_elements ? read_element(at, end, (char *)(made + 1), made)
                          : read_entry(spec, at, path, made, state->error);
        if (!at)
            return has_elements && reject(path, "a `[` is not closed", state->error);
        spec = &spec->core->parts[made->entry];
        *link = made;
        link = &made->next;
    }
    return true;
}

static bool pass_over(const selecting *state, pads_node *node) {
    return state->selection->is_strict ? pads_node_fail(node, PADS_ERROR_REFUSED, state->error)
                                       : pads_transaction_is_sound(node->transaction, state->error);
}

static bool follow(const selecting *state, pads_node *node, const step *rest, bool may_lack);

static bool follow_element(const selecting *state, pads_node *node, const step *rest, bool may_lack) {
    pads_node *element = pads_find_element(node, rest->name);
    if (element)
        return follow(state, element, rest->next, may_lack);
    pads_site *site = pads_node_site(node);
    if (!pads_is_listing(node) || !site || pads_view_kind(pads_view_of(node), site) != PADS_A_FOLDER) {
        pads_node_need(node, PADS_INSIDE);
        if (!node->is_found || node->is_doubtful)
            return pass_over(state, node);
    }
    return may_lack || pads_fail_at(node, PADS_ERROR_DATA, state->error, "there is no element `%.*s`",
                                    (int)rest->name.length, rest->name.data);
}

static bool follow(const selecting *state, pads_node *node, const step *rest, bool may_lack) {
    if (!rest && (!state->inner || pads_spec_is_leaf(node->spec)))
        return state->selection->visit(state->selection->context, node->steps, state->inner, state->error);
    pads_spec_kind kind = pads_node_kind(node);
    if (kind == PADS_SPEC_COMPREHENSION && rest && rest->name.data)
        return follow_element(state, node, rest, may_lack);
    pads_node_need(node, PADS_INSIDE);
    if (!node->is_found || (node->is_doubtful && state->selection->is_strict))
        return (kind == PADS_SPEC_OPTION && pads_node_site(node)) || pass_over(state, node);
    if (kind != PADS_SPEC_COMPREHENSION) {
        bool is_entry = rest && kind == PADS_SPEC_DIRECTORY;
        pads_node *part = pads_node_part(node, is_entry ? rest->entry : 0);
        return part ? follow(state, part, is_entry ? rest->next : rest, may_lack) : pass_over(state, node);
    }
    for (size_t i = 0; rest && i < node->part_count; i++)
        if (!follow(state, node->parts[i], rest->next, true))
            return false;
    return true;
}

bool pads_node_select(pads_node *node, pads_string path, pads_selection *selection, pads_error *error) {
    enum { SMALL_BLOCK = 1024 };
    pads_arena arena = {.allocator = pads_view_of(node)->allocator, .block_size = SMALL_BLOCK};
    selecting state = {selection, NULL, error};
    const step *steps = NULL;
    bool is_done = read_steps(&state, node->spec, path, &arena, &steps) && follow(&state, node, steps, false);
    pads_arena_release(&arena);
    return is_done;
}

bool pads_zipper_select(pads_zipper *zipper, pads_string path, pads_selection_visitor *visit, void *context,
                        pads_error *error) {
    return zipper && pads_transaction_is_sound(zipper->node->transaction, error) &&
           pads_node_select(zipper->node, path, &(pads_selection){.visit = visit, .context = context}, error);
}
