/* Any text is a description that yields C, or has mistakes that padsc reports. */
#include "fuzz.h"

/* The passes are run as padsc runs them, but for the last, which would call the C compiler. */
int padsc_main(int argc, char **argv);
#define main padsc_main
#define link_product check_product
#include "main.c" /* NOLINT(bugprone-suspicious-include): its static functions are what is fuzzed */

bool check_product(Pool *pool, const Product *product) {
    (void)pool;
    REQUIRE(product->header.length > 0 && !memchr(product->header.data, 0, product->header.length));
    REQUIRE(product->source.length > 0 && !memchr(product->source.data, 0, product->source.length));
    return true;
}

void fuzz(pads_string input) {
    Pool *pool = pool_new();
    Options options = {.description = fuzz_file("input.pads", input), .product.name = "input"};
    PUSH(pool, options.import_folders, IMPORT_FOLDER);
    bool is_readable = source_read(pool, options.description) != NULL;
    REQUIRE(compile(pool, &options) != EXIT_NOT_DONE || !is_readable);
    pool_free(pool);
}
