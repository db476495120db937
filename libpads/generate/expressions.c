/* Evaluating the expressions of a node, and noting where their results came from. */
#include "generate/generator.h"

enum { WISHES_FOR_A_COUNT = 8 };

/* The child that holds a field of a node's value, or all of that value; or NULL. */
static pads_plan *child_with(const pads_plan *plan, uint32_t field) {
    if (!plan->rule)
        return plan->readings->source_count == 1 && !plan->readings->comparison_count ? plan->readings->sources[0]
                                                                                      : NULL;
    if (plan->rule->kind == PADS_RULE_MAP || plan->rule->kind == PADS_RULE_BOTH ||
        plan->rule->kind == PADS_RULE_OVERLAY)
        return NULL;
    PADS_EACH_RENDERED (child, plan)
        if (child->item && (child->item->member == PADS_STORED_WHOLE || child->item->member == (int32_t)field))
            return child;
    return NULL;
}

/* The smallest node that is known to hold what a use reads. */
static pads_plan *source_of(const pads_generator *generator, const pads_use *use) {
    pads_plan *source = generator->origins[use->slot];
    for (uint32_t i = 0; source && i < use->depth;) {
        pads_plan *child = child_with(source, use->fields[i]);
        if (!child)
            break;
        i += source->rule && child->item->member != PADS_STORED_WHOLE;
        source = child;
    }
    return source;
}

pads_reading *pads_take_reading(pads_generator *generator, pads_plan *plan, size_t most_sources) {
    pads_string log = pads_generator_keep(generator, &generator->values, pads_buffer_string(&generator->log));
    pads_reading *reading = pads_generator_allocate(generator, &generator->values, sizeof *reading);
    pads_plan **sources = pads_generator_allocate(generator, &generator->values, most_sources * sizeof *sources);
    generator->out_of_memory |= (generator->parser.in.trouble & PADS_NO_MEMORY) != 0;
    generator->log.length = 0;
    if (!reading || !sources)
        return NULL;
    *reading = (pads_reading){sources, 0, (const void *)log.data, log.length / sizeof(pads_comparison), plan->readings};
    return plan->readings = reading;
}

bool pads_read_expression(pads_generator *generator, pads_plan *plan, const pads_expression *expression, void *result) {
    pads_input *in = &generator->parser.in;
    pads_restart(in, generator->text.data);
    bool is_defined = expression->evaluate(in, generator->careful.slots, result);
    pads_reading *reading = pads_take_reading(generator, plan, expression->use_count);
    if (!reading)
        return pads_resume_at(generator, NULL);
    for (size_t i = 0; i < expression->use_count; i++) {
        pads_plan *source = source_of(generator, &expression->uses[i]);
        if (source)
            reading->sources[reading->source_count++] = source;
    }
    return is_defined || pads_insist(generator, plan, NULL, "found no values for which `{code}` can be computed",
                                     pads_string_of(expression->source));
}

static bool settle_count(pads_generator *generator, pads_plan *plan, const pads_expression *expression, int64_t count,
                         uint64_t usual) {
    if (count >= 0 && (uint64_t)count <= usual)
        return true;
    pads_goal goal = {(pads_real)count, (pads_real)pads_random_between(&generator->random, 1, usual / 2)};
    if (count < 0 || count > PADS_LONGEST_PLAN)
        return pads_insist(generator, plan, &goal, "found no values that make `{code}` a count of a million or less",
                           pads_string_of(expression->source));
    return !pads_wish(generator, plan, &goal, WISHES_FOR_A_COUNT);
}

bool pads_read_arguments_of(pads_generator *generator, pads_plan *plan, uint64_t usual, pads_arg args[PADS_MAX_ARGS]) {
    const pads_rule *rule = plan->rule;
    for (size_t i = 0; i < rule->argument_count; i++) {
        const pads_expression *expression = rule->arguments ? rule->arguments[i] : NULL;
        args[i] = rule->args[i];
        if (!expression)
            continue;
        if (!pads_read_expression(generator, plan, expression, &args[i]) ||
            (expression->is_count && usual && !settle_count(generator, plan, expression, args[i].number, usual)))
            return false;
    }
    return true;
}
