/* Reading and changing sites. */
#include "forest/view.h"

#include <errno.h>
#include <unistd.h>

enum { USUAL_FILE_MODE = 0644, USUAL_FOLDER_MODE = 0755 };

static const pads_stamp nothing = {.kind = PADS_ABSENT};

const pads_change *pads_view_change(const pads_view *view, const pads_site *site) {
    const pads_change *newest = NULL;
    for (; site && view->newest && !view->hides_changes; site = site->parent)
        if (site->change && (!newest || site->change->serial > newest->serial))
            newest = site->change;
    return newest;
}

static const pads_stamp *look_on_disk(pads_view *view, pads_site *site, pads_aspect aspect) {
    if (view->observe)
        view->observe(view, site, aspect);
    if (!site->read) {
        bool has_folder = !site->parent || look_on_disk(view, site->parent, PADS_KIND)->kind == PADS_A_FOLDER;
        site->stamp = has_folder                                     ? pads_site_stamp(view, site)
                      : site->parent->stamp.kind == PADS_UNREACHABLE ? site->parent->stamp
                                                                     : nothing;
        site->target = site->stamp.kind == PADS_A_LINK ? pads_read_link(view, site) : NULL;
        site->is_recent = pads_stamp_is_recent(view, &site->stamp);
    }
    site->read |= 1U << PADS_KIND | 1U << aspect;
    return &site->stamp;
}

const pads_stamp *pads_view_look(pads_view *view, pads_site *site, pads_aspect aspect) {
    const pads_change *change = pads_view_change(view, site);
    return !change ? look_on_disk(view, site, aspect) : change->site == site ? &change->stamp : &nothing;
}

const char *pads_view_target(pads_view *view, pads_site *site) {
    const pads_change *change = pads_view_change(view, site);
    return change ? change->bytes : site->target ? site->target : "";
}

/* Two readings that differ leave a hash that no contents have. */
void pads_view_note_hash(pads_site *site, pads_uint hash) { site->hash = !site->hash || site->hash == hash ? hash : 2; }

int pads_view_read(pads_view *view, pads_site *site, pads_buffer *bytes) {
    size_t size = pads_view_look(view, site, PADS_CONTENTS)->size;
    const pads_change *change = pads_view_change(view, site);
    char *room = pads_buffer_reserve(bytes, size);
    int failure = room ? 0 : ENOMEM;
    if (room && change)
        memcpy(room, change->bytes, size);
    else if (room)
        failure = pads_read_file(pads_folder_fd(view->root_fd, &view->open_folder, site->parent), site->name.data, room,
                                 &size);
    if (!failure && !change && site->is_recent)
        pads_view_note_hash(site, pads_hash_bytes((pads_bytes){room, size}));
    bytes->length += failure ? 0 : size;
    return failure;
}

static bool holds_already(pads_view *view, pads_site *site, pads_site_kind kind, pads_bytes bytes,
                          const uint32_t *mode) {
    const pads_stamp *stamp = pads_view_look(view, site, PADS_KIND);
    if (stamp->kind != kind || (mode && *mode != stamp->mode))
        return false;
    if (kind != PADS_A_FILE)
        return kind != PADS_A_LINK || pads_string_equal(bytes, pads_string_of(pads_view_target(view, site)));
    /* Even if the sizes differ, a file is taken as read: an edit that it got meanwhile must not be lost unseen. */
    if (pads_view_look(view, site, PADS_CONTENTS)->size != bytes.length)
        return false;
    pads_buffer old = {.allocator = view->allocator};
    bool is_same = pads_view_read(view, site, &old) == 0 && pads_string_equal(bytes, pads_buffer_string(&old));
    pads_buffer_release(&old);
    return is_same;
}

/* What the site will have, as far as that is known before the commit. */
static pads_stamp stamp_to_come(pads_view *view, pads_site *site, pads_site_kind kind, size_t size) {
    pads_stamp stamp = *pads_view_look(view, site, PADS_KIND);
    if (stamp.kind != kind)
        stamp = (pads_stamp){
            .mode = kind == PADS_A_FILE ? USUAL_FILE_MODE : USUAL_FOLDER_MODE, .owner = geteuid(), .group = getegid()};
    stamp.kind = kind;
    stamp.size = size;
    stamp.modified = stamp.changed = view->began;
    return kind == PADS_ABSENT ? nothing : stamp;
}

bool pads_view_write(pads_view *view, pads_site *site, pads_site_kind kind, pads_bytes bytes, const uint32_t *mode) {
    if (holds_already(view, site, kind, bytes, mode))
        return true;
    if (!site->parent)
        return !pads_view_has_failed(view) &&
               pads_fail(&view->failure, PADS_ERROR_REFUSED, "%s: the store's root must stay a folder", view->folder);
    pads_change *change = pads_view_write(view, site->parent, PADS_A_FOLDER, (pads_bytes){0}, NULL)
                              ? pads_view_allocate(view, sizeof *change + bytes.length + 1)
                              : NULL;
    if (!change)
        return false;
    change->stamp = stamp_to_come(view, site, kind, bytes.length);
    change->stamp.mode = mode ? *mode : change->stamp.mode;
    change->sets_mode = mode || (site->change && site->change->sets_mode && site->change->stamp.kind == kind);
    if (bytes.length)
        memcpy(change->bytes, bytes.data, bytes.length);
    change->serial = ++view->version;
    change->site = site;
    change->replaced = site->change;
    change->older = view->newest;
    *(view->newest ? &view->newest->newer : &view->oldest) = change;
    site->change = view->newest = change;
    return true;
}

void pads_view_undo(pads_view *view, const pads_change *kept) {
    while (view->newest && view->newest != kept) {
        pads_change *change = view->newest;
        change->site->change = change->replaced;
        view->newest = change->older;
        *(view->newest ? &view->newest->newer : &view->oldest) = NULL;
        pads_free(view->allocator, change);
        view->version++;
    }
}

bool pads_change_counts(const pads_view *view, const pads_change *change) {
    const pads_site *site = change->site;
    bool removes_nothing =
        change->stamp.kind == PADS_ABSENT && (pads_view_change(view, site->parent) || site->stamp.kind == PADS_ABSENT);
    return pads_view_change(view, site) == change && !removes_nothing;
}
