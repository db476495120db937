/* The private side of parse descriptors.
 *
 * A descriptor follows the grammar, not the value. Its `rule` is never a CALL, and its parts are
 *   - for a sequence, `&` or a wrapper such as a constraint: one for each item, literals included;
 *   - for a datatype or a present option: one, for the branch;
 *   - for an overlay: one for each view, each like that of an option;
 *   - for a list: one for each element. Its separators are the bytes between them.
 * A cell with doubled quotes has no parts, since they would describe a copy. A part that an abandoned record never
 * reached has no rule. The `branch` of a base value is the bit of its first byte at which it begins. */
#ifndef PADS_PARSE_DESCRIPTOR_H
#define PADS_PARSE_DESCRIPTOR_H

#include <pads/runtime/grammar.h>

/* What only a few descriptors have. */
typedef struct pads_notes {
    pads_code code; /* of the descriptor's own error; GOOD if it has none */
    pads_fault fault;
    const char *stray; /* unless NULL, the text from here to the descriptor's end is no part of its value */
    const pads_attempt *attempts;
    const void *hidden; /* the value of an item that is not stored, which the printer needs */
} pads_notes;

static inline bool pads_rule_is_list(const pads_rule *rule) {
    return rule->kind == PADS_RULE_LIST || rule->kind == PADS_RULE_ARRAY || rule->kind == PADS_RULE_UNTIL;
}

static inline bool pads_rule_is_datatype(const pads_rule *rule) {
    return rule->kind == PADS_RULE_CHOICE || rule->kind == PADS_RULE_SWITCH;
}

/* A rule behind any calls. */
static inline const pads_rule *pads_rule_body(const pads_rule *rule) {
    while (rule->kind == PADS_RULE_CALL)
        rule = rule->items->rule;
    return rule;
}

static inline bool pads_pd_has_own_error(const pads_pd *pd) { return pd->notes && pd->notes->code != PADS_GOOD; }

/* The item of its rule that a part describes. */
static inline const pads_item *pads_pd_item(const pads_pd *pd, size_t part) {
    return &pd->rule->items[pads_rule_is_list(pd->rule) ? 0 : pd->branch + part];
}

/* Works out the code and the counts from the parts and the descriptor's own error. */
void pads_pd_settle(pads_pd *pd);

/* Whether a use's variable, or its field, has a value that expressions may read. */
bool pads_use_is_sound(const pads_use *use, const pads_slot *slots);

#endif
