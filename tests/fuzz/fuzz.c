#include "fuzz.h"

#include <sanitizer/common_interface_defs.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size > 0)
        fuzz((pads_string){(const char *)bytes, size});
    return 0;
}

/* Standard error is closed while a target runs, but the sanitizers' log is not. */
void fuzz_fail(const char *file, int line, const char *claim) {
    char message[512];
    snprintf(message, sizeof message, "%s:%d: this does not hold: %s", file, line, claim);
    __sanitizer_report_error_summary(message);
    abort();
}

const char *fuzz_file(const char *name, pads_string bytes) {
    remove(name); /* some file systems would flush a file that is truncated and written again */
    FILE *file = fopen(name, "wb");
    REQUIRE(file && fwrite(bytes.data, 1, bytes.length, file) == bytes.length && fclose(file) == 0);
    return name;
}
