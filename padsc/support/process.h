/* Running other programs, without a shell, and tidying up before an interrupt takes effect. */
#ifndef PADSC_SUPPORT_PROCESS_H
#define PADSC_SUPPORT_PROCESS_H

#include "support/memory.h"

#include <signal.h>

typedef struct {
    const char *failure; /* NULL if the program succeeded; or a clause, such as "`cc` failed" */
    const char *output, *errors;
} Outcome;

/* Runs a command, found on PATH, in the C locale. An interrupt ends it, and then padsc unless interrupts are held. */
Outcome process_run(Pool *pool, Strings command, pads_string input);

/* Appends the words of `text`, which are parted by blanks and may use a shell's quotes and backslashes. */
void split_words(Pool *pool, Strings *words, const char *text);

/* Puts off the signals that would end padsc, until the result is given to interrupts_release. */
sigset_t interrupts_hold(void);
void interrupts_release(const sigset_t *before);
bool interrupt_is_pending(void);

#endif
