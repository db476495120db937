/* Binary IP addresses, whose values are their text. */
#include "base/bytes.h"
#include "base/scan.h"
#include "base/write.h"

#include <arpa/inet.h>
#include <pads/runtime/words.h>
#include <pads/text.h>

enum { IP4_SIZE = 4, IP6_SIZE = 16, IP6_GROUPS = 8 };

static unsigned group_at(const char *bytes, size_t index) {
    return (unsigned)pads_load_big_endian(bytes + 2 * index, 2);
}

static char *format_groups(char *to, const char *bytes, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        unsigned group = group_at(bytes, i);
        if (i > first)
            *to++ = ':';
        for (int shift = 12; shift >= 0; shift -= 4)
            if (group >> shift || shift == 0)
                *to++ = "0123456789abcdef"[group >> shift & 0xF];
    }
    return to;
}

/* The first of the longest runs of zero groups becomes "::", unless it is a single group. */
static char *format_ip6(char *to, const char *bytes) {
    size_t gap_end = 0, gap = 0;
    for (size_t i = 0, run = 0; i < IP6_GROUPS; i++) {
        run = group_at(bytes, i) ? 0 : run + 1;
        if (run > gap) {
            gap = run;
            gap_end = i + 1;
        }
    }
    if (gap < 2)
        return format_groups(to, bytes, 0, IP6_GROUPS);
    to = format_groups(to, bytes, 0, gap_end - gap);
    *to++ = ':';
    *to++ = ':';
    bool maps_ip4 = gap == 5 && gap_end == 5 && group_at(bytes, 5) == 0xFFFF;
    if (!maps_ip4)
        return format_groups(to, bytes, gap_end, IP6_GROUPS);
    to = format_groups(to, bytes, gap_end, gap_end + 1);
    *to++ = ':';
    return pads_format_ip4(to, bytes + IP6_SIZE - IP4_SIZE);
}

static const char *read_address(pads_input *in, const char *at, int size, pads_string *value) {
    const char *end = pads_take_bytes(in, at, size);
    if (!end)
        return NULL;
    size_t room = INET6_ADDRSTRLEN + PADS_FORMAT_ROOM;
    char *text = pads_input_allocate(in, room);
    if (!text)
        return pads_reject(in, at, "out of memory");
    *value = pads_string_between(text, size == IP4_SIZE ? pads_format_ip4(text, at) : format_ip6(text, at));
    pads_arena_trim(in->arena, text, room, value->length);
    return end;
}

static bool put_address(pads_output *out, int family, size_t size, const pads_string *value) {
    char text[INET6_ADDRSTRLEN] = "", bytes[IP6_SIZE];
    if (value->length && value->length < sizeof text)
        memcpy(text, value->data, value->length);
    if (strlen(text) != value->length || inet_pton(family, text, bytes) != 1)
        return false;
    pads_buffer_append(out->bytes, bytes, size);
    return true;
}

const char *pads_read_bip4(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    return read_address(in, at, IP4_SIZE, value);
}

static bool write_bip4(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)args, (void)was;
    return put_address(out, AF_INET, IP4_SIZE, value) || pads_refuse(out, "the string is not an IPv4 address");
}

const char *pads_read_bip6(pads_input *in, const char *at, const pads_arg *args, void *value) {
    (void)args;
    return read_address(in, at, IP6_SIZE, value);
}

static bool write_bip6(pads_output *out, const pads_arg *args, const void *value, pads_string was) {
    (void)args, (void)was;
    return put_address(out, AF_INET6, IP6_SIZE, value) || pads_refuse(out, "the string is not an IPv6 address");
}

PADS_DEFINE_BASE(bip4, write_bip4);
PADS_DEFINE_BASE(bip6, write_bip6);
