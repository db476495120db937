/* One rule for each way in which a declared type is used. Type arguments, function arguments and constants are
 * built into the rule; the variables that they capture become further parameters. */
#include "lower/forest.h"
#include "lower/lower.h"
#include "lower/streams.h"

/* An argument that passes these can only be growing with each round of a recursion. */
enum { DEEPEST_ARGUMENT = 32, LARGEST_ARGUMENT = 50000 };

static size_t argument_count(const Declaration *declaration) {
    return declaration->type_parameters.count + declaration->parameters.count;
}

static const Term *parameter_at(const Declaration *declaration, size_t index) {
    size_t types = declaration->type_parameters.count;
    return index < types ? declaration->type_parameters.items[index] : declaration->parameters.items[index - types];
}

bool takes_function(const Term *parameter) {
    return parameter->kind == TERM_FIELD && term_is_operator(term_part(parameter, 0), OP_ARROW);
}

/* Whether a term, with its closures written out, is of a reasonable size and depth. */
static bool is_modest(const Term *term, const Environment *environment, size_t depth, size_t *size) {
    const Meaning *meaning = term->symbol ? environment_find(environment, term->symbol) : NULL;
    if (++*size > LARGEST_ARGUMENT || depth > DEEPEST_ARGUMENT)
        return false;
    EACH (part, term->parts)
        if (!is_modest(*part, environment, depth, size))
            return false;
    return !meaning || !meaning->term || is_modest(meaning->term, meaning->environment, depth + 1, size);
}

static void pass_captured(Pool *pool, const Environment *environment, Span span, Exprs *arguments) {
    for (; environment; environment = environment->outer)
        if (environment->meaning.variable)
            PUSH(pool, *arguments, expr_variable(pool, span, environment->meaning.variable));
        else
            pass_captured(pool, environment->meaning.environment, span, arguments);
}

Variable *add_parameter(Pool *pool, Rule *rule, const char *name) {
    Variable *parameter = variable_new(pool, name);
    parameter->in_rule = true;
    PUSH(pool, rule->parameters, parameter);
    return parameter;
}

const Environment *receive_captured(Pool *pool, const Environment *environment, Rule *rule) {
    if (!environment)
        return NULL;
    Meaning meaning = environment->meaning;
    Variable *captured = meaning.variable;
    if (captured) {
        meaning.variable = add_parameter(pool, rule, captured->name);
        meaning.variable->origin = captured->origin ? captured->origin : captured;
    }
    meaning.environment = receive_captured(pool, meaning.environment, rule);
    return environment_with(pool, receive_captured(pool, environment->outer, rule), environment->symbol, meaning);
}

static const char *label_of(Pool *pool, const Term *type, const Environment *environment) {
    if (type->kind != TERM_INSTANCE)
        return "item";
    const Meaning *meaning = environment_find(environment, type->symbol);
    if (meaning)
        return label_of(pool, meaning->term, meaning->environment);
    const char *label = type->symbol->name;
    EACH (argument, term_part(type, 0)->parts)
        label = pool_format(pool, "%s_%.40s", label, label_of(pool, *argument, environment));
    return label;
}

static void lower_body(Lowering *lowering, Rule *rule) {
    Rule *caller = lowering->rule;
    size_t depth = lowering->depth;
    lowering->rule = rule;
    lowering->depth = 0;
    const Environment *environment = NULL;
    for (size_t i = 0; i < argument_count(rule->declaration); i++) {
        const Term *parameter = parameter_at(rule->declaration, i);
        Meaning meaning = rule->key[i];
        if (meaning.term) {
            meaning.environment = receive_captured(lowering->pool, meaning.environment, rule);
            if (takes_function(parameter))
                meaning.signature = lower_signature(lowering, term_part(parameter, 0), environment);
        } else if (!meaning.constant) {
            meaning.variable = add_parameter(lowering->pool, rule, parameter->name);
            meaning.variable->shape = lower_signature(lowering, term_part(parameter, 0), environment);
        }
        environment = environment_with(lowering->pool, environment, parameter->symbol, meaning);
    }
    rule->body = lower_type(lowering, rule->declaration->body, environment);
    rule->nodes = node_descendants(lowering->pool, rule->body);
    lowering->rule = caller;
    lowering->depth = depth;
}

static Rule *find_instance(const Symbol *type, const Meaning *key) {
    EACH (rule, type->instances) {
        size_t i = 0;
        while (i < argument_count(type->declaration) && meanings_equal(&(*rule)->key[i], &key[i]))
            i++;
        if (i == argument_count(type->declaration))
            return *rule;
    }
    return NULL;
}

static Rule *instantiate(Lowering *lowering, Symbol *type, Meaning *key, const char *label, Span use) {
    Rule *rule = find_instance(type, key);
    if (!rule) {
        rule = NEW(lowering->pool, Rule);
        *rule = (Rule){.declaration = type->declaration, .label = label, .first_use = use, .key = key};
        rule->parent = lowering->rule;
        rule->shape = shape_new(lowering->program, SHAPE_ALIAS, PADS_UNIT);
        rule->shape->rule = rule;
        rule->shape->name = type->name;
        PUSH(lowering->pool, type->instances, rule);
        PUSH(lowering->pool, lowering->program->rules, rule);
        lower_body(lowering, rule);
    }
    if (lowering->rule)
        PUSH(lowering->pool, lowering->rule->mentions, rule);
    return rule;
}

static Meaning *empty_key(Pool *pool, const Declaration *declaration) {
    return pool_allocate(pool, argument_count(declaration) * sizeof(Meaning));
}

Rule *general_rule(Lowering *lowering, const Symbol *type) {
    const Declaration *declaration = type->declaration;
    if (declaration->type_parameters.count > 0)
        return NULL;
    EACH (parameter, declaration->parameters)
        if (takes_function(*parameter))
            return NULL;
    Rule *rule = instantiate(lowering, declaration->symbol, empty_key(lowering->pool, declaration), type->name,
                             declaration->span);
    rule->general = true;
    return rule;
}

/* Makes a constant the plain type that its parameter has, or says that it is not of that type. */
static bool suits_parameter(Expr *argument, const Term *parameter) {
    const Term *signature = term_part(parameter, 0);
    if (argument->kind != EXPR_CONSTANT || !signature->symbol || signature->symbol->kind != SYMBOL_SIGNATURE)
        return false;
    static const pads_kind kinds[] = {[CONSTANT_INT] = PADS_INT,
                                      [CONSTANT_REAL] = PADS_FLOAT,
                                      [CONSTANT_BOOL] = PADS_BOOL,
                                      [CONSTANT_CHAR] = PADS_CHAR,
                                      [CONSTANT_STRING] = PADS_STRING};
    if (argument->constant.kind == CONSTANT_CHAR && signature->symbol->signature == PADS_STRING)
        argument->constant = (Constant){CONSTANT_STRING, 0, argument->constant.text, argument->constant.pattern};
    return kinds[argument->constant.kind] == signature->symbol->signature;
}

/* Whether building a computed constant into a recursive use could make rules without end, as in T(depth + 1). */
static bool may_diverge(const Lowering *lowering, const Declaration *declaration, size_t index,
                        const Meaning *meaning) {
    for (const Rule *rule = lowering->rule; rule; rule = rule->parent)
        if (rule->declaration == declaration)
            return !meanings_equal(&rule->key[index], meaning);
    return false;
}

Meaning pass_closure(Lowering *lowering, Term *argument, const Environment *environment, Exprs *arguments) {
    Meaning closure = close_over(lowering->pool, argument, environment);
    size_t size = 0;
    if (!lowering->abandoned && !is_modest(closure.term, closure.environment, 0, &size)) {
        report(lowering->program->diagnostics, argument->span,
               "this argument grows with each round of a recursion, which would need endless specialisation");
        lowering->abandoned = true;
    }
    if (!lowering->abandoned)
        pass_captured(lowering->pool, closure.environment, argument->span, arguments);
    return closure;
}

static Meaning pass_value(Lowering *lowering, const Declaration *declaration, size_t index, Term *argument,
                          const Environment *environment, Node *call) {
    const Term *parameter = parameter_at(declaration, index);
    if (takes_function(parameter)) {
        if (!is_function(lowering, argument, environment))
            report(lowering->program->diagnostics, argument->span, "`%s` needs a function here, of the type `%s`",
                   declaration->name, span_text(lowering->pool, term_part(parameter, 0)->span));
        return pass_closure(lowering, argument, environment, &call->arguments);
    }
    Expr *value = lower_expression(lowering, argument, environment);
    Meaning constant = {.constant = value};
    if (suits_parameter(value, parameter) &&
        (argument->kind == TERM_CONSTANT || !may_diverge(lowering, declaration, index, &constant)))
        return constant;
    PUSH(lowering->pool, call->arguments, value);
    return (Meaning){0};
}

Node *lower_call(Lowering *lowering, const Term *instance, const Environment *environment) {
    const Declaration *declaration = instance->symbol->declaration;
    Node *call = node_new(lowering, PADS_RULE_CALL, instance->span);
    Meaning *key = empty_key(lowering->pool, declaration);
    size_t index = 0;
    EACH (type, term_part(instance, 0)->parts)
        key[index++] = pass_closure(lowering, *type, environment, &call->arguments);
    EACH (value, term_part(instance, 1)->parts) {
        key[index] = pass_value(lowering, declaration, index, *value, environment, call);
        index++;
    }
    for (; index < argument_count(declaration); index++)
        if (takes_function(parameter_at(declaration, index))) {
            report(lowering->program->diagnostics, instance->span,
                   "`%s` takes a function, so it cannot stand in a signature; name one use of it", declaration->name);
            lowering->abandoned = true;
        }
    if (lowering->abandoned)
        return node_new(lowering, PADS_RULE_SEQUENCE, instance->span);
    const char *label = label_of(lowering->pool, instance, environment);
    call->callee = instantiate(lowering, instance->symbol, key, label, instance->span);
    return call;
}

void mark_needed(Rule *rule) {
    if (rule->needed)
        return;
    rule->needed = true;
    EACH (mentioned, rule->mentions)
        mark_needed(*mentioned);
}

Source *source_of(Program *program, Node *call) {
    EACH (source, program->sources)
        if ((*source)->call->callee == call->callee && call->arguments.count == 0 && !(*source)->is_one_record)
            return *source;
    Source *source = NEW(program->pool, Source);
    source->call = call;
    PUSH(program->pool, program->sources, source);
    return source;
}

static Node *lower_root(Lowering *lowering, const Symbol *root) {
    if (!root)
        return lower_type(lowering,
                          name_type(lowering->pool, "Nothing", term_new(lowering->pool, TERM_RECORD, lowering->site)),
                          NULL);
    Node *call = node_new(lowering, PADS_RULE_CALL, root->declaration->span);
    call->callee = general_rule(lowering, root);
    return call;
}

Program *lower_program(Diagnostics *diagnostics, const Module *module, Symbols declared, const Symbol *root) {
    Pool *pool = diagnostics->pool;
    Program *program = NEW(pool, Program);
    *program = (Program){.pool = pool, .diagnostics = diagnostics, .module = module, .has_root = root != NULL};
    Lowering lowering = {
        .program = program, .pool = pool, .site = root ? root->declaration->span : (Span){module->file, 0, 0}};
    source_of(program, lower_root(&lowering, root));
    EACH (place, declared) {
        const Symbol *symbol = *place;
        Rule *rule = symbol->kind == SYMBOL_TYPE ? general_rule(&lowering, symbol) : NULL;
        Expr *value = symbol->kind == SYMBOL_VALUE ? lower_definition(&lowering, symbol->declaration->body) : NULL;
        if (rule && rule->parameters.count == 0)
            mark_needed(rule);
        if (value)
            PUSH(pool, program->checks, value);
    }
    lower_forest(&lowering, declared);
    if (diagnostics->errors.count == 0)
        lower_transformers(&lowering, declared);
    return program;
}
