/* The expressions of specs. Each loads what it reads, delayed or not, and of a directory only the entries it names.
 *
 * So that loading can go on after an error, a path or a list is computed from whatever did parse, with zeros for the
 * rest. Its result is then doubtful, and a failure of it is no second error. */
#include "forest/node.h"

#include "parse/descriptor.h"

enum { DEEPEST_TYPE_SEARCHED = 12 };

typedef struct {
    pads_scope scope;
    pads_arena *arena;
    pads_slot *slots;
    const pads_type **types; /* of the values in `slots`; NULL for metadata */
    pads_soundness soundness;
    bool doubts_element; /* it reads one of a doubtful list */
} binding;

static pads_soundness worse(pads_soundness a, pads_soundness b) { return a > b ? a : b; }

static void *zeroed(binding *state, size_t size) {
    void *memory = pads_arena_zeroed(state->arena, size);
    if (!memory) {
        pads_view_lacks_memory(pads_view_of(state->scope.node));
        state->soundness = PADS_UNKNOWN;
    }
    return memory;
}

/* A zero in a type that contains itself may be a pointer, which no expression must follow. */
static bool may_have_boxes(const pads_type *type, int depth) {
    for (size_t i = 0; i < type->member_count; i++)
        if (depth == 0 || type->members[i].boxed || may_have_boxes(type->members[i].type, depth - 1))
            return true;
    return false;
}

static pads_soundness soundness_of_fields(const pads_node *node, const uint32_t *fields, size_t count) {
    const pads_pd *pd = node->contents && node->whole ? node->contents->document.whole.pd : NULL;
    for (size_t i = 0; i < count && pd && pd->broken && pd->has_value; i++)
        pd = pads_pd_part(pd, fields[i]);
    pads_soundness soundness = !node->contents || !node->whole ? node->soundness
                               : !pd || !pd->broken            ? PADS_SOUND
                               : pd->has_value                 ? PADS_PARTIAL
                                                               : PADS_UNKNOWN;
    return soundness == PADS_PARTIAL && may_have_boxes(node->spec->core->whole, DEEPEST_TYPE_SEARCHED) ? PADS_UNKNOWN
                                                                                                       : soundness;
}

/* If only an entry is used, the variable is a directory's value with just that entry filled in. */
static void bind_value(binding *state, const pads_use *use, pads_node *node) {
    const pads_type *type = state->types[use->slot] = node->spec->core->whole;
    size_t depth = 0, offset = 0;
    for (; node && depth < use->depth && pads_node_kind(node) == PADS_SPEC_DIRECTORY; depth++) {
        pads_node_need(node, PADS_INSIDE);
        offset += node->spec->core->whole->members[use->fields[depth]].offset;
        node = node->is_found ? pads_node_part(node, use->fields[depth]) : NULL;
    }
    if (node)
        pads_node_need(node, PADS_WHOLE);
    if (!node || !node->whole) {
        state->soundness = PADS_UNKNOWN;
        return;
    }
    state->soundness =
        worse(state->soundness, soundness_of_fields(node, use->depth ? use->fields + depth : NULL, use->depth - depth));
    pads_slot *slot = &state->slots[use->slot];
    if (depth == 0)
        slot->value = node->whole;
    else if (slot->value || (slot->value = zeroed(state, type->size)))
        memmove((char *)slot->value + offset, node->whole, node->spec->core->whole->size);
}

static void find_metadata(binding *state, pads_node *node, pads_metadata *metadata) {
    *metadata = pads_node_metadata(node, PADS_METADATA);
    if (metadata->kind.length == 0 && (pads_node_kind(node) != PADS_SPEC_OPTION || !metadata->path.data))
        state->soundness = PADS_UNKNOWN;
}

static void bind_metadata(binding *state, pads_slot *slot, pads_node *node) {
    if (pads_node_kind(node) != PADS_SPEC_COMPREHENSION) {
        if ((slot->value = zeroed(state, sizeof(pads_metadata))))
            find_metadata(state, node, (pads_metadata *)slot->value);
        return;
    }
    pads_node_need(node, PADS_INSIDE);
    pads_list *list = zeroed(state, sizeof *list);
    pads_metadata *items = zeroed(state, node->part_count * sizeof *items);
    state->soundness = worse(state->soundness, !node->is_found     ? PADS_UNKNOWN
                                               : node->is_doubtful ? PADS_PARTIAL
                                                                   : PADS_SOUND);
    if (!list || !items)
        return;
    *list = (pads_list){items, node->part_count};
    slot->value = list;
    for (size_t i = 0; i < node->part_count; i++)
        find_metadata(state, node->parts[i], &items[i]);
}

static void bind_element(binding *state, const pads_use *use, pads_node *comprehension, const void *element) {
    pads_slot *slot = &state->slots[use->slot];
    if (use->slot % PADS_SLOTS_A_VARIABLE == 0) {
        slot->value = element;
        state->types[use->slot] = comprehension->spec->core->element;
        return;
    }
    pads_view *view = pads_view_of(comprehension);
    pads_site *site = pads_site_at(view, pads_node_end(comprehension)->site, *(const pads_string *)element);
    bool reads_kind_alone = use->depth > 0 && use->fields[0] <= offsetof(pads_metadata, kind) / sizeof(pads_string);
    if (site && (slot->value = zeroed(state, sizeof(pads_metadata))))
        *(pads_metadata *)slot->value =
            pads_site_metadata(view, site, site->name, reads_kind_alone ? PADS_KIND : PADS_METADATA);
}

static void bind_part(binding *state, const pads_use *use, pads_node *node) {
    if (!node)
        state->soundness = PADS_UNKNOWN;
    else if (use->slot % PADS_SLOTS_A_VARIABLE == 0)
        bind_value(state, use, node);
    else
        bind_metadata(state, &state->slots[use->slot], node);
}

static bool binds(const pads_node *node, uint32_t slot) {
    const pads_spec_core *core = node->spec->core;
    return core->slot > PADS_SLOT_OF_THIS && slot >= core->slot &&
           slot - core->slot < PADS_SLOTS_A_VARIABLE * core->part_count;
}

/* Slots are numbered within a declaration, and all between a use and what binds it is of that declaration. */
static void bind_use(binding *state, const pads_use *use) {
    pads_node *node = state->scope.node;
    if (use->slot < PADS_SLOT_OF_THIS + PADS_SLOTS_A_VARIABLE) {
        bind_part(state, use, node);
        return;
    }
    if (state->scope.element && binds(node, use->slot)) {
        bind_element(state, use, node, state->scope.element);
        return;
    }
    while (!binds(node->parent, use->slot))
        node = node->parent;
    pads_node *owner = node->parent;
    if (pads_node_kind(owner) == PADS_SPEC_DIRECTORY) {
        bind_part(state, use, pads_node_part(owner, (use->slot - owner->spec->core->slot) / PADS_SLOTS_A_VARIABLE));
        return;
    }
    bind_element(state, use, owner, node->element);
    state->doubts_element |= node->is_in_doubt;
}

/* Returns how many slots there are. */
static size_t bind_all(binding *state, const pads_expression *const *expressions, size_t count) {
    size_t slot_count = 1;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < expressions[i]->use_count; j++)
            slot_count = expressions[i]->uses[j].slot >= slot_count ? expressions[i]->uses[j].slot + 1 : slot_count;
    state->slots = zeroed(state, slot_count * sizeof *state->slots);
    state->types = (const pads_type **)zeroed(state, slot_count * sizeof(pads_type *));
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < expressions[i]->use_count && state->soundness != PADS_UNKNOWN; j++)
            bind_use(state, &expressions[i]->uses[j]);
    if (pads_view_has_failed(pads_view_of(state->scope.node)))
        state->soundness = PADS_UNKNOWN;
    return slot_count;
}

const pads_slot *pads_copy_variables(pads_node *node, const pads_expression *const *expressions, size_t count,
                                     pads_arena *arena, size_t *slot_count) {
    binding state = {.scope.node = node, .arena = arena};
    *slot_count = bind_all(&state, expressions, count);
    for (size_t i = 0; i < *slot_count && state.soundness == PADS_SOUND; i++) {
        void *copy = state.types[i] ? zeroed(&state, state.types[i]->size) : NULL;
        if (copy && (pads_value_copy(state.types[i], copy, state.slots[i].value, arena) ||
                     pads_view_lacks_memory(pads_view_of(node))))
            state.slots[i].value = copy;
    }
    return state.soundness == PADS_SOUND ? state.slots : NULL;
}

static void note_fault(pads_scope scope, const pads_expression *expression, pads_fault fault) {
    pads_buffer message = {.allocator = pads_view_of(scope.node)->allocator};
    const pads_zipper *step = pads_node_end(scope.node);
    while (!step->site)
        step--;
    fault.text = pads_string_of(expression->source);
    pads_fault_explain(&fault, &message);
    pads_node_note(scope.node, scope.fact, PADS_SEM, step->site, "%s", pads_buffer_c_string(&message));
    if (message.failed)
        pads_view_lacks_memory(pads_view_of(scope.node));
    pads_buffer_release(&message);
}

pads_result pads_scope_evaluate(pads_scope scope, const pads_expression *expression, void *result) {
    pads_transaction *transaction = scope.node->transaction;
    binding state = {.scope = scope, .arena = &transaction->scratch};
    bind_all(&state, &expression, 1);
    if (state.soundness > (scope.fact == PADS_VERDICT ? PADS_SOUND : PADS_PARTIAL))
        return PADS_NO_RESULT;
    bool is_certain = state.soundness == PADS_SOUND && (!state.doubts_element || scope.fact == PADS_VERDICT);
    pads_input in = {.end = "", .arena = state.arena, .max_depth = transaction->options.parsing.max_depth};
    if (expression->evaluate(&in, state.slots, result) && !in.trouble)
        return is_certain ? PADS_CERTAIN : PADS_DOUBTFUL;
    if (in.trouble & PADS_NO_MEMORY)
        pads_view_lacks_memory(&transaction->view);
    else if (is_certain && scope.fact != PADS_FACT_COUNT)
        note_fault(scope, expression,
                   in.trouble ? (pads_fault){.message = "a value nests too deeply for `{code}`"} : in.fault);
    return PADS_NO_RESULT;
}

static void copy_part(pads_node *node, size_t index, void *place) {
    pads_node *part = pads_node_part(node, index);
    if (part)
        pads_node_need(part, PADS_WHOLE);
    if (part && part->whole)
        memcpy(place, part->whole, part->spec->core->whole->size);
    node->soundness = part && part->soundness == PADS_SOUND ? node->soundness : PADS_PARTIAL;
}

/* A list's items, or a box, lie after the value. */
static void assemble(pads_node *node) {
    const pads_type *type = node->spec->core->whole;
    size_t count = node->is_found ? node->part_count : 0;
    bool is_apart = type->kind == PADS_LIST || (type->kind == PADS_OPTION && type->members->boxed);
    size_t own_size = pads_arena_round(type->size), part_size = is_apart ? type->members->type->size : 0;
    char *value = node->whole_memory = pads_view_allocate(pads_view_of(node), own_size + count * part_size);
    if (!value)
        return;
    char *apart = value + own_size;
    node->soundness = node->is_doubtful ? PADS_PARTIAL : PADS_SOUND;
    for (size_t i = 0; i < count; i++)
        copy_part(node, i, is_apart ? apart + i * part_size : value + type->members[i].offset);
    if (type->kind == PADS_LIST)
        memcpy(value, &(pads_list){apart, count}, sizeof(pads_list));
    if (type->kind == PADS_OPTION)
        *(bool *)value = node->is_found;
    if (type->kind == PADS_OPTION && is_apart)
        memcpy(value + type->members->offset, (void *)&apart, sizeof apart);
    node->whole = value;
}

void pads_compute_whole(pads_node *node) {
    pads_free(pads_view_of(node)->allocator, node->whole_memory);
    node->whole = node->whole_memory = NULL;
    node->soundness = PADS_UNKNOWN;
    if (!node->transaction->depend)
        pads_node_prefetch(node, true);
    pads_node_need(node, PADS_INSIDE);
    if (!pads_spec_is_leaf(node->spec)) {
        if (node->is_found || (pads_node_kind(node) == PADS_SPEC_OPTION && pads_node_site(node)))
            assemble(node);
    } else if (node->is_found) {
        node->whole = node->contents->document.whole.value;
        node->soundness =
            node->contents->document.whole.pd && node->contents->document.whole.pd->broken ? PADS_PARTIAL : PADS_SOUND;
    }
}

/* What is missing has its error already. */
void pads_compute_verdict(pads_node *node) {
    node->is_judged = false;
    if (node->spec->constraint_count == 0)
        return;
    pads_node_need(node, PADS_INSIDE);
    pads_site *site = pads_node_site(node);
    if (!site || (!node->is_found && pads_node_kind(node) != PADS_SPEC_OPTION))
        return;
    pads_arena_mark mark = pads_arena_here(&node->transaction->scratch);
    node->is_judged = true;
    for (size_t i = node->spec->constraint_count; i-- > 0;) {
        const pads_expression *constraint = node->spec->constraints[i];
        pads_scope scope = {node, PADS_VERDICT, NULL};
        bool holds = true;
        bool is_certain = pads_scope_evaluate(scope, constraint, &holds) == PADS_CERTAIN;
        node->is_judged &= is_certain;
        if (is_certain && !holds)
            note_fault(scope, constraint, (pads_fault){.message = "the constraint `{code}` does not hold"});
    }
    pads_arena_rewind(&node->transaction->scratch, mark);
}
