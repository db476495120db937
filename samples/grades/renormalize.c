/* Stretches the scores of one homework so that they run from LOWEST to its maximum, as one transaction.
 * Usage: renormalize STORE HOMEWORK LOWEST */
#include "grades.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int64_t low, high;
} range;

typedef struct {
    const char *homework;
    int64_t lowest;
} request;

/* The loops end on the last student. A failure that matters stays in the transaction, which then cannot commit. */
static bool find_range(pads_zipper *first, range *found, pads_error *error) {
    *found = (range){INT64_MAX, INT64_MIN};
    for (pads_zipper *student = first; student; student = pads_zipper_next(student, NULL)) {
        grades_Score score;
        if (!grades_fetch_Score(student, &score, error))
            return false;
        found->low = score.points < found->low ? score.points : found->low;
        found->high = score.points > found->high ? score.points : found->high;
    }
    return true;
}

static bool stretch(pads_zipper *first, range from, range to, pads_error *error) {
    for (pads_zipper *student = first; student; student = pads_zipper_next(student, NULL)) {
        grades_Score score;
        if (!grades_fetch_Score(student, &score, error))
            return false;
        pads_int above = (pads_int)score.points - from.low, span = (pads_int)from.high - from.low;
        score.points = span ? (int64_t)(to.low + above * (to.high - to.low) / span) : to.high;
        if (!grades_put_Score(student, &score, error))
            return false;
    }
    return true;
}

static bool renormalize(void *context, pads_transaction *transaction, pads_error *error) {
    const request *wanted = context;
    pads_zipper *root = pads_zipper_root(transaction, &grades_spec_Grades, error);
    pads_zipper *homework = pads_zipper_goto(root, wanted->homework, error);
    pads_zipper *first = pads_zipper_into(pads_zipper_goto(homework, "students", error), error);
    grades_Score max;
    range found;
    return first && grades_fetch_Score(pads_zipper_goto(homework, "max", error), &max, error) &&
           find_range(first, &found, error) && stretch(first, found, (range){wanted->lowest, max.points}, error) &&
           pads_transaction_check(transaction, error);
}

int main(int argc, char **argv) {
    char *end = NULL;
    request wanted = {argc == 4 ? argv[2] : NULL, argc == 4 ? strtol(argv[3], &end, 10) : 0};
    if (!end || end == argv[3] || *end || wanted.lowest < 0) {
        fputs("usage: renormalize STORE HOMEWORK LOWEST\n", stderr);
        return 2;
    }
    pads_error error;
    if (pads_transaction_retry(argv[1], NULL, renormalize, &wanted, &error))
        return 0;
    fprintf(stderr, "renormalize: %s\n", error.message);
    return 2;
}
