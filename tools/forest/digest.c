#include "forest/digest.h"

#include <stdlib.h>

static void release_field(shared_field *shared) {
    if (--shared->references > 0)
        return;
    pads_field_empty(&shared->field);
    free(shared);
}

static void retain(void *whole) { ((digest *)whole)->references++; }

static void release(void *argument) {
    digest *whole = argument;
    if (--whole->references > 0)
        return;
    for (size_t i = 0; i < whole->count; i++)
        release_field(whole->fields[i]);
    free(whole);
}

static digest *new_digest(size_t capacity) {
    digest *made = malloc(sizeof *made + capacity * sizeof(shared_field *));
    if (made)
        *made = (digest){1, 0};
    return made;
}

/* Moves `*at` on to the field of that number, if the digest, which may be NULL, has it. */
static shared_field *seek(const digest *whole, size_t *at, size_t number) {
    while (whole && *at < whole->count && whole->fields[*at]->field.number < number)
        ++*at;
    return whole && *at < whole->count && whole->fields[*at]->field.number == number ? whole->fields[*at] : NULL;
}

static shared_field *shared_again(shared_field *shared) {
    shared->references++;
    return shared;
}

static shared_field *new_field(digest_maker *maker, const pads_field *model, size_t input_count) {
    shared_field *made = malloc(sizeof *made + input_count * sizeof *made->inputs);
    if (made) {
        *made = (shared_field){1, ++maker->serials, *model, input_count};
        pads_field_disown(&made->field);
    }
    return made;
}

/* Empties a field of the census into a shared one. */
static shared_field *take_field(digest_maker *maker, pads_field *field, shared_field *old) {
    shared_field *taken = old && pads_fields_equal(field, &old->field) ? shared_again(old) : new_field(maker, field, 0);
    if (!taken || taken == old) {
        pads_field_empty(field);
        return taken;
    }
    taken->field = *field;
    pads_field_disown(field);
    return taken;
}

static bool has_counts(const pads_field *field) { return field->good || field->bad || field->missing || field->unread; }

static bool is_under(const pads_field *field, const pads_field *top) {
    while (field && field->number > top->number)
        field = field->parent;
    return field == top;
}

static bool finish(digest *made, bool is_whole, void **result) {
    *result = made && is_whole && made->count ? made : NULL;
    if (made && !*result)
        release(made);
    return made && is_whole;
}

/* The fields under one follow it. */
static bool digest_spot(void *context, const pads_spot *spot, const void *previous, void **result) {
    digest_maker *maker = context;
    pads_field *top = pads_census_add(&maker->counts, spot), *end = top;
    size_t count = 0, at = 0;
    for (; end && (end == top || (spot->contents && is_under(end, top))); end = end->next)
        count += has_counts(end);
    digest *made = top ? new_digest(count) : NULL;
    for (pads_field *field = top; made && field != end; field = field->next)
        if (has_counts(field) &&
            (made->fields[made->count] = take_field(maker, field, seek(previous, &at, field->number))))
            made->count++;
    return finish(made, made && made->count == count, result);
}

static bool has_inputs(const shared_field *merged, shared_field *const *inputs, size_t count) {
    for (size_t i = 0; merged && merged->input_count == count && i < count; i++)
        if (merged->inputs[i] != inputs[i]->serial)
            return false;
    return merged && merged->input_count == count;
}

static shared_field *merge_fields(digest_maker *maker, shared_field *const *inputs, size_t count, shared_field *old) {
    if (count == 1 || has_inputs(old, inputs, count))
        return shared_again(count == 1 ? inputs[0] : old);
    shared_field *merged = new_field(maker, &inputs[0]->field, count);
    for (size_t i = 0; merged && i < count; i++) {
        merged->inputs[i] = inputs[i]->serial;
        if (!pads_field_merge(maker->counts.profile, &merged->field, &inputs[i]->field)) {
            release_field(merged);
            return NULL;
        }
    }
    return merged;
}

/* Takes the fields with the lowest number that the digests have left, and returns how many. */
static size_t take_lowest(const digest *const *digests, size_t count, size_t *places, shared_field **inputs) {
    size_t lowest = SIZE_MAX, taken = 0;
    for (size_t i = 0; i < count; i++)
        if (places[i] < digests[i]->count && digests[i]->fields[places[i]]->field.number < lowest)
            lowest = digests[i]->fields[places[i]]->field.number;
    for (size_t i = 0; i < count; i++)
        if (places[i] < digests[i]->count && digests[i]->fields[places[i]]->field.number == lowest)
            inputs[taken++] = digests[i]->fields[places[i]++];
    return taken;
}

static bool merge(void *context, void *const *arguments, size_t count, const void *previous, void **result) {
    digest_maker *maker = context;
    const digest *const *digests = (const digest *const *)arguments;
    size_t total = 0, most = maker->counts.profile->field_count, at = 0;
    for (size_t i = 0; i < count; i++)
        total += digests[i]->count;
    size_t *places = calloc(count + 1, sizeof *places);
    shared_field **inputs = (shared_field **)calloc(count + 1, sizeof(shared_field *));
    digest *made = places && inputs ? new_digest(total < most ? total : most) : NULL;
    bool is_whole = made != NULL;
    for (size_t taken = 0; is_whole && (taken = take_lowest(digests, count, places, inputs));) {
        made->fields[made->count] = merge_fields(maker, inputs, taken, seek(previous, &at, inputs[0]->field.number));
        is_whole = made->fields[made->count] != NULL;
        made->count += is_whole;
    }
    free(places);
    free((void *)inputs);
    return finish(made, is_whole, result);
}

pads_digester pads_digester_of(digest_maker *maker) {
    return (pads_digester){maker, digest_spot, merge, retain, release};
}
