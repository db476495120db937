/* The data items of a copybook, and the passes over them. */
#ifndef PADSC_COPYBOOK_ITEM_H
#define PADSC_COPYBOOK_ITEM_H

#include "copybook/picture.h"
#include "copybook/words.h"

typedef enum {
    USAGE_UNSTATED,
    USAGE_DISPLAY,
    USAGE_NATIONAL,
    USAGE_PACKED,
    USAGE_BINARY,
    USAGE_COMPACT_BINARY, /* COMP-X: in as few bytes as hold it */
    USAGE_FLOAT,
    USAGE_DOUBLE,
    USAGE_ADDRESS,
} Usage;

typedef struct {
    enum { SIGN_UNSTATED, SIGN_LEADING, SIGN_TRAILING } place;
    bool separate;
} Sign;

typedef struct Item Item;
typedef VECTOR(Item *) Items;

typedef struct {
    bool is_table;
    int least, most;
    Strings counter_names; /* after DEPENDING ON: the name, then the groups that qualify it */
    Span counter_span;
    Item *counter;
} Occurs;

struct Item {
    int level;
    const char *name; /* NULL for FILLER */
    Span span;
    Strings comments;    /* those before it */
    const char *clauses; /* as they were written, or nearly */
    Strings conditions;  /* the entries of level 88 and 66 after it */

    bool has_picture, blank_when_zero, synchronized;
    Picture picture;
    Usage usage;
    Sign sign;
    Occurs occurs;
    Word redefines; /* its `text` is NULL if it redefines nothing */

    Item *parent;
    Items members;
    bool is_overlay; /* made for an item and those that redefine it, which are its members */

    /* Set by the layout. Sizes are in bytes, with every table full. */
    int size;           /* of one occurrence */
    int slack_before;   /* for SYNCHRONIZED */
    int slack_after;    /* within each occurrence */
    const Item *counts; /* a table that depends on this item */

    /* Set by the naming. */
    const char *field, *type;
};

static inline bool item_is_group(const Item *item) { return item->members.count > 0; }
static inline int item_extent(const Item *item) { return item->size * (item->occurs.is_table ? item->occurs.most : 1); }

/* Whether `inner` is `outer` or lies within it. */
bool item_holds(const Item *outer, const Item *inner);

/* Returns a nameless group of the outermost entries. It stops at the first error. */
Item *entries_read(Diagnostics *diagnostics, Words words);

/* Gathers overlays, sizes the items and finds the counters of tables. Returns the record. */
Item *layout_record(Diagnostics *diagnostics, Item *outermost);

/* Gives every item a field name, unique in its group, and every group a type name. */
void name_items(Pool *pool, Item *record);
/* `wanted`, or failing that the first of wanted_2, wanted_3, ... that is not `taken`; to which it is added. */
const char *take_name(Pool *pool, Strings *taken, const char *wanted);

typedef enum { FRAME_FIXED, FRAME_RDW, FRAME_RDW_DATA, FRAME_RDW_DATA_LE } Framing;

/* How the data was written, which a copybook does not say. */
typedef struct {
    Framing framing;
    bool is_ascii, has_ieee_floats;
} Dialect;

/* The text of the description. */
const char *describe_record(Pool *pool, const Item *record, Dialect dialect);

#endif
