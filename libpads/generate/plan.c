/* The nodes of a plan. */
#include "generate/generator.h"

void *pads_generator_allocate(pads_generator *generator, pads_arena *arena, size_t size) {
    void *memory = pads_arena_zeroed(arena, size);
    generator->out_of_memory |= !memory;
    return memory;
}

pads_string pads_generator_keep(pads_generator *generator, pads_arena *arena, pads_string text) {
    const char *copy = text.length ? pads_arena_copy(arena, text.data, text.length) : "";
    generator->out_of_memory |= !copy;
    return copy ? (pads_string){copy, text.length} : pads_string_of("");
}

pads_plan *pads_plan_new(pads_generator *generator, const pads_rule *rule) {
    pads_plan *plan = pads_generator_allocate(generator, &generator->plans, sizeof *plan);
    if (plan)
        plan->rule = rule;
    return plan;
}

static bool continues_spine(const pads_grammar *grammar, const pads_plan *parent, const pads_item *item) {
    size_t level = parent->spine_level;
    return level > 0 && level <= grammar->spine_length && item == &parent->rule->items[grammar->spine[level - 1]];
}

pads_plan *pads_plan_child(pads_generator *generator, pads_plan *parent, pads_plan *previous, const pads_rule *rule,
                           const pads_item *item) {
    pads_plan **link = previous ? &previous->next : &parent->first;
    if (*link && (*link)->rule == rule && (*link)->item == item)
        return *link;
    pads_plan *child = *link = pads_plan_new(generator, rule);
    if (child) {
        child->item = item;
        child->parent = parent;
        child->spine_level = continues_spine(generator->grammar, parent, item) ? parent->spine_level + 1 : 0;
    }
    return child;
}

void pads_plan_forget(pads_plan *plan) {
    plan->is_decided = false;
    plan->first = NULL;
    plan->rendered = 0;
    plan->wishes = 0;
}

pads_plan *pads_plan_open_ancestor(pads_plan *plan) {
    while (plan && !plan->is_open)
        plan = plan->parent;
    return plan;
}

/* A path starts at the record or, outside the records, at the root. */
static void put_path(const pads_generator *generator, const pads_plan *plan, pads_buffer *out) {
    if (!plan || !plan->parent || pads_plan_is_records(generator, plan->parent))
        return;
    put_path(generator, plan->parent, out);
    if (plan->item && plan->item->name)
        pads_buffer_printf(out, "%s%s", out->length ? "." : "", plan->item->name);
    else if (plan->item && pads_rule_is_list(plan->parent->rule))
        pads_buffer_put(out, "[]");
}

void pads_complaint_explain(const pads_generator *generator, pads_buffer *out) {
    enum { LONGEST_PATH = 80 };
    const pads_complaint *complaint = &generator->complaint;
    put_path(generator, complaint->plan, out);
    if (out->length > LONGEST_PATH) {
        out->length = LONGEST_PATH;
        pads_buffer_put(out, "...");
    }
    pads_buffer_put(out, out->length ? ": " : "");
    pads_fault_explain(&(pads_fault){.message = complaint->message, .text = complaint->text}, out);
}
