/* Planning the tables and their columns. */
#include "csv.h"

/* A row of PostgreSQL holds some 8,000 bytes, of which a cell may take 24. Further fields get a table of their own.
 * The other limit keeps types that double at each level from taking all memory. */
enum { FULL_TABLE = 300, MOST_STEPS = 200000 };

/* A value being planned, within those above it. */
typedef struct site {
    const struct site *above;
    const pads_type *type;
    const char *path;
    table *owner;    /* which gets its cells */
    table *recursed; /* the table of its type, if that is recursive */
    bool nullable;
    const size_t *to_records; /* unless NULL, the `levels` members that lead from here to the list of records */
    size_t levels;
} site;

typedef struct {
    layout *plan;
    size_t step_count;
} planner;

static void *checked(planner *at, const void *memory) {
    if (!memory)
        pads_worker_fail(at->plan->emit.worker, "out of memory");
    return (void *)memory;
}

static bool has_failed(const planner *at) { return pads_worker_failed(at->plan->emit.worker); }

static void add_column(planner *at, table *owner, const char *name, const char *sql_type, bool nullable) {
    layout *plan = at->plan;
    column *added = checked(at, pads_arena_zeroed(&plan->arena, sizeof *added));
    name = checked(at, plan->shredded ? pads_csv_column_name(plan, owner, name) : *name ? name : "value");
    if (has_failed(at))
        return;
    *added = (column){name, sql_type, nullable, NULL};
    *owner->last_column = added;
    owner->last_column = &added->next;
    owner->column_count++;
}

static void add_cell(planner *at, const site *here, const char *sql_type) {
    add_column(at, here->owner, here->path + strlen(here->owner->path), sql_type, here->nullable);
}

static table *add_table(planner *at, const char *name, const char *path) {
    layout *plan = at->plan;
    table *added = checked(at, pads_arena_zeroed(&plan->arena, sizeof *added));
    name = checked(at, pads_csv_table_name(plan, name));
    if (has_failed(at))
        return NULL;
    *added = (table){.name = name, .path = path, .last_column = &added->columns};
    table **last = &plan->tables;
    while (*last)
        last = &(*last)->next;
    return *last = added;
}

static table *add_child(planner *at, const site *here, const table *parent, bool is_list) {
    const table *root = here->owner->root;
    const char *type_name = here->type->name ? here->type->name : "";
    table *added = add_table(at, parent || *here->path ? here->path : type_name, here->path);
    if (!added)
        return NULL;
    added->root = root;
    added->parent = parent;
    added->is_list = is_list;
    add_column(at, added, root->columns->name, "BIGINT", false);
    add_column(at, added, "_id", "BIGINT", false);
    if (has_parent_key(added))
        add_column(at, added, "_parent", "BIGINT", false);
    if (is_list)
        add_column(at, added, "_index", "BIGINT", false);
    return has_failed(at) ? NULL : added;
}

static step *add_step(planner *at, action what, const pads_member *member) {
    if (++at->step_count > MOST_STEPS)
        pads_worker_fail(at->plan->emit.worker, "a record has over %d places, too many for columns", MOST_STEPS);
    step *added = checked(at, pads_arena_zeroed(&at->plan->arena, sizeof *added));
    if (has_failed(at))
        return NULL;
    *added = (step){.action = what, .member = *member, .older = at->plan->steps};
    return at->plan->steps = added;
}

static const char *sql_type_of(const pads_type *type) {
    static const char *const types[PADS_RECORD] = {
        [PADS_BOOL] = "BOOLEAN",     [PADS_CHAR] = "TEXT",   [PADS_FLOAT] = "DOUBLE PRECISION",
        [PADS_DECIMAL] = "NUMERIC",  [PADS_STRING] = "TEXT", [PADS_BYTES] = "TEXT",
        [PADS_TIMESTAMP] = "BIGINT", [PADS_DATE] = "DATE",   [PADS_DATETIME] = "TIMESTAMP WITH TIME ZONE"};
    bool fits = type->kind == PADS_INT ? type->size <= sizeof(int64_t) : type->size < sizeof(int64_t);
    return types[type->kind] ? types[type->kind] : fits ? "BIGINT" : "NUMERIC";
}

static site descend(planner *at, const site *here, size_t index) {
    const pads_member *member = &here->type->members[index];
    site below = {here, member->type, here->path, here->owner, NULL, here->nullable, NULL, 0};
    if (here->levels && *here->to_records == index) {
        below.to_records = here->to_records + 1;
        below.levels = here->levels - 1;
    }
    if (here->type->kind == PADS_OPTION)
        return below;
    const char *name = member->name ? member->name : "[]";
    char *path = checked(at, pads_arena_allocate(&at->plan->arena, strlen(here->path) + strlen(name) + 2));
    if (path) {
        stpcpy(stpcpy(stpcpy(path, here->path), member->name && *here->path ? "." : ""), name);
        below.path = path;
    }
    return below;
}

static step *plan_value(planner *at, site here, const pads_member *member);
static step *plan_fields(planner *at, const site *here, const pads_member *member, size_t from);

static pads_member itself(const site *here) { return (pads_member){.type = here->type}; }

/* Moves a site into a new table, and returns the step that adds the rows to it. */
static step *move_out(planner *at, site *here, action what, const pads_member *member) {
    step *adding = add_step(at, what, member);
    table *target = adding ? add_child(at, here, what == ADD_LINKED_ROW ? NULL : here->owner, what == ADD_ROWS) : NULL;
    if (!target)
        return NULL;
    adding->target = here->owner = target;
    here->nullable = false;
    return adding;
}

static step *plan_child(planner *at, site here, action what, const pads_member *member) {
    step *adding = move_out(at, &here, what, member);
    pads_member whole = itself(&here);
    if (adding)
        adding->target->fill = plan_value(at, here, &whole);
    return adding;
}

static step *plan_overflow(planner *at, site here, size_t from) {
    pads_member whole = itself(&here);
    step *adding = move_out(at, &here, ADD_ROW, &whole);
    if (adding)
        adding->target->fill = plan_fields(at, &here, &whole, from);
    return adding;
}

static step *plan_fields(planner *at, const site *here, const pads_member *member, size_t from) {
    step *fields = add_step(at, WRITE_FIELDS, member), **last = fields ? &fields->parts : NULL;
    for (size_t i = from; last && i < here->type->member_count; i++) {
        if (at->plan->shredded && here->owner->column_count >= FULL_TABLE) {
            *last = plan_overflow(at, *here, i);
            break;
        }
        *last = plan_value(at, descend(at, here, i), &here->type->members[i]);
        last = *last ? &(*last)->next : NULL;
    }
    return fields;
}

static step *plan_choice(planner *at, const site *here, const pads_member *member) {
    step *choice = add_step(at, WRITE_CHOICE, member), **last = choice ? &choice->parts : NULL;
    add_cell(at, here, "TEXT");
    for (size_t i = 0; last && i < here->type->member_count; i++) {
        const pads_member *constructor = &here->type->members[i];
        site below = descend(at, here, i);
        below.nullable = true;
        bool has_table = at->plan->shredded && below.type->kind != PADS_UNIT;
        *last = has_table ? plan_child(at, below, ADD_ROW, constructor) : plan_value(at, below, constructor);
        last = *last ? &(*last)->next : NULL;
    }
    return choice;
}

/* Where the value's own cells could all be empty, one more says whether it is there. */
static step *plan_option(planner *at, const site *here, const pads_member *member) {
    step *option = add_step(at, WRITE_OPTION, member);
    if (!option)
        return NULL;
    site below = descend(at, here, 0);
    pads_kind kind = below.type->kind;
    below.nullable = true;
    option->is_flagged =
        kind == PADS_UNIT || kind == PADS_RECORD || kind == PADS_TUPLE || (kind == PADS_LIST && at->plan->shredded);
    if (option->is_flagged)
        add_cell(at, here, "BOOLEAN");
    option->parts = plan_value(at, below, here->type->members);
    return option;
}

static step *plan_json(planner *at, const site *here, const pads_member *member) {
    step *cell = add_step(at, WRITE_JSON, member);
    add_cell(at, here, "TEXT");
    if (cell)
        cell->json = checked(at, pads_walker_new(here->type, &pads_json_hooks, &at->plan->emit, NULL));
    return cell;
}

static step *plan_kind(planner *at, const site *here, const pads_member *member) {
    switch (here->type->kind) {
    case PADS_UNIT:
    case PADS_RECORD:
    case PADS_TUPLE:
        return plan_fields(at, here, member, 0);
    case PADS_DATATYPE:
        return plan_choice(at, here, member);
    case PADS_OPTION:
        return here->type->members->type->kind == PADS_OPTION ? plan_json(at, here, member)
                                                              : plan_option(at, here, member);
    case PADS_LIST:
        if (here->to_records)
            return add_step(at, WRITE_FIELDS, member);
        return at->plan->shredded ? plan_child(at, descend(at, here, 0), ADD_ROWS, member)
                                  : plan_json(at, here, member);
    default:
        add_cell(at, here, sql_type_of(here->type));
        return add_step(at, WRITE_SCALAR, member);
    }
}

static bool was_seen(pads_buffer *seen, const pads_type *type) {
    for (size_t at = 0; at < seen->length; at += sizeof(const pads_type *))
        if (memcmp(seen->data + at, (const void *)&type, sizeof(const pads_type *)) == 0)
            return true;
    pads_buffer_append(seen, (const void *)&type, sizeof(const pads_type *));
    return seen->failed;
}

/* Whether the type of `here` lies in `type`, other than within a recursive type that has its table already. */
static bool reaches(const site *here, const pads_type *type, pads_buffer *seen) {
    for (const site *above = here->above; above; above = above->above)
        if (above->recursed && above->type == type)
            return false;
    for (size_t i = 0; i < type->member_count; i++) {
        const pads_type *part = type->members[i].type;
        if (part == here->type || (part->member_count && !was_seen(seen, part) && reaches(here, part, seen)))
            return true;
    }
    return false;
}

static bool is_recursive(planner *at, const site *here) {
    pads_buffer seen = {0};
    bool found = !here->to_records && reaches(here, here->type, &seen);
    checked(at, seen.failed ? NULL : &seen);
    pads_buffer_release(&seen);
    return found;
}

/* A recursive type has one table for all its levels, and each place where it stands has a row's `_id`. */
static step *plan_recursion(planner *at, site here, const pads_member *member, const site *first) {
    add_cell(at, &here, "BIGINT");
    step *link = first ? add_step(at, ADD_LINKED_ROW, member) : move_out(at, &here, ADD_LINKED_ROW, member);
    if (link && first) {
        link->target = first->recursed;
    } else if (link) {
        pads_member whole = itself(&here);
        here.recursed = link->target;
        link->target->fill = plan_kind(at, &here, &whole);
    }
    return link;
}

static step *plan_value(planner *at, site here, const pads_member *member) {
    const site *first = here.above;
    while (first && (first->type != here.type || first->to_records))
        first = first->above;
    size_t columns = here.owner->column_count;
    step *planned;
    if (at->plan->shredded && (first || is_recursive(at, &here)))
        planned = plan_recursion(at, here, member, first);
    else
        planned = first ? plan_json(at, &here, member) : plan_kind(at, &here, member);
    if (planned)
        planned->width = here.owner->column_count - columns;
    return planned;
}

static void plan_root(planner *at, table *root, site top) {
    pads_member whole = itself(&top);
    top.path = "";
    top.owner = root;
    root->root = root;
    root->fill = has_failed(at) ? NULL : plan_value(at, top, &whole);
}

static void plan_errors(planner *at, table *errors) {
    static const column columns[] = {
        {"_source", "BIGINT", false, NULL}, {"_record", "BIGINT", true, NULL}, {"line", "BIGINT", true, NULL},
        {"column", "BIGINT", true, NULL},   {"offset", "BIGINT", false, NULL}, {"path", "TEXT", false, NULL},
        {"code", "TEXT", false, NULL},      {"message", "TEXT", false, NULL},  {"raw", "TEXT", true, NULL}};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++)
        add_column(at, errors, columns[i].name, columns[i].sql_type, columns[i].nullable);
}

static void plan_sources(planner *at, table *sources, const pads_description *description) {
    static const pads_type no_fields = {.kind = PADS_UNIT};
    static const size_t here[1];
    add_column(at, sources, "_source", "BIGINT", false);
    add_column(at, sources, "_file", "TEXT", false);
    plan_root(at, sources,
              (site){.type = description->has_list ? description->root : &no_fields,
                     .nullable = true,
                     .to_records = description->records_depth ? description->records_path : here,
                     .levels = description->records_depth});
}

void pads_csv_plan(layout *plan, pads_worker *worker, bool shredded) {
    *plan = (layout){.emit = {.worker = worker, .out = &plan->json},
                     .shredded = shredded,
                     .inert = pads_worker_flag(worker, "spreadsheet") != NULL};
    planner at = {plan, 0};
    plan->sources = shredded ? add_table(&at, "sources", "") : NULL;
    plan->errors = shredded ? add_table(&at, "errors", "") : NULL;
    plan->records = add_table(&at, "records", "");
    if (has_failed(&at))
        return;
    if (shredded) {
        add_column(&at, plan->records, "_record", "BIGINT", false);
        add_column(&at, plan->records, "_source", "BIGINT", false);
        plan_errors(&at, plan->errors);
    }
    plan_root(&at, plan->records, (site){.type = worker->description->record});
    if (shredded)
        plan_sources(&at, plan->sources, worker->description);
}

void pads_csv_release(layout *plan) {
    for (step *each = plan->steps; each; each = each->older)
        pads_walker_free(each->json);
    for (table *each = plan->tables; each; each = each->next)
        pads_buffer_release(&each->rows);
    pads_buffer_release(&plan->json);
    pads_buffer_release(&plan->pending);
    pads_emit_release(&plan->emit);
    pads_arena_release(&plan->arena);
}
