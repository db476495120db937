/* Dates and times. */
#include "examples.h"

#include "base/time_format.h"
#include "base/time_read.h"

#include <pads/runtime/plain_time.h>
#include <time.h>

#define TIME(format) IN_TEXT(datetime, DATETIME, pads_time, TEXT(format))
#define DATE(format) IN_TEXT(date, DATE, pads_time, TEXT(format))
#define WEBLOG TIME("%d/%b/%Y:%H:%M:%S %z")
#define ISO TIME("%FT%T%z")

static const example times[] = {
    READS(WEBLOG, "28/Feb/2031:23:40:00 -0500", "]", "2031-03-01T04:40:00Z"),
    READS(ISO, "2031-02-28T18:40:00.25+05:30", "", "2031-02-28T13:10:00.25Z"),
    READS(ISO, "2031-02-28T18:40:00+01", ":x", "2031-02-28T17:40:00Z"),
    READS(ISO, "0000-01-01T00:00:00.1234567899Z", "", "0000-01-01T00:00:00.123456789Z"),
    READS(ISO, "2016-12-31T23:59:60Z", "", "2017-01-01T00:00:00Z"),
    READS(TIME("%T"), "01:02:03", ",5", "1970-01-01T01:02:03Z"),
    READS(TIME("%T"), "01:02:03", ". Then", "1970-01-01T01:02:03Z"),
    READS(TIME("%T,%f"), "01:02:03,045", "", "1970-01-01T01:02:03.045Z"),
    READS(TIME("%T.%3f"), "01:02:03.045", "6", "1970-01-01T01:02:03.045Z"),
    READS(TIME("%S.%M"), "03.02", "", "1970-01-01T00:02:03Z"),
    READS(TIME("%b %e %T"), "Feb 29 00:00:01", "", "1972-02-29T00:00:01Z"),
    READS(TIME("%b %e %R"), "oct  1 9:05", "", "1970-10-01T09:05:00Z"),
    READS(TIME("%a, %d %h %Y %r %Z"), "Friday, 28 FEBRUARY 2031 12:01:02 am GMT", "", "2031-02-28T00:01:02Z"),
    READS(TIME("%l%P%t%%"), " 1pm\t %", "", "1970-01-01T13:00:00Z"),
    READS(TIME("%s"), "-1.25", "", "1969-12-31T23:59:58.75Z"),
    READS(TIME("%s"), "253402300800", "", "+10000-01-01T00:00:00Z"),
    READS(DATE("%D"), "1/2/68", "", "2068-01-02"),
    READS(DATE("%D"), "01/02/69", "", "1969-01-02"),
    READS(DATE("%C%y%j"), "2032366", "", "2032-12-31"),
    READS(DATE("%Y%m%d"), "20000229", "1", "2000-02-29"),
    READS(DATE("%F%z"), "2031-03-01+02:00", "", "2031-03-01"),
    READS(DATE("%F %R%z"), "2031-03-01 01:00+02:00", "", "2031-02-28"),
    SKIPS(DATE("%F"), "2031-02-31", ",", "does not exist"),
    SKIPS(DATE("%F"), "1900-02-29", "", "does not exist"),
    SKIPS(DATE("%Y %j"), "2031 366", "", "does not exist"),
    SKIPS(DATE("%F %j"), "2031-01-02 003", "", "does not exist"),
    SKIPS(DATE("%F"), "2031-13-01", ",", "the month"),
    SKIPS(DATE("%F"), "2031-01-00", ",", "the day"),
    SKIPS(TIME("%T"), "24:00:00", "", "the hour"),
    SKIPS(ISO, "2031-02-28T18:40:00+2400", "", "the offset"),
    SKIPS(TIME("%s"), "9999999999999999999", "", "18 digits"),
    FAILS(DATE("%F"), "31-03-01", "expected a time"),
    FAILS(DATE("%Y%m%d"), "2031031", "expected a time"),
    FAILS(TIME("%T"), "12:30:4", "expected a time"),
    FAILS(TIME("%R%n%F"), "12:30\n2031-03-01", "expected a time"),
    FAILS(TIME("%R %Z"), "12:30 EST", "expected a time"),
    FAILS(ISO, "2031-02-28T18:40:00+053", "expected a time"),
    FAILS(DATE("%Q"), "1", "unknown directive"),
    FAILS(DATE(""), "1", "empty"),

    WRITES(WEBLOG, "2031-02-28T18:40:00-05:00", "28/Feb/2031:18:40:00 -0500"),
    WRITES(TIME("%F %T"), "2031-02-28T18:40:00-05:00", "2031-02-28 23:40:00"),
    WRITES(TIME("%-d %^b %Y %_H:%M%:z"), "2031-02-03T04:05:00Z", "3 FEB 2031  4:05+00:00"),
    WRITES(TIME("%T.%f"), "1970-01-01T00:00:00.5Z", "00:00:00.500000"),
    EDITS(WEBLOG, "01/Jan/2000:00:00:00 +0200", "2031-02-28T23:00:00Z", "01/Mar/2031:01:00:00 +0200"),
    EDITS(ISO, "2000-01-01T00:00:00.000Z", "2031-02-28T23:00:00.5Z", "2031-02-28T23:00:00.500Z"),
    EDITS(ISO, "2000-01-01T00:00:00+01", "2031-02-28T23:00:00+05:30", "2031-02-28T23:00:00+05:30"),
    EDITS(DATE("%m/%d/%Y"), "1/2/2000", "2031-03-04", "3/4/2031"),
    EDITS(DATE("%b %e"), "Oct  1", "1970-10-02", "Oct  2"),
    REFUSES(DATE("%D"), "1968-01-01", "cannot hold"),
    REFUSES(DATE("%F"), "-0001-01-01", "cannot hold"),
    REFUSES(TIME("%F %R"), "2031-02-28T18:40:01Z", "cannot hold"),
    REFUSES(TIME("%T.%3f"), "1970-01-01T00:00:00.0005Z", "cannot hold"),
};

EXAMPLE_TEST(times)

START_TEST(malformed_formats_are_named) {
    static const char *const bad[] = {"", "%", "%-", "%Q", "%:d", "%-F", "%0f", "%F\n", "%é"};
    for (size_t i = 0; i < COUNT(bad); i++)
        ck_assert_msg(pads_time_format_problem(pads_string_of(bad[i])), "%s", bad[i]);
    ck_assert_ptr_null(pads_time_format_problem(pads_string_of("%Y年%-m月 %c %:z %6f")));
}
END_TEST

static int below(uint64_t *seed, unsigned bound) { return (int)(next_random(seed) % bound); }

static struct tm random_time(uint64_t *seed) {
    struct tm parts = {0};
    parts.tm_year = 1000 + below(seed, 9000) - 1900;
    parts.tm_mon = below(seed, 12);
    parts.tm_mday = 1 + below(seed, 31);
    parts.tm_hour = below(seed, 24);
    parts.tm_min = below(seed, 60);
    parts.tm_sec = below(seed, 60);
    return parts;
}

/* timegm moves a day that does not exist into the next month. */
START_TEST(a_million_times_agree_with_timegm) {
    uint64_t seed = 1;
    const pads_arg format = TEXT("%Y-%m-%dT%H:%M:%SZ");
    for (int i = 0; i < 1000000; i++) {
        struct tm parts = random_time(&seed), moved = parts;
        char text[PADS_FORMAT_ROOM], shown[PADS_FORMAT_ROOM];
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts);
        time_t seconds = timegm(&moved);
        pads_time time;
        bool exists = reads_whole(pads_read_datetime, &format, text, &time);
        REQUIRE(exists == (moved.tm_mday == parts.tm_mday), "%s", text);
        if (!exists)
            continue;
        *pads_format_datetime(shown, time) = '\0';
        REQUIRE(time.seconds == seconds && strcmp(shown, text) == 0, "%s is read as %s", text, shown);
    }
}
END_TEST

#define EVERY_DIRECTIVE "%a|%A|%b|%B|%C|%d|%D|%e|%F|%h|%H|%I|%j|%k|%l|%m|%M|%p|%r|%R|%S|%T|%u|%w|%X|%Y|%z|%%"

START_TEST(times_are_written_as_strftime_writes_them) {
    uint64_t seed = 2;
    const pads_arg format = TEXT(EVERY_DIRECTIVE);
    pads_buffer written = {0};
    pads_output out = {.bytes = &written};
    for (int i = 0; i < 20000; i++, written.length = 0) {
        struct tm parts = random_time(&seed);
        pads_time time = {.seconds = timegm(&parts)};
        char expected[256];
        strftime(expected, sizeof expected, format.text.data, &parts);
        REQUIRE(pads_base_datetime.write(&out, &format, &time, (pads_string){0}), "%s is refused", expected);
        REQUIRE(strcmp(pads_buffer_c_string(&written), expected) == 0, "%s is written %s", expected, written.data);
    }
    pads_buffer_release(&written);
}
END_TEST

static const pads_arg constant_format = TEXT("%d/%b/%Y %T %z");

static const char *read_constant_format(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    const char *end = pads_read_constant_time(at, constant_format.text, value);
    return end && end <= in->end ? end : pads_read_datetime(in, at, &constant_format, value);
}

/* Damages a sample, and requires the same of the short cut as of the general reader. */
static void check_short_cut(pads_read_function *read, const pads_arg *format, const char *sample, uint64_t *seed) {
    static const char bytes[] = "0123456789 +-:.ZMayc\n";
    char text[2 * PADS_PLAIN_REACH] = "";
    size_t length = strlen(sample);
    memcpy(text, sample, length + 1);
    for (int count = below(seed, 3); count > 0; count--)
        text[below(seed, length)] = bytes[below(seed, sizeof bytes)];
    pads_input in = {.end = below(seed, 2) ? text + length - below(seed, 3) : text + sizeof text};
    pads_time quick = {0}, general = {0};
    pads_time_style style;
    const char *end = read(&in, text, format, &quick);
    REQUIRE(end == pads_read_styled_time(&in, text, format->text, &general, &style) &&
                (!end || memcmp(&quick, &general, sizeof quick) == 0),
            "%s", text);
}

START_TEST(the_short_cut_agrees_with_the_general_reader) {
    static const struct {
        pads_arg format;
        const char *sample;
    } samples[] = {
        {TEXT("%d/%b/%Y:%H:%M:%S %z"), "29/Mar/2032:23:40:50 -0530]"},
        {TEXT("%FT%T%z"), "2032-02-29T23:40:50+05:30 "},
        {TEXT("%Y%m%d %T "), "20310131 00:00:00 12"},
        {TEXT("%b %e %T%z"), "Feb  9 23:40:50.12345678Z "},
        {TEXT("%b %e%H"), "Mar 3112"},
        {TEXT("%S.%d"), "01.02.03"},
        {TEXT("%d %b"), "28 FEBru"},
        {TEXT("%R%"), "12:30%"},
    };
    uint64_t seed = 3;
    for (size_t i = 0; i < 300000; i++)
        check_short_cut(pads_read_datetime, &samples[i % COUNT(samples)].format, samples[i % COUNT(samples)].sample,
                        &seed);
    for (size_t i = 0; i < 60000; i++)
        check_short_cut(read_constant_format, &constant_format, "29/Mar/2032 23:40:50 -0530]", &seed);
}
END_TEST

void add_time_tests(TCase *tests) {
    tcase_add_test(tests, the_short_cut_agrees_with_the_general_reader);
    ADD_EXAMPLES(tests, times);
    tcase_add_test(tests, malformed_formats_are_named);
    tcase_add_test(tests, a_million_times_agree_with_timegm);
    tcase_add_test(tests, times_are_written_as_strftime_writes_them);
}
