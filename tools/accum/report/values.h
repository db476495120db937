/* How every form of report spells types, values and statistics. */
#ifndef ACCUM_VALUES_H
#define ACCUM_VALUES_H

#include "accum/profile/summary.h"

/* What was written. */
typedef enum pads_spelling {
    PADS_SPELT_LITERAL, /* a number or a truth value, as JSON has them */
    PADS_SPELT_WORD,    /* ASCII that needs no escapes: a constructor, a time, hex digits, NaN */
    PADS_SPELT_TEXT,    /* any bytes */
} pads_spelling;

/* The base type, else the name, else a readable form. */
void pads_put_type(pads_buffer *out, const pads_type *type);

pads_spelling pads_put_entry(pads_buffer *out, const pads_field *field, const pads_entry *entry);
/* Whether only the start of the value is kept. */
bool pads_entry_is_cut(const pads_field *field, const pads_entry *entry);

/* The start of a bad value: as text, or in hex if the data is binary. */
pads_spelling pads_put_example(pads_buffer *out, const pads_example *example);

pads_spelling pads_put_measure(pads_buffer *out, const pads_field *field, pads_decimal measure);
pads_spelling pads_put_real(pads_buffer *out, double real);
/* The sum of times is in seconds. */
pads_spelling pads_put_total(pads_buffer *out, const pads_summary *summary);
/* The mean of dates is a time. */
pads_spelling pads_put_mean(pads_buffer *out, const pads_summary *summary);

static inline bool pads_type_is_calendar(const pads_type *type) {
    return type->kind == PADS_DATE || type->kind == PADS_DATETIME;
}

/* Whether a field's measures are lengths. */
static inline bool pads_field_has_lengths(const pads_field *field) {
    return field->column.domain.coding == PADS_CODED_TEXT || field->type->kind == PADS_LIST;
}

#endif
