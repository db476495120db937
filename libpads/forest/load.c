/* Loading all under a node: a first pass has the files read, and a second takes them in and checks the constraints.
 * Then what was loaded is given to a traversal, or put into generated types. */
#include "forest/node.h"

/* How many parts there are to go into, by a current INSIDE. */
static size_t parts_found(const pads_node *node) {
    return node->is_found && !pads_view_has_failed(pads_view_of(node)) ? node->part_count : 0;
}

static pads_node *part_within(pads_node *node, size_t index, bool forces) {
    const pads_spec_core *core = node->spec->core;
    return forces || !core->parts[core->kind == PADS_SPEC_DIRECTORY ? index : 0].delayed ? pads_node_part(node, index)
                                                                                         : NULL;
}

void pads_node_prefetch(pads_node *node, bool forces) {
    pads_node_start(node, PADS_INSIDE);
    for (size_t i = 0; i < parts_found(node); i++) {
        pads_node *part = part_within(node, i, forces);
        if (part)
            pads_node_prefetch(part, forces);
    }
}

static void finish_loading(pads_node *node, pads_reach reach) {
    pads_node_start(node, PADS_PLACE);
    pads_node_need(node, PADS_INSIDE);
    for (size_t i = 0; i < parts_found(node); i++) {
        pads_node *part = part_within(node, i, reach.forces);
        if (part)
            finish_loading(part, reach);
    }
    if (!reach.skips_constraints)
        pads_node_need(node, PADS_VERDICT);
}

void pads_node_load(pads_node *node, pads_reach reach) {
    pads_node_prefetch(node, reach.forces);
    finish_loading(node, reach);
}

pads_spot pads_node_spot(pads_node *node) {
    pads_spot spot = {.zipper = node->steps,
                      .spec = node->spec,
                      .info = pads_node_metadata(node, PADS_KIND),
                      .is_found = node->is_found,
                      .part_count = parts_found(node),
                      .errors = pads_node_errors(node),
                      .breaks_constraint = node->notes[PADS_VERDICT] != NULL};
    if (node->is_found && node->contents) {
        spot.contents = &node->contents->document.batch;
        spot.type = pads_spec_type(node->spec);
    }
    return spot;
}

const pads_type *pads_spec_type(const pads_spec *spec) {
    static const pads_type text = {.kind = PADS_STRING, .name = "file", .size = sizeof(pads_string)};
    static const pads_type target = {.kind = PADS_STRING, .name = "link", .size = sizeof(pads_string)};
    return spec->core->contents                 ? spec->core->contents->root
           : spec->core->kind == PADS_SPEC_FILE ? &text
           : spec->core->kind == PADS_SPEC_LINK ? &target
                                                : NULL;
}

static bool traverse(pads_node *node, const pads_traversal *traversal, bool loads) {
    if (loads)
        pads_node_load(node, (pads_reach){.skips_constraints = traversal->skips_constraints});
    pads_spot spot = pads_node_spot(node);
    if (pads_view_has_failed(pads_view_of(node)) || (traversal->enter && !traversal->enter(traversal->context, &spot)))
        return false;
    for (size_t i = 0; i < spot.part_count; i++) {
        pads_node *part = pads_node_part(node, i);
        if (!part || !traverse(part, traversal, part->spec->delayed))
            return false;
        if (part->spec->delayed)
            pads_zipper_unload(part->steps);
    }
    return !pads_view_has_failed(pads_view_of(node)) &&
           (!traversal->leave || traversal->leave(traversal->context, &spot));
}

bool pads_zipper_traverse(pads_zipper *zipper, const pads_traversal *traversal, pads_error *error) {
    if (!zipper || !pads_transaction_is_sound(zipper->node->transaction, error))
        return false;
    traverse(zipper->node, traversal, true);
    return pads_transaction_is_sound(zipper->node->transaction, error);
}

/* Where a node's typed value and metadata go. Both are zero. */
typedef struct {
    char *value, *md;
    pads_arena *arena;
} target;

static size_t fill(pads_node *node, target to);

static size_t value_size(const pads_spec *spec) { return spec->delayed ? sizeof(pads_zipper *) : spec->core->size; }

static size_t md_size(const pads_spec *spec) { return spec->delayed ? sizeof(pads_md) : spec->core->md_size; }

static size_t fill_part(pads_node *part, target to) {
    if (!part || !to.value || !to.md)
        return 0;
    if (!part->spec->delayed)
        return fill(part, to);
    *(pads_zipper **)to.value = part->steps;
    ((pads_md *)to.md)->info.name = part->element ? part->name : (pads_string){NULL, 0};
    return 0;
}

/* Makes room that the pointer at `place` leads to. */
static char *point_to_new(pads_node *node, pads_arena *arena, char *place, size_t size) {
    char *memory = pads_arena_zeroed(arena, size);
    if (!memory)
        pads_view_lacks_memory(pads_view_of(node));
    return *(char **)place = memory;
}

static size_t fill_elements(pads_node *node, target to) {
    const pads_spec_core *core = node->spec->core;
    const pads_spec *inner = core->parts;
    char *items = point_to_new(node, to.arena, to.value, node->part_count * core->item_size);
    char *mds = point_to_new(node, to.arena, to.md + inner->md_offset, node->part_count * md_size(inner));
    size_t errors = 0;
    if (!items || !mds)
        return 0;
    ((pads_list *)to.value)->length = ((pads_list *)(to.md + inner->md_offset))->length = node->part_count;
    for (size_t i = 0; i < node->part_count; i++) {
        char *item = items + i * core->item_size;
        *(pads_string *)item = node->parts[i]->name;
        errors += fill_part(node->parts[i], (target){item + inner->offset, mds + i * md_size(inner), to.arena});
    }
    return errors;
}

static size_t fill_option(pads_node *node, target to) {
    const pads_spec *inner = node->spec->core->parts;
    char *value = to.value + inner->offset;
    *(bool *)to.value = true;
    return fill_part(pads_node_part(node, 0),
                     (target){inner->boxed ? point_to_new(node, to.arena, value, value_size(inner)) : value,
                              point_to_new(node, to.arena, to.md + inner->md_offset, md_size(inner)), to.arena});
}

/* Returns the number of errors. */
static size_t fill(pads_node *node, target to) {
    const pads_spec_core *core = node->spec->core;
    pads_md *md = (pads_md *)to.md;
    md->info = pads_node_metadata(node, PADS_KIND);
    md->errors = pads_node_errors(node);
    node->gave_errors = md->errors > 0;
    if (!node->is_found)
        return md->errors;
    if (pads_spec_is_leaf(node->spec))
        memcpy(to.value, node->contents->document.whole.value, core->size);
    else if (core->kind == PADS_SPEC_COMPREHENSION)
        md->errors += fill_elements(node, to);
    else if (core->kind == PADS_SPEC_OPTION)
        md->errors += fill_option(node, to);
    else
        for (size_t i = 0; i < core->part_count; i++)
            md->errors += fill_part(pads_node_part(node, i), (target){to.value + core->parts[i].offset,
                                                                      to.md + core->parts[i].md_offset, to.arena});
    return md->errors;
}

bool pads_zipper_load(pads_zipper *zipper, void *value, void *md, pads_error *error) {
    if (!zipper || !pads_transaction_is_sound(zipper->node->transaction, error))
        return false;
    pads_node *node = zipper->node;
    const pads_spec_core *core = node->spec->core;
    pads_node_load(node, (pads_reach){0});
    if (!value)
        return pads_transaction_is_sound(node->transaction, error);
    void *unwanted = md ? NULL : pads_view_allocate(pads_view_of(node), core->md_size);
    memset(value, 0, core->size);
    if (!pads_view_has_failed(pads_view_of(node)))
        fill(node, (target){value, md ? memset(md, 0, core->md_size) : unwanted, &node->memory});
    pads_free(pads_view_of(node)->allocator, unwanted);
    return pads_transaction_is_sound(node->transaction, error);
}

bool pads_load(pads_transaction *transaction, const pads_spec *spec, void *value, void *md, pads_error *error) {
    pads_zipper *root = pads_zipper_root(transaction, spec, error);
    if (!root || !spec->delayed)
        return pads_zipper_load(root, value, md, error);
    *(pads_zipper **)value = root;
    if (md)
        *(pads_md *)md = (pads_md){0};
    return true;
}
