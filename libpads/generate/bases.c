/* Base types and literals. A base type's writer and reader say which values it can hold, so none is described here. */
#include "base/write.h"
#include "generate/draw.h"

enum { MOST_REFUSALS = 32, USUAL_WIDTH = 48 };

static bool store_number(const pads_type *type, pads_real number, void *value) {
    switch (type->kind) {
    case PADS_FLOAT:
        if (type->size == sizeof(float))
            *(float *)value = (float)number;
        else
            *(double *)value = (double)number;
        return true;
    case PADS_DECIMAL:
        *(pads_decimal *)value = (pads_decimal){pads_real_round(pads_real_shift(number, type->scale)), type->scale};
        return true;
    case PADS_CHAR:
        *(pads_char *)value = (pads_char)pads_real_round(number);
        return number >= 0 && number <= UINT32_MAX;
    default:
        return pads_int_store(type, value, pads_real_round(number));
    }
}

/* A time is cut down to what its format shows, where its writer would refuse it. */
static bool write_decision(pads_generator *generator, const pads_plan *plan, const pads_arg *args, void *value) {
    const pads_real latest = 1e12L;
    const pads_type *type = plan->rule->type;
    if (type->kind == PADS_DATE || type->kind == PADS_DATETIME) {
        if (!(plan->number > -latest && plan->number < latest))
            return false;
        pads_spell_time(&generator->text, args[0].text, (int64_t)plan->number);
        return true;
    }
    if (pads_type_is_text(type))
        *(pads_string *)value = plan->text;
    else if (!store_number(type, plan->number, value))
        return false;
    return plan->rule->base->write(&generator->out, args, value, (pads_string){0});
}

/* Expressions must see the value that the parser will, with any padding or rounding. */
static bool read_back(pads_generator *generator, pads_plan *plan, const pads_arg *args, unsigned bit, void *value) {
    pads_input *in = &generator->parser.in;
    pads_string text = pads_generator_keep(generator, &generator->values, pads_text_from(generator, plan->begin));
    pads_restart(in, text.data);
    pads_narrow(in, text.data + text.length);
    in->bit = bit;
    if (plan->rule->base->read(in, text.data, args, value) != in->end - (generator->out.bit > 0))
        return false;
    if (!pads_type_is_text(plan->rule->type))
        plan->number = pads_real_load(plan->rule->type, value);
    return true;
}

static bool write_value(pads_generator *generator, pads_plan *plan, const pads_arg *args, void *value) {
    size_t length = generator->text.length;
    unsigned bit = generator->out.bit;
    for (unsigned refused = 0; refused < MOST_REFUSALS; refused++) {
        if (!plan->is_decided && pads_type_is_text(plan->rule->type))
            plan->text = pads_draw_text(generator, plan, args, refused);
        else if (!plan->is_decided)
            plan->number = pads_draw_number(generator, plan, args, refused);
        plan->is_decided = write_decision(generator, plan, args, value) && read_back(generator, plan, args, bit, value);
        if (plan->is_decided || refused > 1)
            plan->length_to_draw = 0;
        if (plan->is_decided)
            return true;
        generator->text.length = length;
        generator->out.bit = bit;
    }
    return false;
}

bool pads_render_base(pads_generator *generator, pads_plan *plan, void *value) {
    const pads_rule *rule = plan->rule;
    pads_arg args[PADS_MAX_ARGS] = {{0}};
    if (!pads_read_arguments_of(generator, plan, USUAL_WIDTH, args))
        return false;
    if (rule->base == &pads_base_fail)
        return pads_give_up_on(generator, plan, "found no way round Pfail({text})", args[0].text);
    if (rule->type->kind == PADS_UNIT)
        return rule->base->write(&generator->out, args, value, (pads_string){0});
    return write_value(generator, plan, args, value) ||
           pads_insist(generator, plan, NULL, "found no value that this {code} can hold",
                       pads_string_of(rule->type->base));
}
