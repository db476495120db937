/* The shell: reading commands, and the transactions that they run in. The place is a zipper of the last transaction,
 * which is kept after it is over so that the next can find the same place. */
#include "forest/moves.h"

#include <editline/readline.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_ATTEMPTS = 100 };

typedef struct {
    move now;
    bool is_open; /* `begin` has been given */
    bool is_interactive, has_quit;
    size_t failures;
} shell;

/* If the place has gone, it goes to the root and fails, so that no command is done in the wrong place. */
static bool begin(move *now) {
    command *self = now->self;
    pads_transaction *transaction = pads_transaction_begin(self->folder, &self->options, &now->error);
    if (!transaction)
        return false;
    pads_zipper *zipper = now->zipper ? pads_zipper_follow(transaction, now->zipper, &now->error)
                                      : pads_zipper_root(transaction, self->spec, &now->error);
    bool is_there = zipper != NULL;
    if (!zipper && now->zipper)
        zipper = pads_zipper_root(transaction, self->spec, NULL);
    pads_transaction_end(now->transaction);
    now->transaction = transaction;
    now->zipper = zipper;
    pads_error cause = now->error;
    return is_there || pads_fail(&now->error, cause.status, "back at the root, since %s", cause.message);
}

/* A conflict leaves the zipper where it was. */
static bool move_alone(move *now, const char *name) {
    if (strcmp(name, "root") == 0)
        now->zipper = NULL;
    for (int attempt = 1; begin(now); attempt++) {
        pads_zipper *start = now->zipper;
        pads_forest_forget(&now->self->said);
        if (!pads_forest_move(now, name))
            return false;
        if (pads_transaction_commit(now->transaction, &now->error))
            return true;
        now->zipper = start;
        if (now->error.status != PADS_ERROR_CONFLICT || attempt == MOST_ATTEMPTS)
            break;
    }
    pads_forest_forget(&now->self->said);
    return false;
}

static bool run_command(shell *state, const char *name) {
    move *now = &state->now;
    bool begins = strcmp(name, "begin") == 0, commits = strcmp(name, "commit") == 0;
    if (strcmp(name, "help") == 0)
        pads_buffer_put(&now->self->said.out, pads_forest_shell_help);
    else if (strcmp(name, "quit") == 0 || strcmp(name, "exit") == 0)
        state->has_quit = true;
    else if (!begins && !commits && strcmp(name, "abort") != 0)
        return state->is_open ? pads_forest_move(now, name) : move_alone(now, name);
    else if (begins == state->is_open)
        return pads_fail(&now->error, PADS_ERROR_USAGE,
                         begins ? "a transaction is open already" : "no transaction is open");
    else if (begins)
        return state->is_open = begin(now);
    else
        state->is_open = false;
    return !commits || pads_transaction_commit(now->transaction, &now->error);
}

static char unescaped(char letter) {
    return letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : letter;
}

/* Cuts a line into words in place. False if a quote is not closed. */
static bool split(char *line, pads_buffer *words) {
    for (char *at = line; *(at += strspn(at, " \t\r\n")) && *at != '#';) {
        char *word = at, *to = at;
        bool is_quoted = false;
        for (; *at && (is_quoted || !strchr(" \t\r\n", *at)); at++)
            if (*at == '"')
                is_quoted = !is_quoted;
            else
                *to++ = is_quoted && *at == '\\' && at[1] ? unescaped(*++at) : *at;
        at += *at != '\0';
        *to = '\0';
        pads_buffer_append(words, (const void *)&word, sizeof word);
        if (is_quoted)
            return false;
    }
    return true;
}

/* Errors are shown at once, and all of them. */
static void say(shell *state, bool succeeded) {
    held_output *said = &state->now.self->said;
    for (size_t at = 1; at < said->errors.length; at += strlen(said->errors.data + at) + 2)
        fprintf(stderr, "%s\n", said->errors.data + at);
    state->failures += !succeeded || said->errors.length;
    state->has_quit |= !succeeded && !state->is_interactive; /* what follows would be done in the wrong place */
    said->errors.length = 0;
    pads_forest_say(state->now.self);
    if (!succeeded)
        fprintf(stderr, "%s: %s\n",
                state->now.error.status == PADS_ERROR_CONFLICT ? "conflict, so nothing was changed" : "error",
                state->now.error.message);
}

static void run_line(shell *state, char *line) {
    move *now = &state->now;
    pads_buffer words = {0};
    bool is_read = (split(line, &words) || pads_fail(&now->error, PADS_ERROR_USAGE, "a quote is not closed")) &&
                   (!words.failed || pads_fail_memory(&now->error));
    if (is_read && words.length) {
        now->words = (const char *const *)words.data + 1;
        now->word_count = words.length / sizeof(char *) - 1;
    }
    say(state, is_read && (!words.length || run_command(state, now->words[-1])));
    pads_buffer_release(&words);
}

/* The line is to be freed. NULL at the end. */
static char *read_line(const shell *state) {
    char *line = NULL;
    if (!state->is_interactive) {
        if (getline(&line, &(size_t){0}, stdin) >= 0)
            return line;
        free(line);
        return NULL;
    }
    pads_buffer path = {0}, prompt = {0};
    pads_zipper_path(state->now.zipper, &path);
    pads_put_escaped(&prompt, pads_buffer_string(&path), 0, SIZE_MAX);
    pads_buffer_put(&prompt, state->is_open ? " *> " : "> ");
    line = readline(pads_buffer_c_string(&prompt));
    if (line && *line)
        add_history(line);
    pads_buffer_release(&path);
    pads_buffer_release(&prompt);
    return line;
}

void pads_forest_shell(command *self) {
    shell state = {.now.self = self, .is_interactive = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)};
    if (state.is_interactive)
        setlocale(LC_CTYPE, "");
    if (!begin(&state.now))
        pads_worker_fail(self->worker, "%s", state.now.error.message);
    for (char *line = NULL;
         !state.has_quit && state.now.zipper && !pads_worker_failed(self->worker) && (line = read_line(&state));
         free(line))
        run_line(&state, line);
    if (state.is_open)
        pads_worker_complain(self->worker, "the open transaction is aborted");
    else if (state.failures && !state.is_interactive)
        pads_worker_complain(self->worker, "not every command succeeded");
    pads_transaction_end(state.now.transaction);
}
