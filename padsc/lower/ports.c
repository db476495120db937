/* The ports of a transformer, and the types of the description through which each can be read or written. */
#include "check/typing.h"
#include "lower/analyse.h"
#include "lower/streams.h"

/* How a source's records suit a port: they convert one way, or both ways, or are stored alike, or have its very name.
 */
enum { UNFIT, CONVERTIBLE, INTERCHANGEABLE, EQUAL, NAMED };

typedef struct {
    Lowering *lowering;
    Symbols declared;
    Ports *ports;
    bool is_input;
} Finder;

/* The rule that a resolved shape is first an alias of, or NULL. */
static const Rule *rule_named(const Shape *shape) {
    while (shape->form == SHAPE_ALIAS && !shape->rule)
        shape = shape->target;
    return shape->form == SHAPE_ALIAS ? shape->rule : NULL;
}

static int fit_of(const Finder *finder, Shape *record, Shape *wanted) {
    Program *program = finder->lowering->program;
    if (shapes_equal(program, record, wanted)) {
        for (; record->form == SHAPE_ALIAS; record = record->target)
            if (record->rule && record->rule == rule_named(wanted))
                return NAMED;
        return EQUAL;
    }
    bool reads = converts(program, record, wanted);
    bool writes = converts(program, wanted, record);
    return reads && writes ? INTERCHANGEABLE : (finder->is_input ? reads : writes) ? CONVERTIBLE : UNFIT;
}

static Source *register_source(Program *program, const Source *found) {
    EACH (known, program->sources)
        if ((*known)->call->callee == found->call->callee && (*known)->is_one_record == found->is_one_record)
            return *known;
    Source *source = NEW(program->pool, Source);
    *source = *found;
    PUSH(program->pool, program->sources, source);
    return source;
}

static void offer(const Finder *finder, Port *port, const Source *found) {
    Program *program = finder->lowering->program;
    Shape *record = node_shape(program, found->record);
    PortSource offered = {.fit = fit_of(finder, record, port->record)};
    if (offered.fit == UNFIT)
        return;
    offered.source = register_source(program, found);
    if (offered.fit < EQUAL) {
        offered.record = variable_new(program->pool, "record");
        offered.record->shape = finder->is_input ? record : port->record;
        offered.conversion = check_value_as(program, expr_variable(program->pool, found->call->span, offered.record),
                                            finder->is_input ? port->record : record);
    }
    PUSH(program->pool, port->sources, offered);
}

/* A star needs a list of records. Any other port may also be a whole input of the type that it names. */
static void offer_type(const Finder *finder, Port *port, const Symbol *type) {
    Lowering *lowering = finder->lowering;
    Node *call = node_new(lowering, PADS_RULE_CALL, type->declaration->span);
    call->callee = general_rule(lowering, type);
    Source found = {.call = call, .is_optional = true};
    find_record(lowering->program, &found);
    bool is_root = call->callee == program_root(lowering->program)->call->callee;
    if (port->type->kind != PADS_STREAM_STAR && call->callee == rule_named(port->record))
        found = (Source){.call = call, .record = call, .is_one_record = found.list != NULL, .is_optional = true};
    else if (!found.list && !is_root)
        return;
    offer(finder, port, &found);
}

static void add_port(const Finder *finder, StreamType *type, const char *name, size_t side) {
    Program *program = finder->lowering->program;
    StreamType *element = type->kind == PADS_STREAM_STAR ? type->first : type;
    Port port = {.name = name, .type = type, .side = side};
    port.has_bad = element != type && element->kind == PADS_STREAM_SUM &&
                   shape_resolve(program, element->second->whole) == program->bad_record;
    port.record = port.has_bad ? element->first->whole : element->whole;
    shape_resolve(program, port.record);
    EACH (symbol, finder->declared) {
        const Declaration *declaration = (*symbol)->declaration;
        if ((*symbol)->kind == SYMBOL_TYPE && declaration->type_parameters.count + declaration->parameters.count == 0)
            offer_type(finder, &port, *symbol);
    }
    PUSH(program->pool, finder->ports->ports, port);
}

/* `stream` is the input or the pattern of inputs that the type belongs to, or NULL. Returns the first free side. */
static size_t add_ports(const Finder *finder, StreamType *type, const Stream *stream, size_t side) {
    if (type->kind == PADS_STREAM_EPS)
        return side;
    if (!stream_type_is_pair(type)) {
        add_port(finder, type, stream ? stream->name : NULL, side);
        return side + 1;
    }
    bool is_pattern = stream && stream->first;
    size_t first = add_ports(finder, type->first, is_pattern ? stream->first : stream, side);
    size_t second = add_ports(finder, type->second, is_pattern ? stream->second : stream,
                              type->kind == PADS_STREAM_PARALLEL ? first : side);
    return first > second ? first : second;
}

void find_ports(Lowering *lowering, Transformer *transformer, Symbols declared) {
    Finder inputs = {lowering, declared, &transformer->input_ports, true};
    Finder result = {lowering, declared, &transformer->result_ports, false};
    inputs.ports->side_count = add_ports(&inputs, transformer->inputs->type, transformer->inputs, 0);
    result.ports->side_count = add_ports(&result, transformer->result, NULL, 0);
}
