/* Any bytes are refused as a saved profile, or can be merged, reported and saved again. */
#include "fuzz.h"

#include "accum/profile/saved.h"
#include "accum/report/report.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

/* Without a right checksum no mutation would get past the first test. */
static pads_buffer with_right_checksum(pads_string input) {
    pads_buffer bytes = {0};
    pads_buffer_put_string(&bytes, input);
    REQUIRE(bytes.data);
    if (bytes.length >= sizeof(uint64_t)) {
        size_t covered = bytes.length - sizeof(uint64_t);
        uint64_t checksum = pads_little_endian(XXH64(bytes.data, covered, 0));
        memcpy(bytes.data + covered, &checksum, sizeof checksum);
    }
    return bytes;
}

static void report(const pads_profile *profile, size_t choice) {
    static pads_report_writer *const writers[] = {pads_report_text, pads_report_json, pads_report_html};
    pads_buffer out = {0};
    writers[choice % (sizeof writers / sizeof *writers)](&(pads_report){profile, "sample", "record", 3, false}, &out);
    REQUIRE(!out.failed && out.length > 0);
    pads_profile_save(profile, &out);
    pads_buffer_release(&out);
}

void fuzz(pads_string input) {
    const pads_type *record = fuzz_pick_sample(&input)->record;
    pads_buffer bytes = with_right_checksum(input);
    pads_error error = {0};
    pads_profile *loaded = pads_profile_load(record, pads_buffer_string(&bytes), &error);
    REQUIRE(loaded || (error.status != PADS_ERROR_MEMORY && *error.message));
    if (loaded) {
        pads_profile *sum = pads_profile_new(record, PADS_MOST_TRACK, NULL);
        REQUIRE(pads_profile_merge(sum, loaded) && pads_profile_merge(sum, loaded));
        report(sum, input.length);
        pads_profile_free(sum);
    }
    pads_profile_free(loaded);
    pads_buffer_release(&bytes);
}
