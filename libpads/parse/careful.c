/* Base types, calls, expressions and the constructs that wrap one type. */
#include "parse/careful.h"

pads_evaluation pads_evaluate(pads_careful *parser, const pads_expression *expression, void *result) {
    pads_input *in = parser->in;
    for (size_t i = 0; i < expression->use_count; i++)
        if (!pads_use_is_sound(&expression->uses[i], parser->slots))
            return PADS_UNSOUND;
    if (in->trouble || !pads_spend(in, parser->at, 1))
        return PADS_UNSOUND;
    if (expression->evaluate(in, parser->slots, result))
        return PADS_EVALUATED;
    in->fault.at = in->fault.limit = parser->at;
    in->fault.text = pads_string_of(expression->source);
    return in->trouble ? PADS_UNSOUND : PADS_UNDEFINED;
}

static bool compute(pads_careful *parser, const pads_expression *expression, void *result, void *value, pads_pd *pd) {
    pads_evaluation evaluation = pads_evaluate(parser, expression, result);
    if (evaluation == PADS_UNSOUND)
        pads_leave_missing(parser, pd->rule, value, pd);
    else if (evaluation == PADS_UNDEFINED)
        pads_give_up(parser, value, pd, PADS_SEM, parser->in->fault);
    return evaluation == PADS_EVALUATED;
}

/* In text, the next literal can still be found. */
bool pads_prepare(pads_careful *parser, const pads_expression *expression, void *result, void *value, pads_pd *pd) {
    bool prepared = compute(parser, expression, result, value, pd);
    parser->abandoned |= !prepared && parser->in->binary;
    return prepared;
}

const pads_arg *pads_prepare_arguments(pads_careful *parser, pads_arg room[PADS_MAX_ARGS], void *value, pads_pd *pd) {
    const pads_rule *rule = pd->rule;
    if (!rule->arguments)
        return rule->args ? rule->args : room;
    for (size_t i = 0; i < rule->argument_count; i++) {
        room[i] = rule->args[i];
        if (rule->arguments[i] && !pads_prepare(parser, rule->arguments[i], &room[i], value, pd))
            return NULL;
    }
    return room;
}

static void parse_base(pads_careful *parser, void *value, pads_pd *pd) {
    pads_input *in = parser->in;
    pads_arg room[PADS_MAX_ARGS];
    const pads_arg *args = pd->rule->arguments ? pads_prepare_arguments(parser, room, value, pd) : pd->rule->args;
    if (pd->code != PADS_GOOD)
        return;
    pd->branch = (uint16_t)in->bit;
    const char *end = pd->rule->base->read(in, parser->at, args, value);
    if (end) {
        pd->end = parser->at = end;
        return;
    }
    parser->at = in->resume ? in->resume : parser->at;
    parser->abandoned |= in->truncated || (in->binary && !in->resume);
    pads_give_up(parser, value, pd, PADS_SYN, in->fault);
}

/* An argument that reads a failed field leaves its parameter unsound, and only what reads that is missing. */
static pads_slot *evaluate_arguments(pads_careful *parser, const pads_rule *call, bool *undefined) {
    static const pads_pd unsound = {.code = PADS_MISSING, .broken = true};
    pads_slot *slots = pads_input_allocate(parser->in, call->slot_count * sizeof *slots);
    for (size_t i = 0; slots && i < call->argument_count; i++) {
        void *argument = pads_input_allocate(parser->in, call->arguments[i]->size);
        pads_evaluation evaluation = *undefined ? PADS_UNSOUND : pads_evaluate(parser, call->arguments[i], argument);
        *undefined |= evaluation == PADS_UNDEFINED;
        slots[i] = (pads_slot){argument, evaluation == PADS_EVALUATED ? NULL : &unsound};
    }
    return slots;
}

pads_slot *pads_enter_call(pads_careful *parser, const pads_rule *call) {
    bool undefined = false;
    return evaluate_arguments(parser, call, &undefined);
}

static void parse_call(pads_careful *parser, void *value, pads_pd *pd) {
    const pads_rule *call = pd->rule;
    pads_input *in = parser->in;
    pads_slot *outer = parser->slots;
    bool undefined = false;
    pads_slot *slots = call->slot_count ? evaluate_arguments(parser, call, &undefined) : NULL;
    if (undefined) {
        parser->abandoned |= in->binary;
        pd->rule = pads_rule_body(call);
        pads_give_up(parser, value, pd, PADS_SEM, in->fault);
        return;
    }
    bool entered = call->is_recursive ? pads_descend(in, parser->at) : pads_spend(in, parser->at, 1);
    parser->slots = slots;
    pads_careful_parse(parser, call->items->rule, value, pd);
    parser->slots = outer;
    in->depth -= entered && call->is_recursive;
}

/* Parses the one item of a wrapper, and binds its variable. */
static bool parse_inner(pads_careful *parser, void *value, pads_pd *pd) {
    if (pads_pd_reserve(parser, pd, 1))
        pads_parse_item(parser, value, pd, 0);
    return pd->count > 0 && !pd->parts->broken && (!parser->trying || pd->parts->code == PADS_GOOD);
}

void pads_check_constraint(pads_careful *parser, pads_pd *pd) {
    bool holds = true;
    pads_evaluation evaluation = pads_evaluate(parser, pd->rule->expression, &holds);
    bool is_legible = !parser->in->binary && pd->begin < parser->at;
    pads_fault broken = {
        .message = is_legible ? "{value} breaks the constraint `{code}`" : "the constraint `{code}` does not hold",
        .text = pads_string_of(pd->rule->expression->source),
        .at = pd->begin,
        .limit = parser->at,
    };
    if (evaluation == PADS_UNDEFINED)
        broken.message = parser->in->fault.message;
    if (evaluation == PADS_UNDEFINED || !holds)
        pads_blame(parser, pd, PADS_SEM, broken);
}

static void parse_where(pads_careful *parser, void *value, pads_pd *pd) {
    if (parse_inner(parser, value, pd))
        pads_check_constraint(parser, pd);
    pads_pd_end(parser, pd);
}

static void parse_map(pads_careful *parser, void *value, pads_pd *pd) {
    if (!parse_inner(parser, value, pd)) {
        memset(value, 0, pd->rule->type->size);
        pd->has_value = false;
    } else if (!compute(parser, pd->rule->expression, value, value, pd)) {
        return;
    }
    pads_pd_end(parser, pd);
}

static void parse_try(pads_careful *parser, void *value, pads_pd *pd) {
    if (!pads_pd_reserve(parser, pd, 1))
        return;
    bool found = pads_careful_try(parser, pd->rule->items->rule, value, pd->parts);
    pads_spend(parser->in, parser->at, (size_t)(parser->at - pd->begin));
    parser->at = pd->begin;
    if (found)
        pd->count = 1;
    else
        pads_pass_on_failure(parser, value, pd);
}

static void parse_scan(pads_careful *parser, void *value, pads_pd *pd) {
    const char *found = pads_seek(parser, (pads_search){pd->rule->items->rule, NULL, parser->in->in_line, false});
    if (!found) {
        pads_give_up(parser, value, pd, PADS_SYN,
                     pads_fault_at(parser, pd->begin, "what Pscan looks for is nowhere in {found}"));
        return;
    }
    parser->at = found;
    parse_inner(parser, value, pd);
    pads_pd_end(parser, pd);
}

static void parse_both(pads_careful *parser, void *value, pads_pd *pd) {
    const char *longest = pd->begin;
    bool abandoned = false;
    if (!pads_pd_reserve(parser, pd, pd->rule->item_count))
        return;
    while (pd->count < pd->rule->item_count &&
           (!parser->trying || pd->count == 0 || pd->parts[pd->count - 1].code == PADS_GOOD)) {
        pads_regain_place(parser, pd->begin);
        pads_parse_item(parser, value, pd, pd->count);
        pads_spend(parser->in, parser->at, (size_t)(parser->at - pd->begin));
        longest = parser->at > longest ? parser->at : longest;
        abandoned |= parser->abandoned;
    }
    parser->at = longest;
    parser->abandoned = abandoned;
    pads_pd_end(parser, pd);
}

static void parse_computed(pads_careful *parser, void *value, pads_pd *pd) {
    compute(parser, pd->rule->expression, value, value, pd);
}

static void parse_construct(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd) {
    static void (*const parsers[])(pads_careful *, void *, pads_pd *) = {
        [PADS_RULE_BASE] = parse_base,
        [PADS_RULE_CALL] = parse_call,
        [PADS_RULE_SEQUENCE] = pads_parse_sequence,
        [PADS_RULE_BOTH] = parse_both,
        [PADS_RULE_OVERLAY] = pads_parse_overlay,
        [PADS_RULE_CHOICE] = pads_parse_choice,
        [PADS_RULE_SWITCH] = pads_parse_switch,
        [PADS_RULE_OPTION] = pads_parse_option,
        [PADS_RULE_LIST] = pads_parse_list,
        [PADS_RULE_ARRAY] = pads_parse_list,
        [PADS_RULE_UNTIL] = pads_parse_list,
        [PADS_RULE_WHERE] = parse_where,
        [PADS_RULE_SIZED] = pads_parse_sized,
        [PADS_RULE_CELL] = pads_parse_cell,
        [PADS_RULE_MAP] = parse_map,
        [PADS_RULE_TRY] = parse_try,
        [PADS_RULE_SCAN] = parse_scan,
        [PADS_RULE_COMPUTE] = parse_computed,
    };
    bool was_undecided = parser->undecided;
    parser->undecided = false;
    parsers[rule->kind](parser, value, pd);
    if (parser->undecided) {
        pads_pd_begin(pd, rule, parser->at = pd->begin);
        parser->undecided = false;
        parser->abandoned = parser->in->binary;
        pads_leave_missing(parser, rule, value, pd);
    }
    parser->undecided |= was_undecided;
}

bool pads_careful_parse(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd) {
    while (pads_is_mere_name(rule) && !parser->abandoned && pads_spend(parser->in, parser->at, 1))
        rule = rule->items->rule;
    pads_pd_begin(pd, rule, parser->at);
    if (PADS_UNLIKELY(parser->abandoned || parser->in->trouble)) {
        parser->abandoned = true;
        pd->rule = NULL;
        pads_leave_missing(parser, rule, value, pd);
    } else {
        parse_construct(parser, rule, value, pd);
    }
    return pd->code == PADS_GOOD && !parser->in->trouble;
}

bool pads_careful_try(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd) {
    const char *start = parser->at;
    unsigned bit = parser->in->bit;
    bool was_trying = parser->trying;
    bool was_abandoned = parser->abandoned;
    parser->trying = true;
    parser->abandoned = false;
    bool good = pads_careful_parse(parser, rule, value, pd);
    parser->trying = was_trying;
    parser->abandoned = was_abandoned;
    if (!good) {
        pads_spend(parser->in, parser->at, (size_t)(parser->at - start) + 1);
        parser->failure.start = parser->at = start;
        parser->in->bit = bit;
    }
    return good;
}

const char *pads_careful_match(pads_careful *parser, const pads_rule *rule, const char *at) {
    pads_input *in = parser->in;
    if (rule->is_literal && pads_rule_is_plain(rule)) {
        const char *end = pads_read_plain(in, rule, at, NULL);
        if (!end)
            parser->failure = (pads_failure){in->fault, at, at, NULL};
        return end;
    }
    const char *start = parser->at;
    pads_failure given_up = parser->given_up;
    pads_arena_mark mark = pads_arena_here(in->arena);
    pads_pd pd;
    parser->at = at;
    const char *end =
        pads_careful_try(parser, rule, pads_input_allocate(in, rule->type->size), &pd) ? parser->at : NULL;
    parser->at = start;
    parser->given_up = given_up;
    parser->failure.verdict = NULL;
    if (end || !parser->failure.fault.text.data)
        pads_arena_rewind(in->arena, mark);
    return end;
}
