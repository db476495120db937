/* Uses the API of two descriptions at once, as C or as C++, and prints what happens. */
#include "pair.h"
#include "reader.h"

#include <stdio.h>
#include <stdlib.h>

/* Zeroes that both languages take without a warning. */
#define ZEROED(Type, name)                                                                                             \
    Type name;                                                                                                         \
    memset(&name, 0, sizeof name)

static const char rows[] = "v1\na:01, 02 ,x,04\n\nb:5\nend 2\n";

static void show(const char *label, bool done, pads_buffer *text, const pads_error *error) {
    ZEROED(pads_buffer, shown);
    pads_put_escaped(&shown, pads_buffer_string(text), 0, SIZE_MAX);
    printf("%s: %s\n", label, done ? pads_buffer_c_string(&shown) : error->message);
    pads_buffer_release(&shown);
    text->length = 0;
}

static void edit_lists(pads_printer *printer, pads_arena *arena, pads_buffer *text) {
    pads_error error;
    reader_Row row;
    pads_pd pd;
    reader_parse_Row(pads_string_of("a:01, 02 ,x,04"), NULL, arena, &row, &pd, &error);
    int64_t without_bad[] = {1, 2, 4}, without_first[] = {2, 0, 4}, longer[] = {7, 1, 2, 0, 4, 8}, set[] = {1, 2, 3, 4};
    const pads_list edits[] = {{without_bad, 3}, {without_first, 3}, {longer, 6}, {set, 4}, {NULL, 0}, {NULL, 1}};
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++) {
        reader_Row edited = row;
        memcpy(&edited.numbers, &edits[i], sizeof edits[i]);
        show("list", reader_print_Row(printer, &edited, &pd, text, &error), text, &error);
    }
    pads_pd_repair(pads_pd_part(pads_pd_part(&pd, 1), 2));
    show("repaired", reader_print_Row(printer, &row, &pd, text, &error), text, &error);
}

static void use_named_types(pads_arena *arena, pads_buffer *text) {
    pads_error error;
    pads_pd pd;
    pads_printer *printer = pads_printer_new(&pair_description, NULL, NULL, &error);
    pair_Row row;
    pair_parse_Row(2, '=', pads_string_of("ab=07!"), NULL, arena, &row, &pd, &error);
    printf("left over: %zu\n", pads_pd_count_errors(&pd));
    pair_parse_Row(2, '=', pads_string_of("ab=07"), NULL, arena, &row, &pd, &error);
    show("parameters", pair_print_Row(4, '>', printer, &row, &pd, text, &error), text, &error);

    pair_Lines lines;
    pair_parse_Lines(pads_string_of("01\n02"), NULL, arena, &lines, &pd, &error);
    int64_t more[] = {1, 2, 3};
    lines.items = more;
    lines.length = 3;
    show("open line", pair_print_Lines(printer, &lines, &pd, text, &error), text, &error);

    ZEROED(pair_Chain, chain);
    chain.tag = pair_Chain_Link;
    show("null", pair_print_Chain(printer, &chain, NULL, text, &error), text, &error);
    chain.as_Link = &chain;
    printf("cycle: %d\n", !pair_print_Chain(printer, &chain, NULL, text, &error) && strstr(error.message, "max-depth"));
    pads_printer_free(printer);
}

/* The copies outlive their reader, which is fed a byte at a time. */
static void rewrite(const pads_options *options, pads_arena *arena, pads_buffer *text) {
    pads_error error;
    reader_Row row, kept[2];
    size_t count = 0;
    reader_reader *in = reader_open_push(options, &error);
    for (size_t i = 0; i < sizeof rows; i++) {
        if (rows[i])
            reader_feed(in, &rows[i], 1);
        else
            reader_feed_end(in);
        while (reader_next(in, &row, NULL))
            reader_copy_Row(&kept[count++], &row, arena);
    }
    reader_Source source = *reader_root(in);
    reader_close(in, &error);

    ZEROED(pads_root, root);
    root.value = &source;
    pads_layout layout = {&root, NULL, options};
    reader_writer *out = reader_create_memory(text, &layout, &error);
    reader_write(out, &kept[1], NULL, &error);
    kept[1].name = pads_string_of("end 9");
    if (!reader_write(out, &kept[1], NULL, &error))
        printf("refused: %s\n", error.message);
    reader_write(out, &kept[0], NULL, &error);
    show("rewritten", reader_finish(out, &error), text, &error);
}

static bool add_numbers(void *sums, size_t thread, reader_Row *row, const pads_pd *pd) {
    for (size_t i = 0; pads_pd_is_good(pd) && i < row->numbers.length; i++)
        ((int64_t *)sums)[thread] += row->numbers.items[i];
    return true;
}

static void sum_in_parallel(pads_buffer *text) {
    pads_buffer_put(text, "v1\n");
    for (int i = 1; i <= 100000; i++)
        pads_buffer_printf(text, "row:%d,1\n", i);
    pads_buffer_put(text, "end 100000\n");
    int64_t sums[2] = {0, 0};
    reader_reader *in = reader_open_memory(text->data, text->length, NULL, NULL);
    bool done = reader_for_each(in, 2, add_numbers, sums) && reader_root(in)->count == 100000;
    printf("sum: %lld\n", reader_close(in, NULL) && done ? (long long)(sums[0] + sums[1]) : -1);
    text->length = 0;
}

static bool print_number(void *context, const void *value, const pads_pd *pd) {
    pads_buffer_printf((pads_buffer *)context, "[%lld%s]", (long long)*(const int64_t *)value,
                       pd->has_value ? "" : "?");
    return true;
}

static void follow_path(pads_arena *arena, pads_buffer *text) {
    pads_error error;
    reader_Row row;
    pads_pd pd;
    reader_parse_Row(pads_string_of("a:1,x,3"), NULL, arena, &row, &pd, &error);
    const pads_path *path = pads_path_parse(&reader_type_Row, pads_string_of("numbers[]"), arena, &error);
    show(pads_path_type(path)->name, pads_path_visit(path, &row, &pd, print_number, text), text, &error);
}

typedef struct {
    long allowed, live;
} budget;

static void *resize(void *context, void *block, size_t size) {
    budget *memory = (budget *)context;
    if (size && memory->allowed-- <= 0)
        return NULL;
    memory->live += (size && !block) - (block && !size);
    if (size)
        return realloc(block, size);
    free(block);
    return NULL;
}

static bool copy_source(const pads_options *options, pads_buffer *text, pads_error *error) {
    reader_reader *in = reader_open_memory(rows, strlen(rows), options, error);
    if (!in)
        return false;
    pads_layout layout = reader_layout_of(in);
    reader_writer *out = reader_create_memory(text, &layout, error);
    bool done = out != NULL;
    reader_Row row;
    pads_pd pd;
    for (; done && reader_next(in, &row, &pd); done = reader_write(out, &row, &pd, error))
        row.numbers.items[0]++;
    done &= reader_finish(out, done ? error : NULL);
    return reader_close(in, error) && done;
}

/* Whichever allocation fails, that is said and nothing is left behind. */
static void run_out_of_memory(pads_buffer *text) {
    pads_error error;
    bool done = false;
    for (long allowed = 0; !done && allowed < 1000; allowed++) {
        budget memory = {allowed, 0};
        pads_allocator allocator = {resize, &memory};
        ZEROED(pads_options, options);
        options.allocator = &allocator;
        text->length = 0;
        done = copy_source(&options, text, &error);
        if (memory.live || (done ? allowed == 0 : error.status != PADS_ERROR_MEMORY))
            printf("with %ld allocations, %ld are left: %s\n", allowed, memory.live, done ? "" : error.message);
    }
    show("allocator", done, text, &error);
}

int main(void) {
    ZEROED(pads_arena, arena);
    ZEROED(pads_buffer, text);
    pads_printer *printer = pads_printer_new(&reader_description, NULL, NULL, NULL);
    edit_lists(printer, &arena, &text);
    use_named_types(&arena, &text);
    rewrite(NULL, &arena, &text);
    sum_in_parallel(&text);
    follow_path(&arena, &text);
    run_out_of_memory(&text);
    pads_printer_free(printer);
    pads_buffer_release(&text);
    pads_arena_release(&arena);
    return 0;
}
