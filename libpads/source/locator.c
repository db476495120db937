#include "source/locator.h"

#include <pads/text.h>

enum { GAP_BLOCK = 32 << 10 };

static bool is_ascii_word(const char *at) {
    uint64_t word = 0;
    memcpy(&word, at, sizeof word);
    return !(word & 0x8080808080808080U);
}

static uint64_t count_characters(const char *at, const char *end) {
    uint64_t count = 0;
    while (at < end) {
        pads_char character = 0;
        bool whole_word = end - at >= 8 && is_ascii_word(at);
        at = whole_word ? at + 8 : pads_utf8_next(at, end, &character);
        count += whole_word ? 8 : 1;
    }
    return count;
}

/* Counts the lines of text in which a lone CR ends one, and returns where the last begins. */
static const char *count_with_cr(pads_point *point, pads_string text) {
    const char *line = text.data;
    for (const char *at = text.data; at < text.data + text.length; at++) {
        point->lines += *at == '\r' || (*at == '\n' && !point->after_cr);
        point->after_cr = *at == '\r';
        line = *at == '\r' || *at == '\n' ? at + 1 : line;
    }
    return line;
}

pads_point pads_point_after_counted(const pads_ruler *ruler, pads_point point, pads_string text, uint64_t line_feeds) {
    point.offset += text.length;
    if (ruler->source->binary)
        return point;
    const char *line = text.data;
    if (ruler->source->cr_ends_line) {
        line = count_with_cr(&point, text);
    } else if (line_feeds) {
        point.lines += line_feeds;
        for (line += text.length; line[-1] != '\n';)
            line--;
    }
    point.columns = (line == text.data ? point.columns : 0) + count_characters(line, text.data + text.length);
    return point;
}

pads_point pads_point_after(const pads_ruler *ruler, pads_point point, pads_string text) {
    uint64_t line_feeds = ruler->source->binary ? 0 : ruler->kernels->count_lines(text.data, text.data + text.length);
    return pads_point_after_counted(ruler, point, text, line_feeds);
}

/* False if the gap can no longer be read. */
static bool measure_gap(pads_ruler *ruler, pads_point *end) {
    char block[GAP_BLOCK];
    bool readable = true;
    pthread_mutex_lock(&ruler->gap_lock);
    while (readable && ruler->in_gap.offset < ruler->gap_end) {
        uint64_t left = ruler->gap_end - ruler->in_gap.offset;
        size_t size = left < sizeof block ? (size_t)left : sizeof block;
        readable = pads_source_read_at(ruler->source, ruler->in_gap.offset, block, size, NULL);
        if (readable)
            ruler->in_gap = pads_point_after(ruler, ruler->in_gap, (pads_string){block, size});
    }
    *end = ruler->in_gap;
    pthread_mutex_unlock(&ruler->gap_lock);
    return readable;
}

pads_position pads_locator_find(pads_locator *locator, const char *at) {
    if (!pads_locator_covers(locator, at))
        return (pads_position){0};
    const char *known = locator->text.data + (locator->last.offset - locator->start.offset);
    if (at < known) {
        locator->last = locator->start;
        known = locator->text.data;
    }
    pads_point point = pads_point_after(locator->ruler, locator->last, (pads_string){known, (size_t)(at - known)});
    locator->last = point;
    pads_point before = {0};
    if (locator->ruler->source->binary || (locator->after_gap && !measure_gap(locator->ruler, &before)))
        return (pads_position){.offset = point.offset};
    uint64_t columns = point.lines ? point.columns : before.columns + point.columns;
    return (pads_position){point.offset, before.lines + point.lines + 1, columns + 1};
}
