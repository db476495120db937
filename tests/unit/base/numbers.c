/* Numbers in text. */
#include "examples.h"

#define SIGNED(bits) IN_TEXT(int##bits, INT, int##bits##_t, NO_ARGS)
#define UNSIGNED(bits) IN_TEXT(uint##bits, UINT, uint##bits##_t, NO_ARGS)
#define SIGNED_FW(bits, width) IN_TEXT(int##bits##_fw, INT, int##bits##_t, NUMBER(width))
#define UNSIGNED_FW(bits, width) IN_TEXT(uint##bits##_fw, UINT, uint##bits##_t, NUMBER(width))
#define HEX IN_TEXT(hex, UINT, uint64_t, NO_ARGS)
#define HEX_FW(width) IN_TEXT(hex_fw, UINT, uint64_t, NUMBER(width))
#define FLOAT IN_TEXT(float32, FLOAT, float, NO_ARGS)
#define FLOAT_FW(width) IN_TEXT(float32_fw, FLOAT, float, NUMBER(width))
#define DOUBLE IN_TEXT(float64, FLOAT, double, NO_ARGS)
#define DOUBLE_FW(width) IN_TEXT(float64_fw, FLOAT, double, NUMBER(width))
#define EXACT(scale) IN_TEXT(decimal, DECIMAL, pads_decimal, NUMBER(scale))
#define EXACT_FW(scale, width) IN_TEXT(decimal_fw, DECIMAL, pads_decimal, NUMBER(scale), NUMBER(width))

#define LIMITS(sign, bits, least, most, below, above)                                                                  \
    READS(sign(bits), least, "", least), READS(sign(bits), most, "|", most),                                           \
        SKIPS(sign(bits), below, "|", least " to " most), SKIPS(sign(bits), above, "", least " to " most)

static const example integers[] = {
    LIMITS(SIGNED, 8, "-128", "127", "-129", "128"),
    LIMITS(SIGNED, 16, "-32768", "32767", "-32769", "40000"),
    LIMITS(SIGNED, 32, "-2147483648", "2147483647", "-2147483649", "2147483648"),
    LIMITS(SIGNED, 64, "-9223372036854775808", "9223372036854775807", "-9223372036854775809", "9223372036854775808"),
    LIMITS(UNSIGNED, 8, "0", "255", "-1", "256"),
    LIMITS(UNSIGNED, 16, "0", "65535", "-1", "65536"),
    LIMITS(UNSIGNED, 32, "0", "4294967295", "-1", "4294967296"),
    LIMITS(UNSIGNED, 64, "0", "18446744073709551615", "-1", "18446744073709551616"),
    SKIPS(SIGNED(8), "18446744073709551617", "", "Pint8"),
    READS(SIGNED(8), "+0000000000000000000000007", ".5", "7"),
    READS(UNSIGNED(8), "-0", "", "0"),
    FAILS(SIGNED(64), " 1", "expected an integer"),
    FAILS(SIGNED(64), "-", "expected an integer"),
    FAILS(SIGNED(64), "", "expected an integer"),
    EDITS(SIGNED(64), "007", "42", "042"),
    EDITS(SIGNED(64), "007", "-4", "-04"),
    EDITS(SIGNED(64), "007", "1234", "1234"),
    EDITS(SIGNED(64), "+7", "8", "+8"),
    EDITS(SIGNED(64), "100", "8", "8"),
    EDITS(SIGNED(64), "oops", "8", "8"),

    READS(HEX, "0xFf", "g", "255"),
    READS(HEX, "0", "xg", "0"),
    READS(HEX, "00ffffffffffffffff", "", "18446744073709551615"),
    SKIPS(HEX, "10000000000000000", " ", "out of range"),
    FAILS(HEX, "g", "hexadecimal"),
    WRITES(HEX, "3054", "bee"),
    EDITS(HEX, "0x00AB", "3054", "0x0BEE"),
    EDITS(HEX, "0Xa", "3054", "0Xbee"),
};

static const example reals[] = {
    READS(DOUBLE, "1.", "x", "1"),
    READS(DOUBLE, "-.5", "", "-0.5"),
    READS(DOUBLE, "+1.5D3", "", "1500"),
    READS(DOUBLE, "25e-1", ".", "2.5"),
    READS(DOUBLE, "3", "e+x", "3"),
    READS(DOUBLE, "-0", "", "-0.0"),
    READS(DOUBLE, "nAn", ",", "NaN"),
    READS(DOUBLE, "-INF", "", "-Infinity"),
    READS(DOUBLE, "+infinity", "", "Infinity"),
    READS(DOUBLE, "1.7976931348623158e308", "", "1.7976931348623157e308"),
    READS(DOUBLE, "2.4703282292062328e-324", "", "5e-324"),
    READS(DOUBLE, "1e-99999999999999999999999", "", "0"),
    READS(DOUBLE, "0e99999999999999999999999", "", "0"),
    READS(DOUBLE, "9007199254740993", "", "9007199254740992"),
    READS(DOUBLE, "9007199254740993.0000000000000000000001", "", "9007199254740994"),
    SKIPS(DOUBLE, "1.7976931348623159e308", " ", "Pfloat64"),
    SKIPS(DOUBLE, "-1e99999999999999999999999", "", "Pfloat64"),
    FAILS(DOUBLE, ".", "expected a number"),
    FAILS(DOUBLE, "e5", "expected a number"),
    FAILS(DOUBLE, "Nancy", "expected a number"),
    EDITS(DOUBLE, "1.500", "2", "2.000"),
    EDITS(DOUBLE, "+01.50", "2.125", "+02.125"),
    EDITS(DOUBLE, "01.50", "NaN", "NaN"),
    EDITS(DOUBLE, "1.50", "1e30", "1e30"),
    READS(FLOAT, "3.4028235e38", "", "3.4028235e38"),
    READS(FLOAT, "-inf", "", "-Infinity"),
    /* Rounded to a double first, this would be a tie, and go down to 1. */
    READS(FLOAT, "1.000000059604644776", "", "1.0000001"),
    SKIPS(FLOAT, "3.5e38", "", "Pfloat32"),

    READS(EXACT(2), "30.5", "e1", "30.50"),
    READS(EXACT(2), "-.1000", "", "-0.10"),
    READS(EXACT(0), "7.", "", "7"),
    READS(EXACT(-3), "3000", "", "3000"),
    READS(EXACT(40), "0.001", "", "0.0010000000000000000000000000000000000000"),
    READS(EXACT(2), "-999999999999999999999999999999999999.99", "", "-999999999999999999999999999999999999.99"),
    SKIPS(EXACT(2), "1000000000000000000000000000000000000", "", "38 digits"),
    SKIPS(EXACT(0), "340282366920938463463374607431768211457", "", "38 digits"),
    SKIPS(EXACT(2), "1.005", ",", "decimal places"),
    SKIPS(EXACT(-3), "3001", "", "decimal places"),
    FAILS(EXACT(2), "nan", "expected a number"),
    FAILS(EXACT(INT64_MAX), "1", "scale"),
    WRITES(EXACT(2), "7", "7.00"),
    REFUSES(EXACT(2), "0.001", "decimal places"),
    REFUSES(EXACT(38), "1", "too large"),
};

static const example columns[] = {
    READS(SIGNED_FW(8, 4), " -12", "3", "-12"),
    READS(SIGNED_FW(16, 4), "12  ", "", "12"),
    READS(SIGNED_FW(32, 5), "-9999", "9", "-9999"),
    READS(SIGNED_FW(64, 3), "\t1 ", "", "1"),
    READS(UNSIGNED_FW(8, 3), "007", "", "7"),
    READS(UNSIGNED_FW(16, 3), "200", " ", "200"),
    READS(UNSIGNED_FW(32, 1), "1", "2", "1"),
    READS(UNSIGNED_FW(64, 2), " 1", "2", "1"),
    READS(HEX_FW(2), "1f", "f", "31"),
    READS(FLOAT_FW(6), ".12345", "6", "0.12345"),
    READS(DOUBLE_FW(5), "12D10", "1", "120000000000"),
    READS(DOUBLE_FW(4), "-inf", "x", "-Infinity"),
    READS(EXACT_FW(2, 5), "12345", "6", "12345.00"),
    READS(EXACT_FW(2, 3), "-.5", "", "-0.50"),
    SKIPS(SIGNED_FW(8, 4), " 128", "0", "Pint8"),
    SKIPS(SIGNED_FW(32, 3), "1 2", "3", "more than a number"),
    SKIPS(SIGNED_FW(32, 3), "1é2", "3", "more than a number"),
    SKIPS(SIGNED_FW(32, 3), "   ", "3", "blank"),
    SKIPS(SIGNED_FW(32, 3), "abc", "3", "expected an integer"),
    FAILS(SIGNED_FW(32, 3), "1\n23", "line ends"),
    FAILS(SIGNED_FW(32, 3), "12\r\n", "line ends"),
    FAILS(SIGNED_FW(32, INT64_MAX), "12", "line ends"),
    FAILS(SIGNED_FW(32, -1), "12", "negative"),
    WRITES(SIGNED_FW(32, 4), "-5", "  -5"),
    EDITS(SIGNED_FW(32, 4), "12  ", "5", "5   "),
    EDITS(SIGNED_FW(32, 4), "0012", "-5", "-005"),
    EDITS(SIGNED_FW(32, 4), " +12", "1234", "1234"),
    EDITS(HEX_FW(4), "0x0A", "255", "0xFF"),
    EDITS(DOUBLE_FW(6), " 1.500", "100", "100.00"),
    REFUSES(SIGNED_FW(32, 4), "-1000", "too wide"),
    REFUSES(SIGNED_FW(32, -4), "1", "too wide"),
    REFUSES(DOUBLE_FW(4), "1.2345", "too wide"),
};

EXAMPLE_TEST(integers)
EXAMPLE_TEST(reals)
EXAMPLE_TEST(columns)

void add_number_tests(TCase *tests) {
    ADD_EXAMPLES(tests, integers);
    ADD_EXAMPLES(tests, reals);
    ADD_EXAMPLES(tests, columns);
}
