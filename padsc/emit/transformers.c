/* The tables of the public transformers, and their part of the header. */
#include "emit/streams.h"

static const char start_template[] =
    "extern const pads_transformer @table;\n"
    "\n"
    "static inline pads_transform *@start(@parametersconst pads_transform_options *options, pads_error *error) {\n"
    "    const void *history[] = {@argumentsNULL};\n"
    "    return pads_transform_open(&@table, history, options, error);\n"
    "}\n";

static const char *quoted(const Emitter *emitter, const char *text) {
    return text ? c_string(emitter->pool, pads_string_of(text)) : "NULL";
}

static const char *part_table(Emitter *emitter, StreamType *part) {
    return part ? text_of(emitter, "&%s", stream_type_table(emitter, part)) : "NULL";
}

const char *stream_type_table(Emitter *emitter, StreamType *type) {
    static const char *const kinds[] = {"EPS", "VALUE", "STAR", "SUM", "SEQUENCE", "PARALLEL"};
    if (type->table_name)
        return type->table_name;
    const char *first = part_table(emitter, type->first);
    const char *second = part_table(emitter, type->second);
    const char *members = text_of(emitter, "PADS_STREAM_%s, &%s, %s, %s, %zu", kinds[type->kind],
                                  descriptor_of(emitter, type->whole), first, second, type->height);
    return type->table_name =
               shared_constant(emitter, &emitter->descriptors, "pads_stream_type", "Stream_type", "", members);
}

static const char *emit_record_conversion(Emitter *emitter, const PortSource *offered) {
    if (!offered->conversion)
        return "NULL";
    const char *name = global_name(emitter, "Convert_%s", offered->source->call->callee->label);
    const char *result = c_type(emitter, offered->conversion->shape);
    CFunction function;
    begin_function(emitter, &function);
    const char *from = local_name(emitter, "from");
    const char *record = local_name(emitter, "record");
    line(emitter->out, "const %s *%s = %s;", c_type(emitter, offered->record->shape), record, from);
    offered->record->c_text = text_of(emitter, "(*%s)", record);
    line(emitter->out, "*(%s *)result = %s;", result, emit_value(emitter, offered->conversion));
    end_function(emitter, &function, &emitter->streams,
                 text_of(emitter, "static bool %s(pads_input *in, const void *%s, void *result)", name, from));
    return text_of(emitter, "&(const pads_conversion){%s, sizeof(%s)}", name, result);
}

/* The root wins a tie. */
static int preference(const Emitter *emitter, const PortSource *offered) {
    return offered->source->is_unfit ? 0 : 2 * offered->fit + (offered->source == program_root(emitter->program));
}

static Strings port_sources(Emitter *emitter, const Port *port) {
    int best = 0;
    EACH (offered, port->sources)
        best = preference(emitter, offered) > best ? preference(emitter, offered) : best;
    Strings sources = {0};
    EACH (offered, port->sources)
        if (!offered->source->is_unfit)
            PUSH(emitter->pool, sources,
                 text_of(emitter, "\n        {%s, &%s, %s, %s}",
                         quoted(emitter, offered->source->call->callee->declaration->name), offered->source->c_name,
                         truth(preference(emitter, offered) == best), emit_record_conversion(emitter, offered)));
    return sources;
}

static const char *port_initialiser(Emitter *emitter, const Port *port) {
    Strings sources = port_sources(emitter, port);
    const char *type = stream_type_table(emitter, port->type);
    return text_of(emitter, "\n    {%s, %s, &%s, &%s, %s, %s, %zu, %zu, %s}", quoted(emitter, port->name),
                   quoted(emitter, stream_type_in_words(emitter->program, port->type)), type,
                   descriptor_of(emitter, port->record), truth(port->has_bad),
                   truth(shape_target(port->record) == emitter->program->bad_record), port->side, sources.count,
                   array_of(emitter, "const pads_port_source", sources));
}

static const char *ports_initialiser(Emitter *emitter, StreamType *type, Ports ports) {
    Strings items = {0};
    EACH (port, ports.ports)
        PUSH(emitter->pool, items, port_initialiser(emitter, port));
    return text_of(emitter, "{&%s, %zu, %zu, %s}", stream_type_table(emitter, type), items.count, ports.side_count,
                   array_of(emitter, "const pads_port", items));
}

static Strings history_initialisers(Emitter *emitter, const Transformer *transformer) {
    const Routine *routine = transformer->routine;
    Strings history = {0};
    EACH (value, transformer->rule->parameters) {
        const char *offset =
            routine ? text_of(emitter, "offsetof(%s, %s)", routine->frame_name, frame_field(routine, *value)) : "0";
        PUSH(emitter->pool, history,
             text_of(emitter, "{%s, &%s, %s}", quoted(emitter, (*value)->name), descriptor_of(emitter, (*value)->shape),
                     offset));
    }
    return history;
}

static const char *signature_of(const Emitter *emitter, const Declaration *declaration) {
    Span span = {declaration->span.file, declaration->span.begin, declaration->body->span.end};
    return span_text(emitter->pool, span);
}

static void emit_transformer(Emitter *emitter, Transformer *transformer) {
    const Declaration *declaration = transformer->declaration;
    const char *inputs = ports_initialiser(emitter, transformer->inputs->type, transformer->input_ports);
    const char *result = ports_initialiser(emitter, transformer->result, transformer->result_ports);
    Strings history = history_initialisers(emitter, transformer);
    Writer *out = &emitter->streams;
    transformer->c_name = global_name(emitter, "%s_transformer_%s", emitter->prefix, declaration->name);
    open_block(out, "const pads_transformer %s =", transformer->c_name);
    line(out, ".name = %s,\n.signature = %s,", quoted(emitter, declaration->name),
         quoted(emitter, signature_of(emitter, declaration)));
    line(out, ".inputs = %s,\n.result = %s,", inputs, result);
    if (history.count)
        line(out, ".history_count = %zu,\n.history = %s,", history.count,
             array_of(emitter, "const pads_history", history));
    if (transformer->routine)
        line(out, ".routine = &%s,", transformer->routine->table_name);
    close_block(out, ";\n");
}

const char *emit_transformers(Emitter *emitter) {
    Strings tables = {0};
    emit_routines(emitter);
    EACH (transformer, emitter->program->transformers)
        if ((*transformer)->is_public) {
            emit_transformer(emitter, *transformer);
            PUSH(emitter->pool, tables, text_of(emitter, "&%s", (*transformer)->c_name));
        }
    if (tables.count == 0)
        return "";
    PUSH(emitter->pool, tables, "NULL");
    return text_of(emitter, "\n.transformers = %s,", array_of(emitter, "const pads_transformer *const", tables));
}

static void emit_start(Emitter *emitter, Writer *header, const Transformer *transformer) {
    const char *name = transformer->declaration->name;
    Hole parameters = {"@parameters", ""};
    Hole arguments = {"@arguments", ""};
    list_parameters(emitter, transformer->rule->parameters, &parameters, &arguments);
    comment(header, "%s", signature_of(emitter, transformer->declaration));
    emit_template(emitter, header, start_template,
                  (Hole[]){{"@table", transformer->c_name},
                           {"@start", global_name(emitter, "%s_start_%s", emitter->prefix, name)},
                           parameters,
                           arguments,
                           {0}});
}

void emit_transformers_api(Emitter *emitter, Writer *header) {
    EACH (transformer, emitter->program->transformers)
        if ((*transformer)->is_public)
            emit_start(emitter, header, *transformer);
}
