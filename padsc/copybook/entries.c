/* From words to a tree of items. After an error the rest of the words are dropped, so that every loop ends. */
#include "copybook/item.h"

#include <stdlib.h>

enum { DEEPEST_LEVEL = 49, RENAMES_LEVEL = 66, STANDALONE_LEVEL = 77, CONDITION_LEVEL = 88, LONGEST_NUMBER = 9 };

typedef struct {
    Diagnostics *diagnostics;
    Pool *pool;
    const Word *at, *end; /* `end` is the empty word */
    Item *item;           /* the last entry */
} Parser;

static void fail(Parser *parser, Span span, const char *message) {
    if (parser->diagnostics->errors.count == 0)
        report(parser->diagnostics, span, "%s", message);
    parser->at = parser->end;
}

static void fail_expecting(Parser *parser, const char *expected) {
    const char *found =
        parser->at == parser->end ? "the end of the file" : pool_format(parser->pool, "`%s`", parser->at->text);
    fail(parser, parser->at->span, pool_format(parser->pool, "expected %s, found %s", expected, found));
}

/* Whether `text` is one of `choices`, which are parted by blanks. */
static bool is_one_of(const char *text, const char *choices) {
    for (size_t length = 0; *choices; choices += length + (choices[length] == ' ')) {
        length = strcspn(choices, " ");
        if (strncmp(text, choices, length) == 0 && text[length] == 0)
            return true;
    }
    return false;
}

static bool take(Parser *parser, const char *choices) {
    bool found = is_one_of(parser->at->text, choices);
    parser->at += found;
    return found;
}

static bool at_entry_end(const Parser *parser) { return parser->at == parser->end || is_one_of(parser->at->text, "."); }

static Word next_word(Parser *parser, const char *expected) {
    if (!at_entry_end(parser))
        return *parser->at++;
    fail_expecting(parser, expected);
    return *parser->end;
}

static bool at_number(const Parser *parser) {
    size_t digits = strspn(parser->at->text, "0123456789");
    return digits > 0 && digits <= LONGEST_NUMBER && parser->at->text[digits] == 0;
}

static int next_number(Parser *parser, const char *expected) {
    if (at_number(parser))
        return (int)strtol(parser->at++->text, NULL, 10);
    fail_expecting(parser, expected);
    return 0;
}

static bool at_clause(const Parser *parser);

static bool at_name(const Parser *parser) { return !at_entry_end(parser) && !at_clause(parser) && !at_number(parser); }

/* Clauses */

static const struct {
    const char *words;
    Usage usage;
} usages[] = {
    {"DISPLAY", USAGE_DISPLAY},
    {"DISPLAY-1 NATIONAL", USAGE_NATIONAL},
    {"PACKED-DECIMAL COMP-3 COMPUTATIONAL-3", USAGE_PACKED},
    {"BINARY COMP COMP-0 COMP-4 COMP-5 COMPUTATIONAL COMPUTATIONAL-0 COMPUTATIONAL-4 COMPUTATIONAL-5", USAGE_BINARY},
    {"COMP-X COMPUTATIONAL-X", USAGE_COMPACT_BINARY},
    {"COMP-1 COMPUTATIONAL-1", USAGE_FLOAT},
    {"COMP-2 COMPUTATIONAL-2", USAGE_DOUBLE},
    {"INDEX POINTER", USAGE_ADDRESS},
};

static Usage usage_named(const char *text) {
    for (size_t i = 0; i < COUNT_OF(usages); i++)
        if (is_one_of(text, usages[i].words))
            return usages[i].usage;
    return USAGE_UNSTATED;
}

static void read_usage(Parser *parser) {
    take(parser, "USAGE");
    take(parser, "IS");
    parser->item->usage = usage_named(parser->at->text);
    if (parser->item->usage == USAGE_UNSTATED)
        fail_expecting(parser, "a usage, such as DISPLAY, BINARY or COMP-3");
    else
        parser->at++;
}

static void read_picture(Parser *parser) {
    parser->at++;
    take(parser, "IS");
    Word picture = next_word(parser, "a picture");
    while (parser->at->text[0] == '(') /* X (10) */
        picture.text = pool_format(parser->pool, "%s%s", picture.text, parser->at++->text);
    const char *problem = picture_read(parser->pool, picture.text, &parser->item->picture);
    if (problem)
        fail(parser, picture.span, pool_format(parser->pool, "this picture is malformed: %s", problem));
    if (parser->item->has_picture)
        fail(parser, picture.span, "this item already has a picture; is a period missing?");
    parser->item->has_picture = true;
}

static void read_sign(Parser *parser) {
    take(parser, "SIGN");
    take(parser, "IS");
    parser->item->sign.place = is_one_of(parser->at->text, "LEADING") ? SIGN_LEADING : SIGN_TRAILING;
    if (!take(parser, "LEADING TRAILING"))
        fail_expecting(parser, "LEADING or TRAILING");
    parser->item->sign.separate = take(parser, "SEPARATE");
    take(parser, "CHARACTER");
}

static void read_occurs(Parser *parser) {
    Occurs *occurs = &parser->item->occurs;
    Span span = parser->at++->span;
    occurs->is_table = true;
    occurs->most = next_number(parser, "the number of occurrences");
    if (take(parser, "TO")) {
        occurs->least = occurs->most;
        occurs->most = next_number(parser, "the largest number of occurrences");
    }
    take(parser, "TIMES");
    if (occurs->most == 0 || occurs->most < occurs->least)
        fail(parser, span, "this table has room for no occurrence");
}

static void read_depending(Parser *parser) {
    Occurs *occurs = &parser->item->occurs;
    if (!occurs->is_table) {
        fail_expecting(parser, "OCCURS");
        return;
    }
    parser->at++;
    take(parser, "ON");
    occurs->counter_span = parser->at->span;
    do
        PUSH(parser->pool, occurs->counter_names, next_word(parser, "the name of a counter").text);
    while (take(parser, "OF IN"));
}

static void read_redefines(Parser *parser) {
    parser->at++;
    parser->item->redefines = next_word(parser, "the name of the item that is redefined");
}

static void read_blank_when_zero(Parser *parser) {
    parser->at++;
    take(parser, "WHEN");
    if (!take(parser, "ZERO ZEROS ZEROES"))
        fail_expecting(parser, "ZERO");
    parser->item->blank_when_zero = true;
}

static void read_synchronized(Parser *parser) {
    parser->at++;
    take(parser, "LEFT RIGHT");
    parser->item->synchronized = true;
}

static void skip_value(Parser *parser) {
    parser->at++;
    take(parser, "IS");
    take(parser, "ALL");
    do
        next_word(parser, "a value");
    while (take(parser, "&"));
}

static void skip_names(Parser *parser) {
    parser->at++;
    while (at_name(parser))
        parser->at++;
}

static void skip_word(Parser *parser) {
    parser->at++;
    take(parser, "RIGHT");
}

typedef void ClauseReader(Parser *parser);

static ClauseReader *clause_reader(const char *text) {
    static const struct {
        const char *words;
        ClauseReader *read;
    } clauses[] = {
        {"PIC PICTURE", read_picture},
        {"USAGE", read_usage},
        {"SIGN LEADING TRAILING", read_sign},
        {"OCCURS", read_occurs},
        {"DEPENDING", read_depending},
        {"REDEFINES", read_redefines},
        {"BLANK", read_blank_when_zero},
        {"SYNC SYNCHRONIZED SYNCHRONISED", read_synchronized},
        {"VALUE VALUES", skip_value},
        {"ASCENDING DESCENDING INDEXED", skip_names},
        {"IS JUST JUSTIFIED GLOBAL EXTERNAL VOLATILE", skip_word},
    };
    for (size_t i = 0; i < COUNT_OF(clauses); i++)
        if (is_one_of(text, clauses[i].words))
            return clauses[i].read;
    return usage_named(text) == USAGE_UNSTATED ? NULL : read_usage;
}

static bool at_clause(const Parser *parser) { return clause_reader(parser->at->text) != NULL; }

/* Entries */

static const char *text_since(const Parser *parser, const Word *first) {
    pads_buffer text = pool_buffer(parser->pool);
    for (const Word *word = first; word < parser->at; word++)
        pads_buffer_printf(&text, word == first ? "%s" : " %s", word->text);
    return pads_buffer_c_string(&text);
}

static void end_entry(Parser *parser) {
    if (!take(parser, "."))
        fail_expecting(parser, "a clause or the period that ends the entry");
}

/* An item goes under the nearest one before it that has a lower level. */
static void attach(Parser *parser, Item *item) {
    Item *parent = parser->item;
    while (parent->level >= item->level)
        parent = parent->parent;
    if (parent->has_picture)
        fail(parser, item->span, "this item lies under one with a picture, which cannot be a group");
    item->parent = parent;
    PUSH(parser->pool, parent->members, item);
    parser->item = item;
}

static void read_item(Parser *parser, const Word *first, int level) {
    Item *item = NEW(parser->pool, Item);
    *item = (Item){.level = level, .span = first->span};
    if (at_name(parser)) {
        item->span = parser->at->span;
        item->name = take(parser, "FILLER") ? NULL : parser->at++->text;
    }
    attach(parser, item);
    const Word *clauses = parser->at;
    while (at_clause(parser))
        clause_reader(parser->at->text)(parser);
    item->clauses = text_since(parser, clauses);
    end_entry(parser);
    for (const Word *word = first; word < parser->at; word++)
        EACH (comment, word->comments)
            PUSH(parser->pool, item->comments, *comment);
}

/* Conditions and other names for items take no storage. */
static void read_condition(Parser *parser, const Word *first) {
    while (!at_entry_end(parser) && !is_one_of(parser->at->text, "PIC PICTURE"))
        parser->at++;
    PUSH(parser->pool, parser->item->conditions, text_since(parser, first));
    if (!take(parser, "."))
        fail(parser, first->span, "this entry has no period at its end");
}

static void read_entry(Parser *parser) {
    const Word *first = parser->at;
    if (take(parser, "COPY")) {
        fail(parser, first->span, "COPY is not followed: put the other copybook's text in its place");
        return;
    }
    int level = next_number(parser, "a level number");
    if (level == CONDITION_LEVEL || level == RENAMES_LEVEL)
        read_condition(parser, first);
    else if (level == STANDALONE_LEVEL || (level >= 1 && level <= DEEPEST_LEVEL))
        read_item(parser, first, level == STANDALONE_LEVEL ? 1 : level);
    else
        fail(parser, first->span, "a level number must be 01 to 49, 66, 77 or 88");
}

Item *entries_read(Diagnostics *diagnostics, Words words) {
    Item *outermost = NEW(diagnostics->pool, Item);
    outermost->span = words.items[0].span;
    Parser parser = {diagnostics, diagnostics->pool, words.items, &words.items[words.count - 1], outermost};
    while (parser.at < parser.end)
        if (!take(&parser, "."))
            read_entry(&parser);
    if (!item_is_group(outermost))
        fail(&parser, outermost->span, "this copybook describes no data");
    return outermost;
}
