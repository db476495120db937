/* Assignments by path. A file is printed only when all have been done to it, so they may pass through a value that its
 * type would refuse. */
#include "forest/node.h"

#include <pads/path.h>
#include <pads/runtime/eval.h>
#include <pads/text.h>

typedef struct pads_edited {
    pads_draft draft;
    void *value;
    size_t assignment; /* the last that was done to it, from 1 */
    struct pads_edited *next;
} edited;

typedef struct {
    pads_transaction *transaction;
    pads_selection selection;
    pads_arena arena;
    edited *first, **last;

    /* Of the assignment being done. */
    size_t number;
    pads_string value;
    bool adds;
    size_t places;
    pads_error cause;
} assigning;

static bool print(edited *file, pads_error *error) {
    file->draft.site->edited = NULL;
    return pads_draft_write(&file->draft, file->value, NULL, error);
}

static edited *edited_file(assigning *state, pads_node *node, pads_error *error) {
    pads_site *site = pads_node_end(node)->site;
    if (site->edited && site->edited->draft.node->spec->core->contents == node->spec->core->contents)
        return site->edited;
    if (site->edited && !print(site->edited, error))
        return NULL;
    edited *file = pads_arena_zeroed(&state->arena, sizeof *file);
    void *zero = pads_arena_zeroed(&state->arena, node->spec->core->size);
    if (!file || !zero) {
        pads_fail_memory(error);
        return NULL;
    }
    *state->last = file;
    state->last = &file->next;
    if (!pads_draft_open(&file->draft, node, true, error))
        return NULL;
    file->value = file->draft.exists ? file->draft.document.whole.value : zero;
    return site->edited = file;
}

static bool as_decimal(pads_string text, pads_decimal *number) {
    static const pads_type any = {.kind = PADS_DECIMAL, .size = sizeof(pads_decimal), .scale = PADS_ANY_SCALE};
    return pads_scalar_from_text(&any, text, NULL, number, NULL);
}

/* The sum is of the numbers as they are written, so 0.1 and 0.2 make 0.3; but floats too far apart for that are added
 * as floats. */
static bool put_sum(const pads_type *type, pads_string old, pads_string added, pads_buffer *sum) {
    static const pads_type real = {.kind = PADS_FLOAT, .size = sizeof(double)};
    pads_decimal decimals[3];
    double reals[2];
    if (as_decimal(old, &decimals[0]) && as_decimal(added, &decimals[1]) &&
        pads_decimal_add(&(pads_input){0}, decimals[0], decimals[1], &decimals[2]))
        pads_put_decimal(sum, decimals[2]);
    else if (type->kind == PADS_FLOAT && pads_scalar_from_text(&real, old, NULL, &reals[0], NULL) &&
             pads_scalar_from_text(&real, added, NULL, &reals[1], NULL))
        pads_put_scalar(sum, &real, &(double){reals[0] + reals[1]});
    return sum->length > 0;
}

typedef struct {
    assigning *state;
    const pads_type *type;
} adding;

static bool add_at(void *context, const void *value, const pads_pd *pd) {
    assigning *state = ((adding *)context)->state;
    const pads_type *type = ((adding *)context)->type;
    for (; type->kind == PADS_OPTION; value = pads_member_value(type->members, value), type = type->members->type)
        if (!pads_option_present(value))
            return true;
    if ((type->kind < PADS_INT || type->kind > PADS_DECIMAL) && type->kind != PADS_TIMESTAMP)
        return pads_fail(&state->cause, PADS_ERROR_USAGE, "only a number can be added to");
    if (pd && !pd->has_value)
        return pads_fail(&state->cause, PADS_ERROR_REFUSED, "the number to be added to did not parse");
    pads_buffer old = {.allocator = state->arena.allocator}, sum = old;
    pads_put_scalar(&old, type, value);
    bool is_added =
        put_sum(type, pads_buffer_string(&old), state->value, &sum)
            ? pads_scalar_from_text(type, pads_buffer_string(&sum), &state->arena, (void *)value, &state->cause)
            : pads_fail(&state->cause, PADS_ERROR_USAGE, "`%.*s` is no number that can be added",
                        (int)state->value.length, state->value.data);
    if (old.failed || sum.failed)
        is_added = pads_fail_memory(&state->cause);
    pads_buffer_release(&old);
    pads_buffer_release(&sum);
    state->places++;
    return is_added;
}

static bool add(assigning *state, const pads_path *path, const edited *file) {
    if (pads_path_visit(path, file->value, file->draft.document.whole.pd, add_at,
                        &(adding){state, pads_path_type(path)}))
        return true;
    pads_string inner = state->selection.inner_text;
    pads_error cause = state->cause;
    return pads_fail(&state->cause, cause.status, "%.*s%s%s", (int)inner.length, inner.data, inner.length ? ": " : "",
                     cause.message);
}

static bool count_place(void *context, const void *value, const pads_pd *pd) {
    (void)value;
    ((assigning *)context)->places += !pd || pd->code != PADS_MISSING;
    return true;
}

/* A constructor that an edit makes is a place only afterwards. */
static bool edit(assigning *state, edited *file, const pads_type *type) {
    pads_string inner = state->selection.inner_text;
    const pads_pd *pd = file->draft.document.whole.pd;
    const pads_path *path = pads_path_parse(type, inner, &state->arena, &state->cause);
    if (!path || state->adds)
        return path && add(state, path, file);
    const pads_edit *change = pads_edit_parse(type, inner, state->value, &state->arena, &state->cause);
    return change && pads_edit_apply(change, file->value, pd, &state->arena, &state->cause) &&
           pads_path_visit(path, file->value, pd, count_place, state);
}

static bool assign_leaf(assigning *state, pads_node *node, bool may_create, pads_error *error) {
    pads_site *site = pads_node_site(node);
    pads_site_kind kind = site ? pads_view_kind(pads_view_of(node), site) : PADS_UNREACHABLE;
    bool is_text = pads_node_kind(node) != PADS_SPEC_PADS;
    if (kind != (pads_node_kind(node) == PADS_SPEC_LINK ? PADS_A_LINK : PADS_A_FILE) &&
        (kind != PADS_ABSENT || state->adds || !(may_create || is_text))) {
        pads_node_need(node, PADS_INSIDE);
        return pads_node_fail(node, PADS_ERROR_REFUSED, error);
    }
    if (is_text && state->adds)
        return pads_fail_at(node, PADS_ERROR_USAGE, error, "only a number can be added to");
    state->places += is_text;
    if (is_text)
        return (!site->edited || print(site->edited, error)) &&
               pads_stage_leaf(node, &state->value, NULL, PADS_REPAIR_ANY, error);
    edited *file = edited_file(state, node, error);
    if (!file || file->assignment == state->number)
        return file != NULL;
    file->assignment = state->number;
    return edit(state, file, pads_spec_type(node->spec)) ||
           pads_fail_at(node, state->cause.status, error, "%s", state->cause.message);
}

static bool assign_at(void *context, pads_zipper *zipper, const pads_path *inner, pads_error *error) {
    (void)inner;
    assigning *state = context;
    pads_node *node = zipper->node;
    if (pads_node_kind(node) == PADS_SPEC_OPTION && pads_string_equal(state->value, pads_string_of("Nothing"))) {
        state->places++;
        pads_node *subject = pads_node_subject(node);
        return (!pads_node_site(subject) || pads_is_all_described(node, pads_node_end(subject)->named, error)) &&
               pads_remove_path(zipper, error);
    }
    while (node && pads_node_kind(node) == PADS_SPEC_OPTION)
        node = pads_node_part(node, 0);
    if (!node || !pads_spec_is_leaf(node->spec))
        return pads_fail_at(zipper->node, PADS_ERROR_USAGE, error, "it has parts, which must be set one by one");
    return assign_leaf(state, node, node != zipper->node, error);
}

/* The first `=` outside brackets, or NULL. */
static const char *find_equals(const char *at) {
    for (bool is_within = false; *at && (is_within || *at != '='); at++) {
        is_within = *at == '[' || (is_within && *at != ']');
        at += is_within && *at == '\\' && at[1];
    }
    return *at ? at : NULL;
}

static bool assign(assigning *state, pads_node *node, const char *assignment, pads_error *error) {
    const char *equals = find_equals(assignment);
    if (!equals)
        return pads_fail(error, PADS_ERROR_USAGE, "expected PATH=VALUE or PATH+=NUMBER, not %s", assignment);
    state->adds = equals > assignment && equals[-1] == '+';
    state->value = pads_string_of(equals + 1);
    state->places = 0;
    state->number++;
    pads_string path = pads_string_between(assignment, equals - state->adds);
    return pads_node_select(node, path, &state->selection, error) &&
           (state->places > 0 ||
            pads_fail(error, PADS_ERROR_DATA, "%.*s: the store has no such place", (int)path.length, path.data));
}

bool pads_zipper_assign(pads_zipper *zipper, const char *const *assignments, size_t count, pads_error *error) {
    enum { SMALL_BLOCK = 4096 };
    if (!zipper || !pads_transaction_is_sound(zipper->node->transaction, error))
        return false;
    pads_transaction *transaction = zipper->node->transaction;
    const pads_change *kept = transaction->view.newest;
    assigning state = {transaction,
                       {assign_at, &state, .is_strict = true},
                       {.allocator = transaction->view.allocator, .block_size = SMALL_BLOCK},
                       .last = &state.first};
    bool is_done = true;
    for (size_t i = 0; is_done && i < count; i++)
        is_done = assign(&state, zipper->node, assignments[i], error);
    for (edited *file = state.first; file; file = file->next) {
        if (file->draft.site && file->draft.site->edited == file) {
            is_done = is_done && print(file, error);
            file->draft.site->edited = NULL;
        }
        pads_draft_release(&file->draft);
    }
    pads_arena_release(&state.arena);
    return pads_check_or_undo(transaction, is_done, kept, error);
}
