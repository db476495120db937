/* Seeded benchmark inputs: make_data FORMAT MEGABYTES [SEED] > FILE
 * Field widths and frequencies follow the public Sirius and web-log files. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static uint64_t state;

static uint64_t below(uint64_t bound) {
    uint64_t z = state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    return (z ^ z >> 31) % bound;
}

/* Small values are far more common than large ones. */
static unsigned skewed(unsigned bound) { return (unsigned)below(below(below(bound) + 1) + 1); }

static const char *calendar(const char *format, time_t when) {
    static char text[32];
    strftime(text, sizeof text, format, gmtime(&when));
    return text;
}

static long sirius(unsigned long row) {
    static const char *const streams[] = {"UNO", "DUO", "LOCAL", "LIDB", "CLOSE_ORDER"};
    static const char *const stems[] = {"", "", "EDTF_OS_", "IA0", "LOC_CRTE_"};
    long n = row ? 0 : printf("0|1005022800\n");
    unsigned long order = 9000000 + row / 2;
    n += printf("%lu|%lu|%u", order, order - skewed(3), 1 + skewed(3));
    unsigned long phone = below(4) ? 2000000000 + below(7999999999) : 0;
    for (int i = 0; i < 4; i++)
        n += below(50) ? printf("|%lu", phone) : printf("|");
    unsigned zip = (unsigned)below(10);
    n += zip < 6   ? printf("|")
         : zip < 9 ? printf("|%05u", (unsigned)below(100000))
                   : printf("|%05u-%04u", (unsigned)below(100000), (unsigned)below(10000));
    n += printf(below(3) ? "|no_ii%lu" : "|%lu", 100000 + row % 900000);
    n += printf("|EDTF_%u|%u|USER%u|%s", 1 + skewed(9), skewed(4), skewed(3000), streams[skewed(5)]);
    unsigned long when = 953874000 + below(50000000);
    for (unsigned events = 2 + (unsigned)below(12); events--; when += below(3) ? below(900000) : 0) {
        unsigned kind = skewed(400);
        n += printf("|%s%u|%lu", stems[kind % 5], 10 + kind / 5, when);
    }
    return n + printf("\n");
}

static long weblog(unsigned long row) {
    static const unsigned codes[] = {200, 200, 200, 304, 404, 206, 301, 500};
    static const char *const kinds[] = {"gif", "html", "css", "js", "png"};
    static const char *const agents[] = {
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0 Safari/537.36", "curl/8.5.0",
        "ExampleBot/2.1 (+http://bot.example/about)"};
    unsigned host = skewed(200000), page = skewed(20000), code = codes[skewed(8)];
    long n = printf("10.%u.%u.%u - - [%s +0000] ", host >> 16, host >> 8 & 255, host & 255,
                    calendar("%d/%b/%Y:%H:%M:%S", 1700000000 + (time_t)row / 20));
    n += printf("\"%s /section%u/page%u.%s HTTP/1.1\" %u ", below(20) ? "GET" : "POST", page % 40, page,
                kinds[page % 5], code);
    n += code == 304 ? printf("-") : printf("%u", 35 + page * 7919 % 250000);
    n += below(3) ? printf(" \"http://site.example/page%u.html\"", skewed(500)) : printf(" \"-\"");
    return n + printf(" \"%s\"\n", agents[skewed(4)]);
}

static long trips(unsigned long row) {
    static const char *const payments[] = {"card", "cash", "voucher", "dispute"};
    long n = row ? 0 : printf("id,started,passengers,distance,zone,payment,fare,note\n");
    n += printf("%lu,%s,%u,%u.%02u,%u,%s,%u.%02u,", row + 1,
                calendar("%Y-%m-%d %H:%M:%S", 1700000000 + (time_t)(row / 3 + below(600))), 1 + skewed(6), skewed(40),
                (unsigned)below(100), 1 + skewed(265), payments[skewed(4)], 3 + skewed(120), (unsigned)below(100));
    return n + printf(below(20) ? "route %u\n" : "\"gate %u, \"\"north\"\" side\"\n", skewed(5000));
}

static long put_big_endian(uint64_t value, int size) {
    for (int i = size; i-- > 0;)
        putchar((int)(value >> 8 * i & 0xFF));
    return size;
}

static long netflow(unsigned long row) {
    unsigned flows = below(4) ? 30 : 1 + (unsigned)below(30);
    long n = put_big_endian(5 << 16 | flows, 4);
    n += put_big_endian(row * 40, 4);
    n += put_big_endian(1700000000 + row / 25, 4);
    n += put_big_endian(below(1000000000), 4);
    n += put_big_endian(row * 26, 4);
    n += put_big_endian(0, 4);
    while (flows--) {
        unsigned packets = 1 + skewed(2000);
        n += put_big_endian(10 << 24 | skewed(70000), 4);
        n += put_big_endian(below(1ULL << 32), 4);
        n += put_big_endian(0xC0000201, 4);
        n += put_big_endian(skewed(8) << 16 | skewed(8), 4);
        n += put_big_endian(packets, 4);
        n += put_big_endian(packets * (40 + below(1400)), 4);
        n += put_big_endian(row * 40, 4);
        n += put_big_endian(row * 40 + skewed(60000), 4);
        n += put_big_endian(below(65536), 2);
        n += put_big_endian(skewed(1024), 2);
        n += put_big_endian(below(64) << 16 | (below(5) ? 6 : 17) << 8, 4);
        n += put_big_endian(below(1ULL << 32), 4);
        n += put_big_endian(24 << 8 | 16, 2);
        n += put_big_endian(0, 2);
    }
    return n;
}

/* In EBCDIC, with `zone` over the last digit. */
static long put_zoned(uint64_t value, int digits, int zone) {
    if (digits > 1)
        put_zoned(value / 10, digits - 1, 0xF0);
    putchar(zone | (int)(value % 10));
    return digits;
}

/* Letters from A to I, then blanks. */
static long put_letters(unsigned count, unsigned width) {
    for (unsigned i = 0; i < width; i++)
        putchar(i < count ? 0xC1 + (int)below(9) : 0x40);
    return width;
}

static long ledger(unsigned long row) {
    long n = put_zoned(4000000000 + below(5000000), 10, 0xF0);
    n += put_zoned(20300101 + row % 28, 8, 0xF0);
    n += put_letters(6 + (unsigned)below(18), 24);
    n += put_letters(3, 3);
    n += put_big_endian(skewed(900), 2);
    n += put_zoned(skewed(900000000), 9, below(3) ? 0xC0 : 0xD0);
    for (int i = 0; i < 4; i++) {
        uint64_t packed = below(5) ? 0xC : 0xD;
        for (uint64_t value = skewed(2000000000), shift = 4; value; value /= 10, shift += 4)
            packed |= value % 10 << shift;
        n += put_big_endian(packed, 6);
    }
    return n;
}

static long clade(unsigned leaves) {
    long n = 0;
    if (leaves == 1) {
        n += printf("Taxon_%u", (unsigned)below(100000));
    } else {
        unsigned left = 1 + (unsigned)below(leaves - 1);
        n += printf("(");
        n += clade(left);
        n += printf(",");
        n += clade(leaves - left);
        n += printf(")");
    }
    return n + printf(":0.%06u", skewed(1000000));
}

static long newick(unsigned long row) {
    (void)row;
    long n = clade(8 + (unsigned)below(120));
    return n + printf(";\n");
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        long (*row)(unsigned long);
    } formats[] = {{"sirius", sirius},   {"weblog", weblog}, {"trips", trips},
                   {"netflow", netflow}, {"ledger", ledger}, {"newick", newick}};
    long (*row)(unsigned long) = NULL;
    for (size_t i = 0; argc >= 3 && i < sizeof formats / sizeof *formats; i++)
        row = strcmp(argv[1], formats[i].name) == 0 ? formats[i].row : row;
    if (!row)
        return fputs("usage: make_data sirius|weblog|trips|netflow|ledger|newick MEGABYTES [SEED]\n", stderr), 2;
    state = argc > 3 ? strtoull(argv[3], NULL, 10) : 1;
    long left = atol(argv[2]) * 1000000;
    for (unsigned long i = 0; left > 0; i++)
        left -= row(i);
    return fflush(stdout) ? 1 : 0;
}
