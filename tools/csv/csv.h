/* Values as rows. A layout, planned once from the types, says which tables there are and what fills each column. */
#ifndef TOOLS_CSV_CSV_H
#define TOOLS_CSV_CSV_H

#include "json/json.h"

typedef struct column {
    const char *name;
    const char *sql_type;
    bool nullable;
    struct column *next;
} column;

/* Its keys come first: that of its root, then those of `_id`, `_parent` and `_index` that it has. */
typedef struct table {
    const char *name;
    const char *path;           /* of its rows' values */
    const struct table *root;   /* which has a row for each record, or each input; NULL for the errors */
    const struct table *parent; /* NULL for a root and for a recursive type, whose rows are referred to by `_id` */
    bool is_list;
    column *columns, **last_column;
    size_t column_count;
    struct step *fill;
    pads_buffer rows; /* not yet written */
    pads_sink *sink;
    struct table *next; /* a parent comes before its children */
} table;

/* The rows of a root are known by its key alone. */
static inline bool has_parent_key(const table *child) { return child->parent && child->parent != child->root; }

typedef enum {
    WRITE_SCALAR,
    WRITE_JSON,
    WRITE_FIELDS,   /* each of `parts` */
    WRITE_OPTION,   /* `true` or `false` if `is_flagged`, then `parts` or empty cells */
    WRITE_CHOICE,   /* the constructor's name, then its one of `parts`, and empty cells for the others */
    ADD_ROW,        /* to `target` */
    ADD_ROWS,       /* to `target`, for each element */
    ADD_LINKED_ROW, /* to `target`, with its `_id` in a cell */
} action;

typedef struct step {
    action action;
    pads_member member; /* where its value lies in the value of the step above */
    size_t width;       /* in cells */
    bool is_flagged;
    table *target;
    pads_walker *json;
    struct step *parts, *next;
    struct step *older; /* of all the layout's steps */
} step;

typedef struct {
    emitter emit; /* writes the JSON cells into `json` */
    pads_buffer json;
    pads_arena arena;
    bool shredded, inert;
    table *tables, *errors, *sources, *records; /* a wide layout has only `records` */
    step *steps;
    pads_buffer pending; /* of rows that are still to be made */
    bool warned_of_formulas, warned_of_nul;
} layout;

/* layout.c: a failure ends the run. */
void pads_csv_plan(layout *plan, pads_worker *worker, bool shredded);
void pads_csv_release(layout *plan);

/* names.c: a name that SQLite and PostgreSQL both accept and that no other has. NULL if memory ran out. */
const char *pads_csv_table_name(layout *plan, const char *wanted);
const char *pads_csv_column_name(layout *plan, const table *owner, const char *wanted);

/* rows.c: a comma follows each cell, until the row is ended. */
void pads_csv_put_number(pads_buffer *cells, uint64_t number);
void pads_csv_put_text(layout *plan, pads_buffer *cells, pads_string text);
void pads_csv_end_row(pads_buffer *cells);
void pads_csv_put_header(pads_buffer *out, const table *owner);
/* Ends the row of a root, whose own keys are in `cells`, and adds the rows that depend on it. `value` is good, or
 * NULL for empty cells. */
void pads_csv_put_value(layout *plan, table *root, pads_buffer *cells, uint64_t key, const void *value);

/* sql.c */
void pads_csv_put_schema(pads_buffer *out, const layout *plan);
void pads_csv_put_sqlite_script(pads_buffer *out, const layout *plan);
void pads_csv_put_postgresql_script(pads_buffer *out, const layout *plan);

/* shred.c */
extern const pads_tool pads_csv_shredder;

#endif
