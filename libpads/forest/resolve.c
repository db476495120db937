/* From a path to its site, by the view alone. Links are followed here, so that none can lead out of the store. */
#include "forest/view.h"

#include <limits.h>
#include <stdlib.h>

enum { MOST_LINKS = 40 };

typedef struct {
    pads_view *view;
    pads_route *route;
    size_t links;
} resolution;

static pads_site *give_up(resolution *state, const char *problem) {
    state->route->problem = problem;
    return NULL;
}

static pads_string take_step(pads_string *path) {
    const char *slash = memchr(path->data, '/', path->length), *end = path->data + path->length;
    pads_string step = pads_string_between(path->data, slash ? slash : end);
    *path = pads_string_between(slash ? slash + 1 : end, end);
    return step;
}

/* What an absolute target has after the store's root, or NULL if it does not start with that. */
static const char *below_root(const pads_view *view, const char *target) {
    char root[PATH_MAX];
    if (!realpath(view->folder, root))
        return NULL;
    size_t length = root[1] ? strlen(root) : 0;
    return strncmp(target, root, length) == 0 && (!target[length] || target[length] == '/') ? target + length : NULL;
}

static pads_site *walk(resolution *state, pads_site *from, pads_string path, bool is_target);

static pads_site *follow(resolution *state, pads_site *link) {
    const char *target = pads_view_target(state->view, link);
    if (++state->links > MOST_LINKS)
        return give_up(state, "leads into a loop of links");
    if (*target != '/')
        return walk(state, link->parent, pads_string_of(target), true);
    target = below_root(state->view, target);
    return target ? walk(state, state->view->root, pads_string_of(target), true)
                  : give_up(state, "leads out of the store by a link");
}

static pads_site *go_up(resolution *state, pads_site *from, bool is_target) {
    if (!is_target && state->route->is_from_data)
        return give_up(state, "has `..` in it, which a path from data must not");
    return from->parent ? from->parent
                        : give_up(state, is_target ? "leads out of the store by a link" : "leads out of the store");
}

static pads_site *find(resolution *state, pads_site *folder, pads_string name, bool is_target) {
    pads_view *view = state->view;
    if (!pads_is_plain_name(name))
        return give_up(state, memchr(name.data, '\0', name.length) ? "has a NUL in it"
                                                                   : "leads into " PADS_OWN_FOLDER
                                                                     ", which is for transactions");
    pads_site *site = pads_site_at(view, folder, name), *twin = NULL;
    if (!site || pads_view_kind(view, site) != PADS_ABSENT || is_target || state->route->is_exact)
        return site;
    size_t twins = pads_view_twins(view, site, &twin);
    state->route->twin = twins == 1 ? twin : state->route->twin;
    return twins == 1 ? twin : site;
}

static pads_site *walk(resolution *state, pads_site *from, pads_string path, bool is_target) {
    while (from && path.length > 0) {
        pads_string step = take_step(&path);
        if (step.length == 0 || pads_string_equal(step, pads_string_of(".")))
            continue;
        from = pads_string_equal(step, pads_string_of("..")) ? go_up(state, from, is_target)
                                                             : find(state, from, step, is_target);
        if (!is_target)
            state->route->named = from;
        bool stays = !is_target && path.length == 0 && state->route->keeps_link;
        if (from && !stays && pads_view_kind(state->view, from) == PADS_A_LINK)
            from = follow(state, from);
    }
    return from;
}

void pads_view_resolve(pads_view *view, pads_site *from, pads_route *route) {
    resolution state = {view, route, 0};
    route->named = from;
    if (route->path.length == 0 || route->path.data[0] == '/')
        give_up(&state, route->path.length ? "is absolute, so it is not in the store" : "is empty");
    else if (route->path.length >= PATH_MAX)
        give_up(&state, "is too long");
    else
        route->site = walk(&state, from, route->path, false);
}
