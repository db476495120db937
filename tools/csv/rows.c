/* Writing cells as RFC 4180 has them. An empty cell holds nothing, and `""` the empty string. */
#include "csv.h"

#include <stdlib.h>

static const int64_t start_of_year_one = -62135596800;

/* A row that is made once the present one has ended, since both may belong to one table. */
typedef struct {
    table *owner;
    const void *value;
    uint64_t parent, index;
} pending_row;

/* A row being made. Its `_id` counts the rows that were pending before it; that of a root is 0. */
typedef struct {
    layout *plan;
    pads_buffer *cells;
    uint64_t id;
} row;

void pads_csv_put_number(pads_buffer *cells, uint64_t number) {
    char *to = pads_buffer_reserve(cells, PADS_FORMAT_ROOM + 1);
    if (!to)
        return;
    to = pads_format_uint64(to, number);
    *to++ = ',';
    pads_buffer_advance(cells, to);
}

void pads_csv_end_row(pads_buffer *cells) {
    drop_last_comma(cells);
    pads_buffer_put_byte(cells, '\n');
}

/* A signed number is only a number. */
static bool is_formula(pads_string text) {
    char first = text.length > 1 ? *text.data : '\0';
    if (first != '+' && first != '-')
        return first == '=' || first == '@' || first == '\t' || first == '\r';
    for (size_t i = 1; i < text.length; i++)
        if ((text.data[i] < '0' || text.data[i] > '9') && text.data[i] != '.')
            return true;
    return false;
}

static void warn_once(layout *plan, bool *warned, const char *message) {
    if (!*warned)
        pads_worker_warn(plan->emit.worker, message);
    *warned = true;
}

static void put_quoted(layout *plan, pads_buffer *cells, pads_string text, bool defused) {
    pads_buffer_put(cells, defused ? "\"'" : "\"");
    for (const char *at = text.data, *end = text.length ? at + text.length : at; at != end;) {
        const char *run = at;
        while (at < end && (signed char)*at > 0 && *at != '"')
            at++;
        pads_buffer_append(cells, run, (size_t)(at - run));
        if (at < end && *at == '"') {
            pads_buffer_put(cells, "\"\"");
            at++;
        } else if (at < end && !*at && plan->shredded) {
            warn_once(plan, &plan->warned_of_nul, "SQL text cannot hold a NUL, so U+2400 was written for it");
            pads_buffer_put(cells, "\xE2\x90\x80");
            at++;
        } else if (at < end) {
            at = pads_emit_unicode(&plan->emit, cells, at, end);
        }
    }
    pads_buffer_put(cells, "\",");
}

void pads_csv_put_text(layout *plan, pads_buffer *cells, pads_string text) {
    bool runs = is_formula(text), defused = runs && plan->inert;
    if (runs && !defused)
        warn_once(plan, &plan->warned_of_formulas,
                  "a spreadsheet would run some cells as formulas; --spreadsheet makes them inert");
    char *to = text.length && !defused ? pads_buffer_reserve(cells, text.length + PLAIN_ROOM) : NULL;
    if (to && copy_if_plain(to, text, plan->emit.readable, ",\"\\")) {
        to[text.length] = ',';
        cells->length += text.length + 1;
    } else {
        put_quoted(plan, cells, text, defused);
    }
}

void pads_csv_put_header(pads_buffer *out, const table *owner) {
    for (const column *each = owner->columns; each; each = each->next)
        pads_buffer_printf(out, "%s,", each->name);
    pads_csv_end_row(out);
}

/* SQL has no year 0. */
static void put_ancient_time(pads_buffer *cells, pads_kind kind, pads_time time) {
    char text[PADS_FORMAT_ROOM + 1], *rest;
    *(kind == PADS_DATE ? pads_format_date(text, time) : pads_format_datetime(text, time)) = '\0';
    long long year = strtoll(text, &rest, 10);
    pads_buffer_printf(cells, "%04lld%s BC", 1 - year, rest);
}

static void put_scalar(const row *at, const pads_type *type, const void *value) {
    char room[PADS_FORMAT_ROOM];
    bool is_time = type->kind == PADS_DATE || type->kind == PADS_DATETIME;
    if (type->kind == PADS_STRING || type->kind == PADS_CHAR ||
        (type->kind == PADS_BYTES && !((const pads_bytes *)value)->length)) {
        pads_csv_put_text(at->plan, at->cells, text_of(type, value, room));
        return;
    }
    if (is_time && at->plan->shredded && ((const pads_time *)value)->seconds < start_of_year_one)
        put_ancient_time(at->cells, type->kind, *(const pads_time *)value);
    else
        pads_put_scalar(at->cells, type, value);
    pads_buffer_put_byte(at->cells, ',');
}

static void put_json(const row *at, pads_walker *walker, const void *value) {
    pads_buffer *json = &at->plan->json;
    json->length = 0;
    at->cells->failed |= !pads_walk(walker, value, NULL) || json->failed;
    put_quoted(at->plan, at->cells, pads_buffer_string(json), false);
}

/* Returns the row's `_id`. */
static uint64_t add_row(const row *at, table *owner, const void *value, uint64_t index) {
    pads_buffer *pending = &at->plan->pending;
    pads_buffer_append(pending, &(pending_row){owner, value, at->id, index}, sizeof(pending_row));
    return pending->length / sizeof(pending_row);
}

static void add_rows(const row *at, const step *how, pads_list list) {
    size_t size = how->member.type->members->type->size;
    for (size_t i = 0; i < list.length; i++)
        add_row(at, how->target, (const char *)list.items + i * size, i);
}

static void fill(const row *at, const step *how, const void *owner);

static void fill_if(const row *at, bool is_there, const step *how, const void *owner) {
    if (is_there)
        fill(at, how, owner);
    else
        pads_buffer_repeat(at->cells, ',', how->width);
}

static void fill_choice(const row *at, const step *how, const void *value) {
    uint32_t tag = pads_datatype_tag(value), index = 0;
    pads_buffer_put(at->cells, how->member.type->members[tag].name);
    pads_buffer_put_byte(at->cells, ',');
    for (const step *part = how->parts; part; part = part->next)
        fill_if(at, index++ == tag, part, value);
}

static void fill(const row *at, const step *how, const void *owner) {
    const void *value = pads_member_value(&how->member, owner);
    switch (how->action) {
    case WRITE_SCALAR:
        put_scalar(at, how->member.type, value);
        break;
    case WRITE_JSON:
        put_json(at, how->json, value);
        break;
    case WRITE_FIELDS:
        for (const step *part = how->parts; part; part = part->next)
            fill(at, part, value);
        break;
    case WRITE_OPTION:
        if (how->is_flagged)
            pads_buffer_put(at->cells, pads_option_present(value) ? "true," : "false,");
        fill_if(at, pads_option_present(value), how->parts, value);
        break;
    case WRITE_CHOICE:
        fill_choice(at, how, value);
        break;
    case ADD_ROW:
        add_row(at, how->target, value, 0);
        break;
    case ADD_ROWS:
        add_rows(at, how, pads_list_of(value));
        break;
    case ADD_LINKED_ROW:
        pads_csv_put_number(at->cells, add_row(at, how->target, value, 0));
        break;
    }
}

static void make_row(layout *plan, const pending_row *wanted, uint64_t key, uint64_t id) {
    table *owner = wanted->owner;
    pads_buffer *cells = &owner->rows;
    pads_csv_put_number(cells, key);
    pads_csv_put_number(cells, id);
    if (has_parent_key(owner))
        pads_csv_put_number(cells, wanted->parent);
    if (owner->is_list)
        pads_csv_put_number(cells, wanted->index);
    fill(&(row){plan, cells, id}, owner->fill, wanted->value);
    pads_csv_end_row(cells);
}

void pads_csv_put_value(layout *plan, table *root, pads_buffer *cells, uint64_t key, const void *value) {
    const pads_batch *batch = plan->emit.worker->batch;
    plan->emit.readable = batch ? batch->text : (pads_string){NULL, 0};
    plan->pending.length = 0;
    fill_if(&(row){plan, cells, 0}, value != NULL, root->fill, value);
    pads_csv_end_row(cells);
    for (size_t made = 0; made < plan->pending.length / sizeof(pending_row); made++) {
        pending_row wanted;
        memcpy(&wanted, plan->pending.data + made * sizeof wanted, sizeof wanted);
        make_row(plan, &wanted, key, made + 1);
    }
    cells->failed |= plan->pending.failed;
    plan->emit.readable.length = 0;
}
