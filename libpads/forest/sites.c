/* Opening a view, and its table of sites. */
#include "forest/view.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { FIRST_BUCKETS = 16 };

bool pads_view_lacks_memory(pads_view *view) { return !pads_view_has_failed(view) && pads_fail_memory(&view->failure); }

void *pads_view_allocate(pads_view *view, size_t size) {
    void *memory = pads_allocate(view->allocator, size);
    if (!memory)
        pads_view_lacks_memory(view);
    return memory;
}

char *pads_view_copy(pads_view *view, pads_string text) {
    char *copy = pads_view_allocate(view, text.length + 1);
    return copy && text.length ? memcpy(copy, text.data, text.length) : copy;
}

static unsigned char folded(char byte) { return (unsigned char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte); }

/* FNV-1a. */
uint32_t pads_name_hash(pads_string name) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ folded(name.data[i])) * 16777619U;
    return hash;
}

bool pads_are_twins(pads_string a, pads_string b) {
    for (size_t i = 0; i < a.length && a.length == b.length; i++)
        if (folded(a.data[i]) != folded(b.data[i]))
            return false;
    return a.length == b.length;
}

static pads_site **bucket_of(const pads_view *view, const pads_site *folder, uint32_t name_hash) {
    uint64_t mixed = ((uintptr_t)folder + name_hash) * UINT64_C(0x9E3779B97F4A7C15);
    return &view->buckets[(mixed >> 32) & (view->bucket_count - 1)];
}

static void insert(pads_view *view, pads_site *site) {
    pads_site **bucket = bucket_of(view, site->parent, site->name_hash);
    site->next_in_bucket = *bucket;
    *bucket = site;
}

static bool make_room(pads_view *view) {
    size_t old_count = view->bucket_count, count = old_count ? 4 * old_count : FIRST_BUCKETS;
    if (view->site_count < old_count)
        return true;
    pads_site **old = view->buckets, **buckets = (pads_site **)pads_view_allocate(view, count * sizeof(pads_site *));
    if (!buckets)
        return false;
    view->buckets = buckets;
    view->bucket_count = count;
    for (size_t i = 0; i < old_count; i++)
        for (pads_site *site = old[i], *next = NULL; site; site = next) {
            next = site->next_in_bucket;
            insert(view, site);
        }
    pads_free(view->allocator, (void *)old);
    return true;
}

static pads_site *add_site(pads_view *view, pads_site *folder, pads_string name) {
    size_t above = folder && folder->parent ? strlen(folder->path) + 1 : 0;
    pads_site *site = make_room(view) ? pads_view_allocate(view, sizeof *site + above + name.length + 1) : NULL;
    if (!site)
        return NULL;
    if (above) {
        memcpy(site->path, folder->path, above - 1);
        site->path[above - 1] = '/';
    }
    site->name = (pads_string){memcpy(site->path + above, name.data, name.length), name.length};
    site->name_hash = pads_name_hash(name);
    site->parent = folder;
    if (folder)
        folder->children++;
    view->site_count++;
    insert(view, site);
    return site;
}

pads_site *pads_site_bucket(const pads_view *view, const pads_site *folder, pads_string name) {
    return *bucket_of(view, folder, pads_name_hash(name));
}

pads_site *pads_site_find(const pads_view *view, const pads_site *folder, pads_string name) {
    pads_site *site = pads_site_bucket(view, folder, name);
    while (site && (site->parent != folder || !pads_string_equal(site->name, name)))
        site = site->next_in_bucket;
    return site;
}

pads_site *pads_site_at(pads_view *view, pads_site *folder, pads_string name) {
    pads_site *site = pads_site_find(view, folder, name);
    return site ? site : add_site(view, folder, name);
}

bool pads_site_is_within(const pads_site *site, const pads_site *folder) {
    while (site && site != folder)
        site = site->parent;
    return site != NULL;
}

void pads_site_forget(pads_view *view, pads_site *site) {
    pads_listing_forget(view, site);
    pads_free(view->allocator, site->target);
    site->target = NULL;
    site->read = 0;
    site->hash = 0;
}

static void free_site(pads_view *view, pads_site *site) {
    pads_site_forget(view, site);
    pads_free(view->allocator, site);
    view->site_count--;
}

void pads_view_sweep(pads_view *view, bool (*may_go)(pads_view *view, pads_site *site)) {
    pads_folder_close(&view->open_folder);
    for (size_t before = 0; before != view->site_count;) {
        before = view->site_count;
        for (size_t i = 0; i < view->bucket_count; i++)
            for (pads_site **link = &view->buckets[i], *site = NULL; (site = *link);)
                if (site->parent && !site->children && may_go(view, site)) {
                    *link = site->next_in_bucket;
                    site->parent->children--;
                    free_site(view, site);
                } else {
                    link = &site->next_in_bucket;
                }
    }
}

bool pads_view_open(pads_view *view, const char *folder, const pads_allocator *allocator) {
    *view =
        (pads_view){.allocator = allocator, .root_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC), .version = 1};
    if (view->root_fd < 0)
        return pads_fail(&view->failure, PADS_ERROR_IO, "%s: %s", folder, strerror(errno));
    clock_gettime(CLOCK_REALTIME, &view->began);
    view->folder = pads_view_copy(view, pads_string_of(folder));
    view->root = add_site(view, NULL, pads_string_of(""));
    return !pads_view_has_failed(view);
}

void pads_view_close(pads_view *view) {
    pads_view_undo(view, NULL);
    for (size_t i = 0; i < view->bucket_count; i++)
        for (pads_site *site = view->buckets[i], *next = NULL; site; site = next) {
            next = site->next_in_bucket;
            free_site(view, site);
        }
    pads_free(view->allocator, (void *)view->buckets);
    pads_free(view->allocator, view->folder);
    pads_folder_close(&view->open_folder);
    if (view->root_fd >= 0)
        close(view->root_fd);
}
