#include "parse/descriptor.h"

const char *pads_code_name(pads_code code) {
    static const char *const names[] = {"GOOD", "SYN", "SEM", "NEST", "MISSING"};
    return names[code];
}

/* The codes are declared in the order in which one hides another. */
static pads_code worse(pads_code a, pads_code b) { return a == PADS_GOOD || (b != PADS_GOOD && b < a) ? b : a; }

/* A member is a value of its own. Any other part is the whole, or is a literal or omitted: its error is the whole's. */
static pads_code code_through(const pads_pd *part, int32_t member) {
    if (member == PADS_STORED_WHOLE || part->code == PADS_GOOD)
        return part->code;
    if (member >= 0 || part->errors == 0)
        return PADS_NEST;
    return part->code != PADS_NEST ? part->code : part->broken ? PADS_SYN : PADS_SEM;
}

void pads_pd_settle(pads_pd *pd) {
    pads_code own = pd->notes ? pd->notes->code : PADS_GOOD;
    uint32_t bad_parts = 0;
    pd->code = own;
    pd->broken = own == PADS_SYN;
    for (uint32_t i = 0; i < pd->count; i++) {
        const pads_pd *part = &pd->parts[i];
        if (part->code == PADS_GOOD)
            continue;
        int32_t member = pads_pd_item(pd, i)->member;
        pd->code = worse(pd->code, code_through(part, member));
        pd->broken |= part->broken;
        pd->has_value &= member != PADS_STORED_WHOLE || part->has_value;
        bad_parts += part->errors > 0;
    }
    pd->errors = (own != PADS_GOOD) + (pads_rule_is_list(pd->rule) ? bad_parts > 0 : bad_parts);
    if (pads_type_is_scalar(pd->rule->type) && pd->broken)
        pd->has_value = false;
    if (!pd->has_value && own != PADS_GOOD)
        pd->errors = 1;
    if (!pd->has_value && pd->errors == 0)
        pd->code = PADS_MISSING;
    pd->broken |= !pd->has_value;
}

static const pads_pd *part_stored_as(const pads_pd *pd, int32_t member) {
    for (uint32_t i = member > 0 ? (uint32_t)member : 0; i < pd->count; i++)
        if (pads_pd_item(pd, i)->member == member)
            return &pd->parts[i];
    return NULL;
}

/* The part that has the same value as the whole, or NULL. */
static const pads_pd *wrapped(const pads_pd *pd) {
    bool may_wrap = pd->count > 0 && !pads_rule_is_list(pd->rule) && pads_pd_item(pd, 0)->member < 0;
    for (uint32_t i = 0; may_wrap && i < pd->count && pads_pd_item(pd, i)->member < 0; i++)
        if (pads_pd_item(pd, i)->member == PADS_STORED_WHOLE)
            return &pd->parts[i];
    return NULL;
}

static const pads_pd *innermost(const pads_pd *pd) {
    for (const pads_pd *inner = NULL; (inner = wrapped(pd));)
        pd = inner;
    return pd;
}

const pads_pd *pads_pd_part(const pads_pd *pd, size_t index) {
    if (!pd)
        return NULL;
    pd = innermost(pd);
    if (index >= pd->count)
        return NULL;
    bool by_member =
        pd->rule->kind == PADS_RULE_SEQUENCE || pd->rule->kind == PADS_RULE_BOTH || pd->rule->kind == PADS_RULE_MAP;
    return by_member ? part_stored_as(pd, (int32_t)index) : &pd->parts[index];
}

static const pads_fault *first_fault(const pads_pd *pd, bool in_members) {
    if (pads_pd_has_own_error(pd))
        return &pd->notes->fault;
    for (uint32_t i = 0; i < pd->count; i++) {
        int32_t member = pads_pd_item(pd, i)->member;
        const pads_fault *fault = NULL;
        if (pd->parts[i].errors > 0 && (member < 0 || in_members))
            fault = first_fault(&pd->parts[i], in_members || member == PADS_NOT_STORED);
        if (fault)
            return fault;
    }
    return NULL;
}

const pads_fault *pads_pd_fault(const pads_pd *pd) {
    return pd && (pd->code == PADS_SYN || pd->code == PADS_SEM) ? first_fault(pd, false) : NULL;
}

const pads_attempt *pads_pd_attempts(const pads_pd *pd) {
    pd = pd ? innermost(pd) : NULL;
    return pd && pd->notes ? pd->notes->attempts : NULL;
}

bool pads_use_is_sound(const pads_use *use, const pads_slot *slots) {
    const pads_pd *pd = slots[use->slot].pd;
    for (uint32_t i = 0; i < use->depth && pd && pd->broken && pd->has_value; i++)
        pd = pads_pd_part(pd, use->fields[i]);
    return !pd || !pd->broken;
}
