/* The hooks only turn values into keys and set them aside. Each column then takes many keys at once, in loops that
 * are short, predictable and keep one table in the cache. */
#include "accum/collect.h"

#include <pads/walk.h>
#include <stdlib.h>

#define COLD __attribute__((noinline, cold))

enum { STAGED_KEYS = 128 };

/* The state of a place. */
typedef struct stage {
    size_t count;
    pads_field *field;
    struct stage *older;
    pads_key keys[STAGED_KEYS];
    const char *texts[STAGED_KEYS]; /* they last as long as the batch */
} stage;

struct pads_collector {
    bool charged; /* the next place is the value of an option that has been counted as bad, on the same path */
    bool failed;
    bool is_unordered;                     /* a batch may give examples that come before those kept */
    uintptr_t padded_begin, padded_length; /* from these addresses on, a key's worth of bytes lies in the batch */
    pads_profile *profile;
    pads_field *top;
    pads_walker *walker;
    stage *newest;
    pads_origin origin;
    const pads_batch *batch;
    const pads_record *record;
    pads_buffer message;
};

static void keep_first_message(void *context, const pads_data_error *error) {
    pads_buffer *message = context;
    if (!message->length)
        pads_buffer_put(message, error->message);
}

static bool add_example(pads_collector *collector, pads_field *field, const pads_pd *pd) {
    pads_buffer *message = &collector->message;
    message->length = 0;
    if (pads_pd_fault(pd))
        pads_fault_explain(pads_pd_fault(pd), message);
    else if (!pads_pd_visit_errors(pd, NULL, keep_first_message, message))
        return false;
    uint64_t record_offset = pads_batch_locate(collector->batch, collector->record->begin).offset;
    pads_position position = pads_batch_locate(collector->batch, pd->begin);
    size_t length = (size_t)(pd->end - pd->begin);
    pads_example example = {.source_index = collector->origin.source_index,
                            .record_offset = record_offset,
                            .offset = position.offset,
                            .line = position.line,
                            .length = length,
                            .source = pads_string_of(collector->origin.source),
                            .text = {pd->begin, length < PADS_KEPT_TEXT ? length : PADS_KEPT_TEXT},
                            .message = pads_buffer_string(message)};
    return !message->failed && pads_field_add_example(field, &example);
}

static void count_bad(pads_collector *collector, pads_field *field, const pads_pd *pd) {
    field->bad++;
    if ((field->example_count < PADS_MOST_EXAMPLES || collector->is_unordered) && !add_example(collector, field, pd))
        collector->failed = true;
}

static size_t part_count(const pads_type *type, const void *value) {
    if (type->kind == PADS_LIST)
        return pads_list_of(value).length;
    return type->kind == PADS_DATATYPE ? 1 : type->member_count;
}

/* An error further in is the value's own if it lies where no path leads, as in an omitted field. */
static bool has_own_error(const pads_type *type, const void *value, const pads_pd *pd) {
    if (!pd || pd->code != PADS_NEST)
        return !pads_pd_is_good(pd);
    for (size_t i = 0; i < part_count(type, value); i++) {
        const pads_pd *part = pads_pd_part(pd, i);
        if (!pads_pd_is_good(part) && part->code != PADS_MISSING)
            return false;
    }
    return true;
}

static pads_field *field_of(const pads_place *place) { return ((const stage *)place->state)->field; }

/* Whether an option's value is counted on another path. */
static bool holds_recursion(const pads_place *option) {
    const pads_field *field = field_of(option);
    return field->folds_onto && option->type->members[0].type == field->type;
}

/* Takes a value that may be bad, and hands it back to its hook if it is not. */
static COLD void judge(pads_collector *collector, pads_place *place, const void *value, const pads_pd *pd) {
    if (!collector->charged) {
        if (!has_own_error(place->type, value, pd)) {
            place->enter(collector, place, value, NULL);
            return;
        }
        count_bad(collector, field_of(place), pd);
    }
    bool is_option = place->type->kind == PADS_OPTION;
    field_of(place)->unread += is_option && !pads_option_present(value);
    collector->charged = is_option && pads_option_present(value) && !holds_recursion(place);
}

static void on_unread(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value;
    pads_collector *collector = self;
    pads_field *field = field_of(place);
    if (!collector->charged && pd->code == PADS_MISSING) {
        field->missing++;
        return;
    }
    if (!collector->charged)
        count_bad(collector, field, pd);
    field->unread++;
    collector->charged = false;
}

static __attribute__((noinline)) void digest(pads_collector *collector, stage *staged) {
    bool has_texts = staged->field->column.domain.coding == PADS_CODED_TEXT;
    pads_keys keys = {staged->keys, staged->count, has_texts ? staged->texts : NULL};
    collector->failed = collector->failed || !pads_profile_add(collector->profile, staged->field, keys);
    staged->count = 0;
}

static inline void set_aside(pads_collector *collector, const pads_place *place, pads_key key) {
    stage *staged = place->state;
    size_t count = staged->count++;
    staged->keys[count] = key;
    if (PADS_UNLIKELY(count == STAGED_KEYS - 1))
        digest(collector, staged);
}

/* Defines the hook `name`, whose body, which follows, sees only good values. */
#define HOOK(name)                                                                                                     \
    static inline void name##_good(pads_collector *collector, pads_place *place, const void *value);                   \
    static void name(void *self, pads_place *place, const void *value, const pads_pd *pd) {                            \
        if (PADS_UNLIKELY(pd || ((pads_collector *)self)->charged))                                                    \
            judge(self, place, value, pd);                                                                             \
        else                                                                                                           \
            name##_good(self, place, value);                                                                           \
    }                                                                                                                  \
    static inline void name##_good(pads_collector *collector, pads_place *place, const void *value)

/* Defines a hook for a C type that holds an integer. */
#define INTEGER_HOOK(name, type)                                                                                       \
    HOOK(name) { set_aside(collector, place, pads_key_of_int(*(const type *)value)); }

INTEGER_HOOK(on_int8, int8_t)
INTEGER_HOOK(on_int16, int16_t)
INTEGER_HOOK(on_int32, int32_t)
INTEGER_HOOK(on_int64, int64_t)
INTEGER_HOOK(on_int128, pads_int)
INTEGER_HOOK(on_uint8, uint8_t)
INTEGER_HOOK(on_uint16, uint16_t)
INTEGER_HOOK(on_uint32, uint32_t)
INTEGER_HOOK(on_uint64, uint64_t)

HOOK(on_float32) { set_aside(collector, place, pads_key_of_int(pads_rank_of_real(*(const float *)value))); }
HOOK(on_float64) { set_aside(collector, place, pads_key_of_int(pads_rank_of_real(*(const double *)value))); }
HOOK(on_decimal) { set_aside(collector, place, pads_key_of_int(((const pads_decimal *)value)->units)); }
HOOK(on_date) { set_aside(collector, place, pads_key_of_int(((const pads_time *)value)->seconds)); }
HOOK(on_datatype) { set_aside(collector, place, pads_key_of_int(pads_datatype_tag(value))); }
HOOK(on_list) { set_aside(collector, place, pads_key_of_int(pads_list_of(value).length)); }

HOOK(on_datetime) {
    const pads_time *time = value;
    set_aside(collector, place, pads_key_of_int((pads_int)time->seconds * PADS_NANOSECONDS + time->nanoseconds));
}

HOOK(on_computed_decimal) {
    char text[PADS_DECIMAL_BYTES];
    pads_decimal_as_text(text, *(const pads_decimal *)value);
    pads_key key = pads_key_of_text((pads_string){text, sizeof text});
    pads_keys keys = {&key, 1, (const char *[]){text}};
    collector->failed = collector->failed || !pads_profile_add(collector->profile, field_of(place), keys);
}

static __attribute__((noinline)) void set_aside_text(pads_collector *collector, pads_place *place, pads_string text) {
    stage *staged = place->state;
    staged->texts[staged->count] = text.data;
    set_aside(collector, place, pads_key_of_text(text));
}

HOOK(on_text) {
    pads_string text = *(const pads_string *)value;
    bool is_padded = (uintptr_t)text.data - collector->padded_begin < collector->padded_length;
    if (PADS_LIKELY(is_padded && text.length <= PADS_SHORT_TEXT))
        set_aside(collector, place, pads_key_of_padded(text));
    else
        set_aside_text(collector, place, text);
}

HOOK(on_keyless) {
    (void)collector, (void)value;
    field_of(place)->good++;
}

HOOK(on_option) {
    (void)collector;
    field_of(place)->missing += !pads_option_present(value);
}

HOOK(on_recursive_option) {
    (void)collector;
    field_of(place)->good += pads_option_present(value);
    field_of(place)->missing += !pads_option_present(value);
}

static pads_hook *hook_for(const pads_place *place) {
    static pads_hook *const signed_hooks[] = {on_int8, on_int16, on_int32, on_int64, on_int128};
    static pads_hook *const unsigned_hooks[] = {on_uint8, on_uint16, on_uint32, on_uint64};
    const pads_type *type = place->type;
    switch (type->kind) {
    case PADS_INT:
    case PADS_TIMESTAMP:
        return signed_hooks[__builtin_ctzll(type->size)];
    case PADS_UINT:
    case PADS_BOOL:
    case PADS_CHAR:
        return unsigned_hooks[__builtin_ctzll(type->size)];
    case PADS_FLOAT:
        return type->size == sizeof(float) ? on_float32 : on_float64;
    case PADS_DECIMAL:
        return type->scale == PADS_ANY_SCALE ? on_computed_decimal : on_decimal;
    case PADS_STRING:
    case PADS_BYTES:
        return on_text;
    case PADS_DATE:
        return on_date;
    case PADS_DATETIME:
        return on_datetime;
    case PADS_DATATYPE:
        return on_datatype;
    case PADS_OPTION:
        return holds_recursion(place) ? on_recursive_option : on_option;
    case PADS_LIST:
        return on_list;
    default:
        return on_keyless;
    }
}

static pads_field *find_field(const pads_collector *collector, const pads_place *place) {
    if (!place->parent)
        return collector->top;
    pads_field *above = field_of(place->parent);
    if (place->parent->type->kind != PADS_OPTION)
        return above->parts[place->index];
    return holds_recursion(place->parent) ? above->folds_onto : above;
}

static void plan(void *self, pads_place *place) {
    pads_collector *collector = self;
    stage *staged = place->state;
    staged->field = find_field(collector, place);
    staged->older = collector->newest;
    collector->newest = staged;
    place->enter = hook_for(place);
}

static const pads_hooks hooks = {.state_size = sizeof(stage), .plan = plan, .unread = on_unread};

pads_collector *pads_collector_new(pads_profile *profile, pads_field *top, const pads_type *record) {
    pads_collector *collector = calloc(1, sizeof *collector);
    if (!collector)
        return NULL;
    collector->profile = profile;
    collector->top = top;
    collector->walker = pads_walker_new(record, &hooks, collector, NULL);
    if (collector->walker)
        return collector;
    free(collector);
    return NULL;
}

void pads_collector_free(pads_collector *collector) {
    if (!collector)
        return;
    pads_walker_free(collector->walker);
    pads_buffer_release(&collector->message);
    free(collector);
}

static bool collect(pads_collector *collector, const pads_batch *batch, pads_origin origin, bool keep_bad) {
    collector->origin = origin;
    collector->batch = batch;
    collector->padded_begin = (uintptr_t)batch->text.data;
    collector->padded_length = batch->text.length > sizeof(pads_key) ? batch->text.length - sizeof(pads_key) : 0;
    for (size_t i = 0; i < batch->count; i++) {
        const pads_record *record = collector->record = &batch->records[i];
        if ((keep_bad || pads_pd_is_good(record->pd)) && !pads_walk(collector->walker, record->value, record->pd))
            collector->failed = true;
    }
    for (stage *staged = collector->newest; staged; staged = staged->older)
        if (staged->count)
            digest(collector, staged);
    return !collector->failed;
}

bool pads_collect(pads_collector *collector, const pads_batch *batch, pads_origin origin, bool keep_bad) {
    collector->profile->records += batch->count;
    collector->profile->bad_records += batch->bad_count;
    return collect(collector, batch, origin, keep_bad);
}

bool pads_collect_whole(pads_collector *collector, const pads_batch *batch, pads_origin origin, bool is_blamed) {
    collector->charged = is_blamed;
    collector->is_unordered = true;
    return collect(collector, batch, origin, true);
}
