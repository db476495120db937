/* `&`, Poverlay and Ptry, where one text has to suit several types. */
#include "generate/generator.h"

/* Replaces the node's text with as much of `text` as its rule takes, if that parses. */
static bool adopt(pads_generator *generator, pads_plan *plan, pads_string text, void *value) {
    text = pads_generator_keep(generator, &generator->values, text);
    generator->log.length = 0;
    pads_narrow(&generator->parser.in, text.data + text.length);
    pads_careful careful;
    pads_careful_begin(&careful, &generator->parser, generator->careful.slots, text.data);
    pads_pd *pd = pads_generator_allocate(generator, &generator->values, sizeof *pd);
    if (!pd || !pads_careful_try(&careful, plan->rule, value, pd))
        return false;
    generator->log.length = 0;
    generator->text.length = plan->begin + (size_t)(careful.at - text.data);
    return true;
}

/* Its decision is the view that leads: that one's text is used, and the others must parse it. Where they need more,
 * the end of the longest text is added. */
bool pads_render_views(pads_generator *generator, pads_plan *plan, void *value) {
    const pads_rule *rule = plan->rule;
    if (!plan->is_decided)
        plan->number = (pads_real)pads_random_below(&generator->random, rule->item_count);
    plan->is_decided = true;
    pads_string leading = {"", 0}, longest = leading;
    pads_plan *child = NULL;
    for (size_t i = 0; i < rule->item_count; i++) {
        if (!(child = pads_render_item(generator, plan, child, &rule->items[i], value)))
            return false;
        pads_string text = pads_generator_keep(generator, &generator->values, pads_text_from(generator, plan->begin));
        generator->text.length = plan->begin;
        leading = i == (size_t)plan->number ? text : leading;
        longest = text.length > longest.length ? text : longest;
    }
    pads_buffer_put_string(&generator->text, leading);
    if (rule->kind == PADS_RULE_BOTH && adopt(generator, plan, leading, value))
        return true;
    pads_buffer_append(&generator->text, longest.data + leading.length, longest.length - leading.length);
    if (adopt(generator, plan, pads_text_from(generator, plan->begin), value))
        return true;
    pads_reading *reading = pads_take_reading(generator, plan, 1);
    if (!reading)
        return pads_resume_at(generator, NULL);
    reading->sources[reading->source_count++] = plan;
    return pads_insist(generator, plan, NULL,
                       rule->kind == PADS_RULE_BOTH ? "found no text that suits both sides of `&`"
                                                    : "found no text that suits a view of the Poverlay",
                       (pads_string){0});
}

/* Its decision is whether its text is stamped over what follows, which may suit it better as it is. */
bool pads_render_try(pads_generator *generator, pads_plan *plan, void *value) {
    if (!plan->is_decided)
        plan->number = !pads_one_in(&generator->random, 3);
    plan->is_decided = true;
    if (!pads_render_item(generator, plan, NULL, plan->rule->items, value))
        return false;
    plan->text = pads_generator_keep(generator, &generator->plans, pads_text_from(generator, plan->begin));
    generator->text.length = plan->begin;
    generator->lookahead = plan->rule->type->kind == PADS_STRING ? plan : NULL;
    return true;
}

void pads_stamp_lookaheads(pads_generator *generator, const pads_plan *plan) {
    pads_rule_kind kind = plan->rule->kind;
    if (kind == PADS_RULE_TRY && plan->number != 0) {
        size_t room = generator->text.length - plan->begin;
        memcpy(generator->text.data + plan->begin, plan->text.data,
               room < plan->text.length ? room : plan->text.length);
    } else if (kind != PADS_RULE_TRY && kind != PADS_RULE_BOTH && kind != PADS_RULE_OVERLAY) {
        PADS_EACH_RENDERED (child, plan)
            pads_stamp_lookaheads(generator, child);
    }
}
