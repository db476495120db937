/* Numbers in the columns of an edited picture. The scale, not the picture's point, says where the fraction starts. */
#include "base/ebcdic.h"
#include "base/numeral.h"
#include "base/picture.h"
#include "base/write.h"

/* NULL stands for ASCII. */
static const pads_char *characters_of(const pads_arg *args, const pads_char *code_page) {
    return args[2].number == PADS_EBCDIC ? pads_code_page_or_037(code_page) : NULL;
}

static pads_char decode(const pads_char *characters, char byte) {
    return characters ? characters[(unsigned char)byte] : (unsigned char)byte;
}

static bool holds_digit(unsigned role) { return role == PADS_ROLE_DIGIT || role == PADS_ROLE_SUPPRESSED; }

typedef struct {
    pads_uint magnitude;
    bool negative;
    bool significant; /* a digit has been shown */
    bool floated;     /* the floating symbol has been */
} reading;

/* Whether `character` can stand for +, - or $. */
static bool read_symbol(reading *state, char symbol, pads_char character) {
    if (symbol == '$')
        return character == '$';
    state->negative = character == '-';
    return character == '-' || character == '+' || character == ' ';
}

/* Whether `character` can stand in the place of a leading zero. */
static bool read_leading(reading *state, const pads_picture *picture, pads_char character) {
    if (state->significant || state->floated)
        return false;
    if (character == (pads_char)picture->fill)
        return true;
    state->floated = true;
    return picture->floating && read_symbol(state, picture->floating, character);
}

static bool read_digit(reading *state, const pads_picture *picture, size_t column, pads_char character) {
    int digit = character - '0' < 10 ? (int)(character - '0') : -1;
    if (picture->overpunched && column == picture->last_digit)
        digit = pads_read_overpunch(character, &state->negative);
    if (digit < 0)
        return picture->columns[column].role == PADS_ROLE_SUPPRESSED && read_leading(state, picture, character);
    state->magnitude = state->magnitude * 10 + (unsigned)digit;
    state->significant = true;
    return true;
}

/* Asterisks replace a sign too, when they replace the whole of a zero. */
static bool read_column(reading *state, const pads_picture *picture, size_t column, pads_char character) {
    char symbol = picture->columns[column].symbol;
    bool starred = picture->fill == '*' && character == '*' && !state->significant;
    switch (picture->columns[column].role) {
    case PADS_ROLE_FLOATING:
        return read_leading(state, picture, character);
    case PADS_ROLE_SYMBOL:
        return starred || read_symbol(state, symbol, character);
    case PADS_ROLE_INSERTED:
        return character == (pads_char)symbol || read_leading(state, picture, character);
    case PADS_ROLE_CREDIT:
        if (column + 2 == picture->width)
            state->negative = character == (pads_char)symbol;
        return starred || character == (pads_char)(state->negative ? symbol : ' ');
    default:
        return read_digit(state, picture, column, character);
    }
}

static bool is_blank(const pads_char *characters, const char *at, const char *end) {
    while (at < end && decode(characters, *at) == ' ')
        at++;
    return at == end;
}

/* A blank field is zero, as BLANK WHEN ZERO writes it. */
const char *pads_read_edited(pads_input *in, const char *at, const pads_arg *args, void *value) {
    pads_picture picture;
    const char *problem = pads_picture_parse(args[0].text, &picture);
    if (problem || !pads_scale_is_valid(args[1].number))
        return pads_reject_with_number(in, at, problem ? problem : PADS_BAD_SCALE, args[1].number);
    const char *end = pads_take_bytes(in, at, (int64_t)picture.width);
    if (!end)
        return NULL;
    const pads_char *characters = characters_of(args, in->code_page);
    size_t width = is_blank(characters, at, end) ? 0 : picture.width;
    reading state = {0};
    for (size_t i = 0; i < width; i++)
        if (!read_column(&state, &picture, i, decode(characters, at[i])))
            return pads_reject_byte(in, at + i, end, "the byte 0x{code} does not fit its place in the picture");
    pads_int units = state.negative ? -(pads_int)state.magnitude : (pads_int)state.magnitude;
    *(pads_decimal *)value = (pads_decimal){units, (int32_t)args[1].number};
    return end;
}

static char shown_symbol(char symbol, bool negative) {
    if (symbol != '$' && negative)
        return '-';
    return (char)(symbol == '-' ? ' ' : symbol);
}

/* Shows every column, with leading zeros. */
static void fill_columns(const pads_picture *picture, pads_int units, char *text) {
    uint8_t digits[PADS_MAX_DIGITS] = {0};
    pads_split_digits(units, digits, picture->digits);
    for (size_t i = 0, next = 0; i < picture->width; i++) {
        unsigned role = picture->columns[i].role;
        text[i] = picture->columns[i].symbol;
        if (holds_digit(role))
            text[i] = (char)('0' + digits[next++]);
        else if (role == PADS_ROLE_SYMBOL)
            text[i] = shown_symbol(text[i], units < 0);
        else if (role == PADS_ROLE_CREDIT && units >= 0)
            text[i] = ' ';
    }
}

/* The first column that is shown whatever precedes it: a 9, a digit that is not 0, or the point. */
static size_t first_significant(const pads_picture *picture, const char *text, int64_t scale) {
    int64_t digits_left = (int64_t)picture->digits;
    for (size_t i = 0; i < picture->width; i++) {
        bool is_digit = holds_digit(picture->columns[i].role);
        if (digits_left <= scale && (is_digit || text[i] == '.' || text[i] == ','))
            return i;
        if (is_digit && (picture->columns[i].role == PADS_ROLE_DIGIT || text[i] != '0'))
            return i;
        digits_left -= is_digit;
    }
    return picture->width;
}

static void suppress_zeros(const pads_picture *picture, size_t end, bool negative, char *text) {
    bool suppressing = false;
    for (size_t i = 0; i < end; i++) {
        unsigned role = picture->columns[i].role;
        suppressing |= role == PADS_ROLE_SUPPRESSED || role == PADS_ROLE_FLOATING;
        if (suppressing && role != PADS_ROLE_SYMBOL)
            text[i] = picture->fill;
    }
    if (picture->floating && suppressing)
        text[end - 1] = shown_symbol(picture->floating, negative);
}

/* A picture without a 9 shows zero as blanks, or as asterisks around its point. */
static bool suppress_all(const pads_picture *picture, char *text) {
    for (size_t i = 0; i < picture->width; i++)
        if (picture->columns[i].role == PADS_ROLE_DIGIT)
            return false;
    for (size_t i = 0; i < picture->width; i++)
        if (picture->fill != '*' || text[i] != '.')
            text[i] = picture->fill;
    return true;
}

static void edit(const pads_picture *picture, pads_int units, int64_t scale, pads_char old_sign, char *text) {
    fill_columns(picture, units, text);
    if (units == 0 && !picture->overpunched && suppress_all(picture, text))
        return;
    unsigned last_digit = (unsigned)(text[picture->last_digit] - '0');
    suppress_zeros(picture, first_significant(picture, text, scale), units < 0, text);
    if (picture->overpunched)
        text[picture->last_digit] = pads_overpunch(last_digit, units < 0, old_sign);
}

static bool write_edited(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    pads_picture picture;
    const char *problem = pads_picture_parse(args[0].text, &picture);
    if (problem)
        return pads_refuse(out, problem);
    pads_int units;
    if (!pads_decimal_units(out, *(const pads_decimal *)value, args[1].number, pads_largest_of_digits(picture.digits),
                            &units))
        return false;
    if (units < 0 && !picture.is_signed)
        return pads_refuse(out, PADS_NO_SIGN);
    const pads_char *characters = characters_of(args, out->code_page);
    char text[PADS_MAX_PICTURE] = "";
    edit(&picture, units, args[1].number,
         was.length == picture.width ? decode(characters, was.data[picture.last_digit]) : 0, text);
    for (size_t i = 0; characters && i < picture.width; i++) {
        int byte = pads_ebcdic_byte(characters, (unsigned char)text[i]);
        if (byte < 0)
            return pads_refuse(out, "the picture holds a character that the code page lacks");
        text[i] = (char)byte;
    }
    pads_buffer_append(out->bytes, text, picture.width);
    return true;
}

PADS_DEFINE_BASE(edited, write_edited);
