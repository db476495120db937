#include "options.h"

#include <getopt.h>
#include <stdio.h>

static const char help[] = "Usage: padsc [OPTION]... NAME.pads [FILE.c]...\n"
                           "  or:  padsc --copybook FILE [OPTION]...\n"
                           "Compile a description into NAME.h, NAME.c and the tools NAME-accum, NAME-xml and so on.\n"
                           "Each FILE.c supplies extern functions.\n"
                           "\n"
                           "Options:\n"
                           "  -o DIR                  write into DIR instead of the current folder\n"
                           "  -I DIR                  look for imports in DIR too\n"
                           "  -c                      write only the C sources\n"
                           "      --check             only report mistakes\n"
                           "      --root TYPE         parse the input as TYPE instead of Source\n"
                           "      --tool FILE.c       link one more tool, NAME-FILE\n"
                           "      --shared            also make libNAME.so, which offers the records to Arrow\n"
                           "      --dump syntax|core  print the description after that pass\n"
                           "      --copybook FILE     print the description for a COBOL copybook\n"
                           "      --record-format fixed|rdw|rdw-data|rdw-data-le  of its data (fixed)\n"
                           "      --charset ebcdic|ascii  of its text (ebcdic)\n"
                           "      --floats ibm|ieee   of its COMP-1 and COMP-2 (ibm)\n"
                           "      --help              print this help\n"
                           "      --version           print the version\n"
                           "\n"
                           "Environment:\n"
                           "  CC, CFLAGS              the C compiler and its flags\n"
                           "\n"
                           "Exit status:\n"
                           "  0 if all is well, 1 if the description has mistakes, 2 if the job could not be done.\n"
                           "Manual: man padsc\n";

enum { CHECK = 256, SHARED, ROOT, TOOL, DUMP, COPYBOOK, RECORD_FORMAT, CHARSET, FLOATS, HELP, VERSION_FLAG };

static const struct option flags[] = {
    {"check", no_argument, NULL, CHECK},
    {"shared", no_argument, NULL, SHARED},
    {"root", required_argument, NULL, ROOT},
    {"tool", required_argument, NULL, TOOL},
    {"dump", required_argument, NULL, DUMP},
    {"copybook", required_argument, NULL, COPYBOOK},
    {"record-format", required_argument, NULL, RECORD_FORMAT},
    {"charset", required_argument, NULL, CHARSET},
    {"floats", required_argument, NULL, FLOATS},
    {"help", no_argument, NULL, HELP},
    {"version", no_argument, NULL, VERSION_FLAG},
    {NULL, 0, NULL, 0},
};

static bool misuse(const char *problem) {
    if (problem)
        fprintf(stderr, "padsc: %s\n", problem);
    fputs("Try 'padsc --help'.\n", stderr);
    return false;
}

static void take_flag(Pool *pool, Options *options, int flag) {
    const char **const values[] = {&options->root,
                                   NULL,
                                   &options->dump,
                                   &options->copybook,
                                   &options->copybook_options.record_format,
                                   &options->copybook_options.charset,
                                   &options->copybook_options.floats};
    if (flag == 'o')
        options->product.folder = optarg;
    else if (flag == 'I')
        PUSH(pool, options->import_folders, optarg);
    else if (flag == 'c')
        options->product.sources_only = true;
    else if (flag == CHECK)
        options->check_only = true;
    else if (flag == SHARED)
        options->product.shared = true;
    else if (flag == TOOL)
        PUSH(pool, options->product.tools, optarg);
    else
        *values[flag - ROOT] = optarg;
}

static bool ends_with(const char *text, const char *ending) {
    size_t length = strlen(text);
    return length >= strlen(ending) && strcmp(text + length - strlen(ending), ending) == 0;
}

static bool name_product(Pool *pool, Options *options) {
    const char *slash = strrchr(options->description, '/');
    const char *name = slash ? slash + 1 : options->description;
    const char *dot = strrchr(name, '.');
    name = options->product.name = pool_string(pool, name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
    return !strpbrk(name, "\"\\\n\r?") ||
           misuse("the description's name cannot be that of a C header; rename the file");
}

static bool take_operands(Pool *pool, Options *options, char **operands) {
    for (; *operands; operands++)
        if (ends_with(*operands, ".c"))
            PUSH(pool, options->product.extra_sources, *operands);
        else if (options->description)
            return misuse("give one description; it can import others");
        else
            options->description = *operands;
    const CopybookOptions *cobol = &options->copybook_options;
    if (options->copybook)
        return !options->description || misuse("--copybook prints a description, and compiles none");
    if (cobol->record_format || cobol->charset || cobol->floats)
        return misuse("--record-format, --charset and --floats go with --copybook");
    if (options->product.shared && options->product.sources_only)
        return misuse("-c writes only the C sources, so it cannot go with --shared");
    if (options->dump && strcmp(options->dump, "syntax") != 0 && strcmp(options->dump, "core") != 0)
        return misuse("--dump takes syntax or core");
    return options->description ? name_product(pool, options) : misuse("no description is given");
}

bool options_parse(Pool *pool, int argc, char **argv, Options *options, int *status) {
    static char program_name[] = "padsc";
    argv[0] = program_name;
    *options = (Options){.product.folder = "."};
    *status = EXIT_NOT_DONE;
    for (int flag = 0; (flag = getopt_long(argc, argv, "o:I:c", flags, NULL)) != -1;) {
        if (flag == '?')
            return misuse(NULL);
        if (flag == HELP || flag == VERSION_FLAG) {
            fputs(flag == HELP ? help : "padsc " PADS_VERSION "\n", stdout);
            *status = EXIT_DONE;
            return false;
        }
        take_flag(pool, options, flag);
    }
    PUSH(pool, options->import_folders, link_import_folder(pool));
    return take_operands(pool, options, argv + optind);
}
