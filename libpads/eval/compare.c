/* The order of compound values in expressions. */
#include "eval/relation.h"

#include <pads/runtime/eval.h>

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* A NaN is after everything, itself included, so that it equals nothing. */
static int compare_floats(double a, double b) { return a == b ? 0 : a < b ? -1 : 1; }

static int compare_scalars(const pads_type *type, const void *a, const void *b) {
    switch (type->kind) {
    case PADS_UNIT:
        return 0;
    case PADS_BOOL:
        return ORDER(*(const bool *)a, *(const bool *)b);
    case PADS_CHAR:
        return ORDER(*(const pads_char *)a, *(const pads_char *)b);
    case PADS_FLOAT:
        return type->size == sizeof(float) ? compare_floats(*(const float *)a, *(const float *)b)
                                           : compare_floats(*(const double *)a, *(const double *)b);
    case PADS_DECIMAL:
        return pads_decimal_compare(*(const pads_decimal *)a, *(const pads_decimal *)b);
    case PADS_STRING:
    case PADS_BYTES:
        return pads_string_compare(*(const pads_string *)a, *(const pads_string *)b);
    case PADS_DATE:
    case PADS_DATETIME: {
        const pads_time *first = a;
        const pads_time *second = b;
        return first->seconds != second->seconds ? ORDER(first->seconds, second->seconds)
                                                 : ORDER(first->nanoseconds, second->nanoseconds);
    }
    default:
        return ORDER(pads_int_load(type, a), pads_int_load(type, b));
    }
}

/* Only equal parts let a comparison go on, so that is what the log shows. */
static void log_scalars(pads_input *in, const pads_type *type, const void *a, const void *b) {
    if (type->kind == PADS_STRING || type->kind == PADS_BYTES)
        pads_relate_strings(in, *(const pads_string *)a, PADS_SAME, *(const pads_string *)b);
    else if (type->kind != PADS_UNIT)
        pads_log_numbers(in, pads_real_load(type, a), PADS_SAME, pads_real_load(type, b),
                         compare_scalars(type, a, b) == 0);
}

static int compare_member(pads_input *in, const pads_member *member, const void *a, const void *b) {
    return pads_compare(in, member->type, pads_member_value(member, a), pads_member_value(member, b));
}

static int compare_lists(pads_input *in, const pads_type *element, pads_list a, pads_list b) {
    int order = 0;
    for (size_t i = 0; order == 0 && i < a.length && i < b.length; i++)
        order = pads_compare(in, element, (char *)a.items + i * element->size, (char *)b.items + i * element->size);
    return order || pads_relate_ints(in, a.length, PADS_SAME, b.length) ? order : ORDER(a.length, b.length);
}

int pads_compare(pads_input *in, const pads_type *type, const void *a, const void *b) {
    int order = 0;
    switch (type->kind) {
    case PADS_RECORD:
    case PADS_TUPLE:
        for (size_t i = 0; order == 0 && i < type->member_count; i++)
            order = compare_member(in, &type->members[i], a, b);
        return order;
    case PADS_DATATYPE:
        order = ORDER(pads_datatype_tag(a), pads_datatype_tag(b));
        return order ? order : compare_member(in, &type->members[pads_datatype_tag(a)], a, b);
    case PADS_OPTION:
        order = ORDER(pads_option_present(a), pads_option_present(b));
        return order || !pads_option_present(a) ? order : compare_member(in, type->members, a, b);
    case PADS_LIST:
        return compare_lists(in, type->members->type, pads_list_of(a), pads_list_of(b));
    default:
        if (PADS_UNLIKELY(in->comparisons))
            log_scalars(in, type, a, b);
        return compare_scalars(type, a, b);
    }
}
