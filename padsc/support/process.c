#include "support/process.h"

#include <ctype.h>
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAM_COUNT = 3 };

static const int interrupts[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXFSZ};

/* Those that padsc was not told to ignore, as nohup does. */
static sigset_t heeded_interrupts(void) {
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        struct sigaction action;
        if (sigaction(interrupts[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&set, interrupts[i]);
    }
    return set;
}

sigset_t interrupts_hold(void) {
    sigset_t held = heeded_interrupts();
    sigset_t before;
    sigaddset(&held, SIGCHLD);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    return before;
}

void interrupts_release(const sigset_t *before) { pthread_sigmask(SIG_SETMASK, before, NULL); }

bool interrupt_is_pending(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++)
        if (sigismember(&pending, interrupts[i]))
            return true;
    return false;
}

static Strings environment_in_c_locale(Pool *pool) {
    Strings variables = {0};
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "LC_ALL=", strlen("LC_ALL=")) != 0)
            PUSH(pool, variables, *variable);
    PUSH(pool, variables, "LC_ALL=C");
    PUSH(pool, variables, NULL);
    return variables;
}

/* The child leads a process group, so that an interrupt can be passed to its own children too. Returns an errno. */
static int start(Pool *pool, Strings command, FILE *const *streams, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int fd = 0; fd < STREAM_COUNT; fd++)
        posix_spawn_file_actions_adddup2(&actions, fileno(streams[fd]), fd);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    PUSH(pool, command, NULL);
    int failure = posix_spawnp(child, command.items[0], &actions, &attributes, (char *const *)command.items,
                               (char *const *)environment_in_c_locale(pool).items);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* Returns the child's status. An interrupt that arrives meanwhile is left pending. */
static int await(pid_t child) {
    sigset_t awaited = heeded_interrupts();
    sigaddset(&awaited, SIGCHLD);
    int status = -1;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int arrived = SIGCHLD;
        sigwait(&awaited, &arrived);
        if (arrived != SIGCHLD) {
            kill(-child, SIGTERM);
            waitpid(child, NULL, 0);
            raise(arrived);
            return -1;
        }
    }
    return status;
}

static const char *contents(Pool *pool, FILE *stream) {
    pads_buffer text = pool_buffer(pool);
    rewind(stream);
    for (size_t count = BUFSIZ; count == BUFSIZ; text.length += count)
        count = fread(pads_buffer_reserve(&text, BUFSIZ), 1, BUFSIZ, stream);
    return pads_buffer_c_string(&text);
}

static Outcome cannot_run(Pool *pool, Strings command, int failure) {
    return (Outcome){pool_format(pool, "`%s` cannot be run: %s", command.items[0], strerror(failure)), "", ""};
}

static Outcome run_on(Pool *pool, Strings command, pads_string input, FILE *const *streams) {
    for (int fd = 0; fd < STREAM_COUNT; fd++)
        if (!streams[fd])
            return cannot_run(pool, command, errno);
    if (fwrite(input.data, 1, input.length, streams[0]) != input.length || fseek(streams[0], 0, SEEK_SET) != 0)
        return cannot_run(pool, command, errno);
    pid_t child = 0;
    int failure = start(pool, command, streams, &child);
    if (failure)
        return cannot_run(pool, command, failure);
    const char *verdict = await(child) == 0 ? NULL : pool_format(pool, "`%s` failed", command.items[0]);
    return (Outcome){verdict, contents(pool, streams[1]), contents(pool, streams[2])};
}

Outcome process_run(Pool *pool, Strings command, pads_string input) {
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, no status would be kept */
    sigset_t before = interrupts_hold();
    FILE *streams[STREAM_COUNT] = {tmpfile(), tmpfile(), tmpfile()};
    Outcome outcome = run_on(pool, command, input, streams);
    for (int fd = 0; fd < STREAM_COUNT; fd++)
        if (streams[fd])
            fclose(streams[fd]);
    interrupts_release(&before);
    return outcome;
}

static const char *read_word(Pool *pool, const char **text) {
    pads_buffer word = pool_buffer(pool);
    char quote = 0;
    const char *at = *text;
    for (; *at && (quote || !isspace((unsigned char)*at)); at++) {
        if (*at == '\\' && quote != '\'' && at[1])
            pads_buffer_put_byte(&word, *++at);
        else if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else
            pads_buffer_put_byte(&word, *at);
    }
    *text = at;
    return pads_buffer_c_string(&word);
}

void split_words(Pool *pool, Strings *words, const char *text) {
    while (*text)
        if (isspace((unsigned char)*text))
            text++;
        else
            PUSH(pool, *words, read_word(pool, &text));
}
