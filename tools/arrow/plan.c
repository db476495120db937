#include "plan.h"

#include "builder.h"

#include <stdio.h>
#include <strings.h>

enum {
    MOST_COLUMNS = 100000, /* types that use each other twice over can make any number */
    MOST_LEVELS = 48,      /* Arrow's C++ library takes 64 */
};

typedef struct {
    column_plan *plan;
    bool nanoseconds;
    pads_error *error;
} planner;

static bool plan_column(planner *self, column *made, const pads_type *type);

static void *allocate(planner *self, size_t size) {
    void *memory = pads_arena_zeroed(&self->plan->arena, size);
    if (!memory)
        pads_fail_memory(self->error);
    return memory;
}

static const char *joined(planner *self, const char *first, const char *second, const char *third) {
    char *text = allocate(self, strlen(first) + strlen(second) + strlen(third) + 1);
    if (text)
        stpcpy(stpcpy(stpcpy(text, first), second), third);
    return text;
}

static bool settle(column *made, const char *format, array_layout layout, filler *fill) {
    made->format = format;
    made->layout = layout;
    made->fill = fill;
    return format != NULL;
}

static bool holds_nothing(const pads_type *type) {
    return type->kind == PADS_UNIT || (!pads_type_is_scalar(type) && !type->member_count);
}

/* SQL engines ignore the case of names. */
static bool is_taken(const column *parent, const char *name) {
    if (!parent->parent && (strcasecmp(name, "_error") == 0 || strcasecmp(name, "_raw") == 0))
        return true;
    for (size_t i = 0; i < parent->child_count; i++)
        if (strcasecmp(parent->children[i].name, name) == 0)
            return true;
    return false;
}

static const char *path_of(planner *self, const column *parent, const char *name, column_source source) {
    if (source == TAKES_WHOLE)
        return parent->path;
    if (source == TAKES_ELEMENTS)
        return joined(self, parent->path, "[]", "");
    return joined(self, parent->path, *parent->path ? "." : "", name);
}

static column *add_child(planner *self, column *parent, const char *name, column_source source) {
    if (self->plan->column_count == MOST_COLUMNS) {
        pads_fail(self->error, PADS_ERROR_USAGE, "the records would make more than %d columns", MOST_COLUMNS);
        return NULL;
    }
    const char *path = path_of(self, parent, name, source);
    while (name && source != TAKES_NOTHING && is_taken(parent, name))
        name = joined(self, name, "_", "");
    if (!name || !path)
        return NULL;
    column *child = &parent->children[parent->child_count++];
    *child = (column){.name = name, .path = path, .id = self->plan->column_count++, .source = source, .parent = parent};
    return child;
}

/* The room is enough for a tag, `_error` and `_raw` too. */
static bool begin_struct(planner *self, column *made, size_t member_count) {
    made->children = allocate(self, (member_count + 3) * sizeof(column));
    return made->children && settle(made, "+s", LAYOUT_STRUCT, pads_arrow_fill_struct);
}

static bool plan_tag(planner *self, column *parent) {
    const pads_type *type = parent->type;
    column *tag = add_child(self, parent, "tag", TAKES_WHOLE);
    pads_string *names = tag ? allocate(self, type->member_count * sizeof *names) : NULL;
    if (!names)
        return false;
    for (size_t i = 0; i < type->member_count; i++)
        names[i] = pads_string_of(type->members[i].name);
    tag->type = type;
    tag->tags = names;
    return settle(tag, "u", LAYOUT_VARIABLE, pads_arrow_fill_tags);
}

static bool plan_members(planner *self, column *made) {
    const pads_type *type = made->type;
    bool is_datatype = type->kind == PADS_DATATYPE;
    if (!begin_struct(self, made, type->member_count) || (is_datatype && !plan_tag(self, made)))
        return false;
    for (size_t i = 0; i < type->member_count; i++) {
        const pads_member *member = &type->members[i];
        if (is_datatype && holds_nothing(member->type))
            continue;
        column *child = add_child(self, made, member->name, is_datatype ? TAKES_CONSTRUCTOR : TAKES_FIELD);
        if (!child)
            return false;
        child->index = i;
        child->member = member;
        if (!plan_column(self, child, member->type))
            return false;
    }
    return true;
}

/* A struct of one member: for a record that is no struct, and for an option in an option, which needs two nulls. */
static bool plan_wrapper(planner *self, column *made, const pads_type *type) {
    column *child = begin_struct(self, made, 1) ? add_child(self, made, "value", TAKES_WHOLE) : NULL;
    return child && plan_column(self, child, type);
}

static bool plan_list(planner *self, column *made) {
    made->children = allocate(self, sizeof(column));
    column *element = made->children ? add_child(self, made, "item", TAKES_ELEMENTS) : NULL;
    return element && settle(made, "+l", LAYOUT_LIST, pads_arrow_fill_lists) &&
           plan_column(self, element, made->type->members->type);
}

static bool plan_integer(column *made) {
    static const char *const formats[][2] = {[1] = {"c", "C"}, [2] = {"s", "S"}, [4] = {"i", "I"}, [8] = {"l", "L"}};
    if (made->type->size == sizeof(pads_int))
        return settle(made, "d:38,0", LAYOUT_FIXED, pads_arrow_fill_wide_integers);
    return settle(made, formats[made->type->size][made->type->kind == PADS_UINT], LAYOUT_FIXED,
                  pads_arrow_fill_numbers);
}

/* Few engines take a negative scale, so such a decimal is multiplied out. */
static bool plan_decimal(planner *self, column *made) {
    int32_t scale = made->type->scale;
    if (scale == PADS_ANY_SCALE || scale > DECIMAL_DIGITS || scale <= -DECIMAL_DIGITS)
        return settle(made, "u", LAYOUT_VARIABLE, pads_arrow_fill_as_text);
    char digits[PADS_FORMAT_ROOM];
    snprintf(digits, sizeof digits, "%d", scale > 0 ? scale : 0);
    return settle(made, joined(self, "d:38,", digits, ""), LAYOUT_FIXED, pads_arrow_fill_decimals);
}

static bool plan_scalar(planner *self, column *made) {
    switch (made->type->kind) {
    case PADS_BOOL:
        return settle(made, "b", LAYOUT_BITS, pads_arrow_fill_booleans);
    case PADS_INT:
    case PADS_UINT:
        return plan_integer(made);
    case PADS_FLOAT:
        return settle(made, made->type->size == sizeof(float) ? "f" : "g", LAYOUT_FIXED, pads_arrow_fill_numbers);
    case PADS_DECIMAL:
        return plan_decimal(self, made);
    case PADS_STRING:
        return settle(made, "u", LAYOUT_VARIABLE, pads_arrow_fill_strings);
    case PADS_BYTES:
        return settle(made, "z", LAYOUT_VARIABLE, pads_arrow_fill_bytes);
    case PADS_TIMESTAMP:
        return settle(made, "tsu:UTC", LAYOUT_FIXED, pads_arrow_fill_timestamps);
    case PADS_DATE:
        return settle(made, "tdD", LAYOUT_FIXED, pads_arrow_fill_dates);
    case PADS_DATETIME:
        return self->nanoseconds ? settle(made, "tsn:UTC", LAYOUT_FIXED, pads_arrow_fill_nanoseconds)
                                 : settle(made, "tsu:UTC", LAYOUT_FIXED, pads_arrow_fill_microseconds);
    default:
        return settle(made, "u", LAYOUT_VARIABLE, pads_arrow_fill_as_text);
    }
}

static bool recurs_or_lies_too_deep(const column *made) {
    size_t levels = 0;
    for (const column *above = made->parent; above; above = above->parent)
        if (++levels == MOST_LEVELS || (above->type && above->type->members == made->type->members))
            return true;
    return false;
}

static bool plan_column(planner *self, column *made, const pads_type *type) {
    made->option = type->kind == PADS_OPTION ? type : NULL;
    made->type = made->option ? type->members->type : type;
    if (holds_nothing(made->type))
        return settle(made, "b", LAYOUT_BITS, pads_arrow_fill_units);
    if (pads_type_is_scalar(made->type))
        return plan_scalar(self, made);
    if (recurs_or_lies_too_deep(made))
        return settle(made, "u", LAYOUT_VARIABLE, pads_arrow_fill_json);
    if (made->type->kind == PADS_OPTION)
        return plan_wrapper(self, made, made->type);
    return made->type->kind == PADS_LIST ? plan_list(self, made) : plan_members(self, made);
}

static const column *plan_remark(planner *self, const char *name, const char *format) {
    column *remark = add_child(self, &self->plan->root, name, TAKES_NOTHING);
    return remark && settle(remark, format, LAYOUT_VARIABLE, NULL) ? remark : NULL;
}

bool pads_arrow_plan(column_plan *plan, const pads_type *record, bool nanoseconds, pads_error *error) {
    planner self = {plan, nanoseconds, error};
    bool is_struct = !holds_nothing(record) &&
                     (record->kind == PADS_RECORD || record->kind == PADS_TUPLE || record->kind == PADS_DATATYPE);
    plan->root = (column){.name = "", .path = "", .id = plan->column_count++, .type = is_struct ? record : NULL};
    if (!(is_struct ? plan_members(&self, &plan->root) : plan_wrapper(&self, &plan->root, record)))
        return false;
    plan->error = plan_remark(&self, "_error", "u");
    plan->raw = plan_remark(&self, "_raw", "z");
    return plan->error && plan->raw;
}
