/* Psized and Pin_cell. Whatever goes wrong inside a window, parsing goes on after it. */
#include "parse/careful.h"

/* Parses the inner type in `content`. Text that it leaves is an error, of its last field if `charges` is set. */
static void fill(pads_careful *parser, void *value, pads_pd *pd, pads_string content, bool charges) {
    pads_input *in = parser->in;
    if (!pads_pd_reserve(parser, pd, 1))
        return;
    pads_window outer = pads_narrow(in, content.data + content.length);
    const char *outer_name = parser->window;
    parser->window = pd->rule->kind == PADS_RULE_CELL ? "the cell" : "the window";
    parser->at = content.data;
    pads_parse_item(parser, value, pd, 0);
    pads_fault fault = pads_fault_at(parser, parser->at,
                                     charges ? "unexpected {found} in the cell" : "{found} is left over in the window");
    bool has_failed = in->trouble || (parser->trying && pd->parts->code != PADS_GOOD);
    if (parser->at < in->end && !has_failed) {
        if (parser->trying || !(charges || parser->abandoned || pads_is_adrift(pd->parts)))
            pads_blame(parser, pd, PADS_SYN, fault);
        else
            pads_charge(parser, pd->parts, in->end, fault);
    }
    pads_regain_place(parser, in->end);
    pads_widen(in, outer);
    parser->window = outer_name;
}

void pads_parse_sized(pads_careful *parser, void *value, pads_pd *pd) {
    pads_arg room[PADS_MAX_ARGS];
    const pads_arg *size = pads_prepare_arguments(parser, room, value, pd);
    if (!size)
        return;
    if (size->number < 0 || !pads_has(parser->in, parser->at, (uint64_t)size->number)) {
        pads_fault fault = pads_fault_at(parser, parser->at,
                                         size->number < 0 ? "a value cannot have {number} bytes"
                                                          : "expected {number} bytes, but fewer are left");
        fault.number = size->number;
        parser->abandoned = true;
        pads_give_up(parser, value, pd, PADS_SYN, fault);
        return;
    }
    fill(parser, value, pd, (pads_string){pd->begin, (size_t)size->number}, false);
    pads_pd_end(parser, pd);
}

/* Descriptors must point into the input, so those of a copy are dropped, and its first error becomes the cell's. */
static void fill_copy(pads_careful *parser, void *value, pads_pd *pd, pads_cell cell, const char *end) {
    bool was_trying = parser->trying;
    pads_failure given_up = parser->given_up;
    if (!pads_unescape_cell(parser->in, &cell))
        return;
    pads_string crossing = parser->in->crossing;
    const char *confined = parser->in->confined;
    parser->in->confined = NULL;
    parser->trying = true;
    fill(parser, value, pd, cell.content, true);
    pads_pd_end(parser, pd);
    parser->in->crossing = crossing;
    parser->in->confined = confined;
    parser->trying = was_trying;
    parser->given_up = given_up;
    parser->at = pd->end = end;
    pd->count = 0;
    pads_fault fault = parser->failure.fault;
    fault.at = pd->begin;
    fault.limit = end;
    if (pd->code != PADS_GOOD)
        pads_give_up(parser, value, pd, PADS_SYN, fault);
}

void pads_parse_cell(pads_careful *parser, void *value, pads_pd *pd) {
    pads_input *in = parser->in;
    pads_arg room[PADS_MAX_ARGS];
    const pads_arg *separator = pads_prepare_arguments(parser, room, value, pd);
    if (!separator)
        return;
    pads_cell cell;
    const char *end = pads_find_cell(in, parser->at, separator->text, &cell);
    if (!end) {
        parser->at = in->resume ? in->resume : parser->at;
        pads_give_up(parser, value, pd, PADS_SYN, in->fault);
    } else if (cell.escaped) {
        fill_copy(parser, value, pd, cell, end);
    } else {
        fill(parser, value, pd, cell.content, true);
        parser->at = end;
        pads_pd_end(parser, pd);
    }
}
