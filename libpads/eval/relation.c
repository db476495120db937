#include "eval/relation.h"

pads_real pads_real_shift(pads_real number, int exponent) {
    pads_real power = 1;
    for (int i = exponent < 0 ? -exponent : exponent; i > 0; i--)
        power *= 10;
    return exponent < 0 ? number / power : number * power;
}

static pads_real real_of_decimal(pads_decimal decimal) {
    return pads_real_shift((pads_real)decimal.units, -decimal.scale);
}

pads_real pads_real_load(const pads_type *type, const void *value) {
    switch (type->kind) {
    case PADS_FLOAT:
        return type->size == sizeof(float) ? *(const float *)value : *(const double *)value;
    case PADS_DECIMAL:
        return real_of_decimal(*(const pads_decimal *)value);
    case PADS_BOOL:
        return *(const bool *)value;
    case PADS_CHAR:
        return *(const pads_char *)value;
    case PADS_DATE:
    case PADS_DATETIME:
        return (pads_real)((const pads_time *)value)->seconds;
    default:
        return (pads_real)pads_int_load(type, value);
    }
}

static bool holds(pads_relation relation, int order) {
    return relation & (order < 0 ? PADS_BELOW : order > 0 ? PADS_ABOVE : PADS_SAME);
}

void pads_log_numbers(pads_input *in, pads_real left, pads_relation relation, pads_real right, bool held) {
    pads_comparison entry = {relation, held, .numbers = {left, right}};
    pads_buffer_append(in->comparisons, &entry, sizeof entry);
}

bool pads_relate_ints(pads_input *in, pads_int left, pads_relation relation, pads_int right) {
    bool held = holds(relation, (left > right) - (left < right));
    if (in->comparisons)
        pads_log_numbers(in, (pads_real)left, relation, (pads_real)right, held);
    return held;
}

bool pads_relate_floats(pads_input *in, double left, pads_relation relation, double right) {
    if (__builtin_isunordered(left, right))
        return relation == PADS_OTHER_THAN;
    bool held = holds(relation, (left > right) - (left < right));
    if (in->comparisons)
        pads_log_numbers(in, left, relation, right, held);
    return held;
}

bool pads_relate_decimals(pads_input *in, pads_decimal left, pads_relation relation, pads_decimal right) {
    bool held = holds(relation, pads_decimal_compare(left, right));
    if (in->comparisons)
        pads_log_numbers(in, real_of_decimal(left), relation, real_of_decimal(right), held);
    return held;
}

bool pads_relate_strings(pads_input *in, pads_string left, pads_relation relation, pads_string right) {
    bool held = holds(relation, pads_string_compare(left, right));
    if (in->comparisons) {
        pads_comparison entry = {relation, held, .is_text = true, .texts = {left, right}};
        pads_buffer_append(in->comparisons, &entry, sizeof entry);
    }
    return held;
}
