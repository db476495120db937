/* Facts about the checked core form that the emitters and the run time rely on. */
#ifndef PADSC_LOWER_ANALYSE_H
#define PADSC_LOWER_ANALYSE_H

#include "lower/core.h"

/* Finds the list of records, and rejects expressions that would need all of it in memory. */
void find_records(Program *program);

/* Decides which rules are emitted, offered to C programs and inlined, and numbers their variables. */
void analyse_rules(Program *program);

/* Finds where records can begin, and which bytes the optimistic parser wants indexed. */
void analyse_framing(Program *program);
void analyse_delimiters(Program *program);

/* The base node that `node` amounts to, through names and `omit`; or NULL. */
const Node *node_as_base(const Node *node);
bool node_is_literal(const Node *node);
bool node_is_eof(const Node *node);
bool node_is_line_end(const Program *program, const Node *node);

typedef struct {
    bool has[UINT8_MAX + 1];
} ByteSet;

/* Whether the node fails at once unless the next byte, if there is one, is in `set`. */
bool node_first_bytes(const Program *program, const Node *node, ByteSet *set);
/* Adds the first bytes of the regex's matches, and says whether none is empty. */
bool regex_first_bytes(const Regex *regex, ByteSet *set);

/* The bytes that a node always takes, or VARIABLE_SIZE. */
size_t node_size(const Program *program, const Node *node);

#endif
