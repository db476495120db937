/* Lowering types to nodes, and signatures to shapes. */
#include "lower/streams.h"

Node *node_new(Lowering *lowering, pads_rule_kind kind, Span span) {
    Node *node = NEW(lowering->pool, Node);
    node->kind = kind;
    node->span = span;
    node->owner = lowering->rule;
    return node;
}

static Item *add_item(Lowering *lowering, Node *node, Node *inner) {
    PUSH(lowering->pool, node->items, {.node = inner, .span = inner->span, .member = PADS_STORED_WHOLE});
    return &node->items.items[node->items.count - 1];
}

static Node *wrap(Lowering *lowering, pads_rule_kind kind, Span span, Node *inner) {
    Node *node = node_new(lowering, kind, span);
    add_item(lowering, node, inner);
    return node;
}

static Variable *rule_variable(Lowering *lowering, Node *node, const char *name) {
    Variable *variable = variable_new(lowering->pool, name);
    variable->node = node;
    variable->in_rule = true;
    return variable;
}

static const Environment *bind_item(Lowering *lowering, Item *item, const Symbol *symbol,
                                    const Environment *environment) {
    item->variable = rule_variable(lowering, item->node, symbol->name);
    return environment_with(lowering->pool, environment, symbol, (Meaning){.variable = item->variable});
}

static Node *computed(Lowering *lowering, Expr *value) {
    Node *node = node_new(lowering, PADS_RULE_COMPUTE, value->span);
    node->expression = value;
    return node;
}

/* An omitted item keeps its own type, so that a later field can still read it. */
static Item *lower_item(Lowering *lowering, Node *node, const Term *type, const Environment *environment) {
    bool omitted = type->kind == TERM_OMIT;
    Item *item = add_item(lowering, node, lower_type(lowering, omitted ? term_part(type, 0) : type, environment));
    item->omitted = omitted;
    return item;
}

static Node *lower_parts(Lowering *lowering, pads_rule_kind kind, const Term *term, const Environment *environment) {
    Node *node = node_new(lowering, kind, term->span);
    EACH (part, term->parts)
        lower_item(lowering, node, *part, environment);
    return node;
}

static Node *lower_record(Lowering *lowering, const Term *record, const Environment *environment) {
    Node *node = node_new(lowering, PADS_RULE_SEQUENCE, record->span);
    node->origin = record;
    EACH (place, record->parts) {
        const Term *part = *place;
        if (part->kind != TERM_FIELD && part->kind != TERM_COMPUTED) {
            lower_item(lowering, node, part, environment);
            continue;
        }
        Term *body = term_part(part, 0);
        Item *item = part->kind == TERM_FIELD
                         ? lower_item(lowering, node, body, environment)
                         : add_item(lowering, node, computed(lowering, lower_expression(lowering, body, environment)));
        item->name = part->name;
        item->span = part->span;
        environment = bind_item(lowering, item, part->symbol, environment);
    }
    return node;
}

/* A datatype's constructors, or an overlay's views, each of which is an option. */
static Node *lower_alternatives(Lowering *lowering, pads_rule_kind kind, const Term *term,
                                const Environment *environment) {
    Node *node = node_new(lowering, kind, term->span);
    node->origin = term;
    EACH (part, term->parts) {
        Node *inner = lower_type(lowering, term_part(*part, 0), environment);
        inner = kind == PADS_RULE_OVERLAY ? wrap(lowering, PADS_RULE_OPTION, inner->span, inner) : inner;
        add_item(lowering, node, inner)->name = (*part)->name;
    }
    return node;
}

/* The variables of a case's pattern are computed first, as omitted items. */
static Node *lower_case(Lowering *lowering, const Term *type, Match match, const Environment *environment) {
    if (match.captures.count == 0)
        return lower_type(lowering, type, environment);
    Node *node = node_new(lowering, PADS_RULE_SEQUENCE, type->span);
    EACH (capture, match.captures) {
        Item *item = add_item(lowering, node, computed(lowering, capture->value));
        item->omitted = true;
        environment = bind_item(lowering, item, capture->symbol, environment);
    }
    lower_item(lowering, node, type, environment);
    return node;
}

static Node *lower_switch(Lowering *lowering, const Term *term, const Environment *environment) {
    Pool *pool = lowering->pool;
    Node *node = node_new(lowering, PADS_RULE_SWITCH, term->span);
    node->origin = term;
    Expr *subject = lower_expression(lowering, term_part(term, 0), environment);
    Exprs tests = {0};
    for (size_t i = 1; i < term->parts.count; i++) {
        const Term *arm = term_part(term, i);
        const Term *constructor = term_part(arm, 1);
        if (i > 1 && !tests.items[i - 2])
            report(lowering->program->diagnostics, arm->span, "this case is never reached: the one before matches all");
        Match match = lower_pattern(lowering, term_part(arm, 0), environment, subject);
        PUSH(pool, tests, match.test);
        add_item(lowering, node, lower_case(lowering, term_part(constructor, 0), match, environment))->name =
            constructor->name;
    }
    node->expression = expr_new(pool, EXPR_FAIL, subject->span);
    node->expression->name = "no case matches";
    for (size_t i = tests.count; i-- > 0;) {
        Expr *index = expr_integer(pool, subject->span, (pads_int)i);
        node->expression =
            tests.items[i] ? fold_if(pool, subject->span, tests.items[i], index, node->expression) : index;
    }
    PUSH(pool, node->unused, subject);
    return node;
}

static Node *lower_where(Lowering *lowering, const Term *term, const Environment *environment) {
    Node *node = wrap(lowering, PADS_RULE_WHERE, term->span, lower_type(lowering, term_part(term, 0), environment));
    environment = bind_item(lowering, node->items.items, term->symbol, environment);
    node->expression = lower_expression(lowering, term_part(term, 1), environment);
    node->expression->span = term_part(term, 1)->span;
    return node;
}

static Node *lower_literal(Lowering *lowering, Term *term, const Environment *environment) {
    Node *node = node_new(lowering, PADS_RULE_BASE, term->span);
    node->base = &base_literal;
    PUSH(lowering->pool, node->arguments, lower_expression(lowering, term, environment));
    return node;
}

static Node *lower_base(Lowering *lowering, const Term *instance, const Environment *environment) {
    Node *node = node_new(lowering, PADS_RULE_BASE, instance->span);
    node->base = instance->symbol->base;
    EACH (argument, term_part(instance, 1)->parts)
        PUSH(lowering->pool, node->arguments, lower_expression(lowering, *argument, environment));
    return node;
}

/* A separator or a terminator; NULL if it is the word for having none. */
static Node *lower_optional(Lowering *lowering, const Term *term, const Environment *environment, CombinatorKind none) {
    const Symbol *symbol = term->kind == TERM_INSTANCE ? term->symbol : NULL;
    if (symbol && symbol->kind == SYMBOL_TYPE_PARAMETER) {
        const Meaning *meaning = environment_find(environment, symbol);
        return lower_optional(lowering, meaning->term, meaning->environment, none);
    }
    if (symbol && symbol->combinator && symbol->combinator->kind == none)
        return NULL;
    return lower_type(lowering, term, environment);
}

static Expr *apply_to_inner(Lowering *lowering, Node *node, Term *function, const Environment *environment) {
    Variable *variable = rule_variable(lowering, node_inner(node), "x");
    node->items.items[0].variable = variable;
    return lower_application(lowering, function, environment, (Variables){&variable, 1});
}

static Node *lower_constructor(Lowering *lowering, const Term *instance, const Environment *environment) {
    static const pads_rule_kind kinds[] = {
        [COMBINE_OPTION] = PADS_RULE_OPTION, [COMBINE_LIST] = PADS_RULE_LIST,   [COMBINE_ARRAY] = PADS_RULE_ARRAY,
        [COMBINE_UNTIL] = PADS_RULE_UNTIL,   [COMBINE_SIZED] = PADS_RULE_SIZED, [COMBINE_CELL] = PADS_RULE_CELL,
        [COMBINE_MAP] = PADS_RULE_MAP,       [COMBINE_TRY] = PADS_RULE_TRY,     [COMBINE_SCAN] = PADS_RULE_SCAN};
    Term **arguments = term_part(instance, 1)->parts.items;
    Node *inner = lower_type(lowering, term_part(term_part(instance, 0), 0), environment);
    Node *node = wrap(lowering, kinds[instance->symbol->combinator->kind], instance->span, inner);
    switch (node->kind) {
    case PADS_RULE_LIST:
        node->separator = lower_optional(lowering, arguments[0], environment, COMBINE_NO_SEPARATOR);
        node->terminator = lower_optional(lowering, arguments[1], environment, COMBINE_NO_TERMINATOR);
        break;
    case PADS_RULE_ARRAY:
        PUSH(lowering->pool, node->arguments, lower_expression(lowering, arguments[0], environment));
        node->separator = lower_optional(lowering, arguments[1], environment, COMBINE_NO_SEPARATOR);
        break;
    case PADS_RULE_UNTIL:
        node->separator = lower_optional(lowering, arguments[0], environment, COMBINE_NO_SEPARATOR);
        node->expression = apply_to_inner(lowering, node, arguments[1], environment);
        break;
    case PADS_RULE_SIZED:
    case PADS_RULE_CELL:
        PUSH(lowering->pool, node->arguments, lower_expression(lowering, arguments[0], environment));
        break;
    case PADS_RULE_MAP:
        node->expression = apply_to_inner(lowering, node, arguments[0], environment);
        node->inverse_variable = rule_variable(lowering, node, "y");
        node->inverse = lower_application(lowering, arguments[1], environment, (Variables){&node->inverse_variable, 1});
        break;
    default:
        break;
    }
    return node;
}

static Node *lower_combinator(Lowering *lowering, const Term *instance, const Environment *environment) {
    const Combinator *combinator = instance->symbol->combinator;
    if (combinator->type_count > 0)
        return lower_constructor(lowering, instance, environment);
    if (combinator->kind == COMBINE_VALUE)
        return computed(lowering, lower_expression(lowering, term_part(term_part(instance, 1), 0), environment));
    if (combinator->kind != COMBINE_UNIT)
        report(lowering->program->diagnostics, instance->span, "`%s` can only be the %s of a list", combinator->name,
               combinator->kind == COMBINE_NO_SEPARATOR ? "separator" : "terminator");
    return node_new(lowering, PADS_RULE_SEQUENCE, instance->span);
}

static Node *lower_instance(Lowering *lowering, const Term *instance, const Environment *environment) {
    switch (instance->symbol->kind) {
    case SYMBOL_BASE:
        return lower_base(lowering, instance, environment);
    case SYMBOL_COMBINATOR:
        return lower_combinator(lowering, instance, environment);
    case SYMBOL_TYPE:
        return lower_call(lowering, instance, environment);
    case SYMBOL_TYPE_PARAMETER: {
        const Meaning *meaning = environment_find(environment, instance->symbol);
        return lower_type(lowering, meaning->term, meaning->environment);
    }
    default:
        report(lowering->program->diagnostics, instance->span, "`%s` describes no data", instance->symbol->name);
        return node_new(lowering, PADS_RULE_SEQUENCE, instance->span);
    }
}

Node *lower_type(Lowering *lowering, const Term *term, const Environment *environment) {
    lowering->site = term->span;
    if (!lowering_spend(lowering))
        return node_new(lowering, PADS_RULE_SEQUENCE, term->span);
    switch (term->kind) {
    case TERM_INSTANCE:
        return lower_instance(lowering, term, environment);
    case TERM_RECORD:
        return lower_record(lowering, term, environment);
    case TERM_BOTH:
        return lower_parts(lowering, PADS_RULE_BOTH, term, environment);
    case TERM_OVERLAY:
        return lower_alternatives(lowering, PADS_RULE_OVERLAY, term, environment);
    case TERM_DATATYPE:
        return lower_alternatives(lowering, PADS_RULE_CHOICE, term, environment);
    case TERM_SWITCH:
        return lower_switch(lowering, term, environment);
    case TERM_WHERE:
        return lower_where(lowering, term, environment);
    case TERM_LITERAL:
        return lower_literal(lowering, term_part(term, 0), environment);
    case TERM_OMIT: {
        Node *node = node_new(lowering, PADS_RULE_SEQUENCE, term->span);
        lower_item(lowering, node, term, environment);
        return node;
    }
    default:
        return lower_parts(lowering, PADS_RULE_SEQUENCE, term, environment);
    }
}

static Shape *compound_signature(Lowering *lowering, ShapeForm form, pads_kind kind, Terms parts,
                                 const Environment *environment) {
    Shape *shape = shape_new(lowering->program, form, kind);
    EACH (part, parts) {
        Member member = {.shape = lower_signature(lowering, *part, environment)};
        if (form == SHAPE_VALUE && member.shape->form == SHAPE_FUNCTION)
            report(lowering->program->diagnostics, (*part)->span, "a function cannot be part of a value");
        if (kind == PADS_TUPLE)
            member.name = pool_format(lowering->pool, "_%zu", shape->members.count + 1);
        PUSH(lowering->pool, shape->members, member);
    }
    return shape;
}

Shape *lower_signature(Lowering *lowering, const Term *term, const Environment *environment) {
    if (term->kind == TERM_PRODUCT)
        return compound_signature(lowering, SHAPE_VALUE, PADS_TUPLE, term->parts, environment);
    if (term->kind == TERM_OPERATOR)
        return compound_signature(lowering, SHAPE_FUNCTION, PADS_UNIT, term->parts, environment);
    if (term->symbol->kind == SYMBOL_STREAM_TYPE)
        return environment_find(environment, term->symbol)->stream_type->whole;
    if (term->symbol->kind == SYMBOL_SIGNATURE && term->symbol->signature == PADS_RECORD)
        return bad_record_shape(lowering->program);
    if (term->symbol->kind == SYMBOL_SIGNATURE)
        return compound_signature(lowering, SHAPE_VALUE, term->symbol->signature, term_part(term, 0)->parts,
                                  environment);
    Shape *alias = shape_new(lowering->program, SHAPE_ALIAS, PADS_UNIT);
    alias->node = lower_type(lowering, term, environment);
    return alias;
}
