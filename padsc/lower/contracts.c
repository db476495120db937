/* Finding what the type parameters of a transformer stand for at one use. The first to tell decides: its inputs, its
 * transformers, the type that is wanted of it, and last its history. */
#include "check/typing.h"
#include "lower/streams.h"

static Meanings closures_of(Pool *pool, const Term *group, const Environment *environment) {
    Meanings closures = {0};
    EACH (part, group->parts)
        PUSH(pool, closures, {.term = *part, .environment = environment});
    return closures;
}

Reference reference_of(Pool *pool, const Term *term, const Environment *environment) {
    if (term->kind == TERM_LOWER)
        return (Reference){.symbol = term->symbol, .span = term->span, .environment = environment};
    return (Reference){term_part(term, CALL_NAME)->symbol, term->span, environment,
                       closures_of(pool, term_part(term, CALL_TRANSFORMERS), environment),
                       closures_of(pool, term_part(term, CALL_HISTORY), environment)};
}

static bool is_parameter(const Term *term) { return term->symbol && term->symbol->kind == SYMBOL_STREAM_TYPE; }

bool is_bound(const Term *term, const Environment *bindings) {
    EACH (part, term->parts)
        if (!is_bound(*part, bindings))
            return false;
    return !is_parameter(term) || environment_find(bindings, term->symbol);
}

static const Environment *bind_parameter(Lowering *lowering, const Symbol *parameter, StreamType *type,
                                         const Environment *bindings) {
    return environment_find(bindings, parameter)
               ? bindings
               : environment_with(lowering->pool, bindings, parameter, (Meaning){.stream_type = type});
}

/* The same as bind_types, for a signature. */
static const Environment *bind_shapes(Lowering *lowering, const Term *signature, Shape *shape,
                                      const Environment *bindings) {
    if (is_parameter(signature))
        return bind_parameter(lowering, signature->symbol, stream_of_value(lowering->program, shape), bindings);
    bool is_container = signature->kind == TERM_INSTANCE && signature->symbol->kind == SYMBOL_SIGNATURE;
    Terms parts = is_container ? term_part(signature, 0)->parts : signature->parts;
    shape = shape_resolve(lowering->program, shape);
    if (shape->kind != (is_container ? signature->symbol->signature : PADS_TUPLE) ||
        shape->members.count != parts.count)
        return bindings;
    for (size_t i = 0; i < parts.count && (is_container || signature->kind == TERM_PRODUCT); i++)
        bindings = bind_shapes(lowering, parts.items[i], shape->members.items[i].shape, bindings);
    return bindings;
}

/* Where the two differ in form, the parameters take the invalid type, so that the misfit is the one error. */
static const Environment *bind_to_nothing(Lowering *lowering, const Term *term, const Environment *bindings) {
    EACH (part, term->parts)
        bindings = bind_to_nothing(lowering, *part, bindings);
    if (!is_parameter(term))
        return bindings;
    StreamType *nothing = stream_type_invalid(lowering->program);
    nothing->whole->name = term->symbol->name;
    return bind_parameter(lowering, term->symbol, nothing, bindings);
}

const Environment *bind_types(Lowering *lowering, const Term *term, StreamType *type, const Environment *bindings) {
    if (!type)
        return bindings;
    if (term->kind == TERM_FIELD)
        return bind_types(lowering, term_part(term, 0), type, bindings);
    if (is_parameter(term))
        return bind_parameter(lowering, term->symbol, type, bindings);
    if (stream_kind_of(term) == type->kind && !type->first)
        bindings = type->kind == PADS_STREAM_EPS ? bindings : bind_shapes(lowering, term, type->whole, bindings);
    else if (stream_kind_of(term) == type->kind)
        for (size_t i = 0; i < term->parts.count; i++)
            bindings = bind_types(lowering, term_part(term, i), i ? type->second : type->first, bindings);
    return bind_to_nothing(lowering, term, bindings);
}

static StreamType *type_if_bound(Lowering *lowering, const Term *term, const Environment *bindings) {
    return is_bound(term, bindings) ? lower_stream_type(lowering, term, bindings) : NULL;
}

static Variable *variable_of(Lowering *lowering, const Term *signature, const Environment *bindings) {
    Variable *variable = variable_new(lowering->pool, "argument");
    variable->shape = lower_signature(lowering, signature, bindings);
    return variable;
}

Contract *lower_contract(Lowering *lowering, const Term *contract, const Environment *bindings) {
    Contract *lowered = NEW(lowering->pool, Contract);
    EACH (signature, term_part(contract, CONTRACT_HISTORY)->parts)
        PUSH(lowering->pool, lowered->history, lower_signature(lowering, *signature, bindings));
    lowered->input = lower_stream_type(lowering, term_part(contract, CONTRACT_INPUT), bindings);
    lowered->result = lower_stream_type(lowering, term_part(contract, CONTRACT_RESULT), bindings);
    return lowered;
}

/* Checks a function on arguments of its signature's types, if those are known, and binds what its result tells. */
static const Environment *bind_function(Lowering *lowering, const Term *signature, Meaning function,
                                        const Environment *bindings) {
    Variables arguments = {0};
    for (; term_is_operator(signature, OP_ARROW); signature = term_part(signature, 1)) {
        if (!is_bound(term_part(signature, 0), bindings) || term_is_operator(term_part(signature, 0), OP_ARROW))
            return bindings;
        PUSH(lowering->pool, arguments, variable_of(lowering, term_part(signature, 0), bindings));
    }
    Expr *result = lower_application(lowering, function.term, function.environment, arguments);
    if (!is_bound(signature, bindings))
        return bind_shapes(lowering, signature, check_value(lowering->program, result, NULL)->shape, bindings);
    check_value_as(lowering->program, result, lower_signature(lowering, signature, bindings));
    return bindings;
}

static const Environment *bind_history_values(Lowering *lowering, Reference reference, const Environment *bindings) {
    for (size_t i = 0; i < reference.history.count; i++) {
        const Term *parameter = reference.symbol->declaration->parameters.items[i];
        Meaning value = reference.history.items[i];
        if (takes_function(parameter) || is_bound(parameter, bindings))
            continue;
        if (!value.term || value.signature || !wants_hint(lower_expression(lowering, value.term, value.environment)))
            bindings = bind_shapes(lowering, term_part(parameter, 0), lower_history_value(lowering, value, NULL)->shape,
                                   bindings);
    }
    return bindings;
}

static const Environment *bind_functions(Lowering *lowering, Reference reference, const Environment *bindings) {
    for (size_t i = 0; i < reference.history.count; i++) {
        const Term *parameter = reference.symbol->declaration->parameters.items[i];
        Meaning function = reference.history.items[i];
        if (!takes_function(parameter))
            continue;
        if (function.term && is_function(lowering, function.term, function.environment))
            bindings = bind_function(lowering, term_part(parameter, 0), function, bindings);
        else
            report(lowering->program->diagnostics, function.term ? function.term->span : reference.span,
                   "`%s` needs a function for `%s`, of the type `%s`", reference.symbol->name, parameter->name,
                   span_text(lowering->pool, term_part(parameter, 0)->span));
    }
    return bindings;
}

/* The contract that an argument in `{}` has in a place whose own is `place`, so far as `hopes` tell what that is. */
static Contract contract_in(Lowering *lowering, Meaning argument, const Term *place, const Environment *hopes) {
    Reference reference = reference_of(lowering->pool, argument.term, argument.environment);
    size_t given = reference.history.count;
    Contract contract = {0};
    if (reference.symbol->contract) {
        contract = *environment_find(reference.environment, reference.symbol)->contract;
    } else {
        const Declaration *declaration = reference.symbol->declaration;
        const Term *inputs = term_part(declaration->body, PART_INPUTS);
        const Term *later = term_part(place, CONTRACT_HISTORY);
        for (size_t i = 0; i < later->parts.count && is_bound(later, hopes); i++)
            PUSH(lowering->pool, reference.history, {.variable = variable_of(lowering, term_part(later, i), hopes)});
        StreamType *input = type_if_bound(lowering, term_part(place, CONTRACT_INPUT), hopes);
        const Environment *bindings = solve(lowering, reference, bind_types(lowering, inputs, input, NULL),
                                            type_if_bound(lowering, term_part(place, CONTRACT_RESULT), hopes));
        EACH (parameter, declaration->parameters)
            PUSH(lowering->pool, contract.history, lower_signature(lowering, term_part(*parameter, 0), bindings));
        contract.input = lower_stream_type(lowering, inputs, bindings);
        contract.result = lower_stream_type(lowering, term_part(declaration->body, PART_RESULT), bindings);
    }
    Shapes all = contract.history;
    contract.history = (Shapes){0};
    for (size_t i = 0; i < all.count; i++) {
        Term *value = i < given ? term_part(term_part(argument.term, CALL_HISTORY), i) : NULL;
        if (!value)
            PUSH(lowering->pool, contract.history, all.items[i]);
        else if (all.items[i]->form != SHAPE_FUNCTION)
            lower_history_value(lowering, (Meaning){.term = value, .environment = argument.environment}, all.items[i]);
    }
    return contract;
}

static void require_contract(Program *program, const Term *argument, Contract offered, const Contract *wanted) {
    const char *name = span_text(program->pool, argument->span);
    for (size_t i = 0; i < wanted->history.count && i < offered.history.count; i++)
        if (!converts(program, wanted->history.items[i], offered.history.items[i]))
            report(program->diagnostics, argument->span, "`%s` takes %s in `[ ]`, but would be given %s", name,
                   shape_in_words(program, offered.history.items[i]),
                   shape_in_words(program, wanted->history.items[i]));
    require_fit(program, argument->span, pool_format(program->pool, "`%s` would be given", name), wanted->input,
                offered.input);
    require_fit(program, argument->span, pool_format(program->pool, "`%s` gives", name), offered.result,
                wanted->result);
}

static const Environment *bind_transformer(Lowering *lowering, const Term *place, Meaning argument,
                                           const Environment *bindings, const Environment *hopes) {
    Contract offered = contract_in(lowering, argument, place, hopes);
    bindings = bind_types(lowering, term_part(place, CONTRACT_INPUT), offered.input, bindings);
    bindings = bind_types(lowering, term_part(place, CONTRACT_RESULT), offered.result, bindings);
    for (size_t i = 0; i < offered.history.count; i++)
        bindings =
            bind_shapes(lowering, term_part(term_part(place, CONTRACT_HISTORY), i), offered.history.items[i], bindings);
    bindings = bind_to_nothing(lowering, place, bindings);
    require_contract(lowering->program, argument.term, offered, lower_contract(lowering, place, bindings));
    return bindings;
}

/* Where a transformer calls itself, what nothing tells stays as it is. */
static const Environment *bind_the_rest(Lowering *lowering, Reference reference, const Environment *bindings) {
    EACH (parameter, reference.symbol->declaration->type_parameters) {
        const Symbol *symbol = (*parameter)->symbol;
        const Meaning *own = environment_find(lowering->transformer->bindings, symbol);
        if (!own && !environment_find(bindings, symbol))
            report(lowering->program->diagnostics, reference.span,
                   "nothing here tells what the `%s` of `%s` is; give the call a type, as in `(f(xs) : int*)`",
                   symbol->name, reference.symbol->name);
        bindings =
            bind_parameter(lowering, symbol, own ? own->stream_type : stream_type_invalid(lowering->program), bindings);
    }
    return bindings;
}

const Environment *solve(Lowering *lowering, Reference reference, const Environment *bindings, StreamType *wanted) {
    const Term *declared = reference.symbol->declaration->body;
    const Term *result = term_part(declared, PART_RESULT);
    for (size_t i = 0; i < reference.transformers.count; i++) {
        const Environment *hopes =
            bind_history_values(lowering, reference, bind_types(lowering, result, wanted, bindings));
        const Term *place = term_part(term_part(term_part(declared, PART_TRANSFORMERS), i), 0);
        bindings = bind_transformer(lowering, place, reference.transformers.items[i], bindings, hopes);
    }
    bindings = bind_history_values(lowering, reference, bind_types(lowering, result, wanted, bindings));
    return bind_the_rest(lowering, reference, bind_functions(lowering, reference, bindings));
}
