/* Whether what was read is still so. It goes by what is there now, not by who wrote, so it sees outside writers too. */
#include "forest/view.h"

static bool kind_is_stale(pads_view *view, const pads_site *site, const pads_stamp *now) {
    if (now->kind != site->stamp.kind || now->kind != PADS_A_LINK)
        return now->kind != site->stamp.kind;
    char *target = pads_read_link(view, site);
    bool differs = !target || !site->target || strcmp(target, site->target) != 0;
    pads_free(view->allocator, target);
    return differs;
}

static bool hash_is_stale(pads_view *view, const pads_site *site) {
    size_t size = site->stamp.size;
    char *bytes = pads_view_allocate(view, size);
    bool differs = !bytes ||
                   pads_read_file(pads_folder_fd(view->root_fd, &view->open_folder, site->parent), site->name.data,
                                  bytes, &size) != 0 ||
                   pads_hash_bytes((pads_bytes){bytes, size}) != site->hash;
    pads_free(view->allocator, bytes);
    return differs;
}

unsigned pads_site_staleness(pads_view *view, pads_site *site) {
    if (!site->read)
        return 0;
    pads_stamp now = pads_site_stamp(view, site);
    if (kind_is_stale(view, site, &now))
        return site->read;
    unsigned stale = pads_listing_is_stale(view, site, &now) ? 1U << PADS_LISTING : 0;
    if (!pads_stamps_equal(&site->stamp, &now))
        stale |= 1U << PADS_METADATA | 1U << PADS_CONTENTS;
    else if (site->is_recent && site->hash && hash_is_stale(view, site))
        stale |= 1U << PADS_CONTENTS;
    site->stamp = now;
    site->is_recent = pads_stamp_is_recent(view, &now);
    return stale & site->read;
}

const pads_site *pads_view_find_stale(pads_view *view) {
    pads_folder_close(&view->open_folder);
    PADS_EACH_SITE (site, view)
        if (pads_site_staleness(view, site))
            return site;
    return NULL;
}
