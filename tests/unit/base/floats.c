/* Floats against the C library. */
#include "examples.h"

#include "text/shortest.h"

#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 1500 };

static void check_reading(const char *text) {
    double wide, expected_wide = strtod(text, NULL);
    float narrow, expected_narrow = strtof(text, NULL);
    REQUIRE(reads_whole(pads_read_float64, NULL, text, &wide) ? wide == expected_wide && isfinite(wide)
                                                              : isinf(expected_wide),
            "%s as a double", text);
    REQUIRE(reads_whole(pads_read_float32, NULL, text, &narrow) ? narrow == expected_narrow && isfinite(narrow)
                                                                : isinf(expected_narrow),
            "%s as a float", text);
}

START_TEST(a_million_numerals_agree_with_strtod) {
    uint64_t seed = 1;
    for (int i = 0; i < 1000000; i++) {
        char text[ROOM], *end = text;
        uint64_t count = 1 + next_random(&seed) % 22, point = next_random(&seed) % (count + 1);
        *end++ = i % 2 ? '-' : '+';
        for (uint64_t place = 0; place < count; place++) {
            if (place == point)
                *end++ = '.';
            *end++ = (char)('0' + next_random(&seed) % 10);
        }
        uint64_t reach = i % 5 ? 30 : 340;
        if (i % 3) {
            *end++ = 'e';
            end = pads_format_int64(end, (int64_t)(next_random(&seed) % (2 * reach)) - (int64_t)reach);
        }
        *end = '\0';
        check_reading(text);
    }
}
END_TEST

static double double_of(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static float float_of(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

START_TEST(numerals_at_and_beside_a_tie_agree_with_strtod) {
    uint64_t seed = 2;
    char text[ROOM];
    for (int i = 0; i < 20000; i++) {
        int bits = i % 2 ? DBL_MANT_DIG : FLT_MANT_DIG;
        uint64_t odd = next_random(&seed) >> (63 - bits) | 1 | UINT64_C(1) << bits;
        snprintf(text, sizeof text, "%" PRIu64 "e-3", odd * 125 + next_random(&seed) % 3 - 1);
        check_reading(text);
    }
    for (int i = 0; i < 1000; i++) {
        uint64_t bits = next_random(&seed) % UINT64_C(0x7FE0000000000000);
        snprintf(text, sizeof text, "%.900Le", ((long double)double_of(bits) + double_of(bits + 1)) / 2);
        check_reading(text);
        text[900] = '1';
        check_reading(text);
    }
}
END_TEST

static bool reads_back(const char *text, double value, bool single) {
    return (single ? strtof(text, NULL) : strtod(text, NULL)) == value;
}

/* Whether the value, rounded by printf in that direction to so many digits, reads back. */
static bool survives(char *text, double value, bool single, int digits, int direction) {
    fesetround(direction);
    snprintf(text, ROOM, "%.*e", digits - 1, value);
    fesetround(FE_TONEAREST);
    return reads_back(text, value, single);
}

static void check_shortest(double value, bool single) {
    if (value == 0 || !isfinite(value))
        return;
    char text[ROOM];
    *(single ? pads_format_float32(text, (float)value) : pads_format_float64(text, value)) = '\0';
    REQUIRE(reads_back(text, value, single), "%a is written %s", value, text);

    pads_shortest decimal = single ? pads_shortest_float32((float)value) : pads_shortest_float64(value);
    char digits[PADS_FORMAT_ROOM];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits);
    REQUIRE(count == 1 || (!survives(text, value, single, count - 1, FE_DOWNWARD) &&
                           !survives(text, value, single, count - 1, FE_UPWARD)),
            "%a can be written %s", value, text);
    REQUIRE(!survives(text, fabs(value), single, count, FE_TONEAREST) ||
                (text[0] == digits[0] && strncmp(text + 2, digits + 1, (size_t)count - 1) == 0),
            "%a is nearer to %s", value, text);
}

START_TEST(floats_are_written_in_the_fewest_and_nearest_digits) {
    uint64_t seed = 3;
    for (int i = 0; i < 50000; i++) {
        check_shortest(double_of(next_random(&seed)), false);
        check_shortest(float_of((uint32_t)next_random(&seed)), true);
        check_shortest(ldexp((double)(next_random(&seed) >> 11), i % 110 - 100), false);
        check_shortest((double)(next_random(&seed) % 10000000) / 1000, false);
    }
    for (int twos = -1074; twos <= 1023; twos++) {
        double power = ldexp(1, twos);
        check_shortest(power, false);
        check_shortest(nextafter(power, 0), false);
        check_shortest(nextafter(power, INFINITY), false);
        check_shortest(ldexpf(1, twos), true);
    }
    for (uint32_t bits = 1; bits < 2000; bits++) {
        check_shortest(double_of(bits), false);
        check_shortest(float_of(bits), true);
    }
}
END_TEST

START_TEST(floats_have_an_exponent_only_when_far_from_one) {
    static const char *const texts[] = {"0",
                                        "-0.0",
                                        "30",
                                        "-0.25",
                                        "0.30000000000000004",
                                        "1000000000000000",
                                        "1e16",
                                        "1e23",
                                        "-1.25e17",
                                        "0.000001",
                                        "1e-7",
                                        "0.0000012345678901234567",
                                        "5e-324",
                                        "1.7976931348623157e308",
                                        "NaN",
                                        "-Infinity"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        char text[PADS_FORMAT_ROOM];
        *pads_format_float64(text, strtod(texts[i], NULL)) = '\0';
        ck_assert_str_eq(text, texts[i]);
    }
}
END_TEST

void add_float_tests(TCase *tests) {
    tcase_add_test(tests, a_million_numerals_agree_with_strtod);
    tcase_add_test(tests, numerals_at_and_beside_a_tie_agree_with_strtod);
    tcase_add_test(tests, floats_are_written_in_the_fewest_and_nearest_digits);
    tcase_add_test(tests, floats_have_an_exponent_only_when_far_from_one);
}
