/* Turning records into columns, on one thread.
 *
 * It works a column at a time, on slices of records whose values stay in the cache: each loop is short and knows its
 * type, and there is a call for each slice instead of each value. A bad record is a slice of its own. */
#ifndef TOOLS_ARROW_BUILDER_H
#define TOOLS_ARROW_BUILDER_H

#include "array.h"

enum { SLICE_LENGTH = 128, DECIMAL_DIGITS = 38 };

/* Up to SLICE_LENGTH values of one type. */
typedef struct slice {
    const char *const *owners; /* NULL for a null */
    size_t offset;             /* of each value in its owner */
    size_t count;
    bool has_nulls;    /* if not, no owner is NULL */
    const pads_pd *pd; /* NULL if all are good; otherwise there is one value */
} slice;

static inline const void *value_at(slice values, size_t index) {
    return values.owners[index] ? values.owners[index] + values.offset : NULL;
}

/* How a value can differ in Arrow from what was parsed. Its record then keeps its bytes in `_raw`. */
typedef enum { EXACT = 0, TRANSCODED = 1, TRUNCATED = 2, OUT_OF_RANGE = 4 } value_change;

typedef struct {
    bool is_changed;
    const column *out_of_range; /* the first */
} row_note;

typedef struct builder {
    _Alignas(128) const column_plan *plan; /* each has cache lines of its own */
    array *arrays;                         /* by the columns' ids */
    bool failed;                           /* memory ran out */
    unsigned changes;                      /* every value_change so far */
    pads_string readable;                  /* bytes in which a string may be read past its end */
    bool has_notes;
    row_note notes[SLICE_LENGTH]; /* for the records of the current slice */
    pads_buffer draft;
    struct json_writer *json; /* made when it is needed */
} builder;

/* Where errors lie: in a batch or, if that is NULL, in the reader's root. */
typedef struct {
    const char *source;
    pads_reader *reader;
    const pads_batch *batch;
} whereabouts;

/* builder.c */

/* Release it also after a failure. */
bool pads_arrow_builder_init(builder *build, const column_plan *plan);
void pads_arrow_builder_release(builder *build);
void pads_arrow_add_batch(builder *build, whereabouts where, bool keeps_bad);
/* Appends a line for each error of `pd` after the first `known`, as the tools word them. Returns how many it has. */
size_t pads_arrow_explain(pads_buffer *out, whereabouts where, const pads_pd *pd, size_t known);
/* Adds a row for bytes that are no record. */
void pads_arrow_add_stray_row(builder *build, pads_string errors, pads_bytes raw);
/* For a filler: the value at `index` of its slice is changed. One that is out of range becomes null. */
void pads_arrow_note(builder *build, const column *into, size_t index, value_change change);

/* nested.c */

/* Appends to a column the values that it takes. */
void pads_arrow_fill(builder *build, const column *into, slice values);
filler pads_arrow_fill_struct, pads_arrow_fill_lists;

/* fixed.c */

filler pads_arrow_fill_units, pads_arrow_fill_booleans, pads_arrow_fill_numbers, pads_arrow_fill_wide_integers,
    pads_arrow_fill_decimals, pads_arrow_fill_timestamps, pads_arrow_fill_dates, pads_arrow_fill_microseconds,
    pads_arrow_fill_nanoseconds;

/* text.c */

filler pads_arrow_fill_bytes, pads_arrow_fill_strings, pads_arrow_fill_tags, pads_arrow_fill_as_text;

typedef value_change text_writer(builder *build, const column *into, const void *value, const pads_pd *pd);
/* Fills a column with what `write` appends to its array's values. */
void pads_arrow_fill_written(builder *build, const column *into, slice values, text_writer *write);
/* Appends valid UTF-8: a stray byte is read as Windows-1252. */
value_change pads_arrow_put_unicode(pads_buffer *out, pads_string text);

/* json_text.c */

filler pads_arrow_fill_json;
void pads_arrow_free_json(builder *build);

#endif
