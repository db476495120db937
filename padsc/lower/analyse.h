/* Facts about the checked core form that the emitters and the run time rely on. */
#ifndef PADSC_LOWER_ANALYSE_H
#define PADSC_LOWER_ANALYSE_H

#include "lower/core.h"

/* Finds each source's list of records, and rejects expressions that would need all of it in memory. */
void find_records(Program *program);
/* The first half of that, for one source. It may precede the checking of shapes. */
void find_record(Program *program, Source *source);

/* Decides which rules are emitted and offered to C programs, and numbers their variables. */
void analyse_rules(Program *program);

/* Decides what a source's optimistic parser inlines, and does the next two. It precedes the emitting of that parser. */
void analyse_source(Program *program, Source *source);
/* These find where records can begin, and which bytes the optimistic parser wants indexed. */
void analyse_framing(Program *program, Source *source);
void analyse_delimiters(Program *program, Source *source);

static inline Node *optimistic_part(const Source *source) { return source->in_memory ? source->call : source->record; }

/* The base node that `node` amounts to, through names and `omit`; or NULL. */
const Node *node_as_base(const Node *node);
bool node_is_literal(const Node *node);
bool node_is_eof(const Node *node);
bool node_is_line_end(const Source *source, const Node *node);

typedef struct {
    bool has[UINT8_MAX + 1];
} ByteSet;

/* Whether the node fails at once unless the next byte, if there is one, is in `set`. */
bool node_first_bytes(const Source *source, const Node *node, ByteSet *set);
/* Adds the first bytes of the regex's matches, and says whether none is empty. */
bool regex_first_bytes(const Regex *regex, ByteSet *set);

/* The bytes that a node always takes, or VARIABLE_SIZE. */
size_t node_size(const Source *source, const Node *node);

#endif
