/* Names and functions in the generated C. */
#include "emit/emitter.h"

const char *text_of(const Emitter *emitter, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = pool_vformat(emitter->pool, format, arguments);
    va_end(arguments);
    return text;
}

const char *global_name(Emitter *emitter, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *wanted = pool_vformat(emitter->pool, format, arguments);
    va_end(arguments);
    return names_claim(emitter->pool, &emitter->globals, &emitter->locals, wanted);
}

void begin_function(Emitter *emitter, CFunction *function) {
    static const char *const parameters[] = {"in", "at", "out", "slots", "result"};
    *function = (CFunction){writer_new(emitter->pool, 1), emitter->out, emitter->locals};
    emitter->out = &function->body;
    emitter->locals = (Names){0};
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        local_name(emitter, parameters[i]);
}

void leave_function(Emitter *emitter, const CFunction *function) {
    emitter->out = function->outer;
    emitter->locals = function->outer_locals;
}

void end_function(Emitter *emitter, CFunction *function, Writer *section, const char *signature) {
    succeed(&function->body);
    open_block(section, "%s", signature);
    writer_append(section, &function->body);
    close_block(section, "\n");
    leave_function(emitter, function);
}

/* Every global that a body mentions has the prefix or a capital after an underscore, so no local hides one. */
const char *local_name(Emitter *emitter, const char *wanted) {
    char *name = pool_format(emitter->pool, "%s", c_identifier(emitter->pool, wanted));
    for (char *at = name; *at; at++)
        *at = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    size_t length = strlen(emitter->prefix);
    bool looks_global =
        (strncmp(name, emitter->prefix, length) == 0 && name[length] == '_') || strncmp(name, "extern_", 7) == 0;
    wanted = looks_global ? text_of(emitter, "local_%s", name) : c_identifier(emitter->pool, name);
    return names_claim(emitter->pool, &emitter->locals, &emitter->globals, wanted);
}

const char *declare(Emitter *emitter, Shape *shape, const char *wanted, const char *value) {
    const char *name = local_name(emitter, wanted);
    line(emitter->out, "%s %s = %s;", c_type(emitter, shape), name, value ? value : "{0}");
    return name;
}

static const char *pointer_in(const Emitter *emitter, const char *lvalue) {
    if (strncmp(lvalue, "(*", 2) != 0)
        return NULL;
    size_t end = 1;
    for (int depth = 1; depth > 0; end++)
        depth += (lvalue[end] == '(') - (lvalue[end] == ')');
    return lvalue[end] ? NULL : pool_string(emitter->pool, lvalue + 2, end - 3);
}

const char *address_of(const Emitter *emitter, const char *lvalue) {
    const char *pointer = pointer_in(emitter, lvalue);
    return pointer ? pointer : text_of(emitter, "&%s", lvalue);
}

const char *field_of(const Emitter *emitter, const char *lvalue, const char *field) {
    const char *pointer = pointer_in(emitter, lvalue);
    return pointer ? text_of(emitter, "%s->%s", pointer, field) : text_of(emitter, "%s.%s", lvalue, field);
}

const char *shared_constant(Emitter *emitter, Writer *section, const char *type, const char *wanted, const char *bounds,
                            const char *initialiser) {
    const char *name = names_find(&emitter->shared, initialiser);
    if (!name) {
        name = global_name(emitter, "%s", wanted);
        names_put(emitter->pool, &emitter->shared, initialiser, name);
        line(section, "static const %s %s%s = {%s};", type, name, bounds, initialiser);
    }
    return name;
}
