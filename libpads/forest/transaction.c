/* Transactions are optimistic: they run without a lock, and take it only to confirm what they read and to commit. */
#include "forest/node.h"

#include "source/charset.h"

enum {
    OPTIMISTIC_ATTEMPTS = 3,
    WARY_ATTEMPTS = 5, /* after these, one that only reads stops minding outside programs */
    MOST_ATTEMPTS = 100,
    SMALL_BLOCK = 4096,
};

typedef struct {
    void *thing;
    void (*release)(pads_transaction *transaction, void *thing);
} grave;

bool pads_transaction_is_sound(const pads_transaction *transaction, pads_error *error) {
    const pads_error *failure = &transaction->view.failure;
    if (failure->status != PADS_OK)
        return pads_fail(error, failure->status, "%s", failure->message);
    return !transaction->is_over || pads_fail(error, PADS_ERROR_USAGE, "the transaction has been committed");
}

bool pads_transaction_append(pads_transaction *transaction, pads_buffer *buffer, const void *item, size_t size) {
    pads_buffer_append(buffer, item, size);
    return !buffer->failed || pads_view_lacks_memory(&transaction->view);
}

/* Without room for a grave it is freed at once: the transaction has then failed, and nothing it gave may be used. */
void pads_bury(pads_transaction *transaction, void *thing,
               void (*release)(pads_transaction *transaction, void *thing)) {
    size_t length = transaction->buried.length;
    if (thing)
        pads_transaction_append(transaction, &transaction->buried, &(grave){thing, release}, sizeof(grave));
    if (thing && transaction->buried.length == length)
        release(transaction, thing);
}

void pads_free_buried(pads_transaction *transaction) {
    for (size_t i = 0; i < transaction->buried.length / sizeof(grave); i++) {
        const grave *buried = (const grave *)transaction->buried.data + i;
        buried->release(transaction, buried->thing);
    }
    transaction->buried.length = 0;
}

static bool settle_options(const pads_forest_options *given, pads_forest_options *options, pads_error *error) {
    const pads_description any = {.generated_version = PADS_GENERATED_VERSION};
    options->threads = given ? given->threads : 0;
    if (!pads_settle_options(&any, given ? &given->parsing : NULL, &options->parsing, error))
        return false;
    options->parsing.skip = 0;
    options->parsing.descriptors = options->parsing.trace = false;
    const char *encoding = options->parsing.encoding;
    pads_charset charset = {0};
    if (encoding && !pads_charset_open(&charset, encoding, error))
        return false;
    if (encoding)
        pads_charset_close(&charset);
    return true;
}

/* It holds the lock in `mode` from the start. */
static pads_transaction *begin(const char *folder, const pads_forest_options *given, pads_lock_mode mode,
                               pads_error *error) {
    pads_forest_options options;
    if (!settle_options(given, &options, error))
        return NULL;
    const pads_allocator *allocator = options.parsing.allocator;
    pads_transaction *transaction = pads_allocate(allocator, sizeof *transaction);
    if (!transaction) {
        pads_fail_memory(error);
        return NULL;
    }
    pads_view *view = &transaction->view;
    transaction->options = options;
    transaction->roots = transaction->touched = transaction->buried = transaction->accesses =
        (pads_buffer){.allocator = allocator};
    transaction->scratch = transaction->results = (pads_arena){.allocator = allocator, .block_size = SMALL_BLOCK};
    pads_lane_init(&transaction->lane, allocator, &view->open_folder);
    if (pads_view_open(view, folder, allocator) && (mode != PADS_UNLOCKED || pads_journal_exists(view)))
        pads_lock_acquire(&transaction->lock, view, mode == PADS_UNLOCKED ? PADS_SHARED : mode, &view->failure);
    if (mode == PADS_UNLOCKED)
        pads_lock_release(&transaction->lock);
    if (pads_transaction_is_sound(transaction, error))
        return transaction;
    pads_transaction_end(transaction);
    return NULL;
}

pads_transaction *pads_transaction_begin(const char *folder, const pads_forest_options *options, pads_error *error) {
    return begin(folder, options, PADS_UNLOCKED, error);
}

void pads_transaction_end(pads_transaction *transaction) {
    if (!transaction)
        return;
    pads_lock_release(&transaction->lock);
    PADS_EACH_NODE (root, transaction->roots)
        pads_node_free(transaction, *root);
    pads_free_buried(transaction);
    pads_pool_stop(transaction);
    pads_buffer_release(&transaction->roots);
    pads_buffer_release(&transaction->touched);
    pads_buffer_release(&transaction->buried);
    pads_buffer_release(&transaction->accesses);
    pads_arena_release(&transaction->scratch);
    pads_arena_release(&transaction->results);
    pads_lane_release(&transaction->lane);
    pads_view_close(&transaction->view);
    pads_free(transaction->options.parsing.allocator, transaction);
}

static bool has_changes(const pads_view *view) {
    const pads_change *change = view->oldest;
    while (change && !pads_change_counts(view, change))
        change = change->newer;
    return change != NULL;
}

/* Under the lock the store is between two commits. If all that was read is so there, the transaction belongs there. */
static bool confirm(pads_transaction *transaction, pads_lock_mode mode, pads_error *error) {
    pads_view *view = &transaction->view;
    if (mode == PADS_SHARED && transaction->trusts_lock && pads_lock_has_held(&transaction->lock, view))
        return true;
    do {
        if (transaction->lock.mode < mode && !pads_lock_acquire(&transaction->lock, view, mode, error))
            return false;
        const pads_site *stale = pads_view_find_stale(view);
        if (pads_view_has_failed(view))
            return pads_transaction_is_sound(transaction, error);
        if (stale)
            return pads_fail(error, PADS_ERROR_CONFLICT, "%s/%s has changed since the transaction read it",
                             view->folder, stale->path);
    } while (!pads_lock_has_held(&transaction->lock, view));
    return true;
}

bool pads_transaction_commit(pads_transaction *transaction, pads_error *error) {
    if (!pads_transaction_is_sound(transaction, error))
        return false;
    bool writes = has_changes(&transaction->view);
    bool is_done = confirm(transaction, writes ? PADS_EXCLUSIVE : PADS_SHARED, error) &&
                   (!writes || pads_commit_changes(&transaction->view, &transaction->lock, error));
    pads_lock_release(&transaction->lock);
    transaction->is_over = true;
    return is_done;
}

typedef struct {
    const char *folder;
    const pads_forest_options *options;
    pads_transaction_body *body;
    void *context;
    bool has_written;
    pads_error failure;
} job;

static bool attempt(job *work, size_t number) {
    pads_lock_mode mode = number <= OPTIMISTIC_ATTEMPTS ? PADS_UNLOCKED
                          : work->has_written           ? PADS_EXCLUSIVE
                                                        : PADS_SHARED;
    pads_transaction *transaction = begin(work->folder, work->options, mode, &work->failure);
    if (!transaction)
        return false;
    transaction->trusts_lock = number > WARY_ATTEMPTS;
    pads_fail(&work->failure, PADS_ERROR_REFUSED, "the transaction was given up");
    bool is_done = work->body(work->context, transaction, &work->failure);
    work->has_written |= transaction->view.version > 1;
    pads_error doubt;
    if (is_done && !transaction->is_over)
        is_done = pads_transaction_commit(transaction, &work->failure);
    else if (!transaction->is_over && !confirm(transaction, PADS_SHARED, &doubt) && doubt.status == PADS_ERROR_CONFLICT)
        work->failure = doubt;
    pads_transaction_end(transaction);
    return is_done;
}

/* With the lock held, only outside programs can cause a conflict; they are given time to finish. */
static bool run(job work, size_t attempts, pads_error *error) {
    for (size_t number = 1; !attempt(&work, number); number++) {
        if (work.failure.status != PADS_ERROR_CONFLICT || number == attempts)
            return pads_fail(error, work.failure.status, "%s", work.failure.message);
        if (number > WARY_ATTEMPTS)
            nanosleep(&(struct timespec){0, (long)number * 1000000}, NULL);
    }
    return true;
}

bool pads_transaction_run(const char *folder, const pads_forest_options *options, pads_transaction_body *body,
                          void *context, pads_error *error) {
    return run((job){folder, options, body, context, false, {0}}, 1, error);
}

bool pads_transaction_retry(const char *folder, const pads_forest_options *options, pads_transaction_body *body,
                            void *context, pads_error *error) {
    return run((job){folder, options, body, context, false, {0}}, MOST_ATTEMPTS, error);
}

void pads_transaction_manifest(pads_transaction *transaction, pads_manifest_visitor *visit, void *context) {
    static const pads_change_kind kinds[] = {[PADS_ABSENT] = PADS_REMOVE,
                                             [PADS_A_FILE] = PADS_WRITE_FILE,
                                             [PADS_A_FOLDER] = PADS_MAKE_FOLDER,
                                             [PADS_A_LINK] = PADS_MAKE_LINK};
    for (const pads_change *change = transaction->view.oldest; change; change = change->newer)
        if (pads_change_counts(&transaction->view, change))
            visit(context, kinds[change->stamp.kind], change->site->path,
                  (pads_bytes){change->bytes, change->stamp.size});
}
