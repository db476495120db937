/* Newick trees with plain labels and lengths, one a line. The sample also takes quotes, comments and white space. */
#include "by_hand.h"

enum { DEEPEST = 10000, MOST_DIGITS = 15 };

static const bool ends_label[256] = {
    ['('] = true, [')'] = true, [','] = true, [':'] = true, [';'] = true, ['\n'] = true};

/* These rely on the newline that ends the file to stop them. */
static inline const uint8_t *length(const uint8_t *at, double *sum) {
    static const double powers[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const uint8_t *start = at, *point = NULL;
    int64_t digits = 0;
    for (; at - start <= MOST_DIGITS && ((unsigned)(*at - '0') < 10 || (*at == '.' && !point)); at++)
        if (*at == '.')
            point = at;
        else
            digits = digits * 10 + (*at - '0');
    *sum += (double)digits / powers[point ? at - point - 1 : 0];
    return at > start ? at : NULL;
}

static const uint8_t *node(const uint8_t *at, int depth, double *sum) {
    if (*at == '(') {
        do
            at = depth < DEEPEST ? node(at + 1, depth + 1, sum) : NULL;
        while (at && *at == ',');
        if (!at || *at++ != ')')
            return NULL;
    }
    const uint8_t *label = at;
    while (!ends_label[*at])
        at++;
    *sum += (double)(at - label);
    return *at == ':' ? length(at + 1, sum) : at;
}

static bool record(const uint8_t **at, const uint8_t *end, uint64_t *checksum) {
    double sum = 0;
    const uint8_t *after = end[-1] == '\n' ? node(*at, 0, &sum) : NULL;
    if (!after || after[0] != ';' || after[1] != '\n')
        return false;
    *at = after + 2;
    *checksum += (uint64_t)sum;
    return true;
}
