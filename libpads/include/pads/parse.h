/* Parsing one value of a named type from memory. */
#ifndef PADS_PARSE_H
#define PADS_PARSE_H

#include <pads/reader.h>

PADS_BEGIN_API

/* Parses all of `text` as a named type, such as `sirius_rule_Event`; text that is left over is an error in `pd`.
 * `arguments` points to a value for each parameter. The value and the descriptor, which has all its details, point
 * into `text` and `arena`. Of `options` it takes the limits and the code page. False only if the job could not be
 * done: errors in the data are in `pd`. */
bool pads_parse_value(const pads_description *description, const struct pads_rule *rule, const void *const *arguments,
                      pads_string text, const pads_options *options, pads_arena *arena, void *value, pads_pd *pd,
                      pads_error *error);

PADS_END_API
#endif
