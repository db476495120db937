/* Profiles of a single column, filled without a parser. */
#ifndef TESTS_ACCUM_FIXTURE_H
#define TESTS_ACCUM_FIXTURE_H

#include "accum/profile/summary.h"
#include "unit.h"

extern const pads_type integer_type, real_type, text_type;

pads_profile *new_profile(const pads_type *type, size_t track);

/* Adds numbers in batches of random sizes: as they are, as quarters, or as texts, of which the odd ones are long. */
void add_numbers(pads_profile *profile, const int64_t *numbers, size_t count, uint64_t *random);

/* The same, cut at random into `parts` profiles that are saved, loaded and merged in a random tree. */
pads_profile *profile_in_parts(const pads_type *type, size_t track, const int64_t *numbers, size_t count, size_t parts,
                               uint64_t *random);

/* The caller frees it. */
char *json_of(const pads_profile *profile);

void add_estimate_tests(TCase *tests);
void add_exact_tests(TCase *tests);
void add_order_tests(TCase *tests);
void add_saved_tests(TCase *tests);

#endif
