/* The expressions of filestore specs, and the delays that they make useless. */
#include "lower/forest.h"
#include "check/check.h"
#include "check/typing.h"

static void check_regex(Program *program, Expr *pattern) {
    const char *problem = "a regex must be known at compile time";
    if (expr_is_constant(pattern, CONSTANT_STRING)) {
        pads_string written = pattern->constant.pattern;
        if (written.length == 0 || written.data[0] != '/')
            pattern->constant.pattern =
                pads_string_of(pool_format(program->pool, "/%.*s/", (int)written.length, written.data));
        pattern->regex = regex_parse(program->pool, pattern->constant.pattern, false, &problem);
    }
    if (!pattern->regex)
        report(program->diagnostics, pattern->span, "%s", problem);
}

static Expr *check_quoted(Program *program, Expr *expr, Shape *wanted) {
    Expr *checked = wanted ? check_value_as(program, expr, wanted) : check_value(program, expr, NULL);
    checked->span = expr->span;
    return checked;
}

static void check_list(Program *program, Form *each) {
    each->expression = check_quoted(program, each->expression, NULL);
    if (shape_resolve(program, each->expression->shape)->kind != PADS_LIST)
        each->variable->shape = mismatch(program, each->expression, "a list, or `matches RE` or `matches GL`");
    variable_shape(program, each->variable);
}

static void check_form(Program *program, Form *form) {
    if (form->regex)
        check_regex(program, form->regex);
    else if (form_kind(form) == TERM_EACH && form->variable->node)
        check_list(program, form);
    else if (form->expression)
        form->expression =
            check_quoted(program, form->expression,
                         shape_of_kind(program, form_kind(form) == TERM_CONSTRAINED ? PADS_BOOL : PADS_STRING));
    if (form->condition)
        form->condition = check_quoted(program, form->condition, shape_of_kind(program, PADS_BOOL));
}

void check_forest(Program *program) {
    EACH (form, program->forest->forms)
        check_form(program, *form);
}

static bool has_delay_within(Program *program, Spec *spec) {
    if (spec->visit == program->visits)
        return false;
    spec->visit = program->visits;
    EACH (part, spec->parts)
        if (part->delayed || has_delay_within(program, part->spec))
            return true;
    return false;
}

/* A variable, and the part that it stands for. */
typedef struct {
    Program *program;
    const Variable *variable;
    const Part *part;
    Specs seen;
} Subject;

/* The part that a chain of fields leads to, or NULL. Of a directory only that entry is loaded. */
static const Part *part_selected(const Subject *subject, const Expr *expr, bool *passes_delay) {
    const Part *part = expr->kind == EXPR_FIELD ? part_selected(subject, operand(expr, 0), passes_delay) : NULL;
    if (expr->kind == EXPR_VARIABLE && expr->variable == subject->variable)
        part = subject->part;
    else if (part && form_kind(part->spec->core) == TERM_DIRECTORY)
        part = &part->spec->parts.items[expr->member];
    *passes_delay |= part && part->delayed;
    return part;
}

static bool forces(const Subject *subject, const Expr *expr) {
    bool passes_delay = false;
    const Part *part = expr ? part_selected(subject, expr, &passes_delay) : NULL;
    subject->program->visits++;
    if (part || !expr)
        return part && (passes_delay || has_delay_within(subject->program, part->spec));
    EACH (inner, expr->operands)
        if (forces(subject, *inner))
            return true;
    return false;
}

static bool any_forces(const Subject *subject, Forms wrappers) {
    EACH (form, wrappers)
        if (forces(subject, (*form)->expression))
            return true;
    return false;
}

static bool loading_forces(Subject *subject, const Part *part) {
    const Form *core = part->spec->core;
    if (part->delayed)
        return false;
    if (any_forces(subject, part->paths) || any_forces(subject, part->constraints))
        return true;
    EACH (spec, subject->seen)
        if ((*spec)->core == core)
            return false;
    PUSH(subject->program->pool, subject->seen, part->spec);
    if (core->contents)
        EACH (argument, core->contents->call->arguments)
            if (forces(subject, *argument))
                return true;
    EACH (inner, part->spec->parts)
        if (loading_forces(subject, inner))
            return true;
    return forces(subject, core->expression) || forces(subject, core->condition);
}

static void check_entry(Program *program, const char *declared, Spec *directory, const Part *entry) {
    Subject subject = {program, entry->form->variable, entry, {0}};
    PUSH(program->pool, subject.seen, directory);
    for (const Part *later = entry + 1; later < directory->parts.items + directory->parts.count; later++)
        if (loading_forces(&subject, later)) {
            warn(program->diagnostics, entry->form->term->span,
                 "in `%s` a delay of `%s` is useless, since `%s` needs it and is not delayed", declared, entry->name,
                 later->name);
            return;
        }
}

static void check_part(Program *program, const char *declared, const Part *part, Specs *seen) {
    Part undelayed = *part;
    undelayed.delayed = false;
    EACH (constraint, part->constraints)
        if (forces(&(Subject){program, (*constraint)->variable, &undelayed, {0}}, (*constraint)->expression))
            warn(program->diagnostics, (*constraint)->expression->span,
                 "in `%s` a delay within `this` is useless, since this constraint needs it", declared);
    EACH (spec, *seen)
        if (*spec == part->spec)
            return;
    PUSH(program->pool, *seen, part->spec);
    EACH (inner, part->spec->parts) {
        if (inner->name && inner->form->variable->is_read)
            check_entry(program, declared, part->spec, inner);
        check_part(program, declared, inner, seen);
    }
}

void check_delays(Program *program) {
    Specs seen = {0};
    EACH (part, program->forest->declared)
        check_part(program, part->name, part, &seen);
}
