/* Terms that stand for transformers and the types of streams. */
#include "check/kinds.h"

static bool is_stream_form(const Term *term) {
    return term->kind == TERM_STAR || term->kind == TERM_SUM || term_is_pair(term);
}

static const Term *stream_form_within(const Term *term) {
    const Term *found = is_stream_form(term) ? term : NULL;
    EACH (part, term->parts)
        found = found ? found : stream_form_within(*part);
    return found;
}

static Term *check_stream_type(Scope *scope, Term *type) {
    type = term_bare(type);
    if (type->kind == TERM_LOWER && strcmp(type->name, "eps") == 0)
        return term_new(scope->pool, TERM_EPS, type->span);
    const Term *form = stream_form_within(type);
    if (!form)
        return check_signature(scope, type);
    if (form != type)
        report(scope->diagnostics, form->span, "a stream cannot be part of a value; a list is written `T list`");
    else
        EACH (part, type->parts)
            *part = check_stream_type(scope, *part);
    return type;
}

static void check_contract(Scope *scope, Term *contract) {
    EACH (signature, term_part(contract, CONTRACT_HISTORY)->parts) {
        *signature = check_signature(scope, *signature);
        if (term_is_operator(*signature, OP_ARROW))
            report(scope->diagnostics, (*signature)->span, "a transformer parameter cannot take a function");
    }
    for (size_t part = CONTRACT_INPUT; part <= CONTRACT_RESULT; part++)
        contract->parts.items[part] = check_stream_type(scope, term_part(contract, part));
}

/* Also the inputs, which are a pattern with types. */
static void check_binder(Scope *scope, Term *binder, size_t since) {
    if (binder->kind == TERM_FIELD)
        binder->parts.items[0] = check_stream_type(scope, term_part(binder, 0));
    if (binder->kind == TERM_FIELD || binder->kind == TERM_LOWER)
        scope_bind(scope, binder, SYMBOL_STREAM, since);
    else
        EACH (part, binder->parts)
            check_binder(scope, *part, since);
}

static void check_stream_name(Scope *scope, Term *name) {
    const Symbol *symbol = scope_find(scope, name->name, STREAM_NAMES | VALUE_NAMES);
    const Symbol *transformer = scope_find(scope, name->name, TRANSFORMER_NAMES);
    if (symbol && (symbol->kind == SYMBOL_STREAM || symbol->awaited))
        name->symbol = (Symbol *)symbol;
    else if (symbol && (symbol->kind == SYMBOL_LOCAL || (symbol->kind == SYMBOL_VALUE && !transformer)))
        report(scope->diagnostics, name->span, "`%s` is a value, not a stream; `emit %s` makes it one", name->name,
               name->name);
    else if (transformer)
        report(scope->diagnostics, name->span, "`%s` is a transformer; its inputs go in parentheses", name->name);
    else
        scope_resolve(scope, name, STREAM_NAMES, "stream");
}

/* What a transformer's name must be given. */
typedef struct {
    Terms transformers, history;
    Term *inputs;
} Needs;

static Needs needs_of(const Symbol *symbol) {
    if (symbol->contract)
        return (Needs){.history = term_part(symbol->contract, CONTRACT_HISTORY)->parts};
    const Term *transformer = symbol->declaration->body;
    return (Needs){term_part(transformer, PART_TRANSFORMERS)->parts, symbol->declaration->parameters,
                   term_part(transformer, PART_INPUTS)};
}

static void check_count(Scope *scope, const Term *name, size_t wanted, size_t given, const char *noun,
                        const char *brackets) {
    if (wanted != given)
        report(scope->diagnostics, name->span, "`%s` takes %zu %s%s in `%s` here, not %zu", name->name, wanted, noun,
               wanted == 1 ? "" : "s", brackets, given);
}

/* `later` is how many history values whoever calls it will add. */
static const Symbol *check_reference(Scope *scope, Term *reference, size_t later) {
    bool is_bare = reference->kind == TERM_LOWER;
    Term *name = is_bare ? reference : term_part(reference, CALL_NAME);
    Terms transformers = is_bare ? (Terms){0} : term_part(reference, CALL_TRANSFORMERS)->parts;
    Terms history = is_bare ? (Terms){0} : term_part(reference, CALL_HISTORY)->parts;
    EACH (value, history)
        check_expression(scope, *value);
    if (!scope_resolve(scope, name, TRANSFORMER_NAMES, "transformer"))
        return NULL;
    Needs needs = needs_of(name->symbol);
    if (needs.history.count < later)
        report(scope->diagnostics, name->span, "this must take %zu history value%s in `[ ]`, but `%s` takes %zu", later,
               later == 1 ? "" : "s", name->name, needs.history.count);
    check_count(scope, name, needs.transformers.count, transformers.count, "transformer", "{ }");
    check_count(scope, name, needs.history.count - later, history.count, "history value", "[ ]");
    for (size_t i = 0; i < transformers.count && i < needs.transformers.count; i++) {
        const Term *contract = term_part(needs.transformers.items[i], 0);
        check_reference(scope, transformers.items[i], term_part(contract, CONTRACT_HISTORY)->parts.count);
    }
    return name->symbol;
}

static void collect_leaves(Pool *pool, Term *term, Terms *leaves) {
    if (!term_is_pair(term)) {
        PUSH(pool, *leaves, term);
        return;
    }
    EACH (part, term->parts)
        collect_leaves(pool, *part, leaves);
}

static Term *arranged_as(Pool *pool, const Term *inputs, Term ***next) {
    if (!term_is_pair(inputs))
        return *(*next)++;
    Term *first = arranged_as(pool, term_part(inputs, 0), next);
    Term *second = arranged_as(pool, term_part(inputs, 1), next);
    Term *pair = term_new(pool, inputs->kind, (Span){first->span.file, first->span.begin, second->span.end});
    return term_add(pool, term_add(pool, pair, first), second);
}

/* One argument for each input is arranged as the inputs are. Otherwise the arguments are one stream for them all. */
static Term *arrange_arguments(Scope *scope, const Term *call, Term *inputs) {
    Term *given = term_part(call, CALL_INPUT);
    Terms arguments = {0};
    Terms wanted = {0};
    collect_leaves(scope->pool, given, &arguments);
    collect_leaves(scope->pool, inputs, &wanted);
    return arguments.count == wanted.count ? arranged_as(scope->pool, inputs, &arguments.items) : given;
}

static void check_flow(Scope *scope, Term *term);

static void check_call(Scope *scope, Term *call) {
    const Symbol *callee = check_reference(scope, call, 0);
    if (call->parts.count == CALL_INPUT) {
        report(scope->diagnostics, term_part(call, CALL_HISTORY)->span, "the inputs must follow, in parentheses");
        return;
    }
    if (callee && needs_of(callee).inputs)
        call->parts.items[CALL_INPUT] = arrange_arguments(scope, call, needs_of(callee).inputs);
    check_flow(scope, term_part(call, CALL_INPUT));
}

static void check_under_binder(Scope *scope, Term *binder, Term *body) {
    size_t outer = scope->visible.count;
    check_binder(scope, binder, outer);
    check_flow(scope, body);
    scope->visible.count = outer;
}

/* It leaves the arm of `nil` or `inl` first. */
static void check_case(Scope *scope, Term *term) {
    Term **arms = term->parts.items + 1;
    check_flow(scope, term_part(term, 0));
    for (size_t i = 0; i < 2; i++)
        check_under_binder(scope, term_part(arms[i], 0), term_part(arms[i], 1));
    Term *later = arms[1];
    if (term_part(arms[0], 0)->kind > term_part(later, 0)->kind) {
        arms[1] = arms[0];
        arms[0] = later;
    }
    TermKind first = term_part(arms[0], 0)->kind;
    TermKind second = term_part(arms[1], 0)->kind;
    if (!(first == TERM_NIL && second == TERM_CONS) && !(first == TERM_INL && second == TERM_INR))
        report(scope->diagnostics, later->span, "the arms of a `case` are `nil` and `x :: xs`, or `inl x` and `inr y`");
}

static void check_wait(Scope *scope, Term *wait) {
    size_t outer = scope->visible.count;
    EACH (name, term_part(wait, 0)->parts) {
        check_stream_name(scope, *name);
        const Symbol *awaited = (*name)->symbol;
        scope_bind(scope, *name, SYMBOL_LOCAL, outer);
        (*name)->symbol->awaited = awaited ? awaited : (*name)->symbol;
    }
    check_flow(scope, term_part(wait, 1));
    scope->visible.count = outer;
}

static void check_flow(Scope *scope, Term *term) {
    switch (term->kind) {
    case TERM_LOWER:
        check_stream_name(scope, term);
        break;
    case TERM_EMIT:
        check_expression(scope, term_part(term, 0));
        break;
    case TERM_CALL:
        check_call(scope, term);
        break;
    case TERM_CASE:
        check_case(scope, term);
        break;
    case TERM_WAIT:
        check_wait(scope, term);
        break;
    case TERM_LET:
        check_flow(scope, term_part(term, 1));
        check_under_binder(scope, term_part(term, 0), term_part(term, 2));
        break;
    case TERM_IF:
        check_expression(scope, term_part(term, 0));
        check_flow(scope, term_part(term, 1));
        check_flow(scope, term_part(term, 2));
        break;
    case TERM_ANNOTATED:
        check_flow(scope, term_part(term, 0));
        term->parts.items[1] = check_stream_type(scope, term_part(term, 1));
        break;
    default:
        EACH (part, term->parts)
            check_flow(scope, *part);
    }
}

void check_transformer(Scope *scope, Term *transformer, size_t since) {
    EACH (parameter, term_part(transformer, PART_TRANSFORMERS)->parts) {
        check_contract(scope, term_part(*parameter, 0));
        scope_bind(scope, *parameter, SYMBOL_TRANSFORMER_PARAMETER, since);
        (*parameter)->symbol->contract = term_part(*parameter, 0);
    }
    check_binder(scope, term_part(transformer, PART_INPUTS), since);
    transformer->parts.items[PART_RESULT] = check_stream_type(scope, term_part(transformer, PART_RESULT));
    check_flow(scope, term_part(transformer, PART_BODY));
}
