/* Sorting a column's entries. */
#ifndef ACCUM_ORDER_H
#define ACCUM_ORDER_H

#include "accum/profile/key.h"

/* An entry, with what qsort's comparisons need to read it. The items of an array share their domain. */
typedef struct pads_ordered {
    const pads_entry *entry;
    pads_domain domain;
} pads_ordered;

/* Ascending. The domain is numeric. */
void pads_order_by_value(pads_ordered *items, size_t count);
/* The most frequent first, and equals by value. */
void pads_order_by_frequency(pads_ordered *items, size_t count);

#endif
