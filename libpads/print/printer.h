/* The printer walks a rule, a value and its descriptor together. It counts how often what it writes differs from what
 * the descriptor shows; a result with no such change is its input, and any other is parsed again and compared. */
#ifndef PADS_PRINT_PRINTER_H
#define PADS_PRINT_PRINTER_H

#include "parse/limits.h"

#include <pads/print.h>

/* A part of a value. Its address alone is also that of its first field. */
typedef struct pads_part {
    const pads_type *type;
    const void *value;
    pads_string text; /* of a substitute */
} pads_part;

/* What printing has come to, which a trial takes back. */
typedef struct pads_progress {
    size_t changes;
    size_t old_errors; /* that were printed as they stood, and may be found again */
    size_t open_line;  /* the output's length, plus 1, where a line end was spelt as the end of the input; or 0 */
    size_t substitutions;
} pads_progress;

struct pads_printer {
    const pads_description *description;
    pads_options options;
    const pads_form *form;
    pads_char code_page[256];

    pads_parser parser;   /* reads old text again, and results */
    pads_careful careful; /* evaluates expressions, and holds the variables of the type being printed */
    pads_arena arena;     /* for one call */
    pads_output out;
    pads_progress progress;
    const char *old_end;      /* the old text can be read up to here */
    bool probing;             /* the first change ends the walk, since the question is whether there is one */
    bool in_map;              /* this is the inner value of a Pmap */
    bool mid_byte;            /* old text was printed that may have ended within a byte */
    pads_buffer excused;      /* pads_part: those whose value was not printed, and need not read back */
    pads_buffer path, reason; /* of a refusal; the path is built backwards as the walk returns */

    /* The source being printed. */
    pads_spine spine;        /* as the records see it */
    pads_slot **levels;      /* the variables at each level of the spine */
    pads_buffer head;        /* its text */
    pads_buffer substitutes; /* pads_part */
    pads_progress in_head;
    uint64_t count;
    bool has_head, owes_line_end;
    bool has_ended_line; /* the last record was given a line end */
};

/* Appends a value. False if it is refused or, while probing, if it has changed. */
bool pads_print_rule(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);

/* The constructs that have files of their own. `pd` is NULL, or is of `rule` and has a value. */
bool pads_print_base(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);
bool pads_print_list(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);
bool pads_print_cell(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);
bool pads_print_views(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);
bool pads_print_lookahead(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);

/* Appends one of a rule's items, given the rule's value, and binds its variable. */
bool pads_print_item(pads_printer *printer, const pads_rule *rule, size_t index, const void *value,
                     const pads_pd *part);
/* Appends the items from `first` up to `end`, with the old text from `*at` on that lies before each. */
bool pads_print_items(pads_printer *printer, const pads_rule *rule, size_t first, size_t end, const void *value,
                      const pads_pd *pd, const char **at);
/* Appends what has no value to print from: a separator or an omitted part. */
bool pads_print_unvalued(pads_printer *printer, const pads_rule *rule);

/* Appends old text that is no part of a value, if `begin` is before `end`. */
void pads_put_old(pads_printer *printer, const char *begin, const char *end);

/* Whether a value prints as its descriptor's text. It leaves no trace but the variables that it binds. */
bool pads_is_unchanged(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);
/* Whether a value is as the parser leaves a part that did not parse. */
bool pads_is_zero(const pads_type *type, const void *value);

/* Evaluates, or refuses. */
bool pads_printer_evaluate(pads_printer *printer, const pads_expression *expression, void *result);
const pads_arg *pads_printer_arguments(pads_printer *printer, const pads_rule *rule, pads_arg room[PADS_MAX_ARGS]);

/* Parses all of `text` without recovery, with the variables at hand. Returns the value, or NULL. */
const void *pads_printer_read(pads_printer *printer, const pads_rule *rule, pads_string text, pads_pd *pd);

static inline bool pads_note_change(pads_printer *printer) {
    printer->progress.changes++;
    return !printer->probing;
}

static inline void pads_excuse(pads_printer *printer, const pads_type *type, const void *value) {
    pads_buffer_append(&printer->excused, &(pads_part){.type = type, .value = value}, sizeof(pads_part));
}

/* The value of an item that is stored, given its rule's. */
static inline const void *pads_item_value(const pads_rule *rule, const pads_item *item, const void *value) {
    bool is_member = item->member >= 0 && item->rule->type->kind != PADS_UNIT;
    return is_member ? pads_member_value(&rule->type->members[item->member], value) : value;
}

static inline const pads_pd *pads_part_of(const pads_pd *pd, size_t index) {
    return pd && index < pd->count ? &pd->parts[index] : NULL;
}

static inline pads_string pads_printed_from(const pads_printer *printer, size_t start) {
    const pads_buffer *bytes = printer->out.bytes;
    return bytes->length > start ? (pads_string){bytes->data + start, bytes->length - start} : pads_string_of("");
}

const pads_part *pads_find_part(const pads_buffer *parts, const pads_type *type, const void *value);

/* refusal.c. Each returns false. */
bool pads_printer_refuse(pads_printer *printer, const char *format, ...) PADS_PRINTF(2, 3);
bool pads_refused_in_item(pads_printer *printer, const pads_rule *rule, const pads_item *item);
bool pads_refused_in_element(pads_printer *printer, size_t index);

/* check.c. Whether `read`, which was parsed from the printed `value`, is the same; otherwise it refuses. */
bool pads_reads_back(pads_printer *printer, const pads_rule *rule, const void *value, const void *read);
bool pads_item_reads_back(pads_printer *printer, const pads_rule *rule, size_t index, const void *value,
                          const void *read);
/* Whether the result's descriptor has no more errors than were kept of `old`; otherwise it refuses. */
bool pads_has_no_new_error(pads_printer *printer, const pads_pd *old, const pads_pd *result);

/* printer.c. Each public function does its work between these two. `variables` are copied. */
void pads_begin_printing(pads_printer *printer, pads_buffer *out, const pads_slot *variables, size_t count);
/* Takes back what follows `start`, and explains, unless all went well. */
bool pads_end_printing(pads_printer *printer, bool printed, size_t start, pads_error *error);
/* Prints a whole value, and spells out a line end that no longer ends the input. */
bool pads_print_whole(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd);
/* Ends the text of a window or of a whole value, in which `open_line` was 0 at first. */
void pads_close_line(pads_printer *printer);

#endif
