/* The careful parser follows a description's tables. It builds the values that the optimistic parser builds, and
 * descriptors beside them; it recovers from errors, and explains them. */
#ifndef PADS_PARSE_CAREFUL_H
#define PADS_PARSE_CAREFUL_H

#include "parse/descriptor.h"

/* A datatype that failed in a trial, and its furthest branch. Recovery follows these inwards instead of trying every
 * branch again at every level, which would take quadratic time in a deep tree. */
typedef struct pads_verdict {
    const pads_rule *rule;
    const char *at;
    uint32_t branch;
    const pads_notes *notes;
    const struct pads_verdict *inner;
} pads_verdict;

/* How a trial failed. */
typedef struct pads_failure {
    pads_fault fault;
    const char *start, *reach;
    const pads_verdict *verdict; /* of the outermost datatype that the fault is in, or NULL */
} pads_failure;

typedef struct pads_careful {
    pads_input *in;
    const char *at;
    pads_slot *slots; /* of the named type being parsed */
    bool trace;
    bool trying;    /* the first error ends the parse, and is noted only in `failure` */
    bool abandoned; /* the place in the input is lost, so what follows is missing until something recovers */
    bool undecided; /* a trial needed a value that did not parse, so the construct that made it is missing */
    pads_failure failure;
    pads_failure given_up;     /* the furthest of the last failed trials that made an option absent or ended a list */
    const pads_verdict *ahead; /* of the next datatype that recovery will meet */
    const char *suspect;       /* a quote that crossed a line and was not followed by what was expected */
    const char *window;        /* as in pads_fault, for `in->end` */
    pads_unit unit;            /* where values that are none go */
} pads_careful;

/* Parses `rule` at `at`, and says whether it is good. After any `in->trouble` the results mean nothing. */
bool pads_careful_parse(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd);

/* The same without recovery. On failure `at` is where it was, and `failure` says why. */
bool pads_careful_try(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd);

/* The end of what `rule` matches at `at`, or NULL with a `failure`. It moves and keeps nothing. */
const char *pads_careful_match(pads_careful *parser, const pads_rule *rule, const char *at);

/* The constructs that have files of their own. Each is given a fresh descriptor, and ends it. */
void pads_parse_sequence(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_choice(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_switch(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_option(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_overlay(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_list(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_sized(pads_careful *parser, void *value, pads_pd *pd);
void pads_parse_cell(pads_careful *parser, void *value, pads_pd *pd);

/* As pads_take_plain, but also for a sequence of plain rules. If it fails, only memory has been taken. */
bool pads_take_flat(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd);

/* The steps of a sequence, a call and a constraint, which the root takes one by one around its records. */
void pads_parse_item(pads_careful *parser, void *value, pads_pd *pd, uint32_t index);
pads_slot *pads_enter_call(pads_careful *parser, const pads_rule *call);
void pads_check_constraint(pads_careful *parser, pads_pd *pd);

/* Where an item's value goes, given where its rule's goes. NULL if memory ran out. */
PADS_INLINE void *pads_item_place(pads_careful *parser, const pads_rule *rule, const pads_item *item, void *value) {
    const pads_type *type = item->rule->type;
    if (type->kind == PADS_UNIT)
        return &parser->unit;
    if (item->member == PADS_STORED_WHOLE)
        return value;
    const pads_member *member = item->member >= 0 ? &rule->type->members[item->member] : NULL;
    if (member && !member->boxed)
        return (char *)value + member->offset;
    void *place = pads_input_allocate(parser->in, type->size);
    if (member)
        memcpy((char *)value + member->offset, (void *)&place, sizeof place);
    return place;
}

static inline void pads_bind(pads_careful *parser, const pads_item *item, const void *value, const pads_pd *pd) {
    if (item->slot != PADS_NO_SLOT)
        parser->slots[item->slot] = (pads_slot){value, pd};
}

/* Goes on from a byte at which the place in the input is certain again. */
static inline void pads_regain_place(pads_careful *parser, const char *at) {
    parser->at = at;
    parser->abandoned = false;
    parser->in->bit = 0;
}

typedef enum { PADS_EVALUATED, PADS_UNSOUND, PADS_UNDEFINED } pads_evaluation;

/* UNSOUND: it reads a value that did not parse. UNDEFINED: it has no result, as `in->fault` says. */
pads_evaluation pads_evaluate(pads_careful *parser, const pads_expression *expression, void *result);

/* Evaluates what a value needs before it can be parsed. If that fails, `pd` is ended without a value. */
bool pads_prepare(pads_careful *parser, const pads_expression *expression, void *result, void *value, pads_pd *pd);
/* The same for the arguments of `pd`'s rule; they may be put in `room`. NULL if that fails. */
const pads_arg *pads_prepare_arguments(pads_careful *parser, pads_arg room[PADS_MAX_ARGS], void *value, pads_pd *pd);

/* Building descriptors: faults.c. */
static inline void pads_pd_begin(pads_pd *pd, const pads_rule *rule, const char *at) {
    *pd = (pads_pd){.begin = at, .end = at, .has_value = true, .rule = rule};
}

static inline bool pads_rule_is_plain(const pads_rule *rule) {
    return rule->kind == PADS_RULE_BASE && !rule->arguments;
}

/* A call that binds nothing and cannot come round again. */
static inline bool pads_is_mere_name(const pads_rule *rule) {
    return rule->kind == PADS_RULE_CALL && !rule->slot_count && !rule->is_recursive;
}

/* Whether a rule is a literal that the byte at `at` rules out. */
PADS_INLINE bool pads_is_ruled_out(const pads_input *in, const pads_rule *rule, const char *at) {
    if (at >= in->end || *at <= '\r')
        return false;
    if (rule->sole_byte)
        return *at != rule->sole_byte;
    return rule->base == &pads_base_literal && !rule->arguments && rule->args->text.length > 0 &&
           *at != *rule->args->text.data;
}

/* Whether a rule is a literal of one byte, as most are, and that stands at `at`. */
PADS_INLINE bool pads_is_at_sole_byte(const pads_input *in, const pads_rule *rule, const char *at) {
    return rule->sole_byte && at < in->end && *at == rule->sole_byte;
}

/* Reads a plain rule, which is a base type with constant arguments. */
PADS_INLINE const char *pads_read_plain(pads_input *in, const pads_rule *rule, const char *at, void *value) {
    return pads_is_at_sole_byte(in, rule, at) ? at + 1 : rule->base->read(in, at, rule->args, value);
}

/* Takes a plain rule if it is good. If not, nothing has happened. */
PADS_INLINE bool pads_take_plain(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd) {
    uint16_t bit = (uint16_t)parser->in->bit;
    const char *end = pads_rule_is_plain(rule) ? pads_read_plain(parser->in, rule, parser->at, value) : NULL;
    if (end) {
        *pd = (pads_pd){.begin = parser->at, .end = end, .has_value = true, .branch = bit, .rule = rule};
        parser->at = end;
    }
    return end != NULL;
}

/* Room for parts, which count as they are parsed. False, with the parse abandoned, if memory ran out. */
PADS_INLINE bool pads_pd_reserve(pads_careful *parser, pads_pd *pd, size_t count) {
    pd->parts = pads_input_allocate(parser->in, count * sizeof *pd->parts);
    parser->abandoned |= !pd->parts;
    return pd->parts != NULL;
}

/* Ends a descriptor at `at`. */
void pads_pd_end(const pads_careful *parser, pads_pd *pd);
pads_notes *pads_pd_notes(pads_careful *parser, pads_pd *pd);

/* A fault at `at` with no details yet. */
pads_fault pads_fault_at(const pads_careful *parser, const char *at, const char *message);
/* Gives `pd` an error of its own. */
void pads_blame(pads_careful *parser, pads_pd *pd, pads_code code, pads_fault fault);
/* Ends `pd` at `at` with such an error, and without a value or parts. */
void pads_give_up(pads_careful *parser, void *value, pads_pd *pd, pads_code code, pads_fault fault);
/* The same after a trial has failed, with its `failure`. */
void pads_pass_on_failure(pads_careful *parser, void *value, pads_pd *pd);
/* Ends `pd` without a value or an error. */
void pads_leave_missing(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd);

/* Notes the `failure` of something optional that was tried at `start`. */
void pads_note_given_up(pads_careful *parser, const char *start);
/* The fault of something optional that was tried at `at` and got further, if there is one; or else `fault`. */
pads_fault pads_likelier_fault(const pads_careful *parser, const char *at, pads_fault fault);

/* Whether `pd` ends in a value that failed, so that the text after it is no surprise. */
bool pads_is_adrift(const pads_pd *pd);
/* Adds the text from `pd`'s end to `end` to its last field, as an error unless `pd` is adrift. */
void pads_charge(pads_careful *parser, pads_pd *pd, const char *end, pads_fault fault);

/* The first place from `at` on where one of two rules, either of which may be NULL, matches; or NULL if a line end
 * comes first and the search is `within_line`. With `end_counts` the end of the input is such a place. */
typedef struct pads_search {
    const pads_rule *first, *second;
    bool within_line, end_counts;
} pads_search;

const char *pads_seek(pads_careful *parser, pads_search search);

#endif
