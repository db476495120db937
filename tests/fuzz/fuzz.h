/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <pads/pads.h>

/* Each target defines this. */
void fuzz(pads_string input);

/* Ends the run with a finding, unless the claim holds. */
#define REQUIRE(claim) ((claim) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #claim))
_Noreturn void fuzz_fail(const char *file, int line, const char *claim);

/* Writes a file in the current folder, and returns `name`. */
const char *fuzz_file(const char *name, pads_string bytes);

/* Takes the first byte of an input that is not empty, as an index among the makefile's SAMPLES. */
const pads_description *fuzz_pick_sample(pads_string *input);

#endif
