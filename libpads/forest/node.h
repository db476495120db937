/* The loader. A node is a spec at one place in a store, and has four facts, each of which is computed when it is
 * needed, from the view and from other facts. Loading, zippers, storing and watching all ask for facts; they differ in
 * what tells that one is out of date. In a transaction any change does. In a watch each fact is a modifiable. */
#ifndef PADS_FOREST_NODE_H
#define PADS_FOREST_NODE_H

#include "core/slabs.h"
#include "forest/journal.h"
#include "source/document.h"

#include <pads/zipper.h>

typedef enum pads_fact {
    PADS_PLACE,   /* where its paths lead */
    PADS_INSIDE,  /* what is there: contents, elements, or whether an option is present */
    PADS_WHOLE,   /* its value as expressions see it, with nothing delayed */
    PADS_VERDICT, /* whether its constraints hold */
    PADS_FACT_COUNT,
} pads_fact;

/* How much of a value parsed. What did not is zero. */
typedef enum pads_soundness { PADS_SOUND, PADS_PARTIAL, PADS_UNKNOWN } pads_soundness;

/* A finding that computing a fact made. */
typedef struct pads_note {
    struct pads_note *next;
    pads_code code;
    const pads_site *site;
    char message[];
} pads_note;

/* A node before its first path, or after one of them. */
struct pads_zipper {
    struct pads_node *node;
    pads_site *site;  /* NULL if the way here is not known */
    pads_site *named; /* before a link there was followed */
    pads_string path; /* that leads on from here */
};

typedef struct pads_node {
    pads_transaction *transaction;
    const pads_spec *spec;
    struct pads_node *parent;
    uint64_t computed[PADS_FACT_COUNT]; /* at which version of the view; 0 for never */
    pads_note *notes[PADS_FACT_COUNT];

    /* Of a comprehension's element. */
    size_t index; /* unless it is from a listing: those are found by their names, which are in order */
    pads_string name;
    const void *element;
    bool is_in_doubt; /* the list was doubtful, and this may be from what did not parse */

    bool is_found;
    bool is_complete;         /* if not, `parts` has only the elements that were asked for by name */
    bool is_doubtful;         /* its elements come from a value that has errors */
    struct pads_node **parts; /* an entry's is NULL until it is asked for */
    size_t part_count;
    struct pads_contents *contents;

    bool is_judged; /* each of its constraints could be evaluated */
    bool is_needed; /* an expression reads it or something that holds it */
    pads_soundness soundness;
    const void *whole; /* NULL if it is unknown */
    void *whole_memory;

    bool gave_errors; /* a typed value was loaded from it, with zeros for what had errors */
    bool is_touched;  /* something was changed at it or below */
    unsigned mark;
    pads_arena memory; /* for the element, and for the typed values that were loaded from here */
    pads_arena_mark typed;

    /* For a watch. */
    struct pads_mod *mods[PADS_FACT_COUNT];
    size_t slot; /* among its siblings, from 1 */

    pads_zipper steps[]; /* one more than it has paths */
} pads_node;

/* A file or a link, as it is loaded. */
typedef struct pads_contents {
    pads_document document;
    const pads_description *description; /* NULL for plain text */
    pads_site *site;
    uint64_t serial; /* of the change that it comes from, or 0 */
    size_t errors;
    const char *problem; /* why it could not be read */

    /* For the thread that reads it. */
    enum { PADS_QUEUED, PADS_RUNNING, PADS_DONE } progress;
    bool is_settled; /* the transaction's thread has taken it back */
    bool is_hashed, lacks_memory;
    pads_uint hash;
    size_t size, access;
    double seconds;
    struct pads_contents *previous, *next;
    pads_arena variables; /* for the arguments of its type */
} pads_contents;

/* What one thread reads files with. */
typedef struct pads_lane {
    pads_workbench bench;
    pads_slabs slabs; /* it must outlast the contents */
    pads_open_folder *folder;
} pads_lane;

struct pads_transaction {
    pads_view view;
    pads_forest_options options; /* with the defaults filled in */
    pads_lock lock;
    bool is_over;
    bool trusts_lock; /* if it has only read and held the lock, what outside programs did meanwhile is no conflict */

    pads_buffer roots, touched; /* nodes */
    pads_buffer buried;         /* what is out of date, but may still be pointed to */
    pads_buffer accesses;
    pads_arena scratch, results;
    pads_lane lane;
    struct pads_pool *pool;
    unsigned marks;

    /* Unless NULL, facts are kept current elsewhere, and this is only told that one is needed. */
    void (*depend)(pads_node *node, pads_fact fact);
    void *observer;
};

static inline pads_view *pads_view_of(const pads_node *node) { return &node->transaction->view; }
static inline pads_spec_kind pads_node_kind(const pads_node *node) { return node->spec->core->kind; }
static inline pads_zipper *pads_node_end(pads_node *node) { return &node->steps[node->spec->path_count]; }
static inline bool pads_is_listing(const pads_node *node) {
    return pads_node_kind(node) == PADS_SPEC_COMPREHENSION && !node->spec->core->list;
}

/* Visits the nodes in a buffer of them. */
#define PADS_EACH_NODE(node, buffer)                                                                                   \
    for (pads_node **node = (pads_node **)(buffer).data; (size_t)((char *)node - (buffer).data) < (buffer).length;     \
         node++)

/* transaction.c */

/* False, with the reason, if the transaction has failed or is over. */
bool pads_transaction_is_sound(const pads_transaction *transaction, pads_error *error);
/* Appends to one of the transaction's buffers. */
bool pads_transaction_append(pads_transaction *transaction, pads_buffer *buffer, const void *item, size_t size);
void pads_bury(pads_transaction *transaction, void *thing, void (*release)(pads_transaction *transaction, void *thing));
void pads_free_buried(pads_transaction *transaction);
/* Returns the number of the access, for its time to be filled in. */
size_t pads_note_access(pads_transaction *transaction, pads_spec_kind kind, const pads_site *site, uint64_t bytes);

/* node.c. After the view has failed, nodes may be NULL and facts mean nothing. */

pads_node *pads_node_new(pads_transaction *transaction, const pads_spec *spec, pads_node *parent);
void pads_node_free(pads_transaction *transaction, void *thing);
/* Frees its parts and contents. */
void pads_node_clear(pads_node *node);
pads_node *pads_root_node(pads_transaction *transaction, const pads_spec *spec);
/* An entry, or what an option holds; for a comprehension, an element as of its last INSIDE. */
pads_node *pads_node_part(pads_node *node, size_t index);
void pads_node_note(pads_node *node, pads_fact fact, pads_code code, const pads_site *site, const char *format, ...)
    PADS_PRINTF(5, 6);

void pads_node_compute(pads_node *node, pads_fact fact);
/* Has the fact computed unless it is current. A file may still be being read. */
void pads_node_start(pads_node *node, pads_fact fact);
/* The same, and waits for it. */
void pads_node_need(pads_node *node, pads_fact fact);

/* Where its core is, or NULL. */
pads_site *pads_node_site(pads_node *node);
/* The node whose site says whether an option is present; any other node is its own. */
pads_node *pads_node_subject(pads_node *node);
pads_metadata pads_site_metadata(pads_view *view, pads_site *site, pads_string name, pads_aspect aspect);
pads_metadata pads_node_metadata(pads_node *node, pads_aspect aspect);
/* Whether the node is at something of that kind. If not, that is noted in its INSIDE. */
bool pads_node_expect(pads_node *node, pads_site_kind kind);

/* place.c, elements.c, contents.c and evaluate.c compute the facts. */

void pads_compute_place(pads_node *node);

void pads_compute_elements(pads_node *node);
/* The element of that name, or NULL. A listing is not made for it. */
pads_node *pads_find_element(pads_node *node, pads_string name);
/* Makes an empty file or folder at an absent site in a listing's folder, and returns its element; NULL after a failure.
 */
pads_node *pads_add_element(pads_node *node, pads_site *site);
/* Whether a listing would have the name if there were such a file. */
bool pads_would_list(pads_node *node, pads_string name);
/* The first of a listing's elements whose name is not before `name`. */
size_t pads_element_position(const pads_node *node, pads_string name);

void pads_compute_contents(pads_node *node);
/* Reads and parses, on any thread. */
void pads_contents_load(pads_contents *contents, const pads_transaction *transaction, pads_lane *lane);
void pads_contents_settle(pads_node *node);
void pads_contents_free(pads_transaction *transaction, void *thing);
/* The description of a file's type, with the variables of its arguments; or NULL if they are not known. */
const pads_description *pads_bind_description(pads_node *node, pads_arena *arena);

typedef enum pads_result {
    PADS_CERTAIN,
    PADS_DOUBTFUL, /* it is computed from values that have errors */
    PADS_NO_RESULT,
} pads_result;

/* Whose expression it is, and the element that a comprehension's condition is about. */
typedef struct pads_scope {
    pads_node *node;
    pads_fact fact; /* that an expression without a result is noted in; PADS_FACT_COUNT for none */
    const void *element;
} pads_scope;

/* The result points into the transaction's scratch, which the caller rewinds. A constraint is never doubtful. */
pads_result pads_scope_evaluate(pads_scope scope, const pads_expression *expression, void *result);
/* Binds copies of the variables that the expressions read. NULL unless all are sound. */
const pads_slot *pads_copy_variables(pads_node *node, const pads_expression *const *expressions, size_t count,
                                     pads_arena *arena, size_t *slot_count);
void pads_compute_whole(pads_node *node);
void pads_compute_verdict(pads_node *node);

/* pool.c */

void pads_lane_init(pads_lane *lane, const pads_allocator *allocator, pads_open_folder *folder);
void pads_lane_release(pads_lane *lane);

/* Has the contents loaded, now or by another thread. */
void pads_pool_submit(pads_transaction *transaction, pads_contents *contents);
void pads_pool_await(pads_transaction *transaction, pads_contents *contents);
void pads_pool_stop(pads_transaction *transaction);

/* load.c */

typedef struct pads_reach {
    bool forces; /* the delayed parts too */
    bool skips_constraints;
} pads_reach;

/* Starts reading the files under a node, whose own delay does not count. */
void pads_node_prefetch(pads_node *node, bool forces);
void pads_node_load(pads_node *node, pads_reach reach);
pads_spot pads_node_spot(pads_node *node);

/* findings.c */

typedef struct pads_finding_search {
    pads_finding_visitor *visit;
    void *context;
    bool is_deep;
    bool only_current;
} pads_finding_search;

void pads_node_findings(pads_node *node, const pads_finding_search *search);
size_t pads_node_errors(const pads_node *node);
/* Fails with the node's first error, or says that it depends on one. */
bool pads_node_fail(pads_node *node, pads_status status, pads_error *error);
/* Fails with a message that starts with the node's path. */
bool pads_fail_at(pads_node *node, pads_status status, pads_error *error, const char *format, ...) PADS_PRINTF(4, 5);

/* check.c */

/* Changes the view at a site, on behalf of a node that the next check is to start from. */
bool pads_node_write(pads_node *node, pads_site *site, pads_site_kind kind, pads_bytes bytes, const uint32_t *mode);
/* Checks the changes unless making them `succeeded` not; if either failed, undoes those after `kept`. */
bool pads_check_or_undo(pads_transaction *transaction, bool succeeded, const pads_change *kept, pads_error *error);

/* draft.c */

/* A file that is parsed afresh, so that its value may be changed. */
typedef struct pads_draft {
    pads_node *node;
    pads_site *site;
    const pads_description *description;
    bool exists;
    pads_document document;
    pads_arena memory;
} pads_draft;

/* Whether it succeeds or not, the draft must be released. */
bool pads_draft_open(pads_draft *draft, pads_node *node, bool with_descriptors, pads_error *error);
/* Prints `value` in the place of the draft's own, and writes the file. */
bool pads_draft_write(pads_draft *draft, const void *value, const uint32_t *mode, pads_error *error);
void pads_draft_release(pads_draft *draft);

/* stage.c */

/* What did not parse is zero in a loaded value, so a zero may mean either "as it was" or itself. This says which files
 * with errors are written afresh; in the others, the bytes of what is still zero stay. */
typedef enum pads_repair { PADS_REPAIR_NONE, PADS_REPAIR_EMPTY, PADS_REPAIR_ANY } pads_repair;

/* Makes the file or link of a leaf hold `value`. */
bool pads_stage_leaf(pads_node *node, const void *value, const uint32_t *mode, pads_repair repair, pads_error *error);

/* strangers.c */

/* Fails if removing `site`, where a node is, would take with it something that the node does not describe. */
bool pads_is_all_described(pads_node *node, pads_site *site, pads_error *error);

/* select.c */

typedef struct pads_selection {
    pads_selection_visitor *visit;
    void *context;
    bool is_strict;         /* a part that has an error is a failure */
    pads_string inner_text; /* set before the first visit */
} pads_selection;

bool pads_node_select(pads_node *node, pads_string path, pads_selection *selection, pads_error *error);

/* zipper.c */

/* The node of a zipper that can be used, with all its paths gone down; or NULL. */
pads_node *pads_zipper_arrive(pads_zipper *zipper, pads_error *error);
/* The same, and into any options. */
pads_node *pads_zipper_arrive_within(pads_zipper *zipper, pads_error *error);
/* These fail with PADS_ERROR_DATA unless a node's INSIDE is found, and unless there is a folder at one of its steps. */
bool pads_node_find(pads_node *node, pads_error *error);
bool pads_node_has_folder(pads_node *node, pads_site *site, pads_error *error);
/* The step after the path that a zipper is at, or NULL. */
pads_zipper *pads_zipper_below(pads_zipper *zipper, pads_error *error);
/* The index of a directory's entry, or SIZE_MAX with a message that starts with `where`. */
size_t pads_find_entry(const pads_spec *spec, pads_string name, pads_string where, pads_error *error);

#endif
