/* Loading a file or a link. The transaction's thread decides what to read and takes the result back; between the two,
 * any thread may read and parse, and touches nothing but the contents. */
#include "core/clock.h"
#include "forest/node.h"

#include <errno.h>

enum { SMALL_BLOCK = 512, VALUES_TO_A_BYTE = 8, MOST_SPARE = 1 << 20 };

void pads_contents_free(pads_transaction *transaction, void *thing) {
    pads_contents *contents = thing;
    if (!contents)
        return;
    if (!contents->is_settled)
        pads_pool_await(transaction, contents);
    pads_document_release(&contents->document);
    pads_arena_release(&contents->variables);
    pads_free(transaction->view.allocator, contents);
}

const pads_description *pads_bind_description(pads_node *node, pads_arena *arena) {
    const pads_description *description = node->spec->core->contents;
    const pads_rule *root = description->grammar->root;
    if (root->argument_count == 0)
        return description;
    pads_grammar grammar = *description->grammar;
    grammar.variables =
        pads_copy_variables(node, root->arguments, root->argument_count, arena, &grammar.variable_count);
    pads_description bound = *description;
    if (!grammar.variables)
        return NULL;
    bound.grammar = pads_arena_copy(arena, &grammar, sizeof grammar);
    description = bound.grammar ? pads_arena_copy(arena, &bound, sizeof bound) : NULL;
    return description || pads_view_lacks_memory(pads_view_of(node)) ? description : NULL;
}

static void give_up(pads_contents *contents, pads_status status, const char *problem) {
    contents->problem =
        status == PADS_ERROR_MEMORY ? NULL : pads_arena_copy(&contents->document.arena, problem, strlen(problem) + 1);
    contents->lacks_memory = !contents->problem;
}

static void parse(pads_contents *contents, const pads_transaction *transaction, pads_lane *lane) {
    pads_error error;
    if (pads_document_parse(&contents->document, contents->description, &transaction->options.parsing, &lane->bench,
                            &error))
        contents->errors = pads_pd_count_errors(contents->document.whole.pd);
    else
        give_up(contents, error.status, error.message);
}

/* In a slab, room that the values do not take is given back, so there can be plenty. A watch keeps files for very
 * different times, and a few of them would hold many slabs. */
static char *begin_document(pads_contents *contents, const pads_transaction *transaction, pads_lane *lane) {
    size_t plenty = (contents->size + SMALL_BLOCK) * VALUES_TO_A_BYTE;
    return transaction->depend
               ? pads_document_begin(&contents->document, contents->size, SMALL_BLOCK, transaction->view.allocator)
               : pads_document_begin(&contents->document, contents->size, plenty < MOST_SPARE ? plenty : MOST_SPARE,
                                     &lane->slabs.allocator);
}

void pads_contents_load(pads_contents *contents, const pads_transaction *transaction, pads_lane *lane) {
    double began = pads_now();
    pads_document *document = &contents->document;
    const pads_site *site = contents->site;
    char *room = begin_document(contents, transaction, lane);
    int failure = !room ? ENOMEM
                        : pads_read_file(pads_folder_fd(transaction->view.root_fd, lane->folder, site->parent),
                                         site->name.data, room, &document->bytes.length);
    char words[128];
    if (failure)
        give_up(contents, failure == ENOMEM ? PADS_ERROR_MEMORY : PADS_ERROR_IO,
                strerror_r(failure, words, sizeof words));
    else
        parse(contents, transaction, lane);
    pads_slabs_trim(&lane->slabs, &document->arena);
    contents->hash = !failure && contents->is_hashed ? pads_hash_bytes(document->bytes) : 0;
    contents->seconds = pads_now() - began;
}

/* A link's target is taken as it is. */
static void load_from_memory(pads_node *node, pads_contents *contents, pads_bytes bytes) {
    pads_document *document = &contents->document;
    contents->progress = PADS_DONE;
    if (!pads_document_copy(document, bytes, pads_view_of(node)->allocator))
        contents->lacks_memory = true;
    else
        parse(contents, node->transaction, &node->transaction->lane);
    if (pads_node_kind(node) == PADS_SPEC_LINK)
        document->text = document->bytes;
}

static void start_loading(pads_node *node, pads_contents *contents, const pads_change *change) {
    pads_transaction *transaction = node->transaction;
    pads_site *site = contents->site;
    if (!change)
        contents->access = pads_note_access(transaction, pads_node_kind(node), site, site->stamp.size);
    if (pads_node_kind(node) == PADS_SPEC_LINK) {
        load_from_memory(node, contents, pads_string_of(pads_view_target(&transaction->view, site)));
    } else if (change) {
        load_from_memory(node, contents, (pads_bytes){change->bytes, change->stamp.size});
    } else {
        contents->size = site->stamp.size;
        contents->is_hashed = site->is_recent;
        pads_pool_submit(transaction, contents);
    }
}

static bool is_still_good(const pads_node *node, const pads_site *site, const pads_change *change) {
    const pads_contents *old = node->contents;
    return old && !node->transaction->depend && old->site == site && old->serial == (change ? change->serial : 0) &&
           old->description == node->spec->core->contents;
}

static bool may_load(pads_node *node) {
    bool is_link = pads_node_kind(node) == PADS_SPEC_LINK;
    if (!pads_node_expect(node, is_link ? PADS_A_LINK : PADS_A_FILE))
        return false;
    pads_site *site = pads_node_end(node)->site;
    if (is_link || pads_view_look(pads_view_of(node), site, PADS_CONTENTS)->size <= PADS_LARGEST_DOCUMENT)
        return true;
    pads_node_note(node, PADS_INSIDE, PADS_SYN, site, "is larger than the 1 GiB that a filestore can load of one file");
    return false;
}

static pads_contents *new_contents(pads_node *node, pads_site *site, const pads_change *change) {
    pads_view *view = pads_view_of(node);
    pads_contents *contents = pads_view_allocate(view, sizeof *contents);
    if (!contents)
        return NULL;
    contents->site = site;
    contents->serial = change ? change->serial : 0;
    contents->access = SIZE_MAX;
    contents->variables = (pads_arena){.allocator = view->allocator, .block_size = SMALL_BLOCK};
    if (pads_node_kind(node) == PADS_SPEC_PADS &&
        !(contents->description = pads_bind_description(node, &contents->variables))) {
        contents->is_settled = true;
        pads_contents_free(node->transaction, contents);
        return NULL;
    }
    start_loading(node, contents, change);
    return contents;
}

void pads_compute_contents(pads_node *node) {
    bool may = may_load(node);
    pads_site *site = pads_node_end(node)->site;
    const pads_change *change = may ? pads_view_change(pads_view_of(node), site) : NULL;
    if (may && is_still_good(node, site, change))
        return;
    if (node->contents)
        pads_contents_settle(node);
    pads_bury(node->transaction, node->contents, pads_contents_free);
    node->contents = NULL;
    node->contents = may ? new_contents(node, site, change) : NULL;
    node->is_found = false;
}

void pads_contents_settle(pads_node *node) {
    pads_transaction *transaction = node->transaction;
    pads_contents *contents = node->contents;
    if (!contents->is_settled) {
        pads_pool_await(transaction, contents);
        contents->is_settled = true;
        if (contents->hash)
            pads_view_note_hash(contents->site, contents->hash);
        if (contents->access != SIZE_MAX)
            ((pads_access *)transaction->accesses.data)[contents->access].seconds = contents->seconds;
        if (contents->lacks_memory)
            pads_view_lacks_memory(&transaction->view);
    }
    node->is_found = !contents->problem && !contents->lacks_memory;
}
