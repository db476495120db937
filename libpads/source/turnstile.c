#include "source/turnstile.h"

enum { SPINS = 4000 }; /* some tens of microseconds, which is less than sleeping and waking would cost */

void pads_turnstile_init(pads_turnstile *turnstile, bool spin) {
    *turnstile = (pads_turnstile){
        .spins = spin ? SPINS : 0,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .moved = PTHREAD_COND_INITIALIZER,
    };
}

void pads_turnstile_destroy(pads_turnstile *turnstile) {
    pthread_mutex_destroy(&turnstile->lock);
    pthread_cond_destroy(&turnstile->moved);
}

static void relax(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("isb");
#endif
}

void pads_turnstile_enter(pads_turnstile *turnstile, uint64_t ticket) {
    for (unsigned spins = 0; spins < turnstile->spins && turnstile->serving != ticket; spins++)
        relax();
    if (turnstile->serving == ticket)
        return;
    pthread_mutex_lock(&turnstile->lock);
    turnstile->sleepers++;
    while (turnstile->serving != ticket)
        pthread_cond_wait(&turnstile->moved, &turnstile->lock);
    turnstile->sleepers--;
    pthread_mutex_unlock(&turnstile->lock);
}

void pads_turnstile_leave(pads_turnstile *turnstile) {
    turnstile->serving++;
    if (!turnstile->sleepers)
        return;
    pthread_mutex_lock(&turnstile->lock);
    pthread_cond_broadcast(&turnstile->moved);
    pthread_mutex_unlock(&turnstile->lock);
}
