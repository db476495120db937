#include "emitter.h"

#include <stdio.h>

piece pads_emit_piece(emitter *writer) {
    pads_buffer *draft = &writer->draft;
    piece made = {.length = draft->length, .whole = pads_arena_copy(&writer->pieces, draft->data, draft->length)};
    draft->length = 0;
    if (draft->failed || !made.whole) {
        writer->out->failed = true;
        return (piece){.whole = ""};
    }
    memcpy(made.start, made.whole, made.length < PIECE_ROOM ? made.length : PIECE_ROOM);
    return made;
}

static inline bool is_set_aside(emitter *writer, pads_place *place, const void *value, const pads_pd *pd) {
    if (PADS_LIKELY(pads_pd_is_good(pd)) || !writer->bad_scalar)
        return false;
    writer->bad_scalar(writer, place, value, pd);
    return true;
}

static void write_any(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    pads_buffer *out = ((emitter *)self)->out;
    const frame *around = place->state;
    if (is_set_aside(self, place, value, pd))
        return;
    put_piece(out, &around->before);
    pads_put_scalar(out, place->type, value);
    put_piece(out, &around->after);
}

#define DEFINE_WRITER(name, Type, format)                                                                              \
    static void name(void *self, pads_place *place, const void *value, const pads_pd *pd) {                            \
        pads_buffer *out = ((emitter *)self)->out;                                                                     \
        const frame *around = place->state;                                                                            \
        char *to = is_set_aside(self, place, value, pd) ? NULL : open_frame(out, around, PADS_FORMAT_ROOM);            \
        if (PADS_LIKELY(to))                                                                                           \
            close_frame(out, around, format(to, *(const Type *)value));                                                \
    }

DEFINE_WRITER(write_int16, int16_t, pads_format_int64)
DEFINE_WRITER(write_int32, int32_t, pads_format_int64)
DEFINE_WRITER(write_int64, int64_t, pads_format_int64)
DEFINE_WRITER(write_uint8, uint8_t, pads_format_uint64)
DEFINE_WRITER(write_uint16, uint16_t, pads_format_uint64)
DEFINE_WRITER(write_uint32, uint32_t, pads_format_uint64)
DEFINE_WRITER(write_uint64, uint64_t, pads_format_uint64)
DEFINE_WRITER(write_float32, float, pads_format_float32)
DEFINE_WRITER(write_float64, double, pads_format_float64)
DEFINE_WRITER(write_date, pads_time, pads_format_date)
DEFINE_WRITER(write_datetime, pads_time, pads_format_datetime)

pads_hook *pads_emit_scalar_hook(const pads_type *type) {
    static const struct {
        pads_kind kind;
        size_t size;
        pads_hook *hook;
    } writers[] = {
        {PADS_INT, sizeof(int16_t), write_int16},    {PADS_INT, sizeof(int32_t), write_int32},
        {PADS_INT, sizeof(int64_t), write_int64},    {PADS_TIMESTAMP, sizeof(int64_t), write_int64},
        {PADS_UINT, sizeof(uint8_t), write_uint8},   {PADS_UINT, sizeof(uint16_t), write_uint16},
        {PADS_UINT, sizeof(uint32_t), write_uint32}, {PADS_UINT, sizeof(uint64_t), write_uint64},
        {PADS_FLOAT, sizeof(float), write_float32},  {PADS_FLOAT, sizeof(double), write_float64},
        {PADS_DATE, sizeof(pads_time), write_date},  {PADS_DATETIME, sizeof(pads_time), write_datetime},
    };
    for (size_t i = 0; i < sizeof writers / sizeof *writers; i++)
        if (writers[i].kind == type->kind && writers[i].size == type->size)
            return writers[i].hook;
    return write_any;
}

void pads_emit_warn_of_strays(emitter *writer, const char *consequence) {
    if (writer->warned_of_strays)
        return;
    writer->warned_of_strays = true;
    char message[128];
    snprintf(message, sizeof message, "some bytes are not UTF-8, and %s; name the encoding with --encoding",
             consequence);
    pads_worker_warn(writer->worker, message);
}

const char *pads_emit_unicode(emitter *writer, pads_buffer *out, const char *at, const char *end) {
    pads_char character;
    const char *next = pads_utf8_next(at, end, &character);
    if (pads_char_is_stray(character))
        pads_emit_warn_of_strays(writer, "were read as Windows-1252");
    char *to = pads_buffer_reserve(out, PADS_FORMAT_ROOM);
    if (to)
        pads_buffer_advance(out, pads_format_char(to, pads_char_as_unicode(character)));
    return next;
}

void pads_emit_release(emitter *writer) {
    pads_buffer_release(&writer->draft);
    pads_arena_release(&writer->pieces);
}
