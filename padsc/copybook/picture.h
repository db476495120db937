/* What a PICTURE string says of an item. */
#ifndef PADSC_COPYBOOK_PICTURE_H
#define PADSC_COPYBOOK_PICTURE_H

#include "support/memory.h"

enum { LARGEST_RECORD = 1 << 30 };

typedef struct {
    enum { PICTURE_TEXT, PICTURE_NUMBER, PICTURE_EDITED, PICTURE_NATIONAL } kind;
    int size; /* in bytes, if it is stored as characters with no separate sign */
    int digits, scale;
    bool is_signed;
    const char *symbols; /* of a number, edited or not: without repeat counts, `S`, `V` and `P` */
} Picture;

/* Returns NULL, or what is wrong with `text`, which is in capitals. */
const char *picture_read(Pool *pool, const char *text, Picture *picture);

#endif
