#include "accum/profile/column.h"

#include <stdlib.h>

/* A sample keeps the text of a long value only if that is more than one in this many, so it holds few texts. */
enum { RAREST_TEXT = 1024 };

static uint64_t random_bits(pads_sketch *sketch, unsigned count) {
    return pads_key_hash((pads_key){sketch->random++, 0}) & ((UINT64_C(1) << count) - 1);
}

static void pick_from_next_run(pads_sketch *sketch) {
    sketch->pick = sketch->run_end + random_bits(sketch, sketch->level);
    sketch->run_end += UINT64_C(1) << sketch->level;
}

void pads_sketch_start_sampling(pads_sketch *sketch, uint64_t seed) {
    sketch->random = seed;
    sketch->run_end = 0;
    pick_from_next_run(sketch);
}

static uint64_t text_threshold(const pads_column *column) {
    return column->domain.coding == PADS_CODED_TEXT ? 1 + (column->count >> column->sketch->level) / RAREST_TEXT : 1;
}

/* Adds a sample of the given level to the column's. Counts are rounded at random, which keeps them unbiased. */
static bool add_thinned(pads_column *column, const pads_tally *sample, unsigned level) {
    unsigned halvings = column->sketch->level - level;
    uint64_t threshold = text_threshold(column);
    for (size_t i = 0; i < sample->length; i++) {
        pads_entry entry = sample->entries[i];
        entry.count = (entry.count + random_bits(column->sketch, halvings)) >> halvings;
        if (entry.count && !pads_tally_add(&column->tally, entry, threshold))
            return false;
    }
    return true;
}

static bool reserve_picks(pads_sketch *sketch, size_t more) {
    if (sketch->pick_count + more <= sketch->pick_capacity)
        return true;
    size_t capacity = sketch->pick_count + more + PADS_SAMPLE_SIZE / 4;
    pads_key *picks = realloc(sketch->picks, capacity * sizeof *picks);
    if (!picks)
        return false;
    sketch->picks = picks;
    sketch->pick_capacity = capacity;
    return true;
}

/* Appends one of each run of picks from a sample of the given level. There is room, and they may be its own. */
static void append_thinned(pads_sketch *sketch, const pads_key *picks, size_t count, unsigned level) {
    unsigned halvings = sketch->level - level;
    for (uint64_t run = 0; run < count; run += UINT64_C(1) << halvings) {
        uint64_t kept = run + random_bits(sketch, halvings);
        if (kept < count)
            sketch->picks[sketch->pick_count++] = picks[kept];
    }
}

static bool add_to_sketch(pads_column *column, const pads_tally *exact) {
    for (size_t i = 0; i < exact->length; i++) {
        pads_distinct_add(&column->sketch->distinct, exact->entries[i].key);
        if (!pads_moments_add(&column->sketch->moments, column->domain, &exact->entries[i]))
            return false;
    }
    return true;
}

static bool thin_to(pads_column *column, unsigned level) {
    pads_sketch *sketch = column->sketch;
    unsigned old_level = sketch->level;
    pads_tally old = column->tally;
    column->tally = (pads_tally){0};
    sketch->level = level;
    pads_sketch_start_sampling(sketch, sketch->random);
    size_t old_count = sketch->pick_count;
    sketch->pick_count = 0;
    append_thinned(sketch, sketch->picks, old_count, old_level);
    bool done = add_thinned(column, &old, old_level);
    pads_tally_release(&old);
    return done;
}

/* The level follows from the count alone: one that followed the values would bias the sample. */
static unsigned level_for(uint64_t count, unsigned least) {
    while (count >> least > PADS_SAMPLE_SIZE)
        least++;
    return least;
}

static bool make_room(pads_column *column, unsigned least_level) {
    unsigned level = level_for(column->count, least_level);
    return level <= column->sketch->level || thin_to(column, level);
}

static bool start_sketch(pads_column *column) {
    column->sketch = calloc(1, sizeof *column->sketch);
    if (!column->sketch)
        return false;
    /* Seeded by the data: a run can be repeated, yet threads and splits draw apart. */
    for (size_t i = 0; i < column->tally.length; i++)
        column->sketch->random += pads_key_hash(column->tally.entries[i].key) * column->tally.entries[i].count;
    return add_to_sketch(column, &column->tally) && thin_to(column, level_for(column->count, 0));
}

static bool add_picks(pads_column *column, pads_keys keys) {
    pads_sketch *sketch = column->sketch;
    if (!reserve_picks(sketch, keys.count))
        return false;
    for (; sketch->pick < keys.count; pick_from_next_run(sketch)) {
        pads_entry entry = pads_keys_entry(keys, sketch->pick);
        if (!entry.text)
            sketch->picks[sketch->pick_count++] = entry.key;
        else if (!pads_tally_add(&column->tally, entry, text_threshold(column)))
            return false;
    }
    sketch->pick -= keys.count;
    sketch->run_end -= keys.count;
    return true;
}

bool pads_column_add(pads_column *column, pads_keys keys, size_t track) {
    column->count += keys.count;
    pads_sketch *sketch = column->sketch;
    if (!sketch)
        return pads_tally_add_keys(&column->tally, keys) && (column->tally.length <= track || start_sketch(column));
    for (size_t i = 0; i < keys.count; i++)
        pads_distinct_add(&sketch->distinct, keys.keys[i]);
    return pads_moments_add_keys(&sketch->moments, column->domain, keys) && make_room(column, sketch->level) &&
           add_picks(column, keys);
}

bool pads_column_gather(const pads_column *column, pads_tally *counts) {
    for (size_t i = 0; i < column->tally.length; i++)
        if (!pads_tally_add(counts, column->tally.entries[i], 1))
            return false;
    for (size_t i = 0; column->sketch && i < column->sketch->pick_count; i++)
        if (!pads_tally_add(counts, (pads_entry){column->sketch->picks[i], 1, NULL}, 1))
            return false;
    return true;
}

bool pads_column_merge(pads_column *column, const pads_column *other, size_t track) {
    column->count += other->count;
    if (!column->sketch && !other->sketch)
        return pads_column_gather(other, &column->tally) && (column->tally.length <= track || start_sketch(column));
    unsigned other_level = other->sketch ? other->sketch->level : 0;
    if (!column->sketch && !start_sketch(column))
        return false;
    if (!make_room(column, other_level) || !add_thinned(column, &other->tally, other_level))
        return false;
    if (!other->sketch)
        return add_to_sketch(column, &other->tally);
    if (!reserve_picks(column->sketch, other->sketch->pick_count))
        return false;
    append_thinned(column->sketch, other->sketch->picks, other->sketch->pick_count, other_level);
    pads_distinct_merge(&column->sketch->distinct, &other->sketch->distinct);
    return pads_moments_merge(&column->sketch->moments, column->domain, &other->sketch->moments);
}

void pads_column_release(pads_column *column) {
    if (column->sketch) {
        pads_moments_release(&column->sketch->moments);
        free(column->sketch->picks);
    }
    free(column->sketch);
    pads_tally_release(&column->tally);
    *column = (pads_column){.domain = column->domain};
}
