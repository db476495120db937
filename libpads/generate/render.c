/* Rendering: the loop that resumes it, and the constructs that need no file of their own. */
#include "generate/draw.h"

enum { MOST_MEMORY = 256 << 20, STEPS_BETWEEN_WEIGHINGS = 256 };

pads_plan *pads_render_child(pads_generator *generator, pads_plan *plan, pads_plan *previous, const pads_rule *rule,
                             const pads_item *item, void *place) {
    pads_plan *child = pads_plan_child(generator, plan, previous, rule, item);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it takes the address of a member for NULL. */
    generator->out_of_memory |= !place;
    generator->resume = NULL;
    if (!child || !place || !pads_render(generator, child, place))
        return NULL;
    plan->rendered++;
    if (item && item->slot != PADS_NO_SLOT) {
        pads_bind(&generator->careful, item, place, NULL);
        generator->origins[item->slot] = child;
    }
    return child;
}

pads_plan *pads_render_item(pads_generator *generator, pads_plan *plan, pads_plan *previous, const pads_item *item,
                            void *value) {
    void *place = pads_item_place(&generator->careful, plan->rule, item, value);
    return pads_render_child(generator, plan, previous, item->rule, item, place);
}

static bool render_sequence(pads_generator *generator, pads_plan *plan, void *value) {
    pads_plan *child = NULL;
    for (size_t i = 0; i < plan->rule->item_count; i++)
        if (!(child = pads_render_item(generator, plan, child, &plan->rule->items[i], value)))
            return false;
    return true;
}

/* Each parameter gets a node of its own, so that what reads one is led only to the decisions behind that one. */
static bool pass_arguments(pads_generator *generator, pads_plan *call, pads_slot *slots, pads_plan **origins) {
    for (size_t i = 0; i < call->rule->argument_count; i++) {
        const pads_expression *expression = call->rule->arguments[i];
        void *argument = pads_generator_allocate(generator, &generator->values, expression->size);
        origins[i] = pads_generator_allocate(generator, &generator->values, sizeof(pads_plan));
        if (!argument || !origins[i])
            return pads_resume_at(generator, NULL);
        if (!pads_read_expression(generator, call, expression, argument))
            return false;
        slots[i].value = argument;
        origins[i]->readings = call->readings;
        call->readings = NULL;
    }
    return true;
}

static bool render_call(pads_generator *generator, pads_plan *plan, void *value) {
    const pads_rule *rule = plan->rule;
    if (rule->is_recursive && generator->depth >= generator->deepest) {
        generator->wants_depth = true;
        return pads_give_up_on(generator, plan, "found no way to end the recursion", (pads_string){0});
    }
    pads_slot *outer_slots = generator->careful.slots;
    pads_plan **outer_origins = generator->origins;
    pads_slot *slots = pads_generator_allocate(generator, &generator->values, rule->slot_count * sizeof *slots);
    pads_plan **origins = pads_generator_allocate(generator, &generator->values, rule->slot_count * sizeof *origins);
    if (!slots || !origins)
        return pads_resume_at(generator, NULL);
    if (!pass_arguments(generator, plan, slots, origins))
        return false;
    generator->careful.slots = slots;
    generator->origins = origins;
    generator->depth += rule->is_recursive;
    bool rendered = render_sequence(generator, plan, value);
    generator->depth -= rule->is_recursive;
    generator->careful.slots = outer_slots;
    generator->origins = outer_origins;
    return rendered;
}

/* The node's decision among `count`, which are equally likely. */
static uint32_t decide(pads_generator *generator, pads_plan *plan, size_t count) {
    if (!plan->is_decided)
        plan->number = (pads_real)pads_random_below(&generator->random, count);
    plan->is_decided = true;
    return (uint32_t)plan->number;
}

static bool render_branch(pads_generator *generator, pads_plan *plan, uint32_t branch, void *value) {
    memcpy(value, &branch, sizeof branch);
    return pads_render_item(generator, plan, NULL, &plan->rule->items[branch], value) != NULL;
}

static bool render_choice(pads_generator *generator, pads_plan *plan, void *value) {
    size_t count = plan->rule->item_count;
    uint32_t branch = decide(generator, plan, count);
    if (render_branch(generator, plan, branch, value))
        return true;
    if (generator->resume || ++plan->tries >= count)
        return false;
    plan->number = (pads_real)((branch + 1) % count);
    return pads_resume_at(generator, plan);
}

/* Its decision is the branch that it would like. */
static bool render_switch(pads_generator *generator, pads_plan *plan, void *value) {
    size_t count = plan->rule->item_count;
    uint32_t liked = decide(generator, plan, count);
    int64_t branch = 0;
    if (!pads_read_expression(generator, plan, plan->rule->expression, &branch) ||
        (branch != liked && pads_wish(generator, plan, NULL, 8 + 3 * (unsigned)count)))
        return false;
    if (render_branch(generator, plan, (uint32_t)branch, value))
        return true;
    if (generator->resume)
        return false;
    plan->first = NULL;
    plan->is_decided = false;
    return pads_insist(generator, plan, NULL, NULL, (pads_string){0});
}

static bool render_option(pads_generator *generator, pads_plan *plan, void *value) {
    bool is_view = plan->parent && plan->parent->rule->kind == PADS_RULE_OVERLAY;
    if (is_view && !plan->is_decided) {
        plan->is_decided = true;
        plan->number = 1;
    }
    bool present = *(bool *)value = decide(generator, plan, 4) != 0;
    if (!present || render_sequence(generator, plan, value))
        return true;
    if (generator->resume)
        return false;
    plan->number = 0;
    return pads_resume_at(generator, plan);
}

static bool render_where(pads_generator *generator, pads_plan *plan, void *value) {
    const pads_expression *constraint = plan->rule->expression;
    bool holds = false;
    if (!render_sequence(generator, plan, value) || !pads_read_expression(generator, plan, constraint, &holds))
        return false;
    if (!holds)
        return pads_insist(generator, plan, NULL, "found no value that meets the constraint `{code}`",
                           pads_string_of(constraint->source));
    plan->readings = NULL; /* the value does not depend on them */
    return true;
}

static bool render_sized(pads_generator *generator, pads_plan *plan, void *value) {
    pads_arg args[PADS_MAX_ARGS] = {{0}};
    if (!pads_read_arguments_of(generator, plan, 0, args) || !render_sequence(generator, plan, value))
        return false;
    pads_goal goal = {(pads_real)args[0].number, (pads_real)(generator->text.length - plan->begin)};
    if (goal.actual == goal.wanted)
        return true;
    if (!plan->rule->arguments)
        return pads_insist(generator, plan, &goal, "found no value that fills its Psized", (pads_string){0});
    return pads_insist(generator, plan, &goal, "found no value that fills `Psized({code})`",
                       pads_string_of(plan->rule->arguments[0]->source));
}

/* Its decision is 0 for quotes that are not needed. */
static bool render_cell(pads_generator *generator, pads_plan *plan, void *value) {
    pads_arg args[PADS_MAX_ARGS];
    if (!pads_read_arguments_of(generator, plan, 0, args) || !render_sequence(generator, plan, value))
        return false;
    pads_string content = pads_generator_keep(generator, &generator->values, pads_text_from(generator, plan->begin));
    generator->text.length = plan->begin;
    pads_string style = decide(generator, plan, 16) == 0 ? pads_string_of("\"\"") : (pads_string){0};
    return pads_base_cell.write(&generator->out, args, &content, style) ||
           pads_give_up_on(generator, plan, generator->out.refusal, (pads_string){0});
}

/* Now and then a comparison in it is made to go the other way, so that sentinels and rare cases occur. */
static bool render_computed(pads_generator *generator, pads_plan *plan, void *value) {
    if (!render_sequence(generator, plan, value) ||
        !pads_read_expression(generator, plan, plan->rule->expression, value))
        return false;
    return !plan->readings->comparison_count || decide(generator, plan, 4) != 0 || !pads_wish(generator, plan, NULL, 1);
}

static bool render_scan(pads_generator *generator, pads_plan *plan, void *value) {
    if (!plan->is_decided)
        plan->text = pads_draw_filler(generator);
    plan->is_decided = true;
    pads_buffer_put_string(&generator->text, plan->text);
    return render_sequence(generator, plan, value);
}

static bool spend_step(pads_generator *generator) {
    generator->out_of_memory |= generator->text.failed;
    if (generator->out_of_memory ||
        (generator->steps_left % STEPS_BETWEEN_WEIGHINGS == 0 &&
         pads_arena_size(&generator->plans) + pads_arena_size(&generator->values) > MOST_MEMORY))
        generator->steps_left = 0;
    return generator->steps_left > 0 && generator->steps_left--;
}

bool pads_render(pads_generator *generator, pads_plan *plan, void *value) {
    static bool (*const renderers[])(pads_generator *, pads_plan *, void *) = {
        [PADS_RULE_BASE] = pads_render_base,     [PADS_RULE_CALL] = render_call,
        [PADS_RULE_SEQUENCE] = render_sequence,  [PADS_RULE_BOTH] = pads_render_views,
        [PADS_RULE_OVERLAY] = pads_render_views, [PADS_RULE_CHOICE] = render_choice,
        [PADS_RULE_SWITCH] = render_switch,      [PADS_RULE_OPTION] = render_option,
        [PADS_RULE_LIST] = pads_render_list,     [PADS_RULE_ARRAY] = pads_render_list,
        [PADS_RULE_UNTIL] = pads_render_list,    [PADS_RULE_WHERE] = render_where,
        [PADS_RULE_SIZED] = render_sized,        [PADS_RULE_CELL] = render_cell,
        [PADS_RULE_MAP] = render_computed,       [PADS_RULE_TRY] = pads_render_try,
        [PADS_RULE_SCAN] = render_scan,          [PADS_RULE_COMPUTE] = render_computed,
    };
    pads_arena_mark mark = pads_arena_here(&generator->values);
    size_t length = generator->text.length;
    unsigned bit = generator->out.bit;
    plan->begin = length - (bit > 0);
    plan->value = value;
    plan->is_open = true;
    bool rendered = false;
    for (;;) {
        plan->rendered = 0;
        plan->readings = NULL;
        generator->resume = NULL;
        rendered = spend_step(generator) && renderers[plan->rule->kind](generator, plan, value);
        if (rendered || generator->resume != plan)
            break;
        pads_arena_rewind(&generator->values, mark);
        generator->text.length = length;
        generator->out.bit = bit;
    }
    plan->is_open = false;
    plan->end = generator->text.length - (generator->out.bit > 0);
    plan->tries = rendered ? 0 : plan->tries;
    return rendered;
}
