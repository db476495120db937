/* Storing typed values. The parts are stored in order, and each sees the changes before it, so paths and lists follow
 * the new values. Then the whole is stored once more: if that changes anything, the value would not load back. */
#include "forest/node.h"

#include <stdlib.h>

/* A node's typed value and metadata. */
typedef struct {
    const char *value;
    const pads_md *md; /* may be NULL */
} given;

static bool write_at(pads_node *node, pads_site *site, pads_site_kind kind, pads_bytes bytes, const uint32_t *mode,
                     pads_error *error) {
    return pads_node_write(node, site, kind, bytes, mode) || pads_transaction_is_sound(node->transaction, error);
}

/* The loaded value may have been changed in place, so the old one is parsed again: quickly, and if it differs, with
 * descriptors. */
static bool stage_file(pads_node *node, const void *value, const uint32_t *mode, pads_repair repair,
                       pads_error *error) {
    pads_draft draft;
    bool is_done = pads_draft_open(&draft, node, false, error);
    if (is_done && draft.exists && draft.document.whole.pd &&
        repair >= (draft.document.bytes.length ? PADS_REPAIR_ANY : PADS_REPAIR_EMPTY))
        draft.exists = false;
    if (is_done && !draft.exists) {
        is_done = pads_draft_write(&draft, value, mode, error);
    } else if (is_done && pads_value_equal(pads_spec_type(node->spec), value, draft.document.whole.value)) {
        is_done = !mode || write_at(node, draft.site, PADS_A_FILE, draft.document.bytes, mode, error);
    } else if (is_done) {
        pads_draft_release(&draft);
        is_done = pads_draft_open(&draft, node, true, error) && pads_draft_write(&draft, value, mode, error);
    }
    pads_draft_release(&draft);
    return is_done;
}

bool pads_stage_leaf(pads_node *node, const void *value, const uint32_t *mode, pads_repair repair, pads_error *error) {
    if (pads_node_kind(node) != PADS_SPEC_LINK)
        return stage_file(node, value, mode, repair, error);
    pads_string target = *(const pads_string *)value;
    if (target.length == 0 || memchr(target.data, '\0', target.length))
        return pads_fail_at(node, PADS_ERROR_REFUSED, error, "a link's target cannot be empty or have a NUL in it");
    pads_site *site = pads_node_site(node);
    return site ? write_at(node, site, PADS_A_LINK, target, NULL, error)
                : pads_node_fail(node, PADS_ERROR_REFUSED, error);
}

static bool stage(pads_node *node, given from, pads_error *error);

static bool stage_part(pads_node *part, given from, pads_error *error) {
    return part->spec->delayed || stage(part, from, error);
}

static bool make_folder(pads_node *node, pads_error *error) {
    return write_at(node, pads_node_end(node)->site, PADS_A_FOLDER, (pads_bytes){0}, NULL, error);
}

static const void *md_member(given from, const pads_spec *part) {
    return from.md ? (const char *)from.md + part->md_offset : NULL;
}

static bool stage_directory(pads_node *node, given from, pads_error *error) {
    const pads_spec_core *core = node->spec->core;
    bool is_done = make_folder(node, error);
    for (size_t i = 0; is_done && i < core->part_count; i++) {
        pads_node *entry = pads_node_part(node, i);
        is_done = entry
                      ? stage_part(entry, (given){from.value + core->parts[i].offset, md_member(from, &core->parts[i])},
                                   error)
                      : pads_transaction_is_sound(node->transaction, error);
    }
    return is_done;
}

static bool remove_at(pads_node *node, pads_site *site, pads_error *error) {
    return pads_is_all_described(node, site, error) && write_at(node, site, PADS_ABSENT, (pads_bytes){0}, NULL, error);
}

static bool stage_option(pads_node *node, given from, pads_error *error) {
    const pads_spec *inner = node->spec->core->parts;
    pads_node_need(node, PADS_INSIDE);
    pads_node *subject = pads_node_subject(node), *part = pads_node_part(node, 0);
    if (!part || !pads_node_site(subject))
        return !part ? pads_transaction_is_sound(node->transaction, error)
                     : *(const bool *)from.value || pads_node_fail(subject, PADS_ERROR_REFUSED, error);
    if (!*(const bool *)from.value)
        return !node->is_found || remove_at(node, pads_node_end(subject)->named, error);
    const char *value = inner->boxed ? *(const char *const *)(from.value + inner->offset) : from.value + inner->offset;
    if (!value || (inner->delayed && !node->is_found))
        return pads_fail_at(node, PADS_ERROR_REFUSED, error, "the option is present, but has no value to store");
    return stage_part(part, (given){value, from.md ? *(const pads_md *const *)md_member(from, inner) : NULL}, error);
}

static pads_string item_name(const pads_node *node, pads_list items, size_t index) {
    return *(const pads_string *)((const char *)items.items + index * node->spec->core->item_size);
}

/* Its metadata is that at the same index, if that is of the same place. */
static bool stage_item(pads_node *part, given from, size_t index, pads_error *error) {
    const pads_spec *inner = part->spec;
    pads_list mds = from.md ? pads_list_of(md_member(from, inner)) : (pads_list){NULL, 0};
    const pads_md *md = !inner->delayed && index < mds.length
                            ? (const pads_md *)((const char *)mds.items + index * inner->core->md_size)
                            : NULL;
    if (md && !pads_string_equal(md->info.path, pads_node_metadata(part, PADS_KIND).path))
        md = NULL;
    return stage_part(part,
                      (given){(const char *)pads_list_of(from.value).items +
                                  index * part->parent->spec->core->item_size + inner->offset,
                              md},
                      error);
}

static bool stage_list(pads_node *node, given from, pads_error *error) {
    pads_list items = pads_list_of(from.value);
    pads_node_need(node, PADS_INSIDE);
    if (!node->is_found && items.length > 0 && !make_folder(node, error))
        return false;
    pads_node_need(node, PADS_INSIDE);
    if (!node->is_found)
        return pads_node_fail(node, PADS_ERROR_REFUSED, error);
    if (node->part_count != items.length)
        return pads_fail_at(node, PADS_ERROR_REFUSED, error, "`%s` gives %zu elements, but the value has %zu",
                            node->spec->core->list->source, node->part_count, items.length);
    for (size_t i = 0; i < items.length; i++) {
        pads_string name = item_name(node, items, i);
        if (name.length && !pads_string_equal(name, node->parts[i]->name))
            return pads_fail_at(node->parts[i], PADS_ERROR_REFUSED, error, "the value has `%.*s` in this place",
                                (int)name.length, name.data);
        if (!stage_item(node->parts[i], from, i, error))
            return false;
    }
    return true;
}

/* Until its value is stored, a new element is empty. */
static pads_node *element_named(pads_node *node, pads_string name, pads_error *error) {
    pads_node *part = pads_find_element(node, name);
    pads_site *site = !part && !node->spec->core->parts->delayed && pads_would_list(node, name)
                          ? pads_site_at(pads_view_of(node), pads_node_end(node)->site, name)
                          : NULL;
    if (site && pads_view_kind(pads_view_of(node), site) == PADS_ABSENT)
        part = pads_add_element(node, site);
    if (!part)
        pads_fail_at(node, PADS_ERROR_REFUSED, error, "`%.*s` cannot be an element of this", (int)name.length,
                     name.data);
    return part;
}

static bool has_given_errors(const pads_node *node) {
    bool has = node && node->gave_errors;
    for (size_t i = 0; node && !has && i < node->part_count; i++)
        has = has_given_errors(node->parts[i]);
    return has;
}

/* An element that goes while another comes may have been renamed, and then the zeros in its value are made up. */
static bool remove_element(pads_node *part, bool has_new, pads_error *error) {
    pads_site *site = pads_site_at(pads_view_of(part), pads_node_end(part->parent)->site, part->name);
    if (has_new && has_given_errors(part))
        return pads_fail_at(part, PADS_ERROR_REFUSED, error,
                            "it has errors, so it cannot be renamed by storing; remove it and add others in two steps");
    return site ? remove_at(part, site, error) : pads_transaction_is_sound(part->transaction, error);
}

static bool stage_listing(pads_node *node, given from, pads_error *error) {
    pads_list items = pads_list_of(from.value);
    unsigned mark = node->transaction->marks += 2;
    if (!make_folder(node, error))
        return false;
    pads_node_need(node, PADS_INSIDE);
    if (!node->is_found)
        return pads_node_fail(node, PADS_ERROR_REFUSED, error);
    size_t old_count = node->part_count;
    for (size_t i = 0; i < items.length; i++) {
        pads_node *part = element_named(node, item_name(node, items, i), error);
        if (!part ||
            (part->mark == mark &&
             !pads_fail_at(part, PADS_ERROR_REFUSED, error, "the value has this element twice")) ||
            !stage_item(part, from, i, error))
            return false;
        part->mark = mark;
    }
    for (size_t i = 0; i < node->part_count; i++)
        if (node->parts[i]->mark != mark && !remove_element(node->parts[i], node->part_count > old_count, error))
            return false;
    return true;
}

static bool is_zero(const char *bytes, size_t size) {
    return !size || (!bytes[0] && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static bool was_loaded_with_errors(const pads_node *node, given from) {
    return from.md ? from.md->errors > 0 : node->gave_errors;
}

/* What could not be loaded has a value of zero, and storing that must not make it up. */
static bool is_still_unloaded(pads_node *node, given from) {
    if (!is_zero(from.value, node->spec->core->size) || pads_node_kind(node) == PADS_SPEC_OPTION)
        return !pads_node_site(node) && is_zero(from.value, node->spec->core->size);
    pads_node_need(node, PADS_INSIDE);
    return !node->is_found && (pads_node_errors(node) == 0 || was_loaded_with_errors(node, from));
}

static bool stage(pads_node *node, given from, pads_error *error) {
    if (is_still_unloaded(node, from))
        return true;
    if (!pads_node_site(node))
        return pads_node_fail(node, PADS_ERROR_REFUSED, error);
    if (pads_spec_is_leaf(node->spec)) {
        uint32_t mode = from.md ? (uint32_t)from.md->info.mode : 0;
        bool has_mode = from.md && pads_string_equal(from.md->info.kind, pads_string_of("file")) &&
                        mode != pads_node_metadata(node, PADS_KIND).mode;
        return pads_stage_leaf(node, from.value, has_mode ? &mode : NULL,
                               was_loaded_with_errors(node, from) ? PADS_REPAIR_NONE : PADS_REPAIR_EMPTY, error);
    }
    if (pads_node_kind(node) == PADS_SPEC_DIRECTORY)
        return stage_directory(node, from, error);
    if (pads_node_kind(node) == PADS_SPEC_OPTION)
        return stage_option(node, from, error);
    return pads_is_listing(node) ? stage_listing(node, from, error) : stage_list(node, from, error);
}

static bool loads_back(pads_node *node, given from, pads_error *error) {
    const pads_view *view = pads_view_of(node);
    const pads_change *last = view->newest;
    return stage(node, from, error) &&
           (view->newest == last ||
            pads_fail(error, PADS_ERROR_REFUSED, "%s/%s: two parts of the value disagree on this", view->folder,
                      last->newer->site->path));
}

bool pads_zipper_stage(pads_zipper *zipper, const void *value, const void *md, pads_error *error) {
    if (!zipper || !pads_transaction_is_sound(zipper->node->transaction, error))
        return false;
    pads_node *node = zipper->node;
    const pads_change *kept = pads_view_of(node)->newest;
    given from = {value, md};
    bool is_staged = stage(node, from, error) && (pads_view_of(node)->newest == kept || loads_back(node, from, error));
    return pads_check_or_undo(node->transaction, is_staged, kept, error);
}

bool pads_stage(pads_transaction *transaction, const pads_spec *spec, const void *value, const void *md,
                pads_error *error) {
    return spec->delayed ? pads_transaction_is_sound(transaction, error)
                         : pads_zipper_stage(pads_zipper_root(transaction, spec, error), value, md, error);
}
