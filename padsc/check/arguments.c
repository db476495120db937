#include "check/arguments.h"

#include "base/picture.h"
#include "base/time_format.h"
#include "check/typing.h"

#include <pads/text.h>

enum { MOST_DIGITS = 38, DIGITS_IN_INT64 = 18, LARGEST_SCALE = 1000, MOST_BITS = 64, MOST_BINARY_BYTES = 16 };

static bool constant_argument(const Node *node, size_t index, int64_t *number) {
    return constant_number(node->arguments.items[index], number);
}

static bool fits_int64(const Node *node) {
    int64_t width = 0;
    int64_t is_signed = 0;
    if (!constant_argument(node, 0, &width))
        return false;
    if (node->base->extent != EXTENT_COUNTED)
        return width <= DIGITS_IN_INT64;
    return width < (int64_t)sizeof(int64_t) ||
           (width == sizeof(int64_t) && constant_argument(node, 2, &is_signed) && is_signed);
}

Shape *base_shape(Program *program, Node *node) {
    const BaseType *base = node->base;
    const char *scale_parameter = strchr(base->parameters, PARAMETER_SCALE);
    int64_t scale = 0;
    node->runtime = base->runtime;
    if (scale_parameter && !constant_argument(node, (size_t)(scale_parameter - base->parameters), &scale))
        return shape_invalid(program);
    Shape *shape = shape_of_kind(program, base->kind);
    shape->size = base->size;
    shape->scale = (int32_t)scale;
    shape->name = shape->base = base->kind == PADS_UNIT ? NULL : base->name;
    if (base->flags & BASE_MAINFRAME && scale == 0 && fits_int64(node)) {
        shape->kind = PADS_INT;
        shape->size = sizeof(int64_t);
        node->runtime = pool_format(program->pool, "%s_int64", base->runtime);
    }
    return shape;
}

/* A type with parameters is also lowered with none of them known, just to be checked: there this is no error. */
static bool require_constant(Program *program, const Node *node, const Expr *argument, const char *what) {
    if (argument->kind == EXPR_CONSTANT)
        return shape_resolve(program, argument->shape)->form != SHAPE_INVALID;
    if (node->owner->needed)
        report(program->diagnostics, argument->span, "%s must be known at compile time", what);
    node->owner->incomplete = true;
    return false;
}

static void require_range(Program *program, const Expr *argument, const char *what, int64_t least, int64_t most) {
    int64_t number = 0;
    if (!constant_number(argument, &number) || (number >= least && number <= most))
        return;
    if (most == INT64_MAX)
        report(program->diagnostics, argument->span, "%s cannot be negative", what);
    else
        report(program->diagnostics, argument->span, "%s must be from %lld to %lld", what, (long long)least,
               (long long)most);
}

/* A specialised rule may hold a negative length in a branch that its constants never choose. That is no
 * mistake, so the length is left for the data to reach. */
static Expr *check_length(Program *program, const Node *node, Expr *length) {
    int64_t number = 0;
    if (node->owner->general)
        require_range(program, length, "a length", 0, INT64_MAX);
    if (!constant_number(length, &number) || number >= 0)
        return length;
    Expr *computed = expr_of(program->pool, EXPR_CONVERT, length->span, length, NULL);
    computed->shape = length->shape;
    return computed;
}

static Expr *check_count(Program *program, const Node *node, Expr *count) {
    Extent extent = node->base ? node->base->extent : EXTENT_COUNTED;
    if (extent == EXTENT_BITS && require_constant(program, node, count, "the number of bits"))
        require_range(program, count, "the number of bits", 1, MOST_BITS);
    else if (extent == EXTENT_ZONED || extent == EXTENT_PACKED)
        require_range(program, count, "the number of digits", 1, MOST_DIGITS);
    else if (node->base && node->base->flags & BASE_MAINFRAME)
        require_range(program, count, "the number of bytes", 1, MOST_BINARY_BYTES);
    else
        return check_length(program, node, count);
    return count;
}

static void report_problem(Program *program, const Expr *argument, const char *problem) {
    if (problem)
        report(program->diagnostics, argument->span, "%s", problem);
}

/* Turns one of `words`, which end with NULL, into its index. */
static void check_word(Program *program, Expr *argument, const char *const *words) {
    const char *choices = "";
    for (size_t i = 0; words[i]; i++) {
        if (pads_string_equal(argument->constant.text, pads_string_of(words[i]))) {
            argument->constant = (Constant){.kind = CONSTANT_INT, .number = (pads_int)i};
            argument->shape = shape_of_kind(program, PADS_INT);
            return;
        }
        choices = pool_format(program->pool, "%s%s\"%s\"", choices,
                              i == 0         ? ""
                              : words[i + 1] ? ", "
                                             : " or ",
                              words[i]);
    }
    report(program->diagnostics, argument->span, "expected %s", choices);
}

/* A type that no source reaches is parsed as the root is. */
static bool matches_bytes(Program *program, const Rule *rule, const Expr *regex) {
    if (rule->in_binary && rule->in_text)
        report(program->diagnostics, regex->span,
               "this regex is in both a text and a binary file; give each a type of its own");
    return rule->in_binary || (!rule->in_text && program_root(program)->binary);
}

static void check_text(Program *program, const Node *node, Expr *argument, char parameter) {
    static const char *const signs[] = {"unsigned",         "leading",           "trailing",
                                        "leading separate", "trailing separate", NULL};
    static const char *const charsets[] = {"ebcdic", "ascii", NULL};
    bool is_constant = expr_is_constant(argument, CONSTANT_STRING);
    const char *problem = NULL;
    bool is_empty = is_constant && argument->constant.text.length == 0 && !argument->constant.number;
    if ((parameter == PARAMETER_STOP || parameter == PARAMETER_END) && is_empty)
        problem = "this cannot be empty";
    else if (parameter == PARAMETER_TIME_FORMAT && is_constant && !strchr(argument->constant.text.data, '%'))
        problem = "a time format has the directives of strftime, as in \"%Y-%m-%d %H:%M:%S\"";
    else if (parameter == PARAMETER_TIME_FORMAT && is_constant)
        problem = pads_time_format_problem(argument->constant.text);
    else if (parameter == PARAMETER_PICTURE && require_constant(program, node, argument, "a picture"))
        problem = pads_picture_problem(argument->constant.text);
    else if (parameter == PARAMETER_REGEX && require_constant(program, node, argument, "a regex"))
        argument->regex = regex_parse(program->pool, argument->constant.pattern,
                                      matches_bytes(program, node->owner, argument), &problem);
    else if (parameter == PARAMETER_SIGN && require_constant(program, node, argument, "the place of the sign"))
        check_word(program, argument, signs);
    else if (parameter == PARAMETER_CHARSET && require_constant(program, node, argument, "the character set"))
        check_word(program, argument, charsets);
    report_problem(program, argument, problem);
}

static Expr *check_argument(Program *program, const Node *node, Expr *argument, char parameter) {
    if (parameter == PARAMETER_BOOL)
        return check_value_as(program, argument, shape_of_kind(program, PADS_BOOL));
    if (parameter != PARAMETER_COUNT && parameter != PARAMETER_SCALE) {
        argument = check_value_as(program, argument, shape_of_kind(program, PADS_STRING));
        check_text(program, node, argument, parameter);
        return argument;
    }
    Shape *int64 = shape_of_kind(program, PADS_INT);
    int64->size = sizeof(int64_t);
    argument = check_value_as(program, argument, int64);
    if (parameter == PARAMETER_COUNT)
        return check_count(program, node, argument);
    if (require_constant(program, node, argument, "a scale"))
        require_range(program, argument, "a scale", -LARGEST_SCALE, LARGEST_SCALE);
    return argument;
}

/* An integer stands for its digits. */
static Expr *check_literal(Program *program, Expr *value) {
    value = check_value(program, value, NULL);
    pads_kind class = shape_class(shape_resolve(program, value->shape));
    if (expr_is_constant(value, CONSTANT_INT)) {
        char *digits = pool_allocate(program->pool, PADS_FORMAT_ROOM);
        pads_string text = pads_string_between(digits, pads_format_int(digits, value->constant.number));
        return expr_constant(program->pool, value->span, (Constant){.kind = CONSTANT_STRING, .text = text});
    }
    if (class == PADS_INT) {
        Expr *digits = expr_of(program->pool, EXPR_FUNCTION, value->span, value, NULL);
        digits->function = function_named("string_of_int");
        return digits;
    }
    if (class != PADS_CHAR && class != PADS_STRING && class != PADS_BYTES)
        value->shape = mismatch(program, value, "a type, or a character, string or integer as a literal");
    return value;
}

void check_arguments(Program *program, Node *node) {
    Expr **arguments = node->arguments.items;
    const char *parameters = node->base ? node->base->parameters : node->kind == PADS_RULE_CELL ? "e" : "n";
    if (node->base == &base_literal)
        arguments[0] = check_literal(program, arguments[0]);
    for (size_t i = 0; i < node->arguments.count; i++)
        arguments[i] = check_argument(program, node, arguments[i], parameters[i]);
    bool prints_text =
        node->base && node->base->extent == EXTENT_MATCH && node->base->kind == PADS_UNIT && arguments[0]->regex;
    if (prints_text && expr_is_constant(arguments[1], CONSTANT_STRING) &&
        !regex_matches(program->pool, arguments[0]->regex, arguments[1]->constant.text))
        report_problem(program, arguments[1], "this is printed for the regex, so the regex must match it");
    if (node->base && node->base->flags & (BASE_BIG_ENDIAN | BASE_LITTLE_ENDIAN)) {
        Constant big = {.kind = CONSTANT_BOOL, .number = (node->base->flags & BASE_BIG_ENDIAN) != 0};
        PUSH(program->pool, node->arguments, check_value(program, expr_constant(program->pool, node->span, big), NULL));
    }
}
