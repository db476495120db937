#include "print.h"

static const pads_edit *read_edit(edit_list *list, pads_worker *worker, const char *setting) {
    const char *equals = strchr(setting, '=');
    pads_error error;
    if (!equals) {
        pads_worker_fail(worker, "--set takes PATH=VALUE, not %s", setting);
        return NULL;
    }
    const pads_edit *edit = pads_edit_parse(worker->description->record, pads_string_between(setting, equals),
                                            pads_string_of(equals + 1), &list->arena, &error);
    if (!edit)
        pads_worker_fail(worker, "--set %s", error.message);
    return edit;
}

void pads_edits_read(edit_list *list, pads_worker *worker) {
    while (pads_worker_flag_at(worker, "set", list->count))
        list->count++;
    list->edits = (const pads_edit **)pads_arena_allocate(&list->arena, list->count * sizeof(pads_edit *));
    if (!list->edits)
        pads_worker_fail(worker, "out of memory");
    for (size_t i = 0; list->edits && i < list->count; i++)
        list->edits[i] = read_edit(list, worker, pads_worker_flag_at(worker, "set", i));
}

bool pads_edits_apply(const edit_list *list, void *record, const pads_pd *pd, pads_arena *arena, pads_error *error) {
    for (size_t i = 0; i < list->count; i++)
        if (!pads_edit_apply(list->edits[i], record, pd, arena, error))
            return false;
    return true;
}
