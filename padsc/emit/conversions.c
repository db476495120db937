/* Values from one shape into another. */
#include "emit/emitter.h"

#include <limits.h>

static const char *as_int(Emitter *emitter, Shape *from, const char *value) {
    if (from->kind == PADS_DECIMAL)
        return field_of(emitter, as_lvalue(emitter, from, value), "units");
    if (from->kind == PADS_DATE || from->kind == PADS_DATETIME)
        value = field_of(emitter, as_lvalue(emitter, from, value), "seconds");
    return from->size == sizeof(pads_int) ? value : text_of(emitter, "(pads_int)%s", value);
}

static const char *narrowed(Emitter *emitter, const Shape *from, Shape *to, const char *number) {
    bool is_time = to->kind == PADS_DATE || to->kind == PADS_DATETIME;
    unsigned size = is_time ? sizeof(int64_t) : to->size;
    if (size == sizeof(pads_int))
        return number;
    bool fits =
        from->size && to->kind != PADS_UINT && (from->kind == PADS_UINT ? from->size < size : from->size <= size);
    if (!fits) {
        number = as_lvalue(emitter, shape_of_kind(emitter->program, PADS_INT), number);
        if (to->kind == PADS_UINT)
            require(emitter->out, "pads_check_range(in, %s, 0, UINT%u_MAX)", number, size * CHAR_BIT);
        else
            require(emitter->out, "pads_check_range(in, %s, INT%u_MIN, INT%u_MAX)", number, size * CHAR_BIT,
                    size * CHAR_BIT);
    }
    return is_time ? text_of(emitter, "(pads_time){(int64_t)%s, 0, 0}", number)
                   : text_of(emitter, "(%s)%s", c_type(emitter, to), number);
}

static const char *as_decimal(Emitter *emitter, Shape *from, Shape *to, const char *value) {
    if (from->kind != PADS_DECIMAL)
        value = text_of(emitter, "(pads_decimal){%s, 0}", as_int(emitter, from, value));
    if (to->scale == PADS_ANY_SCALE)
        return value;
    const char *decimal = declare(emitter, to, "decimal", value);
    require(emitter->out, "pads_check_scale(in, &%s, %d)", decimal, to->scale);
    return decimal;
}

static const char *as_float(Emitter *emitter, Shape *from, Shape *to, const char *value) {
    if (from->kind == PADS_DECIMAL)
        value = text_of(emitter, "pads_decimal_to_double(%s)", value);
    else if (from->kind != PADS_FLOAT)
        value = as_int(emitter, from, value);
    return text_of(emitter, "(%s)%s", c_type(emitter, to), value);
}

static const char *member_converted(Emitter *emitter, const Shape *from, const Shape *to, size_t index,
                                    const char *member) {
    return emit_conversion(emitter, from->members.items[index].shape, to->members.items[index].shape, member);
}

static const char *as_compound(Emitter *emitter, Shape *from, Shape *to, const char *value) {
    if (to->kind == PADS_LIST) {
        const char *list = emit_new_list(emitter, to, field_of(emitter, value, "length"));
        const char *element = open_loop(emitter, value);
        line(emitter->out, "%s.items[%s.length++] = %s;", list, list, member_converted(emitter, from, to, 0, element));
        close_block(emitter->out, "");
        return list;
    }
    const char *result = declare(emitter, to, "converted", NULL);
    if (to->kind == PADS_OPTION) {
        line(emitter->out, "%s.present = %s;", result, field_of(emitter, value, "present"));
        open_block(emitter->out, "if (%s.present)", result);
    }
    for (size_t i = 0; i < to->members.count; i++) {
        const char *member = member_converted(emitter, from, to, i, member_value(emitter, from, i, value));
        line(emitter->out, "%s = %s;", member_place(emitter, to, i, result), member);
    }
    if (to->kind == PADS_OPTION)
        close_block(emitter->out, "");
    return result;
}

const char *emit_conversion(Emitter *emitter, Shape *from, Shape *to, const char *value) {
    from = shape_target(from);
    to = shape_target(to);
    if (shapes_equal(emitter->program, from, to) || from->kind == PADS_STRING || from->kind == PADS_BYTES)
        return value;
    if (from->kind == PADS_CHAR) {
        const char *string = declare(emitter, to, "string", NULL);
        require(emitter->out, "pads_string_of_char(in, %s, &%s)", value, string);
        return string;
    }
    if (to->kind >= PADS_RECORD)
        return as_compound(emitter, from, to, as_lvalue(emitter, from, value));
    if (to->kind == PADS_DECIMAL)
        return as_decimal(emitter, from, to, value);
    return to->kind == PADS_FLOAT ? as_float(emitter, from, to, value)
                                  : narrowed(emitter, from, to, as_int(emitter, from, value));
}
