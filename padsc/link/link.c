#include "link/link.h"

#include "link/installation.h"
#include "link/stage.h"
#include "support/c_text.h"
#include "support/process.h"

#include <ctype.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>

/* A tool that is not linked with every description: a layer's, or one that --tool names. */
typedef struct {
    const char *path, *name, *symbol;
} ExtraTool;

typedef struct {
    Pool *pool;
    const Product *product;
    Stage stage;
    VECTOR(ExtraTool) tools;
    Strings programs, outputs; /* the names of the tools, and of all the files to publish */
    size_t source_count;       /* of the sources that are staged only to be compiled */
} Linker;

/* A file's name. Only programs have a dash after the product's name, so those with a dot cannot clash with them. */
static const char *named(const Linker *linker, const char *suffix) {
    return pool_format(linker->pool, "%s%s", linker->product->name, suffix);
}

static ExtraTool extra_tool(Pool *pool, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *file = slash ? slash + 1 : path;
    const char *dot = strrchr(file, '.');
    const char *name = pool_string(pool, file, dot ? (size_t)(dot - file) : strlen(file));
    char *symbol = pool_format(pool, "pads_tool_%s", name);
    for (char *letter = symbol; *letter; letter++)
        if (!isalnum((unsigned char)*letter))
            *letter = '_';
    return (ExtraTool){path, name, symbol};
}

static bool add_program(Linker *linker, const char *tool) {
    const char *program = named(linker, pool_format(linker->pool, "-%s", tool));
    EACH (other, linker->programs)
        if (strcmp(*other, program) == 0)
            return link_error("there is already a tool named `%s`; give its file another name", tool);
    PUSH(linker->pool, linker->programs, program);
    PUSH(linker->pool, linker->outputs, program);
    return true;
}

static bool plan_programs(Linker *linker) {
    Strings names = linker->product->has_root ? installation_tool_names(linker->pool) : (Strings){0};
    EACH (name, linker->product->layers) {
        PUSH(linker->pool, linker->tools, extra_tool(linker->pool, *name));
        PUSH(linker->pool, names, *name);
    }
    EACH (path, linker->product->tools) {
        ExtraTool tool = extra_tool(linker->pool, *path);
        if (strcmp(tool.name, "main") == 0)
            return link_error("a tool cannot be named `main`; give %s another name", *path);
        PUSH(linker->pool, linker->tools, tool);
        PUSH(linker->pool, names, tool.name);
    }
    EACH (name, names)
        if (!add_program(linker, *name))
            return false;
    return true;
}

static const char *library_name(const Linker *linker) {
    return pool_format(linker->pool, "lib%s", named(linker, ".so"));
}

static bool plan_library(Linker *linker) {
    PUSH(linker->pool, linker->outputs, library_name(linker));
    return linker->product->has_root ||
           link_error(
               "--shared offers the records of a root type, and this description has none; name one with --root");
}

/* A tool takes its name from its file, as its program does. */
static pads_string main_source(const Linker *linker) {
    pads_buffer out = pool_buffer(linker->pool);
    const char *prefix = linker->product->prefix;
    pads_buffer_printf(&out, "#include <pads/tool.h>\n\nextern const pads_description %s_description;\n", prefix);
    EACH (tool, linker->tools)
        pads_buffer_printf(&out, "extern const pads_tool %s;\n", tool->symbol);
    pads_buffer_printf(&out, "\nint main(int argc, char **argv) {\n"
                             "    const char *volatile mark = \"" GENERATED_MARK "\";\n"
                             "    (void)mark;\n");
    for (size_t i = 0; i < linker->tools.count; i++)
        pads_buffer_printf(&out, "    pads_tool tool%zu = %s;\n    tool%zu.name = %s;\n", i,
                           linker->tools.items[i].symbol, i,
                           c_string_literal(linker->pool, pads_string_of(linker->tools.items[i].name)));
    pads_buffer_printf(&out, "    const pads_tool *const extra[] = {");
    for (size_t i = 0; i < linker->tools.count; i++)
        pads_buffer_printf(&out, "&tool%zu, ", i);
    pads_buffer_printf(&out, "NULL};\n    return pads_tool_main(&%s_description, extra, argc, argv);\n}\n", prefix);
    return pads_buffer_string(&out);
}

static pads_string library_source(const Linker *linker) {
    const char *prefix = linker->product->prefix;
    return pads_string_of(pool_format(linker->pool,
                                      "#include <pads/arrow.h>\n\n"
                                      "extern const pads_description %s_description;\n\n"
                                      "const pads_description *pads_library_description(void) {\n"
                                      "    const char *volatile mark = \"" GENERATED_MARK "\";\n"
                                      "    (void)mark;\n"
                                      "    return &%s_description;\n"
                                      "}\n",
                                      prefix, prefix));
}

static bool add_source(Linker *linker, Strings *command, pads_string text) {
    const char *name = named(linker, pool_format(linker->pool, ".%zu.c", linker->source_count++));
    PUSH(linker->pool, *command, stage_path(&linker->stage, name));
    return stage_write(&linker->stage, name, text);
}

/* A user's file is compiled from a copy beside the new header, since an old header may lie beside the original. */
static bool add_user_sources(Linker *linker, Strings *command, Strings paths) {
    Pool *pool = linker->pool;
    EACH (path, paths) {
        pads_string text = read_file(pool, *path);
        if (!text.data)
            return link_error("cannot read %s: %s", *path, strerror(errno));
        const char *code = text.data + (strncmp(text.data, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
        const char *copy = pool_format(pool, "#line 1 %s\n%s", c_string_literal(pool, pads_string_of(*path)), code);
        PUSH(pool, *command, "-iquote");
        PUSH(pool, *command, dirname(pool_format(pool, "%s", *path)));
        if (!add_source(linker, command, pads_string_of(copy)))
            return false;
    }
    return true;
}

/* In the words of GNU ld and gold, or of lld and mold. */
static bool is_undefined(Pool *pool, const char *errors, const char *symbol) {
    return strstr(errors, pool_format(pool, "undefined reference to `%s'", symbol)) ||
           strstr(errors, pool_format(pool, "undefined reference to '%s'", symbol)) ||
           strstr(errors, pool_format(pool, "undefined symbol: %s\n", symbol));
}

/* Returns whether the linker's complaint was about something that the user had to supply. */
static bool explain_missing_symbols(const Linker *linker, const char *errors) {
    bool explained = false;
    EACH (symbol, linker->product->externs)
        if (is_undefined(linker->pool, errors, *symbol)) {
            link_error("the extern function `%s` is not defined; name the .c file that has it, or use -c", *symbol);
            explained = true;
        }
    EACH (tool, linker->tools)
        if (is_undefined(linker->pool, errors, tool->symbol)) {
            link_error("%s must define `const pads_tool %s`", tool->path, tool->symbol);
            explained = true;
        }
    return explained;
}

static bool run_compiler(const Linker *linker, Strings command) {
    Outcome outcome = process_run(linker->pool, command, pads_string_of(""));
    if (interrupt_is_pending() || (outcome.failure && explain_missing_symbols(linker, outcome.errors)))
        return false;
    fprintf(stderr, "%s%s", outcome.output, outcome.errors);
    return !outcome.failure || link_error("the C compiler %s", outcome.failure);
}

/* The start of a command that makes one staged file from another. */
static Strings compiling(const Linker *linker, const char *flags, const char *input, const char *output) {
    Strings command = installation_compiler(linker->pool);
    split_words(linker->pool, &command, flags);
    PUSH(linker->pool, command, "-o");
    PUSH(linker->pool, command, stage_path(&linker->stage, output));
    PUSH(linker->pool, command, stage_path(&linker->stage, input));
    return command;
}

static bool make_programs(Linker *linker, const char *parser) {
    const char *program = named(linker, ".out");
    Strings command = compiling(linker, "", parser, program);
    if (!add_source(linker, &command, main_source(linker)) ||
        !add_user_sources(linker, &command, linker->product->tools) ||
        !add_user_sources(linker, &command, linker->product->extra_sources))
        return false;
    installation_add_libraries(linker->pool, &command);
    if (!run_compiler(linker, command))
        return false;
    EACH (name, linker->programs)
        if (!stage_link(&linker->stage, program, *name))
            return false;
    return true;
}

/* It calls its own copy of libpads, whatever else a program has loaded. */
static bool make_library(Linker *linker, const char *parser) {
    Strings command = compiling(linker, "-shared -fPIC -Wl,-Bsymbolic-functions -Wl,-u,pads_arrow_open", parser,
                                library_name(linker));
    if (!add_source(linker, &command, library_source(linker)) ||
        !add_user_sources(linker, &command, linker->product->extra_sources))
        return false;
    installation_add_libraries(linker->pool, &command);
    return run_compiler(linker, command);
}

/* The parser is compiled once, also for both. */
static bool make_binaries(Linker *linker) {
    const char *source = named(linker, ".c"), *object = named(linker, ".o");
    if (!linker->product->shared)
        return make_programs(linker, source);
    return run_compiler(linker, compiling(linker, "-c -fPIC -fno-semantic-interposition", source, object)) &&
           make_programs(linker, object) && make_library(linker, object);
}

static bool for_each_output(const Linker *linker, bool (*act)(const Stage *stage, const char *name)) {
    EACH (name, linker->outputs)
        if (!act(&linker->stage, *name))
            return false;
    return true;
}

static bool make_outputs(Linker *linker) {
    const Product *product = linker->product;
    return for_each_output(linker, stage_may_publish) && stage_open(&linker->stage) &&
           stage_write(&linker->stage, named(linker, ".h"), product->header) &&
           stage_write(&linker->stage, named(linker, ".c"), product->source) &&
           (product->sources_only || make_binaries(linker)) && !interrupt_is_pending() &&
           for_each_output(linker, stage_publish);
}

bool link_product(Pool *pool, const Product *product) {
    const char *folder = product->folder && *product->folder ? product->folder : ".";
    Linker linker = {.pool = pool, .product = product, .stage = {.pool = pool, .folder = folder}};
    PUSH(pool, linker.outputs, named(&linker, ".h"));
    PUSH(pool, linker.outputs, named(&linker, ".c"));
    if ((!product->sources_only && !plan_programs(&linker)) || (product->shared && !plan_library(&linker)))
        return false;
    sigset_t before = interrupts_hold();
    bool made = make_outputs(&linker);
    stage_close(&linker.stage);
    interrupts_release(&before);
    return made;
}
