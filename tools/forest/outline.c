/* The commands that show a store's parts but not their values: check, tree and dot. */
#include "forest/forest.h"

#include <inttypes.h>

static bool traverse(command *self, pads_transaction *transaction, pads_traversal traversal, pads_error *error) {
    return pads_zipper_traverse(pads_zipper_root(transaction, self->spec, error), &traversal, error);
}

static bool count_spot(void *self, const pads_spot *spot) { return pads_forest_note_spot(self, spot); }

bool pads_forest_check(void *context, pads_transaction *transaction, pads_error *error) {
    command *self = context;
    held_output *said = &self->said;
    bool is_done = traverse(self, transaction, (pads_traversal){self, .enter = count_spot}, error);
    pads_buffer_printf(&said->out, "%" PRIu64 " file%s, %" PRIu64 " error%s\n", said->files, plural(said->files),
                       said->error_count, plural(said->error_count));
    return is_done;
}

/* An option that is present has no line of its own: its part takes its name. */
typedef struct {
    command *self;
    pads_buffer line;
    pads_buffer above; /* for dot, the numbers of the parts that hold this one */
    size_t depth;
    uint64_t count;
} drawing;

static bool is_passed_through(const pads_spot *spot) {
    return spot->is_found && spot->spec->core->kind == PADS_SPEC_OPTION;
}

static void put_name(pads_buffer *line, pads_zipper *zipper) {
    pads_zipper *outer = pads_zipper_out(zipper, NULL);
    pads_spec_kind kind = outer ? pads_zipper_spec(outer)->core->kind : PADS_SPEC_DIRECTORY;
    if (kind == PADS_SPEC_OPTION) {
        put_name(line, outer);
    } else if (kind == PADS_SPEC_COMPREHENSION) {
        pads_buffer_put_byte(line, '[');
        pads_put_escaped(line, pads_zipper_name(zipper), 0, SIZE_MAX);
        pads_buffer_put_byte(line, ']');
    } else {
        pads_buffer_put(line, pads_zipper_spec(zipper)->name);
    }
}

static void describe(pads_buffer *line, const pads_spot *spot) {
    pads_spec_kind kind = spot->spec->core->kind;
    line->length = 0;
    put_name(line, spot->zipper);
    pads_buffer_put(line, ": ");
    if (!spot->is_found) {
        pads_buffer_put(line, spot->errors                                       ? "not loaded"
                              : kind == PADS_SPEC_OPTION && spot->info.path.data ? "absent"
                                                                                 : "not known");
    } else if (kind == PADS_SPEC_COMPREHENSION) {
        pads_buffer_printf(line, "%zu element%s", spot->part_count, plural(spot->part_count));
    } else {
        pads_put_escaped(line, spot->info.path.length ? spot->info.path : pads_string_of("."), 0, SIZE_MAX);
        pads_buffer_put(line, kind == PADS_SPEC_DIRECTORY ? "/" : kind == PADS_SPEC_LINK ? " -> " : "");
    }
    if (spot->contents && kind == PADS_SPEC_LINK)
        pads_put_escaped(line, spot->contents->text, 0, SIZE_MAX);
    else if (spot->contents)
        pads_buffer_printf(line, ", %" PRId64 " byte%s", spot->info.size, plural((uint64_t)spot->info.size));
}

static void put_finding(void *context, const pads_finding *finding) {
    const drawing *state = context;
    pads_buffer *out = &state->self->said.out;
    pads_buffer_repeat(out, ' ', 2 * state->depth);
    pads_buffer_put(out, finding->code == PADS_GOOD ? "WARNING " : "ERROR ");
    if (finding->position && finding->position->line)
        pads_buffer_printf(out, "at %" PRIu64 ":%" PRIu64 " ", finding->position->line, finding->position->column);
    else if (finding->position)
        pads_buffer_printf(out, "at @%" PRIu64 " ", finding->position->offset);
    pads_buffer_printf(out, "%s\n", finding->message);
}

static bool enter_line(void *context, const pads_spot *spot) {
    drawing *state = context;
    pads_buffer *out = &state->self->said.out;
    if (!is_passed_through(spot)) {
        describe(&state->line, spot);
        pads_buffer_repeat(out, ' ', 2 * state->depth++);
        pads_buffer_printf(out, "%s\n", pads_buffer_c_string(&state->line));
        pads_spot_findings(spot, put_finding, state);
    }
    return pads_forest_note_spot(state->self, spot);
}

static bool leave_line(void *context, const pads_spot *spot) {
    drawing *state = context;
    if (is_passed_through(spot)) {
        state->depth++;
        pads_spot_findings(spot, put_finding, state);
    }
    state->depth--;
    return true;
}

/* Graphviz gives a meaning to backslashes and to HTML's entities. */
static void put_label(pads_buffer *out, const char *text) {
    for (; *text; text++) {
        pads_buffer_put(out, *text == '"' || *text == '\\' ? "\\" : "");
        pads_buffer_put_byte(out, *text);
        pads_buffer_put(out, *text == '&' ? "amp;" : "");
    }
}

static bool enter_node(void *context, const pads_spot *spot) {
    drawing *state = context;
    pads_buffer *out = &state->self->said.out;
    uint64_t number = state->count + 1; /* the part of an option is the next to be drawn */
    if (spot->errors)
        pads_buffer_printf(out, "  n%" PRIu64 " [color=red, fontcolor=red, penwidth=2];\n", number);
    if (!is_passed_through(spot)) {
        describe(&state->line, spot);
        pads_buffer_printf(out, "  n%" PRIu64 " [label=\"", ++state->count);
        put_label(out, pads_buffer_c_string(&state->line));
        pads_buffer_printf(out, "\", shape=%s%s];\n", pads_spec_is_leaf(spot->spec) ? "note" : "folder",
                           spot->is_found ? "" : ", style=dashed");
        if (state->above.length)
            pads_buffer_printf(out, "  n%" PRIu64 " -> n%" PRIu64 "%s;\n",
                               ((const uint64_t *)(state->above.data + state->above.length))[-1], number,
                               spot->spec->delayed ? " [style=dotted]" : "");
        pads_buffer_append(&state->above, &number, sizeof number);
    }
    return pads_forest_note_spot(state->self, spot) && !state->above.failed;
}

static bool leave_node(void *context, const pads_spot *spot) {
    ((drawing *)context)->above.length -= is_passed_through(spot) ? 0 : sizeof(uint64_t);
    return true;
}

static bool draw(command *self, pads_transaction *transaction, pads_traversal traversal, pads_error *error) {
    drawing state = {.self = self};
    traversal.context = &state;
    bool is_done = traverse(self, transaction, traversal, error);
    self->said.out.failed |= state.line.failed || state.above.failed;
    pads_buffer_release(&state.line);
    pads_buffer_release(&state.above);
    return is_done;
}

bool pads_forest_tree(void *self, pads_transaction *transaction, pads_error *error) {
    return draw(self, transaction, (pads_traversal){.enter = enter_line, .leave = leave_line}, error);
}

bool pads_forest_dot(void *context, pads_transaction *transaction, pads_error *error) {
    command *self = context;
    pads_buffer_put(&self->said.out, "digraph store {\n  rankdir=LR;\n");
    bool is_done = draw(self, transaction, (pads_traversal){.enter = enter_node, .leave = leave_node}, error);
    pads_buffer_put(&self->said.out, "}\n");
    return is_done;
}
