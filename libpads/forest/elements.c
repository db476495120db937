/* The elements of a comprehension. One that is still there after a change keeps its node, and so all that it loaded. */
#include "forest/node.h"

#include <limits.h>
#include <pads/text.h>
#include <stdlib.h>

static pads_scope scope_of(pads_node *node, const void *element) { return (pads_scope){node, PADS_INSIDE, element}; }

/* The filter's glob is in the scratch. */
static bool find_filter(pads_node *node, pads_filter *filter) {
    const pads_spec_core *core = node->spec->core;
    *filter = (pads_filter){core->regex, NULL};
    pads_string glob;
    if (!core->glob || pads_scope_evaluate(scope_of(node, NULL), core->glob, &glob) != PADS_CERTAIN)
        return !core->glob;
    char *copy = pads_arena_zeroed(&node->transaction->scratch, glob.length + 1);
    filter->glob = copy && glob.length ? memcpy(copy, glob.data, glob.length) : copy;
    return copy || pads_view_lacks_memory(pads_view_of(node));
}

static bool meets_condition(pads_node *node, const void *element) {
    bool holds = true;
    const pads_expression *condition = node->spec->core->condition;
    pads_arena_mark mark = pads_arena_here(&node->transaction->scratch);
    pads_result result = condition ? pads_scope_evaluate(scope_of(node, element), condition, &holds) : PADS_CERTAIN;
    pads_arena_rewind(&node->transaction->scratch, mark);
    node->is_doubtful |= result != PADS_CERTAIN;
    return result != PADS_NO_RESULT && holds;
}

static bool reads_only(const pads_expression *expression, uint32_t slot) {
    for (size_t i = 0; i < expression->use_count; i++)
        if (expression->uses[i].slot != slot)
            return false;
    return expression->use_count > 0;
}

/* It is its value, or else the path that is computed from it alone, or else its index. */
static pads_string name_element(pads_node *node, const void *element, size_t index, pads_buffer *text) {
    const pads_spec_core *core = node->spec->core;
    pads_string name = {NULL, 0};
    text->length = 0;
    if (core->element->kind == PADS_STRING)
        return *(const pads_string *)element;
    if (pads_type_is_scalar(core->element))
        pads_put_scalar(text, core->element, element);
    for (size_t i = 0; i < core->parts->path_count && !text->length; i++)
        if (reads_only(core->parts->paths[i], core->slot) &&
            pads_scope_evaluate((pads_scope){node, PADS_FACT_COUNT, element}, core->parts->paths[i], &name) !=
                PADS_NO_RESULT)
            pads_buffer_put_string(text, name);
    if (!text->length)
        pads_buffer_printf(text, "%zu", index);
    return pads_buffer_string(text);
}

static pads_node *new_element(pads_node *node, const void *element, pads_string name) {
    const pads_spec_core *core = node->spec->core;
    pads_node *part = pads_node_new(node->transaction, core->parts, node);
    void *copy = part ? pads_arena_allocate(&part->memory, core->element->size) : NULL;
    bool is_copied = copy && pads_value_copy(core->element, copy, element, &part->memory);
    if (is_copied) {
        part->element = copy;
        part->name = (pads_string){pads_arena_copy(&part->memory, name.data, name.length), name.length};
        part->typed = pads_arena_here(&part->memory);
    }
    if (is_copied && part->name.data)
        return part;
    pads_view_lacks_memory(pads_view_of(node));
    pads_node_free(node->transaction, part);
    return NULL;
}

size_t pads_element_position(const pads_node *node, pads_string name) {
    size_t low = 0;
    for (size_t high = node->part_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (pads_string_compare(node->parts[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int compare_elements(const void *a, const void *b) {
    return pads_string_compare((*(pads_node *const *)a)->name, (*(pads_node *const *)b)->name);
}

/* What did not parse is zero, so an element without a zero in it did. */
static bool has_zero(const pads_type *type, const void *value) {
    if (type->kind == PADS_STRING || type->kind == PADS_BYTES)
        return ((const pads_string *)value)->length == 0;
    if (type->kind == PADS_INT || type->kind == PADS_UINT)
        return pads_int_load(type, value) == 0;
    for (size_t i = 0; (type->kind == PADS_RECORD || type->kind == PADS_TUPLE) && i < type->member_count; i++)
        if (has_zero(type->members[i].type, pads_member_value(&type->members[i], value)))
            return true;
    return type->kind != PADS_RECORD && type->kind != PADS_TUPLE;
}

enum { UNCLAIMED = -1 };

/* The old parts are in the order of their names. */
static pads_node *claim_old(pads_node *node, const void *element, pads_string name, bool is_in_doubt) {
    for (size_t i = pads_element_position(node, name);
         i < node->part_count && pads_string_equal(node->parts[i]->name, name); i++)
        if (node->parts[i]->index == (size_t)UNCLAIMED && node->parts[i]->is_in_doubt == is_in_doubt &&
            pads_value_equal(node->spec->core->element, node->parts[i]->element, element))
            return node->parts[i];
    return NULL;
}

static void set_elements(pads_node *node, pads_list elements) {
    pads_view *view = pads_view_of(node);
    pads_node **parts = (pads_node **)pads_view_allocate(view, elements.length * sizeof(pads_node *));
    pads_buffer text = {.allocator = view->allocator};
    size_t count = 0;
    bool is_doubtful = node->is_doubtful;
    if (node->part_count && !pads_is_listing(node))
        qsort((void *)node->parts, node->part_count, sizeof(pads_node *), compare_elements);
    for (size_t i = 0; i < node->part_count; i++)
        node->parts[i]->index = (size_t)UNCLAIMED;
    for (size_t i = 0; parts && i < elements.length && !pads_view_has_failed(view); i++) {
        const void *element = (const char *)elements.items + i * node->spec->core->element->size;
        if (!meets_condition(node, element))
            continue;
        pads_string name = name_element(node, element, count, &text);
        bool is_in_doubt = is_doubtful && has_zero(node->spec->core->element, element);
        pads_node *part = claim_old(node, element, name, is_in_doubt);
        if (part || (part = new_element(node, element, name))) {
            part->index = count;
            part->is_in_doubt = is_in_doubt;
            parts[count++] = part;
        }
    }
    for (size_t i = 0; i < node->part_count; i++)
        if (node->parts[i]->index == (size_t)UNCLAIMED)
            pads_bury(node->transaction, node->parts[i], pads_node_free);
    if (text.failed)
        pads_view_lacks_memory(view);
    pads_buffer_release(&text);
    pads_free(view->allocator, (void *)node->parts);
    node->parts = parts;
    node->part_count = count;
    node->is_complete = true;
}

static bool list_folder(pads_node *node, pads_buffer *names) {
    pads_filter filter;
    if (!pads_node_expect(node, PADS_A_FOLDER) || !find_filter(node, &filter))
        return false;
    pads_site *folder = pads_node_end(node)->site;
    int failure = pads_view_list(pads_view_of(node), folder, filter, names);
    if (failure)
        pads_node_note(node, PADS_INSIDE, PADS_SYN, folder, "cannot be listed: %s", strerror(failure));
    if (!node->computed[PADS_INSIDE])
        pads_note_access(node->transaction, PADS_SPEC_COMPREHENSION, folder, 0);
    return !failure;
}

/* Elements that have paths need a folder: without one they would all be missing, and a recursion would not end. */
static bool evaluate_list(pads_node *node, pads_list *list) {
    const pads_spec_core *core = node->spec->core;
    pads_result result =
        pads_node_site(node) ? pads_scope_evaluate(scope_of(node, NULL), core->list, list) : PADS_NO_RESULT;
    node->is_doubtful = result == PADS_DOUBTFUL;
    bool needs_folder = core->parts->path_count > 0 || !pads_spec_is_leaf(core->parts);
    return result != PADS_NO_RESULT && (list->length == 0 || !needs_folder || pads_node_expect(node, PADS_A_FOLDER));
}

void pads_compute_elements(pads_node *node) {
    pads_arena_mark mark = pads_arena_here(&node->transaction->scratch);
    pads_buffer names = {.allocator = pads_view_of(node)->allocator};
    pads_list elements = {NULL, 0};
    node->is_doubtful = false;
    node->is_found = pads_is_listing(node) ? list_folder(node, &names) : evaluate_list(node, &elements);
    if (pads_is_listing(node))
        elements = (pads_list){names.data, names.length / sizeof(pads_string)};
    set_elements(node, node->is_found ? elements : (pads_list){NULL, 0});
    pads_buffer_release(&names);
    pads_arena_rewind(&node->transaction->scratch, mark);
}

bool pads_would_list(pads_node *node, pads_string name) {
    char own[NAME_MAX + 1] = "";
    if (name.length > NAME_MAX || !pads_is_plain_name(name))
        return false;
    pads_arena_mark mark = pads_arena_here(&node->transaction->scratch);
    pads_filter filter;
    bool passes = find_filter(node, &filter) &&
                  pads_filter_passes(filter, (pads_string){memcpy(own, name.data, name.length), name.length});
    pads_arena_rewind(&node->transaction->scratch, mark);
    return passes;
}

/* The element of a listing that has a name, which is made if the listing lacks it. */
static pads_node *element_named(pads_node *node, pads_string name) {
    pads_view *view = pads_view_of(node);
    size_t position = pads_element_position(node, name);
    if (position < node->part_count && pads_string_equal(node->parts[position]->name, name))
        return node->parts[position];
    pads_node **parts =
        (pads_node **)pads_resize(view->allocator, (void *)node->parts, (node->part_count + 1) * sizeof(pads_node *));
    node->parts = parts ? parts : node->parts;
    pads_node *part = parts ? new_element(node, &name, name) : NULL;
    if (!parts)
        pads_view_lacks_memory(view);
    if (!part)
        return NULL;
    memmove((void *)(parts + position + 1), (void *)(parts + position),
            (node->part_count++ - position) * sizeof(pads_node *));
    node->is_complete = false;
    node->computed[PADS_INSIDE] = 0;
    return parts[position] = part;
}

pads_node *pads_add_element(pads_node *node, pads_site *site) {
    const pads_spec *inner = node->spec->core->parts;
    while (inner->core->kind == PADS_SPEC_OPTION)
        inner = inner->core->parts;
    pads_node *part = element_named(node, site->name);
    pads_site_kind kind = pads_spec_is_leaf(inner) ? PADS_A_FILE : PADS_A_FOLDER;
    return part && pads_node_write(part, site, kind, (pads_bytes){0}, NULL) ? part : NULL;
}

static pads_node *pick_element(pads_node *node, pads_string name) {
    pads_site *folder = pads_node_site(node);
    pads_site *site = folder && pads_would_list(node, name) ? pads_site_at(pads_view_of(node), folder, name) : NULL;
    bool is_element = site && pads_view_kind(pads_view_of(node), site) != PADS_ABSENT && meets_condition(node, &name);
    return is_element ? element_named(node, name) : NULL;
}

pads_node *pads_find_element(pads_node *node, pads_string name) {
    if (pads_is_listing(node))
        return pick_element(node, name);
    pads_node_need(node, PADS_INSIDE);
    for (size_t i = 0; i < node->part_count; i++)
        if (pads_string_equal(node->parts[i]->name, name))
            return node->parts[i];
    return NULL;
}
