/* Plausible base values. */
#ifndef PADS_GENERATE_DRAW_H
#define PADS_GENERATE_DRAW_H

#include "generate/generator.h"

static inline bool pads_type_is_text(const pads_type *type) {
    return type->kind == PADS_STRING || type->kind == PADS_BYTES;
}

static inline bool pads_type_is_time(const pads_type *type) {
    return type->kind >= PADS_TIMESTAMP && type->kind <= PADS_DATETIME;
}

/* How many digits after the point its numbers usually have. */
static inline int pads_usual_scale(const pads_type *type) {
    return type->kind == PADS_DECIMAL ? type->scale : type->kind == PADS_FLOAT ? 2 : 0;
}

/* The nearest integer of at most 38 digits. */
pads_int pads_real_round(pads_real number);

/* Each gives the decision of a base type's node. The more values it has `refused`, the smaller the next one is. */
pads_real pads_draw_number(pads_generator *generator, const pads_plan *plan, const pads_arg *args, unsigned refused);
pads_string pads_draw_text(pads_generator *generator, const pads_plan *plan, const pads_arg *args, unsigned refused);

/* What Pscan passes over. */
pads_string pads_draw_filler(pads_generator *generator);

/* Appends a match of a regex, in which no repeat is more than `stretch` above its least count. */
void pads_draw_match(pads_random *random, const pads_regex_node *node, uint64_t stretch, bool binary, pads_buffer *out);

#endif
