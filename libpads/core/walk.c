#include <pads/walk.h>

#define INLINE static inline __attribute__((always_inline))

/* A place, with what the walk needs of its type at hand. */
typedef struct node {
    pads_place place;
    size_t offset; /* in the parent's value */
    bool boxed;
    bool scalar;
    bool complete; /* all its parts are made */
    pads_kind kind;
    struct node *older;
} node;

struct pads_walker {
    const pads_hooks *hooks;
    void *self;
    const pads_description *around; /* NULL unless it walks a root */
    node *top, *newest;
    bool has_field_hooks;
    bool failed;
    pads_arena arena;
};

static const pads_pd never_reached = {.code = PADS_MISSING};

static node *node_of(pads_place *place) { return (node *)place; }

static void choose_hooks(const pads_hooks *hooks, pads_place *place) {
    switch (place->type->kind) {
    case PADS_RECORD:
    case PADS_TUPLE:
        place->enter = hooks->record;
        place->leave = hooks->record_end;
        break;
    case PADS_DATATYPE:
    case PADS_OPTION:
        place->enter = hooks->constructor;
        place->leave = hooks->constructor_end;
        break;
    case PADS_LIST:
        place->enter = hooks->list;
        place->leave = hooks->list_end;
        break;
    default:
        place->enter = hooks->base;
    }
}

static const char *make_path(pads_arena *arena, const pads_place *place) {
    const pads_place *parent = place->parent;
    if (!parent || parent->type->kind == PADS_OPTION)
        return parent ? parent->path : "";
    const char *step = place->name ? place->name : "[]";
    char *path = pads_arena_allocate(arena, strlen(parent->path) + strlen(step) + 2);
    if (path)
        stpcpy(stpcpy(stpcpy(path, parent->path), place->name && *parent->path ? "." : ""), step);
    return path;
}

static pads_place *find_fold(pads_place *place) {
    for (pads_place *above = place->parent; above && !above->streams; above = above->parent)
        if (place->type->members && above->type->members == place->type->members)
            return above;
    return place;
}

static bool streams(const pads_walker *walker, const pads_place *place) {
    if (!walker->around || !place->parent)
        return walker->around != NULL;
    size_t level = 0;
    for (const pads_place *above = place->parent; above->parent; above = above->parent)
        level++;
    return place->parent->streams && level < walker->around->records_depth &&
           walker->around->records_path[level] == place->index;
}

static node *make_node(pads_walker *walker, const pads_member *member, pads_place *parent, size_t index) {
    pads_arena *arena = &walker->arena;
    const pads_type *type = member->type;
    node *made = pads_arena_allocate(arena, sizeof *made);
    if (!made)
        return NULL;
    *made = (node){.place = {.type = type, .name = member->name, .parent = parent, .index = index},
                   .offset = member->offset,
                   .boxed = member->boxed,
                   .scalar = pads_type_is_scalar(type),
                   .kind = type->kind,
                   .older = walker->newest};
    pads_place *place = &made->place;
    place->path = make_path(arena, place);
    place->streams = streams(walker, place);
    place->fold = find_fold(place);
    place->parts = place->fold == place
                       ? (pads_place **)pads_arena_zeroed(arena, type->member_count * sizeof(pads_place *))
                       : place->fold->parts;
    place->state = pads_arena_zeroed(arena, walker->hooks->state_size);
    if (!place->path || !place->parts || !place->state)
        return NULL;
    walker->newest = made;
    choose_hooks(walker->hooks, place);
    return made;
}

static void plan(pads_walker *walker, node *made) {
    if (walker->hooks->plan)
        walker->hooks->plan(walker->self, &made->place);
}

pads_place *pads_walker_part(pads_walker *walker, pads_place *place, size_t index) {
    if (place->parts[index])
        return place->parts[index];
    node *made = make_node(walker, &place->type->members[index], place->fold, index);
    if (!made) {
        walker->failed = true;
        return NULL;
    }
    place->parts[index] = &made->place;
    plan(walker, made);
    return &made->place;
}

static pads_walker *make_walker(const pads_type *type, const pads_description *around, const pads_hooks *hooks,
                                void *self, const pads_allocator *allocator) {
    pads_walker *walker = pads_allocate(allocator, sizeof *walker);
    if (!walker)
        return NULL;
    *walker = (pads_walker){.hooks = hooks,
                            .self = self,
                            .around = around,
                            .has_field_hooks = hooks->field || hooks->field_end,
                            .arena.allocator = allocator};
    walker->top = make_node(walker, &(pads_member){.type = type}, NULL, 0);
    if (!walker->top) {
        pads_walker_free(walker);
        return NULL;
    }
    plan(walker, walker->top);
    return walker;
}

pads_walker *pads_walker_new(const pads_type *type, const pads_hooks *hooks, void *self,
                             const pads_allocator *allocator) {
    return make_walker(type, NULL, hooks, self, allocator);
}

pads_walker *pads_walker_around(const pads_description *description, const pads_hooks *hooks, void *self,
                                const pads_allocator *allocator) {
    return make_walker(description->root, description, hooks, self, allocator);
}

void pads_walker_free(pads_walker *walker) {
    if (!walker)
        return;
    for (node *each = walker->newest; each && walker->hooks->release; each = each->older)
        walker->hooks->release(walker->self, &each->place);
    pads_arena_release(&walker->arena);
    pads_free(walker->arena.allocator, walker);
}

pads_place *pads_walker_top(pads_walker *walker) { return &walker->top->place; }

INLINE void call(pads_hook *hook, void *self, node *at, const void *value, const pads_pd *pd) {
    if (hook)
        hook(self, &at->place, value, pd);
}

INLINE node *part_of(pads_walker *walker, node *at, size_t index) {
    pads_place *part = at->place.parts[index];
    return node_of(PADS_LIKELY(part) ? part : pads_walker_part(walker, &at->place, index));
}

INLINE const pads_pd *pd_of(const pads_pd *pd, size_t index) { return pd ? pads_pd_part(pd, index) : NULL; }

INLINE const void *value_of(const node *part, const void *owner) {
    const void *value = (const char *)owner + part->offset;
    if (PADS_UNLIKELY(part->boxed))
        memcpy((void *)&value, value, sizeof value);
    return value;
}

/* The functions from here to visit_parts are compiled twice: where `pd` is known to be NULL, all that concerns
 * descriptors drops out. */
static void visit_good(pads_walker *walker, node *at, const void *value);
static void visit_described(pads_walker *walker, node *at, const void *value, const pads_pd *pd);

INLINE void visit(pads_walker *walker, node *at, const void *value, const pads_pd *pd) {
    if (pd) {
        visit_described(walker, at, value, pd);
        return;
    }
    call(at->place.enter, walker->self, at, value, NULL);
    if (!at->scalar)
        visit_good(walker, at, value);
    call(at->place.leave, walker->self, at, value, NULL);
}

INLINE void visit_field(pads_walker *walker, node *field, const void *value, const pads_pd *pd) {
    call(walker->hooks->field, walker->self, field, value, pd);
    visit(walker, field, value, pd);
    call(walker->hooks->field_end, walker->self, field, value, pd);
}

static bool complete(pads_walker *walker, node *at) {
    for (size_t i = 0; i < at->place.type->member_count; i++)
        if (!part_of(walker, at, i))
            return false;
    at->complete = true;
    return true;
}

INLINE void visit_fields(pads_walker *walker, node *at, const void *value, const pads_pd *pd) {
    if (PADS_UNLIKELY(!at->complete) && !complete(walker, at))
        return;
    pads_place *const *parts = at->place.parts;
    for (size_t i = 0, count = at->place.type->member_count; i < count; i++) {
        node *field = node_of(parts[i]);
        if (PADS_UNLIKELY(walker->has_field_hooks))
            visit_field(walker, field, value_of(field, value), pd_of(pd, i));
        else
            visit(walker, field, value_of(field, value), pd_of(pd, i));
    }
}

INLINE void visit_choice(pads_walker *walker, node *at, size_t index, const void *value, const pads_pd *pd) {
    node *part = part_of(walker, at, index);
    if (PADS_LIKELY(part))
        visit(walker, part, value_of(part, value), pd_of(pd, 0));
}

INLINE void visit_elements(pads_walker *walker, node *at, pads_list list, const pads_pd *pd) {
    node *element = list.length ? part_of(walker, at, 0) : NULL;
    if (!element)
        return;
    size_t size = element->place.type->size;
    for (size_t i = 0; i < list.length; i++)
        visit(walker, element, (const char *)list.items + i * size, pd_of(pd, i));
}

INLINE void visit_parts(pads_walker *walker, node *at, const void *value, const pads_pd *pd) {
    if (at->kind == PADS_OPTION) {
        if (pads_option_present(value))
            visit_choice(walker, at, 0, value, pd);
    } else if (at->kind == PADS_DATATYPE) {
        visit_choice(walker, at, pads_datatype_tag(value), value, pd);
    } else if (at->kind == PADS_LIST) {
        visit_elements(walker, at, pads_list_of(value), pd);
    } else {
        visit_fields(walker, at, value, pd);
    }
}

static void visit_good(pads_walker *walker, node *at, const void *value) { visit_parts(walker, at, value, NULL); }

static void visit_described(pads_walker *walker, node *at, const void *value, const pads_pd *pd) {
    if (!pd->has_value) {
        call(walker->hooks->unread, walker->self, at, value, pd);
        return;
    }
    call(at->place.enter, walker->self, at, value, pd);
    if (!at->scalar)
        visit_parts(walker, at, value, pd);
    call(at->place.leave, walker->self, at, value, pd);
}

static bool settle(pads_walker *walker) {
    bool whole = !walker->failed;
    walker->failed = false;
    return whole;
}

bool pads_walk(pads_walker *walker, const void *value, const pads_pd *pd) {
    visit(walker, walker->top, value, pd);
    return settle(walker);
}

static const pads_pd *root_pd_of(const pads_pd *pd, size_t index) {
    return pd && !pd->has_value ? &never_reached : pd_of(pd, index);
}

static void visit_root_fields(pads_walker *walker, node *at, size_t from, size_t to, const void *value,
                              const pads_pd *pd) {
    for (size_t i = from; i < to; i++) {
        node *field = node_of(at->place.parts[i]);
        visit_field(walker, field, value_of(field, value), root_pd_of(pd, i));
    }
}

bool pads_walk_head(pads_walker *walker, const pads_root *root) {
    node *at = walker->top;
    const void *value = root->value;
    const pads_pd *pd = root->pd;
    call(at->place.enter, walker->self, at, value, pd);
    for (size_t level = 0; level < walker->around->records_depth && complete(walker, at); level++) {
        size_t index = walker->around->records_path[level];
        visit_root_fields(walker, at, 0, index, value, pd);
        at = node_of(at->place.parts[index]);
        value = value_of(at, value);
        pd = root_pd_of(pd, index);
        call(walker->hooks->field, walker->self, at, value, pd);
        call(at->place.enter, walker->self, at, value, pd);
    }
    return settle(walker);
}

static void visit_tail(pads_walker *walker, node *at, size_t level, const void *value, const pads_pd *pd, bool read) {
    if (level < walker->around->records_depth && complete(walker, at)) {
        size_t index = walker->around->records_path[level];
        node *inner = node_of(at->place.parts[index]);
        visit_tail(walker, inner, level + 1, value_of(inner, value), root_pd_of(pd, index), read);
        call(walker->hooks->field_end, walker->self, inner, value_of(inner, value), root_pd_of(pd, index));
        visit_root_fields(walker, at, index + 1, at->place.type->member_count, value, read ? pd : &never_reached);
    }
    call(at->place.leave, walker->self, at, value, pd);
}

bool pads_walk_tail(pads_walker *walker, const pads_root *root) {
    visit_tail(walker, walker->top, 0, root->value, root->pd, root->complete);
    return settle(walker);
}
