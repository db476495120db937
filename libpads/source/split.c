#include "source/split.h"

#include <pads/runtime/grammar.h>

enum { SEARCH_BLOCK = 4 << 10 };

/* Whether nothing around the list of records can depend on how many they are. */
static bool ignores_count(const pads_grammar *grammar) {
    const pads_rule *rule = grammar->root;
    for (size_t level = 0; level < grammar->spine_length; level++) {
        if (rule->kind != PADS_RULE_CALL && rule->kind != PADS_RULE_SEQUENCE)
            return false;
        for (size_t later = grammar->spine[level] + 1; later < rule->item_count; later++)
            if (!rule->items[later].rule->is_literal || rule->items[later].rule->argument_count)
                return false;
        rule = rule->items[grammar->spine[level]].rule;
    }
    return true;
}

static bool can_seek_to_a_record(const pads_grammar *grammar) {
    bool by_lines = grammar->framing == PADS_FRAMED_BY_LINES && grammar->separated_by_lines;
    bool by_size = grammar->framing == PADS_FRAMED_BY_SIZE && grammar->record_size;
    return (by_lines || by_size) && grammar->ends_at_eof && ignores_count(grammar);
}

/* NULL if there is none. */
static const char *obstacle(const pads_description *description, const pads_options *options, pads_source *source) {
    if (!description->has_list)
        return "the whole input is one record";
    if (description->grammar->framing == PADS_FRAMED_FREELY)
        return "these records are neither lines nor of one size, so only reading them all tells where each starts";
    if (options->follow)
        return "a file that is followed has no known size";
    if (!pads_origin_can_seek(&source->origin))
        return "the input is not a regular file, so it has no known size";
    pads_source_prepare(source);
    if (source->compressed)
        return "compressed data cannot be entered in the middle";
    return source->form.encoding ? "text that is converted from another encoding cannot be entered in the middle"
                                 : NULL;
}

static uint64_t boundary(const pads_source *source, size_t index, size_t splits) {
    uint64_t in_file = (uint64_t)((pads_int)source->origin.size * index / splits);
    return in_file > source->mark_length ? in_file - source->mark_length : 0;
}

bool pads_split_plan(pads_split *split, const pads_description *description, const pads_options *options,
                     pads_source *source, pads_error *error) {
    size_t index = options->split;
    size_t splits = options->splits;
    *split = (pads_split){0, UINT64_MAX, index <= 1, index == splits, false, PADS_WITHIN_SPLIT};
    if (index > splits || (splits && !index))
        return pads_fail(error, PADS_ERROR_USAGE, "there is no split %zu/%zu: they count from 1 to the second number",
                         index, splits);
    if (splits <= 1)
        return true;
    const char *reason = obstacle(description, options, source);
    if (reason)
        return pads_fail(error, PADS_ERROR_USAGE, "cannot --split: %s", reason);
    split->from = boundary(source, index - 1, splits);
    split->to = split->is_last ? UINT64_MAX : boundary(source, index, splits);
    split->seeks = can_seek_to_a_record(description->grammar);
    split->progress = split->seeks || split->is_first ? PADS_WITHIN_SPLIT : PADS_BEFORE_SPLIT;
    return true;
}

/* Moves `*offset`, which is not 0, to the first start of a line from there on, or to the end. */
static bool find_line_start(const pads_source *source, uint64_t *offset, pads_error *error) {
    char block[SEARCH_BLOCK];
    uint64_t end = pads_source_size(source);
    while (*offset < end) {
        size_t size = end - *offset < sizeof block ? (size_t)(end - *offset) + 1 : sizeof block;
        if (!pads_source_read_at(source, *offset - 1, block, size, error))
            return false;
        for (size_t i = 1; i < size; i++, ++*offset)
            if (block[i - 1] == '\n' || (source->cr_ends_line && block[i - 1] == '\r' && block[i] != '\n'))
                return true;
    }
    return true;
}

/* Moves `*offset` to the first place from there on where a record can start, or to the end. */
static bool find_record(const pads_grammar *grammar, const pads_source *source, uint64_t first, uint64_t *offset,
                        pads_error *error) {
    uint64_t end = pads_source_size(source);
    size_t size = grammar->record_size;
    if (*offset > first && grammar->framing == PADS_FRAMED_BY_SIZE)
        *offset += (size - (*offset - first) % size) % size;
    else if (*offset > first && !find_line_start(source, offset, error))
        return false;
    *offset = *offset < end ? *offset : end;
    *offset = *offset > first ? *offset : first;
    return true;
}

bool pads_split_seek(pads_split *split, const pads_description *description, pads_source *source, uint64_t *offset,
                     pads_error *error) {
    if (!find_record(description->grammar, source, *offset, &split->from, error) ||
        !find_record(description->grammar, source, *offset, &split->to, error))
        return false;
    pads_source_select(source, split->from, split->to);
    *offset = split->from;
    return true;
}

void pads_batch_narrow(pads_batch *batch, size_t first, size_t count, const char *begin, const char *end) {
    if (count != batch->count) {
        batch->records += first;
        batch->count = count;
        batch->bad_count = 0;
        for (size_t i = 0; i < count; i++)
            batch->bad_count += !pads_pd_is_good(batch->records[i].pd);
    }
    batch->text = (pads_string){begin, (size_t)(end - begin)};
}

static size_t count_before(const pads_batch *batch, uint64_t offset, uint64_t bound) {
    size_t count = batch->count;
    while (count && offset + (uint64_t)(batch->records[count - 1].begin - batch->text.data) >= bound)
        count--;
    return count;
}

void pads_split_trim(pads_split *split, pads_batch *batch, uint64_t offset) {
    const char *begin = batch->text.data;
    const char *end = begin + batch->text.length;
    size_t first = 0;
    if (split->progress == PADS_BEFORE_SPLIT) {
        first = count_before(batch, offset, split->from);
        begin = first < batch->count ? batch->records[first].begin : end;
        split->progress = first < batch->count ? PADS_WITHIN_SPLIT : PADS_BEFORE_SPLIT;
    }
    size_t last = count_before(batch, offset, split->to);
    if (last < batch->count) {
        end = batch->records[last].begin;
        split->progress = PADS_AFTER_SPLIT;
    }
    pads_batch_narrow(batch, first, last - first, begin, end);
}
