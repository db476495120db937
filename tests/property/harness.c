/* Reads inputs with several descriptions, and prints all that can be seen of the results, for comparing.
 *
 * Usage: harness careful|optimistic|pushed
 * Standard input holds, for each case, the index of a description and a size on a line, and then so many bytes.
 * Each record gives a line, each of its errors a line that starts with `!`, and each case ends with a line `.`. */
#include "parse/descriptor.h"

#include <pads/print.h>
#include <pads/text.h>
#include <stdio.h>
#include <stdlib.h>

extern const pads_description *const descriptions[];

static void show(const pads_type *type, const void *value, const pads_pd *pd);

static void show_scalar(const pads_type *type, const void *value) {
    pads_buffer text = {0};
    bool is_text = type->kind == PADS_STRING || type->kind == PADS_BYTES || type->kind == PADS_CHAR;
    if (type->kind == PADS_BYTES)
        pads_buffer_put_string(&text, *(const pads_bytes *)value);
    else if (type->kind == PADS_FLOAT)
        pads_buffer_printf(&text, "%.17g",
                           type->size == sizeof(float) ? *(const float *)value : *(const double *)value);
    else
        pads_put_scalar(&text, type, value);
    fputs(is_text ? "'" : "", stdout);
    for (size_t i = 0; i < text.length; i++)
        printf(text.data[i] > ' ' && text.data[i] <= '~' ? "%c" : "\\%02x", (unsigned char)text.data[i]);
    fputs(is_text ? "'" : "", stdout);
    pads_buffer_release(&text);
}

static void show_constructor(const pads_type *type, const void *value, const pads_pd *pd) {
    bool is_option = type->kind == PADS_OPTION;
    const pads_member *member = &type->members[is_option ? 0 : pads_datatype_tag(value)];
    if (is_option && !pads_option_present(value)) {
        fputs("Nothing:", stdout);
        return;
    }
    printf("%s:", is_option ? "Something" : member->name);
    show(member->type, pads_member_value(member, value), pads_pd_part(pd, 0));
}

/* The list of records has a length but no items. */
static void show_members(const pads_type *type, const void *value, const pads_pd *pd) {
    bool is_list = type->kind == PADS_LIST;
    pads_list list = is_list ? pads_list_of(value) : (pads_list){NULL, 0};
    putchar('[');
    for (size_t i = 0; i < (!is_list ? type->member_count : list.items ? list.length : 0); i++) {
        const pads_member *member = &type->members[is_list ? 0 : i];
        show(member->type, is_list ? (char *)list.items + i * member->type->size : pads_member_value(member, value),
             pads_pd_part(pd, i));
        putchar(' ');
    }
    putchar(']');
}

static void show(const pads_type *type, const void *value, const pads_pd *pd) {
    if (!pads_pd_is_good(pd))
        printf("<%s %u>", pads_code_name(pd->code), pd->errors);
    if (pd && !pd->has_value)
        putchar('?');
    else if (pads_type_is_scalar(type))
        show_scalar(type, value);
    else if (type->kind == PADS_DATATYPE || type->kind == PADS_OPTION)
        show_constructor(type, value, pd);
    else
        show_members(type, value, pd);
}

/* A part lies within its whole, unless that is a look ahead. The parts of a sequence leave no gap. */
static bool is_in_place(const pads_pd *pd, uint32_t index) {
    const pads_pd *part = &pd->parts[index];
    if (pd->rule->kind == PADS_RULE_SEQUENCE && part->begin != (index ? part[-1].end : pd->begin))
        return false;
    return part->begin >= pd->begin && (part->end <= pd->end || pd->rule->kind == PADS_RULE_TRY);
}

/* Definition 9 of the PADS/ML paper, on the whole tree: literals and wrappers too. */
static bool is_canonical(const pads_pd *pd) {
    bool has_own = pads_pd_has_own_error(pd);
    bool is_good = !has_own && pd->has_value;
    uint32_t bad_parts = 0;
    for (uint32_t i = 0; i < pd->count; i++) {
        if (!is_canonical(&pd->parts[i]) || !is_in_place(pd, i))
            return false;
        is_good &= pd->parts[i].code == PADS_GOOD;
        bad_parts += pd->parts[i].errors > 0;
    }
    if (has_own && !pd->has_value)
        bad_parts = 0;
    else if (bad_parts > 1 && pads_rule_is_list(pd->rule))
        bad_parts = 1;
    return pd->begin <= pd->end && pd->errors == has_own + bad_parts && (pd->code == PADS_GOOD) == is_good &&
           (pd->code == PADS_MISSING) == (pd->errors == 0 && !pd->has_value);
}

static void show_error(void *context, const pads_data_error *error) {
    (void)context;
    printf("! %s %s: %s\n", pads_code_name(error->code), error->path, error->message);
}

static void show_batch(const pads_description *description, const pads_batch *batch) {
    for (const pads_record *record = batch->records; record < batch->records + batch->count; record++) {
        printf("%llu-", (unsigned long long)pads_batch_locate(batch, record->begin).offset);
        printf("%llu ", (unsigned long long)pads_batch_locate(batch, record->end).offset);
        printf("%zu ", pads_pd_count_errors(record->pd));
        show(description->record, record->value, record->pd);
        bool is_sound = !record->pd || (is_canonical(record->pd) && record->pd->begin == record->begin &&
                                        record->pd->end == record->end);
        puts(is_sound ? "" : " NOT CANONICAL");
        pads_pd_visit_errors(record->pd, NULL, show_error, NULL);
    }
}

static void show_root(const pads_description *description, const pads_root *root) {
    printf("root %zu ", pads_pd_count_errors(root->pd));
    if (description->root->kind == PADS_RECORD)
        show_members(description->root, root->value, root->pd);
    putchar('\n');
    pads_pd_visit_errors(root->pd, NULL, show_error, NULL);
}

/* Appends the text of the batches to `seen`. */
static void drain(const pads_description *description, pads_reader *reader, pads_buffer *seen) {
    for (const pads_batch *batch = NULL; (batch = pads_next_batch(reader));) {
        show_batch(description, batch);
        pads_buffer_put_string(seen, batch->text);
    }
}

static bool has_every_byte(pads_string input, const pads_root *root, pads_string records) {
    pads_buffer whole = {0};
    pads_buffer_put_string(&whole, root->head);
    pads_buffer_put_string(&whole, records);
    pads_buffer_put_string(&whole, root->tail);
    bool is_equal = whole.data && pads_string_equal(pads_buffer_string(&whole), input);
    pads_buffer_release(&whole);
    return is_equal;
}

static void compare_printed(bool printed, pads_buffer *out, pads_string input, const pads_error *error) {
    if (!printed)
        printf("REFUSED: %s\n", error->message);
    else if (!pads_string_equal(pads_buffer_string(out), input))
        puts("PRINTED OTHER BYTES");
    out->length = 0;
}

/* Says nothing if the head, each record and the tail print as their input. */
static void print_back(const pads_description *description, pads_string input, const pads_options *options) {
    pads_error error = {0};
    pads_buffer out = {0};
    pads_reader *reader = pads_open_memory(description, input.data, input.length, options, &error);
    const pads_root *root = pads_reader_root(reader);
    pads_printer *printer = pads_printer_new(description, options, pads_reader_form(reader), &error);
    compare_printed(pads_print_head(printer, root, &out, &error), &out, root->head, &error);
    for (const pads_batch *batch = NULL; (batch = pads_next_batch(reader));)
        for (const pads_record *record = batch->records; record < batch->records + batch->count; record++)
            compare_printed(pads_print_record_alone(printer, record->value, record->pd, &out, &error), &out,
                            pads_string_between(record->begin, record->end), &error);
    root = pads_reader_root(reader);
    compare_printed(pads_print_tail_alone(printer, root, &out, &error), &out, root->tail, &error);
    pads_printer_free(printer);
    pads_close(reader, NULL);
    pads_buffer_release(&out);
}

static void run_case(const pads_description *description, pads_string input, const char *mode) {
    bool is_pushed = strcmp(mode, "pushed") == 0;
    pads_options options = {.descriptors = strcmp(mode, "careful") == 0, .max_work = 10000};
    pads_error error = {0};
    pads_buffer seen = {0};
    pads_reader *reader = is_pushed ? pads_open_push(description, &options, &error)
                                    : pads_open_memory(description, input.data, input.length, &options, &error);
    for (size_t i = 0; is_pushed && i < input.length && pads_feed(reader, input.data + i, 1); i++)
        drain(description, reader, &seen);
    if (is_pushed)
        pads_feed_end(reader);
    drain(description, reader, &seen);
    const pads_root *root = pads_reader_root(reader);
    if (root && description->has_list)
        show_root(description, root);
    if (root && !has_every_byte(input, root, pads_buffer_string(&seen)))
        puts("BYTES WERE LOST");
    if (!pads_close(reader, &error))
        printf("FAILED: %s\n", error.message);
    else if (options.descriptors)
        print_back(description, input, &options);
    pads_buffer_release(&seen);
}

int main(int argc, char **argv) {
    size_t index = 0;
    size_t size = 0;
    while (argc == 2 && scanf("%zu %zu", &index, &size) == 2 && getchar() == '\n') {
        char *bytes = malloc(size + 1);
        if (bytes && fread(bytes, 1, size, stdin) == size)
            run_case(descriptions[index], (pads_string){bytes, size}, argv[1]);
        free(bytes);
        puts(".");
        fflush(stdout);
    }
    return feof(stdin) ? EXIT_SUCCESS : EXIT_FAILURE;
}
