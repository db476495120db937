#include "accum/profile/saved.h"

#include <pads/text.h>
#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

static const char mark[PADS_SAVED_MARK_SIZE] = {'\x89', 'P', 'A', 'D', 'S', 'A', 'C', '\n'};

enum {
    CHECKSUM_SIZE = 8,
    HIGHEST_LEVEL = 56,
    WIDEST_SCALE = 1 << 24, /* a sum is written out with that many digits */
};

bool pads_profile_is_saved(pads_bytes start) {
    return start.length >= sizeof mark && memcmp(start.data, mark, sizeof mark) == 0;
}

/* These words are part of the format. */
static const char *const kind_names[] = {
    [PADS_UNIT] = "unit",           [PADS_BOOL] = "bool",     [PADS_CHAR] = "char",
    [PADS_INT] = "integer",         [PADS_UINT] = "integer",  [PADS_FLOAT] = "float",
    [PADS_DECIMAL] = "decimal",     [PADS_STRING] = "string", [PADS_BYTES] = "bytes",
    [PADS_TIMESTAMP] = "timestamp", [PADS_DATE] = "date",     [PADS_DATETIME] = "datetime",
    [PADS_RECORD] = "record",       [PADS_TUPLE] = "tuple",   [PADS_DATATYPE] = "datatype",
    [PADS_OPTION] = "option",       [PADS_LIST] = "list",
};

/* All that a field's statistics mean, as one line of ASCII. The names of types are no part of it. */
static void put_shape(pads_buffer *out, const pads_field *field) {
    const pads_type *type = field->type;
    pads_buffer_printf(out, "%s: %s", *field->path ? field->path : "(record)", kind_names[type->kind]);
    if (type->kind == PADS_FLOAT)
        pads_buffer_printf(out, "%zu", type->size * 8);
    if (type->kind == PADS_DECIMAL && type->scale != PADS_ANY_SCALE)
        pads_buffer_printf(out, "(%d)", (int)type->scale);
    if (field->folds_onto)
        pads_buffer_printf(out, " as '%s'", field->folds_onto->path);
    for (size_t i = 0; field->parts && type->kind == PADS_DATATYPE && i < type->member_count; i++)
        pads_buffer_printf(out, "%s%s", i ? " | " : " of ", type->members[i].name);
}

static void put_number(pads_buffer *out, pads_uint number) {
    for (; number >= 0x80; number >>= 7)
        pads_buffer_put_byte(out, (char)(number | 0x80));
    pads_buffer_put_byte(out, (char)number);
}

static void put_signed(pads_buffer *out, pads_int number) {
    put_number(out, number < 0 ? ~((pads_uint)number << 1) : (pads_uint)number << 1);
}

static void put_real(pads_buffer *out, double real) { put_signed(out, pads_rank_of_real(real)); }

static void put_string(pads_buffer *out, pads_string string) {
    put_number(out, string.length);
    pads_buffer_put_string(out, string);
}

static void put_decimal(pads_buffer *out, pads_decimal decimal) {
    put_signed(out, decimal.units);
    put_signed(out, decimal.scale);
}

static void put_example(pads_buffer *out, const pads_example *example) {
    put_number(out, example->source_index);
    put_number(out, example->record_offset);
    put_number(out, example->offset);
    put_number(out, example->line);
    put_number(out, example->length);
    put_string(out, example->source);
    put_string(out, example->text);
    put_string(out, example->message);
}

static void put_sketch(pads_buffer *out, const pads_sketch *sketch) {
    const pads_moments *moments = &sketch->moments;
    put_number(out, sketch->level);
    put_string(out, (pads_string){(const char *)sketch->distinct.ranks, PADS_REGISTERS});
    put_number(out, moments->spread.count);
    put_decimal(out, moments->spread.min);
    put_decimal(out, moments->spread.max);
    put_real(out, moments->spread.mean_above_min);
    put_real(out, moments->spread.squares);
    put_real(out, moments->real_sum);
    put_number(out, moments->sum.length);
    for (size_t i = 0; i < moments->sum.length; i++) {
        put_number(out, moments->sum.terms[i].low);
        put_number(out, moments->sum.terms[i].high);
        put_signed(out, moments->sum.terms[i].scale);
    }
}

static void put_column(pads_buffer *out, const pads_column *column) {
    put_number(out, column->count);
    put_number(out, column->sketch != NULL);
    if (column->sketch)
        put_sketch(out, column->sketch);
    pads_tally counts = {0};
    out->failed |= !pads_column_gather(column, &counts);
    put_number(out, counts.length);
    for (size_t i = 0; i < counts.length; i++) {
        const pads_entry *entry = &counts.entries[i];
        put_signed(out, pads_key_int(entry->key));
        put_number(out, entry->count);
        put_string(out, (pads_string){entry->text, entry->text ? pads_key_kept_length(entry->key) : 0});
    }
    pads_tally_release(&counts);
}

static void put_field(pads_buffer *out, const pads_field *field) {
    pads_buffer shape = {0};
    put_shape(&shape, field);
    put_string(out, pads_buffer_string(&shape));
    out->failed |= shape.failed;
    pads_buffer_release(&shape);
    put_number(out, field->good);
    put_number(out, field->bad);
    put_number(out, field->missing);
    put_number(out, field->unread);
    put_number(out, field->example_count);
    for (size_t i = 0; i < field->example_count; i++)
        put_example(out, field->examples[i]);
    put_column(out, &field->column);
}

void pads_profile_save(const pads_profile *profile, pads_buffer *out) {
    size_t start = out->length;
    pads_buffer_append(out, mark, sizeof mark);
    put_number(out, PADS_SAVED_VERSION);
    put_number(out, profile->track);
    put_number(out, profile->records);
    put_number(out, profile->bad_records);
    put_number(out, profile->root_errors);
    put_number(out, profile->field_count);
    for (const pads_field *field = profile->fields; field; field = field->next)
        put_field(out, field);
    if (out->failed)
        return;
    uint64_t checksum = pads_little_endian(XXH64(out->data + start, out->length - start, 0));
    pads_buffer_append(out, &checksum, sizeof checksum);
}

/* The first failure is kept, and what is taken after it is zero. */
typedef struct loader {
    const char *at, *end;
    bool failed;
    pads_error *error;
} loader;

static bool require(loader *in, bool condition) {
    if (!condition && !in->failed)
        in->failed = !pads_fail(in->error, PADS_ERROR_IO, "the saved profile is damaged");
    return !in->failed;
}

static void require_memory(loader *in, bool had_enough) {
    if (!had_enough && !in->failed)
        in->failed = !pads_fail_memory(in->error);
}

static pads_uint take_wide(loader *in) {
    pads_uint number = 0;
    for (unsigned shift = 0; require(in, in->at < in->end && shift < 128); shift += 7) {
        unsigned char byte = (unsigned char)*in->at++;
        number |= (pads_uint)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return number;
    }
    return 0;
}

static uint64_t take_up_to(loader *in, uint64_t most) {
    pads_uint number = take_wide(in);
    return require(in, number <= most) ? (uint64_t)number : 0;
}

static uint64_t take_number(loader *in) { return take_up_to(in, UINT64_MAX); }

static pads_int take_signed(loader *in) {
    pads_uint number = take_wide(in);
    return (pads_int)(number & 1 ? ~(number >> 1) : number >> 1);
}

static double take_real(loader *in) { return pads_real_of_rank((int64_t)take_signed(in)); }

static pads_string take_string(loader *in) {
    uint64_t length = take_number(in);
    pads_string string = {in->at, require(in, length <= (size_t)(in->end - in->at)) ? length : 0};
    in->at += string.length;
    return string;
}

static bool is_scale(pads_int scale) { return scale >= -WIDEST_SCALE && scale <= WIDEST_SCALE; }

static int32_t take_scale(loader *in) {
    pads_int scale = take_signed(in);
    return require(in, is_scale(scale)) ? (int32_t)scale : 0;
}

static pads_decimal take_decimal(loader *in) {
    pads_int units = take_signed(in);
    return (pads_decimal){units, take_scale(in)};
}

static void take_example(loader *in, pads_field *field) {
    pads_example example;
    example.source_index = take_number(in);
    example.record_offset = take_number(in);
    example.offset = take_number(in);
    example.line = take_number(in);
    example.length = take_number(in);
    example.source = take_string(in);
    example.text = take_string(in);
    example.message = take_string(in);
    require_memory(in, pads_field_add_example(field, &example));
}

static void take_sketch(loader *in, pads_sketch *sketch) {
    pads_moments *moments = &sketch->moments;
    sketch->level = (unsigned)take_up_to(in, HIGHEST_LEVEL);
    pads_string ranks = take_string(in);
    for (size_t i = 0; i < PADS_REGISTERS && require(in, ranks.length == PADS_REGISTERS); i++) {
        sketch->distinct.ranks[i] = (uint8_t)ranks.data[i];
        require(in, sketch->distinct.ranks[i] <= PADS_HIGHEST_RANK);
    }
    pads_sketch_start_sampling(sketch, XXH64(ranks.data, ranks.length, 0));
    moments->spread.count = take_number(in);
    moments->spread.min = take_decimal(in);
    moments->spread.max = take_decimal(in);
    moments->spread.mean_above_min = take_real(in);
    moments->spread.squares = take_real(in);
    moments->real_sum = take_real(in);
    for (uint64_t left = take_number(in); left && !in->failed; left--) {
        pads_term term;
        term.low = take_wide(in);
        term.high = take_number(in);
        term.scale = take_scale(in);
        require_memory(in, pads_sum_add_term(&moments->sum, term));
    }
}

/* Whether an entry, whose text has `text_length` bytes, could have come from the field. */
static bool belongs(const pads_field *field, const pads_entry *entry, size_t text_length) {
    pads_key key = entry->key;
    switch (field->column.domain.coding) {
    case PADS_CODED_NOT:
        return false;
    case PADS_CODED_TEXT:
        if (pads_key_is_long(key))
            return text_length ? text_length == pads_key_kept_length(key) : field->column.sketch != NULL;
        return !text_length && pads_key_length(key) <= PADS_SHORT_TEXT;
    case PADS_CODED_DECIMAL:
        return text_length == PADS_DECIMAL_BYTES && pads_key_kept_length(key) == text_length &&
               is_scale(pads_entry_measure(field->column.domain, entry).scale);
    default:
        return !text_length &&
               (field->type->kind != PADS_DATATYPE || (!key.high && key.low < field->type->member_count));
    }
}

static void take_column(loader *in, pads_field *field) {
    pads_column *column = &field->column;
    column->count = take_number(in);
    if (take_up_to(in, 1)) {
        column->sketch = calloc(1, sizeof *column->sketch);
        require_memory(in, column->sketch != NULL);
        if (column->sketch)
            take_sketch(in, column->sketch);
    }
    for (uint64_t left = take_number(in); left && !in->failed; left--) {
        pads_entry entry = {.key = pads_key_of_int(take_signed(in))};
        entry.count = take_number(in);
        pads_string text = take_string(in);
        entry.text = text.length ? text.data : NULL;
        if (require(in, entry.count && belongs(field, &entry, text.length)))
            require_memory(in, pads_tally_add(&column->tally, entry, 1));
    }
}

/* Either shape is "" where its side has no more fields. */
static void match_shapes(loader *in, pads_string saved, const pads_field *field) {
    pads_buffer shape = {0};
    if (field)
        put_shape(&shape, field);
    require_memory(in, !shape.failed);
    if (!in->failed && !pads_string_equal(saved, pads_buffer_string(&shape))) {
        pads_buffer shown = {0};
        pads_put_escaped(&shown, saved, '"', PADS_KEPT_TEXT / 2);
        in->failed = !pads_fail(in->error, PADS_ERROR_USAGE,
                                "the profile was saved for another description: it has \"%s\" where this has \"%s\"",
                                saved.length ? pads_buffer_c_string(&shown) : "no more paths",
                                field ? pads_buffer_c_string(&shape) : "no more paths");
        pads_buffer_release(&shown);
    }
    pads_buffer_release(&shape);
}

static void take_field(loader *in, pads_field *field) {
    field->good = take_number(in);
    field->bad = take_number(in);
    field->missing = take_number(in);
    field->unread = take_number(in);
    for (uint64_t left = take_up_to(in, PADS_MOST_EXAMPLES); left; left--)
        take_example(in, field);
    take_column(in, field);
}

static void take_profile(loader *in, pads_profile *profile) {
    profile->track = take_up_to(in, SIZE_MAX);
    profile->records = take_number(in);
    profile->bad_records = take_number(in);
    profile->root_errors = take_number(in);
    uint64_t left = take_number(in);
    for (pads_field *field = profile->fields; (left || field) && !in->failed; left--) {
        match_shapes(in, left ? take_string(in) : pads_string_of(""), field);
        if (require(in, field != NULL) && field) {
            take_field(in, field);
            field = field->next;
        }
    }
    require(in, in->at == in->end);
}

/* The mark, the version after it and the checksum at the end are the same in every version. */
static bool is_whole(pads_bytes bytes, pads_error *error) {
    if (!pads_profile_is_saved(bytes))
        return pads_fail(error, PADS_ERROR_USAGE, "not a saved profile: --save makes one");
    uint64_t checksum = 0;
    size_t length = bytes.length - CHECKSUM_SIZE;
    memcpy(&checksum, bytes.data + length, CHECKSUM_SIZE);
    return (length >= sizeof mark && pads_little_endian(checksum) == XXH64(bytes.data, length, 0)) ||
           pads_fail(error, PADS_ERROR_IO, "the saved profile is damaged or cut short: its checksum is wrong");
}

static bool take_version(loader *in) {
    uint64_t version = take_number(in);
    if (version > PADS_SAVED_VERSION)
        return pads_fail(in->error, PADS_ERROR_USAGE,
                         "the profile was saved by a later release: it has version %llu, and this one reads up to %d",
                         (unsigned long long)version, PADS_SAVED_VERSION);
    return require(in, version > 0);
}

pads_profile *pads_profile_load(const pads_type *record, pads_bytes bytes, pads_error *error) {
    if (!is_whole(bytes, error))
        return NULL;
    loader in = {bytes.data + sizeof mark, bytes.data + bytes.length - CHECKSUM_SIZE, false, error};
    pads_profile *profile = take_version(&in) ? pads_profile_new(record, 0, error) : NULL;
    if (profile)
        take_profile(&in, profile);
    if (!in.failed)
        return profile;
    pads_profile_free(profile);
    return NULL;
}
