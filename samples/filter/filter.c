/* Parts the good Sirius orders from the bad ones, after Figure 5 of the PADS/ML paper.
 * Both outputs are Sirius files, with the input's summary line and each order as it stood.
 * Usage: filter INPUT GOOD BAD */
#include "sirius.h"

#include <stdio.h>

static bool filter(sirius_reader *in, const char *good_path, const char *bad_path, pads_error *error) {
    pads_layout layout = sirius_layout_of(in);
    sirius_writer *good = sirius_create(good_path, &layout, error);
    sirius_writer *bad = good ? sirius_create(bad_path, &layout, error) : NULL;
    bool done = bad != NULL;
    sirius_Order order;
    pads_pd pd;
    while (done && sirius_next(in, &order, &pd))
        done = sirius_write(pd.code == PADS_GOOD ? good : bad, &order, &pd, error);
    done &= sirius_finish(good, error);
    done &= sirius_finish(bad, error);
    return done;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: filter INPUT GOOD BAD\n", stderr);
        return 2;
    }
    pads_error error;
    sirius_reader *in = sirius_open(argv[1], NULL, &error);
    bool done = in && filter(in, argv[2], argv[3], &error);
    if (sirius_close(in, &error) && done)
        return 0;
    fprintf(stderr, "filter: %s\n", error.message);
    return 2;
}
