/* What the writers share. A writer that refuses leaves the output as it was. */
#ifndef PADS_BASE_WRITE_H
#define PADS_BASE_WRITE_H

#include <pads/runtime/base.h>

static inline bool pads_refuse(pads_output *out, const char *refusal) {
    out->refusal = refusal;
    return false;
}

/* Refuses, and takes back what was written from `start` on. */
static inline bool pads_refuse_from(pads_output *out, size_t start, const char *refusal) {
    out->bytes->length = start;
    return pads_refuse(out, refusal);
}

/* What was written from `start` on, until the next write. Empty if memory ran out. */
static inline pads_string pads_written(const pads_output *out, size_t start) {
    const pads_buffer *bytes = out->bytes;
    return bytes->failed || !bytes->data ? pads_string_of("")
                                         : pads_string_between(bytes->data + start, bytes->data + bytes->length);
}

/* The input in which `text` would be read back. */
pads_input pads_input_for(const pads_output *out, pads_string text);

/* Inserts `count` copies of `byte` at `index`, or removes `count` bytes there. */
void pads_insert(pads_buffer *bytes, size_t index, char byte, size_t count);
void pads_remove(pads_buffer *bytes, size_t index, size_t count);

void pads_put_literal(pads_output *out, pads_string text);

/* Appends as much of an instant as the format shows. */
void pads_spell_time(pads_buffer *out, pads_string format, int64_t seconds);

/* Appends the string `value` as it is, if `read` would take just that when the literal `next` follows it. */
bool pads_write_verbatim(pads_output *out, pads_read_function *read, const pads_arg *args, const void *value,
                         pads_string next, const char *refusal);

#endif
