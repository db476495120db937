/* What lies behind the readings of a node: the comparisons that were made, and the decisions that can be changed. */
#ifndef PADS_GENERATE_EVIDENCE_H
#define PADS_GENERATE_EVIDENCE_H

#include "generate/generator.h"

/* The ways in which a decision can be changed. */
typedef enum pads_aspect {
    PADS_ASPECT_REDRAW,  /* left to chance again */
    PADS_ASPECT_TEXT,    /* a string */
    PADS_ASPECT_NUMBER,  /* this and the rest are set to a number */
    PADS_ASPECT_NUMERAL, /* the number that a string spells */
    PADS_ASPECT_BYTE,    /* of a string, at `index` */
    PADS_ASPECT_LENGTH,  /* of a string, or of a number's text */
    PADS_ASPECT_COUNT,   /* of a list */
} pads_aspect;

typedef struct pads_knob {
    pads_plan *plan;
    pads_aspect aspect;
    size_t index;
    pads_real value;
    bool is_preferred; /* it is a constraint's own value, or the field that gives a Psized its size */
} pads_knob;

/* It lasts until more is gathered. */
typedef struct pads_evidence {
    const pads_comparison *clues; /* in the order in which they were made */
    size_t clue_count;
    pads_knob *knobs;
    size_t knob_count;
} pads_evidence;

pads_evidence pads_gather_evidence(pads_generator *generator, pads_plan *site);

void pads_turn_knob(pads_generator *generator, const pads_knob *knob, pads_real value);
/* Makes a string's decision its value with `part`, which lies in it, replaced. */
void pads_splice_text(pads_generator *generator, pads_plan *plan, pads_string part, pads_string replacement);

static inline pads_string pads_text_of_plan(const pads_plan *plan) { return *(const pads_string *)plan->value; }

#endif
