/* How errors get into descriptors, and to which field stray text is charged. */
#include "parse/careful.h"

#include "base/scan.h"

/* Enough for what a message shows. */
enum { BYTES_SHOWN = 100, BINARY_BYTES_SHOWN = 8 };

void pads_pd_end(const pads_careful *parser, pads_pd *pd) {
    pd->end = parser->at;
    bool is_good = pd->code == PADS_GOOD;
    for (uint32_t i = 0; is_good && i < pd->count; i++)
        is_good = pd->parts[i].code == PADS_GOOD;
    if (!is_good && parser->trying)
        pd->code = PADS_NEST;
    else if (!is_good)
        pads_pd_settle(pd);
}

pads_notes *pads_pd_notes(pads_careful *parser, pads_pd *pd) {
    pads_notes *notes = (pads_notes *)pd->notes;
    if (!notes && (notes = pads_input_allocate(parser->in, sizeof *notes)))
        *notes = (pads_notes){0};
    pd->notes = notes;
    return notes;
}

pads_fault pads_fault_at(const pads_careful *parser, const char *at, const char *message) {
    return (pads_fault){.message = message, .at = at, .limit = parser->in->end, .is_binary = parser->in->binary};
}

/* Asks for the bytes that the message will show, so that it does not depend on how many have arrived. */
static const char *shown_end(pads_input *in, pads_fault fault) {
    const char *end = fault.at;
    for (size_t left = in->binary ? BINARY_BYTES_SHOWN : BYTES_SHOWN; left > 0; left--) {
        if (end == in->end)
            pads_touch_end(in);
        if (end >= fault.limit)
            break;
        if (!in->binary && (*end == '\n' || *end == '\r'))
            return end + 1;
        end++;
    }
    return end;
}

/* A surprise right after a quoted value that crossed a line suggests that its quote was never closed. */
static void suspect_quote_before(pads_careful *parser, const char *surprise) {
    pads_string quoted = parser->in->crossing;
    if (!parser->trying && !parser->suspect && quoted.data && surprise == quoted.data + quoted.length)
        parser->suspect = quoted.data;
}

void pads_blame(pads_careful *parser, pads_pd *pd, pads_code code, pads_fault fault) {
    pads_input *in = parser->in;
    pd->code = code;
    if (!fault.window && fault.limit == in->end)
        fault.window = parser->window;
    if (parser->trying) {
        parser->failure.fault = fault;
        parser->failure.verdict = NULL;
        parser->failure.reach = fault.at > parser->at ? fault.at : parser->at;
        return;
    }
    if (code == PADS_SYN) {
        fault.limit = shown_end(in, fault);
        suspect_quote_before(parser, fault.at);
    }
    pads_notes *notes = pads_pd_notes(parser, pd);
    if (notes) {
        notes->code = code;
        notes->fault = fault;
    }
}

static void drop_value(const pads_rule *rule, void *value, pads_pd *pd) {
    if (value && rule->type->kind != PADS_UNIT)
        memset(value, 0, rule->type->size);
    pd->has_value = false;
    pd->broken = true;
    pd->count = 0;
}

void pads_give_up(pads_careful *parser, void *value, pads_pd *pd, pads_code code, pads_fault fault) {
    if (code == PADS_SYN)
        suspect_quote_before(parser, pd->begin);
    pads_blame(parser, pd, code, fault);
    drop_value(pd->rule, value, pd);
    pd->errors = 1;
    pd->end = parser->at;
}

void pads_pass_on_failure(pads_careful *parser, void *value, pads_pd *pd) {
    if (parser->trying)
        pd->code = PADS_NEST;
    else
        pads_give_up(parser, value, pd, PADS_SYN, parser->failure.fault);
}

void pads_leave_missing(pads_careful *parser, const pads_rule *rule, void *value, pads_pd *pd) {
    drop_value(rule, value, pd);
    pd->code = PADS_MISSING;
    pd->end = parser->at;
    parser->undecided |= parser->trying;
    if (parser->trying)
        parser->failure = (pads_failure){
            pads_fault_at(parser, parser->at, "this depends on a field that did not parse"), NULL, parser->at, NULL};
}

/* Of different trials that got nowhere, none explains anything: that leaves no message. */
void pads_note_given_up(pads_careful *parser, const char *start) {
    pads_failure *best = &parser->given_up;
    const pads_failure *latest = &parser->failure;
    if (best->start != start || latest->reach > best->reach)
        *best = (pads_failure){latest->fault, start, latest->reach, NULL};
    else if (best->reach == start &&
             (best->fault.message != latest->fault.message || !pads_string_equal(best->fault.text, latest->fault.text)))
        best->fault.message = NULL;
}

pads_fault pads_likelier_fault(const pads_careful *parser, const char *at, pads_fault fault) {
    return parser->given_up.start == at && parser->given_up.reach > at ? parser->given_up.fault : fault;
}

/* The part whose end is the end of `pd`, or NULL. Nothing that follows a window belongs to its content. */
static pads_pd *last_part(const pads_pd *pd) {
    if (pd->count == 0 || (pd->notes && pd->notes->stray))
        return NULL;
    pads_rule_kind kind = pd->rule->kind;
    if (kind == PADS_RULE_SIZED || kind == PADS_RULE_CELL || kind == PADS_RULE_BOTH || kind == PADS_RULE_OVERLAY)
        return NULL;
    pads_pd *part = &pd->parts[pd->count - 1];
    while (kind == PADS_RULE_SEQUENCE && part > pd->parts && (!part->rule || part->rule->kind == PADS_RULE_COMPUTE))
        part--;
    return part->end == pd->end && kind != PADS_RULE_TRY ? part : NULL;
}

bool pads_is_adrift(const pads_pd *pd) {
    for (const pads_pd *part = NULL; (part = last_part(pd)); pd = part)
        if (pd->notes && pd->notes->code == PADS_SYN)
            return true;
    return !pd->has_value || (pd->notes && pd->notes->code == PADS_SYN);
}

static void note_stray(pads_careful *parser, pads_pd *pd, const char *end) {
    pads_notes *notes = pads_pd_notes(parser, pd);
    if (notes && !notes->stray)
        notes->stray = pd->end;
    pd->end = end;
}

/* The parts after the last one that consumed are empty, and stay at the end. */
static void move_end(pads_pd *pd, pads_pd *last, const char *end) {
    for (pads_pd *later = last + 1; later < pd->parts + pd->count; later++)
        later->begin = later->end = end;
    pd->end = end;
}

static void extend(pads_careful *parser, pads_pd *pd, const char *end) {
    pads_pd *part = pd->notes && pd->notes->code == PADS_SYN ? NULL : last_part(pd);
    if (part) {
        extend(parser, part, end);
        move_end(pd, part, end);
    } else {
        note_stray(parser, pd, end);
    }
}

static void charge_field(pads_careful *parser, pads_pd *pd, const char *end, pads_fault fault);

/* Charges the last field or element inside `pd`. False if it ends in none. */
static bool charge_within(pads_careful *parser, pads_pd *pd, const char *end, pads_fault fault) {
    pads_pd *part = last_part(pd);
    int32_t member = part ? pads_pd_item(pd, (size_t)(part - pd->parts))->member : PADS_NOT_STORED;
    if (member == PADS_NOT_STORED)
        return false;
    if (member >= 0 && pd->rule->kind != PADS_RULE_OPTION && !pads_rule_is_datatype(pd->rule))
        charge_field(parser, part, end, fault);
    else if (!charge_within(parser, part, end, fault))
        return false;
    move_end(pd, part, end);
    if (pd->rule->kind == PADS_RULE_WHERE && pd->notes)
        pads_pd_notes(parser, pd)->code = PADS_GOOD;
    pads_pd_settle(pd);
    return true;
}

/* Whether a value has fields or elements, which stay good when stray text follows it. */
static bool has_fields(const pads_pd *pd) {
    pads_kind kind = pd->rule->type->kind;
    if (kind != PADS_OPTION && kind != PADS_DATATYPE)
        return kind >= PADS_RECORD;
    const pads_pd *payload = pads_pd_part(pd, 0);
    return payload && payload->has_value && has_fields(payload);
}

static void charge_field(pads_careful *parser, pads_pd *pd, const char *end, pads_fault fault) {
    if (charge_within(parser, pd, end, fault))
        return;
    note_stray(parser, pd, end);
    pads_blame(parser, pd, PADS_SYN, fault);
    pd->has_value = has_fields(pd);
    pads_pd_settle(pd);
}

void pads_charge(pads_careful *parser, pads_pd *pd, const char *end, pads_fault fault) {
    if (pads_is_adrift(pd)) {
        extend(parser, pd, end);
        return;
    }
    suspect_quote_before(parser, pd->end);
    /* If something optional was tried here in vain, its failure says more than "unexpected text" does. */
    if (parser->given_up.start == pd->end && parser->given_up.fault.message)
        fault = parser->given_up.fault;
    if (fault.at < end && fault.limit > end)
        fault.limit = end;
    charge_field(parser, pd, end, fault);
}

/* The byte that a rule must start with, unless it starts with a line end; -1 if that is not known. */
static int first_byte(const pads_rule *rule) {
    if (!rule)
        return '\n';
    bool is_known = rule->base == &pads_base_literal && !rule->arguments && rule->args->text.length > 0;
    return is_known ? (unsigned char)*rule->args->text.data : -1;
}

const char *pads_seek(pads_careful *parser, pads_search search) {
    pads_input *in = parser->in;
    int first = first_byte(search.first), second = first_byte(search.second);
    for (const char *at = parser->at; pads_spend(in, at, 1) && !in->trouble; at++) {
        if (first >= 0 && second >= 0) {
            const char *from = at;
            at = pads_find_any_of_four(from, in->end, (char)first, (char)second, '\n', '\r');
            pads_spend(in, at, (size_t)(at - from));
        }
        if ((search.first && pads_careful_match(parser, search.first, at)) ||
            (search.second && pads_careful_match(parser, search.second, at)))
            return at;
        if (pads_at_end(in, at))
            return search.end_counts ? at : NULL;
        if (search.within_line && !in->binary && pads_line_end_length(in, at))
            break;
    }
    return NULL;
}
