/* SQL names: lower case, since SQLite ignores case, and short, since PostgreSQL keeps 63 bytes. */
#include "csv.h"

#include <stdio.h>

enum { LONGEST_STEM = 48, NAME_ROOM = 64 };

/* A long name keeps its end, which says most. */
static void make_stem(char stem[static NAME_ROOM], const char *wanted) {
    size_t length = 0;
    for (const char *at = wanted; *at; at++) {
        char letter = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at == '.' || *at == '\'' ? '_' : *at);
        if (letter == '[' || letter == ']' || (*at == '.' && !length))
            continue;
        if (length == LONGEST_STEM)
            memmove(stem, stem + 1, --length);
        stem[length++] = letter;
    }
    stem[length] = '\0';
}

static bool is_table(const void *scope, const char *name) {
    size_t length = strlen(name);
    for (const table *each = ((const layout *)scope)->tables; each; each = each->next)
        if (strcmp(each->name, name) == 0)
            return true;
    /* PostgreSQL names each table's index so. */
    return length >= strlen("_pkey") && strcmp(name + length - strlen("_pkey"), "_pkey") == 0;
}

static bool is_column(const void *scope, const char *name) {
    static const char *const hidden[] = {"tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"};
    for (size_t i = 0; i < sizeof hidden / sizeof *hidden; i++)
        if (strcmp(hidden[i], name) == 0)
            return true;
    for (const column *each = ((const table *)scope)->columns; each; each = each->next)
        if (strcmp(each->name, name) == 0)
            return true;
    return false;
}

static const char *make_unique(layout *plan, const char *prefix, const char *stem,
                               bool (*is_taken)(const void *scope, const char *name), const void *scope) {
    char name[2 * NAME_ROOM];
    int length = snprintf(name, sizeof name, "%s%s", prefix, stem);
    for (unsigned number = 2; is_taken(scope, name); number++)
        snprintf(name + length, sizeof name - (size_t)length, "_%u", number);
    return pads_arena_copy(&plan->arena, name, strlen(name) + 1);
}

const char *pads_csv_table_name(layout *plan, const char *wanted) {
    char stem[NAME_ROOM];
    make_stem(stem, wanted);
    bool is_reserved = strncmp(stem, "sqlite_", strlen("sqlite_")) == 0 || strncmp(stem, "pg_", strlen("pg_")) == 0;
    return make_unique(plan, is_reserved ? "_" : "", *stem ? stem : "items", is_table, plan);
}

const char *pads_csv_column_name(layout *plan, const table *owner, const char *wanted) {
    char stem[NAME_ROOM];
    make_stem(stem, wanted);
    return make_unique(plan, "", *stem ? stem : "value", is_column, owner);
}
