/* Writing text as its source was saved: the inverse of a reader's conversion to UTF-8.
 *
 * A reader keeps each byte that it cannot convert, or that would not convert back, in a form that is not UTF-8:
 * a byte from 0x80 to 0xBF as itself, and any other as 0xF8 + its top two bits, then 0x80 + its other six.
 * An encoder restores them, so the input comes back byte for byte. The one exception is an encoding with shift
 * states, such as ISO-2022-JP, whose shifts are written where iconv puts them. */
#ifndef PADS_ENCODING_H
#define PADS_ENCODING_H

#include <pads/reader.h>

PADS_BEGIN_API

typedef struct pads_encoder pads_encoder;

/* Appends the form's byte-order mark and title to `out`, and returns an encoder for the text after them; or NULL. */
pads_encoder *pads_encoder_open(const pads_form *form, const pads_allocator *allocator, pads_buffer *out,
                                pads_error *error);

/* Appends `text`, which may be cut anywhere. False if it has a character that the encoding lacks. */
bool pads_encoder_write(pads_encoder *encoder, pads_string text, pads_buffer *out, pads_error *error);

/* Appends what must end the text. False if it stopped within a character. */
bool pads_encoder_finish(pads_encoder *encoder, pads_buffer *out, pads_error *error);

void pads_encoder_free(pads_encoder *encoder);

/* Fills in the characters of a one-byte code page, as Pebcdic reads it. A byte that it lacks is a stray. */
bool pads_load_code_page(const char *encoding, pads_char characters[256], pads_error *error);

PADS_END_API
#endif
