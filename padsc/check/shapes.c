#include "check/shapes.h"

#include "check/arguments.h"
#include "check/typing.h"

static bool item_has_value(const Item *item) { return !item->omitted && node_has_value(item->node); }

static bool rule_has_value(Rule *rule) {
    if (rule->valued_progress == PENDING) {
        rule->valued_progress = BUSY;
        rule->valued = true;
        rule->valued = node_has_value(rule->body);
        rule->valued_progress = DONE;
    }
    return rule->valued;
}

bool node_has_value(Node *node) {
    switch (node->kind) {
    case PADS_RULE_BASE:
        return node->base->kind != PADS_UNIT;
    case PADS_RULE_CALL:
        return rule_has_value(node->callee);
    case PADS_RULE_SEQUENCE:
    case PADS_RULE_BOTH:
    case PADS_RULE_WHERE:
    case PADS_RULE_SIZED:
    case PADS_RULE_CELL:
    case PADS_RULE_TRY:
    case PADS_RULE_SCAN:
        EACH (item, node->items)
            if (item_has_value(item))
                return true;
        return false;
    default:
        return true;
    }
}

Shape *shape_of_kind(Program *program, pads_kind kind) { return shape_new(program, SHAPE_VALUE, kind); }

Shape *shape_invalid(Program *program) { return shape_new(program, SHAPE_INVALID, PADS_UNIT); }

Shape *shape_holding(Program *program, pads_kind kind, Shape *member) {
    Shape *shape = shape_of_kind(program, kind);
    PUSH(program->pool, shape->members, {.shape = member});
    return shape;
}

void shape_add_part(Program *program, Shape *tuple, Shape *part) {
    PUSH(program->pool, tuple->members,
         {.name = pool_format(program->pool, "_%zu", tuple->members.count + 1), .shape = part});
}

/* Stands for a node's shape without asking for it yet. */
static Shape *deferred(Program *program, Node *node) {
    Shape *alias = shape_new(program, SHAPE_ALIAS, PADS_UNIT);
    alias->node = node;
    return alias;
}

static Shape *compound(Program *program, const Node *node, pads_kind kind) {
    Shape *shape = shape_of_kind(program, kind);
    shape->origin = node->origin;
    shape->rule = node->owner;
    return shape;
}

static Shape *sequence_shape(Program *program, Node *node) {
    Shape *shape = compound(program, node, node->origin ? PADS_RECORD : PADS_TUPLE);
    Item *last = NULL;
    EACH (item, node->items) {
        item->member = item_has_value(item) ? (int)shape->members.count : PADS_NOT_STORED;
        if (item->member == PADS_NOT_STORED)
            continue;
        last = item;
        if (!node->origin)
            shape_add_part(program, shape, deferred(program, item->node));
        else if (item->name)
            PUSH(program->pool, shape->members, {.name = item->name, .shape = deferred(program, item->node)});
        else
            report(program->diagnostics, item->span, "this has a value, so it needs a field name or `omit`");
    }
    if (!last)
        return shape_of_kind(program, PADS_UNIT);
    if (node->origin || shape->members.count > 1)
        return shape;
    last->member = PADS_STORED_WHOLE;
    return shape->members.items[0].shape;
}

static Shape *alternatives_shape(Program *program, Node *node, pads_kind kind) {
    Shape *shape = compound(program, node, kind);
    EACH (item, node->items) {
        item->member = (int)shape->members.count;
        PUSH(program->pool, shape->members, {.name = item->name, .shape = deferred(program, item->node)});
    }
    return shape;
}

/* A signature settles a computed shape beforehand, which a field that reads its own kind in a subtree needs. */
static Shape *computed_shape(Program *program, Node *node) {
    if (node->expression->kind == EXPR_EXPECT && node->expression->given->form != SHAPE_FUNCTION)
        return node->expression->given;
    node->expression = check_value(program, node->expression, NULL);
    return node->expression->shape;
}

static Shape *find_shape(Program *program, Node *node) {
    switch (node->kind) {
    case PADS_RULE_BASE:
        return base_shape(program, node);
    case PADS_RULE_CALL:
        return node->callee->shape;
    case PADS_RULE_SEQUENCE:
    case PADS_RULE_BOTH:
        return sequence_shape(program, node);
    case PADS_RULE_OVERLAY:
        return alternatives_shape(program, node, PADS_RECORD);
    case PADS_RULE_CHOICE:
    case PADS_RULE_SWITCH:
        return alternatives_shape(program, node, PADS_DATATYPE);
    case PADS_RULE_OPTION:
    case PADS_RULE_LIST:
    case PADS_RULE_ARRAY:
    case PADS_RULE_UNTIL:
        node->items.items[0].member = 0;
        return shape_holding(program, node->kind == PADS_RULE_OPTION ? PADS_OPTION : PADS_LIST,
                             deferred(program, node_inner(node)));
    case PADS_RULE_MAP:
        node->items.items[0].member = PADS_NOT_STORED;
        return computed_shape(program, node);
    case PADS_RULE_COMPUTE:
        return computed_shape(program, node);
    default:
        return deferred(program, node_inner(node));
    }
}

Shape *node_shape(Program *program, Node *node) {
    if (node->progress == BUSY) {
        report(program->diagnostics, node->span,
               "the type of this value depends on itself; give it a signature, as in `(e : int)`");
        return shape_invalid(program);
    }
    if (node->progress == PENDING) {
        node->progress = BUSY;
        node->valued = node_has_value(node);
        node->shape = find_shape(program, node);
        node->progress = DONE;
    }
    return node->shape;
}

Shape *variable_shape(Program *program, Variable *variable) {
    if (!variable->shape)
        variable->shape =
            variable->origin ? variable_shape(program, variable->origin) : node_shape(program, variable->node);
    return variable->shape;
}

static Shape *follow(Program *program, Shape *alias) {
    if (!alias->target)
        alias->target = node_shape(program, alias->rule ? alias->rule->body : alias->node);
    return alias->target;
}

Shape *shape_resolve(Program *program, Shape *shape) {
    for (size_t steps = 0; shape->form == SHAPE_ALIAS; steps++) {
        if (steps > program->shapes.count && shape->rule) {
            report(program->diagnostics, shape->rule->declaration->span,
                   "this type always contains itself, so no data can be of it");
            shape->target = shape_invalid(program);
        }
        shape = follow(program, shape);
    }
    return shape;
}

Shape *member_shape(Program *program, const Shape *owner, size_t index) {
    return shape_resolve(program, owner->members.items[index].shape);
}

/* The pairs that are being compared further out, which a recursive shape may take to be equal. */
typedef struct Assumption {
    const Shape *a, *b;
    struct Assumption *next;
} Assumption;

static bool equal_assuming(Program *program, const Shape *a, const Shape *b, Assumption **assumed) {
    if (a == b || a->form == SHAPE_INVALID || b->form == SHAPE_INVALID)
        return true;
    if (a->form != b->form || a->kind != b->kind || a->size != b->size || a->scale != b->scale ||
        a->origin != b->origin || a->members.count != b->members.count)
        return false;
    for (const Assumption *pair = *assumed; pair; pair = pair->next)
        if (pair->a == a && pair->b == b)
            return true;
    if (a->members.count > 0) {
        Assumption *pair = NEW(program->pool, Assumption);
        *pair = (Assumption){a, b, *assumed};
        *assumed = pair;
    }
    for (size_t i = 0; i < a->members.count; i++)
        if ((a->origin && strcmp(a->members.items[i].name, b->members.items[i].name) != 0) ||
            !equal_assuming(program, member_shape(program, a, i), member_shape(program, b, i), assumed))
            return false;
    return true;
}

bool shapes_equal(Program *program, Shape *a, Shape *b) {
    Assumption *assumed = NULL;
    return equal_assuming(program, shape_resolve(program, a), shape_resolve(program, b), &assumed);
}

pads_kind shape_class(const Shape *shape) {
    bool is_time = shape->kind >= PADS_TIMESTAMP && shape->kind <= PADS_DATETIME;
    return is_time || shape->kind == PADS_UINT || (shape->kind == PADS_DECIMAL && shape->scale == 0) ? PADS_INT
                                                                                                     : shape->kind;
}

static const char *words_within(Program *program, Shape *shape, int depth) {
    static const char *const names[] = {
        [PADS_UNIT] = "unit",     [PADS_BOOL] = "bool",       [PADS_CHAR] = "char",     [PADS_INT] = "int",
        [PADS_FLOAT] = "float",   [PADS_DECIMAL] = "decimal", [PADS_STRING] = "string", [PADS_BYTES] = "bytes",
        [PADS_OPTION] = "option", [PADS_LIST] = "list"};
    shape = shape_resolve(program, shape);
    if (shape->origin)
        return !shape->rule ? (shape->name ? shape->name : "a record")
               : shape->rule->body->origin == shape->origin
                   ? shape->rule->declaration->name
                   : pool_format(program->pool, "a record in %s", shape->rule->declaration->name);
    if (shape->members.count == 0 || depth == 0)
        return depth ? names[shape_class(shape)] : "...";
    const char *words = words_within(program, shape->members.items[0].shape, depth - 1);
    if (shape->members.count == 1)
        return pool_format(program->pool, "%s %s", words, names[shape->kind]);
    for (size_t i = 1; i < shape->members.count; i++)
        words = pool_format(program->pool, "%s %s %s", words, shape->form == SHAPE_FUNCTION ? "->" : "*",
                            words_within(program, shape->members.items[i].shape, depth - 1));
    return pool_format(program->pool, "(%s)", words);
}

const char *shape_in_words(Program *program, Shape *shape) { return words_within(program, shape, 4); }
