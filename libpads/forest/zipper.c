/* The moves of a zipper. */
#include "forest/node.h"

static bool is_usable(const pads_zipper *zipper, pads_error *error) {
    return zipper && pads_transaction_is_sound(zipper->node->transaction, error);
}

static pads_zipper *undefined(pads_zipper *zipper, const char *why, pads_error *error) {
    pads_fail_at(zipper->node, PADS_ERROR_USAGE, error, "%s", why);
    return NULL;
}

/* The node is NULL only after a failure. */
static pads_zipper *start_of(pads_node *node, const pads_transaction *transaction, pads_error *error) {
    return pads_transaction_is_sound(transaction, error) ? node->steps : NULL;
}

pads_zipper *pads_zipper_root(pads_transaction *transaction, const pads_spec *spec, pads_error *error) {
    return transaction ? start_of(pads_root_node(transaction, spec), transaction, error) : NULL;
}

const pads_spec *pads_zipper_spec(const pads_zipper *zipper) { return zipper->node->spec; }

pads_string pads_zipper_name(const pads_zipper *zipper) { return zipper->node->name; }

bool pads_node_has_folder(pads_node *node, pads_site *site, pads_error *error) {
    return pads_view_kind(pads_view_of(node), site) == PADS_A_FOLDER ||
           pads_fail_at(node, PADS_ERROR_DATA, error, "%s/%s is no folder", pads_view_of(node)->folder, site->path);
}

pads_zipper *pads_zipper_below(pads_zipper *zipper, pads_error *error) {
    if (!is_usable(zipper, error))
        return NULL;
    pads_node *node = zipper->node;
    if (zipper == pads_node_end(node))
        return undefined(zipper, "there is no path here", error);
    pads_node_start(node, PADS_PLACE);
    if (zipper[1].site && !pads_view_has_failed(pads_view_of(node)))
        return zipper + 1;
    pads_node_fail(node, PADS_ERROR_DATA, error);
    return NULL;
}

pads_zipper *pads_zipper_down(pads_zipper *zipper, pads_error *error) {
    pads_zipper *below = pads_zipper_below(zipper, error);
    if (!below || !pads_node_has_folder(zipper->node, zipper->site, error))
        return NULL;
    below->site->is_visited = true;
    return below;
}

pads_zipper *pads_zipper_up(pads_zipper *zipper, pads_error *error) {
    if (!is_usable(zipper, error))
        return NULL;
    return zipper == zipper->node->steps ? undefined(zipper, "no path leads here; `out` goes to what holds this", error)
                                         : zipper - 1;
}

pads_node *pads_zipper_arrive(pads_zipper *zipper, pads_error *error) {
    if (!is_usable(zipper, error))
        return NULL;
    pads_node *node = zipper->node;
    if (!pads_node_site(node)) {
        pads_node_fail(node, PADS_ERROR_DATA, error);
        return NULL;
    }
    for (; zipper <= pads_node_end(node); zipper++)
        zipper->site->is_visited = true;
    return node;
}

bool pads_node_find(pads_node *node, pads_error *error) {
    pads_node_need(node, PADS_INSIDE);
    return node->is_found || pads_node_fail(node, PADS_ERROR_DATA, error);
}

pads_zipper *pads_zipper_into(pads_zipper *zipper, pads_error *error) {
    pads_node *node = pads_zipper_arrive(zipper, error);
    bool has_elements = node && pads_node_kind(node) == PADS_SPEC_COMPREHENSION;
    if (!node || (has_elements && !pads_node_find(node, error)))
        return NULL;
    if ((has_elements ? node->part_count : node->spec->core->part_count) == 0)
        return undefined(zipper, "there are no parts to go into", error);
    return start_of(pads_node_part(node, 0), node->transaction, error);
}

pads_zipper *pads_zipper_out(pads_zipper *zipper, pads_error *error) {
    if (!is_usable(zipper, error))
        return NULL;
    return zipper->node->parent ? pads_node_end(zipper->node->parent)
                                : undefined(zipper, "nothing holds the root", error);
}

/* The elements are those that there were at the last `into`, so a change does not disturb a loop over them. */
static pads_zipper *to_sibling(pads_zipper *zipper, bool is_next, pads_error *error) {
    if (!is_usable(zipper, error))
        return NULL;
    pads_node *node = zipper->node, *parent = node->parent;
    if (parent && node->element && !parent->is_complete && !pads_node_find(parent, error))
        return NULL;
    size_t index = parent && pads_is_listing(parent) ? pads_element_position(parent, node->name) : node->index;
    bool is_there = parent && index < parent->part_count && pads_string_equal(parent->parts[index]->name, node->name);
    index = is_next ? index + is_there : index - 1;
    if (!parent || index >= parent->part_count || (!is_there && !pads_is_listing(parent)))
        return undefined(zipper, is_next ? "nothing comes after this" : "nothing comes before this", error);
    return start_of(pads_node_part(parent, index), node->transaction, error);
}

pads_zipper *pads_zipper_next(pads_zipper *zipper, pads_error *error) { return to_sibling(zipper, true, error); }

pads_zipper *pads_zipper_prev(pads_zipper *zipper, pads_error *error) { return to_sibling(zipper, false, error); }

size_t pads_find_entry(const pads_spec *spec, pads_string name, pads_string where, pads_error *error) {
    pads_buffer names = {0};
    for (size_t i = 0; i < spec->core->part_count; i++)
        if (pads_string_equal(name, pads_string_of(spec->core->parts[i].name)))
            return i;
    for (size_t i = 0; i < spec->core->part_count; i++)
        pads_buffer_printf(&names, i ? ", %s" : "%s", spec->core->parts[i].name);
    pads_fail(error, PADS_ERROR_USAGE, "%.*s%s`%.*s` is none of the entries %s", (int)where.length, where.data,
              where.length ? ": " : "", (int)name.length, name.data, pads_buffer_c_string(&names));
    pads_buffer_release(&names);
    return SIZE_MAX;
}

pads_node *pads_zipper_arrive_within(pads_zipper *zipper, pads_error *error) {
    pads_node *node = pads_zipper_arrive(zipper, error);
    while (node && pads_node_kind(node) == PADS_SPEC_OPTION)
        node = pads_zipper_arrive(pads_zipper_into(node->steps, error), error);
    return node;
}

static pads_zipper *go_to(pads_node *node, pads_string name, pads_error *error) {
    if (pads_spec_is_leaf(node->spec))
        return undefined(node->steps, "there are no parts to go to", error);
    if (pads_node_kind(node) == PADS_SPEC_DIRECTORY) {
        size_t index = pads_find_entry(node->spec, name, pads_string_of(""), error);
        return index == SIZE_MAX ? NULL : start_of(pads_node_part(node, index), node->transaction, error);
    }
    pads_node *element = pads_find_element(node, name);
    if (!element)
        pads_fail_at(node, PADS_ERROR_DATA, error, "there is no element `%.*s`", (int)name.length, name.data);
    return element ? element->steps : NULL;
}

pads_zipper *pads_zipper_goto(pads_zipper *zipper, const char *name, pads_error *error) {
    pads_node *node = pads_zipper_arrive_within(zipper, error);
    return node ? go_to(node, pads_string_of(name), error) : NULL;
}

pads_zipper *pads_zipper_add(pads_zipper *zipper, const char *name, pads_error *error) {
    pads_node *node = pads_zipper_arrive_within(zipper, error);
    if (!node || !pads_is_listing(node))
        return node ? undefined(zipper, "only a comprehension over `matches` can be added to", error) : NULL;
    if (!pads_would_list(node, pads_string_of(name))) {
        pads_fail_at(node, PADS_ERROR_REFUSED, error, "`%s` does not match the pattern", name);
        return NULL;
    }
    pads_site *site = pads_site_at(pads_view_of(node), pads_node_end(node)->site, pads_string_of(name));
    pads_node *added =
        site && pads_view_kind(pads_view_of(node), site) == PADS_ABSENT ? pads_add_element(node, site) : NULL;
    return added ? added->steps : go_to(node, pads_string_of(name), error);
}

static pads_zipper *follow(pads_transaction *transaction, const pads_node *model, pads_error *error) {
    if (!model->parent)
        return pads_zipper_root(transaction, model->spec, error);
    pads_node *parent = pads_zipper_arrive(follow(transaction, model->parent, error), error);
    if (!parent || model->element)
        return parent ? go_to(parent, model->name, error) : NULL;
    return start_of(pads_node_part(parent, model->index), transaction, error);
}

pads_zipper *pads_zipper_follow(pads_transaction *transaction, const pads_zipper *model, pads_error *error) {
    pads_zipper *zipper = model ? follow(transaction, model->node, error) : NULL;
    for (const pads_zipper *step = zipper ? model->node->steps : model; zipper && step != model; step++)
        if ((zipper = pads_zipper_below(zipper, error)))
            zipper->site->is_visited = true;
    return zipper;
}
