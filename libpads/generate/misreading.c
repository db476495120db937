/* Where the parser takes a text otherwise than it was meant: two numbers run together, or an earlier branch matches. */
#include "generate/generator.h"

enum { MOST_STALLS = 48, STALLS_BEFORE_A_LIST = 16 };

typedef struct {
    pads_generator *generator;
    bool is_strict; /* a part counts as misread even if it is good and has the right bytes */
    pads_plan *misread;
    bool has_ended; /* the comparison has reached the first record's end, past which the plan is no guide */
} Comparison;

static void compare(Comparison *comparison, pads_plan *plan, const pads_pd *pd);

static bool takes_same_way(const pads_plan *plan, const pads_pd *pd) {
    if (pads_rule_is_datatype(plan->rule))
        return pd->count > 0 && plan->first->item == &plan->rule->items[pd->branch];
    return plan->rule->kind != PADS_RULE_OPTION || pd->count == plan->rendered;
}

static void compare_parts(Comparison *comparison, const pads_plan *plan, const pads_pd *pd) {
    pads_rule_kind kind = plan->rule->kind;
    if (kind == PADS_RULE_BOTH || kind == PADS_RULE_OVERLAY || kind == PADS_RULE_CELL || kind == PADS_RULE_TRY)
        return;
    size_t part = 0;
    PADS_EACH_RENDERED (child, plan)
        if (child->item && !comparison->misread && !comparison->has_ended) {
            if (part < pd->count)
                compare(comparison, child, &pd->parts[part++]);
            else
                comparison->misread = child;
        }
}

static void compare(Comparison *comparison, pads_plan *plan, const pads_pd *pd) {
    while (plan->rule->kind == PADS_RULE_CALL)
        plan = plan->first;
    const char *text = comparison->generator->text.data;
    bool is_in_place = pd->code == PADS_GOOD && pd->end == text + plan->end;
    if (is_in_place && !comparison->is_strict)
        return;
    bool is_same = pd->rule == plan->rule && takes_same_way(plan, pd);
    if (is_same)
        compare_parts(comparison, plan, pd);
    comparison->has_ended |= pads_plan_is_records(comparison->generator, plan);
    if (!comparison->misread && !comparison->has_ended && !(is_same && is_in_place))
        comparison->misread = plan;
}

/* The next node that has text. */
static pads_plan *successor_of(pads_plan *plan) {
    for (; plan->parent; plan = plan->parent)
        for (pads_plan *next = plan->next, *end = pads_plan_after_rendered(plan->parent); next != end;
             next = next->next)
            if (next->end > next->begin)
                return next;
    return NULL;
}

static pads_plan *find_misread(pads_generator *generator, pads_plan *plan, bool is_strict) {
    pads_string text = pads_text_from(generator, 0);
    void *value = pads_generator_allocate(generator, &generator->values, plan->rule->type->size);
    pads_pd *pd = pads_generator_allocate(generator, &generator->values, sizeof *pd);
    if (!value || !pd)
        return NULL;
    pads_narrow(&generator->parser.in, text.data + text.length);
    pads_careful careful;
    pads_careful_begin(&careful, &generator->parser, generator->careful.slots, text.data);
    pads_careful_parse(&careful, plan->rule, value, pd);
    generator->out_of_memory |= (generator->parser.in.trouble & PADS_NO_MEMORY) != 0;
    generator->log.length = 0;
    Comparison comparison = {.generator = generator, .is_strict = is_strict};
    if (!generator->parser.in.trouble)
        compare(&comparison, plan, pd);
    return comparison.misread;
}

/* The longer the search stalls, the likelier it is that the fault lies with what follows, or further up. */
static pads_plan *choose_culprit(pads_random *random, pads_plan *misread, unsigned stalls) {
    pads_plan *culprit = stalls > 0 && pads_one_in(random, 3) ? successor_of(misread) : NULL;
    culprit = culprit ? culprit : misread;
    for (uint64_t levels = pads_random_between(random, 0, stalls / 2); levels > 0 && culprit->parent; levels--) {
        if (pads_rule_is_list(culprit->parent->rule) && stalls < STALLS_BEFORE_A_LIST)
            break;
        culprit = culprit->parent;
    }
    return culprit;
}

/* A branch that is misread in one place is likely to be so in later ones, which need not wait for their turn. */
static void forget_alike(pads_plan *plan, const pads_plan *misread) {
    if (plan->rule == misread->rule && plan->number == misread->number && plan->begin > misread->end) {
        pads_plan_forget(plan);
        return;
    }
    PADS_EACH_RENDERED (child, plan)
        forget_alike(child, misread);
}

bool pads_redraw_misread(pads_generator *generator, pads_plan *plan, pads_progress *progress) {
    pads_plan *misread = find_misread(generator, plan, progress->stalls % 4 == 3);
    pads_give_up_on(generator, misread, "found no text that the parser reads as it was meant", (pads_string){0});
    if (!misread)
        return false;
    *progress = misread->begin > progress->furthest ? (pads_progress){misread->begin, 0}
                                                    : (pads_progress){progress->furthest, progress->stalls + 1};
    if (misread->rule->kind == PADS_RULE_OPTION || misread->rule->kind == PADS_RULE_CHOICE)
        forget_alike(plan, misread);
    pads_plan_forget(choose_culprit(&generator->random, misread, progress->stalls));
    return progress->stalls < MOST_STALLS;
}
