/* Plist, Parray and Puntil. Elements and separators alternate as the node's children. */
#include "generate/generator.h"

enum { USUAL_COUNT = 12 };

/* Lists within lists are shorter, so that records stay small. */
static size_t decide_count(pads_generator *generator, pads_plan *plan) {
    if (!plan->is_decided) {
        uint64_t most = generator->list_depth < 3 ? 7 - 2 * generator->list_depth : 2;
        bool is_empty = pads_one_in(&generator->random, 10);
        plan->number = is_empty ? 0 : (pads_real)pads_random_between(&generator->random, 1, most);
    }
    plan->is_decided = true;
    return plan->number == 0 && plan->rule->kind == PADS_RULE_UNTIL ? 1 : (size_t)plan->number;
}

/* Says whether rendering can go on, after `*last`. */
static bool render_separator(pads_generator *generator, pads_plan *plan, pads_plan **last) {
    const pads_rule *separator = plan->rule->separator;
    if (separator)
        *last = pads_render_child(generator, plan, *last, separator, NULL,
                                  pads_generator_allocate(generator, &generator->values, separator->type->size));
    return *last != NULL;
}

/* The list of records has its full length as a value, but only one record in its text. */
static bool render_records(pads_generator *generator, pads_plan *plan, void *value) {
    const pads_item *item = plan->rule->items;
    memcpy(value, &(pads_list){NULL, generator->records}, sizeof(pads_list));
    generator->cuts = (pads_cuts){plan->begin, plan->begin};
    if (generator->records == 0)
        return true;
    pads_plan *last = pads_render_child(generator, plan, NULL, item->rule, item,
                                        pads_generator_allocate(generator, &generator->values, item->rule->type->size));
    generator->cuts.separator = generator->text.length;
    bool rendered = last && render_separator(generator, plan, &last);
    generator->cuts.tail = generator->text.length;
    return rendered;
}

/* A Plist can do without an element that gave up. */
static bool end_before(pads_generator *generator, pads_plan *plan, pads_plan *previous, size_t index) {
    if (generator->resume || plan->rule->kind != PADS_RULE_LIST)
        return false;
    *(previous ? &previous->next : &plan->first) = NULL;
    plan->number = (pads_real)index;
    return pads_resume_at(generator, plan);
}

/* Renders `list->length` elements. A Puntil ends sooner if an element happens to be a last one. */
static bool render_elements(pads_generator *generator, pads_plan *plan, pads_list *list) {
    const pads_rule *rule = plan->rule;
    pads_plan *last = NULL;
    for (size_t i = 0; i < list->length; i++) {
        pads_plan *previous = last;
        void *place = (char *)list->items + i * rule->items->rule->type->size;
        if ((i > 0 && !render_separator(generator, plan, &last)) ||
            !(last = pads_render_child(generator, plan, last, rule->items->rule, rule->items, place)))
            return end_before(generator, plan, previous, i);
        if (rule->kind != PADS_RULE_UNTIL)
            continue;
        bool is_last = false;
        if (!pads_read_expression(generator, plan, rule->expression, &is_last))
            return false;
        if (!is_last && i + 1 == list->length)
            return pads_insist(generator, plan, NULL, "found no last element, for which `{code}` holds",
                               pads_string_of(rule->expression->source));
        plan->readings = NULL;
        list->length = is_last ? i + 1 : list->length;
    }
    return true;
}

bool pads_render_list(pads_generator *generator, pads_plan *plan, void *value) {
    if (pads_plan_is_records(generator, plan))
        return render_records(generator, plan, value);
    pads_arg args[PADS_MAX_ARGS] = {{0}};
    if (!pads_read_arguments_of(generator, plan, USUAL_COUNT, args))
        return false;
    size_t count = plan->rule->kind == PADS_RULE_ARRAY ? (size_t)args[0].number : decide_count(generator, plan);
    if (count > PADS_LONGEST_PLAN)
        return pads_give_up_on(generator, plan, "an array of over a million elements is too long to make",
                               (pads_string){0});
    pads_list list = {
        pads_generator_allocate(generator, &generator->values, count * plan->rule->items->rule->type->size), count};
    generator->list_depth++;
    bool rendered = list.items && render_elements(generator, plan, &list);
    generator->list_depth--;
    memcpy(value, &list, sizeof list);
    return rendered;
}
