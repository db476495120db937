/* The C types of specs: for each core that has parts, a struct for its value and one for its metadata. */
#include "emit/forest.h"

static bool is_leaf(const Spec *spec) {
    TermKind kind = form_kind(spec->core);
    return kind == TERM_FILE || kind == TERM_LINK || kind == TERM_PADS;
}

const char *spec_word(const Emitter *emitter, const Spec *spec) {
    TermKind kind = form_kind(spec->core);
    if (kind == TERM_FILE || kind == TERM_LINK)
        return kind == TERM_FILE ? "file" : "link";
    const char *prefix = text_of(emitter, "%s_", emitter->prefix);
    return spec->c_name + (strncmp(spec->c_name, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0);
}

const char *part_type(Emitter *emitter, const Part *part) {
    if (!part->delayed)
        return part->spec->c_name;
    const char *word = spec_word(emitter, part->spec), *key = text_of(emitter, "cursor %s", word);
    if (!names_find(&emitter->shared, key))
        names_put(emitter->pool, &emitter->shared, key, global_name(emitter, "%s_%s_cursor", emitter->prefix, word));
    return names_find(&emitter->shared, key);
}

const char *part_md_type(const Part *part) { return part->delayed ? "pads_md" : part->spec->md_name; }

static void name_spec(Emitter *emitter, Spec *spec, const char *c_name, const char *md_name) {
    spec->c_name = c_name;
    spec->md_name = md_name;
    if (form_kind(spec->core) == TERM_EACH)
        spec->item_name = global_name(emitter, "%s_item", c_name);
}

static void name_parts(Emitter *emitter, Spec *spec) {
    Names members = {0};
    names_claim(emitter->pool, &members, NULL, "self");
    EACH (part, spec->parts) {
        const char *word = part->name ? part->name : form_kind(spec->core) == TERM_EACH ? "element" : "value";
        part->c_name = part->name
                           ? names_claim(emitter->pool, &members, &emitter->globals, c_identifier(emitter->pool, word))
                           : "value";
        if (part->spec->c_name)
            continue;
        const char *c_name = global_name(emitter, "%.100s_%s", spec->c_name, word);
        name_spec(emitter, part->spec, c_name, global_name(emitter, "%s_md", c_name));
    }
}

/* A core takes the name of the first declaration that stands for it, or else one from the way to it. */
void name_forest_types(Emitter *emitter) {
    Forest *forest = emitter->program->forest;
    EACH (part, forest->declared) {
        part->c_name = global_name(emitter, "%s_%s", emitter->prefix, part->name);
        part->md_name = global_name(emitter, "%s_md", part->c_name);
        if (!part->delayed && !part->spec->c_name && !is_leaf(part->spec))
            name_spec(emitter, part->spec, part->c_name, part->md_name);
    }
    EACH (spec, forest->specs)
        if (is_leaf(*spec))
            name_spec(emitter, *spec,
                      (*spec)->core->contents ? c_type(emitter, (*spec)->core->contents->call->shape) : "pads_string",
                      "pads_md");
    EACH (part, forest->declared)
        if (!part->spec->c_name)
            name_spec(emitter, part->spec, global_name(emitter, "%s_loaded", part->c_name),
                      global_name(emitter, "%s_loaded_md", part->c_name));
    EACH (spec, forest->specs)
        name_parts(emitter, *spec);
}

static bool contains(Program *program, const Part *part, const Spec *wanted) {
    Spec *spec = part->spec;
    if (part->delayed || spec == wanted || form_kind(spec->core) == TERM_EACH || spec->visit == program->visits)
        return !part->delayed && spec == wanted;
    spec->visit = program->visits;
    EACH (inner, spec->parts)
        if (contains(program, inner, wanted))
            return true;
    return false;
}

bool part_is_boxed(Emitter *emitter, const Spec *owner, const Part *part) {
    emitter->program->visits++;
    return form_kind(owner->core) == TERM_OPTIONAL && contains(emitter->program, part, owner);
}

static void emit_value_members(Emitter *emitter, Writer *header, const Spec *spec) {
    TermKind kind = form_kind(spec->core);
    if (kind == TERM_EACH) {
        line(header, "%s *items;\nsize_t length;", spec->item_name);
        return;
    }
    if (kind == TERM_OPTIONAL || spec->parts.count == 0)
        line(header, kind == TERM_OPTIONAL ? "bool present;" : "pads_unit nothing;");
    EACH (part, spec->parts)
        line(header, "%s %s%s;", part_type(emitter, part), part_is_boxed(emitter, spec, part) ? "*" : "", part->c_name);
}

static void emit_md_members(Writer *header, const Spec *spec) {
    TermKind kind = form_kind(spec->core);
    line(header, "pads_md self;");
    EACH (part, spec->parts)
        line(header, "%s %s%s;", part_md_type(part), kind == TERM_DIRECTORY ? "" : "*",
             kind == TERM_EACH ? "items" : part->c_name);
    if (kind == TERM_EACH)
        line(header, "size_t length;");
}

/* A struct follows those that it holds. */
static void emit_structs(Emitter *emitter, Writer *header, Spec *spec) {
    if (is_leaf(spec) || spec->is_defined)
        return;
    spec->is_defined = true;
    EACH (part, spec->parts)
        if (!part->delayed && !spec->item_name && !part_is_boxed(emitter, spec, part))
            emit_structs(emitter, header, part->spec);
    open_block(header, "struct %s", spec->c_name);
    emit_value_members(emitter, header, spec);
    close_block(header, ";\n");
    open_block(header, "struct %s", spec->md_name);
    emit_md_members(header, spec);
    close_block(header, ";\n");
}

static void emit_cursor(Emitter *emitter, Writer *header, const Part *part, Names *defined) {
    const char *name = part_type(emitter, part);
    if (!part->delayed || names_find(defined, name))
        return;
    names_put(emitter->pool, defined, name, name);
    line(header, "typedef struct %s {\n    pads_zipper *zipper;\n} %s;\n", name, name);
}

static void emit_typedefs(Emitter *emitter, Writer *header) {
    const Forest *forest = emitter->program->forest;
    Names cursors = {0};
    EACH (spec, forest->specs)
        EACH (part, (*spec)->parts)
            emit_cursor(emitter, header, part, &cursors);
    EACH (part, forest->declared)
        emit_cursor(emitter, header, part, &cursors);
    EACH (spec, forest->specs) {
        const char *names[] = {(*spec)->c_name, (*spec)->md_name, (*spec)->item_name};
        for (size_t i = 0; i < COUNT_OF(names) && names[i] && !is_leaf(*spec); i++)
            line(header, "typedef struct %s %s;", names[i], names[i]);
    }
    EACH (part, forest->declared)
        if (part->c_name != part->spec->c_name)
            line(header, "typedef %s %s;\ntypedef %s %s;", part_type(emitter, part), part->c_name, part_md_type(part),
                 part->md_name);
    blank_line(header);
}

void emit_forest_types(Emitter *emitter, Writer *header) {
    const Forest *forest = emitter->program->forest;
    if (forest->declared.count == 0)
        return;
    comment(header, "The values and the metadata of filestores.");
    emit_typedefs(emitter, header);
    EACH (spec, forest->specs)
        emit_structs(emitter, header, *spec);
    EACH (spec, forest->specs)
        if ((*spec)->item_name)
            line(header, "struct %s {\n    pads_string name;\n    %s value;\n};\n", (*spec)->item_name,
                 part_type(emitter, (*spec)->parts.items));
}
