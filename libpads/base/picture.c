#include "base/picture.h"

#include "base/scan.h"

static char upper(char symbol) { return (char)(pads_is_letter(symbol) ? symbol & ~0x20 : symbol); }

static void add_column(pads_picture *picture, pads_role role, char symbol) {
    if (role == PADS_ROLE_DIGIT || role == PADS_ROLE_SUPPRESSED) {
        picture->digits++;
        picture->last_digit = picture->width;
    }
    picture->columns[picture->width].role = (uint8_t)role;
    picture->columns[picture->width++].symbol = symbol;
}

static const char *add_sign(pads_picture *picture) {
    const char *problem = picture->is_signed ? "the picture has more than one sign" : NULL;
    picture->is_signed = true;
    return problem;
}

/* A +, - or $ floats if there are more of it in `rest`. */
static const char *add_symbol(pads_picture *picture, char symbol, pads_string rest) {
    if (symbol == picture->floating) {
        add_column(picture, PADS_ROLE_SUPPRESSED, symbol);
        return NULL;
    }
    bool floats = memchr(rest.data, symbol, rest.length) != NULL;
    if (floats && (picture->floating || picture->digits))
        return "a picture has one floating symbol, before its digits";
    if (floats)
        picture->floating = symbol;
    add_column(picture, floats ? PADS_ROLE_FLOATING : PADS_ROLE_SYMBOL, symbol);
    return symbol == '$' ? NULL : add_sign(picture);
}

static const char *add_plain(pads_picture *picture, char symbol) {
    if (symbol == '*')
        picture->fill = '*';
    if (symbol == '9')
        add_column(picture, PADS_ROLE_DIGIT, symbol);
    else if (symbol == 'Z' || symbol == '*')
        add_column(picture, PADS_ROLE_SUPPRESSED, symbol);
    else if (symbol && strchr(",./0B", symbol))
        add_column(picture, PADS_ROLE_INSERTED, (char)(symbol == 'B' ? ' ' : symbol));
    else if (symbol != 'V' && symbol != 'P')
        return "a picture is made of 9 Z * + - $ , . / 0 B V P, with S first or CR or DB last, and no repeat counts";
    return NULL;
}

static bool ends_with(pads_string text, const char *pair) {
    return text.length >= 2 && upper(text.data[text.length - 2]) == pair[0] &&
           upper(text.data[text.length - 1]) == pair[1];
}

const char *pads_picture_parse(pads_string text, pads_picture *picture) {
    if (text.length > PADS_MAX_PICTURE)
        return "the picture is too long (128 symbols)";
    *picture = (pads_picture){.fill = ' '};
    picture->is_signed = picture->overpunched = text.length && upper(text.data[0]) == 'S';
    const char *credit = ends_with(text, "CR") ? "CR" : ends_with(text, "DB") ? "DB" : "";
    const char *problem = *credit ? add_sign(picture) : NULL;
    size_t end = text.length - strlen(credit);
    for (size_t i = picture->overpunched; i < end && !problem; i++) {
        char symbol = upper(text.data[i]);
        if (symbol == '+' || symbol == '-' || symbol == '$')
            problem = add_symbol(picture, symbol, (pads_string){text.data + i + 1, end - i - 1});
        else
            problem = add_plain(picture, symbol);
    }
    for (; *credit; credit++)
        add_column(picture, PADS_ROLE_CREDIT, *credit);
    if (!problem && (picture->digits == 0 || picture->digits > PADS_MAX_DIGITS))
        return "a picture has 1 to 38 digits";
    return problem;
}

const char *pads_picture_problem(pads_string picture) {
    pads_picture parsed;
    return pads_picture_parse(picture, &parsed);
}
