/* The C types of shapes. Equal shapes share one, so that C can assign their values to each other. */
#include "emit/emitter.h"

#include <limits.h>

static const char *scalar_word(const Emitter *emitter, const Shape *shape) {
    static const char *const words[] = {
        [PADS_UNIT] = "unit",     [PADS_BOOL] = "bool",   [PADS_CHAR] = "char", [PADS_DECIMAL] = "decimal",
        [PADS_STRING] = "string", [PADS_BYTES] = "bytes", [PADS_DATE] = "time", [PADS_DATETIME] = "time"};
    if (shape->size == 0)
        return words[shape->kind];
    if (shape->size == sizeof(pads_int))
        return "int";
    const char *word = shape->kind == PADS_FLOAT ? "float" : shape->kind == PADS_UINT ? "uint" : "int";
    return text_of(emitter, "%s%u", word, shape->size * CHAR_BIT);
}

static const char *scalar_type(const Emitter *emitter, const Shape *shape) {
    if (shape->kind == PADS_BOOL || shape->kind == PADS_FLOAT)
        return shape->kind == PADS_BOOL ? "bool" : shape->size == sizeof(float) ? "float" : "double";
    bool is_ours = shape->size == 0 || shape->size == sizeof(pads_int);
    return text_of(emitter, is_ours ? "pads_%s" : "%s_t", scalar_word(emitter, shape));
}

static const char *without_prefix(const Emitter *emitter, const char *c_name) {
    return c_name + strlen(emitter->prefix) + 1;
}

static Shape *layout_named(Emitter *emitter, Shape *shape, const char *hint);

/* What a list or an option of the shape is named after. */
static const char *word_for(Emitter *emitter, Shape *shape, const char *hint) {
    shape = shape_target(shape);
    if (shape->kind < PADS_RECORD)
        return scalar_word(emitter, shape);
    const char *c_name = layout_named(emitter, shape, hint)->c_name;
    return c_name ? without_prefix(emitter, c_name) : "nested";
}

static const char *choose_name(Emitter *emitter, Shape *shape, const char *hint) {
    const Rule *rule = shape->rule;
    if (shape->kind == PADS_LIST || shape->kind == PADS_OPTION)
        return global_name(emitter, "%s_%.60s_%s", emitter->prefix,
                           word_for(emitter, shape->members.items[0].shape, hint),
                           shape->kind == PADS_LIST ? "list" : "option");
    if (!rule && shape->name)
        return global_name(emitter, "%s_%s_value", emitter->prefix, shape->name);
    if (!rule || shape_target(rule->shape) != shape)
        return global_name(emitter, "%s_%.60s", emitter->prefix,
                           hint   ? hint
                           : rule ? text_of(emitter, "%s_part", rule->label)
                                  : "Tuple");
    EACH (instance, rule->declaration->symbol->instances)
        if ((*instance)->exported && shapes_equal(emitter->program, (*instance)->shape, shape))
            return (*instance)->shape->c_name;
    return global_name(emitter, "%s_%s", emitter->prefix, rule->label);
}

static void name_members(Emitter *emitter, Shape *layout) {
    const char *owner = without_prefix(emitter, layout->c_name);
    Names fields = {0};
    EACH (member, layout->members) {
        if (layout->kind == PADS_DATATYPE) {
            member->c_name = text_of(emitter, "as_%s", member->name);
            member->c_tag = global_name(emitter, "%s_%s", layout->c_name, member->name);
        } else if (member->name) {
            member->c_name =
                names_claim(emitter->pool, &fields, &emitter->globals, c_identifier(emitter->pool, member->name));
        } else {
            member->c_name = layout->kind == PADS_LIST ? "items" : "value";
        }
        layout_named(emitter, member->shape, member->name ? text_of(emitter, "%s_%s", owner, member->name) : NULL);
    }
}

static Shape *layout_named(Emitter *emitter, Shape *shape, const char *hint) {
    shape = shape_target(shape);
    if (shape->kind < PADS_RECORD || shape->layout)
        return shape->layout ? shape->layout : shape;
    EACH (layout, emitter->layouts)
        if (shapes_equal(emitter->program, *layout, shape))
            return shape->layout = *layout;
    shape->layout = shape;
    PUSH(emitter->pool, emitter->layouts, shape);
    shape->c_name = choose_name(emitter, shape, hint);
    name_members(emitter, shape);
    return shape;
}

Shape *layout_of(Emitter *emitter, Shape *shape) { return layout_named(emitter, shape, NULL); }

void name_public_types(Emitter *emitter) {
    for (int imported = 0; imported <= 1; imported++)
        EACH (rule, emitter->program->rules)
            if ((*rule)->exported && imported == ((*rule)->declaration->span.file != emitter->program->module->file))
                (*rule)->shape->c_name = global_name(emitter, "%s_%s", emitter->prefix, (*rule)->label);
    EACH (rule, emitter->program->rules)
        if ((*rule)->exported) {
            (*rule)->public_name = without_prefix(emitter, (*rule)->shape->c_name);
            layout_named(emitter, (*rule)->shape, text_of(emitter, "%s_part", (*rule)->label));
        }
}

static const char *layout_type(Emitter *emitter, Shape *shape) {
    shape = layout_of(emitter, shape);
    return shape->kind < PADS_RECORD ? scalar_type(emitter, shape) : shape->c_name;
}

const char *c_type(Emitter *emitter, Shape *shape) {
    while (shape->form == SHAPE_ALIAS && !shape->c_name)
        shape = shape->target;
    return shape->form == SHAPE_ALIAS ? shape->c_name : layout_type(emitter, shape);
}

const char *c_tag(Emitter *emitter, Shape *datatype, size_t index) {
    return layout_of(emitter, datatype)->members.items[index].c_tag;
}

const char *c_member(Emitter *emitter, Shape *owner, size_t index, const char *lvalue) {
    return field_of(emitter, lvalue, layout_of(emitter, owner)->members.items[index].c_name);
}

static bool contains(Emitter *emitter, Shape *whole, const Shape *part) {
    whole = layout_of(emitter, whole);
    if (whole == part || whole->kind == PADS_LIST || whole->visit == emitter->program->visits)
        return whole == part;
    whole->visit = emitter->program->visits;
    EACH (member, whole->members)
        if (contains(emitter, member->shape, part))
            return true;
    return false;
}

bool member_is_boxed(Emitter *emitter, Shape *owner, size_t index) {
    owner = layout_of(emitter, owner);
    emitter->program->visits++;
    return (owner->kind == PADS_DATATYPE || owner->kind == PADS_OPTION) &&
           contains(emitter, owner->members.items[index].shape, owner);
}

bool member_is_stored(Emitter *emitter, Shape *owner, size_t index) {
    owner = layout_of(emitter, owner);
    return owner->kind != PADS_DATATYPE || shape_target(owner->members.items[index].shape)->kind != PADS_UNIT;
}

const char *member_value(Emitter *emitter, Shape *owner, size_t index, const char *lvalue) {
    const char *member = c_member(emitter, owner, index, lvalue);
    return member_is_boxed(emitter, owner, index) ? text_of(emitter, "(*%s)", member) : member;
}

const char *member_place(Emitter *emitter, Shape *owner, size_t index, const char *lvalue) {
    const char *member = c_member(emitter, owner, index, lvalue);
    if (member_is_boxed(emitter, owner, index))
        require(emitter->out, "(%s = pads_input_allocate(in, sizeof *%s))", member, member);
    return member_value(emitter, owner, index, lvalue);
}

static void emit_members(Emitter *emitter, Writer *header, Shape *layout) {
    for (size_t i = 0; i < layout->members.count; i++) {
        const Member *member = &layout->members.items[i];
        bool is_pointer = layout->kind == PADS_LIST || member_is_boxed(emitter, layout, i);
        if (member_is_stored(emitter, layout, i))
            line(header, "%s %s%s;", c_type(emitter, member->shape), is_pointer ? "*" : "", member->c_name);
    }
}

static void emit_datatype(Emitter *emitter, Writer *header, Shape *layout) {
    const char *tag_type = global_name(emitter, "%s_tag", layout->c_name);
    bool has_values = false;
    open_block(header, "typedef enum %s", tag_type);
    for (size_t i = 0; i < layout->members.count; i++) {
        line(header, "%s,", c_tag(emitter, layout, i));
        has_values |= member_is_stored(emitter, layout, i);
    }
    close_block(header, text_of(emitter, " %s;\n", tag_type));
    open_block(header, "struct %s", layout->c_name);
    line(header, "%s tag;", tag_type);
    if (has_values) {
        open_block(header, "union");
        emit_members(emitter, header, layout);
        close_block(header, ";");
    }
}

/* A struct follows those that it holds. */
static void emit_struct(Emitter *emitter, Writer *header, Shape *layout) {
    if (layout->kind < PADS_RECORD || layout->is_defined)
        return;
    layout->is_defined = true;
    for (size_t i = 0; i < layout->members.count && layout->kind != PADS_LIST; i++)
        if (!member_is_boxed(emitter, layout, i))
            emit_struct(emitter, header, layout_of(emitter, layout->members.items[i].shape));
    if (layout->kind == PADS_DATATYPE) {
        emit_datatype(emitter, header, layout);
    } else {
        open_block(header, "struct %s", layout->c_name);
        if (layout->kind == PADS_OPTION)
            line(header, "bool present;");
        emit_members(emitter, header, layout);
        if (layout->kind == PADS_LIST)
            line(header, "size_t length;");
    }
    close_block(header, ";\n");
}

void emit_types(Emitter *emitter, Writer *header) {
    EACH (layout, emitter->layouts)
        line(header, "typedef struct %s %s;", (*layout)->c_name, (*layout)->c_name);
    EACH (rule, emitter->program->rules)
        if ((*rule)->exported && strcmp((*rule)->shape->c_name, layout_type(emitter, (*rule)->shape)) != 0)
            line(header, "typedef %s %s;", layout_type(emitter, (*rule)->shape), (*rule)->shape->c_name);
    blank_line(header);
    EACH (layout, emitter->layouts)
        emit_struct(emitter, header, *layout);
}
