/* What a zipper reads and changes where it stands. */
#include "forest/node.h"

enum {
    LEAVES = 1 << PADS_SPEC_FILE | 1 << PADS_SPEC_LINK | 1 << PADS_SPEC_PADS,
    FOLDERS = 1 << PADS_SPEC_DIRECTORY | 1 << PADS_SPEC_COMPREHENSION
};

/* `kinds` has a bit for each kind of spec that will do. */
static pads_node *arrive_at(pads_zipper *zipper, unsigned kinds, const char *what, pads_error *error) {
    pads_node *node = pads_zipper_arrive(zipper, error);
    if (!node || kinds >> pads_node_kind(node) & 1)
        return node;
    pads_fail_at(node, PADS_ERROR_USAGE, error, "this is not %s", what);
    return NULL;
}

bool pads_fetch_file(pads_zipper *zipper, pads_bytes *bytes, pads_error *error) {
    pads_node *node = arrive_at(zipper, LEAVES, "a file or a link", error);
    if (!node || !pads_node_find(node, error))
        return false;
    *bytes = node->contents->document.bytes;
    return true;
}

/* The names are copied, since those of changes can be undone. */
static bool give_names(pads_transaction *transaction, pads_buffer *list, pads_names *names, pads_error *error) {
    static const pads_type string = {.kind = PADS_STRING, .size = sizeof(pads_string)};
    static const pads_member element = {.type = &string};
    static const pads_type strings = {
        .kind = PADS_LIST, .size = sizeof(pads_list), .member_count = 1, .members = &element};
    pads_list copy = {NULL, 0};
    if (list->failed || !pads_value_copy(&strings, &copy, &(pads_list){list->data, list->length / sizeof(pads_string)},
                                         &transaction->results))
        pads_view_lacks_memory(&transaction->view);
    pads_buffer_release(list);
    *names = (pads_names){copy.items, copy.length};
    return pads_transaction_is_sound(transaction, error);
}

bool pads_fetch_dir(pads_zipper *zipper, pads_names *names, pads_error *error) {
    pads_node *node = arrive_at(zipper, FOLDERS, "a directory or a comprehension", error);
    if (!node)
        return false;
    pads_view *view = pads_view_of(node);
    pads_site *site = pads_node_end(node)->site;
    if (!pads_node_has_folder(node, site, error))
        return false;
    pads_buffer list = {.allocator = view->allocator};
    int failure = pads_view_list(view, site, (pads_filter){0}, &list);
    return give_names(node->transaction, &list, names, error) &&
           (!failure || pads_fail_at(node, PADS_ERROR_DATA, error, "cannot be listed: %s", strerror(failure)));
}

bool pads_fetch_comp(pads_zipper *zipper, pads_names *names, pads_error *error) {
    pads_node *node = arrive_at(zipper, 1 << PADS_SPEC_COMPREHENSION, "a comprehension", error);
    if (!node || !pads_node_find(node, error))
        return false;
    pads_buffer list = {.allocator = pads_view_of(node)->allocator};
    for (size_t i = 0; i < node->part_count; i++)
        pads_buffer_append(&list, &node->parts[i]->name, sizeof(pads_string));
    return give_names(node->transaction, &list, names, error);
}

bool pads_fetch_path(pads_zipper *zipper, pads_string *path, pads_error *error) {
    if (!pads_zipper_below(zipper, error))
        return false;
    *path = zipper->path;
    return true;
}

bool pads_fetch_opt(pads_zipper *zipper, bool *present, pads_error *error) {
    pads_node *node = arrive_at(zipper, 1 << PADS_SPEC_OPTION, "an option", error);
    if (!node)
        return false;
    pads_node_need(node, PADS_INSIDE);
    *present = node->is_found;
    return pads_transaction_is_sound(node->transaction, error);
}

bool pads_fetch_pred(pads_zipper *zipper, bool *holds, pads_error *error) {
    pads_node *node = pads_zipper_arrive(zipper, error);
    if (!node || node->spec->constraint_count == 0)
        return node && pads_fail_at(node, PADS_ERROR_USAGE, error, "there is no constraint here");
    pads_node_need(node, PADS_VERDICT);
    *holds = !node->notes[PADS_VERDICT];
    return (node->is_judged || !*holds) ? pads_transaction_is_sound(node->transaction, error)
                                        : pads_node_fail(node, PADS_ERROR_DATA, error);
}

static bool write_here(pads_node *node, pads_site *site, pads_site_kind kind, pads_bytes bytes, pads_error *error) {
    if (site)
        pads_node_write(node, site, kind, bytes, NULL);
    return pads_transaction_is_sound(node->transaction, error);
}

bool pads_store_file(pads_zipper *zipper, pads_bytes bytes, pads_error *error) {
    pads_node *node = arrive_at(zipper, LEAVES, "a file or a link", error);
    if (node && pads_node_kind(node) == PADS_SPEC_LINK)
        return pads_stage_leaf(node, &bytes, NULL, PADS_REPAIR_ANY, error);
    return node && write_here(node, pads_node_end(node)->site, PADS_A_FILE, bytes, error);
}

static bool create(pads_node *node, pads_site *site, pads_error *error) {
    bool is_absent = site && pads_view_kind(pads_view_of(node), site) == PADS_ABSENT;
    return write_here(node, is_absent ? site : NULL, PADS_A_FILE, (pads_bytes){0}, error);
}

bool pads_store_dir(pads_zipper *zipper, pads_names names, pads_error *error) {
    pads_node *node = arrive_at(zipper, FOLDERS, "a directory or a comprehension", error);
    for (size_t i = 0; node && i < names.length; i++)
        if (!pads_is_plain_name(names.items[i]))
            return pads_fail_at(node, PADS_ERROR_REFUSED, error, "`%.*s` cannot be a name in a folder",
                                (int)names.items[i].length, names.items[i].data);
    pads_site *folder = node ? pads_node_end(node)->site : NULL;
    pads_names old;
    if (!node || !write_here(node, folder, PADS_A_FOLDER, (pads_bytes){0}, error) ||
        !pads_fetch_dir(zipper, &old, error))
        return false;
    pads_view *view = pads_view_of(node);
    unsigned mark = node->transaction->marks += 2;
    for (size_t i = 0; i < names.length; i++) {
        pads_site *site = pads_site_at(view, folder, names.items[i]);
        if (!create(node, site, error))
            return false;
        site->mark = mark;
    }
    for (size_t i = 0; i < old.length; i++) {
        pads_site *site = pads_site_at(view, folder, old.items[i]);
        if (!write_here(node, site && site->mark != mark ? site : NULL, PADS_ABSENT, (pads_bytes){0}, error))
            return false;
    }
    return true;
}

bool pads_create_path(pads_zipper *zipper, pads_error *error) {
    pads_zipper *below = pads_zipper_below(zipper, error);
    return below && create(zipper->node, below->site, error);
}

bool pads_remove_path(pads_zipper *zipper, pads_error *error) {
    pads_node *node = pads_zipper_arrive(zipper, error);
    pads_node *subject = node ? pads_zipper_arrive(pads_node_subject(node)->steps, error) : NULL;
    const pads_node *owner = subject;
    while (owner && owner->spec->path_count == 0 && owner->parent && pads_node_kind(owner->parent) == PADS_SPEC_OPTION)
        owner = owner->parent;
    if (owner && (owner->spec->path_count == 0 || !pads_node_end(subject)->named->parent))
        return pads_fail_at(node, PADS_ERROR_USAGE, error, "this has no path of its own to remove");
    return subject && write_here(node, pads_node_end(subject)->named, PADS_ABSENT, (pads_bytes){0}, error);
}

static pads_node *arrive_at_value(pads_zipper *zipper, const char *c_type, pads_error *error) {
    pads_node *node = pads_zipper_arrive_within(zipper, error);
    if (!node || (pads_node_kind(node) == PADS_SPEC_PADS && strcmp(node->spec->core->c_type, c_type) == 0))
        return node;
    pads_fail_at(node, PADS_ERROR_USAGE, error, "this is not a file of the type %s", c_type);
    return NULL;
}

bool pads_fetch_value(pads_zipper *zipper, const char *c_type, void *value, pads_error *error) {
    pads_node *node = arrive_at_value(zipper, c_type, error);
    if (!node || !pads_node_find(node, error))
        return false;
    memcpy(value, node->contents->document.whole.value, node->spec->core->size);
    return node->contents->errors == 0 || pads_node_fail(node, PADS_ERROR_DATA, error);
}

bool pads_put_value(pads_zipper *zipper, const char *c_type, const void *value, pads_error *error) {
    pads_node *node = arrive_at_value(zipper, c_type, error);
    return node && pads_stage_leaf(node, value, NULL, PADS_REPAIR_ANY, error);
}

typedef struct {
    pads_consistency *verdict;
    pads_finding_visitor *visit;
    void *context;
} verifying;

static void judge(void *context, const pads_finding *finding) {
    const verifying *state = context;
    state->verdict->holds &= finding->code == PADS_GOOD;
    if (state->visit)
        state->visit(state->context, finding);
}

/* An element of a listing that has no site was never asked about, and need not be now. */
static bool is_visited(pads_node *node) {
    pads_node *parent = node->parent;
    if (parent && pads_is_listing(parent) && node->spec->path_count > 0 && !node->computed[PADS_PLACE] &&
        !pads_site_find(pads_view_of(node), pads_node_end(parent)->site, node->name))
        return false;
    const pads_site *site = pads_node_site(node);
    return !site || !site->parent || site->is_visited;
}

static void verify(pads_node *node, verifying *state) {
    if (!node || !is_visited(node)) {
        state->verdict->is_total = false;
        return;
    }
    pads_node_need(node, PADS_INSIDE);
    for (size_t i = 0; node->is_found && i < node->part_count; i++)
        verify(pads_node_part(node, i), state);
    pads_node_need(node, PADS_VERDICT);
    pads_node_findings(node, &(pads_finding_search){judge, state, .only_current = true});
}

bool pads_verify(pads_zipper *zipper, pads_consistency *verdict, pads_finding_visitor *visit, void *context,
                 pads_error *error) {
    if (!zipper || !pads_transaction_is_sound(zipper->node->transaction, error))
        return false;
    pads_node *root = zipper->node;
    while (root->parent)
        root = root->parent;
    *verdict = (pads_consistency){true, true};
    verify(root, &(verifying){verdict, visit, context});
    verdict->is_total &= verdict->holds;
    return pads_transaction_is_sound(root->transaction, error);
}
