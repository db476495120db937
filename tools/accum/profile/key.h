/* Every value that a profile counts is first made a key of 128 bits, so that one table and one sketch serve all types.
 * Saved profiles hold keys and depend on their hashes: neither may change without a new format version. */
#ifndef ACCUM_KEY_H
#define ACCUM_KEY_H

#include <pads/type.h>

typedef struct pads_key {
    uint64_t low, high;
} pads_key;

typedef enum pads_coding {
    PADS_CODED_NOT,     /* records, tuples and units have no keys */
    PADS_CODED_LABEL,   /* an integer that is no quantity: a truth value, a character or a constructor */
    PADS_CODED_INTEGER, /* the units of a number at the domain's scale */
    PADS_CODED_REAL,    /* the bits of a double, as an integer that orders as it does */
    PADS_CODED_DECIMAL, /* a decimal of any scale, as a text of PADS_DECIMAL_BYTES */
    PADS_CODED_TEXT,    /* a short text itself, or a long one's length and hash */
} pads_coding;

/* How the keys of one type are to be read. */
typedef struct pads_domain {
    pads_coding coding;
    int32_t scale;
} pads_domain;

enum {
    PADS_SHORT_TEXT = 15, /* the bytes that fit in a key, below the one that holds their number */
    PADS_KEPT_TEXT = 256, /* how much of a long text is kept beside its key, to show it */
    PADS_DECIMAL_BYTES = 20,
    PADS_NANOSECOND_SCALE = 9,
    PADS_NANOSECONDS = 1000000000,
};

/* Above the infinities. All NaNs have this one key. */
#define PADS_NAN_RANK INT64_C(0x7FF8000000000000)

/* A list's keys are its lengths. */
pads_domain pads_domain_of(const pads_type *type);

static inline bool pads_domain_is_numeric(pads_domain domain) {
    return domain.coding == PADS_CODED_INTEGER || domain.coding == PADS_CODED_REAL ||
           domain.coding == PADS_CODED_DECIMAL;
}

static inline bool pads_key_equal(pads_key a, pads_key b) { return a.low == b.low && a.high == b.high; }

static inline uint64_t pads_fold_product(uint64_t a, uint64_t b) {
    pads_uint product = (pads_uint)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline uint64_t pads_key_hash(pads_key key) {
    uint64_t mixed = pads_fold_product(key.low ^ 0x243F6A8885A308D3U, key.high ^ 0xA4093822299F31D1U);
    return pads_fold_product(mixed, 0x9E3779B97F4A7C15U);
}

static inline pads_key pads_key_of_int(pads_int number) {
    return (pads_key){(uint64_t)number, (uint64_t)((pads_uint)number >> 64)};
}

static inline pads_int pads_key_int(pads_key key) { return (pads_int)((pads_uint)key.high << 64 | key.low); }

/* Turns a double's bits into its rank among doubles, and back. */
static inline int64_t pads_reflect_negatives(int64_t bits) { return bits ^ (int64_t)((uint64_t)(bits >> 63) >> 1); }

static inline int64_t pads_rank_of_real(double real) {
    int64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return __builtin_isnan(real) ? PADS_NAN_RANK : pads_reflect_negatives(bits);
}

static inline double pads_real_of_rank(int64_t rank) {
    int64_t bits = pads_reflect_negatives(rank);
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

/* Converts between the machine's byte order and little-endian. */
static inline uint64_t pads_little_endian(uint64_t word) {
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

static inline pads_key pads_key_load(const void *bytes) {
    uint64_t words[2];
    memcpy(words, bytes, sizeof words);
    return (pads_key){pads_little_endian(words[0]), pads_little_endian(words[1])};
}

static inline void pads_key_store(void *bytes, pads_key key) {
    uint64_t words[2] = {pads_little_endian(key.low), pads_little_endian(key.high)};
    memcpy(bytes, words, sizeof words);
}

/* The key of a short text from whose start 16 bytes can be read. It has no branch on the length. */
static inline pads_key pads_key_of_padded(pads_string text) {
    static const uint64_t ones_then_zeros[4] = {UINT64_MAX, UINT64_MAX, 0, 0};
    pads_key bytes = pads_key_load(text.data);
    pads_key mask = pads_key_load((const char *)ones_then_zeros + sizeof mask - text.length);
    return (pads_key){bytes.low & mask.low, (bytes.high & mask.high) | (uint64_t)text.length << 56};
}

pads_key pads_key_of_text(pads_string text);

/* These three take the key of a text. A long one has its top bit set, then 39 bits of length and 88 of hash. */
static inline bool pads_key_is_long(pads_key key) { return key.high >> 63; }

static inline uint64_t pads_key_length(pads_key key) {
    return pads_key_is_long(key) ? key.high << 1 >> 25 : key.high >> 56;
}

static inline size_t pads_key_kept_length(pads_key key) {
    uint64_t length = pads_key_length(key);
    return length < PADS_KEPT_TEXT ? length : PADS_KEPT_TEXT;
}

/* Writes the same bytes for all decimals that are equal. */
void pads_decimal_as_text(char text[PADS_DECIMAL_BYTES], pads_decimal decimal);

/* A key, with how often it came. */
typedef struct pads_entry {
    pads_key key;
    uint64_t count;
    const char *text; /* what is kept of a long text, if anything; NULL for all other keys */
} pads_entry;

/* What is known of an entry's text. A short one is written to `room`. */
pads_string pads_entry_text(const pads_entry *entry, char room[sizeof(pads_key)]);

/* What statistics are taken of: a text's length, a real's rank, or else the value. */
pads_decimal pads_entry_measure(pads_domain domain, const pads_entry *entry);

/* Orders by value, as strcmp does. Texts that agree in all that is kept of them are in a fixed order too. */
int pads_entry_compare(pads_domain domain, const pads_entry *a, const pads_entry *b);

#endif
