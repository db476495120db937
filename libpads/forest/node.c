/* Making and freeing nodes, and asking for their facts. */
#include "forest/node.h"

#include <stdarg.h>
#include <stdio.h>

enum { SMALL_BLOCK = 256 };

pads_node *pads_node_new(pads_transaction *transaction, const pads_spec *spec, pads_node *parent) {
    pads_node *node =
        pads_view_allocate(&transaction->view, sizeof *node + (spec->path_count + 1) * sizeof *node->steps);
    if (!node)
        return NULL;
    node->transaction = transaction;
    node->spec = spec;
    node->parent = parent;
    node->name = pads_string_of(parent && spec->name ? spec->name : "");
    node->is_needed = spec->is_read || (parent && parent->is_needed);
    node->memory = (pads_arena){.allocator = transaction->view.allocator, .block_size = SMALL_BLOCK};
    for (size_t i = 0; i <= spec->path_count; i++)
        node->steps[i].node = node;
    return node;
}

static void drop_notes(pads_node *node, pads_fact fact) {
    while (node->notes[fact]) {
        pads_note *note = node->notes[fact];
        node->notes[fact] = note->next;
        pads_free(node->memory.allocator, note);
    }
}

void pads_node_clear(pads_node *node) {
    for (size_t i = 0; i < node->part_count; i++)
        pads_node_free(node->transaction, node->parts[i]);
    pads_free(node->memory.allocator, (void *)node->parts);
    pads_free(node->memory.allocator, node->whole_memory);
    pads_contents_free(node->transaction, node->contents);
    node->parts = NULL;
    node->part_count = 0;
    node->whole = node->whole_memory = node->contents = NULL;
    node->is_complete = false;
}

void pads_node_free(pads_transaction *transaction, void *thing) {
    pads_node *node = thing;
    if (!node)
        return;
    pads_node_clear(node);
    for (pads_fact fact = 0; fact < PADS_FACT_COUNT; fact++)
        drop_notes(node, fact);
    for (size_t i = 0; i < node->spec->path_count; i++)
        pads_free(transaction->view.allocator, (void *)node->steps[i].path.data);
    pads_arena_release(&node->memory);
    pads_free(transaction->view.allocator, node);
}

void pads_zipper_unload(pads_zipper *zipper) {
    pads_node *node = zipper ? zipper->node : NULL;
    if (!node || node->is_needed || node->is_touched)
        return;
    pads_node_clear(node);
    pads_arena_rewind(&node->memory, node->typed);
    for (pads_fact fact = PADS_INSIDE; fact < PADS_FACT_COUNT; fact++) {
        drop_notes(node, fact);
        node->computed[fact] = 0;
    }
}

pads_node *pads_root_node(pads_transaction *transaction, const pads_spec *spec) {
    PADS_EACH_NODE (root, transaction->roots)
        if ((*root)->spec == spec)
            return *root;
    pads_node *root = pads_view_has_failed(&transaction->view) ? NULL : pads_node_new(transaction, spec, NULL);
    if (!root || pads_transaction_append(transaction, &transaction->roots, (void *)&root, sizeof(pads_node *)))
        return root;
    pads_node_free(transaction, root);
    return NULL;
}

pads_node *pads_node_part(pads_node *node, size_t index) {
    const pads_spec_core *core = node->spec->core;
    if (!node->parts) {
        node->parts = (pads_node **)pads_view_allocate(pads_view_of(node), core->part_count * sizeof(pads_node *));
        node->part_count = node->parts ? core->part_count : 0;
    }
    if (!node->parts || node->parts[index])
        return node->parts ? node->parts[index] : NULL;
    pads_node *part = node->parts[index] = pads_node_new(node->transaction, &core->parts[index], node);
    if (part)
        part->index = index;
    return part;
}

void pads_node_note(pads_node *node, pads_fact fact, pads_code code, const pads_site *site, const char *format, ...) {
    char message[sizeof((pads_error *)NULL)->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    pads_note **last = &node->notes[fact];
    while (*last)
        last = &(*last)->next;
    if (!(*last = pads_view_allocate(pads_view_of(node), sizeof **last + strlen(message) + 1)))
        return;
    (*last)->code = code;
    (*last)->site = site;
    memcpy((*last)->message, message, strlen(message));
}

pads_site *pads_node_site(pads_node *node) {
    pads_node_start(node, PADS_PLACE);
    return pads_view_has_failed(pads_view_of(node)) ? NULL : pads_node_end(node)->site;
}

/* In `("a" :: file) option` it is `a` that may be absent. An option within decides that for itself. */
pads_node *pads_node_subject(pads_node *node) {
    const pads_spec *inner = node->spec->core->parts;
    bool looks_further =
        pads_node_kind(node) == PADS_SPEC_OPTION && inner->path_count > 0 && inner->core->kind != PADS_SPEC_OPTION;
    pads_node *part = looks_further ? pads_node_part(node, 0) : NULL;
    return part ? part : node;
}

static const char *const kind_words[] = {[PADS_ABSENT] = "",     [PADS_A_FILE] = "file", [PADS_A_FOLDER] = "folder",
                                         [PADS_A_LINK] = "link", [PADS_OTHER] = "other", [PADS_UNREACHABLE] = ""};

static pads_time time_of(struct timespec time) { return (pads_time){time.tv_sec, (int32_t)time.tv_nsec, 0}; }

pads_metadata pads_site_metadata(pads_view *view, pads_site *site, pads_string name, pads_aspect aspect) {
    const pads_stamp *stamp = pads_view_look(view, site, aspect);
    return (pads_metadata){name,
                           pads_string_of(site->path),
                           pads_string_of(kind_words[stamp->kind]),
                           (int64_t)stamp->size,
                           stamp->mode,
                           stamp->owner,
                           stamp->group,
                           time_of(stamp->modified),
                           time_of(stamp->changed)};
}

pads_metadata pads_node_metadata(pads_node *node, pads_aspect aspect) {
    node = pads_node_subject(node);
    pads_site *site = pads_node_site(node);
    return site ? pads_site_metadata(pads_view_of(node), site, pads_node_end(node)->named->name, aspect)
                : (pads_metadata){0};
}

bool pads_node_expect(pads_node *node, pads_site_kind kind) {
    pads_site *site = pads_node_site(node);
    const pads_stamp *stamp = site ? pads_view_look(pads_view_of(node), site, PADS_KIND) : NULL;
    if (!stamp || stamp->kind == kind)
        return stamp != NULL;
    if (stamp->kind == PADS_ABSENT)
        pads_node_note(node, PADS_INSIDE, PADS_MISSING, site, "no such %s%s", kind_words[kind],
                       pads_view_twins(pads_view_of(node), site, &(pads_site *){NULL}) > 1
                           ? ", and several have its name in another letter case"
                           : "");
    else if (stamp->kind == PADS_UNREACHABLE)
        pads_node_note(node, PADS_INSIDE, PADS_SYN, site, "cannot be reached: %s", strerror(stamp->failure));
    else
        pads_node_note(node, PADS_INSIDE, PADS_SYN, site, "expected a %s, found a %s", kind_words[kind],
                       stamp->kind == PADS_OTHER ? "device, pipe or socket" : kind_words[stamp->kind]);
    return false;
}

/* If the subject's path is at fault, the option counts as present, so that its part reports that. */
static bool is_present(pads_node *option) {
    if (!pads_node_site(option))
        return false;
    pads_site *site = pads_node_site(pads_node_subject(option));
    return !site || pads_view_kind(pads_view_of(option), site) != PADS_ABSENT;
}

static void compute_inside(pads_node *node) {
    node->is_found = false;
    if (pads_spec_is_leaf(node->spec))
        pads_compute_contents(node);
    else if (pads_node_kind(node) == PADS_SPEC_COMPREHENSION)
        pads_compute_elements(node);
    else if (pads_node_kind(node) == PADS_SPEC_OPTION)
        node->is_found = is_present(node);
    else if ((node->is_found = pads_node_expect(node, PADS_A_FOLDER)) && !node->computed[PADS_INSIDE])
        pads_note_access(node->transaction, PADS_SPEC_DIRECTORY, pads_node_end(node)->site, 0);
    if (node->is_found && !node->parts && pads_node_kind(node) != PADS_SPEC_COMPREHENSION &&
        node->spec->core->part_count > 0)
        pads_node_part(node, 0);
}

void pads_node_compute(pads_node *node, pads_fact fact) {
    static void (*const compute[])(pads_node *) = {pads_compute_place, compute_inside, pads_compute_whole,
                                                   pads_compute_verdict};
    drop_notes(node, fact);
    if (!pads_view_has_failed(pads_view_of(node)))
        compute[fact](node);
    node->computed[fact] = pads_view_of(node)->version;
}

void pads_node_start(pads_node *node, pads_fact fact) {
    if (node->transaction->depend)
        node->transaction->depend(node, fact);
    else if (node->computed[fact] != pads_view_of(node)->version)
        pads_node_compute(node, fact);
}

void pads_node_need(pads_node *node, pads_fact fact) {
    pads_node_start(node, fact);
    if (fact == PADS_INSIDE && node->contents)
        pads_contents_settle(node);
    if (pads_view_has_failed(pads_view_of(node)))
        node->is_found = false;
}
