/* A watch is a transaction that never ends and never writes. Each aspect of a site that it reads is an input of the
 * adaptive computation, which is changed when the disk is. */
#include "core/clock.h"
#include "forest/notice.h"
#include "forest/track.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    DEFAULT_INTERVAL_MS = 500,
    WAIT_FOR_WRITER_MS = 20, /* so that a file is not read while it is half written */
    MOST_WAITS_FOR_WRITER = 25,
    SITES_BEFORE_SWEEP = 64,
};

struct pads_watch {
    pads_tracker tracker; /* first, so that the transaction's observer is the watch */
    pads_notifier notifier;
    pads_transaction *transaction;
    pads_node *root;
    pads_mod *total;
    char *path; /* of the root, from that of the file system */
    int interval_ms;
    size_t sites_after_sweep;
    bool is_due; /* an input has changed */
    pads_watch_state state;
};

static pads_watch *watch_of(const pads_view *view) { return ((const pads_transaction *)view)->observer; }

static void observe(pads_view *view, pads_site *site, pads_aspect aspect) {
    static const pads_mod_type signal = {0};
    pads_watch *watch = watch_of(view);
    pads_adapt *adapt = watch->tracker.adapt;
    pads_notifier_expect(&watch->notifier, site, aspect);
    if (!site->mods[aspect])
        site->mods[aspect] = pads_adapt_input(adapt, &signal, NULL);
    pads_adapt_depend(adapt, site->mods[aspect]);
}

static void tell(pads_notifier *notifier, pads_site *site, unsigned aspects) {
    pads_watch *watch = watch_of(notifier->view);
    for (pads_aspect aspect = 0; aspect < PADS_ASPECT_COUNT; aspect++)
        if (aspects >> aspect & 1 && pads_mod_is_read(site->mods[aspect])) {
            pads_adapt_change(watch->tracker.adapt, site->mods[aspect], NULL);
            watch->is_due = true;
        }
}

static char *absolute_path(pads_view *view) {
    char here[PATH_MAX] = "";
    pads_buffer path = {.allocator = view->allocator};
    if (*view->folder != '/' && getcwd(here, sizeof here))
        pads_buffer_printf(&path, "%s/", here);
    pads_buffer_put(&path, view->folder);
    char *copy = path.failed ? NULL : pads_view_copy(view, pads_buffer_string(&path));
    pads_buffer_release(&path);
    return copy;
}

pads_watch *pads_watch_open(const char *folder, const pads_spec *spec, const pads_watch_options *options,
                            const pads_digester *digester, pads_error *error) {
    pads_watch_options given = options ? *options : (pads_watch_options){0};
    pads_transaction *transaction = pads_transaction_begin(folder, &(pads_forest_options){1, given.parsing}, error);
    pads_watch *watch = transaction ? pads_view_allocate(&transaction->view, sizeof *watch) : NULL;
    if (!watch) {
        if (transaction)
            pads_fail_memory(error);
        pads_transaction_end(transaction);
        return NULL;
    }
    *watch = (pads_watch){.tracker = {pads_adapt_new(given.parsing.allocator), .digester = digester},
                          .notifier = {.view = &transaction->view, .tell = tell},
                          .transaction = transaction,
                          .root = pads_root_node(transaction, spec),
                          .path = absolute_path(&transaction->view),
                          .interval_ms = given.interval_ms ? (int)given.interval_ms : DEFAULT_INTERVAL_MS};
    transaction->observer = watch;
    transaction->depend = pads_depend_on_fact;
    transaction->view.observe = observe;
    pads_notifier_start(&watch->notifier, given.polls);
    if (watch->tracker.adapt && watch->root && watch->path)
        return watch;
    pads_fail_memory(error);
    pads_watch_close(watch);
    return NULL;
}

void pads_watch_close(pads_watch *watch) {
    if (!watch)
        return;
    const pads_allocator *allocator = watch->transaction->view.allocator;
    pads_adapt_free(watch->tracker.adapt);
    pads_notifier_stop(&watch->notifier);
    pads_transaction_end(watch->transaction);
    pads_free(allocator, watch->path);
    pads_free(allocator, watch);
}

static bool may_go(pads_view *view, pads_site *site) {
    pads_watch *watch = watch_of(view);
    for (pads_aspect aspect = 0; aspect < PADS_ASPECT_COUNT; aspect++)
        if (pads_mod_is_read(site->mods[aspect]))
            return false;
    for (pads_aspect aspect = 0; aspect < PADS_ASPECT_COUNT; aspect++)
        if (site->mods[aspect])
            pads_adapt_discard(watch->tracker.adapt, site->mods[aspect]);
    pads_notifier_drop(&watch->notifier, site);
    return true;
}

/* The sites that nothing reads any more are freed whenever they may have become half of all. */
static void free_unused(pads_watch *watch) {
    pads_view *view = &watch->transaction->view;
    pads_free_buried(watch->transaction);
    if (watch->sites_after_sweep && view->site_count > 2 * watch->sites_after_sweep + SITES_BEFORE_SWEEP)
        pads_view_sweep(view, may_go);
    else if (watch->sites_after_sweep)
        return;
    watch->sites_after_sweep = view->site_count;
}

/* While the lock is held no commit is under way, and the events of those before it are all in the queue. */
static bool take_in(pads_watch *watch, pads_error *error) {
    pads_transaction *transaction = watch->transaction;
    bool is_done = false;
    do {
        if (!pads_lock_acquire(&transaction->lock, &transaction->view, PADS_SHARED, error))
            return false;
        pads_notifier_collect(&watch->notifier);
        for (int waits = 0; watch->is_due && watch->notifier.is_mid_write && waits < MOST_WAITS_FOR_WRITER &&
                            pads_notifier_wait(&watch->notifier, WAIT_FOR_WRITER_MS);
             waits++)
            pads_notifier_collect(&watch->notifier);
        watch->total = watch->total ? watch->total : pads_track(watch->root);
        watch->is_due = false;
        is_done = pads_adapt_propagate(watch->tracker.adapt, error) && pads_transaction_is_sound(transaction, error);
        if (is_done)
            free_unused(watch);
    } while (is_done && !pads_lock_has_held(&transaction->lock, &transaction->view));
    pads_lock_release(&transaction->lock);
    return pads_transaction_is_sound(transaction, error) && is_done;
}

static int64_t now_ms(void) { return (int64_t)(pads_now() * 1000); }

/* Returns whether there may be changes. */
static bool wait_until(const pads_watch *watch, int64_t deadline_ms) {
    int64_t left = deadline_ms < 0 ? -1 : deadline_ms > now_ms() ? deadline_ms - now_ms() : 0;
    if (left < 0 || left > watch->interval_ms)
        left = watch->interval_ms;
    return pads_notifier_wait(&watch->notifier, (int)left);
}

/* No event tells of this while the folder is open, so it is looked at after each interval too. */
static bool has_its_root(const pads_watch *watch, pads_error *error) {
    const pads_view *view = &watch->transaction->view;
    struct stat held, named;
    return (fstat(view->root_fd, &held) == 0 && stat(watch->path, &named) == 0 && held.st_dev == named.st_dev &&
            held.st_ino == named.st_ino) ||
           pads_fail(error, PADS_ERROR_IO, "%s has been moved, replaced or removed", view->folder);
}

bool pads_watch_update(pads_watch *watch, int timeout_ms, bool *changed, pads_error *error) {
    int64_t deadline_ms = timeout_ms < 0 ? -1 : now_ms() + timeout_ms;
    watch->tracker.files_read = watch->tracker.digests_made = 0;
    do {
        bool may_have_news = !watch->total || wait_until(watch, deadline_ms);
        if (!has_its_root(watch, error) || (may_have_news && !take_in(watch, error)))
            return false;
    } while (!watch->tracker.digests_made && (deadline_ms < 0 || now_ms() < deadline_ms));
    const pads_subtotal *total = pads_mod_value(watch->total);
    watch->state = (pads_watch_state){total->digest,         total->files,           total->bad_files,
                                      total->errors,         total->errors_in_files, watch->tracker.files_read,
                                      watch->notifier.fd < 0};
    *changed = watch->tracker.digests_made > 0;
    return true;
}

const pads_watch_state *pads_watch_now(const pads_watch *watch) { return &watch->state; }

bool pads_watch_findings(pads_watch *watch, pads_finding_visitor *visit, void *context, pads_error *error) {
    const pads_subtotal *total = pads_mod_value(watch->total);
    return !total || !total->findings ||
           pads_visit_findings(watch->transaction, watch->root->spec, visit, context, error);
}
