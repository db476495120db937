#include "accum/profile/order.h"

#include <stdlib.h>

enum {
    DIGIT_BITS = 11,
    DIGITS = 1 << DIGIT_BITS,
    FEWEST_FOR_RADIX = 512,
};

static int by_value(const void *a, const void *b) {
    const pads_ordered *first = a;
    return pads_entry_compare(first->domain, first->entry, ((const pads_ordered *)b)->entry);
}

static int by_frequency(const void *a, const void *b) {
    uint64_t first = ((const pads_ordered *)a)->entry->count;
    uint64_t second = ((const pads_ordered *)b)->entry->count;
    return first == second ? by_value(a, b) : (first < second) - (first > second);
}

static size_t digit_of(const pads_ordered *item, pads_int least, unsigned shift) {
    return (size_t)(((pads_uint)pads_key_int(item->entry->key) - (pads_uint)least) >> shift) % DIGITS;
}

/* One stable pass of a radix sort. */
static void deal(const pads_ordered *from, pads_ordered *to, size_t count, pads_int least, unsigned shift) {
    size_t places[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        places[digit_of(&from[i], least, shift) + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        places[digit] += places[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[places[digit_of(&from[i], least, shift)]++] = from[i];
}

/* It takes a pass for each digit of the keys' range, and `spare` room for as many items. */
static void sort_by_keys(pads_ordered *items, pads_ordered *spare, size_t count) {
    pads_int least = pads_key_int(items->entry->key), most = least;
    for (size_t i = 1; i < count; i++) {
        pads_int number = pads_key_int(items[i].entry->key);
        least = number < least ? number : least;
        most = number > most ? number : most;
    }
    unsigned shift = 0;
    for (pads_uint range = (pads_uint)most - (pads_uint)least; range; range >>= DIGIT_BITS, shift += DIGIT_BITS) {
        deal(items, spare, count, least, shift);
        memcpy(items, spare, count * sizeof *items);
    }
}

/* A report is made on one thread while the others wait, and this is most of its work. */
void pads_order_by_value(pads_ordered *items, size_t count) {
    bool suits_radix = count >= FEWEST_FOR_RADIX && items->domain.coding != PADS_CODED_DECIMAL;
    pads_ordered *spare = suits_radix ? malloc(count * sizeof *spare) : NULL;
    if (spare)
        sort_by_keys(items, spare, count);
    else
        qsort(items, count, sizeof *items, by_value);
    free(spare);
}

void pads_order_by_frequency(pads_ordered *items, size_t count) { qsort(items, count, sizeof *items, by_frequency); }
