/* What the numbers in text share: columns of fixed width, and the style in which a number was written. */
#ifndef PADS_BASE_COLUMN_H
#define PADS_BASE_COLUMN_H

#include "base/scan.h"
#include "base/write.h"

/* Rejects a column in which a number failed, or ended at `stray`, before the blanks. */
const char *pads_reject_column(pads_input *in, const char *at, const char *end, const char *stray);

/* Reads a number that stands among blanks in a column. */
PADS_INLINE const char *pads_read_column(pads_input *in, const char *at, int64_t width, pads_read_function *read,
                                         const pads_arg *args, void *value) {
    const char *end = pads_take_columns(in, at, width);
    if (!end)
        return NULL;
    pads_string text = pads_trim_blanks(pads_string_between(at, end));
    pads_window outer = pads_narrow(in, text.data + text.length);
    const char *read_to = read(in, text.data, args, value);
    pads_widen(in, outer);
    return read_to == text.data + text.length ? end : pads_reject_column(in, at, end, read_to);
}

typedef struct pads_notation {
    /* Appends a number in canonical form or, with `tight`, in as few characters as it can. False if it refuses. */
    bool (*spell)(pads_output *out, const pads_arg *args, const void *value, bool tight);
    bool hexadecimal;
} pads_notation;

/* Both keep the plus sign, prefix, case, leading zeros and decimal places of `was`; a column its alignment too. */
bool pads_write_number(pads_output *out, const pads_notation *notation, const pads_arg *args, const void *value,
                       pads_string was);
bool pads_write_column(pads_output *out, int64_t width, const pads_notation *notation, const pads_arg *args,
                       const void *value, pads_string was);

/* Drops from the number written at `start` the zeros that end its fraction, and a lone zero before its point. */
void pads_drop_idle_zeros(pads_output *out, size_t start);

/* Defines NAME and NAME_fw from pads_read_NAME, whose own arguments are `arg_count`. */
#define PADS_DEFINE_NUMBER(name, arg_count, notation)                                                                  \
    const char *pads_read_##name##_fw(pads_input *in, const char *at, const pads_arg *args, void *value) {             \
        return pads_read_column(in, at, args[arg_count].number, pads_read_##name, args, value);                        \
    }                                                                                                                  \
    static bool write_##name(pads_output *out, const pads_arg *args, const void *value, pads_string was) {             \
        return pads_write_number(out, &(notation), args, value, was);                                                  \
    }                                                                                                                  \
    static bool write_##name##_fw(pads_output *out, const pads_arg *args, const void *value, pads_string was) {        \
        return pads_write_column(out, args[arg_count].number, &(notation), args, value, was);                          \
    }                                                                                                                  \
    PADS_DEFINE_BASE(name, write_##name);                                                                              \
    PADS_DEFINE_BASE(name##_fw, write_##name##_fw)

#endif
