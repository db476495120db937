/* Finding out what has changed under a view that lives on: from inotify, or else by looking at every site. */
#ifndef PADS_FOREST_NOTICE_H
#define PADS_FOREST_NOTICE_H

#include "forest/view.h"

typedef struct pads_notifier {
    pads_view *view;
    int fd;              /* inotify's; -1 if it polls */
    pads_buffer folders; /* the sites that inotify watches, in the order of their descriptors */
    bool has_lost_events;
    bool is_mid_write; /* the last event is of a file that is still open */
    /* Is told the aspects of a site that have changed, a bit each. The site has forgotten them. */
    void (*tell)(struct pads_notifier *notifier, pads_site *site, unsigned aspects);
} pads_notifier;

/* It needs `view` and `tell`. */
void pads_notifier_start(pads_notifier *notifier, bool polls);
void pads_notifier_stop(pads_notifier *notifier);

/* Precedes a read, so that no change after it is missed. */
void pads_notifier_expect(pads_notifier *notifier, pads_site *site, pads_aspect aspect);
/* Precedes the freeing of a site. */
void pads_notifier_drop(pads_notifier *notifier, pads_site *site);

/* Waits until there may be changes. False if there is surely none after `timeout_ms`. */
bool pads_notifier_wait(const pads_notifier *notifier, int timeout_ms);
/* Tells of all the changes so far. */
void pads_notifier_collect(pads_notifier *notifier);

#endif
