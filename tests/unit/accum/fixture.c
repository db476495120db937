#include "fixture.h"

#include "accum/profile/saved.h"
#include "accum/report/report.h"

#include <inttypes.h>
#include <stdio.h>

enum { LARGEST_BATCH = 200, TEXT_ROOM = 48 };

const pads_type integer_type = {.kind = PADS_INT, .size = sizeof(int64_t)};
const pads_type real_type = {.kind = PADS_FLOAT, .size = sizeof(double)};
const pads_type text_type = {.kind = PADS_STRING, .size = sizeof(pads_string)};

pads_profile *new_profile(const pads_type *type, size_t track) {
    pads_profile *profile = pads_profile_new(type, track, NULL);
    ck_assert_ptr_nonnull(profile);
    return profile;
}

static pads_key key_of(const pads_type *type, int64_t number, char text[TEXT_ROOM]) {
    if (type->kind != PADS_STRING)
        return pads_key_of_int(type->kind == PADS_FLOAT ? pads_rank_of_real((double)number / 4) : number);
    snprintf(text, TEXT_ROOM, "%s%" PRId64, number % 2 ? "a long text, number " : "", number);
    return pads_key_of_text(pads_string_of(text));
}

void add_numbers(pads_profile *profile, const int64_t *numbers, size_t count, uint64_t *random) {
    const pads_type *type = profile->fields->type;
    bool added = true;
    while (count) {
        pads_key keys[LARGEST_BATCH];
        char rooms[LARGEST_BATCH][TEXT_ROOM];
        const char *texts[LARGEST_BATCH];
        size_t size = 1 + next_random(random) % (count < LARGEST_BATCH ? count : LARGEST_BATCH);
        for (size_t i = 0; i < size; i++) {
            keys[i] = key_of(type, numbers[i], rooms[i]);
            texts[i] = rooms[i];
        }
        added &= pads_profile_add(profile, profile->fields, (pads_keys){keys, size, type == &text_type ? texts : NULL});
        numbers += size;
        count -= size;
    }
    ck_assert(added);
}

static pads_profile *through_bytes(pads_profile *profile) {
    pads_buffer bytes = {0};
    pads_error error = {0};
    pads_profile_save(profile, &bytes);
    pads_profile *loaded = pads_profile_load(profile->fields->type, pads_buffer_string(&bytes), &error);
    ck_assert_msg(loaded != NULL, "%s", error.message);
    pads_buffer_release(&bytes);
    pads_profile_free(profile);
    return loaded;
}

pads_profile *profile_in_parts(const pads_type *type, size_t track, const int64_t *numbers, size_t count, size_t parts,
                               uint64_t *random) {
    if (parts == 1) {
        pads_profile *profile = new_profile(type, track);
        add_numbers(profile, numbers, count, random);
        return profile;
    }
    size_t cut = next_random(random) % (count + 1);
    size_t first_parts = 1 + next_random(random) % (parts - 1);
    pads_profile *halves[2];
    halves[0] = through_bytes(profile_in_parts(type, track, numbers, cut, first_parts, random));
    halves[1] = through_bytes(profile_in_parts(type, track, numbers + cut, count - cut, parts - first_parts, random));
    size_t kept = next_random(random) % 2;
    ck_assert(pads_profile_merge(halves[kept], halves[1 - kept]));
    pads_profile_free(halves[1 - kept]);
    return halves[kept];
}

char *json_of(const pads_profile *profile) {
    pads_buffer out = {0};
    pads_report_json(&(pads_report){.profile = profile, .top = 10}, &out);
    pads_buffer_c_string(&out);
    ck_assert(!out.failed);
    return out.data;
}

void add_tests(TCase *tests) {
    add_exact_tests(tests);
    add_estimate_tests(tests);
    add_order_tests(tests);
    add_saved_tests(tests);
}
