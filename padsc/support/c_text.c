#include "support/c_text.h"

const char *c_string_literal(Pool *pool, pads_string text) {
    pads_buffer literal = pool_buffer(pool);
    pads_buffer_put_byte(&literal, '"');
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.data[i];
        bool in_trigraph = byte == '?' && i > 0 && text.data[i - 1] == '?';
        if (byte == '"' || byte == '\\' || in_trigraph)
            pads_buffer_printf(&literal, "\\%c", byte);
        else if (byte == '\n')
            pads_buffer_printf(&literal, "\\n");
        else
            pads_buffer_printf(&literal, byte < ' ' || byte > '~' ? "\\%03o" : "%c", byte);
    }
    pads_buffer_put_byte(&literal, '"');
    return pads_buffer_c_string(&literal);
}
