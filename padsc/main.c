/* padsc: from a description to C and tools. */
#include "check/check.h"
#include "copybook/copybook.h"
#include "emit/emit.h"
#include "link/link.h"
#include "lower/analyse.h"
#include "lower/forest.h"
#include "lower/lower.h"
#include "lower/routines.h"
#include "options.h"
#include "support/process.h"
#include "syntax/parser.h"

#include <errno.h>
#include <pthread.h>

/* The passes recurse along chains of declarations, which only the size of a file limits. */
#define STACK_SIZE ((size_t)1 << 30)

static bool has_errors(const Diagnostics *diagnostics) { return diagnostics->errors.count > 0; }

static bool dumps(const Options *options, const char *pass) {
    return options->dump && strcmp(options->dump, pass) == 0;
}

/* The passes up to the checked core form. Each needs those before it to have found no error. */
static Program *understand(const Options *options, Diagnostics *diagnostics, Modules modules) {
    if (has_errors(diagnostics))
        return NULL;
    if (dumps(options, "syntax"))
        modules_dump(diagnostics->pool, modules, stdout);
    Symbols declared = check_names(diagnostics, modules);
    const Symbol *root = find_root(diagnostics, modules.items[0], declared, options->root);
    if (has_errors(diagnostics))
        return NULL;
    Program *program = lower_program(diagnostics, modules.items[0], declared, root);
    if (has_errors(diagnostics))
        return NULL;
    check_shapes(program);
    check_left_recursion(program);
    check_bits(program);
    check_order(program);
    if (has_errors(diagnostics))
        return NULL;
    find_records(program);
    apply_skins(program);
    check_delays(program);
    return has_errors(diagnostics) ? NULL : program;
}

static int generate(const Options *options, Program *program) {
    analyse_rules(program);
    lower_routines(program);
    if (dumps(options, "core")) {
        program_dump(program, stdout);
        forest_dump(program, stdout);
        routines_dump(program, stdout);
    }
    if (options->check_only || options->dump)
        return EXIT_DONE;
    Emitted emitted;
    const char *problem = NULL;
    if (!emit_program(program, options->product.name, &emitted, &problem)) {
        fprintf(stderr, "padsc: %s\n", problem);
        return EXIT_NOT_DONE;
    }
    Product product = options->product;
    product.prefix = emitted.prefix;
    product.header = emitted.header;
    product.source = emitted.source;
    product.externs = emitted.externs;
    product.has_root = program->has_root;
    product.layers = emitted.layers;
    return link_product(program->pool, &product) ? EXIT_DONE : EXIT_NOT_DONE;
}

static int compile(Pool *pool, const Options *options) {
    Diagnostics diagnostics = {.pool = pool};
    Modules modules = load_modules(&diagnostics, options->description, options->import_folders);
    if (modules.count == 0) {
        fprintf(stderr, "padsc: cannot read %s: %s\n", options->description, strerror(errno));
        return EXIT_NOT_DONE;
    }
    Program *program = understand(options, &diagnostics, modules);
    diagnostics_print(&diagnostics, stderr);
    return program ? generate(options, program) : EXIT_MISTAKES;
}

typedef struct {
    Pool *pool;
    Options options;
    sigset_t blocked_signals;
    int status;
} Run;

static void *run_passes(void *context) {
    Run *run = context;
    const Options *options = &run->options;
    interrupts_release(&run->blocked_signals);
    run->status = options->copybook ? copybook_translate(run->pool, options->copybook, &options->copybook_options)
                                    : compile(run->pool, options);
    return NULL;
}

/* Where address space is limited, the ordinary stack has to do. */
static void run_with_large_stack(Run *run) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    run->blocked_signals = interrupts_hold(); /* they must reach the thread that can tidy up */
    if (pthread_create(&thread, &attributes, run_passes, run) == 0)
        pthread_join(thread, NULL);
    else
        run_passes(run);
    interrupts_release(&run->blocked_signals);
    pthread_attr_destroy(&attributes);
}

int main(int argc, char **argv) {
    Run run = {.pool = pool_new()};
    if (options_parse(run.pool, argc, argv, &run.options, &run.status))
        run_with_large_stack(&run);
    pool_free(run.pool);
    if (fflush(stdout) != 0) {
        perror("padsc: cannot write the output");
        return EXIT_NOT_DONE;
    }
    return run.status;
}
