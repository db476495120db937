#include "source/sniff.h"

enum { LINE_END_HORIZON = 64 << 10, UTF16_SAMPLE_UNITS = 8 };

typedef enum match { DIFFERS, MAY_MATCH, MATCHES } match;

/* Only the bits of `mask` count, unless that is NULL. */
static match compare(pads_string bytes, bool open, const char *magic, const char *mask, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (i == bytes.length)
            return open ? MAY_MATCH : DIFFERS;
        if ((bytes.data[i] ^ magic[i]) & (mask ? mask[i] : ~0))
            return DIFFERS;
    }
    return MATCHES;
}

bool pads_sniff_compression(pads_string bytes, bool open, pads_layer_maker **layer) {
    static const struct {
        const char *magic, *mask;
        size_t length;
        pads_layer_maker *layer;
    } formats[] = {
        {"\x1F\x8B\x08", NULL, 3, pads_gzip_layer},
        {"\x28\xB5\x2F\xFD", NULL, 4, pads_zstd_layer},
        {"\x50\x2A\x4D\x18", "\xF0\xFF\xFF\xFF", 4, pads_zstd_layer}, /* a skippable frame, as pzstd writes first */
    };
    *layer = NULL;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        match found = compare(bytes, open, formats[i].magic, formats[i].mask, formats[i].length);
        if (found != DIFFERS) {
            *layer = formats[i].layer;
            return found == MATCHES;
        }
    }
    return true;
}

bool pads_sniff_mark(pads_string bytes, bool open, size_t *length, const char **encoding) {
    static const struct {
        const char *bytes;
        size_t length;
        const char *encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, NULL},   {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
        {"\xFF\xFE", 2, "UTF-16LE"}, {"\xFE\xFF", 2, "UTF-16BE"},     {"", 0, NULL},
    };
    size_t i = 0;
    match found = DIFFERS;
    while ((found = compare(bytes, open, marks[i].bytes, NULL, marks[i].length)) == DIFFERS)
        i++;
    *length = marks[i].length;
    *encoding = marks[i].encoding;
    return found == MATCHES;
}

/* The first character must be Latin-1, and so must three in four of the first few on its line. None may be NUL. */
bool pads_sniff_utf16(pads_string bytes, bool open, const char **encoding) {
    *encoding = NULL;
    if (bytes.length < 2)
        return !open;
    if (bytes.data[0] && bytes.data[1])
        return true;
    size_t high = bytes.data[0] ? 1 : 0;
    size_t units = 0;
    size_t latin = 0;
    for (bool line_ended = false; units < UTF16_SAMPLE_UNITS && !line_ended; units++) {
        if (bytes.length < 2 * units + 2) {
            if (open)
                return false;
            break;
        }
        const char *unit = bytes.data + 2 * units;
        if (!unit[0] && !unit[1])
            return true;
        latin += !unit[high];
        line_ended = unit[0] == '\n' || unit[1] == '\n';
    }
    if (4 * latin >= 3 * units)
        *encoding = high ? "UTF-16LE" : "UTF-16BE";
    return true;
}

bool pads_sniff_line_end(pads_line_sniffer *sniffer, pads_string bytes, bool open, const char **line_end) {
    for (size_t i = 0; i < bytes.length && sniffer->seen < LINE_END_HORIZON; i++) {
        if (bytes.data[i] == '\n') {
            *line_end = sniffer->ends_in_cr ? "\r\n" : "\n";
            return true;
        }
        sniffer->ends_in_cr = bytes.data[i] == '\r';
        sniffer->clear += sniffer->clear == sniffer->seen && !sniffer->ends_in_cr;
        sniffer->seen++;
    }
    *line_end = sniffer->clear < sniffer->seen ? "\r" : "\n";
    return !open || sniffer->seen == LINE_END_HORIZON;
}
