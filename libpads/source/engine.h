/* How a reader works.
 *
 * The input is read in chunks, which take turns in its order. At its turn a chunk puts the bytes that those before
 * it could not settle, the carry, in front of its own; parses what it can; and leaves a new carry. One thread
 * reading a record at a time and many reading at once do just the same, but that a thread may guess where its
 * chunk's first record is and parse ahead while it waits. The turn then shows whether the guess holds. */
#ifndef PADS_SOURCE_ENGINE_H
#define PADS_SOURCE_ENGINE_H

#include "parse/records.h"
#include "source/locator.h"
#include "source/span.h"
#include "source/split.h"

/* Small enough that a block, its index and its values stay in the second-level cache. */
#define PADS_BLOCK_SIZE ((size_t)128 << 10)

/* A longer carry is not put before a block: it grows in place, and the block is added to it. */
#define PADS_HEADROOM PADS_BLOCK_SIZE

/* How many records may lie between a chunk's carry and the first guess that holds. */
#define PADS_SEAM_RECORDS 64

typedef enum pads_phase {
    PADS_IN_HEAD,
    PADS_IN_RECORDS,
    PADS_IN_LONG_RECORD, /* the rest of one that passed `max_record` */
    PADS_IN_TAIL,
    PADS_IN_LONG_TAIL,
    PADS_FINISHED,
} pads_phase;

/* What each chunk hands on to the next. Only the one whose turn it is may touch it. */
typedef struct pads_relay {
    pads_phase phase;
    pads_span carry;
    pads_point point; /* where the carry starts */
    size_t tried;     /* how much of the carry was too little when it was last parsed */
    bool due;         /* it is worth parsing even if no bytes are added */
    pads_flow flow;   /* after the carry */
    pads_split split;
    uint64_t listed; /* the records before the carry, as far as they are known */
    uint64_t given;  /* those of them that were handed out */
    pads_error failure;
} pads_relay;

/* The records of a chunk that were parsed before its turn. They lie after the room for the seam's. */
typedef struct pads_guess {
    pads_record_run run; /* empty if there is no guess */
    pads_cursor end;
    pads_outcome outcome;
    unsigned misses, rest; /* after guesses in vain, some chunks go without */
} pads_guess;

typedef struct pads_chunk {
    pads_reader *reader;

    /* What was read. */
    pads_span block;
    uint64_t offset; /* of the block in the source */
    size_t claimed;  /* how many of its bytes are still to be fetched */
    pads_flow flow;
    bool stalled; /* it is empty because the source has been silent for a while */
    bool ripe;    /* the carry was worth parsing with it */
    pads_error failure;

    /* What is parsed. */
    pads_span large; /* a long carry with the block after it; else it has no memory */
    pads_index index;
    pads_parser parser;
    pads_arena arena;
    pads_record_run run;
    pads_guess guess;
    pads_cursor cursor;
    pads_locator locator;
    pads_batch batch;
    bool spent; /* it has no more batches, and has handed on the relay */
} pads_chunk;

/* The bytes of the head or the tail. */
typedef struct pads_kept {
    pads_span span;
    pads_locator locator;
} pads_kept;

struct pads_reader {
    const pads_record *next, *last; /* what pads_next has left of the chunk's batch */
    const pads_description *description;
    pads_options options;
    pads_source source;
    pads_scanner scanner;
    pads_ruler ruler;
    const pads_char *code_page;
    pads_char own_code_page[256];
    pads_spine spine;
    pads_kept head, tail;
    bool has_head;
    uint64_t records_offset;
    pads_relay relay;
    pads_chunk chunk; /* for reading on the caller's thread */
    char encoding[];  /* the name that `options` points to */
};

static inline bool pads_relay_has_failed(const pads_relay *relay) { return relay->failure.status != PADS_OK; }

static inline bool pads_relay_is_in_list(const pads_relay *relay) {
    return relay->phase == PADS_IN_RECORDS || relay->phase == PADS_IN_LONG_RECORD;
}

/* relay.c */

/* Ends the reading with a failure, unless there has been one. NULL stands for a lack of memory. */
void pads_relay_fail(pads_relay *relay, const pads_error *failure);
/* Makes `bytes`, which were too few to settle anything unless `due`, the carry. */
void pads_relay_carry(pads_reader *reader, pads_string bytes, bool due);
/* Whether parsing the carry again with a chunk's bytes keeps the total time linear. */
bool pads_relay_is_ripe(const pads_reader *reader, const pads_chunk *chunk);
/* These parse the carry, if it holds enough, and go on to the next phase. */
void pads_relay_take_head(pads_reader *reader, pads_parser *parser);
void pads_relay_take_tail(pads_reader *reader, pads_parser *parser);

/* chunk.c, in the order of their use */

/* Its batches hold at most `capacity` records, and about `arena_limit` bytes of bad ones. */
bool pads_chunk_init(pads_chunk *chunk, pads_reader *reader, size_t capacity, size_t arena_limit);
/* Reads up to `size` bytes, one chunk at a time. With `wait` it waits a moment if there are none. */
void pads_chunk_fill(pads_chunk *chunk, size_t size, bool wait);
/* As above, but leaves the reading to pads_chunk_fetch where threads can do it at once. */
void pads_chunk_claim(pads_chunk *chunk, size_t size);
void pads_chunk_fetch(pads_chunk *chunk);
/* Starts its turn. */
void pads_chunk_join(pads_chunk *chunk);
/* The next batch of a chunk that is not spent, or NULL if this step gave none. It lasts until the next call. */
const pads_batch *pads_chunk_step(pads_chunk *chunk);
void pads_chunk_release(pads_chunk *chunk);

/* guess.c */

/* Indexes the block and parses ahead, before the chunk's turn. */
void pads_guess_records(pads_chunk *chunk);
/* Parses from the cursor until it meets a guessed record, and then adopts the rest. False if it meets none,
 * and the caller must go on from the records that it left in `run`. */
bool pads_guess_adopt(pads_chunk *chunk, pads_record_run *run, pads_outcome *outcome);

/* reader.c */

/* Reads one chunk on the caller's thread. False if the reader must be fed first. */
bool pads_reader_advance(pads_reader *reader);
/* The next batch of the chunk that was read on the caller's thread, or NULL. */
const pads_batch *pads_reader_batch_at_hand(pads_reader *reader);

#endif
