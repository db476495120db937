#include "regex/regex.h"
#include "unit.h"

#include <regex.h>

static const Regex *parsed(Pool *pool, const char *source, bool binary) {
    const char *problem = NULL;
    const Regex *regex = regex_parse(pool, pads_string_of(source), binary, &problem);
    ck_assert_msg(regex, "%s: %s", source, problem);
    return regex;
}

static const char *random_pattern(Pool *pool, uint64_t *seed, int depth) {
    static const char *const atoms[] = {"a", "b", "c", ".", "[ab]", "[^a]", "[b-c]", "[[:lower:]]", "\\."};
    static const char *const repeats[] = {"*", "+", "?", "{2}", "{0,2}", "{1,}"};
    uint64_t form = depth == 0 ? 0 : next_random(seed) % 4;
    if (form == 0)
        return atoms[next_random(seed) % COUNT_OF(atoms)];
    const char *first = random_pattern(pool, seed, depth - 1);
    if (form == 1)
        return pool_format(pool, "(%s)%s", first, repeats[next_random(seed) % COUNT_OF(repeats)]);
    return pool_format(pool, form == 2 ? "%s%s" : "(%s|%s)", first, random_pattern(pool, seed, depth - 1));
}

static void compare_on_random_texts(Pool *pool, const char *pattern, uint64_t *seed) {
    const Regex *ours = parsed(pool, pool_format(pool, "/%s/", pattern), false);
    regex_t theirs;
    ck_assert_int_eq(regcomp(&theirs, pool_format(pool, "^(%s)$", pattern), REG_EXTENDED | REG_NOSUB), 0);
    for (int round = 0; round < 30; round++) {
        char text[8] = "";
        for (uint64_t i = next_random(seed) % sizeof text; i > 0; i--)
            text[i - 1] = "abc."[next_random(seed) % 4];
        bool matches = regexec(&theirs, text, 0, NULL, 0) == 0;
        ck_assert_msg(regex_matches(pool, ours, pads_string_of(text)) == matches, "/%s/ on `%s`", pattern, text);
        if (matches)
            ck_assert(*text ? regex_may_start_with(ours, (unsigned char)*text) : regex_matches_empty(ours));
    }
    regfree(&theirs);
}

START_TEST(agrees_with_posix) {
    Pool *pool = pool_new();
    uint64_t seed = 1;
    for (int round = 0; round < 500; round++)
        compare_on_random_texts(pool, random_pattern(pool, &seed, 3), &seed);
    pool_free(pool);
}

START_TEST(knows_the_bytes_of_a_match) {
    Pool *pool = pool_new();
    const Regex *word = parsed(pool, "/-?[a-z]+\\d/", false);
    ck_assert(regex_may_start_with(word, '-') && regex_may_start_with(word, 'q') && !regex_may_start_with(word, '7'));
    ck_assert(regex_may_contain(word, '7') && !regex_may_contain(word, '\r') && !regex_may_contain(word, 0xC3));
    ck_assert(regex_may_start_with(parsed(pool, "/\\n/", false), '\r'));
    ck_assert(!regex_may_start_with(parsed(pool, "/\\n/", true), '\r'));
    ck_assert(!regex_may_contain(parsed(pool, "/.*/", false), '\n'));
    ck_assert(regex_may_contain(parsed(pool, "/.*/", true), '\n'));
    pool_free(pool);
}

START_TEST(says_what_is_wrong) {
    static const char *const cases[][2] = {
        {"a+", "between slashes"},
        {"/^a/", "anchors"},
        {"/a$/", "anchors"},
        {"/(a/", "never closed"},
        {"/a)/", "closes nothing"},
        {"/[a/", "never closed"},
        {"/[z-a]/", "before it"},
        {"/*a/", "nothing to repeat"},
        {"/a{3,2}/", "before it"},
        {"/a{2/", "bound must be"},
        {"/a{99999999999}/", "over"},
        {"/\\b/", "not an escape"},
        {"/\\x4/", "two hexadecimal"},
        {"/a\\/", "middle"},
        {"/[[:nope:]]/", "known class"},
        {"/(?:a)/", "POSIX"},
        {"/[^\\s\\S]/", "nothing"},
        {"/(a|b)*a(a|b){30}/", "too large"},
        {"/((a{1000}){1000}){1000}/", "too large"},
    };
    Pool *pool = pool_new();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *problem = "";
        ck_assert_msg(!regex_parse(pool, pads_string_of(cases[i][0]), false, &problem), "%s passed", cases[i][0]);
        ck_assert_msg(strstr(problem, cases[i][1]), "%s: %s", cases[i][0], problem);
    }
    pool_free(pool);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, agrees_with_posix);
    tcase_add_test(tests, knows_the_bytes_of_a_match);
    tcase_add_test(tests, says_what_is_wrong);
}
