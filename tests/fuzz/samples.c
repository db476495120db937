/* For any input to any sample: the optimistic and the careful parser agree, cutting the input changes nothing, and
 * printing gives the input back. */
#include "fuzz.h"

#include <stdlib.h>

/* One way of reading the input. They all go through it side by side. */
typedef struct {
    pads_reader *reader;
    pads_string unfed; /* what a push reader has yet to be given */
    size_t piece;      /* 0 unless it is a push reader that has not been told of the end */
    void *value;
    pads_pd pd;
    pads_buffer facts;
} way;

static bool holds(pads_buffer *buffer, pads_string bytes) {
    return buffer->length == bytes.length &&
           (!bytes.length || !memcmp(pads_buffer_c_string(buffer), bytes.data, bytes.length));
}

static void feed(way *own) {
    size_t size = own->piece < own->unfed.length ? own->piece : own->unfed.length;
    pads_feed(own->reader, own->unfed.data, size);
    own->unfed = (pads_string){own->unfed.data + size, own->unfed.length - size};
    own->piece = own->unfed.length ? own->piece + 1 + own->piece / 4 : 0;
    if (!own->piece)
        pads_feed_end(own->reader);
}

static void note_position(way *own, const char *at) {
    pads_position position = pads_locate(own->reader, at);
    pads_buffer_append(&own->facts, &position, sizeof position);
}

static void note_error(void *context, const pads_data_error *error) {
    way *own = context;
    note_position(own, error->at);
    pads_buffer_printf(&own->facts, "%s: %s\n", error->path, error->message);
}

static void note_errors(way *own, const pads_pd *pd) {
    if (!pads_pd_is_good(pd))
        REQUIRE(pads_pd_count_errors(pd) > 0 && pads_pd_visit_errors(pd, NULL, note_error, own));
}

/* Notes the facts of the next record or, if there is none, of the root. */
static bool advance(way *own) {
    own->facts.length = 0;
    bool has_record = false;
    while (!(has_record = pads_next(own->reader, own->value, &own->pd)) && own->piece)
        feed(own);
    const pads_root *root = pads_reader_root(own->reader);
    if (has_record) {
        note_position(own, own->pd.begin);
        pads_buffer_put_string(&own->facts, pads_string_between(own->pd.begin, own->pd.end));
        note_errors(own, &own->pd);
    } else if (root) {
        pads_buffer_put_string(&own->facts, root->head);
        pads_buffer_put_string(&own->facts, root->tail);
        note_errors(own, root->pd);
    }
    return has_record;
}

static void compare_ways(const pads_description *sample, pads_string input) {
    enum { USUAL, CAREFUL, CUT, WAYS };
    way ways[WAYS] = {
        [USUAL] = {.reader = pads_open_memory(sample, input.data, input.length, NULL, NULL)},
        [CAREFUL] = {.reader = pads_open_memory(sample, input.data, input.length, &(pads_options){.descriptors = true},
                                                NULL)},
        [CUT] = {.reader = pads_open_push(sample, NULL, NULL), .unfed = input, .piece = 1 + input.length % 13},
    };
    for (way *own = ways; own < ways + WAYS; own++)
        REQUIRE(own->reader && (own->value = malloc(sample->record->size + 1)));
    for (bool more = true; more;) {
        more = advance(&ways[USUAL]);
        for (way *own = ways + CAREFUL; own < ways + WAYS; own++) {
            REQUIRE(advance(own) == more);
            REQUIRE(holds(&own->facts, pads_buffer_string(&ways[USUAL].facts)));
            REQUIRE(!more || own->pd.code != PADS_GOOD ||
                    pads_value_equal(sample->record, own->value, ways[USUAL].value));
        }
    }
    for (way *own = ways; own < ways + WAYS; own++) {
        pads_close(own->reader, NULL);
        pads_buffer_release(&own->facts);
        free(own->value);
    }
}

static void print_batch(pads_printer *printer, const pads_batch *batch, pads_buffer *text) {
    const char *at = batch->text.data;
    for (const pads_record *record = batch->records; record < batch->records + batch->count; record++) {
        pads_buffer_put_string(text, pads_string_between(at, record->begin));
        REQUIRE(pads_print_record_alone(printer, record->value, record->pd, text, NULL));
        at = record->end;
    }
    pads_buffer_put_string(text, pads_string_between(at, batch->text.data + batch->text.length));
}

static void print_source(const pads_description *sample, pads_reader *reader, pads_buffer *out) {
    const pads_root *root = pads_reader_root(reader);
    REQUIRE(root);
    pads_printer *printer = pads_printer_new(sample, NULL, pads_reader_form(reader), NULL);
    pads_buffer text = {0};
    REQUIRE(pads_print_head(printer, root, &text, NULL));
    for (const pads_batch *batch = NULL; (batch = pads_next_batch(reader));)
        print_batch(printer, batch, &text);
    REQUIRE(pads_print_tail_alone(printer, pads_reader_root(reader), &text, NULL));
    pads_encoder *encoder = pads_encoder_open(pads_reader_form(reader), NULL, out, NULL);
    REQUIRE(pads_encoder_write(encoder, pads_buffer_string(&text), out, NULL));
    REQUIRE(pads_encoder_finish(encoder, out, NULL));
    pads_encoder_free(encoder);
    pads_printer_free(printer);
    pads_buffer_release(&text);
}

static void print_back(const pads_description *sample, pads_string input) {
    pads_reader *reader =
        pads_open_memory(sample, input.data, input.length, &(pads_options){.descriptors = true}, NULL);
    pads_buffer printed = {0};
    print_source(sample, reader, &printed);
    REQUIRE(pads_close(reader, NULL) && holds(&printed, input));
    pads_buffer_release(&printed);
}

/* An archive is printed as its content, and may be refused as damaged. */
static bool may_be_archive(pads_string input) {
    return input.length >= 4 &&
           (memcmp(input.data, "\x1F\x8B", 2) == 0 || memcmp(input.data + 1, "\xB5\x2F\xFD", 3) == 0 ||
            memcmp(input.data + 1, "\x2A\x4D\x18", 3) == 0);
}

void fuzz(pads_string input) {
    const pads_description *sample = fuzz_pick_sample(&input);
    if (may_be_archive(input))
        return;
    compare_ways(sample, input);
    print_back(sample, input);
}
