/* Addresses, host names, ZIP codes and phone numbers: strings of a known shape. */
#include "base/scan.h"
#include "base/write.h"

enum { IP6_GROUPS = 8, MAX_LABEL = 63, MAX_HOST = 253, MAX_PHONE_DIGITS = 15 };

/* The end of four numbers with dots between them, or NULL. */
static const char *match_ip4(pads_input *in, const char *at, bool *in_range) {
    bool valid = true;
    for (int part = 0; part < 4; part++) {
        if (part > 0 && pads_peek(in, at) != '.')
            return NULL;
        const char *digits = at + (part > 0);
        uint64_t number = 0;
        at = pads_gather_digits(in, digits, &number);
        if (at == digits)
            return NULL;
        valid &= at - digits <= 3 && number <= UINT8_MAX;
    }
    *in_range = valid;
    return at;
}

static bool at_hex_digit(pads_input *in, const char *at) { return pads_hex_value(pads_peek(in, at)) >= 0; }

static bool at_gap(pads_input *in, const char *at) { return pads_peek(in, at) == ':' && pads_peek(in, at + 1) == ':'; }

/* Passes at most `room` groups with colons between them, the last two of which may be an IPv4 address.
 * NULL if a group is too long. */
static const char *match_groups(pads_input *in, const char *at, int *room, bool *in_range) {
    for (const char *group = at; *room > 0 && at_hex_digit(in, group); group = at + 1) {
        const char *ip4_end = *room >= 2 ? match_ip4(in, group, in_range) : NULL;
        *room -= ip4_end ? 2 : 1;
        if (ip4_end)
            return at_gap(in, ip4_end) && *room > 0 ? NULL : ip4_end;
        for (at = group; at_hex_digit(in, at);)
            at++;
        if (at - group > 4)
            return NULL;
        if (pads_peek(in, at) != ':')
            break;
    }
    return at;
}

/* The forms of RFC 4291, section 2.2. The gap, "::", stands for at least one group. */
static const char *match_ip6(pads_input *in, const char *at, bool *in_range) {
    int room = IP6_GROUPS;
    at = match_groups(in, at, &room, in_range);
    if (!at || room == 0)
        return at;
    room--;
    return at_gap(in, at) ? match_groups(in, at + 2, &room, in_range) : NULL;
}

const char *pads_read_ip(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    bool in_range = true;
    const char *end = match_ip4(in, at, &in_range);
    end = end ? end : match_ip6(in, at, &in_range);
    if (!end)
        return pads_reject(in, at, "expected an IP address, found {found}");
    if (!in_range)
        return pads_reject_span(in, at, end, "{text} is not an IP address: a part is out of range (0 to 255)");
    return pads_take_string(at, end, value);
}

/* Real names have underscores, though RFC 1123 has none. */
static bool is_label_byte(int byte) { return pads_is_letter(byte) || pads_is_digit(byte) || byte == '_'; }

/* A label has hyphens only inside it. */
static const char *skip_label(pads_input *in, const char *at) {
    const char *end = at;
    for (int byte; is_label_byte(byte = pads_peek(in, at)) || byte == '-'; at++)
        end = byte == '-' ? end : at + 1;
    return end;
}

const char *pads_read_host(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    const char *end = at;
    bool too_long = false;
    for (const char *label = at; is_label_byte(pads_peek(in, label)); label = end + 1) {
        end = skip_label(in, label);
        too_long |= end - label > MAX_LABEL || end - at > MAX_HOST;
        if (pads_peek(in, end) != '.')
            break;
    }
    if (end == at)
        return pads_reject(in, at, "expected a host name, found {found}");
    if (too_long)
        return pads_reject_span(in, at, end, "{text} is too long for a host name (253 characters, 63 in a label)");
    return pads_take_string(at, end, value);
}

const char *pads_read_zip(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    const char *end = pads_skip_digits(in, at);
    if (end == at)
        return pads_reject(in, at, "expected a ZIP code, found {found}");
    if (end - at != 5 && end - at != 9)
        return pads_reject_span(in, at, end, "{text} is not a ZIP code (5 digits, or 5+4)");
    if (end - at == 5 && pads_peek(in, end) == '-' && pads_skip_digits(in, end + 1) - (end + 1) == 4)
        end += 5;
    return pads_take_string(at, end, value);
}

const char *pads_read_phone(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    const char *digits = at + (pads_peek(in, at) == '+');
    const char *end = pads_skip_digits(in, digits);
    if (end == digits)
        return pads_reject(in, at, "expected a phone number, found {found}");
    if (end - digits > MAX_PHONE_DIGITS)
        return pads_reject_span(in, at, end, "{text} is too long for a phone number (15 digits)");
    return pads_take_string(at, end, value);
}

#define DEFINE_NAME(name, refusal)                                                                                     \
    static bool write_##name(pads_output *out, const pads_arg *args, const void *value, pads_string was) {             \
        (void)was;                                                                                                     \
        return pads_write_verbatim(out, pads_read_##name, args, value, (pads_string){0}, refusal);                     \
    }                                                                                                                  \
    PADS_DEFINE_BASE(name, write_##name)

DEFINE_NAME(ip, "the string is not an IP address");
DEFINE_NAME(host, "the string is not a host name");
DEFINE_NAME(zip, "the string is not a ZIP code");
DEFINE_NAME(phone, "the string is not a phone number");
