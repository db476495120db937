/* The SQL that goes with shredded tables. Their names are letters, digits and underscores, and are always quoted. */
#include "csv.h"

static void put_keys(pads_buffer *out, const layout *plan, const table *owner) {
    const char *key = owner->root ? owner->root->columns->name : NULL;
    if (owner->root)
        pads_buffer_printf(out, ",\n  PRIMARY KEY (\"%s\"%s)", key, owner->root == owner ? "" : ", \"_id\"");
    if (has_parent_key(owner))
        pads_buffer_printf(out, ",\n  FOREIGN KEY (\"%s\", \"_parent\") REFERENCES \"%s\"", key, owner->parent->name);
    else if (owner->root && owner->root != owner)
        pads_buffer_printf(out, ",\n  FOREIGN KEY (\"%s\") REFERENCES \"%s\"", key, owner->root->name);
    else if (owner != plan->sources)
        pads_buffer_printf(out, ",\n  FOREIGN KEY (\"_source\") REFERENCES \"%s\"", plan->sources->name);
}

void pads_csv_put_schema(pads_buffer *out, const layout *plan) {
    pads_buffer_put(out, "-- Shredded PADS records, layout 1. Each table's rows are in the CSV file of its name.\n");
    for (const table *each = plan->tables; each; each = each->next) {
        pads_buffer_put_byte(out, '\n');
        if (*each->path)
            pads_buffer_printf(out, "-- %s\n", each->path);
        pads_buffer_printf(out, "CREATE TABLE \"%s\" (", each->name);
        for (const column *cell = each->columns; cell; cell = cell->next)
            pads_buffer_printf(out, "%s\n  \"%s\" %s%s", cell == each->columns ? "" : ",", cell->name, cell->sql_type,
                               cell->nullable ? "" : " NOT NULL");
        put_keys(out, plan, each);
        pads_buffer_put(out, "\n);\n");
    }
}

/* SQLite imports an empty cell as the empty string. */
static void put_null_repair(pads_buffer *out, const table *owner) {
    size_t count = 0;
    for (const column *cell = owner->columns; cell; cell = cell->next) {
        if (!cell->nullable)
            continue;
        if (!count++)
            pads_buffer_printf(out, "UPDATE \"%s\" SET", owner->name);
        pads_buffer_printf(out, "%s\n  \"%s\" = NULLIF(\"%s\", '')", count > 1 ? "," : "", cell->name, cell->name);
    }
    pads_buffer_put(out, count ? ";\n" : "");
}

void pads_csv_put_sqlite_script(pads_buffer *out, const layout *plan) {
    pads_buffer_put(out, "-- In this folder: sqlite3 DATABASE < load-sqlite.sql\n.bail on\nBEGIN;\n.read schema.sql\n");
    for (const table *each = plan->tables; each; each = each->next) {
        pads_buffer_printf(out, ".import --csv --skip 1 %s.csv %s\n", each->name, each->name);
        put_null_repair(out, each);
    }
    pads_buffer_put(out, "COMMIT;\n");
}

/* psql ends its input at a line that is a backslash and a dot, even within quotes. So sed closes the quotes around
 * those two characters, which PostgreSQL reads as the same value. */
void pads_csv_put_postgresql_script(pads_buffer *out, const layout *plan) {
    pads_buffer_put(out, "-- In this folder: psql DATABASE -f load-postgresql.sql\n\\set ON_ERROR_STOP on\nBEGIN;\n"
                         "\\i schema.sql\n");
    for (const table *each = plan->tables; each; each = each->next)
        pads_buffer_printf(out,
                           "\\copy \"%s\" FROM PROGRAM 'sed ''s/^\\\\[.]/\"&\"/'' %s.csv' "
                           "(FORMAT csv, HEADER, ENCODING 'UTF8')\n",
                           each->name, each->name);
    pads_buffer_put(out, "COMMIT;\n");
}
