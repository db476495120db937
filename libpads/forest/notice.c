#include "forest/notice.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <unistd.h>

enum {
    EVERY_ASPECT = (1 << PADS_ASPECT_COUNT) - 1,
    NAME_EVENTS = IN_CREATE | IN_DELETE | IN_MOVED_FROM | IN_MOVED_TO,
    EVENTS = NAME_EVENTS | IN_MODIFY | IN_CLOSE_WRITE | IN_ATTRIB | IN_ONLYDIR | IN_EXCL_UNLINK,
};

static pads_site **watched(const pads_notifier *notifier) { return (pads_site **)notifier->folders.data; }

static size_t watched_count(const pads_notifier *notifier) { return notifier->folders.length / sizeof(pads_site *); }

static size_t position_of(const pads_notifier *notifier, int descriptor) {
    size_t low = 0;
    for (size_t high = watched_count(notifier); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (watched(notifier)[middle]->descriptor < descriptor)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static pads_site *folder_of(const pads_notifier *notifier, int descriptor) {
    size_t position = position_of(notifier, descriptor);
    return position < watched_count(notifier) && watched(notifier)[position]->descriptor == descriptor
               ? watched(notifier)[position]
               : NULL;
}

static void unlist(pads_notifier *notifier, pads_site *folder) {
    pads_site **place = watched(notifier) + position_of(notifier, folder->descriptor);
    notifier->folders.length -= sizeof(pads_site *);
    memmove((void *)place, (void *)(place + 1),
            notifier->folders.length - (size_t)((char *)place - notifier->folders.data));
    folder->descriptor = 0;
}

void pads_notifier_start(pads_notifier *notifier, bool polls) {
    notifier->fd = polls ? -1 : inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    notifier->folders.allocator = notifier->view->allocator;
}

void pads_notifier_stop(pads_notifier *notifier) {
    if (notifier->fd >= 0)
        close(notifier->fd);
    notifier->fd = -1;
    for (size_t i = 0; i < watched_count(notifier); i++)
        watched(notifier)[i]->descriptor = 0;
    pads_buffer_release(&notifier->folders);
}

/* A folder that was renamed has its old descriptor, and the event that says so is yet to come. If inotify will take no
 * more, polling takes over. */
static void watch_folder(pads_notifier *notifier, pads_site *folder) {
    pads_view *view = notifier->view;
    int fd = notifier->fd >= 0 && !folder->descriptor ? pads_folder_fd(view->root_fd, &view->open_folder, folder) : -1;
    if (fd < 0)
        return;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    int descriptor = inotify_add_watch(notifier->fd, path, EVENTS);
    pads_site *former = descriptor > 0 ? folder_of(notifier, descriptor) : NULL;
    if (former)
        unlist(notifier, former);
    if (descriptor < 0 || !pads_buffer_reserve(&notifier->folders, sizeof(pads_site *))) {
        pads_notifier_stop(notifier);
        return;
    }
    size_t position = position_of(notifier, descriptor);
    memmove((void *)(watched(notifier) + position + 1), (void *)(watched(notifier) + position),
            (watched_count(notifier) - position) * sizeof(pads_site *));
    notifier->folders.length += sizeof(pads_site *);
    watched(notifier)[position] = folder;
    folder->descriptor = descriptor;
}

/* A folder's own times change with the names in it. */
void pads_notifier_expect(pads_notifier *notifier, pads_site *site, pads_aspect aspect) {
    if (site->parent)
        watch_folder(notifier, site->parent);
    if (aspect == PADS_LISTING || (aspect == PADS_METADATA && (!site->read || site->stamp.kind == PADS_A_FOLDER)))
        watch_folder(notifier, site);
}

void pads_notifier_drop(pads_notifier *notifier, pads_site *site) {
    if (!site->descriptor)
        return;
    inotify_rm_watch(notifier->fd, site->descriptor);
    unlist(notifier, site);
}

static void forget_all_of(pads_notifier *notifier, pads_site *site) {
    pads_notifier_drop(notifier, site);
    pads_site_forget(notifier->view, site);
    notifier->tell(notifier, site, EVERY_ASPECT);
}

/* When something else has taken a site's place, nothing below it is known. */
static void replace(pads_notifier *notifier, pads_site *site) {
    pads_folder_close(&notifier->view->open_folder);
    if (!site->children) {
        forget_all_of(notifier, site);
        return;
    }
    PADS_EACH_SITE (other, notifier->view)
        if (pads_site_is_within(other, site))
            forget_all_of(notifier, other);
}

static void update(pads_notifier *notifier, pads_site *site, unsigned aspects) {
    if (aspects & 1U << PADS_KIND) {
        replace(notifier, site);
        return;
    }
    if (aspects & 1U << PADS_LISTING)
        pads_listing_forget(notifier->view, site);
    if (aspects & 1U << PADS_CONTENTS)
        site->hash = 0;
    site->read &= ~aspects;
    notifier->tell(notifier, site, aspects);
}

/* An event says more than a stamp can: that the contents have changed, or that a folder is another of the same name. */
static void take_event_for(pads_notifier *notifier, pads_site *site, uint32_t mask) {
    pads_stamp now = pads_site_stamp(notifier->view, site);
    bool is_other_folder = now.kind == PADS_A_FOLDER &&
                           (mask & NAME_EVENTS || now.mode != site->stamp.mode || now.owner != site->stamp.owner);
    if (now.kind != site->stamp.kind || now.kind == PADS_A_LINK || is_other_folder) {
        replace(notifier, site);
        return;
    }
    bool is_same = pads_stamps_equal(&now, &site->stamp);
    if (is_same && site->hash && !(pads_site_staleness(notifier->view, site) & 1U << PADS_CONTENTS))
        return;
    site->stamp = now;
    site->is_recent = pads_stamp_is_recent(notifier->view, &now);
    update(notifier, site, site->read & (1U << PADS_METADATA | 1U << PADS_CONTENTS));
}

static void take_event(pads_notifier *notifier, const struct inotify_event *event) {
    pads_site *folder = folder_of(notifier, event->wd);
    pads_string name = pads_string_of(event->len ? event->name : "");
    notifier->has_lost_events |= (event->mask & IN_Q_OVERFLOW) != 0;
    if (!folder)
        return;
    if (event->mask & IN_IGNORED) {
        unlist(notifier, folder);
        replace(notifier, folder);
        return;
    }
    pads_site *site = name.length ? pads_site_find(notifier->view, folder, name) : folder;
    notifier->is_mid_write = event->mask & (IN_MODIFY | IN_CREATE) && !(event->mask & IN_ISDIR);
    if (site && site->read)
        take_event_for(notifier, site, event->mask);
    if (event->mask & NAME_EVENTS && pads_listing_minds(notifier->view, folder, name))
        update(notifier, folder, 1U << PADS_LISTING);
    if (event->mask & NAME_EVENTS && pads_site_was_read(folder, PADS_METADATA))
        take_event_for(notifier, folder, IN_ATTRIB);
}

static void take_events(pads_notifier *notifier) {
    _Alignas(struct inotify_event) char events[16 << 10];
    notifier->is_mid_write = false;
    for (ssize_t size = 0;
         notifier->fd >= 0 && ((size = read(notifier->fd, events, sizeof events)) > 0 || errno == EINTR);)
        for (ssize_t at = 0; at < size;
             at += (ssize_t)(sizeof(struct inotify_event) + ((struct inotify_event *)(events + at))->len))
            take_event(notifier, (struct inotify_event *)(events + at));
}

/* A folder that was replaced unseen may have the same inode, so each is watched afresh. */
static void watch_again(pads_notifier *notifier) {
    pads_buffer folders = notifier->folders;
    for (size_t i = 0; i < watched_count(notifier); i++)
        watched(notifier)[i]->descriptor = 0;
    notifier->folders = (pads_buffer){0};
    pads_notifier_stop(notifier);
    pads_notifier_start(notifier, false);
    for (size_t i = 0; i < folders.length / sizeof(pads_site *); i++)
        watch_folder(notifier, ((pads_site **)folders.data)[i]);
    pads_buffer_release(&folders);
}

void pads_notifier_collect(pads_notifier *notifier) {
    pads_view *view = notifier->view;
    clock_gettime(CLOCK_REALTIME, &view->began);
    pads_folder_close(&view->open_folder);
    take_events(notifier);
    if (notifier->fd >= 0 && !notifier->has_lost_events)
        return;
    if (notifier->has_lost_events)
        watch_again(notifier);
    notifier->has_lost_events = false;
    PADS_EACH_SITE (site, view) {
        unsigned aspects = pads_site_staleness(view, site);
        if (aspects)
            update(notifier, site, aspects);
    }
}

bool pads_notifier_wait(const pads_notifier *notifier, int timeout_ms) {
    return poll(&(struct pollfd){.fd = notifier->fd, .events = POLLIN}, 1, timeout_ms) != 0 || notifier->fd < 0;
}
