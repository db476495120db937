/* Calls of transformers, and their instances. As with types, transformer and function arguments are built into an
 * instance, and the variables that they capture become further history. */
#include "check/typing.h"
#include "lower/streams.h"

/* So many instances of one declaration within each other can only be growing without end. */
enum { MOST_NESTED_INSTANCES = 16 };

static Terms transformer_parameters(const Declaration *declaration) {
    return term_part(declaration->body, PART_TRANSFORMERS)->parts;
}

/* Stands for any function with that signature, and gives a value about which nothing is asked. */
static Meaning any_function(Lowering *lowering, const Term *signature) {
    Pool *pool = lowering->pool;
    Term *function = term_new(pool, TERM_LOWER, signature->span);
    function->symbol = NEW(pool, Symbol);
    function->symbol->kind = SYMBOL_LOCAL;
    Variable *result = variable_new(pool, "result");
    result->shape = shape_invalid(lowering->program);
    const Environment *environment = environment_with(pool, NULL, function->symbol, (Meaning){.variable = result});
    for (; term_is_operator(signature, OP_ARROW); signature = term_part(signature, 1)) {
        Term *argument = term_new(pool, TERM_LOWER, signature->span);
        argument->name = "argument";
        argument->symbol = NEW(pool, Symbol);
        function = term_add(pool, term_add(pool, term_new(pool, TERM_FUN, signature->span), argument), function);
    }
    return (Meaning){.term = function, .environment = environment};
}

/* An abstract instance has none. */
static Meaning receive_closure(Lowering *lowering, size_t *index) {
    Meanings closures = lowering->transformer->closures;
    Meaning closure = *index < closures.count ? closures.items[(*index)++] : (Meaning){0};
    closure.environment = receive_captured(lowering->pool, closure.environment, lowering->rule);
    return closure;
}

static const Environment *receive_arguments(Lowering *lowering, const Transformer *self) {
    const Environment *environment = self->bindings;
    size_t index = 0;
    EACH (parameter, transformer_parameters(self->declaration)) {
        Meaning meaning = receive_closure(lowering, &index);
        meaning.contract = lower_contract(lowering, term_part(*parameter, 0), self->bindings);
        environment = environment_with(lowering->pool, environment, (*parameter)->symbol, meaning);
    }
    EACH (parameter, self->declaration->parameters) {
        Shape *signature = lower_signature(lowering, term_part(*parameter, 0), self->bindings);
        Meaning meaning = {0};
        if (takes_function(*parameter)) {
            meaning = self->is_abstract ? any_function(lowering, term_part(*parameter, 0))
                                        : receive_closure(lowering, &index);
            meaning.signature = signature;
        } else {
            meaning.variable =
                history_variable(lowering, add_parameter(lowering->pool, self->rule, (*parameter)->name), signature);
        }
        environment = environment_with(lowering->pool, environment, (*parameter)->symbol, meaning);
    }
    EACH (parameter, self->rule->parameters)
        variable_shape(lowering->program, *parameter);
    return environment;
}

/* To the types that it uses, an instance is a rule. */
static Transformer *lower_instance(Lowering *lowering, Transformer model) {
    Lowering outer = *lowering;
    Transformer *self = lowering->transformer = NEW(lowering->pool, Transformer);
    *self = model;
    self->parent = outer.transformer;
    self->rule = lowering->rule = NEW(lowering->pool, Rule);
    *self->rule = (Rule){.declaration = self->declaration, .label = self->declaration->name};
    lowering->branches = 0;
    PUSH(lowering->pool, lowering->program->transformers, self);

    const Term *declared = self->declaration->body;
    const Environment *environment = receive_arguments(lowering, self);
    StreamType *input = lower_stream_type(lowering, term_part(declared, PART_INPUTS), environment);
    self->inputs = lower_binder(lowering, term_part(declared, PART_INPUTS), input, &environment);
    self->result = lower_stream_type(lowering, term_part(declared, PART_RESULT), environment);
    self->body = lower_flow(lowering, term_part(declared, PART_BODY), environment, self->result);
    mark_needed(self->rule);

    lowering->transformer = outer.transformer;
    lowering->rule = outer.rule;
    lowering->branches = outer.branches;
    return self;
}

static bool is_instance(Program *program, const Transformer *known, const Transformer *model) {
    if (known->declaration != model->declaration || known->is_abstract)
        return false;
    EACH (parameter, model->declaration->type_parameters)
        if (!stream_types_equal(program, environment_find(known->bindings, (*parameter)->symbol)->stream_type,
                                environment_find(model->bindings, (*parameter)->symbol)->stream_type))
            return false;
    for (size_t i = 0; i < model->closures.count; i++)
        if (!meanings_equal(&known->closures.items[i], &model->closures.items[i]))
            return false;
    return true;
}

/* NULL after an error. */
static Transformer *instantiate(Lowering *lowering, Transformer model) {
    EACH (known, lowering->program->transformers)
        if (is_instance(lowering->program, *known, &model))
            return *known;
    size_t nested = 0;
    for (const Transformer *outer = lowering->transformer; outer; outer = outer->parent)
        nested += outer->declaration == model.declaration;
    if (nested < MOST_NESTED_INSTANCES)
        return lower_instance(lowering, model);
    report(lowering->program->diagnostics, model.first_use,
           "the types or arguments of this call change with each round, which would need endless specialisation");
    return NULL;
}

/* An instance would only repeat, further in, an error in the arguments that it is made for. */
static void make_call(Lowering *lowering, Flow *call, Reference reference, const Environment *bindings, size_t errors) {
    const Declaration *declaration = reference.symbol->declaration;
    Transformer model = {.declaration = declaration, .bindings = bindings, .first_use = reference.span};
    EACH (argument, reference.transformers)
        PUSH(lowering->pool, model.closures,
             pass_closure(lowering, argument->term, argument->environment, &call->expressions));
    for (size_t i = 0; i < reference.history.count; i++) {
        const Term *parameter = declaration->parameters.items[i];
        Meaning argument = reference.history.items[i];
        if (takes_function(parameter))
            PUSH(lowering->pool, model.closures,
                 pass_closure(lowering, argument.term, argument.environment, &call->expressions));
        else
            PUSH(lowering->pool, call->expressions,
                 lower_history_value(lowering, argument, lower_signature(lowering, term_part(parameter, 0), bindings)));
    }
    EACH (expr, call->expressions)
        check_value(lowering->program, *expr, NULL);
    bool is_sound = !lowering->abandoned && lowering->program->diagnostics->errors.count == errors;
    if (is_sound && !lowering->transformer->is_abstract)
        call->callee = instantiate(lowering, model);
}

/* A call's input, part by part as the callee's inputs are. Those that can tell the callee's types are lowered first. */
typedef struct Argument {
    Term *term;
    Flow *flow;
    struct Argument *parts[2];
} Argument;

static Argument *lower_early(Lowering *lowering, Term *term, const Environment *environment, const Term *inputs,
                             const Environment **bindings) {
    Argument *argument = NEW(lowering->pool, Argument);
    argument->term = term = term_bare(term);
    if (term_is_pair(term) && term->kind == inputs->kind) {
        for (size_t i = 0; i < 2; i++)
            argument->parts[i] = lower_early(lowering, term_part(term, i), environment, term_part(inputs, i), bindings);
    } else if (!is_bound(inputs, *bindings) && !flow_wants_type(term)) {
        argument->flow = lower_flow(lowering, term, environment, NULL);
        *bindings = bind_types(lowering, inputs, argument->flow->type, *bindings);
    }
    return argument;
}

static Flow *lower_late(Lowering *lowering, const Argument *argument, const Environment *environment,
                        StreamType *type) {
    if (argument->flow)
        return coerce(lowering, argument->flow, type);
    if (!argument->parts[0] || !stream_type_is_pair(type))
        return lower_flow(lowering, argument->term, environment, type);
    Flow *first = lower_late(lowering, argument->parts[0], environment, type->first);
    Flow *second = lower_late(lowering, argument->parts[1], environment, type->second);
    return flow_new(lowering->pool, FLOW_PAIR, argument->term->span, type, first, second);
}

static Flow *call_declared(Lowering *lowering, Reference reference, const Argument *input, const Environment *bindings,
                           StreamType *wanted, size_t errors) {
    const Term *declared = reference.symbol->declaration->body;
    bindings = solve(lowering, reference, bindings, wanted);
    Flow *flow = lower_late(lowering, input, reference.environment,
                            lower_stream_type(lowering, term_part(declared, PART_INPUTS), bindings));
    StreamType *result = lower_stream_type(lowering, term_part(declared, PART_RESULT), bindings);
    Flow *call = flow_new(lowering->pool, FLOW_CALL, reference.span, result, flow, NULL);
    if (!wanted || stream_type_fits(lowering->program, result, wanted))
        make_call(lowering, call, reference, bindings, errors);
    return call;
}

/* The input has the type that the parameter's contract states, and so has the call. */
static Flow *call_parameter(Lowering *lowering, Reference reference, Flow *input) {
    const Meaning *parameter = environment_find(reference.environment, reference.symbol);
    const Contract *contract = parameter->contract;
    if (!parameter->term) {
        for (size_t i = 0; i < reference.history.count; i++)
            lower_history_value(lowering, reference.history.items[i], contract->history.items[i]);
        return flow_new(lowering->pool, FLOW_CALL, reference.span, contract->result, input, NULL);
    }
    Reference target = reference_of(lowering->pool, parameter->term, parameter->environment);
    for (size_t i = 0; i < reference.history.count; i++) {
        Meaning value = reference.history.items[i];
        value.signature = value.signature ? value.signature : contract->history.items[i];
        PUSH(lowering->pool, target.history, value);
    }
    if (target.symbol->contract) {
        StreamType *wanted = environment_find(target.environment, target.symbol)->contract->input;
        return coerce(lowering, call_parameter(lowering, target, coerce(lowering, input, wanted)), contract->result);
    }
    const Term *inputs = term_part(target.symbol->declaration->body, PART_INPUTS);
    Flow *call =
        call_declared(lowering, target, &(Argument){.flow = input}, bind_types(lowering, inputs, input->type, NULL),
                      contract->result, lowering->program->diagnostics->errors.count);
    return coerce(lowering, call, contract->result);
}

Flow *lower_transformer_call(Lowering *lowering, const Term *call, const Environment *environment, StreamType *wanted) {
    Reference reference = reference_of(lowering->pool, call, environment);
    Term *input = term_part(call, CALL_INPUT);
    if (reference.symbol->contract) {
        StreamType *type = environment_find(environment, reference.symbol)->contract->input;
        return call_parameter(lowering, reference, lower_flow(lowering, input, environment, type));
    }
    size_t errors = lowering->program->diagnostics->errors.count;
    const Environment *bindings = NULL;
    const Term *inputs = term_part(reference.symbol->declaration->body, PART_INPUTS);
    const Argument *argument = lower_early(lowering, input, environment, inputs, &bindings);
    return call_declared(lowering, reference, argument, bindings, wanted, errors);
}

static bool is_generic(const Declaration *declaration) {
    EACH (parameter, declaration->parameters)
        if (takes_function(*parameter))
            return true;
    return declaration->type_parameters.count + transformer_parameters(declaration).count > 0;
}

static void check_generic(Lowering *lowering, const Declaration *declaration) {
    Transformer model = {.declaration = declaration, .first_use = declaration->span, .is_abstract = true};
    EACH (parameter, declaration->type_parameters) {
        StreamType *anything = stream_type_invalid(lowering->program);
        anything->parameter = (*parameter)->symbol;
        model.bindings =
            environment_with(lowering->pool, model.bindings, (*parameter)->symbol, (Meaning){.stream_type = anything});
    }
    lower_instance(lowering, model);
}

void lower_transformers(Lowering *lowering, Symbols declared) {
    Program *program = lowering->program;
    EACH (symbol, declared) {
        const Declaration *declaration = (*symbol)->declaration;
        if ((*symbol)->kind != SYMBOL_TRANSFORMER)
            continue;
        if (is_generic(declaration)) {
            check_generic(lowering, declaration);
            continue;
        }
        Transformer *plain =
            instantiate(lowering, (Transformer){.declaration = declaration, .first_use = declaration->span});
        plain->is_public = declaration->span.file == program->module->file;
        if (plain->is_public && program->diagnostics->errors.count == 0)
            find_ports(lowering, plain, declared);
    }
}
