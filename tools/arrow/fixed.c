/* Columns whose values are all of one size. A null has a place among them too, which is zeroed. */
#include "builder.h"

enum { SECONDS_A_DAY = 86400, THOUSAND = 1000, MILLION = 1000000, BILLION = 1000000000 };

static void fill_bits(builder *build, const column *into, slice values, bool are_units) {
    array *own = &build->arrays[into->id];
    uint8_t *bits = pads_arrow_extend_bits(&own->values, own->length + values.count);
    build->failed |= !bits;
    for (size_t i = 0; bits && i < values.count; i++)
        set_bits(bits, own->length + i, values.owners[i] && (are_units || *(const bool *)value_at(values, i)));
}

void pads_arrow_fill_units(builder *build, const column *into, slice values) { fill_bits(build, into, values, true); }

void pads_arrow_fill_booleans(builder *build, const column *into, slice values) {
    fill_bits(build, into, values, false);
}

/* Stores the Arrow form of a value, of `width` bytes. */
typedef value_change converter(const void *value, void *to, size_t width);

/* Inlined, so that each caller has a loop for its own type. */
PADS_INLINE void convert(builder *build, const column *into, slice values, size_t width, converter *store) {
    static const pads_decimal zero;
    pads_buffer *out = &build->arrays[into->id].values;
    char *to = pads_buffer_reserve(out, values.count * width);
    build->failed |= !to;
    if (!to)
        return;
    out->length += values.count * width;
    for (size_t i = 0; i < values.count; i++, to += width) {
        const char *owner = values.owners[i];
        value_change change = store(owner ? owner + values.offset : (const void *)&zero, to, width);
        if (PADS_LIKELY(change == EXACT))
            continue;
        if (change == OUT_OF_RANGE)
            memset(to, 0, width);
        pads_arrow_note(build, into, i, change);
    }
}

static inline value_change store_as_it_is(const void *value, void *to, size_t width) {
    memcpy(to, value, width);
    return EXACT;
}

void pads_arrow_fill_numbers(builder *build, const column *into, slice values) {
    if (into->type->size == 1)
        convert(build, into, values, 1, store_as_it_is);
    else if (into->type->size == 2)
        convert(build, into, values, 2, store_as_it_is);
    else if (into->type->size == 4)
        convert(build, into, values, 4, store_as_it_is);
    else
        convert(build, into, values, 8, store_as_it_is);
}

static inline value_change store_wide_integer(const void *value, void *to, size_t width) {
    const pads_int nineteen_zeros = UINT64_C(10000000000000000000), limit = nineteen_zeros * nineteen_zeros;
    pads_int number = *(const pads_int *)value;
    memcpy(to, &number, width);
    return -limit < number && number < limit ? EXACT : OUT_OF_RANGE;
}

void pads_arrow_fill_wide_integers(builder *build, const column *into, slice values) {
    convert(build, into, values, sizeof(pads_int), store_wide_integer);
}

static inline value_change store_decimal(const void *value, void *to, size_t width) {
    pads_decimal number = *(const pads_decimal *)value;
    if (number.scale < 0 && !pads_decimal_rescale(&number, 0))
        return OUT_OF_RANGE;
    return store_wide_integer(&number.units, to, width);
}

void pads_arrow_fill_decimals(builder *build, const column *into, slice values) {
    convert(build, into, values, sizeof(pads_int), store_decimal);
}

static inline value_change store_ticks(pads_int ticks, void *to) {
    *(int64_t *)to = (int64_t)ticks;
    return ticks == (int64_t)ticks ? EXACT : OUT_OF_RANGE;
}

static inline value_change store_timestamp(const void *value, void *to, size_t width) {
    (void)width;
    return store_ticks((pads_int) * (const int64_t *)value * MILLION, to);
}

void pads_arrow_fill_timestamps(builder *build, const column *into, slice values) {
    convert(build, into, values, sizeof(int64_t), store_timestamp);
}

static inline value_change store_microseconds(const void *value, void *to, size_t width) {
    (void)width;
    const pads_time *time = value;
    uint32_t fraction = (uint32_t)time->nanoseconds;
    value_change change = store_ticks((pads_int)time->seconds * MILLION + fraction / THOUSAND, to);
    return change == EXACT && fraction % THOUSAND ? TRUNCATED : change;
}

void pads_arrow_fill_microseconds(builder *build, const column *into, slice values) {
    convert(build, into, values, sizeof(int64_t), store_microseconds);
}

static inline value_change store_nanoseconds(const void *value, void *to, size_t width) {
    (void)width;
    const pads_time *time = value;
    return store_ticks((pads_int)time->seconds * BILLION + time->nanoseconds, to);
}

void pads_arrow_fill_nanoseconds(builder *build, const column *into, slice values) {
    convert(build, into, values, sizeof(int64_t), store_nanoseconds);
}

static inline value_change store_date(const void *value, void *to, size_t width) {
    (void)width;
    int64_t seconds = ((const pads_time *)value)->seconds;
    int64_t days = seconds / SECONDS_A_DAY - (seconds % SECONDS_A_DAY < 0);
    *(int32_t *)to = (int32_t)days;
    return days == (int32_t)days ? EXACT : OUT_OF_RANGE;
}

void pads_arrow_fill_dates(builder *build, const column *into, slice values) {
    convert(build, into, values, sizeof(int32_t), store_date);
}
