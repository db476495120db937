/* The functions of the generated header: the run time's, with the description's types. */
#include "emit/emitter.h"

/* In these, $ stands for the prefix, @record for a record's type and @root for the root's. */
static const char reader_template[] =
    "/* Reading records; pads/reader.h has the contracts. */\n"
    "extern const pads_description $_description;\n"
    "typedef struct $_reader $_reader;\n"
    "\n"
    "/* The reader as the functions of pads/reader.h take it. */\n"
    "static inline pads_reader *$_generic($_reader *reader) { return (pads_reader *)reader; }\n"
    "\n"
    "static inline $_reader *$_open(const char *path, const pads_options *options, pads_error *error) {\n"
    "    return ($_reader *)pads_open(&$_description, path, options, error);\n"
    "}\n"
    "\n"
    "static inline bool $_next($_reader *reader, @record *record, pads_pd *pd) {\n"
    "    return pads_next($_generic(reader), record, pd);\n"
    "}\n"
    "\n"
    "static inline bool $_close($_reader *reader, pads_error *error) {\n"
    "    return pads_close($_generic(reader), error);\n"
    "}\n";

static void emit_template(Emitter *emitter, Writer *header, const char *template) {
    const struct {
        const char *hole, *text;
    } holes[] = {{"$", emitter->prefix},
                 {"@record", c_type(emitter, emitter->program->record->shape)},
                 {"@root", c_type(emitter, emitter->program->root->shape)}};
    pads_buffer text = pool_buffer(emitter->pool);
    while (*template) {
        size_t i = 0;
        while (i < COUNT_OF(holes) && strncmp(template, holes[i].hole, strlen(holes[i].hole)) != 0)
            i++;
        pads_buffer_put_string(&text, i < COUNT_OF(holes) ? pads_string_of(holes[i].text) : (pads_string){template, 1});
        template += i < COUNT_OF(holes) ? strlen(holes[i].hole) : 1;
    }
    line(header, "%s", pads_buffer_c_string(&text));
}

/* The parser knows an extern function under another name, so that no name can clash with one of C's. */
static void emit_extern(Emitter *emitter, Writer *header, const Extern *external) {
    const char *name = external->declaration->name;
    Strings parameters = {0};
    EACH (parameter, external->parameters)
        PUSH(emitter->pool, parameters, c_type(emitter, *parameter));
    const char *type = global_name(emitter, "%s_%s_function", emitter->prefix, name);
    comment(header, "You define `%s`. To have its type checked, declare it first: %s %s;", name, type, name);
    line(header, "typedef %s %s(%s);\n", c_type(emitter, external->result), type,
         joined(emitter->pool, parameters, ", "));
    line(&emitter->declarations, "extern %s %s PADS_LINKED_AS(\"%s\");", type, external->c_name, name);
    PUSH(emitter->pool, emitter->externs, name);
}

void emit_api(Emitter *emitter, Writer *header) {
    EACH (external, emitter->program->externs)
        if ((*external)->c_name)
            emit_extern(emitter, header, *external);
    comment(header, "Each named type, for code that knows no format.");
    EACH (rule, emitter->program->rules)
        if ((*rule)->exported)
            line(header, "extern const pads_type %s;\nextern const struct pads_rule %s_rule_%s;",
                 descriptor_of(emitter, (*rule)->shape), emitter->prefix, (*rule)->public_name);
    blank_line(header);
    emit_template(emitter, header, reader_template);
}
