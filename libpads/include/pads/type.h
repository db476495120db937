/* Type descriptors: what a value looks like in memory, for code that knows no format.
 * Literals, constraints, windows and whatever is omitted do not show here. */
#ifndef PADS_TYPE_H
#define PADS_TYPE_H

#include <pads/arena.h>
#include <pads/value.h>

PADS_BEGIN_API

typedef enum pads_kind {
    PADS_UNIT,      /* no value */
    PADS_BOOL,      /* bool */
    PADS_CHAR,      /* pads_char */
    PADS_INT,       /* a signed integer of 1, 2, 4, 8 or 16 bytes */
    PADS_UINT,      /* an unsigned integer of 1, 2, 4 or 8 bytes */
    PADS_FLOAT,     /* float or double */
    PADS_DECIMAL,   /* pads_decimal */
    PADS_STRING,    /* pads_string */
    PADS_BYTES,     /* pads_bytes */
    PADS_TIMESTAMP, /* int64_t, seconds since 1970 */
    PADS_DATE,      /* pads_time */
    PADS_DATETIME,  /* pads_time */
    PADS_RECORD,    /* a struct with a member for each field */
    PADS_TUPLE,     /* a struct with the members _1, _2, ... */
    PADS_DATATYPE,  /* a 32-bit tag, the index of a member, then the members in a union */
    PADS_OPTION,    /* a bool, `present`, then its one member */
    PADS_LIST,      /* a pads_list of its one member */
} pads_kind;

typedef struct pads_type pads_type;

typedef struct pads_member {
    const char *name; /* of the field or constructor, or "_1"; NULL in an option or a list */
    const pads_type *type;
    size_t offset;
    bool boxed; /* the member is a pointer to its value, because the type contains itself */
} pads_member;

/* The scale of a computed decimal, which may differ from value to value. */
#define PADS_ANY_SCALE INT32_MIN

struct pads_type {
    pads_kind kind;
    const char *name; /* as the description calls it, such as "Order" or "Pint"; NULL if it has none */
    const char *base; /* the base type behind any aliases; NULL for other and computed types */
    size_t size;
    int32_t scale; /* of every value of a decimal type */
    size_t member_count;
    const pads_member *members;
};

static inline bool pads_type_is_scalar(const pads_type *type) { return type->kind < PADS_RECORD; }

/* The value of a field, of the constructor in use, or of an option that is present. */
static inline const void *pads_member_value(const pads_member *member, const void *owner) {
    const void *place = (const char *)owner + member->offset;
    if (member->boxed)
        memcpy((void *)&place, place, sizeof place);
    return place;
}

static inline uint32_t pads_datatype_tag(const void *value) {
    uint32_t tag;
    memcpy(&tag, value, sizeof tag);
    return tag;
}

static inline bool pads_option_present(const void *value) { return *(const bool *)value; }

static inline pads_list pads_list_of(const void *value) {
    pads_list list;
    memcpy(&list, value, sizeof list);
    return list;
}

/* Reads or writes a value of kind INT, UINT or TIMESTAMP. Storing fails if the number does not fit. */
pads_int pads_int_load(const pads_type *type, const void *value);
bool pads_int_store(const pads_type *type, void *value, pads_int number);

/* Whether two values are the same in every part. Here a NaN equals a NaN, and 0.0 differs from -0.0. */
bool pads_value_equal(const pads_type *type, const void *a, const void *b);

/* Copies `from` to `to`, and all that it points to into `arena`, so that the copy outlives its record.
 * False if memory ran out. */
bool pads_value_copy(const pads_type *type, void *to, const void *from, pads_arena *arena);

PADS_END_API
#endif
