/* Filestores: transactions, loading and storing, and costs. Generated headers wrap the untyped functions here.
 *
 * All access is within a transaction, which is for one thread and sees its own changes. Nothing is written before it
 * commits. What it has loaded lasts until it ends. Errors in the data are no failures: they are findings. */
#ifndef PADS_FOREST_H
#define PADS_FOREST_H

#include <pads/spec.h>

PADS_BEGIN_API

typedef struct pads_transaction pads_transaction;
typedef struct pads_zipper pads_zipper;

/* Zero is the default of every member, and NULL stands for all defaults. */
typedef struct pads_forest_options {
    size_t threads;       /* that read and parse files; all cores by default */
    pads_options parsing; /* the encoding, the limits and the allocator, which are borrowed */
} pads_forest_options;

/* Begins a transaction on the store in `folder`, after finishing any commit that was interrupted. NULL on failure. */
pads_transaction *pads_transaction_begin(const char *folder, const pads_forest_options *options, pads_error *error);

/* Makes all its changes at once and durably, or none. It fails with PADS_ERROR_CONFLICT if anything that it read has
 * changed, so for one that only read, success says that it saw a consistent store. Either way it can do no more. */
bool pads_transaction_commit(pads_transaction *transaction, pads_error *error);

/* Frees a transaction, which may be NULL. Changes that were not committed are dropped. */
void pads_transaction_end(pads_transaction *transaction);

/* Returns whether to commit; if not, it has filled in `error`. It must not begin a transaction on the same store. */
typedef bool pads_transaction_body(void *context, pads_transaction *transaction, pads_error *error);

/* Runs `body` in a transaction and commits. If the body fails after seeing an inconsistent store, that is a conflict.
 */
bool pads_transaction_run(const char *folder, const pads_forest_options *options, pads_transaction_body *body,
                          void *context, pads_error *error);
/* The same, again and again until there is no conflict. After a few it locks other transactions out. */
bool pads_transaction_retry(const char *folder, const pads_forest_options *options, pads_transaction_body *body,
                            void *context, pads_error *error);

/* The metadata of a file or a link. That of anything else is a generated struct that begins with one, `self`. */
typedef struct pads_md {
    pads_metadata info; /* of a delayed part, only the name of a comprehension's element */
    size_t errors;      /* here and in all the parts that were loaded */
} pads_md;

/* Loads a store, but for its delayed parts. What is missing or does not parse is zero. `md` may be NULL. */
bool pads_load(pads_transaction *transaction, const pads_spec *spec, void *value, void *md, pads_error *error);

/* Adds to the manifest whatever makes the store hold `value`, and then does pads_transaction_check. If that fails, or
 * the value would not load back, the manifest is left as it was. What had errors when it was loaded stays as it
 * is while its value is zero. `md` gives the files' modes and says what had errors; if it is NULL, that is known only
 * of this transaction's loads. Nothing is removed that the spec does not describe. */
bool pads_stage(pads_transaction *transaction, const pads_spec *spec, const void *value, const void *md,
                pads_error *error);

/* Fails with PADS_ERROR_REFUSED if the changes since the last check bring a new error to what was changed, or to a part
 * that depends on it, delayed or not. */
bool pads_transaction_check(pads_transaction *transaction, pads_error *error);

typedef enum pads_change_kind { PADS_WRITE_FILE, PADS_MAKE_FOLDER, PADS_MAKE_LINK, PADS_REMOVE } pads_change_kind;

/* `bytes` are a file's contents or a link's target. */
typedef void pads_manifest_visitor(void *context, pads_change_kind kind, const char *path, pads_bytes bytes);

/* Visits the manifest: what committing would do. */
void pads_transaction_manifest(pads_transaction *transaction, pads_manifest_visitor *visit, void *context);

/* An error in a store, or a warning. The strings last until the visitor returns. */
typedef struct pads_finding {
    pads_code code;   /* MISSING for what is not there, SEM for a constraint, GOOD for a warning, or else SYN */
    const char *file; /* from the store's root; "" for the root */
    const char *path; /* such as "[hw1].students[aaa17].points" */
    const char *message;
    const pads_position *position; /* NULL unless it is within a file */
} pads_finding;

typedef void pads_finding_visitor(void *context, const pads_finding *finding);

/* Visits the findings in all that has been loaded of a spec, in the order of the spec. */
bool pads_visit_findings(pads_transaction *transaction, const pads_spec *spec, pads_finding_visitor *visit,
                         void *context, pads_error *error);

/* Appends a finding as `folder/file:line:column: path: message`, on one line. */
void pads_finding_explain(const pads_finding *finding, const char *folder, pads_buffer *out);

/* One file, link or folder that was loaded. */
typedef struct pads_access {
    pads_spec_kind kind;
    const char *path;
    uint64_t bytes; /* read */
    double seconds; /* of reading and parsing a file, on whichever thread */
} pads_access;

/* A monoid of costs. Its zero is `size` zero bytes. */
typedef struct pads_cost_model {
    size_t size;
    /* Stores the cost of an access in `cost`, which is zero. */
    void (*measure)(const pads_access *access, void *cost);
    /* Makes `total` itself followed by `cost`, which is not used again. */
    void (*combine)(void *total, void *cost);
} pads_cost_model;

extern const pads_cost_model pads_cost_files, pads_cost_bytes; /* a uint64_t */
extern const pads_cost_model pads_cost_seconds;                /* a double */
extern const pads_cost_model pads_cost_names; /* a pads_buffer to be released: each file's path, with a NUL after it */

/* Stores the cost of all that a transaction has loaded, combined in the order in which it was asked for. */
bool pads_transaction_cost(pads_transaction *transaction, const pads_cost_model *model, void *total, pads_error *error);

PADS_END_API
#endif
