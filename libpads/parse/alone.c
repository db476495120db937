/* One value by itself, outside any source. */
#include "parse/limits.h"

#include <pads/encoding.h>
#include <pads/parse.h>

pads_slot *pads_bind_arguments(pads_input *in, const pads_rule *named, const void *const *arguments) {
    pads_slot *slots = pads_input_allocate(in, named->slot_count * sizeof *slots);
    for (size_t i = 0; slots && i < named->argument_count; i++)
        slots[i] = (pads_slot){arguments[i], NULL};
    return slots;
}

bool pads_parse_alone(pads_parser *parser, const pads_rule *rule, const pads_slot *slots, pads_string text, void *value,
                      pads_pd *pd) {
    pads_input *in = &parser->in;
    pads_careful careful;
    pads_careful_begin(&careful, parser, slots, text.data);
    in->end = text.data + text.length;
    pads_careful_parse(&careful, rule, value, pd);
    if (!in->trouble && careful.at < in->end)
        pads_charge(&careful, pd, in->end,
                    pads_fault_at(&careful, careful.at, "expected the end of the input, found {found}"));
    if (in->trouble && !(in->trouble & PADS_NO_MEMORY)) {
        pads_fault fault = pads_limit_fault(parser, in->trouble, text.data);
        pads_careful_begin(&careful, parser, slots, in->end);
        pads_pd_begin(pd, pads_rule_body(rule), text.data);
        pads_give_up(&careful, value, pd, PADS_SYN, fault);
    }
    return !in->trouble;
}

bool pads_parse_value(const pads_description *description, const pads_rule *rule, const void *const *arguments,
                      pads_string text, const pads_options *options, pads_arena *arena, void *value, pads_pd *pd,
                      pads_error *error) {
    pads_options settled;
    pads_char code_page[256];
    if (!pads_settle_options(description, options, &settled, error))
        return false;
    bool has_code_page = description->binary && settled.encoding;
    if (has_code_page && !pads_load_code_page(settled.encoding, code_page, error))
        return false;
    text = text.data ? text : pads_string_of("");
    bool cr_ends_line = memchr(text.data, '\r', text.length) && !memchr(text.data, '\n', text.length);
    pads_parser parser;
    pads_parser_init(&parser, description, &settled, cr_ends_line, has_code_page ? code_page : NULL);
    pads_parser_allow_stack(&parser, settled.max_stack);
    parser.in.arena = arena;
    const pads_slot *slots = pads_bind_arguments(&parser.in, rule, arguments);
    return (slots && pads_parse_alone(&parser, rule->items->rule, slots, text, value, pd)) || pads_fail_memory(error);
}
