/* The layer that converts text to UTF-8, and loses nothing: see pads/encoding.h. */
#include "source/charset.h"
#include "source/stream.h"

#include <errno.h>

enum { LONGEST_CHARACTER = 4 };

typedef struct decoder {
    pads_stream stream;
    pads_charset charset;
    /* Converts and moves both on, until it is short of room or the text is empty or ends within a character. */
    void (*convert)(struct decoder *self, pads_string *text, char **to, const char *to_end);
    pads_glyph singles[256]; /* what each byte stands for; empty if it begins a longer character */
} decoder;

static void escape(pads_string *text, size_t count, char **to) {
    for (; count && text->length; count--, text->length--)
        *to = pads_escape_byte(*to, (unsigned char)*text->data++);
}

static pads_glyph escaped(pads_string bytes) {
    pads_glyph glyph = {0};
    char *to = glyph.bytes;
    escape(&bytes, bytes.length, &to);
    glyph.length = (uint8_t)(to - glyph.bytes);
    return glyph;
}

/* Some encodings have two codes for one character. Only the one that comes back may be converted. */
static int decode_exactly(const pads_charset *charset, pads_string bytes, pads_glyph *glyph) {
    int failure = pads_convert_alone(charset->to_utf8, bytes, glyph);
    pads_glyph back;
    if (!failure && (pads_convert_alone(charset->from_utf8, (pads_string){glyph->bytes, glyph->length}, &back) ||
                     back.length != bytes.length || memcmp(back.bytes, bytes.data, bytes.length) != 0))
        *glyph = escaped(bytes);
    return failure;
}

/* Returns how many bytes the character takes, or 0 if the text ends within it. */
static size_t decode_longer(const pads_charset *charset, pads_string text, pads_glyph *glyph) {
    int failure = EINVAL;
    for (size_t length = 2; length <= LONGEST_CHARACTER && failure == EINVAL; length++) {
        if (length > text.length)
            return 0;
        failure = decode_exactly(charset, (pads_string){text.data, length}, glyph);
        if (!failure)
            return length;
    }
    *glyph = escaped((pads_string){text.data, 1});
    return 1;
}

static void convert_by_character(decoder *self, pads_string *text, char **to, const char *to_end) {
    const char *at = text->data;
    const char *end = at + text->length;
    char *out = *to;
    while (at < end && to_end - out >= PADS_LEAST_ROOM) {
        pads_glyph longer;
        const pads_glyph *glyph = &self->singles[(unsigned char)*at];
        size_t taken = 1;
        if (!glyph->length) {
            glyph = &longer;
            taken = decode_longer(&self->charset, (pads_string){at, (size_t)(end - at)}, &longer);
            if (!taken)
                break;
        }
        memcpy(out, glyph, sizeof *glyph);
        out += glyph->length;
        at += taken;
    }
    *text = (pads_string){at, (size_t)(end - at)};
    *to = out;
}

/* For UTF-16 and UTF-32, where each character has one code, and for encodings whose bytes mean nothing alone. */
static void convert_in_bulk(decoder *self, pads_string *text, char **to, const char *to_end) {
    while (pads_convert(self->charset.to_utf8, text, to, to_end) == EILSEQ && to_end - *to >= PADS_LEAST_ROOM)
        escape(text, self->charset.unit, to);
}

static size_t pull(pads_stream *stream, char *to, size_t room) {
    decoder *self = (decoder *)stream;
    pads_stream *input = stream->inner;
    char *out = to;
    while (out == to && room >= PADS_LEAST_ROOM) {
        pads_string text = pads_stream_ahead(input);
        size_t length = text.length;
        self->convert(self, &text, &out, to + room);
        pads_stream_drop(input, length - text.length);
        if (out != to || pads_stream_look_further(input))
            continue;
        text = pads_stream_ahead(input);
        if (input->flow != PADS_FLOW_ENDED || !text.length) {
            stream->flow = input->flow;
            break;
        }
        length = text.length;
        escape(&text, self->charset.unit, &out); /* the input ends within a character */
        pads_stream_drop(input, length - text.length);
    }
    return (size_t)(out - to);
}

static void learn_singles(decoder *self) {
    for (unsigned code = 0; code < 256; code++) {
        char byte = (char)code;
        int failure = decode_exactly(&self->charset, (pads_string){&byte, 1}, &self->singles[code]);
        if (failure)
            self->singles[code] = failure == EINVAL ? (pads_glyph){0} : escaped((pads_string){&byte, 1});
    }
}

static void release(pads_stream *stream) { pads_charset_close(&((decoder *)stream)->charset); }

pads_stream *pads_decoding_layer(pads_stream *inner, const char *encoding) {
    decoder *self = pads_stream_layer(inner, sizeof *self);
    if (!self || !pads_charset_open(&self->charset, encoding, inner->error)) {
        inner->flow = PADS_FLOW_BROKEN;
        pads_free(inner->allocator, self);
        return NULL;
    }
    self->stream.pull = pull;
    self->stream.release = release;
    self->convert = convert_in_bulk;
    if (self->charset.unit == 1 && !self->charset.has_shifts) {
        self->convert = convert_by_character;
        learn_singles(self);
    }
    return &self->stream;
}
