/* The wording that the text and HTML forms share. All of it is valid UTF-8 without control characters. */
#ifndef ACCUM_PHRASES_H
#define ACCUM_PHRASES_H

#include "accum/report/values.h"

enum { PADS_MOST_WORST = 10 };

/* Stores the fields with the most bad values, the worst first, and returns how many fields have any. */
size_t pads_find_worst(const pads_profile *profile, const pads_field *worst[PADS_MOST_WORST]);

/* Whether a field has something to tell that its parent and its parts do not. */
bool pads_field_is_telling(const pads_field *field);

static inline uint64_t pads_field_total(const pads_field *field) {
    return field->good + field->bad + pads_field_missing(field);
}

/* The path, or "(record)". */
const char *pads_field_title(const pads_field *field);

/* "12.5%". It never rounds to none or to all. */
void pads_say_share(pads_buffer *out, uint64_t part, uint64_t whole);
/* "998 good, 2 bad (0.2%)" */
void pads_say_counts(pads_buffer *out, const pads_field *field);
/* "12", or "~12000" if it is an estimate. */
void pads_say_count(pads_buffer *out, uint64_t count, uint64_t error);
void pads_say_entry(pads_buffer *out, const pads_field *field, const pads_entry *entry);
/* "orders.txt:3" */
void pads_say_position(pads_buffer *out, const pads_example *example);
void pads_say_example(pads_buffer *out, const pads_example *example);
void pads_say_message(pads_buffer *out, const pads_example *example);

bool pads_profile_has_estimates(const pads_profile *profile);
/* What the marks on estimates mean, in two lines. */
void pads_say_legend(pads_buffer *out, const pads_profile *profile);

/* A line of a field's statistics. `say` appends nothing where it does not apply. */
typedef struct pads_fact {
    const char *label; /* NULL ends the table */
    void (*say)(pads_buffer *out, const pads_summary *summary);
} pads_fact;

extern const pads_fact pads_facts[];

/* The count of the fullest bin. */
uint64_t pads_histogram_peak(const pads_histogram *histogram);

#endif
