/* Choosing what to change: a comparison that is to go the other way, and a decision that may bring that about. */
#include "generate/draw.h"
#include "generate/evidence.h"

#include <strings.h>

/* For so many tries a change stays close to the node that asks for it, and small. */
enum { EARLY_TRIES = 16, SMALL_GROWTH = 100, MOST_GROWTH = 1 << 16, MOST_CORRECTIONS = 4 };
enum { SHORT_REACH = 8, USUAL_REACH = 100, SECONDS_A_DAY = 86400, TIME_REACH = 400 * SECONDS_A_DAY };
enum { LEFT, RIGHT, NEITHER };

/* A change of a number. A comparison's gap is its left side less its right. */
typedef struct pads_move {
    pads_knob knob; /* as it was before */
    size_t clue;
    bool held;
    bool is_guess; /* the knob did not show in the comparison */
    pads_real gap, aim;
    int scale; /* of `aim` */
    unsigned corrections_left;
} Move;

typedef struct {
    pads_generator *generator;
    pads_random *random;
    pads_plan *site;
    unsigned tries;
    pads_evidence evidence;
    const pads_comparison *clue;
    int side;
} Repair;

static pads_real magnitude(pads_real number) { return number < 0 ? -number : number; }
static pads_real gap_of(const pads_comparison *clue) { return clue->numbers[LEFT] - clue->numbers[RIGHT]; }
static bool is_size(const pads_knob *knob) { return knob->aspect >= PADS_ASPECT_LENGTH; }

static bool lies_in(pads_string part, pads_string text) {
    uintptr_t offset = (uintptr_t)part.data - (uintptr_t)text.data;
    return offset <= text.length && part.length <= text.length - offset;
}

static bool is_alike(pads_string a, pads_string b) {
    return a.length == b.length && (a.length == 0 || strncasecmp(a.data, b.data, a.length) == 0);
}

/* The side of the clue that seems to be the knob itself, or its negative. */
static int side_of(const Repair *repair, const pads_knob *knob) {
    const pads_comparison *clue = repair->clue;
    if (!clue->is_text)
        return magnitude(knob->value) == magnitude(clue->numbers[LEFT])    ? LEFT
               : magnitude(knob->value) == magnitude(clue->numbers[RIGHT]) ? RIGHT
                                                                           : NEITHER;
    pads_string text = pads_text_of_plan(knob->plan);
    for (int side = LEFT; side <= RIGHT; side++)
        if (lies_in(clue->texts[side], text))
            return side;
    return is_alike(clue->texts[LEFT], text) ? LEFT : is_alike(clue->texts[RIGHT], text) ? RIGHT : NEITHER;
}

typedef bool Sieve(const Repair *repair, const pads_knob *knob);

static bool is_redraw(const Repair *repair, const pads_knob *knob) {
    (void)repair;
    return knob->aspect == PADS_ASPECT_REDRAW;
}

static bool is_preferred(const Repair *repair, const pads_knob *knob) {
    (void)repair;
    return knob->is_preferred;
}

static bool is_compared(const Repair *repair, const pads_knob *knob) { return side_of(repair, knob) != NEITHER; }
static bool is_on_side(const Repair *repair, const pads_knob *knob) { return side_of(repair, knob) == repair->side; }

/* Content grows much only once shrinking the field that gives its size has long been tried. */
static pads_real most_growth(const Repair *repair) {
    const pads_rule *rule = repair->site->rule;
    bool has_size_field = rule->kind == PADS_RULE_SIZED && rule->arguments && repair->site->readings->source_count > 0;
    return repair->tries < (has_size_field ? 8 * EARLY_TRIES : EARLY_TRIES) ? SMALL_GROWTH : MOST_GROWTH;
}

static bool suits_clue(const Repair *repair, const pads_knob *knob) {
    if (repair->clue->is_text)
        return knob->aspect == PADS_ASPECT_TEXT;
    if (is_size(knob))
        return magnitude(gap_of(repair->clue)) <= most_growth(repair);
    return knob->aspect == PADS_ASPECT_BYTE ? is_compared(repair, knob) : knob->aspect >= PADS_ASPECT_NUMBER;
}

/* Keeps the knobs that pass, unless none does. */
static bool sift(Repair *repair, Sieve *passes) {
    pads_evidence *evidence = &repair->evidence;
    size_t kept = 0;
    for (size_t i = 0; i < evidence->knob_count; i++)
        if (passes(repair, &evidence->knobs[i]))
            evidence->knobs[kept++] = evidence->knobs[i];
    evidence->knob_count = kept ? kept : evidence->knob_count;
    return kept > 0;
}

/* Whether to do the less likely thing. That is rarer in a long loop, where it would undo much. */
static bool explores(const Repair *repair, uint64_t rarity) {
    bool is_switch = repair->site->rule->kind == PADS_RULE_SWITCH;
    return pads_one_in(repair->random, rarity * (is_switch ? 1 : 1 + repair->site->most_clues / 6));
}

/* A side that many knobs resemble is probably a constant. */
static void sift_by_side(Repair *repair) {
    size_t counts[NEITHER + 1] = {0};
    for (size_t i = 0; i < repair->evidence.knob_count; i++)
        counts[side_of(repair, &repair->evidence.knobs[i])]++;
    repair->side = counts[LEFT] <= counts[RIGHT] ? LEFT : RIGHT;
    if (explores(repair, 8) || !sift(repair, is_on_side))
        sift(repair, is_compared);
}

static void sift_by_nearness(Repair *repair) {
    if (!pads_one_in(repair->random, repair->tries < EARLY_TRIES ? 16 : 3))
        sift(repair, is_preferred);
}

static const pads_knob *any_knob(const Repair *repair) {
    return &repair->evidence.knobs[pads_random_below(repair->random, repair->evidence.knob_count)];
}

/* The last comparison settled a conjunction or a loop, but any one would do for a disjunction or a `match`. */
static const pads_comparison *choose_clue(const Repair *repair) {
    size_t count = repair->evidence.clue_count;
    bool is_any = repair->tries == 0 || explores(repair, repair->site->rule->kind == PADS_RULE_SWITCH ? 2 : 5);
    return &repair->evidence.clues[is_any ? pads_random_below(repair->random, count) : count - 1];
}

/* The orders in which the clue would have gone the other way. */
static unsigned other_orders(const pads_comparison *clue) {
    return clue->held ? clue->relation ^ (PADS_OTHER_THAN | PADS_SAME) : clue->relation;
}

static pads_relation choose_order(const Repair *repair) {
    unsigned orders = other_orders(repair->clue);
    if (orders == PADS_SAME ||
        (orders & PADS_SAME && pads_one_in(repair->random, repair->tries < EARLY_TRIES ? 12 : 3)))
        return PADS_SAME;
    if (orders == PADS_OTHER_THAN)
        return pads_one_in(repair->random, 2) ? PADS_BELOW : PADS_ABOVE;
    return orders & PADS_BELOW ? PADS_BELOW : PADS_ABOVE;
}

/* The digits after the point with which a knob can get near `bound`. */
static int scale_near(const pads_knob *knob, pads_real bound) {
    const pads_type *type = knob->plan->rule->type;
    int scale = knob->aspect == PADS_ASPECT_NUMBER ? pads_usual_scale(type) : 0;
    while (type->kind == PADS_FLOAT && bound != 0 && pads_real_shift(magnitude(bound), scale) < USUAL_REACH)
        scale++;
    return scale;
}

/* How far past `bound` to go: in proportion to it, as a rule not below zero, and less far in a long loop
 * and with each try. */
static pads_real choose_distance(const Repair *repair, const pads_knob *knob, pads_real bound, bool is_down) {
    const pads_type *type = knob->plan->rule->type;
    bool is_number = knob->aspect == PADS_ASPECT_NUMBER;
    int scale = scale_near(knob, bound);
    pads_real reach = pads_real_shift(magnitude(bound), scale);
    if (is_size(knob) || (is_number && type->kind == PADS_CHAR))
        reach = SHORT_REACH;
    else if (is_number && pads_type_is_time(type))
        reach = TIME_REACH;
    else if (reach < USUAL_REACH && !(is_down && bound > 0))
        reach = USUAL_REACH;
    reach /= 1 + (pads_real)repair->site->most_clues / 4 + (pads_real)repair->tries * repair->tries / 64;
    uint64_t most = reach < (pads_real)INT64_MAX ? (uint64_t)reach : INT64_MAX;
    uint64_t steps = pads_one_in(repair->random, 2) ? pads_random_below(repair->random, most)
                                                    : pads_random_magnitude(repair->random, most);
    return pads_real_shift((pads_real)steps + 1 + (type->kind == PADS_DATE ? SECONDS_A_DAY : 0), -scale);
}

static void make_move(const Repair *repair, Move move, pads_real slope) {
    pads_plan *site = repair->site;
    pads_real value = move.knob.value - move.gap / slope + move.aim / slope;
    if (move.aim != 0 && magnitude(slope) == 1 && magnitude(value) < (pads_real)INT64_MAX)
        value = pads_real_shift((pads_real)pads_real_round(pads_real_shift(value, move.scale)), -move.scale);
    pads_turn_knob(repair->generator, &move.knob, value);
    if (!site->last_move)
        site->last_move = pads_generator_allocate(repair->generator, &repair->generator->plans, sizeof move);
    if (site->last_move)
        *site->last_move = move;
}

/* Takes the knob to be one side of the comparison, or a term of it. If it is not, the next try corrects that. */
static void move_number(const Repair *repair, const pads_knob *knob) {
    const pads_comparison *clue = repair->clue;
    int side = side_of(repair, knob);
    bool is_left = side == NEITHER ? !pads_one_in(repair->random, 3) : side == LEFT;
    bool is_negated = side != NEITHER && knob->value != clue->numbers[side];
    pads_real slope = is_left != is_negated ? 1 : -1, bound = clue->numbers[is_left ? RIGHT : LEFT];
    Move move = {.knob = *knob,
                 .clue = (size_t)(clue - repair->evidence.clues),
                 .held = clue->held,
                 .is_guess = side == NEITHER,
                 .gap = gap_of(clue),
                 .scale = scale_near(knob, bound),
                 .corrections_left = MOST_CORRECTIONS};
    pads_relation order = choose_order(repair);
    if (order != PADS_SAME)
        move.aim = choose_distance(repair, knob, is_negated ? -bound : bound, (slope > 0) == (order == PADS_BELOW));
    move.aim = order == PADS_BELOW ? -move.aim : move.aim;
    make_move(repair, move, slope);
}

/* The knob as it is now, if it is still there and has moved. */
static const pads_knob *find_moved(const Repair *repair, const pads_knob *was) {
    for (size_t i = 0; i < repair->evidence.knob_count; i++) {
        const pads_knob *knob = &repair->evidence.knobs[i];
        if (knob->plan == was->plan && knob->aspect == was->aspect && knob->index == was->index)
            return knob->value != was->value ? knob : NULL;
    }
    return NULL;
}

/* If the last move changed its comparison without turning it, that shows the slope: this is the secant method.
 * A guess that had no bearing on it is taken back. */
static const pads_knob *correct_last_move(const Repair *repair) {
    Move *last = repair->site->last_move;
    if (!last || last->corrections_left == 0)
        return NULL;
    Move move = *last;
    last->corrections_left = 0;
    const pads_knob *knob = find_moved(repair, &move.knob);
    const pads_comparison *clue = move.clue < repair->evidence.clue_count ? &repair->evidence.clues[move.clue] : NULL;
    if (!knob || (clue && (clue->is_text || clue->held != move.held)))
        return NULL;
    if (!clue || gap_of(clue) == move.gap) {
        if (move.is_guess)
            pads_turn_knob(repair->generator, knob, move.knob.value);
        return move.is_guess ? knob : NULL;
    }
    pads_real slope = (gap_of(clue) - move.gap) / (knob->value - move.knob.value);
    if (!(magnitude(slope) > 0) || (is_size(knob) && magnitude(gap_of(clue) / slope) > most_growth(repair)))
        return NULL;
    move.knob = *knob;
    move.gap = gap_of(clue);
    move.is_guess = false;
    move.corrections_left--;
    make_move(repair, move, slope);
    return knob;
}

/* A string a little before or after `text`: one of its letters or digits is moved along. */
static pads_string neighbour_of(const Repair *repair, pads_string text, bool is_after) {
    char *copy = pads_generator_allocate(repair->generator, &repair->generator->values, text.length + 1);
    if (!copy)
        return text;
    if (text.length > 0)
        memcpy(copy, text.data, text.length);
    for (size_t i = pads_random_below(repair->random, text.length); i < text.length; i++)
        if (copy[i] > '/' && copy[i] < '{' && !strchr(is_after ? "9Zz" : "0Aa", copy[i])) {
            copy[i] = (char)(copy[i] + (is_after ? 1 : -1));
            return (pads_string){copy, text.length};
        }
    copy[text.length] = 'a';
    return (pads_string){copy, is_after ? text.length + 1 : text.length / 2};
}

/* What is left of a text after a splice must still suit its type, and may if a little more goes. */
static pads_string widened(pads_random *random, pads_string part, pads_string text) {
    enum { MOST = 4 };
    size_t before = (size_t)(part.data - text.data), after = text.length - before - part.length;
    before = pads_random_between(random, 0, before < MOST ? before : MOST);
    after = pads_random_between(random, 0, after < MOST ? after : MOST);
    return (pads_string){part.data - before, before + part.length + after};
}

static void move_text(const Repair *repair, const pads_knob *knob) {
    if (other_orders(repair->clue) == PADS_OTHER_THAN) {
        pads_plan_forget(knob->plan);
        return;
    }
    int side = side_of(repair, knob);
    side = side == NEITHER ? pads_one_in(repair->random, 3) : side;
    pads_string text = pads_text_of_plan(knob->plan);
    pads_string part = repair->clue->texts[side], other = repair->clue->texts[!side];
    pads_relation order = choose_order(repair);
    if (order != PADS_SAME)
        other = neighbour_of(repair, other, (order == PADS_ABOVE) == (side == LEFT));
    if (!lies_in(part, text) || (repair->tries > 1 && pads_one_in(repair->random, 4)))
        part = text;
    else if (repair->tries > 1 && pads_one_in(repair->random, 2))
        part = widened(repair->random, part, text);
    pads_splice_text(repair->generator, knob->plan, part, other);
}

/* Returns the knob that was turned, or NULL if there is none. */
static const pads_knob *change_something(Repair *repair) {
    const pads_knob *knob = correct_last_move(repair);
    if (knob)
        return knob;
    if (repair->evidence.clue_count > 0 && (repair->tries < 4 || !explores(repair, 6)))
        repair->clue = choose_clue(repair);
    if (repair->clue && sift(repair, suits_clue)) {
        sift_by_nearness(repair);
        if (repair->tries < 2 || !explores(repair, 8))
            sift_by_side(repair);
        knob = any_knob(repair);
        (repair->clue->is_text ? move_text : move_number)(repair, knob);
    } else if (sift(repair, is_redraw)) {
        sift_by_nearness(repair);
        knob = any_knob(repair);
        pads_plan_forget(knob->plan);
    }
    return knob;
}

/* Says whether something was changed. */
static bool repair_site(pads_generator *generator, pads_plan *site, const pads_goal *goal, unsigned tries) {
    Repair repair = {generator, &generator->random, site, tries, .evidence = pads_gather_evidence(generator, site)};
    pads_comparison unmet;
    if (goal) {
        unmet = (pads_comparison){PADS_SAME, .numbers = {goal->actual, goal->wanted}};
        repair.evidence.clues = &unmet;
        repair.evidence.clue_count = 1;
    }
    if (repair.evidence.clue_count > site->most_clues)
        site->most_clues = repair.evidence.clue_count;
    const pads_knob *knob = change_something(&repair);
    generator->resume = knob ? pads_plan_open_ancestor(knob->plan) : NULL;
    return knob != NULL;
}

bool pads_give_up_on(pads_generator *generator, const pads_plan *plan, const char *message, pads_string text) {
    generator->complaint = (pads_complaint){plan, message, pads_generator_keep(generator, &generator->plans, text)};
    return pads_resume_at(generator, NULL);
}

bool pads_insist(pads_generator *generator, pads_plan *plan, const pads_goal *goal, const char *message,
                 pads_string text) {
    if (message)
        generator->complaint = (pads_complaint){plan, message, text};
    generator->resume = NULL;
    /* A loop may need a few changes for each of its comparisons. */
    if (plan->tries < generator->patience + 8 * plan->most_clues)
        repair_site(generator, plan, goal, plan->tries++);
    return false;
}

bool pads_wish(pads_generator *generator, pads_plan *plan, const pads_goal *goal, unsigned most) {
    return plan->wishes < most && repair_site(generator, plan, goal, plan->wishes++);
}
