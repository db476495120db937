/* Records and tuples, whose literals are where parsing finds its way again. */
#include "parse/careful.h"

/* The field that stray text before a literal belongs to, or NULL. */
static pads_pd *field_before(const pads_pd *pd, uint32_t index) {
    while (index > 0 && pd->parts[index - 1].rule && pd->parts[index - 1].rule->kind == PADS_RULE_COMPUTE)
        index--;
    return index > 0 && !pd->rule->items[index - 1].rule->is_literal ? &pd->parts[index - 1] : NULL;
}

static void seek_literal(pads_careful *parser, pads_pd *pd, uint32_t index) {
    const pads_rule *literal = pd->rule->items[index].rule;
    pads_pd *part = &pd->parts[index];
    pads_pd *field = field_before(pd, index);
    pads_fault fault = parser->failure.fault;
    const char *found = parser->in->binary ? NULL : pads_seek(parser, (pads_search){literal, NULL, true, false});
    if (found && field) {
        pads_charge(parser, field, found, fault);
        for (pads_pd *computed = field + 1; computed < part; computed++)
            computed->begin = computed->end = found;
        parser->at = found;
        pads_careful_parse(parser, literal, &parser->unit, part);
        return;
    }
    parser->abandoned = !found;
    if (field && pads_is_adrift(field)) {
        pads_careful_parse(parser, literal, &parser->unit, part);
        return;
    }
    pads_pd_begin(part, pads_rule_body(literal), parser->at);
    fault = pads_likelier_fault(parser, parser->at, fault);
    const char *end = found ? pads_careful_match(parser, literal, found) : NULL;
    parser->at = end ? end : parser->at;
    pads_give_up(parser, NULL, part, PADS_SYN, fault);
}

/* A literal that is computed from a failed field is missing, like any other value. */
static bool is_misplaced(pads_careful *parser, const pads_rule *literal, pads_pd *part) {
    bool is_in_place = pads_careful_try(parser, literal, &parser->unit, part);
    bool is_missing = parser->undecided;
    parser->undecided = false;
    parser->abandoned |= is_missing && parser->in->binary;
    return !is_in_place && !is_missing && !parser->in->trouble;
}

void pads_parse_item(pads_careful *parser, void *value, pads_pd *pd, uint32_t index) {
    const pads_item *item = &pd->rule->items[index];
    pads_pd *part = &pd->parts[index];
    void *place = pads_item_place(parser, pd->rule, item, value);
    bool may_seek =
        item->rule->is_literal && pd->rule->kind == PADS_RULE_SEQUENCE && !parser->trying && !parser->abandoned;
    if (!may_seek)
        pads_careful_parse(parser, item->rule, place, part);
    else if (is_misplaced(parser, item->rule, part))
        seek_literal(parser, pd, index);
    if (item->member == PADS_NOT_STORED && place != &parser->unit && pads_pd_notes(parser, part))
        pads_pd_notes(parser, part)->hidden = place;
    pd->count = index + 1;
    pads_bind(parser, item, place, part);
}

/* Most of a bad record is good, and most of that is plain fields and literals. This takes them from `index` on, for
 * as long as they are good, and returns the index of the first other item. */
PADS_INLINE uint32_t take_plain_items(pads_careful *parser, void *value, pads_pd *pd, uint32_t index) {
    if (index == pd->rule->item_count)
        return pd->count = index;
    pads_input *in = parser->in;
    const pads_item *item = pd->rule->items + index, *last = pd->rule->items + pd->rule->item_count;
    const pads_member *members = pd->rule->type->members;
    const char *at = parser->at;
    for (pads_pd *part = pd->parts + index; item < last; item++, part++) {
        const pads_rule *rule = item->rule;
        if (!pads_rule_is_plain(rule) || (item->member < 0 && !rule->is_literal))
            break;
        void *place = item->member < 0 ? NULL : (char *)value + members[item->member].offset;
        uint16_t bit = (uint16_t)in->bit;
        const char *end = pads_read_plain(in, rule, at, place);
        if (!end)
            break;
        *part = (pads_pd){.begin = at, .end = end, .has_value = true, .branch = bit, .rule = rule};
        pads_bind(parser, item, place, part);
        at = end;
    }
    parser->at = at;
    return pd->count = (uint32_t)(item - pd->rule->items);
}

bool pads_take_flat(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd) {
    if (rule->kind != PADS_RULE_SEQUENCE)
        return pads_take_plain(parser, rule, value, pd);
    pads_pd_begin(pd, rule, parser->at);
    bool is_taken =
        pads_pd_reserve(parser, pd, rule->item_count) && take_plain_items(parser, value, pd, 0) == rule->item_count;
    pd->end = parser->at = is_taken ? parser->at : pd->begin;
    return is_taken;
}

void pads_parse_sequence(pads_careful *parser, void *value, pads_pd *pd) {
    bool is_good = true;
    if (!pads_pd_reserve(parser, pd, pd->rule->item_count))
        return;
    if (take_plain_items(parser, value, pd, 0) == pd->rule->item_count) {
        pd->end = parser->at;
        return;
    }
    while (pd->count < pd->rule->item_count && (is_good || !parser->trying)) {
        pads_parse_item(parser, value, pd, pd->count);
        is_good &= pd->parts[pd->count - 1].code == PADS_GOOD;
        if (!parser->abandoned && (is_good || !parser->trying))
            take_plain_items(parser, value, pd, pd->count);
    }
    pads_pd_end(parser, pd);
}
