/* What the parts of the C emitter share. Values travel between them as C text. */
#ifndef PADSC_EMIT_EMITTER_H
#define PADSC_EMIT_EMITTER_H

#include "check/shapes.h"
#include "emit/writer.h"
#include "lower/analyse.h"

typedef struct {
    Program *program;
    Source *source; /* whose parser is being written */
    Pool *pool;
    const char *name, *prefix;
    Names globals;
    Names shared; /* the names of constants, by what they hold */
    Shapes layouts;
    VECTOR(NamedRegex) regexes;
    Strings externs;

    /* The sections of the source file. */
    Writer declarations, descriptors, arguments, parser, grammar, forest, streams;

    /* The function being written. */
    Writer *out;
    Names locals;
    bool in_table;   /* it is an expression of the grammar, not a part of the optimistic parser */
    bool in_routine; /* it is a transformer's, in which a failure says where it is written */
} Emitter;

const char *text_of(const Emitter *emitter, const char *format, ...) PADS_PRINTF(2, 3);
const char *global_name(Emitter *emitter, const char *format, ...) PADS_PRINTF(2, 3);

/* Defines `static const TYPE NAME BOUNDS = {INITIALISER}`, unless the same has been defined, and returns its name. */
const char *shared_constant(Emitter *emitter, Writer *section, const char *type, const char *wanted, const char *bounds,
                            const char *initialiser);

/* Functions. One may be begun while another is being written: it is finished, and so defined, first. */
typedef struct {
    Writer body;
    Writer *outer;
    Names outer_locals;
} CFunction;

void begin_function(Emitter *emitter, CFunction *function);
void end_function(Emitter *emitter, CFunction *function, Writer *section, const char *signature);
/* The same for a caller that writes the body out itself. */
void leave_function(Emitter *emitter, const CFunction *function);

const char *local_name(Emitter *emitter, const char *wanted);
/* Declares a variable, zeroed if `value` is NULL, and returns its name. */
const char *declare(Emitter *emitter, Shape *shape, const char *wanted, const char *value);

/* An lvalue that a pointer leads to is written "(*p)". */
const char *address_of(const Emitter *emitter, const char *lvalue);
const char *field_of(const Emitter *emitter, const char *lvalue, const char *field);

/* C types: layout.c. */
void name_public_types(Emitter *emitter);
Shape *layout_of(Emitter *emitter, Shape *shape);
const char *c_type(Emitter *emitter, Shape *shape);
const char *c_tag(Emitter *emitter, Shape *datatype, size_t index);
/* The lvalue of a field, of a constructor's value or of an option's value; or, if it is boxed, of the pointer. */
const char *c_member(Emitter *emitter, Shape *owner, size_t index, const char *lvalue);
bool member_is_boxed(Emitter *emitter, Shape *owner, size_t index);
/* The value itself, boxed or not. */
const char *member_value(Emitter *emitter, Shape *owner, size_t index, const char *lvalue);
/* The same as a place to store into: a box is allocated first. */
const char *member_place(Emitter *emitter, Shape *owner, size_t index, const char *lvalue);
/* A bare constructor has no member in its union. */
bool member_is_stored(Emitter *emitter, Shape *owner, size_t index);
void emit_types(Emitter *emitter, Writer *header);

/* The name of a shape's pads_type, which is defined when it is first asked for. */
const char *descriptor_of(Emitter *emitter, Shape *shape);

/* Writes the statements that an expression needs, which return false if it fails, and gives the rest of it. */
const char *emit_value(Emitter *emitter, const Expr *expr);
/* The same as a variable or a part of one, which can be used twice. */
const char *emit_lvalue(Emitter *emitter, const Expr *expr);
const char *as_lvalue(Emitter *emitter, Shape *shape, const char *value);
/* A condition without the parentheses around it. */
const char *unwrapped(const Emitter *emitter, const char *condition);
const char *emit_conversion(Emitter *emitter, Shape *from, Shape *to, const char *value);
const char *emit_comparison(Emitter *emitter, Operator op, Shape *shape, const char *left, const char *right);
const char *emit_arithmetic(Emitter *emitter, Operator op, Shape *shape, const char *left, const char *right);
const char *emit_function_call(Emitter *emitter, const Expr *call);
/* Declares a list with room for `capacity` elements and no length yet. */
const char *emit_new_list(Emitter *emitter, Shape *list, const char *capacity);
/* Opens a loop over a list and returns its element. */
const char *open_loop(Emitter *emitter, const char *list);

/* An argument of a base type as the initialiser of a pads_arg. */
const char *emit_argument(Emitter *emitter, const Expr *argument);
const char *regex_name(Emitter *emitter, const Expr *regex);
bool has_constant_arguments(const Node *node);
/* The name of an array of the node's arguments, with zeros for those that are not constant. */
const char *constant_arguments(Emitter *emitter, const Node *node);
/* A stop as a C character if it is one delimiter, or NULL. */
const char *stop_delimiter(const Emitter *emitter, const Expr *stop);
/* The same if `string` is a Pstring and `literal` is its stop. */
const char *stop_between(const Emitter *emitter, const Node *string, const Node *literal);

/* The optimistic parser: its statements return false at the first surprise. `place` is NULL if there is no value. */
void emit_parse(Emitter *emitter, Node *node, const char *place);
/* The same as a condition. If it fails, the cursor is anywhere, unless the node is_atomic. */
const char *emit_attempt(Emitter *emitter, Node *node, const char *place);
/* A condition that is false if the next byte rules the node out; NULL if no byte does. */
const char *first_byte_guard(Emitter *emitter, const Node *node);
/* An attempt behind that guard, as the operands of an `&&`. */
const char *emit_guarded_attempt(Emitter *emitter, Node *node, const char *place);
bool is_atomic(const Node *node);
/* Whether the node is next, leaving the cursor where it is; with `consuming`, whether it also takes a byte. */
const char *emit_lookahead(Emitter *emitter, Node *node, bool consuming);
const char *emit_base_call(Emitter *emitter, const Node *node, const char *cursor, const char *place);
const char *emit_rule_call(Emitter *emitter, const Node *call, const char *place);
const char *save_cursor(Emitter *emitter);
/* Whether a constraint is a `forall` or a `sorted_by` that its list can check as it goes, given as `check`. */
bool checks_each_element(Emitter *emitter, const Node *where);
void emit_list(Emitter *emitter, Node *node, const char *place, const Expr *check);
/* Where a node's value goes if nobody keeps it. */
const char *scratch_place(Emitter *emitter, const Node *node);
void bind_variable(const Item *item, const char *place);
/* Parses the source's root from `level` of its spine on, and leaves its records to the run time. */
void emit_around_records(Emitter *emitter, size_t level, const char *place);

/* The names of a source's entry points, as in pads_grammar; "NULL" for those that it lacks. */
typedef struct {
    const char *portable, *vector, *whole;
} Parsers;

Parsers emit_parsers(Emitter *emitter);

/* Binds a variable to its slot, in a function that has `slots`. */
void bind_slot(Emitter *emitter, Variable *variable);
/* Defines a pads_expression, and returns its address. */
const char *emit_table_expression(Emitter *emitter, const char *label, Expr *expr, bool as_argument);
const char *array_of(const Emitter *emitter, const char *type, Strings elements);
static inline const char *truth(bool value) { return value ? "true" : "false"; }
void emit_rules(Emitter *emitter);
/* Defines the source's pads_grammar and pads_description. `more` is further members of the latter, or "". */
void emit_description(Emitter *emitter, Parsers parsers, const char *more);

/* In a template, each hole's name stands for its text. A table of them ends with one that has no name. */
typedef struct {
    const char *name, *text;
} Hole;

void emit_template(Emitter *emitter, Writer *out, const char *template, const Hole *holes);
/* Appends `T x_argument, ` to the one and `&x_argument, ` to the other, for each variable. */
void list_parameters(Emitter *emitter, Variables variables, Hole *parameters, Hole *arguments);
void emit_api(Emitter *emitter, Writer *header);

#endif
