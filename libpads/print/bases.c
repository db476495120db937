/* Base values, literals and the old text between them. */
#include "print/printer.h"

/* Old text begins with the whole of a byte whose first bits have been printed. */
void pads_put_old(pads_printer *printer, const char *begin, const char *end) {
    pads_buffer *bytes = printer->out.bytes;
    if (begin >= end)
        return;
    if (printer->out.bit && !bytes->failed) {
        char *unfinished = &bytes->data[bytes->length - 1];
        *unfinished = (char)(*unfinished | (*begin++ & 0xFF >> printer->out.bit));
    }
    printer->out.bit = 0;
    pads_buffer_put_string(bytes, pads_string_between(begin, end));
}

/* Prints the bits before a field that belong to one that did not parse. */
static void catch_up(pads_printer *printer, const pads_pd *pd) {
    if (printer->mid_byte && pd->branch > printer->out.bit) {
        char taken = (char)(*pd->begin & ~(0xFF >> pd->branch));
        pads_put_old(printer, &taken, &taken + 1);
        printer->out.bit = pd->branch;
    }
    printer->mid_byte = false;
}

static bool reads_as(pads_printer *printer, const pads_rule *rule, const pads_arg *args, const void *value,
                     const pads_pd *pd) {
    pads_input *in = &printer->parser.in;
    union {
        pads_decimal decimal;
        pads_string string;
        pads_time time;
    } old;
    in->end = pd->end + (rule->base == &pads_base_bits && pd->end < printer->old_end);
    in->bit = pd->branch;
    return rule->base->read(in, pd->begin, args, &old) == pd->end && pads_value_equal(rule->type, value, &old);
}

/* The end of the input does for a line end, so long as nothing comes to follow it. */
static void note_open_line(pads_printer *printer, pads_string literal, pads_string text) {
    bool ends_line = literal.length && literal.data[literal.length - 1] == '\n' && !printer->out.binary;
    bool is_spelt = text.length && (text.data[text.length - 1] == '\n' || text.data[text.length - 1] == '\r');
    if (ends_line && !is_spelt && !printer->progress.open_line)
        printer->progress.open_line = printer->out.bytes->length + 1;
}

/* Within a Pmap only the mapped value must read back, so a string need not read back as one piece. */
static bool write_value(pads_printer *printer, const pads_rule *rule, const pads_arg *args, const void *value,
                        pads_string was) {
    if (rule->base->write(&printer->out, args, value, was))
        return true;
    if (!printer->in_map || rule->type->kind != PADS_STRING)
        return pads_printer_refuse(printer, "%s", printer->out.refusal);
    pads_buffer_put_string(printer->out.bytes, *(const pads_string *)value);
    return true;
}

bool pads_print_base(pads_printer *printer, const pads_rule *rule, const void *value, const pads_pd *pd) {
    pads_arg room[PADS_MAX_ARGS];
    const pads_arg *args = pads_printer_arguments(printer, rule, room);
    if (!args || !pd)
        return args && write_value(printer, rule, args, value, (pads_string){NULL, 0});
    pads_string was = pads_string_between(pd->begin, pd->end);
    bool is_same = reads_as(printer, rule, args, value, pd);
    if (rule->base == &pads_base_bits)
        catch_up(printer, pd);
    if (!is_same || rule->base == &pads_base_bits)
        return (is_same || pads_note_change(printer)) && write_value(printer, rule, args, value, was);
    pads_put_old(printer, pd->begin, pd->end);
    if (rule->base == &pads_base_literal)
        note_open_line(printer, args->text, was);
    return true;
}

static bool is_zero_scalar(const pads_type *type, const void *value) {
    static const union {
        char bytes[sizeof(pads_decimal)];
        pads_decimal alignment;
    } zero;
    return pads_value_equal(type, value, &zero);
}

bool pads_is_zero(const pads_type *type, const void *value) {
    if (pads_type_is_scalar(type))
        return is_zero_scalar(type, value);
    if (type->kind == PADS_LIST)
        return pads_list_of(value).length == 0;
    if (type->kind == PADS_OPTION)
        return !pads_option_present(value);
    if (type->kind == PADS_DATATYPE && pads_datatype_tag(value) != 0)
        return false;
    for (size_t i = 0; i < (type->kind == PADS_DATATYPE ? 1 : type->member_count); i++) {
        const pads_member *member = &type->members[i];
        const void *part = pads_member_value(member, value);
        if (member->boxed ? part != NULL : !pads_is_zero(member->type, part))
            return false;
    }
    return true;
}
