/* A read that runs again loses all that it made, so each read that makes the modifiables of parts reads only a value
 * that rarely changes: whether the node is found, or which element is in one slot. An element keeps its slot for as
 * long as it exists, so that others can come and go without it being loaded again. Slots are the leaves of trees in
 * which each block has eight smaller ones, and a comprehension has one tree of each height. */
#include "forest/track.h"

enum { FAN_OUT = 8, TREES = 9 };

static pads_tracker *tracker_of(const pads_node *node) { return node->transaction->observer; }

void pads_depend_on_fact(pads_node *node, pads_fact fact) {
    pads_adapt_depend(tracker_of(node)->adapt, node->mods[fact]);
}

/* Facts stay in their nodes. The modifiable holds just enough to tell whether those who read the fact must hear of it.
 */
typedef struct {
    const void *site, *named;
    uint64_t is_found, news;
} outline;

static bool outlines_equal(const void *a, const void *b) { return memcmp(a, b, sizeof(outline)) == 0; }

static bool pointers_equal(const void *a, const void *b) { return *(void *const *)a == *(void *const *)b; }

static void release_subtotal(void *value) {
    const pads_subtotal *subtotal = value;
    if (subtotal->digest)
        subtotal->digester->release(subtotal->digest);
}

typedef struct {
    const pads_allocator *allocator;
    pads_node **nodes;
    size_t count;
} slots;

static void release_slots(void *value) { pads_free(((slots *)value)->allocator, (void *)((slots *)value)->nodes); }

static const pads_mod_type outline_type = {sizeof(outline), outlines_equal, NULL};
static const pads_mod_type pointer_type = {sizeof(void *), pointers_equal, NULL};
static const pads_mod_type subtotal_type = {sizeof(pads_subtotal), NULL, release_subtotal};
static const pads_mod_type slots_type = {sizeof(slots), NULL, release_slots};

/* The closure of every read here. */
typedef struct {
    pads_node *node;
    pads_fact fact;
    pads_mod *slots;
    size_t first, size; /* of a block */
} task;

typedef struct {
    pads_mod *source;
    pads_continuation *reader;
    const void *closure;
    size_t closure_size;
} reading;

static void start_reading(pads_adapt *adapt, const void *closure) {
    const reading *what = closure;
    pads_adapt_read(adapt, what->source, what->reader, what->closure, what->closure_size);
}

static pads_mod *derive(const pads_mod_type *type, pads_mod *source, pads_continuation *reader, task work) {
    return pads_adapt_mod(tracker_of(work.node)->adapt, type, start_reading,
                          &(reading){source, reader, &work, sizeof work});
}

static void compute_fact(pads_adapt *adapt, const void *nothing, const void *closure) {
    (void)nothing;
    const task *work = closure;
    pads_node *node = work->node;
    const outline *old = pads_adapt_previous(adapt);
    bool had_notes = node->notes[work->fact] != NULL;
    pads_node_compute(node, work->fact);
    if (work->fact == PADS_INSIDE && node->contents) {
        pads_contents_settle(node);
        tracker_of(node)->files_read += pads_node_kind(node) != PADS_SPEC_LINK;
    }
    pads_spec_kind kind = pads_node_kind(node);
    bool is_outlined =
        work->fact == PADS_INSIDE ? kind == PADS_SPEC_DIRECTORY || kind == PADS_SPEC_OPTION : work->fact != PADS_WHOLE;
    uint64_t news = old ? old->news + (!is_outlined || had_notes || node->notes[work->fact]) : 0;
    if (work->fact == PADS_PLACE)
        pads_adapt_write(adapt, &(outline){pads_node_end(node)->site, pads_node_end(node)->named, false, news});
    else
        pads_adapt_write(adapt, &(outline){NULL, NULL, work->fact == PADS_INSIDE && node->is_found, news});
}

static void track_fact(pads_node *node, pads_fact fact) {
    node->mods[fact] = derive(&outline_type, NULL, compute_fact, (task){node, .fact = fact});
}

static void count_finding(void *count, const pads_finding *finding) {
    (void)finding;
    ++*(uint64_t *)count;
}

static const void *previous_digest(const pads_adapt *adapt) {
    const pads_subtotal *old = pads_adapt_previous(adapt);
    return old ? old->digest : NULL;
}

/* A good file that nothing else reads is not kept: whatever could ask for this again has it read again first. */
static void digest_node(pads_adapt *adapt, const void *nothing, const void *closure) {
    (void)nothing;
    pads_node *node = ((const task *)closure)->node;
    pads_tracker *tracker = tracker_of(node);
    pads_depend_on_fact(node, PADS_PLACE);
    pads_depend_on_fact(node, PADS_INSIDE);
    if (node->spec->constraint_count > 0)
        pads_depend_on_fact(node, PADS_VERDICT);
    pads_spot spot = pads_node_spot(node);
    bool is_file = spot.contents && pads_node_kind(node) != PADS_SPEC_LINK;
    pads_subtotal own = {tracker->digester, .files = is_file, .bad_files = is_file && spot.errors,
                         .errors = spot.errors, .errors_in_files = is_file ? spot.errors : 0};
    pads_spot_findings(&spot, count_finding, &own.findings);
    if (pads_view_has_failed(pads_view_of(node)) ||
        !tracker->digester->digest(tracker->digester->context, &spot, previous_digest(adapt), &own.digest))
        pads_view_lacks_memory(pads_view_of(node));
    tracker->digests_made++;
    if (spot.contents && !spot.errors && !node->is_needed && node->spec->constraint_count == 0)
        pads_node_clear(node);
    pads_adapt_write(adapt, &own);
}

/* The closure of a read that adds up subtotals. */
typedef struct {
    pads_node *node;
    size_t count;
    pads_mod *parts[];
} addends;

static void add_up(pads_adapt *adapt, const void *nothing, const void *closure) {
    (void)nothing;
    const addends *sum = closure;
    const pads_digester *digester = tracker_of(sum->node)->digester;
    pads_buffer digests = {.allocator = pads_view_of(sum->node)->allocator};
    pads_subtotal total = {.digester = digester};
    for (size_t i = 0; i < sum->count; i++) {
        const pads_subtotal *part = pads_adapt_depend(adapt, sum->parts[i]);
        if (!part)
            continue;
        total.files += part->files;
        total.bad_files += part->bad_files;
        total.errors += part->errors;
        total.errors_in_files += part->errors_in_files;
        total.findings += part->findings;
        pads_buffer_append(&digests, (const void *)&part->digest, part->digest ? sizeof part->digest : 0);
    }
    size_t count = digests.length / sizeof(void *);
    if (count == 1)
        digester->retain(total.digest = *(void **)digests.data);
    if (digests.failed || (count > 1 && !digester->merge(digester->context, (void *const *)digests.data, count,
                                                         previous_digest(adapt), &total.digest)))
        pads_view_lacks_memory(pads_view_of(sum->node));
    pads_buffer_release(&digests);
    pads_adapt_write(adapt, &total);
}

/* Ends a reader with the sum of `count` modifiables, the i-th of which `make` makes. */
static void end_with_sum(pads_adapt *adapt, task work, size_t count, pads_mod *(*make)(task work, size_t index)) {
    size_t size = sizeof(addends) + count * sizeof(pads_mod *);
    addends *sum = count ? pads_view_allocate(pads_view_of(work.node), size) : NULL;
    if (!sum) {
        pads_adapt_write(adapt, &(pads_subtotal){0});
        return;
    }
    *sum = (addends){work.node, count};
    for (size_t i = 0; i < count; i++)
        sum->parts[i] = make(work, i);
    pads_adapt_read(adapt, NULL, add_up, sum, size);
    pads_free(pads_view_of(work.node)->allocator, sum);
}

/* New elements take the free slots, lowest first. */
static void assign_slots(pads_adapt *adapt, const void *inside, const void *closure) {
    (void)inside;
    pads_node *node = ((const task *)closure)->node;
    slots made = {pads_view_of(node)->allocator, NULL, node->part_count};
    for (size_t i = 0; i < node->part_count; i++)
        made.count = node->parts[i]->slot > made.count ? node->parts[i]->slot : made.count;
    made.nodes = (pads_node **)pads_view_allocate(pads_view_of(node), made.count * sizeof(pads_node *));
    made.count = made.nodes ? made.count : 0;
    for (size_t i = 0; made.nodes && i < node->part_count; i++)
        if (node->parts[i]->slot)
            made.nodes[node->parts[i]->slot - 1] = node->parts[i];
    for (size_t i = 0, vacant = 0; made.nodes && i < node->part_count; i++)
        if (!node->parts[i]->slot) {
            while (made.nodes[vacant])
                vacant++;
            made.nodes[vacant] = node->parts[i];
            node->parts[i]->slot = vacant + 1;
        }
    pads_adapt_write(adapt, &made);
}

/* For one slot, its element. For a larger block, anything but NULL if it has slots. */
static void find_occupant(pads_adapt *adapt, const void *value, const void *closure) {
    const slots *all = value;
    const task *block = closure;
    pads_node *occupant = block->first >= all->count ? NULL : block->size == 1 ? all->nodes[block->first] : block->node;
    pads_adapt_write(adapt, (const void *)&occupant);
}

static void track_in_place(pads_adapt *adapt, pads_node *node);

static pads_mod *track_block(task block);

static pads_mod *track_subblock(task block, size_t index) {
    block.size /= FAN_OUT;
    block.first += index * block.size;
    return track_block(block);
}

static void fill_block(pads_adapt *adapt, const void *value, const void *closure) {
    pads_node *occupant = *(pads_node *const *)value;
    const task *block = closure;
    if (occupant && block->size == 1) {
        track_fact(occupant, PADS_PLACE);
        track_in_place(adapt, occupant);
    } else {
        end_with_sum(adapt, *block, occupant ? FAN_OUT : 0, track_subblock);
    }
}

static pads_mod *track_block(task block) {
    return derive(&subtotal_type, derive(&pointer_type, block.slots, find_occupant, block), fill_block, block);
}

static pads_mod *track_tree(task work, size_t height) {
    work.size = FAN_OUT;
    for (size_t i = 0; i < height; i++, work.size *= FAN_OUT)
        work.first += work.size;
    return track_block(work);
}

static void start_tracking(pads_adapt *adapt, const void *node) { track_in_place(adapt, (pads_node *)node); }

/* The part of an option has its place tracked already, since that decides whether it is present. */
static pads_mod *track_part(task work, size_t index) {
    pads_node *part = pads_node_part(work.node, index);
    if (part && pads_node_kind(work.node) == PADS_SPEC_OPTION)
        return pads_adapt_mod(tracker_of(part)->adapt, &subtotal_type, start_tracking, part);
    return part ? pads_track(part) : NULL;
}

static void find_whether_found(pads_adapt *adapt, const void *inside, const void *closure) {
    const void *found = ((const outline *)inside)->is_found ? ((const task *)closure)->node : NULL;
    pads_adapt_write(adapt, (const void *)&found);
}

static void track_parts(pads_adapt *adapt, const void *found, const void *closure) {
    task work = *(const task *)closure;
    pads_node *node = work.node;
    bool is_found = *(void *const *)found != NULL;
    if (is_found && pads_node_kind(node) == PADS_SPEC_COMPREHENSION) {
        work.slots = derive(&slots_type, node->mods[PADS_INSIDE], assign_slots, work);
        end_with_sum(adapt, work, TREES, track_tree);
        return;
    }
    if (!is_found)
        pads_node_clear(pads_node_kind(node) == PADS_SPEC_OPTION && node->parts && node->parts[0] ? node->parts[0]
                                                                                                  : node);
    end_with_sum(adapt, work, is_found ? node->spec->core->part_count : 0, track_part);
}

static pads_mod *track_the_rest(task work, size_t index) {
    pads_node *node = work.node;
    if (index == 0 && !pads_spec_is_leaf(node->spec))
        return derive(&subtotal_type, derive(&pointer_type, node->mods[PADS_INSIDE], find_whether_found, work),
                      track_parts, work);
    if (node->is_needed)
        track_fact(node, PADS_WHOLE);
    if (node->spec->constraint_count > 0)
        track_fact(node, PADS_VERDICT);
    return derive(&subtotal_type, NULL, digest_node, work);
}

/* Ends a reader with the subtotal of a node whose place is tracked. Each fact is made after all that it may need. */
static void track_in_place(pads_adapt *adapt, pads_node *node) {
    pads_node *part = pads_node_kind(node) == PADS_SPEC_OPTION ? pads_node_part(node, 0) : NULL;
    if (part)
        track_fact(part, PADS_PLACE);
    track_fact(node, PADS_INSIDE);
    end_with_sum(adapt, (task){.node = node}, pads_spec_is_leaf(node->spec) ? 1 : 2, track_the_rest);
}

pads_mod *pads_track(pads_node *node) {
    track_fact(node, PADS_PLACE);
    return pads_adapt_mod(tracker_of(node)->adapt, &subtotal_type, start_tracking, node);
}
