/* Parse descriptors: how parsing went, for a value and each of its parts. */
#ifndef PADS_DESCRIPTOR_H
#define PADS_DESCRIPTOR_H

#include <pads/buffer.h>

PADS_BEGIN_API

typedef enum pads_code {
    PADS_GOOD,
    PADS_SYN,     /* the text of this value, or one of its own literals, is not as described */
    PADS_SEM,     /* it parsed, but breaks a constraint, or an expression of it cannot be computed */
    PADS_NEST,    /* one of its parts has an error */
    PADS_MISSING, /* an earlier error kept it from being parsed; no error of its own */
} pads_code;

/* One thing that is wrong. It owns nothing, so that noting it costs little; pads_fault_explain words it. */
typedef struct pads_fault {
    const char *message; /* a constant, in which {text}, {code}, {number}, {found} and {value} are replaced */
    pads_string text;    /* shown in quotes as {text}, and as it is as {code} */
    int64_t number;
    const char *at;     /* where in the input; {found} shows what stands there */
    const char *limit;  /* how far the input may be read to show that; {value} shows all up to here */
    const char *window; /* what ends at `limit`, such as "the cell"; NULL for the input */
    bool is_binary;     /* the input has no lines, so {found} shows LF and CR as any other bytes */
} pads_fault;

/* A branch or an option that was tried and given up. */
typedef struct pads_attempt {
    const char *branch; /* the constructor or view, or "Something" */
    pads_fault fault;
    const struct pads_attempt *next;
} pads_attempt;

/* It lives as long as the value that it describes. */
typedef struct pads_pd {
    pads_code code;
    uint32_t errors;         /* how many parts have errors, as in the canonical forms of PADS/ML */
    const char *begin, *end; /* its bytes, with any stray text that was charged to it */
    bool has_value;          /* if not, only those bytes mean anything, and there are no parts to ask for */

    /* Private. */
    bool broken : 1;   /* a syntax error or a missing value lies in it, so that no expression may read it */
    bool repaired : 1; /* its old text is not to be printed */
    uint16_t branch;
    uint32_t count;
    const struct pads_rule *rule;
    struct pads_pd *parts;
    const struct pads_notes *notes;
} pads_pd;

/* "GOOD", "SYN", "SEM", "NEST" or "MISSING". */
const char *pads_code_name(pads_code code);

/* Wherever a descriptor is optional, NULL means that all is good. */
static inline bool pads_pd_is_good(const pads_pd *pd) { return !pd || pd->code == PADS_GOOD; }

/* The descriptor of a record's or tuple's field or a list's element; with index 0, of a constructor's or an
 * option's value. NULL if `pd` is NULL or has no details: the part is computed, or its record was good and
 * descriptors were not asked for. */
const pads_pd *pads_pd_part(const pads_pd *pd, size_t index);

/* The first error of a value whose code is SYN or SEM; otherwise NULL. */
const pads_fault *pads_pd_fault(const pads_pd *pd);

/* What a datatype, an option or an overlay tried in vain, in order. Kept only with the option `trace`. */
const pads_attempt *pads_pd_attempts(const pads_pd *pd);

/* Appends a one-line message in valid UTF-8. */
void pads_fault_explain(const pads_fault *fault, pads_buffer *message);

/* An error in the data. The strings last until the visitor returns. */
typedef struct pads_data_error {
    pads_code code;   /* SYN or SEM */
    const char *path; /* such as "events[2].time"; "" for the value as a whole */
    const char *message;
    const char *at; /* within the span of the descriptor that was searched */
} pads_data_error;

typedef void pads_error_visitor(void *context, const pads_data_error *error);

/* Visits every error in `pd`, in the order of the input. False if memory ran out. */
bool pads_pd_visit_errors(const pads_pd *pd, const pads_allocator *allocator, pads_error_visitor *visit, void *context);

/* How many errors pads_pd_visit_errors would visit. */
size_t pads_pd_count_errors(const pads_pd *pd);

PADS_END_API
#endif
