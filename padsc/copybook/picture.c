#include "copybook/picture.h"

#include "base/picture.h"

#include <ctype.h>
#include <stdlib.h>

enum { MOST_DIGITS = 38, WIDEST_NUMBER = 255 };

typedef struct {
    char symbol;
    int count;
} Run;

typedef VECTOR(Run) Runs;

static const char *read_runs(Pool *pool, const char *text, Runs *runs) {
    long total = 0;
    for (const char *at = text; *at;) {
        if (strncmp(at, "CR", 2) == 0 || strncmp(at, "DB", 2) == 0)
            PUSH(pool, *runs, {*at++, 1});
        else if (!strchr("9SVPXANGZEB0/,.+-*$", *at))
            return "it holds a character that is no picture symbol";
        char symbol = *at++;
        long count = 1;
        if (*at == '(') {
            char *end = NULL;
            count = strtol(at + 1, &end, 10);
            if (!isdigit((unsigned char)at[1]) || *end != ')' || count == 0)
                return "a repeat count must be a positive number in parentheses";
            at = end + 1;
        }
        if (count > LARGEST_RECORD / 2 - total)
            return "it is too long";
        total += count;
        PUSH(pool, *runs, {symbol, (int)count});
    }
    return NULL;
}

static int count_of(Runs runs, const char *symbols) {
    int count = 0;
    EACH (run, runs)
        count += strchr(symbols, run->symbol) ? run->count : 0;
    return count;
}

/* The first of several `+`, `-` or `$` is only the sign or the currency symbol, and the others hold digits. */
static void count_digits(Runs runs, Picture *picture) {
    bool in_fraction = false;
    char floating = 0;
    EACH (run, runs) {
        char symbol[] = {run->symbol, 0};
        int digits = strchr("9Z*", run->symbol) ? run->count : 0;
        if (strchr("+-$", run->symbol) && count_of(runs, symbol) > 1) {
            digits = run->count - (floating != run->symbol);
            floating = run->symbol;
        }
        bool leading_p = run->symbol == 'P' && picture->digits == 0;
        in_fraction = in_fraction || leading_p || run->symbol == 'V' || run->symbol == '.';
        picture->digits += digits;
        picture->scale += in_fraction ? digits : 0;
        if (run->symbol == 'P')
            picture->scale += leading_p ? run->count : -run->count;
    }
}

static const char *read_number(Pool *pool, Runs runs, Picture *picture) {
    count_digits(runs, picture);
    picture->is_signed = count_of(runs, "S") > 0;
    if (count_of(runs, "V.") > 1)
        return "it has more than one decimal point";
    if (count_of(runs, "S") > (runs.items[0].symbol == 'S'))
        return "`S` can only come first";
    if (picture->digits == 0)
        return "it has no digit";
    if (picture->digits + count_of(runs, "P") > MOST_DIGITS || picture->size > WIDEST_NUMBER)
        return pool_format(pool, "it has more than %d digits", MOST_DIGITS);
    pads_buffer symbols = pool_buffer(pool);
    EACH (run, runs)
        pads_buffer_repeat(&symbols, run->symbol, strchr("SVP", run->symbol) ? 0 : (size_t)run->count);
    picture->symbols = pads_buffer_c_string(&symbols);
    picture->kind = count_of(runs, "9") == picture->size ? PICTURE_NUMBER : PICTURE_EDITED;
    return pads_picture_problem(
        pads_string_of(pool_format(pool, "%s%s", picture->is_signed ? "S" : "", picture->symbols)));
}

const char *picture_read(Pool *pool, const char *text, Picture *picture) {
    Runs runs = {0};
    const char *problem = read_runs(pool, text, &runs);
    if (problem || runs.count == 0)
        return problem ? problem : "it is empty";
    *picture = (Picture){.kind = PICTURE_TEXT, .size = count_of(runs, "9XANGZEB0/,.+-*$CRD")};
    if (count_of(runs, "NG")) {
        *picture = (Picture){.kind = PICTURE_NATIONAL, .size = 2 * picture->size};
        return NULL;
    }
    if (count_of(runs, "XA"))
        return count_of(runs, "XA9B0/") == picture->size && !count_of(runs, "SVP")
                   ? NULL
                   : "it mixes the symbols of text and of numbers";
    return count_of(runs, "E") ? NULL : read_number(pool, runs, picture);
}
