/* The errors in a descriptor, in words. */
#include "parse/descriptor.h"

#include <pads/text.h>

enum { LONGEST_FOUND = 24, LONGEST_TEXT = 48, LONGEST_CODE = 120 };

static void put_quoted(pads_buffer *message, pads_string text, size_t limit) {
    pads_buffer_put_byte(message, '"');
    pads_put_escaped(message, text, '"', limit);
    pads_buffer_put_byte(message, '"');
}

static void put_found(pads_buffer *message, const pads_fault *fault) {
    const char *end = fault->at;
    while (end < fault->limit && (fault->is_binary || (*end != '\n' && *end != '\r')))
        end++;
    if (end > fault->at)
        put_quoted(message, pads_string_between(fault->at, end), LONGEST_FOUND);
    else
        pads_buffer_printf(message, "the end of %s",
                           end < fault->limit ? "the line"
                           : fault->window    ? fault->window
                                              : "the input");
}

/* A description's own text, which is shown as it was written. */
static void put_code(pads_buffer *message, pads_string code) {
    bool is_plain = code.length <= LONGEST_CODE && pads_utf8_is_valid(code);
    for (size_t i = 0; is_plain && i < code.length; i++)
        is_plain = (unsigned char)code.data[i] >= ' ' && code.data[i] != '\x7F';
    if (is_plain)
        pads_buffer_put_string(message, code);
    else
        pads_put_escaped(message, code, 0, LONGEST_CODE);
}

static bool take_word(const char **at, const char *word) {
    bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

void pads_fault_explain(const pads_fault *fault, pads_buffer *message) {
    for (const char *at = fault->message; *at;)
        if (*at != '{')
            pads_buffer_put_byte(message, *at++);
        else if (take_word(&at, "{text}"))
            put_quoted(message, fault->text, LONGEST_TEXT);
        else if (take_word(&at, "{code}"))
            put_code(message, fault->text);
        else if (take_word(&at, "{number}"))
            pads_buffer_printf(message, "%lld", (long long)fault->number);
        else if (take_word(&at, "{found}"))
            put_found(message, fault);
        else if (take_word(&at, "{value}"))
            put_quoted(message, pads_string_between(fault->at, fault->limit), LONGEST_TEXT);
        else
            pads_buffer_append(message, at++, 1);
}

/* An error of its own hides those of a value that it leaves unread. */
static bool shows_parts(const pads_pd *pd) { return pd->has_value || !pads_pd_has_own_error(pd); }

size_t pads_pd_count_errors(const pads_pd *pd) {
    if (!pd || pd->errors == 0)
        return 0;
    size_t count = pads_pd_has_own_error(pd);
    for (uint32_t i = 0; i < pd->count && shows_parts(pd); i++)
        count += pd->parts[i].errors ? pads_pd_count_errors(&pd->parts[i]) : 0;
    return count;
}

typedef struct {
    pads_buffer path, message;
    pads_error_visitor *visit;
    void *context;
} Search;

static void put_step(pads_buffer *path, const pads_pd *pd, uint32_t part) {
    const pads_item *item = pads_pd_item(pd, part);
    bool in_tuple = item->member >= 0 && pd->rule->type->kind == PADS_TUPLE;
    const char *name = in_tuple ? pd->rule->type->members[item->member].name : item->name;
    if (pads_rule_is_list(pd->rule))
        pads_buffer_printf(path, "[%u]", part);
    else if (name)
        pads_buffer_printf(path, "%s%s", path->length ? "." : "", name);
}

/* The field after an unnamed literal, which says where in the description the literal is. */
static const char *field_after(const pads_pd *pd, uint32_t part) {
    const pads_item *item = pads_pd_item(pd, part);
    bool has_next = pd->rule->kind == PADS_RULE_SEQUENCE && part + 1 < pd->count;
    bool is_in_data = has_next && item[1].rule->kind != PADS_RULE_COMPUTE;
    return is_in_data && !item->name && item->rule->is_literal ? item[1].name : NULL;
}

static void visit_own_error(Search *search, const pads_pd *pd, const char *next_field) {
    const pads_fault *fault = &pd->notes->fault;
    search->message.length = 0;
    pads_fault_explain(fault, &search->message);
    if (next_field)
        pads_buffer_printf(&search->message, " (before `%s`)", next_field);
    pads_data_error error = {pd->notes->code, pads_buffer_c_string(&search->path),
                             pads_buffer_c_string(&search->message),
                             fault->at < pd->begin ? pd->begin
                             : fault->at > pd->end ? pd->end
                                                   : fault->at};
    if (!search->path.failed && !search->message.failed)
        search->visit(search->context, &error);
}

/* What Pmap converts has parts that the value lacks, so a path that is not `in_value` stops growing. */
static void search_pd(Search *search, const pads_pd *pd, const char *next_field, bool in_value) {
    in_value &= pd->rule->kind != PADS_RULE_MAP;
    size_t length = search->path.length;
    for (uint32_t i = 0; i < pd->count && shows_parts(pd); i++)
        if (pd->parts[i].errors > 0) {
            if (in_value)
                put_step(&search->path, pd, i);
            search_pd(search, &pd->parts[i], field_after(pd, i), in_value);
            search->path.length = length;
        }
    if (pads_pd_has_own_error(pd))
        visit_own_error(search, pd, next_field);
}

bool pads_pd_visit_errors(const pads_pd *pd, const pads_allocator *allocator, pads_error_visitor *visit,
                          void *context) {
    Search search = {{.allocator = allocator}, {.allocator = allocator}, visit, context};
    if (pd && pd->errors > 0)
        search_pd(&search, pd, NULL, true);
    bool complete = !search.path.failed && !search.message.failed;
    pads_buffer_release(&search.path);
    pads_buffer_release(&search.message);
    return complete;
}
