/* Whether a transaction's changes break the spec. Only what they can affect is looked at: what was changed, the
 * constraints around it, and the later entries that read it. An error that was there before is not held against them.
 */
#include "forest/node.h"

bool pads_node_write(pads_node *node, pads_site *site, pads_site_kind kind, pads_bytes bytes, const uint32_t *mode) {
    pads_transaction *transaction = node->transaction;
    const pads_change *before = transaction->view.newest;
    if (!pads_view_write(&transaction->view, site, kind, bytes, mode))
        return false;
    if (transaction->view.newest == before)
        return true;
    for (pads_node *outer = node; outer; outer = outer->parent)
        outer->is_touched = true;
    return pads_transaction_append(transaction, &transaction->touched, (void *)&node, sizeof(pads_node *));
}

typedef struct {
    const char *folder;
    /* For each error, a key that leaves out its line, and then its text; each ends in a NUL. */
    pads_buffer errors;
    unsigned mark; /* of a node that is affected; the next is that of one whose surroundings have been checked */
} survey;

static void keep_error(void *context, const pads_finding *finding) {
    survey *state = context;
    if (finding->code == PADS_GOOD)
        return;
    pads_buffer_printf(&state->errors, "\n%s\n%s\n%s%c", finding->file, finding->path, finding->message, '\0');
    pads_finding_explain(finding, state->folder, &state->errors);
    pads_buffer_put_byte(&state->errors, '\0');
}

static void check_all_of(survey *state, pads_node *node, bool forces) {
    pads_node_load(node, (pads_reach){.forces = forces});
    pads_node_findings(node, &(pads_finding_search){keep_error, state, .is_deep = true, .only_current = true});
}

/* An element or an optional part that is not there has nothing to be checked. */
static bool is_rightly_absent(pads_node *node) {
    pads_node *parent = node->parent;
    if (!parent || (pads_node_kind(parent) != PADS_SPEC_OPTION && !pads_is_listing(parent)))
        return false;
    if (pads_is_listing(parent))
        return pads_find_element(parent, node->name) == NULL;
    pads_node_need(parent, PADS_INSIDE);
    return !parent->is_found;
}

static bool is_still_there(pads_node *node) {
    return !is_rightly_absent(node) && (!node->parent || is_still_there(node->parent));
}

static bool is_affected(const survey *state, const pads_node *node) { return node && node->mark >= state->mark; }

static bool needs_affected(const survey *state, const pads_node *directory, const pads_spec *entry) {
    for (size_t i = 0; i < entry->need_count; i++)
        if (is_affected(state, directory->parts[entry->needs[i]]))
            return true;
    return false;
}

static void check_around(survey *state, pads_node *node) {
    const pads_spec_core *core = node->spec->core;
    bool is_there = is_still_there(node);
    for (size_t i = 0; is_there && core->kind == PADS_SPEC_DIRECTORY && i < node->part_count; i++) {
        pads_node *entry = needs_affected(state, node, &core->parts[i]) ? pads_node_part(node, i) : NULL;
        if (entry) {
            entry->mark = is_affected(state, entry) ? entry->mark : state->mark;
            check_all_of(state, entry, true);
        }
    }
    if (is_there && node->spec->constraint_count > 0) {
        pads_node_need(node, PADS_VERDICT);
        pads_node_findings(node, &(pads_finding_search){keep_error, state, .only_current = true});
    }
}

static void mark_with_holders(pads_node *node, unsigned mark) {
    do
        node->mark = mark;
    while ((node = node->parent));
}

static survey find_errors(pads_transaction *transaction) {
    survey state = {transaction->view.folder, {.allocator = transaction->view.allocator}, transaction->marks += 2};
    PADS_EACH_NODE (touched, transaction->touched)
        mark_with_holders(*touched, state.mark);
    PADS_EACH_NODE (touched, transaction->touched) {
        if (is_still_there(*touched))
            check_all_of(&state, *touched, false);
        for (pads_node *outer = (*touched)->parent; outer && outer->mark == state.mark; outer = outer->parent) {
            outer->mark++;
            check_around(&state, outer);
        }
    }
    if (state.errors.failed)
        pads_view_lacks_memory(&transaction->view);
    return state;
}

static survey find_old_errors(pads_transaction *transaction) {
    pads_view_hide_changes(&transaction->view, true);
    survey old = find_errors(transaction);
    pads_view_hide_changes(&transaction->view, false);
    return old;
}

/* The text of the first error that `old` lacks, or NULL. */
static const char *first_new(const pads_buffer *new, const pads_buffer *old) {
    for (size_t at = 0; at < new->length;) {
        const char *key = new->data + at, *text = key + strlen(key) + 1;
        if (!old->length || !memmem(old->data, old->length, key, (size_t)(text - key)))
            return text;
        at += strlen(key) + strlen(text) + 2;
    }
    return NULL;
}

bool pads_transaction_check(pads_transaction *transaction, pads_error *error) {
    if (!pads_transaction_is_sound(transaction, error))
        return false;
    survey new = find_errors(transaction), old = new.errors.length ? find_old_errors(transaction) : (survey){0};
    bool is_sound = pads_transaction_is_sound(transaction, error);
    const char *text = is_sound ? first_new(&new.errors, &old.errors) : NULL;
    if (text)
        pads_fail(error, PADS_ERROR_REFUSED, "this would break the spec: %s", text);
    else
        transaction->touched.length = 0;
    pads_buffer_release(&new.errors);
    pads_buffer_release(&old.errors);
    return is_sound && !text;
}

bool pads_check_or_undo(pads_transaction *transaction, bool succeeded, const pads_change *kept, pads_error *error) {
    if (succeeded && pads_transaction_check(transaction, error))
        return true;
    pads_view_undo(&transaction->view, kept);
    return false;
}
