/* Applying skins. A skin changes only delays, and what it does depends only on the structure, so it can be pushed
 * inwards one core at a time: it sets the core's delay, and leaves skins for each of its parts. A recursion ends where
 * a core meets the same skins again. Paths and constraints have no place in the structure. */
#include "lower/forest.h"

enum { MOST_SKINS_AT_ONCE = 100, MOST_STEPS = 5000000, MOST_SPECS_OF_A_FORM = 1000 };

typedef struct {
    Program *program;
    Pool *pool;
    Specs made;
    Span site; /* of the last skin that was applied */
    size_t steps;
    bool abandoned;
} Skinning;

static bool may_go_on(Skinning *skinning, bool is_modest) {
    if (!skinning->abandoned && (!is_modest || ++skinning->steps > MOST_STEPS)) {
        report(skinning->program->diagnostics, skinning->site,
               "this skin does more with each round of a recursion, so its delays never repeat");
        skinning->abandoned = true;
    }
    return !skinning->abandoned;
}

static Term *resolved(Term *skin) {
    while (skin->kind == TERM_LOWER)
        skin = skin->symbol->declaration->body;
    return skin;
}

static size_t entry_index(const Form *core, const char *name) {
    size_t index = 0;
    while (index < core->parts.count &&
           (form_kind(core) != TERM_DIRECTORY || strcmp(core->parts.items[index]->term->name, name) != 0))
        index++;
    return index;
}

static const char *kind_in_words(TermKind kind) {
    switch (kind) {
    case TERM_FILE:
        return "a file";
    case TERM_PADS:
        return "a parsed file";
    case TERM_LINK:
        return "a link";
    case TERM_OPTIONAL:
        return "an option";
    case TERM_EACH:
    case TERM_LIST:
        return "a comprehension";
    default:
        return "a directory";
    }
}

/* The pairs that are being checked further out. A recursion may take them to fit. */
typedef struct Assumption {
    const Term *skin;
    const Form *core;
    const struct Assumption *outer;
} Assumption;

static const char *misfit(Skinning *skinning, Term *skin, Form *form, const Assumption *assumed);

static const char *misfit_in_part(Skinning *skinning, Term *skin, Form *part, const Assumption *assumed) {
    const char *problem = misfit(skinning, skin, part, assumed);
    bool is_entry = form_kind(part) == TERM_FIELD;
    return problem && is_entry ? pool_format(skinning->pool, "at `%s`, %s", part->term->name, problem) : problem;
}

static const char *misfit_of_entry(Skinning *skinning, const Term *skin, const Form *directory,
                                   const Assumption *assumed) {
    size_t index = entry_index(directory, skin->name);
    if (index < directory->parts.count)
        return misfit_in_part(skinning, term_part(skin, 0), directory->parts.items[index], assumed);
    Strings names = {0};
    EACH (entry, directory->parts)
        PUSH(skinning->pool, names, (*entry)->term->name);
    return pool_format(skinning->pool, "there is no entry `%s`%s", skin->name,
                       suggestion(skinning->pool, skin->name, names));
}

/* For a skin or a type that asks for one kind of core. */
static const char *misfit_of_structure(Skinning *skinning, const Term *skin, const Form *core,
                                       const Assumption *assumed) {
    TermKind kind = form_kind(core);
    TermKind wanted = skin->kind == TERM_LIST                                  ? TERM_EACH
                      : skin->kind == TERM_ENTRIES || skin->kind == TERM_FIELD ? TERM_DIRECTORY
                                                                               : skin->kind;
    if (kind != wanted && (wanted != TERM_FILE || kind != TERM_PADS))
        return pool_format(skinning->pool, "`%s` needs %s, but finds %s", span_text(skinning->pool, skin->span),
                           kind_in_words(wanted), kind_in_words(kind));
    if (skin->kind == TERM_FIELD)
        return misfit_of_entry(skinning, skin, core, assumed);
    if (skin->kind == TERM_ENTRIES && skin->parts.count != core->parts.count)
        return pool_format(skinning->pool, "`%s` is for %zu entries, but the directory has %zu",
                           span_text(skinning->pool, skin->span), skin->parts.count, core->parts.count);
    const char *problem = NULL;
    for (size_t i = 0; i < skin->parts.count && !problem; i++)
        problem = misfit_in_part(skinning, term_part(skin, i), core->parts.items[i], assumed);
    return problem;
}

/* The type checker: why the form is not of a type, or of a skin's type; NULL if it is. */
static const char *misfit(Skinning *skinning, Term *skin, Form *form, const Assumption *assumed) {
    const Assumption here = {skin = resolved(skin), form = form_core(form), assumed};
    for (; assumed; assumed = assumed->outer)
        if (assumed->skin == skin && assumed->core == form)
            return NULL;
    TermKind kind = skin->kind;
    if (!may_go_on(skinning, true) || kind == TERM_WILDCARD || kind == TERM_DELAY || kind == TERM_UNDELAY ||
        kind == TERM_INVERT || kind == TERM_MAP)
        return NULL;
    if (kind != TERM_OPERATOR && kind != TERM_COMPOSED && kind != TERM_RESTRICTED)
        return misfit_of_structure(skinning, skin, form, &here);
    bool needs_both = kind != TERM_OPERATOR || skin->op == OP_AND;
    const char *problem = misfit(skinning, term_part(skin, 0), form, &here);
    return needs_both == !problem ? misfit(skinning, term_part(skin, 1), form, &here) : problem;
}

/* Whatever a skin does to a delay, doing it three times is doing it once. */
static void leave_for_part(Skinning *skinning, Terms *skins, Term *skin) {
    skin = resolved(skin);
    if (skins->count >= 2 && skins->items[skins->count - 1] == skin && skins->items[skins->count - 2] == skin)
        skins->count--;
    else if (may_go_on(skinning, skins->count < MOST_SKINS_AT_ONCE))
        PUSH(skinning->pool, *skins, skin);
}

/* `map(h)` is `[h] + h option + {h, ..., h} + _`. */
static void map_skin(Skinning *skinning, Term *skin, const Form *core, Terms *for_parts) {
    EACH (part, core->parts)
        if (misfit(skinning, skin, *part, NULL))
            return;
    for (size_t i = 0; i < core->parts.count; i++)
        leave_for_part(skinning, &for_parts[i], skin);
}

/* Returns the core's new delay. The skin fits. */
static bool run_skin(Skinning *skinning, Term *skin, Form *core, bool delayed, Terms *for_parts) {
    if (!may_go_on(skinning, true))
        return false;
    skin = resolved(skin);
    switch (skin->kind) {
    case TERM_DELAY:
    case TERM_UNDELAY:
        return skin->kind == TERM_DELAY;
    case TERM_INVERT:
        return !delayed;
    case TERM_COMPOSED:
        return run_skin(skinning, term_part(skin, 1), core,
                        run_skin(skinning, term_part(skin, 0), core, delayed, for_parts), for_parts);
    case TERM_OPERATOR:
        return run_skin(skinning, term_part(skin, misfit(skinning, term_part(skin, 0), core, NULL) != NULL), core,
                        delayed, for_parts);
    case TERM_RESTRICTED:
        return run_skin(skinning, term_part(skin, 0), core, delayed, for_parts);
    case TERM_MAP:
        map_skin(skinning, term_part(skin, 0), core, for_parts);
        return delayed;
    case TERM_FIELD:
        leave_for_part(skinning, &for_parts[entry_index(core, skin->name)], term_part(skin, 0));
        return delayed;
    default:
        for (size_t i = 0; i < skin->parts.count; i++)
            leave_for_part(skinning, &for_parts[i], term_part(skin, i));
        return delayed;
    }
}

/* Applies the skins that are written around a core, the innermost first, and notes its other wrappers. */
static void unwrap(Skinning *skinning, Form *form, Part *part, Terms *for_parts) {
    TermKind kind = form_kind(form);
    if (form == form_core(form))
        return;
    if (kind == TERM_PATH)
        PUSH(skinning->pool, part->paths, form);
    else if (kind == TERM_CONSTRAINED)
        PUSH(skinning->pool, part->constraints, form);
    unwrap(skinning, form->parts.items[0], part, for_parts);
    if (kind == TERM_CONSTRAINED && part->delayed && form->variable->is_read) {
        warn(skinning->program->diagnostics, form->parts.items[0]->term->span,
             "this delay is useless, since the constraint needs the value; delay both, as in `<(s where e)>`");
        part->delayed = false;
    }
    if (kind != TERM_SKINNED)
        return;
    Term *skin = term_part(form->term, 1);
    skinning->site = skin->span;
    const char *problem = misfit(skinning, skin, form, NULL);
    if (problem)
        report(skinning->program->diagnostics, skin->span, "this skin does not fit: %s", problem);
    else
        part->delayed = run_skin(skinning, skin, form_core(form), part->delayed, for_parts);
}

static bool has_skins(const Spec *spec, const Terms *skins) {
    for (size_t i = 0; i < spec->core->parts.count; i++)
        if (spec->skins[i].count != skins[i].count ||
            (skins[i].count &&
             memcmp((void *)spec->skins[i].items, (void *)skins[i].items, skins[i].count * sizeof(Term *)) != 0))
            return false;
    return true;
}

static Part make_part(Skinning *skinning, Form *form, Terms skins);

static Spec *spec_of(Skinning *skinning, Form *core, Terms *skins) {
    EACH (spec, core->specs)
        if (has_skins(*spec, skins) || !may_go_on(skinning, core->specs.count < MOST_SPECS_OF_A_FORM))
            return *spec;
    Spec *spec = NEW(skinning->pool, Spec);
    PUSH(skinning->pool, core->specs, spec);
    PUSH(skinning->pool, skinning->made, spec);
    *spec = (Spec){.core = core, .skins = skins, .likeness = core->specs.items[0]};
    for (size_t i = 0; i < core->parts.count; i++)
        PUSH(skinning->pool, spec->parts, make_part(skinning, core->parts.items[i], skins[i]));
    return spec;
}

static Part make_part(Skinning *skinning, Form *form, Terms skins) {
    Form *core = form_core(form);
    Part part = {.name = form_kind(form) == TERM_FIELD ? form->term->name : NULL, .form = form};
    Terms *for_parts = pool_allocate(skinning->pool, core->parts.count * sizeof *for_parts);
    unwrap(skinning, form, &part, for_parts);
    EACH (skin, skins)
        part.delayed = run_skin(skinning, *skin, core, part.delayed, for_parts);
    part.spec = spec_of(skinning, core, for_parts);
    return part;
}

static bool seem_alike(const Spec *a, const Spec *b) {
    for (size_t i = 0; i < a->parts.count; i++)
        if (a->parts.items[i].delayed != b->parts.items[i].delayed ||
            a->parts.items[i].spec->likeness != b->parts.items[i].spec->likeness)
            return false;
    return a->likeness == b->likeness;
}

/* The specs of a form start as one group, which is split until the members of each are alike. */
static bool split_groups(Pool *pool, Specs specs) {
    Specs firsts = {0};
    EACH (spec, specs) {
        Spec **first = (*spec)->core->specs.items;
        while (!seem_alike(*first, *spec))
            first++;
        PUSH(pool, firsts, *first);
    }
    bool changed = false;
    for (size_t i = 0; i < firsts.count; i++) {
        changed |= specs.items[i]->likeness != firsts.items[i];
        specs.items[i]->likeness = firsts.items[i];
    }
    return changed;
}

static void keep_part(Program *program, Part *part) {
    Spec *spec = part->spec = part->spec->likeness;
    if (spec->visit == program->visits)
        return;
    spec->visit = program->visits;
    PUSH(program->pool, program->forest->specs, spec);
    EACH (inner, spec->parts)
        keep_part(program, inner);
}

void apply_skins(Program *program) {
    Forest *forest = program->forest;
    Skinning skinning = {.program = program, .pool = program->pool};
    EACH (symbol, forest->declarations) {
        skinning.site = (*symbol)->declaration->span;
        Part part = make_part(&skinning, (*symbol)->form, (Terms){0});
        part.name = (*symbol)->name;
        PUSH(program->pool, forest->declared, part);
    }
    while (!skinning.abandoned && split_groups(program->pool, skinning.made))
        continue;
    program->visits++;
    EACH (part, forest->declared)
        keep_part(program, part);
}
