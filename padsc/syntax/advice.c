/* What the author probably meant, for the syntax errors that habits from other languages cause. */
#include "syntax/parser.h"

#include <ctype.h>

#define ALTERNATIVES "alternatives are declared on their own: `pdatatype Name = First of A | Second of B`"
#define CONSTRAINT "a constraint is written `[x : Type | condition]`"
#define TYPE_PARAMETERS "type parameters come first: `ptype (A, B) Name = ...`"

/* The first row that fits is taken. `found` lists tokens between blanks, where A stands for any name with a capital
 * and a for any other; if it is NULL, any token fits. */
static const struct {
    const char *expected, *found, *advice;
} rows[] = {
    {"`}` or `;`", " : ", "a field follows a `;`, and is named like `zip_code`"},
    {"`}` or `;`", " , ", "the parts of a record are separated by `;`"},
    {"`}` or `;`", " | ", CONSTRAINT},
    {"`}` or `;`", " of ", ALTERNATIVES},
    {"`]` or `;`", " | ", CONSTRAINT},
    {"`]` or `;`", " , ", "the elements of a list are separated by `;`"},
    {"`]`", " < <= > >= = <> | ", "conditions are joined with `&&` or `||`"},
    {"`]`", " in ", "membership is written `mem x [1; 2]`"},
    {"`:`", " , ) ", "a parameter has a type, as in `n : int`"},
    {"`=` or `(`", " A ", TYPE_PARAMETERS},
    {"a declaration", " of | ", ALTERNATIVES},
    {"a declaration", " ; ", "nothing marks the end of a declaration"},
    {"a declaration", " A ", "a constructor's type follows `of`"},
    {"a declaration", " a ", "one starts with `ptype`, `pdatatype`, `let`, `extern` or `import`"},
    {"a name with a capital or `match` or `|`", " { ", "a record is declared with `ptype`"},
    {"a name with a capital or `match` or `|`", NULL, "each branch has a constructor, as in `Get of \"get\"`"},
    {"`::` or `.`", NULL, "a spec is named with a capital, and a path that is computed is written `$(e) :: spec`"},
    {"`is`", " : = ", "an entry is written `name is spec`"},
    {"a stream", NULL, "a value becomes one with `emit`"},
    {"`|`", NULL, "a `case` has two arms: `nil` and `x :: xs`, or `inl x` and `inr y`"},
    {"the end of the transformer", " a ( ", "a call is written `name{f}[h](xs)`"},
    {"the end of the transformer", " | ", "a `case` has just two arms"},
    {"the end of the transformer", " ; , ", "a pair stands in parentheses"},
    {"`end`", NULL, "waiting is written `wait x then ... end`"},
    {"a type or an expression", " / ", "a regex is a string, as in \"/[a-z]+/\""},
};

const char *syntax_advice(Pool *pool, const char *expected, const char *found) {
    const char *token = pool_format(pool, " %s ", found);
    const char *class = isupper((unsigned char)*found) ? " A " : islower((unsigned char)*found) ? " a " : token;
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (strcmp(rows[i].expected, expected) == 0 &&
            (!rows[i].found || strstr(rows[i].found, token) || strstr(rows[i].found, class)))
            return pool_format(pool, "; %s", rows[i].advice);
    return "";
}
