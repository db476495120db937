/* Finds the tool, runs it on a thread with a deep stack, and meanwhile waits for an interrupt. */
#include "driver.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* BUILT_IN_TOOLS is TOOL(name) for each of the makefile's TOOL_NAMES. */
#define TOOL(name) extern const pads_tool pads_tool_##name;
BUILT_IN_TOOLS
#undef TOOL
#define TOOL(name) &pads_tool_##name,
static const pads_tool *const built_in_tools[] = {BUILT_IN_TOOLS NULL};

/* How the job tells the waiting thread that it has ended. Nothing else heeds this signal. */
enum { JOB_ENDED = SIGURG };

typedef struct {
    pads_driver *driver;
    pthread_t waiter;
    atomic_bool ended;
} job;

static bool is_named_for(const char *program, const pads_tool *tool) {
    size_t length = strlen(program), ending = strlen(tool->name);
    return length >= ending && strcmp(program + length - ending, tool->name) == 0 &&
           (length == ending || program[length - ending - 1] == '-');
}

static const pads_tool *find_tool(const char *program, const pads_tool *const *tools, const pads_tool *best) {
    for (; tools && *tools; tools++)
        if (is_named_for(program, *tools) && (!best || strlen((*tools)->name) > strlen(best->name)))
            best = *tools;
    return best;
}

static void list_tools(const pads_tool *const *tools) {
    for (; tools && *tools; tools++)
        fprintf(stderr, " -%s", (*tools)->name);
}

static sigset_t awaited_signals(void) {
    static const int interrupts[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, JOB_ENDED);
    for (size_t i = 0; i < sizeof interrupts / sizeof *interrupts; i++) {
        struct sigaction inherited;
        if (sigaction(interrupts[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaddset(&signals, interrupts[i]);
    }
    return signals;
}

/* Returns only if the signal is ignored. */
static void die_of(int number) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, number);
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    raise(number);
}

static void *do_job(void *argument) {
    job *work = argument;
    pads_run_tool(work->driver);
    work->ended = true;
    pthread_kill(work->waiter, JOB_ENDED);
    return NULL;
}

static void await(job *work, const sigset_t *signals) {
    while (!work->ended) {
        int number;
        if (sigwait(signals, &number) != 0 || number == JOB_ENDED)
            continue;
        pthread_mutex_lock(&work->driver->lock);
        pads_sinks_abandon(work->driver);
        pads_console_erase(work->driver);
        die_of(number);
        _Exit(STATUS_FAILED);
    }
}

static void supervise(pads_driver *driver) {
    /* With these two blocked, a closed pipe and a file over its limit make a write fail. */
    sigset_t awaited = awaited_signals(), blocked = awaited;
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &blocked, NULL);

    job work = {.driver = driver, .waiter = pthread_self()};
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    size_t stack = pads_stack_size(&driver->request.options);
    driver->request.options.max_stack = stack / 2;
    int failure = pthread_attr_setstacksize(&attributes, stack);
    if (!failure)
        failure = pthread_create(&thread, &attributes, do_job, &work);
    pthread_attr_destroy(&attributes);
    if (failure) {
        pads_worker_fail(&driver->model, "cannot start a thread with the %zu MiB of stack that --max-depth needs: %s",
                         stack >> 20, strerror(failure));
        return;
    }
    await(&work, &awaited);
    pthread_join(thread, NULL);
}

static int conclude(pads_driver *driver) {
    if (driver->closed_pipe)
        die_of(SIGPIPE);
    if (!driver->failed)
        return driver->totals.errors || driver->totals.bad_records ? STATUS_BAD_DATA : STATUS_GOOD;
    pads_console_say(driver, "%s: %s", driver->program, driver->failure.message);
    return STATUS_FAILED;
}

int pads_tool_main(const pads_description *description, const pads_tool *const *extra, int argc, char **argv) {
    const char *path = argc > 0 ? argv[0] : "", *slash = strrchr(path, '/');
    pads_driver driver = {.description = description, .program = slash ? slash + 1 : path};
    const pads_tool *outside = find_tool(driver.program, extra, NULL);
    const pads_tool *tool = find_tool(driver.program, built_in_tools, outside);
    if (!tool) {
        fprintf(stderr, "%s: the name of this program must end in that of a tool:", driver.program);
        list_tools(built_in_tools);
        list_tools(extra);
        fputc('\n', stderr);
        return STATUS_FAILED;
    }
    driver.tool = *tool;
    driver.has_manual = tool != outside || tool->has_manual;
    pthread_mutex_init(&driver.lock, NULL);
    driver.model = (pads_worker){
        .description = description, .options = &driver.request.options, .driver = &driver, .totals = &driver.totals};
    if (pads_read_arguments(&driver, argc, argv))
        supervise(&driver);
    int status = conclude(&driver);
    free(driver.request.flags);
    pads_buffer_release(&driver.console.warnings);
    pthread_mutex_destroy(&driver.lock);
    return status;
}
