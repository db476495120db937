#include "accum/profile/profile.h"

#include <stdlib.h>

/* Types that nest or recur in many ways can have more paths than memory could hold. */
enum { MOST_PATHS = 200000 };

/* A type on the way from the record to the field that is being made. */
typedef struct ancestor {
    const pads_type *type;
    pads_field *field;
    const struct ancestor *above;
} ancestor;

typedef struct builder {
    pads_profile *profile;
    pads_field **end; /* of the list of fields */
    pads_buffer path;
} builder;

static pads_field *first_path_of(const pads_type *type, const ancestor *above) {
    while (above && above->type != type)
        above = above->above;
    return above ? above->field : NULL;
}

static pads_field *add_field(builder *build, const pads_type *type, const ancestor *above);

static bool add_parts(builder *build, const ancestor *owner) {
    pads_field **parts = pads_arena_zeroed(&build->profile->memory, owner->type->member_count * sizeof(pads_field *));
    owner->field->parts = parts;
    size_t path_length = build->path.length;
    for (size_t i = 0; parts && i < owner->type->member_count; i++) {
        const pads_member *member = &owner->type->members[i];
        if (member->name)
            pads_buffer_printf(&build->path, "%s%s", path_length ? "." : "", member->name);
        else
            pads_buffer_put(&build->path, "[]");
        parts[i] = first_path_of(member->type, owner);
        parts[i] = parts[i] ? parts[i] : add_field(build, member->type, owner);
        if (!parts[i])
            return false;
        build->path.length = path_length;
    }
    return parts != NULL;
}

/* Goes through any options to the field's own type. */
static bool give_type(builder *build, pads_field *field, const pads_type *type, const ancestor *above) {
    field->type = type;
    field->folds_onto = first_path_of(type, above);
    if (field->folds_onto)
        return true;
    ancestor here = {type, field, above};
    if (type->kind == PADS_OPTION)
        return give_type(build, field, type->members[0].type, &here);
    field->column.domain = pads_domain_of(type);
    return !type->member_count || add_parts(build, &here);
}

static pads_field *add_field(builder *build, const pads_type *type, const ancestor *above) {
    pads_profile *profile = build->profile;
    pads_field *field =
        ++profile->field_count <= MOST_PATHS ? pads_arena_zeroed(&profile->memory, sizeof *field) : NULL;
    const char *path = pads_buffer_c_string(&build->path);
    if (!field || build->path.failed)
        return NULL;
    *build->end = field;
    build->end = &field->next;
    field->number = profile->field_count - 1;
    field->parent = above ? above->field : NULL;
    field->path = pads_arena_copy(&profile->memory, path, build->path.length + 1);
    return field->path && give_type(build, field, type, above) ? field : NULL;
}

pads_profile *pads_profile_new(const pads_type *record, size_t track, pads_error *error) {
    pads_profile *profile = calloc(1, sizeof *profile);
    if (!profile) {
        pads_fail_memory(error);
        return NULL;
    }
    profile->track = track;
    builder build = {.profile = profile, .end = &profile->fields};
    bool built = add_field(&build, record, NULL) != NULL;
    pads_buffer_release(&build.path);
    if (built)
        return profile;
    if (profile->field_count > MOST_PATHS)
        pads_fail(error, PADS_ERROR_USAGE, "a record has more than %d paths, too many to profile", MOST_PATHS);
    else
        pads_fail_memory(error);
    pads_profile_free(profile);
    return NULL;
}

void pads_field_disown(pads_field *field) {
    field->good = field->bad = field->missing = field->unread = field->example_count = 0;
    field->column = (pads_column){.domain = field->column.domain};
}

void pads_field_empty(pads_field *field) {
    pads_column_release(&field->column);
    for (size_t i = 0; i < field->example_count; i++)
        free(field->examples[i]);
    pads_field_disown(field);
}

bool pads_fields_equal(const pads_field *a, const pads_field *b) {
    const pads_tally *left = &a->column.tally, *right = &b->column.tally;
    if (a->good != b->good || a->missing != b->missing || a->unread != b->unread || a->bad || b->bad ||
        a->column.sketch || b->column.sketch || left->length != right->length)
        return false;
    for (size_t i = 0; i < left->length; i++)
        if (!pads_key_equal(left->entries[i].key, right->entries[i].key) ||
            left->entries[i].count != right->entries[i].count)
            return false;
    return true;
}

void pads_profile_free(pads_profile *profile) {
    if (!profile)
        return;
    for (pads_field *field = profile->fields; field; field = field->next)
        pads_field_empty(field);
    pads_arena_release(&profile->memory);
    free(profile);
}

/* Constructors are few, so they are always counted exactly. */
static size_t track_of(const pads_profile *profile, const pads_field *field) {
    return field->type->kind == PADS_DATATYPE ? SIZE_MAX : profile->track;
}

bool pads_profile_add(const pads_profile *profile, pads_field *field, pads_keys keys) {
    field->good += keys.count;
    return pads_column_add(&field->column, keys, track_of(profile, field));
}

static bool precedes(const pads_example *a, const pads_example *b) {
    if (a->source_index != b->source_index)
        return a->source_index < b->source_index;
    int order = pads_string_compare(a->source, b->source);
    return order ? order < 0 : a->record_offset < b->record_offset;
}

/* Copies a string to `room`, points it there, and returns the room that is left. */
static char *move_to(char *room, pads_string *string) {
    if (string->length)
        memcpy(room, string->data, string->length);
    string->data = room;
    return room + string->length;
}

bool pads_field_add_example(pads_field *field, const pads_example *example) {
    size_t place = field->example_count;
    while (place && precedes(example, field->examples[place - 1]))
        place--;
    if (place == PADS_MOST_EXAMPLES)
        return true;
    pads_example *copy = malloc(sizeof *copy + example->source.length + example->text.length + example->message.length);
    if (!copy)
        return false;
    *copy = *example;
    move_to(move_to(move_to((char *)(copy + 1), &copy->source), &copy->text), &copy->message);
    if (field->example_count == PADS_MOST_EXAMPLES)
        free(field->examples[--field->example_count]);
    for (size_t i = field->example_count++; i > place; i--)
        field->examples[i] = field->examples[i - 1];
    field->examples[place] = copy;
    return true;
}

bool pads_field_merge(const pads_profile *profile, pads_field *field, const pads_field *other) {
    field->good += other->good;
    field->bad += other->bad;
    field->missing += other->missing;
    field->unread += other->unread;
    for (size_t i = 0; i < other->example_count; i++)
        if (!pads_field_add_example(field, other->examples[i]))
            return false;
    return pads_column_merge(&field->column, &other->column, track_of(profile, field));
}

bool pads_profile_merge(pads_profile *profile, const pads_profile *other) {
    profile->track = other->track < profile->track ? other->track : profile->track;
    profile->records += other->records;
    profile->bad_records += other->bad_records;
    profile->root_errors += other->root_errors;
    const pads_field *twin = other->fields;
    for (pads_field *field = profile->fields; field; field = field->next, twin = twin->next)
        if (!pads_field_merge(profile, field, twin))
            return false;
    return true;
}

uint64_t pads_field_missing(const pads_field *field) {
    uint64_t missing = field->missing;
    for (field = field->parent; field; field = field->parent) {
        if (field->type->kind != PADS_RECORD && field->type->kind != PADS_TUPLE)
            break;
        missing += field->missing + field->unread;
    }
    return missing;
}
