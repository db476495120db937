/* Plist, Parray and Puntil inside a record. */
#include "parse/limits.h"

typedef struct {
    pads_careful *parser;
    const pads_rule *rule;
    pads_pd *pd;
    char *items;
    size_t size, capacity;
} List;

static bool make_room(List *list) {
    enum { FIRST_CAPACITY = 8 };
    pads_input *in = list->parser->in;
    size_t count = list->pd->count;
    if (count < list->capacity)
        return true;
    list->capacity = count ? 2 * count : FIRST_CAPACITY;
    char *items = pads_input_extend(in, list->items, count * list->size, list->capacity * list->size);
    pads_pd *parts = pads_input_extend(in, list->pd->parts, count * sizeof *parts, list->capacity * sizeof *parts);
    if (!items || !parts)
        return false;
    list->items = items;
    list->pd->parts = parts;
    return true;
}

static void *next_value(const List *list) { return list->items + list->pd->count * list->size; }

static pads_pd *last_pd(const List *list) { return &list->pd->parts[list->pd->count - 1]; }

/* Goes on to the next separator or the terminator, and charges the text before it to the last element.
 * If the line has neither, the record is abandoned. */
static bool resume(List *list, pads_fault fault) {
    pads_careful *parser = list->parser;
    const pads_rule *rule = list->rule;
    const char *found = NULL;
    if (!parser->trying && (rule->separator || rule->terminator))
        found = pads_seek(parser, (pads_search){rule->separator, rule->terminator, true, rule->terminator != NULL});
    if (found && found > parser->at)
        pads_charge(parser, last_pd(list), found, fault);
    else if (!found && (parser->trying || !pads_is_adrift(last_pd(list))))
        pads_blame(parser, list->pd, PADS_SYN, fault);
    if (found)
        pads_regain_place(parser, found);
    parser->abandoned = !found;
    return found != NULL;
}

static bool is_over(const List *list) {
    pads_careful *parser = list->parser;
    const pads_rule *terminator = list->rule->terminator;
    return list->rule->kind == PADS_RULE_LIST &&
           (pads_at_end(parser->in, parser->at) ||
            (terminator && !pads_is_ruled_out(parser->in, terminator, parser->at) &&
             pads_careful_match(parser, terminator, parser->at)));
}

/* False if the list ends instead. */
static bool take_separator(List *list) {
    pads_careful *parser = list->parser;
    if (list->pd->count == 0 || !list->rule->separator)
        return true;
    const char *end = pads_careful_match(parser, list->rule->separator, parser->at);
    pads_fault fault = parser->failure.fault;
    if (!end && list->rule->terminator && list->rule->separator->base == &pads_base_literal)
        fault.message = "expected {text} or the end of the list, found {found}";
    if (!end && resume(list, fault) && !is_over(list))
        end = pads_careful_match(parser, list->rule->separator, parser->at);
    parser->at = end ? end : parser->at;
    return end != NULL;
}

/* Whether nothing separates the elements, and the one before the last ended its line. */
static bool is_made_of_lines(const List *list) {
    const pads_input *in = list->parser->in;
    const pads_pd *last = last_pd(list);
    return !in->binary && !in->in_line && !list->rule->separator && list->rule->kind == PADS_RULE_LIST &&
           last->begin > list->pd->begin && (last->begin[-1] == '\n' || (last->begin[-1] == '\r' && in->cr_ends_line));
}

/* Goes on to the next line that has an element or the terminator, and charges those before it to the last element. */
static bool resume_at_line(List *list, pads_fault fault) {
    pads_careful *parser = list->parser;
    const char *at = last_pd(list)->begin;
    while (!parser->in->trouble && at < parser->at)
        at = pads_next_line(parser->in, at);
    parser->at = at;
    while (!parser->in->trouble && !is_over(list) &&
           (parser->at == last_pd(list)->begin || !pads_careful_match(parser, list->rule->items->rule, parser->at)))
        parser->at = pads_next_line(parser->in, parser->at);
    if (parser->at > last_pd(list)->end)
        pads_charge(parser, last_pd(list), parser->at, fault);
    parser->abandoned = false;
    return !parser->in->trouble;
}

/* Parses and counts an element, and finds the way on if it is bad. False if the list cannot go on. */
static bool add_element(List *list) {
    pads_careful *parser = list->parser;
    if (!make_room(list))
        return false;
    pads_pd *pd = &list->pd->parts[list->pd->count];
    bool good = pads_careful_parse(parser, list->rule->items->rule, next_value(list), pd);
    pads_bind(parser, list->rule->items, next_value(list), pd);
    list->pd->count++;
    if (good || parser->trying || parser->in->trouble)
        return good;
    bool is_stuck = parser->abandoned || (!list->rule->separator && pd->end == pd->begin);
    pads_fault fault = pads_fault_at(parser, parser->at, "unexpected {found}");
    return !is_stuck || (is_made_of_lines(list) ? resume_at_line(list, fault) : resume(list, fault));
}

/* For a list without a terminator: takes a separator and an element, or neither. */
static bool try_element(List *list) {
    pads_careful *parser = list->parser;
    const char *start = parser->at;
    const pads_rule *separator = list->pd->count ? list->rule->separator : NULL;
    const char *at = separator ? pads_careful_match(parser, separator, start) : start;
    if (!at || !make_room(list))
        return false;
    parser->at = at;
    if (pads_careful_try(parser, list->rule->items->rule, next_value(list), &list->pd->parts[list->pd->count])) {
        list->pd->count++;
        return true;
    }
    parser->at = start;
    if (parser->failure.reach > start)
        pads_note_given_up(parser, start);
    return false;
}

/* An empty first element counts if a separator follows it. */
static bool was_empty_round(const List *list, const char *start) {
    pads_careful *parser = list->parser;
    if (parser->at > start)
        return false;
    const pads_rule *separator = list->pd->count == 1 ? list->rule->separator : NULL;
    const char *end = separator ? pads_careful_match(parser, separator, start) : NULL;
    return (!end || end == start) && !(separator && last_pd(list)->code != PADS_GOOD);
}

/* Most of a bad record is good. This takes more elements for as long as each is flat and good, and follows a literal
 * separator. It says whether it took any. */
static bool take_flat_elements(List *list) {
    pads_careful *parser = list->parser;
    const pads_rule *separator = list->rule->separator, *terminator = list->rule->terminator;
    const pads_rule *element = list->rule->items->rule;
    uint32_t before = list->pd->count;
    if (!terminator || !separator || separator->base != &pads_base_literal || separator->arguments ||
        parser->in->binary || parser->abandoned)
        return false;
    while (pads_is_mere_name(element))
        element = element->items->rule;
    while (pads_is_ruled_out(parser->in, terminator, parser->at)) {
        const char *start = parser->at, *next = pads_read_plain(parser->in, separator, start, NULL);
        if (!next || next == start || !make_room(list))
            break;
        parser->at = next;
        if (!pads_take_flat(parser, element, next_value(list), &list->pd->parts[list->pd->count])) {
            parser->at = start;
            break;
        }
        list->pd->count++;
    }
    return list->pd->count > before;
}

static void parse_open_ended(List *list) {
    bool may_be_flat = true;
    while (!is_over(list) && !list->parser->undecided) {
        const char *start = list->parser->at;
        if (!(list->rule->terminator ? take_separator(list) && add_element(list) : try_element(list)))
            return;
        if (was_empty_round(list, start)) {
            list->pd->count -= last_pd(list)->code == PADS_GOOD;
            return;
        }
        may_be_flat = may_be_flat && take_flat_elements(list);
    }
}

static void parse_array(List *list, int64_t count) {
    pads_careful *parser = list->parser;
    if (count < 0) {
        pads_fault fault = pads_fault_at(parser, parser->at, "an array cannot have {number} elements");
        fault.number = count;
        pads_blame(parser, list->pd, PADS_SYN, fault);
        parser->abandoned |= parser->in->binary;
    }
    while (list->pd->count < count) {
        const char *start = parser->at;
        if (!take_separator(list) || !add_element(list) || !pads_spend(parser->in, parser->at, parser->at == start))
            return;
    }
}

static void parse_until(List *list) {
    pads_careful *parser = list->parser;
    for (bool is_last = false; !is_last;) {
        const char *start = parser->at;
        if (!take_separator(list) || !add_element(list))
            return;
        pads_evaluation evaluation = pads_evaluate(parser, list->rule->expression, &is_last);
        parser->undecided |= evaluation == PADS_UNSOUND && !last_pd(list)->broken;
        if (evaluation == PADS_UNDEFINED)
            pads_blame(parser, list->pd, PADS_SEM, parser->in->fault);
        if (evaluation == PADS_UNDEFINED || parser->undecided)
            return;
        if (!is_last && parser->at == start && (list->pd->count > 1 || !list->rule->separator)) {
            pads_blame(parser, list->pd, PADS_SYN,
                       pads_fault_at(parser, start, "expected the list's last element, found {found}"));
            return;
        }
    }
}

void pads_parse_list(pads_careful *parser, void *value, pads_pd *pd) {
    List list = {parser, pd->rule, pd, NULL, pd->rule->items->rule->type->size, 0};
    pads_arg room[PADS_MAX_ARGS];
    const pads_arg *args = pads_prepare_arguments(parser, room, value, pd);
    if (!args)
        return;
    if (pd->rule->kind == PADS_RULE_LIST)
        parse_open_ended(&list);
    else if (pd->rule->kind == PADS_RULE_ARRAY)
        parse_array(&list, args->number);
    else
        parse_until(&list);
    memcpy(value, &(pads_list){list.items, pd->count}, sizeof(pads_list));
    pads_pd_end(parser, pd);
}
