#include "generate/draw.h"

#include <inttypes.h>

#define DIGITS "0123456789"

/* The times from 2000 to 2030. */
enum { EARLIEST = 946684800, LATEST = 1893456000 };
enum { MOST_DIGITS = 19, USUAL_DIGITS = 6 };

pads_int pads_real_round(pads_real number) {
    const pads_real bound = 1e38L, whole = 0x1p63L;
    if (!(number > -bound && number < bound))
        return number > 0 ? (pads_int)bound : -(pads_int)bound;
    if (number <= -whole || number >= whole)
        return (pads_int)number;
    return (pads_int)(number < 0 ? number - 0.5L : number + 0.5L);
}

static uint64_t power_of_ten(uint64_t exponent) {
    return (uint64_t)pads_real_shift(1, (int)(exponent < MOST_DIGITS ? exponent : MOST_DIGITS));
}

static uint64_t draw_units(pads_generator *generator, const pads_plan *plan, const pads_arg *args, unsigned refused) {
    const pads_type *type = plan->rule->type;
    pads_random *random = &generator->random;
    if (plan->length_to_draw > 1)
        return pads_random_between(random, power_of_ten(plan->length_to_draw - 2),
                                   power_of_ten(plan->length_to_draw - 1) - 1);
    uint64_t most = power_of_ten(USUAL_DIGITS + (pads_usual_scale(type) > 2 ? (uint64_t)type->scale - 2 : 0));
    if (plan->rule->base == &pads_base_bits)
        most = args[0].number > 0 && args[0].number <= 64 ? UINT64_MAX >> (64 - args[0].number) : 0;
    else if (type->size < sizeof(uint32_t))
        most = (UINT64_C(1) << 8 * type->size) - 1;
    most = most >> refused ? most >> refused : 1;
    if (pads_one_in(random, most < 16 ? most + 1 : 24))
        return 0;
    return 1 + (pads_one_in(random, 3) ? pads_random_below(random, most) : pads_random_magnitude(random, most - 1));
}

pads_real pads_draw_number(pads_generator *generator, const pads_plan *plan, const pads_arg *args, unsigned refused) {
    const pads_type *type = plan->rule->type;
    pads_random *random = &generator->random;
    if (type->kind == PADS_CHAR)
        return pads_random_of(random, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" DIGITS "#*+-./");
    if (pads_type_is_time(type) && !plan->length_to_draw)
        return (pads_real)(pads_random_between(random, EARLIEST, LATEST) >> 2 * (refused < 16 ? refused : 16));
    pads_real units = (pads_real)draw_units(generator, plan, args, refused);
    bool is_negative = type->kind != PADS_UINT && !plan->length_to_draw && units > 0 && pads_one_in(random, 16);
    return pads_real_shift(is_negative ? -units : units, -pads_usual_scale(type));
}

static void put_any(pads_random *random, const char *alphabet, size_t count, pads_buffer *out) {
    for (; count > 0; count--)
        pads_buffer_put_byte(out, pads_random_of(random, alphabet));
}

/* Something that can be pronounced. */
static void put_word(pads_random *random, size_t length, pads_buffer *out) {
    for (size_t i = pads_one_in(random, 4), end = i + length; i < end; i++)
        put_any(random, i % 2 ? "aaeeiiou" : "bcddfghkllmmnnprrssttvz", 1, out);
}

/* Words with `gaps` between them, or now and then digits. It neither starts nor ends with a gap. */
static void put_phrase(pads_random *random, size_t length, const char *gaps, pads_buffer *out) {
    if (pads_one_in(random, 10)) {
        put_any(random, DIGITS, length, out);
        return;
    }
    while (length > 10) {
        size_t word = pads_random_between(random, 2, 8);
        put_word(random, word, out);
        put_any(random, gaps, 1, out);
        length -= word + 1;
    }
    put_word(random, length, out);
}

/* These come from the ranges and names that are set aside for documentation. */
static void put_ip4(pads_random *random, pads_buffer *out) {
    static const char *const networks[] = {"192.0.2", "198.51.100", "203.0.113"};
    pads_buffer_put(out, networks[pads_random_below(random, 3)]);
    pads_buffer_printf(out, ".%" PRIu64, pads_random_between(random, 1, 254));
}

static void put_ip6(pads_random *random, pads_buffer *out) {
    pads_buffer_printf(out, "2001:db8:%" PRIx64, pads_random_between(random, 1, UINT16_MAX));
    pads_buffer_printf(out, "::%" PRIx64, pads_random_between(random, 1, UINT16_MAX));
}

static void put_ip(pads_random *random, pads_buffer *out) { (pads_one_in(random, 8) ? put_ip6 : put_ip4)(random, out); }

static void put_host(pads_random *random, pads_buffer *out) {
    static const char *const domains[] = {".example.com", ".example.net", ".example.org"};
    put_word(random, pads_random_between(random, 3, 8), out);
    pads_buffer_put(out, domains[pads_random_below(random, 3)]);
}

static void put_zip(pads_random *random, pads_buffer *out) {
    put_any(random, DIGITS, 5, out);
    if (pads_one_in(random, 8)) {
        pads_buffer_put_byte(out, '-');
        put_any(random, DIGITS, 4, out);
    }
}

static void put_phone(pads_random *random, pads_buffer *out) {
    pads_buffer_printf(out, "%" PRIu64 "55501", pads_random_between(random, 201, 989));
    put_any(random, DIGITS, 2, out);
}

static bool put_name(pads_random *random, const pads_base *base, pads_buffer *out) {
    static const struct {
        const pads_base *base;
        void (*put)(pads_random *random, pads_buffer *out);
    } names[] = {{&pads_base_ip, put_ip},     {&pads_base_bip4, put_ip4}, {&pads_base_bip6, put_ip6},
                 {&pads_base_host, put_host}, {&pads_base_zip, put_zip},  {&pads_base_phone, put_phone}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i].base == base) {
            names[i].put(random, out);
            return true;
        }
    return false;
}

/* A match of a given length is found by chance, which takes longer the longer it is. */
static void put_match(pads_generator *generator, const pads_plan *plan, const pads_regex *regex, pads_buffer *out) {
    enum { USUAL_STRETCH = 8, LONGEST_SOUGHT = 256 };
    size_t length = plan->length_to_draw - 1;
    bool is_sought = length <= LONGEST_SOUGHT;
    for (size_t tries = is_sought ? 4 * length + 16 : 1; tries > 0; tries--) {
        out->length = 0;
        pads_draw_match(&generator->random, regex->tree, is_sought ? length : USUAL_STRETCH, generator->out.binary,
                        out);
        generator->steps_left -= generator->steps_left < out->length ? generator->steps_left : out->length;
        if (out->length == length)
            return;
    }
}

static size_t draw_length(pads_random *random, const pads_plan *plan, const pads_arg *args, unsigned refused) {
    const pads_base *base = plan->rule->base;
    bool has_width = base == &pads_base_string_fw || base == &pads_base_ebcdic || base == &pads_base_ascii;
    size_t width = (has_width || base == &pads_base_bytes) && args[0].number > 0 ? (size_t)args[0].number : 0;
    if (base == &pads_base_bytes)
        return width < PADS_DEFAULT_MAX_RECORD ? width : 0;
    if (plan->length_to_draw)
        return plan->length_to_draw - 1;
    if (pads_one_in(random, 24))
        return 0;
    size_t length = pads_random_between(random, 3, refused || !pads_one_in(random, 4) ? 10 : 32) >> refused / 8;
    return has_width && length > width ? width : length;
}

/* A string in the place of a Ptry is usually the one that was found there. */
pads_string pads_draw_text(pads_generator *generator, const pads_plan *plan, const pads_arg *args, unsigned refused) {
    const pads_base *base = plan->rule->base;
    pads_random *random = &generator->random;
    pads_buffer *out = &generator->draft;
    out->length = 0;
    const pads_plan *lookahead = generator->lookahead;
    if (lookahead && !lookahead->is_open && lookahead->begin == plan->begin && !refused && !plan->length_to_draw &&
        !pads_one_in(random, 16))
        return lookahead->text;
    if (base == &pads_base_string_me || base == &pads_base_text_me) {
        put_match(generator, plan, args[0].regex, out);
    } else if (plan->rule->type->kind == PADS_BYTES && generator->out.binary) {
        for (size_t count = draw_length(random, plan, args, refused); count > 0; count--)
            pads_buffer_put_byte(out, (char)pads_random_bits(random));
    } else if (!put_name(random, base, out)) {
        bool is_quoted = base == &pads_base_quoted || base == &pads_base_cell;
        const char *gaps = refused % 2 ? "_" : is_quoted ? "      ,\"" : " ";
        put_phrase(random, draw_length(random, plan, args, refused), gaps, out);
    }
    return pads_generator_keep(generator, &generator->plans, pads_buffer_string(out));
}

pads_string pads_draw_filler(pads_generator *generator) {
    pads_buffer *out = &generator->draft;
    out->length = 0;
    while (pads_one_in(&generator->random, 2)) {
        put_word(&generator->random, pads_random_between(&generator->random, 2, 8), out);
        pads_buffer_put_byte(out, ' ');
    }
    return pads_generator_keep(generator, &generator->plans, pads_buffer_string(out));
}
