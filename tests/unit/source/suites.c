#include "suites.h"

void open_text_source(pads_source *source, pads_options options) {
    options.max_record = options.max_record ? options.max_record : PADS_DEFAULT_MAX_RECORD;
    ck_assert_msg(pads_source_init(source, false, &options), "%s", source->error.message);
}

void drain(pads_source *source, pads_buffer *out) {
    char block[1000];
    for (size_t size = 0; (size = pads_source_read(source, block, sizeof block));)
        pads_buffer_append(out, block, size);
}

pads_buffer read_in_steps(pads_source *source, pads_string input, size_t step) {
    pads_buffer out = {0};
    for (size_t at = 0; at < input.length; at += step) {
        pads_stream_feed(&source->origin.stream, input.data + at, input.length - at < step ? input.length - at : step);
        drain(source, &out);
    }
    source->origin.stream.flow = PADS_FLOW_ENDED;
    drain(source, &out);
    return out;
}

void assert_same_bytes(pads_string actual, pads_string expected) {
    ck_assert_uint_eq(actual.length, expected.length);
    ck_assert(!actual.length || memcmp(actual.data, expected.data, actual.length) == 0);
}

void add_tests(TCase *tests) {
    add_pace_tests(tests);
    add_scanner_tests(tests);
    add_encoding_tests(tests);
    add_layer_tests(tests);
}
