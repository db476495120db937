/* The core form, for people. */
#include "lower/forest.h"
#include "lower/routines.h"

#include <pads/text.h>

static void dump_constant(Pool *pool, Constant constant, FILE *stream) {
    pads_buffer text = pool_buffer(pool);
    if (constant.kind == CONSTANT_INT || constant.kind == CONSTANT_BOOL) {
        pads_put_decimal(&text, (pads_decimal){constant.number, 0});
        fprintf(stream, " %s", pads_buffer_c_string(&text));
    } else {
        pads_put_escaped(&text, constant.text, '"', SIZE_MAX);
        fprintf(stream, constant.kind == CONSTANT_REAL ? " %s" : " \"%s\"", pads_buffer_c_string(&text));
    }
}

static const char *expr_head(const Expr *expr) {
    static const char *const heads[] = {
        [EXPR_IF] = "if",           [EXPR_LET] = "let",       [EXPR_FIELD] = "field",    [EXPR_INDEX] = "index",
        [EXPR_TUPLE] = "tuple",     [EXPR_LIST] = "list",     [EXPR_CONSTRUCT] = "make", [EXPR_IS] = "is",
        [EXPR_PAYLOAD] = "payload", [EXPR_EXTERN] = "extern", [EXPR_EXPECT] = "expect",  [EXPR_CONVERT] = "convert",
        [EXPR_FAIL] = "fail",       [EXPR_RECORD] = "record"};
    if (expr->kind == EXPR_OPERATOR)
        return operator_spelling(expr->op);
    return expr->kind == EXPR_FUNCTION ? expr->function->name : heads[expr->kind];
}

static void dump_expr(Pool *pool, const Expr *expr, FILE *stream) {
    if (expr->kind == EXPR_CONSTANT) {
        dump_constant(pool, expr->constant, stream);
    } else if (expr->kind == EXPR_VARIABLE) {
        fprintf(stream, " %s", expr->variable->name);
    } else {
        fprintf(stream, " (%s", expr_head(expr));
        if (expr->name || expr->variable)
            fprintf(stream, " %s", expr->name ? expr->name : expr->variable->name);
        EACH (part, expr->operands)
            dump_expr(pool, *part, stream);
        fputc(')', stream);
    }
}

static void dump_node(Pool *pool, const Node *node, const char *label, int depth, FILE *stream) {
    static const char *const heads[] = {"base",   "call",   "sequence", "both",  "overlay", "choice",
                                        "switch", "option", "list",     "array", "until",   "where",
                                        "sized",  "cell",   "map",      "try",   "scan",    "compute"};
    const char *head = node->base ? node->base->runtime : node->callee ? node->callee->label : heads[node->kind];
    fprintf(stream, "\n%*s%s%s(%s", 2 * depth, "", label ? label : "", label ? ": " : "", head);
    Exprs expressions = node_expressions(pool, node);
    EACH (expr, expressions)
        dump_expr(pool, *expr, stream);
    EACH (item, node->items)
        dump_node(pool, item->node, item->variable ? item->variable->name : item->name, depth + 1, stream);
    if (node->separator)
        dump_node(pool, node->separator, "separator", depth + 1, stream);
    if (node->terminator)
        dump_node(pool, node->terminator, "terminator", depth + 1, stream);
    fputc(')', stream);
}

void program_dump(const Program *program, FILE *stream) {
    EACH (rule, program->rules) {
        if (!(*rule)->emitted)
            continue;
        fprintf(stream, "(rule %s", (*rule)->label);
        EACH (parameter, (*rule)->parameters)
            fprintf(stream, " %s", (*parameter)->name);
        dump_node(program->pool, (*rule)->body, NULL, 1, stream);
        fputs(")\n", stream);
    }
}

/* A recursion is cut where it comes round. */
static void dump_part(Program *program, const Part *part, FILE *stream) {
    static const char *const heads[] = {
        [TERM_FILE] = "file",       [TERM_LINK] = "link",           [TERM_PADS] = "pads",
        [TERM_OPTIONAL] = "option", [TERM_DIRECTORY] = "directory", [TERM_EACH] = "each"};
    Spec *spec = part->spec;
    fprintf(stream, " %s%s%s", part->name ? part->name : "", part->name ? ": " : "", part->delayed ? "<" : "");
    fprintf(stream, "%s%s", spec->parts.count ? "(" : "", heads[form_kind(spec->core)]);
    if (spec->visit == program->visits) {
        fputs(" ...", stream);
    } else {
        spec->visit = program->visits;
        EACH (inner, spec->parts)
            dump_part(program, inner, stream);
        spec->visit = 0;
    }
    fprintf(stream, "%s%s", spec->parts.count ? ")" : "", part->delayed ? ">" : "");
}

void forest_dump(Program *program, FILE *stream) {
    program->visits++;
    EACH (part, program->forest->declared) {
        fputs("(spec", stream);
        dump_part(program, part, stream);
        fputs(")\n", stream);
    }
}

static void dump_names(Variables variables, FILE *stream) {
    EACH (variable, variables)
        fprintf(stream, " %s", *variable ? (*variable)->name : "-");
}

static void dump_steps(Pool *pool, const Step *step, int depth, FILE *stream) {
    static const char *const heads[] = {"promise", "make", "open", "emit", "fill",   "gather", "await",
                                        "read",    "test", "if",   "call", "repeat", "end"};
    for (; step; step = step->next) {
        fprintf(stream, "\n%*s(%s", 2 * depth, "", heads[step->kind]);
        if (step->kind == STEP_CALL || step->state)
            fprintf(stream, " %s", step->state ? step->state : step->callee->label);
        dump_names(step->uses, stream);
        EACH (expr, step->expressions)
            dump_expr(pool, *expr, stream);
        fputs(step->defines.count ? " ->" : "", stream);
        dump_names(step->defines, stream);
        dump_steps(pool, step->branch, depth + 1, stream);
        fputc(')', stream);
    }
}

void routines_dump(const Program *program, FILE *stream) {
    EACH (routine, program->routines) {
        fprintf(stream, "(routine %s", (*routine)->label);
        dump_names((*routine)->cells, stream);
        dump_names((*routine)->values, stream);
        dump_steps(program->pool, (*routine)->first, 1, stream);
        fputs(")\n", stream);
    }
}
