/* The root, parsed in two halves around its records. The spine is the chain of rules from the root to their list:
 * the head goes down it, and the tail comes back up. */
#include "parse/limits.h"

typedef struct pads_spine_level {
    const pads_rule *rule;
    void *value;
    pads_pd *pd;
    pads_slot *slots;
} Level;

bool pads_grammar_has_tail(const pads_grammar *grammar) {
    const pads_rule *rule = grammar->root;
    for (size_t i = 0; i < grammar->spine_length; rule = rule->items[grammar->spine[i++]].rule)
        if (grammar->spine[i] + 1 < rule->item_count)
            return true;
    return false;
}

void pads_spine_init(pads_spine *spine, const pads_description *description, const pads_allocator *allocator) {
    const pads_grammar *grammar = description->grammar;
    *spine = (pads_spine){.description = description,
                          .slots = grammar->variables,
                          .slot_count = grammar->variable_count,
                          .arena.allocator = allocator,
                          .sound = true,
                          .has_tail = pads_grammar_has_tail(grammar)};
}

void pads_spine_release(pads_spine *spine) { pads_arena_release(&spine->arena); }

/* The root's descriptor wraps that of its type, and has the errors that belong to no part: limits and leftovers. */
static pads_pd *begin_root(pads_careful *careful, pads_spine *spine) {
    struct {
        pads_rule rule;
        pads_item item;
        pads_pd pd, inner;
    } *top = pads_input_allocate(careful->in, sizeof *top);
    void *value = pads_input_allocate(careful->in, spine->description->root->size);
    if (!top || !value)
        return NULL;
    top->item = (pads_item){spine->description->grammar->root, NULL, PADS_STORED_WHOLE, PADS_NO_SLOT};
    top->rule =
        (pads_rule){.kind = PADS_RULE_SEQUENCE, .type = spine->description->root, .item_count = 1, .items = &top->item};
    pads_pd_begin(&top->pd, &top->rule, careful->at);
    top->pd.parts = &top->inner;
    top->pd.count = 1;
    spine->root = (pads_root){.value = memset(value, 0, spine->description->root->size), .pd = &top->pd};
    return &top->pd;
}

/* Parses a level's items up to the one that holds the records, and returns the level of that one. */
static Level enter(pads_careful *careful, pads_spine *spine, Level level, uint32_t index) {
    const pads_item *item = &level.rule->items[index];
    if (level.rule->kind == PADS_RULE_CALL) {
        spine->slot_count = level.rule->slot_count;
        careful->slots = pads_enter_call(careful, level.rule);
        return (Level){item->rule, level.value, level.pd, careful->slots};
    }
    pads_pd_begin(level.pd, level.rule, careful->at);
    if (!pads_pd_reserve(careful, level.pd, level.rule->item_count))
        return level;
    for (uint32_t i = 0; i < level.rule->item_count; i++)
        pads_pd_begin(&level.pd->parts[i], NULL, careful->at);
    for (uint32_t i = 0; i < index; i++)
        pads_parse_item(careful, level.value, level.pd, i);
    pads_input *in = careful->in;
    if (index > 0 && careful->abandoned && !in->binary && !in->trouble && !spine->lost) {
        level.pd->end = careful->at;
        careful->at = pads_next_line(in, careful->at);
        pads_charge(careful, level.pd, careful->at, pads_fault_at(careful, level.pd->end, "unexpected {found}"));
        careful->abandoned = false;
    }
    level.pd->count = (uint32_t)level.rule->item_count;
    Level inner = {item->rule, pads_item_place(careful, level.rule, item, level.value), &level.pd->parts[index],
                   level.slots};
    pads_bind(careful, item, inner.value, inner.pd);
    return inner;
}

/* The descriptors on the spine span the half that was parsed last. */
static void settle_spine(const pads_spine *spine, pads_string half) {
    for (size_t i = spine->description->grammar->spine_length + 2; i-- > 0;) {
        pads_pd *pd = i > 0 ? spine->levels[i - 1].pd : (pads_pd *)spine->root.pd;
        pd->begin = half.data;
        pd->end = half.data + half.length;
        pads_pd_settle(pd);
    }
}

static void descend(pads_parser *parser, pads_spine *spine, const char *at) {
    const pads_grammar *grammar = spine->description->grammar;
    pads_arena_reset(&spine->arena);
    pads_careful careful;
    pads_careful_begin(&careful, parser, grammar->variables, at);
    careful.abandoned = spine->lost;
    pads_pd *top = begin_root(&careful, spine);
    Level *levels = spine->levels = pads_input_allocate(careful.in, (grammar->spine_length + 1) * sizeof *levels);
    if (!top || !levels)
        return;
    levels[0] = (Level){grammar->root, (void *)spine->root.value, top->parts, NULL};
    for (size_t i = 0; i < grammar->spine_length; i++) {
        levels[i + 1] = enter(&careful, spine, levels[i], grammar->spine[i]);
        if (careful.in->trouble)
            return;
    }
    careful.at += careful.in->bit > 0; /* a byte that bit fields have begun belongs to the head */
    pads_pd_begin(levels[grammar->spine_length].pd, grammar->list, careful.at);
    spine->slots = careful.slots;
    spine->lost = careful.abandoned;
    spine->root.head = pads_string_between(at, careful.at);
    settle_spine(spine, spine->root.head);
    parser->in.confined = careful.suspect;
}

/* A head that is bad because blank lines come before it is parsed after them. */
static void parse_head(pads_parser *parser, pads_spine *spine, const char *begin) {
    pads_input *in = &parser->in;
    descend(parser, spine, begin);
    if (in->trouble || spine->root.pd->code == PADS_GOOD)
        return;
    const char *start = pads_skip_blank_lines(in, begin);
    if (!in->trouble && (start > begin || in->confined)) {
        spine->lost = false;
        descend(parser, spine, start);
        spine->root.head = pads_string_between(begin, start + spine->root.head.length);
    }
}

pads_outcome pads_parse_head(pads_parser *parser, pads_spine *spine, const char *begin) {
    const pads_grammar *grammar = spine->description->grammar;
    pads_input *in = &parser->in;
    spine->root.head = pads_string_between(begin, begin);
    if (!grammar->list)
        return PADS_PARSED;
    pads_arena *records_arena = in->arena;
    pads_window whole = {in->end, in->open};
    bool is_clipped = pads_clip(parser, begin, whole);
    in->arena = &spine->arena;
    in->in_line = spine->lost = false;
    parse_head(parser, spine, begin);
    unsigned trouble = in->trouble;
    bool needs_bytes = trouble & PADS_STARVED && !is_clipped;
    if (trouble && !needs_bytes && !(trouble & PADS_NO_MEMORY)) {
        spine->lost = true;
        descend(parser, spine, begin);
        spine->trouble = trouble;
    }
    for (size_t i = 0; i < grammar->record_use_count && !in->trouble; i++)
        spine->sound &= pads_use_is_sound(&grammar->record_uses[i], spine->slots);
    in->confined = NULL;
    in->arena = records_arena;
    pads_widen(in, whole);
    return in->trouble & PADS_NO_MEMORY ? PADS_OUT_OF_MEMORY : needs_bytes ? PADS_NEEDS_BYTES : PADS_PARSED;
}

static void ascend(pads_careful *careful, const pads_spine *spine, const char *begin) {
    const pads_grammar *grammar = spine->description->grammar;
    pads_pd_begin(spine->levels[grammar->spine_length].pd, grammar->list, begin);
    for (size_t i = grammar->spine_length; i-- > 0;) {
        Level level = spine->levels[i];
        pads_pd *inner = spine->levels[i + 1].pd;
        inner->begin = begin;
        inner->end = careful->at;
        pads_pd_settle(inner);
        careful->slots = level.slots;
        if (level.rule->kind == PADS_RULE_CALL)
            continue;
        level.pd->notes = NULL;
        level.pd->begin = careful->at;
        if (level.rule->kind == PADS_RULE_WHERE && !inner->broken && !careful->abandoned)
            pads_check_constraint(careful, level.pd);
        for (uint32_t item = grammar->spine[i] + 1; item < level.rule->item_count; item++)
            pads_parse_item(careful, level.value, level.pd, item);
    }
}

static bool is_good_so_far(const pads_spine *spine, size_t errors_in_head) {
    settle_spine(spine, spine->root.tail);
    return pads_pd_count_errors(spine->root.pd) == errors_in_head;
}

/* A list without a terminator has left its last separator, which the tail may or may not want. */
static pads_careful parse_tail(pads_parser *parser, const pads_spine *spine, const char *begin) {
    const pads_rule *list = spine->description->grammar->list;
    size_t errors_in_head = pads_pd_count_errors(spine->root.pd);
    pads_careful careful;
    pads_careful_begin(&careful, parser, spine->slots, begin);
    const char *after =
        !list->terminator && list->separator ? pads_careful_match(&careful, list->separator, begin) : NULL;
    careful.abandoned = spine->lost;
    ascend(&careful, spine, begin);
    if (after && !spine->lost && !is_good_so_far(spine, errors_in_head)) {
        pads_careful_begin(&careful, parser, spine->slots, pads_skip_blank_lines(careful.in, after));
        ascend(&careful, spine, begin);
    }
    return careful;
}

/* Why the input goes on where the root has ended: if a record would be wrong there, that says the most. */
static pads_fault leftover_fault(pads_careful *careful, const pads_spine *spine) {
    const pads_rule *list = spine->description->grammar->list;
    careful->slots = (pads_slot *)spine->slots;
    if (!list->terminator && !spine->has_tail && !pads_careful_match(careful, list->items->rule, careful->at))
        return careful->failure.fault;
    const char *leftover = pads_skip_blank_lines(careful->in, careful->at);
    return pads_fault_at(careful, leftover, "expected the end of the input, found {found}");
}

pads_outcome pads_parse_tail(pads_parser *parser, pads_spine *spine, const char *begin, uint64_t count) {
    const pads_grammar *grammar = spine->description->grammar;
    pads_input *in = &parser->in;
    spine->root.tail = pads_string_between(begin, in->end);
    spine->root.complete = true;
    if (!grammar->list)
        return PADS_PARSED;
    pads_arena *records_arena = in->arena;
    pads_window whole = pads_narrow(in, in->end);
    in->arena = &spine->arena;
    in->in_line = false;
    memcpy(spine->levels[grammar->spine_length].value, &(pads_list){NULL, count}, sizeof(pads_list));
    pads_careful careful = parse_tail(parser, spine, begin);
    pads_pd *top = (pads_pd *)spine->root.pd;
    pads_notes *notes = pads_pd_notes(&careful, top);
    bool has_leftover = whole.open || pads_skip_blank_lines(in, careful.at) < in->end;
    if (in->trouble || spine->trouble)
        pads_blame(&careful, top, PADS_SYN, pads_limit_fault(parser, in->trouble | spine->trouble, begin));
    else if (has_leftover && !careful.abandoned)
        pads_blame(&careful, top, PADS_SYN, leftover_fault(&careful, spine));
    if (has_leftover)
        spine->root.rest = pads_string_between(careful.at, in->end);
    if (notes)
        notes->stray = careful.at;
    settle_spine(spine, spine->root.tail);
    in->arena = records_arena;
    pads_widen(in, whole);
    return in->trouble & PADS_NO_MEMORY ? PADS_OUT_OF_MEMORY : PADS_PARSED;
}
