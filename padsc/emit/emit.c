/* Putting the header and the source together. */
#include "emit/emit.h"

#include "emit/forest.h"
#include "emit/streams.h"
#include "link/link.h"

#include <ctype.h>

static const char *prefix_for(Pool *pool, const char *name) {
    char *prefix = pool_string(pool, name, strlen(name));
    for (char *at = prefix; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) ? tolower((unsigned char)*at) : '_');
    const char *with_underscore = pool_format(pool, "%s_", prefix);
    static const char *const ours[] = {"pads_", "parse_", "try_", "extern_", "local_", "as_"};
    bool is_free = isalpha((unsigned char)*prefix);
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        is_free &= strcmp(with_underscore, ours[i]) != 0 && strncmp(with_underscore, "pads_", 5) != 0;
    return is_free ? prefix : pool_format(pool, "the_%s", prefix);
}

static void emit_banner(const Emitter *emitter, Writer *out) {
    comment(out, GENERATED_MARK " " PADS_VERSION " from the description %s. Edit that, not this.", emitter->name);
}

static pads_string emit_header(Emitter *emitter) {
    Writer api = writer_new(emitter->pool, 0);
    emit_api(emitter, &api);
    emit_forest_types(emitter, &api);
    emit_forest_api(emitter, &api);
    emit_transformers_api(emitter, &api);
    Writer out = writer_new(emitter->pool, 0);
    emit_banner(emitter, &out);
    line(&out, "#ifndef PADS_DESCRIPTION_%s\n#define PADS_DESCRIPTION_%s\n\n#include <pads/pads.h>", emitter->prefix,
         emitter->prefix);
    if (emitter->program->forest->declared.count > 0)
        line(&out, "#include <pads/zipper.h>");
    if (!writer_is_empty(&emitter->streams))
        line(&out, "#include <pads/stream.h>");
    blank_line(&out);
    line(&out,
         "#if PADS_GENERATED_VERSION != %d\n#error \"this file is for another version of libpads: run padsc "
         "again\"\n#endif\n",
         PADS_GENERATED_VERSION);
    line(&out, "PADS_BEGIN_API\n");
    emit_types(emitter, &out);
    writer_append(&out, &api);
    line(&out, "PADS_END_API\n#endif");
    return pads_string_of(writer_text(&out));
}

static void emit_section(Writer *out, const char *title, Writer *section) {
    if (writer_is_empty(section))
        return;
    line(out, "\n/* ---- %s ---- */\n", title);
    writer_append(out, section);
}

static void name_descriptions(Emitter *emitter) {
    EACH (source, emitter->program->sources)
        (*source)->c_name = source == emitter->program->sources.items
                                ? text_of(emitter, "%s_description", emitter->prefix)
                                : global_name(emitter, "Source_%s", (*source)->call->callee->label);
}

/* `layers` is the members that lead from the root's description to all that is layered on the types. */
static void emit_sources(Emitter *emitter, const char *layers) {
    EACH (source, emitter->program->sources) {
        emitter->source = *source;
        analyse_source(emitter->program, *source);
        emit_description(emitter, emit_parsers(emitter), *source == program_root(emitter->program) ? layers : "");
    }
}

bool emit_program(Program *program, const char *name, Emitted *emitted, const char **problem) {
    Pool *pool = program->pool;
    Writer empty = writer_new(pool, 0);
    Emitter emitter = {.program = program, .pool = pool, .name = name, .prefix = prefix_for(pool, name)};
    emitter.declarations = emitter.descriptors = emitter.arguments = emitter.parser = emitter.grammar = emitter.forest =
        emitter.streams = empty;
    name_public_types(&emitter);
    name_descriptions(&emitter);
    name_forest_types(&emitter);
    emit_rules(&emitter);
    const char *specs = emit_forest_tables(&emitter);
    emit_sources(&emitter, text_of(&emitter, "%s%s", specs, emit_transformers(&emitter)));
    pads_string header = emit_header(&emitter);
    const char *regexes =
        emitter.regexes.count ? regex_emit(pool, emitter.regexes.items, emitter.regexes.count, problem) : "";
    if (!regexes)
        return false;
    Writer matchers = empty;
    pads_buffer_put(&matchers.text, regexes);
    Writer out = empty;
    emit_banner(&emitter, &out);
    line(&out, "#include \"%s.h\"\n\n#include <pads/runtime/parser.h>", name);
    if (!writer_is_empty(&emitter.streams))
        line(&out, "#include <pads/runtime/stream.h>");
    emit_section(&out, "Declarations", &emitter.declarations);
    emit_section(&out, "The types, as tools see them", &emitter.descriptors);
    emit_section(&out, "Regexes", &matchers);
    emit_section(&out, "Arguments of base types", &emitter.arguments);
    emit_section(&out, "The optimistic parser", &emitter.parser);
    emit_section(&out, "The grammar, for the careful parser and the printer", &emitter.grammar);
    emit_section(&out, "Filestore specs", &emitter.forest);
    emit_section(&out, "Transformers", &emitter.streams);
    *emitted = (Emitted){emitter.prefix, header, pads_string_of(writer_text(&out)), emitter.externs, {0}};
    if (!writer_is_empty(&emitter.forest))
        PUSH(pool, emitted->layers, "forest");
    if (!writer_is_empty(&emitter.streams))
        PUSH(pool, emitted->layers, "run");
    return true;
}
