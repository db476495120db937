/* Lets one compiled description serve as many: it switches on the case that the environment names. */
#include <pads/value.h>
#include <stdlib.h>

pads_string chosen(pads_int unused);

pads_string chosen(pads_int unused) {
    (void)unused;
    const char *name = getenv("CASE");
    return pads_string_of(name ? name : "");
}
