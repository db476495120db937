/* Prints the Arrow stream of the library that it is linked with, as a consumer that knows only the specification.
 *
 * dump [-t] [-n] [-j THREADS] [-e ON_ERROR] [-s K/N] [-b BATCHES] [-o FILE] FILE...
 * -t prints the types too, -n asks for nanoseconds, and -b gives the stream up after so many batches.
 *
 * It takes every liberty that ownership allows: it releases the stream before it looks at a batch, and moves the
 * columns out of each batch and of the schema, which it then releases. */
#define _GNU_SOURCE 1

#include <pads/arrow.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_BATCHES = 1000, MOST_COLUMNS = 100, FAILED = 2 };

static void require(bool holds) {
    if (!holds)
        abort();
}

static bool bit(const void *bits, int64_t index) { return ((const uint8_t *)bits)[index / 8] >> index % 8 & 1; }

static void check_array(const struct ArrowSchema *type, const struct ArrowArray *array) {
    char kind = type->format[type->format[0] == '+'];
    bool is_struct = strcmp(type->format, "+s") == 0;
    require(array->n_buffers == (is_struct ? 1 : kind == 'u' || kind == 'z' ? 3 : 2));
    require(array->n_children == type->n_children && array->offset == 0 && array->release && !array->dictionary);
    int64_t nulls = 0;
    for (int64_t i = 0; array->buffers[0] && i < array->length; i++)
        nulls += !bit(array->buffers[0], i);
    require(nulls == array->null_count);
    for (int64_t i = 0; i < array->n_children; i++) {
        int64_t length = is_struct ? array->length : ((const int32_t *)array->buffers[1])[array->length];
        require(array->children[i]->length == length);
        check_array(type->children[i], array->children[i]);
    }
}

static void print_type(const struct ArrowSchema *type) {
    printf("%s=%s", type->name, type->format);
    for (int64_t i = 0; i < type->n_children; i++) {
        putchar(i ? ' ' : '<');
        print_type(type->children[i]);
    }
    fputs(type->n_children ? ">" : "", stdout);
}

static void print_text(const struct ArrowArray *array, int64_t row, bool is_binary) {
    const int32_t *offsets = array->buffers[1];
    putchar('\'');
    for (int32_t i = offsets[row]; i < offsets[row + 1]; i++) {
        uint8_t byte = ((const uint8_t *)array->buffers[2])[i];
        printf(byte < ' ' || (is_binary && byte > '~') ? "\\x%02X" : "%c", byte);
    }
    putchar('\'');
}

static void print_number(const char *format, const void *values, int64_t row) {
    char digits[PADS_FORMAT_ROOM] = {0};
    pads_int number = *format == 'b'                             ? bit(values, row)
                      : *format == 'c'                           ? ((const int8_t *)values)[row]
                      : *format == 'C'                           ? ((const uint8_t *)values)[row]
                      : *format == 's'                           ? ((const int16_t *)values)[row]
                      : *format == 'S'                           ? ((const uint16_t *)values)[row]
                      : *format == 'i' || !strcmp(format, "tdD") ? ((const int32_t *)values)[row]
                      : *format == 'I'                           ? ((const uint32_t *)values)[row]
                      : *format == 'L'                           ? ((const uint64_t *)values)[row]
                      : *format == 'd'                           ? ((const pads_int *)values)[row]
                                                                 : ((const int64_t *)values)[row];
    printf("%.*s", (int)(pads_format_int(digits, number) - digits), digits);
}

static void print_value(const struct ArrowSchema *type, const struct ArrowArray *array, int64_t row) {
    const char *format = type->format;
    if (array->null_count && !bit(array->buffers[0], row)) {
        putchar('-');
    } else if (strcmp(format, "+s") == 0) {
        for (int64_t i = 0; i < array->n_children; i++) {
            putchar(i ? ' ' : '{');
            print_value(type->children[i], array->children[i], row);
        }
        putchar('}');
    } else if (strcmp(format, "+l") == 0) {
        const int32_t *offsets = array->buffers[1];
        putchar('[');
        for (int32_t i = offsets[row]; i < offsets[row + 1]; i++) {
            fputs(i > offsets[row] ? " " : "", stdout);
            print_value(type->children[0], array->children[0], i);
        }
        putchar(']');
    } else if (*format == 'u' || *format == 'z') {
        print_text(array, row, *format == 'z');
    } else if (*format == 'f' || *format == 'g') {
        printf("%g",
               *format == 'f' ? ((const float *)array->buffers[1])[row] : ((const double *)array->buffers[1])[row]);
    } else {
        print_number(format, array->buffers[1], row);
    }
}

static void print_batch(const struct ArrowSchema *types, int64_t count, struct ArrowArray *batch) {
    struct ArrowArray columns[MOST_COLUMNS];
    int64_t rows = batch->length;
    require(rows > 0 && batch->n_children == count && batch->null_count == 0);
    for (int64_t i = 0; i < count; i++) {
        columns[i] = *batch->children[i];
        batch->children[i]->release = NULL;
        require(columns[i].length == rows);
    }
    batch->release(batch);
    require(!batch->release);
    for (int64_t i = 0; i < count; i++)
        check_array(&types[i], &columns[i]);
    for (int64_t row = 0; row < rows; row++)
        for (int64_t i = 0; i < count; i++) {
            print_value(&types[i], &columns[i], row);
            putchar(i + 1 < count ? ' ' : '\n');
        }
    for (int64_t i = 0; i < count; i++)
        columns[i].release(&columns[i]);
}

static void print_table(struct ArrowSchema *schema, struct ArrowArray *batches, size_t batch_count, bool with_types) {
    struct ArrowSchema types[MOST_COLUMNS];
    int64_t count = schema->n_children;
    require(count <= MOST_COLUMNS && strcmp(schema->format, "+s") == 0);
    for (int64_t i = 0; i < count; i++) {
        types[i] = *schema->children[i];
        schema->children[i]->release = NULL;
    }
    schema->release(schema);
    require(!schema->release);
    for (int64_t i = 0; with_types && i < count; i++) {
        print_type(&types[i]);
        putchar(i + 1 < count ? ' ' : '\n');
    }
    for (size_t i = 0; i < batch_count; i++)
        print_batch(types, count, &batches[i]);
    for (int64_t i = 0; i < count; i++)
        types[i].release(&types[i]);
}

static void warn(void *context, const char *message) { fprintf(context, "warning: %s\n", message); }

typedef struct {
    pads_options reader;
    pads_arrow_options options;
    size_t most_batches;
    bool with_types;
    const char *output; /* written only if the stream does not fail */
} request;

static void read_flags(request *asked, int argc, char **argv) {
    for (int flag; (flag = getopt(argc, argv, "tnj:e:s:b:o:")) != -1;) {
        asked->with_types |= flag == 't';
        asked->options.nanoseconds |= flag == 'n';
        if (flag == 'j')
            asked->options.threads = strtoul(optarg, NULL, 10);
        else if (flag == 'e')
            asked->options.on_error = strcmp(optarg, "skip") == 0 ? PADS_SKIP : PADS_STOP;
        else if (flag == 's')
            require(sscanf(optarg, "%zu/%zu", &asked->reader.split, &asked->reader.splits) == 2);
        else if (flag == 'b')
            asked->most_batches = strtoul(optarg, NULL, 10);
        else if (flag == 'o')
            asked->output = optarg;
    }
}

int main(int argc, char **argv) {
    static struct ArrowArray batches[MOST_BATCHES];
    request asked = {.options = {.reader = &asked.reader, .warn = warn, .context = stderr},
                     .most_batches = MOST_BATCHES};
    read_flags(&asked, argc, argv);
    struct ArrowArrayStream opened;
    pads_error error;
    if (!pads_arrow_open(pads_library_description(), (const char **)argv + optind, &asked.options, &opened, &error)) {
        require(!opened.release);
        fprintf(stderr, "%s\n", error.message);
        return FAILED;
    }
    struct ArrowArrayStream stream = opened;
    memset(&opened, 0, sizeof opened);
    struct ArrowSchema schema = {0};
    size_t count = 0;
    int failure = stream.get_schema(&stream, &schema);
    while (!failure && count < asked.most_batches && !(failure = stream.get_next(&stream, &batches[count])) &&
           batches[count].release)
        count++;
    if (failure)
        fprintf(stderr, "%s: %s\n", strerrorname_np(failure), stream.get_last_error(&stream));
    if (schema.release && count < asked.most_batches)
        require(stream.get_next(&stream, &batches[count]) == failure && !batches[count].release);
    stream.release(&stream);
    require(!stream.release);
    if (asked.output)
        require(freopen(failure ? "/dev/null" : asked.output, "w", stdout) != NULL);
    if (schema.release)
        print_table(&schema, batches, count, asked.with_types);
    return failure ? FAILED : 0;
}
