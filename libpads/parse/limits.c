#include "parse/limits.h"

#include "scan/cpu.h"

enum {
    DEFAULT_MAX_STACK = 4 << 20,
    LONGEST_RECORD = 1 << 30, /* the delimiter index holds 32 bits of an address */
};

static size_t or_default(size_t value, size_t fallback) { return value ? value : fallback; }

bool pads_settle_options(const pads_description *description, const pads_options *given, pads_options *options,
                         pads_error *error) {
    *options = given ? *given : (pads_options){0};
    options->max_record = or_default(options->max_record, PADS_DEFAULT_MAX_RECORD);
    options->max_quoted = or_default(options->max_quoted, PADS_DEFAULT_MAX_QUOTED);
    options->max_memory = or_default(options->max_memory, PADS_DEFAULT_MAX_MEMORY);
    options->max_depth = or_default(options->max_depth, PADS_DEFAULT_MAX_DEPTH);
    options->max_work = or_default(options->max_work, PADS_DEFAULT_MAX_WORK);
    options->max_stack = or_default(options->max_stack, DEFAULT_MAX_STACK);
    if (description->generated_version != PADS_GENERATED_VERSION)
        return pads_fail(error, PADS_ERROR_USAGE,
                         "the parser was generated for another libpads than %s: run padsc again", PADS_VERSION);
    return options->max_record <= LONGEST_RECORD ||
           pads_fail(error, PADS_ERROR_USAGE, "--max-record can be at most 1 GiB");
}

void pads_parser_init(pads_parser *parser, const pads_description *description, const pads_options *options,
                      bool cr_ends_line, const pads_char *code_page) {
    const pads_grammar *grammar = description->grammar;
    *parser = (pads_parser){
        .in = {.binary = description->binary,
               .cr_ends_line = cr_ends_line,
               .code_page = code_page,
               .max_quoted = options->max_quoted,
               .max_depth = options->max_depth,
               .max_work = options->max_work},
        .optimistic = grammar->vector && pads_use_vectors() ? grammar->vector : grammar->portable,
        .max_record = options->max_record,
        .max_memory = options->max_memory,
        .max_work = options->max_work,
        .descriptors = options->descriptors || options->trace,
        .trace = options->trace,
    };
}

void pads_parser_allow_stack(pads_parser *parser, size_t size) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    parser->in.stack_floor = here > size ? here - size : 0;
}

void pads_careful_begin(pads_careful *careful, pads_parser *parser, const pads_slot *slots, const char *at) {
    static const pads_careful fresh; /* a copy of it takes a few vector moves, where zeroing takes a slow `rep stos` */
    pads_restart(&parser->in, at);
    pads_allow_memory(&parser->in, parser->max_memory);
    parser->in.crossing = (pads_string){NULL, 0};
    *careful = fresh;
    careful->in = &parser->in;
    careful->at = at;
    careful->slots = (pads_slot *)slots;
    careful->trace = parser->trace;
}

pads_fault pads_limit_fault(const pads_parser *parser, unsigned trouble, const char *begin) {
    pads_fault fault = {.message = "this is longer than the limit of {number} bytes (--max-record)",
                        .number = (int64_t)parser->max_record,
                        .at = begin,
                        .limit = begin};
    if (trouble & PADS_TOO_DEEP) {
        fault.message = "this nests deeper than the stack or the limit of {number} levels allows (--max-depth)";
        fault.number = (int64_t)parser->in.max_depth;
    } else if (trouble & PADS_TOO_BIG) {
        fault.message = "the parts of this take more than {number} bytes of memory (--max-memory)";
        fault.number = (int64_t)parser->max_memory;
    } else if (trouble & PADS_OVERWORKED) {
        fault.message = "parsing this takes more than {number} steps for each byte (--max-work): the description "
                        "backtracks too much, or repeats what is empty";
        fault.number = (int64_t)parser->in.max_work;
    }
    return fault;
}

const char *pads_blank_line_end(pads_input *in, const char *at) {
    const char *end = at;
    if (in->binary)
        return NULL;
    while (pads_peek(in, end) == ' ' || pads_peek(in, end) == '\t')
        end++;
    size_t length = pads_line_end_length(in, end);
    return length > 0 || (end > at && pads_at_end(in, end)) ? end + length : NULL;
}

const char *pads_skip_blank_lines(pads_input *in, const char *at) {
    for (const char *next = NULL; (next = pads_blank_line_end(in, at));)
        at = next;
    return at;
}

const char *pads_next_line(pads_input *in, const char *at) {
    at = pads_find_line_end(in, at);
    return at + pads_line_end_length(in, at);
}
