#include "fuzz.h"

/* ALL_SAMPLES is SAMPLE(name) for each of the makefile's SAMPLES. */
#define SAMPLE(name) extern const pads_description name##_description;
ALL_SAMPLES
#undef SAMPLE
#define SAMPLE(name) &name##_description,
static const pads_description *const samples[] = {ALL_SAMPLES};

const pads_description *fuzz_pick_sample(pads_string *input) {
    unsigned char first = (unsigned char)*input->data++;
    input->length--;
    return samples[first % (sizeof samples / sizeof *samples)];
}
