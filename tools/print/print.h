/* What the two ways of the print tool share: printing parsed data, and printing what was read from XML or JSON. */
#ifndef TOOLS_PRINT_PRINT_H
#define TOOLS_PRINT_PRINT_H

#include <pads/pads.h>
#include <pads/tool.h>

/* The edits of --set. */
typedef struct {
    pads_arena arena;
    const pads_edit **edits;
    size_t count;
} edit_list;

/* A mistake in them ends the run. */
void pads_edits_read(edit_list *list, pads_worker *worker);
bool pads_edits_apply(const edit_list *list, void *record, const pads_pd *pd, pads_arena *arena, pads_error *error);

/* Makes `tool` the one for --from. */
void pads_import_configure(pads_worker *worker, pads_tool *tool);

#endif
