#ifndef TESTS_SOURCE_SUITES_H
#define TESTS_SOURCE_SUITES_H

#include "unit.h"

#include "source/source.h"

#define BYTES(literal)                                                                                                 \
    { literal, sizeof(literal) - 1 }

void add_pace_tests(TCase *tests);
void add_scanner_tests(TCase *tests);
void add_encoding_tests(TCase *tests);
void add_layer_tests(TCase *tests);

void open_text_source(pads_source *source, pads_options options);

/* Appends all that the source has now. */
void drain(pads_source *source, pads_buffer *out);

/* Feeds `input`, `step` bytes at a time, then ends it. Returns all that the source gave. */
pads_buffer read_in_steps(pads_source *source, pads_string input, size_t step);

void assert_same_bytes(pads_string actual, pads_string expected);

#endif
