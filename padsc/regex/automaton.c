/* What the compiler wants to know of a regex, read off its nondeterministic automaton. */
#include "regex/tree.h"

/* These bound the work of re2c and of the C compiler. */
enum { MOST_STEPS = 20000, MOST_DETERMINISTIC_STATES = 600 };
enum { ACCEPTING = 0 };

typedef struct {
    Pool *pool;
    Regex *regex;
    size_t steps;
} Builder;

static size_t add_state(Builder *builder, RegexState state) {
    PUSH(builder->pool, builder->regex->states, state);
    return builder->regex->states.count - 1;
}

static size_t build(Builder *builder, const RegexNode *node, size_t next);

static size_t build_repeat(Builder *builder, const RegexNode *node, size_t next) {
    const RegexNode *inner = node->parts.items[0];
    size_t first = next;
    if (node->most == UNBOUNDED) {
        first = add_state(builder, (RegexState){.other = next});
        size_t body = build(builder, inner, first);
        builder->regex->states.items[first].next = body;
    }
    for (int i = node->least; i < node->most && builder->steps <= MOST_STEPS; i++)
        first = add_state(builder, (RegexState){.next = build(builder, inner, first), .other = next});
    for (int i = 0; i < node->least; i++)
        first = build(builder, inner, first);
    return first;
}

/* Returns a state that matches `node` and then goes on at `next`. */
static size_t build(Builder *builder, const RegexNode *node, size_t next) {
    if (++builder->steps > MOST_STEPS)
        return next;
    if (node->kind == PADS_REGEX_SET)
        return add_state(builder, (RegexState){.set = &node->set, .next = next});
    if (node->kind == PADS_REGEX_REPEAT)
        return build_repeat(builder, node, next);
    size_t first = next;
    for (size_t i = node->parts.count; i-- > 0;) {
        if (node->kind == PADS_REGEX_SEQUENCE || i + 1 == node->parts.count)
            first = build(builder, node->parts.items[i], first);
        else
            first =
                add_state(builder, (RegexState){.next = build(builder, node->parts.items[i], next), .other = first});
    }
    return first;
}

static void reach(const Regex *regex, size_t index, bool *reached) {
    for (; !reached[index]; index = regex->states.items[index].other) {
        reached[index] = true;
        if (index == ACCEPTING || regex->states.items[index].set)
            return;
        reach(regex, regex->states.items[index].next, reached);
    }
}

static void step(const Regex *regex, const bool *from, pads_char unit, bool *to) {
    memset(to, 0, regex->states.count);
    for (size_t i = 0; i < regex->states.count; i++) {
        const RegexState *state = &regex->states.items[i];
        if (from[i] && state->set && units_contain(*state->set, unit))
            reach(regex, state->next, to);
    }
}

/* One unit from each run of units that no set tells apart. */
static void add_samples(Pool *pool, const RegexNode *node, UnitSet *samples) {
    EACH (range, node->set) {
        if (!units_contain(*samples, range->first))
            PUSH(pool, *samples, {range->first, range->first});
        if (!units_contain(*samples, range->last + 1))
            PUSH(pool, *samples, {range->last + 1, range->last + 1});
    }
    EACH (part, node->parts)
        add_samples(pool, *part, samples);
}

typedef VECTOR(const bool *) Subsets;

static bool is_among(Subsets subsets, const bool *subset, size_t size) {
    for (size_t i = subsets.count; i-- > 0;)
        if (memcmp(subsets.items[i], subset, size) == 0)
            return true;
    return false;
}

/* Counts the states that re2c would make, so that too many are an error with a place instead of a hang. */
static bool explodes(Pool *pool, const Regex *regex) {
    size_t size = regex->states.count;
    UnitSet samples = {0};
    add_samples(pool, regex->tree, &samples);
    Subsets subsets = {0};
    PUSH(pool, subsets, regex->initial);
    bool *next = pool_allocate(pool, size);
    for (size_t i = 0; i < subsets.count && subsets.count <= MOST_DETERMINISTIC_STATES; i++)
        EACH (sample, samples) {
            step(regex, subsets.items[i], sample->first, next);
            if (memchr(next, true, size) && !is_among(subsets, next, size)) {
                PUSH(pool, subsets, next);
                next = pool_allocate(pool, size);
            }
        }
    return subsets.count > MOST_DETERMINISTIC_STATES;
}

static bool build_automaton(Pool *pool, Regex *regex) {
    Builder builder = {pool, regex, 0};
    size_t start = build(&builder, regex->tree, add_state(&builder, (RegexState){0}));
    bool *initial = pool_allocate(pool, regex->states.count);
    reach(regex, start, initial);
    regex->initial = initial;
    return builder.steps <= MOST_STEPS && !explodes(pool, regex);
}

const Regex *regex_parse(Pool *pool, pads_string source, bool binary, const char **problem) {
    if (source.length < 2 || source.data[0] != '/' || source.data[source.length - 1] != '/') {
        *problem = "a regex stands between slashes, as in \"/[a-z]+/\"";
        return NULL;
    }
    Regex *regex = NEW(pool, Regex);
    regex->source = source;
    regex->binary = binary;
    regex->tree = regex_read_tree(pool, (pads_string){source.data + 1, source.length - 2}, binary, problem);
    if (!regex->tree)
        return NULL;
    if (build_automaton(pool, regex))
        return regex;
    *problem = "its matcher would be too large; use smaller bounds, or split it into several fields";
    return NULL;
}

bool regex_is_binary(const Regex *regex) { return regex->binary; }

bool regex_matches_empty(const Regex *regex) { return regex->initial[ACCEPTING]; }

/* In text, any character beyond ASCII is taken to hold every byte beyond it. */
static bool set_holds_byte(const Regex *regex, UnitSet set, unsigned char byte) {
    if (regex->binary)
        return units_contain(set, byte);
    if (byte >= 0x80)
        return units_overlap(set, 0x80, PADS_UNIT_END - 1) ||
               units_overlap(set, PADS_UNIT_CR_ENDING_LINE + 1, LAST_CHARACTER);
    return units_contain(set, byte) ||
           (byte == '\r' && units_overlap(set, PADS_UNIT_CR_OF_CRLF, PADS_UNIT_CR_ENDING_LINE));
}

static bool some_state_takes(const Regex *regex, const bool *among, unsigned char byte) {
    for (size_t i = 0; i < regex->states.count; i++) {
        const UnitSet *set = regex->states.items[i].set;
        if ((!among || among[i]) && set && set_holds_byte(regex, *set, byte))
            return true;
    }
    return false;
}

bool regex_may_contain(const Regex *regex, unsigned char byte) { return some_state_takes(regex, NULL, byte); }

bool regex_may_start_with(const Regex *regex, unsigned char byte) {
    return some_state_takes(regex, regex->initial, byte);
}

bool regex_matches(Pool *pool, const Regex *regex, pads_string text) {
    if (text.length == 0)
        return regex_matches_empty(regex);
    pads_input in = {.end = text.data + text.length, .binary = regex->binary};
    const bool *reached = regex->initial;
    for (const char *at = text.data; at < in.end;) {
        pads_regex_unit unit = (regex->binary ? pads_regex_binary_unit : pads_regex_text_unit)(&in, at, false);
        bool *next = pool_allocate(pool, regex->states.count);
        step(regex, reached, unit.value, next);
        reached = next;
        at = unit.end;
    }
    return reached[ACCEPTING];
}
