/* The types of streams. */
#include "check/conversions.h"
#include "lower/streams.h"

enum { LARGEST_TYPE = 1000 };

/* The members are those of pads_bad. */
Shape *bad_record_shape(Program *program) {
    static const char *const names[] = {"raw", "source", "path", "message", "line", "column", "offset"};
    enum { STRINGS = 4 };
    if (program->bad_record)
        return program->bad_record;
    Shape *record = program->bad_record = shape_of_kind(program, PADS_RECORD);
    record->name = "Pbad";
    record->origin = NEW(program->pool, Term);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Shape *member = shape_of_kind(program, i < STRINGS ? PADS_STRING : PADS_INT);
        member->size = i < STRINGS ? 0 : sizeof(int64_t);
        PUSH(program->pool, record->members, {.name = names[i], .shape = member});
    }
    return record;
}

StreamType *stream_of_value(Program *program, Shape *shape) {
    StreamType *type = NEW(program->pool, StreamType);
    *type = (StreamType){.kind = PADS_STREAM_VALUE, .whole = shape, .size = 1, .height = 1};
    return type;
}

StreamType *stream_type_invalid(Program *program) { return stream_of_value(program, shape_invalid(program)); }

bool stream_type_is_invalid(Program *program, const StreamType *type) {
    return !type->parameter && shape_resolve(program, type->whole)->form == SHAPE_INVALID;
}

static Shape *sum_shape(Program *program, const StreamType *sum) {
    Shape *shape = shape_of_kind(program, PADS_DATATYPE);
    program->sum_origin = program->sum_origin ? program->sum_origin : NEW(program->pool, Term);
    shape->origin = program->sum_origin;
    shape->name = "Sum";
    PUSH(program->pool, shape->members, {.name = "Inl", .shape = sum->first->whole});
    PUSH(program->pool, shape->members, {.name = "Inr", .shape = sum->second->whole});
    return shape;
}

static Shape *whole_shape(Program *program, const StreamType *type) {
    if (!type->first)
        return shape_of_kind(program, PADS_UNIT);
    if (!type->second)
        return shape_holding(program, PADS_LIST, type->first->whole);
    if (type->kind == PADS_STREAM_SUM)
        return sum_shape(program, type);
    Shape *pair = shape_of_kind(program, PADS_TUPLE);
    shape_add_part(program, pair, type->first->whole);
    shape_add_part(program, pair, type->second->whole);
    return pair;
}

static size_t height_of(const StreamType *type) { return type ? type->height : 0; }

StreamType *stream_type_new(Program *program, Span span, pads_stream_kind kind, StreamType *first, StreamType *second) {
    StreamType *type = NEW(program->pool, StreamType);
    *type = (StreamType){.kind = kind, .first = first, .second = second};
    type->size = 1 + (first ? first->size : 0) + (second ? second->size : 0);
    type->height = 1 + height_of(height_of(first) > height_of(second) ? first : second);
    if (type->height > PADS_TALLEST_STREAM || type->size > LARGEST_TYPE) {
        report(program->diagnostics, span, "the type of a stream here nests more than %d deep, or has over %d parts",
               PADS_TALLEST_STREAM, LARGEST_TYPE);
        return stream_type_invalid(program);
    }
    type->whole = whole_shape(program, type);
    return type;
}

typedef bool ShapeRelation(Program *program, Shape *a, Shape *b);

typedef struct {
    StreamType *type, *wanted;
} Difference;

/* The first parts that are not related; NULL if there are none. */
static Difference difference(Program *program, StreamType *a, StreamType *b, ShapeRelation *related) {
    if (!a || stream_type_is_invalid(program, a) || stream_type_is_invalid(program, b))
        return (Difference){0};
    if (a->kind != b->kind || a->parameter != b->parameter ||
        (a->kind == PADS_STREAM_VALUE && !related(program, a->whole, b->whole)))
        return (Difference){a, b};
    Difference found = difference(program, a->first, b->first, related);
    return found.type ? found : difference(program, a->second, b->second, related);
}

bool stream_types_equal(Program *program, StreamType *a, StreamType *b) {
    return !difference(program, a, b, shapes_equal).type;
}

bool stream_type_fits(Program *program, StreamType *type, StreamType *wanted) {
    return !difference(program, type, wanted, converts).type;
}

bool stream_type_is_unbounded(const StreamType *type) {
    return type && (type->kind == PADS_STREAM_STAR || stream_type_is_unbounded(type->first) ||
                    stream_type_is_unbounded(type->second));
}

static const char *value_in_words(Program *program, const StreamType *type) {
    if (type->parameter)
        return type->parameter->name;
    shape_resolve(program, type->whole);
    const Shape *shape = type->whole;
    while (shape->form == SHAPE_ALIAS && !shape->name)
        shape = shape->target;
    return shape->name ? shape->name : shape->form == SHAPE_INVALID ? "_" : shape_in_words(program, type->whole);
}

static const char *words_within(Program *program, StreamType *type, int loosest) {
    static const struct {
        int looseness;
        const char *symbol;
    } forms[] = {[PADS_STREAM_SEQUENCE] = {1, "."}, [PADS_STREAM_PARALLEL] = {2, "||"}, [PADS_STREAM_SUM] = {3, "+"}};
    if (!type->first)
        return type->kind == PADS_STREAM_EPS ? "eps" : value_in_words(program, type);
    if (!type->second)
        return pool_format(program->pool, "%s*", words_within(program, type->first, 0));
    int looseness = forms[type->kind].looseness;
    return pool_format(program->pool, looseness > loosest ? "(%s %s %s)" : "%s %s %s",
                       words_within(program, type->first, looseness - 1), forms[type->kind].symbol,
                       words_within(program, type->second, looseness));
}

const char *stream_type_in_words(Program *program, StreamType *type) { return words_within(program, type, INT32_MAX); }

static const char *likely_cause(Program *program, Difference parts) {
    if (parts.type->kind == PADS_STREAM_STAR && parts.wanted->kind == PADS_STREAM_SEQUENCE &&
        stream_type_fits(program, parts.type, parts.wanted->second))
        return pool_format(program->pool, "; `%s` may be empty, while `%s` promises a first element",
                           stream_type_in_words(program, parts.type), stream_type_in_words(program, parts.wanted));
    if (stream_type_is_pair(parts.type) && stream_type_is_pair(parts.wanted))
        return "; `;` makes a `.`, and `,` a `||`";
    return "";
}

bool require_fit(Program *program, Span span, const char *what, StreamType *type, StreamType *wanted) {
    Difference parts = difference(program, type, wanted, converts);
    if (parts.type)
        report(program->diagnostics, span, "expected `%s`, but %s `%s`%s", stream_type_in_words(program, wanted), what,
               stream_type_in_words(program, type), likely_cause(program, parts));
    return !parts.type;
}
