/* The generator keeps a plan: a tree that follows the grammar and holds decisions, each drawn when first needed.
 * Rendering a plan writes its text and builds the values that expressions read.
 *
 * Where an expression is not content, its log of comparisons shows what it wanted, and its variables lead to the
 * decisions behind it. One of those is changed, and rendering resumes at the lowest node that holds both places. So
 * nothing here knows the form of an expression, and a length can be fitted to content that comes after it. A node
 * that runs out of patience gives up, and the nearest one above it that has another way takes that.
 *
 * The careful parser has the last word on every record, since text may be read otherwise than it was meant. */
#ifndef PADS_GENERATE_GENERATOR_H
#define PADS_GENERATE_GENERATOR_H

#include "eval/relation.h"
#include "generate/random.h"
#include "parse/limits.h"

/* The most elements or bytes that one decision may ask for. */
enum { PADS_LONGEST_PLAN = 1 << 20 };

typedef struct pads_plan pads_plan;

/* One evaluation: the nodes whose values it read, and what it compared. */
typedef struct pads_reading {
    pads_plan **sources;
    size_t source_count;
    const pads_comparison *comparisons;
    size_t comparison_count;
    struct pads_reading *next;
} pads_reading;

struct pads_plan {
    const pads_rule *rule; /* NULL if it stands for a parameter */
    const pads_item *item; /* of the parent's rule; NULL for a separator */
    pads_plan *parent, *first, *next;
    size_t spine_level; /* from 1, if the records are in it */

    /* The decision. */
    bool is_decided;
    pads_real number; /* a base value, a branch, a count, or a truth value */
    pads_string text;
    size_t length_to_draw; /* plus 1; 0 leaves it to chance */

    /* The search for a decision that its expressions are content with. */
    unsigned tries, wishes;
    size_t most_clues; /* the most comparisons that were behind one of them */
    struct pads_move *last_move;

    /* The last rendering. */
    bool is_open;
    size_t rendered; /* how many children */
    size_t begin, end;
    const void *value;
    pads_reading *readings;
    uint64_t visit;
};

/* Why a node was not content. In `message`, {code} stands for `text`. */
typedef struct pads_complaint {
    const pads_plan *plan;
    const char *message;
    pads_string text;
} pads_complaint;

/* The offsets in the text of a plan at which its one record ends, and then the separator after it. */
typedef struct pads_cuts {
    size_t separator, tail;
} pads_cuts;

typedef struct pads_generator {
    const pads_grammar *grammar;
    uint64_t records;
    pads_random random;
    pads_arena plans;
    pads_arena values; /* all that one rendering makes */
    bool out_of_memory;

    /* The bounds of one attempt. */
    size_t steps_left;
    unsigned patience; /* how many changes a node may ask for */
    unsigned deepest;  /* levels of recursion */

    pads_buffer text;
    pads_output out;
    pads_cuts cuts;
    pads_parser parser;
    pads_careful careful; /* holds the variables of the named type being rendered */
    pads_plan **origins;  /* for each of them the node that made it, or NULL if it cannot be changed */
    unsigned depth, list_depth;
    const pads_plan *lookahead; /* the last Ptry that found a string */

    /* After a rendering has failed: the node to render again, or NULL if one gave up. */
    pads_plan *resume;
    pads_complaint complaint;
    bool wants_depth;

    pads_buffer log, clues, knobs, draft; /* working memory */
    uint64_t visits;
} pads_generator;

/* plan.c. What allocates returns NULL, with `out_of_memory` set, if it cannot. */
void *pads_generator_allocate(pads_generator *generator, pads_arena *arena, size_t size);
pads_string pads_generator_keep(pads_generator *generator, pads_arena *arena, pads_string text);
pads_plan *pads_plan_new(pads_generator *generator, const pads_rule *rule);
/* The child after `previous`, or the first, which is made or remade if it does not follow `rule`. */
pads_plan *pads_plan_child(pads_generator *generator, pads_plan *parent, pads_plan *previous, const pads_rule *rule,
                           const pads_item *item);
/* Takes back all the decisions in a node. */
void pads_plan_forget(pads_plan *plan);
/* The node itself, or the nearest above it, that is being rendered. */
pads_plan *pads_plan_open_ancestor(pads_plan *plan);
void pads_complaint_explain(const pads_generator *generator, pads_buffer *out);

static inline bool pads_plan_is_records(const pads_generator *generator, const pads_plan *plan) {
    return generator->grammar->list && plan->spine_level == generator->grammar->spine_length + 1;
}

#define PADS_EACH_RENDERED(child, plan)                                                                                \
    for (pads_plan *child = (plan)->first, *child##_end = pads_plan_after_rendered(plan); child != child##_end;        \
         child = child->next)

static inline pads_plan *pads_plan_after_rendered(const pads_plan *plan) {
    pads_plan *child = plan->first;
    for (size_t i = 0; i < plan->rendered; i++)
        child = child->next;
    return child;
}

/* The text from an offset on, until the next write. */
static inline pads_string pads_text_from(const pads_generator *generator, size_t offset) {
    return pads_string_between(generator->text.data + offset, generator->text.data + generator->text.length);
}

/* render.c. Appends a node's text and stores its value. False if an earlier node must be rendered again first, or if
 * it gave up; `resume` tells which. */
bool pads_render(pads_generator *generator, pads_plan *plan, void *value);
/* Renders the child of an item into its place in `value`, and binds its variable. NULL stands for false. */
pads_plan *pads_render_item(pads_generator *generator, pads_plan *plan, pads_plan *previous, const pads_item *item,
                            void *value);
pads_plan *pads_render_child(pads_generator *generator, pads_plan *plan, pads_plan *previous, const pads_rule *rule,
                             const pads_item *item, void *place);

/* The constructs that have files of their own. */
bool pads_render_base(pads_generator *generator, pads_plan *plan, void *value);
bool pads_render_list(pads_generator *generator, pads_plan *plan, void *value);
bool pads_render_views(pads_generator *generator, pads_plan *plan, void *value);
bool pads_render_try(pads_generator *generator, pads_plan *plan, void *value);
/* Writes what each Ptry in a finished plan looked for over the text that came to follow it. */
void pads_stamp_lookaheads(pads_generator *generator, const pads_plan *plan);

/* expressions.c. These add to the node's readings. If there is no result they insist on one, and return false. */
bool pads_read_expression(pads_generator *generator, pads_plan *plan, const pads_expression *expression, void *result);
/* Unless `usual` is 0, computed counts are steered to that or less, where possible. */
bool pads_read_arguments_of(pads_generator *generator, pads_plan *plan, uint64_t usual, pads_arg args[PADS_MAX_ARGS]);
/* Makes a reading of the comparisons that have been logged since the last, with room for its sources. */
pads_reading *pads_take_reading(pads_generator *generator, pads_plan *plan, size_t most_sources);

/* repair.c. A goal is a number that a node has computed, and the one that it would like instead. */
typedef struct pads_goal {
    pads_real actual, wanted;
} pads_goal;

/* Changes a decision so that the node's readings may come out otherwise, or meet `goal` unless that is NULL; or gives
 * up. Returns false. With no `message`, the last complaint stands. */
bool pads_insist(pads_generator *generator, pads_plan *plan, const pads_goal *goal, const char *message,
                 pads_string text);
/* The same for what is only nice to have, `most` times at most. Says whether something was changed. */
bool pads_wish(pads_generator *generator, pads_plan *plan, const pads_goal *goal, unsigned most);
/* These two return false. */
bool pads_give_up_on(pads_generator *generator, const pads_plan *plan, const char *message, pads_string text);

static inline bool pads_resume_at(pads_generator *generator, pads_plan *plan) {
    generator->resume = plan;
    return false;
}

/* misreading.c. How the search for a text that is read as it was meant is going; zeroed at first. */
typedef struct pads_progress {
    size_t furthest; /* the offset of a misreading */
    unsigned stalls; /* how many have come since */
} pads_progress;

/* Parses the text of a finished plan, and redraws the place where the parser first strays from it. False if there is
 * none, or the search has stalled. */
bool pads_redraw_misread(pads_generator *generator, pads_plan *plan, pads_progress *progress);

#endif
