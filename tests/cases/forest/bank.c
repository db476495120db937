/* Concurrent transactions on a folder of accounts a0, a1, ...
 * Usage: bank STORE transfers SEED COUNT   random transfers, from two threads
 *        bank STORE audit TOTAL STOP       sums the accounts until the file STOP exists
 *        bank STORE pairs                  says which of two overlapping transactions commit
 *        bank STORE interleave SEED COPY   interleaves transactions, and replays on COPY those that commit */
#define _POSIX_C_SOURCE 200809L

#include "bank.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { ACCOUNTS = 10, OPEN_AT_ONCE = 4, STEPS_A_TRANSACTION = 4, INTERLEAVED = 400 };

static const char *store;

static void require(bool holds, const pads_error *error) {
    if (holds)
        return;
    fprintf(stderr, "%s\n", error->message);
    _exit(1);
}

static uint32_t below(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}

static pads_zipper *root(pads_transaction *transaction) { return pads_zipper_root(transaction, &bank_spec_Bank, NULL); }

typedef pads_zipper *finder(pads_zipper *zipper, const char *name, pads_error *error);

static pads_zipper *account(pads_transaction *transaction, finder *find, uint32_t number, pads_error *error) {
    char name[16];
    snprintf(name, sizeof name, "a%" PRIu32, number);
    return find(root(transaction), name, error);
}

static bool deposit(pads_transaction *transaction, uint32_t number, int64_t amount, pads_error *error) {
    pads_zipper *zipper = account(transaction, pads_zipper_goto, number, error);
    bank_Account old;
    return bank_fetch_Account(zipper, &old, error) &&
           bank_put_Account(zipper, &(bank_Account){old.balance + amount}, error);
}

static bool open_account(pads_transaction *transaction, uint32_t number, int64_t balance, pads_error *error) {
    return bank_put_Account(account(transaction, pads_zipper_add, number, error), &(bank_Account){balance}, error);
}

static bool transfer(void *seed, pads_transaction *transaction, pads_error *error) {
    uint64_t state = *(uint64_t *)seed;
    int64_t amount = below(&state, 100);
    return deposit(transaction, below(&state, ACCOUNTS), -amount, error) &&
           deposit(transaction, below(&state, ACCOUNTS), amount, error);
}

typedef struct {
    uint64_t first, count;
} seeds;

static void *transfer_all(void *argument) {
    const seeds *own = argument;
    pads_error error;
    for (uint64_t seed = own->first; seed < own->first + own->count; seed++)
        require(pads_transaction_retry(store, NULL, transfer, &seed, &error), &error);
    return NULL;
}

static void transfer_in_two_threads(uint64_t seed, uint64_t count) {
    seeds halves[] = {{seed * count, count / 2}, {seed * count + count / 2, count - count / 2}};
    pthread_t other;
    require(pthread_create(&other, NULL, transfer_all, &halves[1]) == 0, &(pads_error){.message = "no thread"});
    transfer_all(&halves[0]);
    pthread_join(other, NULL);
}

static bool add_up(void *total, pads_transaction *transaction, pads_error *error) {
    bank_Bank all;
    bool is_loaded = bank_load_Bank(transaction, &all, NULL, error);
    *(int64_t *)total = 0;
    for (size_t i = 0; is_loaded && i < all.length; i++)
        *(int64_t *)total += all.items[i].value.balance;
    return is_loaded;
}

/* It fails on a view that is not consistent, which must be retried and not reported. */
static bool insist_on_total(void *wanted, pads_transaction *transaction, pads_error *error) {
    int64_t total = 0;
    return add_up(&total, transaction, error) &&
           (total == *(int64_t *)wanted || pads_fail(error, PADS_ERROR_DATA, "a wrong total"));
}

static void audit(int64_t wanted, const char *stop) {
    pads_error error;
    do {
        int64_t total = 0;
        require(pads_transaction_retry(store, NULL, add_up, &total, &error) &&
                    pads_transaction_retry(store, NULL, insist_on_total, &wanted, &error),
                &error);
        require(total == wanted, &(pads_error){.message = "a reader saw another total"});
        nanosleep(&(struct timespec){0, 2000000}, NULL);
    } while (access(stop, F_OK) != 0);
}

static bool commits(pads_transaction *transaction) {
    pads_error error;
    bool is_committed = pads_transaction_commit(transaction, &error);
    require(is_committed || error.status == PADS_ERROR_CONFLICT, &error);
    pads_transaction_end(transaction);
    return is_committed;
}

static bool on_different_files(pads_transaction *transaction, uint32_t side, pads_error *error) {
    return deposit(transaction, side, 1, error);
}

static bool on_one_file(pads_transaction *transaction, uint32_t side, pads_error *error) {
    return deposit(transaction, 0, side + 1, error);
}

static bool write_skew(pads_transaction *transaction, uint32_t side, pads_error *error) {
    return deposit(transaction, 1 - side, 0, error) && deposit(transaction, side, -1, error);
}

static bool phantom(pads_transaction *transaction, uint32_t side, pads_error *error) {
    pads_names names;
    return pads_fetch_comp(root(transaction), &names, error) &&
           open_account(transaction, 20 + side, (int64_t)names.length, error);
}

static bool absence(pads_transaction *transaction, uint32_t side, pads_error *error) {
    return !account(transaction, pads_zipper_goto, 31 - side, error) && open_account(transaction, 30 + side, 0, error);
}

static bool different_new_files(pads_transaction *transaction, uint32_t side, pads_error *error) {
    return open_account(transaction, 40 + side, 0, error);
}

static void run_pair(const char *name, bool (*act)(pads_transaction *, uint32_t, pads_error *)) {
    pads_error error;
    pads_transaction *both[] = {pads_transaction_begin(store, NULL, &error),
                                pads_transaction_begin(store, NULL, &error)};
    require(act(both[0], 0, &error) && act(both[1], 1, &error), &error);
    printf("%s: %s", name, commits(both[0]) ? "commit" : "conflict");
    printf(", %s\n", commits(both[1]) ? "commit" : "conflict");
}

/* What a transaction does next depends on all that it has read. */
typedef struct {
    pads_transaction *transaction;
    uint64_t seed, state;
    int steps;
} program;

static program start(const char *folder, uint64_t seed) {
    return (program){pads_transaction_begin(folder, NULL, NULL), seed, seed, 0};
}

static void step(program *self) {
    uint32_t number = below(&self->state, ACCOUNTS), action = below(&self->state, 12);
    pads_zipper *zipper = account(self->transaction, pads_zipper_goto, number, NULL);
    bank_Account found = {-1};
    pads_names names = {NULL, 0};
    if (action == 0)
        pads_fetch_comp(root(self->transaction), &names, NULL);
    else if (action == 1)
        pads_remove_path(zipper, NULL);
    else if (action < 6)
        open_account(self->transaction, number, below(&self->state, 1000), NULL);
    else
        bank_fetch_Account(zipper, &found, NULL);
    self->state += (uint64_t)found.balance + names.length + (zipper != NULL);
    self->steps++;
}

static void replay(const program *original, const char *copy) {
    program again = start(copy, original->seed);
    while (again.steps < STEPS_A_TRANSACTION)
        step(&again);
    require(commits(again.transaction) && again.state == original->state,
            &(pads_error){.message = "a replay read other values"});
}

static void interleave(uint64_t seed, const char *copy) {
    program open[OPEN_AT_ONCE] = {{0}};
    int committed = 0;
    for (int ended = 0; ended < INTERLEAVED;) {
        program *next = &open[below(&seed, OPEN_AT_ONCE)];
        if (!next->transaction)
            *next = start(store, seed);
        if (next->steps < STEPS_A_TRANSACTION) {
            step(next);
            continue;
        }
        if (commits(next->transaction)) {
            replay(next, copy);
            committed++;
        }
        next->transaction = NULL;
        ended++;
    }
    for (size_t i = 0; i < OPEN_AT_ONCE; i++)
        pads_transaction_end(open[i].transaction);
    puts(committed > INTERLEAVED / 10 && committed < INTERLEAVED * 9 / 10 ? "many commits, and many conflicts"
                                                                          : "a dull run");
}

int main(int argc, char **argv) {
    store = argv[1];
    if (argc == 3) {
        run_pair("different files", on_different_files);
        run_pair("different new files", different_new_files);
        run_pair("one file", on_one_file);
        run_pair("write skew", write_skew);
        run_pair("phantom", phantom);
        run_pair("absence", absence);
    } else if (argc == 5 && strcmp(argv[2], "transfers") == 0) {
        transfer_in_two_threads(strtoull(argv[3], NULL, 10), strtoull(argv[4], NULL, 10));
    } else if (argc == 5 && strcmp(argv[2], "audit") == 0) {
        audit(strtoll(argv[3], NULL, 10), argv[4]);
    } else if (argc == 5) {
        interleave(strtoull(argv[3], NULL, 10), argv[4]);
    }
    return 0;
}
