#include "accum/profile/tally.h"

#include <stdlib.h>

enum {
    LEAST_CAPACITY = 2,
    TEXT_FOR_AN_ENTRY = 32, /* bytes in a block of texts, so that a small tally is small */
    LARGEST_TEXT_BLOCK = 64 << 10,
    SPARSE_SLOTS = 8, /* for each entry of a small table: a collision costs a mispredicted branch */
    DENSE_SLOTS = 2,  /* for each entry of a large one: a cache miss costs more */
    MOST_SPARSE_SLOTS = 1 << 15,
};

static size_t slot_count_for(size_t capacity) {
    if (capacity * SPARSE_SLOTS <= MOST_SPARSE_SLOTS)
        return capacity * SPARSE_SLOTS;
    return capacity * DENSE_SLOTS > MOST_SPARSE_SLOTS ? capacity * DENSE_SLOTS : MOST_SPARSE_SLOTS;
}

/* The slot that holds `key`, or else the empty one where it belongs. */
static inline uint32_t *slot_of(const pads_tally *tally, pads_key key) {
    for (size_t at = pads_key_hash(key);; at++) {
        uint32_t *slot = &tally->slots[at & tally->slot_mask];
        if (PADS_UNLIKELY(!*slot) || PADS_LIKELY(pads_key_equal(tally->entries[*slot - 1].key, key)))
            return slot;
    }
}

bool pads_tally_reserve(pads_tally *tally, size_t more) {
    if (more <= tally->capacity - tally->length)
        return true;
    size_t capacity = tally->capacity ? tally->capacity : LEAST_CAPACITY;
    while (capacity - tally->length < more)
        capacity *= 2;
    pads_entry *entries = capacity < UINT32_MAX ? realloc(tally->entries, capacity * sizeof *entries) : NULL;
    if (!entries)
        return false;
    tally->entries = entries;
    size_t slot_count = slot_count_for(capacity);
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(tally->slots);
    tally->slots = slots;
    tally->slot_mask = slot_count - 1;
    tally->capacity = capacity;
    tally->texts.block_size =
        capacity < LARGEST_TEXT_BLOCK / TEXT_FOR_AN_ENTRY ? capacity * TEXT_FOR_AN_ENTRY : LARGEST_TEXT_BLOCK;
    for (size_t i = 0; i < tally->length; i++)
        *slot_of(tally, entries[i].key) = (uint32_t)i + 1;
    return true;
}

bool pads_tally_add(pads_tally *tally, pads_entry entry, uint64_t text_threshold) {
    if (tally->length == tally->capacity && !pads_tally_reserve(tally, 1))
        return false;
    uint32_t *slot = slot_of(tally, entry.key);
    if (!*slot) {
        tally->entries[tally->length++] = (pads_entry){.key = entry.key};
        *slot = (uint32_t)tally->length;
    }
    pads_entry *held = &tally->entries[*slot - 1];
    held->count += entry.count;
    if (!entry.text || held->text || held->count < text_threshold)
        return true;
    held->text = pads_arena_copy(&tally->texts, entry.text, pads_key_kept_length(entry.key));
    return held->text != NULL;
}

/* Counts the keys that are in the first slot tried, and lists the others. The cache misses of many keys overlap,
 * since there is no branch to mispredict and, in three passes, no store whose address waits for a miss.
 * An empty slot leads to the first entry, where a match is as good as anywhere. */
static size_t count_at_home(pads_tally tally, pads_keys keys, uint8_t others[PADS_MOST_KEYS]) {
    pads_entry *homes[PADS_MOST_KEYS];
    bool found[PADS_MOST_KEYS];
    for (size_t i = 0; i < keys.count; i++) {
        uint32_t slot = tally.slots[pads_key_hash(keys.keys[i]) & tally.slot_mask];
        homes[i] = &tally.entries[slot - (slot != 0)];
    }
    for (size_t i = 0; i < keys.count; i++)
        found[i] = !((homes[i]->key.low ^ keys.keys[i].low) | (homes[i]->key.high ^ keys.keys[i].high));
    size_t other_count = 0;
    for (size_t i = 0; i < keys.count; i++) {
        homes[i]->count += found[i];
        others[other_count] = (uint8_t)i;
        other_count += !found[i];
    }
    return other_count;
}

bool pads_tally_add_keys(pads_tally *tally, pads_keys keys) {
    if (!tally->length && keys.count) {
        pads_entry first = pads_keys_entry(keys, 0);
        first.count = 0;
        if (!pads_tally_add(tally, first, 0))
            return false;
    }
    uint8_t others[PADS_MOST_KEYS];
    for (size_t i = 0, count = count_at_home(*tally, keys, others); i < count; i++)
        if (!pads_tally_add(tally, pads_keys_entry(keys, others[i]), 1))
            return false;
    return true;
}

void pads_tally_release(pads_tally *tally) {
    free(tally->entries);
    free(tally->slots);
    pads_arena_release(&tally->texts);
    *tally = (pads_tally){0};
}
