/* Between a port's records and those of a source. */
#include <pads/runtime/stream.h>

const void *pads_port_convert(const pads_port_source *source, const void *from, pads_arena *arena, pads_error *error) {
    const pads_conversion *conversion = source->conversion;
    if (!conversion)
        return from;
    pads_input in = {.arena = arena};
    void *result = pads_input_allocate(&in, conversion->size);
    if (result && conversion->convert(&in, from, result))
        return result;
    if (in.trouble)
        pads_fail_memory(error);
    else
        pads_fail(error, PADS_ERROR_REFUSED, "a number is out of range between the stream and the records of %s",
                  source->name);
    return NULL;
}
