/* Writing a record's items as a description: a named type for each group, the inner ones first. */
#include "copybook/item.h"

#include <ctype.h>

enum { WIDEST_ALIGNED_TYPE = 48 };

typedef enum { ALIAS_TEXT, ALIAS_UNSIGNED, ALIAS_SIGNED, ALIAS_EDITED, ALIAS_FILLER, ALIAS_SPARE, ALIAS_COUNT } Alias;

/* The short names at the top of a description, with what each stands for in EBCDIC and in ASCII. */
static const struct {
    const char *name, *parameters, *ebcdic, *ascii;
} aliases[ALIAS_COUNT] = {
    {"Text", "n : int", "Pebcdic(n)", "Pascii(n)"},
    {"Unsigned", "digits : int, scale : int", "Pzoned(digits, scale, \"unsigned\", \"ebcdic\")",
     "Pzoned(digits, scale, \"unsigned\", \"ascii\")"},
    {"Signed", "digits : int, scale : int", "Pzoned(digits, scale, \"trailing\", \"ebcdic\")",
     "Pzoned(digits, scale, \"trailing\", \"ascii\")"},
    {"Edited", "picture : string, scale : int", "Pedited(picture, scale, \"ebcdic\")",
     "Pedited(picture, scale, \"ascii\")"},
    {"Filler", "n : int", "omit Pebcdic(n)", "omit Pascii(n)"},
    {"Spare", "n : int", "omit Pebcdic(n) Popt // a record may end before it",
     "omit Pascii(n) Popt // a record may end before it"},
};

typedef struct {
    Pool *pool;
    Dialect dialect;
    pads_buffer types;
    bool uses[ALIAS_COUNT];
} Writer;

/* A counter that a type is given, because it lies outside that type and one of its tables inside. */
typedef struct {
    const Item *counter;
    const char *name;
} Parameter;

typedef struct {
    const char *field; /* NULL if it has no value */
    const char *type;
    const char *note;
    const Item *item; /* whose comments go with it; or NULL */
} Row;

/* The type being written. */
typedef struct {
    const Item *group;
    VECTOR(Parameter) parameters;
    VECTOR(Row) rows;
} Scope;

/* Whether an item may be shorter than its full size, and whether the record ends with it. */
typedef struct {
    bool may_shrink, is_last;
} Place;

/* Elementary items */

PADS_PRINTF(3, 4) static const char *alias(Writer *writer, Alias which, const char *format, ...) {
    writer->uses[which] = true;
    va_list arguments;
    va_start(arguments, format);
    const char *type =
        pool_format(writer->pool, "%s(%s)", aliases[which].name, pool_vformat(writer->pool, format, arguments));
    va_end(arguments);
    return type;
}

static const char *edited_type(Writer *writer, const Item *item) {
    bool leads = item->sign.place == SIGN_LEADING;
    const char *before = item->sign.separate ? (leads ? "+" : "") : item->picture.is_signed ? "S" : "";
    const char *after = item->sign.separate && !leads ? "+" : "";
    return alias(writer, ALIAS_EDITED, "\"%s%s%s\", %d", before, item->picture.symbols, after, item->picture.scale);
}

static const char *zoned_type(Writer *writer, const Item *item) {
    Picture picture = item->picture;
    bool leads = item->sign.place == SIGN_LEADING;
    if (leads || item->sign.separate)
        return pool_format(writer->pool, "Pzoned(%d, %d, \"%s%s\", \"%s\")", picture.digits, picture.scale,
                           leads ? "leading" : "trailing", item->sign.separate ? " separate" : "",
                           writer->dialect.is_ascii ? "ascii" : "ebcdic");
    bool is_signed = picture.is_signed || item->sign.place == SIGN_TRAILING;
    return alias(writer, is_signed ? ALIAS_SIGNED : ALIAS_UNSIGNED, "%d, %d", picture.digits, picture.scale);
}

static const char *display_type(Writer *writer, const Item *item) {
    if (item->picture.kind == PICTURE_TEXT)
        return alias(writer, ALIAS_TEXT, "%d", item->size);
    if (item->picture.kind == PICTURE_NATIONAL)
        return pool_format(writer->pool, "Pbytes(%d)", item->size);
    return item->picture.kind == PICTURE_EDITED ? edited_type(writer, item) : zoned_type(writer, item);
}

static const char *elementary_type(Writer *writer, const Item *item) {
    Picture picture = item->picture;
    const char *is_signed = picture.is_signed ? "true" : "false";
    switch (item->usage) {
    case USAGE_PACKED:
        return pool_format(writer->pool, "Ppacked(%d, %d, %s)", picture.digits, picture.scale, is_signed);
    case USAGE_BINARY:
    case USAGE_COMPACT_BINARY:
        return pool_format(writer->pool, "Pbinary(%d, %d, %s)", item->size, picture.scale, is_signed);
    case USAGE_FLOAT:
        return writer->dialect.has_ieee_floats ? "Pbfloat32" : "Pibm32";
    case USAGE_DOUBLE:
        return writer->dialect.has_ieee_floats ? "Pbfloat64" : "Pibm64";
    case USAGE_NATIONAL:
    case USAGE_ADDRESS:
        return pool_format(writer->pool, "Pbytes(%d)", item->size);
    default:
        return display_type(writer, item);
    }
}

/* Counters */

static void add_parameters(Pool *pool, Scope *scope, const Item *item, Strings *taken) {
    EACH (member, item->members) {
        const Item *counter = (*member)->occurs.counter;
        bool is_new = counter && !item_holds(scope->group, counter);
        EACH (parameter, scope->parameters)
            is_new = is_new && parameter->counter != counter;
        if (is_new)
            PUSH(pool, scope->parameters, {counter, take_name(pool, taken, counter->field)});
        add_parameters(pool, scope, *member, taken);
    }
}

static Scope scope_of(Pool *pool, const Item *group) {
    Scope scope = {.group = group};
    Strings taken = {0};
    EACH (member, group->members)
        if ((*member)->field)
            PUSH(pool, taken, (*member)->field);
    add_parameters(pool, &scope, group, &taken);
    return scope;
}

/* The expression for `counter`, given that for the item `from` which holds it. A view that is absent counts 0. */
static const char *path_to(Pool *pool, const Item *counter, const Item *from, const char *value) {
    EACH (member, from->members) {
        if (!item_holds(*member, counter))
            continue;
        const char *step = value ? pool_format(pool, "%s.%s", value, (*member)->field) : (*member)->field;
        return from->is_overlay ? pool_format(pool, "(match %s with Something view -> %s | Nothing -> 0)", step,
                                              path_to(pool, counter, *member, "view"))
                                : path_to(pool, counter, *member, step);
    }
    return value;
}

static const char *counter_value(Pool *pool, const Scope *scope, const Item *counter) {
    EACH (parameter, scope->parameters)
        if (parameter->counter == counter)
            return parameter->name;
    return path_to(pool, counter, scope->group, NULL);
}

/* Groups */

static const char *write_group(Writer *writer, const Item *group, Place place, const Scope *caller);

static const char *occurrence_type(Writer *writer, const Scope *scope, const Item *item, Place place) {
    place.is_last = place.is_last && !item->occurs.is_table;
    if (item_is_group(item))
        return write_group(writer, item, place, scope);
    const char *type = elementary_type(writer, item);
    if (!item->counts)
        return type;
    return pool_format(writer->pool, "[n : %s | %d <= n && n <= %d]", type, item->counts->occurs.least,
                       item->counts->occurs.most);
}

static const char *member_type(Writer *writer, const Scope *scope, const Item *item, Place place) {
    Pool *pool = writer->pool;
    Occurs occurs = item->occurs;
    const char *count = occurs.counter ? counter_value(pool, scope, occurs.counter) : NULL;
    if (!item->field)
        return count && place.may_shrink ? alias(writer, ALIAS_FILLER, "%s * %d", count, item->size)
                                         : alias(writer, ALIAS_FILLER, "%d", item_extent(item));
    const char *type = occurrence_type(writer, scope, item, place);
    if (!occurs.is_table)
        return type;
    if (!count)
        return pool_format(pool, "%s Parray(%d, pnosep)", type, occurs.most);
    type = pool_format(pool, "%s Parray(%s, pnosep)", type, count);
    if (place.may_shrink)
        return type;
    return pool_format(pool, "%s * %s", type,
                       alias(writer, ALIAS_FILLER, "(%d - %s) * %d", occurs.most, count, item->size));
}

static void add_slack(Writer *writer, Scope *scope, int size) {
    if (size > 0)
        PUSH(writer->pool, scope->rows,
             {.type = alias(writer, ALIAS_FILLER, "%d", size), .note = "slack bytes for SYNCHRONIZED"});
}

static void add_fields(Writer *writer, Scope *scope, Place place) {
    Items members = scope->group->members;
    for (size_t i = 0; i < members.count; i++) {
        const Item *item = members.items[i];
        add_slack(writer, scope, item->slack_before);
        Place inner = {place.may_shrink, place.is_last && i + 1 == members.count};
        PUSH(writer->pool, scope->rows, {item->field, member_type(writer, scope, item, inner), item->clauses, item});
    }
    add_slack(writer, scope, scope->group->slack_after);
}

/* Every view fills the overlay, so that what follows is in place whichever views parse. Only where a record of
 * varying length ends with the overlay can it end with a shorter view. */
static void add_views(Writer *writer, Scope *scope, Place place) {
    place.may_shrink = place.may_shrink && place.is_last;
    EACH (view, scope->group->members) {
        const char *type = member_type(writer, scope, *view, place);
        int rest = scope->group->size - item_extent(*view);
        if (rest > 0)
            type = pool_format(writer->pool, "%s * %s", type,
                               alias(writer, place.may_shrink ? ALIAS_SPARE : ALIAS_FILLER, "%d", rest));
        PUSH(writer->pool, scope->rows, {(*view)->field, type, (*view)->clauses, *view});
    }
}

/* Text */

static void put_comment(pads_buffer *out, const char *comment) {
    pads_buffer_put(out, "// ");
    for (const char *at = comment; *at; at++)
        pads_buffer_put_byte(out, (char)(iscntrl((unsigned char)*at) ? ' ' : *at));
    pads_buffer_put_byte(out, '\n');
}

static void put_comments(pads_buffer *out, size_t indent, Strings comments) {
    EACH (comment, comments) {
        pads_buffer_repeat(out, ' ', indent);
        put_comment(out, *comment);
    }
}

static const char *row_code(Pool *pool, const Row *row, int field_width) {
    return row->field ? pool_format(pool, "  %-*s : %s;", field_width, row->field, row->type)
                      : pool_format(pool, "  %s;", row->type);
}

static void put_row(pads_buffer *out, const Row *row, const char *code, size_t width) {
    if (row->item)
        put_comments(out, 2, row->item->comments);
    if (row->note && *row->note) {
        pads_buffer_printf(out, "%-*s ", (int)width, code);
        put_comment(out, row->note);
    } else {
        pads_buffer_printf(out, "%s\n", code);
    }
    if (row->item)
        put_comments(out, width + 1, row->item->conditions);
}

static void put_rows(Writer *writer, const Scope *scope) {
    int field_width = 0;
    EACH (row, scope->rows)
        if (row->field && (int)strlen(row->field) > field_width)
            field_width = (int)strlen(row->field);
    size_t width = 0;
    EACH (row, scope->rows) {
        size_t length = strlen(row_code(writer->pool, row, field_width));
        width = length > width && strlen(row->type) <= WIDEST_ALIGNED_TYPE ? length : width;
    }
    EACH (row, scope->rows)
        put_row(&writer->types, row, row_code(writer->pool, row, field_width), width ? width : 1);
}

/* The type's name with its parameters, or with the arguments that `caller` gives them. */
static const char *type_head(Pool *pool, const Scope *scope, const Scope *caller) {
    pads_buffer head = pool_buffer(pool);
    pads_buffer_put(&head, scope->group->type);
    EACH (parameter, scope->parameters) {
        pads_buffer_put(&head, parameter == scope->parameters.items ? "(" : ", ");
        if (caller)
            pads_buffer_put(&head, counter_value(pool, caller, parameter->counter));
        else
            pads_buffer_printf(&head, "%s : int", parameter->name);
    }
    pads_buffer_put(&head, scope->parameters.count ? ")" : "");
    return pads_buffer_c_string(&head);
}

/* Writes a group's declaration, and returns the type as `caller` writes it. The record has no caller. */
static const char *write_group(Writer *writer, const Item *group, Place place, const Scope *caller) {
    Scope scope = scope_of(writer->pool, group);
    (group->is_overlay ? add_views : add_fields)(writer, &scope, place);
    if (!caller) {
        put_comments(&writer->types, 0, group->comments);
        put_comments(&writer->types, 0, group->conditions);
    }
    pads_buffer_printf(&writer->types, "ptype %s = %s{\n", type_head(writer->pool, &scope, NULL),
                       group->is_overlay ? "Poverlay " : "");
    put_rows(writer, &scope);
    pads_buffer_put(&writer->types, "}\n\n");
    return type_head(writer->pool, &scope, caller);
}

static const char *alias_declarations(const Writer *writer) {
    pads_buffer out = pool_buffer(writer->pool);
    for (size_t i = 0; i < ALIAS_COUNT; i++)
        if (writer->uses[i])
            pads_buffer_printf(&out, "ptype %s(%s) = %s\n", aliases[i].name, aliases[i].parameters,
                               writer->dialect.is_ascii ? aliases[i].ascii : aliases[i].ebcdic);
    pads_buffer_put(&out, out.length ? "\n" : "");
    return pads_buffer_c_string(&out);
}

static const char *source_type(Pool *pool, const Item *record, Framing framing) {
    static const struct {
        const char *preamble, *header, *size;
    } frames[] = {
        [FRAME_RDW] = {"// A record descriptor word, whose length counts its own four bytes.\n",
                       "length : Pbuint16; \"\\x00\\x00\"", "length - 4"},
        [FRAME_RDW_DATA] = {"// A record descriptor word, whose length counts only the data.\n",
                            "length : Pbuint16; \"\\x00\\x00\"", "length"},
        [FRAME_RDW_DATA_LE] =
            {"// The length of the data, little-endian, in either half of four bytes.\n"
             "ptype Length = [word : Pbuint32_le | word < 65536 || word mod 65536 = 0]\n"
             "  Pmap(fun word -> if word < 65536 then word else word / 65536, fun n -> n * 65536)\n\n",
             "length : Length", "length"},
    };
    if (framing == FRAME_FIXED)
        return pool_format(pool, "ptype Source = %s Psized(%d) Plist(pnosep, peof)\n", record->type, record->size);
    return pool_format(pool,
                       "%sptype Framed = { %s; record : %s Psized(%s) }\n\nptype Source = Framed Plist(pnosep, peof)\n",
                       frames[framing].preamble, frames[framing].header, record->type, frames[framing].size);
}

const char *describe_record(Pool *pool, const Item *record, Dialect dialect) {
    Writer writer = {.pool = pool, .dialect = dialect, .types = pool_buffer(pool)};
    bool varies = dialect.framing != FRAME_FIXED;
    write_group(&writer, record, (Place){.may_shrink = varies, .is_last = true}, NULL);
    return pool_format(pool, "// From a COBOL copybook: %s records of %s%d bytes.\n\n%s%s%s",
                       dialect.is_ascii ? "ASCII" : "EBCDIC", varies ? "up to " : "", record->size,
                       alias_declarations(&writer), pads_buffer_c_string(&writer.types),
                       source_type(pool, record, dialect.framing));
}
