#include "accum/profile/key.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

pads_domain pads_domain_of(const pads_type *type) {
    switch (type->kind) {
    case PADS_BOOL:
    case PADS_CHAR:
    case PADS_DATATYPE:
        return (pads_domain){PADS_CODED_LABEL, 0};
    case PADS_INT:
    case PADS_UINT:
    case PADS_TIMESTAMP:
    case PADS_DATE:
    case PADS_LIST:
        return (pads_domain){PADS_CODED_INTEGER, 0};
    case PADS_DATETIME:
        return (pads_domain){PADS_CODED_INTEGER, PADS_NANOSECOND_SCALE};
    case PADS_DECIMAL:
        if (type->scale == PADS_ANY_SCALE)
            return (pads_domain){PADS_CODED_DECIMAL, 0};
        return (pads_domain){PADS_CODED_INTEGER, type->scale};
    case PADS_FLOAT:
        return (pads_domain){PADS_CODED_REAL, 0};
    case PADS_STRING:
    case PADS_BYTES:
        return (pads_domain){PADS_CODED_TEXT, 0};
    default:
        return (pads_domain){PADS_CODED_NOT, 0};
    }
}

pads_key pads_key_of_text(pads_string text) {
    if (text.length > PADS_SHORT_TEXT) {
        XXH128_hash_t hash = XXH3_128bits(text.data, text.length);
        return (pads_key){hash.low64, UINT64_C(1) << 63 | (uint64_t)text.length << 24 | hash.high64 >> 40};
    }
    char padded[sizeof(pads_key)] = {0};
    if (text.length)
        memcpy(padded, text.data, text.length);
    return pads_key_of_padded((pads_string){padded, text.length});
}

void pads_decimal_as_text(char text[PADS_DECIMAL_BYTES], pads_decimal decimal) {
    if (!decimal.units)
        decimal.scale = 0;
    for (; decimal.units && decimal.units % 10 == 0; decimal.scale--)
        decimal.units /= 10;
    pads_key_store(text, pads_key_of_int(decimal.units));
    uint64_t scale = pads_little_endian((uint32_t)decimal.scale);
    memcpy(text + sizeof(pads_key), &scale, sizeof decimal.scale);
}

static pads_decimal decimal_from_text(const char text[PADS_DECIMAL_BYTES]) {
    uint64_t scale = 0;
    memcpy(&scale, text + sizeof(pads_key), sizeof(int32_t));
    return (pads_decimal){pads_key_int(pads_key_load(text)), (int32_t)pads_little_endian(scale)};
}

pads_string pads_entry_text(const pads_entry *entry, char room[sizeof(pads_key)]) {
    if (pads_key_is_long(entry->key))
        return (pads_string){entry->text, entry->text ? pads_key_kept_length(entry->key) : 0};
    pads_key_store(room, entry->key);
    return (pads_string){room, pads_key_length(entry->key)};
}

pads_decimal pads_entry_measure(pads_domain domain, const pads_entry *entry) {
    if (domain.coding == PADS_CODED_DECIMAL)
        return decimal_from_text(entry->text);
    pads_int units =
        domain.coding == PADS_CODED_TEXT ? (pads_int)pads_key_length(entry->key) : pads_key_int(entry->key);
    return (pads_decimal){units, domain.scale};
}

int pads_entry_compare(pads_domain domain, const pads_entry *a, const pads_entry *b) {
    if (domain.coding == PADS_CODED_DECIMAL)
        return pads_decimal_compare(decimal_from_text(a->text), decimal_from_text(b->text));
    if (domain.coding == PADS_CODED_TEXT) {
        char rooms[2][sizeof(pads_key)];
        int order = pads_string_compare(pads_entry_text(a, rooms[0]), pads_entry_text(b, rooms[1]));
        if (order)
            return order;
    }
    return (pads_key_int(a->key) > pads_key_int(b->key)) - (pads_key_int(a->key) < pads_key_int(b->key));
}
