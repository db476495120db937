/* The numeric-edited pictures of COBOL, written without repeat counts. */
#ifndef PADS_BASE_PICTURE_H
#define PADS_BASE_PICTURE_H

#include <pads/value.h>

/* What is wrong with a picture, as a constant; NULL if nothing is. */
const char *pads_picture_problem(pads_string picture);

enum { PADS_MAX_PICTURE = 128 };

typedef enum pads_role {
    PADS_ROLE_DIGIT,      /* 9 */
    PADS_ROLE_SUPPRESSED, /* a digit that is not shown while it is a leading zero: Z, *, or a floating symbol */
    PADS_ROLE_FLOATING,   /* the first of the floating symbols, which holds no digit */
    PADS_ROLE_SYMBOL,     /* a fixed +, - or $ */
    PADS_ROLE_INSERTED,   /* a comma, a point, a slash, a 0, or the blank of B */
    PADS_ROLE_CREDIT,     /* a letter of CR or DB */
} pads_role;

/* A picture as its columns, each of one byte. S, V and P take none. */
typedef struct pads_picture {
    struct {
        uint8_t role;
        char symbol;
    } columns[PADS_MAX_PICTURE];
    size_t width, digits;
    size_t last_digit; /* its column */
    char fill;         /* what stands for a leading zero: ' ' or '*' */
    char floating;     /* '+', '-' or '$'; or 0 */
    bool is_signed;
    bool overpunched; /* it has an S: the sign is punched over the last digit */
} pads_picture;

/* Returns what pads_picture_problem does. */
const char *pads_picture_parse(pads_string text, pads_picture *picture);

#endif
