/* Printing a whole source with a new value. Its list may have gained and lost records. */
#include "source/document.h"

#include "print/printer.h"

#include <pads/encoding.h>

typedef struct {
    const pads_document *old;
    const pads_type *type;
    pads_list before, after;
    pads_printer *printer;
    pads_buffer *out;
    pads_error *error;
} reprint;

static const void *element(const reprint *state, pads_list list, size_t index) {
    return (const char *)list.items + index * state->type->size;
}

static bool is_unchanged(const reprint *state, size_t old, size_t new) {
    return pads_value_equal(state->type, element(state, state->before, old), element(state, state->after, new));
}

/* The blank lines before a record or, past the last, before the tail. */
static void put_gap(const reprint *state, size_t index) {
    const pads_document *old = state->old;
    if (old)
        pads_buffer_put_string(
            state->out,
            pads_string_between(index ? old->records[index - 1].next : old->text.data + old->spine.root.head.length,
                                index < old->record_count ? old->records[index].begin : old->spine.root.tail.data));
}

static bool in_record(const reprint *state, size_t index) {
    pads_error inner = *state->error;
    return state->printer->description->has_list &&
           pads_fail(state->error, inner.status, "record %zu: %s", index + 1, inner.message);
}

/* Each record stands where the old one stood, before the old separator. */
static bool print_in_place(const reprint *state) {
    for (size_t i = 0; i < state->after.length; i++) {
        const pads_record *old = &state->old->records[i];
        put_gap(state, i);
        if (!pads_print_record_alone(state->printer, element(state, state->after, i), old->pd, state->out,
                                     state->error))
            return in_record(state, i);
        pads_buffer_put_string(state->out, pads_string_between(old->end, old->next));
    }
    state->printer->count = state->after.length;
    return true;
}

/* The first old record from `from` on that a new one equals, within reach; or the number of old records. */
static size_t find_old(const reprint *state, size_t from, size_t new) {
    enum { REACH = 1000 };
    size_t lost = state->before.length > state->after.length ? state->before.length - state->after.length : 0;
    for (size_t old = from; old < state->before.length && old - from <= lost + REACH; old++)
        if (is_unchanged(state, old, new))
            return old;
    return state->before.length;
}

/* A record that is still there keeps its text, and any other is printed afresh. */
static bool print_realigned(const reprint *state) {
    size_t next = 0;
    for (size_t i = 0; i < state->after.length; i++) {
        size_t old = find_old(state, next, i);
        bool is_kept = old < state->before.length;
        while (is_kept && next <= old)
            put_gap(state, next++);
        if (!pads_print_record(state->printer, element(state, state->after, i),
                               is_kept ? state->old->records[old].pd : NULL, state->out, state->error))
            return in_record(state, i);
    }
    while (next < state->before.length)
        put_gap(state, next++);
    return true;
}

/* Whether a record has only moved. A bad record's text must not be pinned on another that has taken its place. */
static bool has_moved_records(const reprint *state) {
    for (size_t i = 0; i < state->before.length; i++)
        if (!pads_pd_is_good(state->old->records[i].pd) && !is_unchanged(state, i, i))
            for (size_t other = 0; other < state->after.length; other++)
                if (is_unchanged(state, i, other))
                    return true;
    return false;
}

static pads_list records_of(const pads_description *description, const void *root) {
    return description->has_list ? pads_list_of(pads_records_in(description, root)) : (pads_list){(void *)root, 1};
}

static bool print_text(reprint *state, const pads_description *description, const void *value) {
    const pads_document *old = state->old;
    pads_root root = old ? old->spine.root : (pads_root){0};
    root.value = value;
    state->after = records_of(description, value);
    state->before = old ? records_of(description, old->whole.value) : (pads_list){NULL, 0};
    if (!pads_print_head(state->printer, &root, state->out, state->error))
        return false;
    bool is_aligned = old && state->before.length == state->after.length && !has_moved_records(state);
    if (!(is_aligned ? print_in_place(state) : print_realigned(state)))
        return false;
    put_gap(state, state->before.length);
    if (old && !description->has_list)
        pads_buffer_put_string(state->out, root.tail);
    return pads_print_tail(state->printer, &root, state->out, state->error);
}

static bool encode(const pads_form *form, pads_string text, pads_buffer *out, pads_error *error) {
    pads_encoder *encoder = pads_encoder_open(form, out->allocator, out, error);
    bool encoded = encoder && pads_encoder_write(encoder, text, out, error) && pads_encoder_finish(encoder, out, error);
    pads_encoder_free(encoder);
    return encoded && (!out->failed || pads_fail_memory(error));
}

bool pads_document_print(const pads_document *document, const pads_description *description,
                         const pads_options *options, const void *value, pads_buffer *out, pads_error *error) {
    const pads_form new_form = {
        description && !description->binary ? options->encoding : NULL, false, {"", 0}, {"\n", 1}};
    const pads_form *form = document ? &document->form : &new_form;
    if (document && document->is_compressed)
        return pads_fail(error, PADS_ERROR_REFUSED, "a compressed file cannot be changed");
    if (!description)
        return encode(form, *(const pads_string *)value, out, error);
    pads_buffer text = {.allocator = out->allocator};
    reprint state = {document, description->record, .printer = pads_printer_new(description, options, form, error),
                     .out = &text, .error = error};
    bool printed = state.printer && print_text(&state, description, value) &&
                   (!text.failed || pads_fail_memory(error)) && encode(form, pads_buffer_string(&text), out, error);
    pads_printer_free(state.printer);
    pads_buffer_release(&text);
    return printed;
}
