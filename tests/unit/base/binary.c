/* Binary numbers, addresses and bytes. */
#include "examples.h"

#include <arpa/inet.h>

enum { LITTLE, BIG };

#define SIGNED(bits, order) IN_BINARY(bint##bits, INT, int##bits##_t, NUMBER(order))
#define UNSIGNED(bits, order) IN_BINARY(buint##bits, UINT, uint##bits##_t, NUMBER(order))
#define WORD(name, count) IN_BINARY(name, UINT, uint64_t, NUMBER(count))
#define RAW(name, count) IN_BINARY(name, BYTES, pads_bytes, NUMBER(count))
#define ADDRESS(name) IN_BINARY(name, STRING, pads_string, NO_ARGS)

static const example binaries[] = {
    READS(SIGNED(8, BIG), "\x80", "\x01", "-128"),
    READS(SIGNED(16, BIG), "\xFF\xFE", "", "-2"),
    READS(SIGNED(32, LITTLE), "\0\0\0\x80", "", "-2147483648"),
    READS(SIGNED(64, BIG), "\x7F\xFF\xFF\xFF\xFF\xFF\xFF\xFF", "", "9223372036854775807"),
    READS(UNSIGNED(8, LITTLE), "\xFF", "", "255"),
    READS(UNSIGNED(16, LITTLE), "\x01\x02", "", "513"),
    READS(UNSIGNED(32, BIG), "\xA1\xB2\xC3\xD4", "", "2712847316"),
    READS(UNSIGNED(64, LITTLE), "\xFE\xFF\xFF\xFF\xFF\xFF\xFF\xFF", "", "18446744073709551614"),
    READS(IN_BINARY(bfloat32, FLOAT, float, NUMBER(BIG)), "\xBF\xC0\0\0", "", "-1.5"),
    READS(IN_BINARY(bfloat64, FLOAT, double, NUMBER(LITTLE)), "\x9A\x99\x99\x99\x99\x99\xB9\x3F", "", "0.1"),
    FAILS(UNSIGNED(32, BIG), "\1\2\3", "fewer are left"),
    FAILS(UNSIGNED(8, BIG), "", "expected a byte"),

    READS(WORD(bits, 16), "\x01\x02", "\x03", "258"),
    FAILS(WORD(bits, 9), "\x01", "fewer are left"),
    FAILS(WORD(bits, 65), "\x01", "0 to 64"),
    REFUSES(WORD(bits, 3), "8", "does not fit"),
    READS(WORD(varint, 0), "\xE5\x8E\x26", "\x01", "624485"),
    READS(WORD(varint, 0), "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x01", "", "18446744073709551615"),
    SKIPS(WORD(varint, 0), "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x02", "\x01", "out of range"),
    FAILS(WORD(varint, 0), "\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\0", "longer than"),
    FAILS(WORD(varint, 0), "\x80", "fewer are left"),
    EDITS(WORD(varint, 0), "\x81\x80\0", "2", "\x82\x80\0"),

    READS(ADDRESS(bip4), "\xC0\0\x02\xFF", "\x01", "192.0.2.255"),
    READS(ADDRESS(bip6), "\x20\x01\x0D\xB8\0\0\0\0\0\x01\0\0\0\0\0\x01", "", "2001:db8::1:0:0:1"),
    READS(ADDRESS(bip6), "\0\0\0\0\0\0\0\0\0\0\xFF\xFF\xC0\0\x02\x01", "", "::ffff:192.0.2.1"),
    READS(ADDRESS(bip6), "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "", "::"),
    FAILS(ADDRESS(bip4), "\1\2\3", "fewer are left"),
    REFUSES(ADDRESS(bip4), "::1", "IPv4"),
    REFUSES(ADDRESS(bip6), "", "IPv6"),

    READS(RAW(bytes, 3), "\0\n\xFF", "\x01", "000aff"),
    READS(RAW(bytes, 0), "", "\x01", ""),
    FAILS(RAW(bytes, INT64_MAX), "ab", "fewer are left"),
    FAILS(RAW(bytes, INT64_MIN), "ab", "negative"),
    REFUSES(RAW(bytes, 2), "00", "not as many"),
    READS(RAW(rest, 0), "a\nb", "", "610a62"),
};

EXAMPLE_TEST(binaries)

START_TEST(bits_run_across_bytes) {
    static const char bytes[] = "\xBF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xC5\x21";
    static const struct {
        int64_t count;
        uint64_t value;
    } fields[] = {{3, 5}, {64, UINT64_MAX - 1}, {0, 0}, {9, 0x52}, {4, 1}};
    pads_buffer written = {0};
    pads_output out = {.bytes = &written, .binary = true};
    pads_input in = {.end = bytes + sizeof bytes - 1, .binary = true};
    const char *at = bytes;
    for (size_t i = 0; i < COUNT(fields); i++) {
        pads_arg count = NUMBER(fields[i].count);
        uint64_t value = 0;
        at = pads_read_bits(&in, at, &count, &value);
        ck_assert_uint_eq(value, fields[i].value);
        ck_assert(pads_base_bits.write(&out, &count, &value, (pads_string){0}));
    }
    ck_assert(at == in.end && in.bit == 0 && out.bit == 0);
    ck_assert_str_eq(pads_buffer_c_string(&written), bytes);
    pads_buffer_release(&written);
    ck_assert(!pads_read_buint8(&in, at, &(pads_arg)NUMBER(BIG), &(uint8_t){0}) && in.truncated);
}
END_TEST

START_TEST(ip6_addresses_agree_with_inet_ntop) {
    pads_arena arena = {0};
    for (unsigned groups = 0; groups < 256; groups++) {
        char bytes[16] = {0}, expected[INET6_ADDRSTRLEN];
        for (unsigned i = 0; i < 8; i++)
            bytes[2 * i + i % 2] = (char)((groups >> i & 1) * (i * 13 + 1));
        inet_ntop(AF_INET6, bytes, expected, sizeof expected);
        pads_input in = {.end = bytes + sizeof bytes, .binary = true, .arena = &arena};
        pads_string text;
        ck_assert_msg(reads_whole(pads_read_ip, NULL, expected, &text), "%s", expected);
        ck_assert_ptr_nonnull(pads_read_bip6(&in, bytes, NULL, &text));
        bool deprecated_form = strchr(expected, '.') != NULL;
        ck_assert_msg(deprecated_form || pads_string_equal(text, pads_string_of(expected)), "%s", expected);
    }
    pads_arena_release(&arena);
}
END_TEST

void add_binary_tests(TCase *tests) {
    ADD_EXAMPLES(tests, binaries);
    tcase_add_test(tests, bits_run_across_bytes);
    tcase_add_test(tests, ip6_addresses_agree_with_inet_ntop);
}
