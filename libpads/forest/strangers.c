/* A value says nothing of the files that its spec does not describe, so storing it must not remove them. */
#include "forest/node.h"

static void mark_way(pads_site *site, unsigned mark) {
    for (; site && site->mark != mark; site = site->parent)
        site->mark = mark;
}

/* No file is read for this, unless a path or a list needs it. */
static void mark_described(pads_node *node, unsigned mark) {
    if (!node || !pads_node_site(node))
        return;
    for (pads_zipper *step = node->steps; step <= pads_node_end(node); step++) {
        mark_way(step->site, mark);
        mark_way(step->named, mark);
    }
    if (pads_spec_is_leaf(node->spec))
        return;
    pads_node_need(node, PADS_INSIDE);
    for (size_t i = 0; node->is_found && i < node->part_count; i++)
        mark_described(pads_node_part(node, i), mark);
}

static const pads_site *find_stranger(pads_view *view, pads_site *site, unsigned mark) {
    if (!site || site->mark != mark || pads_view_kind(view, site) != PADS_A_FOLDER)
        return site && site->mark != mark ? site : NULL;
    pads_buffer names = {.allocator = view->allocator};
    const pads_site *stranger = pads_view_list(view, site, (pads_filter){0}, &names) == 0 ? NULL : site;
    for (size_t i = 0; !stranger && i < names.length / sizeof(pads_string); i++)
        stranger = find_stranger(view, pads_site_at(view, site, ((const pads_string *)names.data)[i]), mark);
    pads_buffer_release(&names);
    return stranger;
}

/* The transaction may have changed an index already, so what was described before it counts too. */
bool pads_is_all_described(pads_node *node, pads_site *site, pads_error *error) {
    pads_view *view = pads_view_of(node);
    unsigned mark = node->transaction->marks += 2;
    if (pads_view_kind(view, site) != PADS_A_FOLDER)
        return true;
    mark_described(node, mark);
    const pads_site *stranger = find_stranger(view, site, mark);
    if (stranger && view->newest) {
        pads_view_hide_changes(view, true);
        mark_described(node, mark);
        pads_view_hide_changes(view, false);
        stranger = find_stranger(view, site, mark);
    }
    return stranger ? pads_fail_at(node, PADS_ERROR_REFUSED, error,
                                   "removing it would remove %s/%s, which the spec does not describe", view->folder,
                                   stranger->path)
                    : pads_transaction_is_sound(node->transaction, error);
}
