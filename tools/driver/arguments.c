/* The command line: the common options, the tool's own, and --help. */
#include "driver.h"

#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_THREADS = 1024, MOST_DEPTH = 10000000, LEAST_MEMORY = 1 << 20, HELP_COLUMN = 26, FIRST_LONG_OPTION = 256 };

static const pads_flag common_flags[] = {
    {"output", "FILE", "write there; the file appears whole or not at all"},
    {"threads", "N", "how many threads to use (all cores)"},
    {"on-error", "keep|skip|stop", "what to do with a bad record (keep)"},
    {"rejects", "FILE", "write the bad records there, as they were"},
    {"encoding", "NAME", "the input's encoding, as `iconv -l` lists them"},
    {"skip", "N", "pass over N title lines"},
    {"split", "K/N", "read only the records that start in the K-th of N byte ranges"},
    {"follow", NULL, "keep reading a growing file, across rotation"},
    {"max-record", "SIZE", "the longest record (64M)"},
    {"max-quoted", "SIZE", "the longest quoted value that crosses lines (1M)"},
    {"max-memory", "SIZE", "the most memory for the parts of one record (1G)"},
    {"max-depth", "N", "the deepest nesting (10000)"},
    {"max-work", "N", "the most parsing steps for each byte of a record (100)"},
    {"help", NULL, "show this and exit"},
    {"version", NULL, "show the version and exit"},
    {NULL, NULL, NULL},
};

/* The first of the common flags have a letter too. */
static const char *const letters[] = {"-o, ", "-j, "};

static size_t count_flags(const pads_flag *flags) {
    size_t count = 0;
    while (flags && flags[count].name)
        count++;
    return count;
}

static bool ignores(const pads_tool *tool, const char *name) {
    for (const char *at = tool->ignored; name && at && (at = strstr(at, name)); at++)
        if (at > tool->ignored && at[-1] == ' ' && at[strlen(name)] == ' ')
            return true;
    return false;
}

static void show_flags(const pads_tool *tool, const pads_flag *flags, size_t lettered) {
    for (size_t i = 0; i < count_flags(flags); i++) {
        if (ignores(tool, flags[i].name))
            continue;
        int width = printf("  %s--%s%s%s", i < lettered ? letters[i] : "", flags[i].name, flags[i].argument ? " " : "",
                           flags[i].argument ? flags[i].argument : "");
        printf("%*s%s\n", width + 2 < HELP_COLUMN ? HELP_COLUMN - width : 2, "", flags[i].help);
    }
}

static void show_help(const pads_driver *driver) {
    const pads_tool *tool = &driver->tool;
    const char *operand = tool->usage ? tool->usage : tool->operand;
    printf("Usage: %s [OPTION]...%s%s%s\n%s\n%s", driver->program, operand ? " " : "", operand ? operand : "",
           tool->no_input ? "" : " [FILE]...", tool->summary ? tool->summary : "", tool->details ? tool->details : "");
    if (!tool->no_input)
        puts("Without a FILE, or for -, it reads standard input. gzip and zstd are unpacked.");
    if (count_flags(tool->flags)) {
        puts("\nOptions:");
        show_flags(tool, tool->flags, 0);
    }
    puts("\nCommon options:");
    show_flags(tool, common_flags, sizeof letters / sizeof *letters);
    puts("\nA SIZE is in bytes, or ends in K, M or G.\n"
         "Exit status: 0 if all is good, 1 if the data has errors, 2 if the job could not be done.");
    if (driver->has_manual)
        printf("Manual: man pads-%s\n", tool->name);
}

static struct option *make_table(const pads_flag *own) {
    size_t common = count_flags(common_flags), count = common + count_flags(own);
    struct option *table = calloc(count + 1, sizeof *table);
    for (size_t i = 0; table && i < count; i++) {
        const pads_flag *flag = i < common ? &common_flags[i] : &own[i - common];
        table[i] = (struct option){flag->name, flag->argument ? required_argument : no_argument, NULL,
                                   FIRST_LONG_OPTION + (int)i};
    }
    return table;
}

static void refuse_option(pads_driver *driver, int outcome, const char *word) {
    const char letter[] = {'-', (char)optopt, '\0'};
    bool is_long = optopt >= FIRST_LONG_OPTION;
    const char *problem = outcome == ':' ? "needs an argument" : is_long ? "takes no argument" : "is not an option";
    pads_worker_fail(&driver->model, "%s %s; see --help", optopt && !is_long ? letter : word, problem);
}

static void collect_flags(pads_driver *driver, const struct option *table, int argc, char **argv) {
    request *asked = &driver->request;
    optind = opterr = 0; /* the program may have read options before */
    for (int found; !driver->failed && (found = getopt_long(argc, argv, ":o:j:", table, NULL)) != -1;) {
        if (found == '?' || found == ':') {
            refuse_option(driver, found, argv[optind - 1]);
        } else {
            const struct option *flag = &table[found == 'o' ? 0 : found == 'j' ? 1 : found - FIRST_LONG_OPTION];
            if (ignores(&driver->tool, flag->name))
                pads_worker_fail(&driver->model, "--%s is not an option; see --help", flag->name);
            asked->flags[asked->flag_count++] = (given_flag){flag->name, flag->has_arg ? optarg : ""};
        }
    }
    asked->inputs = argv + optind;
    asked->input_count = (size_t)(argc - optind);
}

const char *pads_worker_argument(const pads_worker *worker, size_t index) {
    const request *asked = &worker->driver->request;
    return index < asked->input_count ? asked->inputs[index] : NULL;
}

const char *pads_worker_flag_at(const pads_worker *worker, const char *name, size_t index) {
    const request *asked = &worker->driver->request;
    for (size_t i = 0; i < asked->flag_count; i++)
        if (strcmp(asked->flags[i].name, name) == 0 && index-- == 0)
            return asked->flags[i].argument;
    return NULL;
}

const char *pads_worker_flag(const pads_worker *worker, const char *name) {
    const request *asked = &worker->driver->request;
    for (size_t i = asked->flag_count; i-- > 0;)
        if (strcmp(asked->flags[i].name, name) == 0)
            return asked->flags[i].argument;
    return NULL;
}

/* Returns the end of the digits, or NULL if there are none or too many. */
static const char *read_digits(const char *text, uint64_t *number) {
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && !errno ? end : NULL;
}

static bool read_size(const char *text, uint64_t *size) {
    static const char units[] = "KMGkmg";
    const char *end = read_digits(text, size);
    if (!end || !*end)
        return end != NULL;
    const char *unit = strchr(units, *end);
    return unit && (!end[1] || strcmp(end + 1, "iB") == 0) &&
           !__builtin_mul_overflow(*size, UINT64_C(1024) << (unit - units) % 3 * 10, size);
}

uint64_t pads_worker_number(pads_worker *worker, const char *name, uint64_t absent, uint64_t least, uint64_t most) {
    const char *text = pads_worker_flag(worker, name);
    uint64_t number;
    if (!text)
        return absent;
    if (!read_size(text, &number))
        pads_worker_fail(worker, "--%s needs a whole number, which may end in K, M or G, not \"%s\"", name, text);
    else if (number < least || number > most)
        pads_worker_fail(worker, "--%s must be from %" PRIu64 " to %" PRIu64 ", not %s", name, least, most, text);
    else
        return number;
    return absent;
}

static void read_split(pads_worker *worker, pads_options *options) {
    const char *text = pads_worker_flag(worker, "split");
    if (!text)
        return;
    uint64_t split, splits = 0;
    const char *slash = read_digits(text, &split);
    const char *end = slash && *slash == '/' ? read_digits(slash + 1, &splits) : NULL;
    if (!end || *end || split < 1 || split > splits)
        pads_worker_fail(worker, "--split needs K/N with K from 1 to N, such as 2/8, not \"%s\"", text);
    options->split = split;
    options->splits = splits;
}

static pads_on_error read_on_error(pads_worker *worker) {
    const char *text = pads_worker_flag(worker, "on-error");
    if (!text || strcmp(text, "keep") == 0)
        return PADS_KEEP;
    if (strcmp(text, "skip") == 0)
        return PADS_SKIP;
    if (strcmp(text, "stop") != 0)
        pads_worker_fail(worker, "--on-error must be keep, skip or stop, not \"%s\"", text);
    return PADS_STOP;
}

static void read_options(pads_worker *worker, request *asked) {
    const uint64_t most = UINT64_C(1) << 40;
    worker->on_error = read_on_error(worker);
    asked->threads = worker->threads = pads_worker_number(worker, "threads", pads_core_count(), 1, MOST_THREADS);
    pads_options *options = &asked->options;
    options->encoding = pads_worker_flag(worker, "encoding");
    options->follow = pads_worker_flag(worker, "follow") != NULL;
    options->stop_at_error = worker->on_error == PADS_STOP;
    options->skip = pads_worker_number(worker, "skip", 0, 0, most);
    options->max_record = pads_worker_number(worker, "max-record", PADS_DEFAULT_MAX_RECORD, 1, most);
    options->max_quoted = pads_worker_number(worker, "max-quoted", PADS_DEFAULT_MAX_QUOTED, 1, most);
    options->max_memory = pads_worker_number(worker, "max-memory", PADS_DEFAULT_MAX_MEMORY, LEAST_MEMORY, most);
    options->max_depth = pads_worker_number(worker, "max-depth", PADS_DEFAULT_MAX_DEPTH, 1, MOST_DEPTH);
    options->max_work = pads_worker_number(worker, "max-work", PADS_DEFAULT_MAX_WORK, 1, UINT32_MAX);
    read_split(worker, options);
}

static void read_operands(pads_worker *worker, request *asked, const pads_tool *tool) {
    static char *const standard_input[] = {"-"};
    if (tool->operand && !asked->input_count) {
        pads_worker_fail(worker, "%s is missing; see --help", tool->operand);
    } else if (tool->operand) {
        worker->operand = *asked->inputs++;
        asked->input_count--;
    }
    if (tool->no_input && !tool->usage && asked->input_count)
        pads_worker_fail(worker, "this reads no input, but %s was given", asked->inputs[0]);
    if (asked->options.follow && asked->input_count > 1)
        pads_worker_fail(worker, "--follow takes one file, since it never gets to the next");
    if (!tool->no_input && !asked->input_count) {
        asked->inputs = standard_input;
        asked->input_count = 1;
    }
    worker->source_count = asked->input_count;
}

static bool answer_question(pads_driver *driver) {
    if (pads_worker_flag(&driver->model, "help"))
        show_help(driver);
    else if (pads_worker_flag(&driver->model, "version"))
        printf("%s (PADS) %s\n", driver->program, pads_version());
    else
        return false;
    if (fflush(stdout) != 0)
        pads_worker_fail(&driver->model, "cannot write standard output: %s", strerror(errno));
    return true;
}

static void configure_tool(pads_driver *driver) {
    pads_tool *tool = &driver->tool;
    if (tool->configure)
        tool->configure(&driver->model, tool);
    driver->request.options.descriptors = tool->descriptors;
    driver->request.options.trace = tool->trace;
    if (tool->no_input || tool->read_source || !(tool->merge || tool->parallel))
        driver->request.threads = 1;
}

bool pads_read_arguments(pads_driver *driver, int argc, char **argv) {
    struct option *table = make_table(driver->tool.flags);
    driver->request.flags = calloc((size_t)argc + 1, sizeof(given_flag));
    if (table && driver->request.flags)
        collect_flags(driver, table, argc, argv);
    else
        pads_worker_fail(&driver->model, "out of memory");
    free(table);
    if (driver->failed || answer_question(driver))
        return false;
    read_options(&driver->model, &driver->request);
    configure_tool(driver);
    read_operands(&driver->model, &driver->request, &driver->tool);
    return !driver->failed;
}
