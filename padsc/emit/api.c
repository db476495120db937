/* The functions of the generated header: the run time's, with the description's types. */
#include "emit/emitter.h"

/* In these, $ stands for the prefix, @record for a record's type and @root for the root's. A name that is the API's has
 * a small letter after the prefix, where a user's type has a capital. */
static const char reader_template[] =
    "/* Reading records; pads/reader.h has the contracts. */\n"
    "typedef struct $_reader $_reader;\n"
    "\n"
    "/* The reader as the functions of pads/reader.h take it. */\n"
    "static inline pads_reader *$_generic($_reader *reader) { return (pads_reader *)reader; }\n"
    "\n"
    "static inline $_reader *$_open(const char *path, const pads_options *options, pads_error *error) {\n"
    "    return ($_reader *)pads_open(&$_description, path, options, error);\n"
    "}\n"
    "\n"
    "static inline $_reader *$_open_fd(int fd, const pads_options *options, pads_error *error) {\n"
    "    return ($_reader *)pads_open_fd(&$_description, fd, options, error);\n"
    "}\n"
    "\n"
    "static inline $_reader *$_open_memory(const void *bytes, size_t size, const pads_options *options,\n"
    "        pads_error *error) {\n"
    "    return ($_reader *)pads_open_memory(&$_description, bytes, size, options, error);\n"
    "}\n"
    "\n"
    "static inline $_reader *$_open_push(const pads_options *options, pads_error *error) {\n"
    "    return ($_reader *)pads_open_push(&$_description, options, error);\n"
    "}\n"
    "\n"
    "static inline bool $_feed($_reader *reader, const void *bytes, size_t size) {\n"
    "    return pads_feed($_generic(reader), bytes, size);\n"
    "}\n"
    "\n"
    "static inline void $_feed_end($_reader *reader) { pads_feed_end($_generic(reader)); }\n"
    "\n"
    "static inline bool $_next($_reader *reader, @record *record, pads_pd *pd) {\n"
    "    const pads_record *next = pads_next_record($_generic(reader));\n"
    "    if (next)\n"
    "        pads_record_store(next, record, sizeof *record, pd);\n"
    "    return next != NULL;\n"
    "}\n"
    "\n"
    "/* The root's other fields, or NULL: see pads_reader_root. */\n"
    "static inline const @root *$_root($_reader *reader) {\n"
    "    const pads_root *root = pads_reader_root($_generic(reader));\n"
    "    return root ? (const @root *)root->value : NULL;\n"
    "}\n"
    "\n"
    "static inline bool $_close($_reader *reader, pads_error *error) {\n"
    "    return pads_close($_generic(reader), error);\n"
    "}\n";

static const char for_each_template[] =
    "/* Visits the records that are left on several threads: see pads_for_each. */\n"
    "typedef bool $_visitor(void *context, size_t thread, @record *record, const pads_pd *pd);\n"
    "\n"
    "struct $_visiting {\n"
    "    $_visitor *visit;\n"
    "    void *context;\n"
    "};\n"
    "\n"
    "static inline bool $_visit_one(void *visiting, size_t thread, void *record, const pads_pd *pd) {\n"
    "    const struct $_visiting *each = (const struct $_visiting *)visiting;\n"
    "    return each->visit(each->context, thread, (@record *)record, pd);\n"
    "}\n"
    "\n"
    "static inline bool $_for_each($_reader *reader, size_t threads, $_visitor *visit, void *context) {\n"
    "    struct $_visiting each = {visit, context};\n"
    "    return pads_for_each($_generic(reader), threads, $_visit_one, &each);\n"
    "}\n";

static const char writer_template[] =
    "/* Writing records; pads/writer.h has the contracts. */\n"
    "typedef struct $_writer $_writer;\n"
    "\n"
    "static inline pads_layout $_layout_of($_reader *reader) { return pads_layout_of($_generic(reader)); }\n"
    "\n"
    "static inline $_writer *$_create(const char *path, const pads_layout *layout, pads_error *error) {\n"
    "    return ($_writer *)pads_create(&$_description, path, layout, error);\n"
    "}\n"
    "\n"
    "static inline $_writer *$_create_fd(int fd, const pads_layout *layout, pads_error *error) {\n"
    "    return ($_writer *)pads_create_fd(&$_description, fd, layout, error);\n"
    "}\n"
    "\n"
    "static inline $_writer *$_create_memory(pads_buffer *out, const pads_layout *layout, pads_error *error) {\n"
    "    return ($_writer *)pads_create_memory(&$_description, out, layout, error);\n"
    "}\n"
    "\n"
    "static inline bool $_write($_writer *writer, const @record *record, const pads_pd *pd, pads_error *error) {\n"
    "    return pads_write((pads_writer *)writer, record, pd, error);\n"
    "}\n"
    "\n"
    "static inline bool $_finish($_writer *writer, pads_error *error) {\n"
    "    return pads_finish((pads_writer *)writer, error);\n"
    "}\n";

/* Here @type is a named type and @name its name without the prefix. */
static const char type_template[] =
    "extern const pads_type @descriptor;\n"
    "extern const struct pads_rule $_rule_@name;\n"
    "\n"
    "static inline bool $_parse_@name(@parameterspads_string text, const pads_options *options,\n"
    "        pads_arena *arena, @type *value, pads_pd *pd, pads_error *error) {\n"
    "    const void *arguments[] = {@argumentsNULL};\n"
    "    return pads_parse_value(&$_description, &$_rule_@name, arguments, text, options, arena, value, pd, error);\n"
    "}\n"
    "\n"
    "static inline bool $_print_@name(@parameterspads_printer *printer, const @type *value,\n"
    "        const pads_pd *pd, pads_buffer *out, pads_error *error) {\n"
    "    const void *arguments[] = {@argumentsNULL};\n"
    "    return pads_print_value(printer, &$_rule_@name, arguments, value, pd, out, error);\n"
    "}\n"
    "\n"
    "static inline bool $_copy_@name(@type *to, const @type *from, pads_arena *arena) {\n"
    "    return pads_value_copy(&@descriptor, to, from, arena);\n"
    "}\n";

void emit_template(Emitter *emitter, Writer *out, const char *template, const Hole *holes) {
    pads_buffer text = pool_buffer(emitter->pool);
    while (*template) {
        const Hole *hole = holes;
        while (hole->name && strncmp(template, hole->name, strlen(hole->name)) != 0)
            hole++;
        pads_buffer_put_string(&text, hole->name ? pads_string_of(hole->text) : (pads_string){template, 1});
        template += hole->name ? strlen(hole->name) : 1;
    }
    line(out, "%s", pads_buffer_c_string(&text));
}

void list_parameters(Emitter *emitter, Variables variables, Hole *parameters, Hole *arguments) {
    Names names = {0};
    EACH (parameter, variables) {
        const char *wanted = text_of(emitter, "%s_argument", c_identifier(emitter->pool, (*parameter)->name));
        const char *name = names_claim(emitter->pool, &names, &emitter->globals, wanted);
        parameters->text = text_of(emitter, "%s%s %s, ", parameters->text, c_type(emitter, (*parameter)->shape), name);
        arguments->text = text_of(emitter, "%s&%s, ", arguments->text, name);
    }
}

static void emit_named_type(Emitter *emitter, Writer *header, const Rule *rule) {
    Hole parameters = {"@parameters", ""};
    Hole arguments = {"@arguments", ""};
    list_parameters(emitter, rule->parameters, &parameters, &arguments);
    emit_template(emitter, header, type_template,
                  (Hole[]){{"$", emitter->prefix},
                           {"@name", rule->public_name},
                           {"@type", c_type(emitter, rule->shape)},
                           {"@descriptor", descriptor_of(emitter, rule->shape)},
                           parameters,
                           arguments,
                           {0}});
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

static void emit_records_api(Emitter *emitter, Writer *header) {
    const Source *root = program_root(emitter->program);
    const Hole holes[] = {{"$", emitter->prefix},
                          {"@record", c_type(emitter, root->record->shape)},
                          {"@root", c_type(emitter, root->call->shape)},
                          {0}};
    emit_template(emitter, header, reader_template, holes);
    emit_template(emitter, header, for_each_template, holes);
    emit_template(emitter, header, writer_template, holes);
}

void emit_api(Emitter *emitter, Writer *header) {
    EACH (external, emitter->program->externs)
        if ((*external)->c_name)
            emit_extern(emitter, header, *external);
    line(header, "extern const pads_description %s_description;\n", emitter->prefix);
    if (emitter->program->has_root)
        emit_records_api(emitter, header);
    comment(header, "Each named type by itself: see pads_parse_value, pads_print_value and pads_value_copy.");
    EACH (rule, emitter->program->rules)
        if ((*rule)->exported)
            emit_named_type(emitter, header, *rule);
}
