/* How often each key came: a hash table that starts empty and grows. */
#ifndef ACCUM_TALLY_H
#define ACCUM_TALLY_H

#include "accum/profile/key.h"

/* A zeroed tally is empty. Entries are in the order of their first coming, which packs the frequent ones into few
 * cache lines and gives them the first pick of slots. */
typedef struct pads_tally {
    pads_entry *entries;
    size_t length, capacity;
    uint32_t *slots; /* each is 0, or one more than an entry's index */
    size_t slot_mask;
    pads_arena texts;
} pads_tally;

enum { PADS_MOST_KEYS = 256 };

/* Up to PADS_MOST_KEYS keys that wait to be counted together. */
typedef struct pads_keys {
    const pads_key *keys;
    size_t count;
    const char *const *texts; /* beside the keys, set for the long ones; NULL unless the keys are of texts */
} pads_keys;

static inline pads_entry pads_keys_entry(pads_keys keys, size_t index) {
    bool has_text = keys.texts && pads_key_is_long(keys.keys[index]);
    return (pads_entry){keys.keys[index], 1, has_text ? keys.texts[index] : NULL};
}

/* Makes room for so many new keys in one step. False if memory ran out. */
bool pads_tally_reserve(pads_tally *tally, size_t more);
/* Adds `entry`, and copies its text once its key has come `text_threshold` times. False if memory ran out. */
bool pads_tally_add(pads_tally *tally, pads_entry entry, uint64_t text_threshold);
/* Adds each key once, with its text. */
bool pads_tally_add_keys(pads_tally *tally, pads_keys keys);

void pads_tally_release(pads_tally *tally);

#endif
