/* Writing values fast, for the tools that convert: text prepared once for each place, and scalars between it. */
#ifndef TOOLS_OUTPUT_EMITTER_H
#define TOOLS_OUTPUT_EMITTER_H

#include <pads/tool.h>

enum { PIECE_ROOM = 48, PLAIN_ROOM = 16 };

/* Text that is copied with a few fixed moves, as a rule. */
typedef struct {
    char start[PIECE_ROOM];
    size_t length;
    const char *whole;
} piece;

/* What stands around each value of a place. The state of a place begins with it. */
typedef struct {
    piece before, after;
} frame;

/* The `self` of a walker that writes begins with it. */
typedef struct {
    pads_worker *worker;
    pads_buffer *out;
    pads_string readable;  /* bytes in which a string may be read past its end */
    pads_hook *bad_scalar; /* unless NULL, it writes the scalars whose code is not GOOD */
    pads_buffer draft;     /* the next piece, or other text of a moment */
    pads_arena pieces;
    bool warned_of_strays;
} emitter;

/* Makes a piece of the draft, and empties that. */
piece pads_emit_piece(emitter *writer);
/* The hook that writes a scalar within its frame as pads_put_scalar would, without any escapes. */
pads_hook *pads_emit_scalar_hook(const pads_type *type);
/* Warns that text is not UTF-8. `consequence` says what became of its bytes. */
void pads_emit_warn_of_strays(emitter *writer, const char *consequence);
/* Appends the character at `at` in UTF-8, and returns its end. A stray byte is read as Windows-1252. */
const char *pads_emit_unicode(emitter *writer, pads_buffer *out, const char *at, const char *end);
void pads_emit_release(emitter *writer);

/* `to` has room for the piece and PIECE_ROOM more. */
static inline char *copy_piece(char *to, const piece *text) {
    memcpy(to, text->start, PIECE_ROOM);
    if (PADS_UNLIKELY(text->length > PIECE_ROOM))
        memcpy(to, text->whole, text->length);
    return to + text->length;
}

static inline void put_piece(pads_buffer *out, const piece *text) {
    char *to = pads_buffer_reserve(out, text->length + PIECE_ROOM);
    if (PADS_LIKELY(to))
        pads_buffer_advance(out, copy_piece(to, text));
}

/* Writes what stands before a value of up to `size` bytes, and returns the room for that value, or NULL. */
static inline char *open_frame(pads_buffer *out, const frame *around, size_t size) {
    char *to = pads_buffer_reserve(out, around->before.length + size + around->after.length + PIECE_ROOM);
    return PADS_LIKELY(to) ? copy_piece(to, &around->before) : NULL;
}

static inline void close_frame(pads_buffer *out, const frame *around, char *to) {
    pads_buffer_advance(out, copy_piece(to, &around->after));
}

typedef signed char byte_vector __attribute__((vector_size(PLAIN_ROOM)));

/* As signed bytes, those past ASCII are below the blank too. */
static inline byte_vector find_special(byte_vector bytes, const char special[static 3]) {
    return (byte_vector)((bytes < ' ') | (bytes == (signed char)special[0]) | (bytes == (signed char)special[1]) |
                         (bytes == (signed char)special[2]));
}

/* Copies `text` to `to`, which has PLAIN_ROOM to spare. Returns whether it is plain: ASCII without controls or any
 * of the three `special` bytes. */
static inline bool copy_if_plain(char *to, pads_string text, pads_string readable, const char special[static 3]) {
    const byte_vector lanes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    byte_vector bytes, found = {0};
    for (; text.length >= PLAIN_ROOM; text.data += PLAIN_ROOM, text.length -= PLAIN_ROOM, to += PLAIN_ROOM) {
        memcpy(&bytes, text.data, PLAIN_ROOM);
        memcpy(to, &bytes, PLAIN_ROOM);
        found |= find_special(bytes, special);
    }
    size_t offset = (uintptr_t)text.data - (uintptr_t)readable.data;
    if (PADS_LIKELY(offset < readable.length && offset + PLAIN_ROOM <= readable.length)) {
        memcpy(&bytes, text.data, PLAIN_ROOM);
    } else {
        char padded[PLAIN_ROOM] = {0};
        if (text.length)
            memcpy(padded, text.data, text.length);
        memcpy(&bytes, padded, PLAIN_ROOM);
    }
    memcpy(to, &bytes, PLAIN_ROOM);
    found |= find_special(bytes, special) & (byte_vector)(lanes < (signed char)text.length);
    uint64_t halves[2];
    memcpy(halves, &found, sizeof halves);
    return !(halves[0] | halves[1]);
}

/* Writes a string within its frame if it is plain. Otherwise it writes nothing, and returns false. */
static inline bool put_if_plain(emitter *writer, const frame *around, pads_string text, const char special[static 3]) {
    pads_buffer *out = writer->out;
    char *to = open_frame(out, around, text.length + PLAIN_ROOM);
    if (PADS_UNLIKELY(!to || !copy_if_plain(to, text, writer->readable, special)))
        return false;
    close_frame(out, around, to + text.length);
    return true;
}

/* The bytes of a string, or those of a character in `room`. */
static inline pads_string text_of(const pads_type *type, const void *value, char room[static PADS_FORMAT_ROOM]) {
    if (type->kind != PADS_CHAR)
        return *(const pads_string *)value;
    return pads_string_between(room, pads_format_char(room, *(const pads_char *)value));
}

#endif
