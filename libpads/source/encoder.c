#include <pads/encoding.h>
#include <pads/text.h>

#include "source/charset.h"

#include <errno.h>

enum { SPARE_ROOM = 64, LONGEST_SEQUENCE = 4 };

struct pads_encoder {
    const pads_allocator *allocator;
    bool converts;
    pads_charset charset;
    char name[64];
    char held[LONGEST_SEQUENCE]; /* the start of a character that the last text ended within */
    size_t held_length;
};

/* How many bytes a character or an escape takes, by its first. */
static size_t sequence_length(unsigned char first) {
    if (first < 0xC0)
        return 1;
    if (first < 0xE0 || first >= PADS_ESCAPE)
        return 2;
    return first < 0xF0 ? 3 : 4;
}

static bool refuse(const pads_encoder *encoder, pads_string text, pads_error *error) {
    pads_char character = 0;
    pads_utf8_next(text.data, text.data + text.length, &character);
    if (pads_char_is_stray(character))
        return pads_fail(error, PADS_ERROR_REFUSED, "the byte 0x%02X is not UTF-8, so it cannot be written in %s",
                         (unsigned char)*text.data, encoder->name);
    return pads_fail(error, PADS_ERROR_REFUSED, "%s has no character U+%04X", encoder->name, (unsigned)character);
}

/* Some conversions hold a character back, in case an accent follows. A shift state must stay as it is. */
static void flush(pads_encoder *encoder, pads_buffer *out, bool shifts_too) {
    char *to = shifts_too || !encoder->charset.has_shifts ? pads_buffer_reserve(out, SPARE_ROOM) : NULL;
    if (to) {
        pads_convert_flush(encoder->charset.from_utf8, &to, to + SPARE_ROOM);
        pads_buffer_advance(out, to);
    }
}

/* Writes the byte that the reader kept as `sequence`. False if it is no such thing. */
static bool restore_byte(pads_encoder *encoder, pads_string sequence, pads_buffer *out) {
    unsigned char first = (unsigned char)sequence.data[0];
    unsigned char last = (unsigned char)sequence.data[sequence.length - 1];
    bool is_escape = (first & ~3U) == PADS_ESCAPE;
    if (!pads_is_continuation(last) || !(is_escape || sequence.length == 1))
        return false;
    flush(encoder, out, false);
    pads_buffer_put_byte(out, (char)(is_escape ? (first & 3) << 6 | (last & 0x3F) : last));
    return true;
}

/* Holds on to a character that `text` ends within. */
static bool convert(pads_encoder *encoder, pads_string text, pads_buffer *out, pads_error *error) {
    while (text.length) {
        size_t room = text.length + SPARE_ROOM;
        char *to = pads_buffer_reserve(out, room);
        if (!to)
            return pads_fail_memory(error);
        int failure = pads_convert(encoder->charset.from_utf8, &text, &to, to + room);
        pads_buffer_advance(out, to);
        if (!failure || failure == E2BIG)
            continue;
        size_t length = sequence_length((unsigned char)*text.data);
        if (length > text.length) {
            memmove(encoder->held, text.data, text.length);
            encoder->held_length = text.length;
            break;
        }
        if (!restore_byte(encoder, (pads_string){text.data, length}, out))
            return refuse(encoder, text, error);
        text = (pads_string){text.data + length, text.length - length};
    }
    return true;
}

bool pads_encoder_write(pads_encoder *encoder, pads_string text, pads_buffer *out, pads_error *error) {
    for (; encoder->held_length && text.length; text.length--) {
        size_t length = encoder->held_length + 1;
        encoder->held[length - 1] = *text.data++;
        encoder->held_length = 0;
        if (!convert(encoder, (pads_string){encoder->held, length}, out, error))
            return false;
    }
    if (!encoder->converts)
        pads_buffer_put_string(out, text);
    else if (!convert(encoder, text, out, error))
        return false;
    return !out->failed || pads_fail_memory(error);
}

bool pads_encoder_finish(pads_encoder *encoder, pads_buffer *out, pads_error *error) {
    if (encoder->held_length)
        return refuse(encoder, (pads_string){encoder->held, encoder->held_length}, error);
    if (encoder->converts)
        flush(encoder, out, true);
    return !out->failed || pads_fail_memory(error);
}

static bool begin(pads_encoder *encoder, const pads_form *form, pads_buffer *out, pads_error *error) {
    static const char mark[] = "\xEF\xBB\xBF";
    if (form->encoding) {
        if (!pads_charset_open(&encoder->charset, form->encoding, error))
            return false;
        encoder->converts = true;
        strncat(encoder->name, form->encoding, sizeof encoder->name - 1);
    }
    bool write_mark = form->has_mark && !encoder->charset.needs_mark; /* else iconv writes one */
    return pads_encoder_write(encoder, (pads_string){mark, write_mark ? strlen(mark) : 0}, out, error) &&
           pads_encoder_write(encoder, form->title, out, error);
}

pads_encoder *pads_encoder_open(const pads_form *form, const pads_allocator *allocator, pads_buffer *out,
                                pads_error *error) {
    pads_encoder *encoder = pads_allocate(allocator, sizeof *encoder);
    if (!encoder) {
        pads_fail_memory(error);
        return NULL;
    }
    encoder->allocator = allocator;
    if (begin(encoder, form, out, error))
        return encoder;
    pads_encoder_free(encoder);
    return NULL;
}

void pads_encoder_free(pads_encoder *encoder) {
    if (!encoder)
        return;
    if (encoder->converts)
        pads_charset_close(&encoder->charset);
    pads_free(encoder->allocator, encoder);
}
