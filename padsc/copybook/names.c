/* COBOL's names as the description spells them. */
#include "copybook/item.h"

#include "check/builtins.h"
#include "support/process.h"

#include <ctype.h>

static const char reserved_words[] =
    "else extern false fun if import in land let lor lsl lsr lxor match mod not of omit "
    "or pdatatype peof peol pnosep pnoterm ptype then true with";
static const char reserved_types[] = "Edited Filler Framed Length Nothing Signed Something Source Spare Text Unsigned";

static bool is_taken(Strings taken, const char *name) {
    EACH (other, taken)
        if (strcmp(*other, name) == 0)
            return true;
    return false;
}

const char *take_name(Pool *pool, Strings *taken, const char *wanted) {
    const char *name = wanted;
    for (size_t number = 2; is_taken(*taken, name); number++)
        name = pool_format(pool, "%s_%zu", wanted, number);
    PUSH(pool, *taken, name);
    return name;
}

typedef struct {
    Pool *pool;
    Strings reserved_words, types;
} Namer;

/* CUST-NO gives cust_no, :TAG:-ID gives tag_id, and 1ST-LINE gives n1st_line. */
static char *lower_case(Pool *pool, const char *name) {
    pads_buffer out = pool_buffer(pool);
    bool in_word = false;
    for (const char *at = name; *at; at++) {
        bool after_gap = !in_word && out.length > 0;
        in_word = isalnum((unsigned char)*at);
        if (in_word)
            pads_buffer_printf(&out, after_gap ? "_%c" : "%c", tolower((unsigned char)*at));
    }
    const char *letters = pads_buffer_c_string(&out);
    return pool_format(pool, "%s%s", isalpha((unsigned char)*letters) ? "" : "n", letters);
}

static char *wanted_name(const Namer *namer, const Item *item, const char *if_nameless) {
    const char *name = lower_case(namer->pool, item->name ? item->name : if_nameless);
    const char *suffix = item->is_overlay ? "_views" : is_taken(namer->reserved_words, name) ? "_" : "";
    return pool_format(namer->pool, "%s%s", name, suffix);
}

static void name_group(Namer *namer, Item *group, const char *if_nameless) {
    char *type = wanted_name(namer, group, if_nameless);
    type[0] = (char)toupper((unsigned char)type[0]);
    group->type = take_name(namer->pool, &namer->types, type);
    Strings fields = {0};
    EACH (place, group->members) {
        Item *member = *place;
        if (member->name || item_is_group(member) || group->is_overlay)
            member->field = take_name(namer->pool, &fields, wanted_name(namer, member, "FILLER"));
        if (item_is_group(member))
            name_group(namer, member, pool_format(namer->pool, "%s-PART", group->type));
    }
}

void name_items(Pool *pool, Item *record) {
    Namer namer = {.pool = pool};
    split_words(pool, &namer.reserved_words, reserved_words);
    split_words(pool, &namer.types, reserved_types);
    for (size_t i = 0; i < base_type_count; i++)
        PUSH(pool, namer.types, base_types[i].name);
    for (size_t i = 0; i < combinator_count; i++)
        PUSH(pool, namer.types, combinators[i].name);
    name_group(&namer, record, "RECORD");
}
