/* Reading a path, and following it through a value. */
#include "path/path.h"

#include <stdio.h>

typedef struct {
    pads_string text;
    size_t at;
    pads_arena *arena;
    pads_error *error;
} Reading;

pads_path *pads_path_extend(pads_path *end, size_t index, pads_arena *arena, pads_error *error) {
    pads_path *next = pads_arena_allocate(arena, sizeof *next);
    if (!next) {
        pads_fail_memory(error);
        return NULL;
    }
    *next = (pads_path){end->type->members[end->type->kind == PADS_LIST ? 0 : index].type, 0, NULL};
    end->index = index;
    return end->next = next;
}

size_t pads_find_member(const pads_type *type, pads_string name, pads_string path, pads_error *error) {
    char names[sizeof error->message] = "";
    size_t length = 0;
    for (size_t i = 0; i < type->member_count; i++) {
        if (pads_string_equal(name, pads_string_of(type->members[i].name)))
            return i;
        if (length < sizeof names)
            length += (size_t)snprintf(names + length, sizeof names - length, i ? ", %s" : "%s", type->members[i].name);
    }
    pads_fail(error, PADS_ERROR_USAGE, "%.*s: `%.*s` is none of the %s %s", (int)path.length, path.data,
              (int)name.length, name.data, type->kind == PADS_DATATYPE ? "constructors" : "fields", names);
    return SIZE_MAX;
}

static pads_path *reject(const Reading *reading, const char *problem) {
    pads_fail(reading->error, PADS_ERROR_USAGE, "%.*s: %s", (int)reading->text.length, reading->text.data, problem);
    return NULL;
}

static bool take(Reading *reading, char byte) {
    bool found = reading->at < reading->text.length && reading->text.data[reading->at] == byte;
    reading->at += found;
    return found;
}

static pads_string take_word(Reading *reading) {
    size_t start = reading->at;
    while (reading->at < reading->text.length && !strchr(".[]", reading->text.data[reading->at]))
        reading->at++;
    return (pads_string){reading->text.data + start, reading->at - start};
}

static pads_path *pass_options(const Reading *reading, pads_path *end) {
    while (end && end->type->kind == PADS_OPTION)
        end = pads_path_extend(end, 0, reading->arena, reading->error);
    return end;
}

static pads_path *read_element(Reading *reading, pads_path *end) {
    enum { MOST_DIGITS = 18 };
    pads_string digits = take_word(reading);
    digits.length = pads_string_equal(digits, pads_string_of("*")) ? 0 : digits.length;
    bool is_number = take(reading, ']') && digits.length <= MOST_DIGITS;
    size_t index = 0;
    for (size_t i = 0; is_number && i < digits.length; i++) {
        is_number = digits.data[i] >= '0' && digits.data[i] <= '9';
        index = 10 * index + (size_t)(digits.data[i] - '0');
    }
    if (!is_number)
        return reject(reading, "expected `[]`, or a number in brackets");
    end = pass_options(reading, end);
    if (end && end->type->kind != PADS_LIST)
        return reject(reading, "brackets follow what is not a list");
    return end ? pads_path_extend(end, digits.length ? index : PADS_EVERY_ELEMENT, reading->arena, reading->error)
               : NULL;
}

static pads_path *read_name(Reading *reading, pads_path *end) {
    pads_string name = take_word(reading);
    if (end->type->kind == PADS_OPTION && pads_string_equal(name, pads_string_of("Something")))
        return pads_path_extend(end, 0, reading->arena, reading->error);
    end = pass_options(reading, end);
    if (!end)
        return NULL;
    if (end->type->kind == PADS_LIST || pads_type_is_scalar(end->type))
        return reject(reading, end->type->kind == PADS_LIST ? "a list must be followed by `[]`, or a number in brackets"
                                                            : "a name follows what has no fields");
    size_t index = pads_find_member(end->type, name, reading->text, reading->error);
    return index == SIZE_MAX ? NULL : pads_path_extend(end, index, reading->arena, reading->error);
}

const pads_path *pads_path_parse(const pads_type *type, pads_string text, pads_arena *arena, pads_error *error) {
    Reading reading = {text, 0, arena, error};
    pads_path *path = pads_arena_copy(arena, &(pads_path){type, 0, NULL}, sizeof *path), *end = path;
    if (!path)
        pads_fail_memory(error);
    while (end && reading.at < text.length)
        end = take(&reading, '[')                      ? read_element(&reading, end)
              : reading.at == 0 || take(&reading, '.') ? read_name(&reading, end)
                                                       : reject(&reading, "expected `.` or `[` between the steps");
    return end ? path : NULL;
}

const pads_type *pads_path_type(const pads_path *path) {
    while (path->next)
        path = path->next;
    return path->type;
}

bool pads_step_is_open(const pads_path *step, const void *value) {
    return step->type->kind == PADS_OPTION     ? pads_option_present(value)
           : step->type->kind == PADS_DATATYPE ? pads_datatype_tag(value) == step->index
                                               : true;
}

bool pads_visit_steps(const pads_path *step, const pads_path *end, const void *value, const pads_pd *pd,
                      pads_path_visitor *visit, void *context) {
    if (step == end || !step->next)
        return visit(context, value, pd);
    pd = pd && pd->repaired ? NULL : pd;
    if ((pd && !pd->has_value) || !pads_step_is_open(step, value))
        return true;
    if (step->type->kind != PADS_LIST) {
        const void *part = pads_member_value(&step->type->members[step->index], value);
        size_t index = step->type->kind == PADS_DATATYPE ? 0 : step->index;
        return !part || pads_visit_steps(step->next, end, part, pads_pd_part(pd, index), visit, context);
    }
    pads_list list = pads_list_of(value);
    bool is_every = step->index == PADS_EVERY_ELEMENT;
    for (size_t i = is_every ? 0 : step->index; list.items && i < list.length && (is_every || i == step->index); i++)
        if (!pads_visit_steps(step->next, end, (const char *)list.items + i * step->next->type->size,
                              pads_pd_part(pd, i), visit, context))
            return false;
    return true;
}

bool pads_path_visit(const pads_path *path, const void *value, const pads_pd *pd, pads_path_visitor *visit,
                     void *context) {
    return pads_visit_steps(path, NULL, value, pd, visit, context);
}
