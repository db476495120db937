/* What loading has found wrong, in words. */
#include "forest/node.h"

#include <inttypes.h>
#include <pads/text.h>
#include <stdarg.h>
#include <stdio.h>

static void put_path(const pads_node *node, pads_buffer *out, size_t start) {
    if (!node->parent)
        return;
    put_path(node->parent, out, start);
    if (!node->element) {
        pads_buffer_put(out, node->name.length && out->length > start ? "." : "");
        pads_buffer_put_string(out, node->name);
        return;
    }
    pads_buffer_put(out, pads_string_equal(node->name, pads_string_of("*")) ? "[\\" : "[");
    for (size_t i = 0; i < node->name.length; i++) {
        char byte = node->name.data[i];
        pads_buffer_put(out, byte == ']' || byte == '\\' ? "\\" : "");
        pads_buffer_put_byte(out, byte ? byte : '?');
    }
    pads_buffer_put_byte(out, ']');
}

void pads_zipper_path(const pads_zipper *zipper, pads_buffer *out) { put_path(zipper->node, out, out->length); }

typedef struct {
    pads_node *node;
    const pads_finding_search *search;
    pads_buffer path;
} telling;

static void tell(telling *state, pads_code code, const pads_site *site, const char *inner, const char *message,
                 const pads_position *position) {
    pads_buffer *path = &state->path;
    path->length = 0;
    pads_zipper_path(state->node->steps, path);
    pads_buffer_printf(path, "%s%s", path->length && *inner && *inner != '[' ? "." : "", inner);
    pads_finding finding = {code, site->path, pads_buffer_c_string(path), message, position};
    if (!path->failed)
        state->search->visit(state->search->context, &finding);
}

static void tell_parse_error(void *context, const pads_data_error *error) {
    telling *state = context;
    const pads_contents *contents = state->node->contents;
    pads_position position = pads_batch_locate(&contents->document.batch, error->at);
    tell(state, error->code, contents->site, error->path, error->message, &position);
}

static void tell_of_contents(telling *state, const pads_contents *contents) {
    char message[sizeof((pads_error *)NULL)->message];
    if (contents->problem) {
        snprintf(message, sizeof message, "cannot be read: %s", contents->problem);
        tell(state, PADS_SYN, contents->site, "", message, NULL);
    } else if (contents->errors) {
        state->path.failed |=
            !pads_pd_visit_errors(contents->document.whole.pd, state->path.allocator, tell_parse_error, state);
    }
}

static bool counts(const telling *state, pads_fact fact) {
    uint64_t computed = state->node->computed[fact];
    return state->search->only_current ? computed == pads_view_of(state->node)->version : computed != 0;
}

static void tell_notes(telling *state, pads_fact fact) {
    for (const pads_note *note = counts(state, fact) ? state->node->notes[fact] : NULL; note; note = note->next)
        tell(state, note->code, note->site, "", note->message, NULL);
}

void pads_node_findings(pads_node *node, const pads_finding_search *search) {
    telling state = {node, search, {.allocator = pads_view_of(node)->allocator}};
    tell_notes(&state, PADS_PLACE);
    tell_notes(&state, PADS_INSIDE);
    if (node->contents && node->contents->is_settled && counts(&state, PADS_INSIDE))
        tell_of_contents(&state, node->contents);
    tell_notes(&state, PADS_VERDICT);
    if (state.path.failed)
        pads_view_lacks_memory(pads_view_of(node));
    pads_buffer_release(&state.path);
    for (size_t i = 0; search->is_deep && (node->is_found || !counts(&state, PADS_INSIDE)) && i < node->part_count; i++)
        if (node->parts[i])
            pads_node_findings(node->parts[i], search);
}

size_t pads_node_errors(const pads_node *node) {
    size_t errors = node->contents ? node->contents->errors + (node->contents->problem != NULL) : 0;
    for (pads_fact fact = 0; fact < PADS_FACT_COUNT; fact++)
        for (const pads_note *note = node->notes[fact]; note; note = note->next)
            errors += note->code != PADS_GOOD;
    return errors;
}

bool pads_spot_findings(const pads_spot *spot, pads_finding_visitor *visit, void *context) {
    pads_node_findings(spot->zipper->node, &(pads_finding_search){.visit = visit, .context = context});
    return !pads_view_has_failed(pads_view_of(spot->zipper->node));
}

bool pads_visit_findings(pads_transaction *transaction, const pads_spec *spec, pads_finding_visitor *visit,
                         void *context, pads_error *error) {
    pads_node *root = pads_root_node(transaction, spec);
    if (root)
        pads_node_findings(root, &(pads_finding_search){visit, context, .is_deep = true});
    return !pads_view_has_failed(&transaction->view) || pads_transaction_is_sound(transaction, error);
}

/* Names come from the store, so they may hold anything. A backslash in a path is an escape already. */
static void put_legibly(pads_buffer *out, const char *text) {
    for (size_t length = 0; *text; text += length) {
        length = *text == '\\' ? 1 : strcspn(text, "\\");
        if (*text == '\\')
            pads_buffer_put_byte(out, '\\');
        else
            pads_put_escaped(out, (pads_string){text, length}, 0, SIZE_MAX);
    }
}

void pads_finding_explain(const pads_finding *finding, const char *folder, pads_buffer *out) {
    const pads_position *position = finding->position;
    pads_buffer_put(out, folder);
    pads_buffer_put(out, *finding->file && *folder && folder[strlen(folder) - 1] != '/' ? "/" : "");
    put_legibly(out, finding->file);
    if (position && position->line)
        pads_buffer_printf(out, ":%" PRIu64 ":%" PRIu64, position->line, position->column);
    else if (position)
        pads_buffer_printf(out, ":@%" PRIu64, position->offset);
    pads_buffer_put(out, finding->code == PADS_GOOD ? ": warning: " : ": ");
    put_legibly(out, finding->path);
    pads_buffer_printf(out, "%s%s", *finding->path ? ": " : "", finding->message);
}

typedef struct {
    const char *folder;
    pads_buffer line;
} first_error;

static void keep_first(void *context, const pads_finding *finding) {
    first_error *first = context;
    if (!first->line.length && finding->code != PADS_GOOD)
        pads_finding_explain(finding, first->folder, &first->line);
}

bool pads_node_fail(pads_node *node, pads_status status, pads_error *error) {
    first_error first = {pads_view_of(node)->folder, {.allocator = pads_view_of(node)->allocator}};
    pads_finding_search search = {keep_first, &first, .only_current = true};
    pads_node *root = node;
    for (pads_node *outer = node; outer && !first.line.length; outer = outer->parent)
        pads_node_findings(root = outer, &search);
    bool is_own = first.line.length > 0;
    search.is_deep = true;
    if (!is_own)
        pads_node_findings(root, &search);
    if (pads_transaction_is_sound(node->transaction, error) && is_own)
        pads_fail(error, status, "%s", pads_buffer_c_string(&first.line));
    else
        pads_fail_at(node, status, error, "this depends on a part that has errors: %s",
                     pads_buffer_c_string(&first.line));
    pads_buffer_release(&first.line);
    return false;
}

bool pads_fail_at(pads_node *node, pads_status status, pads_error *error, const char *format, ...) {
    if (!pads_transaction_is_sound(node->transaction, error))
        return false;
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    pads_buffer path = {.allocator = pads_view_of(node)->allocator};
    pads_zipper_path(node->steps, &path);
    pads_fail(error, status, "%s%s%s", pads_buffer_c_string(&path), path.length ? ": " : "", message);
    pads_buffer_release(&path);
    return false;
}
