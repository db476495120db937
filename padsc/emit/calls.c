/* The optimistic parser's functions: one for each rule, and one for each part that may fail without failing its
 * rule. Nearly all are inlined into two entry points, so that each twin is compiled for its own instructions. */
#include "emit/emitter.h"

#define SIGNATURE "(pads_input *in, pads_cursor *at%s)"

bool has_constant_arguments(const Node *node) {
    EACH (argument, node->arguments)
        if ((*argument)->kind != EXPR_CONSTANT)
            return false;
    return true;
}

bool is_atomic(const Node *node) { return node_as_base(node) != NULL; }

static bool is_passed_by_pointer(const Variable *variable) {
    return shape_target(variable->shape)->kind >= PADS_RECORD;
}

static const char *passed(Emitter *emitter, const Variable *parameter, const char *value) {
    return text_of(emitter, ", %s",
                   is_passed_by_pointer(parameter) ? address_of(emitter, as_lvalue(emitter, parameter->shape, value))
                                                   : value);
}

/* A function's parameters after the cursor, as they are declared and as they are passed on. */
typedef struct {
    const char *declared, *forwarded;
} Parameters;

static Parameters receive(Emitter *emitter, Variables variables, const Node *body) {
    Parameters parameters = {"", ""};
    EACH (place, variables) {
        Variable *variable = *place;
        const char *name = local_name(emitter, variable->name);
        bool by_pointer = is_passed_by_pointer(variable);
        variable->c_text = by_pointer ? text_of(emitter, "(*%s)", name) : name;
        parameters.declared = text_of(emitter, by_pointer ? "%s, const %s *%s" : "%s, %s %s", parameters.declared,
                                      c_type(emitter, variable->shape), name);
        parameters.forwarded = text_of(emitter, "%s, %s", parameters.forwarded, name);
    }
    if (body->valued) {
        parameters.declared = text_of(emitter, "%s, %s *out", parameters.declared, c_type(emitter, body->shape));
        parameters.forwarded = text_of(emitter, "%s, out", parameters.forwarded);
    }
    return parameters;
}

/* Defines an inline function for a node, leaving its variables as the caller has them. */
static Parameters define(Emitter *emitter, const char *name, Variables variables, Node *body, const char *about) {
    Strings outer = {0};
    EACH (variable, variables)
        PUSH(emitter->pool, outer, (*variable)->c_text);
    CFunction function;
    begin_function(emitter, &function);
    Parameters parameters = receive(emitter, variables, body);
    emit_parse(emitter, body, body->valued ? "(*out)" : NULL);
    comment(&emitter->parser, "%s", about);
    end_function(emitter, &function, &emitter->parser,
                 text_of(emitter, "PADS_INLINE bool %s" SIGNATURE, name, parameters.declared));
    for (size_t i = 0; i < outer.count; i++)
        variables.items[i]->c_text = outer.items[i];
    return parameters;
}

static const char *place_argument(const Emitter *emitter, const char *place) {
    return place ? text_of(emitter, ", %s", address_of(emitter, place)) : "";
}

static bool has_plain_arguments(const Node *call) {
    EACH (argument, call->arguments)
        if ((*argument)->kind != EXPR_CONSTANT && (*argument)->kind != EXPR_VARIABLE)
            return false;
    return true;
}

const char *emit_attempt(Emitter *emitter, Node *node, const char *place) {
    if (node->base && has_plain_arguments(node))
        return emit_base_call(emitter, node, "at", place);
    if (node->callee && has_plain_arguments(node))
        return emit_rule_call(emitter, node, place);
    const char *name = global_name(emitter, "try_%s", node->owner->label);
    Variables variables = node_free_variables(emitter->pool, node);
    const char *arguments = "";
    EACH (variable, variables)
        arguments = text_of(emitter, "%s%s", arguments, passed(emitter, *variable, (*variable)->c_text));
    define(emitter, name, variables, node, span_text(emitter->pool, node->span));
    return text_of(emitter, "%s(in, at%s%s)", name, arguments, place_argument(emitter, place));
}

/* A twin holds the cursor in registers, and tells the kernels that are inlined into it which twin it is. */
static void emit_twin(Emitter *emitter, const char *name, bool is_vector, const char *parameters, const char *call) {
    Writer *out = &emitter->parser;
    open_block(out, "%s bool %s(pads_input *in, pads_cursor *outer%s)", is_vector ? "PADS_VECTOR" : "PADS_PORTABLE",
               name, parameters);
    line(out, "pads_cursor cursor = pads_twin_cursor(outer, %s), *at = &cursor;", is_vector ? "true" : "false");
    line(out, "bool parsed = %s;\n*outer = cursor;\nreturn parsed;", call);
    close_block(out, "\n");
}

static void define_outlined(Emitter *emitter, const Rule *rule, const char *about) {
    const char *body = global_name(emitter, "%s_body", rule->c_name);
    Parameters parameters = define(emitter, body, rule->parameters, rule->body, about);
    const char *call = text_of(emitter, "%s(in, at%s)", body, parameters.forwarded);
    const char *twins[] = {global_name(emitter, "%s_portable", rule->c_name),
                           global_name(emitter, "%s_vector", rule->c_name)};
    for (int twin = 0; twin <= emitter->source->vectorised; twin++)
        emit_twin(emitter, twins[twin], twin, parameters.declared, call);
    Writer *out = &emitter->parser;
    line(&emitter->declarations, "PADS_INLINE bool %s" SIGNATURE ";", rule->c_name, parameters.declared);
    open_block(out, "PADS_INLINE bool %s" SIGNATURE, rule->c_name, parameters.declared);
    require(out, rule->recursive ? "pads_descend(in, at->byte)" : "pads_spend(in, at->byte, 1)");
    line(out, "pads_cursor moved = *at;");
    const char *callee =
        emitter->source->vectorised ? text_of(emitter, "(at->vector ? %s : %s)", twins[1], twins[0]) : twins[0];
    line(out, "bool parsed = %s(in, &moved%s);", callee, parameters.forwarded);
    line(out, "*at = pads_twin_cursor(&moved, at->vector);");
    line(out, "%sreturn parsed;", rule->recursive ? "in->depth--;\n" : "");
    close_block(out, "\n");
}

/* A rule is defined when it is first called, so that it comes before its callers. */
static void define_rule(Emitter *emitter, Rule *rule) {
    rule->c_name = global_name(emitter, "parse_%s", rule->label);
    const char *about = rule->general ? rule->declaration->name : span_text(emitter->pool, rule->first_use);
    if (rule->outlined)
        define_outlined(emitter, rule, about);
    else
        define(emitter, rule->c_name, rule->parameters, rule->body, about);
}

const char *emit_rule_call(Emitter *emitter, const Node *call, const char *place) {
    Rule *rule = call->callee;
    const char *arguments = "";
    for (size_t i = 0; i < call->arguments.count; i++)
        arguments = text_of(emitter, "%s%s", arguments,
                            passed(emitter, rule->parameters.items[i], emit_value(emitter, call->arguments.items[i])));
    if (!rule->c_name)
        define_rule(emitter, rule);
    return text_of(emitter, "%s(in, at%s%s)", rule->c_name, arguments, place_argument(emitter, place));
}

static const char entry_parameters[] = ", const pads_slot *slots, void *result";

/* Defines the inline function for a record or, around the records, for the whole source. Returns its call. */
static const char *define_entry(Emitter *emitter, Node *node, const char *wanted) {
    const char *name = global_name(emitter, "%s", wanted);
    CFunction function;
    begin_function(emitter, &function);
    Variables variables = node_free_variables(emitter->pool, node);
    EACH (variable, variables)
        bind_slot(emitter, *variable);
    if (node->valued)
        line(emitter->out, "%s *out = result;", c_type(emitter, node->shape));
    if (node == emitter->source->record)
        emit_parse(emitter, node, node->valued ? "(*out)" : NULL);
    else
        emit_around_records(emitter, 0, "(*out)");
    end_function(emitter, &function, &emitter->parser,
                 text_of(emitter, "PADS_INLINE bool %s" SIGNATURE, name, entry_parameters));
    return text_of(emitter, "%s(in, at, slots, result)", name);
}

static const char *define_twin(Emitter *emitter, const char *kind, bool is_vector, const char *call) {
    const char *name = global_name(emitter, "parse_%s_%s", emitter->source->call->callee->label, kind);
    emit_twin(emitter, name, is_vector, entry_parameters, call);
    return name;
}

/* The rules of the spine are written out in place, which needs their variables to be bound nowhere else. */
static bool can_parse_whole(const Source *source) {
    EACH (node, source->spine)
        if ((*node)->callee && (*node)->callee->callers > 1)
            return false;
    return source->in_memory && source->list;
}

Parsers emit_parsers(Emitter *emitter) {
    const Source *source = emitter->source;
    const char *call = define_entry(emitter, source->record, "parse_record");
    Parsers parsers = {define_twin(emitter, "portably", false, call), "NULL", "NULL"};
    if (source->vectorised)
        parsers.vector = define_twin(emitter, "with_vectors", true, call);
    if (can_parse_whole(source))
        parsers.whole = define_twin(emitter, "at_once", false, define_entry(emitter, source->call, "parse_whole"));
    return parsers;
}
