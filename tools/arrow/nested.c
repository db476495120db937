/* From the values of a column to those of its children. */
#include "builder.h"

static const char *const no_owner[] = {NULL};
static const slice one_null = {.owners = no_owner, .count = 1, .has_nulls = true};

/* The next three write the owners of their result into `room`. */

static slice take_field(const column *field, slice records, const char **room) {
    records.pd = pads_pd_part(records.pd, field->index);
    if (!field->member->boxed) {
        records.offset += field->member->offset;
        return records;
    }
    for (size_t i = 0; i < records.count; i++)
        room[i] = records.owners[i] ? pads_member_value(field->member, value_at(records, i)) : NULL;
    return (slice){room, 0, records.count, records.has_nulls, records.pd};
}

static slice take_constructor(const column *constructor, slice choices, const char **room) {
    bool has_nulls = false;
    for (size_t i = 0; i < choices.count; i++) {
        const void *choice = value_at(choices, i);
        bool is_used = choice && pads_datatype_tag(choice) == constructor->index;
        room[i] = is_used ? pads_member_value(constructor->member, choice) : NULL;
        has_nulls |= !is_used;
    }
    return (slice){room, 0, choices.count, has_nulls, has_nulls ? NULL : pads_pd_part(choices.pd, 0)};
}

static slice take_content(const column *into, slice options, const char **room) {
    const pads_member member = *into->option->members;
    bool has_nulls = false;
    for (size_t i = 0; i < options.count; i++) {
        const void *option = value_at(options, i);
        bool is_present = option && pads_option_present(option);
        room[i] = is_present ? pads_member_value(&member, option) : NULL;
        has_nulls |= !is_present;
    }
    return (slice){room, 0, options.count, has_nulls, has_nulls ? NULL : pads_pd_part(options.pd, 0)};
}

/* As in a profile, a bad scalar has no value, nor has the tag of a datatype with an error of its own. Anything else
 * keeps the parts that are good. */
static slice without_errors(const column *into, slice values) {
    if (pads_pd_is_good(values.pd)) {
        values.pd = NULL;
        return values;
    }
    bool is_lost = into->tags ? values.pd->code != PADS_NEST : pads_type_is_scalar(into->type);
    return is_lost || !values.pd->has_value ? one_null : values;
}

static void mark_nulls(builder *build, array *into, slice values) {
    uint8_t *marks = pads_arrow_extend_bits(&into->marks, into->length + values.count);
    build->failed |= !marks;
    for (size_t first = 0; marks && first < values.count; first += 8) {
        unsigned byte = 0;
        for (size_t i = first; i < first + 8 && i < values.count; i++)
            byte |= (unsigned)!values.owners[i] << (i - first);
        set_bits(marks, into->length + first, byte);
    }
}

void pads_arrow_fill(builder *build, const column *into, slice values) {
    const char *contents[SLICE_LENGTH];
    array *own = &build->arrays[into->id];
    if (into->option) /* an error of the option is one of its scalar, which has the same path */
        values = take_content(into, without_errors(into, values), contents);
    values = without_errors(into, values);
    if (values.has_nulls)
        mark_nulls(build, own, values);
    if (!build->failed)
        into->fill(build, into, values);
    own->length += values.count;
}

void pads_arrow_fill_struct(builder *build, const column *into, slice values) {
    const char *room[SLICE_LENGTH];
    for (const column *child = into->children; child < into->children + into->child_count; child++) {
        if (child->source == TAKES_FIELD)
            pads_arrow_fill(build, child, take_field(child, values, room));
        else if (child->source == TAKES_CONSTRUCTOR)
            pads_arrow_fill(build, child, take_constructor(child, values, room));
        else if (child->source == TAKES_WHOLE)
            pads_arrow_fill(build, child, values);
    }
}

static pads_list list_at(slice lists, size_t index) {
    return lists.owners[index] ? pads_list_of(value_at(lists, index)) : (pads_list){0};
}

static void fill_elements(builder *build, const column *into, slice lists) {
    const char *owners[SLICE_LENGTH];
    size_t size = into->type->members->type->size, count = 0;
    size_t most = lists.pd ? 1 : SLICE_LENGTH;
    for (size_t i = 0; i < lists.count; i++) {
        pads_list list = list_at(lists, i);
        for (size_t k = 0; k < list.length; k++) {
            /* Elements without a size have no address, and must not pass for nulls. */
            owners[count++] = size ? (const char *)list.items + k * size : "";
            if (count < most)
                continue;
            pads_arrow_fill(build, into->children, (slice){owners, 0, count, false, pads_pd_part(lists.pd, k)});
            count = 0;
        }
    }
    if (count)
        pads_arrow_fill(build, into->children, (slice){.owners = owners, .count = count});
}

void pads_arrow_fill_lists(builder *build, const column *into, slice values) {
    uint32_t *offsets = pads_arrow_add_offsets(&build->arrays[into->id], values.count);
    build->failed |= !offsets;
    if (!offsets)
        return;
    for (size_t i = 0; i < values.count; i++)
        offsets[i + 1] = offsets[i] + (uint32_t)list_at(values, i).length;
    fill_elements(build, into, values);
}
