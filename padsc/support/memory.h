/* The compiler's memory: one pool that lasts as long as the run, with strings and vectors in it. */
#ifndef PADSC_SUPPORT_MEMORY_H
#define PADSC_SUPPORT_MEMORY_H

#include <pads/buffer.h>

#include <stdarg.h>

typedef struct Pool Pool;

Pool *pool_new(void);
void pool_free(Pool *pool);

/* Returns zeroed memory. If there is none, padsc ends with a message. */
void *pool_allocate(Pool *pool, size_t size) __attribute__((returns_nonnull));

#define NEW(pool, Type) ((Type *)pool_allocate(pool, sizeof(Type)))

/* A buffer that grows in the pool, and need not be released. */
pads_buffer pool_buffer(Pool *pool);

/* These return NUL-terminated strings. */
char *pool_string(Pool *pool, const char *bytes, size_t length);
char *pool_format(Pool *pool, const char *format, ...) PADS_PRINTF(2, 3);
char *pool_vformat(Pool *pool, const char *format, va_list arguments) PADS_PRINTF(2, 0);

/* A growing array, empty when zeroed. Pushing may move the items. */
#define VECTOR(Type)                                                                                                   \
    struct {                                                                                                           \
        Type *items;                                                                                                   \
        size_t count;                                                                                                  \
    }

/* Returns `items`, or a copy of them, with room for one more. */
void *pool_make_room(Pool *pool, void *items, size_t count, size_t item_size) __attribute__((returns_nonnull));

/* The item is computed first, so computing it may push to the same vector. */
#define PUSH(pool, vector, ...)                                                                                        \
    do {                                                                                                               \
        __typeof__(*(vector).items) pushed = __VA_ARGS__;                                                              \
        (vector).items = pool_make_room(pool, (vector).items, (vector).count, sizeof pushed);                          \
        (vector).items[(vector).count++] = pushed;                                                                     \
    } while (0)

/* Loops with `item` pointing at each item. The body must not push to the vector. */
#define EACH(item, vector)                                                                                             \
    for (__typeof__(*(vector).items) *item = (vector).items; (vector).count && item < (vector).items + (vector).count; \
         item++)

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef VECTOR(const char *) Strings;

#endif
