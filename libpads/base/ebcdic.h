/* The characters of mainframe data. */
#ifndef PADS_BASE_EBCDIC_H
#define PADS_BASE_EBCDIC_H

#include <pads/runtime/base.h>

extern const pads_char pads_code_page_037[256];

static inline const pads_char *pads_code_page_or_037(const pads_char *code_page) {
    return code_page ? code_page : pads_code_page_037;
}

/* The byte of a character, or -1 if the code page lacks it. */
int pads_ebcdic_byte(const pads_char *code_page, pads_char character);

/* A digit with a sign punched over it, as ASCII shows it: { and A to I are positive, } and J to R negative, and so
 * are Micro Focus's p to y. Returns the digit, which may be a plain one, or -1. */
static inline int pads_read_overpunch(pads_char character, bool *negative) {
    *negative = character == '}' || character - 'J' < 9 || character - 'p' < 10;
    if (character == '{' || character == '}')
        return 0;
    if (character - 'A' < 18)
        return (int)(character - 'A') % 9 + 1;
    return character - '0' < 10 || character - 'p' < 10 ? (int)(character & 0xF) : -1;
}

/* `was` is the character that it replaces, or 0. Where that was a plain digit or Micro Focus's, so is a positive. */
static inline char pads_overpunch(unsigned digit, bool negative, pads_char was) {
    bool micro_focus = was - 'p' < 10;
    if (negative)
        return (micro_focus ? "pqrstuvwxy" : "}JKLMNOPQR")[digit];
    return (micro_focus || was - '0' < 10 ? "0123456789" : "{ABCDEFGHI")[digit];
}

#endif
