/* The names in folders. What a transaction reads is never a listing as such, but the names in it that pass a filter, or
 * the twins of a name; so a file of no interest to it may come and go. Each answer is kept as the sum of its hashes. */
#include "forest/view.h"

#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <pads/runtime/base.h>
#include <stdlib.h>

/* The names on the disk. */
typedef struct {
    pads_buffer text; /* each ends in a NUL */
    size_t count;
    uint32_t *slots; /* a hash table of their offsets plus 1, made when it is first needed */
    size_t slot_count;
    int failure;
} roster;

typedef struct question {
    struct question *next;
    pads_filter filter;
    pads_uint answer;
    char glob[];
} question;

typedef struct pads_listing {
    roster names;
    uint64_t number;
    bool is_outdated; /* by names that no question so far minds */
    bool is_ahead;    /* it was read again for that, and may show changes that are yet to be told */
    question *questions;
} pads_listing;

bool pads_is_plain_name(pads_string name) {
    return name.length > 0 && !memchr(name.data, '/', name.length) && !memchr(name.data, '\0', name.length) &&
           !pads_string_equal(name, pads_string_of(".")) && !pads_string_equal(name, pads_string_of("..")) &&
           !pads_are_twins(name, pads_string_of(PADS_OWN_FOLDER));
}

/* A NUL follows the name. */
bool pads_filter_passes(pads_filter filter, pads_string name) {
    if (filter.glob)
        return fnmatch(filter.glob, name.data, FNM_PERIOD) == 0;
    pads_input in = {.end = name.data + name.length};
    return !filter.regex || filter.regex->match(&in, name.data, false) == in.end;
}

static pads_string name_at(const roster *names, size_t offset) { return pads_string_of(names->text.data + offset); }

#define EACH_NAME(name, names)                                                                                         \
    for (pads_string name = {(names)->text.data, 0};                                                                   \
         (size_t)(name.data - (names)->text.data) < (names)->text.length && (name.length = strlen(name.data));         \
         name.data += name.length + 1)

static void read_roster(pads_view *view, const pads_site *folder, roster *names) {
    *names = (roster){.text.allocator = view->allocator};
    names->failure = pads_read_names(pads_folder_fd(view->root_fd, &view->open_folder, folder), &names->text);
    if (names->failure == ENOMEM || names->text.length >= UINT32_MAX)
        pads_view_lacks_memory(view);
    EACH_NAME(name, names)
    names->count++;
}

static void release_roster(const pads_view *view, roster *names) {
    pads_buffer_release(&names->text);
    pads_free(view->allocator, names->slots);
}

static bool index_roster(pads_view *view, roster *names) {
    if (names->slots)
        return true;
    names->slot_count = 2 * names->count + 1;
    names->slots = pads_view_allocate(view, names->slot_count * sizeof *names->slots);
    if (!names->slots)
        return false;
    EACH_NAME(name, names) {
        size_t slot = pads_name_hash(name) % names->slot_count;
        while (names->slots[slot])
            slot = (slot + 1) % names->slot_count;
        names->slots[slot] = (uint32_t)(name.data - names->text.data) + 1;
    }
    return true;
}

/* Visits the twins of a name on the disk, itself too: start `slot` at SIZE_MAX. */
static bool next_twin(pads_view *view, roster *names, pads_string name, size_t *slot, pads_string *twin) {
    if (!index_roster(view, names))
        return false;
    for (*slot = *slot == SIZE_MAX ? pads_name_hash(name) : *slot + 1; names->slots[ *slot %= names->slot_count];
         ++*slot)
        if (pads_are_twins(*twin = name_at(names, names->slots[*slot] - 1), name))
            return true;
    return false;
}

static pads_uint sum_of_twins(pads_view *view, roster *names, pads_string name) {
    pads_uint sum = 0;
    pads_string twin;
    for (size_t slot = SIZE_MAX; next_twin(view, names, name, &slot, &twin);)
        sum += pads_hash_bytes(twin);
    return sum;
}

static pads_uint sum_of_passing(const roster *names, pads_filter filter) {
    pads_uint sum = (pads_uint)names->failure;
    EACH_NAME(name, names)
    sum += pads_filter_passes(filter, name) ? pads_hash_bytes(name) : 0;
    return sum;
}

/* NULL if a change hides the disk, or there is no folder. */
static pads_listing *listing_of(pads_view *view, pads_site *folder) {
    if (pads_view_look(view, folder, PADS_LISTING)->kind != PADS_A_FOLDER || pads_view_change(view, folder))
        return NULL;
    pads_listing *listing = folder->listing;
    if (listing && !listing->is_outdated)
        return listing;
    if (listing)
        release_roster(view, &listing->names);
    else if (!(listing = folder->listing = pads_view_allocate(view, sizeof *listing)))
        return NULL;
    listing->number = listing->number ? listing->number : ++view->listing_count;
    listing->is_ahead = listing->is_outdated;
    listing->is_outdated = false;
    read_roster(view, folder, &listing->names);
    return listing;
}

static void note_question(pads_view *view, pads_listing *listing, pads_filter filter) {
    for (const question *asked = listing->questions; asked; asked = asked->next)
        if (asked->filter.regex == filter.regex && !asked->filter.glob == !filter.glob &&
            (!filter.glob || strcmp(asked->glob, filter.glob) == 0))
            return;
    size_t glob_size = filter.glob ? strlen(filter.glob) + 1 : 0;
    question *asked = pads_view_allocate(view, sizeof *asked + glob_size);
    if (!asked)
        return;
    asked->filter = (pads_filter){filter.regex, filter.glob ? memcpy(asked->glob, filter.glob, glob_size) : NULL};
    asked->answer = sum_of_passing(&listing->names, filter);
    asked->next = listing->questions;
    listing->questions = asked;
}

static bool is_changed(const pads_view *view, const pads_site *folder, pads_string name) {
    const pads_site *site = view->newest ? pads_site_find(view, folder, name) : NULL;
    return site && pads_view_change(view, site);
}

static bool brings_name(const pads_view *view, const pads_change *change, const pads_site *folder) {
    return change->site->parent == folder && change->stamp.kind != PADS_ABSENT &&
           pads_view_change(view, change->site) == change;
}

static int compare_names(const void *a, const void *b) {
    return pads_string_compare(*(const pads_string *)a, *(const pads_string *)b);
}

int pads_view_list(pads_view *view, pads_site *folder, pads_filter filter, pads_buffer *names) {
    pads_listing *listing = listing_of(view, folder);
    if (listing) {
        note_question(view, listing, filter);
        EACH_NAME(name, &listing->names)
        if (pads_filter_passes(filter, name) && !is_changed(view, folder, name))
            pads_buffer_append(names, &name, sizeof name);
    }
    for (const pads_change *change = view->oldest; change; change = change->newer)
        if (brings_name(view, change, folder) && pads_filter_passes(filter, change->site->name))
            pads_buffer_append(names, &change->site->name, sizeof(pads_string));
    if (names->failed)
        pads_view_lacks_memory(view);
    if (names->length)
        qsort(names->data, names->length / sizeof(pads_string), sizeof(pads_string), compare_names);
    return listing ? listing->names.failure : 0;
}

/* Each twin on the disk is given a site, so that all are then found in one bucket. */
size_t pads_view_twins(pads_view *view, pads_site *site, pads_site **twin) {
    pads_listing *listing = listing_of(view, site->parent);
    pads_string name;
    size_t count = 0;
    if (listing) {
        site->twins_listing = listing->number;
        site->twins = sum_of_twins(view, &listing->names, site->name);
    }
    for (size_t slot = SIZE_MAX; listing && next_twin(view, &listing->names, site->name, &slot, &name);) {
        pads_site *other = pads_site_at(view, site->parent, name);
        if (other && other != site && !pads_view_change(view, other) && pads_view_kind(view, other) != PADS_ABSENT) {
            *twin = other;
            count++;
        }
    }
    for (pads_site *other = pads_site_bucket(view, site->parent, site->name); other; other = other->next_in_bucket)
        if (other->change && brings_name(view, other->change, site->parent) &&
            pads_are_twins(other->name, site->name)) {
            *twin = other;
            count++;
        }
    return count;
}

static const pads_site *seeker_of(const pads_view *view, const pads_site *folder, pads_string name) {
    const pads_site *site = pads_site_bucket(view, folder, name);
    while (site && !(site->twins_listing == folder->listing->number && pads_are_twins(site->name, name)))
        site = site->next_in_bucket;
    return site;
}

/* The twins of a name can differ only if one of the two rosters has some. */
static bool twins_differ(pads_view *view, const pads_site *folder, const roster *names, roster *fresh) {
    EACH_NAME(name, names) {
        const pads_site *seeker = seeker_of(view, folder, name);
        if (seeker && seeker->twins != sum_of_twins(view, fresh, name))
            return true;
    }
    return false;
}

bool pads_listing_is_stale(pads_view *view, pads_site *folder, const pads_stamp *now) {
    const pads_listing *listing = folder->listing;
    if (!listing || (pads_stamps_equal(&folder->stamp, now) && !folder->is_recent))
        return false;
    roster fresh;
    read_roster(view, folder, &fresh);
    bool is_stale = twins_differ(view, folder, &listing->names, &fresh) || twins_differ(view, folder, &fresh, &fresh);
    for (const question *asked = listing->questions; asked && !is_stale; asked = asked->next)
        is_stale = asked->answer != sum_of_passing(&fresh, asked->filter);
    release_roster(view, &folder->listing->names);
    folder->listing->names = fresh;
    return is_stale;
}

bool pads_listing_minds(pads_view *view, pads_site *folder, pads_string name) {
    pads_listing *listing = folder->listing;
    if (!listing || !pads_is_plain_name(name))
        return false;
    bool was_there = false, is_minded = seeker_of(view, folder, name) != NULL;
    pads_string twin;
    for (size_t slot = SIZE_MAX; next_twin(view, &listing->names, name, &slot, &twin);)
        was_there |= pads_string_equal(twin, name);
    if (!listing->is_ahead &&
        was_there ==
            (pads_stamp_at(pads_folder_fd(view->root_fd, &view->open_folder, folder), name.data).kind != PADS_ABSENT))
        return false;
    for (const question *asked = listing->questions; asked; asked = asked->next)
        is_minded |= pads_filter_passes(asked->filter, name);
    listing->is_outdated = true;
    return is_minded;
}

void pads_listing_forget(pads_view *view, pads_site *folder) {
    pads_listing *listing = folder->listing;
    if (!listing)
        return;
    while (listing->questions) {
        question *asked = listing->questions;
        listing->questions = asked->next;
        pads_free(view->allocator, asked);
    }
    release_roster(view, &listing->names);
    pads_free(view->allocator, listing);
    folder->listing = NULL;
}
