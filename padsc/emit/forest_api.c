/* The functions of pads/forest.h, with the types of a description's specs. */
#include "emit/forest.h"

/* In these, $ stands for the prefix, @type for a value's type and @md for its metadata's. */
static const char spec_template[] =
    "extern const pads_spec $_spec_@name;\n"
    "\n"
    "static inline bool $_load_@name(pads_transaction *transaction, @type *value,\n"
    "        @md *md, pads_error *error) {\n"
    "    return pads_load(transaction, &$_spec_@name, value, md, error);\n"
    "}\n"
    "\n"
    "static inline bool $_stage_@name(pads_transaction *transaction, const @type *value,\n"
    "        const @md *md, pads_error *error) {\n"
    "    return pads_stage(transaction, &$_spec_@name, value, md, error);\n"
    "}\n"
    "\n"
    "static inline bool $_store_@name(pads_transaction *transaction, const @type *value,\n"
    "        const @md *md, pads_error *error) {\n"
    "    return $_stage_@name(transaction, value, md, error) && pads_transaction_commit(transaction, error);\n"
    "}\n";

static const char cursor_template[] = "static inline bool $_cursor_load_@name(@cursor cursor, @type *value,\n"
                                      "        @md *md, pads_error *error) {\n"
                                      "    return pads_zipper_load(cursor.zipper, value, md, error);\n"
                                      "}\n"
                                      "\n"
                                      "static inline bool $_cursor_stage_@name(@cursor cursor, const @type *value,\n"
                                      "        const @md *md, pads_error *error) {\n"
                                      "    return pads_zipper_stage(cursor.zipper, value, md, error);\n"
                                      "}\n";

static const char contents_template[] =
    "static inline bool $_fetch_@name(pads_zipper *zipper, @type *value, pads_error *error) {\n"
    "    return pads_fetch_value(zipper, \"@type\", value, error);\n"
    "}\n"
    "\n"
    "static inline bool $_put_@name(pads_zipper *zipper, const @type *value, pads_error *error) {\n"
    "    return pads_put_value(zipper, \"@type\", value, error);\n"
    "}\n";

/* Specs that have the same C type have the same functions. */
static void emit_once(Emitter *emitter, Writer *header, const char *template, const Part *part, Names *done) {
    const char *word = spec_word(emitter, part->spec);
    if (names_find(done, word))
        return;
    names_put(emitter->pool, done, word, word);
    emit_template(emitter, header, template,
                  (Hole[]){{"$", emitter->prefix},
                           {"@name", word},
                           {"@cursor", part_type(emitter, part)},
                           {"@type", part->spec->c_name},
                           {"@md", part->spec->md_name},
                           {0}});
}

typedef struct {
    Names cursors, contents;
} Done;

static void emit_for_part(Emitter *emitter, Writer *header, const Part *part, Done *done) {
    if (part->delayed)
        emit_once(emitter, header, cursor_template, part, &done->cursors);
    if (part->spec->core->contents)
        emit_once(emitter, header, contents_template, part, &done->contents);
}

void emit_forest_api(Emitter *emitter, Writer *header) {
    const Forest *forest = emitter->program->forest;
    Done done = {{0}, {0}};
    if (forest->declared.count > 0)
        comment(header, "Loading and storing; pads/forest.h and pads/zipper.h have the contracts.");
    EACH (part, forest->declared) {
        emit_template(
            emitter, header, spec_template,
            (Hole[]){
                {"$", emitter->prefix}, {"@name", part->name}, {"@type", part->c_name}, {"@md", part->md_name}, {0}});
        emit_for_part(emitter, header, part, &done);
    }
    EACH (spec, forest->specs)
        EACH (part, (*spec)->parts)
            emit_for_part(emitter, header, part, &done);
}
