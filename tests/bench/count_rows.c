/* Pulls a file through the Arrow stream of the library that it is linked with, on two threads: count_rows FILE */
#include <inttypes.h>
#include <pads/arrow.h>
#include <stdio.h>

int main(int argc, char **argv) {
    pads_error error = {.message = "usage: count_rows FILE"};
    struct ArrowArrayStream stream;
    if (argc != 2 || !pads_arrow_open(pads_library_description(), (const char *const[]){argv[1], NULL},
                                      &(pads_arrow_options){.threads = 2}, &stream, &error))
        return fprintf(stderr, "%s\n", error.message), 2;
    int64_t rows = 0;
    int failure = 0;
    for (struct ArrowArray batch; !(failure = stream.get_next(&stream, &batch)) && batch.release; batch.release(&batch))
        rows += batch.length;
    if (failure)
        fprintf(stderr, "%s\n", stream.get_last_error(&stream));
    stream.release(&stream);
    printf("%" PRId64 " records\n", rows);
    return failure ? 2 : 0;
}
