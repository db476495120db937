/* Operations on any value. A bad record's value is partly zeroed, so a box or a list's items may be NULL. */
#include <math.h>
#include <pads/type.h>

pads_int pads_int_load(const pads_type *type, const void *value) {
    bool is_signed = type->kind != PADS_UINT;
    switch (type->size) {
    case 1:
        return is_signed ? (pads_int)(*(const int8_t *)value) : (pads_int)(*(const uint8_t *)value);
    case 2:
        return is_signed ? (pads_int)(*(const int16_t *)value) : (pads_int)(*(const uint16_t *)value);
    case 4:
        return is_signed ? (pads_int)(*(const int32_t *)value) : (pads_int)(*(const uint32_t *)value);
    case 8:
        return is_signed ? (pads_int)(*(const int64_t *)value) : (pads_int)(*(const uint64_t *)value);
    default:
        return *(const pads_int *)value;
    }
}

static bool int_fits(const pads_type *type, pads_int number) {
    if (type->size == sizeof number)
        return true;
    pads_int span = (pads_int)1 << 8 * type->size;
    pads_int least = type->kind == PADS_UINT ? 0 : -span / 2;
    return number >= least && number < least + span;
}

bool pads_int_store(const pads_type *type, void *value, pads_int number) {
    if (!int_fits(type, number))
        return false;
    size_t low_bytes = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0 : sizeof number - type->size;
    memcpy(value, (const char *)&number + low_bytes, type->size);
    return true;
}

typedef struct {
    size_t first, end;
} member_range;

/* The members that hold a value now, of a type that is neither a scalar nor a list. */
static member_range members_in_use(const pads_type *type, const void *value) {
    if (type->kind == PADS_OPTION)
        return (member_range){0, pads_option_present(value)};
    if (type->kind != PADS_DATATYPE)
        return (member_range){0, type->member_count};
    size_t tag = pads_datatype_tag(value);
    return (member_range){tag, tag + (tag < type->member_count)};
}

static bool floats_equal(double a, double b) { return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b); }

static bool times_equal(const pads_time *a, const pads_time *b) {
    return a->seconds == b->seconds && a->nanoseconds == b->nanoseconds;
}

static bool scalars_equal(const pads_type *type, const void *a, const void *b) {
    switch (type->kind) {
    case PADS_UNIT:
        return true;
    case PADS_FLOAT:
        return type->size == sizeof(float) ? floats_equal(*(const float *)a, *(const float *)b)
                                           : floats_equal(*(const double *)a, *(const double *)b);
    case PADS_DECIMAL:
        return pads_decimal_compare(*(const pads_decimal *)a, *(const pads_decimal *)b) == 0;
    case PADS_STRING:
    case PADS_BYTES:
        return pads_string_equal(*(const pads_string *)a, *(const pads_string *)b);
    case PADS_DATE:
    case PADS_DATETIME:
        return times_equal(a, b);
    default:
        return memcmp(a, b, type->size) == 0;
    }
}

static bool lists_equal(const pads_type *element, pads_list a, pads_list b) {
    if (a.length != b.length)
        return false;
    if (!a.items || !b.items)
        return a.length == 0 || a.items == b.items;
    for (size_t i = 0; i < a.length; i++)
        if (!pads_value_equal(element, (char *)a.items + i * element->size, (char *)b.items + i * element->size))
            return false;
    return true;
}

static bool members_equal(const pads_type *type, const void *a, const void *b) {
    member_range range = members_in_use(type, a), other = members_in_use(type, b);
    if (range.first != other.first || range.end != other.end)
        return false;
    for (size_t i = range.first; i < range.end; i++) {
        const pads_member *member = &type->members[i];
        if (!pads_value_equal(member->type, pads_member_value(member, a), pads_member_value(member, b)))
            return false;
    }
    return true;
}

bool pads_value_equal(const pads_type *type, const void *a, const void *b) {
    if (a == b || !a || !b)
        return a == b;
    if (pads_type_is_scalar(type))
        return scalars_equal(type, a, b);
    if (type->kind == PADS_LIST)
        return lists_equal(type->members[0].type, pads_list_of(a), pads_list_of(b));
    return members_equal(type, a, b);
}

static bool detach(const pads_type *type, void *value, pads_arena *arena);

/* Makes the pointer at `place` point to a deep copy of its `count` values. */
static bool detach_pointer(const pads_type *type, void *place, size_t count, pads_arena *arena) {
    char *values;
    memcpy((void *)&values, place, sizeof values);
    if (!values)
        return true;
    values = pads_arena_copy(arena, values, count * type->size);
    if (!values)
        return false;
    memcpy(place, (const void *)&values, sizeof values);
    for (size_t i = 0; i < count; i++)
        if (!detach(type, values + i * type->size, arena))
            return false;
    return true;
}

static bool detach_string(pads_string *string, pads_arena *arena) {
    string->data = string->length ? pads_arena_copy(arena, string->data, string->length) : "";
    return string->data != NULL;
}

static bool detach_members(const pads_type *type, void *value, pads_arena *arena) {
    member_range range = members_in_use(type, value);
    for (size_t i = range.first; i < range.end; i++) {
        const pads_member *member = &type->members[i];
        void *place = (char *)value + member->offset;
        if (!(member->boxed ? detach_pointer(member->type, place, 1, arena) : detach(member->type, place, arena)))
            return false;
    }
    return true;
}

/* Replaces all that `value` points to with copies. */
static bool detach(const pads_type *type, void *value, pads_arena *arena) {
    if (type->kind == PADS_STRING || type->kind == PADS_BYTES)
        return detach_string(value, arena);
    if (type->kind == PADS_LIST)
        return detach_pointer(type->members[0].type, value, pads_list_of(value).length, arena);
    return pads_type_is_scalar(type) || detach_members(type, value, arena);
}

bool pads_value_copy(const pads_type *type, void *to, const void *from, pads_arena *arena) {
    if (type->size)
        memmove(to, from, type->size);
    return detach(type, to, arena);
}
