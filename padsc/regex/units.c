#include "regex/tree.h"

bool units_overlap(UnitSet set, pads_char first, pads_char last) {
    EACH (range, set)
        if (range->first <= last && first <= range->last)
            return true;
    return false;
}

static UnitSet without_range(Pool *pool, UnitSet set, UnitRange hole) {
    UnitSet rest = {0};
    EACH (range, set) {
        if (range->first < hole.first)
            PUSH(pool, rest, {range->first, range->last < hole.first ? range->last : hole.first - 1});
        if (range->last > hole.last)
            PUSH(pool, rest, {range->first > hole.last ? range->first : hole.last + 1, range->last});
    }
    return rest;
}

UnitSet units_without(Pool *pool, UnitSet set, UnitSet removed) {
    EACH (hole, removed)
        set = without_range(pool, set, *hole);
    return set;
}
