/* Lowering the terms of specs to forms, with a shape for each variable. */
#include "check/shapes.h"
#include "lower/forest.h"

static bool is_wrapper(const Form *form) {
    TermKind kind = form_kind(form);
    return kind == TERM_FIELD || kind == TERM_PATH || kind == TERM_CONSTRAINED || kind == TERM_SKINNED ||
           kind == TERM_UPPER;
}

Form *form_core(Form *form) {
    while (is_wrapper(form))
        form = form->parts.items[0];
    return form;
}

static Form *form_new(Lowering *lowering, const Term *term, const char *label) {
    Form *form = NEW(lowering->pool, Form);
    *form = (Form){.term = term, .label = label};
    PUSH(lowering->pool, lowering->program->forest->forms, form);
    return form;
}

static Variable *bound_variable(Pool *pool, const Symbol *symbol, size_t slot, const Environment **environment) {
    Variable *variable = variable_new(pool, symbol->name);
    variable->in_rule = true;
    variable->slot = (int)slot;
    *environment = environment_with(pool, *environment, symbol, (Meaning){.variable = variable});
    return variable;
}

static const Environment *bind(Pool *pool, Form *form, size_t slot, const Environment *environment) {
    const Symbol *symbol = form->term->symbol;
    form->variable = bound_variable(pool, symbol, slot, &environment);
    if (symbol->metadata)
        form->metadata = bound_variable(pool, symbol->metadata, slot + 1, &environment);
    return environment;
}

static size_t take_slots(Lowering *lowering, size_t variables) {
    size_t first = lowering->rule->slot_count;
    lowering->rule->slot_count += PADS_SLOTS_A_VARIABLE * variables;
    return first;
}

/* Messages and tables quote an expression as it was written, whatever it became. */
static Expr *lower_quoted(Lowering *lowering, Term *term, const Environment *environment) {
    Expr *expr = lower_expression(lowering, term, environment);
    expr->span = term->span;
    return expr;
}

static void fill_form(Lowering *lowering, Form *form, const Environment *environment);

static Form *add_part(Lowering *lowering, Form *form, const Term *term, const Environment *environment) {
    Form *part = form_new(lowering, term, form->label);
    PUSH(lowering->pool, form->parts, part);
    fill_form(lowering, part, environment);
    return part;
}

/* To the types that it uses, a declaration is a rule. */
static Form *lower_declaration(Lowering *lowering, Symbol *spec) {
    if (spec->form)
        return spec->form;
    Rule *outer = lowering->rule;
    Rule *owner = lowering->rule = NEW(lowering->pool, Rule);
    *owner = (Rule){.declaration = spec->declaration, .label = spec->name};
    take_slots(lowering, 1); /* for `this` */
    spec->form = form_new(lowering, spec->declaration->body, spec->name);
    fill_form(lowering, spec->form, NULL);
    mark_needed(owner);
    lowering->rule = outer;
    return spec->form;
}

static void lower_contents(Lowering *lowering, Form *form, const Environment *environment) {
    Term *type = term_part(form->term, 0);
    bool is_named = type->kind == TERM_INSTANCE && type->symbol->kind == SYMBOL_TYPE;
    Node *call = lower_type(lowering, is_named ? type : name_type(lowering->pool, "Contents", type), environment);
    if (!call->callee)
        return;
    form->contents = source_of(lowering->program, call);
    form->contents->in_memory = true;
}

static void lower_directory(Lowering *lowering, Form *form, const Environment *environment) {
    size_t slot = take_slots(lowering, form->term->parts.count);
    EACH (entry, form->term->parts) {
        environment = bind(lowering->pool, add_part(lowering, form, *entry, environment), slot, environment);
        slot += PADS_SLOTS_A_VARIABLE;
    }
}

/* An element's shape is found on demand, as that of the list's first. */
static void lower_comprehension(Lowering *lowering, Form *form, const Environment *environment) {
    Pool *pool = lowering->pool;
    Term *source = term_part(form->term, 1);
    bool is_listing = source->kind == TERM_MATCHES;
    Expr *value = lower_quoted(lowering, is_listing ? term_part(source, 0) : source, environment);
    *(is_listing && strcmp(source->name, "RE") == 0 ? &form->regex : &form->expression) = value;
    environment = bind(pool, form, take_slots(lowering, 1), environment);
    if (is_listing) {
        form->variable->shape = shape_of_kind(lowering->program, PADS_STRING);
    } else {
        Node *first = form->variable->node = node_new(lowering, PADS_RULE_COMPUTE, source->span);
        first->expression = expr_of(pool, EXPR_INDEX, source->span, value, expr_integer(pool, source->span, 0));
    }
    if (form->term->parts.count > 2)
        form->condition = lower_quoted(lowering, term_part(form->term, 2), environment);
    add_part(lowering, form, term_part(form->term, 0), environment);
}

static void fill_form(Lowering *lowering, Form *form, const Environment *environment) {
    const Term *term = form->term;
    switch (term->kind) {
    case TERM_FILE:
    case TERM_LINK:
        break;
    case TERM_UPPER:
        PUSH(lowering->pool, form->parts, lower_declaration(lowering, term->symbol));
        break;
    case TERM_PADS:
        lower_contents(lowering, form, environment);
        break;
    case TERM_DIRECTORY:
        lower_directory(lowering, form, environment);
        break;
    case TERM_EACH:
        lower_comprehension(lowering, form, environment);
        break;
    case TERM_PATH:
        form->expression = lower_quoted(lowering, term_part(term, 0), environment);
        add_part(lowering, form, term_part(term, 1), environment);
        break;
    case TERM_CONSTRAINED:
        form->expression =
            lower_quoted(lowering, term_part(term, 1), bind(lowering->pool, form, PADS_SLOT_OF_THIS, environment));
        add_part(lowering, form, term_part(term, 0), environment);
        break;
    default:
        add_part(lowering, form, term_part(term, 0), environment);
    }
}

static Shape *record_named(Program *program, const char *name, const Term *origin) {
    Shape *record = shape_of_kind(program, PADS_RECORD);
    record->name = name;
    record->origin = origin;
    return record;
}

/* The members are those of pads_metadata. */
static Shape *metadata_shape(Program *program) {
    static const struct {
        const char *name;
        pads_kind kind;
    } members[] = {{"name", PADS_STRING}, {"path", PADS_STRING},       {"kind", PADS_STRING},
                   {"size", PADS_INT},    {"mode", PADS_INT},          {"owner", PADS_INT},
                   {"group", PADS_INT},   {"modified", PADS_DATETIME}, {"changed", PADS_DATETIME}};
    Shape *record = record_named(program, "Metadata", NEW(program->pool, Term));
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        Shape *member = shape_of_kind(program, members[i].kind);
        member->size = member->kind == PADS_INT ? sizeof(int64_t) : 0;
        PUSH(program->pool, record->members, {.name = members[i].name, .shape = member});
    }
    return record;
}

static Shape *whole_shape(Program *program, Form *form) {
    Form *core = form_core(form);
    TermKind kind = form_kind(core);
    if (core->whole)
        return core->whole;
    if (kind == TERM_PADS)
        return core->whole = core->contents->call->callee->shape;
    if (core->parts.count == 0)
        return core->whole = shape_of_kind(program, kind == TERM_DIRECTORY ? PADS_UNIT : PADS_STRING);
    core->whole = kind == TERM_DIRECTORY ? record_named(program, core->label, core->term)
                                         : shape_of_kind(program, kind == TERM_EACH ? PADS_LIST : PADS_OPTION);
    EACH (part, core->parts)
        PUSH(program->pool, core->whole->members,
             {.name = kind == TERM_DIRECTORY ? (*part)->term->name : NULL, .shape = whole_shape(program, *part)});
    return core->whole;
}

static void mark_read(Form *form) {
    Form *core = form_core(form);
    if (core->is_read)
        return;
    core->is_read = true;
    EACH (part, core->parts)
        mark_read(*part);
}

/* The metadata of a comprehension is the list of its elements'. */
static void give_shapes(Program *program, Form *form, Shape *metadata) {
    bool is_element = form_kind(form) == TERM_EACH;
    if (form->metadata)
        form->metadata->shape = !is_element && form_kind(form_core(form)) == TERM_EACH
                                    ? shape_holding(program, PADS_LIST, metadata)
                                    : metadata;
    if (!form->variable || is_element)
        return;
    form->variable->shape = whole_shape(program, form);
    if (form->variable->is_read)
        mark_read(form);
}

void lower_forest(Lowering *lowering, Symbols declared) {
    Program *program = lowering->program;
    Forest *forest = program->forest = NEW(program->pool, Forest);
    EACH (symbol, declared) {
        if ((*symbol)->kind != SYMBOL_SPEC)
            continue;
        lower_declaration(lowering, *symbol);
        if ((*symbol)->declaration->span.file == program->module->file)
            PUSH(program->pool, forest->declarations, *symbol);
    }
    Shape *metadata = metadata_shape(program);
    EACH (form, forest->forms)
        if (!lowering->abandoned)
            give_shapes(program, *form, metadata);
}
