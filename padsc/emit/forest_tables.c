/* Specs as the tables of pads/spec.h. */
#include "emit/forest.h"

/* The specs of a form share its expressions. */
static const char *expression_of(Emitter *emitter, Form *form) {
    if (!form->table_name)
        form->table_name = emit_table_expression(emitter, form->label, form->expression, false);
    return form->table_name;
}

static void add_expressions(Emitter *emitter, Strings *members, const char *member, Forms forms) {
    Strings expressions = {0};
    EACH (form, forms)
        PUSH(emitter->pool, expressions, expression_of(emitter, *form));
    if (forms.count > 0)
        PUSH(emitter->pool, *members,
             text_of(emitter, "\n .%s_count = %zu, .%ss = %s", member, forms.count, member,
                     array_of(emitter, "const pads_expression *const", expressions)));
}

static bool part_is_read(const Part *part) {
    EACH (constraint, part->constraints)
        if ((*constraint)->variable->is_read)
            return true;
    return form_kind(part->form) == TERM_FIELD && part->form->variable->is_read;
}

static bool mentions(const Term *term, const Symbol *variable) {
    EACH (part, term->parts)
        if (mentions(*part, variable))
            return true;
    return term->kind == TERM_LOWER && (term->symbol == variable || term->symbol == variable->metadata);
}

static void add_needs(Emitter *emitter, Strings *members, const Spec *directory, const Part *entry) {
    Strings needs = {0};
    for (size_t i = 0; &directory->parts.items[i] != entry; i++)
        if (mentions(entry->form->term, directory->parts.items[i].form->term->symbol))
            PUSH(emitter->pool, needs, text_of(emitter, "%zu", i));
    if (needs.count > 0)
        PUSH(emitter->pool, *members,
             text_of(emitter, "\n .need_count = %zu, .needs = %s", needs.count,
                     array_of(emitter, "const uint32_t", needs)));
}

static void add_offsets(Emitter *emitter, Strings *members, const Spec *owner, const Part *part) {
    Pool *pool = emitter->pool;
    PUSH(pool, *members,
         text_of(emitter, "\n .offset = offsetof(%s, %s)", owner->item_name ? owner->item_name : owner->c_name,
                 part->c_name));
    PUSH(pool, *members,
         text_of(emitter, ".md_offset = offsetof(%s, %s)", owner->md_name, owner->item_name ? "items" : part->c_name));
    if (part_is_boxed(emitter, owner, part))
        PUSH(pool, *members, ".boxed = true");
}

/* A declared spec has no owner. */
static const char *part_initialiser(Emitter *emitter, const Spec *owner, const Part *part) {
    Pool *pool = emitter->pool;
    Strings members = {0};
    if (part->name)
        PUSH(pool, members, text_of(emitter, ".name = \"%s\"", part->name));
    PUSH(pool, members, text_of(emitter, ".core = &%s", part->spec->table_name));
    if (part->delayed)
        PUSH(pool, members, ".delayed = true");
    if (part_is_read(part))
        PUSH(pool, members, ".is_read = true");
    if (owner) {
        add_offsets(emitter, &members, owner, part);
        add_needs(emitter, &members, owner, part);
    }
    add_expressions(emitter, &members, "path", part->paths);
    add_expressions(emitter, &members, "constraint", part->constraints);
    return text_of(emitter, "{%s}", joined(pool, members, ", "));
}

static void emit_elements(Emitter *emitter, Writer *out, const Spec *spec) {
    Form *each = spec->core;
    if (each->regex)
        line(out, ".regex = &%s,", regex_name(emitter, each->regex));
    else
        line(out, ".%s = %s,", each->variable->node ? "list" : "glob", expression_of(emitter, each));
    if (each->condition)
        line(out, ".condition = %s,", emit_table_expression(emitter, each->label, each->condition, false));
    line(out, ".element = &%s,\n.slot = %d,", descriptor_of(emitter, each->variable->shape), each->variable->slot);
    line(out, ".item_size = sizeof(%s),", spec->item_name);
}

static void emit_core(Emitter *emitter, const Spec *spec) {
    static const char *const kinds[] = {
        [TERM_FILE] = "FILE",       [TERM_LINK] = "LINK",           [TERM_PADS] = "PADS",
        [TERM_OPTIONAL] = "OPTION", [TERM_DIRECTORY] = "DIRECTORY", [TERM_EACH] = "COMPREHENSION"};
    const Form *core = spec->core;
    Writer *out = &emitter->forest;
    comment(out, "%s", span_text(emitter->pool, core->term->span));
    open_block(out, "static const pads_spec_core %s =", spec->table_name);
    line(out, ".kind = PADS_SPEC_%s,", kinds[form_kind(core)]);
    line(out, ".c_type = \"%s\",\n.size = sizeof(%s),\n.md_size = sizeof(%s),", spec->c_name, spec->c_name,
         spec->md_name);
    if (core->is_read)
        line(out, ".whole = &%s,", descriptor_of(emitter, core->whole));
    if (core->contents)
        line(out, ".contents = &%s,", core->contents->c_name);
    if (form_kind(core) == TERM_EACH)
        emit_elements(emitter, out, spec);
    else if (form_kind(core) == TERM_DIRECTORY && core->parts.count > 0)
        line(out, ".slot = %d,", core->parts.items[0]->variable->slot);
    if (spec->parts.count > 0) {
        open_block(out, ".part_count = %zu,\n.parts = (const pads_spec[])", spec->parts.count);
        EACH (part, spec->parts)
            line(out, "%s,", part_initialiser(emitter, spec, part));
        close_block(out, ",");
    }
    close_block(out, ";\n");
}

const char *emit_forest_tables(Emitter *emitter) {
    const Forest *forest = emitter->program->forest;
    if (forest->declared.count == 0)
        return "";
    EACH (spec, forest->specs) {
        (*spec)->table_name = global_name(emitter, "Spec_%s", spec_word(emitter, *spec));
        line(&emitter->declarations, "static const pads_spec_core %s;", (*spec)->table_name);
    }
    EACH (spec, forest->specs)
        emit_core(emitter, *spec);
    Strings declared = {0};
    EACH (part, forest->declared) {
        const char *name = text_of(emitter, "%s_spec_%s", emitter->prefix, part->name);
        line(&emitter->forest, "const pads_spec %s = %s;", name, part_initialiser(emitter, NULL, part));
        PUSH(emitter->pool, declared, text_of(emitter, "&%s", name));
    }
    PUSH(emitter->pool, declared, "NULL");
    return text_of(emitter, "\n.specs = %s,", array_of(emitter, "const pads_spec *const", declared));
}
