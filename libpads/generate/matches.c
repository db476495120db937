/* Text that a regex matches. */
#include "generate/draw.h"

#include <pads/runtime/regex.h>

#define EACH_PART(part, node)                                                                                          \
    for (const pads_regex_node *part = (node) + 1; part < (node) + (node)->size; part += part->size)

static const pads_regex_node *any_part(pads_random *random, const pads_regex_node *node) {
    const pads_regex_node *chosen = NULL;
    uint64_t seen = 0;
    EACH_PART (part, node)
        chosen = pads_one_in(random, ++seen) ? part : chosen;
    return chosen;
}

/* Lists the members of a set from `first` to `last`. */
static size_t list_members(const pads_regex_node *set, char first, char last, char *members) {
    size_t count = 0;
    for (char unit = first; unit <= last; unit++)
        EACH_PART (range, set)
            if (range->least <= unit && unit <= range->most) {
                members[count++] = unit;
                break;
            }
    return count;
}

/* A set that holds nearly everything gives letters, and any other its printable members if it has some. The units
 * that are no characters give nothing, so that line ends are LF. */
static void draw_member(pads_random *random, const pads_regex_node *set, bool binary, pads_buffer *out) {
    enum { NEARLY_ALL = 80, WIDEST_DRAW = 255, LAST_SURROGATE = 0xDFFF };
    char members[INT8_MAX];
    size_t count = list_members(set, ' ', '~', members);
    if (count > NEARLY_ALL)
        count = list_members(set, 'a', 'z', members);
    if (count > 0) {
        pads_buffer_put_byte(out, members[pads_random_below(random, count)]);
    } else if (set->size > 1) {
        const pads_regex_node *range = any_part(random, set);
        int32_t most = range->most - range->least > WIDEST_DRAW ? range->least + WIDEST_DRAW : range->most;
        pads_char unit = (pads_char)pads_random_between(random, (uint64_t)range->least, (uint64_t)most);
        if (unit >= PADS_UNIT_END && unit <= LAST_SURROGATE)
            return;
        char bytes[PADS_FORMAT_ROOM] = {(char)unit};
        pads_buffer_put_string(out, pads_string_between(bytes, binary ? bytes + 1 : pads_format_char(bytes, unit)));
    }
}

static void draw_repeat(pads_random *random, const pads_regex_node *node, uint64_t stretch, bool binary,
                        pads_buffer *out) {
    uint64_t room = node->most < 0 ? stretch : (uint64_t)(node->most - node->least);
    uint64_t count = (uint64_t)node->least + pads_random_between(random, 0, room < stretch ? room : stretch);
    for (; count > 0 && out->length < PADS_LONGEST_PLAN; count--)
        pads_draw_match(random, node + 1, node->most == 1 ? stretch : (stretch + 1) / 2, binary, out);
}

void pads_draw_match(pads_random *random, const pads_regex_node *node, uint64_t stretch, bool binary,
                     pads_buffer *out) {
    if (node->kind == PADS_REGEX_SET) {
        draw_member(random, node, binary, out);
    } else if (node->kind == PADS_REGEX_REPEAT) {
        draw_repeat(random, node, stretch, binary, out);
    } else if (node->kind == PADS_REGEX_CHOICE) {
        pads_draw_match(random, any_part(random, node), stretch, binary, out);
    } else {
        EACH_PART (part, node)
            pads_draw_match(random, part, stretch, binary, out);
    }
}
