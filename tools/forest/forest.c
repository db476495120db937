/* The forest tool: its command line, and the commands that are only a few calls. */
#include "forest/forest.h"

#include <inttypes.h>

static bool set(void *context, pads_transaction *transaction, pads_error *error) {
    const command *self = context;
    pads_buffer assignments = {0};
    for (const char *next = NULL;
         (next = pads_worker_argument(self->worker, self->first_argument + assignments.length / sizeof next)) &&
         !assignments.failed;)
        pads_buffer_append(&assignments, (const void *)&next, sizeof next);
    bool is_done =
        (!assignments.failed || pads_fail_memory(error)) &&
        pads_zipper_assign(pads_zipper_root(transaction, self->spec, error), (const char *const *)assignments.data,
                           assignments.length / sizeof(char *), error);
    pads_buffer_release(&assignments);
    return is_done;
}

static bool put_names(command *self, pads_transaction *transaction, pads_error *error) {
    pads_buffer names, *out = &self->said.out;
    bool is_done = pads_transaction_cost(transaction, &pads_cost_names, &names, error) &&
                   (!names.failed || pads_fail_memory(error));
    pads_buffer_put(out, ", \"names\": [");
    for (size_t at = 0; is_done && at < names.length; at += strlen(names.data + at) + 1) {
        pads_buffer_put(out, at ? ", " : "");
        pads_json_put_string(&self->json, pads_string_of(names.data + at));
    }
    pads_buffer_put(out, "]");
    pads_buffer_release(&names);
    return is_done;
}

static bool cost(void *context, pads_transaction *transaction, pads_error *error) {
    command *self = context;
    uint64_t files = 0, bytes = 0;
    double seconds = 0;
    if ((!self->spec->delayed &&
         !pads_zipper_load(pads_zipper_root(transaction, self->spec, error), NULL, NULL, error)) ||
        !pads_visit_findings(transaction, self->spec, pads_forest_note_finding, self, error) ||
        !pads_transaction_cost(transaction, &pads_cost_files, &files, error) ||
        !pads_transaction_cost(transaction, &pads_cost_bytes, &bytes, error) ||
        !pads_transaction_cost(transaction, &pads_cost_seconds, &seconds, error))
        return false;
    pads_buffer_printf(&self->said.out, "{\"files\": %" PRIu64 ", \"bytes\": %" PRIu64 ", \"seconds\": %.6f", files,
                       bytes, seconds);
    bool is_done = !pads_worker_flag(self->worker, "names") || put_names(self, transaction, error);
    pads_buffer_put(&self->said.out, "}\n");
    return is_done;
}

static const struct {
    const char *name;
    const char *arguments; /* of which it needs at least one */
    const char *flags;     /* of the tool's own, those that are for it alone */
    pads_transaction_body *body;
    void (*run)(command *self); /* for one that has no end */
} commands[] = {
    {"check", .body = pads_forest_check},
    {"tree", .body = pads_forest_tree},
    {"json", .body = pads_forest_json},
    {"dot", .body = pads_forest_dot},
    {"get", "PATH", .body = pads_forest_get},
    {"set", "PATH=VALUE", .body = set},
    {"cost", .flags = "names", .body = cost},
    {"accum", .flags = "format top track", .body = pads_forest_accum},
    {"shell", .run = pads_forest_shell},
    {"watch", .flags = "format top track poll updates", .run = pads_forest_watch},
};

static const pads_flag flags[] = {
    {"spec", "NAME", "the spec to use (the last in the description)"},
    {"format", "text|json|html", "the form of the profile, for accum and watch (text)"},
    {"top", "N", "how many of each path's most frequent values to list (10)"},
    {"track", "N", "count up to N distinct values a path exactly, then estimate (10000)"},
    {"names", NULL, "have cost list the files too"},
    {"poll", "MILLISECONDS", "have watch look so often, instead of using inotify"},
    {"updates", "N", "end watch after N updates, the first profile included"},
    {NULL, NULL, NULL},
};

static const pads_spec *choose_spec(pads_worker *worker) {
    const char *wanted = pads_worker_flag(worker, "spec");
    const pads_spec *chosen = NULL;
    pads_buffer names = {0};
    for (const pads_spec *const *spec = worker->description->specs; *spec; spec++) {
        chosen = !wanted || strcmp((*spec)->name, wanted) == 0 ? *spec : chosen;
        pads_buffer_printf(&names, names.length ? ", %s" : "%s", (*spec)->name);
    }
    if (!chosen)
        pads_worker_fail(worker, "`%s` is none of the specs %s", wanted, pads_buffer_c_string(&names));
    pads_buffer_release(&names);
    return chosen;
}

static bool suits_command(pads_worker *worker, size_t index) {
    const char *name = commands[index].name, *arguments = commands[index].arguments,
               *first = pads_worker_argument(worker, 2);
    for (const pads_flag *flag = flags + 1; flag->name; flag++)
        if (pads_worker_flag(worker, flag->name) &&
            (!commands[index].flags || !strstr(commands[index].flags, flag->name)))
            pads_worker_fail(worker, "%s does not take --%s", name, flag->name);
    if (commands[index].run && pads_worker_flag(worker, "output"))
        pads_worker_fail(worker, "%s has no end at which the file of -o could appear; redirect its output", name);
    if (!pads_worker_argument(worker, 1) || (arguments && !first))
        pads_worker_fail(worker, "%s needs DIR%s%s; see --help", name, arguments ? " and " : "",
                         arguments ? arguments : "");
    else if (!arguments && first)
        pads_worker_fail(worker, "%s takes one folder, but %s was given too", name, first);
    return !pads_worker_failed(worker);
}

static void start(void *context, pads_worker *worker) {
    command *self = context;
    *self = (command){worker,
                      pads_worker_argument(worker, 1),
                      choose_spec(worker),
                      {worker->threads, *worker->options},
                      .first_argument = 2,
                      .json = {.worker = worker, .out = &self->said.out}};
}

static void finish(void *context) {
    command *self = context;
    const char *name = pads_worker_argument(self->worker, 0);
    size_t index = 0;
    while (name && index < sizeof commands / sizeof *commands && strcmp(commands[index].name, name) != 0)
        index++;
    if (!name)
        pads_worker_fail(self->worker, "COMMAND is missing; see --help");
    else if (index == sizeof commands / sizeof *commands)
        pads_worker_fail(self->worker, "%s is not a command; see --help", name);
    else if (suits_command(self->worker, index) && commands[index].body)
        pads_forest_run(self, commands[index].body);
    else if (!pads_worker_failed(self->worker))
        commands[index].run(self);
}

static void stop(void *context) {
    command *self = context;
    pads_forest_forget(&self->said);
    pads_forest_release_json(self);
}

const pads_tool pads_tool_forest = {
    .name = "forest",
    .summary = "Check, query, edit and profile a tree of files by its spec.",
    .usage = "COMMAND DIR [ARGUMENT]...",
    .details = "A PATH is like [hw1].students[aaa17].points, with [*] for every element.\n"
               "\n"
               "Commands:\n"
               "  check DIR               load all, report the errors, and count them\n"
               "  tree DIR                show the parts, with their errors\n"
               "  json DIR                dump all as one JSON value\n"
               "  dot DIR                 draw the parts, for Graphviz\n"
               "  get DIR PATH...         print each value as a line of JSON\n"
               "  set DIR PATH=VALUE...   change values in one transaction; PATH+=N adds\n"
               "  cost DIR                say what loading costs, with the delays left alone\n"
               "  accum DIR               profile all the files\n"
               "  shell DIR               walk and edit with a zipper\n"
               "  watch DIR               keep the profile and the errors current\n",
    .ignored = " on-error rejects skip split follow ",
    .has_manual = true,
    .flags = flags,
    .size = sizeof(command),
    .no_input = true,
    .start = start,
    .finish = finish,
    .stop = stop,
};
