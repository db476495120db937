/* Following a node's paths. */
#include "forest/node.h"

#include <pads/text.h>

enum { LONGEST_PATH_SHOWN = 120 };

static void free_text(pads_transaction *transaction, void *text) { pads_free(transaction->view.allocator, text); }

static bool keep_path(pads_zipper *step, pads_string path) {
    if (step->path.data && pads_string_equal(step->path, path))
        return true;
    pads_bury(step->node->transaction, (void *)step->path.data, free_text);
    step->path = (pads_string){pads_view_copy(pads_view_of(step->node), path), path.length};
    return step->path.data != NULL;
}

static void note_path(pads_zipper *step, pads_code code, const pads_site *site, const char *what) {
    pads_buffer shown = {.allocator = pads_view_of(step->node)->allocator};
    pads_put_escaped(&shown, step->path, '"', LONGEST_PATH_SHOWN);
    pads_node_note(step->node, PADS_PLACE, code, site, "the path \"%s\" %s", pads_buffer_c_string(&shown), what);
    if (shown.failed)
        pads_view_lacks_memory(pads_view_of(step->node));
    pads_buffer_release(&shown);
}

static bool describes_link(const pads_spec *spec) {
    const pads_spec_core *core = spec->core;
    return core->kind == PADS_SPEC_LINK ||
           (core->kind == PADS_SPEC_OPTION && core->parts->path_count == 0 && describes_link(core->parts));
}

static bool is_listed(const pads_node *node, pads_string path) {
    for (; node->parent; node = node->parent)
        if (pads_is_listing(node->parent))
            return pads_string_equal(path, node->name);
    return false;
}

/* An empty path is what a value that did not parse gives, and that has been reported. */
static void take_step(pads_node *node, size_t index) {
    const pads_expression *expression = node->spec->paths[index];
    pads_zipper *step = &node->steps[index];
    pads_string path;
    pads_result result = pads_scope_evaluate((pads_scope){node, PADS_PLACE, NULL}, expression, &path);
    if (result == PADS_NO_RESULT || (result == PADS_DOUBTFUL && path.length == 0) || !keep_path(step, path))
        return;
    pads_route route = {.path = step->path,
                        .is_from_data = expression->use_count > 0,
                        .is_exact = is_listed(node, path),
                        .keeps_link = index + 1 == node->spec->path_count && describes_link(node->spec)};
    pads_view_resolve(pads_view_of(node), step->site, &route);
    if (route.problem)
        note_path(step, PADS_SYN, step->site, route.problem);
    else if (route.twin)
        note_path(step, PADS_GOOD, route.twin, "is found only in another letter case");
    step[1].site = route.site;
    step[1].named = route.named;
}

static bool goes_round(pads_node *node) {
    const pads_site *site = pads_node_end(node)->site;
    for (pads_node *outer = node->parent; site && outer && !pads_spec_is_leaf(node->spec); outer = outer->parent)
        if (outer->spec->core == node->spec->core && pads_node_end(outer)->site == site)
            return true;
    return false;
}

void pads_compute_place(pads_node *node) {
    pads_arena *scratch = &node->transaction->scratch;
    pads_arena_mark mark = pads_arena_here(scratch);
    node->steps->site = node->parent ? pads_node_site(node->parent) : pads_view_of(node)->root;
    node->steps->named = node->parent ? pads_node_end(node->parent)->named : node->steps->site;
    for (size_t i = 0; i < node->spec->path_count; i++) {
        node->steps[i + 1].site = NULL;
        if (node->steps[i].site)
            take_step(node, i);
    }
    pads_arena_rewind(scratch, mark);
    if (goes_round(node)) {
        pads_node_note(node, PADS_PLACE, PADS_SYN, pads_node_end(node)->named,
                       "this leads back to a folder that holds it: a loop");
        pads_node_end(node)->site = NULL;
    }
}
