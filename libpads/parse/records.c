/* One record after another: the optimistic parser first, and the careful one for whatever that does not accept. */
#include "parse/limits.h"

/* A run of plain records may take this much. It keeps what a failed attempt took, so large records are left to others.
 */
enum { PLAIN_MEMORY = 16 << 20 };

/* What one attempt at a record came to. */
typedef enum { RECORD, LAST_RECORD, BLANK_LINE, NO_RECORD } Finding;

typedef struct {
    pads_parser *parser;
    const pads_spine *spine;
    const pads_grammar *grammar;
    pads_careful *careful;
    pads_record record;
    pads_arena_mark kept; /* what is allocated after this belongs to one attempt */
} Step;

static const pads_rule *record_rule(const pads_grammar *grammar) {
    return grammar->list ? grammar->list->items->rule : grammar->root;
}

static bool is_at_terminator(Step *step, const char *at) {
    const pads_rule *terminator = step->grammar->ends_at_eof ? NULL : step->grammar->list->terminator;
    return pads_at_end(step->careful->in, at) || (terminator && pads_careful_match(step->careful, terminator, at));
}

/* Where the next record would begin after one that ends at `end`, or NULL if something else stands there. */
static const char *end_of_separator(Step *step, const char *end) {
    pads_input *in = step->careful->in;
    const pads_rule *list = step->grammar->list;
    if (list && (!list->separator || is_at_terminator(step, end)))
        return end;
    const char *next = list ? pads_careful_match(step->careful, list->separator, end) : NULL;
    if (next)
        return next;
    next = !list || pads_line_end_length(in, end) ? pads_skip_blank_lines(in, end) : end;
    return pads_at_end(in, next) ? next : NULL;
}

/* A list without a terminator leaves a separator to what follows the list, unless a record comes after it. */
static Finding end_unterminated(Step *step) {
    pads_record *record = &step->record;
    const pads_rule *rule = record_rule(step->grammar);
    const char *next = record->next;
    if (next && step->spine->has_tail && next > record->end && !pads_careful_match(step->careful, rule, next) &&
        !pads_careful_match(step->careful, rule, pads_skip_blank_lines(step->careful->in, next)))
        next = NULL;
    record->next = next ? next : record->end;
    return next ? RECORD : LAST_RECORD;
}

/* Settles what follows a good record. */
static Finding accept(Step *step) {
    const pads_rule *list = step->grammar->list;
    pads_record *record = &step->record;
    record->next = end_of_separator(step, record->end);
    if (!list)
        return record->next ? LAST_RECORD : NO_RECORD;
    Finding finding = !list->terminator ? end_unterminated(step) : record->next ? RECORD : NO_RECORD;
    return record->next == record->begin ? NO_RECORD : finding;
}

static Finding try_optimistically(Step *step, pads_cursor *cursor) {
    pads_parser *parser = step->parser;
    if (!parser->optimistic(&parser->in, cursor, step->spine->slots, step->record.value) || parser->in.trouble)
        return NO_RECORD;
    step->record.end = cursor->byte;
    return accept(step);
}

static Finding try_carefully(Step *step, pads_pd *pd) {
    if (!pads_careful_try(step->careful, record_rule(step->grammar), step->record.value, pd))
        return NO_RECORD;
    step->record.end = step->careful->at;
    step->record.pd = step->parser->descriptors ? pd : NULL;
    return accept(step);
}

/* Each try has limits of its own. One that passes them has found a record, which will be reported for that. */
static bool may_start_record(Step *step, const char *at) {
    pads_input *in = step->careful->in;
    pads_input outer = *in;
    pads_arena_mark mark = pads_arena_here(in->arena);
    pads_restart(in, at);
    in->max_work = step->parser->max_work;
    bool found = pads_careful_match(step->careful, record_rule(step->grammar), at) || in->trouble;
    outer.trouble |= in->trouble & (PADS_STARVED | PADS_NO_MEMORY);
    *in = outer;
    pads_arena_rewind(in->arena, mark);
    return found;
}

/* Where a record that has lost its way ends, if nothing separates the records. */
static const char *end_without_separator(Step *step) {
    pads_input *in = step->careful->in;
    const char *at = step->careful->at;
    size_t size = step->grammar->record_size;
    if (size > 0 && pads_has(in, step->record.begin, size))
        return step->record.begin + size;
    if (in->binary || !step->grammar->list) {
        pads_touch_end(in);
        return in->end;
    }
    at = pads_next_line(in, at > step->record.begin ? at - 1 : at);
    while (!in->trouble && !is_at_terminator(step, at) && !may_start_record(step, at))
        at = pads_next_line(in, at);
    return at;
}

/* Charges the text between a record and the next one to it. */
static void recover(Step *step, pads_pd *pd) {
    pads_careful *careful = step->careful;
    const pads_rule *list = step->grammar->list;
    const char *end = careful->at;
    const char *next = careful->abandoned && !(list && list->separator) ? NULL : end_of_separator(step, end);
    if (!next || (list && next == step->record.begin && pd->code != PADS_GOOD)) {
        bool is_separated = list && list->separator;
        pads_fault fault = is_separated ? careful->failure.fault : pads_fault_at(careful, end, "unexpected {found}");
        end = is_separated
                  ? pads_seek(careful, (pads_search){list->separator,
                                                     step->grammar->ends_at_eof ? NULL : list->terminator, false, true})
                  : end_without_separator(step);
        if (careful->in->trouble)
            return;
        end = end == step->record.begin && !pads_at_end(careful->in, end) ? pads_next_line(careful->in, end) : end;
        if (end > pd->end)
            pads_charge(careful, pd, end, fault);
        next = end_of_separator(step, end);
    }
    step->record.end = end;
    step->record.next = next ? next : end;
}

static void restart(Step *step) {
    pads_arena_rewind(step->parser->in.arena, step->kept);
    pads_careful_begin(step->careful, step->parser, step->careful->slots, step->record.begin);
}

/* A record that is bad as a whole. */
static void condemn(Step *step, pads_pd *pd, pads_fault fault) {
    restart(step);
    pads_pd_begin(pd, pads_rule_body(record_rule(step->grammar)), step->record.begin);
    pads_give_up(step->careful, step->record.value, pd, PADS_SYN, fault);
    step->careful->abandoned = true;
}

static void parse_carefully(Step *step, pads_pd *pd) {
    pads_input *in = step->careful->in;
    pads_careful_parse(step->careful, record_rule(step->grammar), step->record.value, pd);
    if (!in->trouble && pd->code != PADS_GOOD && pd->errors == 0)
        condemn(step, pd,
                pads_fault_at(step->careful, step->record.begin,
                              "this depends on a field before the records that did not parse"));
    if (!in->trouble)
        recover(step, pd);
    if (in->trouble && !(in->trouble & (PADS_STARVED | PADS_NO_MEMORY))) {
        condemn(step, pd, pads_limit_fault(step->parser, in->trouble, step->record.begin));
        in->max_work = 0;
        recover(step, pd);
        in->max_work = step->parser->max_work;
    }
}

static Finding parse_with_recovery(Step *step, pads_pd *pd) {
    pads_input *in = step->careful->in;
    parse_carefully(step, pd);
    while (step->careful->suspect && !in->trouble && (!in->confined || step->careful->suspect < in->confined)) {
        in->confined = step->careful->suspect;
        restart(step);
        parse_carefully(step, pd);
    }
    in->confined = NULL;
    step->record.pd = pd->code != PADS_GOOD || step->parser->descriptors ? pd : NULL;
    if (!step->grammar->list)
        return LAST_RECORD;
    return step->record.next > step->record.begin ? RECORD : NO_RECORD;
}

/* Records bind variables of the type that holds their list, and each thread needs its own. */
static pads_slot *copy_slots(pads_input *in, const pads_spine *spine) {
    pads_slot *slots = pads_input_allocate(in, spine->slot_count * sizeof *slots);
    return slots && spine->slot_count ? memcpy(slots, spine->slots, spine->slot_count * sizeof *slots) : slots;
}

static Finding find_carefully(Step *step) {
    pads_input *in = &step->parser->in;
    const pads_rule *list = step->grammar->list;
    restart(step);
    pads_pd *pd = pads_input_allocate(in, sizeof *pd);
    step->kept = pads_arena_here(in->arena);
    const char *after_blank = pads_blank_line_end(in, step->record.begin);
    if (in->trouble)
        return NO_RECORD;
    if (after_blank || (list && !list->terminator)) {
        Finding finding = try_carefully(step, pd);
        if (finding != NO_RECORD || in->trouble & (PADS_STARVED | PADS_NO_MEMORY))
            return finding;
        bool passed_limit = in->trouble != 0;
        restart(step);
        step->record.next = after_blank;
        if (after_blank && (list || after_blank < in->end))
            return BLANK_LINE;
        if (list && !passed_limit)
            return NO_RECORD;
    }
    return parse_with_recovery(step, pd);
}

static Finding find_record(Step *step, pads_cursor *cursor) {
    pads_input *in = &step->parser->in;
    pads_careful_begin(step->careful, step->parser, NULL, step->record.begin);
    step->careful->slots = copy_slots(in, step->spine);
    if (step->grammar->list && is_at_terminator(step, step->record.begin))
        return NO_RECORD;
    step->record.value = pads_input_allocate(in, step->spine->description->record->size);
    step->kept = pads_arena_here(in->arena);
    Finding finding = cursor && !in->trouble ? try_optimistically(step, cursor) : NO_RECORD;
    if (in->trouble & (PADS_STARVED | PADS_NO_MEMORY) || (finding != NO_RECORD && !in->trouble))
        return finding;
    return find_carefully(step);
}

/* A record that is one line too long ends with that line. Any other overflows. */
static pads_outcome cut_short(Step *step) {
    pads_parser *parser = step->parser;
    pads_record *record = &step->record;
    restart(step);
    pads_pd *pd = pads_input_allocate(&parser->in, sizeof *pd);
    record->value = pads_input_allocate(&parser->in, step->spine->description->record->size);
    if (parser->in.trouble)
        return PADS_OUT_OF_MEMORY;
    step->kept = pads_arena_here(parser->in.arena);
    pads_narrow(&parser->in, record->begin + parser->max_record);
    const char *line_end =
        step->grammar->separated_by_lines ? pads_find_line_end(&parser->in, record->begin) : parser->in.end;
    bool is_whole = line_end + 1 < parser->in.end;
    condemn(step, pd, pads_limit_fault(parser, PADS_STARVED, record->begin));
    record->pd = pd;
    record->end = pd->end = is_whole ? line_end : parser->in.end;
    record->next = is_whole ? pads_next_line(&parser->in, line_end) : record->end;
    return parser->in.trouble ? PADS_OUT_OF_MEMORY : is_whole ? PADS_PARSED : PADS_OVERFLOWED;
}

/* The general case of one record, or of one blank line. */
static pads_outcome take_step(pads_parser *parser, const pads_spine *spine, pads_cursor *at, pads_record_run *run,
                              bool may_be_good) {
    pads_input *in = &parser->in;
    pads_window whole = {in->end, in->open};
    pads_arena_mark mark = pads_arena_here(in->arena);
    pads_cursor cursor = *at;
    pads_careful careful;
    Step step = {parser, spine, spine->description->grammar, &careful, .record.begin = at->byte, .kept = mark};
    bool is_clipped = pads_clip(parser, at->byte, whole);
    Finding finding = find_record(&step, may_be_good && spine->sound && !parser->descriptors ? &cursor : NULL);
    pads_outcome outcome = finding == RECORD || finding == BLANK_LINE ? PADS_PARSED : PADS_LIST_ENDED;
    bool has_record = finding == RECORD || finding == LAST_RECORD;
    if (in->trouble & PADS_NO_MEMORY || (in->trouble & PADS_STARVED && !is_clipped)) {
        outcome = in->trouble & PADS_NO_MEMORY ? PADS_OUT_OF_MEMORY : PADS_NEEDS_BYTES;
        finding = NO_RECORD;
    } else if (in->trouble & PADS_STARVED ||
               (has_record && (size_t)(step.record.end - at->byte) > parser->max_record)) {
        outcome = cut_short(&step);
        finding = outcome == PADS_OUT_OF_MEMORY ? NO_RECORD : RECORD;
    }
    pads_widen(in, whole);
    at->byte = finding == NO_RECORD ? at->byte : step.record.next;
    if (finding == NO_RECORD || finding == BLANK_LINE) {
        pads_arena_rewind(in->arena, mark);
        if (finding == BLANK_LINE)
            pads_cursor_move(at, at->byte); /* as after a bad record */
        return outcome;
    }
    bool is_bad = !pads_pd_is_good(step.record.pd);
    at->mark = step.record.pd || cursor.byte > at->byte ? at->mark : cursor.mark;
    pads_cursor_move(at, at->byte); /* or each of a run of bad records would catch up from the same mark */
    run->records[run->count++] = step.record;
    run->bad_count += is_bad;
    return outcome;
}

/* The usual case, in a loop of its own: good records that a line end or nothing separates, and peof ends.
 * Says whether it stopped at a record that is surely not good. */
static bool take_plain_records(pads_parser *parser, const pads_spine *spine, pads_cursor *at, const char *until,
                               pads_record_run *run) {
    pads_input *in = &parser->in;
    size_t size = spine->description->record->size;
    bool is_separated = spine->description->grammar->separated_by_lines;
    pads_record *record = run->records + run->count;
    pads_cursor start = *at;
    bool parsed = true;
    pads_allow_memory(in, parser->max_memory < PLAIN_MEMORY ? parser->max_memory : PLAIN_MEMORY);
    until = until && until < in->end ? until : in->end;
    for (const pads_record *last = run->records + run->capacity; record < last && start.byte < until; record++) {
        pads_restart(in, start.byte);
        void *value = pads_input_allocate(in, size);
        parsed = value && parser->optimistic(in, at, spine->slots, value);
        const char *end = at->byte;
        size_t separator = !is_separated                                ? 0
                           : PADS_LIKELY(end < in->end && *end == '\n') ? 1
                                                                        : pads_line_end_length(in, end);
        if (PADS_UNLIKELY(!parsed || in->trouble || (is_separated ? separator == 0 : end == start.byte)))
            break;
        *record = (pads_record){value, NULL, start.byte, end, end + separator};
        start.byte = at->byte = end + separator;
        start.mark = at->mark;
    }
    *at = start;
    run->count = (size_t)(record - run->records);
    return !parsed && !in->trouble;
}

static bool is_plain(const pads_parser *parser, const pads_spine *spine, const char *at) {
    const pads_grammar *grammar = spine->description->grammar;
    return grammar->ends_at_eof && (grammar->separated_by_lines || !grammar->list->separator) && spine->sound &&
           !parser->descriptors && (size_t)(parser->in.end - at) <= parser->max_record;
}

pads_outcome pads_parse_records(pads_parser *parser, const pads_spine *spine, pads_cursor *at, const char *until,
                                pads_record_run *run) {
    pads_input *in = &parser->in;
    if (spine->lost)
        return PADS_LIST_ENDED;
    if (!spine->description->has_list && in->open && (size_t)(in->end - at->byte) <= parser->max_record + 2)
        return PADS_NEEDS_BYTES;
    in->in_line = spine->description->grammar->separated_by_lines;
    for (;;) {
        bool is_bad = is_plain(parser, spine, at->byte) && take_plain_records(parser, spine, at, until, run);
        if (run->count == run->capacity || (until && at->byte >= until))
            return PADS_PARSED;
        pads_outcome outcome = take_step(parser, spine, at, run, !is_bad);
        if (outcome != PADS_PARSED || (run->count > 0 && pads_arena_size(in->arena) > run->arena_limit))
            return outcome;
    }
}

bool pads_probe_record(pads_parser *parser, const pads_spine *spine, pads_cursor *at) {
    pads_input *in = &parser->in;
    pads_arena_mark mark = pads_arena_here(in->arena);
    pads_cursor cursor = *at;
    pads_careful careful;
    pads_careful_begin(&careful, parser, NULL, at->byte);
    Step step = {parser, spine, spine->description->grammar, &careful, {.begin = at->byte}, mark};
    in->in_line = step.grammar->separated_by_lines;
    step.careful->slots = copy_slots(in, spine);
    step.record.value = pads_input_allocate(in, spine->description->record->size);
    bool found = spine->sound && !in->trouble && try_optimistically(&step, &cursor) == RECORD && !in->trouble;
    pads_arena_rewind(in->arena, mark);
    if (found) {
        at->byte = step.record.next;
        at->mark = cursor.mark;
    }
    return found;
}
