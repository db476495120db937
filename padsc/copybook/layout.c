/* Where each item lies in a record, by the rules of IBM's compilers. */
#include "copybook/item.h"

enum { WIDEST_BINARY = 16, DIGITS_IN_HALFWORD = 4, DIGITS_IN_WORD = 9, DIGITS_IN_DOUBLEWORD = 18 };

bool item_holds(const Item *outer, const Item *inner) {
    while (inner && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

static bool is_named(const Item *item, const char *name) {
    return strcmp(item->name ? item->name : "FILLER", name) == 0;
}

/* Overlays */

static bool has_view_named(const Item *item, const char *name) {
    EACH (view, item->members)
        if (item->is_overlay && is_named(*view, name))
            return true;
    return !item->is_overlay && is_named(item, name);
}

static void add_view(Pool *pool, Item **place, Item *view) {
    Item *first = *place;
    if (!first->is_overlay) {
        *place = NEW(pool, Item);
        **place = (Item){.name = first->name, .span = first->span, .parent = first->parent, .is_overlay = true};
        first->parent = *place;
        PUSH(pool, (*place)->members, first);
    }
    view->parent = *place;
    PUSH(pool, (*place)->members, view);
}

/* Each record of level 01 redefines the one before it, as in a file's description. */
static void gather_overlays(Diagnostics *diagnostics, Item *group) {
    Items members = {0};
    EACH (member, group->members) {
        Item *item = *member;
        Item **before = members.count ? &members.items[members.count - 1] : NULL;
        gather_overlays(diagnostics, item);
        if (before && (item->level == 1 || (item->redefines.text && has_view_named(*before, item->redefines.text))))
            add_view(diagnostics->pool, before, item);
        else if (item->redefines.text && (before || group->parent))
            report(diagnostics, item->redefines.span, "`%s` is not the item just before this one, at its level",
                   item->redefines.text);
        else
            PUSH(diagnostics->pool, members, item);
    }
    group->members = members;
}

/* Sizes */

/* log2(10) is just under 3.322. */
static int bytes_to_hold(int digits, bool is_signed) { return ((digits * 3322 + 999) / 1000 + is_signed + 7) / 8; }

static int binary_size(const Item *item) {
    int digits = item->picture.digits;
    if (item->picture.kind == PICTURE_TEXT)
        return item->picture.size;
    if (item->usage == USAGE_COMPACT_BINARY)
        return bytes_to_hold(digits, item->picture.is_signed);
    if (digits > DIGITS_IN_DOUBLEWORD)
        return bytes_to_hold(digits, true);
    return digits <= DIGITS_IN_HALFWORD ? 2 : digits <= DIGITS_IN_WORD ? 4 : 8;
}

static int elementary_size(const Item *item) {
    switch (item->usage) {
    case USAGE_FLOAT:
    case USAGE_ADDRESS:
        return 4;
    case USAGE_DOUBLE:
        return 8;
    case USAGE_PACKED:
        return item->picture.digits / 2 + 1;
    case USAGE_BINARY:
    case USAGE_COMPACT_BINARY:
        return binary_size(item);
    case USAGE_NATIONAL:
        return (item->picture.size + item->sign.separate) * (item->picture.kind == PICTURE_NATIONAL ? 1 : 2);
    default:
        return item->picture.size + item->sign.separate;
    }
}

static const char *elementary_problem(const Item *item) {
    bool is_binary = item->usage == USAGE_BINARY || item->usage == USAGE_COMPACT_BINARY;
    if (item->usage == USAGE_FLOAT || item->usage == USAGE_DOUBLE || item->usage == USAGE_ADDRESS)
        return item->has_picture ? "an item of this usage cannot have a picture" : NULL;
    if (!item->has_picture)
        return "this item has neither a picture nor items under it";
    if (is_binary && item->picture.kind == PICTURE_TEXT && item->picture.size <= WIDEST_BINARY)
        return NULL;
    if ((is_binary || item->usage == USAGE_PACKED) && item->picture.kind != PICTURE_NUMBER)
        return "a binary or packed item needs a picture of only `9`, `S`, `V` and `P`";
    if (item->sign.place != SIGN_UNSTATED && item->picture.kind == PICTURE_TEXT)
        return "text cannot have a SIGN clause";
    if (item->sign.place != SIGN_UNSTATED && item->picture.kind == PICTURE_EDITED && !item->picture.is_signed)
        return "a SIGN clause on an edited number needs `S` in its picture";
    if (item->sign.place == SIGN_LEADING && !item->sign.separate && item->picture.kind == PICTURE_EDITED)
        return "a leading sign on an edited number must be SEPARATE";
    return NULL;
}

/* A group's USAGE, SIGN and SYNCHRONIZED hold for the items in it. */
static void size_elementary_items(Diagnostics *diagnostics, Item *item) {
    const Item *parent = item->parent;
    if (parent) {
        item->usage = item->usage == USAGE_UNSTATED ? parent->usage : item->usage;
        item->synchronized = item->synchronized || parent->synchronized;
        if (item->sign.place == SIGN_UNSTATED && (item_is_group(item) || item->picture.is_signed))
            item->sign = parent->sign;
    }
    EACH (member, item->members)
        size_elementary_items(diagnostics, *member);
    if (item_is_group(item))
        return;
    if (item->blank_when_zero && item->picture.kind == PICTURE_NUMBER)
        item->picture.kind = PICTURE_EDITED;
    const char *problem = elementary_problem(item);
    if (problem)
        report(diagnostics, item->span, "%s", problem);
    item->size = elementary_size(item);
}

/* The boundary on which an item starts. A group starts with its first item. */
static int alignment(const Item *item) {
    if (item_is_group(item))
        return alignment(item->members.items[0]);
    if (!item->synchronized || item->usage < USAGE_BINARY || item->usage == USAGE_COMPACT_BINARY)
        return 1;
    return item->usage == USAGE_DOUBLE ? 8 : item->size <= 2 ? 2 : 4;
}

static int largest_alignment(const Item *item) {
    int largest = item_is_group(item) ? 1 : alignment(item);
    EACH (member, item->members) {
        int inner = largest_alignment(*member);
        largest = inner > largest ? inner : largest;
    }
    return largest;
}

static int slack(int64_t offset, int boundary) { return (int)((boundary - offset % boundary) % boundary); }

static bool size_groups(Diagnostics *diagnostics, Item *item, int64_t offset) {
    int64_t size = item->size;
    EACH (place, item->members) {
        Item *member = *place;
        int64_t start = item->is_overlay ? 0 : size;
        member->slack_before = item->is_overlay ? 0 : slack(offset + start, alignment(member));
        start += member->slack_before;
        if (!size_groups(diagnostics, member, offset + start))
            return false;
        size = start + item_extent(member) > size ? start + item_extent(member) : size;
    }
    item->slack_after = item->occurs.is_table && item_is_group(item) ? slack(size, largest_alignment(item)) : 0;
    size += item->slack_after;
    if (size > LARGEST_RECORD / (item->occurs.is_table ? item->occurs.most : 1)) {
        report(diagnostics, item->span, "this item takes more than 1 GiB");
        return false;
    }
    item->size = (int)size;
    return true;
}

/* Counters */

static bool answers_to(const Item *item, Strings names) {
    size_t matched = 0;
    for (const Item *step = item; step && matched < names.count; step = step->parent) {
        matched += !step->is_overlay && is_named(step, names.items[matched]);
        if (matched == 0)
            return false;
    }
    return matched == names.count;
}

/* A table can read an item unless that lies in another table, or in another view of the same bytes. */
static bool is_in_sight(const Item *item, const Item *table) {
    for (; !item_holds(item, table); item = item->parent)
        if (item->occurs.is_table)
            return false;
    return !item->is_overlay;
}

static const char *counter_problem(const Item *table, Items earlier, Item **counter) {
    EACH (item, earlier)
        if (answers_to(*item, table->occurs.counter_names) && is_in_sight(*item, table)) {
            if (*counter)
                return "names several items; qualify it with OF";
            *counter = *item;
        }
    if (!*counter)
        return "is not an elementary item before this table, outside other tables and redefinitions of it";
    Picture picture = (*counter)->picture;
    bool is_integer = picture.kind == PICTURE_NUMBER && picture.scale == 0 && (*counter)->usage != USAGE_NATIONAL;
    return is_integer ? NULL : "is not an integer";
}

static void find_counters(Diagnostics *diagnostics, Item *item, Items *earlier) {
    Occurs *occurs = &item->occurs;
    if (occurs->counter_names.count) {
        const char *problem = counter_problem(item, *earlier, &occurs->counter);
        if (problem)
            report(diagnostics, occurs->counter_span, "`%s` %s", occurs->counter_names.items[0], problem);
        else if (!occurs->counter->counts)
            occurs->counter->counts = item;
    }
    EACH (member, item->members)
        find_counters(diagnostics, *member, earlier);
    if (!item_is_group(item))
        PUSH(diagnostics->pool, *earlier, item);
}

Item *layout_record(Diagnostics *diagnostics, Item *outermost) {
    gather_overlays(diagnostics, outermost);
    size_elementary_items(diagnostics, outermost);
    if (diagnostics->errors.count || !size_groups(diagnostics, outermost, 0))
        return NULL;
    Items earlier = {0};
    find_counters(diagnostics, outermost, &earlier);
    Item *only = outermost->members.count == 1 ? outermost->members.items[0] : outermost;
    return item_is_group(only) && !only->occurs.is_table ? only : outermost;
}
