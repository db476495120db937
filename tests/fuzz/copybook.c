/* Any text is a copybook that yields a description, or has mistakes that padsc reports. */
#include "fuzz.h"

#include "copybook/copybook.h"
#include "syntax/source.h"

enum { CANNOT_RUN = 2 };

void fuzz(pads_string input) {
    static const CopybookOptions dialects[] = {
        {"fixed", "ebcdic", "ibm"}, {"rdw", "ascii", "ieee"}, {"rdw-data-le", "ebcdic", "ieee"}};
    Pool *pool = pool_new();
    const char *path = fuzz_file("input.cpy", input);
    bool is_readable = source_read(pool, path) != NULL;
    REQUIRE(copybook_translate(pool, path, &dialects[input.length % COUNT_OF(dialects)]) != CANNOT_RUN || !is_readable);
    pool_free(pool);
}
