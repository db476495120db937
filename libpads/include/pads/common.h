/* What every part of libpads shares: the version, failures and allocation. */
#ifndef PADS_COMMON_H
#define PADS_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PADS_VERSION "0.1.0"

/* Changes whenever code that an earlier padsc generated must be generated again. */
#define PADS_GENERATED_VERSION 1

/* The declarations between these two are exported, and have C linkage. */
#ifdef __cplusplus
#define PADS_BEGIN_API                                                                                                 \
    extern "C" {                                                                                                       \
    _Pragma("GCC visibility push(default)")
#define PADS_END_API                                                                                                   \
    _Pragma("GCC visibility pop")                                                                                      \
    }
#else
#define PADS_BEGIN_API _Pragma("GCC visibility push(default)")
#define PADS_END_API _Pragma("GCC visibility pop")
#endif

#define PADS_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define PADS_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PADS_INLINE static inline __attribute__((always_inline, unused))
#define PADS_PRINTF(string, first) __attribute__((format(printf, string, first)))

PADS_BEGIN_API

typedef enum pads_status {
    PADS_OK,
    PADS_ERROR_USAGE,    /* the request makes no sense, such as an unknown encoding */
    PADS_ERROR_IO,       /* reading or writing failed, or an archive is damaged */
    PADS_ERROR_MEMORY,   /* the allocator refused */
    PADS_ERROR_REFUSED,  /* a value cannot be printed or made */
    PADS_ERROR_DATA,     /* a filestore lacks what was asked for, or it has errors */
    PADS_ERROR_CONFLICT, /* what a transaction read has changed since */
} pads_status;

/* Why a job could not be done. Errors in the data are not failures: they are in parse descriptors. */
typedef struct pads_error {
    pads_status status;
    char message[512];
} pads_error;

/* Fills in `error` unless it is NULL. Always returns false. */
bool pads_fail(pads_error *error, pads_status status, const char *format, ...) PADS_PRINTF(3, 4);
bool pads_fail_memory(pads_error *error);

/* `resize` is realloc, except that size 0 frees. Threads may call it at once. NULL stands for malloc's heap. */
typedef struct pads_allocator {
    void *(*resize)(void *context, void *block, size_t size);
    void *context;
} pads_allocator;

/* Returns zeroed memory, or NULL. */
void *pads_allocate(const pads_allocator *allocator, size_t size);
/* Returns NULL, and leaves the block as it was, if memory runs out. */
void *pads_resize(const pads_allocator *allocator, void *block, size_t size);
void pads_free(const pads_allocator *allocator, void *block);

/* The PADS_VERSION of the library that is running. */
const char *pads_version(void);

PADS_END_API
#endif
