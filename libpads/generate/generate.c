/* A whole source. The head and the tail are planned with the first record, so that they suit each other; then they
 * are fixed. Each later record is parsed behind the one before it, which is held back until it has a successor. */
#include "generate/generator.h"

#include <pads/generate.h>

/* The effort that one record is worth. The first attempts get less, so that one unlucky draw does not use it up. */
enum { MOST_STEPS = 1 << 23, FIRST_STEPS = 1 << 15, MOST_ATTEMPTS = 64, MOST_RETREATS = 16 };
enum { BRIEF_PATIENCE = 40, FULL_PATIENCE = 400, USUAL_DEPTH = 5, MOST_DEPTH = 200, STACK = 1 << 20 };

/* A record with what it was parsed behind. Where the parser begins it may differ from where its plan began. */
typedef struct {
    pads_buffer text;
    size_t planned, parsed;
} Piece;

typedef struct {
    const pads_description *description;
    const pads_generation *request;
    pads_generator generator;
    bool is_spent; /* the last search used all its steps */

    pads_parser parser;
    pads_spine spine;
    pads_arena parsed;
    pads_buffer opening; /* the text that `spine` was parsed from */
    pads_string tail;

    Piece written, held, made; /* each ends with a separator, or with the tail */
} Source;

static pads_string slice(const pads_buffer *buffer, size_t begin, size_t end) {
    return pads_string_between(buffer->data + begin, buffer->data + end);
}

static pads_string record_of(const Piece *piece) {
    return piece->text.length ? slice(&piece->text, piece->parsed, piece->text.length) : (pads_string){0};
}

static void assign(pads_buffer *buffer, pads_string text) {
    buffer->length = 0;
    pads_buffer_put_string(buffer, text);
    pads_buffer_c_string(buffer);
}

static pads_outcome noted(Source *source, pads_outcome outcome) {
    source->generator.out_of_memory |= outcome == PADS_OUT_OF_MEMORY;
    return outcome;
}

static bool parse_head(Source *source) {
    pads_narrow(&source->parser.in, source->opening.data + source->opening.length);
    return noted(source, pads_parse_head(&source->parser, &source->spine, source->opening.data)) == PADS_PARSED &&
           !source->spine.lost && pads_pd_is_good(source->spine.root.pd);
}

/* Puts the plan's text behind the record `before`, which is empty for the first, and parses that. With a `tail` it
 * must be the end of a source. */
static bool parses(Source *source, pads_string before, bool has_separator, const pads_string *tail) {
    const pads_generator *generator = &source->generator;
    pads_cuts cuts = generator->cuts;
    pads_buffer *text = &source->made.text;
    assign(text, before);
    pads_buffer_put_string(text, slice(&generator->text, 0, has_separator ? cuts.tail : cuts.separator));
    pads_buffer_put_string(text, tail ? *tail : (pads_string){0});
    pads_arena_reset(&source->parsed);
    size_t start = before.length ? 0 : source->spine.root.head.length;
    if (text->failed || start > text->length || (tail && !parse_head(source)))
        return false;
    pads_record records[3];
    pads_record_run run = {records, .capacity = 3, .arena_limit = SIZE_MAX};
    const uint32_t empty_index = (uint32_t)(uintptr_t)(text->data + text->length + 1);
    pads_cursor at = {.byte = text->data + start, .mark = &empty_index};
    pads_narrow(&source->parser.in, text->data + text->length);
    size_t count = (before.length > 0) + (generator->records > 0);
    if (noted(source, pads_parse_records(&source->parser, &source->spine, &at, NULL, &run)) != PADS_LIST_ENDED ||
        run.count != count || run.bad_count > 0)
        return false;
    source->made.planned = before.length;
    source->made.parsed = count > 0 ? (size_t)(records[count - 1].begin - text->data) : 0;
    if (!tail)
        return at.byte >= text->data + text->length - (cuts.tail - cuts.separator);
    return noted(source, pads_parse_tail(&source->parser, &source->spine, at.byte, generator->records)) ==
               PADS_PARSED &&
           pads_pd_is_good(source->spine.root.pd);
}

/* Lines end with their separator and other lists without, unless only the other way parses. */
static bool parses_to_end(Source *source, pads_string before) {
    bool is_line = source->generator.grammar->separated_by_lines;
    return parses(source, before, is_line, &source->tail) || parses(source, before, !is_line, &source->tail);
}

/* Whether the plan's text can stand; it is then in `made`. The tail is tried at once, while it can still be changed. */
static bool confirm(Source *source, pads_string before, bool is_last) {
    const pads_generator *generator = &source->generator;
    if (before.length == 0) {
        assign(&source->opening, pads_buffer_string(&generator->text));
        if (source->opening.failed)
            return false;
        source->tail = slice(&source->opening, generator->cuts.tail, source->opening.length);
        if (!parse_head(source) || (!is_last && !parses_to_end(source, before)))
            return false;
    }
    return is_last ? parses_to_end(source, before) : parses(source, before, true, NULL);
}

/* The first record is planned within the root, and the others within a list that sees the head's variables. */
static pads_plan *begin_plan(Source *source, bool is_first) {
    pads_generator *generator = &source->generator;
    const pads_grammar *grammar = generator->grammar;
    pads_arena_reset(&generator->plans);
    size_t count = is_first ? 0 : source->spine.slot_count;
    pads_plan *plan = pads_plan_new(generator, is_first ? grammar->root : grammar->list);
    generator->careful.slots = pads_generator_allocate(generator, &generator->plans, count * sizeof(pads_slot));
    generator->origins = pads_generator_allocate(generator, &generator->plans, count * sizeof(pads_plan *));
    if (!plan || generator->out_of_memory)
        return NULL;
    plan->spine_level = is_first ? 1 : grammar->spine_length + 1;
    return plan;
}

static bool render_plan(Source *source, pads_plan *plan, bool is_first) {
    pads_generator *generator = &source->generator;
    if (!is_first && source->spine.slot_count > 0)
        memcpy(generator->careful.slots, source->spine.slots, source->spine.slot_count * sizeof(pads_slot));
    pads_arena_reset(&generator->values);
    assign(&generator->text, (pads_string){0});
    generator->out.bit = 0;
    generator->lookahead = NULL;
    void *value = pads_generator_allocate(generator, &generator->values, plan->rule->type->size);
    if (!value || !pads_render(generator, plan, value))
        return false;
    pads_stamp_lookaheads(generator, plan);
    if (!generator->grammar->list)
        generator->cuts = (pads_cuts){generator->text.length, generator->text.length};
    return true;
}

static bool attempt(Source *source, pads_string before, bool is_last) {
    pads_generator *generator = &source->generator;
    generator->complaint = (pads_complaint){.message = "the record is too large to make"};
    pads_plan *plan = begin_plan(source, before.length == 0);
    pads_progress progress = {0};
    while (plan && render_plan(source, plan, before.length == 0)) {
        if (confirm(source, before, is_last))
            return true;
        if (!pads_redraw_misread(generator, plan, &progress))
            break;
    }
    return false;
}

static bool has_run_out(const Source *source) {
    const pads_generator *generator = &source->generator;
    return generator->out_of_memory || generator->draft.failed || source->opening.failed || source->made.text.failed;
}

/* Makes the record after `before` or, if that is empty, the head, the tail and the first record. */
static bool make(Source *source, pads_string before, bool is_last) {
    pads_generator *generator = &source->generator;
    size_t steps_left = MOST_STEPS, share = FIRST_STEPS;
    generator->deepest = (unsigned)pads_random_between(&generator->random, 2, USUAL_DEPTH);
    for (unsigned attempts = 0; attempts < MOST_ATTEMPTS && steps_left > 0 && !generator->out_of_memory; attempts++) {
        generator->steps_left = share = share < steps_left ? share : steps_left;
        generator->patience = attempts > 0 || pads_one_in(&generator->random, 8) ? FULL_PATIENCE : BRIEF_PATIENCE;
        generator->wants_depth = false;
        if (attempt(source, before, is_last))
            return !has_run_out(source);
        steps_left -= share - generator->steps_left;
        if (generator->steps_left == 0)
            share *= 2;
        else if (generator->wants_depth && generator->deepest < MOST_DEPTH)
            generator->deepest += 1 + generator->deepest / 8;
    }
    source->is_spent = steps_left == 0;
    return false;
}

static void swap(Piece *a, Piece *b) {
    Piece first = *a;
    *a = *b;
    *b = first;
}

/* Some records can have no successor. Then the one that is held is made anew. */
static bool make_next(Source *source, bool is_last) {
    for (unsigned retreats = 0; !make(source, record_of(&source->held), is_last); retreats++) {
        if (source->is_spent || retreats == MOST_RETREATS || !make(source, record_of(&source->written), false))
            return false;
        swap(&source->held, &source->made);
    }
    return true;
}

static bool write_held(Source *source) {
    const pads_generation *request = source->request;
    const Piece *written = &source->written;
    swap(&source->written, &source->held);
    swap(&source->held, &source->made);
    return request->write(request->context, slice(&written->text, written->planned, written->text.length));
}

static bool make_source(Source *source) {
    uint64_t records = source->request->records;
    if (!make(source, (pads_string){0}, records <= 1))
        return false;
    swap(&source->held, &source->made);
    for (uint64_t count = 1; count < records; count++) {
        if (!make_next(source, count + 1 == records))
            return false;
        if (!write_held(source))
            return true;
    }
    write_held(source);
    return true;
}

static bool explain(Source *source, pads_error *error) {
    if (has_run_out(source))
        return pads_fail_memory(error);
    pads_buffer *message = &source->generator.draft;
    message->length = 0;
    pads_complaint_explain(&source->generator, message);
    return pads_fail(error, PADS_ERROR_REFUSED, "%s", pads_buffer_c_string(message));
}

static void start_parser(pads_parser *parser, const Source *source, pads_arena *arena) {
    const pads_options options = {.descriptors = true,
                                  .max_record = PADS_DEFAULT_MAX_RECORD,
                                  .max_quoted = PADS_DEFAULT_MAX_QUOTED,
                                  .max_memory = PADS_DEFAULT_MAX_MEMORY,
                                  .max_depth = PADS_DEFAULT_MAX_DEPTH,
                                  .max_work = PADS_DEFAULT_MAX_WORK};
    pads_parser_init(parser, source->description, &options, false, source->request->code_page);
    pads_parser_allow_stack(parser, STACK);
    parser->in.arena = arena;
}

bool pads_generate(const pads_description *description, const pads_generation *generation, pads_error *error) {
    if (!description->has_list && generation->records != 1)
        return pads_fail(error, PADS_ERROR_USAGE, "the description has no list of records, so its data is one record");
    Source source = {description, generation,
                     .generator = {description->grammar, generation->records, .random = {generation->seed}}};
    pads_generator *generator = &source.generator;
    pads_arena *arenas[] = {&generator->plans, &generator->values, &source.parsed};
    pads_buffer *buffers[] = {&generator->text,     &generator->log,   &generator->clues,
                              &generator->knobs,    &generator->draft, &source.opening,
                              &source.written.text, &source.held.text, &source.made.text};
    const size_t arena_count = sizeof arenas / sizeof *arenas, buffer_count = sizeof buffers / sizeof *buffers;
    for (size_t i = 0; i < arena_count; i++)
        arenas[i]->allocator = generation->allocator;
    for (size_t i = 0; i < buffer_count; i++)
        buffers[i]->allocator = generation->allocator;
    start_parser(&source.parser, &source, &source.parsed);
    start_parser(&generator->parser, &source, &generator->values);
    generator->parser.in.comparisons = &generator->log;
    generator->careful.in = &generator->parser.in;
    generator->out = (pads_output){.bytes = &generator->text,
                                   .binary = description->binary,
                                   .line_end = pads_string_of("\n"),
                                   .code_page = generation->code_page};
    pads_spine_init(&source.spine, description, generation->allocator);

    bool made = make_source(&source) || explain(&source, error);

    pads_spine_release(&source.spine);
    for (size_t i = 0; i < arena_count; i++)
        pads_arena_release(arenas[i]);
    for (size_t i = 0; i < buffer_count; i++)
        pads_buffer_release(buffers[i]);
    return made;
}
