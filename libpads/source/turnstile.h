/* Lets threads through one at a time, in the order of their tickets, which count from 0. */
#ifndef PADS_SOURCE_TURNSTILE_H
#define PADS_SOURCE_TURNSTILE_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct pads_turnstile {
    _Alignas(64) _Atomic uint64_t serving;
    atomic_uint sleepers;
    unsigned spins; /* how often a thread looks before it sleeps */
    pthread_mutex_t lock;
    pthread_cond_t moved;
} pads_turnstile;

/* Spinning helps only if no more threads run than there are cores. */
void pads_turnstile_init(pads_turnstile *turnstile, bool spin);
void pads_turnstile_destroy(pads_turnstile *turnstile);

void pads_turnstile_enter(pads_turnstile *turnstile, uint64_t ticket);
void pads_turnstile_leave(pads_turnstile *turnstile);

#endif
