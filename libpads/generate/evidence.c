#include "generate/evidence.h"

#include "generate/draw.h"

#include <pads/text.h>

enum { MOST_BYTE_KNOBS = 16, LONGEST_NUMERAL = 18 };

typedef struct {
    pads_generator *generator;
    const pads_plan *site;
    bool in_content; /* of a site that is a Psized */
} Search;

static bool is_within(const pads_plan *plan, const pads_plan *ancestor) {
    while (plan && plan != ancestor)
        plan = plan->parent;
    return plan != NULL;
}

static void add_knob(const Search *search, pads_plan *plan, pads_aspect aspect, size_t index, pads_real value) {
    bool is_size = search->site->rule->kind == PADS_RULE_SIZED;
    pads_knob knob = {plan, aspect, index, value, is_size ? !search->in_content : is_within(plan, search->site)};
    pads_buffer_append(&search->generator->knobs, &knob, sizeof knob);
}

static bool read_numeral(pads_string text, pads_real *number) {
    *number = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] < '0' || text.data[i] > '9')
            return false;
        *number = *number * 10 + (text.data[i] - '0');
    }
    return text.length > 0 && text.length <= LONGEST_NUMERAL;
}

static void add_base_knobs(const Search *search, pads_plan *plan) {
    if (!pads_type_is_text(plan->rule->type)) {
        add_knob(search, plan, PADS_ASPECT_NUMBER, 0, plan->number);
        if (search->in_content && !search->generator->out.binary)
            add_knob(search, plan, PADS_ASPECT_LENGTH, 0, (pads_real)(plan->end - plan->begin));
        return;
    }
    pads_string text = pads_text_of_plan(plan);
    if (plan->rule->base != &pads_base_bytes)
        add_knob(search, plan, PADS_ASPECT_LENGTH, 0, (pads_real)text.length);
    if (search->in_content)
        return;
    add_knob(search, plan, PADS_ASPECT_TEXT, 0, 0);
    pads_real numeral;
    if (read_numeral(text, &numeral))
        add_knob(search, plan, PADS_ASPECT_NUMERAL, 0, numeral);
    for (size_t i = 0; i < text.length && i < MOST_BYTE_KNOBS; i++)
        add_knob(search, plan, PADS_ASPECT_BYTE, i, (unsigned char)text.data[i]);
}

static void visit(const Search *search, pads_plan *plan);

static void follow(const Search *search, const pads_reading *reading) {
    if (!reading)
        return;
    follow(search, reading->next);
    for (size_t i = 0; i < reading->source_count; i++)
        visit(search, reading->sources[i]);
    pads_buffer_append(&search->generator->clues, reading->comparisons,
                       reading->comparison_count * sizeof(pads_comparison));
}

static void visit_decisions(const Search *search, pads_plan *plan) {
    pads_rule_kind kind = plan->rule->kind;
    bool has_leader = kind == PADS_RULE_BOTH || kind == PADS_RULE_OVERLAY;
    if (plan->is_decided)
        add_knob(search, plan, PADS_ASPECT_REDRAW, 0, 0);
    if (plan->is_decided && kind == PADS_RULE_BASE)
        add_base_knobs(search, plan);
    if (kind == PADS_RULE_LIST || kind == PADS_RULE_UNTIL)
        add_knob(search, plan, PADS_ASPECT_COUNT, 0, (pads_real)pads_list_of(plan->value).length);
    PADS_EACH_RENDERED (child, plan)
        if (!has_leader || child->item == &plan->rule->items[(size_t)plan->number])
            visit(search, child);
}

static void visit(const Search *search, pads_plan *plan) {
    pads_generator *generator = search->generator;
    if (plan->visit == generator->visits || pads_plan_is_records(generator, plan))
        return;
    plan->visit = generator->visits;
    if (plan->rule)
        visit_decisions(search, plan);
    if (plan != search->site)
        follow(search, plan->readings);
}

pads_evidence pads_gather_evidence(pads_generator *generator, pads_plan *site) {
    pads_buffer *clues = &generator->clues, *knobs = &generator->knobs;
    clues->length = knobs->length = 0;
    generator->visits++;
    follow(&(Search){generator, site, false}, site->readings);
    if (site->rule->kind == PADS_RULE_SIZED && site->rendered)
        visit(&(Search){generator, site, true}, site->first);
    generator->out_of_memory |= clues->failed || knobs->failed;
    return (pads_evidence){(const void *)clues->data, clues->length / sizeof(pads_comparison), (void *)knobs->data,
                           knobs->length / sizeof(pads_knob)};
}

void pads_splice_text(pads_generator *generator, pads_plan *plan, pads_string part, pads_string replacement) {
    pads_string text = pads_text_of_plan(plan);
    pads_buffer *out = &generator->draft;
    out->length = 0;
    pads_buffer_put_string(out, pads_string_between(text.data, part.data));
    pads_buffer_put_string(out, replacement);
    pads_buffer_put_string(out, pads_string_between(part.data + part.length, text.data + text.length));
    plan->text = pads_generator_keep(generator, &generator->plans, pads_buffer_string(out));
}

/* Half the time a shorter number is padded with zeros, in case the width matters. */
static void set_numeral(pads_generator *generator, pads_plan *plan, pads_real value) {
    char digits[PADS_FORMAT_ROOM];
    pads_string numeral = pads_string_between(digits, pads_format_int(digits, pads_real_round(value)));
    pads_string old = pads_text_of_plan(plan);
    if (numeral.length < old.length && value >= 0 && pads_one_in(&generator->random, 2)) {
        memmove(digits + old.length - numeral.length, digits, numeral.length);
        memset(digits, '0', old.length - numeral.length);
        numeral.length = old.length;
    }
    pads_splice_text(generator, plan, old, numeral);
}

void pads_turn_knob(pads_generator *generator, const pads_knob *knob, pads_real value) {
    pads_plan *plan = knob->plan;
    size_t size = value > PADS_LONGEST_PLAN ? PADS_LONGEST_PLAN : value > 0 ? (size_t)pads_real_round(value) : 0;
    switch (knob->aspect) {
    case PADS_ASPECT_NUMERAL:
        set_numeral(generator, plan, value);
        break;
    case PADS_ASPECT_BYTE:
        pads_splice_text(generator, plan, (pads_string){pads_text_of_plan(plan).data + knob->index, 1},
                         (pads_string){(const char[]){(char)size}, 1});
        break;
    case PADS_ASPECT_LENGTH:
        plan->is_decided = false;
        plan->length_to_draw = size + 1;
        break;
    case PADS_ASPECT_COUNT:
        plan->number = (pads_real)size;
        break;
    default: /* a number that cannot be negative goes most of the way */
        plan->number = value < 0 && plan->rule->type->kind == PADS_UINT ? plan->number / 16 : value;
    }
}
