/* Routines as C functions over frames. A reference to a cell is moved at its last use, and shared before that. */
#include "emit/streams.h"

#include <pads/runtime/stream.h>

typedef struct {
    Emitter *emitter;
    const Routine *routine;
    unsigned points; /* at which it can sleep, so far */
    bool repeats;
    Variables moved; /* by the step being written */
} Coder;

/* In the order of a frame. */
typedef enum { ROLE_OUTLET, ROLE_WIRE, ROLE_HELD, ROLE_SMALL, ROLE_COUNT } Role;

static bool is_small(Shape *shape) { return pads_kind_is_small(shape_target(shape)->kind); }

static Role role_of(const Variable *variable) {
    if (variable->shape)
        return is_small(variable->shape) ? ROLE_SMALL : ROLE_HELD;
    return variable->is_outlet ? ROLE_OUTLET : ROLE_WIRE;
}

const char *frame_field(const Routine *routine, const Variable *variable) {
    size_t index = 0;
    while (routine->fields.items[index] != variable)
        index++;
    return routine->field_names.items[index];
}

static const char *place_of(const Coder *coder, const Variable *variable) {
    return text_of(coder->emitter, "frame->%s", frame_field(coder->routine, variable));
}

static void collect_fields(Pool *pool, const Step *step, Variables *fields) {
    for (; step; step = step->next) {
        EACH (variable, step->defines)
            PUSH(pool, *fields, *variable);
        collect_fields(pool, step->branch, fields);
    }
}

static void name_routine(Emitter *emitter, Routine *routine) {
    Pool *pool = emitter->pool;
    EACH (cell, routine->cells)
        PUSH(pool, routine->fields, *cell);
    EACH (value, routine->values)
        PUSH(pool, routine->fields, *value);
    collect_fields(pool, routine->first, &routine->fields);
    Names names = {0};
    names_claim(pool, &names, NULL, "task");
    names_claim(pool, &names, NULL, "blocks");
    EACH (field, routine->fields)
        PUSH(pool, routine->field_names,
             names_claim(pool, &names, &emitter->globals, c_identifier(pool, (*field)->name)));
    routine->frame_name = global_name(emitter, "Frame_%s", routine->label);
    routine->table_name = global_name(emitter, "Routine_%s", routine->label);
}

static Variables fields_in(const Emitter *emitter, const Routine *routine, Role role) {
    Variables fields = {0};
    EACH (field, routine->fields)
        if (role_of(*field) == role)
            PUSH(emitter->pool, fields, *field);
    return fields;
}

static void emit_frame(Emitter *emitter, const Routine *routine) {
    Writer *out = &emitter->streams;
    open_block(out, "typedef struct");
    line(out, "pads_task task;");
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Variables fields = fields_in(emitter, routine, role);
        Strings names = {0};
        EACH (field, fields)
            if (role == ROLE_SMALL)
                line(out, "%s %s;", c_type(emitter, (*field)->shape), frame_field(routine, *field));
            else
                PUSH(emitter->pool, names, frame_field(routine, *field));
        if (names.count && role == ROLE_HELD)
            line(out, "pads_held %s;\nstruct pads_block *blocks[%zu];", joined(emitter->pool, names, ", "),
                 names.count);
        else if (names.count)
            line(out, "pads_stream_cell *%s;", joined(emitter->pool, names, ", *"));
    }
    close_block(out,
                text_of(emitter, " %s;\nstatic const pads_routine %s;\n", routine->frame_name, routine->table_name));
}

static const char *evaluate(const Coder *coder, const Expr *expr) {
    Emitter *emitter = coder->emitter;
    Writer *out = emitter->out;
    Variables values = values_read(emitter->pool, expr);
    EACH (place, values) {
        Variable *value = *place;
        value->c_text = place_of(coder, value);
        if (role_of(value) == ROLE_HELD) {
            const char *pointer = local_name(emitter, value->name);
            line(out, "const %s *%s = %s.value;", c_type(emitter, value->shape), pointer, value->c_text);
            value->c_text = text_of(emitter, "(*%s)", pointer);
        }
    }
    return emit_value(emitter, expr);
}

/* A local that holds the value if it is small, and otherwise its pads_held. */
static const char *evaluate_to_keep(const Coder *coder, const Expr *expr) {
    Emitter *emitter = coder->emitter;
    if (is_small(expr->shape))
        return declare(emitter, expr->shape, "next", evaluate(coder, expr));
    const char *held = NULL;
    if (expr->kind == EXPR_VARIABLE) {
        held = place_of(coder, expr->variable);
    } else {
        const char *value = as_lvalue(emitter, expr->shape, evaluate(coder, expr));
        held = text_of(emitter, "pads_hold(machine, %s, sizeof %s)", address_of(emitter, value), value);
    }
    const char *name = local_name(emitter, "next");
    line(emitter->out, "pads_held %s = %s;", name, held);
    return name;
}

/* A reference for the step to give away. */
static const char *take(Coder *coder, const Step *step, size_t index) {
    Variable *cell = step->uses.items[index];
    if (!cell)
        return "NULL";
    size_t count = 0;
    EACH (use, step->uses)
        count += *use == cell;
    if (count > 1 || (step->next && variables_include(step->next->live, cell)))
        return text_of(coder->emitter, "pads_cell_share(%s)", place_of(coder, cell));
    PUSH(coder->emitter->pool, coder->moved, cell);
    return text_of(coder->emitter, "pads_cell_move(&%s)", place_of(coder, cell));
}

static void release(const Coder *coder, Variables held, Variables needed) {
    EACH (variable, held) {
        if (variables_include(needed, *variable) || variables_include(coder->moved, *variable))
            continue;
        if (role_of(*variable) == ROLE_HELD)
            line(coder->emitter->out, "%s.value = NULL;", place_of(coder, *variable));
        else if (role_of(*variable) != ROLE_SMALL)
            line(coder->emitter->out, "pads_cell_drop(machine, pads_cell_move(&%s));", place_of(coder, *variable));
    }
}

/* The expressions come first: if one fails, the frame must still hold all that the task owns. */
static Strings evaluate_arguments(const Coder *coder, const Step *step) {
    Strings arguments = {0};
    EACH (expr, step->expressions)
        PUSH(coder->emitter->pool, arguments, evaluate_to_keep(coder, *expr));
    return arguments;
}

static void assign(const Coder *coder, const char *frame, const Routine *callee, Variables parameters, Strings values) {
    for (size_t i = 0; i < parameters.count; i++)
        line(coder->emitter->out, "%s->%s = %s;", frame, frame_field(callee, parameters.items[i]), values.items[i]);
}

static void emit_call(Coder *coder, const Step *step) {
    Emitter *emitter = coder->emitter;
    const Routine *callee = step->callee;
    Strings arguments = evaluate_arguments(coder, step);
    Strings cells = {0};
    for (size_t i = 0; i < step->uses.count; i++)
        PUSH(emitter->pool, cells, take(coder, step, i));
    const char *frame = local_name(emitter, "callee");
    line(emitter->out, "%s *%s = pads_task_start(machine, &%s);", callee->frame_name, frame, callee->table_name);
    assign(coder, frame, callee, callee->cells, cells);
    assign(coder, frame, callee, callee->values, arguments);
}

static void emit_repeat(Coder *coder, const Step *step) {
    Emitter *emitter = coder->emitter;
    const Routine *routine = coder->routine;
    Strings arguments = evaluate_arguments(coder, step);
    Strings cells = {0};
    for (size_t i = 0; i < step->uses.count; i++) {
        PUSH(emitter->pool, cells, local_name(emitter, routine->cells.items[i]->name));
        line(emitter->out, "pads_stream_cell *%s = %s;", cells.items[i], take(coder, step, i));
    }
    release(coder, step->live, (Variables){0});
    assign(coder, "frame", routine, routine->cells, cells);
    assign(coder, "frame", routine, routine->values, arguments);
    line(emitter->out, "if (pads_task_goes_on(machine, task))\n    goto start;\nreturn true;");
    coder->repeats = true;
}

static void emit_cells_of(const Coder *coder, const Step *step, const char *wire) {
    Emitter *emitter = coder->emitter;
    const Expr *expr = step->expressions.items[0];
    const char *value = evaluate_to_keep(coder, expr);
    if (is_small(expr->shape))
        line(emitter->out, "%s = pads_cell_of_small(machine, &%s, sizeof %s);", wire, value, value);
    else
        line(emitter->out, "%s = pads_cell_spread(machine, &%s, %s.value);", wire,
             stream_type_table(emitter, step->type), value);
}

static void emit_read(const Coder *coder, const Step *step, const char *value) {
    const char *wire = place_of(coder, step->uses.items[0]);
    if (role_of(step->defines.items[0]) == ROLE_HELD)
        line(coder->emitter->out, "%s = pads_cell_held(%s);", value, wire);
    else
        line(coder->emitter->out, "pads_cell_read(%s, &%s, sizeof %s);", wire, value, value);
}

static void emit_definition(Coder *coder, const Step *step) {
    Writer *out = coder->emitter->out;
    const char *first = place_of(coder, step->defines.items[0]);
    const char *last = place_of(coder, step->defines.items[step->defines.count - 1]);
    if (step->kind == STEP_PROMISE)
        line(out, "%s = pads_cell_share(%s = pads_cell_promise(machine));", last, first);
    else if (step->kind == STEP_MAKE)
        line(out, "%s = pads_cell_new(machine, PADS_CELL_%s, %s, %s);", first, step->state, take(coder, step, 0),
             take(coder, step, 1));
    else if (step->kind == STEP_OPEN)
        line(out, "pads_cell_open(machine, %s, &%s, %s%s);", take(coder, step, 0), first,
             step->defines.count > 1 ? "&" : "", step->defines.count > 1 ? last : "NULL");
    else if (step->kind == STEP_GATHER)
        line(out, "%s = pads_cell_gather(machine, &%s, %s);", first, stream_type_table(coder->emitter, step->type),
             take(coder, step, 0));
    else if (step->kind == STEP_EMIT)
        emit_cells_of(coder, step, first);
    else
        emit_read(coder, step, first);
}

static void emit_steps(Coder *coder, const Step *step, Variables held);

static void emit_branch(Coder *coder, const Step *step) {
    Emitter *emitter = coder->emitter;
    if (step->kind == STEP_TEST)
        open_block(emitter->out, "if (%s->state == PADS_CELL_%s)", place_of(coder, step->uses.items[0]), step->state);
    else
        open_block(emitter->out, "if (%s)", unwrapped(emitter, evaluate(coder, step->expressions.items[0])));
    emit_steps(coder, step->branch, step->live);
    close_block(emitter->out, "");
    coder->moved = (Variables){0};
}

static void emit_step(Coder *coder, const Step *step) {
    Writer *out = coder->emitter->out;
    switch (step->kind) {
    case STEP_FILL:
        line(out, "pads_cell_fill(machine, %s, %s);", take(coder, step, 0), take(coder, step, 1));
        break;
    case STEP_AWAIT:
        coder->points++;
        line(out, "point_%u:\nif (!pads_task_await(machine, task, &%s, %u))\n    return true;", coder->points,
             place_of(coder, step->uses.items[0]), coder->points);
        break;
    case STEP_TEST:
    case STEP_IF:
        emit_branch(coder, step);
        break;
    case STEP_CALL:
        emit_call(coder, step);
        break;
    case STEP_REPEAT:
        emit_repeat(coder, step);
        break;
    case STEP_END:
        line(out, "return pads_task_end(machine, task);");
        break;
    default:
        emit_definition(coder, step);
    }
}

/* `held` is what the frame holds on the way in. */
static void emit_steps(Coder *coder, const Step *step, Variables held) {
    release(coder, held, step->live);
    for (; step; step = step->next) {
        coder->moved = (Variables){0};
        emit_step(coder, step);
        if (step->next) {
            release(coder, step->live, step->next->live);
            release(coder, step->defines, step->next->live);
        }
    }
}

static void emit_routine_table(Emitter *emitter, const Routine *routine, const char *function) {
    Variables held = fields_in(emitter, routine, ROLE_HELD);
    Strings types = {0};
    EACH (value, held)
        PUSH(emitter->pool, types, text_of(emitter, "&%s", descriptor_of(emitter, (*value)->shape)));
    line(&emitter->streams, "static const pads_routine %s = {\n    %s, sizeof(%s), %zu, %zu, %zu, %s};\n",
         routine->table_name, function, routine->frame_name, fields_in(emitter, routine, ROLE_OUTLET).count,
         fields_in(emitter, routine, ROLE_WIRE).count, held.count, array_of(emitter, "const pads_type *const", types));
}

static void emit_routine(Emitter *emitter, const Routine *routine) {
    const char *name = global_name(emitter, "Run_%s", routine->label);
    Coder coder = {.emitter = emitter, .routine = routine};
    CFunction function;
    begin_function(emitter, &function);
    local_name(emitter, "machine");
    local_name(emitter, "task");
    local_name(emitter, "frame");
    release(&coder, routine->values, routine->first->live);
    emit_steps(&coder, routine->first, routine->cells);
    leave_function(emitter, &function);

    Writer *out = &emitter->streams;
    comment(out, "%s", span_text(emitter->pool, routine->span));
    open_block(out, "static bool %s(pads_machine *machine, pads_task *task)", name);
    line(out, "%s *frame = (%s *)task;\npads_input *in = &machine->in;", routine->frame_name, routine->frame_name);
    for (unsigned point = 1; point <= coder.points; point++)
        line(out, "if (task->point == %u)\n    goto point_%u;", point, point);
    if (coder.repeats)
        line(out, "start:;");
    writer_append(out, &function.body);
    close_block(out, "\n");
    emit_routine_table(emitter, routine, name);
}

void emit_routines(Emitter *emitter) {
    EACH (routine, emitter->program->routines) {
        name_routine(emitter, *routine);
        emit_frame(emitter, *routine);
    }
    emitter->in_routine = true;
    EACH (routine, emitter->program->routines)
        emit_routine(emitter, *routine);
    emitter->in_routine = false;
}
