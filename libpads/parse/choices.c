/* Datatypes, options and overlays: the constructs that try. */
#include "parse/careful.h"

static void note_attempt(pads_careful *parser, pads_pd *pd, const char *branch) {
    pads_notes *notes = parser->trace ? pads_pd_notes(parser, pd) : NULL;
    pads_attempt *attempt = notes ? pads_input_allocate(parser->in, sizeof *attempt) : NULL;
    if (!attempt)
        return;
    *attempt = (pads_attempt){branch, parser->failure.fault, NULL};
    const pads_attempt **last = &notes->attempts;
    while (*last)
        last = &((pads_attempt *)*last)->next;
    *last = attempt;
}

static void *enter_branch(pads_careful *parser, void *value, pads_pd *pd, uint32_t branch) {
    memcpy(value, &branch, sizeof branch);
    pd->branch = (uint16_t)branch;
    pd->count = 1;
    return pads_item_place(parser, pd->rule, &pd->rule->items[branch], value);
}

static void parse_branch(pads_careful *parser, void *value, pads_pd *pd, uint32_t branch) {
    pads_careful_parse(parser, pd->rule->items[branch].rule, enter_branch(parser, value, pd, branch), pd->parts);
    pads_pd_end(parser, pd);
}

/* "A, B or C", in the arena. */
static pads_string constructor_names(pads_careful *parser, const pads_rule *rule) {
    enum { ROOM = 100 };
    char *names = pads_input_allocate(parser->in, ROOM + sizeof ", ...");
    size_t length = 0;
    for (size_t i = 0; names && i < rule->item_count; i++) {
        const char *before = i == 0 ? "" : i + 1 < rule->item_count ? ", " : " or ";
        bool fits = length + strlen(before) + strlen(rule->items[i].name) <= ROOM;
        length =
            (size_t)(stpcpy(stpcpy(names + length, fits ? before : ", "), fits ? rule->items[i].name : "...") - names);
        if (!fits)
            break;
    }
    return (pads_string){names, length};
}

/* Where no branch got anywhere, none is more likely than the others. */
static void fail_choice(pads_careful *parser, void *value, pads_pd *pd, uint32_t best, pads_failure furthest) {
    if (furthest.reach == pd->begin && pd->rule->item_count > 1) {
        pads_fault fault = pads_fault_at(parser, pd->begin, "expected {code}, found {found}");
        fault.text = constructor_names(parser, pd->rule);
        parser->abandoned |= parser->in->binary;
        pads_give_up(parser, value, pd, PADS_SYN, pads_likelier_fault(parser, pd->begin, fault));
    } else if (parser->trying) {
        pads_verdict *verdict = pads_input_allocate(parser->in, sizeof *verdict);
        if (verdict)
            *verdict = (pads_verdict){pd->rule, pd->begin, best, pd->notes, furthest.verdict};
        parser->failure = furthest;
        parser->failure.verdict = verdict;
        pd->code = PADS_NEST;
    } else {
        parser->ahead = furthest.verdict;
        parse_branch(parser, value, pd, best);
    }
}

void pads_parse_choice(pads_careful *parser, void *value, pads_pd *pd) {
    if (!pads_pd_reserve(parser, pd, 1))
        return;
    const pads_verdict *known = parser->ahead;
    if (known && !parser->trying && known->rule == pd->rule && known->at == pd->begin) {
        parser->ahead = known->inner;
        pd->notes = known->notes;
        parse_branch(parser, value, pd, known->branch);
        return;
    }
    pads_failure furthest = {.reach = NULL};
    uint32_t best = 0;
    for (uint32_t i = 0; i < pd->rule->item_count; i++) {
        const pads_item *item = &pd->rule->items[i];
        if (pads_careful_try(parser, item->rule, enter_branch(parser, value, pd, i), pd->parts)) {
            pd->end = parser->at;
            return;
        }
        note_attempt(parser, pd, item->name);
        if (i == 0 || parser->failure.reach > furthest.reach) {
            furthest = parser->failure;
            best = i;
        }
    }
    fail_choice(parser, value, pd, best, furthest);
}

void pads_parse_switch(pads_careful *parser, void *value, pads_pd *pd) {
    int64_t branch = 0;
    if (pads_prepare(parser, pd->rule->expression, &branch, value, pd) && pads_pd_reserve(parser, pd, 1))
        parse_branch(parser, value, pd, (uint32_t)branch);
}

/* `option` is the rule of a Popt, or one that stands for a view. */
static bool try_option(pads_careful *parser, const pads_rule *option, void *value, pads_pd *pd) {
    const pads_rule *inner = option->items->rule;
    void *place = pads_item_place(parser, option, option->items, value);
    bool present =
        pads_pd_reserve(parser, pd, 1) && !parser->in->trouble &&
        (pads_take_plain(parser, inner, place, pd->parts) || pads_careful_try(parser, inner, place, pd->parts));
    *(bool *)value = present;
    pd->count = present;
    pd->end = parser->at;
    return present;
}

void pads_parse_option(pads_careful *parser, void *value, pads_pd *pd) {
    if (!try_option(parser, pd->rule, value, pd)) {
        pads_note_given_up(parser, pd->begin);
        note_attempt(parser, pd, "Something");
    }
}

/* The bytes of an overlay that no view fits are those that its views would take, errors and all. */
static void fail_overlay(pads_careful *parser, void *value, pads_pd *pd, pads_failure furthest) {
    const char *longest = NULL;
    for (size_t i = 0; i < pd->rule->item_count && !parser->trying; i++) {
        const pads_rule *view = pd->rule->items[i].rule->items->rule;
        pads_regain_place(parser, pd->begin);
        pads_careful_parse(parser, view, pads_input_allocate(parser->in, view->type->size), pd->parts);
        longest = !parser->abandoned && (!longest || parser->at > longest) ? parser->at : longest;
    }
    parser->abandoned = !longest;
    parser->at = longest ? longest : pd->begin;
    parser->failure = furthest;
    pads_pass_on_failure(parser, value, pd);
}

void pads_parse_overlay(pads_careful *parser, void *value, pads_pd *pd) {
    if (!pads_pd_reserve(parser, pd, pd->rule->item_count))
        return;
    pads_failure furthest = {.reach = NULL};
    bool has_view = false;
    for (; pd->count < pd->rule->item_count; pd->count++) {
        const pads_item *item = &pd->rule->items[pd->count];
        pads_pd *view = &pd->parts[pd->count];
        pads_pd_begin(view, item->rule, parser->at = pd->begin);
        if (try_option(parser, item->rule, pads_item_place(parser, pd->rule, item, value), view)) {
            pads_spend(parser->in, view->end, (size_t)(view->end - view->begin));
            pd->end = view->end > pd->end ? view->end : pd->end;
            has_view = true;
        } else {
            note_attempt(parser, pd, item->name);
            furthest = !furthest.reach || parser->failure.reach > furthest.reach ? parser->failure : furthest;
        }
    }
    parser->at = pd->end;
    if (!has_view)
        fail_overlay(parser, value, pd, furthest);
}
