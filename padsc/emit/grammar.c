/* The description as tables, with a function for each expression in it. */
#include "emit/emitter.h"

void bind_slot(Emitter *emitter, Variable *variable) {
    const char *name = local_name(emitter, variable->name);
    line(emitter->out, "const %s *%s = slots[%d].value;", c_type(emitter, variable->shape), name, variable->slot);
    variable->c_text = text_of(emitter, "(*%s)", name);
}

static void collect_uses(Emitter *emitter, const Expr *expr, Variables wanted, Strings *uses) {
    const char *fields = "";
    size_t depth = 0;
    for (; expr->kind == EXPR_FIELD; expr = operand(expr, 0), depth++)
        fields = text_of(emitter, "%zu%s%s", expr->member, depth ? ", " : "", fields);
    EACH (part, expr->operands)
        collect_uses(emitter, *part, wanted, uses);
    if (expr->kind != EXPR_VARIABLE || !variables_include(wanted, expr->variable))
        return;
    const char *path = depth ? text_of(emitter, "(const uint32_t[]){%s}", fields) : "NULL";
    const char *use = text_of(emitter, "{%d, %zu, %s}", expr->variable->slot, depth, path);
    EACH (known, *uses)
        if (strcmp(*known, use) == 0)
            return;
    PUSH(emitter->pool, *uses, use);
}

const char *array_of(const Emitter *emitter, const char *type, Strings elements) {
    return elements.count ? text_of(emitter, "(%s[]){%s}", type, joined(emitter->pool, elements, ", ")) : "NULL";
}

static bool is_integer(const Expr *expr) {
    pads_kind kind = shape_target(expr->shape)->kind;
    return kind == PADS_INT || kind == PADS_UINT;
}

const char *emit_table_expression(Emitter *emitter, const char *label, Expr *expr, bool as_argument) {
    const char *evaluate = global_name(emitter, "Evaluate_%s", label);
    const char *type = as_argument ? "pads_arg" : c_type(emitter, expr->shape);
    CFunction function;
    begin_function(emitter, &function);
    Variables variables = node_free_variables(emitter->pool, &(Node){.expression = expr});
    EACH (variable, variables)
        bind_slot(emitter, *variable);
    emitter->in_table = true;
    const char *value =
        as_argument ? text_of(emitter, "(pads_arg)%s", emit_argument(emitter, expr)) : emit_value(emitter, expr);
    emitter->in_table = false;
    line(emitter->out, "*(%s *)result = %s;", type, value);
    end_function(emitter, &function, &emitter->grammar,
                 text_of(emitter, "PADS_COLD bool %s(pads_input *in, const pads_slot *slots, void *result)", evaluate));
    Strings uses = {0};
    collect_uses(emitter, expr, variables, &uses);
    const char *name = global_name(emitter, "Expression_%s", label);
    line(&emitter->grammar, "static const pads_expression %s = {\n    %s, sizeof(%s), %s, %zu,\n    %s, %s};\n", name,
         evaluate, type, c_string(emitter->pool, pads_string_of(span_text(emitter->pool, expr->span))), uses.count,
         array_of(emitter, "const pads_use", uses), truth(as_argument && is_integer(expr)));
    return text_of(emitter, "&%s", name);
}

static void add_arguments(Emitter *emitter, const Node *node, Strings *members) {
    if (node->arguments.count == 0)
        return;
    PUSH(emitter->pool, *members, text_of(emitter, ".argument_count = %zu", node->arguments.count));
    if (!node->callee)
        PUSH(emitter->pool, *members, text_of(emitter, ".args = %s", constant_arguments(emitter, node)));
    if (!node->callee && has_constant_arguments(node))
        return;
    Strings expressions = {0};
    EACH (argument, node->arguments) {
        bool is_known = !node->callee && (*argument)->kind == EXPR_CONSTANT;
        PUSH(emitter->pool, expressions,
             is_known ? "NULL" : emit_table_expression(emitter, node->owner->label, *argument, !node->callee));
    }
    PUSH(emitter->pool, *members,
         text_of(emitter, "\n    .arguments = %s", array_of(emitter, "const pads_expression *const", expressions)));
}

static const char *emit_node(Emitter *emitter, Node *node);

static const char *body_name(Emitter *emitter, Rule *rule) {
    if (!rule->table_name) {
        rule->table_name = global_name(emitter, "Body_%s", rule->label);
        line(&emitter->declarations, "static const pads_item %s;", rule->table_name);
    }
    return rule->table_name;
}

static const char *item_initialiser(Emitter *emitter, const Item *item) {
    const char *member = item->member == PADS_NOT_STORED     ? "PADS_NOT_STORED"
                         : item->member == PADS_STORED_WHOLE ? "PADS_STORED_WHOLE"
                                                             : text_of(emitter, "%d", item->member);
    int slot = item->variable ? item->variable->slot : PADS_NO_SLOT;
    return text_of(emitter, "{&%s, %s, %s, %s}", emit_node(emitter, item->node),
                   item->name ? text_of(emitter, "\"%s\"", item->name) : "NULL", member,
                   slot == PADS_NO_SLOT ? "PADS_NO_SLOT" : text_of(emitter, "%d", slot));
}

static const char *call_members(Emitter *emitter, Rule *callee) {
    return text_of(emitter, ".item_count = 1, .items = &%s, .slot_count = %zu%s", body_name(emitter, callee),
                   callee->slot_count, callee->recursive ? ", .is_recursive = true" : "");
}

static void add_parts(Emitter *emitter, const Node *node, Strings *members) {
    Pool *pool = emitter->pool;
    Strings items = {0};
    EACH (item, node->items)
        PUSH(pool, items, item_initialiser(emitter, item));
    if (items.count > 0)
        PUSH(pool, *members,
             text_of(emitter, ".item_count = %zu, .items = (const pads_item[]){\n    %s}", items.count,
                     joined(pool, items, ",\n    ")));
    if (node->separator)
        PUSH(pool, *members, text_of(emitter, "\n    .separator = &%s", emit_node(emitter, node->separator)));
    if (node->terminator)
        PUSH(pool, *members, text_of(emitter, ".terminator = &%s", emit_node(emitter, node->terminator)));
    if (node->expression)
        PUSH(pool, *members,
             text_of(emitter, ".expression = %s",
                     emit_table_expression(emitter, node->owner->label, node->expression, false)));
    if (node->inverse)
        PUSH(pool, *members,
             text_of(emitter, ".inverse = %s, .inverse_slot = %d",
                     emit_table_expression(emitter, node->owner->label, node->inverse, false),
                     node->inverse_variable->slot));
}

/* Defines a node's pads_rule, unless an equal one has been defined, and returns its name. */
static const char *emit_node(Emitter *emitter, Node *node) {
    static const char *const kinds[] = {"BASE",   "CALL",   "SEQUENCE", "BOTH",  "OVERLAY", "CHOICE",
                                        "SWITCH", "OPTION", "LIST",     "ARRAY", "UNTIL",   "WHERE",
                                        "SIZED",  "CELL",   "MAP",      "TRY",   "SCAN",    "COMPUTE"};
    Pool *pool = emitter->pool;
    Strings members = {0};
    PUSH(pool, members,
         text_of(emitter, "PADS_RULE_%s, .type = &%s", kinds[node->kind], descriptor_of(emitter, node->shape)));
    if (node_is_literal(node))
        PUSH(pool, members, ".is_literal = true");
    pads_string text;
    if (node->base == &base_literal && constant_text(node->arguments.items[0], &text) && text.length == 1)
        PUSH(pool, members, text_of(emitter, ".sole_byte = %s", c_byte(pool, text.data[0])));
    if (node->base)
        PUSH(pool, members, text_of(emitter, ".base = &pads_base_%s", node->runtime));
    if (node->callee)
        PUSH(pool, members, call_members(emitter, node->callee));
    add_arguments(emitter, node, &members);
    add_parts(emitter, node, &members);
    const char *word = node->base ? node->runtime : node->callee ? node->callee->label : node->owner->label;
    return node->table_name = shared_constant(emitter, &emitter->grammar, "pads_rule",
                                              text_of(emitter, "%s_%s", node->callee ? "Call" : "Rule", word), "",
                                              text_of(emitter, ".kind = %s", joined(pool, members, ", ")));
}

static void emit_rule(Emitter *emitter, Rule *rule) {
    comment(&emitter->grammar, "%s",
            rule->general ? rule->declaration->name : span_text(emitter->pool, rule->first_use));
    const char *body = item_initialiser(emitter, &(Item){.node = rule->body, .member = PADS_STORED_WHOLE});
    line(&emitter->grammar, "static const pads_item %s = %s;", body_name(emitter, rule), body);
    if (rule->exported)
        line(&emitter->grammar,
             "const pads_rule %s_rule_%s = {\n    .kind = PADS_RULE_CALL, .type = &%s, .argument_count = %zu, %s};",
             emitter->prefix, rule->public_name, descriptor_of(emitter, rule->shape), rule->parameters.count,
             call_members(emitter, rule));
    blank_line(&emitter->grammar);
}

static Strings record_uses(Emitter *emitter) {
    Node *record = emitter->source->record;
    Variables variables = node_free_variables(emitter->pool, record);
    Nodes nodes = node_descendants(emitter->pool, record);
    Strings uses = {0};
    EACH (node, nodes) {
        Exprs expressions = node_expressions(emitter->pool, *node);
        EACH (expr, expressions)
            collect_uses(emitter, *expr, variables, &uses);
    }
    return uses;
}

static const char *delimiters(const Emitter *emitter) {
    pads_buffer bytes = pool_buffer(emitter->pool);
    for (int byte = 0; byte <= INT8_MAX; byte++)
        if (emitter->source->is_delimiter[byte])
            pads_buffer_put_byte(&bytes, (char)byte);
    return c_string(emitter->pool, pads_buffer_string(&bytes));
}

static const char *emit_records(Emitter *emitter, Parsers parsers) {
    static const char *const framings[] = {"FREELY", "BY_LINES", "BY_QUOTED_LINES", "BY_SIZE"};
    const Source *source = emitter->source;
    Writer *out = &emitter->grammar;
    const char *root = emit_node(emitter, source->call);
    const char *name = global_name(emitter, "Grammar_%s", source->call->callee->label);
    open_block(out, "static const pads_grammar %s =", name);
    line(out, ".root = &%s,", root);
    if (source->list) {
        Strings spine = {0};
        EACH (index, source->spine_items)
            PUSH(emitter->pool, spine, text_of(emitter, "%u", *index));
        Strings uses = record_uses(emitter);
        line(out, ".spine = %s,\n.spine_length = %zu,", array_of(emitter, "const uint32_t", spine), spine.count);
        line(out, ".list = &%s,", source->list->table_name);
        line(out, ".separated_by_lines = %s,", truth(node_is_line_end(source, source->list->separator)));
        line(out, ".ends_at_eof = %s,", truth(source->list->terminator && node_is_eof(source->list->terminator)));
        line(out, ".record_uses = %s,\n.record_use_count = %zu,", array_of(emitter, "const pads_use", uses),
             uses.count);
    }
    line(out, ".portable = %s,\n.vector = %s,\n.whole = %s,", parsers.portable, parsers.vector, parsers.whole);
    line(out, ".delimiters = %s,", delimiters(emitter));
    line(out, ".framing = PADS_FRAMED_%s,\n.record_size = %zu,", framings[source->framing], source->record_size);
    close_block(out, ";\n");
    return name;
}

void emit_description(Emitter *emitter, Parsers parsers, const char *more) {
    const Source *source = emitter->source;
    const char *grammar = emit_records(emitter, parsers);
    Strings path = {0};
    for (size_t i = 0; i < source->spine.count; i++) {
        const Node *node = source->spine.items[i];
        int member = node->callee ? PADS_STORED_WHOLE : node->items.items[source->spine_items.items[i]].member;
        if (member >= 0)
            PUSH(emitter->pool, path, text_of(emitter, "%d", member));
    }
    Writer *out = &emitter->grammar;
    open_block(out, "%sconst pads_description %s =", source == program_root(emitter->program) ? "" : "static ",
               source->c_name);
    line(out, ".generated_version = %d,", PADS_GENERATED_VERSION);
    line(out, ".name = %s,\n.binary = %s,", c_string(emitter->pool, pads_string_of(emitter->name)),
         truth(source->binary));
    line(out, ".root = &%s,", descriptor_of(emitter, source->call->shape));
    line(out, ".record = &%s,", descriptor_of(emitter, source->record->shape));
    line(out, ".records_path = %s,\n.records_depth = %zu,", array_of(emitter, "const size_t", path), path.count);
    line(out, ".has_list = %s,\n.grammar = &%s,%s", truth(source->list), grammar, more);
    close_block(out, ";\n");
}

void emit_rules(Emitter *emitter) {
    for (size_t i = emitter->program->rules.count; i-- > 0;)
        if (emitter->program->rules.items[i]->emitted)
            emit_rule(emitter, emitter->program->rules.items[i]);
}
