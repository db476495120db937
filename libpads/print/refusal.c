/* Why a value is not printed, and where in it. */
#include "print/printer.h"

#include "base/write.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_PATH = 160, LONGEST_REASON = 400, LONGEST_INDEX = 24 };

bool pads_printer_refuse(pads_printer *printer, const char *format, ...) {
    char reason[LONGEST_REASON];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    printer->path.length = printer->reason.length = 0;
    pads_buffer_put(&printer->reason, reason);
    return false;
}

static void prepend(pads_buffer *path, const char *text) {
    size_t length = strlen(text);
    pads_insert(path, 0, ' ', length);
    if (!path->failed)
        memcpy(path->data, text, length);
}

/* A path that is too long keeps its end. */
static bool refused_in(pads_printer *printer, const char *step) {
    pads_buffer *path = &printer->path;
    if (printer->probing || (path->length && path->data[0] == '.'))
        return false;
    if (path->length > LONGEST_PATH)
        step = "...";
    else if (path->length && path->data[0] != '[')
        prepend(path, ".");
    prepend(path, step);
    return false;
}

bool pads_refused_in_item(pads_printer *printer, const pads_rule *rule, const pads_item *item) {
    bool in_tuple = item->member >= 0 && rule->type->kind == PADS_TUPLE;
    const char *name = in_tuple ? rule->type->members[item->member].name : item->name;
    return name && refused_in(printer, name);
}

bool pads_refused_in_element(pads_printer *printer, size_t index) {
    char step[LONGEST_INDEX];
    snprintf(step, sizeof step, "[%zu]", index);
    return refused_in(printer, step);
}
