/* Changing a file's value, with its other bytes left as they are. */
#include "forest/node.h"

enum { SMALL_BLOCK = 512 };

static bool fail_in_file(const pads_draft *draft, const pads_error *cause, pads_error *error) {
    return pads_fail_at(draft->node, cause->status, error, "%s", cause->message);
}

static bool parse_old(pads_draft *draft, bool with_descriptors, pads_error *cause) {
    pads_transaction *transaction = draft->node->transaction;
    pads_options options = transaction->options.parsing;
    pads_buffer bytes = {.allocator = options.allocator};
    options.descriptors = with_descriptors;
    int failure = pads_view_read(&transaction->view, draft->site, &bytes);
    bool is_parsed =
        (!failure || pads_fail(cause, PADS_ERROR_IO, "cannot be read: %s", strerror(failure))) &&
        (bytes.length <= PADS_LARGEST_DOCUMENT || pads_fail(cause, PADS_ERROR_IO, "is larger than 1 GiB")) &&
        (pads_document_copy(&draft->document, pads_buffer_string(&bytes), options.allocator) ||
         pads_fail_memory(cause)) &&
        pads_document_parse(&draft->document, draft->description, &options, &transaction->lane.bench, cause);
    pads_buffer_release(&bytes);
    return is_parsed;
}

bool pads_draft_open(pads_draft *draft, pads_node *node, bool with_descriptors, pads_error *error) {
    pads_view *view = pads_view_of(node);
    pads_error cause;
    *draft =
        (pads_draft){node, pads_node_site(node), .memory = {.allocator = view->allocator, .block_size = SMALL_BLOCK}};
    if (!draft->site ||
        (pads_node_kind(node) == PADS_SPEC_PADS && !(draft->description = pads_bind_description(node, &draft->memory))))
        return pads_node_fail(node, PADS_ERROR_REFUSED, error);
    draft->exists = pads_view_kind(view, draft->site) == PADS_A_FILE;
    return !draft->exists || parse_old(draft, with_descriptors, &cause) || fail_in_file(draft, &cause, error);
}

bool pads_draft_write(pads_draft *draft, const void *value, const uint32_t *mode, pads_error *error) {
    pads_transaction *transaction = draft->node->transaction;
    pads_buffer bytes = {.allocator = transaction->view.allocator};
    pads_error cause;
    bool is_new = !draft->exists || draft->document.bytes.length == 0;
    bool is_written = (pads_document_print(is_new ? NULL : &draft->document, draft->description,
                                           &transaction->options.parsing, value, &bytes, &cause) ||
                       fail_in_file(draft, &cause, error)) &&
                      (pads_node_write(draft->node, draft->site, PADS_A_FILE, pads_buffer_string(&bytes), mode) ||
                       pads_transaction_is_sound(transaction, error));
    pads_buffer_release(&bytes);
    return is_written;
}

void pads_draft_release(pads_draft *draft) {
    pads_document_release(&draft->document);
    pads_arena_release(&draft->memory);
}
