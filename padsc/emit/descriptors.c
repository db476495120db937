/* The pads_type of each shape. */
#include "emit/emitter.h"

static const char *quoted_or_null(const Emitter *emitter, const char *name) {
    return name ? c_string(emitter->pool, pads_string_of(name)) : "NULL";
}

/* Uses of a type that differ only in their constants have one table, by which tools recognise a recursion. */
static const char *members_key(Emitter *emitter, Shape *shape) {
    if (shape->origin && shape->rule)
        return text_of(emitter, "members %s %s", layout_of(emitter, shape)->c_name, shape->rule->label);
    return text_of(emitter, "members %p", (void *)shape);
}

static const char *members_of(Emitter *emitter, Shape *shape) {
    const char *key = members_key(emitter, shape);
    const char *name = names_find(&emitter->shared, key);
    if (name)
        return name;
    const Shape *layout = layout_of(emitter, shape);
    name = global_name(emitter, "%s_members", layout->c_name);
    names_put(emitter->pool, &emitter->shared, key, name);
    line(&emitter->declarations, "static const pads_member %s[%zu];", name, shape->members.count);
    Writer table = writer_new(emitter->pool, 0);
    open_block(&table, "static const pads_member %s[] =", name);
    for (size_t i = 0; i < shape->members.count; i++) {
        const Member *member = &shape->members.items[i];
        bool has_offset = shape->kind != PADS_LIST && member_is_stored(emitter, shape, i);
        const char *offset =
            has_offset ? text_of(emitter, "offsetof(%s, %s)", layout->c_name, layout->members.items[i].c_name) : "0";
        line(&table, "{%s, &%s, %s, %s},", quoted_or_null(emitter, member->name), descriptor_of(emitter, member->shape),
             offset, member_is_boxed(emitter, shape, i) ? "true" : "false");
    }
    close_block(&table, ";");
    writer_append(&emitter->descriptors, &table);
    return name;
}

static const char *head_of(Emitter *emitter, Shape *shape, const char *type_name) {
    static const char *const kinds[] = {"UNIT",    "BOOL",   "CHAR",     "INT",       "UINT", "FLOAT",
                                        "DECIMAL", "STRING", "BYTES",    "TIMESTAMP", "DATE", "DATETIME",
                                        "RECORD",  "TUPLE",  "DATATYPE", "OPTION",    "LIST"};
    const char *scale = shape->scale == PADS_ANY_SCALE ? "PADS_ANY_SCALE" : text_of(emitter, "%d", shape->scale);
    return text_of(emitter, "PADS_%s, %s, %s, sizeof(%s), %s, %zu", kinds[shape->kind],
                   quoted_or_null(emitter, type_name), quoted_or_null(emitter, shape->base), c_type(emitter, shape),
                   scale, shape->members.count);
}

const char *descriptor_of(Emitter *emitter, Shape *shape) {
    while (shape->form == SHAPE_ALIAS && !shape->name)
        shape = shape->target;
    Shape *target = shape_target(shape);
    bool is_public = shape->form == SHAPE_ALIAS && shape->rule->exported;
    const char *head = head_of(emitter, target, shape->name);
    const char *key = is_public
                          ? shape->c_name
                          : text_of(emitter, "%s %s", head, target->members.count ? members_key(emitter, target) : "");
    const char *name = names_find(&emitter->shared, key);
    if (name)
        return name;
    const char *word = shape->name             ? shape->name
                       : target->members.count ? c_type(emitter, target) + strlen(emitter->prefix) + 1
                                               : "value";
    name = is_public ? text_of(emitter, "%s_type_%s", emitter->prefix, shape->rule->public_name)
                     : global_name(emitter, "Type_%s", word);
    names_put(emitter->pool, &emitter->shared, key, name);
    if (!is_public && target->members.count)
        line(&emitter->declarations, "static const pads_type %s;", name);
    const char *members = target->members.count ? members_of(emitter, target) : "NULL";
    line(&emitter->descriptors, "%sconst pads_type %s = {%s, %s};", is_public ? "" : "static ", name, head, members);
    return name;
}
