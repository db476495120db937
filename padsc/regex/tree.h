/* A regex inside this folder: a tree over sets of the units of pads/runtime/regex.h, and its automaton. */
#ifndef PADSC_REGEX_TREE_H
#define PADSC_REGEX_TREE_H

#include "regex/regex.h"

#include <pads/runtime/regex.h>

enum { LAST_BYTE = 0xFF, LAST_CHARACTER = 0x10FFFF, UNBOUNDED = -1 };

typedef struct {
    pads_char first, last;
} UnitRange;

/* Its ranges may overlap, and are in no order. */
typedef VECTOR(UnitRange) UnitSet;

bool units_overlap(UnitSet set, pads_char first, pads_char last);
static inline bool units_contain(UnitSet set, pads_char unit) { return units_overlap(set, unit, unit); }
UnitSet units_without(Pool *pool, UnitSet set, UnitSet removed);

typedef struct RegexNode RegexNode;
struct RegexNode {
    pads_regex_kind kind;
    UnitSet set;
    VECTOR(const RegexNode *) parts; /* a repeat has one */
    int least, most;
};

/* Returns NULL, with a problem, if `body` is malformed. */
const RegexNode *regex_read_tree(Pool *pool, pads_string body, bool binary, const char **problem);

/* A state of Thompson's construction. It takes a unit of `set` to `next`, or without a set goes to both states. */
typedef struct {
    const UnitSet *set;
    size_t next, other;
} RegexState;

struct Regex {
    pads_string source;
    bool binary;
    const RegexNode *tree;
    VECTOR(RegexState) states; /* the first one accepts */
    const bool *initial;       /* for each state, whether it is reached before any unit is read */
};

#endif
